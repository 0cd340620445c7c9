`timescale 1ps / 1ps

// A character module on the parallel bus.
module lcdcosim_hd44780 #(
    parameter MODULE = "hd44780-16x2",
    parameter OPTIONS = "",
    parameter integer DB_BITS = 8  // or 4, for DB7..DB4
) (
    input wire e,
    input wire e2,  // only on a 40x4
    input wire rs,
    input wire rw,  // optional
    inout wire [DB_BITS-1:0] db
);
    lcdcosim_core #(
        .FAMILY("hd44780"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .BUS_FIRST(8 - DB_BITS),
        .BUS_BITS(DB_BITS)
    ) core (
        .controls({9'b0, rw, rs, e2, e}),
        .bus(db)
    );
endmodule

`resetall
