`default_nettype none

// A G121C frame buffer that fails once it has sent more than it should after
// start-up, which ends as INH rises.
module sed1335_counted #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer MAX_WRITES = 0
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
    reg last_wr_n = 1'b1;
    integer writes = 0;

    lcd_sed1335_frame #(
        .CLK_HZ(CLK_HZ)
    ) display (
        .clk(clk), .rst(rst), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .lcd_cs_n(lcd_cs_n), .lcd_a0(lcd_a0), .lcd_wr_n(lcd_wr_n),
        .lcd_rd_n(lcd_rd_n), .lcd_e(unused_e), .lcd_rw(unused_rw), .lcd_rst_n(lcd_rst_n),
        .lcd_inh(lcd_inh), .lcd_db(lcd_db)
    );

    always @(posedge clk) begin
        last_wr_n <= lcd_wr_n;
        if (lcd_inh && lcd_wr_n && !last_wr_n) writes <= writes + 1;
        if (writes > MAX_WRITES) $fatal(1, "sent %0d bytes", writes);
    end
endmodule

`default_nettype wire
