/* All that is known when a run has been judged. Reporters read this, and nothing else. */
#ifndef REPORT_RESULT_H
#define REPORT_RESULT_H

#include "infer/wiring.h"
#include "job/job.h"
#include "report/checks.h"
#include "report/routed.h"
#include "report/source_lines.h"

/* What `lcdcosim prove` says of one limit. */
struct limit_answer {
    const char *symbol;
    const char *answer; /* "proved", "tolerated", "failed", "undecided" or "waived" */
    const char *reason; /* if failed or undecided */
    lcd_ps limit;
    int64_t clocks; /* the fewest that meet it */
};

typedef LIST(struct limit_answer) limit_answers;

/* What there is to say of a finding beyond the checker's one short message. */
struct finding_detail {
    const lcd_finding *finding;
    strings lines;
};

struct result {
    const struct job *job;
    const lcd_config *config;   /* as the checker was made: with the wiring and the pin names */
    const lcd_checker *checker; /* finished */
    const char *design_name;    /* the top's name, or the trace's */
    const char *engine;         /* "Verilator", or the trace's format */
    const char *clock_text;     /* "clk 50 MHz", or NULL */
    lcd_ps end;
    const char *stop_reason; /* "settled" */
    bool is_cut_short;       /* by the time-out, so it cannot pass */
    bool is_in_doubt;        /* the time-out cut short a later trial that might have excused it */
    guess_list guesses;
    check_list checks;
    LIST(struct finding_source) sources;
    LIST(struct finding_detail) details;
    strings remarks;     /* notes that are not findings: "the design's output is in design.log" */
    strings hints;       /* those of the remarks that say what to try next */
    strings not_checked; /* "rise and fall times" */
    const struct history *history; /* for report.html; NULL if none was kept */
    /* NULL unless the pins are those of a routed netlist. */
    const struct routed_comparison *routed;
    struct {
        const char *verdict; /* "pass", "fail" or "undecided"; NULL if this is no proof */
        limit_answers answers;
        /* Faults that its simulation met, under rules that it does not cover. They are waived. */
        LIST(const lcd_finding *) unjudged;
        size_t waived; /* findings that the user waived */
    } proof;
};

/* Adds it to both the remarks and the hints. */
void result_add_hint(struct result *result, const char *text);
/* How many groups of findings have this severity. */
size_t result_count(const struct result *result, lcd_severity severity);
/* Whether this finding fails the run: an error, or a warning as job/strictness.h says. */
bool result_fails_on(const struct result *result, const lcd_finding *finding);
bool result_has_failure(const struct result *result);
bool result_passed(const struct result *result);
/* The result's remarks, plus one for warnings that a strict bench lets pass, and one if line
 * coverage was asked for and the engine cannot measure it. */
strings result_remarks(const struct result *result);

#endif
