#include "report/html/finding.h"

#include "base/embed.h"
#include "base/units.h"
#include "report/html/diagram.h"
#include "report/html/page.h"
#include "report/html/sections.h"
#include "report/wording.h"

EMBED(finding_style_source, "sim/report/html/finding.css");

/* The pins say nothing about these. A runt is a pulse that never reached them. */
#define RULES_WITHOUT_EDGES                                                            \
    "expect.text expect.screen expect.port design.runt design.fmax design.latch "      \
    "design.synthesis design.multiple_drivers run.design_failed run.stimulus_unspent " \
    "run.unsettled run.still_active trace.truncated"
/* These say that nothing came, so what the pins did instead, and where they were left, is the clue.
 */
#define RULES_OF_SILENCE "run.no_transfers video.no_frame"

const char *finding_style(void)
{
    return finding_style_source;
}

static bool is_unjudged(const struct result *result, const lcd_finding *finding)
{
    EACH (unjudged, result->proof.unjudged)
        if (*unjudged == finding)
            return true;
    return false;
}

bool is_on_page(const struct result *result, const lcd_finding *finding)
{
    return !result->proof.verdict || finding->severity != LCD_WAIVED ||
           is_unjudged(result, finding);
}

static void add_fact(struct buffer *page, const char *name, const char *text)
{
    if (text && *text)
        append_format(page, "<dt>%s<dd>%s", name, page_text(text));
}

static pin_segments segments_of(const struct result *result, const lcd_finding *finding)
{
    const pin_segments segments = edge_log_window(result->history->edges, finding);
    struct pin_segment *last = segments.count ? &segments.at[segments.count - 1] : NULL;

    /* While the run goes on, the log does not know how long its latest step has lasted. */
    if (last && last->until == last->time)
        last->until = later(last->time, result->end);
    return segments;
}

static bool has_edge_at(pin_segments segments, lcd_ps time)
{
    EACH (segment, segments)
        if (segment->time == time)
            return true;
    return false;
}

static void add_pins(struct buffer *page, const struct result *result, const lcd_finding *finding,
                     size_t max_bytes, strings *left_out)
{
    const char *rule = finding->rule->id;
    const lcd_ps instant = diagram_instant(finding);
    const pin_segments segments = segments_of(result, finding);
    /* What the pins happened to do as the run ended is seldom why the final state is wrong. */
    const bool is_of_final_state = !finding->has_interval && instant >= result->end &&
                                   !has_edge_at(segments, instant) &&
                                   !is_one_of(rule, RULES_OF_SILENCE " run.stuck_polling");

    if (is_one_of(rule, RULES_OF_SILENCE) && segments.count > 0)
        add_last_levels(page, result->config, &segments.at[segments.count - 1]);
    if (is_one_of(rule, RULES_WITHOUT_EDGES) || is_of_final_state)
        return;
    if (segments.count > 0 && page->length < max_bytes)
        add_diagram(page, result->config, finding, segments);
    else
        PUSH(*left_out,
             format("The diagram of %s: look at %s in the waveform.", rule, instant_text(instant)));
}

static size_t index_of(const lcd_checker *checker, const lcd_finding *finding)
{
    size_t index = 0;

    while (lcd_finding_at(checker, index) && lcd_finding_at(checker, index) != finding)
        index++;
    return index;
}

/* A cause is listed before what follows from it. */
static void add_cause(struct buffer *page, const lcd_checker *checker, const lcd_finding *finding)
{
    size_t index = index_of(checker, finding);

    while (index > 0 && lcd_finding_at(checker, index)->rule != finding->follows)
        index--;
    append_format(page, "<p>This %s <a href='#finding-%zu'>%s</a>.</p>\n", follows_text(finding),
                  index, finding->follows->id);
}

/* What differed at a check is shown with that check. */
static void add_link_to_check(struct buffer *page, check_list checks, const char *rule)
{
    EACH (check, checks)
        EACH (fault, check->faults)
            if (same(fault->rule, rule)) {
                append_format(page, "<p>See <a href='#check-%td'>the check “%s”</a>.</p>\n",
                              check - checks.at, page_text(check->name));
                return;
            }
}

/* The fix comes before the pictures, so that it is seen without scrolling. */
void add_finding(struct buffer *page, const struct result *result, const lcd_finding *finding,
                 size_t max_bytes, strings *left_out)
{
    const char *severity = lcd_severity_name(finding->severity);
    const char *fix = finding_fix(result, finding);

    append_format(page,
                  "<article id='finding-%zu' class='finding %s'><h3><span class='badge'>%s</span> "
                  "%s <small>%s</small></h3>\n<p class='message'>%s</p>\n",
                  index_of(result->checker, finding), severity,
                  is_unjudged(result, finding) ? "seen, not judged" : severity, finding->rule->id,
                  occurrence_text(finding), page_text(finding_message(result, finding)));
    if (finding->follows)
        add_cause(page, result->checker, finding);
    if (*fix)
        append_format(page, "<p class='fix'><b>Fix:</b> %s</p>\n", page_text(fix));
    add_link_to_check(page, result->checks, finding->rule->id);
    add_pins(page, result, finding, max_bytes, left_out);
    add_mismatch(page, result, finding, left_out);
    add_sources(page, result, finding, max_bytes);
    append(page, "<dl>");
    add_fact(page, "During", finding->during);
    add_fact(page, "Rule", finding->rule->meaning);
    add_fact(page, "On a board", finding->rule->symptom);
    append(page, "</dl></article>\n");
}

const char *finding_html(const struct result *result, const lcd_finding *finding)
{
    struct buffer markup = {0};
    strings left_out = {0};

    add_finding(&markup, result, finding, SIZE_MAX, &left_out);
    return text_of(&markup);
}
