#include "run/idle_inputs.h"

#include <string.h>

#include "base/process.h"
#include "infer/names.h"
#include "infer/pull_ups.h"
#include "infer/reset_button.h"
#include "infer/rest_levels.h"
#include "session/expectation.h"

/* A port wider than this carries data, and is not a row of keys. */
enum { WIDEST_KEYS = 18 };
/* In bits: from half a row of characters to the largest screen. */
enum { SHORTEST_TEXT = 64, LONGEST_TEXT = 1280 };

bool is_unprompted(const struct job *job)
{
    return job->sets.count == 0 && job->stimulus.count == 0 && !expects_a_screen(job) &&
           !job->compare_ram.text;
}

/* Until the pins are known, any output may be one. */
static bool reaches_pins(const struct plan *plan, const struct net *input)
{
    return plan->wiring_error || may_move(&plan->harness, input, plan->wired_pins);
}

/* The idle bits of a port. A port such as KEY may have the reset among its bits. */
static net_bits idle_bits(const struct plan *plan, const struct net *port, strings idle_ports)
{
    const struct harness *harness = &plan->harness;
    net_bits bits = {0};

    if ((port != plan->reset.bit.net && !contains(idle_ports, port->name)) ||
        !reaches_pins(plan, port))
        return bits;
    for (int offset = 0; offset < net_width(port); offset++) {
        const struct net_bit bit = {port, offset};

        if (!is_driven(harness, bit) && use_of_input(harness->design, bit).read)
            PUSH(bits, bit);
    }
    return bits;
}

/* A keyboard's lines are often two-way, though the design only listens. */
static bool is_two_way_keyboard(const struct plan *plan, const struct net *port)
{
    const struct design *design = plan->harness.design;

    return port->direction == NET_INOUT && design->facts->reader &&
           is_keyboard_input(design, port) && !is_probed(&plan->harness, port) &&
           !contains(design->unmentioned_ports, port->name) && reaches_pins(plan, port);
}

static bool is_awaited(const struct plan *plan, const struct net *port, strings idle_ports)
{
    return idle_bits(plan, port, idle_ports).count || is_two_way_keyboard(plan, port);
}

strings awaited_ports(const struct plan *plan)
{
    const strings idle_ports = idle_inputs(&plan->harness);
    strings names = {0};

    EACH (port, plan->harness.design->ports)
        if (is_awaited(plan, port, idle_ports))
            PUSH(names, port->name);
    return names;
}

/* Terasic's boards call their buttons KEY, and pull them up. A vendor's project has had that
 * settled already, by what is known of its board. */
static bool is_named_as_resting_high(const struct plan *plan, const struct net *port)
{
    return (!plan->job->project.is_for_synthesis && strstr(port->name, "KEY")) ||
           take_apart(port->name).says_low || is_keypad_input(plan->harness.design, port);
}

/* The value on the port that writes an 'A'; 0 if it takes no character. A much-copied controller
 * has RS and R/W above the character, and others have RS alone. */
static unsigned letter_for(const struct net *port)
{
    const int width = net_width(port);

    if (is_named_as_button(port->name))
        return 0;
    if ((width == 9 || width == 10) && has_word_of(port->name, "bus data din word"))
        return 1U << (width - 1) | 'A';
    return width == 8 || (width == 16 && has_word_of(port->name, "data din")) ? 'A' : 0;
}

static bool takes_text(const struct net *port)
{
    return net_width(port) % 8 == 0 && net_width(port) >= SHORTEST_TEXT &&
           net_width(port) <= LONGEST_TEXT;
}

static void find_lines_to_type_on(const struct plan *plan, strings idle_ports,
                                  struct buttons *buttons)
{
    const struct net *lines[] = {[KEYBOARD_CLOCK] = NULL, [KEYBOARD_DATA] = NULL};

    EACH (port, plan->harness.design->ports) {
        if (!is_awaited(plan, port, idle_ports))
            continue;

        const keyboard_line line = keyboard_line_of(plan->harness.design, port);

        lines[line] = lines[line] ? lines[line] : port;
        if (!buttons->uart && is_serial_input(port))
            buttons->uart = port;
        if (takes_text(port))
            PUSH(buttons->text_ports, port);
    }
    if (lines[KEYBOARD_CLOCK] && lines[KEYBOARD_DATA]) {
        buttons->keyboard_clock = lines[KEYBOARD_CLOCK];
        buttons->keyboard_data = lines[KEYBOARD_DATA];
    }
}

static struct buttons find_buttons(const struct plan *plan, bool only_held_down)
{
    const strings idle_ports = idle_inputs(&plan->harness);
    struct buttons buttons = {0};

