#include "live/holds.h"

#include "base/json_values.h"
#include "base/text.h"
#include "live/timeouts.h"

/* Far more than a design has. The board judges a port's name, so until then it may be anything. */
enum { MAX_BUTTONS = 1024 };
enum { SECONDS_TO_LET_GO = 3 };

static void lift(json_t *button)
{
    json_object_del(button, "tab");
    json_object_del(button, "until");
}

void holds_note(struct holds *holds, const char *tab, const json_t *command, double now)
{
    const char *port = json_text_or_null(command, "port");
    json_t *rest = json_object_get(command, "rest");

    if (!port)
        return;
    if (!holds->buttons)
        holds->buttons = json_object();

    json_t *button = json_object_get(holds->buttons, port);

    if (json_is_true(json_object_get(command, "hold")) && json_is_string(rest)) {
        if (button || json_object_size(holds->buttons) < MAX_BUTTONS)
            json_object_set_new(holds->buttons, port,
                                json_pack("{sO ss sf}", "rest", rest, "tab", tab, "until",
                                          now + scaled_timeout(SECONDS_TO_LET_GO)));
    } else if (json_equal(json_object_get(button, "rest"), json_object_get(command, "value"))) {
        lift(button);
    } else {
        json_object_del(holds->buttons, port);
    }
}

static void hold_until(struct holds *holds, const char *tab, double until)
{
    const char *port;
    json_t *button;

    json_object_foreach (holds->buttons, port, button) {
        const char *holder = json_text_or_null(button, "tab");

        if (holder && same(holder, tab))
            json_real_set(json_object_get(button, "until"), until);
    }
}

void holds_renew(struct holds *holds, const char *tab, double now)
{
    hold_until(holds, tab, now + scaled_timeout(SECONDS_TO_LET_GO));
}

void holds_leave(struct holds *holds, const char *tab)
{
    hold_until(holds, tab, 0);
}

static void release(json_t *commands, const char *port, json_t *button)
{
    lift(button);
    json_array_append_new(commands, json_pack("{ss ss sO}", "type", "set", "port", port, "value",
                                              json_object_get(button, "rest")));
}

json_t *holds_release_expired(struct holds *holds, double now)
{
    json_t *commands = json_array(), *button;
    const char *port;

    json_object_foreach (holds->buttons, port, button) {
        const json_t *until = json_object_get(button, "until");

        if (until && json_real_value(until) <= now)
            release(commands, port, button);
    }
    return commands;
}

json_t *holds_release_all(struct holds *holds)
{
    json_t *commands = json_array(), *button;
    const char *port;

    json_object_foreach (holds->buttons, port, button)
        release(commands, port, button);
    return commands;
}

void holds_clear(struct holds *holds)
{
    json_decref(holds->buttons);
    holds->buttons = NULL;
}
