/* The figures are from icestorm's timing tables, in picoseconds, at the slow corner that nextpnr
 * uses for every other cell. Each is a path through PRE_IO plus one through IO_PAD. */
#include "route/pads.h"

#include "base/text.h"

/* IO_PAD is the same in every table. */
enum { OUT_RISE = 2292, OUT_FALL = 2353, IN_RISE = 590, IN_FALL = 540 };

static const struct pad_delays hx = {.output = {2006 + OUT_RISE, 2237 + OUT_FALL},
                                     .enable = {175 + OUT_RISE, 210 + OUT_FALL},
                                     .registered_output = {112 + OUT_RISE, 140 + OUT_FALL},
                                     .input = {617 + IN_RISE, 463 + IN_FALL}};
static const struct pad_delays lp = {.output = {2956 + OUT_RISE, 3297 + OUT_FALL},
                                     .enable = {258 + OUT_RISE, 310 + OUT_FALL},
                                     .registered_output = {165 + OUT_RISE, 207 + OUT_FALL},
                                     .input = {910 + IN_RISE, 682 + IN_FALL}};
/* The Ultra and the UltraPlus. */
static const struct pad_delays ultra = {.output = {755 + OUT_RISE, 768 + OUT_FALL},
                                        .enable = {456 + OUT_RISE, 534 + OUT_FALL},
                                        .registered_output = {1413 + OUT_RISE, 1526 + OUT_FALL},
                                        .input = {490 + IN_RISE, 490 + IN_FALL}};

const struct pad_delays *pad_delays_of(const char *device)
{
    return !device                     ? &hx
           : starts_with(device, "lp") ? &lp
           : starts_with(device, "u")  ? &ultra
                                       : &hx;
}
