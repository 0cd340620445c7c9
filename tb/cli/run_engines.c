/* Icarus beside Verilator, the choice between them, and how a design starts. */
#include <string.h>

#include "cli/cli.h"

/* At a tenth of its clock, `writer` needs a tenth of the clocks, which keeps Icarus quick. */
#define SHORT_WAITS_WRITER                                                                     \
    "writer.v", ON_16X2, "--clock", "1MHz", "--param", "POWER_ON=16000", "--param", "WAIT=70", \
        "--param", "CLEAR_WAIT=2300"
#define POLLER "poller.v", ON_16X2, "--clock", "50MHz", "--powered-for", "1s", "--time", "2ms"

CLI_SUITE(run_engines);

static outcome run_on(const char *engine, strings arguments)
{
    strings all = ARGUMENTS("run", "--sim", engine);

    add_all(&all, arguments);
    return cli_run(cli_program(), all);
}

static outcome assert_engines_agree(strings arguments)
{
    const outcome first = run_on("verilator", arguments);
    const char *transfers = file_text("lcdcosim-out/transfers.txt"),
               *screen = file_text("lcdcosim-out/screen.txt");
    const outcome second = run_on("icarus", arguments);
    const strings fields = ARGUMENTS("verdict", "end_ns", "stop_reason", "timing", "findings");

    cr_assert(first.report && second.report, "%s%s", first.console, second.console);
    EACH (field, fields)
        cr_assert(json_equal(json_object_get(first.report, *field),
                             json_object_get(second.report, *field)),
                  "%s differs:\n%s%s", *field, first.console, second.console);
    cr_assert_str_eq(file_text("lcdcosim-out/transfers.txt"), transfers);
    cr_assert_str_eq(file_text("lcdcosim-out/screen.txt"), screen);
    return second;
}

#define AGREED(...) assert_engines_agree(ARGUMENTS(__VA_ARGS__))

static void put_wrapped_writer(const char *body)
{
    put_file("top.v",
             format("module top #(parameter POWER_ON = 0, WAIT = 0, CLEAR_WAIT = 0) (input clk, "
                    "rst_n, " WRITER_PORTS ");\n"
                    " wire e;\n writer #(.POWER_ON(POWER_ON), .WAIT(WAIT), "
                    ".CLEAR_WAIT(CLEAR_WAIT)) w(clk, rst_n, lcd_rs, e, lcd_data);\n%s\nendmodule\n",
                    body));
}

static void hurry_poller(void)
{
    put_file("poller.v", with_edit(file_text("poller.v"), "-800000", "-50"));
}

Test(run_engines, they_agree_on_writes_and_on_faults)
{
    assert_clean(AGREED(SHORT_WAITS_WRITER));
    assert_errors(AGREED(SHORT_WAITS_WRITER, "--param", "SETUP=0", "--param", "HOLD=0"),
                  "timing.tAS timing.tAH timing.tH");
    AGREED(SHORT_WAITS_WRITER, "--clock", "1.7MHz", "--param", "REPEATS=1");
}

Test(run_engines, they_agree_on_reads_to_the_clock)
{
    hurry_poller();
    assert_row(AGREED(POLLER, "--param", "SAMPLE=8"), 0, "OK              ");
    finding_of(AGREED(POLLER, "--param", "SAMPLE=7"), "busy.write", "error");
    finding_of(run_on("icarus", ARGUMENTS(POLLER, "--param", "RELEASES=0")), "bus.contention",
               "error");
}

Test(run_engines, they_agree_on_i2c_and_on_a_memory)
{
    assert_clean(AGREED("backpack.v", ON_16X2, "--bus", "i2c", "--clock", "400kHz"));
    assert_errors(AGREED("mirror.v", ON_16X2, "--clock", "1MHz", "--compare-ram", "text", "--param",
                         "EDIT_AT=18010", "--max-lag", "1.691ms"),
                  "ram.mismatch");
}

Test(run_engines, they_agree_on_each_of_our_masters)
{
    const strings benches = ARGUMENTS("random_g1216", "random_amc1601b", "reads_ks0108",
                                      "reads_hd44780_4bit", "reads_sed1335_8080");

    EACH (bench, benches)
        assert_clean(AGREED(in_project(format("tb/rtl/%s.yaml", *bench)), "--clock", "1MHz",
                            "--param", "CLK_HZ=1000000"));
}

Test(run_engines, x_becoming_0_clocks_nothing)
{
    put_wrapped_writer("reg slow; reg [1:0] falls; always @(posedge clk) slow <= !slow;\n"
                       "always @(negedge slow) if (falls != 3) falls <= falls + 1;\n"
                       "reg early; always @(negedge clk) if ($time == 0) early <= 1;\nassign "
                       "lcd_en = e && !early;");
    assert_clean(AGREED("top.v", SHORT_WAITS_WRITER));
}

Test(run_engines, a_failure_in_the_design_has_its_time_in_both)
{
    put_wrapped_writer(
        "assign lcd_en = e; always @(negedge e) if (lcd_data == \" \") $error(\"bad space\");");

    const double when =
        number_at(finding_of(run_on("verilator", ARGUMENTS("top.v", SHORT_WAITS_WRITER)),
                             "run.design_failed", "error"),
                  "first_ns");
    const outcome got = run_on("icarus", ARGUMENTS("top.v", SHORT_WAITS_WRITER));

    assert_errors(got, "run.design_failed");
    assert_says(got, "top.v:4: bad space");
    cr_assert_eq(number_at(finding_of(got, "run.design_failed", "error"), "first_ns"), when);
    put_file("top.v", with_edit(file_text("top.v"), "$error(", "$fatal(1, "));
    cr_assert_str_eq(
        text_at(run_on("icarus", ARGUMENTS("top.v", SHORT_WAITS_WRITER)).report, "stop_reason"),
        "finished");
}

