/* The drop-in modules, in the user's own testbench. */
#include <string.h>

#include "cli/testbench.h"

CLI_SUITE(dropin_testbenches);

static outcome under_icarus(const char *testbench)
{
    put_file("tb.v", testbench);
    return testbench_under_icarus(ARGUMENTS("tb.v", "-y", in_project("rtl"), "-y", "."));
}

static outcome under_verilator(const char *testbench)
{
    put_file("tb.v", testbench);
    return testbench_under_verilator(
        ARGUMENTS("tb.v", "-y", in_project("rtl"), "-Wno-lint", "--timescale", "1ns/1ps"));
}

/* It has no $finish, and runs out of events. */
static const char polling[] =
    "`timescale 1ns/1ps\n"
    "module tb;\n"
    "  reg clk = 0; wire e, rs, rw; wire [7:0] db;\n"
    "  initial repeat (300000) #10 clk = !clk;\n"
    "  poller dut(.clk(clk), .e(e), .rs(rs), .rw(rw), .db(db));\n"
    "  defparam dut.SAMPLE = 12;\n"
    "  initial #1 dut.tick = -10;\n"
    "  lcdcosim_hd44780 #(.OPTIONS(\"--powered-for 1s --expect-text OK\"))\n"
    "    lcd(.e(e), .rs(rs), .rw(rw), .db(db));\n"
    "endmodule\n";

static outcome polling_with(const char *old, const char *replacement)
{
    return under_icarus(with_edit(polling, old, replacement));
}

Test(dropin_testbenches, a_testbench_that_runs_out_of_events_gets_the_whole_output_folder)
{
    const strings files = split("junit.xml screen.png transfers.txt pins.vcd report.html", ' ');

    assert_clean(under_icarus(polling));
    EACH (file, files)
        cr_assert(is_file(path_in("lcdcosim-out", *file)), "%s", *file);
    assert_errors(polling_with("text OK", "text \\\"O K\\\""), "expect.text");
}

/* tDDR is 160 ns, and a clock is 20 ns. */
Test(dropin_testbenches, a_read_is_right_only_after_the_data_delay)
{
    assert_clean(polling_with("SAMPLE = 12", "SAMPLE = 9"));
    finding_of(polling_with("SAMPLE = 12", "SAMPLE = 7"), "busy.write", "error");
}

Test(dropin_testbenches, icarus_sees_contention_with_or_without_pull_ups)
{
    const char *holding = with_edit(polling, "SAMPLE = 12", "RELEASES = 0");

    finding_of(under_icarus(holding), "bus.contention", "error");
    finding_of(under_icarus(with_edit(holding, "wire [7:0]", "tri1 [7:0]")), "bus.contention",
               "error");
    assert_clean(polling_with("wire [7:0]", "tri1 [7:0]"));
}

Test(dropin_testbenches, the_timescale_changes_no_measurement)
{
    const char *timescales[][2] = {{"10ns/10ns", "#1 clk"}, {"1fs/1fs", "#10000000 clk"}};

    for (size_t i = 0; i < COUNT_OF(timescales); i++) {
        const char *scaled = with_edit(polling, "1ns/1ps", timescales[i][0]);
        const outcome got = under_icarus(with_edit(scaled, "#10 clk", timescales[i][1]));

        assert_clean(got);
        cr_assert_eq(number_at(got.report, "timing.PWEH.worst_ns"), 25 * 20);
    }
}

Test(dropin_testbenches, a_glitch_within_one_instant_is_no_strobe)
{
    assert_clean(polling_with("  initial #1",
                              "  initial begin #100 force e = 1; #0 release e; end\n"
                              "  initial #1"));
}

Test(dropin_testbenches, a_bad_parameter_stops_the_simulation)
{
    assert_refused(polling_with("--expect-text", "--expect-txt"), "did you mean '--expect-text'",
                   "tb.lcd");
    assert_refused(polling_with("--powered-for", "--time"), "does not take --time");
    assert_refused(polling_with("text OK", "text O K"), "'K' belongs to no flag");
    assert_refused(polling_with("text OK", "text 'OK"), "a quote is not closed");
    assert_refused(polling_with(".OPTIONS", ".MODULE(\"hd44780-16x3\"), .OPTIONS"), "16x3");
    assert_refused(polling_with("--expect-text OK\")", "\"), .MODULE(\"g1216\")"),
                   "use lcdcosim_ks0108");
    assert_refused(polling_with(".OPTIONS", ".DB_BITS(5), .OPTIONS"), "cannot have 5 bits");
    assert_refused(polling_with("endmodule", "lcdcosim_hd44780 other(); endmodule"), "own --out");
}

Test(dropin_testbenches, an_optional_pin_that_floats_at_first_is_not_ignored_later)
{
    assert_refused(polling_with(".rw(rw), .db(db));\nendmodule",
                                ".rw(dut.tick < 0 && !clk ? 1'bz : rw), .db(db));\n"
                                "initial dut.tick = -10; endmodule"),
                   "rw floated at time 0");
}

/* Each frame buffer gets 0x41 at address 0. Open pins: the HD44780's rw, the KS0108's rst and the
 * SED1335's inh. */
