/* A bus on which `write` and `read` are the master: its signals, and how one transfer moves them.
 * Each bus is one file in this folder. */
#ifndef SCRIPT_BUS_PROTOCOL_H
#define SCRIPT_BUS_PROTOCOL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MAX_BUS_SIGNALS = 20 };

/* A bit for each row of a protocol's table of signals. */
typedef uint32_t signal_set;

#define SIGNAL(index) (UINT32_C(1) << (index))

typedef enum {
    ROLE_CONTROL, /* to the slave; every bit is 1 while it is asserted */
    ROLE_STATUS,  /* from the slave; it is asserted if any bit is 1 */
    ROLE_ADDRESS,
    ROLE_WRITE_DATA,
    ROLE_READ_DATA
} signal_role;

typedef enum { IN_NONE, IN_WRITE, IN_READ, IN_BOTH } transfer_kinds;

struct bus_signal {
    /* Parted by spaces, in lower case and with no underscores. The first is its name. */
    const char *spellings;
    signal_role role;
    transfer_kinds used, required;
};

/* What stays the same through a step. */
struct bus_mode {
    bool is_write;
    signal_set present;
    int latency;   /* the key `latency`; -1 if it is not given */
    int pipelined; /* the key `pipelined`; -1 likewise */
};

/* The slave's status signals, as a rising edge of the clock finds them. */
struct bus_status {
    signal_set asserted, unknown;
};

typedef enum { ANSWER_NORMAL, ANSWER_ERROR, ANSWER_UNKNOWN, ANSWER_EARLY } answer_fault;

/* All zero before a transfer. */
struct bus_cycle {
    signal_set asserted; /* of the control signals */
    int clocks;          /* for a protocol that counts them */
    bool is_answered;    /* at this edge, so this is when read data counts */
    answer_fault fault;
    signal_set errors;  /* the status signals that show that fault */
    signal_set awaited; /* those that the master is waiting on, for a message */
    bool has_begun;
};

struct bus_protocol {
    const char *name;
    const struct bus_signal *signals;
    size_t signal_count;
    const char *clock_spellings;
    const char *own_key; /* a key of the step that only this bus has; or NULL */
    /* The cycle that offers a transfer. */
    struct bus_cycle (*begin)(const struct bus_mode *mode);
    /* The cycle after an edge. If it is all zero, the transfer begins again. */
    struct bus_cycle (*next)(const struct bus_mode *mode, struct bus_cycle cycle,
                             struct bus_status status);
};

extern const struct bus_protocol wishbone_protocol, axi4_lite_protocol, apb_protocol,
    avalon_protocol;

static inline struct bus_cycle bus_fault(answer_fault fault, signal_set errors)
{
    return (struct bus_cycle){.is_answered = true, .fault = fault, .errors = errors};
}

/* `response` is the signals by which the slave may refuse. An X on one is no sign of success. */
static inline struct bus_cycle bus_answer(struct bus_status status, signal_set response)
{
    if (status.asserted & response)
        return bus_fault(ANSWER_ERROR, status.asserted & response);
    if (status.unknown & response)
        return bus_fault(ANSWER_UNKNOWN, status.unknown & response);
    return (struct bus_cycle){.is_answered = true};
}

#endif
