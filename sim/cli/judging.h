/* The commands that give a verdict and fill an output folder. Each returns the exit status. */
#ifndef CLI_JUDGING_H
#define CLI_JUDGING_H

#include "base/pool.h"

int run_command(strings arguments);
int check_command(strings arguments);
int prove_command(strings arguments);
int constraints_command(strings arguments);

#endif
