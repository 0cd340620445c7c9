/* In a test's design, the lines that a rule's finding must name, and no others, carry the rule's id
 * in a comment. */
#ifndef TB_MARKED_LINES_H
#define TB_MARKED_LINES_H

#include "cli/cli.h"

/* `files` are parted by spaces. */
void assert_lines(outcome got, const char *rule, const char *severity, const char *files);

#endif
