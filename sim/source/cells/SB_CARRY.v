// iCE40 carry logic: high if at least two inputs are.
module SB_CARRY (
    output wire CO,
    input wire I0,
    input wire I1,
    input wire CI
);
    assign CO = I0 & I1 | CI & (I0 | I1);
endmodule
