#include "cli/module_search.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "cli/supervisor.h"
#include "infer/module_names.h"
#include "run/run.h"
#include "session/lineup_watch.h"
#include "trace/check.h"

enum { MAX_FITS = 256, MAX_LEADS = 4 };

/* Indices into builtin_modules, in memory that the worker shares. */
struct shared_list {
    size_t at[MAX_FITS], count;
};

struct shared_fits {
    struct shared_list by_ports, by_traffic;
};

struct module_search {
    struct job job; /* the first member, so that the supervisor's job leads back here */
    const struct module_request *request;
    module_list builtin;
    struct shared_fits *shared;

    const char *scratch;
    struct module_on_bus lead; /* the module that is being run */
    module_list fits;
};

settings module_settings(struct module_on_bus module)
{
    const strings flags = module_flags(module);
    settings all = {0};

    for (size_t i = 0; i < flags.count; i += 2)
        PUSH(all, (struct setting){.option = option_find(flags.at[i] + strlen("--")),
                                   .text = flags.at[i + 1]});
    return all;
}

/* Those that neither depend on the module nor only shape the report. */
static settings settings_for_search(const struct module_request *request, bool with_stimulus)
{
    settings kept = {0};

    EACH (one, request->given) {
        const char *name = one->option->name;

        if (same(one->option->group, option_find("module")->group) ||
            same(one->option->group, option_find("expect-text")->group) ||
            is_one_of(name, "limit waves trace-design line-coverage") ||
            (same(name, "stimulus") && !(with_stimulus && request->command == COMMAND_RUN)))
            continue;
        PUSH(kept, *one);
    }
    PUSH(kept, (struct setting){.option = option_find("waves"), .text = "none"});
    return kept;
}

static bool is_on_given_bus(const struct module_request *request, struct module_on_bus module)
{
    EACH (one, request->given)
        if (same(one->option->name, "bus") && !same_ignoring_case(one->text, module.bus->name))
            return false;
    return true;
}

static void share(const struct module_search *search, struct module_on_bus module,
                  struct shared_list *list)
{
    for (size_t i = 0; i < search->builtin.count && list->count < MAX_FITS; i++)
        if (same(search->builtin.at[i].module->name, module.module->name) &&
            same(search->builtin.at[i].bus->name, module.bus->name) &&
            is_on_given_bus(search->request, module))
            list->at[list->count++] = i;
}

static module_list unshared(const struct module_search *search, const struct shared_list *list)
{
    module_list modules = {0};

    for (size_t i = 0; i < list->count; i++)
        PUSH(modules, search->builtin.at[list->at[i]]);
    return modules;
}

static void run_lead(void *context)
{
    struct module_search *search = context;
    const struct module_request *request = search->request;
    const settings module = module_settings(search->lead);
    settings all = settings_for_search(request, true);

    EACH (one, module)
        PUSH(all, *one);

    const struct job *job = job_for_any_module(request->command, all, request->bench);
    const struct session *session = request->command == COMMAND_CHECK
                                        ? check_unpublished(job, search->scratch)
                                        : run_unpublished(job, search->scratch);

    search->fits = modules_that_fit(session);
}

/* A lineup holds every module that the pins carry over to, so one run serves for many. */
static void run_leads(struct module_search *search, module_wirings named)
{
    const struct error *first_error = NULL;
    module_wirings tried = {0};

    EACH (lead, named) {
        bool is_covered = !is_on_given_bus(search->request, lead->which);

        EACH (earlier, tried)
            is_covered |= covers(earlier, lead);
        if (is_covered)
            continue;
        search->lead = lead->which;

        const struct error *error = attempt(run_lead, search);

        first_error = first_error || tried.count ? first_error : error;
        /* A step may suit only some of the modules that have these pins. */
        if (!error || !error->location)
            PUSH(tried, *lead);
        if (search->fits.count || tried.count == MAX_LEADS)
            return;
    }
    if (first_error)
        refuse_with(first_error);
}

static int search_in_worker(const struct job *job, const char *scratch)
{
    struct module_search *search = (struct module_search *)job;
    const bool is_trace = search->request->command == COMMAND_CHECK;
    const module_wirings named = is_trace ? modules_by_names(job, trace_signals(job, scratch))
                                          : modules_for_design(job, read_design(job, scratch));

    search->scratch = scratch;
    EACH (each, named)
        share(search, each->which, &search->shared->by_ports);
    run_leads(search, named);
    /* With no names to go by, the search for pins by their behaviour chooses the module too. */
    if (named.count == 0 && !is_trace && !search->request->needs_names) {
        search->lead = search->builtin.at[0];
        run_lead(search);
    }
    EACH (fit, search->fits)
        share(search, *fit, &search->shared->by_traffic);
    progress_end();
    return EXIT_PASS;
}

static void supervise_search(void *context)
{
    supervise(search_in_worker, context);
}

struct module_fits find_modules(const struct module_request *request)
{
    struct module_search search = {.request = request, .builtin = builtin_modules()};

    search.job =
        *job_for_any_module(request->command, settings_for_search(request, false), request->bench);
    if (!make_folder(search.job.out))
        refuse_unwritable(search.job.out);
    search.shared = shared_memory(sizeof *search.shared);

    const struct error *error = attempt(supervise_search, &search);
    const struct module_fits fits = {unshared(&search, &search.shared->by_ports),
                                     unshared(&search, &search.shared->by_traffic), error};

    munmap(search.shared, sizeof *search.shared);
    if (supervisor_interruption())
        refuse_with(error);
    return fits;
}
