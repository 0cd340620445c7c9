#include "source/vhdl/vhdl.h"

#include <string.h>

#include "base/file_use.h"
#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/units.h"
#include "infer/module_names.h"
#include "infer/top.h"
#include "source/vhdl/repairs.h"
#include "source/working_folder.h"

static declarations signals_of(const struct vhdl_library *library, const struct vhdl_unit *entity)
{
    const struct vhdl_unit *body = vhdl_architecture(library, entity);
    declarations found = {0};

    if (entity->ports.count > 0 || !body)
        return entity->ports;
    for (struct token *at = body->head; at < body->end && !is_any(at, "process generate block");
         at = is(at, "(") ? after_brackets(at) : at + 1)
        if (is(at, "signal") && is_any(at + 2, ": ,"))
            add_declared(&found, at);
    return found;
}

/* Those that are made of bits, and inputs that are text or an enumeration. A vector is taken as
 * eight of them. */
static nets nets_of(const struct vhdl_library *library, const struct vhdl_unit *entity)
{
    const declarations signals = signals_of(library, entity);
    nets found = {0};

    EACH (signal, signals) {
        const struct vhdl_type type = vhdl_type_at(library, signal->type);
        const size_t literals = vhdl_literals(library, signal->type).count;
        const bool is_typed_input = entity->ports.count > 0 && same(signal->mode, "in") &&
                                    (literals > 0 || type.scalar == VHDL_CHARACTER);
        int left = type.is_vector || type.scalar >= VHDL_INTEGER ? 7 : 0;

        if (!is_typed_input && (type.scalar == VHDL_OTHER || type.scalar > VHDL_INTEGER ||
                                (type.scalar == VHDL_INTEGER && !vhdl_limits(signal->type))))
            continue;
        while (literals > (size_t)2 << left)
            left++;
        PUSH(found, (struct net){.name = spelling(signal->name),
                                 .scope = "",
                                 .left = left,
                                 .direction = entity->ports.count == 0      ? NET_INNER
                                              : same(signal->mode, "in")    ? NET_INPUT
                                              : same(signal->mode, "inout") ? NET_INOUT
                                                                            : NET_OUTPUT,
                                 .identity = (size_t)(signal - signals.at)});
    }
    return found;
}

static bool is_entity(const struct vhdl_library *library, const struct vhdl_unit *unit)
{
    return vhdl_entity(library, unit->name->text) == unit;
}

/* The names, in lower case, of all that anything but a test bench instantiates. */
static struct table instantiated_names(const struct vhdl_library *library,
                                       const struct outline *verilog)
{
    struct table names = {0};

    EACH (user, verilog->units)
        EACH (instance, user->instances)
            if (user->ports.count > 0)
                table_add(&names, lower_case(identifier(instance->type)));
    EACH (user, library->units) {
        const struct vhdl_unit *owner = vhdl_entity(library, user->name->text);

        if (user->superseded || !owner || owner->ports.count == 0)
            continue;
        for (const struct token *at = user->head; at < user->end; at++)
            if (is_any(at - 1, ": . component entity") && !is(at, user->name->text) &&
                is_any(is(at + 1, "(") ? after_brackets(at + 1) : at + 1, "port generic"))
                table_add(&names, at->text);
    }
    return names;
}

/* Two for each of the module's pins that it seems to have. A test bench is the last resort. */
static int score_as_top(const struct job *job, nets signals, bool has_ports)
{
    const int pins = count_display_pins(job, signals);

    return has_ports ? 2 * pins + 1 : pins > 0 ? 2 : 0;
}

static const struct vhdl_unit *named_entity(const struct located_text *top,
                                            const struct vhdl_library *library)
{
    const struct vhdl_unit *found = vhdl_entity(library, lower_case(top->text));
    strings names = {0};

    if (found)
        return found;
    EACH (each, library->units)
        if (is_entity(library, each))
            PUSH(names, spelling(each->name));
    refuse_at(top->location, "the sources have no entity '%s'\n  their entities: %s%s", top->text,
              listed(names), did_you_mean(top->text, names));
}

