/* `- write: {bus: wishbone, prefix: wb_, address: 0x10, data: 0x48}`, and `read`, which has
 * `expect` in place of `data`. transfer.c reads and binds them, and master.c plays them. */
#ifndef SCRIPT_BUS_TRANSFER_H
#define SCRIPT_BUS_TRANSFER_H

#include "script/bus/ports.h"
#include "script/driver.h"
#include "script/port_values.h"

struct transfer_step {
    struct step step;
    const char *name; /* or NULL */
    struct bus_request request;
    struct bus_mode mode;
    uint64_t address, stride;
    LIST(struct wide_value) words; /* to write */
    struct wide_value expected, mask;
    lcd_ps within; /* for each word; 0 if it is not given */
};

struct bound_transfer {
    const struct transfer_step *transfer;
    struct bus_mode mode;
    struct bus_ports ports;
    input_bits inputs[MAX_BUS_SIGNALS];
    uint64_t status_probes[MAX_BUS_SIGNALS]; /* a bit for each probe */
    port_values expected;                    /* empty unless it is a read with `expect` */
    size_t check;
};

struct step_outcome master_act(const void *bound, struct driver *driver, lcd_ps now);
lcd_ps master_watch(const void *bound, struct driver *driver, lcd_ps now);
bool master_give_up(const void *bound, struct driver *driver, lcd_ps now);

#endif
