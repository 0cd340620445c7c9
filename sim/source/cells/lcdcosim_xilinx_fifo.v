// A core from Xilinx's FIFO Generator. A word that falls through is there two clocks later, and then
// the FIFO holds two more. With two clocks it holds one fewer, and a pointer takes STAGES + 2
// clocks to reach the other side. A write when full and a read when empty do nothing.
module lcdcosim_xilinx_fifo #(
    parameter integer WIDTH = 1, DEPTH = 16, TWO_CLOCKS = 0, FALLS_THROUGH = 0, FULL_AT = 14,
        EMPTY_AT = 2, STAGES = 2,
    parameter [WIDTH-1:0] FIRST = 0
) (
    input wire write_clock, read_clock, async_reset, sync_reset, wr_en, rd_en,
    input wire [WIDTH-1:0] din,
    output wire [WIDTH-1:0] dout,
    output wire [$clog2(DEPTH):0] written_count, read_count,
    output wire full, almost_full, empty, almost_empty, valid,
    output reg prog_full = 1'b0,
    output reg prog_empty = 1'b1,
    output reg wr_ack = 1'b0,
    output reg overflow = 1'b0,
    output reg underflow = 1'b0
);
    localparam integer BITS = $clog2(DEPTH) + 1, ROOM = DEPTH + 2 * FALLS_THROUGH - TWO_CLOCKS;
    localparam integer CROSSING = TWO_CLOCKS * (STAGES + 2);
    localparam [WIDTH+BITS+2:0] CLEARED = {FIRST, 1'b1, {BITS + 2{1'b0}}};

    reg [WIDTH-1:0] words[0:(1<<BITS)-1];
    reg [WIDTH-1:0] last_read = FIRST;
    reg [BITS-1:0] written = 0, taken = 0;
    reg has_read = 1'b0;
    wire [BITS-1:0] written_seen, taken_seen;
    wire writes = wr_en && !full, reads = rd_en && !empty;

    lcdcosim_pipeline #(.WIDTH(BITS), .STAGES(CROSSING + 2 * FALLS_THROUGH)) to_reader (
        .clock(read_clock), .enable(1'b1), .sync_clear(sync_reset), .async_clear(async_reset),
        .d(written), .q(written_seen));
    lcdcosim_pipeline #(.WIDTH(BITS), .STAGES(CROSSING)) to_writer (.clock(write_clock),
        .enable(1'b1), .sync_clear(sync_reset), .async_clear(async_reset), .d(taken),
        .q(taken_seen));

    always @(posedge write_clock) if (writes) words[written] <= din;

    always @(posedge write_clock or posedge async_reset)
        if (async_reset) {written, prog_full, wr_ack, overflow} <= 0;
        else if (sync_reset) {written, prog_full, wr_ack, overflow} <= 0;
        else begin
            if (writes) written <= written + 1'b1;
            {prog_full, wr_ack, overflow} <= {written_count >= FULL_AT, writes, wr_en && full};
        end

    always @(posedge read_clock or posedge async_reset)
        if (async_reset) {last_read, prog_empty, taken, has_read, underflow} <= CLEARED;
        else if (sync_reset) {last_read, prog_empty, taken, has_read, underflow} <= CLEARED;
        else begin
            if (reads) {taken, last_read} <= {taken + 1'b1, words[taken]};
            {prog_empty, has_read, underflow} <= {read_count <= EMPTY_AT, reads, rd_en && empty};
        end

    assign written_count = written - taken_seen;
    assign read_count = written_seen - taken;
    assign {full, almost_full} = {written_count >= ROOM, written_count >= ROOM - 1};
    assign {empty, almost_empty} = {read_count == 0, read_count <= 1};
    assign valid = FALLS_THROUGH ? !empty : has_read;
    assign dout = FALLS_THROUGH && !empty ? words[taken] : last_read;
endmodule
