`default_nettype none

// A 32-bit AXI4-Lite slave for the write port of any frame buffer, with the
// registers of lcd_wishbone. Where that module answers ERR, this gives SLVERR.
//
// A request stays on its channels until it has been carried out: READY rises
// on the last clock of the work, and the response follows. A write starts once
// its address and its data are both there, in either order.
module lcd_axi4_lite #(
    parameter integer FRAME_BYTES = 1024,  // at least 5
    parameter integer ADDR_BITS = $clog2((FRAME_BYTES + 3) / 4 + 1) + 2  // or more, up to 32
) (
    input wire clk,
    input wire rst,

    input  wire                 s_axi_awvalid,
    output wire                 s_axi_awready,
    input  wire [ADDR_BITS-1:0] s_axi_awaddr,  // counts bytes
    input  wire                 s_axi_wvalid,
    output wire                 s_axi_wready,
    input  wire [         31:0] s_axi_wdata,
    input  wire [          3:0] s_axi_wstrb,
    output wire                 s_axi_bvalid,
    input  wire                 s_axi_bready,
    output reg  [          1:0] s_axi_bresp = 2'b00,
    input  wire                 s_axi_arvalid,
    output wire                 s_axi_arready,
    input  wire [ADDR_BITS-1:0] s_axi_araddr,
    output wire                 s_axi_rvalid,
    input  wire                 s_axi_rready,
    output reg  [         31:0] s_axi_rdata = 32'd0,
    output reg  [          1:0] s_axi_rresp = 2'b00,

    output wire                           wr_en,
    input  wire                           wr_ready,
    output wire [$clog2(FRAME_BYTES)-1:0] wr_addr,
    output wire [                    7:0] wr_data,
    input  wire                           timed_out
);
    localparam [1:0] OKAY = 2'b00, SLVERR = 2'b10;

    reg writing = 1'b0, reading = 1'b0;
    reg write_answered = 1'b0, read_answered = 1'b0;

    wire ack, err, unused_stall;
    wire [31:0] status;
    wire [3:0] unused_lanes = {s_axi_awaddr[1:0], s_axi_araddr[1:0]};
    wire busy = writing || reading;
    wire done = ack || err;
    // Writes go first. They cannot starve a read, which starts while B is valid.
    wire write_waits = s_axi_awvalid && s_axi_wvalid && !write_answered;
    wire read_waits = s_axi_arvalid && !read_answered;

    assign s_axi_awready = writing && done;
    assign s_axi_wready = s_axi_awready;
    assign s_axi_arready = reading && done;
    // AXI wants these low for the whole of a reset, its first clock too.
    assign s_axi_bvalid = write_answered && !rst;
    assign s_axi_rvalid = read_answered && !rst;

    lcd_wishbone #(
        .FRAME_BYTES(FRAME_BYTES), .ADR_BITS(ADDR_BITS - 2)
    ) registers (
        .clk(clk), .rst(rst), .wb_cyc_i(busy), .wb_stb_i(busy), .wb_we_i(writing),
        .wb_adr_i(writing ? s_axi_awaddr[ADDR_BITS-1:2] : s_axi_araddr[ADDR_BITS-1:2]),
        .wb_sel_i(s_axi_wstrb), .wb_dat_i(s_axi_wdata), .wb_dat_o(status),
        .wb_stall_o(unused_stall), .wb_ack_o(ack), .wb_err_o(err), .wr_en(wr_en),
        .wr_ready(wr_ready), .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(timed_out)
    );

    always @(posedge clk)
        if (rst || done) {writing, reading} <= 2'b00;
        else if (!busy) {writing, reading} <= {write_waits, read_waits && !write_waits};

    always @(posedge clk) write_answered <= !rst && (s_axi_awready || s_axi_bvalid && !s_axi_bready);

    always @(posedge clk) read_answered <= !rst && (s_axi_arready || s_axi_rvalid && !s_axi_rready);

    always @(posedge clk) if (s_axi_awready) s_axi_bresp <= err ? SLVERR : OKAY;

    always @(posedge clk)
        if (s_axi_arready) begin
            s_axi_rdata <= status;
            s_axi_rresp <= err ? SLVERR : OKAY;
        end
endmodule

`default_nettype wire
