/* An entity is synthesised once for each set of generics that its instances give it. Only a Verilog
 * tool can work those out, so Icarus first builds the design with an empty module in the entity's
 * place. A wrapper under the entity's name then chooses among the netlists by its parameters. It
 * also has the entity's order of ports, and the Verilog's spelling of them. */
#include "engine/ghdl/under_verilog.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "engine/ghdl/entity.h"
#include "engine/ghdl/ghdl.h"
#include "engine/icarus/read.h"
#include "source/fallback.h"
#include "source/vhdl/foreign.h"

/* The default of each of a wrapper's parameters: the generic then keeps its own. */
#define UNSET "\"lcdcosim unset\""

enum { DEEPEST_NESTING = 16 };

struct variant {
    strings values; /* of each generic, as Verilog literals */
    const struct netlist_module *module;
};

struct wrapper {
    const char *name, *path;
    const struct vhdl_unit *entity;
    struct table spellings; /* of the ports and parameters that instances name, by lower case */
    bool is_given_generics, has_ordered_ports;
    LIST(struct variant) variants;
};

typedef LIST(struct wrapper *) wrappers;

bool instantiates_vhdl(const struct translation *translation)
{
    const struct vhdl_library *library = vhdl_library_of(translation->original);

    EACH (unit, translation->verilog->units)
        EACH (instance, unit->instances)
            if (unit->used && !instance->unit &&
                vhdl_entity(library, lower_case(identifier(instance->type))))
                return true;
    return false;
}

static const char *spelt(const struct wrapper *wrapper, const struct token *name)
{
    const char *in_verilog = table_get(&wrapper->spellings, name->text);

    return format("\\%s ", in_verilog ? in_verilog : spelling(name));
}

static void note_instance(struct wrapper *wrapper, const struct unit *user,
                          const struct instance *instance)
{
    for (const struct token *at = instance->type; at < after_brackets(instance->connections); at++)
        if (is(at, ".") && is_any(at - 1, "( ,"))
            table_put(&wrapper->spellings, lower_case(identifier(at + 1)), identifier(at + 1));
    wrapper->has_ordered_ports |=
        !is(instance->connections + 1, ".") || is(instance->connections + 2, "*");
    wrapper->is_given_generics |= is(instance->type + 1, "#");
    for (const struct token *at = user->body; at < user->end; at++)
        if (is(at, "defparam")) {
            wrapper->is_given_generics = true;
            for (; at < user->end && !is(at, ";"); at++)
                if (is(at, ".") && is(at + 2, "="))
                    table_put(&wrapper->spellings, lower_case(identifier(at + 1)),
                              identifier(at + 1));
        }
}

static void find_wrappers(struct translation *translation, const struct vhdl_library *library,
                          wrappers *found)
{
    struct outline *outline = verilog_outline(&translation->job);
    struct unit *top = table_get(&outline->units_by_name, translation->job.top.text);
    const unit_list used = top ? mark_used(top) : (unit_list){0};

    EACH (user, used)
        EACH (instance, (*user)->instances) {
            const char *name = identifier(instance->type);
            const struct vhdl_unit *entity = vhdl_entity(library, lower_case(name));
            struct wrapper *wrapper = NULL;

            EACH (known, *found)
                wrapper = same((*known)->name, name) ? *known : wrapper;
            if (!wrapper && entity && !instance->unit) {
                wrapper = NEW(struct wrapper);
                *wrapper = (struct wrapper){
                    .name = name,
                    .path = add_written_file(translation, library->paths.at[entity->head->file]),
                    .entity = entity};
                PUSH(*found, wrapper);
            }
            if (wrapper)
                note_instance(wrapper, *user, instance);
        }
}

static const char *condition_for(const struct wrapper *wrapper, const struct variant *variant)
{
    strings terms = ARGUMENTS("1");

    for (size_t i = 0; wrapper->is_given_generics && i < variant->values.count; i++)
        PUSH(terms, format("%s== %s", spelt(wrapper, wrapper->entity->generics.at[i].name),
                           variant->values.at[i]));
    return joined(terms, " && ");
}

/* NULL if synthesis has left the port out, as it does one with no bits. */
static const struct wire *port_in(const struct variant *variant, const struct token *name)
{
    return wire_called(variant->module, format("\\%s", spelling(name)));
}

