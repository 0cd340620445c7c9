#include "run/clocking.h"

#include <string.h>

#include "base/process.h"
#include "base/refuse.h"
#include "base/units.h"
#include "run/clock_rate.h"
#include "run/reset_button.h"
#include "wiring/names.h"

net_bits select_inputs(const design *dut, const char *text, const char *place)
{
    const net_bits bits = select_bits(dut->ports, text, dut->top, place);

    if (bits.at[0].of->direction != NET_INPUT)
        refuse_at(place, "%s is not an input of %s, so it cannot be driven", bits.at[0].of->name,
                  dut->top);
    return bits;
}

static net_bit select_one_input(const design *dut, const char *text, const char *place)
{
    const net_bits bits = select_inputs(dut, text, place);

    if (bits.count != 1)
        refuse_at(place, "%s has %zu bits\n  name one of them: %s", text, bits.count,
                  bit_name(bits.at[0]));
    return bits.at[0];
}

static bool is_undriven(const harness *rig, const net *port)
{
    EACH (bit, rig->inputs)
        if (bit->of == port)
            return false;
    EACH (clock, rig->clocks)
        if (clock->bit.of == port)
            return false;
    for (int tap = 0; tap < TAP_COUNT; tap++)
        if (rig->tapped[tap].of == port)
            return false;
    return port->direction == NET_INPUT;
}

static bool is_free(const harness *rig, const net *port)
{
    return is_undriven(rig, port) && net_width(port) == 1;
}

static bool is_named_as_clock(const char *name)
{
    const char *core = take_apart(name).core;

    return (strstr(core, "clk") || strstr(core, "clock") ||
            is_one_of(core, "osc xtal ck oscmhz xtalmhz")) &&
           !ends_with(core, "en") && !ends_with(core, "enable");
}

/* The "n" of a differential clock, whose "p" is the one to drive. */
static bool is_negative_leg(const design *dut, const net *port)
{
    for (const char *at = port->name; (at = strpbrk(at, "nN")); at++) {
        char *positive = copy_of(port->name);

        positive[at - port->name] = 'p';
        EACH (other, dut->ports)
            if (same_ignoring_case(other->name, positive))
                return is_named_as_clock(positive);
    }
    return false;
}

static int clock_merit(const design *dut, const net *port)
{
    const usage use = dut->usage_of(dut, port->name);

    if (is_negative_leg(dut, port))
        return 0;
    return is_named_as_clock(port->name) ? 1 + 2 * use.read + use.clocks : 2 * use.clocks;
}

/* Not a button on whose edge a block runs, nor an input such as clk_select. */
static bool is_used_clock(const design *dut, const net *port)
{
    const usage use = dut->usage_of(dut, port->name);
    const char *core = take_apart(port->name).core;
    const bool plainly_named = ends_with(core, "clk") || ends_with(core, "clock") ||
                               ends_with(core, "clkp") || rate_in_name(port->name);

    return is_named_as_clock(port->name) && !is_negative_leg(dut, port) &&
           (use.clocks || (use.read && plainly_named));
}

static int reset_merit(const design *dut, const net *port)
{
    const usage use = dut->usage_of(dut, port->name);
    const name_parts name = take_apart(port->name);

    if (is_named_as_reset(port->name))
        return 2 + 2 * use.read + use.resets;
    /* A synchronous "clear" is as likely to be a request to clear the screen. */
    return use.resets ? 3 : is_one_of(name.core, "clear clr clrn nclr") && name.says_low;
}

/* NULL if no free input has any merit. */
static const net *best_input(const harness *rig, int (*merit)(const design *, const net *),
                             const char *job_name, const char *example)
{
    const net *best = NULL;
    strings rivals = {0};
    int most = 1;

    EACH (port, rig->dut->ports) {
        const int own = is_free(rig, port) ? merit(rig->dut, port) : 0;

        if (own > most)
            rivals = (strings){0};
        if (own >= most) {
            best = rivals.count ? best : port;
            most = own;
            PUSH(rivals, port->name);
        }
    }
    if (rivals.count > 1)
        refuse("%s could each be the %s of %s\n  say which: --%s %s%s", listed(rivals), job_name,
               rig->dut->top, job_name, best->name, example);
    return best;
}

