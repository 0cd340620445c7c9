#include "live/board/finding_feed.h"

#include <math.h>
#include <sys/resource.h>

#include "base/json_values.h"
#include "base/process.h"
#include "base/units.h"
#include "live/board/replayed_rules.h"
#include "report/html/finding.h"
#include "report/json.h"
#include "report/wording.h"
#include "run/finding_lines.h"
#include "run/stop_rule.h"
#include "run/undriven_pins.h"

/* A finding of the run's end must have held for this long, or it may only be of a start-up or a
 * redraw that is under way. */
static const lcd_ps TIME_TO_PERSIST = 500 * LCD_MS;
enum { REPLAY_NICENESS = 10 };
/* A check of the replayed rules is followed by a rest that is this many times as long. */
enum { REST_PER_RULE_CHECK = 4 };

static const char FORGOTTEN[] = "the source lines of the later findings were not found: there have "
                                "been too many presses to replay";

static bool is_traced(const struct finding_feed *feed, const lcd_finding *finding)
{
    return finding->severity == LCD_WAIVED ||
           json_object_get(feed->sources, finding_label(finding));
}

static void add_known_lines(const struct finding_feed *feed)
{
    struct session *session = feed->result->session;
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(session->checker, i)); i++) {
        json_t *lines = json_object_get(feed->sources, finding_label(finding));

        for (size_t j = 0; j < json_array_size(lines); j++) {
            struct source_line line;

            if (json_unpack(json_array_get(lines, j), "[ssi]", &line.signal, &line.file,
                            &line.line) == 0)
                result_add_source(&session->result, finding, line);
        }
    }
}

void finding_feed_add_lines(const struct finding_feed *feed)
{
    struct session *session = feed->result->session;
    const lcd_finding *finding;
    bool lacks_some = false;

    add_known_lines(feed);
    for (size_t i = 0; (finding = lcd_finding_at(session->checker, i)); i++)
        lacks_some |= !is_traced(feed, finding);
    if (lacks_some && feed->script->has_forgotten)
        PUSH(session->result.remarks, FORGOTTEN);
    else if (lacks_some && session->result.job->sources.count > 0)
        add_finding_lines(feed->result);
}

/* ---- In a fork ---- */

static void finish_session(const struct finding_feed *feed)
{
    session_finish(feed->result->session, feed->now, "stopped");
    explain_undriven_pins(feed->result);
}

/* Returns {KEY: [[signal, file, line]]}. */
static json_t *sources_json(const struct result *result)
{
    json_t *sources = json_object();

    EACH (source, result->sources) {
        const struct source_line *line = &source->source_line;
        const char *key = finding_label(source->finding);

        if (!json_object_get(sources, key))
            json_object_set_new(sources, key, json_array());
        json_array_append_new(json_object_get(sources, key),
                              json_pack("[ssi]", line->signal, line->file, line->line));
    }
    return sources;
}

/* Returns {"sources": , "remarks": [TEXT]}. */
static json_t *trace(void *context)
{
    const struct finding_feed *feed = context;
    struct result *result = &feed->result->session->result;

    setpriority(PRIO_PROCESS, 0, REPLAY_NICENESS);
    finish_session(feed);
    add_recorded_findings(feed->result->session, feed->replayed);
    result->remarks = (strings){0};
    finding_feed_add_lines(feed);
    return json_pack("{so so}", "sources", sources_json(result), "remarks",
                     json_texts(result->remarks));
}

/* Returns {"findings": , "sources": }. */
static json_t *check_rules(void *context)
{
    const struct finding_feed *feed = context;

    setpriority(PRIO_PROCESS, 0, REPLAY_NICENESS);
    finish_session(feed);

    json_t *findings = record_replayed_rules(feed->result);

    return json_pack("{so so}", "findings", findings, "sources",
                     sources_json(&feed->result->session->result));
}

struct inspection {
    const struct finding_feed *feed;
    strings early_keys; /* the keys of the findings that came before the end */
    json_t *findings, *failing_rules, *since, *untraced;
    lcd_ps failed_by;
    const char *hint;
    bool is_waiting; /* to see whether some finding persists */
};

static bool says_nothing_showed(const lcd_finding *finding)
{
    return is_one_of(finding->rule->id, "run.no_transfers video.no_frame display.blank");
}

