/* Follows the advice. Each fault of tb/gallery is run, the fix of its first finding is applied to
 * the bench as a user would apply it, and the bench is run again. Every figure comes from the
 * printed words, so advice that is wrong, or that nothing here can read, fails the test. */
#include <regex.h>
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(gallery_cures);

/* As in strober.v: the bits of a word above its byte, and its times in clocks. */
enum { RS = 0x100, RW = 0x200, NO_WORD = -1 };
enum { SETUP = 2, PULSE = 5, HOLD = 4, PERIOD = 700, CLOCK_NS = 100 };
enum { CLEAR_DISPLAY = 0x01, FUNCTION_SET = 0x20, FUNCTION_SET_MASK = 0xE0 };
enum { MAX_FIGURES = 8 };

#define SEND "  - send: {valid: valid, ready: ready, data: word, words: ["
#define WAIT "  - wait: "

/* ---- A bench, as lines with one word in each `send` ---- */

static const char *send_line(long word)
{
    return format(SEND "%ld]}", word);
}

static const char *wait_line(long clocks)
{
    return format(WAIT "%ldns", clocks * CLOCK_NS);
}

static long word_of(const char *line)
{
    return starts_with(line, SEND) ? strtol(line + strlen(SEND), NULL, 0) : NO_WORD;
}

static strings read_bench(const char *path)
{
    const strings lines =
        split(with_edit(file_text(path), "../strober.v", in_project("tb/gallery/strober.v")), '\n');
    strings bench = {0};

    EACH (line, lines) {
        if (!starts_with(*line, SEND)) {
            PUSH(bench, *line);
            continue;
        }

        const strings words = split(*line + strlen(SEND), ',');
        EACH (word, words)
            PUSH(bench, send_line(strtol(*word, NULL, 0)));
    }
    return bench;
}

static size_t line_with(const strings *bench, const char *part)
{
    size_t at = 0;

    while (at < bench->count && !strstr(bench->at[at], part))
        at++;
    cr_assert_lt(at, bench->count, "the fix is about '%s', which the bench lacks", part);
    return at;
}

static void insert_line(strings *bench, size_t at, const char *line)
{
    PUSH(*bench, line);
    memmove(&bench->at[at + 1], &bench->at[at], (bench->count - 1 - at) * sizeof line);
    bench->at[at] = line;
}

static bool has_four_wires(const strings *bench)
{
    return strstr(joined(*bench, "\n"), "db=db[7:4]") != NULL;
}

/* Gives an input of the strober this value for every word. */
static void set_input(strings *bench, const char *name, long value)
{
    cr_assert_geq(value, 0, "the strober cannot stretch that far");
    for (size_t at = 0; at < bench->count; at++)
        if (strstr(bench->at[at], format("set: {%s:", name)))
            bench->at[at] = "";
    insert_line(bench, line_with(bench, WAIT), format("  - set: {%s: %ld}", name, value));
}

/* ---- The cures. Each gets the parts of the fix that its pattern has in brackets. ---- */

static long figure(strings parts, size_t index)
{
    return strtol(parts.at[index], NULL, 0);
}

static void lengthen_pulse(strings *bench, strings parts)
{
    set_input(bench, "cut_pulse", PULSE - figure(parts, 0));
}

static void end_pulse(strings *bench, strings parts)
{
    set_input(bench, "e_sticks", 0);
    lengthen_pulse(bench, parts);
}

static void lengthen_setup(strings *bench, strings parts)
{
    set_input(bench, "cut_setup", SETUP - figure(parts, 0));
}

static void steady_rs(strings *bench, strings parts)
{
    set_input(bench, "rs_leaves", 0);
    lengthen_setup(bench, parts);
}

static void lengthen_hold(strings *bench, strings parts)
{
    set_input(bench, "cut_hold", HOLD - figure(parts, 0));
}

static void release_bus(strings *bench, strings parts)
{
    set_input(bench, "never_lets_go", 0);
    lengthen_hold(bench, parts);
}

static void wait_after_data(strings *bench, strings parts)
{
    set_input(bench, "cut_period", PERIOD - figure(parts, 0));
}

static void wait_at_power_on(strings *bench, strings parts)
{
    bench->at[line_with(bench, WAIT)] = wait_line(figure(parts, 0));
}

static void wait_after_clear(strings *bench, strings parts)
{
    const size_t at = line_with(bench, send_line(CLEAR_DISPLAY)) + 1;

    cr_assert(starts_with(bench->at[at], WAIT));
    bench->at[at] = wait_line(figure(parts, 0));
}

