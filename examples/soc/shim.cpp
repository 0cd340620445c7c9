// Verilator's model is a C++ class. This is all the C++ that it needs.
#include "Vsoc.h"

extern "C" {
#include "shim.h"
}

soc_outputs soc_clock(const soc_inputs *inputs)
{
    static VerilatedContext context;
    static Vsoc soc{&context};

    soc.rst = inputs->rst;
    soc.awvalid = inputs->awvalid;
    soc.wvalid = inputs->wvalid;
    soc.arvalid = inputs->arvalid;
    soc.address = inputs->address;
    soc.wdata = inputs->wdata;
    soc.wstrb = inputs->wstrb;
    soc.clk = 0;
    soc.eval();

    const soc_outputs outputs = {
        soc.awready != 0, soc.wready != 0, soc.arready != 0,  soc.bvalid != 0, soc.rvalid != 0,
        soc.bresp,        soc.rresp,       soc.rdata,         soc.e != 0,      soc.rs != 0,
        soc.rw != 0,      soc.db_level,    soc.db_floats != 0};

    soc.clk = 1;
    soc.eval();
    return outputs;
}
