#include <string.h>

#include "script/driver.h"
#include "sim/job_support.h"

JOB_SUITE(job_stimulus);

#define PAINT(what) "stimulus:\n- paint: {valid: v, address: a, data: d, " what "}"

/* The ports of a design that is always ready, with a 1 MHz clock. */
enum { CLOCK, VALID, READY, ADDRESS, DATA, START, MODE };
static struct net ports[] = {
    [CLOCK] = {"clk", "", 0, 0, NET_INPUT, CLOCK}, [VALID] = {"v", "", 0, 0, NET_INPUT, VALID},
    [READY] = {"r", "", 0, 0, NET_OUTPUT, READY},  [ADDRESS] = {"a", "", 9, 0, NET_INPUT, ADDRESS},
    [DATA] = {"d", "", 8, 0, NET_INPUT, DATA},     [START] = {"start", "", 0, 0, NET_INPUT, START},
    [MODE] = {"mode", "", 7, 0, NET_INPUT, MODE}};

/* The inputs after one act of the driver. */
struct inputs {
    lcd_ps now;
    unsigned of[COUNT_OF(ports)];
};

typedef LIST(struct inputs) input_history;

static input_history play(const struct job *job)
{
    const struct design design = {.top = "top", .ports = {ports, COUNT_OF(ports)}};
    struct harness harness = {.design = &design};
    input_history history = {0};

    harness_input(&harness, (struct net_bit){0});
    PUSH(harness.clocks, (struct clock_input){{&ports[CLOCK], 0}, 1000000});

    const struct script script = bind_script(job, &harness);
    struct driver driver =
        driver_start((struct driver_setup){&script, &harness, .seed = job->seed});

    while (driver.due != LCD_NEVER) {
        struct inputs inputs = {.now = driver.due};

        driver_act(&driver, inputs.now);
        driver_watch(&driver, inputs.now, &(struct probe_levels){.level = UINT64_MAX});
        for (size_t i = 1; i < harness.inputs.count; i++)
            inputs.of[harness.inputs.at[i].net->identity] |= (driver.inputs[i / 32] >> i % 32 & 1)
                                                             << harness.inputs.at[i].offset;
        PUSH(history, inputs);
    }
    cr_assert(driver.is_finished);
    return history;
}

static void expect_painted(const struct job *job, const uint8_t *bytes, size_t count)
{
    const input_history history = play(job);

    cr_assert_eq(history.count, count + 1);
    for (size_t i = 0; i < count; i++) {
        const unsigned *of = history.at[i].of;

        cr_assert(of[VALID] && of[ADDRESS] == i && of[DATA] == bytes[i], "byte %zu", i);
    }
    cr_assert_eq(history.at[count].of[VALID], 0);
}

Test(job_stimulus, steps_keep_their_order_and_values)
{
    const input_history history =
        play(accepted(BENCH("stimulus:\n"
                            "  - set: {start: true, mode: 0x2A}\n"
                            "  - Wait: 2ms\n"
                            "  - send: {valid: v, ready: r, data: d, words: [0x038, 010]}\n"
                            "  - paint: {valid: v, address: a, data: d, random: 1e4}")));
    const struct inputs *at = history.at;

    cr_assert_eq(history.count, 1 + 2 + 10000 + 1);
    cr_expect(at[0].now == 0 && at[0].of[START] == 1 && at[0].of[MODE] == 42 && !at[0].of[VALID]);
    cr_expect(at[1].now == 2 * LCD_MS && at[1].of[VALID] && at[1].of[DATA] == 0x38);
    cr_expect(at[2].now == 2 * LCD_MS + 500 * LCD_NS && at[2].of[VALID] && at[2].of[DATA] == 10);
    for (size_t i = 3; i < 10003; i++)
        cr_assert(at[i].of[VALID] && at[i].of[ADDRESS] < 32 && at[i].of[DATA] >= ' ' &&
                  at[i].of[DATA] < '~');
    cr_expect(!at[10003].of[VALID] && at[10003].of[MODE] == 42);
}

Test(job_stimulus, a_set_lasts_until_a_clock_edge_if_another_follows_it)
{
    const input_history history =
        play(accepted(BENCH("stimulus: [{set: {start: 1}}, {set: {start: 0}}]")));

    cr_assert_eq(history.count, 2);
    cr_expect(history.at[0].of[START] == 1 && history.at[1].of[START] == 0);
    cr_expect_eq(history.at[1].now, 500 * LCD_NS);
}

Test(job_stimulus, painted_text_becomes_character_codes_row_by_row)
{
    expect_painted(accepted(BENCH(PAINT("text: [Hi, ¥]"))),
                   (const uint8_t *)"Hi              \x5C               ", 32);
}

Test(job_stimulus, a_painted_image_becomes_pages_with_bit_0_on_top)
{
    char dots[32][129];
    uint8_t expected[512] = {[0] = 0x01, [128 + 5] = 0x04, [511] = 0x80};

    memset(dots, '.', sizeof dots);
    for (int y = 0; y < 32; y++)
        dots[y][128] = '\n';
    dots[0][0] = dots[10][5] = dots[31][127] = '#';
    write_file("image.txt", (const char *)dots, sizeof dots);

    expect_painted(accepted(ARGUMENTS(bench_for("g1213", PAINT("image: image.txt")))), expected,
                   sizeof expected);
}

Test(job_stimulus, a_bad_step_is_refused_with_its_cure)
{
    expect_refused(BENCH("stimulus:\n- wiat: 1ms"), "bench.yaml:2:3:", "mean 'wait'");
    expect_refused(BENCH("stimulus:\n- wait:1ms"), "bench.yaml:2:3:", "a space after");
    expect_refused(BENCH("stimulus:\n- send: {valid: v, words: 1}"), "bench.yaml:2:3:", "data");
    expect_refused(BENCH("stimulus:\n- send: {valid: v, data: d}"), "bench.yaml:2:3:", "no words");
    expect_refused(BENCH(PAINT("redy: r")), "bench.yaml:2:", "mean 'ready'");
    expect_refused(BENCH(PAINT("text: a, random: 1")), "bench.yaml:2:", "exactly one");
    expect_refused(BENCH(PAINT("text: 0123456789abcdefg")), "bench.yaml:2:", "17 characters");
    expect_refused(BENCH(PAINT("text: Ж")), "bench.yaml:2:", "U+0416");
    expect_refused(BENCH(PAINT("image: a.png")), "bench.yaml:2:", "character module");
}
