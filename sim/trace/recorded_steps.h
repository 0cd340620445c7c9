/* Plays a bench's steps beside a recording. The checks judge the glass. The other steps have
 * already happened, so they only let their time pass. */
#ifndef TRACE_RECORDED_STEPS_H
#define TRACE_RECORDED_STEPS_H

#include "session/session.h"

struct recorded_steps;

/* NULL if the job has no steps. Call it before the session's first step. */
struct recorded_steps *recorded_steps_open(struct session *session);
/* In place of session_step. */
void recorded_steps_take(struct recorded_steps *steps, lcd_ps now, lcd_pins pins);
/* Before session_finish. Returns what is left undone, for a message; or NULL. */
const char *recorded_steps_finish(struct recorded_steps *steps, lcd_ps end);

#endif
