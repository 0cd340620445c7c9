/* What passes between the harness and its VPI module, as raw structs on a socket. */
#ifndef ENGINE_BRIDGE_PROTOCOL_H
#define ENGINE_BRIDGE_PROTOCOL_H

#include "engine/sample.h"

enum { BRIDGE_DESCRIPTOR = 3, BRIDGE_NAME_SIZE = 512 };

/* A harness calls it at time 0, once its combinational blocks are listening. */
#define POWER_UP_TASK "$lcdcosim_power_up"

typedef char bridge_name[BRIDGE_NAME_SIZE]; /* empty for none */

/* Comes first. The module then settles time 0, reports it and waits. */
struct bridge_greeting {
    bridge_name inputs, drive_enable, drive_level, memory, power_up_scope;
    bridge_name probe_nets[PROBE_COUNT];
    int32_t probe_offsets[PROBE_COUNT];
    uint64_t strong_probes; /* on which anything weaker than a strong drive is not the design's */
    uint64_t seed;
    bool power_up_random;
    uint32_t input_words;
};

/* With `sets_inputs`, the input vector follows it. Closing the socket ends the simulation. */
struct bridge_request {
    int64_t until;
    uint64_t enable, level;
    bool sets_drive, sets_inputs;
    int64_t watch_span; /* unless it is 0, repeat_watch is called with it */
    bool asks_moving;   /* it is answered with BRIDGE_MOVING, and nothing else is done */
    bool runs_ahead;    /* reports each change without waiting for another request */
};

typedef enum {
    BRIDGE_SAMPLE,
    BRIDGE_LAST_SAMPLE, /* and the module waits */
    BRIDGE_MEMORY_SIZE, /* in bytes; `byte` is how many make a word */
    BRIDGE_MEMORY_BYTE,
    BRIDGE_MOVING, /* `byte` is the next of a register's name, up to a 0 */
    BRIDGE_NO_SUCH_NET
} bridge_event_kind;

struct bridge_event {
    bridge_event_kind kind;
    uint32_t number; /* a size, an address, or a probe (PROBE_COUNT for one of the harness's own) */
    uint8_t byte;
    struct sample sample;
};

#endif
