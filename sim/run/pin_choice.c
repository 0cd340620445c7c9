#include "run/pin_choice.h"

#include <lcdcosim/video.h>
#include <string.h>

#include "base/pins.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/units.h"
#include "infer/candidates.h"
#include "infer/names.h"
#include "infer/pin_clues.h"
#include "run/pin_survey.h"

enum { MAX_PROPOSED = 4 };

struct pin_choice {
    const struct plan *plan;
    assumptions assumptions;
    const struct pin_survey *survey;
    output_wirings wirings;            /* those that differ in their results */
    struct module_on_bus other_module; /* the survey's, unless that was refused */
};

/* The last assumption of every survey: that no pin is known. A wiring that is found only then
 * contradicts a name or a flag, and the contradiction may be the design's own fault. So such a
 * wiring is proposed to the user, and never used. */
static wirings nothing_known(void)
{
    wirings blank = {0};

    PUSH(blank, (struct wiring){0});
    return blank;
}

static size_t count_known_pins(wirings all)
{
    size_t count = 0;

    EACH (wiring, all)
        for (int pin = 0; pin < LCD_MAX_PINS; pin++)
            count += wiring->pins[pin].use != PIN_ABSENT;
    return count;
}

/* First all that names say, and then only what the usual names do: a `q` may be some LEDs. */
static assumptions assumptions_by_name(const struct plan *plan)
{
    const struct design *design = plan->harness.design;
    const wirings named = wirings_by_name(plan->job, design->ports, design->top, 1);
    const wirings surely = wirings_by_name(plan->job, design->ports, design->top, NAME_FIT_USUAL);
    assumptions all = {0};

    PUSH(all, named);
    if (count_known_pins(surely) != count_known_pins(named))
        PUSH(all, surely);
    if (count_known_pins(surely) > 0 || surely.count == 0)
        PUSH(all, nothing_known());
    return all;
}

static bool goes_against_names(const struct pin_choice *choice)
{
    const size_t assumed = choice->survey->assumed;

    if (assumed == 0 || assumed + 1 < choice->assumptions.count)
        return false;

    const struct design *design = choice->plan->harness.design;
    const wirings surely =
        wirings_by_name(choice->plan->job, design->ports, design->top, NAME_FIT_USUAL);

    return surely.count == 0 || count_known_pins(surely) > 0;
}

/* Among all the ways to shuffle the outputs, some always fit by chance. So scattered data lines
 * count for nothing if they break up a named bus, or take a named pin from some other output. */
static bool is_chance_fit(const struct pin_choice *choice)
{
    const struct plan *plan = choice->plan;
    const struct design *design = plan->harness.design;
    const wirings surely = wirings_by_name(plan->job, design->ports, design->top, NAME_FIT_USUAL);

    if (!choice->survey->behaviour.is_scattered)
        return false;
    EACH (wiring, surely) {
        const struct output_wiring named = output_wiring_of(choice->survey->record, wiring);
        bool is_kept = true;

        EACH_PORT (port, &plan->config)
            if (!port->optional && has_port(wiring, port))
                is_kept &= outputs_on(&named, port->pins) ==
                           outputs_on(choice->survey->behaviour.wirings.at, port->pins);
        if (is_kept)
            return false;
    }
    return surely.count > 0;
}

static void run_survey(void *context)
{
    struct pin_choice *choice = context;

    choice->survey = survey_pins(choice->plan, choice->assumptions);
    choice->other_module = choice->survey->other_module;
    if (!is_chance_fit(choice))
        choice->wirings = differing_wirings(choice->survey);
}

/* False if nothing made sense, or the design could not be run. */
static bool find_wirings(struct pin_choice *choice)
{
    const struct error *error = attempt(run_survey, choice);

    if (error && error->kind == ERROR_ENGINE)
        refuse_with(error);
    return !error && choice->wirings.count > 0;
}

/* One for each port that is not `flagged_pins`. A port that names would wire, and this wiring does
 * without, is said to be open. */
