#include "regress/matrix.h"

#include <inttypes.h>
#include <string.h>

#include "base/files.h"
#include "base/hash.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/units.h"
#include "job/strictness.h"
#include "regress/suite.h"

enum { MAX_SHORT_WORDS = 4 }; /* for one axis */

struct expansion {
    const struct setting *matrix;
    command_kind command;
    int bench_version;
    size_t max_variants;
    variants combinations;
};

void add_flag(strings *arguments, const struct option_row *option, const char *text)
{
    if ((option->traits & OPTION_SWITCH) && same(text, "true"))
        PUSH(*arguments, format("--%s", option->name));
    else if ((option->traits & OPTION_SWITCH) || *text == '-')
        PUSH(*arguments, format("--%s=%s", option->name, text));
    else
        ADD(*arguments, format("--%s", option->name), text);
}

static const struct option_row *option_of(const struct expansion *expansion,
                                          const struct yaml_tree *entry)
{
    const char *key = lower_case(entry->key);
    const char *name = is_one_of(key, "parameter parameters params") ? "param"
                       : is_one_of(key, "engine engines simulators") ? "sim"
                       : same(key, "buses")                          ? "bus"
                       : is_one_of(key, "clocks modules corners seeds sims defines")
                           ? copy_part(key, strlen(key) - 1)
                           : entry->key;
    const struct option_row *option = option_find(name);

    if (!option || !(option->commands & expansion->command) ||
        (option->traits & OPTION_BENCH_ONLY) || same(option->name, "out"))
        refuse_at(
            entry->key_location,
            "a matrix cannot vary '%s'\n  it takes the name of any flag but out, or 'with'%s",
            entry->key,
            did_you_mean(entry->key, option_names(expansion->command, OPTION_BENCH_ONLY, "")));
    return option;
}

/* Leaves out the option's name where the value speaks for itself, and a file's folder. */
static const char *short_word(const struct option_row *option, const char *text)
{
    if (option_takes_path(option, text) && *name_of(text))
        return name_of(text);
    return is_one_of(option->name, "param corner sim module clock")
               ? text
               : format("%s=%s", option->name, text);
}

static void add_value(const struct expansion *expansion, struct variant *variant,
                      const struct option_row *option, const char *text)
{
    const char *value = text;

    if (option_takes_path(option, text))
        value = setting_path(expansion->matrix, text);
    /* A matrix's values reach the run as flags. In a bench of version 1, `strict` counts fewer
     * warnings than the flag does, so it is passed with the value that keeps that meaning. */
    else if (same(option->name, "strict") && expansion->bench_version == 1 &&
             parse_boolean(expansion->matrix->location, text))
        value = STRICT_AS_RELEASED;
    add_flag(&variant->flags, option, value);
    PUSH(variant->words, same(option->name, "param") ? text : format("%s=%s", option->name, text));
    PUSH(variant->short_words, short_word(option, text));
}

static void add_values(const struct expansion *expansion, struct variant *variant,
                       const struct option_row *option, const struct yaml_tree *value)
{
    const yaml_trees texts =
        option->traits & OPTION_MAPS ? tree_assignments(value, option->name) : tree_items(value);

    EACH (text, texts)
        add_value(expansion, variant, option, tree_text(text, option->name));
}

static _Noreturn void refuse_size(const char *location)
{
    refuse_at(
        location,
        "the suite would have more than the limit of %d runs\n  shorten a list, or split the suite",
        SUITE_MAX_RUNS);
}

static strings first_words(strings words, size_t count)
{
    return (strings){.at = words.at, .count = count < words.count ? count : words.count};
}

static bool first_words_differ(variants axis, size_t count)
{
    struct table seen = {0};

    EACH (choice, axis)
        if (!table_add(&seen, joined(first_words(choice->short_words, count), " ")))
            return false;
    return true;
}

/* Keeps as few of each choice's short words as tell the choices apart. So the only choice of an
 * axis keeps none. If a few words will not do, the full ones are used. */
static void shorten(variants axis)
{
    size_t count = 0;

    while (count <= MAX_SHORT_WORDS && !first_words_differ(axis, count))
        count++;
    EACH (choice, axis)
        choice->short_words =
            count <= MAX_SHORT_WORDS ? first_words(choice->short_words, count) : choice->words;
}

