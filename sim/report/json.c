#include "report/json.h"

#include <float.h>

#include "base/files.h"
#include "base/json_values.h"
#include "base/pins.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "image/screen.h"
#include "report/coverage.h"
#include "report/wording.h"

enum { SCHEMA = 1 };

static void put(json_t *object, const char *key, json_t *value)
{
    if (json_object_set_new_nocheck(object, key, value) != 0)
        refuse("out of memory");
}

static json_t *text_or_null(const char *text)
{
    return text && *text ? json_string(printable(text)) : json_null();
}

static json_t *number(uint64_t count)
{
    return json_integer((json_int_t)count);
}

static json_t *nanoseconds(lcd_ps time)
{
    return time % LCD_NS ? json_real((double)time / LCD_NS) : json_integer(time / LCD_NS);
}

json_t *json_member(json_t *object, const char *key)
{
    if (!json_object_get(object, key))
        put(object, key, json_object());
    return json_object_get(object, key);
}

void json_count_up(json_t *object, const char *key, json_int_t amount)
{
    put(object, key,
        number((uint64_t)json_integer_value(json_object_get(object, key)) + (uint64_t)amount));
}

static json_t *timing_json(const lcd_timing *timing)
{
    json_t *row = json_object();

    put(row, "limit_ns", nanoseconds(timing->limit));
    put(row, "worst_ns", timing->measured ? nanoseconds(timing->worst) : json_null());
    put(row, "slack_ns", timing->measured ? nanoseconds(lcd_slack(timing)) : json_null());
    put(row, "worst_at_ns", timing->measured ? nanoseconds(timing->worst_at) : json_null());
    put(row, "measured", number(timing->measured));
    put(row, "violations", number(timing->violations));
    put(row, "inconclusive", number(timing->inconclusive));
    put(row, "kind", json_string(timing->is_maximum ? "maximum" : "minimum"));
    put(row, "meaning", text_or_null(timing->meaning));
    put(row, "source", text_or_null(timing->source));
    return row;
}

static json_t *timing_table(const lcd_checker *checker)
{
    const lcd_timing *timing;
    json_t *table = json_object();

    for (size_t i = 0; (timing = lcd_timing_at(checker, i)); i++)
        put(table, timing->symbol, timing_json(timing));
    return table;
}

static json_t *port_names(const lcd_config *config, lcd_pin_set pins)
{
    strings names = {0};

    EACH_PORT (port, config)
        if (pins & port->pins)
            PUSH(names, port->name);
    return json_texts(names);
}

static json_t *interval_json(const lcd_config *config, const lcd_finding *finding)
{
    json_t *interval = json_object();

    put(interval, "from_ns", nanoseconds(finding->from));
    put(interval, "to_ns", nanoseconds(finding->to));
    put(interval, "limit_ns", nanoseconds(finding->limit));
    put(interval, "from_pins", port_names(config, finding->from_pins));
    put(interval, "to_pins", port_names(config, finding->to_pins));
    return interval;
}

static json_t *source_json(source_lines lines)
{
    json_t *array = json_array();

    EACH (line, lines) {
        json_t *object = json_object();

        put(object, "signal", json_string(printable(line->signal)));
        put(object, "file", json_string(printable(line->file)));
        put(object, "line", json_integer(line->line));
        json_array_append_new(array, object);
    }
    return array;
}

static json_t *follows_json(const lcd_finding *finding)
{
    json_t *object = json_object();

    put(object, "rule", json_string(finding->follows->id));
    put(object, "certain", json_boolean(finding->certainty == LCD_FOLLOWS));
    return object;
}