/* Whether a finding of the run's end is worth showing yet. Notes since when it has held. */
static bool has_persisted(struct inspection *inspection, const lcd_finding *finding)
{
    const struct finding_feed *feed = inspection->feed;
    const json_t *before =
        json_object_get(json_object_get(feed->last, "since"), finding_label(finding));
    const lcd_ps since = before ? json_integer_value(before) : feed->now;

    json_object_set_new(inspection->since, finding_label(finding), json_integer(since));
    inspection->is_waiting |=
        says_nothing_showed(finding) ? feed->now < PATIENCE : feed->now - since < TIME_TO_PERSIST;
    if (!says_nothing_showed(finding))
        return feed->now - since >= TIME_TO_PERSIST;
    if (feed->awaited.count > 0 && feed->now >= TIME_TO_PERSIST)
        inspection->hint = format("Nothing has shown yet. The design may be waiting for %s.",
                                  listed(feed->awaited));
    return feed->awaited.count == 0 && feed->now >= PATIENCE;
}

static void describe_finding(struct inspection *inspection, const lcd_finding *finding)
{
    const struct result *result = &inspection->feed->result->session->result;
    const bool is_provisional = !contains(inspection->early_keys, finding_label(finding)) &&
                                !json_object_get(inspection->feed->replayed, finding->rule->id);
    const bool is_tracing = !is_traced(inspection->feed, finding);

    if (is_provisional && !has_persisted(inspection, finding))
        return;
    json_array_append_new(inspection->findings,
                          json_pack("{ss ss sI so so sb sb}", "rule", finding->rule->id, "severity",
                                    lcd_severity_name(finding->severity), "count",
                                    (json_int_t)finding->count, "message",
                                    json_printable(finding_message(result, finding)), "html",
                                    json_printable(finding_html(result, finding)), "is_provisional",
                                    is_provisional, "is_tracing", is_tracing));
    if (is_tracing)
        json_object_set_new(inspection->untraced, finding_label(finding), json_array());
    if (result_fails_on(result, finding)) {
        json_array_append_new(inspection->failing_rules, json_string(finding->rule->id));
        inspection->failed_by = later(inspection->failed_by, finding->first);
    }
}

/* Returns {"message": , "since": {KEY: time}, "untraced": {KEY: []}, "is_waiting": }. */
static json_t *inspect(void *context)
{
    const struct finding_feed *feed = context;
    const lcd_checker *checker = feed->result->session->checker;
    struct inspection inspection = {feed, .findings = json_array(), .failing_rules = json_array(),
                                    .since = json_object(), .untraced = json_object()};
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(checker, i)); i++)
        PUSH(inspection.early_keys, finding_label(finding));
    finish_session(feed);
    add_recorded_findings(feed->result->session, feed->replayed);
    add_known_lines(feed);
    for (size_t i = 0; (finding = lcd_finding_at(checker, i)); i++)
        describe_finding(&inspection, finding);
    return json_pack("{s{so so sO so sI} so so sb}", "message", "findings", inspection.findings,
                     "hint", json_printable(inspection.hint), "remarks", feed->remarks,
                     "failing_rules", inspection.failing_rules, "failed_by_ps",
                     (json_int_t)inspection.failed_by, "since", inspection.since, "untraced",
                     inspection.untraced, "is_waiting", inspection.is_waiting);
}

/* ---- In the board ---- */

static void on_new_finding(void *context, const lcd_finding *finding)
{
    struct finding_feed *feed = context;

    (void)finding;
    feed->has_news = true;
}

static void close_feed(void *context)
{
    struct finding_feed *feed = context;

    finding_feed_stop(feed);
    json_decref(feed->last);
    json_decref(feed->traced);
    json_decref(feed->sources);
    json_decref(feed->remarks);
    json_decref(feed->replayed);
}

struct finding_feed *finding_feed_open(struct trial_result *result,
                                       const struct live_script *script, strings awaited)
{
    struct finding_feed *feed = NEW(struct finding_feed);

    *feed = (struct finding_feed){result,
                                  script,
                                  awaited,
                                  .has_news = true,
                                  .traced = json_object(),
                                  .sources = json_object(),
                                  .remarks = json_array(),
                                  .replayed = json_object()};
    pool_defer(close_feed, feed);
    session_listen(result->session,
                   (struct listener){.context = feed, .new_finding = on_new_finding});
    return feed;
}

