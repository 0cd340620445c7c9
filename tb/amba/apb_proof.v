`default_nettype none

// lcd_apb under every master that the APB specification (Arm IHI 0024) allows. All inputs are
// free, and nothing is assumed. `broken` must never rise; `covered` must be able to.
module apb_proof #(
    parameter integer FRAME_BYTES = 78
) (
    input  wire        clk,
    input  wire        rst,
    input  wire        next_select,
    input  wire [68:0] next_request,
    input  wire        other_enable,  // PENABLE is shared with the other slaves
    input  wire        wr_ready,
    input  wire        timed_out,
    output wire        broken,
    output wire        covered
);
    reg psel = 1'b0, access = 1'b0, pwrite = 1'b0;
    reg [31:0] paddr = 32'd0, pwdata = 32'd0;
    reg [3:0] pstrb = 4'd0, waited = 4'd0;
    reg [4:0] seen = 5'd0;

    wire pready, pslverr, wr_en, write_refused, read_refused, frame_broken;
    wire [31:0] prdata, status;
    wire [$clog2(FRAME_BYTES)-1:0] wr_addr;
    wire [7:0] wr_data;
    wire ends = access && pready;

    wire stray_error = pslverr && !ends;
    wire wrong_response = ends && pslverr != (pwrite ? write_refused : read_refused);
    wire wrong_data = ends && !pwrite && !pslverr && prdata != status;
    wire hung = waited > 5;

    assign broken = frame_broken || stray_error || wrong_response || wrong_data || hung;
    assign covered = &seen;

    lcd_apb #(
        .FRAME_BYTES(FRAME_BYTES), .ADDR_BITS(32)
    ) slave (
        .clk(clk), .rst(rst), .s_apb_psel(psel), .s_apb_penable(psel ? access : other_enable),
        .s_apb_pwrite(pwrite), .s_apb_paddr(paddr), .s_apb_pstrb(pstrb), .s_apb_pwdata(pwdata),
        .s_apb_prdata(prdata), .s_apb_pready(pready), .s_apb_pslverr(pslverr), .wr_en(wr_en),
        .wr_ready(wr_ready), .wr_addr(wr_addr), .wr_data(wr_data), .timed_out(timed_out)
    );

    register_rules #(
        .FRAME_BYTES(FRAME_BYTES)
    ) rules (
        .clk(clk), .rst(rst), .write_offered(psel && pwrite), .write_taken(ends && pwrite),
        .write_address(paddr), .strobes(pstrb), .data(pwdata), .read_address(paddr),
        .wr_en(wr_en), .wr_ready(wr_ready), .wr_addr(wr_addr), .wr_data(wr_data),
        .timed_out(timed_out), .write_refused(write_refused), .read_refused(read_refused),
        .status(status), .broken(frame_broken)
    );

    // The master: one clock of setup, then access until PREADY, with the request held.
    always @(posedge clk) begin
        if (!psel || ends) {psel, pwrite, paddr, pstrb, pwdata} <= {next_select, next_request};
        if (rst) psel <= 1'b0;
        access <= !rst && psel && !ends;
    end

    // Clocks on which the frame buffer holds the slave up do not count.
    always @(posedge clk)
        if (rst || !psel || ends) waited <= 4'd0;
        else if (!wr_en || wr_ready) waited <= waited + 1'b1;

    always @(posedge clk)
        seen <= seen | {
            ends && pwrite && !pslverr && &pstrb && next_select,
            ends && !pwrite && !pslverr,
            ends && pslverr,
            wr_en && !wr_ready,
            wr_en && rst
        };
endmodule

`default_nettype wire
