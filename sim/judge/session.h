/* One pass of a pin source through the checker, with all that watches it. */
#ifndef JUDGE_SESSION_H
#define JUDGE_SESSION_H

#include "judge/expectation.h"
#include "judge/hints.h"
#include "judge/ram_compare.h"
#include "report/recorder.h"
#include "report/result.h"

typedef struct {
    result judged; /* the pin source adds what only it knows */
    lcd_config config;
    lcd_checker *checker;
    const lcd_state *state;
    const char *folder;
    recorder *recording;
    history *past;
    expectation wanted;
    uint64_t revision_seen;
    opening kept;
    LIST(ram_compare *) references;
} session;

/* `config` is the job's with the wiring. Files go into `folder`, which this makes. */
session *session_open(const job *asked, const lcd_config *config, const char *folder);
/* As ram_compare_open. Before the first step. */
ram_compare *session_compare_ram(session *on, size_t size, const char *memory);

/* As lcd_step: returns what the module drives. */
lcd_pins session_step(session *on, lcd_ps now, lcd_pins master);
/* Judges the final state. The pin source may add findings of its own after it. */
void session_finish(session *on, lcd_ps end, const char *stop_reason);

/* Writes the reports, moves every file to the job's output folder, prints the console report and
 * returns the exit status. */
int session_publish(session *on);

#endif
