`default_nettype none

// The HD44780 master under a list of requests. In hex a request is KDD: the
// kind (0 instruction, 1 write, 2 status, 3 read) and the byte.
module hd44780_requests #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer BUS_BITS = 8,
    parameter integer POLL = 1,
    parameter integer STUCK_BUSY = 0  // the master always sees DB7 high
) (
    input wire clk,
    input wire rst,

    input  wire       valid,
    output wire       ready,
    input  wire [9:0] request,

    output wire                lcd_e,
    output wire                lcd_rs,
    output wire                lcd_rw,
    inout  wire [BUS_BITS-1:0] lcd_db
);
    wire req_valid, req_ready, rsp_valid, timed_out, db_oe;
    wire [7:0] rsp_data;
    wire [BUS_BITS-1:0] db_o, db_i;

    read_checker #(
        .EXPECT_TIMEOUT(STUCK_BUSY)
    ) reads (
        .clk(clk), .valid(valid), .ready(ready), .read(request[9]), .data(request[7:0]),
        .req_valid(req_valid), .req_ready(req_ready), .rsp_valid(rsp_valid),
        .rsp_data(rsp_data), .timed_out(timed_out)
    );

    lcd_hd44780 #(
        .CLK_HZ(CLK_HZ), .BUS_BITS(BUS_BITS), .POLL(POLL), .TIMEOUT_NS(2_300_000)
    ) master (
        .clk(clk), .rst(rst), .req_valid(req_valid), .req_ready(req_ready),
        .req_chip(1'b0), .req_read(request[9]), .req_rs(request[8]),
        .req_data(request[7:0]), .rsp_valid(rsp_valid), .rsp_data(rsp_data),
        .timed_out(timed_out), .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw),
        .lcd_db_o(db_o), .lcd_db_oe(db_oe),
        .lcd_db_i({db_i[BUS_BITS-1] || STUCK_BUSY != 0, db_i[BUS_BITS-2:0]})
    );

    lcd_pad #(.BITS(BUS_BITS)) pad (.db_o(db_o), .db_oe(db_oe), .db_i(db_i), .db(lcd_db));
endmodule

`default_nettype wire
