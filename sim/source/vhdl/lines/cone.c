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

static void cross_output(struct cone *cone, struct vhdl_driver *driver, const struct token *port,
                         nearness near)
{
    cone->has_grown |= near != OUTSIDE && !driver->is_behind_pins;
    driver->is_behind_pins |= near != OUTSIDE;
    if (driver->instance->architecture)
        add_name(cone, port->text, near);
    else if (near == BEFORE_PIN)
        PUSH(cone->outputs, (struct foreign_output){driver->instance, port});
}

static void cross_instance(struct cone *cone, struct vhdl_driver *driver)
{
    const struct vhdl_instance *instance = driver->instance;
    /* In the Verilog any input may lie behind any output, as in a pad's buffer. */
    const nearness of_verilog = driver->is_behind_pins ? BEFORE_PIN : OUTSIDE;

    EACH (association, instance->port_map) {
        const struct vhdl_declaration *port = port_of(instance, association);

        if (port && same(port->mode, "in"))
            add_words(cone, association->actual, association->end,
                      instance->architecture ? nearness_of(cone, port->name) : of_verilog);
        else if (port)
            cross_output(cone, driver, port->name,
                         nearness_of(cone, declared_name(cone, association->actual)));
    }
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
            if ((*driver)->instance)
                cross_instance(&cone, *driver);
            EACH (statement, (*driver)->statements)
                cross_statement(&cone, *statement);
        }
    } while (cone.has_grown);
    return cone.outputs;
}
