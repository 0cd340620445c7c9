#include "trace/csv_signals.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

#include "base/hash.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "trace/csv_time.h"
#include "trace/signal_names.h"

enum { VOTING_ROWS = 1000, MOST_BAD_CELLS = 2, NARROWEST_BUS = 4, WIDEST_UNMARKED_BUS = 8 };

struct column {
    struct net signal; /* with no name if the column is none of the signals */
    bool has_range;    /* its name gives it more than one bit */
    csv_radix radix;   /* as stated; after the survey, also as worked out */
    bool is_bus;       /* its cells are read as numbers, not as levels */
    bool is_inferred;  /* its radix or its width was worked out */
    /* A column counts as logic if most of its first cells are levels. One bad cell is then reported
     * at its line, and does not make the whole column vanish. */
    int votes, votes_against;
    struct bus_evidence evidence;
};

struct csv_signals {
    const struct csv_layout *layout;
    LIST(struct column) columns;
    int64_t row_count;
};

/* Removes the radix from a heading such as "DB[7:0] hex", "DB (hex)" or "Data[Hex]". */
static csv_radix take_radix(char *heading)
{
    const size_t end = strlen(heading) - (ends_with(heading, ")") || ends_with(heading, "]"));
    size_t start = end;

    while (start > 0 && isalpha((unsigned char)heading[start - 1]))
        start--;

    const csv_radix radix = radix_named(copy_part(heading + start, end - start));

    if (radix == RADIX_OTHER || start < 2 || !strchr(" ([", heading[start - 1]))
        return RADIX_UNSTATED;
    heading[start - 1 - (heading[start - 2] == ' ')] = '\0';
    return radix;
}

static struct column column_headed(const struct csv_layout *layout, const char *heading,
                                   size_t index)
{
    char *name = copy_of(*heading ? printable(heading) : format("column%zu", index + 1));
    struct column column = {
        .signal = {.name = name, .scope = "", .direction = NET_INNER, .identity = index},
        .radix = take_radix(name)};
    /* Quartus names the register behind an output "db[7]~reg0". */
    const char *tilde = layout->analyser ? strstr(name, "]~") : NULL;
    const char *suffix = tilde ? tilde + 1 : name + strlen(name);
    int left, right;
    const size_t length = find_range(copy_part(name, (size_t)(suffix - name)), &left, &right);

    if (length && (left != right || layout->analyser)) {
        column.signal.name = format("%.*s%s", (int)length, name, suffix);
        column.signal.left = left;
        column.signal.right = right;
        column.has_range = left != right;
    }
    if (layout->analyser)
        split_probe_path(&column.signal);
    return column;
}

struct csv_signals *csv_signals_open(const struct csv_layout *layout)
{
    struct csv_signals *signals = NEW(struct csv_signals);

    signals->layout = layout;
    for (size_t i = 0; i < layout->names.count; i++) {
        struct column column = column_headed(layout, layout->names.at[i], i);

        if (i < layout->radixes.count && layout->radixes.at[i])
            column.radix = layout->radixes.at[i];
        PUSH(signals->columns, csv_is_bookkeeping(layout, i) ? (struct column){0} : column);
    }
    return signals;
}

/* Whether the column holds numbers that are not just 0 and 1. A bus that idles at "00" does. */
static bool looks_like_bus(const struct column *column)
{
    const struct bus_evidence *evidence = &column->evidence;

    return column->has_range || (evidence->longest && !evidence->has_other_text &&
                                 (column->votes <= 0 || column->votes_against > MOST_BAD_CELLS ||
                                  evidence->has_leading_zero || column->radix));
}

bool csv_signals_survey(struct csv_signals *signals, const struct csv_rows *rows)
{
    const bool is_voting = ++signals->row_count <= VOTING_ROWS;
    bool needs_more = is_voting;
    bit_state level;

    for (size_t i = 0; i < signals->columns.count; i++) {
        struct column *column = &signals->columns.at[i];
        const char *cell = csv_cell(rows, i);

        if (!column->signal.name)
            continue;
        if (is_voting && *cell) {
            const bool is_level = csv_level(cell, &level);

            column->votes += is_level ? 1 : -1;
            column->votes_against += !is_level;
        }
        /* Any row may be the one that shows a bus's radix or its width. */
        if (is_voting || (looks_like_bus(column) && !(column->has_range && column->radix) &&
                          !(signals->layout->analyser && column->radix))) {
            bus_evidence_add(&column->evidence, cell, column->radix);
            needs_more = true;
        }
    }
    return needs_more;
}

