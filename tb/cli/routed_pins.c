/* The pins of a routed design: the iCE40's fixed cells, short pulses, and the way back in. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(routed_pins);

#define POWERED "--powered-for", "1s", "--sim", "icarus"
#define NETLIST "--netlist", "routed.json", "--sdf", "routed.sdf"

static void route(const char *device, const char *package)
{
    output_of(ARGUMENTS("yosys", "-q", "-p", "synth_ice40 -top top -json cells.json", "top.v"));
    output_of(ARGUMENTS("nextpnr-ice40", device, "--package", package, "--json", "cells.json",
                        "--pcf", "top.pcf", "--pcf-allow-unconstrained", "--write", "routed.json",
                        "--sdf", "routed.sdf"));
}

/* It writes "OK" on `slow`, which is 1 MHz or less. The words pass through a block RAM, and the
 * range of the data lines ascends. */
static void put_writer(const char *inputs, const char *cells)
{
    put_file("top.v", format("module top(%s output reg lcd_rs = 0, output reg lcd_e = 0,\n"
                             "           output reg [0:7] lcd_db = 0);\n"
                             "  wire slow; %s\n"
                             "  (* ram_style = \"block\" *) reg [8:0] words [0:255];\n"
                             "  reg [8:0] word; reg [8:0] t = 0;\n"
                             "  initial begin words[0] = 9'h038; words[1] = 9'h00C;\n"
                             "                words[2] = 9'h14F; words[3] = 9'h14B; end\n"
                             "  always @(posedge slow) begin\n"
                             "    if (!t[8]) t <= t + 1'b1;\n"
                             "    word <= words[t[8:6]];\n"
                             "    if (t[5:0] == 2) {lcd_rs, lcd_db} <= word;\n"
                             "    lcd_e <= t[5:0] == 8;\n"
                             "  end\nendmodule\n",
                             inputs, cells));
}

#define WRITES \
    "run", "top.v", ON_16X2, POWERED, NETLIST, "--time", "500us", "--pin", "db=lcd_db[0:7]"

/* The two edges of a pad differ by less than this. */
static void assert_writes_with_pulse(outcome got, double ns)
{
    assert_row(got, 0, "OK              ");
    cr_assert_float_eq(number_at(got.report, "timing.PWEH.worst_ns"), ns, 1.0);
}

/* 12 MHz times 64, over 32, halved on port B and then divided by 16, is 750 kHz. */
Test(routed_pins, a_pll_on_its_own_pad_and_a_block_ram_work)
{
    put_writer("input clk,",
               "wire b; reg [3:0] n = 0; always @(posedge b) n <= n + 1'b1; assign slow = n[3];\n"
               "SB_PLL40_2F_PAD #(.DIVR(0), .DIVF(63), .DIVQ(5), .FILTER_RANGE(1),\n"
               "  .FEEDBACK_PATH(\"SIMPLE\"), .PLLOUT_SELECT_PORTB(\"GENCLK_HALF\"))\n"
               "  pll (.PACKAGEPIN(clk), .PLLOUTGLOBALB(b), .RESETB(1'b1), .BYPASS(1'b0));");
    put_file("top.pcf", "set_io clk 35\n");
    route("--up5k", "sg48");
    cr_assert_not_null(strstr(file_text("routed.json"), "ICESTORM_RAM"));
    assert_writes_with_pulse(LCDCOSIM(WRITES, "--clock", "12MHz"), 1333.333);
}

#define NETLIST_ALONE "run", ON_16X2, POWERED, NETLIST, "--time", "500us", "--clock", "1MHz"

Test(routed_pins, a_netlist_alone_says_that_it_has_lost_an_ascending_range)
{
    put_writer("input clk,", "assign slow = clk;");
    put_file("top.pcf", "");
    route("--hx1k", "tq144");
    assert_says(LCDCOSIM(NETLIST_ALONE), "which way a port's range runs");

    const outcome named = LCDCOSIM(NETLIST_ALONE, "--pin", "db=lcd_db[0:7]");

    assert_row(named, 0, "OK              ");
    cr_assert_null(strstr(named.console, "which way"));
}

/* 48 MHz, over 8 and over 8. */
Test(routed_pins, the_oscillator_works)
{
    put_writer("",
               "wire b; reg [2:0] n = 0; always @(posedge b) n <= n + 1'b1; assign slow = n[2];\n"
               "SB_HFOSC #(.CLKHF_DIV(\"0b11\")) osc (.CLKHFPU(1'b1), .CLKHFEN(1'b1), .CLKHF(b));");
    put_file("top.pcf", "");
    route("--up5k", "sg48");
    assert_writes_with_pulse(LCDCOSIM(WRITES), 1333.333);
}

/* 12 MHz times 64, over 64 and over 16. The top four bits of each word are masked when it is
 * written. */
