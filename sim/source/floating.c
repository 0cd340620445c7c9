#include "source/floating.h"

#include "source/arguments.h"
#include "source/literals.h"
#include "source/writes.h"

enum { DEEPEST_VALUE = 200 };

typedef LIST(struct signal_flow *) flows;

struct floating_signals {
    const struct outline *outline;
    struct table *by_name; /* for each unit */
    flows all;
};

static void add_operands(operands *found, struct operand value, int depth)
{
    for (struct token *choice, *colon;
         depth < DEEPEST_VALUE && (choice = find_before(value.first, value.end, "?")) < value.end &&
         (colon = colon_of(choice, value.end)) < value.end;
         value.first = colon + 1)
        add_operands(found, (struct operand){choice + 1, colon, value.is_concatenated}, depth + 1);

    struct token *const first = value.first, *const last = value.end - 1;

    if (depth >= DEEPEST_VALUE || !is_any(first, "( {") || after_brackets(first) != value.end) {
        if (first < value.end)
            PUSH(*found, value);
    } else if (is(first, "(")) {
        add_operands(found, (struct operand){first + 1, last, value.is_concatenated}, depth + 1);
    } else {
        for (struct token *item = first + 1, *end; item < last; item = end + 1) {
            struct token *repeated = find_before(item + 1, end = find_before(item, last, ","), "{");
            const bool has_count = !is(item, "{") && repeated < end &&
                                   (repeated[-1].kind != TOKEN_SYMBOL || is(repeated - 1, ")"));

            add_operands(found, (struct operand){has_count ? repeated : item, end, true},
                         depth + 1);
        }
    }
}

operands operands_of(struct token *first, struct token *end)
{
    operands found = {0};

    add_operands(&found, (struct operand){first, end, false}, 0);
    return found;
}

const struct token *z_literal_of(const struct unit *module, const struct operand *operand)
{
    if (operand->end != operand->first + 1)
        return NULL;
    EACH (parameter, module->parameters)
        if (is(operand->first, parameter->name) && has_z(parameter->value))
            return parameter->value;
    return has_z(operand->first) ? operand->first : NULL;
}

const struct token *name_in(const struct operand *operand)
{
    const struct token *at = operand->first + 1;

    while (at < operand->end && is_any(at, "[ ("))
        at = after_brackets(at);
    return operand->first->kind == TOKEN_WORD && at == operand->end ? operand->first : NULL;
}

static struct signal_flow *flow_of(struct floating_signals *signals, const struct unit *module,
                                   const struct token *name)
{
    struct table *names = &signals->by_name[module - signals->outline->units.at];
    struct signal_flow *flow = table_get(names, identifier(name));

    if (!flow) {
        table_put(names, identifier(name), flow = NEW(struct signal_flow));
        *flow = (struct signal_flow){module, name,
                                     .has[REACHES_PIN] =
                                         port_has_direction(module, identifier(name), NET_INOUT)};
        PUSH(signals->all, flow);
    }
    return flow;
}

static void join(struct signal_flow *source, struct signal_flow *target)
{
    PUSH(source->targets, target);
    PUSH(target->sources, source);
}

static void add_value(struct floating_signals *signals, const struct unit *module,
                      struct signal_flow *target, struct token *first, struct token *end)
{
    const operands all = operands_of(first, end);

    EACH (operand, all) {
        const struct token *name = name_in(operand);

        if (z_literal_of(module, operand))
            target->has[MAY_FLOAT] = target->is_given_z = true;
        else if (name && !port_has_direction(module, identifier(name), NET_INOUT))
            join(flow_of(signals, module, name), target);
    }
    pool_free(all.at);
}

/* The signals that these tokens stand for as a target. Each gets `drivers` more. */
static flows driven_by(struct floating_signals *signals, const struct unit *module,
                       struct token *first, struct token *end, int drivers)
{
    const operands all = operands_of(first, end);
    flows found = {0};

    EACH (operand, all)
        if (name_in(operand)) {
            struct signal_flow *flow = flow_of(signals, module, operand->first);

            flow->drivers += drivers;
            flow->whole_drivers += operand->end == operand->first + 1 ? drivers : 0;
            PUSH(found, flow);
        }
    return found;
}

