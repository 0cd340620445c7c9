#include "script/presses.h"

#include <string.h>

#include "base/process.h"
#include "base/text.h"
#include "base/units.h"
#include "script/serial.h"

/* Longer than a usual debouncer needs. */
static const lcd_ps PRESS = 100 * LCD_MS;

/* The patterns that start from one set of levels. */
struct pattern_maker {
    const struct buttons *buttons;
    press_patterns *all;
    lcd_ps start;
    uint32_t rest;
    bool gives_text; /* to each port that may take some; their bits are then left alone */
};

static uint32_t bit_of_button(size_t button)
{
    return UINT32_C(1) << button;
}

/* The end of the run of neighbouring bits of one port that starts at `first`. */
static size_t end_of_run(net_bits bits, size_t first)
{
    size_t end = first + 1;

    while (end < bits.count && bits.at[end].net == bits.at[first].net &&
           bits.at[end].offset == bits.at[end - 1].offset + 1)
        end++;
    return end;
}

void add_set(struct press_pattern *pattern, net_bits bits, uint32_t levels, lcd_ps at)
{
    const char *name = bits_text(bits, false);
    const char *when = at % LCD_MS ? format("@%jdns", (intmax_t)(at / LCD_NS))
                       : at        ? format("@%jdms", (intmax_t)(at / LCD_MS))
                                   : "";
    const uint32_t value = levels & (bit_of_button(bits.count) - 1);

    PUSH(pattern->sets, (struct set_request){name, value_of_number(value), at, "--set"});
    ADD(pattern->flags, "--set", format(value > 9 ? "%s=0x%X%s" : "%s=%u%s", name, value, when));
    pattern->last_move = at;
}

/* Bits of a port that move together share a flag. Moves must be added in order of time. */
static void add_move(struct press_pattern *pattern, net_bits bits, uint32_t from, uint32_t to,
                     lcd_ps at)
{
    for (size_t first = 0, end; first < bits.count; first = end) {
        end = end_of_run(bits, first);

        const uint32_t moved = (from ^ to) & (bit_of_button(end) - bit_of_button(first));
        const bool is_lone = __builtin_popcount(moved) == 1;
        const size_t low = is_lone ? (size_t)__builtin_ctz(moved) : first;

        if (moved)
            add_set(pattern, (net_bits){bits.at + low, is_lone ? 1 : end - first}, to >> low, at);
    }
}

/* An input that is given no level is low. */
static struct press_pattern at_rest(const struct pattern_maker *maker)
{
    struct press_pattern pattern = {0};

    for (size_t i = 0; maker->gives_text && i < maker->buttons->text_ports.count; i++) {
        const struct net *port = maker->buttons->text_ports.at[i];
        const size_t length = (size_t)net_width(port) / 8;
        const char *text = memset(pool_alloc(length + 1), 'A', length);

        PUSH(pattern.sets, (struct set_request){port->name, value_of_text(text), 0, "--set"});
        ADD(pattern.flags, "--set", format("%s=\"%s\"", port->name, text));
    }
    add_move(&pattern, maker->buttons->bits, 0, maker->rest, 0);
    return pattern;
}

static strings port_names(const struct pattern_maker *maker, uint32_t set)
{
    const net_bits bits = maker->buttons->bits;
    strings names = {0};

    for (size_t i = 0; i < bits.count; i++)
        if (set & bit_of_button(i) && !contains(names, bits.at[i].net->name))
            PUSH(names, bits.at[i].net->name);
    return names;
}

static const char *ports_in(const struct pattern_maker *maker, uint32_t set)
{
    return listed(port_names(maker, set));
}

static const char *letter_text(const struct pattern_maker *maker)
{
    strings names = port_names(maker, maker->buttons->letter);

    EACH (port, maker->buttons->text_ports)
        PUSH(names, (*port)->name);
    return format("an 'A' on %s", listed(names));
}

static void add_if_new(const struct pattern_maker *maker, struct press_pattern pattern,
                       const char *text)
{
    EACH (known, *maker->all)
        if (!pattern.typing && !known->typing &&
            same(joined(known->flags, " "), joined(pattern.flags, " ")))
            return;
    pattern.text = maker->gives_text && pattern.last_move
                       ? format("%s, and %s", letter_text(maker), text)
                       : text;
    PUSH(*maker->all, pattern);
}

static const char *button_name(const struct pattern_maker *maker, size_t button)
{
    return bit_name(maker->buttons->bits.at[button]);
}

