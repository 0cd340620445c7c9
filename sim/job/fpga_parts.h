/* The FPGAs that --route can place and route for. */
#ifndef JOB_FPGA_PARTS_H
#define JOB_FPGA_PARTS_H

#include "base/text.h"

struct fpga_device {
    const char *name;     /* as nextpnr's flag has it: "hx1k" */
    const char *packages; /* parted by spaces, with that of the commonest boards first */
};

/* Reads "ice40-hx1k", "ice40-hx8k-ct256" or "iCE40UP5K-SG48". *package is NULL if it names none. */
const struct fpga_device *fpga_device_named(const char *location, const char *text,
                                            const char **package);

#endif
