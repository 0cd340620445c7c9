`default_nettype none

// A 32-bit APB4 slave for the write port of any frame buffer, with the
// registers of lcd_wishbone. Where that module answers ERR, this gives PSLVERR.
//
// An APB transfer is a classic Wishbone cycle with PSEL as its strobe. The
// answer takes at least two clocks, so it never falls in the setup phase, and
// PENABLE tells nothing new.
module lcd_apb #(
    parameter integer FRAME_BYTES = 1024,  // at least 5
    parameter integer ADDR_BITS = $clog2((FRAME_BYTES + 3) / 4 + 1) + 2  // or more, up to 32
) (
    input wire clk,
    input wire rst,

    input  wire                 s_apb_psel,
    input  wire                 s_apb_penable,
    input  wire                 s_apb_pwrite,
    input  wire [ADDR_BITS-1:0] s_apb_paddr,  // counts bytes
    input  wire [          3:0] s_apb_pstrb,
    input  wire [         31:0] s_apb_pwdata,
    output wire [         31:0] s_apb_prdata,
    output wire                 s_apb_pready,
    output wire                 s_apb_pslverr,

    output wire                           wr_en,
    input  wire                           wr_ready,
    output wire [$clog2(FRAME_BYTES)-1:0] wr_addr,
    output wire [                    7:0] wr_data,
    input  wire                           timed_out
);
    wire ack, unused_stall;
    wire [2:0] unused_inputs = {s_apb_penable, s_apb_paddr[1:0]};

    assign s_apb_pready = ack || s_apb_pslverr;

    lcd_wishbone #(
        .FRAME_BYTES(FRAME_BYTES), .ADR_BITS(ADDR_BITS - 2)
    ) registers (
        .clk(clk), .rst(rst), .wb_cyc_i(s_apb_psel), .wb_stb_i(s_apb_psel),
        .wb_we_i(s_apb_pwrite), .wb_adr_i(s_apb_paddr[ADDR_BITS-1:2]), .wb_sel_i(s_apb_pstrb),
        .wb_dat_i(s_apb_pwdata), .wb_dat_o(s_apb_prdata), .wb_stall_o(unused_stall),
        .wb_ack_o(ack), .wb_err_o(s_apb_pslverr), .wr_en(wr_en), .wr_ready(wr_ready),
        .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(timed_out)
    );
endmodule

`default_nettype wire
