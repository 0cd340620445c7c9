#include "job/flags.h"

#include <string.h>

#include "base/refuse.h"

struct scanner {
    command_kind command;
    strings arguments;
    size_t next;
    struct command_line line;
};

static const struct option_row *flag_option(const struct scanner *scanner, const char *flag,
                                            const char *argument)
{
    const bool is_long = starts_with(flag, "--");
    const struct option_row *option = option_find(flag + 1 + is_long);
    const char *name = argument + strspn(argument, "-");

    if (!option ||
        (!is_long && (option->letter != flag[1] || (argument[2] && option_find(name))))) {
        const char *near = nearest(copy_part(name, strcspn(name, "=")),
                                   option_names(scanner->command, OPTION_BENCH_ONLY, ""));

        refuse("unknown flag '%s'\n  --help lists the flags%s", is_long ? flag : argument,
               near ? format("\n  did you mean '--%s'?", near) : "");
    }
    if (option->traits & OPTION_BENCH_ONLY)
        refuse("%s is a key of a bench file, not a flag\n  --help lists the flags", option->name);
    if (option->commands == COMMAND_CONSTRAINTS && !(scanner->command & COMMAND_CONSTRAINTS))
        refuse("%s is only for 'lcdcosim constraints'\n  --help lists the flags", flag);
    if (option->commands == COMMAND_LIVE && !(scanner->command & COMMAND_LIVE))
        refuse("%s is only for 'lcdcosim live'\n  --help lists the flags", flag);
    if ((option->commands & scanner->command) && !command_takes(scanner->command, option) &&
        !(option->traits & OPTION_ENDS_RUN))
        refuse("%s makes no sense live, where the design runs until Ctrl-C\n  leave it out; or "
               "save a test from the page, and give %s to 'lcdcosim run'",
               flag, flag);
    if ((option->commands | scanner->command) == (COMMAND_RUN | COMMAND_CHECK) &&
        !(option->commands & scanner->command))
        refuse("%s is only for 'lcdcosim %s\n  --help lists the flags", flag,
               scanner->command == COMMAND_RUN ? "check', which judges a recording"
                                               : "run', which simulates a design");
    if (!(option->commands & scanner->command))
        refuse("this command does not take %s\n  it takes: %s", flag,
               listed(option_names(scanner->command, OPTION_BENCH_ONLY, "--")));
    return option;
}

static const char *following_value(struct scanner *scanner, const struct option_row *option,
                                   const char *flag)
{
    const char *value =
        scanner->next < scanner->arguments.count ? scanner->arguments.at[scanner->next] : NULL;

    /* A row of text may start with dashes, as long as it is no flag. */
    if (!value || (starts_with(value, "--") && !(option->traits & OPTION_DASHED) &&
                   (!(option->traits & OPTION_ROWS) || option_find(value + 2))))
        refuse_at(flag, "a value is missing\n  write %s %s", flag,
                  option->choices ? option->choices : option->argument);
    scanner->next++;
    return value;
}

static void read_flag(void *context)
{
    struct scanner *scanner = context;
    const char *argument = scanner->arguments.at[scanner->next++];
    const size_t length = starts_with(argument, "--") ? strcspn(argument, "=") : 2;
    const char *flag = copy_part(argument, length), *rest = argument + length;
    const struct option_row *option = flag_option(scanner, flag, argument);
    const char *text = *rest                            ? rest + (*rest == '=')
                       : option->traits & OPTION_SWITCH ? "true"
                                                        : following_value(scanner, option, flag);
    const char *location = length == 2 ? flag : format("--%s", option->name);

    PUSH(scanner->line.flags,
         (struct setting){.option = option, .text = text, .location = location});
}

struct command_line flags_read(command_kind command, strings arguments)
{
    struct scanner scanner = {.command = command, .arguments = arguments};
    bool flags_ended = false;

    while (scanner.next < arguments.count) {
        const char *argument = arguments.at[scanner.next];

        if (flags_ended || argument[0] != '-' || !argument[1]) {
            PUSH(scanner.line.operands, argument);
            PUSH(scanner.line.flags_before, scanner.line.flags.count);
            scanner.next++;
        } else if (same(argument, "--")) {
            flags_ended = true;
            scanner.next++;
        } else {
            const struct error *error = attempt(read_flag, &scanner);

            if (!scanner.line.error)
                scanner.line.error = error;
        }
    }
    return scanner.line;
}
