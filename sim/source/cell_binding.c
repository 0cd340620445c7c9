#include "source/cell_binding.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "source/arguments.h"
#include "source/cells.h"
#include "source/memory_cores.h"
#include "source/verilog_index.h"

#define IS_OPEN "_is_open"
#define OWN_MODULE "put a module of your own in the cell's place"

struct binding {
    const struct job *job;
    struct design *design;
    const struct unit *user;
    struct instance *instance;
    const struct cell_model *model;
    argument_list parameters;
    struct table *models_by_type;
};

static const char *location_at(const struct binding *binding, const struct token *at)
{
    return location_of(&binding->design->verilog->outline->source, at);
}

static void edit(const struct binding *binding, const struct token *at, const char *replacement)
{
    if (!same(at->text, replacement))
        PUSH(binding->design->verilog->cell_edits,
             (struct token_edit){(struct token *)at, replacement});
}

/* A wizard lists every port that its version of a cell has, and leaves most of them open. */
static bool is_needless(const struct cell_model *model, const struct argument *connection)
{
    return connection->name && connection->first == connection->end &&
           !cell_port_called(model, identifier(connection->name));
}

/* The first port that the instance uses and the model lacks, or NULL. */
static const struct token *unknown_port(const struct cell_model *model,
                                        const struct instance *instance)
{
    const argument_list connections = arguments_in(instance->connections);

    EACH (each, connections)
        if (each->name && !is(each->name, "*") && !is_needless(model, each) &&
            !cell_port_called(model, identifier(each->name)))
            return each->name;
    return NULL;
}

static void refuse_by_position(const struct binding *binding, argument_list list)
{
    if (list.count > 0 && !list.at[0].name && contains(binding->model->rules, "by name only"))
        refuse_at(location_at(binding, list.at[0].first),
                  "our model of %s takes ports and parameters only by name\n"
                  "  write each as .NAME(value)",
                  binding->model->module);
}

/* `wired` has the ports that are connected to something. */
static const char *resting_value(const struct cell_port *port, const struct table *wired)
{
    if (ends_with(port->name, IS_OPEN))
        return table_get(wired, copy_part(port->name, strlen(port->name) - strlen(IS_OPEN)))
                   ? "1'b0"
                   : "1'b1";
    return !port->rests_high ? (port->is_vector ? "0" : "1'b0") : port->is_vector ? "-1" : "1'b1";
}

static void bind_ports(const struct binding *binding, const struct token *opening)
{
    const struct cell_model *model = binding->model;
    const argument_list connections = arguments_in(opening);
    const bool by_position = connections.count > 0 && !connections.at[0].name;
    const struct token *closing = after_brackets(opening) - 1;
    const char *last = by_position || !is_any(closing - 1, "( ,") ? ", " : "";
    struct buffer ending = {0};
    struct table connected = {0}, wired = {0};

    refuse_by_position(binding, connections);
    EACH (each, connections) {
        const size_t position = (size_t)(each - connections.at);
        const struct cell_port *port = each->name ? cell_port_called(model, identifier(each->name))
                                       : position < model->ports.count ? &model->ports.at[position]
                                                                       : NULL;

        if (is_needless(model, each)) {
            /* With it goes the comma before it, or if it is now the first, the one after. */
            const bool is_first = connected.count == 0;

            for (const struct token *at = each->name - 1 - !is_first;
                 at <= each->end + (is_first && is(each->end + 1, ",")); at++)
                edit(binding, at, "");
            continue;
        }
        if (!port)
            return; /* `.*`, or a fault that the simulator will name */
        table_add(&connected, port->name);
        if (each->first < each->end)
            table_add(&wired, port->name);
        if (each->name && each->name != each->first)
            edit(binding, each->name, port->name);
        if (each->first < each->end || port->direction != NET_INPUT)
            continue;
        if (each->end == closing)
            append(&ending, resting_value(port, &wired));
        else
            edit(binding, each->end, format("%s%s", resting_value(port, &wired), each->end->text));
    }
    EACH (port, model->ports) {
        if (table_get(&connected, port->name) || !(by_position || port->direction == NET_INPUT))
            continue;
        append(&ending, last);
        if (port->direction == NET_INPUT)
            append(&ending, by_position
                                ? resting_value(port, &wired)
                                : format(".%s(%s)", port->name, resting_value(port, &wired)));
        last = ", ";
    }
    edit(binding, closing, format("%s)", text_of(&ending)));
}

