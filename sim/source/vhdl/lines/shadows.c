#include "source/vhdl/lines/shadows.h"

#include "base/refuse.h"
#include "source/vhdl/foreign.h"
#include "source/vhdl/lines/cone.h"
#include "source/vhdl/lines/operands.h"
#include "source/vhdl/statements.h"

#define CALL_PARAMETER SHADOW_PREFIX "_call"

const char *label_of_design(const struct shadowed_design *design)
{
    return format(SHADOW_PREFIX "%zudesign", design->number);
}

const char *label_of_instance(const struct shadowed_design *design,
                              const struct vhdl_driver *driver)
{
    return format(SHADOW_PREFIX "%zuinstance%zu", design->number, driver->number);
}

const char *label_of_target(const struct shadowed_design *design, const struct vhdl_target *target)
{
    return format(SHADOW_PREFIX "%zutarget%zu", design->number, target->number);
}

const char *label_of_level(const struct shadowed_design *design, const struct token *word)
{
    const struct token *first = design->assignments->objects->library->files.at[word->file].first;

    return format(SHADOW_PREFIX "%zufile%zuword%td", design->number, word->file, word - first);
}

struct verilog_port verilog_port(const struct vhdl_shadows *shadows,
                                 const struct vhdl_instance *instance, const struct token *port)
{
    const struct foreign_module *module =
        shadows->verilog ? foreign_module_called(shadows->verilog, instance->type->text) : NULL;

    return module ? (struct verilog_port){.module = module->name,
                                          .port = foreign_spelling(module, port->text)}
                  : (struct verilog_port){0};
}

static const char *shadow_of(const struct vhdl_target *target)
{
    return format(SHADOW_PREFIX "%zu", target->number);
}

static const char *watcher(const char *label, const char *value)
{
    return format("%s : entity work." SHADOW_WATCHER " port map (%s);", label, value);
}

/* The statement again, with the shadow for its target and the arms' numbers for their values. */
static const char *twin_of(const struct vhdl_driver *driver, const struct vhdl_statement *statement,
                           const struct vhdl_target *target)
{
    const struct token *first = statement->first;
    struct buffer text = {0};

    append_format(&text,
                  "%s %s <=", is(first, "with") ? phrase(first, statement->arms.at[0]->name) : "",
                  shadow_of(target));
    for (size_t i = 0; i < statement->arms.count; i++) {
        const struct vhdl_arm *arm = statement->arms.at[i];
        const struct token *next =
            i + 1 < statement->arms.count ? statement->arms.at[i + 1]->value : statement->end;

        append_format(&text, " %s%zu %s", driver->procedure ? CALL_PARAMETER " + " : "",
                      arm->number, arm->value ? phrase(arm->end, next) : "");
    }
    return format("%s;", text_of(&text));
}

/* To a call or to a procedure's heading, whose name is at `name`. */
static void add_to_brackets(const struct token *name, strings items, const char *separator)
{
    const char *text = joined(items, separator);

    if (is(name + 1, "("))
        write_after(after_brackets(name + 1) - 2, format("%s%s", separator, text));
    else
        write_after((struct token *)name, format("(%s)", text));
}

static void pass_shadows(const struct vhdl_driver *driver, const struct vhdl_statement *call)
{
    const struct vhdl_arm *arm = call->arms.at[0];
    strings actuals = {0};

    for (size_t i = 0; i < call->callee->targets.count && i < call->targets.count; i++)
        PUSH(actuals, format("%s => %s", shadow_of(call->callee->targets.at[i]),
                             shadow_of(call->targets.at[i])));
    PUSH(actuals,
         format(CALL_PARAMETER " => %s",
                driver->procedure ? CALL_PARAMETER : format("%zu", arm->number * CALL_FACTOR)));
    add_to_brackets(arm->name, actuals, ", ");
}

static void take_shadows(const struct vhdl_library *library, const struct vhdl_driver *procedure)
{
    const struct vhdl_region region = procedure->procedure->region;
    strings parameters = {0};

    EACH (target, procedure->targets)
        PUSH(parameters, format("signal %s : out natural", shadow_of(*target)));
    PUSH(parameters, CALL_PARAMETER " : natural := 0");
    EACH (unit, library->units)
        for (const struct token *at = unit->head; unit->used && at < unit->end; at++)
            if (is(at, "procedure") && !is(at - 1, "end") &&
                is(at + 1, procedure->procedure->head[1].text) &&
                (region.first ? is_in_region(region, at) : is(unit->head, "package")))
                add_to_brackets(at + 1, parameters, "; ");
}