static assignments pin_assignments(const struct pin_choice *choice,
                                   const struct output_wiring *found, lcd_pin_set flagged_pins)
{
    const struct wiring wiring = wiring_of(choice->survey->record, found);
    const wirings named = choice->assumptions.at[0];
    assignments pins = {0};

    EACH_PORT (port, &choice->plan->config)
        if (port->pins & ~flagged_pins &&
            (has_port(&wiring, port) ||
             (named.count && has_port(named.at, port) && !goes_against_names(choice))))
            PUSH(pins, (struct assignment){port->name, port_wiring_text(&wiring, port), NULL});
    return pins;
}

static const char *proposal(const struct pin_choice *choice)
{
    const char *doubt = choice->survey->behaviour.doubt;
    strings options = {0};

    EACH (wiring, choice->wirings) {
        const char *flags = shell_words(pin_flags(pin_assignments(choice, wiring, 0)));

        if (options.count < MAX_PROPOSED && !contains(options, flags))
            PUSH(options, flags);
    }
    if (options.count == 1)
        return format("in a short run, the outputs behaved like these pins%s: %s",
                      doubt ? format(" (%s)", doubt) : "", options.at[0]);
    return format("in a short run, the outputs fitted several wirings, whose results differ%s:\n"
                  "    %s",
                  choice->wirings.count > MAX_PROPOSED ? "; among them" : "",
                  joined(options, "\n    "));
}

static bool is_complete(const struct pin_choice *choice)
{
    const struct wiring wiring = wiring_of(choice->survey->record, choice->wirings.at);

    EACH_PORT (port, &choice->plan->config)
        if (!port->optional && !has_port(&wiring, port))
            return false;
    return true;
}

/* The guess is wired through its own flags, so they are sure to say the same. */
static void use_wiring(struct plan *plan, const struct pin_choice *choice)
{
    const struct design *design = plan->harness.design;
    const lcd_port *data = port_with_role(&plan->config, LCD_ROLE_DATA);
    const assignments pins = pin_assignments(
        choice, choice->wirings.at, pins_set_by_flags(plan->job, design->ports, design->top));
    strings still = {0};

    for (int line = 0; line < data->width; line++)
        if (choice->survey->behaviour.still_lines & LCD_BIT(data->first + line))
            PUSH(still, format("%s%d", data->label, line));
    plan_add_pins(plan, pins,
                  format("what the outputs do%s",
                         still.count
                             ? format(" (%s never moved, so other outputs fit too)", listed(still))
                             : ""));
}

static bool is_beyond_doubt(const struct pin_choice *choice)
{
    return choice->wirings.count == 1 && !choice->survey->behaviour.doubt &&
           !goes_against_names(choice) && is_complete(choice);
}

/* A `dout` may go to some lamps. It yields if it makes no sense, and just one other wiring does. */
static void check_weak_pins(struct plan *plan)
{
    struct pin_choice choice = {.plan = plan, .assumptions = assumptions_by_name(plan)};

    plan->has_weak_pins = false;
    if (find_wirings(&choice) && choice.survey->assumed > 0 && is_beyond_doubt(&choice))
        use_wiring(plan, &choice);
}

/* A panel needs DE or both syncs, though each is optional by itself. */
static bool lacks_framing(const struct plan *plan)
{
    const lcd_port *de = port_with_role(&plan->config, LCD_ROLE_SYNC);
    const lcd_pin_set open = plan->config.absent & pins_with_role(&plan->config, LCD_ROLE_SYNC);

    return bus_of(&plan->config)->kind == LCD_VIDEO && open & de->pins && open != de->pins;
}

static void find_framing(struct plan *plan)
{
    struct pin_choice choice = {.plan = plan, .assumptions = assumptions_by_name(plan)};

    if (find_wirings(&choice) && is_beyond_doubt(&choice))
        use_wiring(plan, &choice);
}