static const char *header_location(const struct csv_signals *signals, const struct trace *trace)
{
    return format("%s:%" PRIu64, trace->source->name, signals->layout->first_line);
}

/* Whether the file gives data lines a column each, as D4 to D7. Other columns of numbers are then
 * more likely to be notes or decoded values than a bus. */
static bool has_numbered_lines(const struct csv_signals *signals)
{
    size_t lines = 0;

    EACH (column, signals->columns)
        lines += column->signal.name && !looks_like_bus(column) && column->votes > 0 &&
                 strpbrk(column->signal.name, "0123456789");
    return lines >= NARROWEST_BUS;
}

/* Settles how the column is read. False if it is neither levels nor a bus. */
static bool settle(struct column *column, bool may_infer_width)
{
    const struct bus_evidence *evidence = &column->evidence;

    if (!column->has_range && may_infer_width && looks_like_bus(column) &&
        (evidence->longest > 1 || evidence->highest_digit > 1)) {
        column->signal.left = bus_width_from(evidence, column->radix) - 1;
        column->is_inferred = true;
        /* Large plain numbers are more likely to be counts or millivolts. */
        if (net_width(&column->signal) > WIDEST_UNMARKED_BUS && !column->radix &&
            !evidence->marked_radix)
            return false;
    } else if (!column->has_range && !column->radix) {
        return column->votes > 0;
    }
    column->is_bus = true;
    if (!column->radix) {
        column->radix = bus_radix_from(evidence, net_width(&column->signal));
        column->is_inferred |= !evidence->marked_radix && evidence->longest > 1;
    }
    return true;
}

/* Returns a table from each heading to its column. */
static struct table columns_by_heading(const struct csv_signals *signals)
{
    struct table columns = {0};

    for (size_t i = 0; i < signals->columns.count; i++)
        if (signals->columns.at[i].signal.name)
            table_put(&columns, signals->layout->names.at[i], &signals->columns.at[i]);
    return columns;
}

/* SignalTap gives a group a column, and then each of its members one. Those need no radix, so they
 * are read in its place. If the user has renamed the group, they answer to that name as well. */
static void read_group_by_members(const struct csv_group *group, const struct table *columns,
                                  struct trace *trace)
{
    struct column *whole = table_get(columns, group->name);
    const int width = (int)group->members.count;

    if (!whole || !whole->signal.name)
        return;
    whole->radix = group->radix;
    if (!whole->has_range)
        whole->signal.left = width - 1;
    whole->has_range = true;
    EACH (name, group->members)
        if (!table_get(columns, *name) || same(*name, group->name))
            return;
    for (int i = 0; i < width; i++) {
        const struct column *member = table_get(columns, group->members.at[i]);
        struct net alias = whole->signal;

        alias.left = alias.right = net_index(&whole->signal, width - 1 - i);
        alias.identity = member->signal.identity;
        if (member->signal.name && !member->has_range && !same(member->signal.name, alias.name))
            PUSH(trace->signals, alias);
    }
    whole->signal.name = NULL;
}

/* Whether "db[7:0]" has a column "db[7]" beside it, and so only repeats what its bits say. */
static bool repeats_its_bits(const struct column *column, const struct table *columns)
{
    return column->has_range &&
           table_get(columns, format("%s[%d]", column->signal.name, column->signal.left));
}

