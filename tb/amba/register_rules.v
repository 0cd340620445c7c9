`default_nettype none

// The register map of docs/rtl.md, for a slave that carries out a request before it takes it.
// `broken` is high on a clock that loses, doubles, invents or changes a byte of the frame.
module register_rules #(
    parameter integer FRAME_BYTES = 78
) (
    input wire clk,
    input wire rst,

    input wire        write_offered,
    input wire        write_taken,
    input wire [31:0] write_address,
    input wire [ 3:0] strobes,
    input wire [31:0] data,
    input wire [31:0] read_address,

    input wire                           wr_en,
    input wire                           wr_ready,
    input wire [$clog2(FRAME_BYTES)-1:0] wr_addr,
    input wire [                    7:0] wr_data,
    input wire                           timed_out,

    output wire        write_refused,
    output wire        read_refused,
    output wire [31:0] status,
    output wire        broken
);
    localparam integer BITS = $clog2(FRAME_BYTES);

    reg [3:0] stored = 4'd0;
    reg stalled = 1'b0;
    reg [1:0] stalled_lane = 2'd0;

    wire [31:0] first = write_address & ~32'd3;
    wire [3:0] in_frame = {
        (first | 3) < FRAME_BYTES, (first | 2) < FRAME_BYTES, (first | 1) < FRAME_BYTES,
        first < FRAME_BYTES
    };
    wire [3:0] due = write_offered && !write_refused ? strobes : 4'd0;
    wire [1:0] lane = wr_addr[1:0];

    wire invented_or_doubled = wr_en && (!due[lane] || stored[lane] || write_taken);
    wire changed = wr_en && (wr_addr[BITS-1:2] != first[BITS-1:2] || wr_data != data[8*lane+:8]);
    wire lost = write_taken && stored != due;
    wire withdrawn = stalled && (!wr_en || lane != stalled_lane);

    assign write_refused = !in_frame[0] || (strobes & ~in_frame) != 0;
    assign read_refused = read_address >> 2 != (FRAME_BYTES + 3) / 4;
    assign status = FRAME_BYTES * 256 + {31'd0, timed_out};
    assign broken = invented_or_doubled || changed || lost || withdrawn;

    always @(posedge clk)
        if (rst || write_taken) stored <= 4'd0;
        else if (wr_en && wr_ready) stored[lane] <= 1'b1;

    always @(posedge clk) {stalled, stalled_lane} <= {!rst && wr_en && !wr_ready, lane};
endmodule

`default_nettype wire
