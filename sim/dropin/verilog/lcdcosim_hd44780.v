// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// A character module on the parallel bus.
module lcdcosim_hd44780 #(
    parameter MODULE = "hd44780-16x2",
    parameter OPTIONS = "",
    parameter integer DB_BITS = 8  // or 4, for the top lines alone
) (
    input wire e,  // enable: a write is taken as it falls, a read is driven while it is high
    input wire e2,  // enable of the chip that drives the lower two rows
    input wire rs,  // 1 for data, 0 for an instruction or the status
    input wire rw,  // 1 reads, 0 writes; optional
    inout wire [DB_BITS-1:0] db  // the data bus
);
    // For the testbench, by hierarchical name: see docs/testbench.md.
    /* verilator lint_off UNUSEDSIGNAL */
    reg finish = 0;
    wire signed [31:0] error_count, warning_count;
    wire is_busy, finished;
    wire [2047:0] row0, row1, row2, row3, first_error;
    /* verilator lint_on UNUSEDSIGNAL */

    lcdcosim_core #(
        .FAMILY("hd44780"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("e e2 rs rw"),
        .CONTROL_BITS(4),
        .BUS_BITS(DB_BITS)
    ) core (
        .controls({rw, rs, e2, e}),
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
