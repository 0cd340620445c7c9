#include "live/timeouts.h"

#include <stdlib.h>

#include "base/units.h"

#define SCALE_VARIABLE "LCDCOSIM_TIMEOUT_SCALE"

enum { MAX_SCALE = 1000 };

static unsigned scale = 1;

void read_timeout_scale(void)
{
    const char *text = getenv(SCALE_VARIABLE);

    if (text && *text)
        scale = (unsigned)parse_integer(SCALE_VARIABLE, text, 1, MAX_SCALE);
}

unsigned scaled_timeout(unsigned seconds)
{
    return seconds * scale;
}
