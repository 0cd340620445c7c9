`timescale 1ps / 1ps

// A graphic module with one, two or three KS0108 chips.
module lcdcosim_ks0108 #(
    parameter MODULE = "ks0108-128x64",
    parameter OPTIONS = ""
) (
    input wire e,
    input wire rs,  // D/I
    input wire rw,  // optional
    input wire cs1,  // or a lone CS, which is optional
    input wire cs2,
    input wire cs3,
`ifdef VERILATOR
    input tri1 rst,  // optional
`else
    input wire rst,  // optional
`endif
    inout wire [7:0] db
);
    lcdcosim_core #(
        .FAMILY("ks0108"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS)
    ) core (
        .controls({3'b0, rst, cs3, cs2, cs1, 2'b0, rw, rs, 1'b0, e}),
        .bus(db)
    );
endmodule

`resetall
