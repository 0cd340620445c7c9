/* What a testbench can read from a drop-in module, and Verilator's long delays. */
#include "cli/cli.h"

CLI_SUITE(dropin_signals);

#define VERILOG in_project("sim/dropin/verilog")
#define LIBRARIES folder_of(cli_plain_program())

/* An HD44780 is busy for 37 us after a write. The second "i" comes too soon, and is lost. */
static void put_testbench(const char *power_on_wait)
{
    put_file(
        "tb.v",
        format("`timescale 1ns/1ns\n"
               "module tb; reg e = 0, rs = 0; reg [7:0] data = 0; wire [7:0] db = data;\n"
               "lcdcosim_hd44780 #(\"hd44780-16x2\", \"--expect-text Hii\") lcd (e, 1'b0, rs, "
               "1'b0, db);\n"
               "initial begin %s;\n"
               "  put(0, 'h38); #100000; put(0, 'h0C); #100000; put(0, 1); #3000000;\n"
               "  put(0, 6); #100000; put(1, \"H\");\n"
               "  #35000 $write(\"busy %%b\", lcd.is_busy); #10000 $display(\" then %%b\", "
               "lcd.is_busy);\n"
               "  #100000 put(1, \"i\");\n"
               "  $display(\"rows %%b%%b errors %%0d\", lcd.row0 == \"Hi\", lcd.row1 == \"\", "
               "lcd.error_count);\n"
               "  put(1, \"i\"); $display(\"lost %%0d %%0s\", lcd.error_count, lcd.first_error);\n"
               "  #100000 lcd.finish = 1; wait (lcd.finished);\n"
               "  $display(\"final %%0d\", lcd.error_count); $finish;\n"
               "end\n"
               "task put(input is_data, input [7:0] value); begin\n"
               "  rs = is_data; data = value; #500 e = 1; #500 e = 0; #500;\n"
               "end endtask endmodule\n",
               power_on_wait));
}

static void assert_signals(outcome run)
{
    cr_assert_eq(run.status, 1, "%s", run.console);
    assert_says(run, "busy 1 then 0");
    assert_says(run, "rows 11 errors 0");
    assert_says(run, "lost 1 busy.write: ");
    assert_says(run, "final 2");
}

static outcome under_verilator(void)
{
    /* Verilator's runtime is most of the cost, and a second build need not compile it again. */
    const char *kept =
        is_folder("obj_dir")
            ? "-o verilated.o -o verilated_dpi.o -o verilated_timing.o -o verilated_threads.o"
            : "";
    const outcome built = cli_run(
        "verilator", ARGUMENTS("--binary", "-y", VERILOG, "tb.v", "-MAKEFLAGS",
                               format("OPT_FAST=-O0 OPT_GLOBAL=-O0 %s", kept), "-LDFLAGS",
                               format("-L%s -Wl,-rpath,%s,--allow-shlib-undefined -llcdcosim-dpi",
                                      LIBRARIES, LIBRARIES)));

    cr_assert_eq(built.status, 0, "%s", built.console);
    return cli_run("obj_dir/Vtb", (strings){0});
}

Test(dropin_signals, follow_the_module_under_icarus)
{
    put_testbench("#70_000_000");
    cr_assert_eq(cli_run("iverilog", ARGUMENTS("-y", VERILOG, "-o", "tb.vvp", "tb.v")).status, 0);
    assert_signals(cli_run("vvp", ARGUMENTS("-n", "-M", LIBRARIES, "-m", "lcdcosim", "tb.vvp")));
}

Test(dropin_signals, follow_the_module_under_verilator_and_no_delay_overflows_in_silence)
{
    put_testbench("#70ms");

    outcome run = under_verilator();

    /* A Verilator that keeps the whole delay needs no cure. */
    if (run.status == 2) {
        assert_says(run, "tb.v:4");
        put_testbench("#(64'd70_000_000)");
        run = under_verilator();
    }
    assert_signals(run);
}
