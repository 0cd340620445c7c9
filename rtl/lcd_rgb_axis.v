`default_nettype none

// Counts the pixels of a line, or the lines of a frame. The position is 0 at the
// first visible one, so the back porch before it counts up from -BACK.
module lcd_rgb_axis #(
    parameter integer SYNC  = 4,
    parameter integer BACK  = 43,  // includes SYNC
    parameter integer SIZE  = 480,
    parameter integer FRONT = 8  // at least 1
) (
    input wire clk,
    input wire advance,

    output reg [$clog2(BACK+SIZE+FRONT)-1:0] position = -BACK[$clog2(BACK+SIZE+FRONT)-1:0],
    output reg                               sync = 1'b1,
    output reg                               visible = 1'b0,
    output reg                               last = 1'b0
);
    localparam integer BITS = $clog2(BACK + SIZE + FRONT);
    localparam integer FIRST = -BACK, SYNC_END = SYNC - BACK - 1;
    localparam integer VISIBLE_END = SIZE - 1, BEFORE_LAST = SIZE + FRONT - 2;

    always @(posedge clk)
        if (advance) begin
            position <= last ? FIRST[BITS-1:0] : position + 1'b1;
            sync <= last || (sync && position != SYNC_END[BITS-1:0]);
            visible <= &position || (visible && position != VISIBLE_END[BITS-1:0]);
            last <= position == BEFORE_LAST[BITS-1:0];
        end
endmodule

`default_nettype wire
