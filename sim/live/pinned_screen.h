/* Describes what the glass shows as an `expect` step would: as text, with its cursor and glyphs,
 * where that says it all, and otherwise as a picture. */
#ifndef LIVE_PINNED_SCREEN_H
#define LIVE_PINNED_SCREEN_H

#include "live/journal.h"

/* `now` is the last instant that the checker has been brought to. `name` may be NULL. The entry is
 * in the pool. */
struct journal_entry pinned_screen(const lcd_module *module, const lcd_checker *checker, lcd_ps now,
                                   const char *name);

#endif
