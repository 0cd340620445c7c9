#include "live/board/leds.h"

#include "base/json_values.h"
#include "base/pins.h"
#include "base/process.h"
#include "base/unicode.h"
#include "engine/wrapper.h"
#include "infer/names.h"

/* These count the changes between two pictures. With fewer than the first, an LED shows its level,
 * and with more its duty cycle. The last is over 1 Mbaud. */
enum { FLICKERING = 4, TOO_FAST = 33, TOO_FAST_FOR_UART = 50000 };
static const double SECONDS_SHUT = 0.25;

static const struct net gated_net = {"gated_outputs", "", PROBE_COUNT - 1, 0, NET_INNER, 0};

/* To look at one of these would keep a picture's or a memory's logic in a project's simulation. */
static bool is_for_another_chip(const struct net *port)
{
    return is_named_as_clock(port->name) ||
           has_word_of(port->name, "vga hdmi dvi tmds hsync vsync hs vs dram sdram ddr sram flash "
                                   "fl aud enet eth otg usb");
}

/* Digilent names the line for what it is to the computer. */
static bool is_serial_output(const struct net *port)
{
    return is_scalar(port) && has_word_of(port->name, "tx txd uarttx uarttxd rstx rxd") &&
           !has_word_of(port->name, "valid ready done en enable busy empty full start led");
}

static bool carries_a_pin(const struct plan *plan, const struct net *port)
{
    for (int pin = 0; pin < pin_count(&plan->config); pin++)
        if (plan->harness.probed[pin].net == port)
            return true;
    return false;
}

static void on_change(void *context, lcd_ps now, uint64_t moved, uint64_t level)
{
    struct leds *leds = context;

    for (moved &= ~leds->shut; moved; moved &= moved - 1) {
        const int probe = lowest_pin(moved);
        const bool is_high = level >> probe & 1;
        struct led *led = &leds->by_probe[probe];
        const bool is_uart = led->bit.net == leds->uart;

        if (is_uart)
            terminal_line_moves(&leds->terminal, now, is_high);
        if (led->changes++ == 0)
            led->first_change = now;
        else if (!is_high)
            led->high_time += now - led->last_change;
        led->last_change = now;
        if (led->gate && led->changes >= (is_uart ? TOO_FAST_FOR_UART : TOO_FAST))
            leds->too_fast |= LCD_BIT(probe);
    }
}

/* Adds it if there are probes enough for all its bits. */
static void add_port(struct leds *leds, struct harness *harness, const struct net *port,
                     int *next_probe)
{
    if (*next_probe + net_width(port) > PROBE_COUNT) {
        PUSH(leds->left_out, port->name);
        return;
    }
    PUSH(leds->ports, port);
    if (!leds->uart && is_serial_output(port))
        leds->uart = port;
    for (int offset = 0; offset < net_width(port); offset++) {
        const int probe = (*next_probe)++;

        harness->probed[probe] = leds->by_probe[probe].bit = (struct net_bit){port, offset};
        leds->watch.probes |= LCD_BIT(probe);
    }
}

static void add_gates(struct leds *leds, struct harness *harness)
{
    strings bits = {0};

    for (int probe = PROBE_COUNT; probe-- > 0;) {
        struct led *led = &leds->by_probe[probe];

        if (!led->bit.net) {
            PUSH(bits, "1'b0");
            continue;
        }
        led->gate = harness->inputs.count;
        PUSH(harness->inputs, (struct net_bit){0});
        PUSH(bits, format("inputs[%zu] & %s", led->gate, probe_expression(harness, probe)));
        harness->probed[probe] = (struct net_bit){&gated_net, probe};
    }
    harness->own_net = &gated_net;
    harness->own_net_code =
        format("    wire [%d:0] %s = {%s};\n", gated_net.left, gated_net.name, joined(bits, ", "));
    leds->shut = leds->watch.probes;
}

