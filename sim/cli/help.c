#include "cli/help.h"

#include "cli/commands.h"

const char help_purpose[] =
    "shows what an LCD controller would put on the glass, and which rules it breaks";

const char help_exit_statuses[] =
    "  0  pass\n"
    "  1  at least one error (with --strict, a warning too)\n"
    "  2  could not judge: bad usage or file, failed build, missing tool, time-out\n";

const char *option_usage(const struct option_row *option)
{
    const char *argument = option->choices ? option->choices : option->argument;

    if (option->traits & OPTION_BENCH_ONLY)
        return format("%s: %s", option->name, argument);
    return format("%s--%s %s", option->letter ? format("-%c, ", option->letter) : "", option->name,
                  argument ? argument : "");
}

static void print_options(FILE *stream, unsigned kind)
{
    const char *group = "";
    bool any_repeats = false, has_bench = false;
    const struct option_row *option;

    for (size_t i = 0; (option = option_at(i)); i++) {
        const bool is_key = option->traits & OPTION_BENCH_ONLY;
        const bool repeats = !is_key && (option->traits & OPTION_REPEATS);

        if (!command_takes(kind, option))
            continue;
        if (!same(group, option->group))
            fprintf(stream, "\n%s:\n", option->group);
        fprintf(stream, "  %-27s %c %s\n", option_usage(option), repeats ? '+' : ' ', option->help);
        group = option->group;
        any_repeats |= repeats;
        has_bench |= is_key;
    }
    if (any_repeats)
        fputs("\nA flag marked + may be repeated.\n", stream);
    if (has_bench)
        fputs("Each flag is also a key of a bench file, without its dashes. Flags win.\n", stream);
}

static void print_ending(FILE *stream, const struct command_row *command)
{
    fprintf(stream, "\nExample:\n  lcdcosim %s %s\n\nExit status:\n%s", command->name,
            command_example(command), help_exit_statuses);
}

static void print_overview(FILE *stream)
{
    const struct command_row *command;

    fprintf(stream, "lcdcosim %s.\n\nUsage:\n", help_purpose);
    for (size_t i = 0; (command = command_at(i)); i++)
        fprintf(stream, "  lcdcosim %-28s %s\n", format("%s %s", command->name, command->operands),
                command->summary);
    fprintf(stream, "  lcdcosim %-28s %s\n", "COMMAND --help", "show a command's flags");
    fprintf(stream, "  lcdcosim %-28s %s\n", "--version", "show the version");
    print_ending(stream, command_at(0));
}

void print_help(FILE *stream, const char *command)
{
    const struct command_row *row = command ? command_find(command) : NULL;

    if (!row) {
        print_overview(stream);
        return;
    }
    fprintf(stream, "Usage: lcdcosim %s %s%s\n  %s\n", row->name, row->operands,
            row->kind ? " [FLAG...]" : "", row->summary);
    print_options(stream, row->kind);
    print_ending(stream, row);
}
