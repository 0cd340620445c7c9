#include "engine/ghdl/entity.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "engine/engine.h"
#include "engine/ghdl/ghdl.h"
#include "engine/ghdl/synthesis.h"
#include "source/vhdl/arrays.h"
#include "source/vhdl/drivers.h"
#include "source/vhdl/foreign.h"
#include "source/vhdl/loop_bounds.h"
#include "source/vhdl/missing_operators.h"
#include "source/vhdl/moving_slices.h"
#include "source/vhdl/statements.h"
#include "source/vhdl/wide_words.h"

/* A design that GHDL could simulate is not kept waiting for a synthesis that may never end. */
enum { CPU_SECONDS = 20, CPU_SECONDS_IF_MIXED = 300, BYTE = 8 };

const char *add_written_file(struct translation *translation, const char *vhdl_path)
{
    const char *path = path_in(make_private_folder(translation->scratch, "netlist"), "entity.v");

    PUSH(translation->files, (struct assignment){path, vhdl_path, NULL});
    PUSH(translation->job.sources, (struct located_text){path, NULL});
    return path;
}

/* With the first, GHDL makes no multiplexers of an index. With the second, it makes no memories. */
#define NO_EXPANSION "-de"
#define NO_MEMORIES "-dm"

/* What it takes to get a netlist of a design. */
struct attempts {
    const struct translation *translation;
    const struct vhdl_design *design;
    const char *folder;
    strings flags;
    strings repairs;
    assignments emptied; /* each entity that is left out, and why */
};

static struct synthesised synthesise_as(const struct attempts *attempts, const char *form)
{
    const struct translation *translation = attempts->translation;
    strings flags = ARGUMENTS(format("--out=%s", form));

    add_all(&flags, attempts->flags);
    return synthesise_vhdl(translation->original, attempts->design, flags, attempts->folder,
                           translation->uses_verilog ? CPU_SECONDS_IF_MIXED : CPU_SECONDS);
}

static const char *failure_text(struct synthesised result)
{
    return format("GHDL cannot synthesise it (%s)", result.complaint.at[0]);
}

static _Noreturn void refuse_synthesis(const struct vhdl_design *design, struct synthesised result)
{
    engine_cannot_with(failure_text(result),
                       error_quoting(format("GHDL cannot synthesise %s", design->common.top),
                                     result.complaint, NULL));
}

/* Returns whether there is another way to try, which means the same. */
static bool finds_way_round(struct attempts *attempts, struct synthesised result)
{
    bool has_edited = false;

    EACH (complaint, result.complaint)
        has_edited |= supply_missing_operator(attempts->design->library, *complaint) ||
                      shift_moving_slice(attempts->design->library, *complaint) ||
                      keep_bounds_constant(attempts->design->library, *complaint);
    EACH (complaint, result.complaint) {
        const char *repair = cut_wide_word(attempts->design->library, *complaint);

        if (repair)
            PUSH(attempts->repairs, repair);
        has_edited |= repair != NULL;
    }
    if (result.has_crashed && result.last_warning)
        has_edited |= supply_missing_operator(attempts->design->library, result.last_warning);
    /* Most crashes come of making memories. */
    if (has_edited || !(result.has_crashed || result.has_wrong_memory) ||
        contains(attempts->flags, NO_MEMORIES))
        return has_edited;
    attempts->flags = ARGUMENTS(NO_EXPANSION, NO_MEMORIES);
    return true;
}

static bool names_entity(const struct vhdl_unit *architecture, const struct vhdl_unit *other)
{
    for (const struct token *at = architecture->head; at < architecture->end; at++)
        if (instantiated(at) && is(instantiated(at), other->name->text))
            return true;
    return false;
}

/* A crash names no file or line, so each entity is tried by itself. This is the innermost that
 * crashes. */
static const struct vhdl_unit *crashing_architecture(const struct attempts *attempts,
                                                     const struct vhdl_unit *outer,
                                                     struct table *tried)
{
    struct vhdl_design part = *attempts->design;
    struct attempts alone = *attempts;

    alone.design = &part;
    EACH (unit, part.library->units) {
        if (!is_used_architecture(unit) || !names_entity(outer, unit) ||
            !table_add(tried, unit->name->text))
            continue;
        part.common.top = spelling(unit->name);
        if (synthesise_as(&alone, "verilog").has_crashed)
            return crashing_architecture(attempts, unit, tried);
    }
    return outer;
}

static const char *crash_text(const struct attempts *attempts)
{
    const struct vhdl_design *design = attempts->design;
    const struct vhdl_unit *unit =
        crashing_architecture(attempts, design->architecture, &(struct table){0});

    return format("%s: it crashed in or below %s", vhdl_location(design->library, unit->head),
                  spelling(unit->name));
}