/* Whether only a loose name, which does not mention the display, gives R/W. */
static bool has_weak_direction(const struct plan *plan)
{
    const struct design *design = plan->harness.design;
    const lcd_port *direction = port_with_role(&plan->config, LCD_ROLE_DIRECTION);
    const wirings named = wirings_by_name(plan->job, design->ports, design->top, 1);
    const wirings surely = wirings_by_name(plan->job, design->ports, design->top, NAME_FIT_USUAL);

    return direction && named.count == 1 && surely.count == 1 && has_port(named.at, direction) &&
           !has_port(surely.at, direction) &&
           !take_apart(named.at->pins[direction->first].net->name).names_display;
}

/* A true R/W of the wrong polarity is high for every write, or just for the data. Those faults must
 * not be excused. */
static bool is_unlike_direction(const struct pin_choice *choice, const lcd_port *direction)
{
    const struct output_record *record = choice->survey->record;
    const lcd_config *config = &choice->plan->config;
    const struct output_wiring named = output_wiring_of(record, choice->assumptions.at[0].at);
    const uint64_t enable = outputs_on(&named, pins_with_role(config, LCD_ROLE_ENABLE));
    const uint64_t data = outputs_on(&named, pins_with_role(config, LCD_ROLE_DATA));
    const uint64_t read = outputs_on(&named, direction->pins);
    const uint64_t select = outputs_on(&named, pins_with_role(config, LCD_ROLE_REGISTER));
    bool is_low = false, parts_from_select = false;

    for (size_t i = 1; i < record->count; i++) {
        const struct output_change *before = &record->changes[i - 1];

        if (!(before->levels & ~record->changes[i].levels & enable))
            continue;
        /* A design that lets go of the bus does read, so it has an R/W. */
        if (before->floating & data)
            return false;
        is_low |= !(before->levels & read);
        parts_from_select |= !(before->levels & read) != !(before->levels & select);
    }
    return is_low && parts_from_select;
}

/* A `wr` may be another chip's strobe. It is left open if the traffic makes sense only then. */
static void check_weak_direction(struct plan *plan)
{
    const struct design *design = plan->harness.design;
    const lcd_port *direction = port_with_role(&plan->config, LCD_ROLE_DIRECTION);
    const wirings named = wirings_by_name(plan->job, design->ports, design->top, 1);
    struct pin_choice choice = {.plan = plan};
    wirings without = {0};
    assignments pins = {0};

    PUSH(without, named.at[0]);
    without.at[0].pins[direction->first] = (struct pin_wire){.use = PIN_TIED};
    PUSH(choice.assumptions, named);
    PUSH(choice.assumptions, without);
    if (!find_wirings(&choice) || choice.survey->assumed == 0 || choice.survey->behaviour.doubt ||
        !is_unlike_direction(&choice, direction) ||
        choice.survey->reset_high != plan->reset.active_high)
        return;
    EACH_PORT (port, &plan->config)
        if (port->pins & ~pins_set_by_flags(plan->job, design->ports, design->top) &&
            has_port(named.at, port))
            PUSH(pins, (struct assignment){
                           port->name,
                           port == direction ? "none" : port_wiring_text(named.at, port), NULL});
    plan_add_pins(plan, pins,
                  format("their names, though %s makes no sense as %s",
                         port_wiring_text(named.at, direction), direction->label));
}

/* A display on I2C, or one strapped for its serial bus, is the same module to its owner, who may
 * not think to say so. */
static bool wire_on_other_bus(struct plan *plan)
{
    const struct job *job = plan->job;
    const lcd_bus *bus;

    if (job->config.bus || job->bench || job->pins.count || job->config.option_count ||
        job->config.limit_count)
        return false;
    for (size_t i = 0; (bus = lcd_bus_at(job->config.module, i)); i++) {
        if (bus == bus_of(&job->config) ||
            (bus->kind != LCD_I2C &&
             (bus->kind != LCD_SERIAL || bus_of(&job->config)->kind != LCD_PARALLEL)))
            continue;

        struct plan *other = plan_on_bus(plan, bus->name);

        if (!has_names_for(&other->config, plan->harness.design))
            continue;

        struct pin_choice choice = {.plan = other, .assumptions = assumptions_by_name(other)};

        if (find_wirings(&choice) && is_beyond_doubt(&choice)) {
            use_wiring(other, &choice);
            *plan = *other;
            return true;
        }
    }
    return false;
}

