/* A shadow tells which arm last gave a target its value. If that arm only copies another signal,
 * the search goes on there, until it meets a register. So of
 *
 *     lcd_e <= not strobe_n;          -- passed over
 *     strobe_n <= strobe_next;        -- at the clock's edge: named
 *     strobe_next <= '0';             -- the arm that was chosen just before that edge: named
 *
 * the first is only named if nothing is found behind it. */
#include "engine/ghdl/origins.h"

#include <string.h>

#include "engine/ghdl/watchers.h"
#include "source/vhdl/lines/operands.h"
#include "source/vhdl/statements.h"

/* This ends the search in a loop of logic. */
enum { MAX_STEPS = 512 };
/* A register with one arm beside its reset makes no choice, so the logic before it has made it. */
enum { PLAIN_REGISTER_ARMS = 2 };

/* What is known of the bits in hand. */
typedef enum {
    MOVED,
    MAY_HAVE_MOVED, /* it takes another arm than before to show that they did */
    SAMPLED         /* by a register, which has moved; so they count as they were before */
} motion;

struct search {
    const struct vhdl_origin_search *request;
    const struct shadowed_design *design;
    struct table before, after; /* as read_watchers gives them */
    bool is_edge;
    int steps;
};

struct bits {
    const struct vhdl_object *object;
    selectors selectors;
    const struct token *reader; /* the word that reads them, or NULL */
};

/* One driver of the bits: a target, or an output of an instance. */
struct source {
    const struct vhdl_scope *scope;
    const struct vhdl_driver *driver;
    const struct association *association;
    const struct vhdl_target *target;
    selectors selectors;  /* the target's */
    size_t before, after; /* its shadow */
    size_t arm_count;     /* of all the driver's targets that have those bits */
};

typedef LIST(struct source) sources;

static source_lines follow_bits(struct search *search, const struct vhdl_scope *scope,
                                struct bits bits, motion motion);

static void add_lines(source_lines *to, source_lines more)
{
    EACH (line, more)
        PUSH(*to, *line);
}

/* ---- Expressions ---- */

/* Logic does not say which of its inputs has moved, unless it has only one. */
static source_lines follow_logic(struct search *search, const struct vhdl_scope *scope,
                                 const struct token *first, const struct token *end, motion motion)
{
    LIST(struct bits) inputs = {0};
    struct table names = {0};
    source_lines found = {0};

    for (const struct token *at = first; at < end; at++)
        if (names_varying(scope, at) && !is_any(at + 1, "' =>") &&
            table_add(&names, lower_case(phrase(at, end_of_name(at))))) {
            const struct object_part part = part_at(scope, at);

            PUSH(inputs, (struct bits){part.object, part.selectors, at});
        }
    EACH (input, inputs)
        if (search->is_edge && motion != SAMPLED)
            add_lines(&found, follow_bits(search, scope, *input,
                                          inputs.count == 1 ? motion : MAY_HAVE_MOVED));
    return found;
}

static source_lines follow_operand(struct search *search, const struct vhdl_scope *scope,
                                   struct operand operand, motion motion)
{
    if (!is_plain_copy(scope, operand))
        return follow_logic(search, scope, operand.first, operand.end, motion);

    const struct object_part part = part_at(scope, operand.first);

    return follow_bits(
        search, scope,
        (struct bits){part.object, within_object(&part, operand.bits), operand.first}, motion);
}

/* What has made a `when` or a `select` choose another arm. */
static source_lines follow_choice(struct search *search, const struct vhdl_scope *scope,
                                  const struct vhdl_statement *statement)
{
    source_lines found = {0};
    size_t conditions = 0;

    if (is(statement->first, "with"))
        return follow_logic(search, scope, statement->first, statement->arms.at[0]->name, MOVED);
    EACH (arm, statement->arms)
        conditions += is((*arm)->end, "when");
    EACH (arm, statement->arms)
        if (is((*arm)->end, "when"))
            add_lines(&found,
                      follow_logic(search, scope, (*arm)->end, next_of((*arm)->end, "else ;"),
                                   conditions == 1 ? MOVED : MAY_HAVE_MOVED));
    return found;
}

