#include "cli/cli.h"

CLI_SUITE(check_exports);

/* An ILA at 50 MHz that has caught each byte in a window of its own, too close for the module if
 * the windows followed one another. */
static void put_windows(int pulse_samples)
{
    enum { WINDOW = 64, RISE = 10 };
    static const int bytes[] = {0x80, 'H', 'i'};
    struct buffer text = {0};

    append(&text, "Sample in Buffer,Sample in Window,TRIGGER,top/u/go,top/lcd_rs_OBUF,"
                  "top/lcd_data_OBUF[7:0]\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,UNSIGNED\n");
    for (int sample = 0; sample < 3 * WINDOW; sample++) {
        const int phase = sample % WINDOW;

        append_format(&text, "%d,%d,%d,%d,%d,%d\n", sample, phase, phase == RISE,
                      phase >= RISE && phase < RISE + pulse_samples, sample >= WINDOW,
                      bytes[sample / WINDOW]);
    }
    put_file("ila.csv", text.bytes);
}

Test(check_exports, an_ilas_strobes_are_judged_and_the_waits_between_its_windows_are_not)
{
#define CHECK_ILA "check", "ila.csv", ON_16X2, "--mid-stream", "--pin", "e=u/go"
    put_windows(25);

    const outcome got = LCDCOSIM(CHECK_ILA, "--sample-rate", "50MHz");

    assert_clean(got);
    assert_says(got, "|Hi");
    assert_says(got, "2 gaps");
    assert_refused(LCDCOSIM(CHECK_ILA), "ila.csv", "--sample-rate");
    assert_says(LCDCOSIM("check", "ila.csv", ON_16X2, "--pin", "e=go", "--sample-rate", "50MHz"),
                "add --mid-stream");
    put_windows(5);
    assert_errors(LCDCOSIM(CHECK_ILA, "--sample-rate", "50MHz"), "timing.PWEH");
}

Test(check_exports, a_missing_pin_is_reported_with_the_columns_that_were_left_out)
{
    put_file("volts.csv", "Time [s],E,RS,DB[7:0]\n0,0.1,0,00\n1,3.3,0,0C\n");
    assert_refused(LCDCOSIM("check", "volts.csv", ON_16X2), "not 0s and 1s: E");
}
