`default_nettype none

// Random Wishbone traffic into a 128x64 frame buffer.
module wishbone_ks0108 #(
    parameter integer CLK_HZ = 12_000_000
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        start,
    input  wire [31:0] seed,
    output wire        done,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    output wire [1:0] lcd_cs,
    output wire       lcd_rst_n,
    inout  wire [7:0] lcd_db
);
    wire wr_en, wr_ready, timed_out;
    wire [9:0] wr_addr;
    wire [7:0] wr_data;

    wishbone_harness #(
        .FRAME_BYTES(1024), .REQUESTS(2000)
    ) harness (
        .clk(clk), .rst(rst), .start(start), .seed(seed), .done(done), .wr_en(wr_en),
        .wr_ready(wr_ready), .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(timed_out)
    );

    lcd_ks0108_frame #(
        .CLK_HZ(CLK_HZ)
    ) display (
        .clk(clk), .rst(rst), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .timed_out(timed_out), .lcd_e(lcd_e), .lcd_rs(lcd_rs),
        .lcd_rw(lcd_rw), .lcd_cs(lcd_cs), .lcd_rst_n(lcd_rst_n), .lcd_db(lcd_db)
    );
endmodule

`default_nettype wire
