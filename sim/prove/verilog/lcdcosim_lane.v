`default_nettype none

// One strobe of a parallel bus. It is judged as it ends, if a chip was selected during it.
module lcdcosim_lane #(
    parameter integer STROBE = 1
) (
    input wire step,
    input wire on_edge,
    input wire awake,  // past the first instant
    input wire was_active,
    input wire active,
    input wire selected,
    input wire may_be_leftover,  // if it has been active since power-on, it is no strobe
    input wire address_moves,
    input wire [2:0] too_soon,  // to start now would break the set-up, the rest, the cycle

    output wire       begins,  // it is first seen to address a chip
    output wire       ends,
    output reg        has_start = 1'b0,
    output wire [3:0] broken  // set-up, rest, width, cycle
);
    reg counts = 1'b0;
    reg [2:0] was_too_soon = 3'b000;

    wire starts = active && !was_active;
    wire is_short;

    lcdcosim_recent #(STROBE) width (step, on_edge, starts && awake, is_short);

    assign begins = active && selected && (starts ? awake : has_start && !counts);
    assign ends = was_active && !active && counts && (has_start || !may_be_leftover);
    assign broken = ends && has_start ? {was_too_soon[2:1], is_short, was_too_soon[0]} : 4'b0000;

    always @(posedge step) begin
        counts <= active && (selected || counts);
        if (starts) has_start <= awake;
        was_too_soon <= starts ? too_soon : active ? was_too_soon | {address_moves, 2'b00} : 3'b000;
    end
endmodule

`default_nettype wire
