/* Stimulus, and the two kinds of RAM compare. */
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"

#define MIRROR "mirror.v", ON_16X2, "--clock", "1MHz", "--compare-ram", "text"
#define SEND "  - send: {valid: valid, ready: ready, data: request, words: "

CLI_SUITE(run_stimulus);

static void put_relay_bench(const char *steps)
{
    put_file(
        "bench.yaml",
        format("version: 1\nsources: [relay.v]\nmodule: hd44780-16x2\nclock: 1MHz\nstimulus:\n%s",
               steps));
}

Test(run_stimulus, send_hands_over_each_word_once)
{
    put_relay_bench(SEND "[0x38, 0x0C, 0x148]}\n  - wait: 300ms\n" SEND "[0x169, 0x169]}\n");

    const outcome got = LCDCOSIM("run", "bench.yaml");

    assert_clean(got);
    assert_row(got, 0, "Hii             ");
    cr_assert_eq(number_at(got.report, "transfers"), 5);
}

Test(run_stimulus, set_and_wait_drive_inputs_in_order)
{
    put_relay_bench(
        SEND
        "[0x38, 0x0C]}\n  - wait: 4ms\n  - set: {request: 0x141, valid: 1}\n  - set: {valid: 0}\n"
        "  - wait: 4ms\n  - set: {request: 0x142, valid: 1}\n  - wait: 4ms\n  - set: {valid: 0}\n");
    assert_row(LCDCOSIM("run", "bench.yaml"), 0, "ABB             ");
}

Test(run_stimulus, words_that_are_never_taken_fail_the_run)
{
    put_relay_bench(SEND "[0x38, 0x0C, 0x148, 0x169]}\n");
    assert_clean(LCDCOSIM("run", "bench.yaml", "--param", "MOST=4"));

    const outcome got = LCDCOSIM("run", "bench.yaml", "--param", "MOST=3");

    assert_errors(got, "run.stimulus_unspent");
    assert_says(got, "3 of the 4 words at bench.yaml:6");
}

Test(run_stimulus, a_word_must_fit_its_port)
{
    put_relay_bench(SEND "[0x200]}\n");
    assert_refused(LCDCOSIM("run", "bench.yaml"), "bench.yaml:6", "10 bits", "request has 9");
}

Test(run_stimulus, a_timed_set_can_come_after_two_seconds)
{
    const outcome got =
        LCDCOSIM("run", "writer.v", ON_16X2, "--clock", "1MHz", "--set", "rst_n=1@2.5s");

    assert_clean(got);
    assert_row(got, 0, WRITER_ROW);
}

Test(run_stimulus, ram_equals_a_memory_in_the_design)
{
    const outcome got = LCDCOSIM("run", MIRROR);

    assert_clean(got);
    assert_row(got, 0, "Mirrored memory!");
    assert_says(got, "only the first 16 were compared");
}

Test(run_stimulus, one_wrong_bit_is_a_mismatch)
{
    const outcome got = LCDCOSIM("run", MIRROR, "--param", "CORRUPT=5");

    assert_errors(got, "ram.mismatch");
    assert_says(got,
                "address 5 (row 0, column 5): the module has 0x73 's' but text holds 0x72 'r'");
    assert_says(got, "during: write data 0x73");
}

/* Address 0 is sent every 1.7 ms, with E falling at 16.3025 ms first. The edit at 18.0105 ms just
 * misses the second pass, and waits 1.692 ms for the third. */
Test(run_stimulus, lag_is_measured_from_the_clock_of_the_edit)
{
    assert_clean(LCDCOSIM("run", MIRROR, "--param", "EDIT_AT=18010", "--max-lag", "1.692ms"));

    const outcome got = LCDCOSIM("run", MIRROR, "--param", "EDIT_AT=18010", "--max-lag", "1.691ms");

    assert_errors(got, "ram.mismatch");
    cr_assert_eq(number_at(finding_of(got, "ram.mismatch", "error"), "first_ns"),
                 18010500 + 1691000);
}

