#include "cli/init.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/machine.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "cli/module_search.h"
#include "job/bench.h"
#include "job/bench_text.h"
#include "job/lookup.h"
#include "run/plan.h"
#include "run/run.h"

/* Stands in for a rate that is not known, so that the rest can be worked out. */
#define SOME_RATE "1Hz"

struct survey {
    settings user_settings;
    const char *scratch;
    struct bench_draft draft;
    settings assumed; /* what this attempt adds to the user's settings */
    const struct plan *plan;
};

static struct setting flag(const char *name, const char *text)
{
    return (struct setting){.option = option_find(name), .text = text};
}

static const struct job *job_assumed(const struct survey *survey)
{
    settings all = {0};

    EACH (setting, survey->assumed)
        PUSH(all, *setting);
    EACH (setting, survey->user_settings)
        PUSH(all, *setting);
    return job_from_settings(COMMAND_RUN, all, NULL);
}

/* Whether the error only asks for a flag that is missing. An error in a flag that the user did give
 * has that flag for its location. */
static bool asks_for_a_flag(const struct error *error)
{
    return (error->kind == ERROR_UNKNOWN_PINS || error->kind == ERROR_UNKNOWN_INPUT ||
            error->kind == ERROR_UNKNOWN_RATE) &&
           !error->location;
}

static const char *others_text(module_list modules)
{
    strings names = {0};

    EACH (module, modules)
        if (module->module != modules.at->module && !contains(names, module->module->name))
            PUSH(names, module->module->name);
    return listed(names);
}

/* Assumes the likeliest module. False if none fits. */
static bool guess_module(struct survey *survey)
{
    struct module_request request = {.command = COMMAND_RUN};

    EACH (setting, survey->user_settings)
        PUSH(request.given, *setting);
    PUSH(request.given, flag("out", survey->scratch));

    const struct module_fits fits = find_modules(&request);
    const module_list modules = fits.by_traffic.count ? fits.by_traffic : fits.by_ports;

    if (modules.count == 0 && fits.error && !asks_for_a_flag(fits.error))
        refuse_with(fits.error);
    if (modules.count == 0)
        return false;

    const settings found = module_settings(modules.at[0]);
    const char *comment =
        fits.by_traffic.count == 0 ? "guessed from the pins, which cannot show the size: check it"
        : modules.count == 1
            ? "guessed from the pins and the traffic"
            : format("guessed: check it, since the traffic also fits %s", others_text(modules));

    EACH (setting, found)
        if (!is_given(survey->user_settings, setting->option->name)) {
            PUSH(survey->assumed, *setting);
            PUSH(survey->draft.entries, (struct bench_entry){.value = *setting, .guess = comment});
        }
    return true;
}

static void make_plan(void *context)
{
    struct survey *survey = context;

    survey->plan = plan_on_best_engine(job_assumed(survey), survey->scratch);
}

/* A refusal that only asks for one more flag becomes a note; any other stands. */
static void plan_or_note(struct survey *survey)
{
    const struct error *error = attempt(make_plan, survey);

    if (error && error->kind == ERROR_UNKNOWN_RATE && !is_given(survey->user_settings, "clock")) {
        PUSH(survey->assumed, flag("clock", SOME_RATE));
        error = attempt(make_plan, survey);
    }
    if (!error)
        return;
    if (!asks_for_a_flag(error))
        refuse_with(error);
    PUSH(survey->draft.to_do,
         format("the key for the flag that this asks for.\n%s", error_text(error)));
}

/* Adds the plan's guesses to the bench: with `of_pins` those about the pins, and otherwise all the
 * others. */
static void add_guesses(struct survey *survey, bool of_pins)
{
    EACH (guess, survey->plan->guesses)
        for (size_t i = 0; same(guess->what, "pins") == of_pins && i + 1 < guess->flags.count;
             i += 2) {
            const struct setting setting =
                flag(guess->flags.at[i] + strlen("--"), guess->flags.at[i + 1]);

            /* To name the simulator would stop a run from falling back to another. */
            if (same(setting.option->name, "sim"))
                continue;
            if (ends_with(setting.text, "=" SOME_RATE) && is_given(survey->assumed, "clock"))
                PUSH(survey->draft.to_do,
                     format("the clock's rate, under the key clock.\nclock: [\"%s=50MHz\"]",
                            copy_part(setting.text, strcspn(setting.text, "="))));
            else
                PUSH(survey->draft.entries,
                     (struct bench_entry){.value = setting, .guess = "guessed"});
        }
}