static void append_port(struct buffer *to, const struct wrapper *wrapper,
                        const struct vhdl_declaration *port)
{
    append_format(to, "%s [",
                  same(port->mode, "in")      ? "input"
                  : same(port->mode, "inout") ? "inout"
                                              : "output");
    EACH (variant, wrapper->variants)
        if (port_in(variant, port->name))
            append_format(to, "%s ? %d : ", condition_for(wrapper, variant),
                          net_width(&port_in(variant, port->name)->net) - 1);
    append_format(to, "0:0] %s; ", spelt(wrapper, port->name));
}

/* With no variant yet, it is the empty module. All is on the line of the entity. */
static void write_wrapper(const struct wrapper *wrapper)
{
    const declarations ports = wrapper->entity->ports;
    struct buffer text = {0};
    strings names = {0};

    for (int line = 1; line < wrapper->entity->head->line; line++)
        append(&text, "\n");
    EACH (port, ports)
        PUSH(names, spelt(wrapper, port->name));
    append_format(&text, "module \\%s (%s); ", wrapper->name, joined(names, ", "));
    EACH (generic, wrapper->entity->generics)
        append_format(&text, "parameter %s= " UNSET "; ", spelt(wrapper, generic->name));
    EACH (port, ports)
        append_port(&text, wrapper, port);
    EACH (variant, wrapper->variants) {
        strings joins = {0};

        EACH (port, ports)
            if (port_in(variant, port->name))
                PUSH(joins, format(".\\%s (%s)", spelling(port->name), spelt(wrapper, port->name)));
        append_format(&text, "generate if (%s) \\%s vhdl%td (%s); endgenerate ",
                      condition_for(wrapper, variant), variant->module->name,
                      variant - wrapper->variants.at, joined(joins, ", "));
    }
    write_text(wrapper->path, format("%sendmodule\n", text_of(&text)));
}

/* As --param would give it to that generic. */
static const char *generic_value(const char *literal, struct vhdl_type type)
{
    const char *base = strchr(literal, '\'') ? strchr(literal, 'b') : NULL;
    const char *bits = base ? base + 1 : NULL;

    if (*literal == '"' || !bits)
        return type.scalar == VHDL_BOOLEAN && *literal == '"' && literal[1]
                   ? copy_part(literal + 1, strlen(literal) - 2)
                   : literal;
    if (type.scalar == VHDL_CHARACTER) {
        char *text = pool_alloc(strlen(bits) / 8 + 1);

        for (size_t i = 0; i < strlen(bits) / 8; i++)
            text[i] = (char)strtol(copy_part(bits + 8 * i, 8), NULL, 2);
        return text;
    }
    if (type.is_vector)
        return format("0b%s", bits);

    const bool is_negative = strstr(literal, "'sb1") && strlen(bits) < 64;

    return format("%lld%s",
                  (long long)(strtoull(bits, NULL, 2) - (is_negative ? 1ULL << strlen(bits) : 0)),
                  type.scalar == VHDL_REAL ? ".0" : "");
}

/* An instance that leaves an input out means it to have the VHDL's default. Ours would be 0. */
static void refuse_open_defaults(const struct wrapper *wrapper, const struct vhdl_library *library)
{
    EACH (port, wrapper->entity->ports)
        if (same(port->mode, "in") && port->end > port->type_end && !wrapper->has_ordered_ports &&
            !table_get(&wrapper->spellings, port->name->text) &&
            strchr(phrase(port->type_end, port->end), '1'))
            refuse_at(vhdl_location(library, port->name),
                      "the Verilog leaves out input %s of %s, and its default cannot be used from "
                      "there\n  connect it to that value",
                      spelling(port->name), wrapper->name);
}

/* Returns whether it is new. */
static bool add_variant(struct translation *translation, const struct vhdl_library *library,
                        struct wrapper *wrapper, strings values)
{
    struct job job = *translation->original;

    EACH (variant, wrapper->variants)
        if (same(joined(variant->values, " "), joined(values, " ")))
            return false;
    refuse_open_defaults(wrapper, library);
    job.top = (struct located_text){wrapper->name, NULL};
    job.parameters = (assignments){0};
    for (size_t i = 0; i < values.count; i++) {
        const struct vhdl_declaration *generic = &wrapper->entity->generics.at[i];

        if (!same(values.at[i], UNSET))
            PUSH(job.parameters,
                 (struct assignment){
                     generic->name->text,
                     generic_value(values.at[i], vhdl_type_at(library, generic->type)),
                     vhdl_location(library, generic->name)});
    }

    const struct vhdl_design *design =
        elaborated_vhdl(&job, translation->verilog, translation->scratch, &(guess_list){0});
    const struct simulation_only lost = find_simulation_only(design->library);
    const char *name = format("%s" LABEL_ENDING "%zu", wrapper->name, wrapper->variants.count);