static void multiply(struct expansion *expansion, variants axis, const char *location)
{
    variants product = {0};

    if (axis.count == 0)
        refuse_at(
            location,
            "this list is empty, so the bench would never run\n  give it a value, or remove it");
    if (axis.count * expansion->combinations.count > expansion->max_variants)
        refuse_size(location);
    shorten(axis);
    EACH (earlier, expansion->combinations)
        EACH (choice, axis) {
            struct variant combined = {0};

            add_all(&combined.flags, earlier->flags);
            add_all(&combined.flags, choice->flags);
            add_all(&combined.words, earlier->words);
            add_all(&combined.words, choice->words);
            add_all(&combined.short_words, earlier->short_words);
            add_all(&combined.short_words, choice->short_words);
            PUSH(product, combined);
        }
    expansion->combinations = product;
}

/* `prefix` is "NAME=", or empty. A value such as 1..20 stands for each number in it. */
static void add_choices(const struct expansion *expansion, variants *axis,
                        const struct option_row *option, const char *prefix,
                        const struct yaml_tree *value)
{
    const char *text = tree_text(value, option->name), *dots = text + strspn(text, "0123456789");
    const bool is_range = dots > text && starts_with(dots, "..");
    const int64_t first =
        is_range ? parse_integer(value->location, copy_part(text, (size_t)(dots - text)), 0,
                                 INT64_MAX - 1)
                 : 0;
    const int64_t last =
        is_range ? parse_integer(value->location, dots + 2, first, INT64_MAX - 1) : 0;

    if ((uint64_t)(last - first) + axis->count >= expansion->max_variants)
        refuse_size(value->location);
    for (int64_t number = first; number <= last; number++) {
        struct variant variant = {0};

        add_value(expansion, &variant, option,
                  is_range ? format("%s%" PRId64, prefix, number) : format("%s%s", prefix, text));
        PUSH(*axis, variant);
    }
}

static void add_axis(struct expansion *expansion, const struct option_row *option,
                     const char *prefix, const struct yaml_tree *list)
{
    const yaml_trees values = tree_items(list);
    variants axis = {0};

    EACH (value, values) {
        struct variant several = {0};

        if (value->kind == TREE_TEXT || *prefix) {
            add_choices(expansion, &axis, option, prefix, value);
        } else {
            add_values(expansion, &several, option, value);
            PUSH(axis, several);
        }
    }
    multiply(expansion, axis, list->location);
}

/* The key `with`: each row sets several options together, and the rows form one axis. */
static void add_linked_axis(struct expansion *expansion, const struct yaml_tree *list)
{
    const yaml_trees rows = tree_items(list);
    variants axis = {0};

    EACH (row, rows) {
        struct variant variant = {0};

        if (row->kind != TREE_MAPPING)
            refuse_at(row->location,
                      "each item of 'with' is a mapping\n  write {clock: 12MHz, param: "
                      "{CLK_HZ: 12000000}}");
        EACH (entry, row->items)
            add_values(expansion, &variant, option_of(expansion, entry), entry);
        PUSH(axis, variant);
    }
    multiply(expansion, axis, list->location);
}

variants matrix_variants(const struct setting *matrix, command_kind command, int bench_version,
                         size_t max_variants)
{
    struct expansion expansion = {matrix, command, bench_version, max_variants, {0}};

    PUSH(expansion.combinations, (struct variant){0});
    if (!matrix)
        return expansion.combinations;
    if (matrix->tree->kind != TREE_MAPPING)
        refuse_at(
            matrix->location,
            "a matrix is a mapping of options to lists\n  write matrix: {clock: [12MHz, 50MHz]}");
    EACH (entry, matrix->tree->items) {
        const struct option_row *option =
            same_ignoring_case(entry->key, "with") ? NULL : option_of(&expansion, entry);

        if (!option)
            add_linked_axis(&expansion, entry);
        else if (entry->kind != TREE_MAPPING || !(option->traits & OPTION_MAPS))
            add_axis(&expansion, option, "", entry);
        else
            EACH (named, entry->items)
                add_axis(&expansion, option, format("%s=", named->key), named);
    }
    return expansion.combinations;
}
