// Xilinx double-rate output register of Spartan: D0 from the rising edge of C0, and D1 from that of
// C1. An alignment takes both at the edge of the clock that it names.
// accepts DDR_ALIGNMENT = NONE C0 C1
// accepts SRTYPE = SYNC ASYNC
module ODDR2 #(
    parameter [31:0] DDR_ALIGNMENT = "NONE", parameter [0:0] INIT = 1'b0,
    parameter [39:0] SRTYPE = "SYNC"
) (
    output wire Q,
    input wire C0, C1,
    input tri1 CE,
    input wire D0, D1, R, S
);
    wire forced = SRTYPE == "ASYNC" && (R || S);
    // Q is the XOR of two registers, one for each clock, so it cannot glitch.
    reg at_0 = INIT, at_1 = 1'b0, early_d0 = INIT, early_d1 = INIT;

    always @(posedge C0 or posedge forced)
        if (forced) {at_0, early_d1} <= {2{!R}};
        else if (R || S) {at_0, early_d1} <= {!R ^ at_1, !R};
        else if (CE) {at_0, early_d1} <= {(DDR_ALIGNMENT == "C1" ? early_d0 : D0) ^ at_1, D1};

    always @(posedge C1 or posedge forced)
        if (forced) {at_1, early_d0} <= {1'b0, !R};
        else if (R || S) {at_1, early_d0} <= {!R ^ at_0, !R};
        else if (CE) {at_1, early_d0} <= {(DDR_ALIGNMENT == "C0" ? early_d1 : D1) ^ at_0, D0};

    assign Q = at_0 ^ at_1;
endmodule
