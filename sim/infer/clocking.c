#include "infer/clocking.h"

#include <string.h>

#include "base/pins.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "infer/clock_rate.h"
#include "infer/hand_clock.h"
#include "infer/names.h"
#include "infer/pull_ups.h"
#include "infer/reset_button.h"
#include "infer/rest_levels.h"
#include "session/expectation.h"
#include "source/pll_input.h"

net_bits select_inputs(const struct design *design, const char *text, const char *location)
{
    const net_bits bits = select_bits(design->ports, text, design->top, location);

    if (bits.at[0].net->direction != NET_INPUT)
        refuse_at(location, "%s is not an input of %s, so it cannot be driven",
                  bits.at[0].net->name, design->top);
    return bits;
}

static struct net_bit select_one_input(const struct design *design, const char *text,
                                       const char *location)
{
    const net_bits bits = select_inputs(design, text, location);

    if (bits.count != 1)
        refuse_at(location, "%s has %zu bits\n  name one of them: %s", text, bits.count,
                  bit_name(bits.at[0]));
    return bits.at[0];
}

static bool is_undriven(const struct harness *harness, const struct net *port)
{
    EACH (bit, harness->inputs)
        if (bit->net == port && !is_only_pulled_up(harness, *bit))
            return false;
    EACH (clock, harness->clocks)
        if (clock->bit.net == port)
            return false;
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (harness->probed[probe].net == port)
            return false;
    return port->direction == NET_INPUT;
}

static bool is_free(const struct harness *harness, const struct net *port)
{
    return is_undriven(harness, port) && net_width(port) == 1;
}

/* If the port is the "n" of a differential clock, its "p"; otherwise NULL. */
static const struct net *positive_leg_of(const struct design *design, const struct net *port)
{
    for (const char *at = port->name; (at = strpbrk(at, "nN")); at++) {
        char *positive = copy_of(port->name);

        positive[at - port->name] = 'p';
        EACH (other, design->ports)
            if (same_ignoring_case(other->name, positive))
                return is_named_as_clock(positive) ? other : NULL;
    }
    return NULL;
}

static bool is_negative_leg(const struct design *design, const struct net *port)
{
    return positive_leg_of(design, port) != NULL;
}

static void add_negative_legs(struct harness *harness)
{
    EACH (port, harness->design->ports)
        for (size_t i = 0; i < harness->clocks.count; i++)
            if (is_free(harness, port) &&
                positive_leg_of(harness->design, port) == harness->clocks.at[i].bit.net)
                PUSH(harness->negative_legs, (struct negative_leg){{port, 0}, i});
}

/* Not a button on whose edge a block runs, nor an input such as clk_select. */
static bool is_used_as_clock(const struct design *design, const struct net *port)
{
    const struct input_use use = use_of_input(design, (struct net_bit){port, 0});
    const char *core = take_apart(port->name).core;
    const bool plainly_named = ends_with(core, "clk") || ends_with(core, "clock") ||
                               ends_with(core, "clkp") || rate_in_name(port->name);

    return is_named_as_clock(port->name) && !is_negative_leg(design, port) &&
           (use.clocks || (use.read && plainly_named));
}

/* A person or another device moves such an input, and no oscillator does. */
static bool is_named_as_external(const char *name)
{
    return !rate_in_name(name) &&
           (is_named_as_button(name) ||
            has_word_of(name, "sw switch ps kb kbd keyboard mouse sensor encoder rot rotary"));
}

/* Whether another input is plainly the board's clock, and this one can stay at rest beside it. */
static bool is_side_clock(const struct harness *harness, const struct net *port)
{
    if (contains(harness->resting_clocks, port->name))
        return true;
    EACH (other, harness->design->ports)
        if (other != port && other->direction == NET_INPUT &&
            is_used_as_clock(harness->design, other) && !is_named_as_external(other->name) &&
            may_matter(harness, other))
            return is_named_as_external(port->name) || !may_matter(harness, port);
    return false;
}

static bool is_used_clock(const struct harness *harness, const struct net *port)
{
    return is_used_as_clock(harness->design, port) && !is_side_clock(harness, port);
}

static int clock_score(const struct harness *harness, const struct net *port)
{
    const struct input_use use = use_of_input(harness->design, (struct net_bit){port, 0});

    if (is_negative_leg(harness->design, port) || is_side_clock(harness, port))
        return 0;
    return is_named_as_clock(port->name) ? 1 + 2 * use.read + use.clocks : 2 * use.clocks;
}

