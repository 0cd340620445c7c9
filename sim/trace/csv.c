/* Reads CSV from logic analysers, also after a spreadsheet has saved it. The rows are read twice.
 * The first pass finds which columns are signals (csv_signals.h) and what sample period the times
 * suggest (csv_grid.h). The second pass feeds the changes. */
#include <inttypes.h>
#include <string.h>

#include "base/refuse.h"
#include "trace/csv_grid.h"
#include "trace/csv_signals.h"
#include "trace/csv_time.h"
#include "trace/on_chip.h"
#include "trace/samples.h"

#define GIVE_THE_RATE "give the analyser's rate, as in --sample-rate 24MHz"
#define EXPORT_AGAIN "check the analyser's own export, or save the times with all their decimals"
/* A grid finer than this is taken to be the file's last printed digit, not an analyser's clock. */
#define FINEST_GRID (2 * LCD_NS)

struct csv_reader {
    const char *path;
    struct csv_layout layout;
    struct csv_rows rows;
    struct csv_signals *signals;
    size_t first_row_cells;
    bool cut;

    /* A row's tick is its time in picoseconds or, if `hz` is set, a multiple of its sample number.
     */
    int64_t hz, ticks_per_sample;
    int64_t first_tick, tick, row_count;
    int64_t origin; /* the tick at time 0 */
    struct csv_date first_date;
    int64_t sample_in_window;
};

static bool recognise(const char *bytes, size_t size)
{
    if (!size || bytes[strspn(bytes, " \t\r\n")] == '$')
        return false;
    for (const char *at = bytes; (at = strpbrk(at, CSV_SEPARATORS));) {
        at += 1 + strspn(at + 1, " \"");
        if ((*at == '0' || *at == '1') && strchr(CSV_SEPARATORS "\".\r\n", at[1]))
            return true;
    }
    return strcasestr(bytes, "time [") || strcasestr(bytes, "time[");
}

static void rewind_rows(struct csv_reader *csv, const struct trace *trace)
{
    csv->rows = csv_open(trace->source->name, csv->path, trace->scratch);
    csv->row_count = 0;
}

static int64_t parse_tick(struct csv_reader *csv, const char *cell)
{
    const int unit = csv->layout.unit;
    int64_t tick;
    struct csv_date date;

    if (unit == CSV_DATES && csv_scan_date(cell, &date)) {
        const int64_t seconds = date.second - csv->first_date.second;

        if (imaxabs(seconds) < LCD_TIME_MAX / LCD_S)
            return seconds * LCD_S + date.fraction - csv->first_date.fraction;
    } else if (unit == CSV_SAMPLES) {
        if (csv_number(cell, 3, &tick) && tick % 1000 == 0)
            return tick / 1000;
    } else if (unit >= 0 && csv_number(cell, unit, &tick) && imaxabs(tick) <= LCD_TIME_MAX / 2) {
        return tick;
    }
    refuse_at(csv_location(&csv->rows), "'%.40s' is not %s\n  " EXPORT_AGAIN, cell,
              unit == CSV_SAMPLES ? "a sample number"
              : unit == CSV_DATES ? "a date and time like the first row's"
                                  : "a time: one plain number, within 500000 s of zero");
}

static void read_tick(struct csv_reader *csv)
{
    const char *cell = csv_cell(&csv->rows, csv->layout.time_column);
    const int64_t tick = csv->layout.unit == CSV_NOT_TIME ? csv->row_count : parse_tick(csv, cell);

    if (csv->row_count++ == 0)
        csv->first_tick = tick;
    else if (tick < csv->tick)
        refuse_at(csv_location(&csv->rows),
                  "time runs backwards, to '%.40s'\n"
                  "  the rows must be one capture, in order of time",
                  cell);
    csv->tick = tick;
}

static bool next_cells(struct csv_reader *csv)
{
    struct csv_rows *rows = &csv->rows;

    do {
        if (!csv_next_line(rows))
            return false;
    } while (rows->line < csv->layout.first_line || csv_is_comment(rows->text));
    csv_split(rows, csv->layout.separator);
    return true;
}

