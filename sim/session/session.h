/* One pass of a pin source through the checker. Whatever else needs to follow that pass, such as
 * an expectation or the waveform, is a listener. */
#ifndef SESSION_SESSION_H
#define SESSION_SESSION_H

#include "report/result.h"

struct session;

/* Any function may be NULL. Listeners are called in the order in which they were added. */
struct listener {
    void *context;

    /* From inside the checker, as it takes a step. A transfer comes after its RAM writes. */
    void (*ram_written)(void *context, size_t address);
    void (*stored)(void *context, size_t index);
    void (*transfer)(void *context, const lcd_transfer *transfer);
    void (*finding)(void *context, const lcd_finding *finding);

    /* After the checker has taken the step. Every `judge_step` comes before any `record_step`, so
     * that a finding which it adds is recorded at the same instant. */
    void (*judge_step)(void *context, lcd_ps now);
    void (*glass_changed)(void *context, lcd_ps now);
    void (*record_step)(void *context, lcd_ps now, lcd_pins master, lcd_pins module);

    /* Only if it holds the run to something that the user expects: whether that is so now. */
    bool (*is_satisfied)(void *context);

    void (*before_finish)(void *context, struct session *session);
    /* After the checker has judged the final state. It may add findings of its own. */
    void (*finish)(void *context, lcd_ps end);
    /* In place of those two, when the time-out cuts the pass short. */
    void (*cut_short)(void *context, lcd_ps end);
    /* Only if the session is published, when no more findings can come: it completes its files,
     * or adds its remarks. */
    void (*publish)(void *context, struct result *result);
};

/* The first few polls. A poll is a run of status reads, and the next other transfer ends it. */
struct polls {
    bool is_open;
    unsigned ended, lost; /* how many have ended, and how many of them in a lost transfer */
    lcd_ps first_read, last_end;
};

struct session {
    struct result result; /* the pin source adds what only it knows */
    lcd_config config;
    lcd_checker *checker;
    const lcd_state *state;
    LIST(struct listener) listeners;
    uint64_t revision_seen;
    lcd_ps first_data; /* when data was first written; 0 if none was */
    struct polls polls;

    /* These two are set by session_open_reported. */
    const char *folder;
    struct history *history;

    struct goldens *goldens;               /* NULL unless the job updates them */
    const struct last_writes *last_writes; /* NULL unless listen_for_last_writes was called */
    struct finding_edges *finding_edges;   /* NULL unless listen_for_finding_edges was called */
};

/* `config` is the job's, with the wiring. The session lasts as long as the current arena. */
struct session *session_open(const struct job *job, const lcd_config *config);
/* Before the first step. */
void session_listen(struct session *session, struct listener listener);

/* As lcd_step: returns what the module drives. */
lcd_pins session_step(struct session *session, lcd_ps now, lcd_pins master);
/* Judges the final state. The pin source may add findings of its own after it. */
void session_finish(struct session *session, lcd_ps end, const char *stop_reason);

/* In place of that, when the time-out cuts the pass short. What the design had not yet done is no
 * fault, so the final state is not judged. */
void session_cut_short(struct session *session, lcd_ps end);

/* Whether data has been written, and the glass has not stayed blank. */
bool shows_data(const struct session *session);

/* At any severity; NULL if the rule was not broken. */
const lcd_finding *session_finding(const struct session *session, const char *rule);

#endif
