#include "cli/module_choice.h"

#include "base/process.h"
#include "job/lookup.h"
#include "trace/check.h"

enum { MAX_COMMANDS = 8 };

/* A pipe gives its bytes only once, and the search would use them up. */
static bool reads_a_pipe(const struct module_request *request)
{
    EACH (setting, request->given)
        if (same(setting->option->name, "trace"))
            return is_pipe(same(setting->text, "-") ? "-" : setting_path(setting, setting->text));
    return false;
}

static const char *commands_to_try(const struct module_request *request, strings arguments,
                                   module_list modules)
{
    struct buffer text = {0};
    strings named = {0}, rest = {0};

    EACH (module, modules) {
        strings words = ARGUMENTS("lcdcosim", request->command == COMMAND_CHECK ? "check"
                                              : request->is_live                ? "live"
                                                                                : "run");
        strings flags = module_flags(*module);

        if (module - modules.at >= MAX_COMMANDS) {
            if (!contains(named, module->module->name) && !contains(rest, module->module->name))
                PUSH(rest, module->module->name);
            continue;
        }
        PUSH(named, module->module->name);
        if (is_given(request->given, "bus"))
            flags.count = 2;
        /* Whatever follows "--" is a file. */
        if (contains(arguments, "--")) {
            add_all(&words, flags);
            flags.count = 0;
        }
        add_all(&words, arguments);
        add_all(&words, flags);
        append_format(&text, "\n    %s", shell_words(words));
    }
    if (rest.count)
        append_format(&text, "\n  or with one of: %s", joined(rest, ", "));
    return text_of(&text);
}

static _Noreturn void refuse_unnamed(const struct module_request *request, const char *reason)
{
    refuse_at(request->bench, "no display module is named, and %s\n  add %s, with one of: %s",
              reason, request->bench ? "'module: NAME' or --module NAME" : "--module NAME",
              joined(module_names(), ", "));
}

static _Noreturn void refuse_unsettled(const struct module_request *request, strings arguments,
                                       const struct module_fits *fits)
{
    const struct error *error = fits->error;

    if (fits->by_traffic.count)
        refuse_at(request->bench,
                  "no display module is named, and the ports and the traffic fit %zu\n"
                  "  say which it is:%s",
                  fits->by_traffic.count, commands_to_try(request, arguments, fits->by_traffic));
    /* Any other error would stop a run whatever the module, so it is the one to show. */
    if (error && error->kind != ERROR_UNKNOWN_PINS)
        refuse_with(error);
    if (fits->by_ports.count)
        refuse_at(request->bench,
                  "no display module is named, and the traffic is no start-up that is known\n"
                  "  say which it is; the ports fit these:%s",
                  commands_to_try(request, arguments, fits->by_ports));
    refuse_unnamed(request, request->command == COMMAND_CHECK
                                ? "the signals' names fit none"
                                : "neither the ports' names nor what they do fit any");
}

struct module_on_bus only_fit(const struct module_request *request, strings arguments,
                              const struct module_fits *fits)
{
    if (fits->by_traffic.count != 1)
        refuse_unsettled(request, arguments, fits);
    return fits->by_traffic.at[0];
}

struct job *job_on_guessed_module(const struct module_request *request, struct module_on_bus found)
{
    settings all = module_settings(found);

    EACH (setting, request->given)
        PUSH(all, *setting);

    struct job *job = job_from_settings(request->command, all, request->bench);
    guess_list guesses = {0};

    PUSH(guesses,
         (struct guess){"module", found.module->name,
                        "the only one that the ports and the traffic fit", module_flags(found)});
    EACH (guess, job->project.guesses)
        PUSH(guesses, *guess);
    job->project.guesses = guesses;
    return job;
}

struct job *job_on_found_module(const struct module_request *request, strings arguments)
{
    if (reads_a_pipe(request))
        refuse_unnamed(request, "a pipe cannot be read twice to find it");

    const struct module_fits fits = find_modules(request);

    return job_on_guessed_module(request, only_fit(request, arguments, &fits));
}

const struct error *with_module_hint(const struct module_request *request,
                                     const struct error *error)
{
    struct module_request by_names = {request->command, {0}, request->bench, .needs_names = true};
    const char *given_bus = NULL;

    if (error->kind != ERROR_UNKNOWN_PINS || reads_a_pipe(request))
        return error;
    EACH (setting, request->given)
        if (same(setting->option->name, "bus"))
            given_bus = setting->text;
        else
            PUSH(by_names.given, *setting);

    const module_list fits = find_modules(&by_names).by_traffic;
    struct error *hinted = NEW(struct error);

    *hinted = *error;
    if (fits.count)
        hinted->message = format("%s\n  hint: going by the ports and the traffic, %s",
                                 error->message, modules_to_try(fits, given_bus));
    return hinted;
}
