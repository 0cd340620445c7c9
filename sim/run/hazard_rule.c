#include "run/hazard_rule.h"

#include "base/pins.h"
#include "base/units.h"
#include "run/race_watch.h"

static const char *operand_name(const struct operand *operand)
{
    return format("%s%s", users_name(operand->name), operand->range);
}

/* "count goes from 7 to 8 and state goes from 1 to 2". */
static const char *race_text(const struct watched_pin *pin)
{
    strings changes = {0};

    for (size_t i = 0; i < pin->cone->operands.count; i++)
        if (pin->racing >> i & 1)
            PUSH(changes, format("%s goes from %u to %u", operand_name(&pin->cone->operands.at[i]),
                                 pin->before[i], pin->after[i]));
    return first_few(changes, " and ");
}

/* A racing operand that clocks another; or NULL. */
static const struct operand *gated_clock(const struct watched_pin *pin)
{
    for (size_t i = 0; i < pin->cone->operands.count; i++) {
        const uint64_t causes = pin->cone->operands.at[i].causes & pin->racing;

        if (pin->racing >> i & 1 && causes)
            return &pin->cone->operands.at[__builtin_ctzll(causes)];
    }
    return NULL;
}

/* What the user calls the trigger's signal; "" if it has no name. */
static const char *trigger_name(const struct trigger *trigger)
{
    return trigger->cone.assignments.count ? users_name(trigger->cone.assignments.at[0].name) : "";
}

static const char *trigger_kind(const struct trigger *trigger)
{
    return trigger->cone.needs_high_pulse ? "asynchronous set or clear" : "clock";
}

/* What comes before "comes from gates". */
static const char *hazard_subject(const struct design_check *check, const struct watched_pin *pin)
{
    const char *subject =
        format("%s (%s)", module_port(check, pin->pin)->label, design_pin(check, pin->pin));
    const struct trigger *trigger = pin->trigger;

    if (!trigger)
        return subject;
    return format("%s depends on %s, whose %s%s", subject, users_name(trigger->register_name),
                  trigger_kind(trigger),
                  *trigger_name(trigger) ? format(" (%s)", trigger_name(trigger)) : "");
}

static const char *trigger_fix(const struct watched_pin *pin)
{
    const struct trigger *trigger = pin->trigger;
    const char *name = *trigger_name(trigger) ? trigger_name(trigger) : "what those gates give";
    const char *target = users_name(trigger->register_name);

    if (gated_clock(pin) && gated_clock(pin)->width == 1 && !trigger->cone.needs_high_pulse)
        return format("clock %s from %s itself, and test what gates it in the block, as an enable",
                      target, operand_name(gated_clock(pin)));
    return format(
        "register %s: assign it in a clocked block, with no gate after it; it then comes a "
        "clock later. Or let %s wait only for the main clock's edge, and test the condition there",
        name, target);
}

static const char *hazard_fix(const struct design_check *check, const struct watched_pin *pin)
{
    const char *name = design_pin(check, pin->pin);

    if (pin->trigger)
        return trigger_fix(pin);
    if (gated_clock(pin))
        return format("let what gates %s change only on its other edge, or drive %s straight from "
                      "a register",
                      operand_name(gated_clock(pin)), name);
    return format("register the pin: assign %s in a clocked block, with no gate after it; it then "
                  "comes a clock later, so delay the other pins by a register too",
                  name);
}

static void add_sources(struct design_check *check, const struct watched_pin *pin)
{
    EACH (assignment, pin->cone->assignments) {
        struct located_signal signal = *assignment;

        if (pin->trigger && !*signal.name)
            signal.name = pin->trigger->register_name;
        add_rule_source(check, HAZARD_RULE, signal);
    }
}

static void report_hazards(struct design_check *check, watched_pins pins)
{
    const struct watched_pin *first = NULL;
    strings others = {0};

    EACH (pin, pins)
        if (pin->racing && (!first || pin->raced_at < first->raced_at))
            first = pin;
    if (!first)
        return;
    EACH (pin, pins)
        if (pin->racing && pin != first)
            PUSH(others, design_pin(check, pin->pin));
    lcd_add_finding(
        check->session->checker, HAZARD_RULE, first->raced_at,
        format("%s comes from gates%s, and can glitch when %s, since those bits do not arrive "
               "together%s",
               hazard_subject(check, first),
               first->cone->assignments.count
                   ? at_location_text(check, first->cone->assignments.at[0])
                   : "",
               race_text(first),
               others.count ? format("; %s can glitch too", first_few(others, ", ")) : ""),
        NULL, hazard_fix(check, first));
    add_sources(check, first);
    EACH (pin, pins)
        if (pin->racing)
            add_sources(check, pin);
}

static const char *glitches_on(const struct design_check *check, int pin, bool is_trigger)
{
    return format("glitches on %s%s", is_trigger ? "the clocks and resets behind " : "",
                  design_pin(check, pin));
}

