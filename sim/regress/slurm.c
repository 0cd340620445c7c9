#include "regress/slurm.h"

#include <ctype.h>
#include <fcntl.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "regress/store.h"

/* Slurm needs a script. This one never changes: the user's words reach it only as arguments. */
static const char TASK_SCRIPT[] =
    "#!/bin/sh\n"
    "program=$1 shards=$2 tasks=$3\n"
    "shift 3\n"
    "exec \"$program\" regress --shard \"$SLURM_ARRAY_TASK_ID/$tasks\" --out "
    "\"$shards/$SLURM_ARRAY_TASK_ID\" \\\n"
    "    --jobs \"${SLURM_CPUS_PER_TASK:-1}\" \"$@\" >\"$shards/$SLURM_ARRAY_TASK_ID.log\" 2>&1\n";

static const struct timespec POLL_PERIOD = {2, 0};

struct slurm_job {
    const char *id;
    /* "--clusters=NAME", or NULL for the local one. An id means nothing without its cluster. */
    const char *cluster_flag;
};

/* The last line that starts with a job's id, or NULL. Slurm's commands may print warnings around
 * it, and squeue a "CLUSTER: name" even when it is asked for no header. */
static const char *line_with_id(const char *output)
{
    const strings lines = split(output, '\n');
    const char *found = NULL;

    EACH (line, lines)
        if (isdigit((unsigned char)*trimmed(*line)))
            found = trimmed(*line);
    return found;
}

static struct slurm_job submit(strings arguments, int tasks, strings sbatch_flags,
                               const char *shards)
{
    const char *script = path_in(shards, "task.sh");
    strings command =
        ARGUMENTS(need_program("sbatch", "slurm-client"), "--parsable", "--job-name=lcdcosim",
                  "--output=/dev/null", format("--array=1-%d", tasks));

    write_text(script, TASK_SCRIPT);
    add_all(&command, sbatch_flags);
    ADD(command, script, program_path(), shards, format("%d", tasks));
    add_all(&command, arguments);

    const struct program_result result = run_program(command, NULL);
    const char *answer = line_with_id(result.output); /* "id" or "id;cluster" */

    if (result.status != 0 || !answer)
        refuse_with(error_quoting("Slurm did not take the job; sbatch says",
                                  split(trimmed(result.output), '\n'),
                                  "--sbatch-flag passes it a partition or an account"));

    const char *semicolon = strchr(answer, ';');

    return (struct slurm_job){copy_part(answer, strspn(answer, "0123456789")),
                              semicolon && semicolon[1] ? format("--clusters=%s", semicolon + 1)
                                                        : NULL};
}

/* If squeue fails, Slurm may only be slow to answer, so the job still counts as queued. It is
 * over only if the queue is empty, or Slurm does not know its id. */
static bool is_queued(struct slurm_job job)
{
    const struct pool_mark before = pool_here();
    const struct program_result result = run_program(
        ARGUMENTS("squeue", "--noheader", "--format=%i", "--jobs", job.id, job.cluster_flag), NULL);
    const bool queued = result.status == 0 ? line_with_id(result.output) != NULL
                                           : !strstr(result.output, "Invalid job id");

    pool_rewind(before);
    return queued;
}

strings run_on_slurm(strings arguments, int tasks, strings sbatch_flags, const char *out,
                     int *interruption)
{
    const char *shards = path_in(absolute(out), SHARDS_FOLDER);
    strings folders = {0};
    sigset_t original_mask;

    need_program("squeue", "slurm-client");
    /* An earlier suite's shard must not stand in for one that is lost. */
    for (int task = 1; task <= tasks; task++) {
        PUSH(folders, format("%s/" SHARDS_FOLDER "/%d", out, task));
        suite_clear(folders.at[task - 1], false);
    }

    sigset_t signals = block_ending_signals(&original_mask);
    const struct slurm_job job = submit(arguments, tasks, sbatch_flags, shards);

    sigdelset(&signals, SIGCHLD);
    printf("submitted job %s, in %d tasks; their logs go to %s/" SHARDS_FOLDER "\n", job.id, tasks,
           out);
    fflush(stdout);
    while (is_queued(job)) {
        const int caught = sigtimedwait(&signals, NULL, &POLL_PERIOD);

        if (caught > 0 && *interruption)
            break;
        if (caught > 0) {
            *interruption = caught;
            run_program(ARGUMENTS("scancel", job.id, job.cluster_flag), NULL);
        }
    }
    sigprocmask(SIG_SETMASK, &original_mask, NULL);
    return folders;
}
