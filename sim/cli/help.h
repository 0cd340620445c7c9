/* The text of --help. */
#ifndef CLI_HELP_H
#define CLI_HELP_H

#include <stdio.h>

/* One command's help; for NULL, or a name that is no command, the overview. */
void print_help(FILE *to, const char *command);

#endif