/* The one output that is as wide as the data bus, unless the bus could hide in a wider one. */
static const struct net *only_output_of_width(const struct design *design, const lcd_port *data)
{
    const struct net *only = NULL;

    EACH (port, design->ports) {
        const char *name = lower_case(port->name);

        if (!can_face(port, data) || net_width(port) < data->width || strstr(name, "led") ||
            strstr(name, "seg") || strstr(name, "hex"))
            continue;
        if (only || net_width(port) > data->width)
            return NULL;
        only = port;
    }
    return only;
}

/* A design that is slow, or waits for input, shows the search nothing. If usual names give all its
 * pins but the data, the width may still tell that. */
static bool wire_data_by_width(struct plan *plan)
{
    const struct design *design = plan->harness.design;
    const wirings named = wirings_by_name(plan->job, design->ports, design->top, NAME_FIT_USUAL);
    const lcd_port *data = port_with_role(&plan->config, LCD_ROLE_DATA);
    const struct net *bus = data && data->width > 1 && !lcd_is_colour_port(data)
                                ? only_output_of_width(design, data)
                                : NULL;
    assignments pins = {0};

    if (!bus || named.count != 1 ||
        pins_set_by_flags(plan->job, design->ports, design->top) & data->pins)
        return false;
    EACH_PORT (port, &plan->config)
        if (port == data ? has_port(named.at, port) : !port->optional && !has_port(named.at, port))
            return false;
    PUSH(pins, (struct assignment){data->name, bus->name, NULL});
    plan_add_pins(plan, pins, "its width, which no other output has");
    return true;
}

void need_wired_pins(struct plan *plan)
{
    const struct error *error = plan->wiring_error;

    if (plan->has_weak_pins)
        check_weak_pins(plan);
    if (!error && !plan->job->bench && has_weak_direction(plan))
        check_weak_direction(plan);
    if (!error && lacks_framing(plan))
        find_framing(plan);
    if (error && error->kind != ERROR_UNKNOWN_PINS)
        refuse_with(error);
    if (!error || wire_on_other_bus(plan))
        return;

    struct pin_choice choice = {.plan = plan, .assumptions = assumptions_by_name(plan)};
    const bool is_found = find_wirings(&choice);

    if (our_progress->time_is_up)
        refuse("%s\n  the search was needed because %s",
               timeout_text(plan->job->timeout, "looking for the pins", 0), error->message);
    if (choice.other_module.module) {
        *plan = *plan_on_module(plan, choice.other_module.module, choice.other_module.bus->name);
        plan->wiring_error = error;
        need_wired_pins(plan);
        return;
    }
    if (!is_found && plan_awaited_host(plan))
        refuse("no output of %s acts like a display's pin: it may be waiting for %s\n  " HOST_CURE
               "\n  besides, %s",
               plan->harness.design->top, plan_awaited_host(plan), error->message);
    if ((!is_found || goes_against_names(&choice)) && wire_data_by_width(plan))
        return;
    if (!is_found && plan->job->time)
        refuse_as(error->kind, error->location,
                  "%s\n  the outputs were watched for only %s; without --time, what they do may "
                  "show the pins",
                  error->message, time_text(plan->job->time));
    if (!is_found)
        refuse_with(error);
    if (!is_beyond_doubt(&choice))
        refuse_as(error->kind, error->location, "%s\n  %s", error->message, proposal(&choice));
    use_wiring(plan, &choice);
    plan->awaited_presses = choice.survey->presses;
}

static bool differs_from_plan(const struct pin_choice *choice)
{
    const struct output_wiring *found = choice->wirings.at;

    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (found->wired & LCD_BIT(pin) &&
            !same_bit(choice->survey->record->bits.at[found->output_of[pin]],
                      choice->plan->harness.probed[pin]))
            return true;
    return false;
}

const char *propose_pins(const struct plan *plan)
{
    struct pin_choice choice = {.plan = plan};

    PUSH(choice.assumptions, nothing_known());
    return find_wirings(&choice) && differs_from_plan(&choice) ? proposal(&choice) : NULL;
}