static const char families[] =
    "`timescale 1us/1us\n"
    "`define FRAME(clock) .clk(clock), .rst(rst), .wr_en(!rst), .wr_ready(), \\\n"
    "  .wr_addr(0), .wr_data(8'h41)\n"
    "module tb;\n"
    "  reg clk = 0, slow = 0, rst = 1;\n"
    "  initial repeat (120000) #2 clk = !clk;\n"
    "  initial repeat (120000) #25 slow = !slow;\n"
    "  initial #1001 rst = 0;\n"
    "  wire he, hrs; wire [3:0] hdb;\n"
    "  lcd_hd44780_frame #(.CLK_HZ(250000), .BUS_BITS(4), .POLL(0))\n"
    "    h(`FRAME(clk), .lcd_e(he), .lcd_rs(hrs), .lcd_db(hdb));\n"
    "  lcdcosim_hd44780 #(.DB_BITS(4), .OPTIONS(\"--out hd44780 --expect-text A\"))\n"
    "    hd44780(.e(he), .rs(hrs), .db(hdb));\n"
    "  wire scl, sda;\n"
    "  backpack b(.clk(clk), .scl(scl), .sda(sda));\n"
    "  lcdcosim_hd44780_i2c #(.OPTIONS(\"--out i2c --expect-text Hi\")) i2c(scl, sda);\n"
    "  wire ke, krs, krw; wire [1:0] kcs; wire [7:0] kdb;\n"
    "  lcd_ks0108_frame #(.CLK_HZ(250000))\n"
    "    k(`FRAME(clk), .lcd_e(ke), .lcd_rs(krs), .lcd_rw(krw), .lcd_cs(kcs), .lcd_db(kdb));\n"
    "  lcdcosim_ks0108 #(.MODULE(\"g1216\"), .OPTIONS(\"--out ks0108\"))\n"
    "    ks0108(.e(ke), .rs(krs), .rw(krw), .cs1(kcs[0]), .cs2(kcs[1]), .db(kdb));\n"
    "  wire cs, a0, wr, rd, srst; wire [7:0] sdb;\n"
    "  lcd_sed1335_frame #(.CLK_HZ(250000)) s(`FRAME(clk), .lcd_cs_n(cs), .lcd_a0(a0),\n"
    "    .lcd_wr_n(wr), .lcd_rd_n(rd), .lcd_rst_n(srst), .lcd_db(sdb));\n"
    "  lcdcosim_sed1335 #(.MODULE(\"g121c\"), .OPTIONS(\"--out sed1335\"))\n"
    "    sed1335(.cs(cs), .a0(a0), .wr(wr), .rd(rd), .rst(srst), .db(sdb));\n"
    "  wire pcs, dc, sclk, sd, prst, busy;\n"
    "  lcd_ssd1603_frame #(.CLK_HZ(20000)) p(`FRAME(slow), .temperature(8'd25), .lcd_cs_n(pcs),\n"
    "    .lcd_dc(dc), .lcd_sclk(sclk), .lcd_sd(sd), .lcd_rst_n(prst), .lcd_busy(busy));\n"
    "  lcdcosim_ssd1603 #(.OPTIONS(\"--out ssd1603\")) ssd1603(pcs, dc, sclk, sd, prst, busy);\n"
    "endmodule\n";

Test(dropin_testbenches, every_family_passes_in_one_testbench_and_the_simulators_agree)
{
    const strings names = split("hd44780 i2c ks0108 sed1335 ssd1603", ' ');
    const outcome icarus = under_icarus(families);
    strings transfers = {0};

    cr_assert_eq(icarus.status, 0, "%s", icarus.console);
    cr_assert_null(strstr(icarus.console, "display.blank"), "%s", icarus.console);
    EACH (name, names) {
        assert_says(icarus, format("tb.%s on ", *name));
        cr_assert_null(strstr(file_text(path_in(*name, "report.json")), "contention"));
        PUSH(transfers, file_text(path_in(*name, "transfers.txt")));
    }

    const outcome verilator = under_verilator(families);

    cr_assert_eq(verilator.status, 0, "%s", verilator.console);
    for (size_t i = 0; i < transfers.count; i++) {
        assert_says(verilator, format("tb.%s on ", names.at[i]));
        cr_assert(strstr(file_text(path_in(names.at[i], "report.json")), "\"contention\""));
        cr_assert(same(file_text(path_in(names.at[i], "transfers.txt")), transfers.at[i]), "%s",
                  names.at[i]);
    }
}

/* That release's Verilog has the controls in a fixed order from bit 8, and calls another task. */
Test(dropin_testbenches, a_kept_copy_of_the_first_releases_drop_in_still_works)
{
    put_file("kept.v",
             "`timescale 1ps/1ps\n"
             "module kept(input e, rs, rw, inout [7:0] db); kept_core core({9'b0, rw, rs, 1'b0, "
             "e}, db);\n"
             "endmodule\n"
             "module kept_core(input [20:8] controls, inout [7:0] bus);\n"
             "  reg [7:0] gentle = 8'bz, firm = 8'bz;\n"
             "  assign (pull0, pull1) bus = gentle; assign bus = firm;\n"
             "  initial $lcdcosim_attach(\"hd44780\", \"hd44780-16x2\",\n"
             "    \"--powered-for 1s --expect-text OK\", 0, controls, bus, gentle, firm);\n"
             "endmodule\n");
    assert_clean(under_icarus(with_edit(
        polling, "lcdcosim_hd44780 #(.OPTIONS(\"--powered-for 1s --expect-text OK\"))", "kept")));
}
