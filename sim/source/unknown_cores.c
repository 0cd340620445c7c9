#include "source/unknown_cores.h"

#include "base/files.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "source/arguments.h"
#include "source/cell_model.h"
#include "source/reach.h"
#include "source/verilog_index.h"
#include "source/working_folder.h"

/* One in a generate branch is left to the simulator, which knows whether the branch is taken. */
static bool is_unknown_core(const struct outline *outline, const struct unit *user,
                            const struct instance *instance)
{
    return user->used && !instance->unit && !instance->model && !instance->error &&
           !instance->is_conditional &&
           !table_get(&outline->other_units, identifier(instance->type));
}

static void add_names(strings *names, argument_list arguments, const char *prefix)
{
    EACH (each, arguments) {
        const char *name = each->name ? format("\\%s ", identifier(each->name))
                                      : format("%s%td", prefix, each - arguments.at);

        add_unique(names, name);
    }
}

/* It takes whatever the instance gives, and every port is an input. */
static const char *empty_module(const char *name, const struct unit *user,
                                const struct instance *instance)
{
    strings ports = {0}, parameters = {0};
    struct buffer text = {0};

    for (const struct token *at = instance->connections; at; at = next_connections(at))
        add_names(&ports, arguments_in(at), "port");
    add_names(&parameters, parameters_of(user, instance), "parameter");
    append_format(&text, "module %s (%s%s);\n", name, ports.count ? "input wire " : "",
                  joined(ports, ", "));
    EACH (parameter, parameters)
        append_format(&text, "    parameter %s = 0;\n", *parameter);
    return format("%sendmodule\n", text_of(&text));
}

const char *leave_out_unknown_cores(struct repair_log *log)
{
    const struct outline *outline = log->outline;
    struct buffer modules = {0};

    EACH (user, outline->units)
        EACH (instance, user->instances) {
            struct token *type = (struct token *)instance->type;

            if (instance->error)
                require_repair(log, type,
                               format("%s is left out: %s, and it cannot reach the display's pins",
                                      identifier(instance->name), error_summary(instance->error)));
            else if (!is_unknown_core(outline, user, instance) ||
                     !wants_repair(
                         log, REPAIR_UNKNOWN_CORE, type, NULL,
                         format("%s is left out: no source defines '%s', and it cannot reach "
                                "the display's pins",
                                identifier(instance->name), identifier(type))))
                continue;
            type->replacement = format("lcdcosim_left_out_%td", type - outline->source.first);
            append(&modules, empty_module(type->replacement, user, instance));
        }
    return text_of(&modules);
}

static bool reaches(const struct design *design, const struct table *reached,
                    const struct net *port)
{
    /* A test bench's pins may be nets at any depth. */
    if (table_get(reached, "*") || design->is_testbench)
        return reached->count > 0;
    if (port)
        return table_get(reached, port->name) != NULL;
    EACH (each, design->verilog->top->ports)
        if (each->direction != NET_INPUT && !table_get(reached, each->name))
            return false;
    return reached->count > 0;
}

static bool was_left_out(const struct design *design)
{
    EACH (key, design->repair_keys)
        if (starts_with(*key, format("%d ", REPAIR_UNKNOWN_CORE)))
            return true;
    return false;
}

typedef LIST(const struct net *) port_list;

static _Noreturn void refuse_core(const struct design *design, const struct instance *instance,
                                  const struct net *port)
{
    const char *type = identifier(instance->type);

    if (instance->error)
        refuse_with(instance->error);
    refuse("%s: %s is an instance of '%s', which no source defines, and it can reach %s\n"
           "  add its file, or name its folder with -I;\n"
           "  for a vendor's core, add a stub: a module '%s' with the same ports",
           location_of(&design->verilog->outline->source, instance->type),
           identifier(instance->name), type, port ? port->name : "the display's pins", type);
}

