#include "regress/matrix.h"

#include <inttypes.h>
#include <string.h>

#include "base/process.h"
#include "base/refuse.h"
#include "base/units.h"
#include "regress/suite.h"

typedef struct {
    const setting *matrix;
    command_kind command;
    size_t most;
    variants so_far;
} expansion;

void add_flag(strings *arguments, const option_row *option, const char *text)
{
    if ((option->traits & OPTION_SWITCH) && same(text, "true"))
        PUSH(*arguments, format("--%s", option->name));
    else if ((option->traits & OPTION_SWITCH) || *text == '-')
        PUSH(*arguments, format("--%s=%s", option->name, text));
    else
        ADD(*arguments, format("--%s", option->name), text);
}

static const option_row *option_of(const expansion *it, const yaml_tree *entry)
{
    const char *key = lower_case(entry->key);
    const char *name = is_one_of(key, "parameter parameters params") ? "param"
                       : is_one_of(key, "engine engines simulators") ? "sim"
                       : same(key, "buses")                          ? "bus"
                       : is_one_of(key, "clocks modules corners seeds sims defines")
                           ? copy_part(key, strlen(key) - 1)
                           : entry->key;
    const option_row *option = option_find(name);

    if (!option || !(option->commands & it->command) || (option->traits & OPTION_BENCH_ONLY) ||
        same(option->name, "out"))
        refuse_at(entry->key_place,
                  "a matrix cannot vary '%s'\n  it takes the name of any flag but out, or 'with'%s",
                  entry->key,
                  did_you_mean(entry->key, option_names(it->command, OPTION_BENCH_ONLY, "")));
    return option;
}

static void add_value(const expansion *it, variant *to, const option_row *option, const char *text)
{
    add_flag(&to->flags, option,
             option->traits & OPTION_PATH ? setting_path(it->matrix, text) : text);
    PUSH(to->words, same(option->name, "param") ? text : format("%s=%s", option->name, text));
}

static void add_values(const expansion *it, variant *to, const option_row *option,
                       const yaml_tree *value)
{
    const yaml_trees texts =
        option->traits & OPTION_MAPS ? tree_assignments(value, option->name) : tree_items(value);

    EACH (text, texts)
        add_value(it, to, option, tree_text(text, option->name));
}

static _Noreturn void refuse_size(const char *place)
{
    refuse_at(
        place,
        "the suite would have more than the limit of %d runs\n  shorten a list, or split the suite",
        SUITE_MOST_RUNS);
}

static void multiply(expansion *it, variants axis, const char *place)
{
    variants product = {0};

    if (axis.count == 0)
        refuse_at(
            place,
            "this list is empty, so the bench would never run\n  give it a value, or remove it");
    if (axis.count * it->so_far.count > it->most)
        refuse_size(place);
    EACH (earlier, it->so_far)
        EACH (one, axis) {
            variant both = {0};

            add_all(&both.flags, earlier->flags);
            add_all(&both.flags, one->flags);
            add_all(&both.words, earlier->words);
            add_all(&both.words, one->words);
            PUSH(product, both);
        }
    it->so_far = product;
}

/* `prefix` is "NAME=", or empty. A value such as 1..20 stands for each number in it. */
static void add_choices(const expansion *it, variants *axis, const option_row *option,
                        const char *prefix, const yaml_tree *value)
{
    const char *text = tree_text(value, option->name), *dots = text + strspn(text, "0123456789");
    const bool is_range = dots > text && starts_with(dots, "..");
    const int64_t first =
        is_range
            ? parse_integer(value->place, copy_part(text, (size_t)(dots - text)), 0, INT64_MAX - 1)
            : 0;
    const int64_t last = is_range ? parse_integer(value->place, dots + 2, first, INT64_MAX - 1) : 0;

    if ((uint64_t)(last - first) + axis->count >= it->most)
        refuse_size(value->place);
    for (int64_t number = first; number <= last; number++) {
        variant one = {0};

        add_value(it, &one, option,
                  is_range ? format("%s%" PRId64, prefix, number) : format("%s%s", prefix, text));
        PUSH(*axis, one);
    }
}

static void add_axis(expansion *it, const option_row *option, const char *prefix,
                     const yaml_tree *list)
{
    const yaml_trees values = tree_items(list);
    variants axis = {0};

    EACH (value, values) {
        variant several = {0};

        if (value->kind == TREE_TEXT || *prefix) {
            add_choices(it, &axis, option, prefix, value);
        } else {
            add_values(it, &several, option, value);
            PUSH(axis, several);
        }
    }
    multiply(it, axis, list->place);
}

static void add_linked_axis(expansion *it, const yaml_tree *list)
{
    const yaml_trees rows = tree_items(list);
    variants axis = {0};

    EACH (row, rows) {
        variant one = {0};

        if (row->kind != TREE_MAPPING)
            refuse_at(row->place, "each item of 'with' is a mapping\n  write {clock: 12MHz, param: "
                                  "{CLK_HZ: 12000000}}");
        EACH (entry, row->items)
            add_values(it, &one, option_of(it, entry), entry);
        PUSH(axis, one);
    }
    multiply(it, axis, list->place);
}

variants matrix_variants(const setting *matrix, command_kind command, size_t most)
{
    expansion it = {matrix, command, most, {0}};

    PUSH(it.so_far, (variant){0});
    if (!matrix)
        return it.so_far;
    if (matrix->tree->kind != TREE_MAPPING)
        refuse_at(
            matrix->place,
            "a matrix is a mapping of options to lists\n  write matrix: {clock: [12MHz, 50MHz]}");
    EACH (entry, matrix->tree->items) {
        const option_row *option =
            same_ignoring_case(entry->key, "with") ? NULL : option_of(&it, entry);

        if (!option)
            add_linked_axis(&it, entry);
        else if (entry->kind != TREE_MAPPING || !(option->traits & OPTION_MAPS))
            add_axis(&it, option, "", entry);
        else
            EACH (named, entry->items)
                add_axis(&it, option, format("%s=", named->key), named);
    }
    return it.so_far;
}
