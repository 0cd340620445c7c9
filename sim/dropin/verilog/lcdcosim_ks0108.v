// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// A graphic module with one, two or three KS0108 chips.
module lcdcosim_ks0108 #(
    parameter MODULE = "ks0108-128x64",
    parameter OPTIONS = ""
) (
    input wire e,  // enable: a write is taken as it falls, a read is driven while it is high
    input wire rs,  // 1 for data, 0 for an instruction or the status
    input wire rw,  // 1 reads, 0 writes; optional
    input wire cs1,  // selects the first chip, as MODULE's CS1 or CS does
    input wire cs2,  // selects the second chip, if MODULE has one
    input wire cs3,  // selects the third chip, if MODULE has one
`ifdef VERILATOR
    input tri1 rst,  // reset, active low; optional
`else
    input wire rst,  // reset, active low; optional
`endif
    inout wire [7:0] db  // the data bus
);
    // For the testbench, by hierarchical name: see docs/testbench.md.
    /* verilator lint_off UNUSEDSIGNAL */
    reg finish = 0;
    wire signed [31:0] error_count, warning_count;
    wire is_busy, finished;
    wire [2047:0] row0, row1, row2, row3, first_error;
    /* verilator lint_on UNUSEDSIGNAL */

    lcdcosim_core #(
        .FAMILY("ks0108"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("e rs rw cs1 cs2 cs3 rst"),
        .CONTROL_BITS(7),
        .BUS_BITS(8)
    ) core (
        .controls({rst, cs3, cs2, cs1, rw, rs, e}),
        .bus(db),
        .finish(finish),
        .error_count(error_count),
        .warning_count(warning_count),
        .is_busy(is_busy),
        .finished(finished),
        .texts({first_error, row3, row2, row1, row0})
    );
endmodule

`resetall
