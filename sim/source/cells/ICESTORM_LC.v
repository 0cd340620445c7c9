// An iCE40 logic cell as nextpnr packs it: a look-up table, carry logic and a register.
module ICESTORM_LC #(
    parameter [15:0] LUT_INIT = 16'd0,
    parameter [0:0] NEG_CLK = 1'b0,
    parameter [0:0] CARRY_ENABLE = 1'b0,
    parameter [0:0] DFF_ENABLE = 1'b0,
    parameter [0:0] SET_NORESET = 1'b0,
    parameter [0:0] ASYNC_SR = 1'b0,
    parameter [0:0] CIN_CONST = 1'b0,
    parameter [0:0] CIN_SET = 1'b0
) (
    input wire I0,
    input wire I1,
    input wire I2,
    input wire I3,
    input wire CIN,
    input wire CLK,
    input tri1 CEN,
    input wire SR,
    output wire LO,
    output wire O,
    output wire COUT
);
    SB_LUT4 #(.LUT_INIT(LUT_INIT)) look_up (.O(LO), .I0(I0), .I1(I1), .I2(I2), .I3(I3));

    generate
        if (CARRY_ENABLE) begin : with_carry
            SB_CARRY carry (.CO(COUT), .I0(I1), .I1(I2), .CI(CIN_CONST ? CIN_SET : CIN));
        end else begin : without_carry
            assign COUT = 1'b0;
        end

        if (DFF_ENABLE) begin : with_register
            reg held = 1'b0;
            wire next = SR ? SET_NORESET : LO;

            assign O = held;
            if (ASYNC_SR && NEG_CLK) begin : falling_at_once
                always @(negedge CLK or posedge SR)
                    if (SR) held <= SET_NORESET;
                    else if (CEN) held <= LO;
            end else if (ASYNC_SR) begin : rising_at_once
                always @(posedge CLK or posedge SR)
                    if (SR) held <= SET_NORESET;
                    else if (CEN) held <= LO;
            end else if (NEG_CLK) begin : falling
                always @(negedge CLK) if (CEN) held <= next;
            end else begin : rising
                always @(posedge CLK) if (CEN) held <= next;
            end
        end else begin : without_register
            assign O = LO;
        end
    endgenerate
endmodule