/* The value of a parameter, if it can have only one; `otherwise` if it is not given; else "". */
static const char *only_value(const struct binding *binding, const char *name,
                              const char *otherwise)
{
    EACH (each, binding->parameters)
        if (each->name && same_ignoring_case(identifier(each->name), name)) {
            const constants values = possible_values(binding->design, binding->user, each);

            return values.count == 1 ? lower_case(values.at[0].text) : "";
        }
    return otherwise;
}

static const char *served_file(const struct binding *binding, const struct argument *argument,
                               const char *name)
{
    /* An altsyncram's file has the words of one of its two ports. */
    const char *layout = only_value(binding, "init_file_layout", "unused");
    const bool fits_b = same(layout, "unused")
                            ? same(only_value(binding, "operation_mode", ""), "dual_port")
                            : same(layout, "port_b");
    const bool is_lpm = starts_with(binding->model->module, "lpm_");
    const char *width = is_lpm ? "lpm_width" : fits_b ? "width_b" : "width_a";
    const char *address = is_lpm ? "lpm_widthad" : fits_b ? "widthad_b" : "widthad_a";
    const struct intel_memory memory = {
        location_at(binding, argument->first),
        folder_of(file_of(&binding->design->verilog->outline->source, argument->first)),
        strtoul(only_value(binding, width, "1"), NULL, 10),
        strtoul(only_value(binding, address, "1"), NULL, 10)};

    if (!*name || is_one_of(lower_case(name), "unused none"))
        return "\"UNUSED\"";
    return string_literal(serve_intel_memory(binding->job, binding->design, &memory, name));
}

/* What the model is given in place of `value`. */
static const char *value_for_model(const struct binding *binding, const struct argument *argument,
                                   const char *parameter, const struct constant *value)
{
    const char *accepted = cell_rule(binding->model, "accepts", parameter);
    const strings choices = split(accepted ? accepted : "", ' ');
    const char *text = trimmed(value->text);

    if (cell_rule(binding->model, "file", parameter))
        return served_file(binding, argument, value->text);
    EACH (choice, choices)
        if (same_ignoring_case(*choice, text))
            return value->is_string ? string_literal(*choice) : value->source;
        else if (fnmatch(*choice, text, FNM_EXTMATCH) == 0)
            return value->source;
    if (!accepted && !value->is_string)
        return value->source;
    if (!accepted && same_ignoring_case(text, "UNUSED"))
        return "-1";

    const char *digits = text + (*text == '-');

    if (!accepted && *digits && !digits[strspn(digits, "0123456789.")])
        return text;
    refuse_at(
        location_at(binding, argument->first),
        "our model of %s does not honour %s = %s\n  it takes: %s\n  change it, or " OWN_MODULE,
        binding->model->module, parameter, printable(text),
        accepted ? listed(choices) : "a plain number");
}

/* A value that comes through a parameter is swapped as the simulator elaborates the design. */
static void bind_value(const struct binding *binding, const struct argument *argument,
                       const char *parameter)
{
    const struct cell_model *model = binding->model;
    const bool is_checked =
        cell_rule(model, "accepts", parameter) || cell_rule(model, "file", parameter);

    if (argument->first == argument->end || !(is_checked || cell_rule(model, "numeric", parameter)))
        return;

    const constants values = possible_values(binding->design, binding->user, argument);
    const char *expression = written(argument->first, argument->end);
    struct buffer choice = {0};

    if (values.count == 0 && is_checked)
        refuse_at(location_at(binding, argument->first),
                  "%s of %s is computed, so it cannot be checked against our model\n"
                  "  give it as a plain value, or as a parameter that has one",
                  parameter, model->module);
    if (values.count == 0)
        return;
    EACH (value, values) {
        if (value < values.at + values.count - 1)
            append_format(&choice, "(%s) == %s ? ", expression, value->source);
        append(&choice, value_for_model(binding, argument, parameter, value));
        append(&choice, value < values.at + values.count - 1 ? " : " : "");
    }
    for (const struct token *at = argument->first; at < argument->end; at++)
        edit(binding, at, at == argument->first ? text_of(&choice) : "");
}