static int reset_sign(const struct design *design, const struct net *port)
{
    const struct input_use use = use_of_input(design, (struct net_bit){port, 0});
    const struct name_parts name = take_apart(port->name);

    if (is_named_as_reset(port->name))
        return 2 + 2 * use.read + use.resets;
    /* A synchronous "clear" is as likely to be a request to clear the screen. */
    return use.resets ? 3 : is_one_of(name.core, "clear clr clrn nclr") && name.says_low;
}

/* Among equals, one that can reach the display comes first. */
static int reset_score(const struct harness *harness, const struct net *port)
{
    const int sign = reset_sign(harness->design, port);

    return sign ? 2 * sign + may_matter(harness, port) : 0;
}

typedef int input_score(const struct harness *harness, const struct net *port);

/* The first of the free inputs with the highest score, all of which `rivals` gets. NULL if none
 * scores above 0. */
static const struct net *first_best_input(const struct harness *harness, input_score *score,
                                          strings *rivals)
{
    const struct net *best = NULL;
    int most = 1;

    EACH (port, harness->design->ports) {
        const int own = is_free(harness, port) ? score(harness, port) : 0;

        if (own > most)
            *rivals = (strings){0};
        if (own >= most) {
            best = rivals->count ? best : port;
            most = own;
            PUSH(*rivals, port->name);
        }
    }
    return best;
}

static const struct net *best_input(const struct harness *harness, input_score *score,
                                    const char *job_name, const char *example)
{
    strings rivals = {0};
    const struct net *best = first_best_input(harness, score, &rivals);

    if (rivals.count > 1)
        refuse_as(ERROR_UNKNOWN_INPUT, NULL,
                  "%s could each be the %s of %s\n  say which: --%s %s%s", listed(rivals), job_name,
                  harness->design->top, job_name, best->name, example);
    return best;
}

static strings input_names(const struct design *design)
{
    strings names = {0};

    EACH (port, design->ports)
        if (port->direction == NET_INPUT)
            PUSH(names, port->name);
    return names;
}

const char *flag_rate(int64_t hz)
{
    return hz % 1000 == 0 && hz < 1000000000 ? joined(split(rate_text(hz), ' '), "")
                                             : format("%jdHz", (intmax_t)hz);
}

/* `source` says where the rate was read, or is NULL if the user gave it. */
static void add_guessed_clock(struct harness *harness, const struct net *port, int64_t hz,
                              const char *source, guess_list *guesses)
{
    PUSH(harness->clocks, (struct clock_input){{port, 0}, hz});
    PUSH(*guesses, (struct guess){
                       "clock", source ? format("%s at %s", port->name, rate_text(hz)) : port->name,
                       source ? format("from %s", source) : NULL,
                       ARGUMENTS("--clock", format("%s=%s", port->name, flag_rate(hz)))});
}

/* The first clock that the design uses, that nothing drives, and whose name gives this rate (0 for
 * none). NULL if there is none. */
static const struct net *waiting_clock(const struct harness *harness, int64_t named_hz)
{
    EACH (port, harness->design->ports)
        if (is_free(harness, port) && is_used_clock(harness, port) &&
            rate_in_name(port->name) == named_hz)
            return port;
    return NULL;
}

static int unrated_clock_score(const struct harness *harness, const struct net *port)
{
    return is_used_clock(harness, port) && !rate_in_name(port->name) ? clock_score(harness, port)
                                                                     : 0;
}

/* Where no tool has told which inputs clock something, any that could is as good as another. */
static int possible_clock_score(const struct harness *harness, const struct net *port)
{
    const struct design *design = harness->design;

    return !design->facts->reader && !is_named_as_reset(port->name) &&
           use_of_input(design, (struct net_bit){port, 0}).read;
}

/* The port that a rate with no port is meant for; NULL if there is none. */
static const struct net *port_for_rate(const struct harness *harness, int64_t hz)
{
    const char *example = format("=%s", flag_rate(hz));

    /* The rate may be meant for a clock that the display does not need. */
    EACH (named, harness->design->ports)
        if (is_free(harness, named) && is_used_as_clock(harness->design, named) &&
            rate_in_name(named->name) == hz && !waiting_clock(harness, 0) &&
            !waiting_clock(harness, hz))
            return named;

    const struct net *port = best_input(harness, unrated_clock_score, "clock", example);

    if (!port)
        port = waiting_clock(harness, hz);
    if (port || harness->design->has_oscillator)
        return port;
    port = best_input(harness, clock_score, "clock", example);
    EACH (bit, harness->inputs)
        if (!port && bit->net && clock_score(harness, bit->net) > 1)
            port = bit->net;
    return port ? port : best_input(harness, possible_clock_score, "clock", example);
}

