#include <inttypes.h>
#include <signal.h>
#include <sys/resource.h>

#include "base/random.h"
#include "base/refuse.h"
#include "report/sink.h"
#include "sim/report_support.h"

TestSuite(report_recorder, .fini = remove_scratch);

/* The identifier of a variable such as "lcd.master.db [7:0]", or NULL. */
static const char *code_of(const char *name)
{
    const strings lines = split(scratch_text("pins.vcd"), '\n');
    strings path = {0};

    EACH (line, lines) {
        const strings words = split(*line, ' ');

        if (starts_with(*line, "$scope"))
            PUSH(path, words.at[2]);
        else if (starts_with(*line, "$upscope"))
            path.count--;
        else if (starts_with(*line, "$var") &&
                 same(name, format("%s.%s", joined(path, "."),
                                   joined((strings){words.at + 4, words.count - 5}, " "))))
            return words.at[3];
    }
    return NULL;
}

/* Its changes from a time on, as "value@picoseconds ", counted from that time. */
static const char *changes(const char *name, lcd_ps from)
{
    const char *code = code_of(name);
    const strings lines = split(strstr(scratch_text("pins.vcd"), "\n#") + 1, '\n');
    struct buffer all = {0};
    lcd_ps now = -1;

    cr_assert(code, "no %s", name);
    EACH (line, lines) {
        const bool scalar = !strchr(*line, ' ');

        if (**line == '#') {
            cr_assert_gt(strtoll(*line + 1, NULL, 10), now);
            now = strtoll(*line + 1, NULL, 10);
        } else if (now >= from && ends_with(*line, code)) {
            append_format(&all, "%.*s@%" PRId64 " ", scalar ? 1 : (int)strlen(*line) - 3,
                          *line + !scalar, now - from);
        }
    }
    return text_of(&all);
}

Test(report_recorder, each_transfer_is_a_line_and_a_lost_one_is_marked)
{
    struct fixture *fixture = fixture_showing("H");

    fixture_step(fixture, LCD_US + 1, E | RS | 'i', UINT32_MAX);
    fixture_step(fixture, LCD_US, RS | 'i', UINT32_MAX);
    fixture_finish(fixture);

    const strings lines = split(scratch_text("transfers.txt"), '\n');

    cr_assert_eq(lines.count, 10);
    cr_assert_str_eq(lines.at[8], "  44999000.000 ns  48  write data 0x48 'H'");
    assert_has(lines.at[9], "  45001000.001 ns  69  write data 0x69 'i'");
    cr_assert(ends_with(lines.at[9], ", lost"));
}

Test(report_recorder, the_model_scope_follows_the_chip_between_steps)
{
    struct fixture *fixture = fixture_showing("H");
    const lcd_ps busy_for = lcd_state_of(fixture->checker)->busy_until - fixture->now;

    fixture_finish(fixture);
    cr_assert_str_eq(changes("lcd.model.busy", fixture->now),
                     format("1@0 0@%" PRId64 " ", busy_for));
    cr_assert_str_eq(changes("lcd.model.address", fixture->now), "1@0 ");
    cr_assert_str_eq(changes("lcd.model.transfer", fixture->now),
                     "write\\040data\\0400x48\\040'H'@0 ");
    cr_assert(ends_with(scratch_text("pins.vcd"), "\n#50000000000\n"));
}

Test(report_recorder, a_finding_is_marked_until_the_next_transfer)
{
    struct fixture *fixture = fixture_showing("H");
    const lcd_ps start = fixture->now;

    lcd_add_finding(fixture->checker, "ram.mismatch", start + 7, "late", NULL, NULL);
    fixture_write(fixture, true, 'i');
    lcd_add_finding(fixture->checker, "timing.race", fixture->now + 9, "close", NULL, NULL);
    fixture_finish(fixture);
    cr_assert_str_eq(changes("lcd.model.finding", start),
                     "?red?ram.mismatch@7 \\040@5000000000 timing.race@5000000009 ");
}

Test(report_recorder, a_probe_sees_z_then_the_module_then_a_fight)
{
    struct fixture *fixture = fixture_showing("H");
    const lcd_ps start = fixture->now + LCD_MS;

    fixture_step(fixture, LCD_MS, RW, ~(uint32_t)DB);
    fixture_step(fixture, LCD_US, RW | E, ~(uint32_t)DB);
    fixture_step(fixture, LCD_US, RW | E | 0x0F, UINT32_MAX);
    fixture_finish(fixture);
    /* Ready at address 1, after its complement for the 160 ns of tDDR. */
    cr_assert_str_eq(changes("lcd.db [7:0]", start),
                     "zzzzzzzz@0 11111110@1000000 00000001@1160000 0000xxx1@2000000 ");
    cr_assert_str_eq(changes("lcd.master.db [7:0]", start), "zzzzzzzz@0 00001111@2000000 ");
    cr_assert_str_eq(changes("lcd.module.db [7:0]", start), "11111110@1000000 00000001@1160000 ");
    cr_assert_null(code_of("lcd.module.e"));
}

