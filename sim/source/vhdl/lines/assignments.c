#include "source/vhdl/lines/assignments.h"

#include "source/vhdl/port_edits.h"
#include "source/vhdl/statements.h"

/* The statements of one driver, as they are being read. */
struct reader {
    struct vhdl_assignments *found;
    struct vhdl_driver *driver;
    struct vhdl_driver *process; /* the driver itself, or the one that declares the procedure */
    bool is_clocked;
};

struct object_part part_of_target(const struct vhdl_scope *scope, const struct vhdl_target *target)
{
    struct object_part part = part_at(scope, target->names.at[0]);

    for (size_t i = 1; i < target->names.count; i++)
        part = selected_further(scope, part, target->names.at[i]);
    return part;
}

static struct vhdl_driver *add_driver(struct vhdl_assignments *found, struct vhdl_driver value)
{
    struct vhdl_driver *driver = NEW(struct vhdl_driver);

    *driver = value;
    driver->number = found->drivers.count;
    PUSH(found->drivers, driver);
    return driver;
}

static bool is_signal_parameter(const struct vhdl_declaration *parameter)
{
    const struct token *first = parameter->name;

    while (is(first - 1, ","))
        first -= 2;
    return is(first - 1, "signal");
}

/* NULL for what lives only as long as one call. */
static struct vhdl_driver *owner_of(const struct reader *reader, const struct vhdl_object *object)
{
    if (!object || !object->subprogram)
        return object ? reader->process : NULL;
    return object->subprogram == reader->driver->procedure && object->kind == OBJECT_PARAMETER &&
                   is_signal_parameter(&object->declaration)
               ? reader->driver
               : NULL;
}

/* `formal` is the callee's target that `name` is passed for, or NULL. The result may be NULL. */
static struct vhdl_target *target_for(const struct reader *reader, const struct token *name,
                                      const struct vhdl_target *formal)
{
    struct vhdl_target *target = NEW(struct vhdl_target);

    PUSH(target->names, name);
    for (size_t i = 0; formal && i < formal->names.count; i++)
        PUSH(target->names, formal->names.at[i]);
    target->part = part_of_target(&(struct vhdl_scope){.objects = reader->found->objects}, target);

    struct vhdl_driver *owner = owner_of(reader, target->part.object);
    const selectors own = target->part.selectors;

    if (!owner)
        return NULL;
    EACH (each, owner->targets) {
        const struct object_part *known = &(*each)->part;

        if (known->object == target->part.object && surely_covers(known->selectors, own) &&
            surely_covers(own, known->selectors))
            return *each;
    }
    target->number = reader->found->targets.count;
    target->driver = owner;
    target->is_passed = owner->procedure != NULL;
    PUSH(owner->targets, target);
    PUSH(reader->found->targets, target);
    return target;
}

static void add_target(const struct reader *reader, struct vhdl_statement *statement,
                       const struct token *name, const struct vhdl_target *formal)
{
    struct vhdl_target *target = target_for(reader, name, formal);

    if (!target)
        return;
    target->arm_count += formal ? formal->arm_count : statement->arms.count;
    target->is_clocked |= reader->is_clocked;
    target->is_passed |= formal != NULL;
    PUSH(statement->targets, target);
}

static void add_arm(const struct reader *reader, struct vhdl_statement *statement,
                    struct vhdl_arm value)
{
    struct vhdl_arm *arm = NEW(struct vhdl_arm);

    *arm = value;
    arm->number = reader->found->arms.count + 1;
    arm->statement = statement;
    PUSH(statement->arms, arm);
    PUSH(reader->found->arms, arm);
}

static void read_assignment(const struct reader *reader, struct vhdl_statement *statement,
                            const struct token *name, const struct token *sign)
{
    const char *separators = is(statement->first, "with") ? ", ;" : "else ;";
    const struct token *value = sign + 1 + is(sign + 1, "guarded");
    const bool has_choice = is(next_of(value, "when ;"), "when");
    const associations elements = associations_at(name);

    value = is(value, "reject") ? next_of(value, "inertial ;") : value;
    value += is_any(value, "transport inertial");
    while (value < statement->end) {
        const struct token *end = next_of(value, "when ;");

        add_arm(reader, statement,
                (struct vhdl_arm){.name = name,
                                  .value = value,
                                  .end = end,
                                  .line = has_choice ? value->line : name->line});
        value = next_of(end, separators) + 1;
    }
    /* A statement that is cut off before its value assigns nothing. */
    if (statement->arms.count == 0)
        return;
    if (elements.count == 0)
        add_target(reader, statement, name, NULL);
    EACH (element, elements)
        add_target(reader, statement, element->actual, NULL);
}

