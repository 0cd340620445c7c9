#include "source/fallback.h"

#include "base/refuse.h"
#include "source/unknown_cores.h"
#include "source/verilog_index.h"

/* A design with more repairs than these makes the same few mistakes many times. */
enum { MAX_SINGLE_TRIALS = 24, MAX_REMARKS = 200 };

struct search {
    const struct design *design;
    struct build_tool tool;
    struct staged_design built; /* the last that the tool took */
    bool failed_since;
};

static const char *try_staged(struct search *search, struct staged_design staged)
{
    const char *complaint = search->tool.build(&staged, search->tool.context);

    search->failed_since = complaint != NULL;
    if (!complaint)
        search->built = staged;
    return complaint;
}

static bool builds_with(struct search *search, strings keys)
{
    /* Without any, it is known to fail. */
    return keys.count > 0 &&
           !try_staged(search, stage_design(search->design, search->tool.needs, keys));
}

/* The keys of the repairs whose kinds are in the mask, less `left_out`. */
static strings keys_among(repairs all, unsigned kinds, const char *left_out)
{
    strings keys = {0};

    EACH (repair, all)
        if (repair->kind != REPAIR_REQUIRED && kinds >> repair->kind & 1 &&
            !(left_out && same(repair->key, left_out)))
            PUSH(keys, repair->key);
    return keys;
}

strings repair_keys(const struct staged_design *staged)
{
    return keys_among(staged->made, ~0U, NULL);
}

static size_t count_of_kind(repairs all, unsigned kind)
{
    return keys_among(all, 1U << kind, NULL).count;
}

/* A pass can mistake valid code for a fault. Then all the repairs together fail, though those of
 * one kind, or of all kinds but one, would do. */
static bool builds_with_some_kinds(struct search *search, repairs all)
{
    const size_t total = keys_among(all, ~0U, NULL).count;

    for (unsigned kind = 0; kind < REPAIR_KINDS; kind++)
        if (count_of_kind(all, kind) > 0 && count_of_kind(all, kind) < total &&
            (builds_with(search, keys_among(all, 1U << kind, NULL)) ||
             builds_with(search, keys_among(all, ~(1U << kind), NULL))))
            return true;
    return false;
}

/* Tries the design without each kind of repair, and then without each single one. Whatever it
 * builds without was not needed. */
static void drop_needless_repairs(struct search *search)
{
    for (unsigned kind = 0; kind < REPAIR_KINDS; kind++)
        if (count_of_kind(search->built.made, kind) > 0)
            builds_with(search, keys_among(search->built.made, ~(1U << kind), NULL));

    const repairs left = search->built.made;
    int trials = 0;

    EACH (repair, left)
        if (trials < MAX_SINGLE_TRIALS && count_of_kind(left, repair->kind) > 1) {
            builds_with(search, keys_among(search->built.made, ~0U, repair->key));
            trials++;
        }
    if (search->failed_since)
        try_staged(search, search->built);
}

struct build_result build_with_fallback(const struct design *design, struct build_tool tool)
{
    struct search search = {.design = design, .tool = tool};
    const char *complaint = try_staged(&search, stage_design(design, tool.needs, (strings){0}));

    if (!complaint)
        return (struct build_result){search.built, NULL};
    refuse_dominant_core(design);

    /* Older keywords are tried before escaped names, since they need no edit. */
    const struct staged_design with_old_keywords =
        stage_with_all_repairs(design, tool.needs, REPAIR_KEYWORD);

    if (count_of_kind(with_old_keywords.made, REPAIR_OLD_KEYWORDS) == 0 ||
        try_staged(&search, with_old_keywords)) {
        const struct staged_design edited =
            stage_with_all_repairs(design, tool.needs, REPAIR_OLD_KEYWORDS);

        /* The complaint that remains after the repairs is the one that the user must act on. */
        if (repair_keys(&edited).count > 0)
            complaint = try_staged(&search, edited);
        if (complaint && !builds_with_some_kinds(&search, edited.made))
            return (struct build_result){.complaint = complaint};
    }
    drop_needless_repairs(&search);
    return (struct build_result){search.built, NULL};
}

void remark_on_repairs(struct design *design, const struct staged_design *staged)
{
    for (size_t i = 0; i < staged->made.count && i < MAX_REMARKS; i++) {
        const struct repair *repair = &staged->made.at[i];
        const char *remark = format("%s: repaired: %s", repair->location, repair->description);

        design_add_remark(design, remark);
        if (repair->completes_list && !contains(design->completed_lists, remark))
            PUSH(design->completed_lists, remark);
    }
    if (staged->made.count > MAX_REMARKS)
        design_add_remark(design, format("%zu more repairs were made, from %s on",
                                         staged->made.count - MAX_REMARKS,
                                         staged->made.at[MAX_REMARKS].location));
}
