// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// An SSD1306 OLED on I2C, with its pull-up resistors.
module lcdcosim_ssd1306_i2c #(
    parameter MODULE = "ssd1306-128x64",
    parameter OPTIONS = ""
) (
    input tri1 scl,  // the I2C clock
    inout wire sda,  // the I2C data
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

    pullup (sda);

    lcdcosim_core #(
        .FAMILY("ssd1306_i2c"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("scl rst"),
        .CONTROL_BITS(2),
        .BUS_BITS(1)
    ) core (
        .controls({rst, scl}),
        .bus(sda),
        .finish(finish),
        .error_count(error_count),
        .warning_count(warning_count),
        .is_busy(is_busy),
        .finished(finished),
        .texts({first_error, row3, row2, row1, row0})
    );
endmodule

`resetall
