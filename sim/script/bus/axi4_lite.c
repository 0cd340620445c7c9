/* AXI4-Lite. The master may not wait for a READY before it raises a VALID, so it offers a write's
 * address and data together, and withdraws each once it is taken. */
#include "base/pool.h"
#include "script/bus/protocol.h"

enum { AWADDR, AWVALID, AWREADY, WDATA, WSTRB, WVALID, WREADY, BRESP, BVALID, BREADY };
enum { ARADDR = BREADY + 1, ARVALID, ARREADY, RDATA, RRESP, RVALID, RREADY };

static const struct bus_signal signals[] = {
    [AWADDR] = {"awaddr awpayloadaddr awbitsaddr", ROLE_ADDRESS, IN_WRITE, IN_WRITE},
    [AWVALID] = {"awvalid", ROLE_CONTROL, IN_WRITE, IN_WRITE},
    [AWREADY] = {"awready", ROLE_STATUS, IN_WRITE, IN_WRITE},
    [WDATA] = {"wdata wpayloaddata wbitsdata", ROLE_WRITE_DATA, IN_WRITE, IN_WRITE},
    [WSTRB] = {"wstrb wpayloadstrb wbitsstrb", ROLE_CONTROL, IN_WRITE, IN_NONE},
    [WVALID] = {"wvalid", ROLE_CONTROL, IN_WRITE, IN_WRITE},
    [WREADY] = {"wready", ROLE_STATUS, IN_WRITE, IN_WRITE},
    [BRESP] = {"bresp bpayloadresp bbitsresp", ROLE_STATUS, IN_WRITE, IN_NONE},
    [BVALID] = {"bvalid", ROLE_STATUS, IN_WRITE, IN_WRITE},
    [BREADY] = {"bready", ROLE_CONTROL, IN_WRITE, IN_NONE},
    [ARADDR] = {"araddr arpayloadaddr arbitsaddr", ROLE_ADDRESS, IN_READ, IN_READ},
    [ARVALID] = {"arvalid", ROLE_CONTROL, IN_READ, IN_READ},
    [ARREADY] = {"arready", ROLE_STATUS, IN_READ, IN_READ},
    [RDATA] = {"rdata rpayloaddata rbitsdata", ROLE_READ_DATA, IN_READ, IN_READ},
    [RRESP] = {"rresp rpayloadresp rbitsresp", ROLE_STATUS, IN_READ, IN_NONE},
    [RVALID] = {"rvalid", ROLE_STATUS, IN_READ, IN_READ},
    [RREADY] = {"rready", ROLE_CONTROL, IN_READ, IN_NONE}};

static struct bus_cycle begin(const struct bus_mode *mode)
{
    if (mode->is_write)
        return (struct bus_cycle){.asserted = SIGNAL(AWVALID) | SIGNAL(WVALID) | SIGNAL(WSTRB) |
                                              SIGNAL(BREADY),
                                  .awaited = SIGNAL(AWREADY) | SIGNAL(WREADY)};
    return (struct bus_cycle){.asserted = SIGNAL(ARVALID) | SIGNAL(RREADY),
                              .awaited = SIGNAL(ARREADY)};
}

static struct bus_cycle next(const struct bus_mode *mode, struct bus_cycle cycle,
                             struct bus_status status)
{
    const signal_set answer = mode->is_write ? SIGNAL(BVALID) : SIGNAL(RVALID);

    if (status.asserted & SIGNAL(AWREADY))
        cycle.asserted &= ~SIGNAL(AWVALID);
    if (status.asserted & SIGNAL(WREADY))
        cycle.asserted &= ~SIGNAL(WVALID);
    if (status.asserted & SIGNAL(ARREADY))
        cycle.asserted &= ~SIGNAL(ARVALID);
    cycle.awaited &= ~(status.asserted | answer);
    /* An answer at the very edge that takes the request is let through. The specification forbids
     * that too, but widely used slaves do it. */
    if (cycle.awaited)
        return status.asserted & answer ? bus_fault(ANSWER_EARLY, answer) : cycle;
    if (status.asserted & answer)
        return bus_answer(status, SIGNAL(BRESP) | SIGNAL(RRESP));
    cycle.awaited = answer;
    return cycle;
}

const struct bus_protocol axi4_lite_protocol = {
    "axi4-lite", signals, COUNT_OF(signals), "aclk axiaclk axiclk", NULL, begin, next};
