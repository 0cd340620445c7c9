/* The checks among a bench's steps, and how each came out. */
#ifndef REPORT_CHECKS_H
#define REPORT_CHECKS_H

#include "job/job.h"

typedef enum { CHECK_SKIPPED, CHECK_PASSED, CHECK_FAILED, CHECK_WAIVED } check_verdict;

/* Something that differs, cell by cell, for the page: a row of text, a glyph or a port. */
struct compared_row {
    const char *name;
    strings expected, actual; /* an expected cell is NULL if anything may be there */
};

typedef LIST(struct compared_row) compared_rows;

/* All that was wrong under one rule. */
struct check_fault {
    const char *rule;
    strings lines;
    const char *fix;           /* NULL unless the difference itself shows the cure */
    const lcd_transfer *write; /* that last set the first wrong cell; or NULL */
    compared_rows rows;
    struct picture expected, actual; /* with no dots unless a picture was wrong */
    int tolerance;                   /* with which they were compared */
};

typedef LIST(struct check_fault) check_faults;

/* One that stands in a `repeat` is one check that runs many times. */
struct check {
    const char *name, *location;
    check_verdict verdict;
    lcd_ps at; /* when it first failed, or else when it last passed */
    uint64_t runs, failures, first_failed_run;
    /* Of its first failure. */
    const char *circumstance; /* "after waiting 50 ms", or NULL */
    check_faults faults;
};

typedef LIST(struct check) check_list;

/* As report.json spells it. */
const char *check_verdict_name(check_verdict verdict);
/* "at 61 ms", or "at 61 ms, in round 2 of 5, after waiting 50 ms". */
const char *check_time_text(const struct check *check);
/* Every line of its faults. */
strings check_fault_lines(const struct check *check);
/* "5 of 6 checks passed"; NULL if there are none. */
const char *checks_summary(check_list checks);

/* Each character of the text by itself. */
strings characters_of(const char *text);

#endif
