/* A short way through a session, for a bus on which a pin changes at every clock. */
#ifndef SESSION_QUIET_STEPS_H
#define SESSION_QUIET_STEPS_H

#include <lcdcosim/video.h>

#include "session/session.h"

/* As lcd_take_quiet_steps, and the listeners get those steps too. `driven` is as at the last step,
 * at which no pin was X. */
size_t session_take_quiet_steps(struct session *session, const lcd_level_change *changes,
                                size_t count, lcd_pin_set driven);

#endif
