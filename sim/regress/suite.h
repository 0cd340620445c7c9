/* A regression suite: its runs, and how each came out. */
#ifndef REGRESS_SUITE_H
#define REGRESS_SUITE_H

#include <stdbool.h>

#include "base/pool.h"

enum { SUITE_MAX_RUNS = 100000 };

typedef enum {
    RUN_NOT_RUN, /* the suite was cut short first */
    RUN_PASSED,  /* for an expect-fail bench: it failed by exactly those rules */
    RUN_FAILED,
    RUN_BROKEN /* no verdict: a bad bench, a crash, a time-out */
} run_status;

struct suite_run {
    size_t index;           /* in the whole suite, whatever the shard */
    const char *name;       /* "tb/hello.yaml clock=12MHz seed=3" */
    const char *short_name; /* "hello 12MHz seed=3"; NULL unless it is from a matrix */
    const char *bench;
    const char *folder;  /* of its outputs, inside the suite's: "runs/0007-hello" */
    strings arguments;   /* after "lcdcosim", less --out: the command that reproduces it */
    strings expected;    /* the rules of expect-fail */
    const char *timeout; /* to give it, if it has none of its own */
    bool has_golden;
    run_status status;
    const char *reason; /* unless it passed; may have several lines */
    double seconds;
};

struct suite {
    const char *out;
    LIST(struct suite_run) runs; /* this shard's, in order */
    size_t total;                /* in all shards */
    const char *identity;        /* the same for every shard of one suite */
    int shard, shards;           /* from 1 */
    double min_coverage;         /* in percent; 0 for none */
    strings problems;            /* that fail the suite as a whole: "shard 2/4 is missing" */
    double seconds;
};

/* As in suite.json: "passed", "not run". */
const char *run_status_name(run_status status);
/* For people. Scripts, stored suites and JUnit know a run by its full name. */
const char *shown_name(const struct suite_run *run);

/* Every run passed, there was one, and nothing else went wrong. */
bool suite_passed(const struct suite *suite);
size_t suite_count(const struct suite *suite, run_status status);

#endif