/* ---- Assignments ---- */

static const struct vhdl_arm *arm_numbered(const struct search *search, size_t number)
{
    const struct vhdl_assignments *all = search->design->assignments;

    return number >= 1 && number <= all->arms.count ? all->arms.at[number - 1] : NULL;
}

static struct source_line line_of(const struct search *search, const struct vhdl_arm *arm,
                                  struct bits bits)
{
    return (struct source_line){
        spelling(bits.object->declaration.name),
        search->design->assignments->objects->library->paths.at[arm->name->file], arm->line};
}

/* The part of the arm's value that gives the bits. It is empty if the arm assigns them under
 * another name, as a procedure does. */
static struct operand operand_of(const struct vhdl_scope *scope, const struct vhdl_arm *arm,
                                 struct bits bits)
{
    const struct object_part target = part_at(scope, arm->name);

    if (!arm->value || target.object != bits.object)
        return (struct operand){arm->name - 1, arm->name - 1, {0}};
    return innermost_operand(scope,
                             (struct operand){arm->value, next_of(arm->value, "after when , ;"),
                                              relative_to(&target, bits.selectors)});
}

static source_lines follow_arm(struct search *search, const struct source *source, struct bits bits,
                               motion motion)
{
    const bool is_variable = bits.object->kind == OBJECT_VARIABLE;
    const bool is_clocked = source->target->is_clocked;
    const size_t shadow = motion == SAMPLED && !is_clocked ? source->before : source->after;
    const struct vhdl_arm *arm = arm_numbered(search, shadow % CALL_FACTOR);
    const struct vhdl_arm *call = arm_numbered(search, shadow / CALL_FACTOR);
    const bool is_new = search->is_edge && source->before != source->after;
    source_lines found = {0}, behind = {0};

    if (!arm || (is_clocked && !is_variable && motion == SAMPLED) ||
        (is_clocked && motion == MAY_HAVE_MOVED && !is_new))
        return found;
    /* A variable that is assigned further down had another value when it was read. */
    if (is_variable && !call && bits.reader && arm->name > bits.reader)
        return found;

    const struct vhdl_scope *scope = source->scope;
    const struct operand operand = operand_of(scope, arm, bits);
    const bool is_copy = operand.first < operand.end && is_plain_copy(scope, operand);
    const bool is_wire = is_copy && source->arm_count == 1;
    bool is_named = true;

    if (is_clocked && motion != SAMPLED) {
        if (search->is_edge && source->arm_count <= PLAIN_REGISTER_ARMS)
            behind = follow_operand(search, scope, operand, SAMPLED);
    } else if (motion == SAMPLED) {
        behind = follow_operand(search, scope, operand, SAMPLED);
        is_named = !is_wire;
    } else if (is_new) {
        behind = arm->value ? follow_choice(search, scope, arm->statement) : behind;
        add_lines(&behind, follow_operand(search, scope, operand, MAY_HAVE_MOVED));
    } else {
        behind = follow_operand(search, scope, operand, motion);
        is_named = behind.count == 0 ? motion == MOVED : search->is_edge ? !is_copy : !is_wire;
    }
    if (is_named)
        PUSH(found, line_of(search, arm, bits));
    if (is_named && call)
        PUSH(found, line_of(search, call, bits));
    add_lines(&found, behind);
    return found;
}

/* ---- Instances ---- */

static struct vhdl_scope *scope_inside(const struct vhdl_scope *outer,
                                       const struct vhdl_instance *instance)
{
    struct vhdl_scope *inner = NEW(struct vhdl_scope);
    const char separator = outer->path[strlen(outer->path) - 1];

    *inner = (struct vhdl_scope){
        .objects = outer->objects,
        .architecture = instance->architecture,
        .outer = outer,
        .instance = instance,
        .path = format("%s%s%s%c", outer->path, outer->region, instance->label->text, separator),
        .region = ""};
    return inner;
}

