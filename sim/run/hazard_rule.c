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

static const char *hazard_fix(const struct design_check *check, const struct watched_pin *pin)
{
    const char *name = design_pin(check, pin->pin);

    if (gated_clock(pin))
        return format("let what gates %s change only on its other edge, or drive %s straight from "
                      "a register",
                      operand_name(gated_clock(pin)), name);
    return format("register the pin: assign %s in a clocked block, with no gate after it; it then "
                  "comes a clock later, so delay the other pins by a register too",
                  name);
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
        format("%s (%s) comes from gates%s, and can glitch when %s, since those bits do not arrive "
               "together%s",
               module_port(check, first->pin)->label, design_pin(check, first->pin),
               first->cone->assignments.count ? place_text(check, first->cone->assignments.at[0])
                                              : "",
               race_text(first),
               others.count ? format("; %s can glitch too", first_few(others, ", ")) : ""),
        NULL, hazard_fix(check, first));
    EACH (assignment, first->cone->assignments)
        add_rule_source(check, HAZARD_RULE, *assignment);
    EACH (pin, pins)
        EACH (assignment, pin->cone->assignments)
            if (pin->racing)
                add_rule_source(check, HAZARD_RULE, *assignment);
}

static const char *glitches_on(const struct design_check *check, int pin)
{
    return format("glitches on %s", design_pin(check, pin));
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
        if (!pin->racing && reached < check->trial.end)
            add_unchecked(check,
                          format("%s after %s", glitches_on(check, pin->pin), time_text(reached)),
                          "to follow its gates further would take too long");
        else if (!pin->racing && pin->is_too_hard)
            add_unchecked(check, glitches_on(check, pin->pin), "its logic is too large");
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

lcd_pin_set pins_from_gates(const struct design_check *check)
{
    const struct plan *plan = check->trial.plan;
    lcd_pin_set pins = 0;

    for (int pin = 0; pin < LCD_MAX_PINS; pin++) {
        int bits = 0;

        EACH (operand, check->logic[pin].cone.operands)
            bits += moving_bits(&plan->harness, operand);
        if ((bits > 1 || check->logic[pin].cone_doubt) && module_port(check, pin)->acts_on_edges)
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
            add_unchecked(check, glitches_on(check, pin), check->logic[pin].cone_doubt);
        else
            PUSH(search.pins,
                 (struct watched_pin){.pin = pin,
                                      .cone = &check->logic[pin].cone,
                                      .floats_high = floats_high(check->trial.plan, pin)});
    }

    const struct error *error = search.pins.count ? attempt(watch_pins, &search) : NULL;

    EACH (pin, search.pins)
        if (error && !pin->racing)
            add_unchecked(check, glitches_on(check, pin->pin),
                          error->kind == ERROR_ENGINE
                              ? "the simulator cannot show the registers behind it"
                              : error->message);
    report_hazards(check, search.pins);
}
