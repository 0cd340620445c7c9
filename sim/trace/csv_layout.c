#include "trace/csv_layout.h"

#include <string.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "trace/csv_time.h"

enum { MAX_HEADER_LINES = 1000, MAX_HEADER_BYTES = 2 << 20 };

/* The items after the colon. A spreadsheet may have quoted them, and changed their separator. */
static strings items_in(const struct csv_rows *rows)
{
    const char *colon = strchr(rows->text, ':');
    char *rest, *text = copy_of(colon ? colon + 1 : "");
    strings items = {0};

    for (const char *item; (item = strtok_r(text, CSV_SEPARATORS "\"", &rest)); text = NULL)
        if (item[strspn(item, " ")])
            PUSH(items, trimmed(item));
    return items;
}

struct rate_note {
    const char *location, *text;
    int64_t hz;
};

static void parse_rate_note(void *context)
{
    struct rate_note *note = context;

    note->hz = parse_rate(note->location, note->text);
}

/* Reads DSView's "Sample rate: 100 MHz", or the like with "MS/s" or "MSa/s". This could be any
 * tool's or person's note, so one that is no rate is passed over, and the report says that the file
 * gives none. */
static int64_t rate_in_note(const struct csv_rows *rows)
{
    char *text = lower_case(joined(items_in(rows), ","));
    struct rate_note note = {csv_location(rows), format("%.*shz", (int)strcspn(text, "sh"), text),
                             0};

    return attempt(parse_rate_note, &note) ? 0 : note.hz;
}

/* False if the line is not a comment or a note of the rate. */
static bool read_comment(const struct csv_rows *rows, struct csv_layout *layout)
{
    const char *text = lower_case(rows->text + strspn(rows->text, CSV_SEPARATORS "\"# "));

    if (starts_with(text, "channels (")) {
        layout->channels = items_in(rows);
    } else if (starts_with(text, "samplerate:") || starts_with(text, "meta samplerate:")) {
        const char *rate = joined(items_in(rows), ",");

        if (*rate && *rate != '0')
            layout->stated_hz = parse_rate(csv_location(rows), rate);
    } else if (starts_with(text, "sample rate:") || starts_with(text, "sampling rate:")) {
        layout->stated_hz = rate_in_note(rows);
    } else {
        return csv_is_comment(rows->text);
    }
    return true;
}

/* The separator that Excel's "sep=;" line names, or 0. */
static char named_separator(const char *line)
{
    line += *line == '"';
    if (!starts_with(lower_case(line), "sep="))
        return 0;
    return line[4];
}

/* SignalTap's names are full of '|', which could outnumber the separator. Returns the separator of
 * its header, or of a line that defines a group; 0 for any other line. */
static char signaltap_separator(const char *line, bool in_groups)
{
    if (in_groups || starts_with(lower_case(line + (*line == '"')), SIGNALTAP_TIME_HEADING))
        return line[strcspn(line, ",;\t")];
    return 0;
}

/* A row of SignalTap's such as "db[1..0] =, db[1], db[0], hex". */
static bool read_group(const struct csv_rows *rows, struct csv_layout *layout)
{
    if (rows->count < 3 || !ends_with(rows->cells[0], "="))
        return false;

    struct csv_group group = {.name =
                                  trimmed(copy_part(rows->cells[0], strlen(rows->cells[0]) - 1)),
                              .radix = radix_named(rows->cells[rows->count - 1])};

    for (size_t i = 1; i + 1 < rows->count; i++)
        PUSH(group.members, copy_of(rows->cells[i]));
    PUSH(layout->groups, group);
    return true;
}

/* An ILA's row under the names: "Radix - UNSIGNED,UNSIGNED,UNSIGNED,HEX". */
static bool read_radixes(const struct csv_rows *rows, struct csv_layout *layout)
{
    if (!layout->analyser || !strstr(csv_cell(rows, layout->time_column), "UNSIGNED"))
        return false;
    for (size_t i = 0; i < rows->count; i++)
        PUSH(layout->radixes, *rows->cells[i] ? radix_named(rows->cells[i]) : RADIX_UNSTATED);
    return true;
}

/* Also finds its time column. */
static void recognise_analyser(const struct csv_rows *header, struct csv_layout *layout)
{
    layout->analyser = NULL;
    layout->has_windows = false;
    for (size_t i = 0; i < header->count; i++) {
        const char *heading = lower_case(header->cells[i]);

        if (same(heading, ILA_TIME_HEADING) || starts_with(heading, SIGNALTAP_TIME_HEADING)) {
            layout->analyser = same(heading, ILA_TIME_HEADING) ? ANALYSER_ILA : ANALYSER_SIGNALTAP;
            layout->time_column = i;
        } else if (same(heading, "sample in window")) {
            layout->has_windows = true;
            layout->window_column = i;
        }
    }
}

bool csv_is_bookkeeping(const struct csv_layout *layout, size_t column)
{
    if (layout->unit != CSV_NOT_TIME && column == layout->time_column)
        return true;
    return layout->has_windows &&
           (column == layout->window_column || is_one_of(layout->names.at[column], "TRIGGER GAP"));
}

