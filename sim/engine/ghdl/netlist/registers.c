/* Makes registers of the loops of gates that GHDL leaves where an edge was hidden from it.
 *
 * The gates before a signal give its next value. Between edges, each bit of that is the signal's
 * own, except while some condition loads another: that is an asynchronous reset, set or load. A bit
 * has a clock if its next value is different at that clock's edge. A bit that never keeps its value
 * is no register, but only logic. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "engine/ghdl/netlist/clock_phases.h"

/* One bit, followed back through multiplexers. Two that are alike have one address. */
struct choice {
    const char *select; /* NULL if it is just `source` */
    struct choice *if_high, *if_low;
    const char *source; /* a constant, or a wire's bit */
    /* What load_of last found, and for which bit. */
    const struct choice *own;
    const char *load, *loaded;
};

struct edge {
    const char *clock;
    struct clock_phase before, at; /* the clock has its new level in both */
};

struct inference {
    struct added_gates added;
    struct clock_phase between;
    LIST(struct edge *) edges;
    struct table choices, choices_of_bits;
    /* The gates that depend on a hidden edge, and the signals that those drive. */
    struct table follows_events, clocked;
};

/* Of one bit. Neighbours that are alike in `edge` and `load` make one register. */
struct clocking {
    struct edge *edge; /* NULL if it is no register */
    const char *load;
    const char *loaded; /* the constant; NULL if it may be anything */
};

/* ---- Bits ---- */

static struct choice *shared(struct inference *inference, struct choice choice)
{
    if (choice.select && choice.if_high == choice.if_low)
        return choice.if_low;

    const char *key = choice.select ? format("%s %p %p", choice.select, (void *)choice.if_high,
                                             (void *)choice.if_low)
                                    : choice.source;
    struct choice *known = table_get(&inference->choices, key);

    if (!known) {
        *(known = NEW(struct choice)) = choice;
        table_put(&inference->choices, key, known);
    }
    return known;
}

static struct choice *choice_of(struct inference *inference, const char *word, int offset);

/* For "a ? x : b [0] ? y : z ;", which may have any number of arms. */
static struct choice *choice_among(struct inference *inference, const char **words,
                                   const char **end, int offset)
{
    const ptrdiff_t length = end - words > 1 && same(words[1], "[") ? 4 : 1;

    if (end - words <= length + 3 || !same(words[length], "?"))
        return choice_of(inference, words[0], offset);
    return shared(
        inference,
        (struct choice){.select = joined((strings){words, (size_t)length}, " "),
                        .if_high = choice_of(inference, words[length + 1], offset),
                        .if_low = choice_among(inference, words + length + 3, end, offset)});
}

/* NULL unless the gate only passes bits on. */
static struct choice *choice_behind(struct inference *inference, strings words, int offset)
{
    const char **value = words.at + VALUE, **end = words.at + words.count;
    const size_t count = words.count - VALUE - 1;

    if (count == 1)
        return choice_of(inference, value[0], offset);
    /* Of four arms for two bits, two are nested. */
    if (count == 22 && same(value[9], "?"))
        return shared(inference,
                      (struct choice){.select = joined((strings){value, 4}, " "),
                                      .if_high = choice_among(inference, value + 5, end, offset),
                                      .if_low = choice_among(inference, value + 14, end, offset)});
    if (same(value[1], "?") || (count > 4 && same(value[1], "[") && same(value[4], "?")))
        return choice_among(inference, value, end, offset);
    if (count <= 6 && same(value[1], "[") && isdigit((unsigned char)*value[2]) &&
        wire_called(inference->added.module, value[0]))
        return choice_of(inference, value[0], offset + (int)strtol(value[count - 2], NULL, 10));
    for (size_t i = count - 2; same(value[0], "{") && !same(value[2], "{") && i < count; i -= 2) {
        const int width = word_width(inference->added.module, value[i]);

        if (width == 0 || offset < width)
            return width ? choice_of(inference, value[i], offset) : NULL;
        offset -= width;
    }
    return NULL;
}

static struct choice *choice_of(struct inference *inference, const char *word, int offset)
{
    const struct wire *wire = wire_called(inference->added.module, word);
    const int width = word_width(inference->added.module, word);
    const char *bit = wire ? wire_bit(wire, offset) : word;

    if (wire && !wire->driver && !wire->is_register && wire->value)
        return choice_of(inference, wire->value, offset);
    /* As in Verilog, an operand that is too narrow is filled out with zeros. */
    if ((wire || is_constant(word)) && offset >= width)
        bit = LOW;
    else if (is_constant(word))
        bit = format("1'b%c", constant_bits(word)[width - 1 - offset]);

    struct choice *choice = table_get(&inference->choices_of_bits, bit);

    if (choice)
        return choice;

    struct choice *itself = shared(inference, (struct choice){.source = bit});