static void bind_parameters(const struct binding *binding)
{
    const struct cell_model *model = binding->model;

    refuse_by_position(binding, binding->parameters);
    EACH (each, binding->parameters) {
        const size_t position = (size_t)(each - binding->parameters.at);
        const char *name = each->name ? identifier(each->name) : format("%zu", position + 1);
        const char *parameter = each->name ? cell_parameter_called(model, name)
                                : position < model->parameters.count
                                    ? model->parameters.at[position]
                                    : NULL;

        if (!parameter)
            refuse_at(location_at(binding, each->first),
                      "our model of %s does not honour the parameter %s%s\n"
                      "  leave it out, or " OWN_MODULE,
                      model->module, name, did_you_mean(name, model->parameters));
        if (each->name)
            edit(binding, each->name, parameter);
        bind_value(binding, each, parameter);
    }
}

static bool is_always_connected(const struct outline *outline, const struct unit *unit,
                                const struct net *port)
{
    EACH (user, outline->units)
        EACH (instance, user->instances) {
            if (!user->used || instance->unit != unit)
                continue;

            const argument_list connections = arguments_in(instance->connections);
            bool is_connected = false;

            EACH (each, connections)
                is_connected |= each->first < each->end &&
                                (each->name ? same(identifier(each->name), port->name)
                                            : each - connections.at == port - unit->ports.at);
            if (!is_connected || next_connections(instance->connections))
                return false;
        }
    return true;
}

/* A wizard's wrapper declares an optional input again as `tri1 clock;`, and Icarus lets no reg
 * drive that. Where no instance leaves the input open, a wire does the same. */
static void drop_needless_pulls(const struct binding *binding)
{
    const struct verilog_index *index = binding->design->verilog;
    const struct unit *wrapper = binding->user;

    for (const struct token *at = wrapper->body; at < wrapper->end; at++) {
        if (wrapper == index->top || !is_any(at, "tri0 tri1"))
            continue;

        const struct token *name = is(at + 1, "[") ? after_brackets(at + 1) : at + 1;
        const struct net *port = is(name + 1, ";") ? port_called(wrapper, identifier(name)) : NULL;

        if (port && port->direction == NET_INPUT &&
            is_always_connected(index->outline, wrapper, port))
            edit(binding, at, "wire");
    }
}

static cell_models *models_for(const struct job *job, struct design *design, const char *type)
{
    const struct cell_model *core = xilinx_core_called(job, design, type);
    cell_models *models = NEW(cell_models);

    if (core)
        PUSH(*models, core);
    else
        *models = models_called(type);
    return models;
}

/* A name such as `dff` with other ports, or with ports by position, is some other module, of which
 * we know nothing. */
static const struct cell_model *model_that_fits(const struct binding *binding, cell_models models)
{
    const struct instance *instance = binding->instance;
    const bool is_common = is_common_name(identifier(instance->type));

    EACH (model, models)
        if (!unknown_port(*model, instance) && !(is_common && !is(instance->connections + 1, ".")))
            return *model;
    if (is_common)
        return NULL;
    EACH (model, models)
        if (same((*model)->module, identifier(instance->type)) ||
            starts_with((*model)->module, "lcdcosim_"))
            refuse_at(location_at(binding, unknown_port(*model, instance)),
                      "our model of %s has no port %s\n  leave it out, or " OWN_MODULE,
                      identifier(instance->type), identifier(unknown_port(*model, instance)));
    return NULL;
}

