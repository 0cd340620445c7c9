/* What the user has pressed and typed, and what a replay holds, on its way to the design. Each is
 * given a simulated instant in turn, and is sent back as an entry of the journal when that comes.
 */
#ifndef LIVE_BOARD_INPUT_QUEUE_H
#define LIVE_BOARD_INPUT_QUEUE_H

#include "live/board/controls.h"
#include "live/board/live_script.h"
#include "live/channel.h"
#include "live/journal.h"
#include "run/cosimulation.h"

struct input_queue {
    const struct plan *plan;
    const struct controls *controls;
    struct live_script *script;
    const struct session *session;
    struct cosimulation *cosim;
    struct channel *channel;

    json_t *waiting;     /* entries; those of the replay come first */
    size_t replay_left;  /* how many those are */
    lcd_ps due;          /* when the first takes effect; LCD_NEVER until that is settled */
    lcd_ps *typed_until; /* for each control */
    bool are_steps_over;
    uint64_t moves_made;
};

/* The caller fills in the members down to `channel`. It lasts as long as the current arena. */
void input_queue_open(struct input_queue *queue);
void input_queue_replay(struct input_queue *queue, json_t *entries);
/* A move, or typed bytes, as soon as may be. Refuses one that does not fit its port. */
void input_queue_add(struct input_queue *queue, struct journal_entry entry);
/* Refuses until the job's own steps are over. */
void input_queue_pin(struct input_queue *queue, const char *name);

/* Whether input_queue_act must be called before time goes on. It is cheap. */
bool input_queue_is_due(const struct input_queue *queue);
/* Sends what has taken effect, and settles when the next will: at a multiple of `grid`, if it has
 * no time of its own. What it leaves in the pool may be freed. */
void input_queue_act(struct input_queue *queue, lcd_ps grid);

/* The "inputs" of the protocol's "state". */
json_t *input_queue_values(const struct input_queue *queue);

#endif
