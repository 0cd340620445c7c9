#include "cli/init.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "cli/bench_text.h"
#include "job/bench.h"
#include "job/lookup.h"
#include "run/plan.h"
#include "run/run.h"

/* The commonest module, which also stands in while the design is read. */
#define USUAL_MODULE "hd44780-16x2"
/* Stands in for a rate that is not known, so that the rest can be worked out. */
#define SOME_RATE "1Hz"

typedef struct {
    settings given;
    const char *scratch;
    bench_draft draft;
    settings assumed; /* beside those given, in the present attempt */
    const design *dut;
    int pins_wired;
    const plan *planned;
} survey;

static setting flag(const char *name, const char *text)
{
    return (setting){.option = option_find(name), .text = text};
}

static const job *job_assumed(const survey *it)
{
    settings all = {0};

    EACH (one, it->assumed)
        PUSH(all, *one);
    EACH (one, it->given)
        PUSH(all, *one);
    return job_from_settings(COMMAND_RUN, all, NULL);
}

static void read_design(void *context)
{
    survey *it = context;
    const job *asked = job_assumed(it);
    const bool is_vhdl = starts_with(suffix_of(asked->sources.at[0].text), ".vhd");

    it->dut = (is_vhdl ? &ghdl_engine : &verilator_engine)->read(asked, it->scratch, &(guesses){0});
}

static void count_pins(void *context)
{
    survey *it = context;
    const wiring wires = wire_up(job_assumed(it), it->dut->ports, it->dut->top, &(guesses){0});

    for (int pin = 0; pin < LCD_PIN_COUNT; pin++)
        it->pins_wired += wires.pins[pin].use == PIN_WIRED;
}

static void assume_module(survey *it, const char *module, const char *bus)
{
    it->assumed = (settings){0};
    it->pins_wired = 0;
    PUSH(it->assumed, flag("module", module));
    if (bus && !is_given(it->given, "bus"))
        PUSH(it->assumed, flag("bus", bus));
}

/* Assumes the module that finds the most of its pins among the ports. False if none fits. */
static bool guess_module(survey *it)
{
    strings modules = ARGUMENTS(USUAL_MODULE);
    settings best = {0};
    int most = 0;

    assume_module(it, USUAL_MODULE, NULL);
    read_design(it);
    add_all(&modules, module_names());
    EACH (module, modules) {
        const strings buses = bus_names(module_named(NULL, *module));

        EACH (bus, buses) {
            assume_module(it, *module, bus == buses.at ? NULL : *bus);
            if (!attempt(count_pins, it) && it->pins_wired > most) {
                most = it->pins_wired;
                best = it->assumed;
            }
        }
    }
    it->assumed = best;
    EACH (one, best)
        PUSH(it->draft.entries,
             (bench_entry){*one, "guessed from the pins, which cannot show the size: check it"});
    return most > 0;
}

static void make_plan(void *context)
{
    survey *it = context;

    it->planned = plan_on_best_engine(job_assumed(it), it->scratch);
}

/* A refusal that only asks for one more flag becomes a note; any other stands. */
static void plan_or_note(survey *it)
{
    const char *refusal = attempt(make_plan, it);

    if (refusal && strstr(refusal, "give it: --clock") && !is_given(it->given, "clock")) {
        PUSH(it->assumed, flag("clock", SOME_RATE));
        refusal = attempt(make_plan, it);
    }
    if (!refusal)
        return;
    if (starts_with(refusal, "--") ||
        !(strstr(refusal, "--pin") || strstr(refusal, "--clock") || strstr(refusal, "--reset")))
        refuse_again(refusal);
    PUSH(it->draft.to_do, format("the key for the flag that this asks for.\n%s", refusal));
}

/* Those of the pins, or all the others. */
static void add_guesses(survey *it, bool of_pins)
{
    EACH (made, it->planned->guessed)
        for (size_t i = 0; same(made->what, "pins") == of_pins && i + 1 < made->flags.count;
             i += 2) {
            const setting one = flag(made->flags.at[i] + strlen("--"), made->flags.at[i + 1]);

            /* To name the simulator would stop a run from falling back to another. */
            if (same(one.option->name, "sim"))
                continue;
            if (ends_with(one.text, "=" SOME_RATE) && is_given(it->assumed, "clock"))
                PUSH(it->draft.to_do,
                     format("the clock's rate, under the key clock.\nclock: [\"%s=50MHz\"]",
                            copy_part(one.text, strcspn(one.text, "="))));
            else
                PUSH(it->draft.entries, (bench_entry){one, "guessed"});
        }
}