/* An assignment to `db` also overrides an earlier one to `db(7)`, so it sets both shadows. */
static void shadow_statement(const struct vhdl_driver *driver,
                             const struct vhdl_statement *statement)
{
    const size_t passed = statement->callee ? statement->callee->targets.count : 0;

    if (statement->callee && statement->callee->statements.count > 0)
        pass_shadows(driver, statement);
    for (size_t i = passed; i < statement->targets.count; i++) {
        const struct vhdl_target *target = statement->targets.at[i];

        EACH (other, target->driver->targets)
            if ((*other)->is_shadowed && (*other)->part.object == target->part.object &&
                surely_covers(target->part.selectors, (*other)->part.selectors))
                write_after(statement->before, twin_of(driver, statement, *other));
    }
}

/* What goes into the block round a driver. */
struct block {
    strings signals, statements;
};

static void add_watched_signal(struct block *block, const char *label, const char *signal)
{
    PUSH(block->signals, signal);
    PUSH(block->statements, watcher(label, signal));
}

/* In `e <= slow_clock and enable`, the shadows do not tell which input has moved, since the one
 * statement that toggles a clock makes both its edges. */
static void watch_levels(struct block *block, const struct shadowed_design *design,
                         const struct vhdl_statement *statement)
{
    const struct vhdl_scope scope = {.objects = design->assignments->objects};
    const struct vhdl_target *target = statement->callee ? NULL : statement->targets.at[0];
    bool has_logic = false;

    for (const struct token *at = statement->first; at < statement->end; at++)
        has_logic |= is_any(at, "and or xor nand nor xnor when");
    if (!has_logic || !target || !target->is_shadowed || target->is_clocked)
        return;
    for (const struct token *at = statement->first; at < statement->end; at++) {
        if (at == statement->arms.at[0]->name || !names_one_bit(&scope, at))
            continue;

        const char *label = label_of_level(design, at), *signal = format("%slevel", label);

        add_watched_signal(block, label, signal);
        PUSH(block->statements,
             format("%s <= 2 when %s = '1' else 1;", signal, phrase(at, end_of_name(at))));
    }
}

/* A block gives each round of a generate statement its own shadows. */
static void shadow_driver(const struct shadowed_design *design, const struct vhdl_driver *driver)
{
    struct block block = {0};

    EACH (target, driver->targets)
        if ((*target)->is_shadowed && !driver->procedure)
            add_watched_signal(&block, label_of_target(design, *target), shadow_of(*target));
    EACH (statement, driver->statements)
        if (!driver->procedure)
            watch_levels(&block, design, *statement);
    if (block.signals.count > 0)
        write_after(driver->before,
                    format(SHADOW_PREFIX "_block%zu : block signal %s : natural := 0; begin %s",
                           driver->number, joined(block.signals, ", "),
                           joined(block.statements, " ")));
    EACH (statement, driver->statements)
        shadow_statement(driver, *statement);
    if (block.signals.count > 0)
        write_after(driver->end, "end block;");
    if (driver->is_behind_pins)
        write_after(driver->before, watcher(label_of_instance(design, driver), "0"));
    if (driver->procedure && driver->statements.count > 0)
        take_shadows(design->assignments->objects->library, driver);
}

static strings asked_names(const struct vhdl_shadows *shadows, const struct vhdl_design *design)
{
    strings names = {0};

    if (shadows->top && same_ignoring_case(shadows->top, design->common.top))
        return shadows->pins;
    EACH (port, design->entity->ports)
        PUSH(names, port->name->text);
    return names;
}

void add_shadows(struct vhdl_shadows *shadows, struct vhdl_design *design)
{
    struct shadowed_design *shadowed = NEW(struct shadowed_design);

    rescan_design(design);
    *shadowed = (struct shadowed_design){shadows->designs.count, find_assignments(design->library),
                                         design->architecture, design->common.parameters};
    if (shadowed->assignments->arms.count >= CALL_FACTOR)
        refuse("%s has too many assignments", design->common.top);
    PUSH(shadows->designs, shadowed);

    const foreign_outputs outputs =
        choose_shadowed_targets(shadowed->assignments, asked_names(shadows, design));

    EACH (output, outputs) {
        const struct verilog_port port = verilog_port(shadows, output->instance, output->port);

        if (port.module)
            PUSH(shadows->verilog_outputs, port);
    }
    write_after(own_begin(design->architecture->head), watcher(label_of_design(shadowed), "0"));
    EACH (driver, shadowed->assignments->drivers)
        shadow_driver(shadowed, *driver);
    rescan_design(design);
    design->has_shadows = true;
}
