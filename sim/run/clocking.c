#include "run/clocking.h"

#include <string.h>

#include "base/process.h"
#include "base/refuse.h"
#include "base/units.h"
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

static int clock_merit(const design *dut, const net *port)
{
    const usage use = dut->usage_of(dut, port->name);
    const char *core = take_apart(port->name).core;
    const bool named =
        (strstr(core, "clk") || strstr(core, "clock") || is_one_of(core, "osc xtal ck")) &&
        !ends_with(core, "en") && !ends_with(core, "enable");

    return named ? 1 + 2 * use.read + use.clocks : 2 * use.clocks;
}

static int reset_merit(const design *dut, const net *port)
{
    const usage use = dut->usage_of(dut, port->name);
    const name_parts name = take_apart(port->name);
    const bool reset = strstr(name.core, "reset") || ends_with(name.core, "rst") ||
                       ends_with(name.core, "rstn") || starts_with(name.core, "rst") ||
                       is_one_of(name.core, "res nres por");

    if (reset && !is_one_of(name.core, "first burst preset"))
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

static void add_guessed_clock(const clock_request *request, harness *rig, guesses *guessed)
{
    const net *port = best_input(rig, clock_merit, "clock", format("=%s", flag_rate(request->hz)));

    EACH (bit, rig->inputs)
        if (!port && bit->of && clock_merit(rig->dut, bit->of) > 1)
            port = bit->of;
    if (!port && rig->dut->has_oscillator)
        return;
    if (!port)
        refuse_at(
            request->place,
            "no input of %s looks like a clock\n  its inputs: %s\n  say which: --clock PORT=%s",
            rig->dut->top, listed(input_names(rig->dut)), flag_rate(request->hz));
    PUSH(rig->clocks, (clock_input){{port, 0}, request->hz});
    PUSH(*guessed,
         (guess){"clock", port->name,
                 ARGUMENTS("--clock", format("%s=%s", port->name, flag_rate(request->hz)))});
}

void choose_clocks(const job *asked, harness *rig, guesses *guessed)
{
    if (rig->dut->is_testbench)
        return;
    if (asked->clocks.count > MOST_CLOCKS / 2)
        refuse_at(asked->clocks.at[0].place, "there are more clocks than the limit of %d",
                  MOST_CLOCKS / 2);
    EACH (request, asked->clocks)
        if (request->port)
            PUSH(rig->clocks,
                 (clock_input){select_one_input(rig->dut, request->port, request->place),
                               request->hz});
    EACH (request, asked->clocks)
        if (!request->port)
            add_guessed_clock(request, rig, guessed);
    if (rig->clocks.count == 0 && !rig->dut->has_oscillator)
        refuse("the rate of %s's clock is not known\n  give it: --clock 50MHz", rig->dut->top);
}

reset_input choose_reset(const job *asked, const harness *rig)
{
    const reset_request *request = &asked->reset;
    reset_input reset = {.port_guessed = !request->port};

    if (request->port ? same_ignoring_case(request->port, "none") : rig->dut->is_testbench)
        return reset;
    reset.bit = request->port ? select_one_input(rig->dut, request->port, request->place)
                              : (net_bit){best_input(rig, reset_merit, "reset", ""), 0};
    EACH (clock, rig->clocks)
        if (same_bit(clock->bit, reset.bit))
            refuse_at(request->place, "%s cannot be both a clock and the reset",
                      bit_name(reset.bit));
    if (!reset.bit.of || request->level != LEVEL_UNKNOWN) {
        reset.active_high = request->level == LEVEL_HIGH;
        return reset;
    }

    const int evidence = rig->dut->usage_of(rig->dut, reset.bit.of->name).high_evidence;

    reset.active_high = evidence ? evidence > 0 : !take_apart(reset.bit.of->name).says_low;
    reset.certainty = evidence && net_width(reset.bit.of) == 1 ? LEVEL_READ : LEVEL_OPEN;
    return reset;
}

const char *idle_inputs_hint(const harness *rig)
{
    strings idle = {0};

    EACH (port, rig->dut->ports)
        if (is_undriven(rig, port) && rig->dut->usage_of(rig->dut, port->name).read)
            PUSH(idle, port->name);
    if (idle.count == 0)
        return NULL;
    return format("the design reads %s, which stayed at 0; if it waits for %s, drive it: "
                  "--set %s=1, or from a given time, --set %s=1@50ms",
                  listed(idle), idle.count == 1 ? "that" : "one of them", idle.at[0], idle.at[0]);
}
