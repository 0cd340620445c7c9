// Xilinx double-rate output register: D1 from the clock's rising edge, and D2 from its falling one.
// accepts DDR_CLK_EDGE = OPPOSITE_EDGE SAME_EDGE
// accepts SRTYPE = SYNC ASYNC
module ODDR #(
    parameter [103:0] DDR_CLK_EDGE = "OPPOSITE_EDGE",
    parameter [0:0] INIT = 1'b0, parameter [0:0] IS_C_INVERTED = 1'b0,
    parameter [0:0] IS_D1_INVERTED = 1'b0, parameter [0:0] IS_D2_INVERTED = 1'b0,
    parameter [39:0] SRTYPE = "SYNC",
    parameter MSGON = "TRUE", XON = "TRUE"
) (
    output wire Q,
    input wire C,
    input tri1 CE,
    input wire D1, D2, R, S
);
    wire clock = C ^ IS_C_INVERTED;
    wire rise_data = D1 ^ IS_D1_INVERTED, fall_data = D2 ^ IS_D2_INVERTED;
    wire forced = SRTYPE == "ASYNC" && (R || S);
    // Q is the XOR of two registers, one for each edge, so it cannot glitch.
    reg at_rise = INIT, at_fall = 1'b0, early_fall_data = INIT;

    always @(posedge clock or posedge forced)
        if (forced) {at_rise, early_fall_data} <= {2{!R}};
        else if (R || S) {at_rise, early_fall_data} <= {!R ^ at_fall, !R};
        else if (CE) {at_rise, early_fall_data} <= {rise_data ^ at_fall, fall_data};
        else early_fall_data <= Q;

    always @(negedge clock or posedge forced)
        if (forced) at_fall <= 1'b0;
        else if (R || S) at_fall <= !R ^ at_rise;
        else if (CE)
            at_fall <= (DDR_CLK_EDGE == "SAME_EDGE" ? early_fall_data : fall_data) ^ at_rise;

    assign Q = at_rise ^ at_fall;
endmodule
