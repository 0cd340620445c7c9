/* Placing and routing a netlist with nextpnr-ice40. */
#ifndef ROUTE_NEXTPNR_H
#define ROUTE_NEXTPNR_H

#include <jansson.h>

#include "route/pin_file.h"

/* The rate that nextpnr is given for a clock that is made by logic, by which such a clock can be
 * told in its report. No crystal has it. */
#define UNKNOWN_CLOCK_MHZ 1.013

struct placement {
    const char *package;
    const char *netlist, *sdf; /* paths, in the cache */
    json_t *report;            /* nextpnr's, of speed and size */
    strings unplaced_ports;    /* which the PCF file leaves out */
};

/* Refuses with the package to install. */
const char *need_nextpnr(void);

/* `netlist` is the path of Yosys's JSON. Refuses a design that does not fit, and a PCF file that
 * does not suit the device. A design that misses its clock is routed all the same. */
struct placement place_and_route(const struct job *job, const struct harness *harness,
                                 const struct pin_file *pin_file, const char *netlist,
                                 const char *scratch);

/* "399 of 1280 logic cells, 1 of 16 block RAMs". */
const char *usage_text(const struct placement *placement);

#endif
