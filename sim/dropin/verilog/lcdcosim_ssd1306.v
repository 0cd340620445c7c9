// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// An SSD1306 OLED on a serial bus.
module lcdcosim_ssd1306 #(
    parameter MODULE = "ssd1306-128x64",
    parameter OPTIONS = ""
) (
    input wire cs,  // selects the chip, active low; optional
    input wire sd,  // serial data, bit 7 first
    input wire sclk,  // the serial clock: a bit is taken as it rises
    input wire dc,  // 1 for RAM data, 0 for a command and its parameters
`ifdef VERILATOR
    input tri1 rst,  // reset, active low; optional
`else
    input wire rst,  // reset, active low; optional
`endif
    input wire vbat,  // the panel's supply, on when low; optional
    input wire vdd  // the logic's supply, on when low; optional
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
        .FAMILY("ssd1306"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("cs sd sclk dc rst vbat vdd"),
        .CONTROL_BITS(7),
        .BUS_BITS(1)
    ) core (
        .controls({vdd, vbat, rst, dc, sclk, sd, cs}),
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
