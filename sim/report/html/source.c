/* The lines of the design that lie behind a finding, among their neighbours. */
#include "report/html/page.h"
#include "report/html/sections.h"

enum { CONTEXT_LINES = 2, MAX_EXCERPTS = 8 };

static void add_excerpt(struct buffer *page, const struct source_line *source_line)
{
    const struct excerpt excerpt = source_excerpt(source_line, CONTEXT_LINES);
    int number = excerpt.first_line;

    append(page, "<pre>");
    EACH (line, excerpt.lines) {
        const char *tag = number == source_line->line ? "mark" : "span";

        append_format(page, "<%s><i>%d</i>%s</%s>", tag, number++, page_text(*line), tag);
    }
    append(page, "</pre>");
}

void add_sources(struct buffer *page, const struct result *result, const lcd_finding *finding,
                 size_t max_bytes)
{
    const source_places places = result_places(result, finding);

    EACH (place, places) {
        append_format(page, "<figure class='source'><figcaption><b>%s</b> sets %s</figcaption>",
                      page_text(source_location(&place->source_line)),
                      page_text(listed(place->signals)));
        if (place < places.at + MAX_EXCERPTS && page->length < max_bytes)
            add_excerpt(page, &place->source_line);
        append(page, "</figure>\n");
    }
}
