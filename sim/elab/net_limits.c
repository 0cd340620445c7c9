#include "elab/net_limits.h"

#include <stdlib.h>

#include "base/refuse.h"

void set_port_range(struct net *port, long left, long right)
{
    if (!is_bit_index(left) || !is_bit_index(right) || labs(left - right) >= MAX_NET_WIDTH)
        refuse("port %s has the range [%ld:%ld]\n  give it at most %d bits, with indices up to %d",
               port->name, left, right, MAX_NET_WIDTH, MAX_BIT_INDEX);
    port->left = (int)left;
    port->right = (int)right;
}
