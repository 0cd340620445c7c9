/* lcdcosim live: its arguments, and the job that each board reads from them. */
#ifndef CLI_LIVE_COMMAND_H
#define CLI_LIVE_COMMAND_H

#include "base/pool.h"

int live_command(strings arguments);

#endif
