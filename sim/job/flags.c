#include "job/flags.h"

#include <string.h>

#include "base/refuse.h"

typedef struct {
    command_kind command;
    strings arguments;
    size_t next;
    command_line line;
} scanner;

static const option_row *flag_option(const scanner *from, const char *flag, const char *argument)
{
    const bool is_long = starts_with(flag, "--");
    const option_row *option = option_find(flag + 1 + is_long);
    const char *name = argument + strspn(argument, "-");

    if (!option ||
        (!is_long && (option->letter != flag[1] || (argument[2] && option_find(name))))) {
        const char *near = nearest(copy_part(name, strcspn(name, "=")),
                                   option_names(from->command, OPTION_BENCH_ONLY, ""));

        refuse("unknown flag '%s'\n  --help lists the flags%s", is_long ? flag : argument,
               near ? format("\n  did you mean '--%s'?", near) : "");
    }
    if (option->traits & OPTION_BENCH_ONLY)
        refuse("%s is a key of a bench file, not a flag\n  --help lists the flags", option->name);
    if ((option->commands | from->command) == (COMMAND_RUN | COMMAND_CHECK) &&
        !(option->commands & from->command))
        refuse("%s is only for 'lcdcosim %s\n  --help lists the flags", flag,
               from->command == COMMAND_RUN ? "check', which judges a recording"
                                            : "run', which simulates a design");
    if (!(option->commands & from->command))
        refuse("this command does not take %s\n  it takes: %s", flag,
               listed(option_names(from->command, OPTION_BENCH_ONLY, "--")));
    return option;
}

static const char *following_value(scanner *from, const option_row *option, const char *flag)
{
    const char *value = from->next < from->arguments.count ? from->arguments.at[from->next] : NULL;

    /* A row of text may start with dashes, as long as it is no flag. */
    if (!value || (starts_with(value, "--") && !(option->traits & OPTION_DASHED) &&
                   (!(option->traits & OPTION_ROWS) || option_find(value + 2))))
        refuse_at(flag, "a value is missing\n  write %s %s", flag,
                  option->choices ? option->choices : option->argument);
    from->next++;
    return value;
}

static void read_flag(void *context)
{
    scanner *from = context;
    const char *argument = from->arguments.at[from->next++];
    const size_t length = starts_with(argument, "--") ? strcspn(argument, "=") : 2;
    const char *flag = copy_part(argument, length), *rest = argument + length;
    const option_row *option = flag_option(from, flag, argument);
    const char *text = *rest                            ? rest + (*rest == '=')
                       : option->traits & OPTION_SWITCH ? "true"
                                                        : following_value(from, option, flag);
    const char *place = length == 2 ? flag : format("--%s", option->name);

    PUSH(from->line.flags, (setting){.option = option, .text = text, .place = place});
}

command_line flags_read(command_kind command, strings arguments)
{
    scanner from = {.command = command, .arguments = arguments};
    bool flags_ended = false;

    while (from.next < arguments.count) {
        const char *argument = arguments.at[from.next];

        if (flags_ended || argument[0] != '-' || !argument[1]) {
            PUSH(from.line.operands, argument);
            PUSH(from.line.flags_before, from.line.flags.count);
            from.next++;
        } else if (same(argument, "--")) {
            flags_ended = true;
            from.next++;
        } else {
            const char *refusal = attempt(read_flag, &from);

            if (!from.line.refusal)
                from.line.refusal = refusal;
        }
    }
    return from.line;
}
