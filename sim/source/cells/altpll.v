// Intel PLL. With m = 0, output k runs at in * clkk_multiply_by / clkk_divide_by. Otherwise the VCO
// runs at in * m / n, and the counter that clkk_counter names divides it by high + low.
// by name only
// numeric clk?_phase_shift
// accepts c?_mode = bypass even odd off
// accepts clk?_counter = c0 c1 c2 c3 c4 c5 c6 c7 c8 c9 unused
// accepts clk?_output_frequency *_time_delay spread_frequency = 0
// accepts primary_clock = inclk0
// accepts port_clk? = PORT_CONNECTIVITY PORT_USED PORT_UNUSED
// accepts port_extclk? port_configupdate port_scanwrite = PORT_CONNECTIVITY PORT_UNUSED
// accepts port_phasestep port_clkswitch = PORT_CONNECTIVITY PORT_UNUSED
module altpll #(
    parameter [31:0] width_clock = 32'd6, parameter [31:0] width_phasecounterselect = 32'd4,
    parameter [31:0] clk0_multiply_by = 32'd1, parameter [31:0] clk0_divide_by = 32'd1,
    parameter [31:0] clk1_multiply_by = 32'd1, parameter [31:0] clk1_divide_by = 32'd1,
    parameter [31:0] clk2_multiply_by = 32'd1, parameter [31:0] clk2_divide_by = 32'd1,
    parameter [31:0] clk3_multiply_by = 32'd1, parameter [31:0] clk3_divide_by = 32'd1,
    parameter [31:0] clk4_multiply_by = 32'd1, parameter [31:0] clk4_divide_by = 32'd1,
    parameter [31:0] clk5_multiply_by = 32'd1, parameter [31:0] clk5_divide_by = 32'd1,
    parameter [31:0] clk6_multiply_by = 32'd1, parameter [31:0] clk6_divide_by = 32'd1,
    parameter [31:0] clk7_multiply_by = 32'd1, parameter [31:0] clk7_divide_by = 32'd1,
    parameter [31:0] clk8_multiply_by = 32'd1, parameter [31:0] clk8_divide_by = 32'd1,
    parameter [31:0] clk9_multiply_by = 32'd1, parameter [31:0] clk9_divide_by = 32'd1,
    parameter [135:0] port_clk0 = "PORT_CONNECTIVITY",
    parameter [135:0] port_clk1 = "PORT_CONNECTIVITY",
    parameter [135:0] port_clk2 = "PORT_CONNECTIVITY",
    parameter [135:0] port_clk3 = "PORT_CONNECTIVITY",
    parameter [135:0] port_clk4 = "PORT_CONNECTIVITY",
    parameter [135:0] port_clk5 = "PORT_CONNECTIVITY",
    parameter [135:0] port_clk6 = "PORT_CONNECTIVITY",
    parameter [135:0] port_clk7 = "PORT_CONNECTIVITY",
    parameter [135:0] port_clk8 = "PORT_CONNECTIVITY",
    parameter [135:0] port_clk9 = "PORT_CONNECTIVITY",
    parameter [31:0] clk0_duty_cycle = 32'd50, parameter [31:0] clk0_phase_shift = 32'd0,
    parameter [31:0] clk1_duty_cycle = 32'd50, parameter [31:0] clk1_phase_shift = 32'd0,
    parameter [31:0] clk2_duty_cycle = 32'd50, parameter [31:0] clk2_phase_shift = 32'd0,
    parameter [31:0] clk3_duty_cycle = 32'd50, parameter [31:0] clk3_phase_shift = 32'd0,
    parameter [31:0] clk4_duty_cycle = 32'd50, parameter [31:0] clk4_phase_shift = 32'd0,
    parameter [31:0] clk5_duty_cycle = 32'd50, parameter [31:0] clk5_phase_shift = 32'd0,
    parameter [31:0] clk6_duty_cycle = 32'd50, parameter [31:0] clk6_phase_shift = 32'd0,
    parameter [31:0] clk7_duty_cycle = 32'd50, parameter [31:0] clk7_phase_shift = 32'd0,
    parameter [31:0] clk8_duty_cycle = 32'd50, parameter [31:0] clk8_phase_shift = 32'd0,
    parameter [31:0] clk9_duty_cycle = 32'd50, parameter [31:0] clk9_phase_shift = 32'd0,
    parameter [31:0] m = 32'd0, parameter [31:0] n = 32'd1, parameter [31:0] m_initial = 32'd1,
    parameter [31:0] m_ph = 32'd0,
    parameter [31:0] c0_high = 32'd1, parameter [31:0] c0_low = 32'd1,
    parameter [31:0] c0_initial = 32'd1, parameter [31:0] c0_ph = 32'd0,
    parameter [31:0] c1_high = 32'd1, parameter [31:0] c1_low = 32'd1,
    parameter [31:0] c1_initial = 32'd1, parameter [31:0] c1_ph = 32'd0,
    parameter [31:0] c2_high = 32'd1, parameter [31:0] c2_low = 32'd1,
    parameter [31:0] c2_initial = 32'd1, parameter [31:0] c2_ph = 32'd0,
    parameter [31:0] c3_high = 32'd1, parameter [31:0] c3_low = 32'd1,
    parameter [31:0] c3_initial = 32'd1, parameter [31:0] c3_ph = 32'd0,
    parameter [31:0] c4_high = 32'd1, parameter [31:0] c4_low = 32'd1,
    parameter [31:0] c4_initial = 32'd1, parameter [31:0] c4_ph = 32'd0,
    parameter [31:0] c5_high = 32'd1, parameter [31:0] c5_low = 32'd1,
    parameter [31:0] c5_initial = 32'd1, parameter [31:0] c5_ph = 32'd0,
    parameter [31:0] c6_high = 32'd1, parameter [31:0] c6_low = 32'd1,
    parameter [31:0] c6_initial = 32'd1, parameter [31:0] c6_ph = 32'd0,
    parameter [31:0] c7_high = 32'd1, parameter [31:0] c7_low = 32'd1,
    parameter [31:0] c7_initial = 32'd1, parameter [31:0] c7_ph = 32'd0,
    parameter [31:0] c8_high = 32'd1, parameter [31:0] c8_low = 32'd1,
    parameter [31:0] c8_initial = 32'd1, parameter [31:0] c8_ph = 32'd0,
    parameter [31:0] c9_high = 32'd1, parameter [31:0] c9_low = 32'd1,
    parameter [31:0] c9_initial = 32'd1, parameter [31:0] c9_ph = 32'd0,
    parameter [47:0] c0_mode = "bypass", parameter [47:0] c1_mode = "bypass",
    parameter [47:0] c2_mode = "bypass", parameter [47:0] c3_mode = "bypass",
    parameter [47:0] c4_mode = "bypass", parameter [47:0] c5_mode = "bypass",
    parameter [47:0] c6_mode = "bypass", parameter [47:0] c7_mode = "bypass",
    parameter [47:0] c8_mode = "bypass", parameter [47:0] c9_mode = "bypass",
    parameter [47:0] clk0_counter = "c0", parameter [47:0] clk1_counter = "c1",
    parameter [47:0] clk2_counter = "c2", parameter [47:0] clk3_counter = "c3",
    parameter [47:0] clk4_counter = "c4", parameter [47:0] clk5_counter = "c5",
    parameter [47:0] clk6_counter = "c6", parameter [47:0] clk7_counter = "c7",
    parameter [47:0] clk8_counter = "c8", parameter [47:0] clk9_counter = "c9",
    parameter clk0_output_frequency = 0, clk1_output_frequency = 0, clk2_output_frequency = 0,
        charge_pump_current = 2, charge_pump_current_bits = 9999, loop_filter_c = 5,
        loop_filter_c_bits = 9999, loop_filter_r = "1.0", loop_filter_r_bits = 9999,
        vco_post_scale = 0, vco_min = 0, vco_max = 0, vco_center = 0, pfd_min = 0, pfd_max = 0,
        lock_high = 1, lock_low = 0, lock_window_ui = "0.05", simulation_type = "functional",
        source_is_pll = "off", m_time_delay = 0, n_time_delay = 0,
    parameter clk0_time_delay = "0", clk1_time_delay = "0", clk2_time_delay = "0",
        clk3_time_delay = "0", clk4_time_delay = "0", clk5_time_delay = "0",
    parameter extclk0_multiply_by = 1, extclk0_divide_by = 1, extclk0_duty_cycle = 50,
        extclk0_phase_shift = "0", extclk0_time_delay = "0", extclk1_multiply_by = 1,
        extclk1_divide_by = 1, extclk1_duty_cycle = 50, extclk1_phase_shift = "0",
        extclk1_time_delay = "0", extclk2_multiply_by = 1, extclk2_divide_by = 1,
        extclk2_duty_cycle = 50, extclk2_phase_shift = "0", extclk2_time_delay = "0",
        extclk3_multiply_by = 1, extclk3_divide_by = 1, extclk3_duty_cycle = 50,
        extclk3_phase_shift = "0", extclk3_time_delay = "0",
    parameter bandwidth = 0, bandwidth_type = "AUTO", compensate_clock = "CLK0",
        down_spread = "0.0", enable_switch_over_counter = "OFF", feedback_source = "EXTCLK0",
        gate_lock_counter = 0, gate_lock_signal = "NO", inclk0_input_frequency = 0,
        inclk1_input_frequency = 0, intended_device_family = "Stratix", invalid_lock_multiplier = 5,
        lpm_hint = "UNUSED", lpm_type = "altpll", operation_mode = "NORMAL", pll_type = "AUTO",
        primary_clock = "inclk0", qualify_conf_done = "OFF", scan_chain = "LONG",
        scan_chain_mif_file = "UNUSED", self_reset_on_gated_loss_lock = "OFF",
        self_reset_on_loss_lock = "OFF", spread_frequency = 0, switch_over_counter = 0,
        switch_over_on_gated_lock = "OFF", switch_over_on_lossclk = "OFF",
        switch_over_type = "AUTO", using_fbmimicbidir_port = "OFF", valid_lock_multiplier = 1,
        vco_frequency_control = "AUTO", vco_phase_shift_step = 0,
    parameter port_clkena0 = "PORT_CONNECTIVITY", port_clkena1 = "PORT_CONNECTIVITY",
        port_clkena2 = "PORT_CONNECTIVITY", port_clkena3 = "PORT_CONNECTIVITY",
        port_clkena4 = "PORT_CONNECTIVITY", port_clkena5 = "PORT_CONNECTIVITY",
        port_extclkena0 = "PORT_CONNECTIVITY", port_extclk0 = "PORT_CONNECTIVITY",
        port_extclkena1 = "PORT_CONNECTIVITY", port_extclk1 = "PORT_CONNECTIVITY",
        port_extclkena2 = "PORT_CONNECTIVITY", port_extclk2 = "PORT_CONNECTIVITY",
        port_extclkena3 = "PORT_CONNECTIVITY", port_extclk3 = "PORT_CONNECTIVITY",
        port_activeclock = "PORT_CONNECTIVITY", port_areset = "PORT_CONNECTIVITY",
        port_clkbad0 = "PORT_CONNECTIVITY", port_clkbad1 = "PORT_CONNECTIVITY",
        port_clkloss = "PORT_CONNECTIVITY", port_clkswitch = "PORT_CONNECTIVITY",
        port_configupdate = "PORT_CONNECTIVITY", port_enable0 = "PORT_CONNECTIVITY",
        port_enable1 = "PORT_CONNECTIVITY", port_fbin = "PORT_CONNECTIVITY",
        port_fbout = "PORT_CONNECTIVITY", port_inclk0 = "PORT_CONNECTIVITY",
        port_inclk1 = "PORT_CONNECTIVITY", port_locked = "PORT_CONNECTIVITY",
        port_pfdena = "PORT_CONNECTIVITY", port_phasecounterselect = "PORT_CONNECTIVITY",
        port_phasedone = "PORT_CONNECTIVITY", port_phasestep = "PORT_CONNECTIVITY",
        port_phaseupdown = "PORT_CONNECTIVITY", port_pllena = "PORT_CONNECTIVITY",
        port_scanaclr = "PORT_CONNECTIVITY", port_scanclk = "PORT_CONNECTIVITY",
        port_scanclkena = "PORT_CONNECTIVITY", port_scandata = "PORT_CONNECTIVITY",
        port_scandataout = "PORT_CONNECTIVITY", port_scandone = "PORT_CONNECTIVITY",
        port_scanread = "PORT_CONNECTIVITY", port_scanwrite = "PORT_CONNECTIVITY",
        port_sclkout0 = "PORT_CONNECTIVITY", port_sclkout1 = "PORT_CONNECTIVITY",
        port_vcooverrange = "PORT_CONNECTIVITY", port_vcounderrange = "PORT_CONNECTIVITY"
) (
    input wire [1:0] inclk,
    input wire areset,
    input tri1 pllena,
    input tri1 [5:0] clkena,
    input wire [3:0] extclkena,
    input wire [width_phasecounterselect-1:0] phasecounterselect,
    input wire fbin, clkswitch, pfdena, scanclk, scanaclr, scanclkena, scanread, scanwrite,
        scandata, phaseupdown, phasestep, configupdate,
    inout wire fbmimicbidir,
    output wire [width_clock-1:0] clk,
    output wire [3:0] extclk,
    output wire [1:0] clkbad,
    output wire locked, enable0, enable1, activeclock, clkloss, scandataout, scandone, sclkout0,
        sclkout1, phasedone, vcooverrange, vcounderrange, fbout, fref, icdrclk
);
    // The parameters as tables, with output or counter 0 at the right.
    localparam [319:0] MULTIPLIERS = {clk9_multiply_by, clk8_multiply_by, clk7_multiply_by,
        clk6_multiply_by, clk5_multiply_by, clk4_multiply_by, clk3_multiply_by, clk2_multiply_by,
        clk1_multiply_by, clk0_multiply_by};
    localparam [319:0] DIVISORS = {clk9_divide_by, clk8_divide_by, clk7_divide_by, clk6_divide_by,
        clk5_divide_by, clk4_divide_by, clk3_divide_by, clk2_divide_by, clk1_divide_by,
        clk0_divide_by};
    localparam [319:0] DUTIES = {clk9_duty_cycle, clk8_duty_cycle, clk7_duty_cycle, clk6_duty_cycle,
        clk5_duty_cycle, clk4_duty_cycle, clk3_duty_cycle, clk2_duty_cycle, clk1_duty_cycle,
        clk0_duty_cycle};
    localparam [319:0] SHIFTS = {clk9_phase_shift, clk8_phase_shift, clk7_phase_shift,
        clk6_phase_shift, clk5_phase_shift, clk4_phase_shift, clk3_phase_shift, clk2_phase_shift,
        clk1_phase_shift, clk0_phase_shift};
    localparam [1359:0] USES = {port_clk9, port_clk8, port_clk7, port_clk6, port_clk5, port_clk4,
        port_clk3, port_clk2, port_clk1, port_clk0};
    localparam [479:0] COUNTERS = {clk9_counter, clk8_counter, clk7_counter, clk6_counter,
        clk5_counter, clk4_counter, clk3_counter, clk2_counter, clk1_counter, clk0_counter};
    localparam [479:0] MODES = {c9_mode, c8_mode, c7_mode, c6_mode, c5_mode, c4_mode, c3_mode,
        c2_mode, c1_mode, c0_mode};
    localparam [319:0] HIGHS = {c9_high, c8_high, c7_high, c6_high, c5_high, c4_high, c3_high,
        c2_high, c1_high, c0_high};
    localparam [319:0] LOWS = {c9_low, c8_low, c7_low, c6_low, c5_low, c4_low, c3_low, c2_low,
        c1_low, c0_low};
    localparam [319:0] INITIALS = {c9_initial, c8_initial, c7_initial, c6_initial, c5_initial,
        c4_initial, c3_initial, c2_initial, c1_initial, c0_initial};
    localparam [319:0] TAPS = {c9_ph, c8_ph, c7_ph, c6_ph, c5_ph, c4_ph, c3_ph, c2_ph, c1_ph,
        c0_ph};

    wire [63:0] hz;
    wire reset = areset || !pllena;
    wire [9:0] enabled = reset ? 10'd0 : {4'hF, clkena};

    lcdcosim_lock lock (.in(inclk[0]), .reset(reset), .hz(hz), .locked(locked));

    genvar i;
    generate
        for (i = 0; i < width_clock; i = i + 1) begin : outputs
            localparam IS_USED = USES[136*i+:136] != "PORT_UNUSED";

            if (m == 0) begin : by_ratio
                lcdcosim_pll_output #(.MULTIPLY(IS_USED ? MULTIPLIERS[32*i+:32] : 0),
                    .DIVIDE(DIVISORS[32*i+:32]), .DELAY_PS($signed(SHIFTS[32*i+:32])),
                    .HIGH(3600 * DUTIES[32*i+:32])) out (.hz(hz),
                    .enable(enabled[i]), .clock(clk[i]));
            end else if (IS_USED && COUNTERS[48*i+:48] != "unused") begin : by_counter
                localparam integer C = {28'd0, COUNTERS[48*i+:4]};  // the digit of "c3"
                localparam [47:0] MODE = MODES[48*C+:48];
                localparam integer HIGH = HIGHS[32*C+:32];
                localparam integer COUNT = MODE == "bypass" ? 1 : HIGH + LOWS[32*C+:32];
                // In eighths of a VCO period, after the feedback counter.
                localparam integer LATE =
                    8 * (INITIALS[32*C+:32] - m_initial) + TAPS[32*C+:32] - m_ph;
                // An odd counter falls half a VCO period early.
                localparam integer HALVES_HIGH =
                    MODE == "bypass" ? 1 : MODE == "odd" ? 2 * HIGH - 1 : 2 * HIGH;

                lcdcosim_pll_output #(.MULTIPLY(MODE == "off" ? 0 : m), .DIVIDE(n * COUNT),
                    .PHASE(45_000 * LATE / COUNT), .HIGH(180_000 * HALVES_HIGH / COUNT)) out (
                    .hz(hz), .enable(enabled[i]), .clock(clk[i]));
            end else begin : unused
                assign clk[i] = 1'b0;
            end
        end
    endgenerate

    assign {extclk, clkbad, enable0, enable1, activeclock, clkloss, scandataout, scandone, sclkout0,
        sclkout1, phasedone, vcooverrange, vcounderrange, fbout, fref, icdrclk} = 0;
endmodule
