#include "report/html/html.h"

#include <inttypes.h>
#include <string.h>

#include "base/embed.h"
#include "base/files.h"
#include "base/process.h"
#include "base/units.h"
#include "report/html/finding.h"
#include "report/html/glass.h"
#include "report/html/page.h"
#include "report/html/sections.h"
#include "report/html/suite_note.h"
#include "report/report.h"
#include "report/wording.h"

EMBED(report_style, "sim/report/html/report.css");
EMBED(report_script, "sim/report/html/report.js");

/* These keep the page under 2 MB. The glass is drawn first, and counts towards them. No diagram is
 * added once the page is DIAGRAMS_UNTIL bytes long, and no check after CHECKS_UNTIL. A list has at
 * most LIST_BYTES. The transfers get what is left of TRANSFERS_UNTIL, which leaves room for the
 * list of what was left out, and for the scripts. */
enum {
    DIAGRAMS_UNTIL = 1000000,
    CHECKS_UNTIL = 1400000,
    TRANSFERS_UNTIL = 1900000,
    LIST_BYTES = 30000
};

/* `limit` less what is taken already. */
static size_t room_in(size_t limit, size_t taken)
{
    return limit > taken ? limit - taken : 0;
}

static void add_findings_section(struct buffer *page, const struct result *result, size_t max_bytes,
                                 strings *left_out)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++)
        if (is_on_page(result, finding))
            break;
    if (!finding)
        return;
    page_section(page, "findings", "Findings");
    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++)
        if (is_on_page(result, finding))
            add_finding(page, result, finding, max_bytes, left_out);
    append(page, "</section>\n");
}

static strings markup_of(strings texts)
{
    strings items = {0};

    EACH (text, texts)
        PUSH(items, page_text(*text));
    return items;
}

/* `items` are markup. */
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
        append_format(page, "<li>%s\n", items.at[shown]);
    if (shown < items.count)
        append_format(page, "<li>and %zu more\n", items.count - shown);
    append(page, "</ul></section>\n");
}

static strings guess_items(const struct result *result)
{
    strings texts = {0};

    EACH (guess, result->guesses)
        PUSH(texts, format("%s: %s%s", page_text(guess->what), page_text(guess_with_reason(guess)),
                           guess->flags.count ? format(" <code class='flags'>%s</code>",
                                                       page_text(shell_words(guess->flags)))
                                              : ""));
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
    add_list_section(page, "glitches", "Glitches", markup_of(glitches));
    add_list_section(page, "against-rtl", "Against the RTL", markup_of(differences));
}

static void add_proof_section(struct buffer *page, limit_answers answers)
{
    strings items = {0};

    EACH (answer, answers) {
        const bool is_undecided = same(answer->answer, "undecided");
        const char *tone = is_undecided                     ? "warning"
                           : answer->reason                 ? "error"
                           : same(answer->answer, "proved") ? "pass"
                                                            : "note";

        PUSH(items,
             format("<span class='badge %s'>%s</span> <b>%s</b> at least %s, %" PRId64 " clock%s%s",
                    tone, answer->answer, page_text(answer->symbol), time_text(answer->limit),
                    answer->clocks, plural((uint64_t)answer->clocks),
                    is_undecided ? format(": %s", page_text(answer->reason)) : ""));
    }
    add_list_section(page, "proof", "For every input", items);
}

static void add_hints_section(struct buffer *page, const struct result *result)
{
    strings texts = {0};

    EACH (hint, result->hints)
        PUSH(texts, starts_with(*hint, "hint: ") ? *hint + strlen("hint: ") : *hint);
    add_list_section(page, "hints", texts.count == 1 ? "Hint" : "Hints", markup_of(texts));
}

static strings other_remarks(const struct result *result)
{
    const strings remarks = result_remarks(result);
    strings others = {0};

    EACH (remark, remarks)
        if (!contains(result->hints, *remark))
            PUSH(others, *remark);
    return others;
}

static void add_waveform_section(struct buffer *page, const struct job *job)
{
    const char *command = waveform_command(job);

    if (!command)
        return;
    page_section(page, "waveform", "Waveform <small>from the folder where lcdcosim ran</small>");
    append_format(page, "%s</section>\n", page_command(command));
}

