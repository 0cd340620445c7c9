/* Decides from a CSV's header and cells which columns are signals, of one bit or of several, and
 * reads their bits. A signal's identity is its column. */
#ifndef TRACE_CSV_SIGNALS_H
#define TRACE_CSV_SIGNALS_H

#include "trace/csv_layout.h"

struct csv_signals;

struct csv_signals *csv_signals_open(const struct csv_layout *layout);
/* Learns from the next row of data. Returns whether it needs to see more rows. */
bool csv_signals_survey(struct csv_signals *signals, const struct csv_rows *rows);
/* After the survey, fills in the trace's signals. */
void csv_signals_list(struct csv_signals *signals, struct trace *trace);

/* Whether the row ends in a bus's value that has fewer digits than any before it. */
bool csv_ends_in_short_value(const struct csv_signals *signals, const struct csv_rows *rows);

/* Refuses if a pin is wired to a bus that cannot be read, and remarks on each radix that was
 * worked out. Buses that no pin is wired to do not matter. */
void csv_check_wired_buses(const struct csv_signals *signals, const struct pin_feed *feed,
                           struct trace *trace);
void csv_feed_row(const struct csv_signals *signals, const struct csv_rows *rows,
                  struct pin_feed *feed);

#endif