/* The part of the port that the association joins. */
static struct object_part formal_part(const struct vhdl_scope *inner,
                                      const struct association *association)
{
    const struct vhdl_declaration *port = port_of(inner->instance, association);
    const struct object_part whole = {.mark = port->type};

    return association->first != association->actual && is(association->first, port->name->text)
               ? selected_further(inner, whole, association->first)
               : whole;
}

static source_lines follow_output(struct search *search, const struct source *source,
                                  struct bits bits, motion motion)
{
    const struct vhdl_scope *inner = scope_inside(source->scope, source->driver->instance);
    const struct token *port = port_of(inner->instance, source->association)->name;
    const struct object_part actual = part_at(source->scope, source->association->actual);
    const struct object_part formal = formal_part(inner, source->association);
    const selectors in_port = within_object(&formal, relative_to(&actual, bits.selectors));
    source_lines found = {0};

    if (inner->architecture)
        return follow_bits(
            search, inner,
            (struct bits){object_of_architecture(inner->objects, inner->architecture, port->text),
                          in_port, NULL},
            motion);
    if (motion == MOVED && search->request->foreign)
        search->request->foreign(search->request->context,
                                 copy_part(inner->path, strlen(inner->path) - 1), spelling(port),
                                 in_port.count > 0 ? (int)in_port.at[0].low : 0, &found);
    return found;
}

static source_lines follow_input(struct search *search, const struct vhdl_scope *scope,
                                 struct bits bits, motion motion)
{
    source_lines found = {0};

    EACH (association, scope->instance->port_map) {
        const struct vhdl_declaration *port = port_of(scope->instance, association);

        if (!port || !is(port->name, bits.object->declaration.name->text))
            continue;

        const struct object_part formal = formal_part(scope, association);
        const struct operand actual = {association->actual, association->end,
                                       relative_to(&formal, bits.selectors)};

        if (may_overlap(formal.selectors, bits.selectors))
            add_lines(&found, follow_operand(search, scope->outer,
                                             innermost_operand(scope->outer, actual), motion));
    }
    return found;
}

/* ---- Drivers ---- */

/* The scope of each copy of a watcher in this instance; a generate statement makes several. */
typedef LIST(const struct vhdl_scope *) scopes;

static scopes scopes_of(const struct search *search, const struct vhdl_scope *scope,
                        const char *label, const struct vhdl_object *object)
{
    const watcher_readings *readings = table_get(&search->after, label);
    scopes found = {0};

    for (size_t i = 0; readings && i < readings->count; i++) {
        if (!starts_with(readings->at[i].path, scope->path))
            continue;

        struct vhdl_scope *inner = NEW(struct vhdl_scope);

        *inner = *scope;
        inner->region = readings->at[i].path + strlen(scope->path);
        if (!object->is_in_generate || starts_with(inner->region, scope->region) ||
            starts_with(scope->region, inner->region))
            PUSH(found, inner);
    }
    return found;
}

static size_t shadow_in(const struct table *snapshot, const struct vhdl_scope *scope,
                        const char *label)
{
    const watcher_readings *readings = table_get(snapshot, label);
    const char *path = format("%s%s", scope->path, scope->region);

    for (size_t i = 0; readings && i < readings->count; i++)
        if (same(readings->at[i].path, path))
            return readings->at[i].value;
    return 0;
}

/* Of the driver's targets, the narrowest that has the bits knows who last assigned them. */
static struct source source_in(const struct search *search, const struct vhdl_scope *scope,
                               const struct vhdl_driver *driver, struct bits bits)
{
    struct source best = {0};
    size_t arm_count = 0;

    EACH (each, driver->targets) {
        const struct vhdl_target *target = *each;

        if (target->part.object != bits.object)
            continue;

        const char *label = label_of_target(search->design, target);
        const struct source source = {.scope = scope,
                                      .driver = driver,
                                      .target = target,
                                      .selectors = part_of_target(scope, target).selectors,
                                      .before = shadow_in(&search->before, scope, label),
                                      .after = shadow_in(&search->after, scope, label)};

        if (!may_overlap(source.selectors, bits.selectors))
            continue;
        arm_count += target->arm_count;
        if ((source.after || source.before) &&
            (!best.target || surely_covers(best.selectors, source.selectors) ||
             (!surely_covers(source.selectors, best.selectors) && source.before != source.after)))
            best = source;
    }
    best.arm_count = arm_count;
    return best;
}