static json_t *findings_json(const struct result *result)
{
    const lcd_finding *finding;
    json_t *array = json_array();

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++) {
        json_t *object = json_object();

        put(object, "rule", json_string(finding->rule->id));
        put(object, "severity", json_string(lcd_severity_name(finding->severity)));
        put(object, "fails", json_boolean(result_fails_on(result, finding)));
        put(object, "count", number(finding->count));
        put(object, "first_ns", nanoseconds(finding->first));
        put(object, "last_ns", nanoseconds(finding->last));
        put(object, "message", json_string(finding_message(result, finding)));
        put(object, "during", text_or_null(finding->during));
        put(object, "fix", text_or_null(finding_fix(result, finding)));
        put(object, "follows", finding->follows ? follows_json(finding) : json_null());
        put(object, "interval",
            finding->has_interval ? interval_json(result->config, finding) : json_null());
        put(object, "source", source_json(result_sources(result, finding)));
        json_array_append_new(array, object);
    }
    return array;
}

static json_t *counts_json(const struct result *result)
{
    json_t *counts = json_object();

    for (lcd_severity severity = LCD_ERROR; severity <= LCD_WAIVED; severity++)
        put(counts, lcd_severity_name(severity), number(result_count(result, severity)));
    return counts;
}

static json_t *guesses_json(guess_list guesses)
{
    json_t *array = json_array();

    EACH (guess, guesses) {
        json_t *object = json_object();

        put(object, "what", text_or_null(guess->what));
        put(object, "text", text_or_null(guess_with_reason(guess)));
        put(object, "flags", json_texts(guess->flags));
        json_array_append_new(array, object);
    }
    return array;
}

static json_t *checks_json(check_list checks)
{
    json_t *array = json_array();

    EACH (check, checks) {
        json_t *object = json_object();
        strings rules = {0};

        EACH (fault, check->faults)
            PUSH(rules, fault->rule);
        put(object, "name", json_string(printable(check->name)));
        put(object, "verdict", json_string(check_verdict_name(check->verdict)));
        put(object, "at_ns",
            check->verdict == CHECK_SKIPPED ? json_null() : nanoseconds(check->at));
        put(object, "location", json_string(printable(check->location)));
        put(object, "runs", number(check->runs));
        put(object, "failures", number(check->failures));
        put(object, "rules", json_texts(rules));
        put(object, "message", text_or_null(joined(check_fault_lines(check), "\n")));
        json_array_append_new(array, object);
    }
    return array;
}

static json_t *cursor_json(const lcd_checker *checker)
{
    lcd_cursor cursor;

    if (!lcd_cursor_of(checker, &cursor))
        return json_null();
    return json_pack("{s:i, s:i, s:b, s:b}", "row", cursor.row, "column", cursor.column,
                     "underline", cursor.has_underline, "blink", cursor.blinks);
}

/* Those that were written, with null for a row that was not. */
static json_t *glyphs_json(const lcd_checker *checker)
{
    json_t *glyphs = json_object();
    lcd_glyph glyph;

    for (int index = 0; lcd_glyph_of(checker, index, &glyph); index++) {
        if (!glyph.written_rows)
            continue;

        json_t *rows = json_array();

        for (int row = 0; row < glyph.height; row++)
            json_array_append_new(rows, glyph.written_rows >> row & 1 ? number(glyph.rows[row])
                                                                      : json_null());
        put(glyphs, format("%d", index), rows);
    }
    return glyphs;
}

static json_t *screen_json(const lcd_module *module, const lcd_checker *checker)
{
    json_t *screen = json_object();

    put(screen, "width", json_integer(module->width));
    put(screen, "height", json_integer(module->height));
    put(screen, "text", module->rows ? json_texts(readable_rows(module, checker)) : json_null());
    put(screen, "cursor", cursor_json(checker));
    put(screen, "glyphs", glyphs_json(checker));
    return screen;
}

static void put_proof(json_t *root, const struct result *result)
{
    json_t *proof = json_object();

    EACH (answer, result->proof.answers) {
        json_t *object = json_object();

        put(object, "answer", json_string(answer->answer));
        put(object, "reason", text_or_null(answer->reason));
        put(object, "limit_ns", nanoseconds(answer->limit));
        put(object, "clocks", json_integer(answer->clocks));
        put(proof, answer->symbol, object);
    }
    put(root, "proof", proof);
    put(root, "verdict", json_string(result->proof.verdict));
}

