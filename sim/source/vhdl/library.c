#include "source/vhdl/library.h"

#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "infer/names.h"
#include "source/sources.h"

/* These came out before VHDL-2008, which has them in `ieee`. */
#define PROPOSED_PACKAGES "fixed_pkg float_pkg fixed_float_types numeric_std_unsigned"

static const struct token *unit_name(const struct token *at)
{
    if (is_any(at, "entity package context") && is(at + 2, "is") && !is(at + 3, "new"))
        return at + 1;
    if (is(at, "package") && is(at + 1, "body"))
        return at + 2;
    if (is(at, "architecture") && is(at + 2, "of"))
        return at + 3;
    return is_any(at, "configuration package") && is_any(at + 2, "of is") ? at + 1 : NULL;
}

declarations declarations_in_brackets(const struct token *open)
{
    struct token *at = (struct token *)open;
    declarations list = {0};

    if (is(at, "("))
        do
            at = add_declared(&list, at + 1);
        while (is(at, ";"));
    return list;
}

declarations interface_list(const struct token *head, const char *keyword)
{
    const struct token *at = next_of(head, format("%s end", keyword));

    return is(at, keyword) ? declarations_in_brackets(at + 1) : (declarations){0};
}

declarations signals_and_variables(const struct vhdl_unit *unit)
{
    declarations found = {0};

    for (struct token *at = unit->head; at < unit->end;
         at = is(at, "(") ? after_brackets(at) : at + 1)
        if (is_any(at, "signal variable") && is_any(at + 2, ": ,"))
            add_declared(&found, at);
    return found;
}

declarations objects_of(const struct vhdl_library *library, const struct vhdl_unit *unit)
{
    const struct vhdl_unit *entity = vhdl_entity(library, unit->name->text);
    const declarations own = signals_and_variables(unit);
    declarations found = {0};

    for (size_t i = 0; entity && i < entity->ports.count; i++)
        PUSH(found, entity->ports.at[i]);
    EACH (object, own)
        PUSH(found, *object);
    return found;
}

static void add_units(struct vhdl_library *library, const struct token_list *file)
{
    const size_t earlier = library->units.count;
    struct token *context = NULL;

    for (struct token *at = file->first + 1; at < file->end; at++) {
        const struct token *name = is(at - 1, "end") ? NULL : unit_name(at);

        if (is_any(at, "type subtype") && is(at + 2, "is"))
            PUSH(library->types, at + 1);
        if (name) {
            struct vhdl_unit found = {context ? context : at, at, name, .end = file->end};

            if (library->units.count > earlier)
                library->units.at[library->units.count - 1].end = found.first;
            if (is(at, "entity")) {
                found.generics = interface_list(at, "generic");
                found.ports = interface_list(at, "port");
            }
            PUSH(library->units, found);
        }
        if (is(at - 1, ";"))
            context = name || !is_any(at, "library use context") ? NULL : context ? context : at;
    }
}

