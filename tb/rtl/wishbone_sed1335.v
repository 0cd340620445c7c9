`default_nettype none

// Random Wishbone traffic into a G121C's text and graphics, on the 8080 bus.
module wishbone_sed1335 #(
    parameter integer CLK_HZ = 12_000_000
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        start,
    input  wire [31:0] seed,
    output wire        done,

    output wire       lcd_cs_n,
    output wire       lcd_a0,
    output wire       lcd_wr_n,
    output wire       lcd_rd_n,
    output wire       lcd_rst_n,
    output wire       lcd_inh,
    inout  wire [7:0] lcd_db
);
    wire wr_en, wr_ready, unused_e, unused_rw;
    wire [11:0] wr_addr;
    wire [7:0] wr_data;

    wishbone_harness #(
        .FRAME_BYTES(16 * 16 + 16 * 128), .USED_BITS(8'h7F), .REQUESTS(2000)
    ) harness (
        .clk(clk), .rst(rst), .start(start), .seed(seed), .done(done), .wr_en(wr_en),
        .wr_ready(wr_ready), .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(1'b0)
    );

    lcd_sed1335_frame #(
        .CLK_HZ(CLK_HZ)
    ) display (
        .clk(clk), .rst(rst), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .lcd_cs_n(lcd_cs_n), .lcd_a0(lcd_a0), .lcd_wr_n(lcd_wr_n),
        .lcd_rd_n(lcd_rd_n), .lcd_e(unused_e), .lcd_rw(unused_rw), .lcd_rst_n(lcd_rst_n),
        .lcd_inh(lcd_inh), .lcd_db(lcd_db)
    );
endmodule

`default_nettype wire
