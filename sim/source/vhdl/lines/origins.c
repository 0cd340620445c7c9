/* A shadow tells which arm last gave a target its value. If that arm only copies another signal,
 * the search goes on there, until it meets a register. So of
 *
 *     lcd_e <= not strobe_n;          -- passed over
 *     strobe_n <= strobe_next;        -- at the clock's edge: named
 *     strobe_next <= '0';             -- the arm that was chosen just before that edge: named
 *
 * the first is only named if nothing is found behind it. */
#include "source/vhdl/lines/origins.h"

#include <string.h>

#include "source/vhdl/lines/bit_sources.h"
#include "source/vhdl/lines/operands.h"
#include "source/vhdl/lines/watchers.h"
#include "source/vhdl/statements.h"
#include "source/vhdl/synthesis_edits.h"

/* This ends the search in a loop of logic. */
enum { MOST_STEPS = 500 };
/* A register with one arm beside its reset takes its value at every edge. */
enum { PLAIN_REGISTER_ARMS = 2 };

/* What is known of the bits in hand. */
typedef enum {
    MOVED,          /* or else they give the level that is asked about */
    MAY_HAVE_MOVED, /* it takes another arm than before to show that they did */
    SAMPLED         /* by a register, which has moved; so they count as they were before */
} motion;

struct walk {
    const struct vhdl_shadows *shadows;
    const struct origin_search *search;
    struct watched_instant instant;
    bool is_edge;
    int *steps;
    /* The instance of a Verilog module that the walk has gone into, or NULL. */
    const struct vhdl_scope *verilog_scope;
};

struct bits {
    const struct vhdl_object *object;
    selectors selectors;
    const struct token *reader; /* the word that reads them, or NULL */
};

static origins follow_bits(const struct walk *walk, const struct vhdl_scope *scope,
                           struct bits bits, motion motion);
static void follow_verilog(struct walk walk, struct port_bit bit, origins *found);

static void add_origins_to(origins *to, origins more)
{
    EACH (origin, more)
        PUSH(*to, *origin);
}

static struct origin origin_at(const struct vhdl_scope *scope, struct bits bits, size_t file,
                               int line)
{
    const char *name = spelling(bits.object->declaration.name);

    /* An index ends the name, as it would differ for each bit of a bus. */
    for (size_t i = 0; i < bits.selectors.count && bits.selectors.at[i].field; i++)
        name = format("%s.%s", name, bits.selectors.at[i].field);
    return (struct origin){name, scope->objects->library->paths.at[file], line};
}

/* ---- Expressions ---- */

/* The signals and variables that some logic reads. */
struct logic_inputs {
    LIST(struct bits) all;
    struct table names;
};

static void add_inputs(struct logic_inputs *inputs, const struct vhdl_scope *scope,
                       const struct token *at, const struct token *end)
{
    for (; at < end; at++)
        if (names_varying(scope, at) && !is_any(at + 1, "' =>") &&
            table_add(&inputs->names, lower_case(phrase(at, end_of_name(at))))) {
            const struct object_part part = part_at(scope, at);

            PUSH(inputs->all, (struct bits){part.object, part.selectors, at});
        }
}

/* Follows those that moved. A single bit has a watcher to say so; and if only one input is left, it
 * must be the one. */
static origins follow_logic(const struct walk *walk, const struct vhdl_scope *scope,
                            const struct logic_inputs *inputs, motion motion)
{
    LIST(struct bits) unwatched = {0};
    origins found = {0};
    bool is_explained = false;

    if (motion == SAMPLED || !(walk->is_edge || walk->search->asks_why_driven))
        return found;
    EACH (input, inputs->all) {
        const char *label = label_of_level(walk->instant.design, input->reader);
        const size_t level = watched_value(&walk->instant.after, label, scope);

        if (!level || !walk->is_edge) {
            PUSH(unwatched, *input);
        } else if (level != watched_value(&walk->instant.before, label, scope)) {
            is_explained = true;
            add_origins_to(&found, follow_bits(walk, scope, *input, MOVED));
        }
    }

    const bool is_sure = !walk->is_edge || (unwatched.count == 1 && !is_explained);

    EACH (input, unwatched)
        add_origins_to(&found, follow_bits(walk, scope, *input, is_sure ? motion : MAY_HAVE_MOVED));
    return found;
}

