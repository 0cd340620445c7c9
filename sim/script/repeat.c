/* `- repeat: {count: 3, steps: [...]}`. Binding lays its rounds out one after another, so it has
 * nothing to do in a trial. */
#include "base/refuse.h"
#include "script/script.h"

enum { MAX_NESTING = 8 };

struct repeat_step {
    struct step step;
    uint64_t count;
    step_list steps;
};

static struct step *read_repeat(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;
    struct repeat_step *repeat = NEW(struct repeat_step);
    struct step_source inner = *source;

    if (++inner.nesting > MAX_NESTING)
        refuse_at(tree->key_location,
                  "repeats are nested deeper than the limit of %d\n  multiply their counts instead",
                  MAX_NESTING);
    step_check_keys(tree, "count steps");
    repeat->count = (uint64_t)step_integer(tree, "count", 1, MAX_STEPS);
    inner.tree = step_key(tree, "steps");
    if (inner.tree)
        repeat->steps = steps_read(&inner);
    if (repeat->steps.count == 0)
        refuse_at(tree->key_location, "repeat has no steps\n  list them under 'steps:'");
    repeat->step.length = repeat->count * steps_length(repeat->steps);
    return &repeat->step;
}

static const void *bind(const struct step *step, struct binding *binding)
{
    const struct repeat_step *repeat = (const struct repeat_step *)step;
    struct script *script = binding->script;
    const size_t first = script->steps.count, first_check = script->checks.count;

    bind_steps(binding, repeat->steps);

    const size_t copies = (script->steps.count - first) * (repeat->count - 1);

    for (size_t i = 0; i < copies; i++) {
        const struct bound_step copy = script->steps.at[first + i];

        PUSH(script->steps, copy);
    }
    for (size_t i = first_check; i < script->checks.count; i++)
        script->checks.at[i].runs *= repeat->count;
    return NULL;
}

const struct step_type repeat_step_type = {
    .name = "repeat", .read = read_repeat, .bind = bind, .plays_on_recording = true};
