#include "design/traits.h"

#include <string.h>

static bool is_delay(const unit *in, const token *at)
{
    if (!is(at, "#") || is(at - 1, "#") || is(at + 1, "#"))
        return false;
    EACH (use, in->instances)
        if (use->type + 1 == at)
            return false;
    return true;
}

bool clocks_itself(const unit *module)
{
    EACH (port, module->ports)
        if (port->direction != NET_OUTPUT)
            return false;
    for (const token *at = module->body; at < module->end; at++)
        if (is_delay(module, at))
            return true;
    return false;
}

static bool is_z(const token *at)
{
    return at->kind == TOKEN_NUMBER && strpbrk(at->text, "zZ");
}

/* The = or <= of the assignment whose value may be `value`, or NULL. */
static const token *assignment_of(const token *value)
{
    const token *at = value;

    if (is_any(value - 1, "== === != !=="))
        return NULL;
    while (at->kind != TOKEN_END && !is_any(at, "= <= ;") && !is_keyword(at))
        at--;
    return is_any(at, "= <=") ? at : NULL;
}

static const token *target_of(const token *sign)
{
    const token *at = sign - 1;

    if (!is(at, "]"))
        return at;
    while (at->kind != TOKEN_END && !is(at, "["))
        at--;
    return at - 1;
}

/* Verilator keeps a Z from a wire straight to a port, and no further. */
static bool is_passed_on(const unit *in, const token *carrier)
{
    const net *port = port_called(in, carrier->text);

    if (port && port->direction == NET_INOUT)
        return false;
    for (const token *at = in->body; at < in->end; at++) {
        const token *sign = is(at, carrier->text) && !is(at + 1, "=") ? assignment_of(at) : NULL;

        if (sign && is(sign, "=") &&
            !(sign + 1 == at && is(at + 1, ";") && port_called(in, target_of(sign)->text)))
            return true;
    }
    return false;
}

static const char *event_at(const unit *in, const token *at)
{
    const token *sign = is_z(at) ? assignment_of(at) : NULL;

    if (is_delay(in, at))
        return "a delay";
    if (is(at, "@") && !is_any(at - 1, "always always_ff clocking") &&
        !is_any(at - 2, "property clocking covergroup"))
        return "an event control inside a block";
    if (is_keyword(at) && is_any(at, "wait fork forever tran tranif0 tranif1 cmos"))
        return format("a '%s'", at->text);
    if (sign && is(sign, "<="))
        return "a Z held in a register";
    return sign && is_passed_on(in, target_of(sign)) ? "a Z passed through a second wire" : NULL;
}

static void note_module(design *dut, const token_list *source, const unit *in)
{
    for (const token *at = in->body; at < in->end; at++) {
        const char *event = dut->needs_events ? NULL : event_at(in, at);

        if (event)
            dut->needs_events = format("%s at %s", event, place_of(source, at));
        if (is(at, "$fatal"))
            PUSH(dut->fatal_places, place_of(source, at));
        dut->mentions_z |= is_z(at) || is_any(at, "bufif0 bufif1 notif0 notif1");
    }
}

void note_traits(design *dut, const outline *all)
{
    EACH (each, all->units)
        if (each->used)
            note_module(dut, &all->source, each);
    dut->is_testbench = clocks_itself(dut->outline);
    EACH (each, dut->outline->parameters)
        if (each->value->kind == TOKEN_NUMBER && is_any(each->value + 1, ", ; )"))
            PUSH(dut->defaults,
                 (assignment){each->name, each->value->text, place_of(&all->source, each->value)});
}
