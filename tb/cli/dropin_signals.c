/* What a testbench can read from a drop-in module, and Verilator's long delays. */
#include "cli/testbench.h"

CLI_SUITE(dropin_signals);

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

Test(dropin_signals, follow_the_module_under_icarus)
{
    put_testbench("#70_000_000");
    assert_signals(testbench_under_icarus(ARGUMENTS("tb.v")));
}

Test(dropin_signals, follow_the_module_under_verilator_and_no_delay_overflows_in_silence)
{
    put_testbench("#70ms");

    outcome run = testbench_under_verilator(ARGUMENTS("tb.v"));

    /* A Verilator that keeps the whole delay needs no cure. */
    if (run.status == 2) {
        assert_says(run, "tb.v:4");
        put_testbench("#(64'd70_000_000)");
        run = testbench_under_verilator(ARGUMENTS("tb.v"));
    }
    assert_signals(run);
}
