`default_nettype none

// Random Wishbone traffic into a 20x4 frame buffer.
module wishbone_hd44780 #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer FRAME_BYTES = 80,
    parameter integer CLASSIC = 0
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        start,
    input  wire [31:0] seed,
    output wire        done,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    inout  wire [7:0] lcd_db
);
    wire wr_en, wr_ready, timed_out;
    wire [6:0] wr_addr;
    wire [7:0] wr_data;

    wishbone_harness #(
        .FRAME_BYTES(FRAME_BYTES), .BLANK(" "), .CLASSIC(CLASSIC)
    ) harness (
        .clk(clk), .rst(rst), .start(start), .seed(seed), .done(done), .wr_en(wr_en),
        .wr_ready(wr_ready), .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(timed_out)
    );

    lcd_hd44780_frame #(
        .CLK_HZ(CLK_HZ), .COLUMNS(20), .ROWS(4)
    ) display (
        .clk(clk), .rst(rst), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .timed_out(timed_out), .lcd_e(lcd_e), .lcd_rs(lcd_rs),
        .lcd_rw(lcd_rw), .lcd_db(lcd_db)
    );
endmodule

`default_nettype wire