static void lower_rw(strings *bench, strings parts)
{
    (void)parts;
    for (size_t at = 0; at < bench->count; at++) {
        const long word = word_of(bench->at[at]);

        if (word != NO_WORD && word & RS)
            bench->at[at] = send_line(word & ~RW);
    }
}

static void drive_select(strings *bench, strings parts)
{
    bench->at[line_with(bench, format("pin: [%s=", parts.at[0]))] =
        format("pin: [%s=%s]", parts.at[0], parts.at[0]);
}

static void lower_address(strings *bench, strings parts)
{
    size_t at = line_with(bench, SEND);

    while (!(word_of(bench->at[at + 1]) & RS))
        at++;
    bench->at[at] = send_line(word_of(bench->at[at]) - figure(parts, 0));
}

static void add_instruction(strings *bench, strings parts)
{
    insert_line(bench, line_with(bench, SEND) + 1, send_line(figure(parts, 0)));
}

static void replace_instruction(strings *bench, strings parts)
{
    const long right = figure(parts, 0), wrong = figure(parts, 1);

    if (!has_four_wires(bench)) {
        bench->at[line_with(bench, send_line(wrong))] = send_line(right);
        return;
    }
    for (size_t at = 0; at + 1 < bench->count; at++)
        if (word_of(bench->at[at]) == (wrong & 0xF0) && word_of(bench->at[at + 1]) == (wrong & 0x0F)
                                                                                          << 4) {
            bench->at[at] = send_line(right & 0xF0);
            bench->at[at + 1] = send_line((right & 0x0F) << 4);
        }
}

/* The line after the strobe that switches to 4 bits. */
static size_t after_switch(const strings *bench)
{
    return line_with(bench, send_line(FUNCTION_SET)) + 1;
}

/* A nibble that is left over when RS changes gets a second half. */
static void complete_bytes(strings *bench, strings parts)
{
    long first_half = NO_WORD;

    (void)parts;
    for (size_t at = after_switch(bench); at < bench->count; at++) {
        const long word = word_of(bench->at[at]);

        if (word == NO_WORD)
            continue;
        if (first_half != NO_WORD && (first_half ^ word) & RS)
            insert_line(bench, at, send_line(first_half & RS));
        first_half = first_half == NO_WORD ? word : NO_WORD;
    }
}

/* The parts are four nibbles, the wait after the first, and that after the others. */
static void insert_start_up(strings *bench, size_t at, strings parts)
{
    for (size_t nibble = 0; nibble < 4; nibble++) {
        insert_line(bench, at++, send_line(figure(parts, nibble) << 4));
        insert_line(bench, at++, wait_line(figure(parts, nibble == 0 ? 4 : 5)));
    }
}

static void replace_start_up(strings *bench, strings parts)
{
    const size_t start = line_with(bench, SEND), end = after_switch(bench);

    for (size_t at = start; at < end; at++)
        bench->at[at] = "";
    insert_start_up(bench, start, parts);
}

static void send_nibbles(strings *bench, strings parts)
{
    for (size_t at = 0; at < bench->count; at++) {
        long word = word_of(bench->at[at]);

        if (word == NO_WORD)
            continue;
        if ((word & (RS | FUNCTION_SET_MASK)) == FUNCTION_SET)
            word = figure(parts, 6);
        bench->at[at] = send_line(word & ~0x0F);
        insert_line(bench, ++at, send_line((word & RS) | (word & 0x0F) << 4));
    }
    insert_start_up(bench, line_with(bench, SEND), parts);
}

#define CLOCKS "([0-9]+) clocks? at 10 MHz"
#define TIME "[0-9.]+ [mun]s \\(" CLOCKS "\\)"
#define BYTE "(0x[0-9A-F]{2})"
#define START_UP                                                       \
    "start with the single nibbles (.), (.), (.), (.), and wait " TIME \
    " after the first and " TIME " after each of the others"