/* A finding for which no line came is not asked about again. */
static void take_trace(struct finding_feed *feed, json_t *answer)
{
    json_object_update_missing(feed->sources, feed->traced);
    json_object_update(feed->sources, json_object_get(answer, "sources"));
    json_array_clear(feed->remarks);
    json_array_extend(feed->remarks, json_object_get(answer, "remarks"));
    if (!answer)
        json_array_append_new(feed->remarks, json_string("the search for source lines failed"));
    json_decref(answer);
    feed->has_news = true;
}

static void take_rule_check(struct finding_feed *feed, json_t *answer)
{
    const size_t count = json_object_size(feed->replayed);
    const double now = wall_seconds();

    json_object_update_missing(feed->replayed, json_object_get(answer, "findings"));
    json_object_update_missing(feed->sources, json_object_get(answer, "sources"));
    json_decref(answer);
    feed->has_news |= json_object_size(json_object_get(feed->last, "untraced")) > 0 ||
                      json_object_size(feed->replayed) > count;
    feed->rule_check_due =
        now + fmax(SHORTEST_INSPECTION_REST, REST_PER_RULE_CHECK * (now - feed->rule_check_began));
}

static void start_rule_check(struct finding_feed *feed)
{
    if (feed->script->has_forgotten || wall_seconds() < feed->rule_check_due)
        return;
    feed->rule_check_began = wall_seconds();
    background_start(&feed->rule_check, check_rules, feed);
}

static void take_inspection(struct finding_feed *feed, json_t *answer, struct channel *channel)
{
    json_t *message = json_object_get(answer, "message");
    json_t *untraced = json_object_get(answer, "untraced");
    const char *key;
    json_t *lines;

    if (!json_equal(message, json_object_get(feed->last, "message")))
        channel_send(channel, "findings", json_copy(message));
    if (json_is_true(json_object_get(answer, "is_waiting")) ||
        !json_equal(json_object_get(answer, "since"), json_object_get(feed->last, "since")))
        inspection_hurry(&feed->timer);
    json_decref(feed->last);
    feed->last = answer;
    if (feed->trace.child || feed->rule_check.child)
        return;
    json_object_clear(feed->traced);
    json_object_foreach (untraced, key, lines) {
        if (!json_object_get(feed->sources, key))
            json_object_set(feed->traced, key, lines);
    }
    if (json_object_size(feed->traced) > 0)
        background_start(&feed->trace, trace, feed);
    else
        start_rule_check(feed);
}

/* It changes with the chip's RAM and registers, with the inputs, and with each violation. */
static uint64_t activity_of(const struct finding_feed *feed)
{
    const struct session *session = feed->result->session;
    uint64_t activity = session->state->revision + feed->script->move_count;
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(session->checker, i)); i++)
        activity += finding->count;
    return activity;
}

void finding_feed_send(struct finding_feed *feed, lcd_ps now, struct channel *channel)
{
    const uint64_t data_writes = feed->result->session->state->data_writes;
    const uint64_t activity = activity_of(feed);
    json_t *answer;

    feed->now = now;
    if (background_has_ended(&feed->trace, &answer))
        take_trace(feed, answer);
    if (background_has_ended(&feed->rule_check, &answer))
        take_rule_check(feed, answer);
    if (background_has_ended(&feed->inspection, &answer) && answer)
        take_inspection(feed, answer, channel);
    /* The hint is of a blank glass, so it must go as soon as something is written. */
    feed->has_news |= feed->inspected_writes == 0 && data_writes > 0;
    if (feed->inspection.child ||
        (!feed->has_news && (now == feed->inspected_until ||
                             !inspection_is_due(&feed->timer, wall_seconds(), activity))))
        return;
    feed->has_news = false;
    feed->inspected_until = now;
    feed->inspected_writes = data_writes;
    inspection_begins(&feed->timer, wall_seconds(), activity);
    background_start(&feed->inspection, inspect, feed);
}

void finding_feed_stop(struct finding_feed *feed)
{
    background_stop(&feed->inspection);
    background_stop(&feed->trace);
    background_stop(&feed->rule_check);
}
