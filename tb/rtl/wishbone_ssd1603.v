`default_nettype none

// Random Wishbone traffic into a G1206's frame buffer.
module wishbone_ssd1603 #(
    parameter integer CLK_HZ = 1_000_000
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        start,
    input  wire [31:0] seed,
    output wire        done,

    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output wire lcd_rst_n,
    input  wire lcd_busy
);
    wire wr_en, wr_ready, timed_out, unused_updating;
    wire [9:0] wr_addr;
    wire [7:0] wr_data;

    wishbone_harness #(
        .FRAME_BYTES(1024), .REQUESTS(2000)
    ) harness (
        .clk(clk), .rst(rst), .start(start), .seed(seed), .done(done), .wr_en(wr_en),
        .wr_ready(wr_ready), .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(timed_out)
    );

    lcd_ssd1603_frame #(
        .CLK_HZ(CLK_HZ)
    ) display (
        .clk(clk), .rst(rst), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .temperature(8'sd25), .updating(unused_updating),
        .timed_out(timed_out), .lcd_cs_n(lcd_cs_n), .lcd_dc(lcd_dc), .lcd_sclk(lcd_sclk),
        .lcd_sd(lcd_sd), .lcd_rst_n(lcd_rst_n), .lcd_busy(lcd_busy)
    );
endmodule

`default_nettype wire