Test(report_recorder, absent_pins_are_nowhere_and_tied_ones_are_apart)
{
    struct fixture *fixture = fixture_for("hd44780-16x2");

    fixture->job.config.absent = pins_of_lines(&fixture->job.config, 0x0F);
    fixture->job.config.tied = pins_of_lines(&fixture->job.config, RW);
    fixture_write(fixture_start(fixture), false, 0x35);
    fixture_finish(fixture);
    cr_assert_str_eq(changes("lcd.db [7:4]", 0), "0000@0 0011@4998000000 ");
    cr_assert_str_eq(changes("lcd.tied.rw", 0), "0@0 ");
    cr_assert(!code_of("lcd.rw") && !code_of("lcd.master.rw"));
    assert_lacks(scratch_text("pins.vcd"), ":0]");
}

Test(report_recorder, a_recording_has_no_master_scope)
{
    struct fixture *fixture = fixture_for("hd44780-16x2");

    fixture->job.config.recorded = true;
    fixture_step(fixture_start(fixture), 5, RW, ~(uint32_t)DB);
    fixture_step(fixture, LCD_US, RW | E, ~(uint32_t)DB);
    fixture_finish(fixture);
    assert_lacks(scratch_text("pins.vcd"), "master");
    cr_assert_str_eq(changes("lcd.db [7:0]", 0), "00000000@0 zzzzzzzz@5 ");
}

Test(report_recorder, the_master_scope_holds_every_random_step)
{
    struct fixture *fixture = fixture_start(fixture_for("hd44780-16x2"));
    struct buffer expected = {0};
    char last[9] = "00000000", bus[9] = "";
    uint64_t seed = 1;

    for (int step = 0; step < 8000; step++) {
        const uint32_t level = (uint32_t)next_random(&seed);
        const uint32_t driven = (uint32_t)next_random(&seed) | (step % 4 ? UINT32_MAX : 0);

        fixture_step(fixture, 1 + (lcd_ps)(next_random(&seed) % (uint64_t)(50 * LCD_US)), level,
                     driven);
        for (int bit = 0; bit < 8; bit++)
            bus[7 - bit] = (driven >> bit & 1 ? "01" : "zz")[level >> bit & 1];
        if (!same(bus, last))
            append_format(&expected, "%s@%" PRId64 " ", bus, fixture->now - 1);
        memcpy(last, bus, sizeof bus);
    }
    fixture_finish(fixture);
    cr_assert_gt(strlen(scratch_text("pins.vcd")), 2 * (size_t)SINK_SIZE);
    cr_assert(same(changes("lcd.master.db [7:0]", 1), text_of(&expected)));
}

Test(report_recorder, numbers_of_every_length_are_written_as_printf_would)
{
    for (uint64_t power = 1; power <= (uint64_t)LCD_TIME_MAX; power *= 10)
        for (uint64_t number = power - 1; number <= power; number++) {
            char text[24] = "";

            put_decimal(text, number, decimal_length(number));
            cr_assert_str_eq(text, format("%" PRIu64, number));
        }
}

Test(report_recorder, no_file_appears_before_the_end_and_no_waves_unless_wanted)
{
    struct fixture *fixture = fixture_for("hd44780-16x2");

    fixture->job.waves = WAVES_NONE;
    fixture_write(fixture_start(fixture), false, 0x30);
    cr_assert_eq(names_in(scratch_path(NULL)).count, 0);
    fixture_finish(fixture);
    cr_assert_str_eq(joined(names_in(scratch_path(NULL)), " "), "transfers.txt");
}

static void finish(void *fixture)
{
    fixture_finish(fixture);
}

Test(report_recorder, a_failed_write_is_refused_and_leaves_no_part_of_a_file)
{
    struct fixture *fixture = fixture_showing("Hi");
    struct rlimit usual;

    signal(SIGXFSZ, SIG_IGN);
    getrlimit(RLIMIT_FSIZE, &usual);
    setrlimit(RLIMIT_FSIZE, &(struct rlimit){100, usual.rlim_max});

    const struct error *refusal = attempt(finish, fixture);

    setrlimit(RLIMIT_FSIZE, &usual);
    cr_assert(refusal);
    assert_has(error_text(refusal), "transfers.txt: File too large");
    cr_assert_eq(names_in(scratch_path(NULL)).count, 0);
}