static void read_statements(struct reader reader, const struct token *begin);

/* The nearest procedure with that name, or NULL. Sets `count` to how many its region has; all
 * packages count as one. */
static const struct vhdl_subprogram *procedure_called(const struct vhdl_objects *objects,
                                                      const struct token *name, size_t *count)
{
    const struct vhdl_subprogram *found = NULL;

    EACH (each, objects->subprograms) {
        const struct vhdl_region region = (*each)->region;

        if (!is((*each)->head, "procedure") || !is((*each)->head + 1, name->text) ||
            (region.first ? !is_in_region(region, name) : found && found->region.first))
            continue;
        *count = found && found->region.first == region.first ? *count + 1 : 1;
        found = *each;
    }
    return found;
}

static struct vhdl_driver *driver_of(const struct reader *caller,
                                     const struct vhdl_subprogram *procedure)
{
    struct vhdl_driver *process = caller->process;

    EACH (driver, caller->found->drivers)
        if ((*driver)->procedure == procedure)
            return *driver;

    const bool is_local =
        process &&
        is_in_region((struct vhdl_region){process->before, process->end}, procedure->head);
    struct vhdl_driver *driver =
        add_driver(caller->found, (struct vhdl_driver){.procedure = procedure});

    read_statements(
        (struct reader){caller->found, driver, is_local ? process : NULL, caller->is_clocked},
        procedure->begin);
    return driver;
}

static const struct token *actual_for(associations actuals, declarations formals,
                                      const struct token *formal)
{
    EACH (actual, actuals)
        if (formal_of(actual, formals) && is(formal_of(actual, formals)->name, formal->text))
            return actual->actual;
    return formal;
}

/* Which of several procedures with one name is meant depends on types. Then, and for a variable,
 * the call itself stands for the assignments. */
static void read_call(const struct reader *reader, struct vhdl_statement *statement)
{
    const struct token *name = statement->first;
    size_t count = 0;

    while (is(name + 1, "."))
        name += 2;

    const struct vhdl_subprogram *procedure =
        procedure_called(reader->found->objects, name, &count);
    const associations actuals = associations_at(name + 1);

    if (!procedure)
        return;
    add_arm(reader, statement, (struct vhdl_arm){.name = name, .line = name->line});
    if (count == 1 && procedure != reader->driver->procedure) {
        statement->callee = driver_of(reader, procedure);
        EACH (formal, statement->callee->targets)
            add_target(reader, statement,
                       actual_for(actuals, procedure->parameters, (*formal)->names.at[0]), *formal);
    }
    EACH (formal, procedure->parameters)
        if (!same(formal->mode, "in") && !(statement->callee && is_signal_parameter(formal)))
            add_target(reader, statement, actual_for(actuals, procedure->parameters, formal->name),
                       NULL);
}

static void read_statement(const struct reader *reader, struct token *first)
{
    struct vhdl_statement *statement = NEW(struct vhdl_statement);
    const struct token *name = is(first, "with") ? next_of(first, "select ;") + 1 : first;

    name += is(name, "?");

    const struct token *sign = is(name, "(") ? after_brackets(name) : end_of_name(name);

    *statement = (struct vhdl_statement){
        .before = first - (is(first - 1, ":") ? 3 : 1), .first = first, .end = next_of(first, ";")};
    if (is_any(first, "assert report return wait exit next null"))
        return;
    if (is_any(sign, "<= :="))
        read_assignment(reader, statement, name, sign);
    else
        read_call(reader, statement);
    if (statement->targets.count > 0 || statement->callee)
        PUSH(reader->driver->statements, statement);
}