/* A vendor's tool has made hardware of the entity, and the display may not depend on it. */
static void leave_out_entity(struct attempts *attempts, struct synthesised result)
{
    const struct translation *translation = attempts->translation;
    const struct vhdl_design *design = attempts->design;

    if (result.has_crashed && result.complaint.count == 1)
        result.complaint.at[0] = crash_text(attempts);
    if (!translation->original->project.is_for_synthesis)
        refuse_synthesis(design, result);
    if (translation->top && same(design->common.top, translation->top->common.top))
        refuse_contended_output(design, result.complaint.at[0]);

    const char *entity = empty_architecture_at(design, result.complaint.at[0]);

    if (!entity)
        refuse_synthesis(design, result);
    PUSH(attempts->emptied, (struct assignment){entity, failure_text(result), NULL});
}

static const char *verilog_netlist(struct attempts *attempts)
{
    if (has_double_indices(attempts->design->library))
        attempts->flags = ARGUMENTS(NO_EXPANSION);
    for (;;) {
        const struct synthesised result = synthesise_as(attempts, "verilog");

        if (finds_way_round(attempts, result))
            continue;
        if (result.netlist)
            return result.netlist;
        leave_out_entity(attempts, result);
    }
}

/* Makes it an unknown core, if it is an emptied entity's. GHDL adds the generics' values to a name.
 */
static void disown_if_emptied(struct translation *translation, const struct vhdl_library *library,
                              struct netlist_module *module, assignments emptied)
{
    const char *name = lower_case(module->name);

    while (!vhdl_entity(library, name) && strrchr(name, '_'))
        name = copy_part(name, (size_t)(strrchr(name, '_') - name));
    EACH (entity, emptied)
        if (same(entity->name, name)) {
            module->is_foreign = true;
            PUSH(translation->job.unsynthesised,
                 (struct assignment){module->name, entity->value, NULL});
        }
}

/* GHDL gives every generic as bits, the leftmost first. */
static const char *parameter_value(const char *constant, struct vhdl_type type, bool takes_text)
{
    const char *bits = strstr(constant, "'b") ? strstr(constant, "'b") + 2 : NULL;

    if (!bits)
        return constant;

    const size_t width = strlen(bits);
    const uint64_t number = strtoull(bits, NULL, 2);
    char *text = pool_alloc(width / BYTE + 1);
    double real;

    switch (type.scalar) {
    case VHDL_CHARACTER:
        for (size_t i = 0; i < width / BYTE; i++)
            text[i] = (char)strtol(copy_part(bits + i * BYTE, BYTE), NULL, 2);
        return string_literal(text);
    case VHDL_INTEGER:
        return format("%d", (int32_t)number);
    case VHDL_REAL:
        memcpy(&real, &number, sizeof real);
        return format("%.17e", real);
    case VHDL_BOOLEAN:
        return !takes_text ? constant : number ? "\"TRUE\"" : "\"FALSE\"";
    default:
        return constant;
    }
}

static void spell_as_in_verilog(const struct translation *translation,
                                const struct vhdl_library *library, struct cell_instance *instance)
{
    const struct foreign_module *module =
        foreign_module_called(translation->verilog, instance->type);

    EACH (parameter, instance->parameters) {
        parameter->value = parameter_value(parameter->value,
                                           generic_type(library, instance->type, parameter->name),
                                           module && foreign_takes_text(module, parameter->name));
        parameter->name = module ? foreign_spelling(module, parameter->name) : parameter->name;
    }
    if (!module)
        return;
    instance->type = module->name;
    EACH (port, instance->ports)
        port->name = foreign_spelling(module, port->name);
}

/* The module that holds the last name of a path such as "u.ram.frame"; NULL if there is none. */
static struct netlist_module *module_on_path(struct netlist_module *module, strings path)
{
    for (size_t i = 0; module && i + 1 < path.count; i++) {
        const struct netlist_module *inner = NULL;

        EACH (instance, module->instances)
            if (same(without_label_endings(instance->name), path.at[i]))
                inner = instance->module;
        module = (struct netlist_module *)inner;
    }
    return module;
}

static void expose_compared_array(struct translation *translation, const struct vhdl_design *design,
                                  struct netlist_module *top)
{
    struct located_text *request = &translation->job.compare_ram;
    strings path = split(lower_case(request->text), '.');

    if (path.count > 1 && same_ignoring_case(path.at[0], design->common.top))
        path = (strings){path.at + 1, path.count - 1};

    struct netlist_module *module = path.count ? module_on_path(top, path) : NULL;

    if (!module || module->is_foreign)
        return;

    const char *name = path.at[path.count - 1];
    const struct vhdl_array array = vhdl_array_called(design->library, name);
    const bool holds_pixels =
        translation->job.config.module->is_colour && array.word_width == 2 * BYTE;