/* The first free input that the design uses, and whose pin has an oscillator of this rate (0 for
 * any); or NULL. */
static const struct net *clock_on_board(const struct job *job, const struct harness *harness,
                                        int64_t hz)
{
    EACH (port, harness->design->ports) {
        if (!job->project.is_for_synthesis || !is_free(harness, port))
            continue;

        const int64_t own = rate_on_board(job, port->name).hz;

        if (own && (!hz || own == hz) && may_matter(harness, port) &&
            use_of_input(harness->design, (struct net_bit){port, 0}).read)
            return port;
    }
    return NULL;
}

/* The one used clock that can move these pins; NULL if there are more, or none. */
static const struct net *only_clock_of(const struct harness *harness, lcd_pin_set pins)
{
    const struct net *only = NULL;

    EACH (port, harness->design->ports) {
        if (!is_free(harness, port) || !is_used_clock(harness, port) ||
            !may_move(harness, port, pins))
            continue;
        if (only)
            return NULL;
        only = port;
    }
    return only;
}

/* The clock that runs the bus, if the job gives no rate but that one's; or NULL. */
static const struct net *bus_clock(const struct job *job, const struct harness *harness,
                                   lcd_pin_set control_pins)
{
    if (job->clocks.count > 1 || (job->clocks.count && job->clocks.at[0].port))
        return NULL;

    const int64_t hz = job->clocks.count ? job->clocks.at[0].hz : 0;
    const struct net *clock = clock_on_board(job, harness, hz);

    if (!clock && hz)
        clock = waiting_clock(harness, hz);
    /* For plain files, the rate is then meant for the other clock. */
    if (clock && !job->project.is_for_synthesis)
        return NULL;
    if (clock)
        return may_move(harness, clock, control_pins) ? clock : NULL;
    clock = only_clock_of(harness, control_pins);
    return clock && (!hz || !rate_in_name(clock->name)) ? clock : NULL;
}

/* A board has few oscillators. So beside the clock that runs the bus, one with no stated rate that
 * is on no oscillator's pin, or only feeds the data, likely steps the design. A run that expects
 * certain contents may need it, though. */
static void rest_stepping_clocks(const struct job *job, struct harness *harness,
                                 lcd_pin_set control_pins, guess_list *guesses)
{
    if (job->bench || job->stimulus.count || job->compare_ram.text || expects_a_screen(job))
        return;

    const struct net *running = bus_clock(job, harness, control_pins);

    EACH (port, harness->design->ports) {
        if (!running || port == running || !is_free(harness, port) ||
            !unrated_clock_score(harness, port) || rate_in_constraints(job, port->name).hz)
            continue;

        const char *reason =
            is_on_button_of_board(job, (struct net_bit){port, 0}) ? "is on a push button's pin"
            : !may_move(harness, port, control_pins)              ? "reaches only the data"
            : rate_on_board(job, running->name).hz ? "is not on the pin of the board's oscillator"
                                                   : NULL;

        if (!reason)
            continue;
        PUSH(harness->resting_clocks, port->name);
        PUSH(*guesses, (struct guess){
                           "idle clock", port->name,
                           format("which has no stated rate and %s; to run it, add --clock %s=RATE",
                                  reason, port->name),
                           ARGUMENTS("--set", format("%s=0", port->name))});
    }
}

static void add_clock_for_bare_rate(const struct job *job, const struct clock_request *request,
                                    struct harness *harness, guess_list *guesses)
{
    const struct net *port =
        job->clocks.count == 1 && !job->bench ? clock_on_board(job, harness, request->hz) : NULL;

    if (!port)
        port = port_for_rate(harness, request->hz);
    if (port)
        add_guessed_clock(harness, port, request->hz, NULL, guesses);
    else if (!harness->design->has_oscillator)
        refuse_as(
            ERROR_UNKNOWN_INPUT, request->location,
            "no input of %s looks like a clock\n  its inputs: %s\n  say which: --clock PORT=%s",
            harness->design->top, listed(input_names(harness->design)), flag_rate(request->hz));
}

/* A constraint shows that a port is a clock, whatever it is called. Once the design has a clock,
 * though, another is driven only if the design is seen to use it as one. */
static void add_constrained_clocks(const struct job *job, struct harness *harness,
                                   guess_list *guesses)
{
    const bool had_clock = harness->clocks.count > 0;

    EACH (port, harness->design->ports) {
        const struct stated_rate stated = rate_in_constraints(job, port->name);

        if (!stated.hz || !is_free(harness, port) || is_side_clock(harness, port))
            continue;

        const struct input_use use = use_of_input(harness->design, (struct net_bit){port, 0});

        if (is_used_clock(harness, port) ||
            (!is_negative_leg(harness->design, port) &&
             (had_clock ? use.clocks && !job->project.has_complete_folder : use.read)))
            add_guessed_clock(harness, port, stated.hz, stated.source, guesses);
    }
}

