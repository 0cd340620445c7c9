`timescale 1ns / 1ps
`default_nettype none

// The Icarus peer: a clock, a reset and a count of strobes, with no checks.
module plain_bench #(
    parameter integer CLOCKS = 3_000_000
);
    localparam integer PERIOD_NS = 20, RESET_NS = 10_000;

    reg clk = 1'b0, rst = 1'b1;
    wire e;
    wire [9:0] unused_pins;
    integer strobes = 0;

    idle_writer writer (
        .clk(clk),
        .rst(rst),
        .e  (e),
        .rs (unused_pins[9]),
        .rw (unused_pins[8]),
        .db (unused_pins[7:0])
    );

    initial
        forever begin
            #(PERIOD_NS / 2) clk = 1'b1;
            #(PERIOD_NS / 2) clk = 1'b0;
        end

    initial begin
        #RESET_NS rst = 1'b0;
        forever @(negedge e) strobes = strobes + 1;
    end

    initial begin
        #(CLOCKS * PERIOD_NS) $display("strobes %0d", strobes);
        $finish;
    end
endmodule

`default_nettype wire
