`default_nettype none

// Scans a parallel RGB panel: names each pixel in turn, and puts the colour that
// comes back on the pins, with DE and both syncs. The pins change as PCLK rises,
// half a period away from the fall that samples them.
//
//             |<-- H_BACK -->|<--- WIDTH --->|<- H_FRONT ->|
//   hsync_n  ^\_H_SYNC_/^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^\__
//   de       ________________/^^^^^^^^^^^^^^^\________________
//
// A frame is the same in lines, and VSYNC moves as HSYNC falls. A panel must be
// scanned for ever, so rst does not touch the timing: it blacks out the rest of
// the frame. The defaults are typical of 480x272 panels, or of 800x480 if wider.
module lcd_rgb #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer WIDTH = 480,
    parameter integer HEIGHT = WIDTH > 480 ? 480 : 272,
    parameter integer COLOUR_BITS = 16,
    parameter integer LATENCY = 0,  // ticks from x and y to their colour
    parameter integer MAX_PCLK_HZ = WIDTH > 480 ? 46_800_000 : 12_000_000,
    parameter integer H_SYNC = 4,
    parameter integer H_BACK = WIDTH > 480 ? 46 : 43,  // includes the pulse
    parameter integer H_FRONT = WIDTH > 480 ? 210 : 8,
    parameter integer V_SYNC = 4,
    parameter integer V_BACK = WIDTH > 480 ? 23 : 12,
    parameter integer V_FRONT = WIDTH > 480 ? 22 : 8
) (
    input wire clk,
    input wire rst,

    // tick is high for the last clock of each pixel: the rest change, and colour is read, as it ends.
    output wire                                     tick,
    output wire                                     visible,  // x and y are on the glass
    output wire [ $clog2(H_BACK+WIDTH+H_FRONT)-1:0] x,
    output wire [$clog2(V_BACK+HEIGHT+V_FRONT)-1:0] y,
    output wire                                     frame_ends,  // one clock, as VSYNC is about to fall
    input  wire [                  COLOUR_BITS-1:0] colour,

    output wire                   lcd_pclk,
    output reg                    lcd_de = 1'b0,
    output reg                    lcd_hsync_n = 1'b1,
    output reg                    lcd_vsync_n = 1'b1,
    output reg  [COLOUR_BITS-1:0] lcd_data = 0
);
    wire x_visible, y_visible, hsync, vsync, last_column, last_line;

    assign visible = x_visible && y_visible;
    assign frame_ends = tick && last_column && last_line;

    lcd_rgb_clock #(
        .DIVISOR((CLK_HZ - 1) / MAX_PCLK_HZ + 1)
    ) pixel_clock (
        .clk (clk),
        .tick(tick),
        .pclk(lcd_pclk)
    );

    lcd_rgb_axis #(
        .SYNC(H_SYNC), .BACK(H_BACK), .SIZE(WIDTH), .FRONT(H_FRONT)
    ) columns (
        .clk(clk),
        .advance(tick),
        .position(x),
        .sync(hsync),
        .visible(x_visible),
        .last(last_column)
    );

    lcd_rgb_axis #(
        .SYNC(V_SYNC), .BACK(V_BACK), .SIZE(HEIGHT), .FRONT(V_FRONT)
    ) lines (
        .clk(clk),
        .advance(tick && last_column),
        .position(y),
        .sync(vsync),
        .visible(y_visible),
        .last(last_line)
    );

    // DE and the syncs wait for as many ticks as the colour takes.
    wire [3*LATENCY+2:0] delayed;

    assign delayed[2:0] = {visible, hsync, vsync};

    genvar stage;
    generate
        for (stage = 0; stage < LATENCY; stage = stage + 1) begin : delay
            reg [2:0] held = 3'b000;
            always @(posedge clk) if (tick) held <= delayed[3*stage+:3];
            assign delayed[3*stage+3+:3] = held;
        end
    endgenerate

    wire [2:0] due = delayed[3*LATENCY+:3];
    reg showing = 1'b0;

    always @(posedge clk) showing <= !rst && (showing || !y_visible);

    always @(posedge clk)
        if (tick) begin
            {lcd_de, lcd_hsync_n, lcd_vsync_n} <= {due[2], ~due[1:0]};
            lcd_data <= due[2] && showing ? colour : {COLOUR_BITS{1'b0}};
        end
endmodule

`default_nettype wire
