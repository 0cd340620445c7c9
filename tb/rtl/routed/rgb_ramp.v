`default_nettype none

// The RGB timing generator with a picture that needs no memory, so that it fits a small FPGA.
module rgb_ramp #(
    parameter integer CLK_HZ = 27_000_000
) (
    input wire clk,
    input wire rst,

    output wire        lcd_pclk,
    output wire        lcd_de,
    output wire        lcd_hsync_n,
    output wire        lcd_vsync_n,
    output wire [15:0] lcd_data
);
    /* verilator lint_off UNUSEDSIGNAL */
    wire [9:0] x;
    wire [8:0] y;
    wire tick, visible, frame_ends;
    /* verilator lint_on UNUSEDSIGNAL */

    lcd_rgb #(
        .CLK_HZ(CLK_HZ)
    ) scan (
        .clk(clk), .rst(rst), .tick(tick), .visible(visible), .x(x), .y(y),
        .frame_ends(frame_ends), .colour({y[7:0], x[7:0]}), .lcd_pclk(lcd_pclk),
        .lcd_de(lcd_de), .lcd_hsync_n(lcd_hsync_n), .lcd_vsync_n(lcd_vsync_n), .lcd_data(lcd_data)
    );
endmodule

`default_nettype wire