static origins follow_operand(const struct walk *walk, const struct vhdl_scope *scope,
                              struct operand operand, motion motion)
{
    struct logic_inputs inputs = {0};

    if (!is_plain_copy(scope, operand)) {
        add_inputs(&inputs, scope, operand.first, operand.end);
        return walk->is_edge ? follow_logic(walk, scope, &inputs, motion) : (origins){0};
    }

    const struct object_part part = part_at(scope, operand.first);

    return follow_bits(
        walk, scope, (struct bits){part.object, within_object(&part, operand.bits), operand.first},
        motion);
}

/* What has made a `when` or a `select` choose its arm. */
static origins follow_choice(const struct walk *walk, const struct vhdl_scope *scope,
                             const struct vhdl_statement *statement)
{
    struct logic_inputs inputs = {0};

    if (is(statement->first, "with"))
        add_inputs(&inputs, scope, statement->first, statement->arms.at[0]->name);
    EACH (arm, statement->arms)
        if (!is(statement->first, "with") && (*arm)->value)
            add_inputs(&inputs, scope, (*arm)->end, next_of((*arm)->end, "else ;"));
    return follow_logic(walk, scope, &inputs, MOVED);
}

/* ---- Assignments ---- */

static const struct vhdl_arm *arm_numbered(const struct walk *walk, size_t number)
{
    const struct vhdl_assignments *all = walk->instant.design->assignments;

    return number >= 1 && number <= all->arms.count ? all->arms.at[number - 1] : NULL;
}

/* The part of the arm's value that gives the bits. It is an empty one if the arm assigns them under
 * another name, as a procedure does. */
static struct operand operand_of(const struct vhdl_scope *scope, const struct vhdl_arm *arm,
                                 struct bits bits)
{
    const struct object_part target = part_at(scope, arm->name);

    if (!arm->value || target.object != bits.object)
        return (struct operand){arm->statement->end, arm->statement->end, {0}};
    return innermost_operand(scope,
                             (struct operand){arm->value, next_of(arm->value, "after when , ;"),
                                              relative_to(&target, bits.selectors)});
}

/* Adds what lies behind the arm, and returns whether the arm itself has had a part in the edge. */
static bool follow_value(const struct walk *walk, const struct bit_source *source,
                         const struct vhdl_arm *arm, struct bits bits, motion motion,
                         origins *behind)
{
    const struct vhdl_scope *scope = source->scope;
    const struct operand operand = operand_of(scope, arm, bits);
    const bool is_copy = is_plain_copy(scope, operand);
    const bool is_wire = is_copy && source->arm_count == 1;

    if (motion == SAMPLED) {
        *behind = follow_operand(walk, scope, operand, SAMPLED);
        return !is_wire;
    }
    if (source->target->is_clocked) {
        /* Any other may take a variable that was assigned long before. */
        const bool may_be_old = is_copy && source->arm_count > PLAIN_REGISTER_ARMS &&
                                part_at(scope, operand.first).object->kind == OBJECT_VARIABLE;

        if (walk->is_edge)
            *behind = follow_operand(walk, scope, operand, may_be_old ? MAY_HAVE_MOVED : SAMPLED);
        return true;
    }
    if (walk->is_edge && source->before != source->after) {
        *behind = follow_choice(walk, scope, arm->statement);
        add_origins_to(behind, follow_operand(walk, scope, operand, MAY_HAVE_MOVED));
        return true;
    }
    if (!walk->is_edge)
        *behind = follow_choice(walk, scope, arm->statement);
    add_origins_to(behind, follow_operand(walk, scope, operand, motion));
    if (behind->count == 0)
        return motion == MOVED;
    return walk->is_edge ? !is_copy : !is_wire;
}

