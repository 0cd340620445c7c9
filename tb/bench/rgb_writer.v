`default_nettype none

// Drives an 800x480 panel with a moving pattern, in which every pixel differs from the one before.
// The clock, of 33.3 MHz, is passed on as the pixel clock. So a pin changes on both of its edges.
module rgb_writer (
    input  wire       clk,
    input  wire       rst,
    output wire       lcd_pclk,
    output reg        lcd_de,
    output reg        lcd_hsync,
    output reg        lcd_vsync,
    output reg  [4:0] lcd_r,
    output reg  [5:0] lcd_g,
    output reg  [4:0] lcd_b
);
    localparam [10:0] HSYNC_END = 11'd20, LEFT = 11'd46, RIGHT = 11'd846, LAST_X = 11'd1055;
    localparam [9:0] VSYNC_END = 10'd10, TOP = 10'd23, BOTTOM = 10'd503, LAST_Y = 10'd524;

    reg [10:0] x;
    reg [ 9:0] y;
    reg [ 4:0] frame;

    wire is_visible = x >= LEFT && x < RIGHT && y >= TOP && y < BOTTOM;

    assign lcd_pclk = clk;

    always @(posedge clk)
        if (rst) {x, y, frame} <= 26'd0;
        else if (x != LAST_X) x <= x + 1'b1;
        else if (y != LAST_Y) {x, y} <= {11'd0, y + 1'b1};
        else {x, y, frame} <= {21'd0, frame + 1'b1};

    always @(posedge clk) begin
        lcd_hsync <= rst || x >= HSYNC_END;
        lcd_vsync <= rst || y >= VSYNC_END;
        lcd_de <= is_visible;
        {lcd_r, lcd_g, lcd_b} <= is_visible ? {x[9:5] + frame, y[8:3], x[4:0] ^ y[4:0]} : 16'd0;
    end
endmodule

`default_nettype wire