static bool next_row(struct csv_reader *csv)
{
    const struct csv_rows *rows = &csv->rows;
    const size_t columns = csv->layout.names.count;

    if (!next_cells(csv))
        return false;
    /* A last line with no line end may be cut short. Drop it if it lacks cells or digits, or if its
     * last cell is the time, which could have lost digits and still look valid. */
    if (rows->unfinished &&
        (rows->count < csv->first_row_cells || csv_ends_in_short_value(csv->signals, rows) ||
         (csv->layout.time_column && csv->layout.time_column + 1 == columns))) {
        csv->cut = true;
        return false;
    }
    if (rows->count > columns)
        refuse_at(csv_location(rows),
                  "this row has %zu cells, but the header has %zu\n"
                  "  name every column; decimal commas need quotes, or semicolons between cells",
                  rows->count, columns);
    read_tick(csv);
    return true;
}

/* sigrok counts time in the largest unit that is no longer than a sample. Returns the units in a
 * second, and sets the unit. */
static int64_t sigrok_unit(int64_t hz, int *unit)
{
    int64_t per_second = 1;

    for (*unit = 12; per_second < hz; *unit -= 3)
        per_second *= 1000;
    return per_second;
}

/* libsigrok 0.5 makes its times by adding a rounded-down period for each sample (41 ns at 24
 * MHz), so they drift, and must be read as sample counts. Such a file is known by its first
 * time, which is one period. Later versions start at 0. */
static void choose_sigrok_unit(struct csv_reader *csv, const char *first_time)
{
    struct csv_layout *layout = &csv->layout;
    int unit;
    const int64_t step = sigrok_unit(layout->stated_hz, &unit) / layout->stated_hz;

    if (layout->unit == CSV_UNSTATED && !strpbrk(first_time, ".,"))
        layout->unit = unit;
    if (layout->unit == unit && same(first_time, format("%" PRId64, step))) {
        layout->unit = CSV_SAMPLES;
        csv->ticks_per_sample = csv->origin = step;
    }
}

/* Each of an on-chip analyser's rows is a sample, whatever times it has written beside them. */
static void count_in_samples(struct csv_reader *csv, struct trace *trace)
{
    const char *location = csv_location(&csv->rows);
    lcd_ps stated_period = 0;

    rewind_rows(csv, trace);
    if (csv->layout.unit >= 0 && next_row(csv)) {
        csv->origin = csv->tick;
        if (next_row(csv) && csv->tick > csv->origin)
            csv->ticks_per_sample = stated_period = csv->tick - csv->origin;
    }
    trace->on_chip_analyser = csv->layout.analyser;
    csv->hz = on_chip_sample_rate(trace, stated_period, location);
}

/* Decides what the time column holds, from the header and the first row of data. */
static void choose_time_unit(struct csv_reader *csv, const struct trace *trace)
{
    struct csv_layout *layout = &csv->layout;
    const char *first_time = csv_cell(&csv->rows, layout->time_column);

    if (layout->unit != CSV_NOT_TIME && csv_scan_date(first_time, &csv->first_date))
        layout->unit = CSV_DATES;
    else if (layout->stated_hz && layout->channels.count)
        choose_sigrok_unit(csv, first_time);
    if (layout->unit == CSV_UNSTATED)
        refuse_at(csv_location(&csv->rows),
                  "the time '%.40s' has no unit\n"
                  "  head its column 'Time [s]', or with ms, us or ns",
                  first_time);
    if (layout->unit != CSV_NOT_TIME && layout->unit != CSV_SAMPLES)
        return;
    csv->hz = layout->stated_hz ? layout->stated_hz : trace->sample_hz;
    if (!csv->hz)
        refuse_at(csv_location(&csv->rows),
                  "the file gives neither times nor a sample rate\n"
                  "  head a column of times 'Time [s]'; for samples, " GIVE_THE_RATE);
}

/* How far an edge may be from its recorded time: one sample period, plus the file's last digit
 * if the times had to be rounded to it. */
static lcd_ps edge_uncertainty(int64_t hz, const struct time_grid *grid)
{
    const lcd_ps period = sample_period_of(hz), digit = grid_last_digit(grid);

    return period + (grid->divisor % period && grid->count ? digit : 0);
}

