/* `- set: {start: 1, mode: 0x2A}` gives inputs new values, which they keep. */
#include "script/driver.h"

struct set_step {
    struct step step;
    set_requests requests;
};

extern const struct step_type set_step_type;

static struct step *read_set(const struct step_source *source)
{
    struct set_step *set = NEW(struct set_step);

    set->requests = step_port_values(source->tree, "{start: 1}");
    return &set->step;
}

static const void *bind(const struct step *step, struct binding *binding)
{
    const struct set_step *set = (const struct set_step *)step;
    bound_sets *sets = NEW(bound_sets);

    EACH (request, set->requests)
        PUSH(*sets, bind_set(binding, request));
    return sets;
}

static struct step_outcome act(const void *bound, struct driver *driver, lcd_ps now)
{
    const bound_sets *sets = bound;
    const struct step *next = driver_next_step(driver);

    EACH (set, *sets)
        driver_put_value(driver, set->to, &set->request->value);
    /* If another set came in the same instant, the design would never see this one. */
    if (next && next->type == &set_step_type)
        return (struct step_outcome){true, driver_next_rise(driver, now)};
    return (struct step_outcome){true, now};
}

const struct step_type set_step_type = {.name = "set", .read = read_set, .bind = bind, .act = act};
