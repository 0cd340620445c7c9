#include "source/vhdl/foreign.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "base/units.h"
#include "source/cells.h"
#include "source/memory_cores.h"
#include "source/vhdl/lpm_arrays.h"
#include "source/vhdl/unknown_cells.h"

struct outline *verilog_outline(const struct job *job)
{
    source_files sources = {0};

    EACH (source, job->sources)
        if (!is_vhdl_path(source->text))
            PUSH(sources, (struct source_file){.path = source->text});

    struct outline *outline = outline_of(preprocess(job, given_macros(job, ""), sources));

    link_instances(outline, NULL);
    return outline;
}

static const struct foreign_module *cell_module(const struct cell_model *model, bool is_core)
{
    const struct token_list source = tokenize(model->text, ARGUMENTS(model->module));
    struct foreign_module *module = NEW(struct foreign_module);

    *module =
        (struct foreign_module){model->module, source.first, source.end, NULL, model, is_core};
    return module;
}

const struct foreign_module *foreign_module_called(const struct outline *outline, const char *name)
{
    EACH (unit, outline->units)
        if (same_ignoring_case(unit->name, name)) {
            struct foreign_module *module = NEW(struct foreign_module);

            *module =
                (struct foreign_module){unit->name, unit->first, unit->end, unit, NULL, false};
            return module;
        }

    const cell_models models = models_called(name);

    return models.count > 0 ? cell_module(models.at[0], false) : NULL;
}

/* The keyword that declares the name at `at` as a port or parameter, or NULL. */
static const struct token *declarer_of(const struct foreign_module *module, const struct token *at)
{
    if (!is_any(at + 1, ", ; ) =") || is_any(at - 1, "= : ? ( - + * /"))
        return NULL;
    while (at > module->first && !is_any(at, "; input output inout parameter"))
        at--;
    return at > module->first && !is(at, ";") ? at : NULL;
}

static const struct token *declared_name(const struct foreign_module *module, const char *name)
{
    for (const struct token *at = module->first; at < module->end; at++)
        if (at->kind == TOKEN_WORD && same_ignoring_case(identifier(at), name) &&
            declarer_of(module, at))
            return at;
    return NULL;
}

const char *foreign_spelling(const struct foreign_module *module, const char *name)
{
    const struct token *at = declared_name(module, name);

    return at ? identifier(at) : name;
}

bool foreign_takes_text(const struct foreign_module *module, const char *parameter)
{
    const struct token *at = declared_name(module, parameter);

    return at && is(at + 1, "=") && at[2].kind == TOKEN_STRING;
}

bool foreign_drives(const struct foreign_module *module, const char *port)
{
    const struct token *at = declared_name(module, port);

    return at && is(declarer_of(module, at), "output");
}

const struct token *component_called(const struct vhdl_library *library, const char *name)
{
    name = lower_case(name);
    EACH (unit, library->units)
        for (const struct token *at = unit->head; unit->used && at < unit->end; at++)
            if (is(at, "component") && is(at + 1, name) && !is_any(at - 1, ": end"))
                return at;
    return NULL;
}

/* The VHDL type for a parameter, from the value that the instance gives it or else its default. */
static const char *generic_mark(const struct foreign_module *module, const struct token *formal)
{
    const struct token *actual = formal + 2 + is(formal + 2, "-");
    const struct token *name = declared_name(module, formal->text);

    if (is_any(actual, "true false"))
        return "boolean";
    if (foreign_takes_text(module, formal->text))
        return "string";
    /* A vendor writes some numbers as strings, and "1000" must not be taken for four bits. */
    if (actual->kind == TOKEN_STRING && name && module->model &&
        cell_rule(module->model, "numeric", identifier(name)))
        return "string";
    if (actual->kind == TOKEN_STRING)
        return strspn(actual->text + 1, "01") + 2 == strlen(actual->text) ? "bit_vector" : "string";
    if (actual[1].kind == TOKEN_STRING)
        return "bit_vector";
    if (*actual->text == '\'')
        return "bit";
    if (actual->kind == TOKEN_NUMBER)
        return strchr(actual->text, '.') ? "real" : "integer";
    /* A Xilinx cell's contents are bits, and may be given by a constant. */
    if (name && module->model && is(name - 1, "]") &&
        (starts_with(name->text, "INIT") || starts_with(name->text, "SRVAL")))
        return is(name - 4, "0") ? "bit" : "bit_vector";
    return name && (is(declarer_of(module, name) + 1, "real") || strchr(name[2].text, '.'))
               ? "real"
               : "integer";
}

