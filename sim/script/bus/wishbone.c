/* Wishbone B4. A classic master holds STB until the answer. A pipelined one holds it only until an
 * edge finds STALL low, since each such edge is another request. */
#include "base/pool.h"
#include "script/bus/protocol.h"

enum { CYC, STB, WE, SEL, ADR, DAT_W, DAT_R, ACK, ERR, RTY, STALL };

static const struct bus_signal signals[] = {
    [CYC] = {"cyc cycle", ROLE_CONTROL, IN_BOTH, IN_NONE},
    [STB] = {"stb strobe", ROLE_CONTROL, IN_BOTH, IN_BOTH},
    [WE] = {"we wr wen write", ROLE_CONTROL, IN_WRITE, IN_WRITE},
    [SEL] = {"sel be", ROLE_CONTROL, IN_BOTH, IN_NONE},
    [ADR] = {"adr addr address", ROLE_ADDRESS, IN_BOTH, IN_BOTH},
    [DAT_W] = {"datw dat data wdata wdat dataw datwr datmosi datms datm2s din idata writedata",
               ROLE_WRITE_DATA, IN_WRITE, IN_WRITE},
    [DAT_R] = {"datr dat data rdata rdat datar datrd datmiso datsm dats2m dout odata readdata rdt",
               ROLE_READ_DATA, IN_READ, IN_READ},
    [ACK] = {"ack", ROLE_STATUS, IN_BOTH, IN_BOTH},
    [ERR] = {"err error", ROLE_STATUS, IN_BOTH, IN_NONE},
    [RTY] = {"rty retry", ROLE_STATUS, IN_BOTH, IN_NONE},
    [STALL] = {"stall", ROLE_STATUS, IN_BOTH, IN_NONE}};

static struct bus_cycle begin(const struct bus_mode *mode)
{
    return (struct bus_cycle){.asserted = SIGNAL(CYC) | SIGNAL(STB) | SIGNAL(SEL) |
                                          (mode->is_write ? SIGNAL(WE) : 0),
                              .awaited = SIGNAL(ACK)};
}

static struct bus_cycle next(const struct bus_mode *mode, struct bus_cycle cycle,
                             struct bus_status status)
{
    const bool is_pipelined =
        mode->pipelined < 0 ? (mode->present & SIGNAL(STALL)) != 0 : mode->pipelined != 0;

    if (status.asserted & (SIGNAL(ACK) | SIGNAL(ERR)))
        return bus_answer(status, SIGNAL(ERR));
    if (status.asserted & SIGNAL(RTY))
        return (struct bus_cycle){0};
    if (is_pipelined && !((status.asserted | status.unknown) & SIGNAL(STALL)))
        cycle.asserted &= ~SIGNAL(STB);
    cycle.awaited = is_pipelined && (cycle.asserted & SIGNAL(STB)) ? SIGNAL(STALL) : SIGNAL(ACK);
    return cycle;
}

const struct bus_protocol wishbone_protocol = {
    "wishbone", signals, COUNT_OF(signals), "wbclk", "pipelined", begin, next};
