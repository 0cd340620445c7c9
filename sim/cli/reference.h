/* lcdcosim reference: the man page, the completions and the manual's tables. */
#ifndef CLI_REFERENCE_H
#define CLI_REFERENCE_H

#include "base/pool.h"

int reference_command(strings arguments);
strings reference_pages(void);

#endif
