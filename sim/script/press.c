/* `- press: {port: btn, for: 10ms, bounce: 1ms}` moves a button to the level that it does not have,
 * and back. */
#include "base/random.h"
#include "base/refuse.h"
#include "base/units.h"
#include "script/driver.h"

static const lcd_ps USUAL_LENGTH = 50 * LCD_MS, LONGEST_REST = 100 * LCD_MS;
/* After a contact first closes or opens, it moves this many times more. */
enum { BOUNCE_EDGES = 6 };

struct press_step {
    struct step step;
    struct located_text port;
    lcd_ps length, bounce;
};

struct bound_press {
    const struct press_step *press;
    input_bits button;
};

struct press_state {
    lcd_ps start;
};

static struct step *read_press(const struct step_source *source)
{
    const struct yaml_tree *tree = source->tree;
    struct press_step *press = NEW(struct press_step);

    if (tree->kind == TREE_TEXT && *trimmed(tree->text)) {
        press->port = (struct located_text){trimmed(tree->text), tree->location};
        press->length = USUAL_LENGTH;
        return &press->step;
    }
    step_check_keys(tree, "port for bounce");
    press->port = step_port(tree, "port");
    press->length = step_time(tree, "for", USUAL_LENGTH);
    press->bounce = step_time(tree, "bounce", 0);
    if (press->length == 0)
        refuse_at(step_key(tree, "for")->location,
                  "a press of no length cannot be seen\n  write it like 'for: 10ms'");
    if (press->bounce >= press->length)
        refuse_at(step_key(tree, "bounce")->location,
                  "the button would still bounce when it is let go\n"
                  "  make bounce shorter than the press, which is %s",
                  time_text(press->length));
    return &press->step;
}

static const void *bind(const struct step *step, struct binding *binding)
{
    const struct press_step *press = (const struct press_step *)step;
    struct bound_press *bound = NEW(struct bound_press);
    const struct polar_port port = polar_port_of(press->port);

    bound->press = press;
    bound->button = bind_polar_input(binding, port);
    if (bound->button.count != 1)
        refuse_at(press->port.location,
                  "a button is one bit, and %s has %zu\n  name one, like %s[0]", port.name.text,
                  bound->button.count, port.name.text);
    return bound;
}

/* Two presses in a row would run together. A `wait` between them gives the rest itself. */
static lcd_ps start_time(const struct bound_press *bound, const struct driver *driver, lcd_ps now)
{
    const lcd_ps moved_at = driver->moved_at[bound->button.at[0]];

    if (moved_at == 0 || moved_at < driver->last_wait_end)
        return now;
    return later(now, moved_at + earlier(bound->press->length, LONGEST_REST));
}

/* Each bounce has an equal share of the time, and comes at random in the later half of it. */
static lcd_ps bounce_time(const struct press_step *press, struct driver *driver, uint64_t edge)
{
    const lcd_ps share = press->bounce / BOUNCE_EDGES;

    if (edge == 0)
        return 0;
    return (lcd_ps)edge * share -
           (lcd_ps)(next_random(&driver->random) % (uint64_t)(share / 2 + 1));
}

/* The first act only waits for the start. Each later one is an edge. */
static struct step_outcome act(const void *context, struct driver *driver, lcd_ps now)
{
    const struct bound_press *bound = context;
    const struct press_step *press = bound->press;
    struct press_state *state = driver_step_state(driver);
    const uint64_t edges_each_way = press->bounce ? 1 + BOUNCE_EDGES : 1, next = driver->step_acts;

    if (next == 0)
        state->start = start_time(bound, driver, now);
    else
        driver_put_number(driver, bound->button, !driver_level(driver, bound->button.at[0]));
    if (next == 2 * edges_each_way)
        return (struct step_outcome){true, now};
    return (struct step_outcome){false, state->start + (next < edges_each_way ? 0 : press->length) +
                                            bounce_time(press, driver, next % edges_each_way)};
}

const struct step_type press_step_type = {
    .name = "press", .read = read_press, .bind = bind, .act = act, .plays_on_recording = true};
