#include "source/vhdl/lines/cone.h"

typedef enum { OUTSIDE, BEFORE_REGISTER, BEFORE_PIN } nearness;

struct cone {
    const struct vhdl_objects *objects;
    struct table names[BEFORE_PIN + 1]; /* that are at least so near */
    foreign_outputs outputs;
    bool has_grown;
};

static nearness nearness_of(const struct cone *cone, const struct token *name)
{
    return table_get(&cone->names[BEFORE_PIN], name->text)        ? BEFORE_PIN
           : table_get(&cone->names[BEFORE_REGISTER], name->text) ? BEFORE_REGISTER
                                                                  : OUTSIDE;
}

static void add_name(struct cone *cone, const char *name, nearness near)
{
    cone->has_grown |= table_add(&cone->names[near], name);
}

/* Past any alias. */
static const struct token *declared_name(const struct cone *cone, const struct token *word)
{
    const struct vhdl_object *object = object_at(cone->objects, word);

    if (object && object->kind == OBJECT_ALIAS)
        object = part_at(&(struct vhdl_scope){.objects = cone->objects}, word).object;
    return object ? object->declaration.name : word;
}

static void add_words(struct cone *cone, const struct token *at, const struct token *end,
                      nearness near)
{
    for (; near != OUTSIDE && at < end; at++)
        if (at->kind == TOKEN_WORD)
            add_name(cone, declared_name(cone, at)->text, near);
}

static void cross_statement(struct cone *cone, const struct vhdl_statement *statement)
{
    EACH (each, statement->targets) {
        struct vhdl_target *target = *each;
        const struct vhdl_object *object = target->part.object;
        nearness near = nearness_of(cone, object->declaration.name);
        const bool is_register = target->is_clocked && object->kind != OBJECT_VARIABLE;

        if (is_register && near != BEFORE_PIN)
            near = OUTSIDE;
        target->is_shadowed |= near != OUTSIDE || target->is_passed;
        if (is_register && near == BEFORE_PIN)
            near = BEFORE_REGISTER;
        add_words(cone, statement->first, statement->end, near);
    }
}

static void cross_instance(struct cone *cone, const struct vhdl_instance *instance)
{
    EACH (association, instance->port_map) {
        const struct vhdl_declaration *port = port_of(instance, association);

        if (port && same(port->mode, "in"))
            add_words(cone, association->actual, association->end, nearness_of(cone, port->name));
        else if (port)
            add_name(cone, port->name->text,
                     nearness_of(cone, declared_name(cone, association->actual)));
    }
}

/* Any input may lie behind any output, as in a pad's buffer. */
static void cross_foreign_instance(struct cone *cone, const struct vhdl_instance *instance)
{
    const size_t known = cone->outputs.count;

    EACH (association, instance->port_map) {
        const struct vhdl_declaration *port = port_of(instance, association);

        if (port && !same(port->mode, "in") &&
            nearness_of(cone, declared_name(cone, association->actual)) == BEFORE_PIN)
            PUSH(cone->outputs, (struct foreign_output){instance, port->name});
    }
    EACH (association, instance->port_map)
        if (cone->outputs.count > known)
            add_words(cone, association->actual, association->end, BEFORE_PIN);
}

foreign_outputs choose_shadowed_targets(const struct vhdl_assignments *found, strings pins)
{
    struct cone cone = {.objects = found->objects};

    EACH (pin, pins)
        add_name(&cone, lower_case(*pin), BEFORE_PIN);
    do {
        cone.has_grown = false;
        cone.outputs.count = 0;
        EACH (driver, found->drivers) {
            const struct vhdl_instance *instance = (*driver)->instance;

            if (instance && instance->architecture)
                cross_instance(&cone, instance);
            else if (instance)
                cross_foreign_instance(&cone, instance);
            EACH (statement, (*driver)->statements)
                cross_statement(&cone, *statement);
        }
    } while (cone.has_grown);
    return cone.outputs;
}