static const char *pressed_level(const struct pattern_maker *maker, size_t button)
{
    return maker->rest & bit_of_button(button) ? "low" : "high";
}

static void add_rest(const struct pattern_maker *maker)
{
    const uint32_t raised = maker->rest & ~maker->buttons->pulled_up;

    if (raised)
        add_if_new(maker, at_rest(maker),
                   format("%s held high from power-on", ports_in(maker, raised)));
}

static void add_resets(const struct pattern_maker *maker)
{
    const net_bits bits = maker->buttons->bits;
    const uint32_t resets = maker->buttons->resets;
    struct press_pattern pattern = {0};

    if (!resets)
        return;
    add_move(&pattern, bits, maker->buttons->pulled_up & resets, maker->rest ^ resets, 0);
    add_move(&pattern, bits, maker->rest ^ resets, maker->rest, LCD_MS);
    add_if_new(maker, pattern, format("a reset on %s at power-on", ports_in(maker, resets)));
}

static void add_hold(const struct pattern_maker *maker, uint32_t held, const char *text)
{
    struct press_pattern pattern = at_rest(maker);

    add_move(&pattern, maker->buttons->bits, maker->rest, maker->rest ^ held, maker->start);
    add_if_new(maker, pattern, format("%s from %s", text, time_text(maker->start)));
}

static bool may_press(const struct pattern_maker *maker, size_t button)
{
    return !maker->gives_text || !contains(port_names(maker, maker->buttons->letter),
                                           maker->buttons->bits.at[button].net->name);
}

static void add_each_held(const struct pattern_maker *maker)
{
    for (size_t i = 0; i < maker->buttons->bits.count; i++)
        if (may_press(maker, i))
            add_hold(maker, bit_of_button(i),
                     format("%s held %s", button_name(maker, i), pressed_level(maker, i)));
}

/* There may be no time to try each input, so one trial of them all comes first. */
static void add_all_and_each_held(const struct pattern_maker *maker)
{
    const size_t first = maker->all->count;
    uint32_t held = 0;

    for (size_t i = 0; i < maker->buttons->bits.count; i++)
        held |= may_press(maker, i) ? bit_of_button(i) : 0;
    if (__builtin_popcount(held & maker->buttons->named) > 1)
        held &= maker->buttons->named;
    if (__builtin_popcount(held) > 1)
        add_hold(maker, held, format("%s all held", ports_in(maker, held)));
    if (maker->all->count > first)
        maker->all->at[first].is_crude = true;

    const size_t singles = maker->all->count;

    add_each_held(maker);
    for (size_t i = singles; i < maker->all->count; i++)
        maker->all->at[i].may_improve = true;
}

static void add_in_turn(const struct pattern_maker *maker, uint32_t pressed, const char *text)
{
    const net_bits bits = maker->buttons->bits;
    struct press_pattern pattern = at_rest(maker);
    lcd_ps at = maker->start;

    for (size_t i = 0; i < bits.count; i++) {
        if (!(pressed & bit_of_button(i)))
            continue;
        add_move(&pattern, bits, maker->rest, maker->rest ^ bit_of_button(i), at);
        add_move(&pattern, bits, maker->rest ^ bit_of_button(i), maker->rest, at + PRESS);
        at += 2 * PRESS;
    }
    add_if_new(maker, pattern, format("%s %s", text, time_text(maker->start)));
}

static void add_each_pressed(const struct pattern_maker *maker)
{
    for (size_t i = 0; i < maker->buttons->bits.count; i++)
        if (may_press(maker, i))
            add_in_turn(maker, bit_of_button(i),
                        format("%s pressed %s at", button_name(maker, i), pressed_level(maker, i)));
}

/* For a keypad, on which one key chooses and another, most often the last, confirms. */
static void add_sequences(const struct pattern_maker *maker)
{
    enum { FIRST_KEYS = 4 };

    if (maker->buttons->bits.count == 0)
        return;

    const size_t last = maker->buttons->bits.count - 1;

    for (size_t i = 0; i < last && i < FIRST_KEYS; i++)
        add_in_turn(maker, bit_of_button(i) | bit_of_button(last),
                    format("%s and then %s pressed %s, from", button_name(maker, i),
                           button_name(maker, last), pressed_level(maker, last)));
    add_in_turn(maker, bit_of_button(last + 1) - 1, "each pressed in turn, from");
}