/* Whether a guess says the same as this flag, and names the port as well. */
static bool is_superseded(const struct plan *plan, const struct setting *setting)
{
    if (same(setting->option->name, "reset"))
        return plan->reset.bit.net && plan->reset.port_guessed;
    return same(setting->option->name, "clock") && !strchr(setting->text, '=') &&
           plan->harness.clocks.count >= plan->job->clocks.count;
}

/* If the user gave no level, the bench gives none either, since only a run can show which is
 * right. */
static void add_guessed_reset(struct survey *survey)
{
    const struct reset_input *reset = &survey->plan->reset;
    const char *level = reset->active_high ? "high" : "low";

    if (!reset->bit.net || !reset->port_guessed)
        return;
    if (reset->certainty == LEVEL_GIVEN)
        PUSH(survey->draft.entries,
             (struct bench_entry){.value =
                                      flag("reset", format("%s:%s", bit_name(reset->bit), level)),
                                  .guess = "guessed"});
    else
        PUSH(
            survey->draft.entries,
            (struct bench_entry){
                .value = flag("reset", bit_name(reset->bit)),
                .guess = format("guessed; it looks active %s, which :%s would fix", level, level)});
}

static void make_survey(void *context)
{
    struct survey *survey = context;

    if (is_given(survey->user_settings, "module") || guess_module(survey))
        plan_or_note(survey);
    else
        PUSH(survey->draft.to_do, format("the display, from those that 'lcdcosim modules' lists.\n"
                                         "module: \"%s\"",
                                         lcd_usual_module()));
    /* The order matters. A later pin replaces an earlier one, so guessed pins come before the
     * user's. The first clock times the stimulus, so guessed clocks come after the user's. */
    if (survey->plan)
        add_guesses(survey, true);
    EACH (setting, survey->user_settings)
        if (!survey->plan || !is_superseded(survey->plan, setting))
            PUSH(survey->draft.entries, (struct bench_entry){.value = *setting});
    if (!survey->plan)
        return;
    add_guesses(survey, false);
    add_guessed_reset(survey);
    survey->draft.idle_inputs = idle_inputs(&survey->plan->harness);
}

static void read_arguments(struct survey *survey, strings arguments)
{
    const char *bench = NULL;
    const settings all = settings_read(COMMAND_RUN, arguments, &bench);

    if (bench)
        refuse("init takes a design's files, not a bench file\n  to write %s: --out %s", bench,
               bench);
    EACH (setting, all)
        if (same(setting->option->name, "out"))
            survey->draft.path = setting->text;
        else
            PUSH(survey->user_settings, *setting);
    if (same(survey->draft.path, "-"))
        return;
    if (access(survey->draft.path, F_OK) == 0)
        refuse("%s exists, and is left as it is\n  name another file: --out FILE.yaml",
               survey->draft.path);
    if (!is_bench_path(survey->draft.path))
        refuse_at("--out", "a bench file's name ends in .yaml or .yml\n  write --out FILE.yaml");
}

static void survey_in_scratch(struct survey *survey)
{
    const char *temporary = getenv("TMPDIR");
    char *scratch = format("%s/lcdcosim-XXXXXX", temporary && *temporary ? temporary : "/tmp");

    machine_note_folder(FOLDER_TEMPORARY, folder_of(scratch));
    if (!mkdtemp(scratch))
        refuse_unwritable(scratch);
    survey->scratch = absolute(scratch);

    const struct error *error = attempt(make_survey, survey);

    remove_tree(scratch);
    refuse_if_machine_failed();
    if (error)
        refuse_with(error);
}

int init_command(strings arguments)
{
    struct survey survey = {.draft.path = "lcdcosim.yaml"};

    read_arguments(&survey, arguments);
    survey_in_scratch(&survey);
    if (same(survey.draft.path, "-")) {
        fputs(bench_text(&survey.draft), stdout);
        return EXIT_PASS;
    }
    if (!make_folder(folder_of(survey.draft.path)))
        refuse_unwritable(survey.draft.path);
    write_text(survey.draft.path, bench_text(&survey.draft));
    printf("wrote %s\n%s: %s\n", printable(survey.draft.path),
           survey.draft.to_do.count ? "complete the lines marked FILL IN, and then" : "next",
           printable(shell_words(ARGUMENTS("lcdcosim", "run", survey.draft.path))));
    return EXIT_PASS;
}