/* Whether a guess says the same as this flag, and names the port as well. */
static bool is_superseded(const plan *planned, const setting *one)
{
    if (same(one->option->name, "reset"))
        return planned->reset.bit.of && planned->reset.port_guessed;
    return same(one->option->name, "clock") && !strchr(one->text, '=') &&
           planned->rig.clocks.count >= planned->asked->clocks.count;
}

/* A level that was not given is left open, since only a run can prove it. */
static void add_guessed_reset(survey *it)
{
    const reset_input *reset = &it->planned->reset;
    const char *level = reset->active_high ? "high" : "low";

    if (!reset->bit.of || !reset->port_guessed)
        return;
    if (reset->certainty == LEVEL_GIVEN)
        PUSH(it->draft.entries,
             (bench_entry){flag("reset", format("%s:%s", bit_name(reset->bit), level)), "guessed"});
    else
        PUSH(it->draft.entries,
             (bench_entry){
                 flag("reset", bit_name(reset->bit)),
                 format("guessed; it looks active %s, which :%s would fix", level, level)});
}

static void make_survey(void *context)
{
    survey *it = context;

    if (is_given(it->given, "module") || guess_module(it))
        plan_or_note(it);
    else
        PUSH(it->draft.to_do, "the display, from those that 'lcdcosim modules' lists.\n"
                              "module: \"" USUAL_MODULE "\"");
    /* A later pin replaces an earlier one, and the first clock times the stimulus. */
    if (it->planned)
        add_guesses(it, true);
    EACH (one, it->given)
        if (!it->planned || !is_superseded(it->planned, one))
            PUSH(it->draft.entries, (bench_entry){*one, NULL});
    if (!it->planned)
        return;
    add_guesses(it, false);
    add_guessed_reset(it);
    it->draft.idle_inputs = idle_inputs(&it->planned->rig);
}

static void read_arguments(survey *it, strings arguments)
{
    const char *bench = NULL;
    const settings all = settings_read(COMMAND_RUN, arguments, &bench);

    if (bench)
        refuse("init takes a design's files, not a bench file\n  to write %s: --out %s", bench,
               bench);
    EACH (one, all)
        if (same(one->option->name, "out"))
            it->draft.path = one->text;
        else
            PUSH(it->given, *one);
    if (same(it->draft.path, "-"))
        return;
    if (access(it->draft.path, F_OK) == 0)
        refuse("%s exists, and is left as it is\n  name another file: --out FILE.yaml",
               it->draft.path);
    if (!is_bench_path(it->draft.path))
        refuse_at("--out", "a bench file's name ends in .yaml or .yml\n  write --out FILE.yaml");
}

static void survey_in_scratch(survey *it)
{
    const char *temporary = getenv("TMPDIR");
    char *scratch = format("%s/lcdcosim-XXXXXX", temporary && *temporary ? temporary : "/tmp");

    if (!mkdtemp(scratch))
        refuse_unwritable(scratch);
    it->scratch = absolute(scratch);

    const char *refusal = attempt(make_survey, it);

    remove_tree(scratch);
    if (refusal)
        refuse_again(refusal);
}

int init_command(strings arguments)
{
    survey it = {.draft.path = "lcdcosim.yaml"};

    read_arguments(&it, arguments);
    survey_in_scratch(&it);
    if (same(it.draft.path, "-")) {
        fputs(bench_text(&it.draft), stdout);
        return EXIT_PASS;
    }
    if (!make_folder(folder_of(it.draft.path)))
        refuse_unwritable(it.draft.path);
    write_text(it.draft.path, bench_text(&it.draft));
    printf("wrote %s\n%s: %s\n", printable(it.draft.path),
           it.draft.to_do.count ? "complete the lines marked FILL IN, and then" : "next",
           printable(shell_words(ARGUMENTS("lcdcosim", "run", it.draft.path))));
    return EXIT_PASS;
}
