/* An interval that is at or past its limit: its verdict, and its finding in words. */
#include "core/causes.h"
#include "core/checker.h"

#include <inttypes.h>
#include <stdlib.h>

void lcd_report_inconclusive(lcd_host *host, lcd_ps when, const char *what, lcd_ps value,
                             lcd_ps limit)
{
    lcd_finding *first = lcd_begin_finding(host, "timing.inconclusive", when);

    if (!first)
        return;
    lcd_write(first->message,
              "%s measured %s, give or take a sample of %s, so its limit of %s cannot be judged",
              what, lcd_duration(value).text, lcd_duration(host->sample_period).text,
              lcd_duration(limit).text);
    lcd_announce(host, first);
}

/* One interval that needs a finding. */
typedef struct {
    lcd_timing_check *check;
    lcd_change from, to;
    lcd_change strobe, other; /* the same two ends: the strobe's edge, and the other one */
    bool strobe_rose;
} violation;

static violation violation_of(const lcd_checker *checker, lcd_timing_check *check, lcd_change from,
                              lcd_change to)
{
    const bool is_setup = check->shape == SHAPE_SETUP;
    const lcd_change strobe = is_setup ? to : from;
    const lcd_edge edge = is_setup ? check->timing.to : check->timing.from;
    const bool goes_active =
        edge == LCD_STROBE_STARTS || edge == LCD_RESET_STARTS || edge == LCD_I2C_STOP;

    return (violation){.check = check,
                       .from = from,
                       .to = to,
                       .strobe = strobe,
                       .other = is_setup ? from : to,
                       .strobe_rose = goes_active != ((checker->active_low & strobe.pins) != 0)};
}

/* Whether the other pin moved after the edge that it should have been ready for. */
static bool is_inside_strobe(const violation *violation)
{
    return violation->check->timing.to == LCD_STROBE_STARTS &&
           violation->check->shape == SHAPE_SETUP && violation->from.at > violation->to.at;
}

/* To three figures, since a period is rounded to a picosecond. */
static int64_t rate_of(lcd_ps period)
{
    const int64_t hz = LCD_S / period;
    int64_t unit = 1;

    while (hz / unit >= 1000)
        unit *= 10;
    return (hz + unit / 2) / unit * unit;
}

static void write_message(const lcd_checker *checker, const violation *violation, char *text)
{
    const lcd_timing_check *check = violation->check;
    const lcd_ps value = violation->to.at - violation->from.at;
    const lcd_words length = lcd_duration(llabs(value));
    const lcd_words strobe = lcd_pin_labels(&checker->host, violation->strobe.pins);
    const lcd_words other = lcd_pin_labels(&checker->host, violation->other.pins);
    const char *moved = violation->strobe_rose ? "rose" : "fell";

    if (check->shape == SHAPE_CYCLE)
        lcd_write(text, "%s %s again after %s", strobe.text, moved, length.text);
    else if (check->shape == SHAPE_PULSE || check->shape == SHAPE_REST)
        lcd_write(text, "%s was %s for %s", strobe.text, violation->strobe_rose ? "high" : "low",
                  length.text);
    else
        lcd_write(text, "%s changed %s %s %s %s", other.text, length.text,
                  (check->shape == SHAPE_SETUP) == (value >= 0) ? "before" : "after",
                  lcd_port_of(checker, violation->strobe.pins)->label, moved);
    /* A limit with a looser one is a rating, which people know as a rate. */
    if (check->shape == SHAPE_CYCLE && check->looser && value > 0)
        lcd_append(text, " (%s)", lcd_frequency(rate_of(value)).text);
    if (is_inside_strobe(violation)) {
        lcd_append(
            text,
            ", inside the pulse; the module needs it steady from %s before the pulse to its end",
            lcd_duration(check->timing.limit).text);
    } else
        lcd_append(text, "; the module %s %s", check->shape == SHAPE_PROMISE ? "promises" : "needs",
                   lcd_duration(check->timing.limit).text);
    if (check->skew)
        lcd_append(text, ", plus %s of skew", lcd_duration(check->skew).text);
}

/* On an I2C bus the same two pins have several limits, so a fix says which moment it is for. */
static const char *occasion_of(const lcd_timing *timing)
{
    if (timing->from == LCD_I2C_START)
        return "at a START, ";
    if (timing->to == LCD_I2C_START)
        return "before a repeated START, ";
    return timing->to == LCD_I2C_STOP ? "before a STOP, " : "";
}

/* States the whole need, not the shortfall, and names every pin that has been at fault. Then the
 * fix mends each violation of the group, and not just the first. */
