`default_nettype none

// Moves one byte for each request over an 8080 bus.
//
//                 | SETUP |  STROBE  | RECOVER |
//   address     ==X==============================X==
//   wr_n, rd_n  ^^^^^^^^^^\__________/^^^^^^^^^^^^^^
//   db_o        ==X==============================X==
//   db_i                             ^ sampled
//
// This is a 6800 cycle with an inverted strobe for each direction, so here too
// no input can shorten a cycle. The defaults are the SED1335's.
module lcd_bus8080 #(
    parameter integer CLK_HZ = 50_000_000,
    parameter integer ADDRESS_BITS = 1,  // A0 and any chip selects
    parameter [ADDRESS_BITS-1:0] FIRST_ADDRESS = 0,  // shown until the first request
    parameter integer TCYC_NS = 820,
    parameter integer TCC_NS = 120,
    parameter integer TAW_NS = 0,
    parameter integer TAH_NS = 10,
    parameter integer TDS_NS = 120,
    parameter integer TDH_NS = 5,
    parameter integer TACC_NS = 50,
    parameter integer TOH_NS = 50,  // RD rise until the module lets go
    parameter integer ROUND_TRIP_NS = 20  // pad and board delay, added to TACC_NS
) (
    input wire clk,
    input wire rst,

    input  wire                    req_valid,
    output wire                    req_ready,
    input  wire                    req_read,
    input  wire [ADDRESS_BITS-1:0] req_address,
    input  wire [             7:0] req_data,
    output wire                    rsp_valid,  // one clock for each read
    output wire [             7:0] rsp_data,  // kept until the next read

    output wire                    wr_n,
    output wire                    rd_n,
    output wire [ADDRESS_BITS-1:0] address,
    output wire [             7:0] db_o,
    output wire                    db_oe,
    input  wire [             7:0] db_i
);
    wire reading, writing, unused_rw;

    // Each is one register inverted, so neither can glitch.
    assign rd_n = !reading;
    assign wr_n = !writing;

    lcd_bus6800 #(
        .CLK_HZ(CLK_HZ),
        .STROBES(2),
        .ADDRESS_BITS(ADDRESS_BITS),
        .FIRST_ADDRESS(FIRST_ADDRESS),
        .TCYC_NS(TCYC_NS),
        .PWEH_NS(TCC_NS),
        .PWEL_NS(0),
        .TAS_NS(TAW_NS),
        .TAH_NS(TAH_NS),
        .TDSW_NS(TDS_NS),
        .TDHW_NS(TDH_NS),
        .TDDR_NS(TACC_NS),
        .RELEASE_NS(TOH_NS),
        .ROUND_TRIP_NS(ROUND_TRIP_NS)
    ) cycle (
        .clk(clk),
        .rst(rst),
        .req_valid(req_valid),
        .req_ready(req_ready),
        .req_read(req_read),
        .req_single(1'b0),
        .req_strobes({req_read, !req_read}),
        .req_address(req_address),
        .req_data(req_data),
        .rsp_valid(rsp_valid),
        .rsp_data(rsp_data),
        .e({reading, writing}),
        .rw(unused_rw),
        .address(address),
        .db_o(db_o),
        .db_oe(db_oe),
        .db_i(db_i)
    );
endmodule

`default_nettype wire