static void add_assignments(struct floating_signals *signals, const struct unit *module,
                            struct token *at, int drivers)
{
    do {
        struct token *sign = find_at_same_depth(at, "= ;"), *end = find_at_same_depth(sign, ", ;");
        struct token *first = at + 1;

        while (is_any(first, "# ("))
            first = next_at_same_depth(first + is(first, "#"));

        const flows targets = driven_by(signals, module, first, sign, drivers);

        EACH (target, targets)
            add_value(signals, module, *target, sign + 1, end);
        at = end;
    } while (is(at, ","));
}

static void add_gate(struct floating_signals *signals, const struct unit *module,
                     const struct token *gate, int drivers)
{
    for (const struct token *at = find_at_same_depth(gate, "( ;"); is(at, "(");
         at = find_at_same_depth(after_brackets(at), "( ;"))
        if (at[1].kind == TOKEN_WORD) {
            struct signal_flow *output = flow_of(signals, module, at + 1);

            output->has[MAY_FLOAT] = true;
            output->drivers += drivers;
        }
}

static void add_connection(struct floating_signals *signals, const struct unit *user,
                           const struct instance *instance, const char *port,
                           struct argument connection)
{
    const struct declaration *declared = declaration_of(instance->unit, port);

    if (!declared || !port_called(instance->unit, port))
        return;

    struct signal_flow *inner = flow_of(signals, instance->unit, declared->name);
    const net_direction direction = port_called(instance->unit, port)->direction;
    const bool is_repeated = instance->is_conditional || is(instance->name + 1, "[");

    if (direction == NET_INPUT) {
        add_value(signals, user, inner, connection.first, connection.end);
        return;
    }

    const flows targets =
        driven_by(signals, user, connection.first, connection.end, 1 + is_repeated);

    EACH (target, targets) {
        join(inner, *target);
        (*target)->has[REACHES_PIN] |= direction == NET_INOUT;
    }
}

static void add_instance(struct floating_signals *signals, const struct unit *user,
                         const struct instance *instance, const struct token *opening)
{
    const argument_list connections = arguments_in(opening);
    const nets ports = instance->unit->ports;

    EACH (each, connections) {
        const size_t position = (size_t)(each - connections.at);

        if (each->name || position < ports.count)
            add_connection(signals, user, instance,
                           each->name ? identifier(each->name) : ports.at[position].name, *each);
        for (size_t i = 0; each->name && is(each->name, "*") && i < ports.count; i++) {
            const struct declaration *outer = declaration_of(user, ports.at[i].name);

            if (outer)
                add_connection(signals, user, instance, ports.at[i].name,
                               (struct argument){NULL, outer->name, outer->name + 1});
        }
    }
}

static void add_module(struct floating_signals *signals, const struct unit *module)
{
    const writes all = writes_of_module(module);
    int depth = 0;

    EACH (write, all) {
        struct signal_flow *target = flow_of(signals, module, write->name);

        target->is_written = true;
        add_value(signals, module, target, assigned_value(write), write->semicolon);
    }
    EACH (each, module->declarations)
        if (each->value != each->stop) {
            struct signal_flow *target = flow_of(signals, module, each->name);

            target->drivers += !is_variable(each);
            add_value(signals, module, target, each->value + 1, each->stop);
        }
    for (struct token *at = module->body; at < module->end; at++) {
        /* A generate loop may make several drivers of one. */
        const int drivers = depth > 0 || is(at - 1, ")") ? 2 : 1;

        depth += is(at, "begin") - is(at, "end");
        if (is(at, "assign"))
            add_assignments(signals, module, at, drivers);
        else if (is_any(at, TRISTATE_GATES))
            add_gate(signals, module, at, drivers);
    }
    EACH (instance, module->instances)
        for (const struct token *at = instance->connections; at && instance->unit;
             at = next_connections(at))
            add_instance(signals, module, instance, at);
}

/* MAY_FLOAT spreads forwards, and the others backwards. Verilator takes no Z in through an input.
 */
static void spread(flows all, flow_property property)
{
    const bool is_forward = property == MAY_FLOAT;
    flows marked = {0};

    EACH (flow, all)
        if ((*flow)->has[property])
            PUSH(marked, *flow);
    for (size_t i = 0; i < marked.count; i++) {
        const struct signal_flow *from = marked.at[i];

        for (size_t k = 0; k < (is_forward ? from->targets.count : from->sources.count); k++) {
            struct signal_flow *next = is_forward ? from->targets.at[k] : from->sources.at[k];

            if (is_forward && port_has_direction(next->module, identifier(next->name), NET_INPUT))
                continue;
            if (!next->has[property])
                PUSH(marked, next);
            next->has[property] = true;
        }
    }
}

