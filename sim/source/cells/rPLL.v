// Gowin PLL. ODIV_SEL sets only the VCO's rate. A bypass hands CLKIN to that one output, even in a
// reset; the two dividers still take the PLL's own clock.
// accepts DYN_IDIV_SEL DYN_FBDIV_SEL = false
// accepts *_BYPASS DYN_DA_EN DYN_ODIV_SEL = true false
// accepts CLKOUTD_SRC CLKOUTD3_SRC = CLKOUT CLKOUTP
// accepts CLKFB_SEL = internal
// accepts *_DLY_STEP = 0
module rPLL #(
    parameter FCLKIN = "100.0", DEVICE = "GW1N-1",
    parameter integer IDIV_SEL = 0, FBDIV_SEL = 0, ODIV_SEL = 8, DYN_SDIV_SEL = 2,
    parameter [39:0] DYN_IDIV_SEL = "false", parameter [39:0] DYN_FBDIV_SEL = "false",
    parameter [39:0] DYN_ODIV_SEL = "false", parameter [39:0] CLKOUT_BYPASS = "false",
    parameter [39:0] CLKOUTP_BYPASS = "false", parameter [39:0] CLKOUTD_BYPASS = "false",
    parameter [39:0] DYN_DA_EN = "false",
    parameter [31:0] PSDA_SEL = "0000", parameter [31:0] DUTYDA_SEL = "1000",
    parameter CLKOUT_FT_DIR = 1'b1, CLKOUTP_FT_DIR = 1'b1, CLKOUT_DLY_STEP = 0,
        CLKOUTP_DLY_STEP = 0, CLKFB_SEL = "internal",
    parameter [55:0] CLKOUTD_SRC = "CLKOUT", parameter [55:0] CLKOUTD3_SRC = "CLKOUT"
) (
    output wire CLKOUT, CLKOUTP, CLKOUTD, CLKOUTD3, LOCK,
    input wire CLKIN, CLKFB,
    input wire [5:0] FBDSEL, IDSEL, ODSEL,
    input wire [3:0] DUTYDA, PSDA, FDLY,
    input wire RESET, RESET_P
);
    // From four binary digits in a string, which count sixteenths of a period.
    function integer angle(input [31:0] digits);
        angle = 22_500 * {28'd0, digits[24], digits[16], digits[8], digits[0]};
    endfunction

    localparam integer MULTIPLY = FBDIV_SEL + 1, DIVIDE = IDIV_SEL + 1;
    localparam integer PHASE = DYN_DA_EN == "true" ? 0 : angle(PSDA_SEL);
    localparam integer HIGH = DYN_DA_EN == "true" ? 180_000 : angle(DUTYDA_SEL);

    wire [63:0] hz;
    wire in_reset = RESET || RESET_P;
    wire made, fixed, shifted, divided;

    lcdcosim_lock detector (.in(CLKIN), .reset(in_reset), .hz(hz), .locked(LOCK));
    lcdcosim_pll_output #(.MULTIPLY(MULTIPLY), .DIVIDE(DIVIDE)) out (.hz(hz), .enable(!in_reset),
        .clock(made));
    lcdcosim_pll_output #(.MULTIPLY(MULTIPLY), .DIVIDE(DIVIDE), .PHASE(PHASE), .HIGH(HIGH)) out_p (
        .hz(hz), .enable(!in_reset), .clock(fixed));
    lcdcosim_pll_output #(.MULTIPLY(MULTIPLY), .DIVIDE(DIVIDE * DYN_SDIV_SEL),
        .PHASE(CLKOUTD_SRC == "CLKOUTP" ? PHASE / DYN_SDIV_SEL : 0)) out_d (.hz(hz),
        .enable(!in_reset), .clock(divided));
    lcdcosim_pll_output #(.MULTIPLY(MULTIPLY), .DIVIDE(DIVIDE * 3),
        .PHASE(CLKOUTD3_SRC == "CLKOUTP" ? PHASE / 3 : 0)) out_d3 (.hz(hz), .enable(!in_reset),
        .clock(CLKOUTD3));

    // With DYN_DA_EN, CLKOUTP rises PSDA sixteenths of a period after CLKOUT, and falls at DUTYDA,
    // or after half a period if the two are equal. That takes a clock 16 times as fast, which starts
    // only when it is needed: the wizard sets DYN_DA_EN and ties both ports low.
    generate
        if (DYN_DA_EN == "true") begin : by_ports
            reg is_needed = 1'b0, level = 1'b0;
            reg [3:0] sixteenth = 4'd1;
            wire [3:0] since_rise = sixteenth - PSDA, high = DUTYDA == PSDA ? 4'd8 : DUTYDA - PSDA;
            wire fine;

            always @(posedge made) if (PSDA != 0 || high != 8) is_needed <= 1'b1;

            lcdcosim_pll_output #(.MULTIPLY(16 * MULTIPLY), .DIVIDE(DIVIDE)) steps (
                .hz(is_needed ? hz : 64'd0), .enable(1'b1), .clock(fine));

            always @(posedge fine) {level, sixteenth} <= {since_rise < high, sixteenth + 4'd1};

            assign shifted = is_needed ? level && !in_reset : fixed;
        end else begin : by_parameters
            assign shifted = fixed;
        end
    endgenerate

    assign CLKOUT = CLKOUT_BYPASS == "true" ? CLKIN : made;
    assign CLKOUTP = CLKOUTP_BYPASS == "true" ? CLKIN : shifted;
    assign CLKOUTD = CLKOUTD_BYPASS == "true" ? CLKIN : divided;
endmodule
