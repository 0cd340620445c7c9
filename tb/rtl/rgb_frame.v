`default_nettype none

// The RGB timing generator in front of a memory of RGB565 pixels, high byte first.
// It fails if the generator's frames are not WIDTH x HEIGHT pixels in reading order.
module rgb_frame #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer WIDTH = 480,
    parameter integer HEIGHT = 272,
    parameter integer LATENCY = 1  // 0 to 2
) (
    input wire clk,
    input wire rst,

    input wire                              wr_en,
    input wire [$clog2(2*WIDTH*HEIGHT)-1:0] wr_addr,
    input wire [                       7:0] wr_data,

    output wire        lcd_pclk,
    output wire        lcd_de,
    output wire        lcd_hsync_n,
    output wire        lcd_vsync_n,
    output wire [15:0] lcd_data
);
    localparam integer X_BITS = WIDTH > 480 ? 11 : 10, Y_BITS = WIDTH > 480 ? 10 : 9;

    reg [7:0] frame[0:2*WIDTH*HEIGHT-1];
    reg [31:0] pipeline = 0;
    integer pixels = 0, address;

    wire tick, visible, frame_ends;
    wire [X_BITS-1:0] x;
    wire [Y_BITS-1:0] y;
    wire [31:0] index = y * WIDTH + {{(32 - X_BITS) {1'b0}}, x};

    // White off the glass, which the generator must not let through.
    wire [15:0] pixel = visible ? {frame[2*index], frame[2*index+1]} : 16'hFFFF;
    wire [15:0] colour = LATENCY == 0 ? pixel : LATENCY == 1 ? pipeline[15:0] : pipeline[31:16];

    initial for (address = 0; address < 2 * WIDTH * HEIGHT; address = address + 1) frame[address] = 8'h00;

    always @(posedge clk) if (wr_en) frame[wr_addr] <= wr_data;

    always @(posedge clk) if (tick) pipeline <= {pipeline[15:0], pixel};

    always @(posedge clk)
        if (frame_ends) begin
            if (pixels != WIDTH * HEIGHT) $fatal(1, "a frame ended after %0d pixels", pixels);
            pixels <= 0;
        end else if (tick && visible) begin
            if (index != pixels) $fatal(1, "pixel %0d was named (%0d, %0d)", pixels, x, y);
            pixels <= pixels + 1;
        end

    always @(posedge clk) if (!lcd_de && lcd_data != 0) $fatal(1, "the blanking is not black");

    lcd_rgb #(
        .CLK_HZ(CLK_HZ), .WIDTH(WIDTH), .LATENCY(LATENCY)
    ) scan (
        .clk(clk), .rst(rst), .tick(tick), .visible(visible), .x(x), .y(y),
        .frame_ends(frame_ends), .colour(colour), .lcd_pclk(lcd_pclk),
        .lcd_de(lcd_de), .lcd_hsync_n(lcd_hsync_n), .lcd_vsync_n(lcd_vsync_n), .lcd_data(lcd_data)
    );
endmodule

`default_nettype wire