static bool is_kept(const struct signal_flow *flow)
{
    return flow->has[MAY_FLOAT] && (flow->has[REACHES_PIN] || flow->has[REACHES_BUS]);
}

bool needs_passed_z(const struct signal_flow *flow)
{
    bool is_assigned = false;

    EACH (source, flow->sources)
        is_assigned |= (*source)->has[MAY_FLOAT] && (*source)->module == flow->module;
    return (is_assigned && flow->has[REACHES_PIN]) || flow->whole_drivers > 1;
}

static bool has_any_z(const struct outline *outline)
{
    EACH (module, outline->units)
        for (const struct token *at = module->first; module->used && at < module->end; at++)
            if (has_z(at) || is_any(at, TRISTATE_GATES))
                return true;
    return false;
}

const struct floating_signals *find_floating_signals(const struct verilog_index *index)
{
    const struct outline *outline = index->outline;

    if (!index->is_for_synthesis || !has_any_z(outline))
        return NULL;

    struct floating_signals *signals = NEW(struct floating_signals);

    signals->outline = outline;
    signals->by_name = pool_alloc(outline->units.count * sizeof(struct table));
    EACH (module, outline->units)
        if (module->used)
            add_module(signals, module);
    EACH (each, signals->all) {
        struct signal_flow *flow = *each;

        flow->has[REACHES_BUS] = flow->drivers > 1;
        flow->has[REACHES_PIN] |=
            flow->module == index->top && port_called(index->top, identifier(flow->name));
    }
    for (flow_property property = 0; property < FLOW_PROPERTIES; property++)
        spread(signals->all, property);
    return signals;
}

const struct signal_flow *kept_z_of(const struct verilog_index *index, const struct unit *module,
                                    const char *name)
{
    const struct signal_flow *flow =
        index->floating
            ? table_get(&index->floating->by_name[module - index->outline->units.at], name)
            : NULL;

    return flow && is_kept(flow) ? flow : NULL;
}

const struct signal_flow *kept_z_in(const struct verilog_index *index, const struct unit *module,
                                    const struct operand *operand)
{
    const struct token *name = name_in(operand);

    return name && !port_has_direction(module, identifier(name), NET_INOUT)
               ? kept_z_of(index, module, identifier(name))
               : NULL;
}

/* Whether it is one vector, under one name throughout the module. */
static bool is_plain_signal(const struct unit *module, const char *name)
{
    const struct declaration *signal = signal_called(module, name);
    const struct token *range = signal ? range_of(module, signal) : NULL;

    for (const struct declaration *each = declaration_of(module, name); each; each = each->namesake)
        if (each->is_local)
            return false;
    return signal && !is_array(signal) && !(range && is(after_brackets(range), "[")) &&
           (!*signal->kind || is_one_of(signal->kind, "wire tri reg logic"));
}

static bool is_written_by_block(const struct unit *module, const char *name)
{
    const writes all = writes_of_module(module);
    bool found = false;

    EACH (write, all)
        found |= is(write->name, name);
    pool_free(all.at);
    return found;
}

bool is_split(const struct verilog_index *index, const struct unit *module, const char *name)
{
    const struct signal_flow *flow = kept_z_of(index, module, name);

    return (flow ? flow->is_written
                 : port_has_direction(module, name, NET_INOUT) &&
                       is_written_by_block(module, name)) &&
           is_plain_signal(module, name);
}

static bool feeds_variable(const struct signal_flow *flow)
{
    EACH (target, flow->targets)
        if ((*target)->is_written && is_kept(*target) && (*target)->module == flow->module)
            return true;
    return false;
}

/* Verilator refuses one, and Yosys keeps only the last driver of each word. */
static bool is_tri_state_array(const struct signal_flow *flow)
{
    const struct declaration *signal = signal_called(flow->module, identifier(flow->name));

    return flow->is_given_z && signal && is_array(signal);
}

const struct token *lost_z(const struct verilog_index *index)
{
    EACH (each, index->floating->all) {
        const struct signal_flow *flow = *each;
        const char *name = identifier(flow->name);

        if (is_kept(flow) && !is_plain_signal(flow->module, name) &&
            (flow->is_written || feeds_variable(flow) || is_tri_state_array(flow) ||
             (flow->has[REACHES_PIN] && needs_passed_z(flow) &&
              declaration_of(flow->module, name))))
            return flow->name;
    }
    return NULL;
}