static void add_targets(sources *to, const struct search *search, const struct vhdl_scope *scope,
                        const struct vhdl_driver *driver, struct bits bits)
{
    struct vhdl_target *const *target = driver->targets.at, *const *end =
                                                                target + driver->targets.count;

    while (target < end && !((*target)->is_shadowed && (*target)->part.object == bits.object))
        target++;
    if (target == end)
        return;

    const scopes copies =
        scopes_of(search, scope, label_of_target(search->design, *target), bits.object);

    EACH (copy, copies) {
        const struct source source = source_in(search, *copy, driver, bits);

        if (source.target)
            PUSH(*to, source);
    }
}

static void add_outputs(sources *to, const struct search *search, const struct vhdl_scope *scope,
                        const struct vhdl_driver *driver, struct bits bits)
{
    EACH (association, driver->instance->port_map) {
        const struct vhdl_declaration *port = port_of(driver->instance, association);

        if (!port || same(port->mode, "in") ||
            part_at(scope, association->actual).object != bits.object)
            continue;

        const scopes copies =
            scopes_of(search, scope, label_of_instance(search->design, driver), bits.object);

        EACH (copy, copies)
            if (may_overlap(part_at(*copy, association->actual).selectors, bits.selectors))
                PUSH(*to,
                     (struct source){.scope = *copy, .driver = driver, .association = association});
    }
}

static source_lines follow_sources(struct search *search, sources all, struct bits bits,
                                   motion motion)
{
    source_lines found = {0};

    EACH (source, all)
        add_lines(&found, source->target ? follow_arm(search, source, bits, motion)
                                         : follow_output(search, source, bits, motion));
    return found;
}

static source_lines follow_bits(struct search *search, const struct vhdl_scope *scope,
                                struct bits bits, motion motion)
{
    sources all = {0};
    source_lines found = {0};

    if (!bits.object || search->steps++ > MAX_STEPS)
        return found;
    if (bits.object->kind == OBJECT_PORT && same(bits.object->declaration.mode, "in"))
        return scope->instance ? follow_input(search, scope, bits, motion) : found;
    EACH (driver, search->design->assignments->drivers) {
        if ((*driver)->architecture != scope->architecture)
            continue;
        if ((*driver)->instance)
            add_outputs(&all, search, scope, *driver, bits);
        else if ((*driver)->targets.count > 0)
            add_targets(&all, search, scope, *driver, bits);
    }
    /* Of several drivers, those that show a change come first. */
    if (all.count > 1 && motion == MOVED)
        found = follow_sources(search, all, bits, MAY_HAVE_MOVED);
    return found.count > 0 ? found : follow_sources(search, all, bits, motion);
}

void vhdl_origins(const struct vhdl_origin_search *request, const char *path, const char *port,
                  int offset, source_lines *found)
{
    struct search search = {.request = request,
                            .before = read_watchers(request->before),
                            .after = read_watchers(request->after),
                            .is_edge = request->before.count > 0};
    const char *above = path ? format("%s.", path) : "";
    struct vhdl_scope scope = {.region = ""};

    /* The outermost design at or below the path. */
    EACH (design, request->shadows->designs) {
        const watcher_readings *readings = table_get(&search.after, label_of_design(*design));

        for (size_t i = 0; readings && i < readings->count; i++)
            if (starts_with(readings->at[i].path, above) &&
                (!scope.path || strlen(readings->at[i].path) < strlen(scope.path))) {
                scope.path = readings->at[i].path;
                search.design = *design;
            }
    }
    if (!search.design)
        return;
    scope.objects = search.design->assignments->objects;
    scope.architecture = search.design->architecture;
    scope.parameters = &search.design->parameters;

    struct selector bit = {.low = offset, .count = 1, .text = ""};
    const struct vhdl_object *object =
        object_of_architecture(scope.objects, scope.architecture, lower_case(port));

    add_lines(found, follow_bits(&search, &scope, (struct bits){object, {&bit, 1}, NULL}, MOVED));
}
