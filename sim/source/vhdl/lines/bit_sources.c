#include "source/vhdl/lines/bit_sources.h"

#include <string.h>

#include "source/vhdl/lines/watchers.h"

struct request {
    const struct watched_instant *instant;
    const struct vhdl_scope *scope;
    const struct vhdl_object *object;
    selectors bits;
    bit_sources found;
};

typedef LIST(const struct vhdl_scope *) vhdl_scopes;

/* The scope of each copy of a watcher in this instance. A generate statement makes none, or many.
 */
static vhdl_scopes copies_of(const struct request *request, const char *label)
{
    const struct vhdl_scope *scope = request->scope;
    const watcher_readings readings = readings_of(&request->instant->after, label);
    vhdl_scopes copies = {0};

    EACH (reading, readings) {
        if (!starts_with(reading->path, scope->path))
            continue;

        struct vhdl_scope *copy = NEW(struct vhdl_scope);

        *copy = *scope;
        copy->region = reading->path + strlen(scope->path);
        if (!request->object->is_in_generate || starts_with(copy->region, scope->region) ||
            starts_with(scope->region, copy->region))
            PUSH(copies, copy);
    }
    return copies;
}

/* Of the driver's targets, the narrowest that has the bits knows who last assigned them. Of two
 * that may have them, as `db(i)` and `db(0)`, the one whose shadow has moved is taken. */
static void add_best_target(struct request *request, const struct vhdl_scope *scope,
                            const struct vhdl_driver *driver)
{
    const struct watched_instant *instant = request->instant;
    struct bit_source best = {0};
    size_t arm_count = 0;

    EACH (each, driver->targets) {
        const struct vhdl_target *target = *each;

        if (target->part.object != request->object)
            continue;

        const char *label = label_of_target(instant->design, target);
        const struct bit_source source = {.scope = scope,
                                          .driver = driver,
                                          .target = target,
                                          .selectors = part_of_target(scope, target).selectors,
                                          .before = watched_value(&instant->before, label, scope),
                                          .after = watched_value(&instant->after, label, scope)};

        if (!may_overlap(source.selectors, request->bits))
            continue;
        arm_count += target->arm_count;
        if (source.after &&
            (!best.target || surely_covers(best.selectors, source.selectors) ||
             (!surely_covers(source.selectors, best.selectors) && source.before != source.after)))
            best = source;
    }
    best.arm_count = arm_count;
    if (best.target)
        PUSH(request->found, best);
}

static void add_targets(struct request *request, const struct vhdl_driver *driver)
{
    vhdl_scopes copies = {0};

    EACH (target, driver->targets)
        if (copies.count == 0 && (*target)->part.object == request->object)
            copies = copies_of(request, label_of_target(request->instant->design, *target));
    EACH (copy, copies)
        add_best_target(request, *copy, driver);
}

static void add_outputs(struct request *request, const struct vhdl_driver *driver)
{
    EACH (association, driver->instance->port_map) {
        const struct vhdl_declaration *port = port_of(driver->instance, association);

        if (!port || same(port->mode, "in") ||
            part_at(request->scope, association->actual).object != request->object)
            continue;

        const vhdl_scopes copies =
            copies_of(request, label_of_instance(request->instant->design, driver));

        EACH (copy, copies)
            if (may_overlap(part_at(*copy, association->actual).selectors, request->bits))
                PUSH(request->found, (struct bit_source){.scope = *copy,
                                                         .driver = driver,
                                                         .association = association});
    }
}

bit_sources sources_of_bits(const struct watched_instant *instant, const struct vhdl_scope *scope,
                            const struct vhdl_object *object, selectors bits)
{
    struct request request = {instant, scope, object, bits, {0}};

    EACH (driver, instant->design->assignments->drivers) {
        if ((*driver)->architecture != scope->architecture)
            continue;
        if ((*driver)->instance)
            add_outputs(&request, *driver);
        else
            add_targets(&request, *driver);
    }
    return request.found;
}
