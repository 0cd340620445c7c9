/* APB: one clock of setup, and then PENABLE until an edge finds PREADY high. APB2 has no PREADY.
 * PSTRB must be low in a read. */
#include "base/pool.h"
#include "script/bus/protocol.h"

enum { PSEL, PENABLE, PWRITE, PSTRB, PADDR, PWDATA, PRDATA, PREADY, PSLVERR };

static const struct bus_signal signals[] = {
    [PSEL] = {"psel pselx sel", ROLE_CONTROL, IN_BOTH, IN_BOTH},
    [PENABLE] = {"penable enable", ROLE_CONTROL, IN_BOTH, IN_BOTH},
    [PWRITE] = {"pwrite write", ROLE_CONTROL, IN_WRITE, IN_WRITE},
    [PSTRB] = {"pstrb pwstrb strb", ROLE_CONTROL, IN_WRITE, IN_NONE},
    [PADDR] = {"paddr addr", ROLE_ADDRESS, IN_BOTH, IN_BOTH},
    [PWDATA] = {"pwdata wdata", ROLE_WRITE_DATA, IN_WRITE, IN_WRITE},
    [PRDATA] = {"prdata rdata", ROLE_READ_DATA, IN_READ, IN_READ},
    [PREADY] = {"pready ready", ROLE_STATUS, IN_BOTH, IN_NONE},
    [PSLVERR] = {"pslverr pslverror slverr perr", ROLE_STATUS, IN_BOTH, IN_NONE}};

static struct bus_cycle begin(const struct bus_mode *mode)
{
    return (struct bus_cycle){.asserted = SIGNAL(PSEL) |
                                          (mode->is_write ? SIGNAL(PWRITE) | SIGNAL(PSTRB) : 0),
                              .awaited = SIGNAL(PREADY)};
}

static struct bus_cycle next(const struct bus_mode *mode, struct bus_cycle cycle,
                             struct bus_status status)
{
    const bool is_ready = (status.asserted | ~mode->present) & SIGNAL(PREADY);

    if ((cycle.asserted & SIGNAL(PENABLE)) && is_ready)
        return bus_answer(status, SIGNAL(PSLVERR));
    cycle.asserted |= SIGNAL(PENABLE);
    return cycle;
}

const struct bus_protocol apb_protocol = {"apb", signals, COUNT_OF(signals), "pclk apbclk", NULL,
                                          begin, next};
