// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// An SSD1331 colour OLED on its serial bus.
module lcdcosim_ssd1331 #(
    parameter MODULE = "ssd1331-96x64",
    parameter OPTIONS = ""
) (
    input wire cs,  // selects the chip, active low; optional
    input wire sd,  // serial data, bit 7 first
    input wire sclk,  // the serial clock: a bit is taken as it rises
    input wire dc,  // 1 for pixels, 0 for a command and its parameters
`ifdef VERILATOR
    input tri1 rst,  // reset, active low; optional
`else
    input wire rst,  // reset, active low; optional
`endif
`ifdef VERILATOR
    input tri1 vccen,  // the panel's supply, on when high; optional
`else
    input wire vccen,  // the panel's supply, on when high; optional
`endif
`ifdef VERILATOR
    input tri1 pmoden  // the logic's supply, on when high; optional
`else
    input wire pmoden  // the logic's supply, on when high; optional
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
        .FAMILY("ssd1331"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("cs sd sclk dc rst vccen pmoden"),
        .CONTROL_BITS(7),
        .BUS_BITS(1)
    ) core (
        .controls({pmoden, vccen, rst, dc, sclk, sd, cs}),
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
