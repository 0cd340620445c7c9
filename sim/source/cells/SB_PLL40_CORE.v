// iCE40 PLL. The feedback is taken before DIVQ only on the SIMPLE path, and after the shift
// register on PHASE_AND_DELAY.
module SB_PLL40_CORE #(
    parameter [127:0] FEEDBACK_PATH = "SIMPLE",
    parameter DELAY_ADJUSTMENT_MODE_FEEDBACK = "FIXED", DELAY_ADJUSTMENT_MODE_RELATIVE = "FIXED",
    parameter integer SHIFTREG_DIV_MODE = 0, FDA_FEEDBACK = 0, FDA_RELATIVE = 0,
    parameter [127:0] PLLOUT_SELECT = "GENCLK",
    parameter integer DIVR = 0, DIVF = 0, DIVQ = 0, FILTER_RANGE = 0,
    parameter ENABLE_ICEGATE = 0, TEST_MODE = 0,
    parameter integer EXTERNAL_DIVIDE_FACTOR = 1
) (
    input wire REFERENCECLK,
    output wire PLLOUTCORE, PLLOUTGLOBAL,
    input wire EXTFEEDBACK,
    input wire [7:0] DYNAMICDELAY,
    output wire LOCK,
    input wire BYPASS, RESETB, LATCHINPUTVALUE,
    output wire SDO,
    input wire SDI, SCLK
);
    localparam integer SHIFTER = SHIFTREG_DIV_MODE == 0 ? 4 : SHIFTREG_DIV_MODE == 1 ? 7 : 5;
    localparam integer MULTIPLY = (DIVF + 1) * (FEEDBACK_PATH == "PHASE_AND_DELAY" ? SHIFTER
        : FEEDBACK_PATH == "EXTERNAL" ? EXTERNAL_DIVIDE_FACTOR : 1);
    localparam integer DIVIDE = (DIVR + 1) * (FEEDBACK_PATH == "SIMPLE" ? 1 << DIVQ : 1)
        * (PLLOUT_SELECT == "GENCLK" ? 1 : PLLOUT_SELECT == "GENCLK_HALF" ? 2 : SHIFTER);

    wire [63:0] hz;
    wire made;

    lcdcosim_lock detector (.in(REFERENCECLK), .reset(!RESETB), .hz(hz), .locked(LOCK));
    lcdcosim_clock #(.MULTIPLY(MULTIPLY), .DIVIDE(DIVIDE), .IN_PHASE(1)) out (.hz(hz),
        .enable(RESETB && !(ENABLE_ICEGATE != 0 && LATCHINPUTVALUE)), .clock(made));

    assign PLLOUTCORE = BYPASS ? REFERENCECLK : made;
    assign PLLOUTGLOBAL = PLLOUTCORE;
    assign SDO = 1'b0;
endmodule
