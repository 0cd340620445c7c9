#include "cli/judging.h"

#include <signal.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "cli/supervisor.h"
#include "judge/out_folder.h"
#include "prove/prove.h"
#include "report/report.h"
#include "run/run.h"
#include "trace/check.h"

typedef struct {
    command_kind kind;
    job_work *work;
    strings arguments;
    strings inputs; /* which may lie in the output folder, and must survive */
    const char *out, *refusal;
    int status;
} judging;

static void read_and_judge(void *context)
{
    judging *it = context;
    const job *asked = job_read(it->kind, it->arguments);
    const char *golden = asked->screen_file.text;

    it->out = asked->out;
    if (asked->trace.text)
        PUSH(it->inputs, same(asked->trace.text, "-") ? "/dev/stdin" : asked->trace.text);
    if (golden && is_output_name(name_of(golden)) &&
        same(absolute(golden), path_in(absolute(it->out), name_of(golden)))) {
        PUSH(it->inputs, golden);
        refuse_at(asked->screen_file.place,
                  "%s is in the output folder, where this run would replace it\n"
                  "  copy it somewhere else, and name the copy",
                  golden);
    }
    out_folder_clear(it->out, it->inputs);
    it->status = supervise(it->work, asked);
}

static void leave_reason(void *context)
{
    const judging *it = context;

    out_folder_clear(it->out, it->inputs);
    report_refusal(it->out, it->refusal);
}

static int judge(command_kind kind, job_work *work, strings arguments)
{
    judging it = {kind, work, arguments, {0}, job_out_folder(arguments), NULL, EXIT_REFUSED};

    EACH (argument, arguments)
        PUSH(it.inputs, starts_with(*argument, "--") && strchr(*argument, '=')
                            ? strchr(*argument, '=') + 1
                            : *argument);
    it.refusal = attempt(read_and_judge, &it);
    if (!it.refusal)
        return it.status;
    attempt(leave_reason, &it);
    if (supervisor_interruption())
        raise(supervisor_interruption());
    refuse_again(it.refusal);
}

int run_command(strings arguments)
{
    return judge(COMMAND_RUN, run_job, arguments);
}

int check_command(strings arguments)
{
    return judge(COMMAND_CHECK, check_job, arguments);
}

int prove_command(strings arguments)
{
    const int status = judge(COMMAND_RUN, prove_job, arguments);

    return status == EXIT_FAIL && proof_is_undecided(job_out_folder(arguments)) ? EXIT_REFUSED
                                                                                : status;
}