static strings input_names(const design *dut)
{
    strings names = {0};

    EACH (port, dut->ports)
        if (port->direction == NET_INPUT)
            PUSH(names, port->name);
    return names;
}

static const char *flag_rate(int64_t hz)
{
    return hz % 1000 == 0 && hz < 1000000000 ? joined(split(rate_text(hz), ' '), "")
                                             : format("%jdHz", (intmax_t)hz);
}

/* `source` says where the rate was read, or is NULL if the user gave it. */
static void add_guessed_clock(harness *rig, const net *port, int64_t hz, const char *source,
                              guesses *guessed)
{
    PUSH(rig->clocks, (clock_input){{port, 0}, hz});
    PUSH(*guessed, (guess){"clock",
                           source ? format("%s at %s, from %s", port->name, rate_text(hz), source)
                                  : port->name,
                           ARGUMENTS("--clock", format("%s=%s", port->name, flag_rate(hz)))});
}

/* The first clock that the design uses, that nothing drives, and whose name gives this rate (0 for
 * none). NULL if there is none. */
static const net *waiting_clock(const harness *rig, int64_t named_hz)
{
    EACH (port, rig->dut->ports)
        if (is_free(rig, port) && is_used_clock(rig->dut, port) &&
            rate_in_name(port->name) == named_hz)
            return port;
    return NULL;
}

static int unrated_clock_merit(const design *dut, const net *port)
{
    return is_used_clock(dut, port) && !rate_in_name(port->name) ? clock_merit(dut, port) : 0;
}

/* The port that a rate with no port is meant for; NULL if there is none. */
static const net *port_for_rate(const harness *rig, int64_t hz)
{
    const char *example = format("=%s", flag_rate(hz));
    const net *port = best_input(rig, unrated_clock_merit, "clock", example);

    if (!port)
        port = waiting_clock(rig, hz);
    if (port || rig->dut->has_oscillator)
        return port;
    port = best_input(rig, clock_merit, "clock", example);
    EACH (bit, rig->inputs)
        if (!port && bit->of && clock_merit(rig->dut, bit->of) > 1)
            port = bit->of;
    return port;
}

static void place_bare_rate(const clock_request *request, harness *rig, guesses *guessed)
{
    const net *port = port_for_rate(rig, request->hz);

    if (port)
        add_guessed_clock(rig, port, request->hz, NULL, guessed);
    else if (!rig->dut->has_oscillator)
        refuse_at(
            request->place,
            "no input of %s looks like a clock\n  its inputs: %s\n  say which: --clock PORT=%s",
            rig->dut->top, listed(input_names(rig->dut)), flag_rate(request->hz));
}

/* A parameter does not say which clock it means, so it counts only where there is one. */
static void add_clocks_of_stated_rate(const job *asked, harness *rig, guesses *guessed)
{
    const stated_rate parameter = rate_in_parameters(asked, rig->dut);

    EACH (port, rig->dut->ports)
        if (is_free(rig, port) && is_used_clock(rig->dut, port) && rate_in_name(port->name))
            add_guessed_clock(rig, port, rate_in_name(port->name), "its name", guessed);

    const net *only = !rig->clocks.count && parameter.hz ? port_for_rate(rig, parameter.hz) : NULL;

    if (only)
        add_guessed_clock(rig, only, parameter.hz, parameter.source, guessed);
}

static void remark_on_contradictions(const job *asked, const harness *rig)
{
    strings *remarks = (strings *)&rig->dut->remarks;

    EACH (clock, rig->clocks) {
        const stated_rate stated[] = {{rate_in_name(clock->bit.of->name), "its name"},
                                      rig->clocks.count == 1 ? rate_in_parameters(asked, rig->dut)
                                                             : (stated_rate){0}};

        for (size_t i = 0; i < COUNT_OF(stated); i++)
            if (stated[i].hz && stated[i].hz != clock->hz)
                PUSH(*remarks,
                     format("%s runs at %s, but %s says %s; check --clock", bit_name(clock->bit),
                            rate_text(clock->hz), stated[i].source, rate_text(stated[i].hz)));
    }
}