static bool is_data(const struct csv_rows *rows, bool under_time_heading)
{
    size_t levels = 0, words = 0;

    for (size_t i = 0; i < rows->count; i++) {
        bit_state level;
        int64_t number;

        if (csv_level(rows->cells[i], &level))
            levels++;
        else if (csv_heading_unit(rows->cells[i]) != CSV_NOT_TIME)
            return false;
        else
            words += *rows->cells[i] && !csv_number(rows->cells[i], 0, &number);
    }
    return under_time_heading ? levels > 0 : levels > 1 && levels > words;
}

/* A row under the names such as "s,logic,logic". */
static bool read_units(const struct csv_rows *rows, struct csv_layout *layout)
{
    if (layout->unit == CSV_NOT_TIME)
        return false;
    for (size_t i = 0; i < rows->count; i++)
        if (i != layout->time_column && *rows->cells[i] &&
            !is_one_of(lower_case(rows->cells[i]), "logic - v [v] (v)"))
            return false;

    const int unit = csv_unit(csv_cell(rows, layout->time_column));

    if (layout->unit == CSV_UNSTATED && unit != CSV_NOT_TIME)
        layout->unit = unit;
    return true;
}

static void read_names(const struct csv_rows *rows, struct csv_layout *layout)
{
    layout->names = (strings){0};
    layout->unit = CSV_NOT_TIME;
    recognise_analyser(rows, layout);
    for (size_t i = 0; i < rows->count; i++) {
        const int unit = csv_heading_unit(rows->cells[i]);

        PUSH(layout->names, decoded_text(rows->cells[i], strlen(rows->cells[i])));
        /* An on-chip analyser's probe may well be called "time_us" or "sample". */
        if (unit == CSV_NOT_TIME || (layout->analyser && i != layout->time_column))
            continue;
        if (layout->unit != CSV_NOT_TIME &&
            same(layout->names.at[i], layout->names.at[layout->time_column]))
            refuse_at(csv_location(rows), "each channel has a time column of its own\n"
                                          "  export the capture with one time column for all");
        /* If there are both, a column of times is preferred to one of sample numbers. */
        if (layout->unit == CSV_NOT_TIME || layout->unit == CSV_SAMPLES) {
            layout->unit = unit;
            layout->time_column = i;
        }
    }
}

/* Names the columns that sigrok heads "logic", or not at all. */
static void complete_names(const struct csv_rows *first_row, struct csv_layout *layout)
{
    if (layout->unit == CSV_NOT_TIME && layout->names.count < first_row->count) {
        const strings channels = layout->channels;
        bit_state level;

        layout->names = (strings){0};
        while (layout->names.count < first_row->count)
            PUSH(layout->names, "logic");
        if (channels.count && first_row->count > channels.count) {
            if (csv_level(first_row->cells[0], &level) && first_row->count == channels.count + 1)
                refuse_at(csv_location(first_row),
                          "the extra column could be times or the trigger\n"
                          "  export the capture with a header row");
            layout->unit = CSV_UNSTATED;
            layout->time_column = 0;
        }
    }
    for (size_t i = 0, channel = 0; i < layout->names.count; i++) {
        if (!*layout->names.at[i] || (layout->unit != CSV_NOT_TIME && i == layout->time_column))
            continue;
        if (same(layout->names.at[i], "logic"))
            layout->names.at[i] = channel < layout->channels.count ? layout->channels.at[channel]
                                                                   : format("column%zu", i + 1);
        channel++;
    }
}

struct csv_layout csv_read_layout(struct csv_rows *rows)
{
    struct csv_layout layout = {.unit = CSV_NOT_TIME};
    char named = 0;
    bool in_groups = false;

    for (size_t lines = 0, bytes = 0; csv_next_line(rows); lines++) {
        bytes += strlen(rows->text);
        if (lines > MAX_HEADER_LINES || bytes > MAX_HEADER_BYTES)
            break;
        if (!named && (named = named_separator(rows->text)))
            continue;
        if (read_comment(rows, &layout))
            continue;
        in_groups |= starts_with(rows->text + (*rows->text == '"'), "Groups:");

        const char signaltap = signaltap_separator(rows->text, in_groups && !layout.analyser);
        const bool has_time_column = layout.unit != CSV_NOT_TIME;
        char separator = csv_likely_separator(rows->text);

        if (named)
            separator = named;
        else if (signaltap)
            separator = signaltap;
        else if (layout.names.count > 1 && strchr(rows->text, layout.separator))
            separator = layout.separator;
        layout.separator = separator;
        csv_split(rows, separator);
        if (in_groups && read_group(rows, &layout))
            continue;
        if (is_data(rows, has_time_column)) {
            layout.first_line = rows->line;
            complete_names(rows, &layout);
            return layout;
        }
        if (!read_radixes(rows, &layout) && !read_units(rows, &layout))
            read_names(rows, &layout);
    }
    refuse_at(csv_location(rows),
              "no row of 0s and 1s has come by this line\n"
              "  export the raw digital data, with one column for each channel");
}