Test(run_engines, a_delay_sends_the_design_to_icarus_and_is_never_dropped)
{
    put_wrapped_writer("assign #150 lcd_en = e;");

    const outcome got = LCDCOSIM("run", "top.v", SHORT_WAITS_WRITER);

    assert_clean(got);
    assert_says(got, "Icarus, not Verilator");
    cr_assert_eq(number_at(got.report, "timing.tAS.worst_ns"), 1150);
    assert_refused(run_on("verilator", ARGUMENTS("top.v", SHORT_WAITS_WRITER)), "top.v:4",
                   "icarus");
}

Test(run_engines, a_z_through_a_second_wire_is_no_contention)
{
    hurry_poller();
    put_file("poller.v",
             with_edit(file_text("poller.v"), "assign db = rw && RELEASES != 0 ? 8'bz : byte_out;",
                       "wire [7:0] near = rw ? 8'bz : byte_out;\n wire [7:0] far = {near[7:4], "
                       "near[3:0]};\n assign db = far;"));
    assert_clean(LCDCOSIM("run", POLLER));
}

Test(run_engines, power_up_finds_a_register_with_no_reset)
{
    put_wrapped_writer(
        "reg [7:0] mask; always @(posedge clk) mask <= mask; assign lcd_en = e && mask == 0;");
    assert_clean(AGREED("top.v", SHORT_WAITS_WRITER));

    const strings ways[] = {ARGUMENTS("--power-up", "x"),
                            ARGUMENTS("--power-up", "random", "--sim", "icarus"),
                            ARGUMENTS("--power-up", "random")};

    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        strings plain = ARGUMENTS("run", SHORT_WAITS_WRITER, "--time", "25ms");

        add_all(&plain, ways[i]);
        assert_clean(cli_run(cli_program(), plain));
        ADD(plain, "top.v");
        assert_errors(cli_run(cli_program(), plain), "run.no_transfers");
    }
}

Test(run_engines, a_warm_start_must_give_the_same_screen)
{
    const outcome got = LCDCOSIM("run", SHORT_WAITS_WRITER, "--warm-start");

    assert_errors(got, "init.warm_start");
    assert_says(got, "half way through a byte");
    assert_clean(LCDCOSIM("run", in_project("examples/demo/amc1601b.yaml"), "--warm-start"));
}

Test(run_engines, a_testbench_clocks_itself_and_can_read)
{
    hurry_poller();
    put_file("bench.v",
             "`timescale 1ns / 1fs\nmodule bench;\n reg clk = 0; wire rs, rw, e; wire [7:0] db;\n "
             "always #10 clk = !clk;\n"
             " poller dut(clk, rs, rw, e, db);\n initial #2_000_000 $finish;\nendmodule\n");

    const outcome got = LCDCOSIM("run", "bench.v", "poller.v", ON_16X2, "--powered-for", "1s");

    assert_clean(got);
    assert_row(got, 0, "OK              ");
    cr_assert_eq(number_at(got.report, "end_ns"), 2e6);
}

Test(run_engines, icarus_traces_the_design_and_refuses_as_verilator_does)
{
    assert_clean(run_on("icarus", ARGUMENTS(SHORT_WAITS_WRITER, "--trace-design")));
    cr_assert(strstr(file_text("lcdcosim-out/view.gtkw"), "design.step[31:0]"));
    cr_assert_eq(remove("mirror.hex"), 0);
    assert_refused(run_on("icarus", ARGUMENTS("mirror.v", ON_16X2, "--clock", "1MHz")),
                   "mirror.hex", "-I");
    put_file("broken.v", "module top(input clk);\n  wire a = ;\nendmodule\n");
    assert_refused(run_on("icarus", ARGUMENTS("broken.v", ON_16X2, "--clock", "1MHz")),
                   "broken.v:2");
}

Test(run_engines, a_reg_can_drive_a_vendor_cell_in_both)
{
    put_wrapped_writer("reg level, enable = 1; always @* level = e;\n"
                       "SB_IO #(.PIN_TYPE(6'b101001)) pad(.PACKAGE_PIN(lcd_en), "
                       ".OUTPUT_ENABLE(enable), .D_OUT_0(level));");
    assert_clean(AGREED("top.v", SHORT_WAITS_WRITER));
}

Test(run_engines, a_wire_that_is_high_from_power_on_has_had_no_edge)
{
    static const char *const names[] = {"verilator", "icarus"};

    put_file("top.v",
             "module top(input clk, key, other, output reg lcd_en = 0, output lcd_rs, output [7:0] "
             "lcd_data);\n"
             " reg pressed = 0, released = 0; wire other_n = !other; assign {lcd_rs, lcd_data} = "
             "9'h038;\n"
             " always @(posedge key) pressed <= 1; always @(posedge other_n) released <= 1;\n"
             " always @(posedge clk) lcd_en <= pressed || released;\nendmodule\n");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        assert_says(LCDCOSIM("run", "top.v", ON_16X2, "--clock", "clk=1MHz", "--set", "key=1",
                             "--set", "other=0", "--reset", "none", "--time", "1ms", "--sim",
                             names[i]),
                    "E (lcd_en) stayed low");
}
