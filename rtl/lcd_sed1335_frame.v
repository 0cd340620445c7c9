`default_nettype none

// A SED1335 module as a memory, addressed as its RAM is: a character code for
// each 8x8 cell, then the graphics, both row by row; bit 7 is the leftmost
// pixel. Only changed bytes go to the module.
module lcd_sed1335_frame #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer BUS = 8080,  // or 6800
    parameter integer WIDTH = 128,
    parameter integer HEIGHT = 128,
    parameter integer OSC_HZ = HEIGHT > 128 ? 10_000_000 : 6_000_000  // the module's crystal
) (
    input wire clk,
    input wire rst,

    input  wire                                         wr_en,
    output wire                                         wr_ready,
    input  wire [$clog2(WIDTH/8*(HEIGHT/8+HEIGHT))-1:0] wr_addr,
    input  wire [                                  7:0] wr_data,

    output wire       lcd_cs_n,
    output wire       lcd_a0,
    output wire       lcd_wr_n,
    output wire       lcd_rd_n,
    output wire       lcd_e,
    output wire       lcd_rw,
    output wire       lcd_rst_n,
    output wire       lcd_inh,
    inout  wire [7:0] lcd_db
);
    localparam integer SIZE = WIDTH / 8 * (HEIGHT / 8 + HEIGHT);
    localparam integer ADDRESS_BITS = $clog2(SIZE);
    localparam integer LOOK = 0, CSRW = 1, LOW = 2, HIGH = 3, MWRITE = 4, DATA = 5;

    // Code 00 shows as a space, so the store and the module can start out equal.
    localparam [7:0] BLANK = 8'h00;

    reg [DATA:LOOK] step = 1 << LOOK;  // one-hot

    wire changed, follows, req_ready, db_oe, unused_run, unused_rsp_valid;
    wire [ADDRESS_BITS-1:0] address;
    wire [7:0] value, db_o, db_i, unused_rsp_data;

    wire [15:0] cursor = {{(16 - ADDRESS_BITS) {1'b0}}, address};
    wire [7:0] req_data = {8{step[CSRW]}} & 8'h46
                        | {8{step[LOW]}} & cursor[7:0]
                        | {8{step[HIGH]}} & cursor[15:8]
                        | {8{step[MWRITE]}} & 8'h42
                        | {8{step[DATA]}} & value;

    always @(posedge clk)
        if (rst || !changed) step <= 1 << LOOK;
        else if (step[LOOK]) step <= follows ? 1 << DATA : 1 << CSRW;
        else if (req_ready) step <= {step[MWRITE:LOOK], step[DATA]};

    lcd_frame_store #(
        .RUNS(1),
        .RUN_LENGTH(SIZE),
        .BLANK(BLANK)
    ) store (
        .clk(clk),
        .rst(rst),
        .wr_en(wr_en),
        .wr_ready(wr_ready),
        .wr_addr(wr_addr),
        .wr_data(wr_data),
        .out_valid(changed),
        .out_ready(step[DATA] && req_ready),
        .out_run(unused_run),
        .out_offset(address),
        .out_follows(follows),
        .out_data(value)
    );

    lcd_sed1335 #(
        .CLK_HZ(CLK_HZ),
        .BUS(BUS),
        .WIDTH(WIDTH),
        .HEIGHT(HEIGHT),
        .OSC_HZ(OSC_HZ),
        .TEXT_BLANK(BLANK)
    ) master (
        .clk(clk),
        .rst(rst),
        .req_valid(!step[LOOK]),
        .req_ready(req_ready),
        .req_a0(step[CSRW] || step[MWRITE]),
        .req_read(1'b0),
        .req_data(req_data),
        .rsp_valid(unused_rsp_valid),
        .rsp_data(unused_rsp_data),
        .lcd_cs_n(lcd_cs_n),
        .lcd_a0(lcd_a0),
        .lcd_wr_n(lcd_wr_n),
        .lcd_rd_n(lcd_rd_n),
        .lcd_e(lcd_e),
        .lcd_rw(lcd_rw),
        .lcd_rst_n(lcd_rst_n),
        .lcd_inh(lcd_inh),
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