/* One race is enough for each pin, so its other cones are watched no further. */
static bool has_race(watched_pins pins, int pin)
{
    EACH (watched, pins)
        if (watched->pin == pin && watched->racing)
            return true;
    return false;
}

struct hazard_search {
    struct design_check *check;
    watched_pins pins;
};

static void watch_pins(void *context)
{
    const struct hazard_search *search = context;
    struct design_check *check = search->check;
    const watched_pins pins = search->pins;
    const lcd_ps reached = watch_for_races(check->trial, pins);

    EACH (pin, pins)
        if (!has_race(pins, pin->pin) && reached < check->trial.end)
            add_unchecked(check,
                          format("%s after %s", glitches_on(check, pin->pin, pin->trigger),
                                 time_text(reached)),
                          "to follow its gates further would take too long");
        else if (!has_race(pins, pin->pin) && pin->is_too_hard)
            add_unchecked(check, glitches_on(check, pin->pin, pin->trigger),
                          "its logic is too large");
}

/* How many of its bits the harness or the design can move. */
static int moving_bits(const struct harness *harness, const struct operand *operand)
{
    int count = operand->is_port ? 0 : operand->width;

    EACH (port, harness->design->ports)
        for (int i = 0; operand->is_port && same(port->name, operand->name) && i < operand->width;
             i++) {
            const struct net_bit bit = {port, operand->offset + i};
            bool moves = is_clock_or_pin(harness, bit);

            EACH (input, harness->inputs)
                moves |= same_bit(*input, bit);
            EACH (leg, harness->negative_legs)
                moves |= same_bit(leg->bit, bit);
            count += moves;
        }
    return count;
}

/* Whether more than one of the bits that its output reads can move. */
static bool can_race(const struct harness *harness, const struct logic_cone *cone)
{
    struct gate_memo seen = {0};
    gate_ids gates = {0};
    uint64_t operands = 0;
    int bits = 0;

    list_gates(&cone->circuit, cone->output, &seen, &gates);
    EACH (gate, gates)
        if (is_leaf(cone->circuit.gates.at[*gate]))
            operands |= UINT64_C(1) << cone->circuit.gates.at[*gate].high / WIDEST_OPERAND;
    for (; operands; operands &= operands - 1)
        bits += moving_bits(harness, &cone->operands.at[__builtin_ctzll(operands)]);
    return bits > 1;
}

static void add_cones_of(const struct design_check *check, int pin, watched_pins *pins)
{
    const struct plan *plan = check->trial.plan;
    const struct pin_logic *logic = &check->logic[pin];

    if (can_race(&plan->harness, &logic->cone))
        PUSH(*pins, (struct watched_pin){pin, .cone = &logic->cone,
                                         .floats_high = floats_high(plan, pin)});
    EACH (trigger, logic->triggers)
        if (can_race(&plan->harness, &trigger->cone))
            PUSH(*pins, (struct watched_pin){pin, trigger, .cone = &trigger->cone});
}

lcd_pin_set pins_from_gates(const struct design_check *check)
{
    lcd_pin_set pins = 0;

    for (lcd_pin_set rest = check->trial.plan->wired_pins; rest; rest &= rest - 1) {
        const int pin = lowest_pin(rest);
        watched_pins cones = {0};

        if (!module_port(check, pin)->acts_on_edges)
            continue;
        add_cones_of(check, pin, &cones);
        if (cones.count || check->logic[pin].cone_doubt || check->logic[pin].trigger_doubt)
            pins |= LCD_BIT(pin);
    }
    return pins;
}

bool floats_high(const struct plan *plan, int pin)
{
    const lcd_port *port = lcd_port_with_pins(plan->config.module, plan->config.bus, LCD_BIT(pin));

    return (port->active_low || port->direction == LCD_OPEN_DRAIN) !=
           (plan->inverted_pins >> pin & 1);
}

void check_hazards(struct design_check *check)
{
    struct hazard_search search = {.check = check};

    for (lcd_pin_set rest = pins_from_gates(check); rest; rest &= rest - 1) {
        const int pin = lowest_pin(rest);

        if (check->logic[pin].cone_doubt)
            add_unchecked(check, glitches_on(check, pin, false), check->logic[pin].cone_doubt);
        if (check->logic[pin].trigger_doubt)
            add_unchecked(check, glitches_on(check, pin, true), check->logic[pin].trigger_doubt);
        add_cones_of(check, pin, &search.pins);
    }

    const struct error *error = search.pins.count ? attempt(watch_pins, &search) : NULL;

    EACH (pin, search.pins)
        if (error && !has_race(search.pins, pin->pin))
            add_unchecked(check, glitches_on(check, pin->pin, pin->trigger),
                          error->kind == ERROR_ENGINE
                              ? "the simulator cannot show the registers behind it"
                              : error_summary(error));
    report_hazards(check, search.pins);
}
