/* The earliest end of a run, judged by the bus alone. ending.h decides whether to go on. */
#ifndef RUN_STOP_RULE_H
#define RUN_STOP_RULE_H

#include <lcdcosim/video.h>

#include "script/driver.h"

#define STOPPED_AT_CAP "cap"
#define MIN_SILENCE (50 * LCD_MS)
/* Real designs wait up to a second before their first write, and 200 ms between two. */
#define PATIENCE (2 * LCD_S)

struct stop_rule {
    const lcd_checker *checker;
    const lcd_state *state;
    const lcd_video *video; /* NULL on any other bus */
    const lcd_switching *switching;
    const struct driver *driver;
    lcd_ps fixed_end;   /* from --time; 0 if none */
    lcd_ps due;         /* the run may end then */
    const char *reason; /* why */
    lcd_ps last_change; /* of the screen */
    lcd_ps first_shown; /* when it stopped being blank; 0 until then */

    lcd_ps last_strobe, longest_silence;
    lcd_ps polling_since; /* the first strobe of the present run of status reads */
    lcd_ps repeats_from;  /* when the design is taken to be repeating itself, or LCD_NEVER */
    lcd_ps update_time;   /* lcd_state's, as at last_strobe */
    /* At last_change: the glass's revision, cursor moves aside, and the count of transfers. */
    uint64_t revision, work_at_change;
    uint64_t work_while_on; /* the count of transfers when the display was last on */
};

/* The transfers that did something. A status read does not, and a design may poll for ever. */
static inline uint64_t work_done(const lcd_state *state)
{
    return state->transfers - state->status_reads;
}

struct stop_rule stop_rule_start(const lcd_checker *checker, const struct driver *driver,
                                 lcd_ps fixed_end);

/* Call it after each instant. Moves `due`, and says whether the run ends now. */
bool stop_rule_ends(struct stop_rule *stop_rule, lcd_ps now);

#endif