static const struct vhdl_unit *guessed_entity(const struct job *job,
                                              const struct vhdl_library *library,
                                              const struct outline *verilog, guess_list *guesses)
{
    const struct table instantiated = instantiated_names(library, verilog);
    const struct vhdl_unit *best = NULL;
    strings rivals = {0};
    int most = -1;

    EACH (each, library->units) {
        if (!is_entity(library, each) || table_get(&instantiated, each->name->text))
            continue;

        const int score = score_as_top(job, nets_of(library, each), each->ports.count > 0);

        if (score > most) {
            best = each;
            most = score;
            rivals = (strings){0};
        }
        if (score == most)
            PUSH(rivals,
                 format("%s (%s)", spelling(each->name), vhdl_location(library, each->head)));
    }
    if (!best)
        refuse("%s holds no top entity\n  give the files of a VHDL design", library->paths.at[0]);

    const char *name = spelling(best->name);

    if (rivals.count > 1)
        refuse("%zu entities could be the top: %s\n  choose one: --top %s", rivals.count,
               listed(rivals), name);
    PUSH(*guesses, (struct guess){"top", name, NULL, ARGUMENTS("--top", name)});
    return best;
}

/* Whether the best root in Verilog suits the module better than the best in VHDL. Between equals,
 * one that instantiates an entity is the likelier to be the whole design. */
static bool has_verilog_top(const struct job *job, const struct vhdl_library *library,
                            const struct outline *verilog)
{
    const struct table instantiated = instantiated_names(library, verilog);
    int best_entity = -1, best_module = -1;

    if (job->top.text)
        return table_get(&verilog->units_by_name, job->top.text) ||
               (verilog->units.count > 0 && !vhdl_entity(library, lower_case(job->top.text)));
    EACH (each, library->units)
        if (is_entity(library, each) && !table_get(&instantiated, each->name->text))
            best_entity =
                (int)later(best_entity, (int64_t)2 * score_as_top(job, nets_of(library, each),
                                                                  each->ports.count > 0));
    EACH (module, verilog->units) {
        bool has_entity = false;

        if (table_get(&instantiated, lower_case(module->name)))
            continue;
        EACH (instance, module->instances)
            has_entity |= vhdl_entity(library, lower_case(identifier(instance->type))) != NULL;
        best_module = (int)later(
            best_module,
            (int64_t)2 * score_as_top(job, module->ports, module->ports.count > 0) + has_entity);
    }
    return best_module > best_entity;
}

struct mixed_top choose_mixed_top(const struct job *job, const struct outline *verilog,
                                  guess_list *guesses)
{
    const struct vhdl_library *library = vhdl_library_of(job);

    if (has_verilog_top(job, library, verilog)) {
        struct unit *module = choose_top(job, verilog, guesses);

        return (struct mixed_top){module->name, module};
    }

    const struct vhdl_unit *entity = job->top.text ? named_entity(&job->top, library)
                                                   : guessed_entity(job, library, verilog, guesses);

    return (struct mixed_top){spelling(entity->name), NULL};
}

static typed_inputs typed_inputs_of(const struct vhdl_library *library, const struct vhdl_unit *top)
{
    typed_inputs found = {0};

    EACH (port, top->ports) {
        const strings literals = vhdl_literals(library, port->type);

        if (literals.count > 0 || vhdl_type_at(library, port->type).scalar == VHDL_CHARACTER)
            PUSH(found, (struct typed_input){spelling(port->name), literals});
    }
    return found;
}

static assignments plain_defaults(const struct vhdl_unit *top)
{
    assignments found = {0};
    struct wide_value value;

    EACH (generic, top->generics)
        if (generic->end == generic->type_end + 2 && generic->end[-1].kind == TOKEN_NUMBER &&
            scan_value(generic->end[-1].text, &value))
            PUSH(found, (struct assignment){spelling(generic->name), generic->end[-1].text, NULL});
    return found;
}

/* A VHDL file may hold any bytes, so only one that an editor has marked as text is decoded. */
static bool has_text_mark(const char *path)
{
    char start[4] = "";
    FILE *file = fopen(path, "rbe");

    if (!file)
        return false;

    const bool is_read = fread(start, 1, sizeof start - 1, file) > 0;

    fclose(file);
    return is_read && (starts_with(start, "\xEF\xBB\xBF") || starts_with(start, "\xFF\xFE") ||
                       starts_with(start, "\xFE\xFF"));
}

static bool may_write_files(const struct vhdl_design *design)
{
    EACH (each, design->library->units)
        for (const struct token *at = each->head; each->used && at < each->end; at++)
            if (is_any(at, "write_mode append_mode") || (is(at, "is") && is(at + 1, "out")))
                return true;
    return false;
}

/* GHDL opens these files itself, so nothing shows which are inputs. If the design writes any file,
 * only those with a memory file's suffix are taken to be. */
