`default_nettype none

// The KS0108 master under a list of requests. In hex a request is CKDD: the
// chip, the kind (0 instruction, 1 write, 2 status, 3 read) and the byte.
module ks0108_requests #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer POLL = 1,
    parameter integer STUCK_BUSY = 0  // the master always sees DB7 high
) (
    input wire clk,
    input wire rst,

    input  wire        valid,
    output wire        ready,
    input  wire [13:0] request,

    output wire       lcd_e,
    output wire       lcd_rs,
    output wire       lcd_rw,
    output wire [1:0] lcd_cs,
    output wire       lcd_rst_n,
    inout  wire [7:0] lcd_db
);
    wire req_valid, req_ready, rsp_valid, timed_out, db_oe;
    wire [7:0] rsp_data, db_o, db_i;
    wire [1:0] unused_kind = request[11:10];

    read_checker #(
        .EXPECT_TIMEOUT(STUCK_BUSY)
    ) reads (
        .clk(clk), .valid(valid), .ready(ready), .read(request[9]), .data(request[7:0]),
        .req_valid(req_valid), .req_ready(req_ready), .rsp_valid(rsp_valid),
        .rsp_data(rsp_data), .timed_out(timed_out)
    );

    lcd_ks0108 #(
        .CLK_HZ(CLK_HZ), .POLL(POLL), .TIMEOUT_NS(25_000)
    ) master (
        .clk(clk), .rst(rst), .req_valid(req_valid), .req_ready(req_ready),
        .req_chip(request[13:12]), .req_read(request[9]), .req_rs(request[8]),
        .req_data(request[7:0]), .rsp_valid(rsp_valid), .rsp_data(rsp_data),
        .timed_out(timed_out), .lcd_e(lcd_e), .lcd_rs(lcd_rs), .lcd_rw(lcd_rw),
        .lcd_cs(lcd_cs), .lcd_rst_n(lcd_rst_n), .lcd_db_o(db_o), .lcd_db_oe(db_oe),
        .lcd_db_i({db_i[7] || STUCK_BUSY != 0, db_i[6:0]})
    );

    lcd_pad pad (.db_o(db_o), .db_oe(db_oe), .db_i(db_i), .db(lcd_db));
endmodule

`default_nettype wire
