#include "session/lineup_watch.h"

#include "session/first_steps.h"

struct lineup_watch {
    const struct session *session;
    struct first_steps opening;
    bool has_enough;
    struct lineup *lineup; /* NULL during the opening */
};

static void need_lineup(struct lineup_watch *watch)
{
    if (!watch->lineup)
        watch->lineup =
            lineup_open(&watch->session->config, &(lcd_traffic){.samples = watch->opening.samples,
                                                                .count = watch->opening.count});
}

static void show_step(void *context, lcd_ps now, lcd_pins master, lcd_pins module)
{
    struct lineup_watch *watch = context;

    (void)module;
    if (first_steps_add(&watch->opening, (lcd_sample){now, master}))
        return;
    need_lineup(watch);
    watch->has_enough = !lineup_step(watch->lineup, now, master);
}

void listen_for_lineup(struct session *session)
{
    struct lineup_watch *watch = NEW(struct lineup_watch);

    watch->session = session;
    first_steps_start(&watch->opening, &session->config);
    session_listen(session, (struct listener){.context = watch, .record_step = show_step});
}

module_list modules_that_fit(const struct session *session)
{
    EACH (listener, session->listeners)
        if (listener->record_step == show_step) {
            struct lineup_watch *watch = listener->context;

            need_lineup(watch);
            return lineup_close(watch->lineup).best;
        }
    return (module_list){0};
}

bool lineup_has_enough(const struct session *session)
{
    EACH (listener, session->listeners)
        if (listener->record_step == show_step)
            return ((const struct lineup_watch *)listener->context)->has_enough;
    return false;
}