/* For a NULL among the ports, a core must reach every output. */
static void refuse_reaching(const struct design *design, port_list ports, bool lacks_modules)
{
    struct verilog_index *index = design->verilog;

    if (!index)
        return;
    EACH (user, index->outline->units)
        EACH (instance, user->instances) {
            if (!instance->error &&
                !(lacks_modules && is_unknown_core(index->outline, user, instance)))
                continue;

            const struct pool_mark before = pool_here();
            const struct table reached = names_reached(index->outline, index->top, user, instance);

            EACH (port, ports)
                if (reaches(design, &reached, *port))
                    refuse_core(design, instance, *port);
            pool_rewind(before);
        }
}

void refuse_dominant_core(const struct design *design)
{
    refuse_reaching(design, (port_list){&(const struct net *){NULL}, 1}, true);
}

static port_list pins_or_outputs(const struct design *design, net_bits pins)
{
    port_list ports = {0};

    EACH (pin, pins)
        PUSH(ports, pin->net);
    EACH (port, design->ports)
        if (pins.count == 0 && port->direction != NET_INPUT)
            PUSH(ports, port);
    return ports;
}

void refuse_reaching_cores(const struct design *design, net_bits pins)
{
    /* A design that built as it is has every module, from a library that only the simulator saw. */
    refuse_reaching(design, pins_or_outputs(design, pins), pins.count > 0 && was_left_out(design));
}

const char *awaited_host(const struct design *design, net_bits pins)
{
    const struct verilog_index *index = design->verilog;
    const port_list ports = pins_or_outputs(design, pins);

    if (!index)
        return NULL;
    EACH (user, index->outline->units)
        EACH (instance, user->instances) {
            if (!instance->model || !contains(instance->model->rules, "obeys a host"))
                continue;

            const struct table reached = names_reached(index->outline, index->top, user, instance);

            EACH (port, ports)
                if (reaches(design, &reached, *port))
                    return format("a host on the JTAG port, through %s at %s",
                                  identifier(instance->name),
                                  location_of(&index->outline->source, instance->type));
        }
    return NULL;
}

/* The name of the file, if it is known and none of the names that it can have is found; or NULL. */
static const char *missing_file(const struct job *job, const struct design *design,
                                const struct unit *user, const struct argument *argument)
{
    const constants names = possible_values(design, user, argument);
    const char *beside = folder_of(file_of(&design->verilog->outline->source, argument->first));

    EACH (renamed, design->verilog->renamed_files)
        EACH (name, names)
            if (same(renamed->literal, name->source))
                return NULL;
    EACH (name, names)
        if (!name->is_string || find_named_file(name->text, beside, search_folders(job)))
            return NULL;
    return names.count ? names.at[0].text : NULL;
}

bool variable_reaches(const struct design *design, const struct unit *user, const char *name,
                      net_bits pins)
{
    const struct verilog_index *index = design->verilog;
    const struct table reached = names_reached_by_variable(index->outline, index->top, user, name);

    EACH (pin, pins)
        if (reaches(design, &reached, pin->net))
            return true;
    return pins.count == 0 && reached.count > 0;
}

void leave_out_missing_files(const struct job *job, struct design *design, net_bits pins)
{
    struct verilog_index *index = design->verilog;

    /* A memory that is compared with the module's RAM matters wherever it is. */
    if (!index || pins.count == 0 || design->is_testbench || job->compare_ram.text)
        return;
    EACH (user, index->outline->units)
        for (struct token *at = user->body; user->used && at < user->end; at++) {
            if (!is_any(at, "$readmemh $readmemb") || !is(at + 1, "("))
                continue;

            const argument_list arguments = arguments_in(at + 1);
            const struct token *end = after_brackets(at + 1);

            if (arguments.count < 2 || arguments.at[1].end != arguments.at[1].first + 1 ||
                !is(end, ";"))
                continue;

            const char *file = missing_file(job, design, user, &arguments.at[0]);
            const char *memory = identifier(arguments.at[1].first);

            if (!file || variable_reaches(design, user, memory, pins))
                continue;
            design_add_remark(
                design, format("%s: repaired: %s is left out: cannot find the memory file %s, "
                               "and %s cannot reach the display's pins",
                               location_of(&index->outline->source, at), at->text, printable(file),
                               memory));
            for (struct token *erased = at; erased <= end; erased++)
                PUSH(index->cell_edits,
                     (struct token_edit){erased, erased == at ? "begin end " : ""});
        }
}
