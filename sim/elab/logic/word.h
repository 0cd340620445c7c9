/* Verilog's operators on values of many bits, made of gates. */
#ifndef ELAB_LOGIC_WORD_H
#define ELAB_LOGIC_WORD_H

#include "elab/logic/circuit.h"

struct word {
    gate_id *bits; /* least significant first */
    int width;     /* 0 for a value that could not be made */
};

struct word word_filled(int width, gate_id bit);
struct word word_of_number(int width, uint32_t number);
/* From Verilator's name for a constant, such as 8'sh1f or 4'b1zz0. */
struct word word_of_literal(int width, const char *literal);
/* Bits beyond the word's own are `fill`. */
struct word word_part(struct word word, int offset, int width, gate_id fill);
/* False if it is not a constant below 2^31. */
bool word_is_number(struct word word, int *number);

gate_id word_is_true(struct circuit *circuit, struct word word);
/* An X or a Z in `pattern` matches anything. */
gate_id word_matches(struct circuit *circuit, struct word word, struct word pattern);
gate_id word_is_less(struct circuit *circuit, struct word a, struct word b, bool is_signed);
struct word word_shifted_right(struct circuit *circuit, struct word word, struct word distance,
                               gate_id fill);

/* What the node of this kind in Verilator's tree makes of up to three operands. Its width is 0 if
 * the kind is unknown. */
struct word word_of_operator(struct circuit *circuit, const char *kind, int width,
                             const struct word operands[3]);

#endif
