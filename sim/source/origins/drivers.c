#include "source/origins/drivers.h"

#include <string.h>

#include "source/cell_model.h"
#include "source/writes.h"

/* The ports of vendors' pads and buffers, which pass a value on as a wire does. */
#define PAD_OUTPUTS "o io out package_pin tridata global_buffer_output"
#define PAD_INPUTS "i in d_out_0 data user_signal_to_global_buffer"
#define PAD_ENABLES "oe output_enable enabledt"
#define PAD_DISABLES "t oen"

/* The sources are read last, when it is known which names are signals. */
struct unread_source {
    struct signal_driver *driver;
    const struct token *first, *end;
};

struct reader {
    struct module_drivers *module;
    driver_list added; /* by the last add_drivers */
    LIST(struct unread_source) unread;
    LIST(struct module_item *) gates;
};

static const char *base_of(const char *name)
{
    return copy_part(name, strcspn(name, " "));
}

/* The module's declarations have none of the variables whose type is the user's. */
static void find_unprintable(struct module_drivers *module)
{
    const struct unit *unit = module->unit;

    EACH (declaration, unit->declarations)
        if (is_array(declaration) && !declaration->routine)
            table_add(&module->unprintable, identifier(declaration->name));
    for (const struct token *at = unit->body; at < unit->end; at++) {
        const bool follows_type = at[-1].kind == TOKEN_WORD && !is_keyword(at - 1) &&
                                  !is_any(at - 2, ": @ #") &&
                                  !is_any(at - 1, "do join_any join_none");

        if (at->kind == TOKEN_WORD &&
            (is_any(at - 1, "real realtime shortreal string") || (follows_type && is(at + 1, "["))))
            table_add(&module->unprintable, identifier(at));
    }
}

static struct signal_drivers *signal_for(struct module_drivers *module, const char *name)
{
    struct signal_drivers *signal = table_get(&module->signals, name);

    if (!signal && !table_get(&module->unprintable, base_of(name))) {
        signal = NEW(struct signal_drivers);
        signal->name = name;
        table_put(&module->signals, name, signal);
        PUSH(module->signal_list, signal);
    }
    return signal;
}

static struct module_item *add_module_item(struct module_drivers *module, const struct token *first,
                                           const struct token *last)
{
    struct module_item *item = NEW(struct module_item);

    *item = (struct module_item){(struct token *)first, (struct token *)last, {0}};
    PUSH(module->items, item);
    return item;
}

const char *task_name(const struct module_item *item)
{
    const struct token *name = item->first + 1;

    return is(item->first, "task") ? name[is_any(name, "automatic static")].text : NULL;
}

static bool is_local_to_task(const struct unit *unit, const struct module_item *item,
                             const char *name)
{
    for (const struct declaration *each = declaration_of(unit, name); each; each = each->namesake)
        if (each->routine == item->first)
            return true;
    return false;
}

static void add_part(struct reader *reader, struct signal_driver pattern, struct expression *part)
{
    EACH (inner, part->parts)
        add_part(reader, pattern, *inner);

    if (part->kind != EXPRESSION_SIGNAL ||
        is_local_to_task(reader->module->unit, pattern.item, base_of(part->name)) ||
        !(pattern.signal = signal_for(reader->module, part->name)))
        return;

    struct signal_driver *driver = NEW(struct signal_driver);

    if (strchr(part->name, ' '))
        signal_for(reader->module, base_of(part->name))->has_written_members |=
            pattern.kind == DRIVER_STATEMENT;
    *driver = pattern;
    driver->part = part;
    PUSH(*(driver->kind == DRIVER_STATEMENT ? &driver->signal->statements
                                            : &driver->signal->continuous),
         driver);
    PUSH(reader->added, driver);
}

/* One for each signal in the pattern's target. `first` to `end` is the source, if it is known. */
static void add_drivers(struct reader *reader, struct signal_driver pattern,
                        const struct token *first, const struct token *end)
{
    reader->added.count = 0;
    if (pattern.target)
        add_part(reader, pattern, pattern.target);
    EACH (driver, reader->added)
        if (first)
            PUSH(reader->unread, (struct unread_source){*driver, first, end});
}

