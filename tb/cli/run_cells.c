/* The models of the vendors' cells. Each rate is from the vendor's formula. */
#include <math.h>

#include "cli/quick_writer.h"

CLI_SUITE(run_cells);

/* Prints how many picoseconds 6 cycles take, once `ready`. */
#define METER                                                                         \
    "module meter #(parameter NAME = \"\") (input c, input ready);\n"                 \
    "    integer n = 0;\n    time began;\n"                                           \
    "    always @(posedge c) if (ready && n < 8) begin\n        n <= n + 1;\n"        \
    "        if (n == 1) began <= $time;\n"                                           \
    "        if (n == 7) $display(\"%0s=%0d at %0d\", NAME, $time - began, $time);\n" \
    "    end\nendmodule\n"

typedef struct {
    const char *wire;
    double mhz;
} rate;

static const char *log_under(const char *simulator)
{
    const outcome got =
        LCDCOSIM("run", "board.v", "writer.v", ON_16X2, "--clock", "clk=12MHz", "--time",
                 strstr(file_text("board.v"), "SB_LFOSC") ? "1ms" : "0.2ms", "--waive",
                 "run.no_transfers", "--sim", simulator);

    cr_assert(got.report, "%s", got.console);
    return file_text("lcdcosim-out/design.log");
}

static const char *reading_of(const char *log, const char *wire)
{
    const char *line = strstr(log, format("%s=", wire));

    cr_assert(line, "%s never ran:\n%s", wire, log);
    return copy_part(line + strlen(wire) + 1, strcspn(line + strlen(wire) + 1, "\n"));
}

/* `cells` run from `clk` at 12 MHz, and drive the wires and `ready`. */
static void assert_rates(const char *cells, const rate *rates)
{
    struct buffer meters = {0};

    for (const rate *each = rates; each->wire; each++)
        append_format(&meters, "wire %1$s;\nmeter #(\"%1$s\") of_%1$s (%1$s, ready);\n",
                      each->wire);
    put_file("board.v",
             format("`timescale 1ps/1ps\n%smodule board(input clk, " WRITER_PORTS
                    ");\nwire ready;\n%s%s"
                    "writer core(.clk(clk), .rst_n(1'b1), " WRITER_PINS ");\nendmodule\n",
                    METER, text_of(&meters), cells));

    const char *compiled = log_under("verilator"), *interpreted = log_under("icarus");

    for (const rate *each = rates; each->wire; each++) {
        const char *reading = reading_of(compiled, each->wire);

        cr_assert(fabs(strtod(reading, NULL) - 6e6 / each->mhz) < 1, "%s: %s", each->wire, reading);
        cr_assert_str_eq(reading_of(interpreted, each->wire), reading, "%s", each->wire);
    }
}

#define ASSERT_RATES(cells, ...) assert_rates(cells, (const rate[]){__VA_ARGS__, {NULL, 0}})

Test(run_cells, ice40_oscillators_run_at_48_mhz_divided_and_at_10_khz)
{
    ASSERT_RATES(
        "assign ready = 1;\n"
        "SB_HFOSC a(1'b1, 1'b1, full, , , , , , , , , , );\n"
        "SB_HFOSC #(.CLKHF_DIV(\"0b10\")) b(.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(quarter));\n"
        "SB_HFOSC c(.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(eighth));\n"
        "defparam c.CLKHF_DIV = 2'b11;\n"
        "SB_LFOSC d(.CLKLFPU(1'b1), .CLKLFEN(1'b1), .CLKLF(slow));\n"
        "SB_GB e(.USER_SIGNAL_TO_GLOBAL_BUFFER(eighth), .GLOBAL_BUFFER_OUTPUT(buffered));\n"
        "SB_GB_IO #(.PIN_TYPE(1)) f(.PACKAGE_PIN(clk), .GLOBAL_BUFFER_OUTPUT(padded));\n"
        "wire led;\npullup (led);\nassign lit = !led;\n"
        "SB_RGBA_DRV g(.CURREN(1'b1), .RGBLEDEN(1'b1), .RGB1PWM(eighth), .RGB1(led));\n",
        {"full", 48}, {"quarter", 12}, {"eighth", 6}, {"slow", 0.01}, {"buffered", 6},
        {"padded", 12}, {"lit", 6});
}

