#include "report/html/html.h"

#include "base/files.h"
#include "base/process.h"
#include "base/units.h"
#include "report/html/diagram.h"
#include "report/html/glass.h"
#include "report/html/page.h"
#include "report/html/sections.h"
#include "report/report.h"
#include "report/wording.h"

/* These keep the page under 2 MB. No diagram is added once the page is DIAGRAMS_UNTIL bytes
 * long, no check after CHECKS_UNTIL, and no transfer after TRANSFERS_UNTIL. Then come four lists of
 * at most LIST_BYTES each. */
enum {
    DIAGRAMS_UNTIL = 900000,
    CHECKS_UNTIL = 1400000,
    TRANSFERS_UNTIL = 1700000,
    LIST_BYTES = 50000
};

static void add_fact(struct buffer *page, const char *name, const char *text)
{
    if (text && *text)
        append_format(page, "<dt>%s<dd>%s", name, page_text(text));
}

static void add_edges(struct buffer *page, const struct result *result, const lcd_finding *finding,
                      strings *left_out)
{
    const pin_segments segments = edge_log_window(result->history->edges, finding);

    if (segments.count > 0 && page->length < DIAGRAMS_UNTIL)
        add_diagram(page, result->config, finding, segments);
    else
        PUSH(*left_out, format("The diagram of %s: look at %s in the waveform.", finding->rule->id,
                               time_text(finding->first)));
}

/* A cause is listed before what follows from it. */
static void add_cause(struct buffer *page, const struct result *result, size_t index)
{
    const lcd_finding *finding = lcd_finding_at(result->checker, index);

    while (lcd_finding_at(result->checker, index)->rule != finding->follows)
        index--;
    append_format(page, "<p>This %s <a href='#finding-%zu'>%s</a>.</p>\n", follows_text(finding),
                  index, finding->follows->id);
}

static void add_finding(struct buffer *page, const struct result *result, size_t index,
                        strings *left_out)
{
    const lcd_finding *finding = lcd_finding_at(result->checker, index);
    const char *severity = lcd_severity_name(finding->severity);

    append_format(page,
                  "<article id='finding-%zu' class='%s'><h3><span class='badge'>%s</span> %s "
                  "<small>%s</small></h3>\n<p>%s</p>\n",
                  index, severity, severity, finding->rule->id, occurrence_text(finding),
                  page_text(finding_message(result, finding)));
    if (finding->follows)
        add_cause(page, result, index);
    /* An expectation is about the glass or a port, and the pins say nothing about it. */
    if (!starts_with(finding->rule->id, "expect."))
        add_edges(page, result, finding, left_out);
    add_mismatch(page, result, finding, left_out);
    add_sources(page, result, finding, DIAGRAMS_UNTIL);
    if (*finding_fix(result, finding))
        append_format(page, "<p class='fix'><b>Fix:</b> %s</p>\n",
                      page_text(finding_fix(result, finding)));
    append(page, "<dl>");
    add_fact(page, "During", finding->during);
    add_fact(page, "Rule", finding->rule->meaning);
    add_fact(page, "On a board", finding->rule->symptom);
    append(page, "</dl></article>\n");
}

static void add_findings_section(struct buffer *page, const struct result *result,
                                 strings *left_out)
{
    if (!lcd_finding_at(result->checker, 0))
        return;
    page_section(page, "findings", "Findings");
    for (size_t i = 0; lcd_finding_at(result->checker, i); i++)
        add_finding(page, result, i, left_out);
    append(page, "</section>\n");
}

static void add_list_section(struct buffer *page, const char *id, const char *heading,
                             strings items)
{
    const size_t max_length = page->length + LIST_BYTES;
    size_t shown = 0;

    if (items.count == 0)
        return;
    page_section(page, id, heading);
    append(page, "<ul>\n");
    for (; shown < items.count && page->length < max_length; shown++)
        append_format(page, "<li>%s\n", page_text(items.at[shown]));
    if (shown < items.count)
        append_format(page, "<li>and %zu more\n", items.count - shown);
    append(page, "</ul></section>\n");
}

static strings guess_texts(const struct result *result)
{
    strings texts = {0};

    EACH (guess, result->guesses)
        PUSH(texts, format("%s: %s%s", guess->what, guess->text,
                           guess->flags.count ? format(" [%s]", shell_words(guess->flags)) : ""));
    return texts;
}

static strings unchecked_texts(const struct result *result)
{
    const lcd_timing *timing;
    strings texts = {0};

    add_all(&texts, result->not_checked);
    for (size_t i = 0; (timing = lcd_timing_at(result->checker, i)); i++)
        if (!timing->measured)
            PUSH(texts, format("%s (%s): never measured", timing->symbol, timing->meaning));
    return texts;
}

static void add_routed_sections(struct buffer *page, const struct routed_comparison *comparison)
{
    strings glitches = {0}, differences = {0};

    EACH (glitch, comparison->glitches)
        PUSH(glitches, glitch_text(glitch));
    PUSH(differences, comparison_text(&comparison->transfers));
    EACH (difference, comparison->transfers.listed)
        PUSH(differences, transfer_difference_text(difference));
    add_list_section(page, "glitches", "Glitches", glitches);
    add_list_section(page, "against-rtl", "Against the RTL", differences);
}

static void begin_report(struct buffer *page, const struct result *result)
{
    const bool passed = result_passed(result);

    page_begin(page, passed, title_text(result),
               passed ? counts_text(result)
                      : format("%s: %s", counts_text(result), failed_rules_text(result)),
               format("%s, %s%s%s (%s)", result->engine,
                      result->clock_text ? result->clock_text : "", result->clock_text ? ", " : "",
                      time_text(result->end), result->stop_reason));
}

void write_html(const struct result *result, const char *path)
{
    struct buffer page = {0};
    strings left_out = {0};

    if (!result->history)
        return;
    begin_report(&page, result);
    add_glass_section(&page, result, &left_out);
    add_findings_section(&page, result, &left_out);
    if (!result->proof.verdict)
        add_checks_section(&page, result, CHECKS_UNTIL, &left_out);
    add_timing_section(&page, result);
    if (result->routed)
        add_routed_sections(&page, result->routed);
    add_transfers_section(&page, result, TRANSFERS_UNTIL, &left_out);
    add_list_section(&page, "guesses", "Guessed", guess_texts(result));
    add_list_section(&page, "remarks", "Remarks", result_remarks(result));
    add_list_section(&page, "not-checked", "Not checked", unchecked_texts(result));
    add_list_section(&page, "left-out", "Left out of this page", left_out);
    page_end(&page, page_script());
    write_file(path, page.bytes, page.length);
}