static bool is_primary(const struct vhdl_unit *unit)
{
    return unit->name == unit->head + 1;
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `unit` is a name being declared. */
#define EACH_UNIT_CALLED(unit, library, name)                                       \
    for (struct vhdl_unit *unit = table_get(&(library)->units_by_name, name); unit; \
         unit = unit->next_of_name)
/* NOLINTEND(bugprone-macro-parentheses) */

static void index_by_name(struct vhdl_library *library)
{
    for (size_t i = library->units.count; i-- > 0;) {
        struct vhdl_unit *unit = &library->units.at[i];

        unit->next_of_name = table_get(&library->units_by_name, unit->name->text);
        table_put(&library->units_by_name, unit->name->text, unit);
    }
}

struct vhdl_unit *vhdl_primary_unit(const struct vhdl_library *library, const char *name)
{
    EACH_UNIT_CALLED(unit, library, name)
    {
        if (is_primary(unit) && !unit->superseded)
            return unit;
    }
    return NULL;
}

static const char *library_name_of(const struct vhdl_library *library, const struct vhdl_unit *unit)
{
    return library->names.at[unit->head->file];
}

/* How likely this copy of a unit is to be the one in use. */
static int freshness(const struct vhdl_library *library, const struct vhdl_unit *copy)
{
    const char *path = library->paths.at[copy->head->file];
    const strings words = words_of(path);
    int score = starts_with(lower_case(name_of(path)), format("%s.", copy->name->text));

    EACH (word, words)
        score -= 2 * is_one_of(*word, "old bak backup copy orig previous");
    return score;
}

/* The tokens of all that has the unit's name, such as an entity with its architectures: in its
 * file, or else in its library. */
static const char *words_of_unit(const struct vhdl_library *library, const struct vhdl_unit *unit,
                                 bool in_its_file)
{
    strings words = {0};

    EACH_UNIT_CALLED(part, library, unit->name->text)
    {
        if (in_its_file ? part->head->file == unit->head->file
                        : same(library_name_of(library, part), library_name_of(library, unit)))
            for (const struct token *at = part->head; at < part->end; at++)
                PUSH(words, at->text);
    }
    return joined(words, " ");
}

/* Vivado takes the last that it reads (Synth 8-9871). Elsewhere, of two that are alike, the first
 * will do. */
static bool gives_way_to(const struct vhdl_library *library, const struct vhdl_unit *copy,
                         const struct vhdl_unit *other)
{
    const int lead = freshness(library, other) - freshness(library, copy);
    const bool *overwrites = library->overwrites.at;
    const size_t own = copy->head->file, others = other->head->file;

    if ((overwrites[own] || overwrites[others]) &&
        same(library_name_of(library, copy), library_name_of(library, other)))
        return overwrites[others] && (!overwrites[own] || others > own);
    return lead > 0 ||
           (lead == 0 && others < own &&
            same(words_of_unit(library, copy, true), words_of_unit(library, other, true)));
}

static void supersede_copies(struct vhdl_library *library)
{
    EACH (copy, library->units)
        EACH_UNIT_CALLED(other, library, copy->name->text)
        {
            if (copy == other || !is_primary(copy) || !is_primary(other) ||
                !gives_way_to(library, copy, other))
                continue;
            EACH_UNIT_CALLED(part, library, copy->name->text)
            {
                part->superseded |= part->head->file == copy->head->file;
            }
        }
}

/* Templates name vendor libraries that the design never uses. */
static void fold_library(const struct vhdl_library *library, const struct token_list *file,
                         struct token *name)
{
    for (struct token *at = name + 1; at < file->end; at++) {
        if (!is(at, name->text) || !is(at + 1, ".") || is(at - 1, "."))
            continue;
        if (vhdl_primary_unit(library, at[2].text))
            at->replacement = "work";
        else if (is(at, "ieee_proposed") && is_any(at + 2, PROPOSED_PACKAGES))
            at->replacement = "ieee";
        else if (is(at - 1, "use"))
            erase_tokens(at - 1, next_of(at, ";") + 1);
    }
    name->replacement = "work";
}

static void fold_libraries(const struct vhdl_library *library, const struct token_list *file)
{
    for (struct token *at = file->first; at < file->end; at++)
        if (is(at, "library"))
            do
                if (!is_any(++at, "ieee std work"))
                    fold_library(library, file, at);
            while (at < file->end && is(++at, ","));
}

/* A library that the user gives GHDL by -P is really there. */
static bool brings_libraries(const struct job *job)
{
    EACH (flag, job->sim_flags)
        if (starts_with(*flag, "-P"))
            return true;
    return false;
}

static void find_units(struct vhdl_library *library)
{
    library->units.count = library->types.count = 0;
    library->units_by_name = (struct table){0};
    EACH (file, library->files)
        add_units(library, file);
    index_by_name(library);
    supersede_copies(library);
}

struct vhdl_library *vhdl_library_of(const struct job *job)
{
    struct vhdl_library *library = NEW(struct vhdl_library);

    EACH (source, job->sources) {
        if (!is_vhdl_path(source->text))
            continue;
        PUSH(library->files, vhdl_scan(vhdl_text(source), library->paths.count));
        PUSH(library->paths, source->text);
        PUSH(library->overwrites,
             table_get(&job->project.overwriting, absolute(source->text)) != NULL);
        PUSH(library->names, vhdl_library_name(job, source->text));
    }
    if (library->paths.count == 0)
        refuse_at(job->engine.location, "GHDL runs only VHDL, and the sources are Verilog\n"
                                        "  use --sim verilator or --sim icarus");
    library->is_for_synthesis = job->project.is_for_synthesis;
    library->has_real_libraries = brings_libraries(job);
    find_units(library);
    return library;
}

void vhdl_rescan(struct vhdl_library *library)
{
    EACH (file, library->files) {
        const struct token *at = file->first;

        while (at < file->end && !at->replacement)
            at++;
        if (at < file->end)
            *file = vhdl_scan(source_text(file), (size_t)(file - library->files.at));
    }
    find_units(library);
    vhdl_mark_used(library, library->top);
}

struct vhdl_unit *vhdl_entity(const struct vhdl_library *library, const char *name)
{
    struct vhdl_unit *found = vhdl_primary_unit(library, name);

    return found && is(found->head, "entity") ? found : NULL;
}

struct vhdl_unit *vhdl_architecture(const struct vhdl_library *library,
                                    const struct vhdl_unit *entity)
{
    struct vhdl_unit *last = NULL;

    EACH_UNIT_CALLED(unit, library, entity->name->text)
    {
        if (is(unit->head, "architecture") && !unit->superseded)
            last = unit;
    }
    return last;
}

bool context_names(const struct vhdl_library *library, const struct vhdl_unit *unit,
                   const char *words)
{
    EACH_UNIT_CALLED(part, library, unit->name->text)
    {
        for (const struct token *at = part->first; !part->superseded && at < part->head; at++)
            if (is_any(at, words))
                return true;
    }
    return false;
}

const char *vhdl_location(const struct vhdl_library *library, const struct token *at)
{
    return format("%s:%d", library->paths.at[at->file], at->line);
}

/* Whether it is an architecture that is neither its entity's last, nor asked for by name. */
static bool is_spare(const struct vhdl_library *library, const struct vhdl_unit *unit)
{
    if (!is(unit->head, "architecture") || vhdl_architecture(library, unit) == unit)
        return false;
    EACH (file, library->files)
        for (const struct token *at = file->first; at < file->end; at++)
            if (is(at, unit->head[1].text) &&
                (is(at - 1, "for") || (is(at - 1, "(") && is(at - 2, unit->name->text))))
                return false;
    return true;
}

/* After `use work.all`, a package's name needs no library before it. To declare a component is not
 * yet to need its entity. */
static bool may_name_unit(const struct vhdl_library *library, const struct token *at)
{
    const struct vhdl_unit *prefix =
        is(at + 1, ".") || is(at - 1, "use") ? vhdl_primary_unit(library, at->text) : NULL;

    return is_any(at - 1, ". : entity configuration") ||
           (is(at - 1, "component") && is(at - 2, ":")) || (prefix && is(prefix->head, "package"));
}

static void keep(struct vhdl_library *library, const char *name)
{
    EACH_UNIT_CALLED(each, library, name)
    {
        if (each->used || each->superseded || is_spare(library, each))
            continue;
        each->used = true;
        for (const struct token *at = each->first; at < each->end; at++)
            if (at->kind == TOKEN_WORD && may_name_unit(library, at))
                keep(library, at->text);
    }
}

void vhdl_mark_used(struct vhdl_library *library, const char *top)
{
    library->top = top;
    keep(library, top);
}

static void remark_on_folding(strings *remarks, const struct vhdl_library *library,
                              const struct vhdl_unit *unit)
{
    for (const struct token *at = unit->first; at < unit->head; at++)
        if (at->replacement && is_any(at - 1, "library ,") && same(at->replacement, "work") &&
            !is_any(at, VENDOR_LIBRARIES))
            PUSH(*remarks,
                 format("%s: repaired: there is no library %s, so its units are looked for "
                        "among the sources",
                        vhdl_location(library, at), spelling(at)));
}

/* Two libraries may each have a unit of one name, and `work` cannot. If they are alike, as copies
 * of one core are, either will do. */
static void merge_namesake(const struct vhdl_library *library, const struct vhdl_unit *kept,
                           const struct vhdl_unit *other)
{
    const char *other_library = library_name_of(library, other);

    if (!same(words_of_unit(library, kept, false), words_of_unit(library, other, false)))
        refuse("the libraries %s and %s each have their own %s, at %s and %s\n"
               "  all libraries are read as one, so rename one of the two, or leave its file out",
               library_name_of(library, kept), other_library, spelling(kept->name),
               vhdl_location(library, kept->head), vhdl_location(library, other->head));
    EACH_UNIT_CALLED(part, library, kept->name->text)
    {
        part->used &= !same(library_name_of(library, part), other_library);
        part->superseded |= !part->used;
    }
}

strings vhdl_keep_only_used(struct vhdl_library *library)
{
    strings remarks = {0};

    if (!library->has_real_libraries)
        EACH (file, library->files)
            fold_libraries(library, file);
    EACH (each, library->units) {
        const struct vhdl_unit *kept = vhdl_primary_unit(library, each->name->text);

        if (is_primary(each) && kept && kept->used &&
            !same(library_name_of(library, kept), library_name_of(library, each)))
            merge_namesake(library, kept, each);
    }
    EACH (each, library->units) {
        const struct vhdl_unit *kept = vhdl_primary_unit(library, each->name->text);

        if (each->used)
            remark_on_folding(&remarks, library, each);
        else
            erase_tokens(each->first, each->end);
        if (!is_primary(each) || !kept || kept == each || !kept->used)
            continue;
        if (each->used)
            refuse("%s is declared twice, at %s and %s\n  leave out one of the files",
                   spelling(kept->name), vhdl_location(library, kept->head),
                   vhdl_location(library, each->head));
        PUSH(remarks,
             format("%s was taken from %s, not from the copy at %s", spelling(kept->name),
                    vhdl_location(library, kept->head), vhdl_location(library, each->head)));
    }
    return remarks;
}