/* What went wrong comes first, with the glass beside it. If nothing did, the glass does. */
static void add_outcome(struct buffer *page, const struct result *result, strings *left_out)
{
    const lcd_finding *first = lcd_finding_at(result->checker, 0);
    const bool is_beside = result->proof.verdict || (first && first->severity != LCD_WAIVED);
    struct buffer glass = {0};

    add_glass_section(&glass, result, left_out);

    const size_t reserved = is_beside ? glass.length : 0;

    append(page, is_beside ? "<div class='beside'><div>\n" : text_of(&glass));
    if (result->proof.verdict && !same(result->proof.verdict, "fail"))
        add_proof_section(page, result->proof.answers);
    add_findings_section(page, result, room_in(DIAGRAMS_UNTIL, reserved), left_out);
    if (!result->proof.verdict)
        add_checks_section(page, result, room_in(CHECKS_UNTIL, reserved), left_out);
    else if (same(result->proof.verdict, "fail"))
        add_proof_section(page, result->proof.answers);
    if (is_beside)
        append_format(page, "</div>\n%s</div>\n", text_of(&glass));
}

static struct buffer sections_of(const struct result *result)
{
    struct buffer page = {0}, lists = {0};
    strings left_out = {0};

    add_hints_section(&page, result);
    add_outcome(&page, result, &left_out);
    add_timing_section(&page, result);
    if (result->routed)
        add_routed_sections(&page, result->routed);
    add_waveform_section(&lists, result->job);
    add_list_section(&lists, "guesses", "Guessed", guess_items(result));
    add_list_section(&lists, "remarks", "Remarks", markup_of(other_remarks(result)));
    add_list_section(&lists, "not-checked", "Not checked", markup_of(unchecked_texts(result)));
    add_transfers_section(&page, result, room_in(TRANSFERS_UNTIL, lists.length), &left_out);
    append(&page, text_of(&lists));
    add_list_section(&page, "left-out", "Left out of this page", markup_of(left_out));
    return page;
}

/* A link to each of the main sections that the page has. */
static void add_contents(struct buffer *page, const char *sections)
{
    static const char *const names[] = {"Findings", "Checks",    "Proof",    "Glass",   "Timing",
                                        "Glitches", "Transfers", "Waveform", "Guesses", "Remarks"};

    append(page, "<nav aria-label='Sections'>");
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (strstr(sections, format("<section id='%s'>", lower_case(names[i]))))
            append_format(page, "<a href='#%s'>%s</a> ", lower_case(names[i]), names[i]);
    append(page, "</nav>\n");
}

static struct banner banner_of(const struct result *result)
{
    const char *verdict = verdict_text(result), *rules = failed_rules_text(result);

    return (struct banner){
        .verdict = verdict,
        .tone = same(verdict, "FAIL")        ? "error"
                : same(verdict, "UNDECIDED") ? "warning"
                                             : "pass",
        .title = title_text(result),
        .summary = format("%s%s%s", counts_text(result), *rules ? "; fails on " : "", rules),
        .details =
            format("%s, %s%s%s (%s)", result->engine, result->clock_text ? result->clock_text : "",
                   result->clock_text ? ", " : "", time_text(result->end), result->stop_reason)};
}

/* In place, since the text may be megabytes long. */
static void prepend(struct buffer *text, const struct buffer *start)
{
    const size_t length = text->length;

    append_part(text, start->bytes, start->length);
    memmove(text->bytes + start->length, text->bytes, length);
    memcpy(text->bytes, start->bytes, start->length);
}

void write_html(const struct result *result, const char *path)
{
    if (!result->history)
        return;

    const struct banner banner = banner_of(result);
    struct buffer sections = sections_of(result);
    struct buffer head = {0};

    page_head(&head, format("%s: %s", banner.verdict, banner.title),
              format("%s%s", finding_style(), report_style));
    page_banner(&head, banner);
    add_place_for_suite(&head, same(banner.tone, "pass"));
    add_contents(&head, text_of(&sections));
    append(&head, "<main>\n");
    page_end(&sections, report_script);
    prepend(&sections, &head);
    write_file(path, sections.bytes, sections.length);
}
