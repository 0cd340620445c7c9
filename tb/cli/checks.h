/* For tests of a bench's steps and checks. */
#ifndef TB_CLI_CHECKS_H
#define TB_CLI_CHECKS_H

#include "cli/cli.h"

/* Writes bench.yaml for panel.v, with these steps from line 6 on. */
void put_panel_bench(const char *steps);

/* Asserts that it is there. */
json_t *check_named(outcome got, const char *name);
/* Every check in order, as in "boot:pass down:fail". */
void assert_checks(outcome got, const char *verdicts);

#endif
