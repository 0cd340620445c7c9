#include "session/quiet_steps.h"

size_t session_take_quiet_steps(struct session *session, const lcd_level_change *changes,
                                size_t count, lcd_pin_set driven)
{
    /* The step that fills the batch goes the usual way, which passes the batch on. */
    const size_t room = STEPS_PER_BATCH - 1 - session->batch_end;
    struct pin_step *steps = &session->batch[session->batch_end];

    if (session->has_step_listener)
        return 0;

    const size_t taken =
        lcd_take_quiet_steps(session->checker, changes, count < room ? count : room);

    for (size_t i = 0; i < taken; i++) {
        steps[i].time = changes[i].now;
        steps[i].master = (lcd_pins){changes[i].level, driven, 0};
    }
    session->batch_end += taken;
    return taken;
}
