/* Reads the lines above a CSV's data (titles, sigrok's comments, SignalTap's groups, the header,
 * a row of units or of radixes) to learn what each column holds. */
#ifndef TRACE_CSV_LAYOUT_H
#define TRACE_CSV_LAYOUT_H

#include "trace/csv_bus.h"
#include "trace/csv_rows.h"

struct csv_group {
    const char *name;
    strings members; /* the most significant first */
    csv_radix radix;
};

struct csv_layout {
    char separator;
    strings names;        /* of every column; "" if it has none */
    size_t time_column;   /* unless `unit` is CSV_NOT_TIME */
    int unit;             /* as in csv_time.h */
    int64_t stated_hz;    /* or 0 */
    strings channels;     /* as sigrok lists them */
    uint64_t first_line;  /* of the data */
    const char *analyser; /* as a trace's on_chip_analyser */
    bool has_windows;
    size_t window_column;    /* if so: an ILA's count, which starts again with each window */
    LIST(csv_radix) radixes; /* of the columns, if a row gives them */
    LIST(struct csv_group) groups;
};

/* Reads as far as the first row of data. */
struct csv_layout csv_read_layout(struct csv_rows *rows);
/* Whether the column is no signal, but the time or an ILA's own count or mark. */
bool csv_is_bookkeeping(const struct csv_layout *layout, size_t column);

#endif