/* The range of a port that the map associates in parts, as in `q(1) => a, q(0) => b`; else "".
 * GHDL's synthesis crashes on such a port without one. */
static const char *range_of_parts(const struct token *map, const char *port)
{
    long low = LONG_MAX, high = -1;

    for (const struct token *at = map + 2; is_any(at, "( ,"); at = next_of(at + 1, ",")) {
        if (!is(at + 1, port) || !is(at + 2, "(") || !is(after_brackets(at + 2), "=>"))
            continue;
        for (const struct token *bound = at + 3; !is(bound - 1, ")"); bound += 2) {
            if (bound->kind != TOKEN_NUMBER || !is_any(bound + 1, ") downto"))
                return "";
            low = earlier(low, strtol(bound->text, NULL, 10));
            high = later(high, strtol(bound->text, NULL, 10));
        }
    }
    return high < 0 ? "" : format("(%ld downto %ld)", high, low);
}

/* The bracket that opens the port's range, or NULL. */
static const struct token *port_range(const struct foreign_module *module, const char *port)
{
    const struct token *name = declared_name(module, port);
    const struct token *keyword = name ? declarer_of(module, name) : NULL;

    return !keyword               ? NULL
           : is(keyword + 1, "[") ? keyword + 1
           : is(keyword + 2, "[") ? keyword + 2
                                  : NULL;
}

/* The range of a port that is given a conversion, or an aggregate with choices; else "".
 * Where the width is computed, `(others => x)` is made wider than any port, and Verilog cuts it. */
static const char *range_for_actual(const struct foreign_module *module, const char *port,
                                    const struct token *actual)
{
    const struct token *range = port_range(module, port);
    const bool has_choices = is(actual, "(") && is(next_of(actual + 1, "=>"), "=>");

    if (!range || !(has_choices || (is(actual, "std_logic_vector") && is(actual + 1, "("))))
        return "";
    if (range[1].kind == TOKEN_NUMBER && is(range + 2, ":") && is(range + 3, "0") &&
        is(range + 4, "]"))
        return format("(%s downto 0)", range[1].text);
    return is(actual + 1, "others") ? "(1023 downto 0)" : "";
}

/* A core's buses are vectors in VHDL even when they have one bit, and its other ports never are. */
static bool is_vector_port(const struct foreign_module *module, const char *port)
{
    static const char buses[] = "wea web addra addrb dina dinb douta doutb a b d dpra spo dpo qspo "
                                "qdpo din dout l q s p";
    const struct token *range = port_range(module, port);

    if (!module->is_core)
        return range != NULL;
    return (range && !is(range + 1, "0")) || is_one_of(port, buses) || starts_with(port, "probe");
}

/* A vector is left without a range, so that it takes that of whatever the instance connects. */
static const char *port_declaration(const struct foreign_module *module, const char *port,
                                    bool is_open)
{
    const struct token *name = declared_name(module, port);
    const struct token *keyword = name ? declarer_of(module, name) : NULL;

    /* For why a two-way port is an output, see connect_two_way_components. */
    return format("%s : %s ieee.std_logic_1164.%s", port,
                  !keyword || is(keyword, "input") ? "in" : "out",
                  is_vector_port(module, port) && !is_open ? "std_logic_vector" : "std_logic");
}

