/* The ports of soc.v, for C. */
#ifndef SHIM_H
#define SHIM_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool rst, awvalid, wvalid, arvalid;
    uint16_t address;
    uint32_t wdata;
    uint8_t wstrb;
} soc_inputs;

typedef struct {
    bool awready, wready, arready, bvalid, rvalid;
    uint8_t bresp, rresp;
    uint32_t rdata;
    bool e, rs, rw;
    uint8_t db_level;
    bool db_floats;
} soc_outputs;

/* Runs one clock. Returns the outputs as they were just before its rising edge. */
soc_outputs soc_clock(const soc_inputs *inputs);

#endif