static void read_statements(struct reader reader, const struct token *begin)
{
    const bool is_all_clocked = reader.is_clocked;
    const struct token *unclocked = begin;

    for (struct token *at = next_simple_statement(begin + 1);
         at->kind != TOKEN_END && !is(at, "end");
         at = next_simple_statement(next_of(at, ";") + 1)) {
        while (unclocked < at)
            unclocked = next_unclocked(unclocked);
        reader.is_clocked = is_all_clocked || unclocked != at;
        read_statement(&reader, at);
    }
}

/* ---- Concurrent statements ---- */

/* `map` is the `port` of its `port map`. */
static const struct vhdl_instance *instance_at(const struct vhdl_library *library,
                                               const struct vhdl_unit *architecture,
                                               const struct token *label, const struct token *map)
{
    struct vhdl_instance *instance = NEW(struct vhdl_instance);
    const struct token *type = instantiated(map), *generic = next_of(type, "generic port");
    const struct vhdl_unit *entity = vhdl_entity(library, type->text);
    const struct token *component =
        is(label + 2, "entity") ? NULL : component_in(library, architecture, type->text);
    const struct token *head = component ? component : entity ? entity->head : NULL;

    *instance =
        (struct vhdl_instance){.label = label, .type = type, .port_map = associations_at(map + 2)};
    if (is(generic, "generic"))
        instance->generic_map = associations_at(generic + 2);
    if (head) {
        instance->generics = interface_list(head, "generic");
        instance->ports = interface_list(head, "port");
    }
    instance->architecture = entity ? vhdl_architecture(library, entity) : NULL;
    EACH (unit, library->units)
        if (is(type + 1, "(") && is_used_architecture(unit) && is(unit->name, type->text) &&
            is(unit->head + 1, type[2].text))
            instance->architecture = unit;
    return instance;
}

/* Returns its last token. */
static struct token *read_concurrent(struct vhdl_assignments *found,
                                     const struct vhdl_unit *architecture, struct token *start,
                                     struct token *first)
{
    const bool is_process = is(first, "process");
    struct token *closing = is_process ? next_of(first + 1, "process") : first;
    struct vhdl_driver *driver =
        add_driver(found, (struct vhdl_driver){.architecture = architecture,
                                               .before = start - 1,
                                               .end = next_of(closing, ";")});
    const struct vhdl_process process = {first, is_process ? own_begin(first) : NULL, closing - 1};
    const struct token *map = next_of(first, "port ;");

    if (is_process)
        read_statements((struct reader){found, driver, driver,
                                        !is_like_list(&process) || implied_clock(&process)},
                        process.begin);
    else if (instantiated(map))
        driver->instance = instance_at(found->objects->library, architecture, start, map);
    else
        read_statement(
            &(struct reader){found, driver, driver, next_clock(first, driver->end) != NULL}, first);
    return driver->end;
}

static bool starts_declaration(const struct token *at)
{
    return is_any(at, "signal constant shared type subtype alias attribute component function pure "
                      "impure procedure file use for");
}

static void read_architecture(struct vhdl_assignments *found, const struct vhdl_unit *architecture)
{
    for (struct token *at = own_begin(architecture->head); at < architecture->end; at++) {
        struct token *first = at + (is(at + 1, ":") ? 2 : 0);

        first += is(first, "postponed");
        if (is(first, "block") || starts_declaration(at))
            at = own_begin(at);
        else if (is_any(first, "for if elsif else case"))
            at = next_of(first, "generate");
        else if (is_any(first, "when end"))
            at = next_of(first, "=> ;");
        else if (!is(first, "begin"))
            at = read_concurrent(found, architecture, at, first);
    }
}

struct vhdl_assignments *find_assignments(const struct vhdl_library *library)
{
    struct vhdl_assignments *found = NEW(struct vhdl_assignments);

    found->objects = find_objects(library);
    EACH (unit, library->units)
        if (is_used_architecture(unit))
            read_architecture(found, unit);
    /* One that nothing calls must still fit those that it calls. */
    EACH (each, found->objects->subprograms) {
        size_t count = 0;

        if (procedure_called(found->objects, (*each)->head + 1, &count) == *each && count == 1)
            driver_of(&(struct reader){.found = found}, *each);
    }
    return found;
}
