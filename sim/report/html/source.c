/* The lines of the design that lie behind a finding, among their neighbours. */
#include <stdlib.h>
#include <string.h>

#include "report/html/page.h"
#include "report/html/sections.h"

enum { CONTEXT_LINES = 2, MAX_LISTINGS = 8 };

/* Places in one file whose excerpts would touch. They share a listing, so that no line is shown
 * twice. */
struct listing {
    source_places places; /* in the order of their lines */
    int first_line, last_line;
};

static bool touches(const struct listing *listing, const struct source_line *source_line)
{
    return same(source_line->file, listing->places.at[0].source_line.file) &&
           source_line->line >= listing->first_line - 2 * CONTEXT_LINES - 1 &&
           source_line->line <= listing->last_line + 2 * CONTEXT_LINES + 1;
}

static int compare_lines(const void *a, const void *b)
{
    return ((const struct source_place *)a)->source_line.line -
           ((const struct source_place *)b)->source_line.line;
}

/* Takes the first of the places, and all that join it, out of the list. */
static struct listing take_listing(source_places *places)
{
    struct listing listing = {0};

    for (size_t i = 0; i < places->count;) {
        if (listing.places.count > 0 && !touches(&listing, &places->at[i].source_line)) {
            i++;
            continue;
        }
        PUSH(listing.places, places->at[i]);
        qsort(listing.places.at, listing.places.count, sizeof *listing.places.at, compare_lines);
        listing.first_line = listing.places.at[0].source_line.line;
        listing.last_line = listing.places.at[listing.places.count - 1].source_line.line;
        memmove(places->at + i, places->at + i + 1, (--places->count - i) * sizeof *places->at);
        i = 0;
    }
    return listing;
}

static bool is_named(const struct listing *listing, int line)
{
    EACH (place, listing->places)
        if (place->source_line.line == line)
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

    EACH (place, listing->places) {
        const struct excerpt excerpt = source_excerpt(&place->source_line, CONTEXT_LINES);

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
    source_places places = result_places(result, finding);

    for (int count = 0; places.count > 0; count++) {
        const struct listing listing = take_listing(&places);

        append(page, "<figure class='source'><figcaption>");
        EACH (place, listing.places)
            append_format(page, "<div><b>%s</b> sets %s</div>",
                          page_text(source_location(&place->source_line)),
                          page_text(listed(place->signals)));
        append(page, "</figcaption>");
        if (count < MAX_LISTINGS && page->length < max_bytes)
            add_lines(page, &listing);
        append(page, "</figure>\n");
    }
}
