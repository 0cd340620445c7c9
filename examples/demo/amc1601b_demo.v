`default_nettype none

// An AMC1601B (16x1) behind a frame buffer.
module amc1601b_demo #(
    parameter integer CLK_HZ = 12_000_000
) (
    input wire clk,
    input wire rst,

    input  wire       wr_en,
    output wire       wr_ready,
    input  wire [3:0] wr_addr,
    input  wire [7:0] wr_data,
    output wire       timed_out,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:0] lcd_db
);
    lcd_hd44780_frame #(
        .CLK_HZ(CLK_HZ),
        .COLUMNS(16),
        .ROWS(1)
    ) display (
        .clk(clk),
        .rst(rst),
        .wr_en(wr_en),
        .wr_ready(wr_ready),
        .wr_addr(wr_addr),
        .wr_data(wr_data),
        .timed_out(timed_out),
        .lcd_e(lcd_e),
        .lcd_rs(lcd_rs),
        .lcd_rw(lcd_rw),
        .lcd_db(lcd_db)
    );
endmodule

`default_nettype wire
