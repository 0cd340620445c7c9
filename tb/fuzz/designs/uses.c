#include "fuzz/designs/uses.h"

bool is_among(const struct signal *signal, signals list)
{
    EACH (each, list)
        if (*each == signal)
            return true;
    return false;
}

static void add_once(signals *list, struct signal *signal)
{
    if (signal && !is_among(signal, *list))
        PUSH(*list, signal);
}

static void note_reads(struct uses *uses, expression value)
{
    if (!value)
        return;
    add_once(&uses->read, value->signal);
    note_reads(uses, value->condition);
    note_reads(uses, value->left);
    note_reads(uses, value->right);
}

static void note_statement(struct uses *uses, statement body, bool is_procedural)
{
    if (!body)
        return;
    if (body->target) {
        add_once(&uses->assigned, body->target->signal);
        if (is_procedural)
            add_once(&uses->procedural, body->target->signal);
        note_reads(uses, body->target->left);
    }
    note_reads(uses, body->value);
    EACH (part, body->parts)
        note_statement(uses, *part, is_procedural);
}

struct uses uses_of_statement(statement body)
{
    struct uses uses = {0};

    note_statement(&uses, body, true);
    return uses;
}

struct uses uses_of_unit(const struct rtl *rtl, int unit)
{
    struct uses uses = {0};

    EACH (process, rtl->processes)
        if (process->unit == unit) {
            note_reads(&uses, process->clock);
            note_reads(&uses, process->reset);
            note_statement(&uses, process->on_reset, true);
            note_statement(&uses, process->body, process->kind != CONTINUOUS);
        }
    return uses;
}

strings input_names(statement body)
{
    const struct uses uses = uses_of_statement(body);
    strings names = {0};

    EACH (signal, uses.read)
        if (!(*signal)->depth)
            PUSH(names, (*signal)->name);
    return names;
}

static bool is_used_in(const struct rtl *rtl, int unit, const struct signal *signal)
{
    const struct uses uses = uses_of_unit(rtl, unit);

    return is_among(signal, uses.read) || is_among(signal, uses.assigned);
}

static bool is_used_outside(const struct rtl *rtl, int unit, const struct signal *signal)
{
    for (int other = 0; other <= rtl->submodule_count; other++)
        if (other != unit && is_used_in(rtl, other, signal))
            return true;
    return signal->direction != INNER;
}

port_direction direction_in(const struct rtl *rtl, int unit, const struct signal *signal)
{
    if (unit == 0)
        return signal->direction;
    if (!is_used_in(rtl, unit, signal) || !is_used_outside(rtl, unit, signal) || signal->depth)
        return INNER;
    if (!is_among(signal, uses_of_unit(rtl, unit).assigned))
        return INPUT;
    return signal->direction == INOUT ? INOUT : OUTPUT;
}

signals ports_of(const struct rtl *rtl, int unit)
{
    signals ports = {0};

    EACH (signal, rtl->signals)
        if (direction_in(rtl, unit, *signal) != INNER)
            PUSH(ports, *signal);
    return ports;
}

static bool joins_submodules(const struct rtl *rtl, const struct signal *signal)
{
    for (int unit = 1; unit <= rtl->submodule_count; unit++)
        if (direction_in(rtl, unit, signal) != INNER)
            return true;
    return false;
}

signals locals_of(const struct rtl *rtl, int unit)
{
    signals locals = {0};

    EACH (signal, rtl->signals)
        if (direction_in(rtl, unit, *signal) == INNER &&
            (is_used_in(rtl, unit, *signal) || (unit == 0 && joins_submodules(rtl, *signal))))
            PUSH(locals, *signal);
    return locals;
}

const char *unit_name(int unit)
{
    return unit == 0 ? "controller" : format("part%d", unit);
}
