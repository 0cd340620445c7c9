/* Avalon-MM. The request is held until an edge finds waitrequest low. A read's data comes at that
 * edge, or with readdatavalid, or a fixed number of edges later. */
#include "base/pool.h"
#include "script/bus/protocol.h"

enum { ADDRESS, CHIPSELECT, WRITE, READ, BYTEENABLE, WRITEDATA, READDATA };
enum { WAITREQUEST = READDATA + 1, READDATAVALID, WRITERESPONSEVALID, RESPONSE };

static const struct bus_signal signals[] = {
    [ADDRESS] = {"address addr", ROLE_ADDRESS, IN_BOTH, IN_BOTH},
    [CHIPSELECT] = {"chipselect cs", ROLE_CONTROL, IN_BOTH, IN_NONE},
    [WRITE] = {"write wr we", ROLE_CONTROL, IN_WRITE, IN_WRITE},
    [READ] = {"read rd", ROLE_CONTROL, IN_READ, IN_NONE},
    [BYTEENABLE] = {"byteenable byteen be", ROLE_CONTROL, IN_BOTH, IN_NONE},
    [WRITEDATA] = {"writedata wrdata wdata", ROLE_WRITE_DATA, IN_WRITE, IN_WRITE},
    [READDATA] = {"readdata rddata rdata", ROLE_READ_DATA, IN_READ, IN_READ},
    [WAITREQUEST] = {"waitrequest waitreq wait", ROLE_STATUS, IN_BOTH, IN_NONE},
    [READDATAVALID] = {"readdatavalid rddatavalid rdvalid", ROLE_STATUS, IN_READ, IN_NONE},
    [WRITERESPONSEVALID] = {"writeresponsevalid", ROLE_STATUS, IN_WRITE, IN_NONE},
    [RESPONSE] = {"response", ROLE_STATUS, IN_BOTH, IN_NONE}};

/* A slave that says nothing of its timing gets one wait state in a read. That suits read data from
 * gates and from a register alike. */
static struct bus_cycle begin(const struct bus_mode *mode)
{
    const bool has_wait_state = !mode->is_write && mode->latency < 0 &&
                                !(mode->present & (SIGNAL(WAITREQUEST) | SIGNAL(READDATAVALID)));

    return (struct bus_cycle){.asserted = SIGNAL(CHIPSELECT) | SIGNAL(BYTEENABLE) |
                                          (mode->is_write ? SIGNAL(WRITE) : SIGNAL(READ)),
                              .clocks = has_wait_state,
                              .awaited = SIGNAL(WAITREQUEST)};
}

static struct bus_cycle next(const struct bus_mode *mode, struct bus_cycle cycle,
                             struct bus_status status)
{
    const signal_set valid =
        mode->present & (mode->is_write ? SIGNAL(WRITERESPONSEVALID) : SIGNAL(READDATAVALID));

    if (cycle.clocks > 0) {
        cycle.clocks--;
        if (cycle.asserted)
            return cycle;
    } else if (cycle.asserted) {
        if ((status.asserted | status.unknown) & SIGNAL(WAITREQUEST))
            return cycle;
        cycle.asserted = 0;
        cycle.awaited = valid;
        cycle.clocks = !mode->is_write && !valid && mode->latency > 0 ? mode->latency : 0;
    }
    if (valid ? !(status.asserted & valid) : cycle.clocks > 0)
        return cycle;
    /* A write has a response only with writeresponsevalid. */
    return bus_answer(status, mode->is_write && !valid ? 0 : SIGNAL(RESPONSE));
}

const struct bus_protocol avalon_protocol = {
    "avalon", signals, COUNT_OF(signals), "avsclk avlclk", "latency", begin, next};
