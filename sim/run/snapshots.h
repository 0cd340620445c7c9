/* The instants at which a trial has its design print a snapshot, and what it printed. */
#ifndef RUN_SNAPSHOTS_H
#define RUN_SNAPSHOTS_H

#include <lcdcosim/model.h>

#include "base/text.h"

struct snapshot {
    lcd_ps requested_at; /* it is printed one picosecond later */
    lcd_pins master;     /* before that instant */
    strings lines;
};

struct snapshots {
    LIST(struct snapshot) all; /* in order of time */
    size_t requested_count;
    struct arena *arena; /* for the lines, which outlive the trial */
};

/* When the next is to be asked for; LCD_NEVER if none is, or if `snapshots` is NULL. */
static inline lcd_ps snapshot_due(const struct snapshots *snapshots)
{
    return snapshots && snapshots->requested_count < snapshots->all.count
               ? snapshots->all.at[snapshots->requested_count].requested_at
               : LCD_NEVER;
}

/* For a design_log's `divert`, with the snapshots as its context. */
void keep_snapshot_line(void *context, const char *text);

#endif
