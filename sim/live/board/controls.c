#include "live/board/controls.h"

#include <inttypes.h>

#include "base/process.h"
#include "infer/names.h"
#include "infer/pull_ups.h"
#include "infer/reset_button.h"
#include "infer/rest_levels.h"
#include "session/expectation.h"

/* Widths are in bits. The largest screen has 160 characters. */
enum { WIDEST_ROW = 18, WIDEST_NUMBER = 64, WIDEST_TEXT = 1280, MAX_CONTROLS = 96 };

static const char SWITCH_WORDS[] =
    "sw switch switches dip chave mode modo sel select dir direction en ena enable on power pause "
    "pausa hold busy full empty wait ready data dat d din dout miso sdo sdi echo";

static bool is_free(const struct plan *plan, struct net_bit bit)
{
    const struct harness *harness = &plan->harness;

    EACH (leg, harness->negative_legs)
        if (same_bit(leg->bit, bit))
            return false;
    return !is_clock_or_pin(harness, bit) && !same_bit(bit, plan->reset.bit);
}

static bool is_row(const struct design *design, const struct net *port)
{
    return net_width(port) <= WIDEST_ROW &&
           (is_named_as_button(port->name) || is_keypad_input(design, port) ||
            has_word_of(port->name, "sw switch switches dip chave")) &&
           !has_word_of(port->name, "code data value val num");
}

static control_kind kind_of_bit(const struct design *design, const struct net *port)
{
    if (is_serial_input(port))
        return CONTROL_UART;
    if (is_keyboard_input(design, port))
        return CONTROL_SWITCH;
    if (is_named_as_button(port->name) || is_keypad_input(design, port))
        return CONTROL_BUTTON;
    return net_width(port) > 1 || has_word_of(port->name, SWITCH_WORDS) ? CONTROL_SWITCH
                                                                        : CONTROL_BUTTON;
}

/* Whether the job or an earlier guess has said where it starts. */
static bool has_level(const struct harness *harness, struct net_bit bit)
{
    return is_driven(harness, bit) || is_only_pulled_up(harness, bit);
}

/* A run asks this only of a vendor's project, since a stored bench may rely on inputs that rest at
 * 0. So may one that is played here. But nobody can type on a line that rests low. */
static const char *reason_for_pull_up(const struct plan *plan, struct net_bit bit)
{
    struct job on_board = *plan->job;

    if (has_level(&plan->harness, bit) ||
        (!is_serial_input(bit.net) && (on_board.stimulus.count || expects_a_screen(&on_board))))
        return NULL;
    on_board.project.is_for_synthesis = true;
    return reason_to_rest_high(&on_board, plan->harness.design, bit);
}

/* NULL if the page has chosen none. */
static const char *chosen_level(const struct plan *plan, struct net_bit bit)
{
    EACH (level, plan->job->rest_levels)
        if (same(level->name, bit_name(bit)))
            return level->value;
    return NULL;
}

/* After the job's other sets of time 0, so that it has the last word. */
static void set_at_power_on(struct plan *plan, size_t input, bool level)
{
    struct set_request *request = NEW(struct set_request);
    const bound_sets own = plan->script.timed;
    bound_sets *timed = &plan->script.timed;
    input_bits bits = {0};
    size_t i = 0;

    *request = (struct set_request){.port = bit_name(plan->harness.inputs.at[input]),
                                    .value = value_of_number(level)};
    PUSH(bits, input);
    *timed = (bound_sets){0};
    for (; i < own.count && own.at[i].request->at == 0; i++)
        PUSH(*timed, own.at[i]);
    PUSH(*timed, (struct bound_set){bits, request});
    for (; i < own.count; i++)
        PUSH(*timed, own.at[i]);
}

static void rest_as_chosen(struct plan *plan, struct net_bit bit, const char *level)
{
    struct harness *harness = &plan->harness;
    const bool is_high = same(level, "1"), is_set = is_driven(harness, bit);
    const size_t input = harness_input(harness, bit);
    size_t kept = 0;

    EACH (pull_up, harness->pulled_up)
        if (pull_up->input != input)
            harness->pulled_up.at[kept++] = *pull_up;
    harness->pulled_up.count = kept;
    if (is_high)
        PUSH(harness->pulled_up, (struct pull_up){input, !is_set});
    if (is_set)
        set_at_power_on(plan, input, is_high);
    PUSH(plan->guesses, (struct guess){"rest level", format("%s rests at %s", bit_name(bit), level),
                                       "as chosen on the page",
                                       ARGUMENTS("--set", format("%s=%s", bit_name(bit), level))});
}