/* If the probes run out, a UART and what is named as an LED should have had theirs. */
static bool comes_first(const struct net *port)
{
    return is_serial_output(port) || has_word_of(port->name, "led leds ledr ledg lamp");
}

struct leds *add_leds(struct plan *plan)
{
    struct harness *harness = &plan->harness;
    struct leds *leds = NEW(struct leds);
    int next_probe = pin_count(&plan->config);

    leds->watch = (struct probe_watch){.context = leds, .changed = on_change};
    leds->terminal = terminal_for(harness);
    while (next_probe < PROBE_COUNT && harness->probed[next_probe].net)
        next_probe++;
    for (int pass = 0; pass < 2; pass++)
        EACH (port, harness->design->ports) {
            if (port->direction != NET_OUTPUT || carries_a_pin(plan, port) ||
                comes_first(port) != (pass == 0))
                continue;
            if (is_for_another_chip(port))
                PUSH(leds->left_out, port->name);
            else
                add_port(leds, harness, port, &next_probe);
        }
    /* GHDL's harness has no gates. It never leaps, and a clock costs it more than a probe does. */
    if (leds->watch.probes && plan->engine != &ghdl_engine)
        add_gates(leds, harness);
    return leds;
}

struct plan *plan_without_leds(const struct plan *plan, const struct leds *leds)
{
    struct plan *copy = NEW(struct plan);

    *copy = *plan;
    copy->harness.own_net = NULL;
    copy->harness.own_net_code = NULL;
    for (uint64_t probes = leds->watch.probes; probes; probes &= probes - 1)
        copy->harness.probed[lowest_pin(probes)] = (struct net_bit){0};
    return copy;
}

static void measure(struct led *led, bool is_high)
{
    const lcd_ps span = led->last_change - led->first_change;

    led->brightness =
        led->changes < FLICKERING || span == 0 ? is_high : (double)led->high_time / (double)span;
    led->changes = 0;
    led->high_time = 0;
}

void leds_shut_fast_gates(struct leds *leds, struct cosimulation *cosim)
{
    for (; leds->too_fast; leds->too_fast &= leds->too_fast - 1) {
        const int probe = lowest_pin(leds->too_fast);

        measure(&leds->by_probe[probe], false);
        cosimulation_set_own_input(cosim, leds->by_probe[probe].gate, false);
        leds->shut |= LCD_BIT(probe);
    }
}

void leds_open_gates(struct leds *leds, struct cosimulation *cosim)
{
    if (!leds->shut || wall_seconds() < leds->opened_at + SECONDS_SHUT)
        return;
    leds->opened_at = wall_seconds();
    for (; leds->shut; leds->shut &= leds->shut - 1)
        cosimulation_set_own_input(cosim, leds->by_probe[lowest_pin(leds->shut)].gate, true);
}

json_t *leds_description(const struct leds *leds)
{
    json_t *outputs = json_array();

    EACH (port, leds->ports) {
        json_t *bits = json_array();

        for (int offset = 0; offset < net_width(*port); offset++)
            json_array_append_new(bits, json_printable(bit_name((struct net_bit){*port, offset})));
        json_array_append_new(
            outputs, json_pack("{so so}", "name", json_printable((*port)->name), "bits", bits));
    }
    return outputs;
}

json_t *leds_take_picture(struct leds *leds)
{
    json_t *outputs = json_object(), *bits = NULL;

    for (uint64_t probes = leds->watch.probes; probes; probes &= probes - 1) {
        const int probe = lowest_pin(probes);
        struct led *led = &leds->by_probe[probe];

        if (!(leds->shut >> probe & 1))
            measure(led, leds->watch.level >> probe & 1);
        if (led->bit.offset == 0) {
            bits = json_array();
            json_object_set_new(outputs, printable(led->bit.net->name), bits);
        }
        json_array_append_new(bits, json_real(led->brightness));
    }
    return outputs;
}
