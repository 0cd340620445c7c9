// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// An SH1106 OLED on a serial bus.
module lcdcosim_sh1106 #(
    parameter MODULE = "sh1106-128x64",
    parameter OPTIONS = ""
) (
    input wire cs,  // selects the chip, active low; optional
    input wire sd,  // serial data, bit 7 first
    input wire sclk,  // the serial clock: a bit is taken as it rises
    input wire dc,  // 1 for RAM data, 0 for a command and its parameters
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
        .FAMILY("sh1106"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("cs sd sclk dc rst"),
        .CONTROL_BITS(5),
        .BUS_BITS(1)
    ) core (
        .controls({rst, dc, sclk, sd, cs}),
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
