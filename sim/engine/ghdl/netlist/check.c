/* The mends take a statement's words by their places. A statement that is too short for that, as
 * another release of GHDL might write it, is refused here first. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "elab/net_limits.h"
#include "engine/ghdl/netlist/netlist.h"

enum {
    ALIAS_WORDS = 5,     /* assign t = a ; */
    INSERTION_WORDS = 18 /* always @* begin t <= whole ; t [ index + 8 -: 3 ] <= part ; */
};

void check_numbers(const struct netlist_module *module, strings words)
{
    EACH (word, words)
        if (isdigit((unsigned char)**word) &&
            (strtoul(*word, NULL, 10) > MAX_NET_WIDTH || strchr(*word, ' ')))
            refuse_netlist(module, "a number that is malformed or too large");
}

static bool is_whole(const struct gate *gate)
{
    const strings words = gate->words;

    if (words.count == 0)
        return true;
    if (same(words.at[0], "assign"))
        return words.count >= (same(gate->note, INSERTION) ? INSERTION_WORDS : ALIAS_WORDS) &&
               same(words.at[words.count - 1], ";");
    return same(gate->note, INSERTION) ? words.count >= INSERTION_WORDS
                                       : !same(gate->note, EXTRACTION);
}

void check_gates(const struct netlist_module *module)
{
    EACH (gate, module->gates) {
        check_numbers(module, (*gate)->words);
        if (!is_whole(*gate))
            refuse_netlist(module, "a gate of an unknown form");
    }
}
