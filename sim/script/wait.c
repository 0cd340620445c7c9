/* `- wait: 2ms` lets time pass. */
#include "base/units.h"
#include "script/driver.h"

struct wait_step {
    struct step step;
    lcd_ps duration;
};

static struct step *read_wait(const struct step_source *source)
{
    struct wait_step *wait = NEW(struct wait_step);

    wait->duration = parse_time(source->tree->location, tree_text(source->tree, "wait"));
    return &wait->step;
}

static struct step_outcome act(const void *bound, struct driver *driver, lcd_ps now)
{
    const struct wait_step *wait = bound;

    driver->last_wait_end = now + wait->duration;
    return (struct step_outcome){true, driver->last_wait_end};
}

const struct step_type wait_step_type = {
    .name = "wait", .read = read_wait, .act = act, .plays_on_recording = true};