/* The first whose pattern matches is applied. */
static const struct {
    const char *pattern;
    void (*apply)(strings *bench, strings parts);
} cures[] = {
    {"^hold e high for " CLOCKS, lengthen_pulse},
    {"^for each transfer, hold e high for " CLOCKS " and then take it low", end_pulse},
    {"^set rs at least " CLOCKS " before raising e", lengthen_setup},
    {"^hold rs steady until the pulse on e has ended: .* at least " CLOCKS " ahead", steady_rs},
    {"^keep db steady for at least " CLOCKS " after lowering e", lengthen_hold},
    {"^release db .* before a read's pulse on e, and until " CLOCKS " after it", release_bus},
    {"^wait " TIME " before the first write", wait_at_power_on},
    {"^wait " TIME " after clear display", wait_after_clear},
    {"^wait " TIME " after each data byte", wait_after_data},
    {"^lower rw before each write", lower_rw},
    {"let the design drive it, with --pin ([a-z0-9]+)=PORT", drive_select},
    {"subtract ([0-9]+) from the address that is set before its text", lower_address},
    {"^send " BYTE " in place of " BYTE, replace_instruction},
    {"^send " BYTE " \\(display on\\)", add_instruction},
    {"^pulse e twice for each byte", complete_bytes},
    {START_UP "; then send each byte as two nibbles, high half first, with " BYTE, send_nibbles},
    {"^" START_UP, replace_start_up},
};

static bool matches(const char *pattern, const char *text, strings *parts)
{
    regex_t regex;
    regmatch_t found[MAX_FIGURES + 1];

    cr_assert_eq(regcomp(&regex, pattern, REG_EXTENDED), 0, "%s", pattern);

    const bool is_match = regexec(&regex, text, MAX_FIGURES + 1, found, 0) == 0;
    for (size_t i = 1; is_match && i <= regex.re_nsub; i++)
        PUSH(*parts, copy_part(text + found[i].rm_so, (size_t)(found[i].rm_eo - found[i].rm_so)));
    regfree(&regex);
    return is_match;
}

static void apply_fix(strings *bench, const char *fix)
{
    for (size_t i = 0; i < sizeof cures / sizeof *cures; i++) {
        strings parts = {0};

        if (matches(cures[i].pattern, fix, &parts)) {
            cures[i].apply(bench, parts);
            return;
        }
    }
    cr_assert_fail("no cure here can read the fix \"%s\"", fix);
}

/* ---- The tests ---- */

/* The model's sanitized build is tested elsewhere, and these are many runs. */
static outcome run_bench(strings bench)
{
    put_file("bench.yaml", format("%s\n", joined(bench, "\n")));

    const outcome got = cli_run(cli_plain_program(), ARGUMENTS("run", "bench.yaml"));
    cr_assert(got.report, "%s", got.console);
    return got;
}

/* The rules of the findings that follow from nothing, in order. */
static strings causes_of(outcome got)
{
    const json_t *finding;
    strings rules = {0};
    size_t index;

    json_array_foreach (json_object_get(got.report, "findings"), index, finding)
        if (json_is_null(json_object_get(finding, "follows")))
            PUSH(rules, text_at(finding, "rule"));
    return rules;
}

static const char *first_fix(outcome got)
{
    return text_at(json_array_get(json_object_get(got.report, "findings"), 0), "fix");
}

/* These may be about something that never came, and then no edge lies behind them. */
#define ABSENCES \
    "config.line_mode display.blank display.off expect.text init.warm_start ram.undefined"

static void expect_sources(const char *name, outcome got)
{
    const json_t *finding;
    size_t index;

    json_array_foreach (json_object_get(got.report, "findings"), index, finding)
        cr_expect(json_array_size(json_object_get(finding, "source")) > 0 ||
                      is_one_of(text_at(finding, "rule"), ABSENCES),
                  "%s: %s names no line\n%s", name, text_at(finding, "rule"), got.console);
}

Test(gallery_cures, every_fault_names_its_lines_and_its_first_fix_cures_it_and_all_that_follows)
{
    const char *folder = in_project("tb/gallery/faults");
    const strings names = names_in(folder);

    cr_assert_gt(names.count, 0);
    EACH (name, names) {
        strings bench = read_bench(path_in(folder, *name));
        const outcome faulty = run_bench(bench);
        const strings causes = causes_of(faulty);
        const strings others = {.at = causes.at + 1, .count = causes.count - 1};

        cr_assert_eq(faulty.status, 1, "%s: %s", *name, faulty.console);
        expect_sources(*name, faulty);
        apply_fix(&bench, first_fix(faulty));

        const outcome cured = run_bench(bench);
        cr_expect(same(joined(causes_of(cured), " "), joined(others, " ")) &&
                      json_array_size(json_object_get(cured.report, "findings")) == others.count,
                  "%s, before and after its fix:\n%s\n%s", *name, faulty.console, cured.console);
    }
}

Test(gallery_cures, advice_that_is_one_clock_short_does_not_cure)
{
    strings bench = read_bench(in_project("tb/gallery/faults/short_pulse.yaml"));

    apply_fix(&bench, with_edit(first_fix(run_bench(bench)), "3 clocks", "2 clocks"));
    assert_errors(run_bench(bench), "timing.PWEH");
}