static void write_fix(const lcd_checker *checker, const violation *violation, lcd_finding *finding)
{
    const lcd_host *host = &checker->host;
    const lcd_shape shape = violation->check->shape;
    const lcd_pin_set parallel_strobes = lcd_pins_with(host, LCD_ROLE_STROBE);
    const lcd_pin_set faulty_pins = lcd_fix_scope_of(finding);
    const lcd_pin_set strobes = faulty_pins & (violation->strobe.pins | parallel_strobes);
    const lcd_ps limit = lcd_strictest_limit(checker, violation->check) + violation->check->skew;
    const lcd_words need = lcd_at_least(host, limit > 0 ? limit : LCD_NS);
    const lcd_words strobe = lcd_pin_names(host, strobes);
    const lcd_words others = lcd_pin_names(host, faulty_pins & ~strobes);
    const char *moving = violation->strobe_rose ? "raising" : "lowering";
    const char *occasion = occasion_of(&violation->check->timing);
    char *text = finding->fix;

    /* Behind an adapter, pins move a byte at a time. */
    if (checker->chip_side != checker->decoder && strobes & parallel_strobes && others.text[0]) {
        lcd_write(text, "change %s in one byte and %s in another", others.text, strobe.text);
        if (violation->check->has_moved_inside)
            lcd_append(text, ", and only while %s is %s", strobe.text,
                       lcd_idle_level(host, strobes));
        return;
    }
    if (violation->check->has_moved_inside) {
        lcd_write(text,
                  "hold %s steady until the pulse on %s has ended: change %s only while %s is %s, "
                  "at least %s ahead of the next pulse",
                  others.text, strobe.text, lcd_has_several(faulty_pins & ~strobes) ? "them" : "it",
                  strobe.text, lcd_idle_level(host, strobes), need.text);
        return;
    }
    if (shape == SHAPE_SETUP) {
        lcd_write(text, "%sset %s at least %s before %s %s", occasion, others.text, need.text,
                  moving, strobe.text);
        return;
    }
    if (shape == SHAPE_HOLD) {
        lcd_write(text, "%skeep %s steady for at least %s after %s %s", occasion, others.text,
                  need.text, moving, strobe.text);
        return;
    }
    if (shape == SHAPE_CYCLE)
        lcd_write(text, "from one %s of %s to the next, allow %s",
                  violation->strobe_rose ? "rise" : "fall", strobe.text, need.text);
    else
        lcd_write(text, "hold %s %s for %s", strobe.text, violation->strobe_rose ? "high" : "low",
                  need.text);

    const int64_t had = lcd_nearest_clocks(checker->clock_hz, finding->to - finding->from);
    /* A pulse that another clock timed may round to the very count that is asked for. "For 23
     * clocks, not 23" would make no sense, so the second half is then left out. */
    if (had < lcd_clocks_needed(checker->clock_hz, limit))
        lcd_append(text, ", not %" PRId64, had);
}

/* `remark` ends the message. */
static lcd_finding *report(lcd_checker *checker, const char *rule, lcd_severity severity,
                           const violation *violation, const char *remark)
{
    const lcd_change from = violation->from, to = violation->to;
    lcd_finding *finding =
        lcd_count_violation(&checker->host, rule, severity, lcd_later(from.at, to.at));

    if (finding->count == 1) {
        finding->has_interval = true;
        finding->from = from.at;
        finding->to = to.at;
        finding->from_pins = from.pins;
        finding->to_pins = to.pins;
        finding->limit = violation->check->timing.limit;
        write_message(checker, violation, finding->message);
        lcd_append(finding->message, "%s", remark);
    }

    const bool is_first_inside = is_inside_strobe(violation) && !violation->check->has_moved_inside;
    violation->check->has_moved_inside |= is_first_inside;
    if ((lcd_widen_fix_scope(finding, from.pins | to.pins) || is_first_inside) &&
        violation->check->shape != SHAPE_PROMISE)
        write_fix(checker, violation, finding);
    /* The chip takes the level at the strobe's end, which is now. A pin that moves early in the
     * strobe is late for this transfer; one that moves later may have left for the next. */
    if (is_inside_strobe(violation) && from.at - to.at >= checker->host.now - from.at)
        lcd_spoil_transfer(&checker->findings, finding, LCD_MAY_FOLLOW);
    lcd_announce(&checker->host, finding);
    return finding;
}

/* The verdict depends only on the interval's length, and worsens in one direction. So whatever lies
 * between two intervals that got the same finding would get it too. A negative interval has more
 * to it than a verdict. */
static void remember(lcd_known_violation *known, lcd_finding *finding, lcd_ps span)
{
    if (span < 0)
        return;
    if (known->finding != finding)
        *known = (lcd_known_violation){finding, span, span};
    known->shortest = lcd_sooner(known->shortest, span);
    known->longest = lcd_later(known->longest, span);
}

/* Whether the value may still be within the row's second, looser limit. */
static bool is_tolerated(const lcd_host *host, const lcd_timing_check *check, lcd_ps value)
{
    const lcd_ps slack = check->timing.is_maximum ? check->looser - value : value - check->looser;

    return check->looser && lcd_judge(host, slack) != LCD_VIOLATED;
}

void lcd_judge_closely(lcd_checker *checker, lcd_timing_check *check, lcd_change from,
                       lcd_change to)
{
    lcd_host *host = &checker->host;
    lcd_timing *timing = &check->timing;
    const lcd_ps value = to.at - from.at - check->skew;
    const violation violation = violation_of(checker, check, from, to);
    lcd_finding *finding;

    switch (lcd_judge(host, lcd_slack_of(timing, value))) {
    case LCD_VIOLATED:
        timing->violations++;
        if (is_tolerated(host, check, value))
            finding = report(checker, check->rule, LCD_WARNING, &violation,
                             ", though such boards are known to work");
        else
            finding = report(checker, check->rule,
                             check->is_guess ? LCD_WARNING : LCD_USUAL_SEVERITY, &violation, "");
        remember(&check->known, finding, to.at - from.at);
        break;
    case LCD_INCONCLUSIVE:
        timing->inconclusive++;
        lcd_report_inconclusive(host, lcd_later(from.at, to.at), timing->symbol, value,
                                timing->limit);
        break;
    case LCD_MET:
        /* An interval that meets its limit comes here only if both edges share an instant. */
        if (!timing->by_module)
            report(checker, "timing.race", LCD_USUAL_SEVERITY, &violation,
                   ", so wiring delay decides which comes first");
        break;
    }
}
