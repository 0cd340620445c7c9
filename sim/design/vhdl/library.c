#include "design/vhdl/library.h"

#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "wiring/names.h"

static const token *unit_name(const token *at)
{
    if (is_any(at, "entity package context") && is(at + 2, "is") && !is(at + 3, "new"))
        return at + 1;
    if (is(at, "package") && is(at + 1, "body"))
        return at + 2;
    if (is(at, "architecture") && is(at + 2, "of"))
        return at + 3;
    return is_any(at, "configuration package") && is_any(at + 2, "of is") ? at + 1 : NULL;
}

static declarations interface_list(const vhdl_unit *entity, const char *keyword)
{
    token *at = next_of(entity->head, format("%s end", keyword));
    declarations list = {0};

    if (is(at, keyword) && is(++at, "("))
        do
            at = add_declared(&list, at + 1);
        while (is(at, ";"));
    return list;
}

static void add_units(vhdl_library *all, const token_list *file)
{
    const size_t earlier = all->units.count;
    token *context = NULL;

    for (token *at = file->first + 1; at < file->end; at++) {
        const token *name = is(at - 1, "end") ? NULL : unit_name(at);

        if (is_any(at, "type subtype") && is(at + 2, "is"))
            PUSH(all->types, at + 1);
        if (name) {
            vhdl_unit found = {context ? context : at, at, name, .end = file->end};

            if (all->units.count > earlier)
                all->units.at[all->units.count - 1].end = found.first;
            if (is(at, "entity")) {
                found.generics = interface_list(&found, "generic");
                found.ports = interface_list(&found, "port");
            }
            PUSH(all->units, found);
        }
        if (is(at - 1, ";"))
            context = name || !is_any(at, "library use context") ? NULL : context ? context : at;
    }
}

static bool is_primary(const vhdl_unit *it)
{
    return it->name == it->head + 1;
}

static vhdl_unit *primary_unit(const vhdl_library *all, const char *name)
{
    EACH (each, all->units)
        if (is(each->name, name) && is_primary(each) && !each->superseded)
            return each;
    return NULL;
}

/* How likely this copy of a unit is to be the one in use. */
static int freshness(const vhdl_library *all, const vhdl_unit *copy)
{
    const char *path = all->paths.at[copy->head->file];
    const strings words = words_of(path);
    int score = starts_with(lower_case(name_of(path)), format("%s.", copy->name->text));

    EACH (word, words)
        score -= 2 * is_one_of(*word, "old bak backup copy orig previous");
    return score;
}

static void supersede_copies(vhdl_library *all)
{
    EACH (copy, all->units)
        EACH (other, all->units) {
            if (!is_primary(copy) || !is_primary(other) || !is(other->name, copy->name->text) ||
                freshness(all, copy) >= freshness(all, other))
                continue;
            EACH (part, all->units)
                part->superseded |=
                    part->head->file == copy->head->file && is(part->name, copy->name->text);
        }
}

/* Templates name vendor libraries that the design never uses. */
static void fold_library(const vhdl_library *all, const token_list *file, token *name)
{
    for (token *at = name + 1; at < file->end; at++) {
        if (!is(at, name->text) || !is(at + 1, ".") || is(at - 1, "."))
            continue;
        if (primary_unit(all, at[2].text))
            at->replacement = "work";
        else if (is(at - 1, "use"))
            erase(at - 1, next_of(at, ";") + 1);
    }
    name->replacement = "work";
}

static void fold_libraries(const vhdl_library *all, const token_list *file)
{
    for (token *at = file->first; at < file->end; at++)
        if (is(at, "library"))
            do
                if (!is_any(++at, "ieee std work"))
                    fold_library(all, file, at);
            while (at < file->end && is(++at, ","));
}

/* A library that the user gives GHDL by -P is really there. */
static bool brings_libraries(const job *asked)
{
    EACH (flag, asked->sim_flags)
        if (starts_with(*flag, "-P"))
            return true;
    return false;
}

vhdl_library *vhdl_library_of(const job *asked)
{
    vhdl_library *all = NEW(vhdl_library);

    EACH (source, asked->sources) {
        if (is_one_of(suffix_of(source->text), ".v .sv .vh .svh"))
            refuse_at(source->place,
                      "%s is Verilog, and GHDL runs only VHDL; the two cannot be mixed\n"
                      "  give the files of one language, or record the pins in a simulator that "
                      "runs both and use `lcdcosim check`",
                      source->text);
        PUSH(all->files, vhdl_scan(source, all->paths.count));
        PUSH(all->paths, source->text);
        add_units(all, &all->files.at[all->files.count - 1]);
    }
    supersede_copies(all);
    if (!brings_libraries(asked))
        EACH (file, all->files)
            fold_libraries(all, file);
    return all;
}

vhdl_unit *vhdl_entity(const vhdl_library *all, const char *name)
{
    vhdl_unit *found = primary_unit(all, name);

    return found && is(found->head, "entity") ? found : NULL;
}

vhdl_unit *vhdl_architecture(const vhdl_library *all, const vhdl_unit *entity)
{
    vhdl_unit *last = NULL;

    EACH (each, all->units)
        if (is(each->head, "architecture") && is(each->name, entity->name->text) &&
            !each->superseded)
            last = each;
    return last;
}

const char *vhdl_place(const vhdl_library *all, const token *at)
{
    return format("%s:%d", all->paths.at[at->file], at->line);
}

static void keep(vhdl_library *all, const char *name)
{
    EACH (each, all->units) {
        if (each->used || each->superseded || !is(each->name, name))
            continue;
        each->used = true;
        for (const token *at = each->first; at < each->end; at++)
            if (at->kind == TOKEN_WORD && is_any(at - 1, ". : component entity"))
                keep(all, at->text);
    }
}

strings vhdl_keep_only(vhdl_library *all, const vhdl_unit *top)
{
    strings remarks = {0};

    keep(all, top->name->text);
    EACH (each, all->units) {
        const vhdl_unit *kept = primary_unit(all, each->name->text);

        if (!each->used)
            erase(each->first, each->end);
        if (!is_primary(each) || !kept || kept == each || !kept->used)
            continue;
        if (each->used)
            refuse("%s is declared twice, at %s and %s\n  leave out one of the files",
                   spelling(kept->name), vhdl_place(all, kept->head), vhdl_place(all, each->head));
        PUSH(remarks, format("%s was taken from %s, not from the copy at %s", spelling(kept->name),
                             vhdl_place(all, kept->head), vhdl_place(all, each->head)));
    }
    return remarks;
}