static struct expression *expression_of(const struct argument *argument,
                                        const struct table *signals)
{
    return argument && argument->first < argument->end
               ? parse_expression(argument->first, argument->end, signals)
               : NULL;
}

/* ---- Continuous drivers ---- */

static const struct token *after_strength_and_delay(const struct token *at)
{
    if (is(at, "(") &&
        is_any(at + 1, "supply0 supply1 strong0 strong1 pull0 pull1 weak0 weak1 highz0 highz1"))
        at = after_brackets(at);
    return is(at, "#") ? next_at_same_depth(at + 1) : at;
}

static void read_assign(struct reader *reader, struct module_item *item)
{
    for (const struct token *at = after_strength_and_delay(item->first + 1), *end; at < item->last;
         at = end + 1) {
        const struct token *sign = find_at_same_depth(at, "= ;");

        end = find_at_same_depth(sign, ", ;");
        if (sign < end)
            add_drivers(reader,
                        (struct signal_driver){DRIVER_CONTINUOUS, .at = at, .item = item,
                                               .target = parse_expression(at, sign, NULL)},
                        sign + 1, end);
    }
}

static void read_declared_nets(struct reader *reader)
{
    struct module_drivers *module = reader->module;

    EACH (net, module->unit->declarations) {
        if (net->routine)
            continue;
        signal_for(module, identifier(net->name));
        if (net->value < net->stop && !is_variable(net) && net->name >= module->unit->body &&
            !*net->direction)
            add_drivers(
                reader,
                (struct signal_driver){
                    DRIVER_CONTINUOUS, .at = net->name,
                    .item = add_module_item(module, net->head, find_at_same_depth(net->stop, ";")),
                    .target = whole_signal(identifier(net->name))},
                net->value + 1, net->stop);
    }
}

static struct expression *source_of_gate(const struct token *gate, argument_list terminals,
                                         const struct table *signals)
{
    const struct argument *last = &terminals.at[terminals.count - 1];

    if (is_any(gate, "buf not"))
        return expression_of(last, signals);
    if (!is_any(gate, TRISTATE_GATES))
        return parse_logic(terminals.at[1].first, last->end, signals);

    struct expression *value = expression_of(&terminals.at[1], signals);
    const bool is_active_high = ends_with(gate->text, "1");

    return choice_between(&(struct expression){.first = last->first, .end = last->end},
                          is_active_high ? value : NULL, is_active_high ? NULL : value, signals);
}

static void read_gates(struct reader *reader, struct module_item *item)
{
    for (const struct token *at = after_strength_and_delay(item->first + 1); at < item->last;
         at = next_at_same_depth(at)) {
        const argument_list terminals = is(at, "(") ? arguments_in(at) : (argument_list){0};

        if (terminals.count > 1)
            add_drivers(reader,
                        (struct signal_driver){DRIVER_CONTINUOUS, .at = at, .item = item,
                                               .target = expression_of(&terminals.at[0], NULL),
                                               .source = source_of_gate(item->first, terminals,
                                                                        &reader->module->signals)},
                        NULL, NULL);
    }
}

/* ---- Instances ---- */

bool is_interface(const struct unit *unit, const char *name)
{
    return port_called(unit, base_of(name)) && !declaration_of(unit, base_of(name));
}

/* NULL if the port is open. */
static struct expression *connection_of(const struct module_use *use, const char *port,
                                        const struct table *signals)
{
    const struct net *declared = port_called(use->unit, port);
    bool has_wildcard = false;

    EACH (argument, use->arguments) {
        if (argument->name
                ? same(identifier(argument->name), port)
                : declared && (size_t)(argument - use->arguments.at) == declared->identity)
            return expression_of(argument, signals);
        has_wildcard |= argument->name && is(argument->name, "*");
    }
    return has_wildcard && (!signals || table_get(signals, port)) ? whole_signal(port) : NULL;
}

