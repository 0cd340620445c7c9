`default_nettype none

// A 16x2 display on AXI4-Lite. The CPU that would drive the bus is host.c.
module soc (
    input wire clk,
    input wire rst,

    input  wire        awvalid,
    input  wire        wvalid,
    input  wire        arvalid,
    input  wire [11:0] address,
    input  wire [31:0] wdata,
    input  wire [ 3:0] wstrb,
    output wire        awready,
    output wire        wready,
    output wire        arready,
    output wire        bvalid,
    output wire        rvalid,
    output wire [ 1:0] bresp,
    output wire [ 1:0] rresp,
    output wire [31:0] rdata,

    output wire       e,
    output wire       rs,
    output wire       rw,
    output wire [7:0] db_level,
    output wire       db_floats  // a Verilated port has no Z
);
    wire wr_en, wr_ready, timed_out;
    wire [4:0] wr_addr;
    wire [7:0] wr_data, db;

    assign db_level = db;
    assign db_floats = db === 8'bz;

    lcd_axi4_lite #(
        .FRAME_BYTES(32), .ADDR_BITS(12)
    ) slave (
        .clk(clk), .rst(rst), .s_axi_awvalid(awvalid), .s_axi_awready(awready),
        .s_axi_awaddr(address), .s_axi_wvalid(wvalid), .s_axi_wready(wready), .s_axi_wdata(wdata),
        .s_axi_wstrb(wstrb), .s_axi_bvalid(bvalid), .s_axi_bready(1'b1), .s_axi_bresp(bresp),
        .s_axi_arvalid(arvalid), .s_axi_arready(arready), .s_axi_araddr(address),
        .s_axi_rvalid(rvalid), .s_axi_rready(1'b1), .s_axi_rdata(rdata), .s_axi_rresp(rresp),
        .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr), .wr_data(wr_data),
        .timed_out(timed_out)
    );

    // It never reads the module. examples/verilator_harness shows how to answer one that does.
    lcd_hd44780_frame #(
        .CLK_HZ(1_000_000), .POLL(0)
    ) display (
        .clk(clk), .rst(rst), .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr),
        .wr_data(wr_data), .timed_out(timed_out), .lcd_e(e), .lcd_rs(rs), .lcd_rw(rw), .lcd_db(db)
    );
endmodule

`default_nettype wire
