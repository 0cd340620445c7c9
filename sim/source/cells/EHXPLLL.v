// Lattice ECP5 PLL. The output that FEEDBK_PATH names runs at in * CLKFB_DIV / CLKI_DIV, and the VCO
// at that times the output's own divider. CPHASE counts VCO periods, and FPHASE eighths of one. An
// output is not shifted when its CPHASE is one less than its divider.
// by name only
// accepts FEEDBK_PATH = CLKOP CLKOS CLKOS2 CLKOS3 INT_OP INT_OS INT_OS2 INT_OS3
// accepts CLKO*_ENABLE STDBY_ENABLE PLLRST_ENA = ENABLED DISABLED
// accepts DPHASE_SOURCE = DISABLED
// accepts *_TRIM_DELAY = 0
// accepts OUTDIVIDER_MUXA = DIVA REFCLK
// accepts OUTDIVIDER_MUXB = DIVB REFCLK
// accepts OUTDIVIDER_MUXC = DIVC REFCLK
// accepts OUTDIVIDER_MUXD = DIVD REFCLK
module EHXPLLL #(
    parameter [31:0] CLKI_DIV = 32'd1, parameter [31:0] CLKFB_DIV = 32'd1,
    parameter [31:0] CLKOP_DIV = 32'd8, parameter [31:0] CLKOS_DIV = 32'd8,
    parameter [31:0] CLKOS2_DIV = 32'd8, parameter [31:0] CLKOS3_DIV = 32'd8,
    parameter [31:0] CLKOP_CPHASE = 32'd0, parameter [31:0] CLKOS_CPHASE = 32'd0,
    parameter [31:0] CLKOS2_CPHASE = 32'd0, parameter [31:0] CLKOS3_CPHASE = 32'd0,
    parameter [31:0] CLKOP_FPHASE = 32'd0, parameter [31:0] CLKOS_FPHASE = 32'd0,
    parameter [31:0] CLKOS2_FPHASE = 32'd0, parameter [31:0] CLKOS3_FPHASE = 32'd0,
    parameter [63:0] CLKOP_ENABLE = "ENABLED", parameter [63:0] CLKOS_ENABLE = "DISABLED",
    parameter [63:0] CLKOS2_ENABLE = "DISABLED", parameter [63:0] CLKOS3_ENABLE = "DISABLED",
    parameter [63:0] FEEDBK_PATH = "CLKOP", parameter [63:0] OUTDIVIDER_MUXA = "DIVA",
    parameter [63:0] OUTDIVIDER_MUXB = "DIVB", parameter [63:0] OUTDIVIDER_MUXC = "DIVC",
    parameter [63:0] OUTDIVIDER_MUXD = "DIVD", parameter [63:0] STDBY_ENABLE = "DISABLED",
    parameter [63:0] PLLRST_ENA = "DISABLED",
    parameter CLKOP_TRIM_POL = "RISING", CLKOP_TRIM_DELAY = 0, CLKOS_TRIM_POL = "RISING",
        CLKOS_TRIM_DELAY = 0, PLL_LOCK_MODE = 0, PLL_LOCK_DELAY = 200, REFIN_RESET = "DISABLED",
        SYNC_ENABLE = "DISABLED", INT_LOCK_STICKY = "ENABLED", DPHASE_SOURCE = "DISABLED",
        INTFB_WAKE = "DISABLED"
) (
    input wire CLKI, CLKFB, PHASESEL1, PHASESEL0, PHASEDIR, PHASESTEP, PHASELOADREG, STDBY,
        PLLWAKESYNC, RST, ENCLKOP, ENCLKOS, ENCLKOS2, ENCLKOS3,
    output wire CLKOP, CLKOS, CLKOS2, CLKOS3, LOCK, INTLOCK, REFCLK, CLKINTFB
);
    localparam [127:0] DIVIDERS = {CLKOS3_DIV, CLKOS2_DIV, CLKOS_DIV, CLKOP_DIV};
    localparam [127:0] COARSE = {CLKOS3_CPHASE, CLKOS2_CPHASE, CLKOS_CPHASE, CLKOP_CPHASE};
    localparam [127:0] FINE = {CLKOS3_FPHASE, CLKOS2_FPHASE, CLKOS_FPHASE, CLKOP_FPHASE};
    localparam [255:0] ENABLES = {CLKOS3_ENABLE, CLKOS2_ENABLE, CLKOS_ENABLE, CLKOP_ENABLE};
    localparam [255:0] MUXES = {OUTDIVIDER_MUXD, OUTDIVIDER_MUXC, OUTDIVIDER_MUXB, OUTDIVIDER_MUXA};
    localparam [7:0] LAST_LETTER = FEEDBK_PATH[7:0];
    localparam integer FEEDBACK =
        LAST_LETTER == "P" ? 0 : LAST_LETTER == "S" ? 1 : LAST_LETTER == "2" ? 2 : 3;

    function integer eighths_late(input integer index);
        eighths_late = 8 * (COARSE[32*index+:32] + 1 - DIVIDERS[32*index+:32]) + FINE[32*index+:32];
    endfunction

    wire reset = (PLLRST_ENA == "ENABLED" && RST) || (STDBY_ENABLE == "ENABLED" && STDBY);
    wire [3:0] enable_inputs = {ENCLKOS3, ENCLKOS2, ENCLKOS, ENCLKOP};
    wire [3:0] made;
    wire [63:0] hz;

    lcdcosim_lock detector (.in(CLKI), .reset(reset), .hz(hz), .locked(LOCK));

    genvar i;
    generate
        for (i = 0; i < 4; i = i + 1) begin : outputs
            localparam integer DIVIDER = DIVIDERS[32*i+:32];
            localparam integer LATE = eighths_late(i) - eighths_late(FEEDBACK);

            // An output that its parameter disables runs while its ENCLK input is high.
            wire is_on = ENABLES[64*i+:64] == "ENABLED" || enable_inputs[i];
            wire divided;

            lcdcosim_pll_output #(.MULTIPLY(CLKFB_DIV * DIVIDERS[32*FEEDBACK+:32]),
                .DIVIDE(CLKI_DIV * DIVIDER), .PHASE(45_000 * LATE / DIVIDER)) out (
                .hz(is_on ? hz : 64'd0), .enable(is_on && !reset), .clock(divided));

            assign made[i] = MUXES[64*i+:64] == "REFCLK" ? CLKI && is_on : divided;
        end
    endgenerate

    assign {CLKOS3, CLKOS2, CLKOS, CLKOP} = made;
    assign {INTLOCK, REFCLK, CLKINTFB} = {LOCK, CLKI, made[FEEDBACK]};
endmodule