/* "generic (a : integer; ...);" or "port (...);", for the map whose keyword is at `map`. */
static const char *interface_for(const struct foreign_module *module, const struct token *map,
                                 struct vhdl_library *library)
{
    struct table seen = {0};
    strings items = {0};
    size_t position = 0;

    for (const struct token *at = map + 2; is_any(at, "( ,");
         at = next_of(at + 1, ","), position++) {
        const struct token *arrow = next_of(at + 1, ", =>");
        const bool is_named = is(arrow, "=>");
        const char *name = is_named ? at[1].text
                           : is(map, "port") && module->unit && position < module->unit->ports.count
                               ? module->unit->ports.at[position].name
                               : NULL;

        if (!name || !table_add(&seen, name))
            continue;
        if (is(map, "port")) {
            const struct token *actual = is_named ? arrow + 1 : at + 1;
            const char *parts = range_of_parts(map, name);
            const char *range = *parts ? parts : range_for_actual(module, name, actual);
            const bool is_open = !*range && is(actual, "open");

            PUSH(items, format("%s%s", port_declaration(module, name, is_open), range));
            continue;
        }

        const char *mark = generic_mark(module, at + 1);

        table_put(&library->foreign_generics, lower_case(format("%s.%s", map[-1].text, name)),
                  mark);
        PUSH(items, format("%s : %s", name, mark));
    }
    return items.count ? format("%s (%s); ", map->text, joined(items, "; ")) : "";
}

/* The declaration goes in a block round the instance, on the same line. */
static void declare_in_block(struct token *label, struct token *name, const char *interface)
{
    erase_tokens(label + 2, name);
    name->replacement = format("block component %s %s end component; begin lcdcosim : %s",
                               name->text, interface, name->text);
    next_of(name, ";")->replacement = "; end block;";
}

/* Where `word` stands in the comments before the token, or NULL. */
static char *pragma_before(const struct token *at, const char *word)
{
    const char *gap = comments_before(at);
    const char *found = strstr(gap, word);

    return found ? (char *)at[-1].end + (found - gap) : NULL;
}

/* Older Xilinx code, such as PicoBlaze, gives a cell's contents twice: to the synthesiser as
 * attributes, and to a simulator as generics between translate_off and translate_on. GHDL reads no
 * such attribute, so the pragmas are spoilt. */
static void reveal_generics(const struct token *generic)
{
    char *off = is(generic, "generic") ? pragma_before(generic, "translate_off") : NULL;
    char *on = off ? pragma_before(next_of(generic, "port end"), "translate_on") : NULL;

    if (on)
        *off = *on = '_';
}

/* The generics that stand for an instance's INIT attributes, for one that has no generic map. */
static const char *generics_from_attributes(struct vhdl_library *library,
                                            const struct vhdl_unit *unit, const char *cell,
                                            const struct token *label, struct token *port)
{
    strings declared = {0}, associated = {0};

    for (const struct token *at = unit->head; at < label; at++)
        if (is(at, "attribute") && starts_with(at[1].text, "init") && is(at + 3, label->text) &&
            is(at + 5, "label") && at[7].kind == TOKEN_STRING) {
            table_put(&library->foreign_generics, lower_case(format("%s.%s", cell, at[1].text)),
                      "bit_vector");
            PUSH(declared, format("%s : bit_vector", at[1].text));
            PUSH(associated, format("%s => x%s", at[1].text,
                                    is(at + 7, "\"s\"")   ? "\"1\""
                                    : is(at + 7, "\"r\"") ? "\"0\""
                                                          : at[7].text));
        }
    if (associated.count == 0)
        return "";
    port->replacement = format("generic map (%s) port", joined(associated, ", "));
    return format("generic (%s); ", joined(declared, "; "));
}

