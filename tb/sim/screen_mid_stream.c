/* Good streams, cut anywhere: no error, and no known dot that the whole stream contradicts. */
#include <criterion/criterion.h>

#include "base/random.h"
#include "image/screen.h"
#include "job/lookup.h"
#include "sim/lines.h"

enum { CUTS = 40, LOW_LINES = 0x0F, BURSTS = 8 };

typedef struct {
    const char *module;
    bool four_bit, four_wires, polls;
    lcd_ps nibble_gap, byte_gap;
} bus_style;

static const bus_style styles[] = {
    {"hd44780-16x2", false, false, false, 0, 60 * LCD_US},
    {"hd44780-16x2", false, false, true, 0, 60 * LCD_US},
    {"hd44780-16x2", true, true, false, LCD_US, 60 * LCD_US},
    {"hd44780-20x4", true, true, false, 100 * LCD_US, 100 * LCD_US},
    {"hd44780-16x2", true, true, true, LCD_US, 60 * LCD_US},
    {"hd44780-16x2", true, false, false, LCD_US, 60 * LCD_US},
    {"hd44780-16x2", true, false, false, 100 * LCD_US, 100 * LCD_US},
    {"hd44780-16x2", true, false, true, LCD_US, 60 * LCD_US},
    {"ks0108-128x64", false, false, false, 0, 20 * LCD_US},
    {"ks0108-128x64", false, false, true, 0, 20 * LCD_US},
};

typedef struct {
    bus_style style;
    lcd_config config;
    LIST(lcd_sample) steps;
    lcd_ps now;
    uint32_t select;
    int strobes, dropped_strobe;
    uint64_t seed;
} stream;

TestSuite(screen_mid_stream, .fini = pool_release);

static void step(stream *to, lcd_ps delay, uint32_t levels)
{
    to->now += delay;
    PUSH(to->steps,
         (lcd_sample){to->now, pins_at_lines(&to->config, levels | to->select | RST, UINT32_MAX)});
}

static void strobe(stream *to, lcd_ps gap, uint32_t levels)
{
    const bool is_dropped = ++to->strobes == to->dropped_strobe;

    step(to, gap, levels);
    step(to, 200 * LCD_NS, levels | (is_dropped ? 0 : E));
    step(to, 500 * LCD_NS, levels);
}

static void transfer(stream *to, lcd_ps gap, uint32_t control, uint32_t byte)
{
    strobe(to, gap, control | (to->style.four_bit ? byte & 0xF0 : byte));
    if (to->style.four_bit)
        strobe(to, to->style.nibble_gap, control | (byte << 4 & 0xF0));
}

static void send(stream *to, uint32_t control, uint32_t byte, uint32_t address_after)
{
    transfer(to, to->style.polls ? LCD_US : to->style.byte_gap, control, byte);
    if (to->style.polls) {
        transfer(to, LCD_US, RW, 0x80 | address_after);
        transfer(to, to->style.byte_gap, RW, address_after);
    }
}

static uint32_t below(stream *from, uint32_t limit)
{
    return (uint32_t)(next_random(&from->seed) % limit);
}

static void send_text(stream *to)
{
    uint32_t address = below(to, 8);

    address += 0x40 * below(to, 2);
    send(to, 0, 0x80 | address, address);
    for (uint32_t left = 3 + below(to, 6); left > 0; left--)
        send(to, RS, ' ' + below(to, 91), ++address);
}

static void send_dots(stream *to)
{
    to->select = CS1 << below(to, 2);
    send(to, 0, 0xB8 | below(to, 8), 0);
    send(to, 0, 0x40 | below(to, 50), 0);
    for (uint32_t left = 3 + below(to, 6); left > 0; left--)
        send(to, RS, below(to, 256), 0);
}

static stream stream_of(bus_style style, uint64_t seed, int dropped_strobe)
{
    stream made = {.style = style, .seed = seed, .dropped_strobe = dropped_strobe};

    made.config = LCD_CONFIG(.module = module_named(NULL, style.module), .recorded = true,
                             .start = LCD_START_WARM);
    made.config.absent = pins_of_lines(&made.config, style.four_wires ? LOW_LINES : 0);
    while (style.four_bit &&
           !same(lcd_start_text(made.config.module, made.config.start), "already in 4-bit mode"))
        made.config.start++;
    for (int burst = 0; burst < BURSTS; burst++)
        (made.config.module->rows ? send_text : send_dots)(&made);
    return made;
}

typedef struct {
    struct picture glass;
    const lcd_rule *worst; /* NULL if there is no finding */
    bool fails;
} verdict;

static verdict judge(const stream *whole, bool mid_stream, size_t cut)
{
    const lcd_sample *steps = whole->steps.at + cut;
    const size_t count = whole->steps.count - cut;
    lcd_config config = whole->config;
    lcd_checker *checker;

    config.mid_stream = mid_stream;
    if (mid_stream) {
        config.start = LCD_START_COLD;
        config.start = lcd_guess_start(&config, &(lcd_traffic){.samples = steps, .count = count});
    }
    cr_assert_eq(lcd_create(&config, &checker), LCD_OK);
    for (size_t i = 0; i < count; i++)
        lcd_step(checker, steps[i].now - steps[0].now, steps[i].pins, NULL);
    lcd_finish(checker, whole->now);

    const lcd_finding *worst = lcd_finding_at(checker, 0);
    const verdict got = {screen_of(config.module, checker), worst ? worst->rule : NULL,
                         worst && worst->severity == LCD_ERROR};

    lcd_destroy(checker);
    return got;
}

static bool is_part_of(struct picture part, struct picture whole)
{
    int known = 0;

    for (int i = 0; i < part.width * part.height; i++) {
        if (part.dots[i] != LCD_DOT_UNKNOWN && part.dots[i] != whole.dots[i])
            return false;
        known += part.dots[i] != LCD_DOT_UNKNOWN;
    }
    return known > 0;
}

Test(screen_mid_stream, a_good_stream_cut_anywhere_has_no_finding_and_no_wrong_dot)
{
    for (size_t i = 0; i < COUNT_OF(styles); i++)
        for (uint64_t seed = 0; seed < CUTS; seed++) {
            stream whole = stream_of(styles[i], seed, 0);
            const verdict got =
                judge(&whole, true, below(&whole, (uint32_t)whole.steps.count * 2 / 3));

            cr_assert(!got.worst, "style %zu, seed %d: %s", i, (int)seed, got.worst->id);
            cr_assert(is_part_of(got.glass, judge(&whole, false, 0).glass), "style %zu, seed %d", i,
                      (int)seed);
        }
}

Test(screen_mid_stream, a_nibble_lost_after_the_cut_fails)
{
    for (size_t i = 0; i < COUNT_OF(styles); i++)
        for (int seed = 0; seed < CUTS && styles[i].four_bit; seed++) {
            stream whole = stream_of(styles[i], (uint64_t)seed, 30 + seed);

            cr_assert(judge(&whole, true, below(&whole, 12)).fails, "style %zu, seed %d", i, seed);
        }
}

Test(screen_mid_stream, hasty_bytes_on_eight_wires_do_not_pass_for_nibbles)
{
    for (uint64_t seed = 0; seed < CUTS; seed++) {
        stream whole =
            stream_of((bus_style){.module = "hd44780-16x2", .byte_gap = 30 * LCD_US}, seed, 0);
        const verdict got = judge(&whole, true, below(&whole, 60));

        cr_assert(got.fails && same(got.worst->id, "busy.write"), "seed %d", (int)seed);
    }
}
