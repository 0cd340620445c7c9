`default_nettype none

// The bus-functional master on the slave, ready for a frame buffer.
module wishbone_harness #(
    parameter integer FRAME_BYTES = 32,
    parameter [7:0] BLANK = 8'h00,
    parameter [7:0] USED_BITS = 8'hFF,
    parameter integer REQUESTS = 1000,
    parameter integer CLASSIC = 0
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        start,
    input  wire [31:0] seed,
    output wire        done,

    output wire                           wr_en,
    input  wire                           wr_ready,
    output wire [$clog2(FRAME_BYTES)-1:0] wr_addr,
    output wire [                    7:0] wr_data,
    input  wire                           timed_out
);
    wire cyc, stb, we, stall, ack, err, alarm;
    wire [29:0] adr;
    wire [3:0] sel;
    wire [31:0] to_slave, to_master;

    wishbone_master #(
        .FRAME_BYTES(FRAME_BYTES), .BLANK(BLANK), .USED_BITS(USED_BITS),
        .REQUESTS(REQUESTS), .CLASSIC(CLASSIC)
    ) master (
        .clk(clk), .start(start), .seed(seed), .done(done), .cyc(cyc), .stb(stb), .we(we),
        .adr(adr), .sel(sel), .dat_o(to_slave), .dat_i(to_master), .stall(stall), .ack(ack),
        .err(err), .alarm(alarm)
    );

    lcd_wishbone #(
        .FRAME_BYTES(FRAME_BYTES), .ADR_BITS(30)
    ) slave (
        .clk(clk), .rst(rst), .wb_cyc_i(cyc), .wb_stb_i(stb), .wb_we_i(we), .wb_adr_i(adr),
        .wb_sel_i(sel), .wb_dat_i(to_slave), .wb_dat_o(to_master), .wb_stall_o(stall),
        .wb_ack_o(ack), .wb_err_o(err), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .timed_out(timed_out || alarm)
    );
endmodule

`default_nettype wire
