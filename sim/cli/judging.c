#include "cli/judging.h"

#include <signal.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "cli/module_choice.h"
#include "cli/supervisor.h"
#include "constrain/constrain.h"
#include "prove/prove.h"
#include "report/report.h"
#include "run/run.h"
#include "session/out_folder.h"
#include "trace/check.h"

struct verdict_command {
    struct module_request request;
    job_work *work;
    strings arguments;
    strings inputs; /* files that clearing the output folder must not delete */
    const char *out;
    const struct error *error;
    int status;
};

/* With no --module, searches for the module. `prove` and `constraints` do not, since their answer
 * would hold only for a module that was guessed. */
static const struct job *read_job(struct verdict_command *command)
{
    struct module_request *request = &command->request;

    request->given = settings_read(request->command, command->arguments, &request->bench);
    EACH (setting, request->given)
        if (same(setting->option->name, "trace"))
            PUSH(command->inputs,
                 same(setting->text, "-") ? "/dev/stdin" : setting_path(setting, setting->text));
    if (is_given(request->given, "module") || command->work == prove_job ||
        command->work == constrain_job)
        return job_from_settings(request->command, request->given, request->bench);
    EACH (setting, request->given)
        if (same(setting->option->name, "expect-screen"))
            PUSH(command->inputs, setting_path(setting, setting->text));
    return job_on_found_module(request, command->arguments);
}

static void add_module_hint(void *context)
{
    struct verdict_command *command = context;

    command->error = with_module_hint(&command->request, command->error);
}

strings paths_in_arguments(strings arguments)
{
    strings paths = {0};

    EACH (argument, arguments)
        PUSH(paths, starts_with(*argument, "--") && strchr(*argument, '=')
                        ? strchr(*argument, '=') + 1
                        : *argument);
    return paths;
}

void clear_out_folder(const struct job *job, strings *inputs)
{
    const char *golden = job->screen_file.text;

    if (golden && is_output_name(name_of(golden)) &&
        same(absolute(golden), path_in(absolute(job->out), name_of(golden)))) {
        PUSH(*inputs, golden);
        refuse_at(job->screen_file.location,
                  "%s is in the output folder, where this run would replace it\n"
                  "  copy it somewhere else, and name the copy",
                  golden);
    }
    out_folder_clear(job->out, *inputs);
}

static void read_and_judge(void *context)
{
    struct verdict_command *command = context;
    const struct job *job = read_job(command);

    command->out = job->out;
    clear_out_folder(job, &command->inputs);
    command->status = supervise(command->work, job);
}

static void report_error(void *context)
{
    const struct verdict_command *command = context;

    out_folder_clear(command->out, command->inputs);
    report_refusal(command->out, error_text(command->error));
}

static int judge(command_kind kind, job_work *work, strings arguments)
{
    struct verdict_command command = {.request.command = kind,
                                      .work = work,
                                      .arguments = arguments,
                                      .inputs = paths_in_arguments(arguments),
                                      .out = job_out_folder(arguments),
                                      .status = EXIT_REFUSED};

    command.error = attempt(read_and_judge, &command);
    if (!command.error)
        return command.status;
    if (is_given(command.request.given, "module"))
        attempt(add_module_hint, &command);
    attempt(report_error, &command);
    if (supervisor_interruption())
        raise(supervisor_interruption());
    refuse_with(command.error);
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

int constraints_command(strings arguments)
{
    reserve_standard_output();
    return judge(COMMAND_RUN | COMMAND_CONSTRAINTS, constrain_job, arguments);
}