/* A file that the project names after the module is the likely place of it. */
static void refuse_missing_file(const struct binding *binding)
{
    const struct instance *instance = binding->instance;
    const char *type = identifier(instance->type);

    EACH (file, binding->job->project.missing)
        if (!instance->is_conditional &&
            same_ignoring_case(stem_of(joined(split(file->text, '\\'), "/")), type))
            refuse_at(location_at(binding, instance->type),
                      "no source defines '%s', as the project's %s (%s) is not there\n"
                      "  restore that file, or add a module '%s' with the same ports",
                      type, printable(file->text), file->location, type);
}

static void bind_instance(void *context)
{
    struct binding *binding = context;
    struct instance *instance = binding->instance;
    const char *type = identifier(instance->type);

    EACH (module, binding->job->unsynthesised)
        if (same(module->name, type))
            refuse_with(&(struct error){ERROR_ENGINE, NULL, module->value,
                                        .fallback_reason = module->value});
    if (!table_get(binding->models_by_type, type))
        table_put(binding->models_by_type, type, models_for(binding->job, binding->design, type));

    const cell_models *models = table_get(binding->models_by_type, type);

    instance->model = binding->model = model_that_fits(binding, *models);
    if (!binding->model) {
        refuse_missing_file(binding);
        return;
    }
    binding->parameters = parameters_of(binding->user, instance);
    edit(binding, instance->type, binding->model->module);
    bind_parameters(binding);
    if (instance == binding->user->instances.at)
        drop_needless_pulls(binding);
    for (const struct token *at = instance->connections; at; at = next_connections(at))
        bind_ports(binding, at);
    EACH (rule, binding->model->rules)
        if (starts_with(*rule, "remark "))
            design_add_remark(binding->design,
                              format("%s: %s %s", location_at(binding, instance->type),
                                     identifier(instance->name), *rule + strlen("remark ")));
}

static void spell_in_capitals(const struct binding *binding, const struct token *name)
{
    char *text = copy_of(name->text);

    for (char *at = text; *at; at++)
        *at = (char)toupper((unsigned char)*at);
    edit(binding, name, text);
}

/* VHDL has no letter case, and Lattice spells every cell, port and parameter in capitals. */
static void keep_ice40_cell(const struct binding *binding)
{
    const struct instance *instance = binding->instance;
    const argument_list lists[] = {parameters_of(binding->user, instance),
                                   arguments_in(instance->connections)};

    spell_in_capitals(binding, instance->type);
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        EACH (each, lists[i])
            if (each->name && each->name != each->first)
                spell_in_capitals(binding, each->name);
}

void bind_cells(const struct job *job, struct design *design)
{
    struct verilog_index *index = design->verilog;
    struct table models_by_type = {0}, appended = {0};
    struct buffer source = {0};

    EACH (user, index->outline->units)
        EACH (instance, user->instances) {
            const char *type = identifier(instance->type);
            struct binding binding = {job, design, user, instance, NULL, {0}, &models_by_type};
            const size_t edit_count = index->cell_edits.count;

            if (!user->used || instance->unit || table_get(&index->outline->other_units, type))
                continue;
            if (job->keeps_ice40_cells && starts_with(lower_case(type), "sb_")) {
                keep_ice40_cell(&binding);
                continue;
            }
            /* The error counts only if the cell can reach the display: see unknown_cores.h. */
            instance->error = attempt(bind_instance, &binding);
            if (instance->error) {
                index->cell_edits.count = edit_count;
                /* Our model's ports need not be in the vendor's order. */
                if (!is(instance->connections + 1, "."))
                    instance->model = NULL;
            } else if (instance->model) {
                append_cell_source(&source, &appended, instance->model->text);
                design->has_oscillator |= cell_is_oscillator(instance->model->module);
            }
        }
    index->cells = text_of(&source);
    design->mentions_z |= strstr(index->cells, "'bz") != NULL;
}
