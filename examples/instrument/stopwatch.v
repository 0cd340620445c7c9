`default_nettype none

// Counts hundredths of a second in four decimal digits.
module stopwatch #(
    parameter integer CLK_HZ = 50_000_000
) (
    input  wire        clk,
    input  wire        running,
    input  wire        zero,
    output reg  [15:0] digits = 16'h0000
);
    localparam integer TICK_CLOCKS = CLK_HZ / 100;
    localparam integer WIDTH = $clog2(TICK_CLOCKS + 1);

    reg [WIDTH-1:0] clocks = 1;

    wire tick = clocks == TICK_CLOCKS[WIDTH-1:0];

    function [15:0] plus_one(input [15:0] decimal);
        integer i;
        reg carry;
        begin
            plus_one = decimal;
            carry = 1'b1;
            for (i = 0; i < 16; i = i + 4)
                if (carry) begin
                    carry = decimal[i+:4] == 4'd9;
                    plus_one[i+:4] = carry ? 4'd0 : decimal[i+:4] + 1'b1;
                end
        end
    endfunction

    always @(posedge clk)
        if (zero) begin
            clocks <= 1;
            digits <= 16'h0000;
        end else if (running) begin
            clocks <= tick ? 1 : clocks + 1'b1;
            if (tick) digits <= plus_one(digits);
        end
endmodule

`default_nettype wire
