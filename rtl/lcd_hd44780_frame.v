`default_nettype none

// An HD44780 module as a memory: byte row * COLUMNS + column is a character
// code. Only changed characters go to the module. A 16x1 module that is wired
// as 8x2 takes COLUMNS 8 and ROWS 2.
module lcd_hd44780_frame #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer COLUMNS = 16,
    parameter integer ROWS = 2,
    parameter integer BUS_BITS = 8,
    parameter integer POLL = 1
) (
    input wire clk,
    input wire rst,

    input  wire                            wr_en,
    output wire                            wr_ready,
    input  wire [$clog2(ROWS*COLUMNS)-1:0] wr_addr,
    input  wire [                     7:0] wr_data,
    output wire                            timed_out,

    output wire [(ROWS*COLUMNS-1)/80:0] lcd_e,  // one for each 80 characters
    output wire                         lcd_rs,
    output wire                         lcd_rw,
    inout  wire [         BUS_BITS-1:0] lcd_db
);
    localparam integer CHIPS = (ROWS * COLUMNS - 1) / 80 + 1;
    localparam integer ROW_BITS = $clog2(ROWS > 1 ? ROWS : 2);
    localparam integer COLUMN_BITS = $clog2(COLUMNS);
    localparam [1:0] LOOK = 2'd0, ADDRESS = 2'd1, DATA = 2'd2;

    reg [1:0] step = LOOK;
    reg [6:0] ddram_address = 7'd0;

    wire changed, follows, req_ready, db_oe, unused_rsp_valid;
    wire [ROW_BITS-1:0] row;
    wire [COLUMN_BITS-1:0] column;
    wire [7:0] character, unused_rsp_data;
    wire [BUS_BITS-1:0] db_o, db_i;

    // Rows 2 and 3 belong to the second chip, or else continue lines 0 and 1.
    wire lower_half = ROWS > 2 && row[ROW_BITS-1];
    wire second_line = row[0];
    wire [5:0] row_start = lower_half && CHIPS == 1 ? COLUMNS[5:0] : 6'd0;

    always @(posedge clk)
        ddram_address <= {second_line, row_start} + {{(7 - COLUMN_BITS) {1'b0}}, column};

    always @(posedge clk)
        if (rst || !changed) step <= LOOK;
        else if (step == LOOK) step <= follows ? DATA : ADDRESS;
        else if (req_ready) step <= step == ADDRESS ? DATA : LOOK;

    lcd_frame_store #(
        .RUNS(ROWS),
        .RUN_LENGTH(COLUMNS),
        .BLANK(" ")
    ) store (
        .clk(clk),
        .rst(rst),
        .wr_en(wr_en),
        .wr_ready(wr_ready),
        .wr_addr(wr_addr),
        .wr_data(wr_data),
        .out_valid(changed),
        .out_ready(step == DATA && req_ready),
        .out_run(row),
        .out_offset(column),
        .out_follows(follows),
        .out_data(character)
    );

    lcd_hd44780 #(
        .CLK_HZ(CLK_HZ),
        .BUS_BITS(BUS_BITS),
        .CHIPS(CHIPS),
        .POLL(POLL)
    ) master (
        .clk(clk),
        .rst(rst),
        .req_valid(step != LOOK),
        .req_ready(req_ready),
        .req_chip(lower_half),
        .req_rs(step == DATA),
        .req_read(1'b0),
        .req_data(step == DATA ? character : {1'b1, ddram_address}),
        .rsp_valid(unused_rsp_valid),
        .rsp_data(unused_rsp_data),
        .timed_out(timed_out),
        .lcd_e(lcd_e),
        .lcd_rs(lcd_rs),
        .lcd_rw(lcd_rw),
        .lcd_db_o(db_o),
        .lcd_db_oe(db_oe),
        .lcd_db_i(db_i)
    );

    lcd_pad #(
        .BITS(BUS_BITS)
    ) pad (
        .db_o(db_o),
        .db_oe(db_oe),
        .db_i(db_i),
        .db(lcd_db)
    );
endmodule

`default_nettype wire