static void add_typing(const struct pattern_maker *maker, const struct step *step, lcd_ps length,
                       char typed, const char *text)
{
    struct press_pattern pattern = at_rest(maker);

    pattern.typing = step;
    pattern.typed = typed;
    pattern.may_improve = typed != 0;
    pattern.last_move = maker->start + length;
    add_if_new(maker, pattern, format("%s, as a step after %s", text, time_text(maker->start)));
}

/* Each key is pressed and let go. These are the keys 1, A and Enter, in the usual scan codes. */
static void add_keystrokes(const struct pattern_maker *maker)
{
    enum { KEY_1 = 22, KEY_A = 28, KEY_ENTER = 90, KEY_UP = 240 };
    static const uint8_t keys[][5] = {{KEY_1}, {KEY_A, KEY_1, KEY_1, KEY_ENTER}};
    static const char *const names[] = {"1", "A, 1, 1 and Enter"};
    const struct net *clock = maker->buttons->keyboard_clock, *data = maker->buttons->keyboard_data;

    for (size_t i = 0; clock && i < COUNT_OF(keys); i++) {
        serial_bytes codes = {0};
        strings texts = {0};

        for (const uint8_t *key = keys[i]; *key; key++) {
            PUSH(codes, *key);
            PUSH(codes, KEY_UP);
            PUSH(codes, *key);
        }
        EACH (code, codes)
            PUSH(texts, format("0x%02X", *code));
        add_typing(maker, ps2_step(clock->name, data->name, codes, maker->start),
                   ps2_length(codes.count), 0,
                   format("%s typed by `ps2: {clock: %s, data: %s, codes: [%s]}`", names[i],
                          clock->name, data->name, joined(texts, ", ")));
    }
}

/* One letter, and then a screenful with a line's end, for a design that waits for either. */
static void add_uart_text(const struct pattern_maker *maker)
{
    static const int bauds[] = {9600, 115200, 19200, 57600, 38400};
    static const char *const texts[][2] = {
        {"A", "A"},
        {"ABCDEFGHIJKLMNOPQRSTUVWXYZ012345\r\n", "\"ABCDEFGHIJKLMNOPQRSTUVWXYZ012345\\r\\n\""}};
    const struct net *port = maker->buttons->uart;

    for (size_t i = 0; port && i < COUNT_OF(texts); i++)
        for (size_t rate = 0; rate < COUNT_OF(bauds); rate++) {
            const serial_bytes bytes = bytes_of_text(texts[i][0]);

            add_typing(maker, uart_step(port->name, bauds[rate], bytes, maker->start),
                       uart_length(bauds[rate], bytes.count), 'A',
                       format("`uart: {port: %s, baud: %d, text: %s}`", port->name, bauds[rate],
                              texts[i][1]));
        }
}

bool has_any(const struct buttons *buttons)
{
    return buttons->bits.count || buttons->keyboard_clock || buttons->text_ports.count;
}

/* Holding comes before pressing, since to let go of an enable could cut a transfer short, and the
 * design would get the blame. Other levels of rest come last, since if they are wrong, they hold
 * every key down. */
press_patterns press_patterns_for(const struct buttons *buttons, lcd_ps start)
{
    const uint32_t every = bit_of_button(buttons->bits.count) - 1;
    press_patterns all = {0};
    const struct pattern_maker likely = {buttons, &all, start, buttons->likely_high, false};
    const struct pattern_maker lettered = {buttons, &all, start,
                                           buttons->likely_high | buttons->letter, true};
    const struct pattern_maker high = {buttons, &all, start, every, false};
    const struct pattern_maker low = {buttons, &all, start, buttons->surely_high, false};
    const struct pattern_maker *const makers[] = {&likely, &high, &low};

    add_resets(&likely);
    add_rest(&likely);
    add_keystrokes(&likely);
    add_uart_text(&likely);
    if (buttons->letter || buttons->has_data_port)
        add_if_new(&lettered, at_rest(&lettered), letter_text(&lettered));
    if (buttons->has_data_port) {
        add_all_and_each_held(&lettered);
        add_each_pressed(&lettered);
    }
    add_all_and_each_held(&likely);
    add_rest(&high);
    if (low.rest != every)
        add_hold(&low, every & ~low.rest, format("%s held high", ports_in(&low, ~low.rest)));
    for (size_t i = 0; i < COUNT_OF(makers); i++) {
        add_each_held(makers[i]);
        add_each_pressed(makers[i]);
        add_sequences(makers[i]);
    }
    return all;
}
