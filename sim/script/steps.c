/* The table of steps. */
#include "base/refuse.h"
#include "job/lookup.h"
#include "script/step.h"

/* The order is that of messages. */
#define STEP_TYPES(STEP)   \
    STEP(set_step_type)    \
    STEP(wait_step_type)   \
    STEP(send_step_type)   \
    STEP(paint_step_type)  \
    STEP(uart_step_type)   \
    STEP(ps2_step_type)    \
    STEP(press_step_type)  \
    STEP(write_step_type)  \
    STEP(read_step_type)   \
    STEP(expect_step_type) \
    STEP(until_step_type)  \
    STEP(repeat_step_type)

#define DECLARE(type) extern const struct step_type type;
#define ADDRESS(type) &(type),

STEP_TYPES(DECLARE)

static const struct step_type *const step_types[] = {STEP_TYPES(ADDRESS)};

static strings step_names(void)
{
    strings names = {0};

    for (size_t i = 0; i < COUNT_OF(step_types); i++)
        PUSH(names, step_types[i]->name);
    return names;
}

static const char *step_names_text(void)
{
    const strings names = step_names();

    return format("%s or %s", joined((strings){names.at, names.count - 1}, ", "),
                  names.at[names.count - 1]);
}

static const struct step *step_read(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;
    const struct step_type *type =
        step_types[choose(tree->key_location, "step", tree->key, step_names())];
    struct step *step = type->read(source);

    *step = (struct step){type, tree->key_location, step->length ? step->length : 1};
    return step;
}

uint64_t steps_length(step_list steps)
{
    uint64_t length = 0;

    EACH (step, steps) {
        length += (*step)->length;
        if (length > MAX_STEPS)
            refuse_at((*step)->location,
                      "with every round counted, there are more steps than the limit of %d\n"
                      "  lower a count",
                      MAX_STEPS);
    }
    return length;
}

step_list steps_read(const struct step_source *source)
{
    const yaml_trees items = tree_items(source->tree);
    struct step_source each = *source;
    step_list steps = {0};

    EACH (item, items) {
        if (item->kind != TREE_MAPPING)
            refuse_at(item->location,
                      "a step is %s, with its value\n"
                      "  write it like '- wait: 2ms', with a space after the colon",
                      step_names_text());
        EACH (entry, item->items) {
            each.tree = entry;
            PUSH(steps, step_read(&each));
        }
    }
    steps_length(steps);
    return steps;
}
