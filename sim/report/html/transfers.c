/* The list of transfers, and what it lacks. */
#include <inttypes.h>

#include "base/units.h"
#include "report/html/finding.h"
#include "report/html/page.h"
#include "report/html/sections.h"
#include "report/recorder.h"
#include "report/report.h"
#include "report/sink.h"

/* A browser lays out only the groups that are in sight, so thousands of rows open quickly. */
enum { ROWS_IN_GROUP = 100 };
/* A shorter gap gets only a dashed line, or a design that polls would have one on every other row.
 */
enum { LONG_GAP = 100 };
/* For what the page gets after the rows: lists, styles and scripts. */
enum { ROOM_FOR_THE_REST = 100000 };

static char *put_number(char *at, uint64_t number)
{
    return put_decimal(at, number, decimal_length(number));
}

/* To the nanosecond, with every digit, so that a column of them lines up. */
static char *put_time(char *at, lcd_ps time)
{
    const bool is_in_seconds = time >= LCD_S;
    const uint64_t ns = (uint64_t)(time / LCD_NS), unit = is_in_seconds ? 1000000000 : 1000000;

    at = put_text(put_number(at, ns / unit), ".");
    at = put_decimal(at, ns % unit, is_in_seconds ? 9 : 6);
    return put_text(at, is_in_seconds ? " s" : " ms");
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

/* Nearly every description is plain ASCII, which page_text would only copy. */
static bool needs_escapes(const char *text)
{
    for (; *text; text++)
        if (*text < ' ' || *text > '~' || *text == '<' || *text == '>' || *text == '&')
            return true;
    return false;
}

static void add_transfer_row(struct buffer *page, const struct logged_transfer *entry,
                             const char *links, bool follows)
{
    /* There are thousands of rows, and printf would take longer over them than a usual run does. */
    char text[LCD_TEXT_SIZE], *end = put_text(text, "<tr");

    end = put_text(end, entry->transfer.lost || *links ? " class='warning'" : "");
    end = put_text(end, follows ? "><td>" : " data-gap><td>");
    end = put_text(put_number(end, entry->number), "<td>");
    end = put_text(put_time(end, entry->transfer.start), "<td>");
    append_part(page, text, (size_t)(end - text));
    lcd_describe(&entry->transfer, text);
    append(page, needs_escapes(text) ? page_text(text) : text);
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

/* Returns their length. With no page, it only measures them. */
static size_t add_rows(struct buffer *page, const struct result *result, logged_transfers kept)
{
    const lcd_checker *checker = result->checker;
    size_t length = 0;
    findings all = {0};
    uint64_t next = 1;
    struct buffer row = {0};

    append(&row, "");
    while (lcd_finding_at(checker, all.count)) {
        const lcd_finding *finding = lcd_finding_at(checker, all.count);

        PUSH(all, is_on_page(result, finding) ? finding : NULL);
    }

    /* This frees the texts of each group of rows. It spares the buffers, which are older. */
    struct pool_mark mark = pool_here();

    EACH (entry, kept) {
        const bool follows = entry->number == next;
        const lcd_ps since =
            follows && entry > kept.at ? entry[-1].transfer.end : entry->transfer.start - 1;

        row.length = 0;
        if ((entry - kept.at) % ROWS_IN_GROUP == 0) {
            pool_rewind(mark);
            mark = pool_here();
            append(&row, "<tbody>\n");
        }
        add_gap_row(&row, entry->number - next);
        add_transfer_row(&row, entry, links_to_findings(all, since, entry->transfer.end), follows);
        next = entry->number + entry->repeats;
        if (entry == &kept.at[kept.count - 1])
            add_gap_row(&row, lcd_state_of(checker)->transfers + 1 - next);
        length += row.length;
        if (page)
            append(page, text_of(&row));
    }
    pool_rewind(mark);
    return length;
}

/* Leaves more out of `kept` until its rows fit, and returns their length. */
static size_t fit_rows(const struct result *result, logged_transfers *kept, size_t room)
{
    for (;;) {
        const size_t length = add_rows(NULL, result, *kept);

        if (length <= room)
            return length;
        /* A little more than their share, since each that goes may leave a gap to be marked. */
        leave_out_transfers(kept, kept->count - kept->count * room / length * 49 / 50);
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

    logged_transfers *kept = transfer_log_close(result->history->transfers);
    const size_t rows_length =
        fit_rows(result, kept, max_bytes > page->length ? max_bytes - page->length : 0);
    const char *missing = missing_text(result->history->transfers, *kept);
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
    /* Left to double as it fills, the page could take twice the memory. */
    page->capacity = page->length + rows_length + ROOM_FOR_THE_REST;
    page->bytes = pool_resize(page->bytes, page->capacity);
    add_rows(page, result, *kept);
    append(page, "</table></div></section>\n");
}
