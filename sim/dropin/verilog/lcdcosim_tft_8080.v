// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// An ST7735, ST7789 or ILI9341 on the 8080 bus.
module lcdcosim_tft_8080 #(
    parameter MODULE = "ili9341-240x320",
    parameter OPTIONS = "",
    parameter integer DB_BITS = 16  // or 8, for the top lines alone
) (
    input wire cs,  // selects the chip, active low; optional
    input wire dc,  // 0 for a command, 1 for its parameters and for pixels
    input wire wr,  // write strobe: a byte is taken as it rises
`ifdef VERILATOR
    input tri1 rd,  // read strobe: a byte is driven while it is low; optional
`else
    input wire rd,  // read strobe: a byte is driven while it is low; optional
`endif
`ifdef VERILATOR
    input tri1 rst,  // reset, active low; optional
`else
    input wire rst,  // reset, active low; optional
`endif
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
        .FAMILY("tft_8080"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("cs dc wr rd rst"),
        .CONTROL_BITS(5),
        .BUS_BITS(DB_BITS)
    ) core (
        .controls({rst, rd, wr, dc, cs}),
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