    if (array.word_width < 1 || (array.word_width > BYTE && !holds_pixels))
        refuse_at(request->location,
                  "%s has no array of bytes called '%s'\n  name a signal such as `array (0 to 31) "
                  "of std_logic_vector(7 downto 0)`, with plain numbers for the bits",
                  design->common.top, request->text);
    if (!expose_array(module, name, array.word_width, array.ascends))
        refuse_at(request->location,
                  "%s cannot be compared: synthesis does not keep it whole\n  the design must read "
                  "every bit of its words; or use --expect-screen, or a `paint` step",
                  request->text);
    request->text = joined(path, ".");
}

/* The file that most of its statements come from. The others are from packages and the entity. */
static size_t file_of_module(const struct netlist_module *module, const struct vhdl_design *design)
{
    const size_t count = design->library->paths.count;
    size_t *statements = pool_alloc(count * sizeof *statements), best = design->entity->head->file;

    if (module->instances.count > 0 && module->instances.at[0].origin.line > 0)
        return module->instances.at[0].origin.file;
    EACH (gate, module->gates) {
        const struct origin origin = (*gate)->origin;

        if (origin.line > 0 && origin.file < count && ++statements[origin.file] > statements[best])
            best = origin.file;
    }
    return best;
}

static const char *text_at(const char *path)
{
    const struct buffer text = read_file(NULL, path, 1024 * MIB);

    return text_of(&text);
}

static void add_module(struct translation *translation, const struct vhdl_design *design,
                       struct netlist_module *module)
{
    const size_t file = file_of_module(module, design);
    const char *path = add_written_file(translation, design->library->paths.at[file]);

    EACH (instance, module->instances) {
        instance->name = without_label_endings(instance->name);
        if (instance->module->is_foreign)
            spell_as_in_verilog(translation, design->library, instance);
        else
            instance->type = instance->module->name;
    }
    write_module(module, file, path);
    ADD(translation->key, text_at(path), text_at(format("%sh", path)));
}

static void remark_on_runaways(struct translation *translation, const struct vhdl_library *library,
                               const struct netlist_module *module)
{
    EACH (runaway, module->runaways) {
        const char *remark = format(
            "%s:%d: repaired: %s is worked out from itself with no clock, so in hardware it runs "
            "away; here it takes one step each time that its inputs change, as in a simulation",
            library->paths.at[runaway->origin.file], runaway->origin.line,
            without_label_endings(runaway->name));

        if (!contains(translation->remarks, remark))
            PUSH(translation->remarks, remark);
    }
}

const struct netlist_module *translate_entity(struct translation *translation,
                                              const struct vhdl_design *design, const char *name)
{
    const char *folder = make_private_folder(translation->scratch, "synthesis");
    const struct vhdl_design *edited =
        edited_for_synthesis(translation->original, design, translation->shadows);

    progress_begin("synthesising the VHDL", false);

    struct attempts attempts = {.translation = translation, .design = edited, .folder = folder};
    const netlist_modules modules =
        read_netlist(verilog_netlist(&attempts), folder, edited->library->paths.count);
    const struct synthesised vhdl = synthesise_as(&attempts, "raw-vhdl");

    if (!vhdl.netlist)
        refuse_synthesis(edited, vhdl);
    if (modules.count == 0)
        engine_cannot("GHDL wrote no netlist", "GHDL wrote no netlist\n  use --sim ghdl");

    struct netlist_module *top = modules.at[modules.count - 1];

    EACH (each, modules) {
        struct netlist_module *module = *each;

        module->is_foreign = module != top && module->gates.count == 0 &&
                             module->instances.count == 0 &&
                             !vhdl_entity(edited->library, lower_case(module->name));
        disown_if_emptied(translation, edited->library, module, attempts.emptied);
        mend_module(module, vhdl.netlist, translation->original->project.is_for_synthesis);
        remark_on_runaways(translation, edited->library, module);
        name_registers(module);
        EACH (port, design->common.ports)
            if (module == top && design == translation->top)
                restore_range(module, port);
        lower_tristates(module);
        if (!module->is_foreign)
            module->name =
                module == top ? name : format("%s" LABEL_ENDING "_%s", name, module->name);
    }
    /* An empty entity must never run as if it were the user's. */
    EACH (entity, attempts.emptied) {
        bool is_disowned = false;

        EACH (module, translation->job.unsynthesised)
            is_disowned |= module->value == entity->value;
        if (!is_disowned)
            engine_cannot(entity->value, entity->value);
    }
    if (translation->job.compare_ram.text && design == translation->top)
        expose_compared_array(translation, edited, top);
    EACH (module, modules)
        if (!(*module)->is_foreign)
            add_module(translation, edited, *module);
    EACH (file, edited->library->files)
        ADD(translation->key, source_text(file));
    add_all(&attempts.repairs, design->common.remarks);
    EACH (remark, attempts.repairs)
        if (!contains(translation->remarks, *remark))
            PUSH(translation->remarks, *remark);
    return top;
}
