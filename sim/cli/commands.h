/* The table of commands. Dispatch, --help, the man page and the completions are all made from
 * it. */
#ifndef CLI_COMMANDS_H
#define CLI_COMMANDS_H

#include "job/options.h"

struct command_row {
    const char *name, *operands, *summary;
    unsigned kind;       /* its command_kind; 0 if it takes no option */
    const char *example; /* for command_example */
    int (*perform)(strings arguments);
    strings (*operand_names)(void); /* NULL where the operands are paths */
};

/* NULL past the last. */
const struct command_row *command_at(size_t index);
/* NULL if there is none. */
const struct command_row *command_find(const char *name);
/* The names of the commands that take the option, or of all commands if it is NULL. */
strings command_names(const struct option_row *option);

/* Its example arguments, with a real module's name in place of the word MODULE. */
const char *command_example(const struct command_row *command);

#endif
