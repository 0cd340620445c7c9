// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// An ST7920 module on its serial bus.
module lcdcosim_st7920_serial #(
    parameter MODULE = "st7920-128x64",
    parameter OPTIONS = ""
) (
`ifdef VERILATOR
    input tri1 cs,  // the pin RS: selects the chip, active high; optional
`else
    input wire cs,  // the pin RS: selects the chip, active high; optional
`endif
    input wire sclk,  // the pin E: a bit is taken as it rises
    input wire sd,  // the pin R/W: serial data, in frames of 24 bits
    input wire psb,  // 1 selects the parallel bus, 0 the serial one; optional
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

    wire unused_bus;

    lcdcosim_core #(
        .FAMILY("st7920_serial"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("cs sclk sd psb rst"),
        .CONTROL_BITS(5),
        .BUS_BITS(1)
    ) core (
        .controls({rst, psb, sd, sclk, cs}),
        .bus(unused_bus),
        .finish(finish),
        .error_count(error_count),
        .warning_count(warning_count),
        .is_busy(is_busy),
        .finished(finished),
        .texts({first_error, row3, row2, row1, row0})
    );
endmodule

`resetall