static void declare_component(struct vhdl_library *library, const struct vhdl_unit *unit,
                              const struct foreign_module *module, struct token *label,
                              struct token *name)
{
    struct buffer text = {0};

    if (module->model && is(name + 1, "port"))
        append(&text, generics_from_attributes(library, unit, name->text, label, name + 1));
    for (const struct token *map = name + 1; is_any(map, "generic port") && is(map + 2, "(");
         map = after_brackets(map + 2))
        append(&text, interface_for(module, map, library));
    declare_in_block(label, name, text_of(&text));
}

/* It will be left out or refused, so its generics do not matter. */
static void declare_unknown_cell(const struct vhdl_library *library, const struct outline *outline,
                                 const struct vhdl_unit *unit, struct token *label,
                                 struct token *name)
{
    struct token *map = next_of(name, "port ;");
    const char *ports = is(map, "port") ? guessed_ports(library, outline, unit, map) : NULL;

    if (!ports)
        return;
    erase_tokens(name + 1, map);
    declare_in_block(label, name, ports);
}

/* The "port (...);" of the VHDL wrapper of that core; NULL if the project has none. */
static const char *wrapper_ports(const struct job *job, const char *name)
{
    EACH (file, job->ip_files) {
        if (!is_vhdl_path(file->text) || !same_ignoring_case(stem_of(file->text), name))
            continue;

        const struct token *port = next_of(vhdl_scan(vhdl_text(file), 0).first, "port");

        return is(port + 1, "(") ? format("%s; ", phrase(port, after_brackets(port + 1))) : NULL;
    }
    return NULL;
}

void declare_foreign_components(const struct job *job, const struct vhdl_library *library,
                                const struct outline *outline)
{
    EACH (unit, library->units)
        if (unit->used && sees_vendor_library(library, unit))
            flatten_lpm_arrays(unit);
    EACH (unit, library->units)
        for (struct token *at = unit->head; unit->used && at < unit->end; at++) {
            if (!is(at + 1, ":") || !is_any(at - 1, "; begin generate"))
                continue;

            struct token *name = at + 2 + is_any(at + 2, "entity component");

            while (is(name + 1, "."))
                name += 2;
            if (!is_any(name + 1, "generic port") || !is(name + 2, "map") ||
                vhdl_entity(library, name->text))
                continue;

            const struct foreign_module *module = foreign_module_called(outline, name->text);
            const struct token *component =
                is(at + 2, "entity") ? NULL : component_called(library, name->text);

            if (module && module->model)
                reveal_generics(name + 1);
            if (module && module->model && component)
                reveal_generics(component + 2 + is(component + 2, "is"));
            if (component)
                continue;

            const char *ports = wrapper_ports(job, name->text);
            const struct cell_model *core =
                ports || module ? NULL : xilinx_core_outline(job, name->text);

            if (core)
                module = cell_module(core, true);
            if (ports)
                declare_in_block(at, name, ports);
            else if (module)
                declare_component((struct vhdl_library *)library, unit, module, at, name);
            else if (!is(at + 2, "entity") && sees_vendor_library(library, unit))
                declare_unknown_cell(library, outline, unit, at, name);
        }
}

struct vhdl_type generic_type(const struct vhdl_library *library, const char *component,
                              const char *generic)
{
    const char *mark =
        table_get(&library->foreign_generics, lower_case(format("%s.%s", component, generic)));
    const struct token *at = component_called(library, component);
    declarations generics = {0};

    if (mark)
        return vhdl_type_at(library, tokenize(mark, ARGUMENTS("")).first);
    if (at && is(at = next_of(at, "generic end"), "generic"))
        for (struct token *next = (struct token *)at + 1; is_any(next, "( ;");)
            next = add_declared(&generics, next + 1);
    EACH (each, generics)
        if (same_ignoring_case(each->name->text, generic))
            return vhdl_type_at(library, each->type);
    return (struct vhdl_type){VHDL_OTHER, false, false};
}
