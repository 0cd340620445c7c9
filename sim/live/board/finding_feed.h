/* Sends the findings to the page.
 *
 * Some faults, such as a display that was never switched on, are judged only at the end of a run.
 * So a fork of the board finishes the session, and describes all that it then has: at once for a
 * new finding, and otherwise when its timer says. A second fork does what takes a build and a
 * replay: it looks for the source lines, and when there are none to look for, checks the replayed
 * rules. */
#ifndef LIVE_BOARD_FINDING_FEED_H
#define LIVE_BOARD_FINDING_FEED_H

#include "live/board/background.h"
#include "live/board/inspection_timer.h"
#include "live/board/live_script.h"
#include "live/channel.h"
#include "run/trial.h"

struct finding_feed {
    struct trial_result *result;
    const struct live_script *script;
    strings awaited; /* the inputs for which a blank design may be waiting */

    bool has_news;
    lcd_ps now, inspected_until;
    uint64_t inspected_writes;
    struct inspection_timer timer;
    /* These two never run at once, since they share the scratch folder. */
    struct background trace, rule_check;
    struct background inspection;
    double rule_check_began, rule_check_due; /* by the wall clock */
    /* The last inspection, and the findings whose lines are being looked for. */
    json_t *last, *traced;
    /* For each finding that has been traced, its lines; and why some have none. */
    json_t *sources, *remarks;
    json_t *replayed; /* the findings of live/board/replayed_rules.h */
};

/* Before the session's first step. The feed lasts as long as the current arena. */
struct finding_feed *finding_feed_open(struct trial_result *result,
                                       const struct live_script *script, strings awaited);
/* Call it often. */
void finding_feed_send(struct finding_feed *feed, lcd_ps now, struct channel *channel);
void finding_feed_stop(struct finding_feed *feed);

/* For the finished session: gives the findings the lines that are known, and looks for the rest. */
void finding_feed_add_lines(const struct finding_feed *feed);

#endif
