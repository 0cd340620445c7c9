`default_nettype none

// Sits on a master's request port. A read carries the byte that it expects, and
// no further request is taken until that byte has come back exactly once.
module read_checker #(
    parameter integer EXPECT_TIMEOUT = 0
) (
    input wire clk,

    input  wire       valid,
    output wire       ready,
    input  wire       read,
    input  wire [7:0] data,

    output wire       req_valid,
    input  wire       req_ready,
    input  wire       rsp_valid,
    input  wire [7:0] rsp_data,
    input  wire       timed_out
);
    reg waiting = 1'b0;
    reg [7:0] expected = 8'h00;

    assign req_valid = valid && !waiting;
    assign ready = req_ready && !waiting;

    always @(posedge clk)
        if (valid && ready) {waiting, expected} <= {read, data};
        else if (rsp_valid) waiting <= 1'b0;

    always @(posedge clk) begin
        if (rsp_valid && !waiting) $fatal(1, "a response with no read");
        if (rsp_valid && rsp_data != expected) $fatal(1, "read %h, not %h", rsp_data, expected);
        if (req_ready && timed_out != (EXPECT_TIMEOUT != 0)) $fatal(1, "timed_out is %b", timed_out);
    end
endmodule

`default_nettype wire
