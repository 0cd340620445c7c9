/* The lines of the design that lie behind a finding, among their neighbours. */
#include <stdlib.h>
#include <string.h>

#include "report/html/page.h"
#include "report/html/sections.h"

enum { CONTEXT_LINES = 2, MAX_LISTINGS = 8 };

/* Lines of one file whose excerpts would touch. They share a listing, so that no line is shown
 * twice. */
struct listing {
    blamed_lines all_blamed; /* in the order of their lines */
    int first_line, last_line;
};

static bool touches(const struct listing *listing, const struct source_line *source_line)
{
    return same(source_line->file, listing->all_blamed.at[0].source_line.file) &&
           source_line->line >= listing->first_line - 2 * CONTEXT_LINES - 1 &&
           source_line->line <= listing->last_line + 2 * CONTEXT_LINES + 1;
}

static int compare_lines(const void *a, const void *b)
{
    return ((const struct blamed_line *)a)->source_line.line -
           ((const struct blamed_line *)b)->source_line.line;
}

/* Takes the first of the lines, and all that join it, out of the list. */
static struct listing take_listing(blamed_lines *all_blamed)
{
    struct listing listing = {0};

    for (size_t i = 0; i < all_blamed->count;) {
        if (listing.all_blamed.count > 0 && !touches(&listing, &all_blamed->at[i].source_line)) {
            i++;
            continue;
        }
        PUSH(listing.all_blamed, all_blamed->at[i]);
        qsort(listing.all_blamed.at, listing.all_blamed.count, sizeof *listing.all_blamed.at,
              compare_lines);
        listing.first_line = listing.all_blamed.at[0].source_line.line;
        listing.last_line = listing.all_blamed.at[listing.all_blamed.count - 1].source_line.line;
        memmove(all_blamed->at + i, all_blamed->at + i + 1,
                (--all_blamed->count - i) * sizeof *all_blamed->at);
        i = 0;
    }
    return listing;
}

static bool is_named(const struct listing *listing, int line)
{
    EACH (blamed, listing->all_blamed)
        if (blamed->source_line.line == line)
            return true;
    return false;
}

struct numbered_line {
    int number;
    const char *text;
};

/* The indentation that the lines share is left out, since a narrow page has no room for it. */
static void add_lines(struct buffer *page, const struct listing *listing)
{
    LIST(struct numbered_line) lines = {0};
    size_t indent = SIZE_MAX;

    EACH (blamed, listing->all_blamed) {
        const struct excerpt excerpt = source_excerpt(&blamed->source_line, CONTEXT_LINES);

        EACH (line, excerpt.lines) {
            const int number = excerpt.first_line + (int)(line - excerpt.lines.at);
            const size_t blanks = strspn(*line, " \t");

            if (lines.count == 0 || number > lines.at[lines.count - 1].number)
                PUSH(lines, (struct numbered_line){number, (*line)[blanks] ? *line : NULL});
            if ((*line)[blanks] && blanks < indent)
                indent = blanks;
        }
    }
    if (lines.count == 0)
        return;
    append(page, "<pre>");
    EACH (line, lines) {
        const char *tag = is_named(listing, line->number) ? "mark" : "span";

        append_format(page, "<%s><i>%d</i>%s</%s>", tag, line->number,
                      line->text ? page_text(line->text + indent) : "", tag);
    }
    append(page, "</pre>");
}

void add_sources(struct buffer *page, const struct result *result, const lcd_finding *finding,
                 size_t max_bytes)
{
    blamed_lines all_blamed = result_blamed_lines(result, finding);

    for (int count = 0; all_blamed.count > 0; count++) {
        const struct listing listing = take_listing(&all_blamed);

        append(page, "<figure class='source'><figcaption>");
        EACH (blamed, listing.all_blamed)
            append_format(page, "<div><b>%s</b> sets %s</div>",
                          page_text(source_location(&blamed->source_line)),
                          page_text(listed(blamed->signals)));
        append(page, "</figcaption>");
        if (count < MAX_LISTINGS && page->length < max_bytes)
            add_lines(page, &listing);
        append(page, "</figure>\n");
    }
}
