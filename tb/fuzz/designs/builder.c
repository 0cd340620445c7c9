#include "fuzz/designs/builder.h"

#include "base/random.h"
#include "fuzz/designs/uses.h"

uint64_t draw(struct builder *builder, uint64_t low, uint64_t high)
{
    const uint64_t number = next_random(&builder->random);

    return high - low == UINT64_MAX ? number : low + number % (high - low + 1);
}

int draw_int(struct builder *builder, int low, int high)
{
    return (int)draw(builder, (uint64_t)low, (uint64_t)high);
}

bool chance(struct builder *builder, int percent)
{
    return draw_int(builder, 0, 99) < percent;
}

struct type draw_counter_type(struct builder *builder, uint64_t most)
{
    const int spare = chance(builder, 30) ? draw_int(builder, 1, 9) : 0;
    const int width = width_for(most | 2) + spare;

    return (struct type){width < 31 && chance(builder, 35) ? TYPE_INTEGER : TYPE_VECTOR, width};
}

lcd_ps time_of_clocks(const struct builder *builder, int64_t clocks)
{
    return clocks * (LCD_S / builder->hz);
}

uint64_t ticks_in(const struct builder *builder, lcd_ps time)
{
    const lcd_ps tick = time_of_clocks(builder, builder->clocks_per_tick);

    return (uint64_t)((time + tick - 1) / tick);
}

void begin_part(struct builder *builder)
{
    builder->unit = chance(builder, 25) ? -1 : 0;
}

void add_process(struct builder *builder, struct process process)
{
    /* A submodule is made only once it has something to hold. */
    if (builder->unit < 0)
        builder->unit = ++builder->rtl->submodule_count;
    process.unit = builder->unit;
    PUSH(builder->rtl->processes, process);
}

expression add_port(struct builder *builder, const char *name, struct type type,
                    port_direction direction)
{
    const expression port = add_signal(builder->rtl, name, type);

    port->signal->direction = direction;
    return port;
}

expression add_register(struct builder *builder, const char *name, struct type type, uint64_t start)
{
    const expression made = add_signal(builder->rtl, name, type);

    made->signal->start = constant(type, start);
    return made;
}

static statement as_branches(expression target, expression value)
{
    if (value->operation != OP_CHOICE)
        return assign(target, value);
    return if_else(value->condition, assign(target, value->left),
                   as_branches(target, value->right));
}

void drive(struct builder *builder, expression target, expression value)
{
    if (target->signal->direction != INOUT && chance(builder, 25))
        add_process(builder, (struct process){COMBINATIONAL, .body = as_branches(target, value)});
    else
        add_process(builder, (struct process){CONTINUOUS, .body = assign(target, value)});
}

expression add_wire(struct builder *builder, const char *name, expression value)
{
    const expression wire = add_signal(builder->rtl, name, value->type);

    drive(builder, wire, value);
    return wire;
}

static expression whole_of(struct signal *signal)
{
    struct expression *whole = NEW(struct expression);

    *whole = (struct expression){OP_SIGNAL, signal->type, signal};
    return whole;
}

/* A copy that assigns to `next` wherever `body` assigns to `present`. */
static statement with_target(statement body, const struct signal *present, expression next)
{
    if (!body)
        return NULL;

    struct statement *copy = NEW(struct statement);

    *copy = (struct statement){body->kind, body->target, body->value, .labels = body->labels};
    if (body->target && body->target->signal == present)
        copy->target = next;
    EACH (part, body->parts)
        PUSH(copy->parts, with_target(*part, present, next));
    return copy;
}

static bool can_be_split(signals registers)
{
    EACH (signal, registers)
        if ((*signal)->is_variable || (*signal)->depth)
            return false;
    return registers.count > 0;
}

/* Moves `body` into a combinational process, and returns what is left for the clocked one. */
static statement split_off_logic(struct builder *builder, statement body, signals registers)
{
    statement defaults = NULL, updates = NULL;

    EACH (signal, registers) {
        const expression present = whole_of(*signal);
        const expression next =
            add_signal(builder->rtl, format("next_%s", (*signal)->name), present->type);

        body = with_target(body, *signal, next);
        defaults = STEPS(defaults, assign(next, present));
        updates = STEPS(updates, assign(present, next));
    }
    add_process(builder, (struct process){COMBINATIONAL, .body = STEPS(defaults, body)});
    return updates;
}

void add_clocked(struct builder *builder, struct domain domain, statement body)
{
    const signals registers = uses_of_statement(body).assigned;
    struct process process = {CLOCKED, .clock = domain.clock,
                              .is_on_falling_edge = domain.is_on_falling_edge};
    statement on_reset = NULL;

    EACH (each, registers) {
        struct signal *signal = *each;

        if (signal->depth)
            continue;
        if (!signal->start)
            signal->start = constant(signal->type, 0);
        signal->has_initial_value |= chance(builder, builder->initial_percent);
        /* People leave a register out of the reset now and then. */
        if (domain.reset && chance(builder, 95))
            on_reset = STEPS(on_reset, assign(whole_of(signal), signal->start));
    }
    if (can_be_split(registers) && chance(builder, 25))
        body = split_off_logic(builder, body, registers);
    process.body = if_else(domain.enable, body, NULL);
    if (on_reset && domain.is_reset_asynchronous) {
        process.reset = domain.reset;
        process.reset_level = domain.reset_level;
        process.on_reset = on_reset;
    } else if (on_reset) {
        const expression is_reset = at_level(domain.reset, domain.reset_level);

        process.body = chance(builder, 80) ? if_else(is_reset, on_reset, process.body)
                                           : STEPS(process.body, if_else(is_reset, on_reset, NULL));
    }
    add_process(builder, process);
}