static void read_use(struct reader *reader, const struct instance *instance,
                     const struct token *opening, struct module_item *item)
{
    struct module_use *use = NEW(struct module_use);
    const struct token *name = opening == instance->connections ? instance->name : opening - 1;

    *use = (struct module_use){
        instance->unit, identifier(name), NULL, arguments_in(opening), item, {0}};
    if (is(name + 1, "[")) {
        use->range = NEW(struct expression);
        use->range->select = name + 1;
    }
    PUSH(reader->module->uses, use);
    EACH (port, use->unit->ports) {
        struct expression *target =
            port->direction == NET_INPUT && !is_interface(use->unit, port->name)
                ? NULL
                : connection_of(use, port->name, NULL);

        if (target)
            add_drivers(reader,
                        (struct signal_driver){
                            DRIVER_INSTANCE, .at = target->first ? target->first : name,
                            .item = item, .target = target, .use = use, .port = port->name},
                        NULL, NULL);
    }
}

static const struct cell_port *port_of_cell(const struct cell_model *model, argument_list arguments,
                                            const struct argument *argument)
{
    const size_t position = (size_t)(argument - arguments.at);

    return argument->name                  ? cell_port_called(model, identifier(argument->name))
           : position < model->ports.count ? &model->ports.at[position]
                                           : NULL;
}

/* What is connected to an input with one of these names; or NULL. */
static struct expression *cell_input(const struct cell_model *model, argument_list arguments,
                                     const char *names, const struct table *signals)
{
    EACH (argument, arguments) {
        const struct cell_port *port = port_of_cell(model, arguments, argument);

        if (port && port->direction == NET_INPUT && is_one_of(lower_case(port->name), names))
            return expression_of(argument, signals);
    }
    return NULL;
}

/* NULL if the cell is no pad, and so is a line of its own. */
static struct expression *source_of_pad(const struct cell_model *model, argument_list arguments,
                                        const struct table *signals)
{
    struct expression *value = cell_input(model, arguments, PAD_INPUTS, signals);
    const struct expression *enable = cell_input(model, arguments, PAD_ENABLES, signals);
    const struct expression *disable = cell_input(model, arguments, PAD_DISABLES, signals);

    return !value    ? NULL
           : enable  ? choice_between(enable, value, NULL, signals)
           : disable ? choice_between(disable, NULL, value, signals)
                     : value;
}

/* Bits 3 and 2 of an iCE40 pad's PIN_TYPE are 10 only if its output has no register. */
static struct expression *pad_register(const struct argument *pin_type)
{
    const struct token_list test =
        tokenize(format("((%s) & 12) != 8", written(pin_type->first, pin_type->end)), (strings){0});

    return choice_between(&(struct expression){.first = test.first, .end = test.end}, NULL, NULL,
                          NULL);
}

static void read_cell(struct reader *reader, const struct instance *instance,
                      const struct token *opening, struct module_item *item)
{
    const struct table *signals = &reader->module->signals;
    const argument_list arguments = arguments_in(opening);
    const argument_list parameters = cell_parameter_called(instance->model, "PIN_TYPE")
                                         ? parameters_of(reader->module->unit, instance)
                                         : (argument_list){0};
    struct expression *is_registered = NULL;

    EACH (parameter, parameters)
        if (parameter->name && is(parameter->name, "PIN_TYPE") && parameter->first < parameter->end)
            is_registered = pad_register(parameter);
    EACH (argument, arguments) {
        const struct cell_port *port = port_of_cell(instance->model, arguments, argument);

        if (port && port->direction != NET_INPUT)
            add_drivers(reader,
                        (struct signal_driver){
                            DRIVER_CONTINUOUS, .at = opening, .item = item,
                            .target = expression_of(argument, NULL), .is_registered = is_registered,
                            .source = is_one_of(lower_case(port->name), PAD_OUTPUTS)
                                          ? source_of_pad(instance->model, arguments, signals)
                                          : NULL},
                        NULL, NULL);
    }
}

static void read_instances(struct reader *reader, bool of_cells)
{
    EACH (instance, reader->module->unit->instances) {
        if (of_cells ? !instance->model : !instance->unit || instance->model)
            continue;

        struct module_item *item = add_module_item(reader->module, instance->type,
                                                   find_at_same_depth(instance->type, ";"));

        for (const struct token *at = instance->connections; at; at = next_connections(at))
            (of_cells ? read_cell : read_use)(reader, instance, at, item);
    }
}

/* ---- Statements ---- */

