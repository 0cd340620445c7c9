/* The keys of a step whose value is a mapping. */
#include <ctype.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "job/assignment.h"
#include "job/lookup.h"
#include "script/step.h"

enum { MAX_NAME_LENGTH = 100 };

const struct yaml_tree *step_key(const struct yaml_tree *tree, const char *key)
{
    EACH (entry, tree->items)
        if (same_ignoring_case(entry->key, key))
            return entry;
    return NULL;
}

/* Between braces a comma ends the value, so YAML reads "for: 0,5ms" as "for: 0" and a key "5ms". */
static void refuse_split_number(const struct yaml_tree *before, const struct yaml_tree *entry)
{
    if (before->kind == TREE_TEXT && isdigit((unsigned char)*tree_text(before, before->key)) &&
        isdigit((unsigned char)*entry->key))
        refuse_at(entry->key_location,
                  "a comma ends the value of '%s', and leaves '%s' by itself\n"
                  "  write a number without commas, like 0.5ms or 115200",
                  before->key, entry->key);
}

void step_check_keys(const struct yaml_tree *tree, const char *keys)
{
    const strings known = split(keys, ' ');

    if (tree->kind != TREE_MAPPING)
        refuse_at(tree->key_location, "%s needs a mapping\n  indent its keys under it: %s",
                  tree->key, listed(known));
    EACH (entry, tree->items) {
        if (entry > tree->items.at)
            refuse_split_number(entry - 1, entry);
        choose(entry->key_location, format("%s key", tree->key), entry->key, known);
        if (step_key(tree, entry->key) != entry)
            refuse_at(entry->key_location, "'%s' is given twice\n  keep one of them", entry->key);
    }
}

struct located_text step_port(const struct yaml_tree *tree, const char *key)
{
    const struct yaml_tree *entry = step_key(tree, key);
    const char *port = entry ? trimmed(tree_text(entry, key)) : "";

    if (!*port)
        refuse_at(tree->key_location, "%s does not name its %s port\n  add '%s: PORT'", tree->key,
                  key, key);
    return (struct located_text){port, entry->location};
}

int64_t step_integer(const struct yaml_tree *tree, const char *key, int64_t min, int64_t max)
{
    const struct yaml_tree *entry = step_key(tree, key);

    if (!entry)
        refuse_at(tree->key_location, "%s has no %s\n  add '%s: NUMBER'", tree->key, key, key);
    return parse_integer(entry->location, tree_text(entry, key), min, max);
}

lcd_ps step_time(const struct yaml_tree *tree, const char *key, lcd_ps otherwise)
{
    const struct yaml_tree *entry = step_key(tree, key);

    return entry ? parse_time(entry->location, tree_text(entry, key)) : otherwise;
}

const char *step_name(const struct yaml_tree *tree)
{
    const struct yaml_tree *entry = step_key(tree, "name");
    const char *name = entry ? trimmed(tree_text(entry, "name")) : "";

    if (entry && count_code_points(name) > MAX_NAME_LENGTH)
        refuse_at(entry->location, "a name may have %d characters\n  shorten this one",
                  MAX_NAME_LENGTH);
    return *name ? joined(split(printable(name), '\n'), " ") : NULL;
}

set_requests step_port_values(const struct yaml_tree *tree, const char *example)
{
    const yaml_trees items = tree_assignments(tree, tree->key);
    set_requests requests = {0};

    if (items.count == 0)
        refuse_at(tree->key_location, "%s names no port\n  write it like '%s: %s'", tree->key,
                  tree->key, example);
    EACH (item, items) {
        const struct assignment assignment =
            need_assignment(item->location, tree_text(item, tree->key), example);

        PUSH(requests, (struct set_request){assignment.name,
                                            port_value(assignment.location, assignment.value), 0,
                                            assignment.location});
    }
    return requests;
}
