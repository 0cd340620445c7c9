/* The job's script, to which moves are added while it is played. They are timed sets, as --set
 * gives. So the driver makes them just as it would for a saved bench, and a replay of the trial
 * makes them again. */
#ifndef LIVE_BOARD_LIVE_SCRIPT_H
#define LIVE_BOARD_LIVE_SCRIPT_H

#include "script/driver.h"

/* A move is of one bit. */
enum { MAX_LIVE_MOVES = 1 << 17 };

struct live_script {
    struct script script;
    struct set_request *requests; /* one for each move */
    size_t move_count;
    lcd_ps last_move;
    bool has_forgotten; /* moves that were made, to make room; so it can no longer be replayed */
};

struct live_script *live_script_of(const struct script *script);

/* Whether so many moves fit. If not, they will once those that it has are made. */
bool live_script_make_room(struct live_script *live, struct driver *driver, size_t count);
/* `input` points to a place in the input vector, and must last. */
void live_script_add(struct live_script *live, struct driver *driver, size_t *input, bool level,
                     lcd_ps at);
/* Takes out the added moves that the driver has not made yet. */
void live_script_drop_future(struct live_script *live, const struct driver *driver);

#endif