static origins follow_target(const struct walk *walk, const struct bit_source *source,
                             struct bits bits, motion motion)
{
    const bool is_variable = bits.object->kind == OBJECT_VARIABLE;
    const bool is_clocked = source->target->is_clocked;
    const size_t shadow = motion == SAMPLED && !is_clocked ? source->before : source->after;
    const struct vhdl_arm *arm = arm_numbered(walk, shadow % CALL_FACTOR);
    const struct vhdl_arm *call = arm_numbered(walk, shadow / CALL_FACTOR);
    origins found = {0}, behind = {0};

    /* These got their values at an earlier edge. */
    if (!arm || (is_clocked && !is_variable && motion == SAMPLED) ||
        (is_clocked && motion == MAY_HAVE_MOVED && source->before == source->after))
        return found;
    /* A variable that is assigned further down had another value when it was read. */
    if (is_variable && bits.reader && (call ? call : arm)->name > bits.reader)
        return found;
    if (follow_value(walk, source, arm, bits, motion, &behind)) {
        PUSH(found, origin_at(source->scope, bits, arm->name->file, arm->line));
        if (call)
            PUSH(found, origin_at(source->scope, bits, call->name->file, call->line));
    }
    add_origins_to(&found, behind);
    return found;
}

/* ---- Instances ---- */