static bool is_combinational(const struct module_item *item)
{
    const struct token *first = item->first;
    const bool has_list = is(first + 1, "@");

    if (!is_any(first, "always always_comb"))
        return false;
    /* An `always` that never waits is logic to a synthesiser, and is repaired to that. */
    for (const struct token *at = first + 1 + has_list; at < item->last; at++)
        if (is_any(at, "posedge negedge @ wait") || (!has_list && is(at, "#")))
            return false;
    return true;
}

/* As in `q <= q`, which leaves the value to whatever gave it. */
static bool only_holds(const struct write *write)
{
    const struct token *value = assigned_value(write);
    const ptrdiff_t length = write->sign - write->statement;

    if (write->semicolon - value != length)
        return false;
    for (ptrdiff_t i = 0; i < length; i++)
        if (!same(write->statement[i].text, value[i].text))
            return false;
    return true;
}

static void read_write(struct reader *reader, struct module_item *item, const struct write *write,
                       bool is_in_logic)
{
    /* `n += 1` and `n++` have an operator between the target and the sign. */
    const struct token *target_end =
        is(write->statement, "{") ? after_brackets(write->statement) : write->end;
    const bool has_value = target_end == write->sign;

    if (has_value && only_holds(write))
        return;
    add_drivers(reader,
                (struct signal_driver){
                    DRIVER_STATEMENT, .at = write->statement, .item = item,
                    .target = parse_expression(write->statement, target_end, NULL),
                    .first = write->statement, .last = write->semicolon, .delay = write->sign + 1,
                    .delay_end = write->is_blocking ? NULL : assigned_value(write),
                    .is_blocking = write->is_blocking, .is_combinational = is_in_logic,
                    .is_in_loop = write->loop != NULL},
                has_value ? assigned_value(write) : NULL, write->semicolon);
}

/* A call writes the variables that it gives to the task's outputs. */
static void read_call(struct reader *reader, struct module_item *item, struct token *name)
{
    const struct unit *unit = reader->module->unit;
    const argument_list arguments = is(name + 1, "(") ? arguments_in(name + 1) : (argument_list){0};
    struct signal_driver *call = NEW(struct signal_driver);
    size_t position = 0;

    *call = (struct signal_driver){DRIVER_STATEMENT,
                                   .at = name,
                                   .item = item,
                                   .first = name,
                                   .last = find_at_same_depth(name, ";"),
                                   .is_blocking = true};
    PUSH(reader->module->calls, call);
    EACH (formal, unit->declarations) {
        if (formal->routine != table_get(&unit->tasks, name->text) || !*formal->direction ||
            position++ >= arguments.count || same(formal->direction, "input"))
            continue;

        struct signal_driver output = *call;

        output.target = expression_of(&arguments.at[position - 1], NULL);
        add_drivers(reader, output, NULL, NULL);
    }
}

/* `write` is a cursor in the module's writes, which are in the order of its text. */
static void read_statements(struct reader *reader, struct module_item *item, writes all,
                            size_t *write)
{
    const struct unit *unit = reader->module->unit;
    const bool is_in_logic = is_combinational(item);

    for (; *write < all.count && all.at[*write].statement <= item->last; ++*write)
        if (all.at[*write].statement > item->first &&
            (*write == 0 || all.at[*write].statement != all.at[*write - 1].statement))
            read_write(reader, item, &all.at[*write], is_in_logic);
    for (struct token *at = item->first; unit->tasks.count > 0 && at < item->last; at++)
        if (table_get(&unit->tasks, at->text) && is_any(at + 1, "( ;") &&
            !is_any(at - 1, "task automatic static disable ."))
            read_call(reader, item, at);
}

