`default_nettype none

// A G121C (128x128, on the 8080 bus) behind a text and a graphics frame buffer.
module g121c_demo #(
    parameter integer CLK_HZ = 12_000_000
) (
    input wire clk,
    input wire rst,

    input  wire        wr_en,
    output wire        wr_ready,
    input  wire [11:0] wr_addr,
    input  wire [ 7:0] wr_data,

    output wire       lcd_cs_n,
    output wire       lcd_a0,
    output wire       lcd_wr_n,
    output wire       lcd_rd_n,
    output wire       lcd_rst_n,
    output wire       lcd_inh,
    inout  wire [7:0] lcd_db
);
    wire unused_e, unused_rw;

    lcd_sed1335_frame #(
        .CLK_HZ(CLK_HZ),
        .BUS(8080),
        .WIDTH(128),
        .HEIGHT(128)
    ) display (
        .clk(clk),
        .rst(rst),
        .wr_en(wr_en),
        .wr_ready(wr_ready),
        .wr_addr(wr_addr),
        .wr_data(wr_data),
        .lcd_cs_n(lcd_cs_n),
        .lcd_a0(lcd_a0),
        .lcd_wr_n(lcd_wr_n),
        .lcd_rd_n(lcd_rd_n),
        .lcd_e(unused_e),
        .lcd_rw(unused_rw),
        .lcd_rst_n(lcd_rst_n),
        .lcd_inh(lcd_inh),
        .lcd_db(lcd_db)
    );
endmodule

`default_nettype wire
