`default_nettype none

// A KS0108 module as a memory: byte page * width + x holds eight rows of
// column x, bit 0 on top. Only changed bytes go to the module.
module lcd_ks0108_frame #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer CHIPS = 2,  // 64 columns each
    parameter integer FOLDED = 0,  // 1, with one chip: 128x32, pages 4..7 on the right
    parameter integer CS_ACTIVE = 0,
    parameter integer POLL = 1
) (
    input wire clk,
    input wire rst,

    input  wire                         wr_en,
    output wire                         wr_ready,
    input  wire [$clog2(512*CHIPS)-1:0] wr_addr,
    input  wire [                  7:0] wr_data,
    output wire                         timed_out,

    output wire             lcd_e,
    output wire             lcd_rs,
    output wire             lcd_rw,
    output wire [CHIPS-1:0] lcd_cs,
    output wire             lcd_rst_n,
    inout  wire [      7:0] lcd_db
);
    localparam integer RUNS = 8 * CHIPS;
    localparam [1:0] LOOK = 2'd0, PAGE = 2'd1, COLUMN = 2'd2, DATA = 2'd3;

    reg [1:0] step = LOOK;
    reg [1:0] chip = 2'd0;
    reg [2:0] page = 3'd0;

    wire changed, follows, req_ready, db_oe, unused_rsp_valid;
    wire [$clog2(RUNS)-1:0] run;
    wire [5:0] column;
    wire [7:0] pixels, db_o, db_i, unused_rsp_data;

    // A table, so that three chips need no divider.
    wire [4:0] chip_and_page[0:RUNS-1];

    genvar r;
    generate
        for (r = 0; r < RUNS; r = r + 1) begin : place
            localparam integer CHIP = r % CHIPS;
            localparam integer CHIP_PAGE = FOLDED != 0 ? r / 2 + 4 * (r % 2) : r / CHIPS;
            assign chip_and_page[r] = {CHIP[1:0], CHIP_PAGE[2:0]};
        end
    endgenerate

    always @(posedge clk) {chip, page} <= chip_and_page[run];

    always @(posedge clk)
        if (rst || !changed) step <= LOOK;
        else if (step == LOOK) step <= follows ? DATA : PAGE;
        else if (req_ready) step <= step + 1'b1;

    lcd_frame_store #(
        .RUNS(RUNS),
        .RUN_LENGTH(64),
        .BLANK(8'h00)
    ) store (
        .clk(clk),
        .rst(rst),
        .wr_en(wr_en),
        .wr_ready(wr_ready),
        .wr_addr(wr_addr),
        .wr_data(wr_data),
        .out_valid(changed),
        .out_ready(step == DATA && req_ready),
        .out_run(run),
        .out_offset(column),
        .out_follows(follows),
        .out_data(pixels)
    );

    lcd_ks0108 #(
        .CLK_HZ(CLK_HZ),
        .CHIPS(CHIPS),
        .CS_ACTIVE(CS_ACTIVE),
        .POLL(POLL)
    ) master (
        .clk(clk),
        .rst(rst),
        .req_valid(step != LOOK),
        .req_ready(req_ready),
        .req_chip(chip),
        .req_rs(step == DATA),
        .req_read(1'b0),
        .req_data(step == PAGE ? {5'b10111, page} : step == COLUMN ? {2'b01, column} : pixels),
        .rsp_valid(unused_rsp_valid),
        .rsp_data(unused_rsp_data),
        .timed_out(timed_out),
        .lcd_e(lcd_e),
        .lcd_rs(lcd_rs),
        .lcd_rw(lcd_rw),
        .lcd_cs(lcd_cs),
        .lcd_rst_n(lcd_rst_n),
        .lcd_db_o(db_o),
        .lcd_db_oe(db_oe),
        .lcd_db_i(db_i)
    );

    lcd_pad pad (
        .db_o(db_o),
        .db_oe(db_oe),
        .db_i(db_i),
        .db(lcd_db)
    );
endmodule

`default_nettype wire
