`default_nettype none

// An SSD1603 frame buffer that fails once it has sent or updated more than it should.
module ssd1603_counted #(
    parameter integer CLK_HZ = 1_000_000,
    parameter integer MAX_DATA_BYTES = 0,
    parameter integer MAX_UPDATES = 0
) (
    input wire clk,
    input wire rst,

    input  wire       wr_en,
    output wire       wr_ready,
    input  wire [9:0] wr_addr,
    input  wire [7:0] wr_data,

    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output wire lcd_rst_n,
    input  wire lcd_busy
);
    wire updating, timed_out;
    reg last_cs_n = 1'b1, last_updating = 1'b0;
    integer data_bytes = 0, updates = 0;

    lcd_ssd1603_frame #(
        .CLK_HZ(CLK_HZ)
    ) display (
        .clk(clk), .rst(rst), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .temperature(8'sd60), .updating(updating), .timed_out(timed_out),
        .lcd_cs_n(lcd_cs_n), .lcd_dc(lcd_dc), .lcd_sclk(lcd_sclk), .lcd_sd(lcd_sd),
        .lcd_rst_n(lcd_rst_n), .lcd_busy(lcd_busy)
    );

    always @(posedge clk) begin
        {last_cs_n, last_updating} <= {lcd_cs_n, updating};
        if (last_cs_n && !lcd_cs_n && lcd_dc) data_bytes <= data_bytes + 1;
        if (updating && !last_updating) updates <= updates + 1;
        if (data_bytes > MAX_DATA_BYTES || updates > MAX_UPDATES || timed_out)
            $fatal(1, "%0d bytes, %0d updates, timed_out %b", data_bytes, updates, timed_out);
    end
endmodule

`default_nettype wire
