/* Where GHDL makes no memory of an array, the array is one long register. Gates work out all of its
 * next value, and all of that is stored at every clock:
 *
 *     assign inserted = memory & ~(mask << index) | word << index;
 *     assign next = write ? inserted : memory;
 *     always @(posedge clk) memory <= next;
 *
 * For a frame buffer that is a hundred times the work of the rest of a design. So it becomes:
 *
 *     always @(posedge clk) if (write) memory[index +: 16] <= word;
 *
 * The gates stay, and a simulator drops those that nothing else reads. */
#include <string.h>

#include "engine/ghdl/netlist/netlist.h"

enum {
    SHORTEST_MEMORY = 512, /* in bits */
    /* The arms of a multiplexer share what is behind them, so each one can double the text. */
    MOST_GATES = 200
};

struct memory_walk {
    const struct netlist_module *module;
    const char *memory;
    int gates_left;
};

static const char *writes_for(struct memory_walk *walk, const char *next);

/* For "select ? a : b". */
static const char *writes_for_choice(struct memory_walk *walk, const char **value)
{
    const char *if_high = writes_for(walk, value[2]), *if_low = writes_for(walk, value[4]);

    return if_high && if_low
               ? format("if ( %s ) begin %s end else begin %s end", value[0], if_high, if_low)
               : NULL;
}

/* For the gate that mend_selects writes, which ends in "part << ( index + offset ) ;". */
static const char *writes_for_insertion(struct memory_walk *walk, strings words)
{
    enum { PART_FROM_END = 8 };
    const char **part = words.at + words.count - PART_FROM_END;
    const char *before = writes_for(walk, words.at[VALUE]);

    return before ? format("%s %s [ %s + %s +: %d ] <= %s ;", before, walk->memory, part[3],
                           part[5], word_width(walk->module, part[0]), part[0])
                  : NULL;
}

/* The statements that give the memory the value `next`; NULL if that takes more than to write some
 * words of it. */
static const char *writes_for(struct memory_walk *walk, const char *next)
{
    enum { ALIAS_WORDS = 5, CHOICE_WORDS = 9 };
    const struct wire *wire = wire_called(walk->module, next);

    if (same(next, walk->memory))
        return "";
    if (!wire || !wire->driver || walk->gates_left-- <= 0)
        return NULL;

    const strings words = wire->driver->words;

    if (words.count == ALIAS_WORDS)
        return writes_for(walk, words.at[VALUE]);
    if (words.count == CHOICE_WORDS && same(words.at[VALUE + 1], "?"))
        return writes_for_choice(walk, words.at + VALUE);
    return same(wire->driver->note, INSERTION) && same(words.at[VALUE + 1], "&")
               ? writes_for_insertion(walk, words)
               : NULL;
}

/* One that starts at Z is left in the form that lower_tristates knows. */
static bool is_flat_memory(const struct wire *wire)
{
    return wire && net_width(&wire->net) >= SHORTEST_MEMORY &&
           !(wire->value && strchr(wire->value, 'Z'));
}

/* Each is "always @ ( posedge clk ) memory <= next ;". */
void write_memories_in_place(struct netlist_module *module)
{
    enum { WORDS = 10, TARGET = 6, NEXT = 8 };

    EACH (gate, module->gates) {
        const strings words = (*gate)->words;

        if (words.count != WORDS || !same(words.at[0], "always") ||
            !same(words.at[TARGET + 1], "<=") ||
            !is_flat_memory(wire_called(module, words.at[TARGET])))
            continue;

        const char *writes =
            writes_for(&(struct memory_walk){module, words.at[TARGET], MOST_GATES}, words.at[NEXT]);

        if (writes)
            (*gate)->words = verilog_words(
                format("%s begin %s end", joined((strings){words.at, TARGET}, " "), writes));
    }
}
