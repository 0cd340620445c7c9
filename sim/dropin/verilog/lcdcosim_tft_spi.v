// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// An ST7735, ST7789 or ILI9341 on SPI; with --bus serial3, leave dc open.
module lcdcosim_tft_spi #(
    parameter MODULE = "st7789-240x240",
    parameter OPTIONS = ""
) (
    input wire cs,  // selects the chip, active low; optional
    input wire dc,  // 0 for a command, 1 for its parameters and for pixels
    input wire sclk,  // the serial clock: a bit is taken as it rises
    input wire sd,  // serial data, bit 7 first
`ifdef VERILATOR
    input tri1 rst,  // reset, active low; optional
`else
    input wire rst,  // reset, active low; optional
`endif
    output wire sdo  // serial data from the module, in a read; optional
);
    // For the testbench, by hierarchical name: see docs/testbench.md.
    /* verilator lint_off UNUSEDSIGNAL */
    reg finish = 0;
    wire signed [31:0] error_count, warning_count;
    wire is_busy, finished;
    wire [2047:0] row0, row1, row2, row3, first_error;
    /* verilator lint_on UNUSEDSIGNAL */

    wire sdo_pin;

    assign sdo = sdo_pin === 1'b1;

    lcdcosim_core #(
        .FAMILY("tft_spi"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("cs dc sclk sd rst"),
        .CONTROL_BITS(5),
        .BUS_BITS(1)
    ) core (
        .controls({rst, sd, sclk, dc, cs}),
        .bus(sdo_pin),
        .finish(finish),
        .error_count(error_count),
        .warning_count(warning_count),
        .is_busy(is_busy),
        .finished(finished),
        .texts({first_error, row3, row2, row1, row0})
    );
endmodule

`resetall
