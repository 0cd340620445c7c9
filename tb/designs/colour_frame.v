// A frame buffer of 8 by 4 pixels, which is sent to an ST7789 over and over.
// While `stuck` is high, pixel 11 loses its red.
module colour_frame (
    input clk,
    input stuck,
    input write,
    input [4:0] address,
    input [23:0] colour,  // red on top
    input [15:0] pixel,   // the same, in RGB565; only one of the two is used
    output lcd_cs_n,
    output lcd_dc,
    output lcd_sclk,
    output lcd_sd,
    output lcd_rst_n
);
    reg [15:0] frame[0:31];
    reg [4:0] next = 0;
    wire ready, unused_ready;
    wire [7:0] unused_colour = {colour[18:16], colour[9:8], colour[2:0]};
    integer i;

    initial for (i = 0; i < 32; i = i + 1) frame[i] = 0;

    always @(posedge clk) begin
        if (write) frame[address] <= pixel | {colour[23:19], colour[15:10], colour[7:3]};
        if (ready) next <= next + 1;
    end

    lcd_dcs #(
        .CLK_HZ(1_000_000), .CHIP(7789), .WIDTH(8), .HEIGHT(4), .MADCTL(0), .INVERTED(1)
    ) master (
        .clk(clk), .rst(1'b0),
        .window_valid(1'b0), .window_ready(unused_ready), .window_left(9'd0), .window_top(9'd0),
        .window_right(9'd0), .window_bottom(9'd0),
        .pixel_valid(1'b1), .pixel_ready(ready),
        .pixel_data(frame[next] & (stuck && next == 11 ? 16'h07FF : 16'hFFFF)),
        .lcd_cs_n(lcd_cs_n), .lcd_dc(lcd_dc), .lcd_sclk(lcd_sclk), .lcd_sd(lcd_sd),
        .lcd_rst_n(lcd_rst_n)
    );
endmodule
