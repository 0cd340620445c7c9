/* Splits Tcl into commands and words, as data. Nothing is run.
 *
 * Only substitutions that merely spell a name are made: a variable that `set` gave plain text,
 * [file join ...], [list ...] and [get_ports ...] with its kin. A word that needs any other, such
 * as [expr ...] or [exec ...], is unknown. */
#ifndef PROJECT_TCL_H
#define PROJECT_TCL_H

#include "base/text.h"

struct tcl_command {
    strings words; /* at least one; NULL for one that is unknown, but "" if that is the first */
    const char *location;
};

typedef LIST(struct tcl_command) tcl_commands;

/* Refuses a quote, brace or bracket that is never closed. A script's own folder is given as ".". */
tcl_commands tcl_read(const char *location, const char *path);
/* The same, for the text of the file at `path`. */
tcl_commands tcl_parse(const char *path, const char *text);

/* The word after this flag; NULL if there is none or it is unknown. */
const char *tcl_option(const struct tcl_command *command, const char *flag);
bool tcl_has(const struct tcl_command *command, const char *word);
/* The words after the first that are neither flags nor the values of the `valued_flags`. */
strings tcl_operands(const struct tcl_command *command, const char *valued_flags);

#endif
