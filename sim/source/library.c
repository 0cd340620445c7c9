#include "source/library.h"

#include <string.h>

#include "base/files.h"
#include "source/cells.h"
#include "source/yosys_library.h"

/* The modules that the files beside the sources define, and the path for each. */
struct neighbours {
    struct table in_own_file; /* NAME.v or NAME.sv, which is the likelier */
    struct table in_any_file;
};

static void add_modules_of(struct neighbours *neighbours, const char *path)
{
    const char *text = is_file(path) ? read_source(path, LANGUAGE_VERILOG) : NULL;

    for (const char *at = text; at && *at;) {
        if (!is_word_part(*at)) {
            at = *at == '"'               ? after_string(at)
                 : after_comment(at) > at ? after_comment(at)
                                          : at + 1;
            continue;
        }

        const bool opens_module = starts_with(at, "module") || starts_with(at, "macromodule");

        while (is_word_part(*at))
            at++;
        if (!opens_module || !strchr(" \t\n", *at))
            continue;
        at += strspn(at, " \t\n");

        const char *name =
            *at == '\\' ? copy_part(at + 1, strcspn(at + 1, " \t\n")) : read_word(&at);
        struct table *table = starts_with(name_of(path), format("%s.", name))
                                  ? &neighbours->in_own_file
                                  : &neighbours->in_any_file;

        if (!table_get(table, name))
            table_put(table, name, path);
    }
    pool_free((void *)text);
}

static struct neighbours *index_neighbours(const struct job *job)
{
    struct neighbours *neighbours = NEW(struct neighbours);
    const strings folders = source_folders(job);

    EACH (folder, folders) {
        const strings names = names_in(*folder);

        EACH (name, names)
            if (is_one_of(suffix_of(*name), ".v .sv"))
                add_modules_of(neighbours, path_in(*folder, *name));
    }
    return neighbours;
}

struct outline *outline_with_library(const struct job *job, assignments macros,
                                     source_files sources)
{
    struct table sought = {0}, listed_paths = {0};
    const struct neighbours *neighbours = NULL;
    source_files all = {0};

    EACH (source, sources) {
        table_add(&listed_paths, absolute(source->path));
        PUSH(all, *source);
    }
    for (;;) {
        struct outline *outline = outline_of(preprocess(job, macros, all));
        const size_t known = all.count;

        EACH (user, outline->units)
            EACH (instance, user->instances) {
                const char *name = identifier(instance->type);

                if (instance->unit || !table_add(&sought, name))
                    continue;
                neighbours = neighbours ? neighbours : index_neighbours(job);

                const char *path = table_get(&neighbours->in_own_file, name);

                path = path ? path : table_get(&neighbours->in_any_file, name);
                path = path ? path : yosys_library_for(name);
                if (path && table_add(&listed_paths, absolute(path)))
                    PUSH(all, (struct source_file){.path = path, .found = true});
            }
        if (all.count == known)
            return outline;
    }
}

/* The module whose text holds the fault, or NULL. */
static const struct unit *module_around(const struct outline *outline,
                                        const struct source_fault *fault)
{
    const char *const at = outline->input.text + fault->offset;
    size_t low = 0, high = outline->units.count;

    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        const struct unit *unit = &outline->units.at[middle];

        if (at <= unit->first->start)
            high = middle;
        else if (at >= unit->end[-1].end)
            low = middle + 1;
        else
            return unit;
    }
    return NULL;
}

const char *fault_in(const struct outline *outline, const struct unit *module)
{
    /* A fault outside every module may be what any module in the file lacks. */
    EACH (fault, module->origin->faults)
        if (!module_around(outline, fault) || module_around(outline, fault) == module)
            return fault->message;
    return NULL;
}

const char *missing_module_in(const struct outline *outline, const struct unit *module)
{
    EACH (instance, module->instances) {
        const char *type = identifier(instance->type);

        if (!instance->unit && !instance->is_conditional && !instance->model && !is_cell(type) &&
            !table_get(&outline->other_units, type))
            return format("%s: %s is an instance of '%s', which no source defines\n"
                          "  add its file, or name its folder with -I;\n"
                          "  for a vendor's cell, add a stub: a module '%s' with the same ports",
                          location_of(&outline->source, instance->type), identifier(instance->name),
                          type, type);
    }
    return NULL;
}
