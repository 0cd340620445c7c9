`default_nettype none

// Holds a frame of RUNS runs of RUN_LENGTH bytes, and hands out each byte whose
// value has changed. A run is what a chip takes without a new address.
//
// The writer and the scan take turns, four clocks a round:
//
//   FETCH   read the byte and the dirty bit under the scan
//   ACCEPT  accept a write, and read the byte that it replaces
//   STEP    hand out a dirty byte and clear its bit, or move the scan on
//   UPDATE  store the write; set its dirty bit if the byte differs
//
// No write falls between FETCH and the clear, so none is lost, and neither
// memory is read and written in one clock. rst fills the frame with BLANK and
// marks it clean: the master blanks the display.
module lcd_frame_store #(
    parameter integer RUNS = 16,
    parameter integer RUN_LENGTH = 64,  // at least 2
    parameter [7:0] BLANK = 8'h00
) (
    input wire clk,
    input wire rst,

    input  wire                               wr_en,
    output wire                               wr_ready,
    input  wire [$clog2(RUNS*RUN_LENGTH)-1:0] wr_addr,  // past the frame: dropped
    input  wire [                        7:0] wr_data,

    output reg                                    out_valid = 1'b0,
    input  wire                                   out_ready,
    output reg  [$clog2(RUNS > 1 ? RUNS : 2)-1:0] out_run = 0,
    output reg  [         $clog2(RUN_LENGTH)-1:0] out_offset = 0,
    output reg                                    out_follows = 1'b0,  // next in the last byte's run
    output reg  [                            7:0] out_data = 8'h00
);
    localparam integer SIZE = RUNS * RUN_LENGTH;
    localparam integer ADDRESS_BITS = $clog2(SIZE);
    localparam integer RUN_BITS = $clog2(RUNS > 1 ? RUNS : 2);
    localparam integer OFFSET_BITS = $clog2(RUN_LENGTH);
    localparam [RUN_BITS-1:0] LAST_RUN = RUNS[RUN_BITS-1:0] - 1'b1;
    localparam [OFFSET_BITS-1:0] LAST_OFFSET = RUN_LENGTH[OFFSET_BITS-1:0] - 1'b1;
    localparam integer FILL = 0, FETCH = 1, ACCEPT = 2, STEP = 3, UPDATE = 4;

    reg [7:0] frame[0:SIZE-1];
    reg dirty[0:SIZE-1];
    reg [7:0] frame_read;
    reg dirty_read;

    reg [UPDATE:FILL] turn = 1 << FILL;  // one-hot
    reg [ADDRESS_BITS-1:0] scan = 0;
    reg run_ends = 1'b0;
    reg frame_ends = 1'b0;
    reg hand_out = 1'b0;
    reg handed_out = 1'b0;
    reg accepted = 1'b0;
    reg [ADDRESS_BITS-1:0] write_addr = 0;
    reg [7:0] write_data = 8'h00;
    reg [7:0] replaced = 8'h00;

    wire advance = turn[FILL] || (turn[STEP] && !hand_out && !out_valid);
    wire writing = turn[UPDATE] && accepted;
    wire differs = write_data != replaced;
    wire [ADDRESS_BITS-1:0] changed_addr = turn[UPDATE] ? write_addr : scan;
    wire [ADDRESS_BITS-1:0] read_addr = turn[ACCEPT] ? wr_addr : scan;

    assign wr_ready = turn[ACCEPT] && !rst;

    always @(posedge clk)
        if (rst) turn <= 1 << FILL;
        else if (!turn[FILL]) turn <= {turn[STEP:FETCH], turn[UPDATE], 1'b0};
        else if (frame_ends) turn <= 1 << FETCH;

    always @(posedge clk)
        if (turn[ACCEPT]) begin
            accepted   <= wr_en && {1'b0, wr_addr} < SIZE[ADDRESS_BITS:0];
            write_addr <= wr_addr;
            write_data <= wr_data;
        end

    // A large frame's read has no time left for the compare.
    always @(posedge clk) replaced <= frame_read;

    always @(posedge clk)
        if (turn[FILL] || writing) frame[changed_addr] <= turn[FILL] ? BLANK : write_data;
        else frame_read <= frame[read_addr];

    always @(posedge clk)
        if (turn[FILL] || hand_out || (writing && differs)) dirty[changed_addr] <= turn[UPDATE];
        else dirty_read <= dirty[scan];

    always @(posedge clk) hand_out <= !rst && turn[ACCEPT] && dirty_read && !handed_out;

    always @(posedge clk)
        if (rst) begin
            scan       <= 0;
            out_run    <= 0;
            out_offset <= 0;
            run_ends   <= 1'b0;
            frame_ends <= 1'b0;
        end else if (advance) begin
            scan       <= frame_ends ? 0 : scan + 1'b1;
            out_offset <= run_ends ? 0 : out_offset + 1'b1;
            run_ends   <= out_offset == LAST_OFFSET - 1'b1;
            frame_ends <= out_offset == LAST_OFFSET - 1'b1 && out_run == LAST_RUN;
            if (run_ends) out_run <= frame_ends ? 0 : out_run + 1'b1;
        end

    always @(posedge clk)
        if (rst || advance) handed_out <= 1'b0;
        else if (hand_out) handed_out <= 1'b1;

    always @(posedge clk) if (advance) out_follows <= handed_out && !run_ends;

    always @(posedge clk) if (turn[ACCEPT] && !handed_out) out_data <= frame_read;

    always @(posedge clk) out_valid <= !rst && (hand_out || (out_valid && !out_ready));
endmodule

`default_nettype wire
