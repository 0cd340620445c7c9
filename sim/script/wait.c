/* `- wait: 2ms` lets time pass. `- wait: {until: 1.5s}` does so until that time after power-on,
 * which keeps the next step on time however long the last one took. */
#include "base/refuse.h"
#include "base/units.h"
#include "script/driver.h"

struct wait_step {
    struct step step;
    lcd_ps duration, until;
};

static struct step *read_wait(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;
    struct wait_step *wait = NEW(struct wait_step);

    if (tree->kind != TREE_MAPPING) {
        wait->duration = parse_time(tree->location, tree_text(tree, "wait"));
        return &wait->step;
    }
    step_check_keys(tree, "until");
    if (!step_key(tree, "until"))
        refuse_at(tree->key_location,
                  "wait has no time\n  write it like 'wait: 2ms' or 'wait: {until: 1.5s}'");
    wait->until = step_time(tree, "until", 0);
    return &wait->step;
}

static struct step_outcome act(const void *bound, struct driver *driver, lcd_ps now)
{
    const struct wait_step *wait = bound;

    driver->last_wait_end = later(now + wait->duration, wait->until);
    return (struct step_outcome){true, driver->last_wait_end};
}

const struct step_type wait_step_type = {
    .name = "wait", .read = read_wait, .act = act, .plays_on_recording = true};