void csv_signals_list(struct csv_signals *signals, struct trace *trace)
{
    const struct csv_layout *layout = signals->layout;
    const char *location = header_location(signals, trace);
    const struct table columns = columns_by_heading(signals);
    const bool may_infer_width = !layout->analyser && !has_numbered_lines(signals);
    const struct column *first = signals->columns.at;
    strings ignored = {0};

    if (layout->unit == CSV_NOT_TIME && !layout->channels.count && first->votes < 0 &&
        !first->has_range && !first->radix)
        refuse_at(location, "the first column is not logic, and is not headed as time\n"
                            "  head it 'Time [s]' or 'Sample', or remove it");
    EACH (group, layout->groups)
        read_group_by_members(group, &columns, trace);
    EACH (column, signals->columns) {
        const char *heading = layout->names.at[column - first];

        if (!column->signal.name || repeats_its_bits(column, &columns))
            continue;
        if (!settle(column, may_infer_width)) {
            if (*heading)
                PUSH(ignored, printable(format("%.40s", heading)));
            continue;
        }
        if (strlen(heading) > TRACE_LONGEST_NAME)
            refuse_at(location, "the name of column %zu is over the limit of %d bytes",
                      column->signal.identity + 1, TRACE_LONGEST_NAME);
        PUSH(trace->signals, column->signal);
    }
    if (ignored.count)
        trace->left_out = format("not read, as they are not 0s and 1s: %s (for a bus, put its "
                                 "range in the heading, as in 'DB[7:0]')",
                                 listed(ignored));
    if (!trace->signals.count)
        refuse_at(location, "no column holds only 0s and 1s\n"
                            "  export the raw digital data, with one column for each channel");
}

bool csv_ends_in_short_value(const struct csv_signals *signals, const struct csv_rows *rows)
{
    struct bus_evidence last = {0};

    if (rows->count == 0 || rows->count > signals->columns.count)
        return false;

    const struct column *column = &signals->columns.at[rows->count - 1];

    bus_evidence_add(&last, rows->cells[rows->count - 1], column->radix);
    return looks_like_bus(column) && last.longest < column->evidence.shortest;
}

static void check_bus(const struct column *column, const char *location, struct trace *trace)
{
    const struct net *signal = &column->signal;
    const char *heading = format("%s[%d:%d]", signal->name, signal->left, signal->right);

    if (column->radix == RADIX_UNSTATED)
        refuse_at(location,
                  "the file does not give the radix of %s, and its values do not settle it\n"
                  "  end its heading with the radix: '%s hex', or dec, bin or oct",
                  signal->name, heading);
    if (column->radix == RADIX_OTHER ||
        (column->radix == RADIX_DECIMAL && net_width(signal) > BUS_MAX_DECIMAL_BITS))
        refuse_at(location,
                  "the bits of %s cannot be read from the radix that it is in\n"
                  "  set its radix to hex or binary, and export the capture again",
                  signal->name);
    if (column->is_inferred)
        PUSH(trace->remarks,
             format("going by its values, %s is read as %d bits in %s (to say so, or otherwise, "
                    "head it like '%s %s')",
                    signal->name, net_width(signal), radix_name(column->radix), heading,
                    radix_name(column->radix)));
}

void csv_check_wired_buses(const struct csv_signals *signals, const struct pin_feed *feed,
                           struct trace *trace)
{
    EACH (column, signals->columns) {
        bool is_wired = false;

        for (lcd_pin_set remaining = feed->wired; remaining; remaining &= remaining - 1)
            is_wired |=
                feed->wiring->pins[lowest_pin(remaining)].net->identity == column->signal.identity;
        if (column->is_bus && is_wired)
            check_bus(column, header_location(signals, trace), trace);
    }
}

static _Noreturn void refuse_cell(const struct column *column, const struct csv_rows *rows)
{
    const int width = net_width(&column->signal);

    refuse_at(csv_location(rows), "%s is '%.40s', not %s\n  every row needs a level for each pin",
              column->signal.name, csv_cell(rows, column->signal.identity),
              column->is_bus ? format("%d bit%s in %s", width, plural((uint64_t)width),
                                      radix_name(column->radix))
                             : "0, 1, X or Z");
}

void csv_feed_row(const struct csv_signals *signals, const struct csv_rows *rows,
                  struct pin_feed *feed)
{
    for (lcd_pin_set remaining = feed->wired; remaining; remaining &= remaining - 1) {
        const int pin = lowest_pin(remaining);
        const struct pin_wire *wire = &feed->wiring->pins[pin];
        const struct column *column = &signals->columns.at[wire->net->identity];
        const char *cell = csv_cell(rows, wire->net->identity);
        bit_state level;

        if (column->is_bus
                ? !bus_bit(cell, column->radix, net_width(&column->signal), wire->offset, &level)
                : !csv_level(cell, &level))
            refuse_cell(column, rows);
        feed_set(feed, LCD_BIT(pin), level);
    }
}