static json_t *glitch_json(const struct reported_glitch *glitch)
{
    json_t *object = json_object(), *racers = json_array();

    for (size_t i = 0; i < COUNT_OF(glitch->racers); i++) {
        const struct source_line *racer = &glitch->racers[i];

        json_array_append_new(racers,
                              json_pack("{s:o, s:o, s:o}", "signal", text_or_null(racer->signal),
                                        "file", text_or_null(racer->file), "line",
                                        racer->file ? json_integer(racer->line) : json_null()));
    }
    put(object, "pin", text_or_null(glitch->pin));
    put(object, "racers", racers);
    put(object, "reaches_module", json_boolean(glitch->reaches_module));
    put(object, "count", number(glitch->count));
    put(object, "first_ns", nanoseconds(glitch->first_at));
    put(object, "narrowest_ns", nanoseconds(glitch->narrowest));
    put(object, "widest_ns", nanoseconds(glitch->widest));
    return object;
}

static json_t *routed_json(const struct routed_comparison *comparison)
{
    json_t *routed = json_object(), *glitches = json_array(), *differences = json_array();

    EACH (glitch, comparison->glitches)
        json_array_append_new(glitches, glitch_json(glitch));
    EACH (difference, comparison->transfers.listed)
        json_array_append_new(differences,
                              json_pack("{s:o, s:o, s:o}", "at_ns", nanoseconds(difference->at),
                                        "rtl", text_or_null(difference->rtl), "routed",
                                        text_or_null(difference->routed)));
    put(routed, "rtl_timing", timing_table(comparison->rtl));
    put(routed, "glitches", glitches);
    put(routed, "transfers_alike", number(comparison->transfers.alike));
    put(routed, "transfers_different", number(comparison->transfers.different));
    put(routed, "transfers_unmatched", number(comparison->transfers.unmatched));
    put(routed, "differences", differences);
    return routed;
}

static json_t *result_json(const struct result *result)
{
    const lcd_module *module = result->config->module;
    json_t *root = json_object();

    put(root, "schema", json_integer(SCHEMA));
    put(root, "version", json_string(LCD_VERSION));
    put(root, "verdict", json_string(result_passed(result) ? "pass" : "fail"));
    put(root, "strict", json_boolean(result->job->strict));
    put(root, "module", json_string(module->name));
    put(root, "bus", json_string(bus_of(result->config)->name));
    put(root, "design", text_or_null(result->design_name));
    put(root, "bench", text_or_null(result->job->bench));
    put(root, "engine", text_or_null(result->engine));
    put(root, "drive", text_or_null(result->clock_text));
    put(root, "end_ns", nanoseconds(result->end));
    put(root, "stop_reason", text_or_null(result->stop_reason));
    put(root, "cut_short", json_boolean(result->is_cut_short));
    put(root, "transfers", number(lcd_state_of(result->checker)->transfers));
    put(root, "counts", counts_json(result));
    put(root, "findings", findings_json(result));
    put(root, "checks", checks_json(result->proof.verdict ? (check_list){0} : result->checks));
    put(root, "timing", timing_table(result->checker));
    put(root, "coverage", coverage_json(module, result->checker));
    put(root, "guesses", guesses_json(result->guesses));
    put(root, "remarks", json_texts(result_remarks(result)));
    put(root, "not_checked", json_texts(result->not_checked));
    put(root, "screen", screen_json(module, result->checker));
    if (result->routed)
        put(root, "routed", routed_json(result->routed));
    if (result->proof.verdict)
        put_proof(root, result);
    return root;
}

const char *json_text(json_t *root, lcd_ps latest)
{
    /* 15 digits hold every picosecond of 1000 s, and never turn 37.037 into 37.036999. */
    const size_t digits = latest < 1000 * LCD_S ? DBL_DIG : DBL_DECIMAL_DIG;

    return format("%s\n", json_dumped(root, JSON_INDENT(2) | JSON_REAL_PRECISION(digits)));
}

void write_json(const struct result *result, const char *path)
{
    write_text(path, json_text(result_json(result), result->end));
}