Test(run_stimulus, a_misspelt_memory_is_refused)
{
    assert_refused(
        LCDCOSIM("run", "mirror.v", ON_16X2, "--clock", "1MHz", "--compare-ram", "texts"),
        "did you mean 'text'");
}

/* The time, in ns, of the first line of transfers.txt that holds `words`. */
static double first_transfer_ns(const char *words)
{
    const strings lines = split(file_text("lcdcosim-out/transfers.txt"), '\n');

    EACH (line, lines)
        if (strstr(*line, words))
            return strtod(*line, NULL);
    cr_assert_fail("no transfer says '%s'", words);
    return 0;
}

/* A bench that paints one dot, through our own frame buffer with `old` replaced. */
static void put_one_dot_bench(const char *old, const char *replacement)
{
    struct buffer image = {0};

    append(&image, "P1 128 64\n");
    for (int dot = 0; dot < 128 * 64; dot++)
        append(&image, dot == 128 * 18 + 70 ? "1\n" : "0\n");
    put_file("dot.pbm", text_of(&image));
    copy_from_project("rtl");
    put_file("rtl/lcd_ks0108_frame.v",
             with_edit(file_text("rtl/lcd_ks0108_frame.v"), old, replacement));
    put_file("bench.yaml", "sources: rtl/*.v\ntop: lcd_ks0108_frame\nmodule: g1216\nclock: "
                           "1MHz\nparam: {CLK_HZ: 1000000}\n"
                           "stimulus:\n  - paint: {valid: wr_en, ready: wr_ready, address: "
                           "wr_addr, data: wr_data, image: dot.pbm}\n");
}

static outcome paint_one_dot(const char *old, const char *replacement)
{
    put_one_dot_bench(old, replacement);
    return LCDCOSIM("run", "bench.yaml");
}

Test(run_stimulus, paint_takes_an_inverted_handshake)
{
    const char *path = "rtl/lcd_ks0108_frame.v";

    put_one_dot_bench(".wr_en(wr_en),\n        .wr_ready(wr_ready)",
                      ".wr_en(!wr_en), .wr_ready(is_ready)");
    put_file(path, with_edit(file_text(path), "\n);\n",
                             "\n);\nwire is_ready;\nassign wr_ready = !is_ready;\n"));
    put_file("bench.yaml", with_edit(file_text("bench.yaml"), "valid: wr_en, ready: wr_ready",
                                     "valid: '!wr_en', ready: '!wr_ready'"));
    assert_clean(LCDCOSIM("run", "bench.yaml", "--sim", "icarus"));
    first_transfer_ns("write data 0x04");
}

/* The dot is bit 2 of page 2, column 70; the broken master sends it to page 3. It lands when
 * E falls, one clock after the transfer starts. */
Test(run_stimulus, a_master_with_broken_addressing_mismatches_as_the_byte_lands)
{
    assert_clean(paint_one_dot("", ""));

    const outcome got = paint_one_dot("5'b10111, page", "5'b10111, page | 3'd1");

    assert_errors(got, "ram.mismatch");
    assert_says(got, format("address %d", 3 * 128 + 70));
    cr_assert_float_eq(number_at(finding_of(got, "ram.mismatch", "error"), "first_ns"),
                       first_transfer_ns("write data 0x04") + 1000, 0.001);
}

Test(run_stimulus, settings_that_would_check_nothing_are_refused)
{
    assert_refused(LCDCOSIM("run", WRITER, "--max-lag", "1ms"), "nothing to compare");
    assert_refused(LCDCOSIM("run", WRITER, "--set", "clk=1"), "clk is a clock");
    put_file("empty.txt", "");
    assert_refused(LCDCOSIM("run", WRITER, "--expect-screen", "empty.txt"), "empty.txt is empty");
    put_relay_bench("  - send: {valid: valid, data: valid, words: [1]}\n");
    assert_refused(LCDCOSIM("run", "bench.yaml"), "bench.yaml:6", "used twice");
}
