/* Finds what lies between the pins and the first registers behind them. Only that is instrumented,
 * so the copy is hardly larger or slower than the design. */
#include "source/origins/shadows.h"

#include "source/statements.h"
#include "source/verilog_index.h"

/* A signal that is still to be looked at. */
struct lead {
    struct module_drivers *module;
    struct signal_drivers *signal;
    int logic_left;
};

struct cone {
    struct shadows *shadows;
    LIST(struct lead) leads;
};

struct shadows *shadows_for(const struct design *design, strings foreign_files)
{
    struct shadows *shadows = NEW(struct shadows);

    *shadows = (struct shadows){.outline = design->verilog->outline,
                                .top = design->verilog->top,
                                .foreign_files = foreign_files,
                                .records = TOP_RECORD};
    shadows->overrides = find_overrides(shadows->outline, &shadows->records);
    return shadows;
}

const struct design *design_with_shadows(const struct design *design, struct shadows *shadows)
{
    struct design *copy = NEW(struct design);

    *copy = *design;
    copy->verilog = NEW(struct verilog_index);
    *copy->verilog = *design->verilog;
    copy->verilog->shadows = shadows;
    return copy;
}

bool is_foreign(const struct shadows *shadows, const struct unit *unit)
{
    return contains(shadows->foreign_files, unit->origin->path);
}

static struct module_drivers *module_for(struct shadows *shadows, const struct unit *unit)
{
    struct module_drivers *module = table_get(&shadows->modules, unit->name);

    if (!module) {
        table_put(&shadows->modules, unit->name, module = read_drivers(unit));
        PUSH(shadows->module_list, module);
    }
    return module;
}

static void add_lead(struct cone *cone, struct module_drivers *module, const char *name,
                     int logic_left)
{
    struct signal_drivers *signal = drivers_of(module, name);

    if (signal && signal->logic_left <= logic_left) {
        signal->logic_left = logic_left + 1;
        PUSH(cone->leads, (struct lead){module, signal, logic_left});
    }
}

static void record(struct cone *cone, struct module_item *item, struct expression *expression)
{
    if (expression->record)
        return;
    expression->record = ++cone->shadows->records;
    PUSH(item->recorded, expression);
}

static void record_target(struct cone *cone, struct module_item *item, struct expression *target)
{
    record(cone, item, target);
    EACH (part, target->parts)
        record_target(cone, item, *part);
}

static void record_source(struct cone *cone, struct lead lead, struct module_item *item,
                          struct expression *source)
{
    if (source->kind == EXPRESSION_SIGNAL || source->kind == EXPRESSION_CHOICE)
        record(cone, item, source);
    if (source->kind == EXPRESSION_SIGNAL)
        add_lead(cone, lead.module, source->name, lead.logic_left);
    EACH (part, source->parts) {
        if (source->kind == EXPRESSION_CONCATENATION)
            record(cone, item, *part);
        record_source(cone, lead, item, *part);
    }
    if (--lead.logic_left >= 0)
        EACH (operand, source->operands)
            record_source(cone, lead, item, *operand);
}

/* ---- Variables ---- */

/* Whether a snapshot shows what the statement read when it last ran. Outside its block, the block's
 * own variables cannot be named, and a loop's counter has moved on. */
static bool can_be_read_again(const struct module_drivers *module,
                              const struct signal_driver *statement)
{
    const struct module_item *item = statement->item;

    if (!statement->is_combinational || statement->is_in_loop || !statement->source)
        return false;
    for (const struct token *at = item->first; at < item->last; at++)
        if (is_any(at, "parameter localparam typedef"))
            return false;
    for (const struct token *at = statement->first; at < statement->last; at++) {
        const struct signal_drivers *read =
            at >= statement->source->first ? table_get(&module->signals, identifier(at)) : NULL;

        for (const struct declaration *each = declaration_of(module->unit, identifier(at)); each;
             each = each->namesake)
            if (each->name > item->first && each->name < item->last)
                return false;
        for (size_t i = 0; read && i < read->statements.count; i++)
            if (read->statements.at[i]->item == item && read->statements.at[i]->at >= statement->at)
                return false;
    }
    return true;
}

static bool is_copy_of(const struct signal_driver *statement, const struct signal_drivers *variable)
{
    const struct expression *source = statement->source;

    return source && source->kind == EXPRESSION_SIGNAL && same(source->name, variable->name);
}

/* Whether a copy is only a link in a chain. It is so if it takes a variable that its own block has
 * just written, or if a register takes its next value from logic, or if that logic keeps the
 * register's value. A copy from one register to another is a step of its own, a clock later. And
 * two blocks of logic never read each other's shadows, which could make them wake each other for
 * ever. */
