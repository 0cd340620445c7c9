#include "cli/commands.h"

#include "base/files.h"
#include "base/refuse.h"
#include "cli/catalog.h"
#include "cli/init.h"
#include "cli/judging.h"
#include "cli/live_command.h"
#include "cli/reference.h"
#include "cli/view.h"
#include "engine/cache.h"
#include "engine/verilator/tools.h"
#include "job/lookup.h"
#include "regress/regress.h"

static int cache_command(strings arguments)
{
    if (arguments.count > 0)
        refuse("cache takes no arguments");
    if (!cache_folder() || !make_folder(cache_folder()))
        refuse("the build cache cannot be written\n  set XDG_CACHE_HOME to a folder that can");
    runtime_folder(cache_folder());
    printf("%s\n", cache_folder());
    return EXIT_PASS;
}

static const struct command_row commands[] = {
    {"run", "FILE... | BENCH.yaml", "simulate a design against a module", COMMAND_RUN,
     "lcd_top.v --module MODULE --clock 50MHz --expect-text 'Hello, world'", run_command, NULL},
    {"live", "FILE... | BENCH.yaml", "press the design's buttons in a browser, as it runs",
     COMMAND_RUN | COMMAND_LIVE, "lcd_top.v --module MODULE --clock 50MHz", live_command, NULL},
    {"init", "FILE...", "save run's flags and guesses in lcdcosim.yaml, or --out", COMMAND_RUN,
     "lcd_top.v --module MODULE --out bench.yaml", init_command, NULL},
    {"check", "TRACE", "judge a recorded waveform or a capture", COMMAND_CHECK,
     "capture.sr --module MODULE", check_command, NULL},
    {"regress", "PATH...", "run every bench file under the paths", COMMAND_REGRESS,
     "tests/ -j 4 --min-coverage 50", regress_command, NULL},
    {"prove", "FILE... | BENCH.yaml", "prove the bus timing for every input",
     COMMAND_RUN | COMMAND_PROVE, "lcd_top.v --module MODULE --clock 50MHz", prove_command, NULL},
    {"constraints", "FILE... | BENCH", "print SDC or XDC that keeps a run's slack",
     COMMAND_RUN | COMMAND_CONSTRAINTS, "bench.yaml --format sdc", constraints_command, NULL},
    {"view", "[DIR]", "open a result in GTKWave, at its first finding", 0, "lcdcosim-out",
     view_command, NULL},
    {"modules", "[NAME]", "list the modules, or show one's pins and limits", COMMAND_MODULES,
     "MODULE --vdd 3.3", modules_command, module_names},
    {"rules", "[RULE]", "list the rules, or show one's meaning, symptom and fix", 0, "timing.tAS",
     rules_command, rule_ids},
    {"reference", "PAGE", "print the man page, a shell's completions or a table", 0, "bash",
     reference_command, reference_pages},
    {"cache", "", "fill the build cache, and show where it is", 0, "", cache_command, NULL},
};

const struct command_row *command_at(size_t index)
{
    return index < COUNT_OF(commands) ? &commands[index] : NULL;
}

const struct command_row *command_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (same(name, commands[i].name))
            return &commands[i];
    return NULL;
}

strings command_names(const struct option_row *option)
{
    strings names = {0};

    for (size_t i = 0; i < COUNT_OF(commands); i++)
        if (!option || command_takes(commands[i].kind, option))
            PUSH(names, commands[i].name);
    return names;
}

const char *command_example(const struct command_row *command)
{
    const strings words = split(command->example, ' ');

    EACH (word, words)
        if (same(*word, "MODULE"))
            *word = lcd_usual_module();
    return joined(words, " ");
}
