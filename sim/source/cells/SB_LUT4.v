// iCE40 look-up table. It is a tree of choices, so an unknown input that does not matter leaves the
// output known.
module SB_LUT4 #(
    parameter [15:0] LUT_INIT = 16'd0
) (
    output wire O,
    input wire I0,
    input wire I1,
    input wire I2,
    input wire I3
);
    wire [7:0] half = I3 ? LUT_INIT[15:8] : LUT_INIT[7:0];
    wire [3:0] quarter = I2 ? half[7:4] : half[3:0];
    wire [1:0] pair = I1 ? quarter[3:2] : quarter[1:0];

    assign O = I0 ? pair[1] : pair[0];
endmodule
