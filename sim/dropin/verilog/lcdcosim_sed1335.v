`timescale 1ps / 1ps

// A SED1335 module: wr and rd on the 8080 bus, or e and rw with --bus 6800.
module lcdcosim_sed1335 #(
    parameter MODULE = "sed1335-320x240",
    parameter OPTIONS = ""
) (
    input wire cs,  // optional
    input wire a0,
    input wire wr,
    input wire e,
    input wire rw,  // optional
`ifdef VERILATOR
    input tri1 rd,  // optional
    input tri1 rst,  // optional
    input tri1 inh,  // optional
`else
    input wire rd,  // optional
    input wire rst,  // optional
    input wire inh,  // optional
`endif
    inout wire [7:0] db
);
    lcdcosim_core #(
        .FAMILY("sed1335"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS)
    ) core (
        .controls({2'b0, inh, rst, 2'b0, cs, rd, wr, rw, a0, 1'b0, e}),
        .bus(db)
    );
endmodule

`resetall