    /* This ends a loop. */
    table_put(&inference->choices_of_bits, bit, itself);
    choice = wire && offset < width && is_plain_gate(wire)
                 ? choice_behind(inference, wire->driver->words, offset)
                 : NULL;
    table_put(&inference->choices_of_bits, bit, choice ? choice : itself);
    return choice ? choice : itself;
}

/* Finds when the choice is not `own`, and what it is then. */
static void load_of(struct inference *inference, struct choice *choice, const struct choice *own)
{
    struct choice *high = choice->if_high, *low = choice->if_low;

    if (choice->own == own)
        return;
    choice->own = own;
    if (!choice->select) {
        choice->load = choice == own ? LOW : HIGH;
        choice->loaded = is_constant(choice->source) ? choice->source : NULL;
        return;
    }
    load_of(inference, high, own);
    load_of(inference, low, own);
    choice->load = same(high->load, low->load)
                       ? low->load
                       : added_gate(&inference->added,
                                    format("%s ? %s : %s", choice->select, high->load, low->load),
                                    1, (struct origin){0});
    choice->loaded =
        same(high->load, LOW) ? low->loaded
        : same(low->load, LOW) || (high->loaded && low->loaded && same(high->loaded, low->loaded))
            ? high->loaded
            : NULL;
}

/* ---- Signals ---- */

/* Whether it is worked out from a signal or a variable that has a hidden edge. */
static bool reads_clocked(const struct inference *inference, const char *word, struct table *seen)
{
    const struct wire *wire = wire_called(inference->added.module, word);

    if (!wire || !wire->driver || !table_add(seen, word))
        return false;
    if (!is_plain_gate(wire))
        return table_get(&inference->clocked, word) != NULL;
    EACH (operand, wire->driver->words)
        if (reads_clocked(inference, *operand, seen))
            return true;
    return false;
}

static _Noreturn void refuse_signal(const struct inference *inference, const struct wire *signal,
                                    const char *fault)
{
    refuse_netlist(inference->added.module,
                   format("a signal, %s, that %s", signal->net.name + 1, fault));
}

static struct clocking clocking_of(struct inference *inference, const struct wire *signal,
                                   int offset)
{
    const char *next = signal->driver->words.at[VALUE];
    const char *between = value_at(&inference->between, next);
    struct choice *choice = choice_of(inference, between, offset);

    load_of(inference, choice, choice_of(inference, signal->net.name, offset));

    struct clocking clocking = {NULL, choice->load, choice->loaded};

    EACH (each, inference->edges) {
        struct edge *edge = *each;
        const char *before = value_at(&edge->before, next), *at = value_at(&edge->at, next);

        if (same(before, at) ||
            choice_of(inference, before, offset) == choice_of(inference, at, offset))
            continue;
        /* Logic that reads a variable sees its new value at the edge itself. */
        if (same(clocking.load, HIGH) && reads_clocked(inference, between, &(struct table){0}))
            break;
        if (same(clocking.load, HIGH))
            refuse_signal(inference, signal, "does not keep its value between the clock's edges");
        if (clocking.edge)
            refuse_signal(inference, signal, "changes at two different edges");
        clocking.edge = edge;
    }
    return clocking.edge ? clocking : (struct clocking){NULL, LOW, NULL};
}

static const char *part_of(struct inference *inference, const char *word, int low, int width)
{
    const int whole = word_width(inference->added.module, word);

    if (width == whole)
        return word;
    if (is_constant(word) && low + width <= whole)
        return format("%d'b%.*s", width, width, constant_bits(word) + whole - low - width);
    return added_gate(&inference->added, format("%s [%d:%d]", word, low + width - 1, low), width,
                      (struct origin){0});
}

/* A simulator runs the block only as `load` rises, but hardware follows `loaded` for as long as it
 * is high. So the block is run whenever the two differ. */
static const char *loading_statement(struct added_gates *added, const struct wire *held,
                                     const char *edge, const char *load, const char *loaded,
                                     const char *next, struct origin origin)
{
    const char *name = held->net.name;

    if (!is_constant(loaded)) {
        next = added_gate(added, format("%s ? %s : %s", load, loaded, next), net_width(&held->net),
                          origin);
        load = added_gate(added, format("%s & ( %s != %s )", load, loaded, name), 1, origin);
    }
    return format("always @(%s or posedge %s ) if (%s ) %s <= %s ; else %s <= %s ;", edge, load,
                  load, name, loaded, name, next);
}

