/* lcdcosim view. */
#ifndef CLI_VIEW_H
#define CLI_VIEW_H

#include "base/pool.h"

/* Becomes GTKWave, so it returns only by refusing. */
int view_command(strings arguments);

#endif