static lcd_ps infer_period(struct trace *trace, struct time_grid *grid)
{
    const int64_t hz = grid_rounded_rate(grid);
    const lcd_ps period = hz ? edge_uncertainty(hz, grid) : grid->divisor;

    if (period >= FINEST_GRID)
        PUSH(trace->remarks,
             format("the file gives no sample rate; its times %s, so each edge is "
                    "taken as known to %s (--sample-rate overrides this)",
                    hz ? format("fit %s", rate_text(hz)) : "lie on a grid", time_text(period)));
    else if (period)
        PUSH(trace->remarks,
             "the file gives no sample rate and its times fit none, so its edges are "
             "taken as written; " GIVE_THE_RATE);
    return period;
}

static void choose_sample_period(struct trace *trace, const struct csv_reader *csv,
                                 struct time_grid *grid)
{
    const int64_t hz = csv->layout.stated_hz ? csv->layout.stated_hz : trace->sample_hz;

    if (csv->hz)
        trace->sample_period = sample_period_of(csv->hz);
    else
        trace->sample_period = hz ? edge_uncertainty(hz, grid) : infer_period(trace, grid);
}

static lcd_ps row_time(const struct csv_reader *csv)
{
    const int64_t ticks = csv->tick - csv->origin;
    const lcd_ps time = csv->hz ? time_of_sample(ticks / csv->ticks_per_sample, csv->hz) : ticks;

    if (ticks % csv->ticks_per_sample)
        refuse_at(csv_location(&csv->rows), "this time is not on a sample at %s\n  " EXPORT_AGAIN,
                  rate_text(csv->hz));
    if (time > LCD_TIME_MAX)
        refuse_at(csv_location(&csv->rows), "this row is past the limit of %s",
                  time_text(LCD_TIME_MAX));
    return time;
}

static void read_header(struct trace *trace)
{
    struct csv_reader *csv = NEW(struct csv_reader);
    struct time_grid *grid = NEW(struct time_grid);
    bool is_surveying = true;

    *csv = (struct csv_reader){.path = source_as_file(trace->source), .ticks_per_sample = 1};
    rewind_rows(csv, trace);
    csv->layout = csv_read_layout(&csv->rows);
    csv->first_row_cells = csv->rows.count;
    csv->signals = csv_signals_open(&csv->layout);
    if (csv->layout.analyser)
        count_in_samples(csv, trace);
    else
        choose_time_unit(csv, trace);
    rewind_rows(csv, trace);
    for (int64_t before = 0; next_row(csv); before = csv->tick) {
        if (is_surveying)
            is_surveying = csv_signals_survey(csv->signals, &csv->rows);
        else if (csv->hz)
            break;
        if (csv->row_count > 1 && csv->tick > before)
            grid_add(grid, csv->tick - csv->first_tick);
    }
    csv_signals_list(csv->signals, trace);
    choose_sample_period(trace, csv, grid);
    if (csv->first_tick < 0) {
        csv->origin = csv->first_tick;
        PUSH(trace->remarks,
             "the capture starts before its trigger; times count from its first row");
    }
    trace->reader = csv;
}

/* Whether this row starts another of an ILA's windows. */
static bool starts_window(struct csv_reader *csv)
{
    const int64_t before = csv->sample_in_window;

    return csv->layout.has_windows &&
           csv_number(csv_cell(&csv->rows, csv->layout.window_column), 0, &csv->sample_in_window) &&
           csv->sample_in_window <= before;
}

static void read_changes(struct trace *trace, struct pin_feed *feed)
{
    struct csv_reader *csv = trace->reader;

    csv_check_wired_buses(csv->signals, feed, trace);
    rewind_rows(csv, trace);
    while (next_row(csv)) {
        const lcd_ps now = row_time(csv);
        const bool repeated = csv->row_count > 1 && now == feed->now;
        const lcd_pins before = feed->pins;

        feed_time(feed, now);
        if (starts_window(csv))
            feed_break(feed);
        csv_feed_row(csv->signals, &csv->rows, feed);
        if (repeated && memcmp(&before, &feed->pins, sizeof before) != 0)
            refuse_at(csv_location(&csv->rows),
                      "this row has other levels than the last, at the same time, '%.40s': the "
                      "times have been rounded\n  " EXPORT_AGAIN,
                      csv_cell(&csv->rows, csv->layout.time_column));
    }
    feed_flush(feed);
    if (csv->cut)
        feed_cut(feed, format("ends in the middle of line %" PRIu64, csv->rows.line));
}

const struct trace_format csv_format = {"CSV", recognise, read_header, read_changes,
                                        .can_read_ahead = false};