static const struct vhdl_scope *scope_inside(const struct vhdl_scope *outer,
                                             const struct vhdl_instance *instance)
{
    struct vhdl_scope *inner = NEW(struct vhdl_scope);
    const char separator = outer->path[strlen(outer->path) - 1];
    /* Where we have declared a component, the block round it and our own label for the instance
     * join to the user's label and an ending, which the netlist does not keep. */
    const char *name = without_label_endings(format("%s%s", outer->region, instance->label->text));

    *inner = (struct vhdl_scope){.objects = outer->objects,
                                 .architecture = instance->architecture,
                                 .outer = outer,
                                 .instance = instance,
                                 .path = format("%s%s%c", outer->path, name, separator),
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

static origins follow_output(const struct walk *walk, const struct bit_source *source,
                             struct bits bits, motion motion)
{
    const struct vhdl_scope *inner = scope_inside(source->scope, source->driver->instance);
    const struct token *port = port_of(inner->instance, source->association)->name;
    const struct object_part actual = part_at(source->scope, source->association->actual);
    const struct object_part formal = formal_part(inner, source->association);
    const selectors of_port = within_object(&formal, relative_to(&actual, bits.selectors));
    origins found = {0};

    if (inner->architecture)
        return follow_bits(
            walk, inner,
            (struct bits){object_of_architecture(inner->objects, inner->architecture, port->text),
                          of_port, NULL},
            motion);

    const struct verilog_port output = verilog_port(walk->shadows, inner->instance, port);
    const struct port_bit bit = {output.module, copy_part(inner->path, strlen(inner->path) - 1),
                                 output.port, of_port.count > 0 ? of_port.at[0].low : 0};
    struct walk into = *walk;

    into.verilog_scope = inner;
    if (bit.module && motion == MOVED)
        follow_verilog(into, bit, &found);
    return found;
}

/* `name` is in lower case. */
static origins follow_input(const struct walk *walk, const struct vhdl_scope *scope,
                            const char *name, selectors bits, motion motion)
{
    origins found = {0};

    EACH (association, scope->instance->port_map) {
        const struct vhdl_declaration *port = port_of(scope->instance, association);

        if (!port || !is(port->name, name))
            continue;

        const struct object_part formal = formal_part(scope, association);
        const struct operand actual = {association->actual, association->end,
                                       relative_to(&formal, bits)};

        if (may_overlap(formal.selectors, bits))
            add_origins_to(&found, follow_operand(walk, scope->outer,
                                                  innermost_operand(scope->outer, actual), motion));
    }
    return found;
}

/* ---- Signals ---- */

static origins follow_sources(const struct walk *walk, bit_sources sources, struct bits bits,
                              motion motion)
{
    origins found = {0};

    EACH (source, sources)
        add_origins_to(&found, source->target ? follow_target(walk, source, bits, motion)
                                              : follow_output(walk, source, bits, motion));
    return found;
}

static origins follow_bits(const struct walk *walk, const struct vhdl_scope *scope,
                           struct bits bits, motion motion)
{
    origins found = {0};

    if (!bits.object || ++*walk->steps > MOST_STEPS)
        return found;

    const struct token *name = bits.object->declaration.name;

    if (bits.object->kind == OBJECT_PORT && same(bits.object->declaration.mode, "in"))
        return scope->instance ? follow_input(walk, scope, name->text, bits.selectors, motion)
                               : found;

    const bit_sources sources = sources_of_bits(&walk->instant, scope, bits.object, bits.selectors);

    /* It still has its first value, or none at all. */
    if (sources.count == 0 && !walk->is_edge)
        PUSH(found, origin_at(scope, bits, name->file, name->line));
    /* Of several drivers, those that show a change come first. */
    if (sources.count > 1 && walk->is_edge && motion == MOVED)
        found = follow_sources(walk, sources, bits, MAY_HAVE_MOVED);
    return found.count > 0 ? found : follow_sources(walk, sources, bits, motion);
}

/* ---- Between the languages ---- */

static selectors one_bit(long offset)
{
    selectors bits = {0};

    PUSH(bits, (struct selector){.low = offset, .count = 1, .text = ""});
    return bits;
}

/* Of the top, or of the entity that Verilog instantiates at the bit's path. */
static void follow_entity(struct walk walk, struct port_bit bit, origins *found)
{
    const char *above = bit.module ? format("%s.", bit.path) : "";
    struct vhdl_scope scope = {.region = ""};

    EACH (design, walk.shadows->designs) {
        const watcher_readings copies = readings_of(&walk.instant.after, label_of_design(*design));

        EACH (copy, copies)
            if (starts_with(copy->path, above) &&
                (!scope.path || strlen(copy->path) < strlen(scope.path))) {
                scope.path = copy->path;
                walk.instant.design = *design;
            }
    }
    if (!scope.path)
        return;
    scope.objects = walk.instant.design->assignments->objects;
    scope.architecture = walk.instant.design->architecture;
    scope.parameters = &walk.instant.design->parameters;

    const struct vhdl_object *port =
        object_of_architecture(scope.objects, scope.architecture, lower_case(bit.port));

    add_origins_to(
        found, follow_bits(&walk, &scope, (struct bits){port, one_bit(bit.offset), NULL}, MOVED));
}

/* The Verilog ends at an input of the instance that the walk went into, or at an entity's output.
 */
static void leave_verilog(void *context, struct port_bit bit, origins *found)
{
    const struct walk *walk = context;
    const struct vhdl_scope *scope = walk->verilog_scope;

    if (scope && same(scope->path, format("%s.", bit.path)))
        add_origins_to(found,
                       follow_input(walk, scope, lower_case(bit.port), one_bit(bit.offset), MOVED));
    else
        follow_entity(*walk, bit, found);
}

static void follow_verilog(struct walk walk, struct port_bit bit, origins *found)
{
    struct origin_search search = *walk.search;

    search.follow_foreign = leave_verilog;
    search.context = &walk;
    add_verilog_origins(&search, bit, found);
}

void add_vhdl_origins(const struct vhdl_shadows *shadows, const struct origin_search *search,
                      struct port_bit bit, origins *found)
{
    const struct walk walk = {
        .shadows = shadows,
        .search = search,
        .instant = {.before = read_watchers(search->before), .after = read_watchers(search->after)},
        .is_edge = search->before.count > 0,
        .steps = &(int){0}};

    if (shadows->top)
        follow_entity(walk, bit, found);
    else
        follow_verilog(walk, bit, found);
}
