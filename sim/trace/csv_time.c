#include "trace/csv_time.h"

#include <string.h>
#include <time.h>

#include "base/text.h"
#include "base/units.h"

#define AROUND_A_UNIT " _/[]()"

int csv_unit(const char *text)
{
    static const struct {
        const char *names;
        int unit;
    } units[] = {{"s sec secs second seconds", 12},
                 {"ms msec milliseconds", 9},
                 {"us µs μs \xB5s usec microseconds", 6},
                 {"ns nsec nanoseconds", 3},
                 {"ps picoseconds", 0},
                 {"sample samples", CSV_SAMPLES}};
    char *name = lower_case(text + strspn(text, AROUND_A_UNIT));
    char *end = name + strcspn(name, AROUND_A_UNIT);

    if (end == name || end[strspn(end, AROUND_A_UNIT)])
        return CSV_NOT_TIME;
    *end = '\0';
    for (size_t i = 0; i < COUNT_OF(units); i++)
        if (is_one_of(name, units[i].names))
            return units[i].unit;
    return CSV_NOT_TIME;
}

int csv_heading_unit(const char *heading)
{
    const char *text = lower_case(heading);
    const size_t length = strcspn(text, AROUND_A_UNIT);
    const char *word = copy_part(text, length), *rest = text + length;

    if (same(text, "time") || same(text, "timestamp"))
        return CSV_UNSTATED;
    if (starts_with(text, SIGNALTAP_TIME_HEADING))
        return csv_unit(text + strlen(SIGNALTAP_TIME_HEADING));
    if (same(text, ILA_TIME_HEADING))
        return CSV_SAMPLES;
    if (length && is_one_of(word, "time timestamp t"))
        return csv_unit(rest);
    if (same(word, "sample") && *rest && is_one_of(rest + 1, "number index #"))
        return CSV_SAMPLES;
    /* Alone, a short unit could be the name of a channel. */
    return ends_with(text, "seconds") || starts_with(text, "sample") ? csv_unit(text)
                                                                     : CSV_NOT_TIME;
}

bool csv_scan_date(const char *cell, struct csv_date *date)
{
    struct tm parts = {0};
    const char *at = strptime(cell, "%Y-%m-%d", &parts);

    if (!at || (*at != 'T' && *at != ' ') || !(at = strptime(at + 1, "%H:%M:%S", &parts)))
        return false;
    date->fraction = 0;
    if ((*at == '.' || *at == ',') && !scan_decimal(&at, *at, 12, &date->fraction))
        return false;
    if (*at && !(at = strptime(at, "%z", &parts)))
        return false;
    date->second = -parts.tm_gmtoff;
    date->second += timegm(&parts);
    return !*at && date->fraction <= LCD_S;
}
