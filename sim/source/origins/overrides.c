#include "source/origins/overrides.h"

#include <stdlib.h>
#include <string.h>

#include "source/forces.h"
#include "source/statements.h"

/* Returns the token after the target that starts at `first`. */
static const struct token *read_target(struct override *override, const struct token *first)
{
    const struct token *name = first, *end;

    while (is(end = is(name + 1, "[") ? after_brackets(name + 1) : name + 1, "."))
        name = end + 1;
    override->path = name > first ? joined(split(written(first, name - 1), ' '), "") : "";
    override->name = identifier(name);
    override->select = is(name + 1, "[") ? name + 1 : NULL;
    return end;
}

static void add_targets(overrides *all, struct override override, int *last_record)
{
    const struct token *end = find_at_same_depth(override.keyword, "= ;");

    for (const struct token *at = override.keyword + 1; at < end; at++)
        if (at->kind == TOKEN_WORD) {
            at = read_target(&override, at);
            override.record = ++*last_record;
            PUSH(*all, override);
        }
}

overrides find_overrides(const struct outline *outline, int *last_record)
{
    overrides all = {0};

    EACH (unit, outline->units) {
        const override_keywords keywords = unit->used ? overrides_of(unit) : (override_keywords){0};

        EACH (keyword, keywords)
            add_targets(&all, (struct override){.unit = unit, .keyword = *keyword}, last_record);
    }
    return all;
}

/* Whether `path`, written in the instance `from`, names `scope`. It starts in that instance or in
 * one above it, or else with the name of such an instance's module. */
static bool leads_to(const char *path, const char *from, const char *scope,
                     const struct table *enclosing)
{
    const size_t first_length = strcspn(path, ".");
    const char *start = table_get(enclosing, copy_part(path, first_length));

    if (ends_with(scope, format(".%s", path)) &&
        is_in_scope(from, copy_part(scope, strlen(scope) - strlen(path) - 1)))
        return true;
    return start && is_in_scope(from, start) &&
           same(scope, format("%s%s", start, path + first_length));
}

static bool has_target(const struct override *override, const struct record *record,
                       const struct held_bit *bit)
{
    const long first = labs(number_in(record, FIELD_FIRST_HELD) - bit->right_index);
    const long last = labs(number_in(record, FIELD_LAST_HELD) - bit->right_index);

    if (override->select && (first - bit->offset) * (last - bit->offset) > 0)
        return false;
    if (!*override->path)
        return same(record->scope, bit->instance);
    return leads_to(override->path, record->scope, bit->instance, &bit->enclosing) ||
           leads_to(override->path, record->scope, bit->scope, &bit->enclosing);
}

/* "" if it has not run. */
static const char *last_run(const struct record *record)
{
    const char *bits = record && record->fields.count ? record->fields.at[FIELD_LAST_RUN] : "";

    return strchr(bits, '1') ? bits : "";
}

static struct override_run last_among(const char *keywords, overrides all,
                                      const struct held_bit *bit, records before, records after)
{
    struct override_run found = {0};
    const char *latest = "";

    EACH (override, all) {
        if (!same(override->name, bit->name) || !is_any(override->keyword, keywords))
            continue;
        EACH (record, after) {
            if (record->number != override->record || strcmp(last_run(record), latest) <= 0 ||
                !has_target(override, record, bit))
                continue;

            const struct record *earlier = find_record(before, record->number, record->scope);

            latest = last_run(record);
            found =
                (struct override_run){override->keyword, is_any(override->keyword, "force assign"),
                                      earlier && !same(last_run(earlier), latest)};
        }
    }
    return found;
}

struct override_run last_override(overrides all, const struct held_bit *bit, records before,
                                  records after)
{
    const struct override_run forced = last_among("force release", all, bit, before, after);
    const struct override_run assigned = last_among("assign deassign", all, bit, before, after);

    /* A `force` wins over an `assign`. */
    return forced.holds || !assigned.keyword ? forced : assigned;
}
