#include "report/wording.h"

#include <inttypes.h>
#include <string.h>

#include "base/process.h"
#include "base/unicode.h"
#include "base/units.h"

#define DETAIL_INDENT "\n      "

enum { MAX_CODE_LENGTH = 60 };

const char *title_text(const struct result *result)
{
    return printable(format("%s on %s", result->design_name, result->config->module->name));
}

const char *heading_text(const struct result *result)
{
    return printable(format("%s, %s, %s%s%s (%s)", title_text(result), result->engine,
                            result->clock_text ? result->clock_text : "",
                            result->clock_text ? ", " : "", time_text(result->end),
                            result->stop_reason));
}

static bool fails_on_a_warning(const struct result *result)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++)
        if (finding->severity == LCD_WARNING && result_fails_on(result, finding))
            return true;
    return false;
}

/* The verdict is that of the routed pins. A pass must still own up to what the RTL did otherwise,
 * since another placement, or another synthesiser, may do as the RTL does. */
static const char *rtl_caveat(const struct result *result)
{
    const lcd_finding *finding;
    strings rules = {0}, caveats = {0};

    if (!result->routed || !result_passed(result))
        return "";
    for (size_t i = 0; (finding = lcd_finding_at(result->routed->rtl, i)); i++)
        if (result_fails_on(result, finding) && !contains(rules, finding->rule->id))
            PUSH(rules, finding->rule->id);
    if (rules.count)
        PUSH(caveats, format("the RTL's run fails on %s", listed(rules)));
    if (result->routed->transfers.different)
        PUSH(caveats, comparison_text(&result->routed->transfers));
    return caveats.count ? format(", but %s", joined(caveats, ", and ")) : "";
}

const char *counts_text(const struct result *result)
{
    strings counts = {0}, unjudged = {0};

    for (lcd_severity severity = LCD_ERROR; severity <= LCD_WAIVED; severity++) {
        const size_t count = severity == LCD_WAIVED && result->proof.verdict
                                 ? result->proof.waived
                                 : result_count(result, severity);
        const bool strict = severity == LCD_WARNING && fails_on_a_warning(result);

        if (count)
            PUSH(counts,
                 format("%zu %s%s%s", count, lcd_severity_name(severity),
                        severity == LCD_WAIVED ? "" : plural(count), strict ? " (--strict)" : ""));
    }
    EACH (finding, result->proof.unjudged)
        PUSH(unjudged, (*finding)->rule->id);
    if (unjudged.count)
        PUSH(counts, format("seen but not judged: %s", joined(unjudged, ", ")));
    return format("%s%s", counts.count ? joined(counts, ", ") : "no findings", rtl_caveat(result));
}

const char *verdict_text(const struct result *result)
{
    const char *proof = result->proof.verdict;

    if ((proof && same(proof, "undecided")) ||
        (result->is_cut_short && !result_has_failure(result)))
        return "UNDECIDED";
    if (proof ? same(proof, "pass") : result_passed(result))
        return proof ? "PROVED" : "PASS";
    return "FAIL";
}

const char *waveform_command(const struct job *job)
{
    if (job->waves == WAVES_NONE)
        return NULL;
    if (same(job->out, DEFAULT_OUT_FOLDER))
        return "lcdcosim view";
    return format("lcdcosim view %s", printable(shell_words(ARGUMENTS(job->out))));
}

const char *failed_rules_text(const struct result *result)
{
    const lcd_finding *finding;
    strings rules = {0};

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++)
        if (result_fails_on(result, finding) && !contains(rules, finding->rule->id))
            PUSH(rules, finding->rule->id);
    return joined(rules, ", ");
}

const char *finding_label(const lcd_finding *finding)
{
    return format("%s %s", lcd_severity_name(finding->severity), finding->rule->id);
}

const char *occurrence_text(const lcd_finding *finding)
{
    if (finding->count == 1)
        return format("at %s", instant_text(finding->first));
    return format("%" PRIu64 " times, first at %s", finding->count, instant_text(finding->first));
}

/* Each with a line end before it. */
static const char *further_lines(const struct result *result, const lcd_finding *finding)
{
    struct buffer text = {0};

    EACH (detail, result->details)
        if (detail->finding == finding)
            EACH (line, detail->lines)
                append_format(&text, "\n%s", *line);
    return text_of(&text);
}

const char *finding_message(const struct result *result, const lcd_finding *finding)
{
    return printable(format("%s%s", finding->message, further_lines(result, finding)));
}

const char *follows_text(const lcd_finding *finding)
{
    return finding->certainty == LCD_FOLLOWS ? "follows from" : "may follow from";
}

static const char *indented(const char *text)
{
    return joined(split(printable(text), '\n'), DETAIL_INDENT);
}

/* "lcd.v:57 (lcd_e)  lcd_e <= 1;" */
static const char *blamed_line_text(const struct blamed_line *blamed)
{
    const struct excerpt excerpt = source_excerpt(&blamed->source_line, 0);
    const char *code = excerpt.lines.count ? trimmed(excerpt.lines.at[0]) : "", *end = code;

    for (int count = 0; *end && count < MAX_CODE_LENGTH; count++)
        next_code_point(&end);
    return format("%s (%s)%s%s%s", source_location(&blamed->source_line),
                  printable(listed(blamed->signals)), *code ? "  " : "",
                  copy_part(code, (size_t)(end - code)), *end ? "..." : "");
}

const char *finding_fix(const struct result *result, const lcd_finding *finding)
{
    if (!result->routed)
        return finding->fix;
    /* The checker takes a glitch for a strobe, and so would advise a longer one. */
    EACH (caused, result->routed->glitch_findings)
        if (*caused == finding)
            return "drive the pin that glitches straight from a register, with no gate after it";
    return finding->fix;
}

const char *finding_details(const struct result *result, const lcd_finding *finding)
{
    const blamed_lines all_blamed = result_blamed_lines(result, finding);
    struct buffer text = {0};

    append_format(&text, "%s   (%s)%s", indented(finding->message), occurrence_text(finding),
                  indented(further_lines(result, finding)));
    if (finding->follows)
        append_format(&text, DETAIL_INDENT "%s %s", follows_text(finding), finding->follows->id);
    if (finding->during[0])
        append_format(&text, DETAIL_INDENT "during: %s", indented(finding->during));
    EACH (blamed, all_blamed)
        append_format(&text, DETAIL_INDENT "%s %s", blamed == all_blamed.at ? "source:" : "       ",
                      blamed_line_text(blamed));
    if (*finding_fix(result, finding))
        append_format(&text, DETAIL_INDENT "fix: %s", indented(finding_fix(result, finding)));
    return text_of(&text);
}

timings timings_by_slack(const lcd_checker *checker)
{
    const lcd_timing *timing;
    timings sorted = {0};

    for (size_t i = 0; (timing = lcd_timing_at(checker, i)); i++) {
        if (!timing->measured)
            continue;

        size_t at = sorted.count;

        PUSH(sorted, timing);
        for (; at > 0 && lcd_slack(sorted.at[at - 1]) > lcd_slack(timing); at--)
            sorted.at[at] = sorted.at[at - 1];
        sorted.at[at] = timing;
    }
    return sorted;
}

const char *timing_text(const lcd_timing *timing)
{
    const char *worst = time_text(timing->worst), *limit = time_text(timing->limit);
    const char *unit = strrchr(limit, ' ');

    if (unit && same(unit, " ns") && ends_with(worst, unit))
        limit = copy_part(limit, (size_t)(unit - limit));
    return format("%s %s (%s %s)", timing->symbol, worst, timing->is_maximum ? "<=" : ">=", limit);
}
