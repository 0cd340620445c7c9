#include <string.h>
#include <unistd.h>

#include "base/random.h"
#include "cli/cli.h"

CLI_SUITE(check_traces);

static void assert_round_trip(strings design, const char *module, const char *waves, int status)
{
    const char *path = format("lcdcosim-out/pins.%s", waves);

    ADD(design, "--module", module, "--waves", waves);

    const outcome ran = cli_run(cli_program(), design);
    const struct buffer before = read_file(NULL, path, 64 * MIB);
    const char *screen = file_text("lcdcosim-out/screen.txt");
    const outcome checked = LCDCOSIM("check", path, "--module", module);
    const struct buffer after = read_file(NULL, path, 64 * MIB);
    const json_t *findings = json_object_get(ran.report, "findings");

    cr_assert(ran.status == status && checked.status == status, "%s%s", ran.console,
              checked.console);
    cr_expect(json_equal(json_object_get(ran.report, "timing"),
                         json_object_get(checked.report, "timing")));
    for (size_t i = 0; i < json_array_size(findings); i++) {
        const json_t *one = json_array_get(findings, i);

        if (!same(text_at(one, "rule"), "display.blank"))
            cr_expect_eq(
                number_at(finding_of(checked, text_at(one, "rule"), text_at(one, "severity")),
                          "count"),
                number_at(one, "count"));
    }
    cr_expect_str_eq(file_text("lcdcosim-out/screen.txt"), screen);
    cr_expect(before.length == after.length && !memcmp(before.bytes, after.bytes, after.length));
}

Test(check_traces, a_runs_own_waveform_gives_its_findings_times_and_screen_and_survives)
{
    const strings kinds = ARGUMENTS("vcd", "fst");

    EACH (kind, kinds) {
        assert_round_trip(ARGUMENTS("run", "poller.v", "--clock", "50MHz"), "hd44780-16x2", *kind,
                          0);
        assert_round_trip(ARGUMENTS("run", "poller.v", "--clock", "50MHz", "--param", "RELEASES=0",
                                    "--time", "20ms"),
                          "hd44780-16x2", *kind, 1);
        assert_round_trip(ARGUMENTS("run", "writer.v", "--clock", "10MHz", "--param", "PULSE=2"),
                          "hd44780-16x2", *kind, 1);
        assert_round_trip(ARGUMENTS("run", in_project("examples/demo/g1216.yaml")), "g1216", *kind,
                          0);
    }
}

/* Writes "Hi", with E high for `pulse` ns. The seed picks the timescale, the order within each
 * instant and what an unrelated signal does. */
static const char *greeting(uint64_t seed, int pulse)
{
    static const char *const units[] = {"10 ns", "1ns", "100 ps", "10ps", "1 ps", "100fs"};
    static const int words[] = {0x38, 0x0C, 0x01, 0x06, 0x100 | 'H', 0x100 | 'i'};
    const size_t unit = seed % COUNT_OF(units);
    const char *zeros = &"00000"[5 - unit];
    struct buffer text = {0};

    append_format(&text,
                  "$timescale %s $end $scope module tb $end $var wire 1 ! lcd_e $end\n"
                  "$var wire 1 r lcd_rs $end $var wire 8 dd lcd_db [7:0] $end\n"
                  "$scope module uart $end $var wire 1 n en $end $upscope $end $upscope $end\n"
                  "$enddefinitions $end\n#0 0! 0r b0 dd\n",
                  units[unit]);
    for (int i = 0; i < (int)COUNT_OF(words); i++) {
        const int start = 5000000 + i * 500000;
        const char *rs = format("%dr", words[i] >> 8);
        char data[] = "b00000000 dd";
        const bool swap = next_random(&seed) & 1;

        for (int bit = 0; bit < 8; bit++)
            data[8 - bit] = "01"[words[i] >> bit & 1];
        append_format(&text, "#%d%s %s %s\n#%d%s %dn\n#%d%s 1!\n#%d%s 0!\n", start, zeros,
                      swap ? rs : data, swap ? data : rs, start + (int)(seed % 10), zeros, swap,
                      start + 10, zeros, start + 10 + pulse / 10, zeros);
    }
    return text_of(&text);
}

static outcome check_text(const char *text)
{
    put_file("dump.vcd", text);
    return LCDCOSIM("check", "dump.vcd", ON_16X2);
}

