/* The delays of an iCE40's pads, which nextpnr's SDF leaves out. */
#ifndef ROUTE_PADS_H
#define ROUTE_PADS_H

#include <lcdcosim/model.h>

struct edge_delays {
    lcd_ps rise, fall;
};

/* Each is the whole way between a port of SB_IO and the package's pin. */
struct pad_delays {
    struct edge_delays output;            /* from D_OUT_0 */
    struct edge_delays enable;            /* from OUTPUT_ENABLE, by the edge of that input */
    struct edge_delays registered_output; /* from OUTPUT_CLK, for the data and for the enable */
    struct edge_delays input;             /* to D_IN_0 */
};

/* `device` is nextpnr's name for it, such as "hx1k". NULL or an unknown name gives the HX's. */
const struct pad_delays *pad_delays_of(const char *device);

#endif
