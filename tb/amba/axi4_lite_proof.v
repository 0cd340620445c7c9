`default_nettype none

// lcd_axi4_lite under every master that the AXI specification (Arm IHI 0022, A3) allows. All
// inputs are free, and nothing is assumed. `broken` must never rise; `covered` must be able to.
module axi4_lite_proof #(
    parameter integer FRAME_BYTES = 78
) (
    input  wire        clk,
    input  wire        rst,
    input  wire [32:0] next_aw,
    input  wire [36:0] next_w,
    input  wire [32:0] next_ar,
    input  wire        bready,
    input  wire        rready,
    input  wire        wr_ready,
    input  wire        timed_out,
    output wire        broken,
    output wire        covered
);
    reg awvalid = 1'b0, wvalid = 1'b0, arvalid = 1'b0;
    reg [31:0] awaddr = 32'd0, wdata = 32'd0, araddr = 32'd0;
    reg [3:0] wstrb = 4'd0, write_waited = 4'd0, read_waited = 4'd0;
    // The responses that the slave owes, and what they must say.
    reg b_owed = 1'b0, r_owed = 1'b0;
    reg [1:0] owed_bresp = 2'd0;
    reg [33:0] owed_r = 34'd0;
    reg [7:0] seen = 8'd0;

    wire awready, wready, bvalid, arready, rvalid;
    wire wr_en, write_refused, read_refused, frame_broken;
    wire [1:0] bresp, rresp;
    wire [31:0] rdata, status;
    wire [$clog2(FRAME_BYTES)-1:0] wr_addr;
    wire [7:0] wr_data;
    wire aw_taken = awvalid && awready, w_taken = wvalid && wready, ar_taken = arvalid && arready;
    wire held_up = wr_en && !wr_ready;

    // VALID comes only after the request's handshakes, does not wait for READY, stays until READY
    // and is low in reset. So each request gets one response, and there is no other.
    wire wrong_valid = bvalid != (b_owed && !rst) || rvalid != (r_owed && !rst);
    // What is owed does not change, so this also says that a response is stable.
    wire wrong_payload = bvalid && bresp != owed_bresp || rvalid && {rresp, rdata} != owed_r;
    // Stricter than AXI: address and data are taken together, and no responses queue up.
    wire overrun = aw_taken != w_taken || aw_taken && b_owed || ar_taken && r_owed;
    wire hung = write_waited > 10 || read_waited > 10;

    assign broken = frame_broken || wrong_valid || wrong_payload || overrun || hung;
    assign covered = &seen;

    lcd_axi4_lite #(
        .FRAME_BYTES(FRAME_BYTES), .ADDR_BITS(32)
    ) slave (
        .clk(clk), .rst(rst), .s_axi_awvalid(awvalid), .s_axi_awready(awready),
        .s_axi_awaddr(awaddr), .s_axi_wvalid(wvalid), .s_axi_wready(wready), .s_axi_wdata(wdata),
        .s_axi_wstrb(wstrb), .s_axi_bvalid(bvalid), .s_axi_bready(bready), .s_axi_bresp(bresp),
        .s_axi_arvalid(arvalid), .s_axi_arready(arready), .s_axi_araddr(araddr),
        .s_axi_rvalid(rvalid), .s_axi_rready(rready), .s_axi_rdata(rdata), .s_axi_rresp(rresp),
        .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr), .wr_data(wr_data),
        .timed_out(timed_out)
    );

    register_rules #(
        .FRAME_BYTES(FRAME_BYTES)
    ) rules (
        .clk(clk), .rst(rst), .write_offered(awvalid && wvalid), .write_taken(w_taken),
        .write_address(awaddr), .strobes(wstrb), .data(wdata), .read_address(araddr),
        .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr), .wr_data(wr_data),
        .timed_out(timed_out), .write_refused(write_refused), .read_refused(read_refused),
        .status(status), .broken(frame_broken)
    );

    // The master: each channel offers anything at any time, and holds it until READY.
    always @(posedge clk) begin
        if (!awvalid || awready) {awvalid, awaddr} <= next_aw;
        if (!wvalid || wready) {wvalid, wstrb, wdata} <= next_w;
        if (!arvalid || arready) {arvalid, araddr} <= next_ar;
        if (rst) {awvalid, wvalid, arvalid} <= 3'b000;
    end

    always @(posedge clk) begin
        b_owed <= !rst && (aw_taken || b_owed && !bready);
        r_owed <= !rst && (ar_taken || r_owed && !rready);
        if (aw_taken) owed_bresp <= {write_refused, 1'b0};
        if (ar_taken) owed_r <= {read_refused, 1'b0, status};
    end

    // A request may wait for the frame buffer, and for the master to take the response before it.
    always @(posedge clk) begin
        if (rst || !awvalid || !wvalid || aw_taken || b_owed) write_waited <= 4'd0;
        else if (!held_up) write_waited <= write_waited + 1'b1;
        if (rst || !arvalid || ar_taken || r_owed) read_waited <= 4'd0;
        else if (!held_up) read_waited <= read_waited + 1'b1;
    end

    always @(posedge clk)
        seen <= seen | {
            w_taken && !write_refused && &wstrb && arvalid,
            bvalid && !bready && bresp[1],
            rvalid && !rready && !rresp[1],
            rvalid && bvalid,
            awvalid && !wvalid,
            wvalid && !awvalid,
            held_up,
            wr_en && rst
        };
endmodule

`default_nettype wire
