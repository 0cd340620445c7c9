`default_nettype none

// A 16x2 frame buffer on APB.
module apb_hd44780 #(
    parameter integer CLK_HZ = 12_000_000
) (
    input wire clk,
    input wire rst,

    input  wire        s_apb_psel,
    input  wire        s_apb_penable,
    input  wire        s_apb_pwrite,
    input  wire [11:0] s_apb_paddr,
    input  wire [ 3:0] s_apb_pstrb,
    input  wire [31:0] s_apb_pwdata,
    output wire [31:0] s_apb_prdata,
    output wire        s_apb_pready,
    output wire        s_apb_pslverr,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:0] lcd_db
);
    wire wr_en, wr_ready, timed_out;
    wire [4:0] wr_addr;
    wire [7:0] wr_data;

    lcd_apb #(
        .FRAME_BYTES(32), .ADDR_BITS(12)
    ) slave (
        .clk(clk), .rst(rst), .s_apb_psel(s_apb_psel), .s_apb_penable(s_apb_penable),
        .s_apb_pwrite(s_apb_pwrite), .s_apb_paddr(s_apb_paddr), .s_apb_pstrb(s_apb_pstrb),
        .s_apb_pwdata(s_apb_pwdata), .s_apb_prdata(s_apb_prdata), .s_apb_pready(s_apb_pready),
        .s_apb_pslverr(s_apb_pslverr), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .timed_out(timed_out)
    );

    lcd_hd44780_frame #(
        .CLK_HZ(CLK_HZ)
    ) display (
        .clk(clk), .rst(rst), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .timed_out(timed_out), .lcd_e(lcd_e), .lcd_rs(lcd_rs),
        .lcd_rw(lcd_rw), .lcd_db(lcd_db)
    );
endmodule

`default_nettype wire