static bool hands_on_origin(const struct signal_drivers *copied,
                            const struct signal_driver *statement)
{
    bool is_link = false;

    EACH (each, copied->statements) {
        const struct signal_driver *write = *each;

        if (write->item != statement->item && write->is_combinational &&
            statement->is_combinational)
            return false;
        is_link |= write->item == statement->item ? write->is_blocking
                   : statement->is_combinational  ? is_copy_of(write, statement->signal)
                                                  : write->is_combinational;
    }
    return is_link && !task_name(statement->item);
}

static int planes_for(const struct module_drivers *module, const struct signal_drivers *variable)
{
    const struct declaration *declaration = signal_called(module->unit, variable->name);
    bool has_parts = false;
    int planes = 0;

    EACH (statement, variable->statements)
        has_parts |= (*statement)->part->select != NULL;
    if (!has_parts || !declaration || !range_of(module->unit, declaration))
        return 0;
    EACH (statement, variable->statements)
        if (declaration->name > (*statement)->item->first &&
            declaration->name < (*statement)->item->last)
            return 0;
    while (variable->statements.count >> planes)
        planes++;
    return planes;
}

static void number_statement(struct shadows *shadows, struct signal_driver *statement)
{
    if (statement->number)
        return;
    PUSH(shadows->statements, statement);
    statement->number = (int)shadows->statements.count;
}

static void shadow_variable(struct cone *cone, struct module_drivers *module,
                            struct signal_drivers *variable)
{
    if (variable->record || variable->statements.count == 0 || variable->has_written_members)
        return;
    variable->record = ++cone->shadows->records;
    variable->planes = planes_for(module, variable);
    EACH (each, variable->statements) {
        struct signal_driver *statement = *each;
        const struct expression *source = statement->source;
        struct signal_drivers *copied =
            source && source->kind == EXPRESSION_SIGNAL && !variable->planes
                ? drivers_of(module, source->name)
                : NULL;

        number_statement(cone->shadows, statement);
        if (task_name(statement->item))
            EACH (call, module->calls)
                number_statement(cone->shadows, *call);
        if (copied && !copied->has_written_members && hands_on_origin(copied, statement) &&
            !planes_for(module, copied)) {
            statement->copied = copied;
            shadow_variable(cone, module, copied);
        }
    }
}

/* ---- Wires and ports ---- */

static void follow_input(struct cone *cone, struct lead lead, struct module_drivers *user)
{
    const char *port = lead.signal->name;

    EACH (each, user->uses) {
        struct module_use *use = *each;

        if (use->unit != lead.module->unit)
            continue;

        struct expression *source = table_get(&use->inputs, port);

        if (!source && (source = source_of_input(user, use, port)))
            table_put(&use->inputs, port, source);
        if (source && use->range)
            record(cone, use->item, source);
        if (source)
            record_source(cone, (struct lead){user, NULL, lead.logic_left}, use->item, source);
    }
}

static void follow_driver(struct cone *cone, struct lead lead, struct signal_driver *driver)
{
    record_target(cone, driver->item, driver->target);
    if (driver->is_registered)
        record(cone, driver->item, driver->is_registered);
    if (driver->use && driver->use->range)
        record(cone, driver->item, driver->use->range);
    if (driver->source)
        record_source(cone, lead, driver->item, driver->source);
    if (driver->use && !is_foreign(cone->shadows, driver->use->unit))
        add_lead(cone, module_for(cone->shadows, driver->use->unit), driver->port, lead.logic_left);
}

static void follow_lead(struct cone *cone, struct lead lead)
{
    shadow_variable(cone, lead.module, lead.signal);
    EACH (override, cone->shadows->overrides)
        if (!lead.signal->range_record && override->select &&
            same(override->name, lead.signal->name))
            lead.signal->range_record = ++cone->shadows->records;
    EACH (driver, lead.signal->continuous)
        follow_driver(cone, lead, *driver);
    EACH (statement, lead.signal->statements)
        if (((*statement)->is_read_again = can_be_read_again(lead.module, *statement)))
            follow_driver(cone, lead, *statement);
}

/* A module's input may be reached before one of its users is, so all are tried again each time. */
static void follow_inputs(struct cone *cone)
{
    EACH (module, cone->shadows->module_list)
        for (size_t i = 0; i < (*module)->signal_list.count; i++) {
            struct signal_drivers *signal = (*module)->signal_list.at[i];

            if (signal->logic_left > 0 && input_of(*module, signal->name))
                EACH (user, cone->shadows->module_list)
                    follow_input(cone, (struct lead){*module, signal, signal->logic_left - 1},
                                 *user);
        }
}

void shadow_port(struct shadows *shadows, const char *module, const char *port)
{
    struct cone cone = {.shadows = shadows};

    EACH (unit, shadows->outline->units)
        if (module ? unit->used && same(unit->name, module) : unit == shadows->top)
            add_lead(&cone, module_for(shadows, unit), port, DEEPEST_LOGIC);
    while (cone.leads.count > 0) {
        follow_lead(&cone, cone.leads.at[--cone.leads.count]);
        if (cone.leads.count == 0)
            follow_inputs(&cone);
    }
}