Test(run_cells, ice40_plls_follow_divr_divf_and_divq)
{
    ASSERT_RATES(
        "SB_PLL40_CORE #(.DIVF(66), .DIVQ(4)) a(.REFERENCECLK(clk), .RESETB(1'b1), "
        ".PLLOUTCORE(simple), .LOCK(ready));\n"
        "SB_PLL40_PAD #(.FEEDBACK_PATH(\"DELAY\"), .DIVF(2), .DIVQ(4)) b(.PACKAGEPIN(clk), "
        ".RESETB(1'b1), .PLLOUTGLOBAL(delayed));\n"
        "SB_PLL40_2_PAD #(.DIVF(79), .DIVQ(5)) c(.PACKAGEPIN(clk), .RESETB(1'b1), "
        ".PLLOUTCOREA(passed), .PLLOUTCOREB(second));\n"
        "SB_PLL40_2F_CORE #(.DIVR(2), .DIVF(39), .DIVQ(4), .PLLOUT_SELECT_PORTB(\"GENCLK_HALF\")) "
        "d(.REFERENCECLK(simple), .RESETB(1'b1), .PLLOUTCOREB(chained));\n"
        "SB_PLL40_2F_PAD #(.DIVF(63), .DIVQ(5)) e(.PACKAGEPIN(clk), .RESETB(1'b1), "
        ".PLLOUTGLOBALA(doubled));\n",
        {"simple", 12.0 * 67 / 16}, {"delayed", 12 * 3}, {"passed", 12}, {"second", 12.0 * 80 / 32},
        {"chained", 12.0 * 67 / 16 * 40 / 16 / 3 / 2}, {"doubled", 24});
}

Test(run_cells, xilinx_outputs_run_at_the_input_times_m_over_d_and_o)
{
    ASSERT_RATES(
        "wire back, w1, w2, w3, w4, w5, w6;\n"
        "IBUF b1(w1, clk);\nIBUFG b2(w2, w1);\nIBUFDS b3(w3, w2, !w2);\nIBUFGDS b4(w4, w3, !w3);\n"
        "BUFG b5(w5, w4);\nBUFGCE b6(.O(w6), .I(w5));\nOBUF b7(buffered, w6);\nOBUFT b8(driven, "
        "w6, 1'b0);\n"
        "BUFIO2 #(.DIVIDE(5), .DIVIDE_BYPASS(\"FALSE\")) b9(.I(clk), .DIVCLK(fifth));\n"
        "BUFGMUX m1(.I0(clk), .I1(fifth), .S(ready), .O(switched));\n"
        "BUFGMUX m2(.I0(clk), .I1(fifth), .S(1'b0), .O(steady));\n"
        "MMCME2_BASE #(.CLKFBOUT_MULT_F(62.5), .CLKOUT0_DIVIDE_F(18.75), .CLKOUT6_DIVIDE(75)) "
        "a(.CLKIN1(w5), .CLKFBIN(back), .CLKFBOUT(back), .CLKOUT0(fraction), .CLKOUT6(sixth), "
        ".LOCKED(ready));\n"
        "PLLE2_BASE #(.CLKFBOUT_MULT(42), .DIVCLK_DIVIDE(2), .CLKOUT1_DIVIDE(28)) "
        "b(.CLKIN1(fraction), .CLKOUT1(chained), .RST(!ready));\n"
        "MMCME2_ADV #(.CLKFBOUT_MULT_F(50.0), .CLKOUT2_DIVIDE(30)) c(.CLKIN1(clk), "
        ".CLKINSEL(1'b1), .CLKOUT2B(inverse));\n"
        "PLLE2_ADV #(.CLKFBOUT_MULT(21), .CLKOUT0_DIVIDE(120)) d(.CLKIN2(fraction), "
        ".CLKINSEL(1'b0), .CLKOUT0(other));\n",
        {"fifth", 12.0 / 5}, {"switched", 12.0 / 5}, {"steady", 12}, {"buffered", 12},
        {"driven", 12}, {"fraction", 12 * 62.5 / 18.75}, {"sixth", 12 * 62.5 / 75},
        {"chained", 40.0 * 42 / 2 / 28}, {"inverse", 12.0 * 50 / 30}, {"other", 40.0 * 21 / 120});
}

Test(run_cells, altpll_follows_the_clock_that_reaches_it_and_not_its_stated_period)
{
    ASSERT_RATES("wire [4:0] made;\nassign {second, first} = made[1:0];\n"
                 "altpll a(.inclk({1'b0, clk}), .clk(made), .locked(ready), .areset(1'b0), "
                 ".clkena({6{1'b1}}), .fbmimicbidir());\n"
                 "defparam a.clk0_multiply_by = 7, a.clk0_divide_by = 3, a.clk1_divide_by = 50, "
                 "a.inclk0_input_frequency = 20000,\n"
                 "a.intended_device_family = \"Cyclone IV E\", a.port_clk0 = \"PORT_USED\", "
                 "a.port_clk1 = \"PORT_USED\", a.port_clk2 = \"PORT_UNUSED\", a.width_clock = 5;\n",
                 {"first", 12.0 * 7 / 3}, {"second", 12.0 / 50});
}

