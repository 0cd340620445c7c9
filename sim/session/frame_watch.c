#include "session/frame_watch.h"

static void on_glass_changed(void *context, lcd_ps now)
{
    struct frame_watch *watch = context;

    (void)now;
    watch->frame = lcd_draw_frame(watch->checker);
    if (watch->frame->changed.width > 0) {
        watch->changes++;
        watch->last_change = watch->frame->changed;
    }
}

void listen_for_frames(struct session *session)
{
    if (session->frame_watch || !session->config.module->is_colour)
        return;

    struct frame_watch *watch = NEW(struct frame_watch);

    *watch = (struct frame_watch){session->checker, .frame = lcd_draw_frame(session->checker)};
    session_listen(session, (struct listener){.context = watch, .glass_changed = on_glass_changed});
    session->frame_watch = watch;
}
