`default_nettype none

// Streams one picture to a 240x240 ST7789. It needs no window: the first is the whole glass.
module st7789_demo #(
    parameter integer CLK_HZ = 12_000_000
) (
    input wire clk,
    input wire rst,

    output wire lcd_cs_n,
    output wire lcd_dc,
    output wire lcd_sclk,
    output wire lcd_sd,
    output wire lcd_rst_n
);
    localparam integer SIZE = 240;

    reg [7:0] x = 8'd0, y = 8'd0;

    wire pixel_valid = y != SIZE[7:0];
    wire row_ends = x == SIZE[7:0] - 1'b1;
    wire pixel_ready, unused_window_ready;
    wire [15:0] pixel;

    always @(posedge clk)
        if (rst) {x, y} <= 0;
        else if (pixel_valid && pixel_ready) begin
            x <= row_ends ? 8'd0 : x + 1'b1;
            if (row_ends) y <= y + 1'b1;
        end

    sunset picture (.x(x), .y(y), .rgb565(pixel));

    lcd_dcs #(
        .CLK_HZ(CLK_HZ),
        .CHIP(7789),
        .WIDTH(SIZE),
        .HEIGHT(SIZE),
        .MADCTL('h00),
        .INVERTED(1)
    ) display (
        .clk(clk),
        .rst(rst),
        .window_valid(1'b0),
        .window_ready(unused_window_ready),
        .window_left(9'd0),
        .window_top(9'd0),
        .window_right(9'd0),
        .window_bottom(9'd0),
        .pixel_valid(pixel_valid),
        .pixel_ready(pixel_ready),
        .pixel_data(pixel),
        .lcd_cs_n(lcd_cs_n),
        .lcd_dc(lcd_dc),
        .lcd_sclk(lcd_sclk),
        .lcd_sd(lcd_sd),
        .lcd_rst_n(lcd_rst_n)
    );
endmodule

`default_nettype wire
