/* The live board's state, which the files of this folder share. live/protocol.h says what it does.
 */
#ifndef LIVE_BOARD_BOARD_H
#define LIVE_BOARD_BOARD_H

#include "live/board/finding_feed.h"
#include "live/board/glass_feed.h"
#include "live/board/input_queue.h"
#include "live/board/leds.h"
#include "live/board/pace.h"

typedef enum { BOARD_UNSTARTED, BOARD_RUNNING, BOARD_PAUSED, BOARD_STEPPING } board_mode;

struct board {
    struct job job; /* the user's, but with no end */
    bool has_withdrawn_screen;
    struct channel channel;
    struct controls controls;
    struct leds *leds;
    struct live_script *script;
    struct trial_result *result;
    struct cosimulation *cosim;
    struct input_queue queue;

    board_mode mode;
    bool is_stopping;
    struct pace pace;
    uint64_t step_until; /* the count of transfers at which a step ends */
    lcd_transfer last_transfer;

    struct glass_feed glass;
    struct finding_feed *findings;
    json_t *last_state;
    double state_sent_at;
    uint64_t terminal_sent;
};

/* Why time can go no further; or NULL. */
const char *board_end_text(const struct board *board);

/* In commands.c. Obeys those that have come. */
void obey_commands(struct board *board);

/* In status.c. The protocol's "board"; and its "state" and "terminal", if it is time to. */
void send_description(struct board *board);
void send_state(struct board *board);

/* In closing.c. Ends the simulation, writes the reports and returns the exit status. */
int close_board(struct board *board);

#endif
