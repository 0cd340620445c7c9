/* What a tool's output says of a net is held to these limits, so that sums of widths and offsets
 * fit in an int. */
#ifndef ELAB_NET_LIMITS_H
#define ELAB_NET_LIMITS_H

#include "elab/net.h"

enum { MAX_NET_WIDTH = 1 << 26, MAX_BIT_INDEX = 1 << 29 };

static inline bool is_bit_index(long long index)
{
    return index >= -MAX_BIT_INDEX && index <= MAX_BIT_INDEX;
}

/* Refuses a range that is beyond them. */
void set_port_range(struct net *port, long left, long right);

#endif