    if (!only_held_down)
        find_lines_to_type_on(plan, idle_ports, &buttons);
    buttons.has_data_port = buttons.text_ports.count > 0;
    for (int width = 1; width <= WIDEST_KEYS; width++)
        EACH (port, plan->harness.design->ports) {
            const net_bits bits = net_width(port) == width && port != buttons.keyboard_clock &&
                                          port != buttons.keyboard_data
                                      ? idle_bits(plan, port, idle_ports)
                                      : (net_bits){0};

            EACH (bit, bits) {
                const bool is_pulled_up = is_only_pulled_up(&plan->harness, *bit);
                bool resets_high;
                const bool resets = may_be_reset(plan->harness.design, *bit, &resets_high);
                const bool seems_high =
                    resets ? !resets_high : is_named_as_resting_high(plan, port);
                const uint32_t mask = UINT32_C(1) << buttons.bits.count;

                if (buttons.bits.count == MAX_BUTTONS ||
                    (only_held_down &&
                     (is_pulled_up || !(seems_high || is_named_as_button(port->name)))))
                    continue;
                PUSH(buttons.bits, *bit);
                buttons.letter |= letter_for(port) >> bit->offset & 1 ? mask : 0;
                buttons.has_data_port |=
                    letter_for(port) && !has_word_of(port->name, "sw switch switches dip");
                buttons.named |= is_named_as_button(port->name) ? mask : 0;
                buttons.resets |= resets ? mask : 0;
                buttons.pulled_up |= is_pulled_up ? mask : 0;
                buttons.surely_high |= is_pulled_up || only_held_down ? mask : 0;
                buttons.likely_high |= buttons.surely_high | (seems_high ? mask : 0);
            }
        }
    /* A design may wait for a wide value to change, and one bit is enough for that. */
    EACH (port, plan->harness.design->ports) {
        if (only_held_down || net_width(port) <= WIDEST_KEYS || buttons.bits.count == MAX_BUTTONS)
            continue;

        const net_bits bits = idle_bits(plan, port, idle_ports);

        if (bits.count && !is_only_pulled_up(&plan->harness, bits.at[0]))
            PUSH(buttons.bits, bits.at[0]);
    }
    return buttons;
}

struct buttons buttons_to_try(const struct plan *plan)
{
    return find_buttons(plan, false);
}

struct buttons buttons_to_release(const struct plan *plan)
{
    return find_buttons(plan, true);
}

strings flags_to_release_keys(const struct plan *plan)
{
    const net_bits held = buttons_to_release(plan).bits;
    strings flags = {0};

    EACH (bit, held)
        if (same(bit->net->name, "KEY"))
            ADD(flags, "--set", format("'%s=1'", bit_name(*bit)));
    return flags;
}

static void add_inputs_of(struct harness *harness, const struct net *port)
{
    for (int offset = 0; port && offset < net_width(port); offset++)
        harness_input(harness, (struct net_bit){port, offset});
}

struct plan *plan_with_buttons(const struct plan *own, const struct buttons *buttons)
{
    struct plan *plan = NEW(struct plan);

    *plan = *own;
    plan->build = NULL;
    plan->harness.inputs = (net_bits){0};
    EACH (bit, own->harness.inputs)
        PUSH(plan->harness.inputs, *bit);
    EACH (bit, buttons->bits)
        harness_input(&plan->harness, *bit);
    add_inputs_of(&plan->harness, buttons->keyboard_clock);
    add_inputs_of(&plan->harness, buttons->keyboard_data);
    add_inputs_of(&plan->harness, buttons->uart);
    EACH (port, buttons->text_ports)
        add_inputs_of(&plan->harness, *port);
    return plan;
}

struct plan *plan_with_presses(const struct plan *built, const struct press_pattern *pattern)
{
    struct plan *plan = NEW(struct plan);
    struct job *job = NEW(struct job);

    *plan = *built;
    *job = *plan->job;
    job->sets.at = pattern->sets.at;
    job->sets.count = pattern->sets.count;
    if (pattern->typing)
        PUSH(job->stimulus, pattern->typing);
    plan->has_guessed_typing |= pattern->typing != NULL;
    plan->job = job;
    plan->script = bind_script(job, &plan->harness);
    plan->guesses = (guess_list){0};
    EACH (guess, built->guesses)
        PUSH(plan->guesses, *guess);
    PUSH(plan->guesses, (struct guess){"inputs", format("it waits for input: %s", pattern->text),
                                       NULL, pattern->flags});
    return plan;
}
