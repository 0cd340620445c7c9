#include "report/html/suite_note.h"

#include <string.h>

#include "base/files.h"
#include "report/html/page.h"
#include "report/markup.h"

#define PLACE "<aside id='suite' data-alone="

enum { MAX_PAGE_BYTES = 64 << 20 };

void add_place_for_suite(struct buffer *page, bool passed)
{
    append_format(page, PLACE "'%s'></aside>\n", passed ? "pass" : "fail");
}

/* Replaces what lies between the first `before` and the next `after`. The user's text cannot be
 * taken for either, since it is escaped. */
static const char *with_between(const char *page, const char *before, const char *after,
                                const char *markup)
{
    const char *start = strstr(page, before);
    const char *end = start ? strstr(start += strlen(before), after) : NULL;

    return end ? format("%.*s%s%s", (int)(start - page), page, markup, end) : page;
}

static const char *with_failed_banner(const char *page, struct suite_note note)
{
    page = with_between(page, "<title>", ":", page_text(note.status));
    page = with_between(page, "<header class='", "'", "error");
    page = with_between(page, "<strong id='verdict'>", "<", page_text(note.status));
    return with_between(page, "</h1><p><b>", "</b>",
                        page_text(note.explanation ? note.explanation : "it fails in its suite"));
}

static const char *note_markup(struct suite_note note, bool passed_alone)
{
    struct buffer markup = {0};

    append_format(&markup, "'%s'><p><a href='%s'>← The suite</a> <small>%s</small></p>\n",
                  passed_alone ? "pass" : "fail", markup_attribute(note.index_href),
                  page_text(note.run_name));
    if (passed_alone && !note.passed)
        append(&markup, "<p class='reason error'>By itself this run passes, but that is not what "
                        "the suite expects of it.</p>\n");
    if (!passed_alone && note.passed)
        append_format(&markup, "<p class='reason pass'>The suite counts this as a pass: %s</p>\n",
                      page_text(note.explanation ? note.explanation : "it is expected to fail."));
    if (!passed_alone && !note.passed && note.explanation)
        append_format(&markup, "<p><small>In the suite: %s</small></p>\n",
                      page_text(note.explanation));
    if (note.command)
        append(&markup, page_command(note.command));
    return text_of(&markup);
}

void add_suite_note(const char *report_path, struct suite_note note)
{
    const struct pool_mark before = pool_here();
    const char *old =
        is_file(report_path) ? read_file(NULL, report_path, MAX_PAGE_BYTES).bytes : NULL;
    const char *place = old ? strstr(old, PLACE) : NULL;

    if (place) {
        const bool passed_alone = starts_with(place, PLACE "'pass'");
        const char *page = with_between(old, PLACE, "</aside>", note_markup(note, passed_alone));

        if (passed_alone && !note.passed)
            page = with_failed_banner(page, note);
        if (!same(page, old))
            write_text(report_path, page);
    }
    pool_rewind(before);
}
