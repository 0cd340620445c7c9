`default_nettype none

// The SED1335 master under a list of requests. In hex a request is KDD: the
// kind (0 write, 1 command, 2 status, 3 read) and the byte.
module sed1335_requests #(
    parameter integer CLK_HZ = 12_000_000,
    parameter integer BUS = 8080
) (
    input wire clk,
    input wire rst,

    input  wire       valid,
    output wire       ready,
    input  wire [9:0] request,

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
    wire req_valid, req_ready, rsp_valid, db_oe;
    wire [7:0] rsp_data, db_o, db_i;

    read_checker reads (
        .clk(clk), .valid(valid), .ready(ready), .read(request[9]), .data(request[7:0]),
        .req_valid(req_valid), .req_ready(req_ready), .rsp_valid(rsp_valid),
        .rsp_data(rsp_data), .timed_out(1'b0)
    );

    lcd_sed1335 #(
        .CLK_HZ(CLK_HZ), .BUS(BUS)
    ) master (
        .clk(clk), .rst(rst), .req_valid(req_valid), .req_ready(req_ready),
        .req_read(request[9]), .req_a0(request[8]), .req_data(request[7:0]),
        .rsp_valid(rsp_valid), .rsp_data(rsp_data), .lcd_cs_n(lcd_cs_n), .lcd_a0(lcd_a0),
        .lcd_wr_n(lcd_wr_n), .lcd_rd_n(lcd_rd_n), .lcd_e(lcd_e), .lcd_rw(lcd_rw),
        .lcd_rst_n(lcd_rst_n), .lcd_inh(lcd_inh), .lcd_db_o(db_o), .lcd_db_oe(db_oe),
        .lcd_db_i(db_i)
    );

    lcd_pad pad (.db_o(db_o), .db_oe(db_oe), .db_i(db_i), .db(lcd_db));
endmodule

`default_nettype wire
