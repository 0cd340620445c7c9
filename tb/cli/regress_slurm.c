/* Slurm's commands as scripts. `make test-slurm` uses a real one, which has a single cluster. */
#include "cli/cli.h"

CLI_SUITE(regress_slurm);

/* The squeue here lists the job once, and interrupts its caller; after that it lists nothing. */
Test(regress_slurm, a_job_on_another_cluster_is_watched_and_cancelled_there)
{
    put_file("t/a.yaml", "sources: ../writer.v\nmodule: hd44780-16x2\nclock: 10MHz\n");
    put_script("sbatch", "echo '42;north'; echo 'sbatch: a warning' >&2");
    put_script("squeue", "echo 'CLUSTER: north'\n"
                         "[ -e calls ] || { echo 42_1; kill -INT $PPID; }\n"
                         "echo squeue \"$@\" >>calls");
    put_script("scancel", "echo scancel \"$@\" >>calls");
    assert_says(LCDCOSIM("regress", "t", "--slurm", "--tasks", "1"), "submitted job 42,");
    cr_assert_str_eq(file_text("calls"),
                     "squeue --noheader --format=%i --jobs 42 --clusters=north\n"
                     "scancel 42 --clusters=north\n"
                     "squeue --noheader --format=%i --jobs 42 --clusters=north\n");
}