/* The word for `width` bits of the signal from `low`, which are clocked alike. */
static const char *make_part(struct inference *inference, const struct wire *signal,
                             const struct clocking *bits, int low, int width)
{
    struct netlist_module *module = inference->added.module;
    const char *gates = signal->driver->words.at[VALUE];
    const char *between = value_at(&inference->between, gates);
    struct edge *edge = bits[low].edge;

    if (!edge)
        return part_of(inference, between, low, width);

    const char *next = part_of(inference, value_at(&edge->at, gates), low, width);
    const char *event = format("%s %s", edge->at.is_high ? "posedge" : "negedge", edge->clock);
    struct wire *held = add_wire(module, format("%s__from%d", signal->net.name, low), width);
    const struct origin origin = wire_called(module, gates)->driver->origin;
    struct buffer constant = {0};

    held->is_register = true;
    held->value = signal->value ? part_of(inference, signal->value, low, width) : NULL;
    for (int i = low + width; i-- > low && bits[i].loaded;)
        append(&constant, constant_bits(bits[i].loaded));
    add_gate(module,
             same(bits[low].load, LOW)
                 ? format("always @(%s ) %s <= %s ;", event, held->net.name, next)
                 : loading_statement(&inference->added, held, event, bits[low].load,
                                     constant.length == (size_t)width
                                         ? format("%d'b%s", width, text_of(&constant))
                                         : part_of(inference, between, low, width),
                                     next, origin),
             origin);
    return held->net.name;
}

static void make_registers(struct inference *inference, const struct wire *signal)
{
    const int width = net_width(&signal->net);
    struct clocking *bits = pool_alloc((size_t)width * sizeof *bits);
    strings parts = {0};

    for (int i = 0; i < width; i++)
        bits[i] = clocking_of(inference, signal, i);
    for (int end = width, low = width - 1; low >= 0; low--)
        if (low == 0 || bits[low - 1].edge != bits[low].edge ||
            !same(bits[low - 1].load, bits[low].load)) {
            PUSH(parts, make_part(inference, signal, bits, low, end - low));
            end = low;
        }
    signal->driver->words.at[VALUE] =
        parts.count == 1 ? parts.at[0]
                         : added_gate(&inference->added, format("{ %s }", joined(parts, " , ")),
                                      width, signal->driver->origin);
}

/* ---- The module ---- */

static void add_edges(struct inference *inference, const char *clock)
{
    const char *clock_bit = canonical_bit(inference->added.module, clock);

    EACH (edge, inference->edges)
        if (same((*edge)->at.clock, clock_bit))
            return;
    for (int is_high = 0; is_high < 2 && !is_constant(clock); is_high++) {
        struct edge *edge = NEW(struct edge);

        *edge = (struct edge){clock,
                              {&inference->added, clock_bit, is_high, false, {0}},
                              {&inference->added, clock_bit, is_high, true, {0}}};
        PUSH(inference->edges, edge);
    }
}

static void find_events(struct inference *inference)
{
    const struct netlist_module *module = inference->added.module;

    EACH (wire, module->wires)
        if (clock_of_event(*wire)) {
            add_edges(inference, clock_of_event(*wire));
            table_add(&inference->follows_events, (*wire)->net.name);
        }
    for (size_t known = 0; known < inference->follows_events.count;) {
        known = inference->follows_events.count;
        EACH (wire, module->wires)
            for (size_t i = VALUE; is_plain_gate(*wire) && i < (*wire)->driver->words.count; i++)
                if (table_get(&inference->follows_events, (*wire)->driver->words.at[i]))
                    table_add(&inference->follows_events, (*wire)->net.name);
    }
    EACH (wire, module->wires)
        if ((*wire)->driver && !is_plain_gate(*wire) &&
            table_get(&inference->follows_events, (*wire)->driver->words.at[VALUE]))
            table_add(&inference->clocked, (*wire)->net.name);
}

/* For GHDL's own "always @(posedge clk or posedge load) if (load) q <= a; else q <= b;". */
static void follow_load(struct added_gates *added, struct gate *gate)
{
    enum { WORDS = 22, EDGE = 3, LOAD = 7, TARGET = 13, LOADED = 15, NEXT = 20 };
    const char **words = gate->words.at;
    const struct wire *loaded = gate->words.count == WORDS && same(words[EDGE + 2], "or")
                                    ? wire_called(added->module, words[LOADED])
                                    : NULL;

    if (loaded && wire_called(added->module, words[TARGET]) &&
        !constant_value(added->module, words[LOADED]))
        gate->words =
            verilog_words(loading_statement(added, wire_called(added->module, words[TARGET]),
                                            format("%s %s", words[EDGE], words[EDGE + 1]),
                                            words[LOAD], words[LOADED], words[NEXT], gate->origin));
}

void infer_registers(struct netlist_module *module)
{
    struct inference inference = {.added = {.module = module}};
    const size_t wire_count = module->wires.count, gate_count = module->gates.count;

    inference.between.added = &inference.added;
    find_events(&inference);
    for (size_t i = 0; i < wire_count; i++)
        if (module->wires.at[i]->driver &&
            table_get(&inference.clocked, module->wires.at[i]->net.name))
            make_registers(&inference, module->wires.at[i]);
    for (size_t i = 0; i < gate_count; i++)
        follow_load(&inference.added, module->gates.at[i]);
    /* Nothing should read the first gates any more, but an instance or a register may. */
    for (size_t i = 0; i < wire_count; i++)
        if (clock_of_event(module->wires.at[i]))
            module->wires.at[i]->driver->words =
                verilog_words(format("assign %s = " LOW " ;", module->wires.at[i]->net.name));
}