Test(check_traces, timescale_order_and_unrelated_signals_change_no_verdict)
{
    for (uint64_t seed = 0; seed < 6; seed++) {
        const outcome good = check_text(greeting(seed, 230));

        assert_clean(good);
        assert_row(good, 0, "Hi              ");
        assert_errors(check_text(greeting(seed, 220)), "timing.PWEH");
    }
}

Test(check_traces, a_cut_file_or_gzip_is_judged_up_to_the_cut)
{
    const outcome got = check_text(format("%sb10", greeting(0, 230)));

    finding_of(got, "trace.truncated", "warning");
    assert_row(got, 0, "H               ");
    output_of(ARGUMENTS("gzip", "dump.vcd"));
    cr_assert_eq(truncate("dump.vcd.gz", (off_t)read_file(NULL, "dump.vcd.gz", MIB).length - 12),
                 0);
    finding_of(LCDCOSIM("check", "dump.vcd.gz", ON_16X2), "trace.truncated", "warning");
}

Test(check_traces, pins_that_moved_in_a_gap_break_no_limit)
{
    const outcome got = check_text(format("%s#8000000 $dumpoff x! xr bx dd $end\n"
                                          "#9000000 $dumpon 1! 0r b1100 dd $end #9000001 0!\n",
                                          greeting(0, 230)));

    assert_clean(got);
    cr_expect(strstr(file_text("lcdcosim-out/report.json"), "1 gap left by $dumpoff"));
}

Test(check_traces, an_unrelated_enable_a_run_flag_and_a_broken_fst_are_refused)
{
    assert_refused(check_text(with_edit(greeting(0, 230), "lcd_e", "other")), "--pin e=");
    assert_refused(LCDCOSIM("check", "dump.vcd", ON_16X2, "--top", "tb"),
                   "only for 'lcdcosim run'");
    write_file("cut.fst", "\0\0\0\0\0\0\0\x01\x49", 9);
    assert_refused(LCDCOSIM("check", "cut.fst", ON_16X2), "fst2vcd cannot read it");
}

Test(check_traces, a_pipe_utf16_and_a_bench_give_the_same_verdict_as_the_file)
{
    const strings feeds = ARGUMENTS("cat", "gzip -c", "iconv -f UTF-8 -t UTF-16");

    put_file("hi.vcd", greeting(1, 220));
    EACH (feed, feeds) {
        const outcome got = cli_run(
            "sh", ARGUMENTS("-c", format("%s hi.vcd | \"$0\" check - --module hd44780-16x2", *feed),
                            cli_program()));

        assert_errors(got, "timing.PWEH");
        assert_row(got, 0, "Hi              ");
    }
    put_file("bench.yaml", "trace: hi.vcd\nmodule: hd44780-16x2\n");
    assert_errors(LCDCOSIM("check", "bench.yaml"), "timing.PWEH");
}

/* 220 ns is 10 ns short: certain with a sample every 10 ns, but not with one every 20. */
Test(check_traces, a_sample_rate_makes_a_near_miss_inconclusive)
{
    put_file("hi.vcd", greeting(1, 220));
    assert_errors(LCDCOSIM("check", "hi.vcd", ON_16X2, "--sample-rate", "100MHz"), "timing.PWEH");
    finding_of(LCDCOSIM("check", "hi.vcd", ON_16X2, "--sample-rate", "50MHz"),
               "timing.inconclusive", "warning");
    put_file("hi.vcd", format("$version libsigrok 0.5.2 $end\n$comment\n  Acquisition with 8/8 "
                              "channels at 50 MHz\n$end\n%s",
                              greeting(1, 220)));
    finding_of(LCDCOSIM("check", "hi.vcd", ON_16X2), "timing.inconclusive", "warning");
}

Test(check_traces, a_gzip_bomb_is_refused)
{
    put_file("hi.vcd", greeting(1, 230));

    /* 900 MB of empty lines. Gzip files may be joined, so only a hundredth need be compressed. */
    const char *script = "yes '' | head -c 9000000 | gzip >part.gz && gzip <hi.vcd >bomb.gz && "
                         "for i in $(seq 100); do cat part.gz; done >>bomb.gz";

    output_of(ARGUMENTS("sh", "-c", script));
    assert_refused(cli_run(cli_plain_program(), ARGUMENTS("check", "bomb.gz", ON_16X2)), "bomb.gz",
                   "limit");
}
