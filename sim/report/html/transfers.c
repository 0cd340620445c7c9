/* The list of transfers, and what it lacks. */
#include <inttypes.h>

#include "base/units.h"
#include "report/html/finding.h"
#include "report/html/page.h"
#include "report/html/sections.h"
#include "report/recorder.h"
#include "report/report.h"

/* A browser lays out only the groups that are in sight, so thousands of rows open quickly. */
enum { ROWS_IN_GROUP = 100 };
/* A shorter gap gets only a dashed line, or a design that polls would have one on every other row.
 */
enum { LONG_GAP = 100 };

/* To the nanosecond, with every digit, so that a column of them lines up. */
static const char *start_text(lcd_ps time)
{
    const int64_t ns = time / LCD_NS;

    if (time >= LCD_S)
        return format("%" PRId64 ".%09" PRId64 " s", ns / 1000000000, ns % 1000000000);
    return format("%" PRId64 ".%06" PRId64 " ms", ns / 1000000, ns % 1000000);
}

/* By their numbers on the page; NULL for one that is not on it. */
typedef LIST(const lcd_finding *) findings;

/* Links to the findings that arose after `since`, and by the end of this transfer. */
static const char *links_to_findings(findings all, lcd_ps since, lcd_ps end)
{
    const char *links = "";

    EACH (finding, all)
        if (*finding && diagram_instant(*finding) > since && diagram_instant(*finding) <= end)
            links = format("%s <a href='#finding-%td'>%s</a>", links, finding - all.at,
                           (*finding)->rule->id);
    return links;
}

static void add_transfer_row(struct buffer *page, const struct logged_transfer *entry,
                             const char *links, bool follows)
{
    char text[LCD_TEXT_SIZE];

    lcd_describe(&entry->transfer, text);
    append_format(page, "<tr%s%s><td>%" PRIu64 "<td>%s<td>%s",
                  entry->transfer.lost || *links ? " class='warning'" : "",
                  follows ? "" : " data-gap", entry->number, start_text(entry->transfer.start),
                  page_text(text));
    if (entry->repeats > 1 && entry->transfer.is_pixel)
        append_format(page, " (and %" PRIu64 " more of pixels)", entry->repeats - 1);
    else if (entry->repeats > 1)
        append_format(page, " (%" PRIu64 " times)", entry->repeats);
    append(page, links);
    append(page, "\n");
}

static void add_gap_row(struct buffer *page, uint64_t missing)
{
    if (missing >= LONG_GAP)
        append_format(page, "<tr class='note'><td colspan='3'>%" PRIu64 " left out\n", missing);
}

static struct buffer rows_of(const struct result *result, logged_transfers kept)
{
    const lcd_checker *checker = result->checker;
    struct buffer rows = {0};
    findings all = {0};
    uint64_t next = 1;

    while (lcd_finding_at(checker, all.count)) {
        const lcd_finding *finding = lcd_finding_at(checker, all.count);

        PUSH(all, is_on_page(result, finding) ? finding : NULL);
    }
    EACH (entry, kept) {
        const bool follows = entry->number == next;
        const lcd_ps since =
            follows && entry > kept.at ? entry[-1].transfer.end : entry->transfer.start - 1;

        if ((entry - kept.at) % ROWS_IN_GROUP == 0)
            append(&rows, "<tbody>\n");

        /* This frees the texts of each row. It spares `rows`, which is older. */
        const struct pool_mark mark = pool_here();

        add_gap_row(&rows, entry->number - next);
        add_transfer_row(&rows, entry, links_to_findings(all, since, entry->transfer.end), follows);
        pool_rewind(mark);
        next = entry->number + entry->repeats;
    }
    add_gap_row(&rows, lcd_state_of(checker)->transfers + 1 - next);
    return rows;
}

/* Leaves more out of `kept` until its rows fit. */
static struct buffer rows_within(const struct result *result, logged_transfers *kept, size_t room)
{
    for (;;) {
        const struct buffer rows = rows_of(result, *kept);

        if (rows.length <= room || kept->count == 0)
            return rows;
        /* A little more than their share, since each that goes may leave a gap to be marked. */
        leave_out_transfers(kept, kept->count - kept->count * room / rows.length * 49 / 50);
        pool_free(rows.bytes);
    }
}

/* "12 data transfers, 3000 status reads"; "" if nothing is missing. */
static const char *missing_text(const struct transfer_log *log, logged_transfers kept)
{
    static const char *const nouns[] = {
        [RANK_COMMAND] = "command", [RANK_DATA] = "data transfer", [RANK_STATUS] = "status read"};
    uint64_t shown[RANK_COUNT] = {0};
    strings parts = {0};

    EACH (entry, kept)
        shown[rank_by_kind(&entry->transfer)] += entry->transfer.is_pixel ? 1 : entry->repeats;
    for (transfer_rank rank = RANK_COMMAND; rank < RANK_COUNT; rank++) {
        const uint64_t missing = transfer_log_total(log, rank) - shown[rank];

        if (missing)
            PUSH(parts, format("%" PRIu64 " %s%s", missing, nouns[rank], plural(missing)));
    }
    return joined(parts, ", ");
}

void add_transfers_section(struct buffer *page, const struct result *result, size_t max_bytes,
                           strings *left_out)
{
    const uint64_t total = lcd_state_of(result->checker)->transfers;

    if (total == 0)
        return;

    logged_transfers kept = transfer_log_kept(result->history->transfers);
    const struct buffer rows =
        rows_within(result, &kept, max_bytes > page->length ? max_bytes - page->length : 0);
    const char *missing = missing_text(result->history->transfers, kept);
    const char *condition =
        folds_records(result->job, result->config) ? "With " NO_FOLD_FLAG ", " : "";

    page_section(page, "transfers", format("Transfers <small>%" PRIu64 "</small>", total));
    append(page, "<input id='search' type='search' placeholder='A command, a byte, some text' "
                 "aria-label='Search the transfers' autocomplete='off' hidden>"
                 "<output id='matches'></output>\n");
    if (*missing) {
        append_format(page,
                      "<p id='not-searched'><small>Left out, and so not searched: %s. %s<a "
                      "href='" TRANSFERS_NAME "'>" TRANSFERS_NAME
                      "</a> has them all.</small></p>\n",
                      missing, condition);
        PUSH(*left_out,
             format("Transfers: %s. %s" TRANSFERS_NAME " has them all.", missing, condition));
    }
    append(page, "<div class='rows' tabindex='0' role='group' aria-label='Transfers'>"
                 "<table class='mono'><thead><tr><th>No.<th>Time<th>Transfer\n");
    pool_free(kept.at);
    append(page, text_of(&rows));
    pool_free(rows.bytes);
    append(page, "</table></div></section>\n");
}
