/* Slurm's commands as scripts. `make test-slurm` uses a real one, which has a single cluster. */
#include <stdlib.h>
#include <sys/stat.h>

#include "cli/cli.h"

CLI_SUITE(regress_slurm);

static void put_program(const char *path, const char *script)
{
    put_file(path, format("#!/bin/sh\n%s\n", script));
    cr_assert_eq(chmod(path, 0755), 0);
}

/* The squeue here lists the job once, and interrupts its caller; after that it lists nothing. */
Test(regress_slurm, a_job_on_another_cluster_is_watched_and_cancelled_there)
{
    put_file("t/a.yaml", "sources: ../writer.v\nmodule: hd44780-16x2\nclock: 10MHz\n");
    put_program("bin/sbatch", "echo '42;north'; echo 'sbatch: a warning' >&2");
    put_program("bin/squeue", "echo 'CLUSTER: north'\n"
                              "[ -e calls ] || { echo 42_1; kill -INT $PPID; }\n"
                              "echo squeue \"$@\" >>calls");
    put_program("bin/scancel", "echo scancel \"$@\" >>calls");
    cr_assert_eq(setenv("PATH", format("%s:%s", absolute("bin"), getenv("PATH")), 1), 0);
    assert_says(LCDCOSIM("regress", "t", "--slurm", "--tasks", "1"), "submitted job 42,");
    cr_assert_str_eq(file_text("calls"),
                     "squeue --noheader --format=%i --jobs 42 --clusters=north\n"
                     "scancel 42 --clusters=north\n"
                     "squeue --noheader --format=%i --jobs 42 --clusters=north\n");
}
