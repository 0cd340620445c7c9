/* What the parts of the generator share while they draw a controller.
 *
 * C does not say in which order a call's arguments are worked out. So no statement may have two
 * draws that could swap, or another compiler would make another controller of the same seed. */
#ifndef FUZZ_DESIGNS_BUILDER_H
#define FUZZ_DESIGNS_BUILDER_H

#include "fuzz/designs/controller.h"

/* How a group of registers is clocked. `enable` and `reset` may be NULL. */
struct domain {
    expression clock, enable, reset;
    bool is_on_falling_edge, reset_level, is_reset_asynchronous;
};

struct builder {
    struct controller *controller;
    struct rtl *rtl;
    uint64_t random;
    int unit; /* that new processes go into */
    int64_t hz;
    struct domain domain;    /* of the sequencer; one step of it is a tick */
    int64_t clocks_per_tick; /* of the input clock; at least this many */
    int initial_percent;     /* of the registers that have an initial value */
};

/* From `low` to `high`, both included. */
uint64_t draw(struct builder *builder, uint64_t low, uint64_t high);
int draw_int(struct builder *builder, int low, int high);
bool chance(struct builder *builder, int percent);
#define DRAW_FROM(builder, array) (array)[draw(builder, 0, COUNT_OF(array) - 1)]
/* A vector, or else an integer, that can hold `most`. */
struct type draw_counter_type(struct builder *builder, uint64_t most);

/* Rounds up. */
uint64_t ticks_in(const struct builder *builder, lcd_ps time);
lcd_ps time_of_clocks(const struct builder *builder, int64_t clocks);

/* What follows goes into the top, or into a submodule of its own. */
void begin_part(struct builder *builder);
expression add_port(struct builder *builder, const char *name, struct type type,
                    port_direction direction);
expression add_register(struct builder *builder, const char *name, struct type type,
                        uint64_t start);
void add_process(struct builder *builder, struct process process);
/* By a continuous assignment, or a process. */
void drive(struct builder *builder, expression target, expression value);
expression add_wire(struct builder *builder, const char *name, expression value);
/* Runs `body` at each step of the domain, in one process or two, and resets what it assigns. */
void add_clocked(struct builder *builder, struct domain domain, statement body);

#endif
