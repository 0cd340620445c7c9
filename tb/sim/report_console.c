#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/process.h"
#include "base/unicode.h"
#include "report/frame.h"
#include "report/wording.h"
#include "sim/report_support.h"
#include "support/timeout.h"

TestSuite(report_console, .fini = remove_scratch, .timeout = TEST_TIMEOUT_SECONDS);

static const char *console_of(const struct result *result)
{
    FILE *file = create_file(scratch_path("console"));

    report_console(result, file);
    close_file(file, "console");
    return scratch_text("console");
}

static const char *terminal_of(const struct result *result)
{
    const int outside = posix_openpt(O_RDWR | O_NOCTTY);
    struct buffer seen = {0};
    char chunk[256];

    cr_assert(outside >= 0 && unlockpt(outside) == 0);

    FILE *inside = fdopen(open(ptsname(outside), O_WRONLY | O_NOCTTY), "w");

    report_console(result, inside);
    while (!strstr(text_of(&seen), "lcdcosim view")) {
        const ssize_t got = read(outside, chunk, sizeof chunk);

        cr_assert_gt(got, 0);
        append_part(&seen, chunk, (size_t)got);
    }
    fclose(inside);
    close(outside);
    return text_of(&seen);
}

Test(report_console, it_shows_the_glass_then_what_broke_then_the_slack)
{
    struct fixture *fixture = fixture_showing("Hi");

    PUSH(fixture->result.guesses,
         (struct guess){"pins", "e=a[0]", NULL, ARGUMENTS("--pin", "e=a[0]")});
    PUSH(fixture->result.remarks, "a remark");
    lcd_add_finding(fixture->checker, "expect.text", 2 * LCD_MS, "wrong", "a write", "mend it");
    lcd_add_finding(fixture->checker, "expect.text", 3 * LCD_MS, "again", NULL, NULL);

    const char *text = console_of(fixture_finish(fixture));

    assert_has(text, "demo on hd44780-16x2, Verilator, clk 50 MHz, 55 ms (settled)\n"
                     "guessed pins: e=a[0]   [--pin 'e=a[0]']\n"
                     "+----------------+\n|Hi              |\n|                |\n"
                     "+----------------+\n"
                     "error expect.text  wrong   (2 times, first at 2 ms)\n"
                     "      during: a write\n      fix: mend it\n"
                     "PWEH 1 us (>= 230 ns)   ");
    cr_assert(ends_with(text, "\na remark\nFAIL  1 error.  Waveform: lcdcosim view out\n"), "%s",
              text);
}

Test(report_console, a_pass_names_every_guess_in_two_lines_and_verbose_adds_reasons_and_flags)
{
    const struct guess guesses[] = {
        {"macro", "FAST", "from a.qsf:3", ARGUMENTS("--define", "FAST")},
        {"macro", "N=2", "from a.qsf:4", ARGUMENTS("--define", "N=2")},
        {"project", "labs, from 2019/a.qsf", NULL, {0}},
        {"clock", "clk at 50 MHz", "from its name", ARGUMENTS("--clock", "clk=50MHz")},
        {"engine", "Icarus", "not Verilator: a delay, from a.v", ARGUMENTS("--sim", "icarus")},
        {"inputs", "key held high, from 60 ms", NULL, ARGUMENTS("--set", "key=1@60ms")},
        {"ties", "R/W low", "since no port drives it", ARGUMENTS("--pin", "rw=0")},
    };
    struct fixture *fixture = fixture_showing("Hi");

    for (size_t i = 0; i < COUNT_OF(guesses); i++)
        PUSH(fixture->result.guesses, guesses[i]);

    const struct result *result = fixture_finish(fixture);

    assert_has(
        console_of(result),
        "(settled)\nguessed macro: FAST, N=2; project: labs, from 2019/a.qsf; engine: Icarus\n"
        "guessed clock: clk at 50 MHz; inputs: key held high, from 60 ms [--set key=1@60ms]; "
        "ties: R/W low   (flags: --verbose)\n+--");
    fixture->job.verbose = true;
    assert_has(console_of(result),
               "\nguessed ties: R/W low, since no port drives it   [--pin rw=0]\n+--");
}

Test(report_console, the_least_slack_comes_first)
{
    struct fixture *fixture = fixture_showing("");

    fixture->setup = 20 * LCD_NS;
    fixture_write(fixture, true, 'H');

    const timings sorted = timings_by_slack(fixture_finish(fixture)->checker);

    cr_assert_str_eq(timing_text(sorted.at[0]), "tAS 20 ns (>= 40)");
    for (size_t i = 1; i < sorted.count; i++)
        cr_assert_leq(lcd_slack(sorted.at[i - 1]), lcd_slack(sorted.at[i]));
}

Test(report_console, a_name_cannot_send_escapes_to_the_terminal)
{
    struct fixture *fixture = fixture_showing("Hi");

    fixture->result.design_name = fixture->job.out = HOSTILE;
    PUSH(fixture->result.remarks, HOSTILE);
    PUSH(fixture->result.guesses,
         (struct guess){"top", HOSTILE, HOSTILE, ARGUMENTS("--top", HOSTILE)});
    lcd_add_finding(fixture->checker, "expect.text", 0, HOSTILE, HOSTILE, HOSTILE);

    const char *text = console_of(fixture_finish(fixture));

    assert_has(text, HOSTILE_PRINTED " on hd44780-16x2");
    cr_assert_null(strpbrk(text, "\xFF\x1B"));
}

Test(report_console, a_terminal_gets_colour_unless_NO_COLOR_is_set)
{
    const struct result *result = fixture_finish(fixture_showing("Hi"));

    setenv("TERM", "xterm", 1);
    unsetenv("NO_COLOR");
    assert_has(terminal_of(result), "\033[1;32mPASS\033[0m");
    setenv("NO_COLOR", "1", 1);
    assert_lacks(terminal_of(result), "\033");
}

Test(report_console, graphics_take_the_finest_form_that_fits)
{
    static const struct {
        int room;
        size_t columns, lines;
        const char *start;
    } forms[] = {{130, 130, 34, "|▀▄█ "}, {129, 66, 18, "|⠑⠃⠀"}, {65, 34, 11, "|⠉⠀"}};
    const struct result *result = fixture_finish(fixture_painting("\x01\x02\x03"));

    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        const strings lines =
            split(framed_glass(result->config->module, result->checker, forms[i].room), '\n');

        cr_assert_eq(lines.count, forms[i].lines);
        cr_assert_eq(count_code_points(lines.at[1]), forms[i].columns);
        cr_assert(starts_with(lines.at[1], forms[i].start), "%s", lines.at[1]);
    }
}
