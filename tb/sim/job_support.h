/* Reading jobs in a scratch folder, which holds an empty top.v. */
#ifndef SIM_JOB_SUPPORT_H
#define SIM_JOB_SUPPORT_H

#include <criterion/criterion.h>

#include "base/files.h"
#include "base/process.h"
#include "job/job.h"
#include "support/texts.h"

void enter_job_folder(void);
void leave_job_folder(void);
#define JOB_SUITE(name) TestSuite(name, .init = enter_job_folder, .fini = leave_job_folder)

/* Flags after "top.v --module hd44780-16x2". */
#define FLAGS(...) ARGUMENTS("top.v", "--module", "hd44780-16x2", __VA_ARGS__)
/* Writes bench.yaml with `lines` first, then sources and a module. Returns its name. */
const char *bench_for(const char *module, const char *lines);
#define BENCH(lines, ...) ARGUMENTS(bench_for("hd44780-16x2", lines), ##__VA_ARGS__)

/* Fails the test if the job is refused. */
const struct job *accepted(strings arguments);
/* Fails the test unless the job is refused with a message that starts at `location` and has
 * `part`. */
void expect_refused(strings arguments, const char *location, const char *part);

#endif