Test(run_cells, gowin_rpll_follows_fbdiv_idiv_and_sdiv)
{
    ASSERT_RATES(
        "rPLL a(.CLKIN(clk), .CLKOUT(main), .CLKOUTD(divided), .CLKOUTD3(third), .LOCK(ready));\n"
        "defparam a.FCLKIN = \"12\", a.IDIV_SEL = 2, a.FBDIV_SEL = 9, a.ODIV_SEL = 16, "
        "a.DYN_SDIV_SEL = 8;\n",
        {"main", 12.0 * 10 / 3}, {"divided", 40.0 / 8}, {"third", 40.0 / 3});
}

static outcome run_on_oscillator(const char *enable)
{
    put_file("board.v",
             format("module board(" WRITER_PORTS ");\nwire fast;\n"
                    "SB_HFOSC #(\"0b11\") source(.CLKHFPU(1'b1), .CLKHFEN(%s), .CLKHF(fast));\n"
                    "writer core(.clk(fast), .rst_n(1'b1), " WRITER_PINS ");\nendmodule\n",
                    enable));
    return LCDCOSIM("run", "board.v", "writer.v", ON_16X2, "--time", "40ms");
}

Test(run_cells, an_oscillator_alone_clocks_a_design)
{
    const outcome got = run_on_oscillator("1'b1");

    assert_row(got, 0, WRITER_ROW);
    cr_assert(fabs(number_at(got.report, "timing.PWEH.worst_ns") - 5 * 1000 / 6.0) < 0.01);
}

Test(run_cells, an_oscillator_with_its_enable_left_open_stays_off)
{
    const outcome got = run_on_oscillator("");

    cr_assert(got.status == 1, "%s", got.console);
    assert_row(got, 0, "                ");
}

/* `pad` joins lcd_data[i] to data[i] while `drives`. After the text, E rises once for a read. */
static outcome read_through(const char *pad, const char *drives)
{
    put_quick_writer();
    put_file(
        "board.v",
        format(
            "module board(input clk, output lcd_rs, lcd_rw, lcd_en, inout [7:0] lcd_data);\n"
            "wire [7:0] data, seen;\nwire rs, en;\ninteger n = 0;\nalways @(posedge clk) n <= n + "
            "1;\n"
            "reg reads = 0;\nalways @(posedge clk) reads <= n >= 20010 && n < 20019;\n"
            "assign lcd_rw = n > 20000, lcd_rs = rs && !lcd_rw, lcd_en = en || reads;\n"
            "wire drives = %s;\nalways @(posedge clk) if (n == 20018) $display(\"status %%h\", "
            "seen);\n"
            "genvar i;\ngenerate for (i = 0; i < 8; i = i + 1) begin : pads\n%s\nend endgenerate\n"
            "writer #(.SETUP(2)) core(.clk(clk), .rst_n(1'b1), .lcd_rs(rs), .lcd_en(en), "
            ".lcd_data(data));\nendmodule\n",
            drives, pad));
    return LCDCOSIM("run", "board.v", QUICK_WRITER_FILE, "--time", "21ms", "--sim", "verilator");
}

static void assert_lets_go(const char *pad)
{
    assert_clean(read_through(pad, "!lcd_rw"));
    cr_assert(strstr(file_text("lcdcosim-out/design.log"), "status 09"));
    assert_errors(read_through(pad, "1"), "bus.contention");
}

Test(run_cells, an_sb_io_pad_floats_for_a_read)
{
    assert_lets_go("SB_IO #(.PIN_TYPE(6'b101001)) pad(.PACKAGE_PIN(lcd_data[i]), "
                   ".OUTPUT_ENABLE(drives), .D_OUT_0(data[i]), .D_IN_0(seen[i]));");
}

Test(run_cells, a_registered_sb_io_pad_with_a_pull_up_runs_with_its_clock_enable_left_open)
{
    assert_lets_go(
        "SB_IO #(.PIN_TYPE(6'b110100), .PULLUP(1)) pad(.PACKAGE_PIN(lcd_data[i]), .INPUT_CLK(clk), "
        ".OUTPUT_CLK(clk), .OUTPUT_ENABLE(drives), .D_OUT_0(data[i]), .D_IN_0(seen[i]));");
}

