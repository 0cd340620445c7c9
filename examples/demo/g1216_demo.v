`default_nettype none

// A G1216 (128x64, selects active low) behind a frame buffer.
module g1216_demo #(
    parameter integer CLK_HZ = 12_000_000
) (
    input wire clk,
    input wire rst,

    input  wire       wr_en,
    output wire       wr_ready,
    input  wire [9:0] wr_addr,
    input  wire [7:0] wr_data,
    output wire       timed_out,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    output wire       lcd_cs1,
    output wire       lcd_cs2,
    output wire       lcd_rst_n,
    inout  wire [7:0] lcd_db
);
    lcd_ks0108_frame #(
        .CLK_HZ(CLK_HZ),
        .CHIPS(2),
        .CS_ACTIVE(0)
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
        .lcd_cs({lcd_cs2, lcd_cs1}),
        .lcd_rst_n(lcd_rst_n),
        .lcd_db(lcd_db)
    );
endmodule

`default_nettype wire
