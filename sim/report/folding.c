/* An item that may be left out waits in a ring, until it is known that nothing of interest comes
 * soon after it. */
#include "report/folding.h"

#include "base/pool.h"

struct folding {
    struct folding_setup setup;
    char *ring;
    uint64_t ring_mask;
    uint64_t added, passed_on, kept;
    uint64_t keep_until; /* an item is kept at once if fewer than this many came before it */
};

struct folding *folding_open(struct folding_setup setup)
{
    struct folding *folding = NEW(struct folding);
    uint64_t slots = 1;

    while (slots <= setup.surroundings)
        slots *= 2;
    *folding = (struct folding){.setup = setup,
                                .ring = pool_alloc(slots * setup.item_size),
                                .ring_mask = slots - 1,
                                .keep_until = setup.opening};
    return folding;
}

static void *item_at(const struct folding *folding, uint64_t index)
{
    return folding->ring + (index & folding->ring_mask) * folding->setup.item_size;
}

void *folding_next_item(struct folding *folding)
{
    return item_at(folding, folding->added);
}

static void keep_all_held(struct folding *folding)
{
    for (; folding->passed_on < folding->added; folding->kept++)
        folding->setup.keep(folding->setup.context, item_at(folding, folding->passed_on++));
}

void folding_add(struct folding *folding, enum interest interest)
{
    const struct folding_setup *setup = &folding->setup;
    const bool is_wanted =
        interest == INTEREST_ALWAYS || (interest == INTEREST_SOME && folding->kept < setup->full);

    folding->added++;
    if (is_wanted && folding->keep_until < folding->added + setup->surroundings)
        folding->keep_until = folding->added + setup->surroundings;
    if (folding->added <= folding->keep_until)
        keep_all_held(folding);
    else if (folding->added - folding->passed_on > setup->surroundings)
        setup->leave_out(setup->context, item_at(folding, folding->passed_on++));
}

void folding_close(struct folding *folding)
{
    keep_all_held(folding);
}