static void choose_rest_levels(struct plan *plan, net_bits bits)
{
    strings names = {0}, flags = {0};
    const char *reason = NULL;

    EACH (bit, bits) {
        const char *level = chosen_level(plan, *bit);
        const char *own_reason = level ? NULL : reason_for_pull_up(plan, *bit);

        if (level)
            rest_as_chosen(plan, *bit, level);
        if (!own_reason)
            continue;
        reason = own_reason;

        const size_t input = harness_input(&plan->harness, *bit);

        PUSH(plan->harness.pulled_up, (struct pull_up){input, true});
        PUSH(names, bit_name(*bit));
        ADD(flags, "--set", format("%s=1", bit_name(*bit)));
    }
    if (reason)
        PUSH(plan->guesses, (struct guess){"pull-ups",
                                           format("%s %s at 1", listed(names),
                                                  names.count == 1 ? "rests" : "rest"),
                                           format("from %s", reason), flags});
}

static void add_control(struct controls *controls, struct plan *plan, const char *name,
                        control_kind kind, net_bits bits)
{
    struct control control = {.name = name, .kind = kind};

    EACH (bit, bits) {
        PUSH(control.bits, harness_input(&plan->harness, *bit));
        control.is_stepped |= includes_input(plan->script.stepped, control.bits.at[bit - bits.at]);
    }
    PUSH(controls->all, control);
}

static void add_port(struct controls *controls, struct plan *plan, const struct net *port)
{
    const struct design *design = plan->harness.design;
    const size_t width = (size_t)net_width(port);
    net_bits free_bits = {0}, read_bits = {0};

    for (int offset = 0; offset < net_width(port); offset++) {
        const struct net_bit bit = {port, offset};

        if (!is_free(plan, bit))
            continue;
        PUSH(free_bits, bit);
        if (use_of_input(design, bit).read)
            PUSH(read_bits, bit);
    }
    if (read_bits.count == 0)
        return;

    const bool is_whole = width > 1 && free_bits.count == width && !is_row(design, port);

    if (controls->all.count + (is_whole ? 1 : read_bits.count) > MAX_CONTROLS ||
        (is_whole && width > WIDEST_NUMBER && (width % 8 != 0 || width > WIDEST_TEXT))) {
        PUSH(controls->left_out, port->name);
    } else if (is_whole) {
        add_control(controls, plan, port->name,
                    width > WIDEST_NUMBER ? CONTROL_TEXT : CONTROL_NUMBER, free_bits);
    } else {
        choose_rest_levels(plan, read_bits);
        EACH (bit, read_bits)
            add_control(controls, plan, bit_name(*bit), kind_of_bit(design, port),
                        (net_bits){bit, 1});
    }
}

/* It resets the design and not the module, which power-on cannot show. */
static void add_reset_button(struct controls *controls, struct plan *plan)
{
    struct reset_input *reset = &plan->reset;
    const char *level = chosen_level(plan, reset->bit);

    if (level) {
        reset->active_high = same(level, "0");
        reset->certainty = LEVEL_GIVEN;
    }
    add_control(controls, plan, bit_name(reset->bit), CONTROL_BUTTON, (net_bits){&reset->bit, 1});

    struct control *control = &controls->all.at[controls->all.count - 1];

    control->is_reset = control->is_stepped = true;
}

struct controls add_controls(struct plan *plan)
{
    struct controls controls = {0};

    EACH (port, plan->harness.design->ports)
        if (port->direction == NET_INPUT)
            add_port(&controls, plan, port);
    if (plan->reset.bit.net && use_of_input(plan->harness.design, plan->reset.bit).read)
        add_reset_button(&controls, plan);
    return controls;
}

const struct control *control_named(const struct controls *controls, const char *name)
{
    EACH (control, controls->all)
        if (same(control->name, name))
            return control;
    return NULL;
}

const char *control_kind_name(control_kind kind)
{
    static const char *const names[] = {[CONTROL_BUTTON] = "button",
                                        [CONTROL_SWITCH] = "switch",
                                        [CONTROL_NUMBER] = "number",
                                        [CONTROL_TEXT] = "text",
                                        [CONTROL_UART] = "uart"};

    return names[kind];
}

static uint64_t number_on(const struct driver *driver, const size_t *inputs, size_t count)
{
    uint64_t number = 0;

    for (size_t i = 0; i < count; i++)
        number |= (uint64_t)driver_level(driver, inputs[i]) << i;
    return number;
}

const char *control_value(const struct control *control, const struct driver *driver)
{
    struct buffer text = {0};

    if (control->kind != CONTROL_TEXT)
        return format("%" PRIu64, number_on(driver, control->bits.at, control->bits.count));
    for (size_t end = control->bits.count; end > 0; end -= 8) {
        const char byte = (char)number_on(driver, control->bits.at + end - 8, 8);

        append_part(&text, &byte, byte != 0);
    }
    return format("\"%s\"", text_of(&text));
}
