/* Which warnings fail a strict run.
 *
 * A bench that was stored with release 0.1 must keep its verdict. So a warning that is newer counts
 * only in a bench of version 2, or under --strict on the command line. */
#ifndef JOB_STRICTNESS_H
#define JOB_STRICTNESS_H

#include "job/job.h"

/* The value of --strict that asks for what `strict: true` means in a bench of version 1. */
#define STRICT_AS_RELEASED "0.1"

bool job_fails_on_warning(const struct job *job, const lcd_rule *rule);

/* 1 or 2; refuses any other. */
int parse_bench_version(const char *location, const char *text);

#endif
