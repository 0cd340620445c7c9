`default_nettype none

// A 32-bit Wishbone B4 slave for the write port of any frame buffer. The frame
// starts at word 0, little-endian and write-only; the status word follows it,
// read-only. Anything else is answered with ERR and changes nothing.
//
// STALL is high from a request through the clock of its answer, so a classic
// master, which holds STB for just that long, may ignore it. Dropping CYC
// cancels the answer, but a write that was taken is stored whole.
module lcd_wishbone #(
    parameter integer FRAME_BYTES = 1024,  // at least 5
    parameter integer ADR_BITS = $clog2((FRAME_BYTES + 3) / 4 + 1)  // or more, up to 30
) (
    input wire clk,
    input wire rst,

    input  wire                wb_cyc_i,
    input  wire                wb_stb_i,
    input  wire                wb_we_i,
    input  wire [ADR_BITS-1:0] wb_adr_i,  // counts words
    input  wire [         3:0] wb_sel_i,
    input  wire [        31:0] wb_dat_i,
    output wire [        31:0] wb_dat_o,
    output reg                 wb_stall_o = 1'b0,
    output wire                wb_ack_o,
    output wire                wb_err_o,

    output wire                           wr_en,
    input  wire                           wr_ready,
    output wire [$clog2(FRAME_BYTES)-1:0] wr_addr,
    output wire [                    7:0] wr_data,
    input  wire                           timed_out
);
    localparam integer WORD_BITS = $clog2(FRAME_BYTES) - 2;
    localparam integer WHOLE_WORDS = FRAME_BYTES / 4, STATUS_WORD = (FRAME_BYTES + 3) / 4;
    localparam [3:0] TAIL_LANES = ~(4'b1111 << FRAME_BYTES % 4);

    reg [WORD_BITS-1:0] word = 0;
    reg [31:0] data = 32'd0;
    reg [1:0] lane = 2'd0;
    reg [3:0] unwritten = 4'd0;  // bit 0 is the present lane
    reg allowed = 1'b0;
    reg awaited = 1'b0;
    reg answering = 1'b0;

    wire take = wb_cyc_i && wb_stb_i && !wb_stall_o;
    wire at_status = wb_adr_i == STATUS_WORD[ADR_BITS-1:0];
    wire at_tail = TAIL_LANES != 0 && wb_adr_i == WHOLE_WORDS[ADR_BITS-1:0];
    wire in_frame = at_tail ? (wb_sel_i & ~TAIL_LANES) == 0 : wb_adr_i < WHOLE_WORDS[ADR_BITS-1:0];
    wire lane_done = !wr_en || wr_ready;
    wire answer = answering && awaited && wb_cyc_i;

    assign wb_dat_o = {FRAME_BYTES[23:0], 7'd0, timed_out};
    assign wb_ack_o = answer && allowed;
    assign wb_err_o = answer && !allowed;
    assign wr_en = unwritten[0] && allowed;
    assign wr_addr = {word, lane};
    assign wr_data = data[8*lane+:8];

    always @(posedge clk)
        if (!wb_stall_o) begin
            word    <= wb_adr_i[WORD_BITS-1:0];
            data    <= wb_dat_i;
            allowed <= wb_we_i ? in_frame : at_status;
        end

    always @(posedge clk)
        if (rst || !wb_stall_o) begin
            unwritten <= !rst && take && wb_we_i ? wb_sel_i : 4'd0;
            lane      <= 2'd0;
        end else if (lane_done) begin
            unwritten <= unwritten >> 1;
            lane      <= lane + 1'b1;
        end

    always @(posedge clk) wb_stall_o <= !rst && !answering && (wb_stall_o || take);

    always @(posedge clk) awaited <= wb_cyc_i && (awaited || !wb_stall_o);

    always @(posedge clk)
        answering <= !rst && wb_stall_o && !answering && lane_done && unwritten[3:1] == 0;
endmodule

`default_nettype wire
