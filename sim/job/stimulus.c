/* The list of steps under a bench file's `stimulus`. */
#include "job/stimulus.h"

#include "job/apply.h"
#include "script/step.h"

/* Whether some step, at any depth, is an `expect`, and has the key if that is not NULL. */
static bool has_expect(const struct yaml_tree *tree, const char *key)
{
    if (tree->key && same_ignoring_case(tree->key, "expect") && tree->kind == TREE_MAPPING)
        return !key || step_key(tree, key);
    EACH (item, tree->items)
        if (has_expect(item, key))
            return true;
    return false;
}

bool stimulus_has_golden(const struct setting *stimulus)
{
    return has_expect(stimulus->tree, "screen");
}

void apply_stimulus(struct job *job, const struct setting *setting)
{
    /* On a recording, steps serve only to time the checks. */
    if (job->trace.text && !has_expect(setting->tree, NULL))
        return;
    job->stimulus = steps_read(&(struct step_source){.tree = setting->tree,
                                                     .setting = setting,
                                                     .module = job->config.module,
                                                     .updates_golden = job->update_golden,
                                                     .tolerance = job->tolerance});
    job->has_golden_steps = stimulus_has_golden(setting);
}
