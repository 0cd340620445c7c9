#include "cli/help.h"

#include "job/options.h"

typedef struct {
    const char *name, *operands, *summary;
    unsigned kind; /* its command_kind; 0 if it takes no option */
    const char *example;
} command_help;

static const command_help commands[] = {
    {"run", "FILE... | BENCH.yaml", "simulate a design against a module", COMMAND_RUN,
     "lcd_top.v --module hd44780-16x2 --clock 50MHz --expect-text 'Hello, world'"},
    {"init", "FILE... [FLAG...]", "save run's flags and guesses in lcdcosim.yaml, or --out", 0,
     "lcd_top.v --module hd44780-16x2 --out bench.yaml"},
    {"check", "TRACE", "judge a recorded waveform or a capture", COMMAND_CHECK,
     "capture.sr --module hd44780-16x2"},
    {"regress", "PATH...", "run every bench file under the paths", COMMAND_REGRESS,
     "tests/ -j 4 --min-coverage 50"},
    {"prove", "FILE... | BENCH.yaml", "prove the bus timing for every input", COMMAND_RUN,
     "lcd_top.v --module hd44780-16x2 --clock 50MHz"},
    {"view", "[DIR]", "open a result in GTKWave, at its first finding", 0, "lcdcosim-out"},
    {"modules", "[NAME]", "list the modules, or show one's pins and limits", COMMAND_MODULES,
     "hd44780-16x2 --vdd 3.3"},
    {"rules", "[RULE]", "list the rules, or show one's meaning, symptom and fix", 0, "timing.tAS"},
    {"cache", "", "fill the build cache, and show where it is", 0, ""},
};

static const char *option_usage(const option_row *option)
{
    const char *argument = option->choices ? option->choices : option->argument;

    if (option->traits & OPTION_BENCH_ONLY)
        return format("%s: %s", option->name, argument);
    return format("%s--%s %s", option->letter ? format("-%c, ", option->letter) : "", option->name,
                  argument ? argument : "");
}

static void print_options(FILE *to, unsigned kind)
{
    const char *group = "";
    bool any_repeats = false, has_bench = false;
    const option_row *option;

    for (size_t i = 0; (option = option_at(i)); i++) {
        const bool is_key = option->traits & OPTION_BENCH_ONLY;
        const bool repeats = !is_key && (option->traits & OPTION_REPEATS);

        if (!(option->commands & kind))
            continue;
        if (!same(group, option->group))
            fprintf(to, "\n%s:\n", option->group);
        fprintf(to, "  %-27s %c %s\n", option_usage(option), repeats ? '+' : ' ', option->help);
        group = option->group;
        any_repeats |= repeats;
        has_bench |= is_key;
    }
    if (any_repeats)
        fputs("\nA flag marked + may be repeated.\n", to);
    if (has_bench)
        fputs("Each flag is also a key of a bench file, without its dashes. Flags win.\n", to);
}

static void print_ending(FILE *to, const command_help *command)
{
    fprintf(to,
            "\nExample:\n  lcdcosim %s %s\n"
            "\nExit status:\n"
            "  0  pass\n"
            "  1  at least one error (with --strict, a warning too)\n"
            "  2  could not judge: bad usage or file, failed build, missing tool, time-out\n",
            command->name, command->example);
}

static void print_overview(FILE *to)
{
    fputs("lcdcosim shows what an LCD controller would put on the glass, and which rules it "
          "breaks.\n\nUsage:\n",
          to);
    for (size_t i = 0; i < COUNT_OF(commands); i++)
        fprintf(to, "  lcdcosim %-28s %s\n",
                format("%s %s", commands[i].name, commands[i].operands), commands[i].summary);
    fprintf(to, "  lcdcosim %-28s %s\n", "COMMAND --help", "show a command's flags");
    fprintf(to, "  lcdcosim %-28s %s\n", "--version", "show the version");
    print_ending(to, commands);
}

void print_help(FILE *to, const char *command)
{
    for (const command_help *row = commands; command && row < commands + COUNT_OF(commands); row++)
        if (same(command, row->name)) {
            fprintf(to, "Usage: lcdcosim %s %s%s\n  %s\n", row->name, row->operands,
                    row->kind ? " [FLAG...]" : "", row->summary);
            print_options(to, row->kind);
            print_ending(to, row);
            return;
        }
    print_overview(to);
}
