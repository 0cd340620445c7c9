#include "project/completeness.h"

#include "infer/module_names.h"
#include "project/resolve.h"

/* One output called `e` or `data` may be anything. */
enum { PINS_OF_A_DISPLAY = 2 };

static int pins_named(const struct job *job, const struct indexed_unit *unit)
{
    return count_display_pins(job, unit->outputs);
}

bool reaches_display(const struct job *job, const struct unit_index *index,
                     struct indexed_unit *top)
{
    const indexed_units units = units_below(index, top, &(strings){0});

    EACH (unit, units)
        if (pins_named(job, *unit) >= PINS_OF_A_DISPLAY)
            return true;
    return false;
}

bool has_display_unit(const struct job *job, const struct unit_index *index)
{
    EACH (unit, index->units)
        if ((*unit)->has_ports && pins_named(job, *unit) >= PINS_OF_A_DISPLAY)
            return true;
    return false;
}

/* The names that anything but a test bench instantiates. */
static struct table used_names(const struct unit_index *index)
{
    struct table names = {0};

    EACH (unit, index->units)
        EACH (name, (*unit)->uses)
            if ((*unit)->has_ports && !same_ignoring_case(*name, (*unit)->name))
                table_add(&names, lower_case(*name));
    return names;
}

/* A test bench counts only where there is nothing else. */
static indexed_units possible_tops(const struct job *job, const struct unit_index *index)
{
    const struct table used = used_names(index);
    const char *top_name = given_top(job);
    indexed_units designs = {0}, benches = {0};

    EACH (each, index->units) {
        struct indexed_unit *unit = *each;

        if (top_name ? !same_ignoring_case(unit->name, top_name)
                     : unit->is_package || table_get(&used, lower_case(unit->name)))
            continue;
        if (unit->has_ports)
            PUSH(designs, unit);
        else
            PUSH(benches, unit);
    }
    return designs.count > 0 ? designs : benches;
}

/* The files that are not among the job's sources. They are indexed only if a question needs it. */
struct other_files {
    const struct job *job;
    const struct unit_index *own;
    project_files below;
    struct unit_index deeper;     /* in subfolders */
    struct unit_index neighbours; /* where a missing module is looked for in any case */
    bool is_indexed;
};

static void index_neighbours(struct other_files *others, const char *folder, struct table *seen)
{
    const strings names = table_add(seen, folder) ? names_in(folder) : (strings){0};

    EACH (name, names)
        if (is_one_of(suffix_of(*name), ".v .sv") &&
            !table_get(&others->own->files, absolute(path_in(folder, *name))))
            index_file(&others->neighbours, path_in(folder, *name));
}

static const struct unit_index *deeper_units(struct other_files *others)
{
    struct table folders = {0};

    if (others->is_indexed)
        return &others->deeper;
    others->is_indexed = true;
    EACH (file, others->below)
        if (file->role == FILE_SOURCE && !table_get(&others->own->files, absolute(file->path)) &&
            !table_get(&others->own->included, lower_case(name_of(file->path))))
            index_file(&others->deeper, file->path);
    EACH (folder, others->job->include_folders)
        index_neighbours(others, *folder, &folders);
    EACH (source, others->job->sources)
        index_neighbours(others, folder_of(source->text), &folders);
    return &others->deeper;
}

static bool needs_subfolder(struct other_files *others, struct indexed_unit *top)
{
    strings absent = {0};

    units_below(others->own, top, &absent);
    EACH (name, absent)
        if (!is_provided(others->job, (project_files){0}, *name) &&
            indexed_unit(deeper_units(others), *name) && !indexed_unit(&others->neighbours, *name))
            return true;
    return false;
}

/* Whether the real design is in a subfolder, and `top` is only a part of it, such as a PLL that a
 * wizard wrote beside the project's file. */
static bool design_lies_deeper(struct other_files *others, const struct indexed_unit *top)
{
    const struct unit_index *deeper = deeper_units(others);
    const struct table used = used_names(deeper);

    return has_display_unit(others->job, deeper) || table_get(&used, lower_case(top->name));
}

bool is_complete(const struct job *job, const struct unit_index *own, project_files below)
{
    struct other_files others = {.job = job, .own = own, .below = below};
    const indexed_units tops = possible_tops(job, own);
    const bool is_pointed_at = job->top.text || job->pins.count > 0;
    bool any_reaches = false;

    EACH (top, tops) {
        const bool reaches = is_pointed_at || reaches_display(job, own, *top);

        if (reaches && !needs_subfolder(&others, *top))
            return true;
        any_reaches |= reaches;
    }
    if (any_reaches)
        return false;
    EACH (top, tops)
        if (needs_subfolder(&others, *top) || design_lies_deeper(&others, *top))
            return false;
    /* The index may have missed a top that a macro or an included file declares. */
    return tops.count > 0 || deeper_units(&others)->units.count == 0;
}

static size_t size_of(const struct unit_index *index, struct indexed_unit *top)
{
    /* A VHDL top is chosen by its pins alone. */
    return starts_with(suffix_of(top->paths.at[0]), ".vhd")
               ? 0
               : units_below(index, top, &(strings){0}).count;
}

top_standing standing_as_top(const struct job *job, const struct unit_index *index,
                             const char *name)
{
    const indexed_units tops = possible_tops(job, index);
    struct indexed_unit *top = indexed_unit(index, name);
    size_t equals = 0;
    bool is_root = false;

    if (!top)
        return TOP_LOSES;

    const int pins = pins_named(job, top);
    const size_t size = size_of(index, top);

    EACH (other, tops) {
        const int lead = pins_named(job, *other) - pins;

        if (lead > 0 || (lead == 0 && size_of(index, *other) > size))
            return TOP_LOSES;
        equals += lead == 0 && size_of(index, *other) == size;
        is_root |= *other == top;
    }
    return !is_root ? TOP_LOSES : equals > 1 ? TOP_TIES : TOP_WINS;
}