/* A PLL's setting does not say which port it means, so it counts only where there is one clock. */
static void add_clock_of_pll(struct harness *harness, guess_list *guesses)
{
    const struct pll_input input = pll_input_of(harness->design);
    const struct net *only = NULL;
    int clocks = 0;

    EACH (port, harness->design->ports)
        if (is_free(harness, port) && is_used_clock(harness, port)) {
            only = port;
            clocks++;
        }
    if (input.hz && clocks == 1)
        add_guessed_clock(harness, only, input.hz, format("its PLL (%s)", input.location), guesses);
}

/* The constraints come first, unless someone has set the design's own idea of its rate, or the
 * folder is one that release 0.1 ran without them.
 *
 * A parameter does not say which clock it means, so it counts only where there is one. */
static void add_clocks_of_stated_rate(const struct job *job, struct harness *harness,
                                      guess_list *guesses)
{
    const struct stated_rate parameter = rate_in_parameters(job, harness->design);

    if (!job->project.has_complete_folder && !parameter.is_set)
        add_constrained_clocks(job, harness, guesses);
    EACH (port, harness->design->ports)
        if (is_free(harness, port) && is_used_clock(harness, port) && rate_in_name(port->name))
            add_guessed_clock(harness, port, rate_in_name(port->name), "its name", guesses);

    const struct net *only =
        !harness->clocks.count && parameter.hz ? port_for_rate(harness, parameter.hz) : NULL;

    if (only)
        add_guessed_clock(harness, only, parameter.hz, parameter.source, guesses);
    add_constrained_clocks(job, harness, guesses);
    if (!harness->clocks.count)
        add_clock_of_pll(harness, guesses);
}

static void remark_on_contradictions(const struct job *job, const struct harness *harness)
{
    strings *remarks = (strings *)&harness->design->remarks;

    EACH (clock, harness->clocks) {
        const struct stated_rate stated[] = {
            {.hz = rate_in_name(clock->bit.net->name), .source = "its name"},
            rate_in_constraints(job, bit_name(clock->bit)),
            harness->clocks.count == 1 ? rate_in_parameters(job, harness->design)
                                       : (struct stated_rate){0}};

        for (size_t i = 0; i < COUNT_OF(stated); i++)
            if (stated[i].hz && stated[i].hz != clock->hz)
                PUSH(*remarks,
                     format("%s runs at %s, but %s says %s; check --clock", bit_name(clock->bit),
                            rate_text(clock->hz), stated[i].source, rate_text(stated[i].hz)));
    }
}

/* Lines for a refusal, to show the user why the project's constraints did not give the rate. */
static const char *what_constraints_say(const struct constraints *constraints)
{
    enum { MOST_LINES = 5 };
    strings lines = {0};
    struct buffer text = {0};

    add_all(&lines, constraints->unused_clocks);
    EACH (clock, constraints->clocks)
        PUSH(lines, format("%s: %s is said to run at %s", clock->location, clock->port,
                           rate_text(clock->hz)));
    for (size_t i = 0; i < lines.count && i < MOST_LINES; i++)
        append_format(&text, "\n  %s", printable(lines.at[i]));
    return text_of(&text);
}

static void refuse_unknown_rates(const struct job *job, const struct harness *harness)
{
    const struct net *unrated = waiting_clock(harness, 0);
    const char *stated = what_constraints_say(&job->project.constraints);

    if (unrated && harness->clocks.count)
        refuse_as(ERROR_UNKNOWN_RATE, NULL,
                  "the rate of %s's clock %s is not known\n  give it: --clock %s=RATE\n"
                  "  or, if the display does not need it, hold it still: --set %s=0%s",
                  harness->design->top, unrated->name, unrated->name, unrated->name, stated);
    if (!harness->clocks.count && (unrated || !harness->design->has_oscillator))
        refuse_as(ERROR_UNKNOWN_RATE, NULL,
                  "the rate of %s's clock is not known\n  give it: --clock 50MHz%s",
                  harness->design->top, stated);
}

