#include "session/transfer_compare.h"

#include <stdlib.h>
#include <unistd.h>

#include "base/files.h"
#include "base/refuse.h"
#include "base/units.h"

/* No route delays a pin by this much. */
#define LONGEST_ROUTE (100 * LCD_NS)

/* The file is read by the process that wrote it, so a transfer's pointers stay good. */
struct kept_transfers {
    FILE *file;
    const char *path;
};

/* A run's next transfer and the one after it. Past the last, they start at LCD_NEVER. */
struct transfer_cursor {
    FILE *file;
    lcd_transfer next, after;
};

static void keep_transfer(void *context, const lcd_transfer *transfer)
{
    const struct kept_transfers *kept = context;

    if (transfer->access != LCD_READ_STATUS)
        fwrite(transfer, sizeof *transfer, 1, kept->file);
}

static void close_kept(void *file)
{
    fclose(file);
}

void listen_for_comparison(struct session *session)
{
    struct kept_transfers *kept = NEW(struct kept_transfers);

    kept->path = path_in(session->folder, "transfers.bin");
    kept->file = fopen(kept->path, "w+be");
    if (!kept->file)
        refuse_unwritable(kept->path);
    unlink(kept->path);
    pool_defer(close_kept, kept->file);
    session->kept_transfers = kept;
    session_listen(session, (struct listener){.context = kept, .transfer = keep_transfer});
}

static void advance(struct transfer_cursor *cursor)
{
    cursor->next = cursor->after;
    if (feof(cursor->file) || ferror(cursor->file) ||
        fread(&cursor->after, sizeof cursor->after, 1, cursor->file) != 1)
        cursor->after = (lcd_transfer){.start = LCD_NEVER};
}

static struct transfer_cursor first_of(const struct kept_transfers *kept)
{
    struct transfer_cursor cursor = {.file = kept->file};

    if (ferror(kept->file) || fseek(kept->file, 0, SEEK_SET) != 0)
        refuse_unwritable(kept->path);
    advance(&cursor);
    advance(&cursor);
    return cursor;
}

static bool are_alike(const lcd_transfer *a, const lcd_transfer *b)
{
    return a->start != LCD_NEVER && b->start != LCD_NEVER && a->access == b->access &&
           a->word == b->word && a->bits == b->bits && a->chips == b->chips;
}

static lcd_ps distance(const lcd_transfer *a, const lcd_transfer *b)
{
    return llabs(a->start - b->start);
}

/* Whether the next transfer of `run` has no counterpart in `other`. Time decides only where the
 * words do not, so a run that is merely later, as behind a PLL, still matches. */
static bool is_extra(const struct transfer_cursor *run, const struct transfer_cursor *other)
{
    if (other->next.start == LCD_NEVER)
        return true;
    if (run->next.start >= other->next.start)
        return false;

    const bool is_last = run->after.start == LCD_NEVER;
    const bool has_nearer =
        !is_last && distance(&run->after, &other->next) < distance(&run->next, &other->next);

    if (!has_nearer || !are_alike(&run->next, &other->next))
        return has_nearer;
    /* A glitch on the strobe repeats a word, so the next transfer may be the true counterpart. It
     * is if it has the same word or the same time, unless the runs go on alike from here. */
    return !are_alike(&run->after, &other->after) &&
           (are_alike(&run->after, &other->next) ||
            distance(&run->after, &other->next) < LONGEST_ROUTE);
}

static const char *description_of(const lcd_transfer *transfer)
{
    char text[LCD_TEXT_SIZE];

    if (!transfer)
        return NULL;
    lcd_describe(transfer, text);
    return copy_of(text);
}

static void add_difference(struct transfer_comparison *comparison, const lcd_transfer *rtl,
                           const lcd_transfer *routed)
{
    if (comparison->different++ < MOST_LISTED_DIFFERENCES)
        PUSH(comparison->listed,
             (struct transfer_difference){(routed ? routed : rtl)->start, description_of(rtl),
                                          description_of(routed)});
}

struct transfer_comparison compare_transfers(const struct session *rtl_session,
                                             const struct session *routed_session)
{
    struct transfer_cursor rtl = first_of(rtl_session->kept_transfers);
    struct transfer_cursor routed = first_of(routed_session->kept_transfers);
    struct transfer_comparison comparison = {0};

    while (rtl.next.start != LCD_NEVER || routed.next.start != LCD_NEVER) {
        const bool in_rtl = !is_extra(&routed, &rtl);
        const bool in_routed = !in_rtl || !is_extra(&rtl, &routed);

        if (in_rtl && in_routed && are_alike(&rtl.next, &routed.next))
            comparison.alike++;
        else if ((!in_rtl && routed.next.end > rtl_session->result.end - LONGEST_ROUTE) ||
                 (!in_routed && rtl.next.end > routed_session->result.end - LONGEST_ROUTE))
            comparison.unmatched++;
        else
            add_difference(&comparison, in_rtl ? &rtl.next : NULL, in_routed ? &routed.next : NULL);
        if (in_rtl)
            advance(&rtl);
        if (in_routed)
            advance(&routed);
    }
    return comparison;
}
