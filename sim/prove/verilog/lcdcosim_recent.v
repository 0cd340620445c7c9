`default_nettype none

// Whether fewer than CLOCKS whole periods have passed since the last mark.
// A part of a period counts for nothing.
module lcdcosim_recent #(
    parameter integer CLOCKS = 1
) (
    input  wire step,
    input  wire on_edge,  // this instant is a rising edge of the design's clock
    input  wire mark,
    output wire recent
);
    localparam integer BITS = $clog2(CLOCKS + 2);

    reg [BITS-1:0] left = 0;
    reg is_partial = 1'b0;

    wire [BITS-1:0] left_now = on_edge && !is_partial && left != 0 ? left - 1'b1 : left;

    assign recent = left_now != 0;

    always @(posedge step) begin
        left <= mark ? CLOCKS[BITS-1:0] : left_now;
        is_partial <= !on_edge && (mark || is_partial);
    end
endmodule

`default_nettype wire