/* A rate with no port is the board's, and no finger is that fast. */
static bool add_hand_clock(const struct job *job, struct harness *harness, lcd_pin_set control_pins,
                           guess_list *guesses)
{
    const struct net_bit bit = hand_clock(job, harness, control_pins);

    if (!bit.net)
        return false;
    PUSH(harness->clocks, (struct clock_input){bit, HAND_CLOCK_HZ});
    PUSH(*guesses,
         (struct guess){
             "clock", format("%s, pressed by hand at %s", bit_name(bit), rate_text(HAND_CLOCK_HZ)),
             "since no oscillator reaches the display",
             ARGUMENTS("--clock", format("%s=%s", bit_name(bit), flag_rate(HAND_CLOCK_HZ)))});
    return true;
}

void choose_clocks(const struct job *job, struct harness *harness, lcd_pin_set control_pins,
                   guess_list *guesses)
{
    if (harness->design->is_testbench || add_hand_clock(job, harness, control_pins, guesses))
        return;
    rest_stepping_clocks(job, harness, control_pins, guesses);
    EACH (request, job->clocks)
        if (request->port)
            PUSH(harness->clocks,
                 (struct clock_input){
                     select_one_input(harness->design, request->port, request->location),
                     request->hz});
    EACH (request, job->clocks)
        if (!request->port)
            add_clock_for_bare_rate(job, request, harness, guesses);
    add_clocks_of_stated_rate(job, harness, guesses);
    if (harness->clocks.count > MAX_CLOCKS / 2)
        refuse_at(job->clocks.count ? job->clocks.at[0].location : NULL,
                  "there are more clocks than the limit of %d", MAX_CLOCKS / 2);
    refuse_unknown_rates(job, harness);
    add_negative_legs(harness);
    remark_on_contradictions(job, harness);
}

/* On a board each of several resets is a button, so one is pressed and the others rest. */
static const struct net *likeliest_reset(const struct job *job, const struct harness *harness)
{
    return job->project.is_for_synthesis ? first_best_input(harness, reset_score, &(strings){0})
                                         : best_input(harness, reset_score, "reset", "");
}

struct reset_input choose_reset(const struct job *job, const struct harness *harness)
{
    const struct reset_request *request = &job->reset;
    struct reset_input reset = {.port_guessed = !request->port};

    if (request->port ? same_ignoring_case(request->port, "none") : harness->design->is_testbench)
        return reset;
    reset.bit = request->port ? select_one_input(harness->design, request->port, request->location)
                              : (struct net_bit){likeliest_reset(job, harness), 0};
    if (!reset.bit.net)
        reset = reset_on_button(harness);
    EACH (clock, harness->clocks)
        if (same_bit(clock->bit, reset.bit))
            refuse_at(request->location, "%s cannot be both a clock and the reset",
                      bit_name(reset.bit));
    if (!reset.bit.net || request->level != LEVEL_UNKNOWN) {
        reset.active_high = request->level == LEVEL_HIGH;
        reset.certainty = LEVEL_GIVEN;
        return reset;
    }
    if (reset.certainty == LEVEL_OPEN)
        return reset;

    const int evidence = use_of_input(harness->design, reset.bit).high_evidence;

    reset.active_high = evidence ? evidence > 0 : !is_named_as_low_reset(reset.bit.net->name);
    reset.certainty = evidence && net_width(reset.bit.net) == 1 ? LEVEL_READ : LEVEL_OPEN;
    return reset;
}

static bool is_read(const struct design *design, const struct net *port)
{
    for (int offset = 0; offset < net_width(port); offset++)
        if (use_of_input(design, (struct net_bit){port, offset}).read)
            return true;
    return false;
}

strings idle_inputs(const struct harness *harness)
{
    strings idle = {0};

    EACH (port, harness->design->ports)
        if (is_undriven(harness, port) && is_read(harness->design, port) &&
            !is_negative_leg(harness->design, port) && may_matter(harness, port))
            PUSH(idle, port->name);
    return idle;
}

const char *idle_inputs_hint(const struct harness *harness)
{
    const strings idle = idle_inputs(harness);

    if (idle.count == 0)
        return NULL;
    EACH (pull_up, harness->pulled_up)
        if (pull_up->is_idle)
            return format(
                "the design reads %s, which stayed at rest; if it waits for a button with "
                "a pull-up, press it: --set %s=0@50ms",
                listed(idle), bit_name(harness->inputs.at[pull_up->input]));
    return format("the design reads %s, which stayed at 0; if it waits for %s, drive it: "
                  "--set %s=1, or from a given time, --set %s=1@50ms; a button that rests high is "
                  "pressed by --set %s=1 --set %s=0@50ms",
                  listed(idle), idle.count == 1 ? "that" : "one of them", idle.at[0], idle.at[0],
                  idle.at[0], idle.at[0]);
}
