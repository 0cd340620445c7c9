// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// An ST7920 module on the parallel bus.
module lcdcosim_st7920 #(
    parameter MODULE = "st7920-128x64",
    parameter OPTIONS = "",
    parameter integer DB_BITS = 8  // or 4, for the top lines alone
) (
    input wire e,  // enable: a write is taken as it falls, a read is driven while it is high
    input wire rw,  // 1 reads, 0 writes; optional
    input wire rs,  // 1 for data, 0 for an instruction or the status
    inout wire [DB_BITS-1:0] db,  // the data bus
`ifdef VERILATOR
    input tri1 psb,  // 1 selects the parallel bus, 0 the serial one; optional
`else
    input wire psb,  // 1 selects the parallel bus, 0 the serial one; optional
`endif
`ifdef VERILATOR
    input tri1 rst  // reset, active low; optional
`else
    input wire rst  // reset, active low; optional
`endif
);
    // For the testbench, by hierarchical name: see docs/testbench.md.
    /* verilator lint_off UNUSEDSIGNAL */
    reg finish = 0;
    wire signed [31:0] error_count, warning_count;
    wire is_busy, finished;
    wire [2047:0] row0, row1, row2, row3, first_error;
    /* verilator lint_on UNUSEDSIGNAL */

    lcdcosim_core #(
        .FAMILY("st7920"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("e rw rs psb rst"),
        .CONTROL_BITS(5),
        .BUS_BITS(DB_BITS)
    ) core (
        .controls({rst, psb, rs, rw, e}),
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