static void read_items(struct reader *reader)
{
    struct module_drivers *module = reader->module;
    const writes all = writes_and_member_writes_of(module->unit);
    size_t write = 0;

    for (const struct token *at = module->unit->body; at < module->unit->end;
         at = next_at_same_depth(at)) {
        if (is_any(at, "function task") && (is(at - 2, "import") || is(at - 3, "import")))
            continue;

        const struct token *last = is_any(at, PROCESSES) ? after_statement(at + 1) - 1
                                   : is_any(at, "task function")
                                       ? find_at_same_depth(at, "endtask endfunction")
                                   : is_any(at, "assign " LOGIC_GATES) ? find_at_same_depth(at, ";")
                                                                       : NULL;

        if (is(at, "assign"))
            read_assign(reader, add_module_item(module, at, last));
        else if (is_any(at, PROCESSES " task"))
            read_statements(reader, add_module_item(module, at, last), all, &write);
        else if (is_any(at, LOGIC_GATES))
            PUSH(reader->gates, add_module_item(module, at, last));
        at = last && last > at ? last : at;
    }
}

struct module_drivers *read_drivers(const struct unit *unit)
{
    struct module_drivers *module = NEW(struct module_drivers);
    struct reader reader = {.module = module};

    module->unit = unit;
    find_unprintable(module);
    EACH (port, unit->ports)
        signal_for(module, port->name);
    read_declared_nets(&reader);
    read_items(&reader);
    read_instances(&reader, false);
    read_instances(&reader, true);
    EACH (gates, reader.gates)
        read_gates(&reader, *gates);
    EACH (unread, reader.unread) {
        struct signal_driver *driver = unread->driver;

        driver->source = parse_expression(unread->first, unread->end, &module->signals);
    }
    return module;
}

/* ---- Members ---- */

/* A plain vector may be assigned to a struct, but has none. */
static bool may_have_members(const struct unit *unit, const char *name)
{
    const struct declaration *declaration = declaration_of(unit, base_of(name));

    return !declaration || has_named_type(declaration);
}

/* A signal that is driven by its own member would lead from `s.b` to `s.b.b`, and so on without
 * end. */
enum { DEEPEST_MEMBER = 16 };

/* NULL unless `whole` is a whole signal that has members. */
static struct expression *member_of(const struct unit *unit, const struct expression *whole,
                                    const char *suffix)
{
    if (!whole || whole->kind != EXPRESSION_SIGNAL || whole->select ||
        !may_have_members(unit, whole->name))
        return NULL;

    const char *name = format("%s%s", whole->name, suffix);

    if (split(name, ' ').count > DEEPEST_MEMBER)
        return NULL;

    struct expression *member = whole_signal(name);

    member->first = whole->first;
    member->end = whole->end;
    return member;
}

static void inherit(const struct unit *unit, struct signal_drivers *member, driver_list *to,
                    driver_list of_whole)
{
    const char *suffix = strrchr(member->name, ' ');

    EACH (whole, of_whole) {
        struct signal_driver *driver = NEW(struct signal_driver);

        *driver = **whole;
        driver->signal = member;
        driver->target = driver->part = whole_signal(member->name);
        driver->source =
            (*whole)->target == (*whole)->part ? member_of(unit, driver->source, suffix) : NULL;
        driver->number = 0;
        driver->copied = NULL;
        if (driver->use && !may_have_members(driver->use->unit, driver->port))
            driver->use = NULL;
        else if (driver->use)
            driver->port = format("%s%s", driver->port, suffix);
        PUSH(*to, driver);
    }
}

struct signal_drivers *drivers_of(struct module_drivers *module, const char *name)
{
    const char *suffix = strrchr(name, ' ');

    if (!suffix)
        return table_get(&module->signals, name);

    const struct signal_drivers *whole =
        drivers_of(module, copy_part(name, (size_t)(suffix - name)));
    struct signal_drivers *member = whole ? signal_for(module, name) : NULL;

    if (member && !member->has_inherited) {
        member->has_inherited = true;
        inherit(module->unit, member, &member->continuous, whole->continuous);
        inherit(module->unit, member, &member->statements, whole->statements);
    }
    return member;
}

const struct net *input_of(const struct module_drivers *module, const char *name)
{
    const struct net *port = port_called(module->unit, base_of(name));

    return port && port->direction == NET_INPUT && !is_interface(module->unit, name) ? port : NULL;
}

struct expression *source_of_input(const struct module_drivers *user, const struct module_use *use,
                                   const char *name)
{
    struct expression *whole = connection_of(use, base_of(name), &user->signals);

    return strchr(name, ' ') ? member_of(user->unit, whole, strchr(name, ' ')) : whole;
}