Test(routed_pins, a_global_pad_a_pll_in_the_fabric_and_the_large_ram_work)
{
    put_file(
        "top.v",
        "module top(input clk, output reg lcd_rs = 0, output reg lcd_e = 0,\n"
        "           output reg [0:7] lcd_db = 0);\n"
        "  wire global_clock, fast; reg [3:0] n = 0; reg [8:0] t = 0; wire [15:0] word;\n"
        "  SB_GB_IO #(.PIN_TYPE(1)) pad (.PACKAGE_PIN(clk), .GLOBAL_BUFFER_OUTPUT(global_clock));\n"
        "  SB_PLL40_CORE #(.DIVR(0), .DIVF(63), .DIVQ(6), .FILTER_RANGE(1)) pll\n"
        "    (.REFERENCECLK(global_clock), .PLLOUTCORE(fast), .RESETB(1'b1), .BYPASS(1'b0));\n"
        "  SB_SPRAM256KA ram (.ADDRESS({t[8:6], 11'd0}), .MASKWREN(4'b0111), .DATAOUT(word),\n"
        "    .DATAIN(t[7] ? (t[6] ? 16'hF14B : 16'hF14F) : t[6] ? 16'hF00C : 16'hF038),\n"
        "    .WREN(t[5:0] == 0), .CHIPSELECT(1'b1), .CLOCK(n[3]), .STANDBY(1'b0),\n"
        "    .SLEEP(1'b0), .POWEROFF(1'b1));\n"
        "  always @(posedge fast) n <= n + 1'b1;\n"
        "  always @(posedge n[3]) begin\n"
        "    if (!t[8]) t <= t + 1'b1;\n"
        "    if (t[5:0] == 4) {lcd_rs, lcd_db} <= word[8:0] ^ word[15:12];\n"
        "    lcd_e <= t[5:0] == 8;\n"
        "  end\nendmodule\n");
    put_file("top.pcf", "set_io clk 20\n");
    route("--up5k", "sg48");
    assert_writes_with_pulse(LCDCOSIM(WRITES, "--clock", "12MHz"), 1333.333);
}

/* ---- A netlist by hand, so that each delay is known ---- */

/* Two registers move together, and E is high while they differ. Two more then make a sound
 * pulse. */
static outcome run_race(int skew_ps)
{
    put_file("top.v", "module top(input clk, output lcd_e, output lcd_rs, output [7:0] lcd_db);\n"
                      "  reg a = 0, b = 0, c = 0, d = 0;\n"
                      "  always @(posedge clk) {a, b, c, d} <= {2'b11, a, c};\n"
                      "  assign lcd_e = a ^ b | c & !d, lcd_rs = 0, lcd_db = 0;\nendmodule\n");
    put_file("net.v", "module top(input clk, output lcd_e, output lcd_rs, output [7:0] lcd_db);\n"
                      "  wire a, b, c, d;\n  assign lcd_rs = 0, lcd_db = 0;\n"
                      "  SB_DFF ra (.C(clk), .D(1'b1), .Q(a)), rb (.C(clk), .D(1'b1), .Q(b));\n"
                      "  SB_DFF rc (.C(clk), .D(a), .Q(c)), rd (.C(clk), .D(c), .Q(d));\n"
                      "  SB_LUT4 #(.LUT_INIT(16'h66F6))\n"
                      "    x (.I0(a), .I1(b), .I2(c), .I3(d), .O(lcd_e));\nendmodule\n");
    put_file("net.sdf", format("(DELAYFILE (SDFVERSION \"3.0\") (DIVIDER /) (TIMESCALE 1ps)\n"
                               "(CELL (CELLTYPE \"top\") (INSTANCE)\n"
                               "  (DELAY (ABSOLUTE (INTERCONNECT clk rb/C (%d))))))\n",
                               skew_ps));
    return LCDCOSIM("run", "top.v", ON_16X2, POWERED, "--clock", "1MHz", "--time", "5us",
                    "--netlist", "net.v", "--sdf", "net.sdf");
}

Test(routed_pins, a_short_pulse_is_a_warning_and_a_longer_one_reaches_the_module)
{
    const outcome runt = run_race(500);

    finding_of(runt, "design.runt", "warning");
    assert_says(runt, "raced b");
    assert_says(runt, "design.fmax is not judged");
    cr_assert_null(strstr(runt.console, "timing.PWEH"));

    const outcome pulse = run_race(1500);

    finding_of(pulse, "timing.PWEH", "error");
    cr_assert_null(strstr(pulse.console, "design.runt"));
}

static bool misreads_busy_flag(outcome got)
{
    cr_assert_not_null(got.report, "%s", got.console);
    return strstr(got.console, "error busy.write") != NULL;
}

#define POLLS_AT(rate) "run", "top.v", ON_16X2, POWERED, "--clock", rate, "--time", "10us"

/* The HD44780's read data is valid 160 ns after E rises, and the design samples it 8 clocks after.
 * At 50 MHz that is just in time with no delays. At 40 MHz it has 40 ns to spare. */
Test(routed_pins, read_data_must_have_time_to_come_back)
{
    static const char *const edits[][2] = {{"module poller", "module top"},
                                           {"SAMPLE = 12", "SAMPLE = 8"},
                                           {"integer tick = -800000", "reg [5:0] tick = 0"},
                                           {"integer step", "reg [2:0] step"}};
    const char *poller = file_text("poller.v");

    for (size_t i = 0; i < COUNT_OF(edits); i++)
        poller = with_edit(poller, edits[i][0], edits[i][1]);
    put_file("top.v", poller);
    put_file("top.pcf", "");
    route("--hx1k", "tq144");
    cr_assert_not(misreads_busy_flag(LCDCOSIM(POLLS_AT("50MHz"))));
    cr_assert(misreads_busy_flag(LCDCOSIM(POLLS_AT("50MHz"), NETLIST)));
    cr_assert_not(misreads_busy_flag(LCDCOSIM(POLLS_AT("40MHz"), NETLIST)));

    put_file("routed.sdf",
             with_edit(file_text("routed.sdf"), "(CELL\n",
                       "(CELL (CELLTYPE \"SB_IO\") (INSTANCE db\\[7\\]\\$sb_io)\n"
                       "  (DELAY (ABSOLUTE (IOPATH PACKAGE_PIN D_IN_0 (40000)))))\n(CELL\n"));
    cr_assert(misreads_busy_flag(LCDCOSIM(POLLS_AT("40MHz"), NETLIST)));
}