static void note_data_file(const struct vhdl_design *design, const char *path)
{
    if (is_one_of(suffix_of(path), ".hex .mem .mif .coe .rom") || !may_write_files(design))
        note_file_use(USE_READ, path);
}

/* The design's home is the first folder that holds a file which it names. */
static void find_data(const struct job *job, struct vhdl_design *design)
{
    struct design_data *data = &design->common.data;
    const strings folders = search_folders(job);
    strings names = {0};

    EACH (each, design->library->units)
        for (const struct token *at = each->head; each->used && at < each->end; at++)
            if (at->kind == TOKEN_STRING && strchr(at->text, '.'))
                PUSH(names, copy_part(at->start + 1, strlen(at->text) - 2));
    EACH (set, design->common.parameters)
        if (*set->value == '"' && set->value[1])
            PUSH(names, copy_part(set->value + 1, strlen(set->value) - 2));
    EACH (folder, folders) {
        EACH (name, names) {
            const char *path = path_in(*folder, *name);

            if (**name == '/' || !is_file(path))
                continue;
            note_data_file(design, path);
            data->home = absolute(*folder);
            data->linked_levels =
                (int)later(data->linked_levels, earlier(count_climbs(*name), MAX_CLIMBS) + 1);
            if (has_text_mark(path) && count_climbs(*name) <= MAX_CLIMBS)
                PUSH(data->files, (struct data_file){*name, absolute(path), DATA_TEXT});
        }
        if (data->home)
            return;
    }
}

static strings unmentioned_ports(const struct vhdl_design *design)
{
    struct table mentioned = {0};
    strings names = {0};

    for (const struct token *at = design->architecture->head; at < design->architecture->end; at++)
        if (at->kind == TOKEN_WORD && !is_any(at + 1, ": =>"))
            table_add(&mentioned, at->text);
    EACH (port, design->entity->ports)
        if (!table_get(&mentioned, port->name->text))
            PUSH(names, spelling(port->name));
    return names;
}

const char *top_generic_value(const struct vhdl_design *design,
                              const struct vhdl_declaration *generic)
{
    const char *value = phrase(generic->type_end + 1, generic->end);

    EACH (parameter, design->common.parameters)
        if (is(generic->name, parameter->name))
            value = parameter->value;
    return value;
}

struct vhdl_design *design_from_vhdl(const struct job *job, strings complaints, guess_list *guesses)
{
    struct vhdl_library *library = vhdl_library_of(job);
    const struct vhdl_unit *top = job->top.text
                                      ? named_entity(&job->top, library)
                                      : guessed_entity(job, library, &(struct outline){0}, guesses);
    struct vhdl_design *design = NEW(struct vhdl_design);

    vhdl_mark_used(library, top->name->text);

    const strings repairs = repair_vhdl(library, complaints);

    top = named_entity(&(struct located_text){library->top, job->top.location}, library);
    *design = (struct vhdl_design){.common = {.top = spelling(top->name),
                                              .ports = nets_of(library, top),
                                              .parameters = vhdl_parameters(job, library, top),
                                              .defaults = plain_defaults(top),
                                              .serial_numbers = serial_numbers_in_vhdl(library),
                                              .typed_inputs = typed_inputs_of(library, top),
                                              .files = library->paths,
                                              .is_testbench = top->ports.count == 0},
                                   .library = library,
                                   .entity = top,
                                   .architecture = vhdl_architecture(library, top),
                                   .signals = signals_of(library, top),
                                   .repaired_complaints = complaints};
    if (!design->architecture)
        refuse_at(vhdl_location(library, top->head),
                  "%s has no architecture\n  add the file that holds it", design->common.top);
    design->common.remarks = vhdl_keep_only_used(library);
    add_all(&design->common.remarks, repairs);
    design->common.unmentioned_ports = unmentioned_ports(design);
    find_data(job, design);
    return design;
}

void rescan_design(struct vhdl_design *design)
{
    const struct vhdl_library *old = design->library;
    struct vhdl_library *library = NEW(struct vhdl_library);

    *library = *old;
    library->files.at = NULL;
    library->units.at = NULL;
    library->types.at = NULL;
    library->files.count = 0;
    EACH (file, old->files)
        PUSH(library->files, vhdl_scan(source_text(file), library->files.count));
    vhdl_rescan(library);
    design->library = library;
    design->entity = vhdl_entity(library, design->entity->name->text);
    design->architecture = vhdl_architecture(library, design->entity);
    design->signals = signals_of(library, design->entity);
}
