// Xilinx multiplier of Spartan-3E, whose three registers are optional.
// accepts B_INPUT = DIRECT CASCADE
module MULT18X18SIO #(
    parameter integer AREG = 1, BREG = 1,
    parameter [55:0] B_INPUT = "DIRECT",
    parameter integer PREG = 1
) (
    output wire [17:0] BCOUT,
    output wire [35:0] P,
    input wire [17:0] A, B, BCIN,
    input wire CEA, CEB, CEP, CLK, RSTA, RSTB, RSTP
);
    wire [17:0] a_staged;
    wire [35:0] product = $signed(a_staged) * $signed(BCOUT);

    lcdcosim_register #(.WIDTH(18), .PRESENT(AREG != 0)) first (.clock(CLK), .enable(CEA),
        .sync_reset(RSTA), .async_reset(1'b0), .d(A), .q(a_staged));
    lcdcosim_register #(.WIDTH(18), .PRESENT(BREG != 0)) second (.clock(CLK), .enable(CEB),
        .sync_reset(RSTB), .async_reset(1'b0), .d(B_INPUT == "DIRECT" ? B : BCIN), .q(BCOUT));
    lcdcosim_register #(.WIDTH(36), .PRESENT(PREG != 0)) last (.clock(CLK), .enable(CEP),
        .sync_reset(RSTP), .async_reset(1'b0), .d(product), .q(P));
endmodule