    translation->lost.ignored = lost.ignored ? lost.ignored : translation->lost.ignored;
    translation->lost.timed_wait = lost.timed_wait ? lost.timed_wait : translation->lost.timed_wait;
    PUSH(wrapper->variants, (struct variant){values, translate_entity(translation, design, name)});
    write_wrapper(wrapper);
    return true;
}

struct trial_build {
    const struct job *job;
    const char *folder;
};

static const char *compile(const struct staged_design *staged, void *context)
{
    const struct trial_build *build = context;
    strings more = ARGUMENTS("-s", build->job->top.text, STAGED_ENTRY);

    EACH (parameter, build->job->parameters)
        ADD(more, format("-P%s.%s=%s", build->job->top.text, parameter->name, parameter->value));

    const struct program_result result = icarus_compile(build->job, staged, more, build->folder);

    return result.status == 0 ? NULL : result.output;
}

static strings compiled_lines(const struct translation *translation)
{
    struct job job = translation->job;
    struct trial_build build = {&job, make_private_folder(translation->scratch, "generics")};
    const struct design *design = design_from_verilog(&job, "__ICARUS__", &(guess_list){0});

    job.parameters = design->parameters;
    job.sim_flags = (strings){0};

    const struct build_result result =
        build_with_fallback(design, (struct build_tool){POWER_UP_AS_WRITTEN, compile, &build});

    if (result.complaint)
        refuse_icarus_output(result.complaint, design->files);

    const struct buffer text = read_file(NULL, path_in(build.folder, ICARUS_COMPILED), 1024 * MIB);

    return split(text_of(&text), '\n');
}

/* From `.param/l "N" 0 3 1, +C4<0101>;`, `.param/str "S" 0 3 1, "ab";` or
 * `.param/real "R" 0 3 1, Cr<...>; value=1.50000`. */
static const char *literal_in(const char *line)
{
    const char *value = strstr(line, ", ") ? strstr(line, ", ") + 2 : "",
               *bits = strchr(value, '<');

    if (*value == '"')
        return copy_part(value, strlen(value) - 1);
    if (strstr(value, "value="))
        return strstr(value, "value=") + strlen("value=");
    if (!bits)
        refuse("Icarus gave a parameter in an unknown form: %.200s", line);

    const int width = (int)strcspn(bits + 1, ">");

    return format("%d'%sb%.*s", width, *value == '+' ? "s" : "", width, bits + 1);
}

/* The values in the scope that starts at `line`, or none set if that is NULL. */
static strings values_in(const struct wrapper *wrapper, const char **line, const char **end)
{
    strings values = {0};

    EACH (generic, wrapper->entity->generics) {
        const char *value = UNSET, *name = format("\"%s\" ", generic->name->text);

        for (const char **at = line ? line + 1 : end; at < end && !starts_with(*at, "S_"); at++)
            if (strstr(*at, " .param/") && strcasestr(*at, name))
                value = literal_in(*at);
        PUSH(values, value);
    }
    return values;
}

/* Returns whether any variant was added. Its netlist may bring in Verilog with further entities. */
static bool add_variants(struct translation *translation, const struct vhdl_library *library,
                         wrappers all)
{
    strings lines = {0};
    bool has_added = false;

    EACH (wrapper, all)
        write_wrapper(*wrapper);
    EACH (each, all) {
        struct wrapper *wrapper = *each;
        const char *type = format("\" \"%s\" ", wrapper->name);

        if (!wrapper->is_given_generics) {
            has_added |= add_variant(translation, library, wrapper, values_in(wrapper, NULL, NULL));
            continue;
        }
        lines = lines.count ? lines : compiled_lines(translation);
        EACH (line, lines)
            if (strstr(*line, " .scope module, ") && strstr(*line, type))
                has_added |= add_variant(translation, library, wrapper,
                                         values_in(wrapper, line, lines.at + lines.count));
    }
    return has_added;
}

void translate_entities_under_verilog(struct translation *translation)
{
    const struct vhdl_library *library = vhdl_library_of(translation->original);
    wrappers all = {0};

    for (int depth = 0; depth < DEEPEST_NESTING; depth++) {
        find_wrappers(translation, library, &all);
        if (!add_variants(translation, library, all))
            return;
    }
    refuse("Verilog and VHDL instantiate each other more than %d levels deep\n"
           "  look for a module that instantiates itself",
           DEEPEST_NESTING);
}
