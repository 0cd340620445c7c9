#include "regress/coverage.h"

#include <math.h>
#include <string.h>

#include "base/files.h"
#include "base/json_values.h"
#include "report/coverage.h"
#include "report/json.h"

enum { SCHEMA = 1, MAX_RAM_HOLES = 8 };

static void add_bins(json_t *sums, json_t *groups)
{
    const char *group, *name;
    json_t *bins, *hits;

    json_object_foreach (groups, group, bins)
        json_object_foreach (bins, name, hits)
            json_count_up(json_member(sums, group), name, json_integer_value(hits));
}

/* A report gives the size itself, since a module of the user's own is in no catalogue. */
static size_t ram_size_in(const json_t *ram)
{
    const json_int_t size = json_integer_value(json_object_get(ram, "size"));
    const size_t mapped = 4 * json_string_length(json_object_get(ram, "map"));

    return size < 0 ? 0 : (size_t)size < mapped ? (size_t)size : mapped;
}

/* Two module files may have one name. If their sizes differ, the second is counted apart. */
static void add_ram(json_t *modules, const char *module, const json_t *ram)
{
    const json_t *namesake = json_object_get(modules, module);
    const size_t size = ram_size_in(ram);

    if (namesake && ram_size_in(namesake) != size)
        module = format("%s (%zu bytes)", module, size);

    const json_t *before = json_object_get(modules, module);
    bool *written = pool_alloc(size * sizeof *written);

    ram_mark_written(before, written, size);
    ram_mark_written(ram, written, size);
    json_object_set_new(modules, module, ram_json(written, size));
}

void coverage_add(struct coverage_sum *sum, const json_t *report)
{
    const json_t *covered = json_object_get(report, "coverage");
    const char *module = json_string_value(json_object_get(report, "module"));
    const char *chip_name = json_string_value(json_object_get(covered, "chip"));

    if (!module || !chip_name)
        return;
    if (sum->runs++ == 0)
        sum->chips = json_object();

    json_t *chip = json_member(sum->chips, chip_name);

    add_bins(json_member(chip, "bins"), json_object_get(covered, "bins"));
    add_ram(json_member(chip, "ram"), module, json_object_get(covered, "ram"));
}

static struct coverage_group bin_group(const char *chip, const char *name, json_t *bins)
{
    struct coverage_group group = {copy_of(chip), copy_of(name), .total = json_object_size(bins)};
    const char *bin;
    json_t *hits;

    json_object_foreach (bins, bin, hits)
        if (json_integer_value(hits) <= 0)
            PUSH(group.holes, copy_of(bin));
    group.covered = group.total - group.holes.count;
    return group;
}

static void add_module_ram(struct coverage_group *group, const char *module, const json_t *ram)
{
    const size_t size = ram_size_in(ram);
    bool *written = pool_alloc(size * sizeof *written);
    size_t gaps = 0;

    ram_mark_written(ram, written, size);
    group->total += size;
    for (size_t from = 0, end = 0; from < size; from = end) {
        while (end < size && written[end] == written[from])
            end++;
        if (written[from])
            group->covered += end - from;
        else if (gaps++ < MAX_RAM_HOLES)
            PUSH(group->holes, end - from == 1 ? format("%s %zu", module, from)
                                               : format("%s %zu..%zu", module, from, end - 1));
    }
    if (gaps > MAX_RAM_HOLES)
        PUSH(group->holes, format("%zu more on %s", gaps - MAX_RAM_HOLES, module));
}

static void add_groups(struct coverage *coverage, const char *chip, const json_t *sums)
{
    struct coverage_group ram = {copy_of(chip), .name = "RAM"};
    const char *name;
    json_t *entry;

    json_object_foreach (json_object_get(sums, "bins"), name, entry)
        PUSH(coverage->groups, bin_group(chip, name, entry));
    json_object_foreach (json_object_get(sums, "ram"), name, entry)
        add_module_ram(&ram, name, entry);
    PUSH(coverage->groups, ram);
}

static json_t *groups_json(const struct coverage *coverage)
{
    json_t *array = json_array();

    EACH (group, coverage->groups)
        json_array_append_new(array, json_pack("{ss ss sI sI so}", "chip", group->chip, "group",
                                               group->name, "covered", (json_int_t)group->covered,
                                               "total", (json_int_t)group->total, "holes",
                                               json_texts(group->holes)));
    return array;
}

static double group_percent(const struct coverage_group *group)
{
    return 100.0 * (double)group->covered / (double)group->total;
}

struct coverage coverage_finish(struct coverage_sum *sum, const char *path)
{
    json_t *chips = sum->chips ? sum->chips : json_object(), *sums;
    struct coverage merged = {.runs = sum->runs};
    const char *chip;
    double total = 0;

    json_object_foreach (chips, chip, sums)
        add_groups(&merged, chip, sums);
    EACH (group, merged.groups)
        total += group_percent(group);
    merged.percent = merged.groups.count ? total / (double)merged.groups.count : 0;
    *sum = (struct coverage_sum){0};
    write_text(path, json_text(json_pack("{si sf sI so so}", "schema", SCHEMA, "percent",
                                         merged.percent, "runs", (json_int_t)merged.runs, "groups",
                                         groups_json(&merged), "chips", chips),
                               0));
    return merged;
}

const char *percent_text(double percent)
{
    return format("%.1f%%", floor(percent * 10) / 10);
}
