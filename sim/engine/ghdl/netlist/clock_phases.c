#include "engine/ghdl/netlist/clock_phases.h"

#include "source/vhdl/clock_edges.h"

/* Stands in a phase's values for a wire whose operands are being worked out. */
static const char UNDER_WAY[] = "", CIRCULAR[] = "circular";

static bool is_level(const char *word)
{
    return same(word, LOW) || same(word, HIGH);
}

/* The one word that a gate's words come to; or NULL. */
static const char *simplified(strings words)
{
    const char **at = words.at;

    if (words.count == 1)
        return at[0];
    if (words.count == 2 && same(at[0], "~") && is_level(at[1]))
        return same(at[1], LOW) ? HIGH : LOW;
    if (words.count == 3 && same(at[1], "==") && same(at[0], at[2]))
        return HIGH;
    if (words.count == 3 && is_one_of(at[1], "& |") && (is_level(at[0]) || is_level(at[2]))) {
        const char *ruling = same(at[1], "&") ? LOW : HIGH;

        return contains(words, ruling) ? ruling : is_level(at[0]) ? at[2] : at[0];
    }
    if (words.count != 5 || !same(at[1], "?"))
        return NULL;
    if (same(at[2], HIGH) && same(at[4], LOW))
        return at[0];
    return same(at[0], HIGH) || same(at[2], at[4]) ? at[2] : same(at[0], LOW) ? at[4] : NULL;
}

static const char *wire_for(struct added_gates *added, const char *value, int width,
                            struct origin origin)
{
    struct netlist_module *module = added->module;
    const char *key = format("%d %s", width, value);
    struct wire *wire = table_get(&added->by_value, key);

    if (!wire) {
        wire = add_wire(module, format("\\n__%zu", added->by_value.count), width);
        add_gate(module, format("assign %s = %s ;", wire->net.name, value), origin);
        wire->driver = module->gates.at[module->gates.count - 1];
        table_put(&added->by_value, key, wire);
    }
    return wire->net.name;
}

const char *added_gate(struct added_gates *added, const char *value, int width,
                       struct origin origin)
{
    const char *simple = simplified(verilog_words(value));

    return simple ? simple : wire_for(added, value, width, origin);
}

const char *clock_of_event(const struct wire *wire)
{
    const strings words = wire->driver ? wire->driver->words : (strings){0};

    return words.count == VALUE + 4 && same(words.at[VALUE], "\\" EVENT_SIGNAL)
               ? words.at[VALUE + 2]
               : NULL;
}

const char *canonical_bit(const struct netlist_module *module, const char *word)
{
    const struct wire *wire = wire_called(module, word);
    const strings words = wire && is_plain_gate(wire) ? wire->driver->words : (strings){0};

    if (words.count != VALUE + 5 || !same(words.at[VALUE + 1], "["))
        return word;
    return format("%s [%s]", words.at[VALUE], words.at[VALUE + 2]);
}

static const char *gate_at(struct clock_phase *phase, const struct wire *wire)
{
    const struct netlist_module *module = phase->added->module;
    const struct gate *gate = wire->driver;
    const int width = net_width(&wire->net);
    strings words = {0};
    bool has_changed = false;

    /* The branch that is not taken may be most of the design. */
    if (gate->words.count == VALUE + 6 && same(gate->words.at[VALUE + 1], "?")) {
        const char *select = value_at(phase, gate->words.at[VALUE]);

        if (is_level(select))
            return value_at(phase, gate->words.at[VALUE + (same(select, HIGH) ? 2 : 4)]);
    }
    for (const char **at = gate->words.at + VALUE; at + 1 < gate->words.at + gate->words.count;
         at++) {
        const char *value = value_at(phase, *at);

        /* Only a wire has bits to name. */
        if (is_constant(value) && same(at[1], "[") && wire_called(module, *at))
            value = wire_for(phase->added, value, net_width(&wire_called(module, *at)->net),
                             gate->origin);
        has_changed |= !same(value, *at);
        PUSH(words, value);
    }
    if (has_changed && same(gate->note, RESOLVER))
        refuse_netlist(module, "a signal with two drivers, of which one has an unusual clock");
    if (simplified(words))
        return simplified(words);
    return has_changed ? wire_for(phase->added, joined(words, " "), width, gate->origin)
                       : wire->net.name;
}

const char *value_at(struct clock_phase *phase, const char *word)
{
    const struct netlist_module *module = phase->added->module;
    const struct wire *wire = wire_called(module, word);
    const char *value = table_get(&phase->values, word);

    if (!wire)
        return word;
    if (value == UNDER_WAY || value == CIRCULAR) {
        table_put(&phase->values, word, CIRCULAR);
        return word;
    }
    if (value)
        return value;
    table_put(&phase->values, word, UNDER_WAY);
    if (phase->clock && same(canonical_bit(module, word), phase->clock))
        value = phase->is_high ? HIGH : LOW;
    else if (clock_of_event(wire))
        value = phase->has_event && same(canonical_bit(module, clock_of_event(wire)), phase->clock)
                    ? HIGH
                    : LOW;
    else
        value = is_plain_gate(wire) ? gate_at(phase, wire) : word;
    /* An output's latch is a loop with no signal in it. */
    if (table_get(&phase->values, word) == CIRCULAR && !same(value, word) && !phase->clock)
        refuse_netlist(module, "an output whose clock cannot be told");
    table_put(&phase->values, word, value);
    return value;
}