Test(run_cells, an_iobuf_floats_for_a_read)
{
    assert_lets_go("IOBUF pad(.O(seen[i]), .IO(lcd_data[i]), .I(data[i]), .T(!drives));");
}

Test(run_cells, a_random_power_up_leaves_the_clock_of_a_cell_running)
{
    put_file("board.v",
             "module board(" WRITER_PORTS
             ");\nwire fast;\nreg [31:0] unset;\ninitial $display(\"%h\", unset);\n"
             "SB_HFOSC #(\"0b11\") source(.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(fast));\n"
             "writer core(.clk(fast), .rst_n(1'b1), " WRITER_PINS ");\nendmodule\n");
    assert_clean(LCDCOSIM("run", "board.v", "writer.v", ON_16X2, "--time", "40ms", "--sim",
                          "verilator", "--power-up", "random"));
    cr_assert(!strstr(file_text("lcdcosim-out/design.log"), "00000000"));
}

Test(run_cells, the_other_clock_cells_follow_their_formulas)
{
    ASSERT_RATES(
        "wire [4:0] made;\nassign {counted, bypassed} = made[1:0];\nreg on = 1;\n"
        "ALTPLL #(.M(10), .N(3), .WIDTH_CLOCK(5), .C2_HIGH(3), .C2_LOW(2), .C2_MODE(\"ODD\"),\n"
        "    .CLK1_COUNTER(\"C2\")) a(.INCLK({1'b0, clk}), .CLK(made), .PLLENA(on), "
        ".LOCKED(ready));\n"
        "PLLE2_ADV #(.CLKFBOUT_MULT(64), .CLKOUT0_DIVIDE(96)) b(.CLKIN1(clk), .CLKOUT0(open));\n"
        "DCM_SP #(.CLKFX_MULTIPLY(5), .CLKFX_DIVIDE(3), .CLKDV_DIVIDE(2.5)) c(.CLKIN(clk), "
        ".CLKFX(fx), .CLKDV(dv), .CLK2X180(twice));\n"
        "EHXPLLL #(.CLKI_DIV(3), .CLKFB_DIV(5), .CLKOP_DIV(30), .CLKOS_DIV(40), "
        ".CLKOS_ENABLE(\"ENABLED\")) d(.CLKI(clk), .CLKOP(primary), .CLKOS(secondary));\n"
        "OSCH #(.NOM_FREQ(\"53.20\")) e(.OSC(inner));\n"
        "ODDR f(.C(clk), .D1(1'b1), .D2(1'b0), .Q(forwarded));\n"
        "ODDR g(.CLK(clk), .D0(1'b0), .D1(1'b1), .Q0(gowin));\n"
        "rPLL #(.FBDIV_SEL(1), .CLKOUT_BYPASS(\"TRUE\"), .DYN_SDIV_SEL(6)) h(.CLKIN(clk), "
        ".CLKOUT(direct), .CLKOUTD(divided));\n"
        "altera_pll #(.reference_clock_frequency(\"50.0 MHz\"), .number_of_clocks(2),\n"
        "    .output_clock_frequency0(\"25.175000 MHz\"), .output_clock_frequency1(\"100 MHz\"),\n"
        "    .output_clock_frequency2(\"0 MHz\")) i(.refclk(clk), .outclk({second, first}));\n"
        "DCM #(.CLKIN_DIVIDE_BY_2(\"TRUE\")) j(.CLKIN(clk), .CLK0(halved));\n"
        "PLL_BASE #(.CLKFBOUT_MULT(40), .CLKOUT1_DIVIDE(96)) k(.CLKIN(clk), .CLKOUT1(base));\n"
        "OSC #(.FREQ_DIV(50), .DEVICE(\"GW1NR-9C\")) l(usual);\n"
        "OSC #(.FREQ_DIV(50), .DEVICE(\"GW1N-4B\")) m(.OSCOUT(slower));\n"
        "OSCZ n(.OSCEN(1'b1), .OSCOUT(enabled));\n",
        {"bypassed", 12.0 * 10 / 3}, {"counted", 40.0 / 5}, {"open", 12.0 * 64 / 96},
        {"fx", 12.0 * 5 / 3}, {"dv", 12 / 2.5}, {"twice", 24}, {"primary", 12.0 * 5 / 3},
        {"secondary", 20.0 * 30 / 40}, {"inner", 53.2}, {"forwarded", 12}, {"gowin", 12},
        {"direct", 12}, {"divided", 24.0 / 6}, {"first", 12 * 25.175 / 50}, {"second", 24},
        {"halved", 6}, {"base", 12.0 * 40 / 96}, {"usual", 250.0 / 50}, {"slower", 210.0 / 50},
        {"enabled", 2.5});
}