static void refuse_unknown_rates(const harness *rig)
{
    const net *unrated = waiting_clock(rig, 0);

    if (unrated && rig->clocks.count)
        refuse("the rate of %s's clock %s is not known\n  give it: --clock %s=RATE\n"
               "  or, if the display does not need it, hold it still: --set %s=0",
               rig->dut->top, unrated->name, unrated->name, unrated->name);
    if (!rig->clocks.count && (unrated || !rig->dut->has_oscillator))
        refuse("the rate of %s's clock is not known\n  give it: --clock 50MHz", rig->dut->top);
}

void choose_clocks(const job *asked, harness *rig, guesses *guessed)
{
    if (rig->dut->is_testbench)
        return;
    EACH (request, asked->clocks)
        if (request->port)
            PUSH(rig->clocks,
                 (clock_input){select_one_input(rig->dut, request->port, request->place),
                               request->hz});
    EACH (request, asked->clocks)
        if (!request->port)
            place_bare_rate(request, rig, guessed);
    add_clocks_of_stated_rate(asked, rig, guessed);
    if (rig->clocks.count > MOST_CLOCKS / 2)
        refuse_at(asked->clocks.count ? asked->clocks.at[0].place : NULL,
                  "there are more clocks than the limit of %d", MOST_CLOCKS / 2);
    refuse_unknown_rates(rig);
    remark_on_contradictions(asked, rig);
}

reset_input choose_reset(const job *asked, const harness *rig)
{
    const reset_request *request = &asked->reset;
    reset_input reset = {.port_guessed = !request->port};

    if (request->port ? same_ignoring_case(request->port, "none") : rig->dut->is_testbench)
        return reset;
    reset.bit = request->port ? select_one_input(rig->dut, request->port, request->place)
                              : (net_bit){best_input(rig, reset_merit, "reset", ""), 0};
    if (!reset.bit.of)
        reset = reset_on_button(rig);
    EACH (clock, rig->clocks)
        if (same_bit(clock->bit, reset.bit))
            refuse_at(request->place, "%s cannot be both a clock and the reset",
                      bit_name(reset.bit));
    if (!reset.bit.of || request->level != LEVEL_UNKNOWN) {
        reset.active_high = request->level == LEVEL_HIGH;
        reset.certainty = LEVEL_GIVEN;
        return reset;
    }
    if (reset.certainty == LEVEL_OPEN)
        return reset;

    const int evidence = rig->dut->usage_of(rig->dut, reset.bit.of->name).high_evidence;

    reset.active_high = evidence ? evidence > 0 : !take_apart(reset.bit.of->name).says_low;
    reset.certainty = evidence && net_width(reset.bit.of) == 1 ? LEVEL_READ : LEVEL_OPEN;
    return reset;
}

strings idle_inputs(const harness *rig)
{
    strings idle = {0};

    EACH (port, rig->dut->ports)
        if (is_undriven(rig, port) && rig->dut->usage_of(rig->dut, port->name).read &&
            !is_negative_leg(rig->dut, port))
            PUSH(idle, port->name);
    return idle;
}

const char *idle_inputs_hint(const harness *rig)
{
    const strings idle = idle_inputs(rig);

    if (idle.count == 0)
        return NULL;
    return format("the design reads %s, which stayed at 0; if it waits for %s, drive it: "
                  "--set %s=1, or from a given time, --set %s=1@50ms; a button that rests high is "
                  "pressed by --set %s=1 --set %s=0@50ms",
                  listed(idle), idle.count == 1 ? "that" : "one of them", idle.at[0], idle.at[0],
                  idle.at[0], idle.at[0]);
}
