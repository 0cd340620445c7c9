/* Parses the time column of a CSV: the unit in its heading, and cells that hold dates. */
#ifndef TRACE_CSV_TIME_H
#define TRACE_CSV_TIME_H

#include <lcdcosim/model.h>

/* A unit of time is its power of ten in picoseconds, or one of these. */
enum { CSV_NOT_TIME = -1, CSV_UNSTATED = -2, CSV_SAMPLES = -3, CSV_DATES = -4 };

/* In lower case. SignalTap's is followed by its unit. */
#define ILA_TIME_HEADING "sample in buffer"
#define SIGNALTAP_TIME_HEADING "time unit:"

/* The unit that text such as "us", "[ms]" or "nanoseconds" names, or CSV_NOT_TIME. */
int csv_unit(const char *text);
/* The unit of a column with a heading such as "Time [s]", "time_ns", "Sample" or "Time". */
int csv_heading_unit(const char *heading);

struct csv_date {
    int64_t second; /* since 1970 */
    lcd_ps fraction;
};

/* Parses a date such as "2021-03-04T12:34:56.123456789+01:00". */
bool csv_scan_date(const char *cell, struct csv_date *date);

#endif
