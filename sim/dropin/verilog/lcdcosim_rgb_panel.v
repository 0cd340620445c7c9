// Written by `make generated`, from the chip's port table.
`timescale 1ps / 1ps

// A parallel RGB panel.
module lcdcosim_rgb_panel #(
    parameter MODULE = "rgb-480x272",
    parameter OPTIONS = "",
    parameter integer R_BITS = 8,
    parameter integer G_BITS = 8,
    parameter integer B_BITS = 8
) (
    input wire pclk,  // the pixel clock: the pins are sampled as it falls
    input wire de,  // high in each visible pixel; optional
`ifdef VERILATOR
    input tri1 hsync,  // starts a line, active low; optional
`else
    input wire hsync,  // starts a line, active low; optional
`endif
`ifdef VERILATOR
    input tri1 vsync,  // starts a frame, active low; optional
`else
    input wire vsync,  // starts a frame, active low; optional
`endif
    input wire [R_BITS-1:0] r,  // red, 8 bits; fewer go on the top pins
    input wire [G_BITS-1:0] g,  // green, 8 bits; fewer go on the top pins
    input wire [B_BITS-1:0] b,  // blue, 8 bits; fewer go on the top pins
`ifdef VERILATOR
    input tri1 disp,  // low for standby; optional
`else
    input wire disp,  // low for standby; optional
`endif
`ifdef VERILATOR
    input tri1 bl  // the backlight, which is not judged; optional
`else
    input wire bl  // the backlight, which is not judged; optional
`endif
);
    // For the testbench, by hierarchical name: see docs/testbench.md.
    /* verilator lint_off UNUSEDSIGNAL */
    reg finish = 0;
    wire signed [31:0] error_count, warning_count;
    wire is_busy, finished;
    wire [2047:0] row0, row1, row2, row3, first_error;
    /* verilator lint_on UNUSEDSIGNAL */

    /* verilator lint_off UNUSEDSIGNAL */
    wire [8*R_BITS-1:0] r_repeated = {8{r}};
    /* verilator lint_on UNUSEDSIGNAL */

    /* verilator lint_off UNUSEDSIGNAL */
    wire [8*G_BITS-1:0] g_repeated = {8{g}};
    /* verilator lint_on UNUSEDSIGNAL */

    /* verilator lint_off UNUSEDSIGNAL */
    wire [8*B_BITS-1:0] b_repeated = {8{b}};
    /* verilator lint_on UNUSEDSIGNAL */

    wire unused_bus;

    lcdcosim_core #(
        .FAMILY("rgb_panel"),
        .MODULE(MODULE),
        .OPTIONS(OPTIONS),
        .CONTROL_NAMES("pclk de hsync vsync r r r r r r r r g g g g g g g g b b b b b b b b disp bl"),
        .CONTROL_BITS(30),
        .BUS_BITS(1)
    ) core (
        .controls({bl, disp, b_repeated[8*B_BITS-1-:8], g_repeated[8*G_BITS-1-:8], r_repeated[8*R_BITS-1-:8], vsync, hsync, de, pclk}),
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
