/* With -de, GHDL leaves an index that varies as a number of bits to shift by, and does not make
 * multiplexers of it. Its writer gets each such gate wrong. */
#include "engine/ghdl/netlist/netlist.h"

/* From "assign t = whole [ index + 8 -: 4 ] ;". */
static void mend_extraction(struct gate *gate)
{
    enum { DIRECTION_FROM_END = 4 };

    gate->words.at[gate->words.count - DIRECTION_FROM_END] = "+:";
}

/* From "always @* begin t <= whole ; if ( enable ) t [ index + 8 -: 3 ] <= part ;", which may have
 * no `if`. */
static void mend_insertion(struct netlist_module *module, struct gate *gate)
{
    enum { TARGET = 3, WHOLE = 5, IF = 7, ENABLE = 9, INDEX_FROM_END = 9, PART_FROM_END = 2 };
    const strings words = gate->words;
    const char **index = words.at + words.count - INDEX_FROM_END;
    const char *target = words.at[TARGET], *part = words.at[words.count - PART_FROM_END];
    const char *shift = format("( %s + %s )", index[0], index[2]);

    if (same(words.at[IF], "if")) {
        const char *inserted = format("%s__inserted", target);

        add_wire(module, inserted, word_width(module, target));
        add_gate(module,
                 format("assign %s = %s ? %s : %s ;", target, words.at[ENABLE], inserted,
                        words.at[WHOLE]),
                 gate->origin);
        target = inserted;
    }
    gate->words =
        verilog_words(format("assign %s = %s & ~ ( { %d { 1'b1 } } << %s ) | %s << %s ;", target,
                             words.at[WHOLE], word_width(module, part), shift, part, shift));
}

/* The names and constants of a gate that is written in VHDL, or as an instance. */
static strings operands_of(const struct netlist_module *module, const struct gate *gate)
{
    strings operands = {0};

    EACH (word, gate->words)
        if (word_width(module, *word) > 0 && (word == gate->words.at || !same(word[-1], ".")))
            PUSH(operands, *word);
    if (operands.count != 3)
        refuse_netlist(module, "a gate of an unknown form");
    return operands;
}

static void rotate(const struct netlist_module *module, struct gate *gate, bool is_leftwards)
{
    const strings operands = operands_of(module, gate);
    const char *target = operands.at[is_leftwards ? 0 : 2], *bits = operands.at[is_leftwards];
    const int width = word_width(module, target);
    const char *count = format("%s %% %d", operands.at[is_leftwards + 1], width);

    gate->words = verilog_words(format("assign %s = %s %s %s | %s %s %d - %s ;", target, bits,
                                       is_leftwards ? "<<" : ">>", count, bits,
                                       is_leftwards ? ">>" : "<<", width, count));
}

void mend_selects(struct netlist_module *module)
{
    for (size_t i = 0; i < module->gates.count; i++) {
        struct gate *gate = module->gates.at[i];
        const strings words = gate->words;
        const bool is_vhdl = words.count > 4 && same(words.at[2], "std_logic_vector");

        if (same(gate->note, EXTRACTION)) {
            mend_extraction(gate);
        } else if (same(gate->note, INSERTION)) {
            mend_insertion(module, gate);
        } else if (words.count > 0 && same(words.at[0], "gate_ror")) {
            rotate(module, gate, false);
        } else if (is_vhdl && same(words.at[4], "rotate_left")) {
            rotate(module, gate, true);
        } else if (is_vhdl && contains(words, "+")) {
            const strings operands = operands_of(module, gate);

            gate->words = verilog_words(
                format("assign %s = %s + %s ;", operands.at[0], operands.at[1], operands.at[2]));
        }
    }
}
