/* Waveforms, their layout, and GTKWave. */
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"

#define FAULTY WRITER, "--param", "PULSE=2"
/* E falls too soon at 10.05 us + 160003 clocks. */
#define FAULT_PS "16010350000"

CLI_SUITE(waves);

Test(waves, the_layout_marks_each_finding_and_lists_only_what_was_dumped)
{
    assert_says(LCDCOSIM("run", FAULTY, "--param", "WAIT=400"), "Waveform: lcdcosim view\n");

    const char *layout = file_text("lcdcosim-out/view.gtkw");

    cr_assert(strstr(layout, " " FAULT_PS " " FAULT_PS " "), "%s", layout);
    cr_assert(strstr(layout, "[markername] Atiming.PWEH\n[markername] Bbusy.write\n"));
    cr_assert(strstr(layout, "lcd.e\n") && strstr(layout, "lcd.db[7:0]\n") &&
              strstr(layout, "lcd.model.transfer\n"));
    cr_assert(!strstr(layout, "lcd.rw") && !strstr(layout, "lcd.cs1") &&
              !strstr(layout, "-Design"));

    const double start = strtod(strstr(layout, "[timestart] ") + strlen("[timestart] "), NULL);

    cr_assert(start < 16010150000.0 && start > 16008000000.0,
              "the window opens just before E rises");
}

Test(waves, fst_replaces_vcd_and_keeps_the_text)
{
    assert_errors(LCDCOSIM("run", FAULTY), "timing.PWEH");
    assert_errors(LCDCOSIM("run", FAULTY, "--waves", "fst"), "timing.PWEH");
    cr_assert_not(is_file("lcdcosim-out/pins.vcd"));

    const struct program_result back =
        run_program(ARGUMENTS("fst2vcd", "lcdcosim-out/pins.fst"), NULL);

    cr_assert(strstr(back.output, "timing.PWEH") && strstr(back.output, "function"));
    cr_assert(strstr(file_text("lcdcosim-out/view.gtkw"), "pins.fst"));
}

Test(waves, the_designs_signals_join_the_pins_in_order_of_time)
{
    assert_errors(
        LCDCOSIM("run", FAULTY, "--trace-design", "--time", "16.1ms", "--waive", "display.blank"),
        "timing.PWEH");
    cr_assert(strstr(file_text("lcdcosim-out/view.gtkw"), "design.step[31:0]\n"));

    const char *dump = file_text("lcdcosim-out/pins.vcd");
    const char *declared = strstr(dump, " lcd_en $end"), *fault = strstr(dump, "\n#" FAULT_PS "\n");

    cr_assert(strstr(dump, "$scope module design $end") && declared && fault);

    const char *code = declared;

    while (code[-1] != ' ')
        code--;

    const char *instant = copy_part(fault, (size_t)(strstr(fault + 1, "\n#") - fault) + 1);

    cr_assert(strstr(instant, format("\n0%.*s\n", (int)(declared - code), code)), "%s", instant);
    cr_assert(strstr(instant, "timing.PWEH"));

    const outcome again = LCDCOSIM("check", "lcdcosim-out/pins.vcd", ON_16X2);

    assert_errors(again, "timing.PWEH");
}

Test(waves, view_says_what_is_missing)
{
    const char *program = cli_program();

    assert_says(LCDCOSIM("view"), "holds no waveform");
    assert_clean(LCDCOSIM("run", WRITER));
    unsetenv("DISPLAY");
    unsetenv("WAYLAND_DISPLAY");
    assert_says(LCDCOSIM("view"), "no desktop");
    setenv("PATH", "/nonexistent", 1);
    assert_says(cli_run(program, ARGUMENTS("view")), "apt install gtkwave");
}

/* The real GTKWave, behind a wrapper that has it say what it shows and quit. */
Test(waves, gtkwave_opens_on_the_first_finding)
{
    put_file("ask.tcl",
             "puts \"shown [gtkwave::getDisplayedSignals]\"\n"
             "puts \"marker [gtkwave::getNamedMarker A]\"\n"
             "set start [gtkwave::getWindowStartTime]\nset end [gtkwave::getWindowEndTime]\n"
             "puts \"inside [expr {$start < " FAULT_PS " && $end > " FAULT_PS
             " && $end - $start < 5000000}]\"\n"
             "gtkwave::/File/Quit\n");
    put_script("gtkwave", format("exec %s -S ask.tcl \"$@\"", need_program("gtkwave", "gtkwave")));
    assert_errors(LCDCOSIM("run", FAULTY), "timing.PWEH");

    const outcome got = cli_run("xvfb-run", ARGUMENTS("-a", cli_plain_program(), "view"));

    assert_says(got, "lcd.db[7:0]");
    assert_says(got, "lcd.model.finding");
    assert_says(got, "marker " FAULT_PS "\n");
    assert_says(got, "inside 1");
}
