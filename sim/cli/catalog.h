/* The commands that print the model's own tables. Each takes the arguments after its name, and
 * returns the exit status. */
#ifndef CLI_CATALOG_H
#define CLI_CATALOG_H

#include "base/pool.h"

int modules_command(strings arguments);
int rules_command(strings arguments);

#endif
