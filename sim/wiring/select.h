/* Bits of nets, as users name them: "lcd_en", "tb.db[3]", "GPIO[21:14]". */
#ifndef WIRING_SELECT_H
#define WIRING_SELECT_H

#include "wiring/wiring.h"

typedef struct {
    const net *of;
    int offset; /* counted from the right of the range */
} net_bit;

typedef LIST(net_bit) net_bits;

/* Least significant first. Refuses a name or an index that is not there, with the nearest. */
net_bits select_bits(nets available, const char *text, const char *owner, const char *place);

/* The index that the declaration gives to the bit at `offset`. */
int net_index(const net *of, int offset);
/* Whether it is one bit, with no index. */
bool is_scalar(const net *of);
/* Whether `inner` is in a scope below that of `outer`. */
bool is_inside(const net *inner, const net *outer);
/* The name of the bit, without its scope: "GPIO[11]". */
const char *bit_name(net_bit bit);
/* As a --pin flag would name them. */
const char *bits_text(net_bits bits, bool with_scope);

#endif
