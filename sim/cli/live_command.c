#include "cli/live_command.h"

#include "base/process.h"
#include "base/progress.h"
#include "base/units.h"
#include "cli/judging.h"
#include "cli/module_choice.h"
#include "cli/supervisor.h"
#include "infer/module_names.h"
#include "job/flags.h"
#include "live/live.h"
#include "live/protocol.h"
#include "session/out_folder.h"

#define LIVE_KIND (COMMAND_RUN | COMMAND_LIVE)

/* A browser leaves port 80 out of the Host header, and only root may take one below this. */
enum { LOWEST_PORT = 1024 };

/* In memory that is shared with each worker. */
struct live_choices {
    int port;
    bool no_browser;
    /* A module that had to be searched for stays, so that a rebuild is quick, and so that an edit
     * which breaks the start-up gets findings and not a question. */
    bool has_found_module;
    size_t found_module; /* in builtin_modules */
};

struct live_command {
    struct job outline; /* only `out`; the first member, so that the supervisor's job leads here */
    strings arguments;
    struct live_choices *choices;

    /* The rest is filled in by each worker for itself. */
    struct module_request request;
    strings left_out; /* the keys of the bench that make no sense live */
    const struct job *job;
    const char *scratch;
    int socket;

    int status;
};

static void apply_choice(struct live_choices *choices, const struct setting *setting)
{
    if (same(setting->option->name, "port"))
        choices->port =
            (int)parse_integer(setting->location, setting->text, LOWEST_PORT, UINT16_MAX);
    else
        choices->no_browser = parse_boolean(setting->location, setting->text);
}

static void read_settings(struct live_command *command)
{
    struct module_request *request = &command->request;
    const settings all = settings_read(LIVE_KIND, command->arguments, &request->bench);

    EACH (setting, all)
        if (setting->option->commands == COMMAND_LIVE)
            apply_choice(command->choices, setting);
        else if (!(setting->option->traits & OPTION_NOT_LIVE))
            PUSH(request->given, *setting);
        else
            add_unique(&command->left_out, setting->option->name);
}

static void remember_module(struct live_command *command, const struct module_fits *fits)
{
    const struct module_on_bus found = only_fit(&command->request, command->arguments, fits);
    const module_list builtin = builtin_modules();

    EACH (module, builtin)
        if (same(module->module->name, found.module->name) &&
            same(module->bus->name, found.bus->name))
            command->choices->found_module = (size_t)(module - builtin.at);
    command->choices->has_found_module = true;
}

static struct job *read_job(struct live_command *command)
{
    const struct module_request *request = &command->request;

    read_settings(command);
    if (is_given(request->given, "module"))
        return job_from_settings(request->command, request->given, request->bench);
    if (!command->choices->has_found_module) {
        const struct module_fits fits = find_modules(request);

        remember_module(command, &fits);
        progress_begin("starting", false);
    }
    return job_on_guessed_module(request, builtin_modules().at[command->choices->found_module]);
}

static void play_board(void *context)
{
    struct live_command *command = context;

    command->status = board_run(command->job, command->scratch, command->socket);
}

/* Each board reads the arguments anew, since the bench or the project may have been edited. */
static int run_board(void *context, json_t *rest_levels, const char *scratch, int socket)
{
    struct live_command *command = context;
    struct job *job = read_job(command);
    strings inputs = paths_in_arguments(command->arguments);
    const char *port;
    json_t *level;

    json_object_foreach (rest_levels, port, level)
        PUSH(job->rest_levels, (struct assignment){port, json_string_value(level), NULL});
    job->out = command->outline.out;
    if (command->left_out.count)
        PUSH(job->project.remarks, format("these settings make no sense live, and are left out: %s",
                                          listed(command->left_out)));
    clear_out_folder(job, &inputs);
    command->job = job;
    command->scratch = scratch;
    command->socket = socket;

    const struct error *error = attempt(play_board, command);

    if (error)
        refuse_with(with_module_hint(&command->request, error));
    return command->status;
}

static void try_arguments(void *context)
{
    struct live_command *command = context;
    const struct module_request *request = &command->request;

    read_settings(command);
    if (is_given(request->given, "module")) {
        job_from_settings(request->command, request->given, request->bench);
        return;
    }

    const struct module_fits fits = find_modules(request);

    if (fits.by_traffic.count || !fits.error)
        remember_module(command, &fits);
}

/* Refuses what is wrong with the command line. An error inside a file is left for the page, since
 * an edit can mend it. This is a worker's task, so that the server never holds a stale job. */
static int check_usage(const struct job *outline, const char *scratch)
{
    const struct error *error = attempt(try_arguments, (void *)outline);

    (void)scratch;
    if (error && (!error->location || *error->location == '-'))
        refuse_with(error);
    progress_end();
    return EXIT_PASS;
}

static void check_and_serve(void *context)
{
    struct live_command *command = context;

    supervise(check_usage, &command->outline);
    command->status =
        serve_live(&(struct live_request){run_board, command, command->outline.out,
                                          command->choices->port, !command->choices->no_browser});
}

int live_command(strings arguments)
{
    const struct command_line line = flags_read(LIVE_KIND, arguments);
    struct live_command command = {.arguments = arguments,
                                   .choices = shared_memory(sizeof(struct live_choices)),
                                   .request = {.command = COMMAND_RUN, .is_live = true}};

    if (line.error)
        refuse_with(line.error);
    /* --port and --no-browser count even if the bench cannot be read yet. */
    EACH (flag, line.flags)
        if (flag->option->commands == COMMAND_LIVE)
            apply_choice(command.choices, flag);
    command.outline.out = job_out_folder(arguments);
    out_folder_make(command.outline.out);

    const struct error *error = attempt(check_and_serve, &command);

    /* A worker that was killed during a search for the module has left that search's folder. */
    out_folder_sweep(command.outline.out);
    if (error)
        refuse_with(error);
    return command.status;
}