/* Every output runs at 1 MHz, and each edge is timed from the rise of one that is not shifted. */
Test(run_cells, a_pll_shifts_and_shapes_its_outputs_and_a_pair_has_both_legs)
{
    static const struct {
        const char *edge;
        int ns;
    } edges[] = {
        {"posedge c[1]", 900},           {"negedge c[2]", 200},
        {"posedge intel", 300},          {"negedge intel", 550},
        {"posedge mmcm", 1000 / 4 - 25}, {"negedge mmcm", 1000 / 4 - 25 + 750},
        {"posedge dcm", 1000 / 8},       {"posedge ecp5", (3 * 8 + 4) * 1000 / (50 * 8)},
        {"posedge gowin", 4000 / 16},    {"negedge gowin", 6000 / 16},
    };
    struct buffer watchers = {0};

    for (size_t i = 0; i < COUNT_OF(edges); i++)
        append_format(&watchers,
                      "always @(%1$s) if (ready) $display(\"%1$s %%0d.\", $time - rose);\n",
                      edges[i].edge);
    put_file(
        "board.v",
        format("`timescale 1ps/1ps\nmodule board(input clk, input clk_p, clk_n, " WRITER_PORTS
               ");\n"
               "wire [4:0] c;\nwire ready, intel, mmcm, dcm, ecp5, gowin;\ntime rose;\n"
               "altpll #(.width_clock(5), .clk0_divide_by(2), .clk1_divide_by(2), "
               ".clk2_divide_by(2),\n.clk1_phase_shift(\"-100000\"), .clk2_duty_cycle(20)) "
               "a(.inclk({1'b0, clk}), .clk(c), .locked(ready));\n"
               "altera_pll #(.reference_clock_frequency(\"2.0 MHz\"), .duty_cycle0(25),\n"
               ".output_clock_frequency0(\"1.0 MHz\"), .phase_shift0(\"-700000 ps\")) "
               "b(.refclk(clk), .outclk(intel));\n"
               "MMCME2_BASE #(.CLKFBOUT_MULT_F(8.0), .CLKFBOUT_PHASE(18.0), .CLKOUT1_DIVIDE(16),\n"
               ".CLKOUT1_PHASE(90.0), .CLKOUT1_DUTY_CYCLE(0.75)) d(.CLKIN1(clk), .CLKOUT1(mmcm));\n"
               "DCM_SP #(.CLKIN_DIVIDE_BY_2(\"TRUE\"), .CLKOUT_PHASE_SHIFT(\"FIXED\"), "
               ".PHASE_SHIFT(32)) e(.CLKIN(clk), .CLK0(dcm));\n"
               "EHXPLLL #(.CLKOP_DIV(25), .CLKOP_CPHASE(24), .CLKOS_DIV(50), "
               ".CLKOS_CPHASE(52),\n.CLKOS_FPHASE(4), .CLKOS_ENABLE(\"ENABLED\")) "
               "f(.CLKI(clk), .CLKOS(ecp5));\n"
               "rPLL #(.IDIV_SEL(1), .DYN_DA_EN(\"true\")) "
               "g(.CLKIN(clk), .PSDA(4'd4), .DUTYDA(4'd6), .CLKOUTP(gowin));\n"
               "always @(posedge c[0]) rose <= $time;\n%s"
               "always @(posedge clk_n) if (ready) $display(\"other leg %%b\", clk_p);\n"
               "writer core(.clk(clk), .rst_n(1'b1), " WRITER_PINS ");\nendmodule\n",
               text_of(&watchers)));
    /* A run that failed for its silence would go on to search 40 ms for other pins. */
    for (int i = 0; i < 2; i++) {
        LCDCOSIM("run", "board.v", "writer.v", ON_16X2, "--clock", "clk=2MHz", "--clock",
                 "clk_p=1MHz", "--time", "0.07ms", "--waive", "run.no_transfers", "--sim",
                 i ? "icarus" : "verilator");

        const char *log = file_text("lcdcosim-out/design.log");

        cr_assert(strstr(log, "other leg 0"), "%s", log);
        for (size_t k = 0; k < COUNT_OF(edges); k++)
            cr_assert(strstr(log, format("%s %d000.", edges[k].edge, edges[k].ns)), "%s:\n%s",
                      edges[k].edge, log);
    }
}
