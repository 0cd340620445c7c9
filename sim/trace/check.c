#include "trace/check.h"

#include <sys/stat.h>

#include "base/progress.h"
#include "base/refuse.h"
#include "base/units.h"
#include "infer/connector.h"
#include "infer/module_hint.h"
#include "session/reporting.h"
#include "trace/gap.h"
#include "trace/own.h"
#include "trace/recorded_steps.h"
#include "trace/samples.h"
#include "trace/trace.h"

enum { MID_STREAM_STEPS = 4096 };

struct trace_check {
    const struct job *job;
    struct trace *file;
    struct own_wiring wired;
    guess_list guesses;
    struct pin_feed feed;

    /* The session opens once the first steps have shown the tied levels and the module's state. */
    LIST(lcd_sample) held;
    struct session *session;
    struct recorded_steps *steps; /* NULL if the bench has no checks */

    lcd_sample last; /* in a gap, its time is the gap's start; -1 before the first */
    bool in_gap;
    uint64_t gaps;
    lcd_ps first_gap;
};

static lcd_config config_of(const struct trace_check *check)
{
    const struct job *job = check->job;
    const lcd_pin_set levels = check->held.count ? check->held.at[0].pins.level : 0;
    lcd_config config = job->config;
    struct wiring wiring = check->wired.wiring;

    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (check->wired.tied & LCD_BIT(pin))
            wiring.pins[pin] = (struct pin_wire){.use = PIN_TIED, .level = levels >> pin & 1};
    wiring_describe(&wiring, &config);
    config.recorded = !check->wired.knows_driver;
    config.sample_period =
        job->sample_hz ? sample_period_of(job->sample_hz) : check->file->sample_period;
    config.clock_hz = job->clocks.count ? job->clocks.at[0].hz : 0;
    if (config.mid_stream)
        config.start = lcd_guess_start(
            &config, &(lcd_traffic){.samples = check->held.at, .count = check->held.count});
    return config;
}

static void step_session(const struct trace_check *check, lcd_ps now, lcd_pins pins)
{
    if (check->steps)
        recorded_steps_take(check->steps, now, pins);
    else
        session_step(check->session, now, pins);
}

static void open_session(struct trace_check *check)
{
    const lcd_config config = config_of(check);

    check->session =
        session_open_reported(check->job, &config, path_in(check->file->scratch, "check"));
    check->steps = recorded_steps_open(check->session);
    EACH (step, check->held)
        step_session(check, step->now, step->pins);
}

static void judge_step(struct trace_check *check, lcd_ps now, lcd_pins pins)
{
    check->last = (lcd_sample){now, pins};
    our_progress->now = now;
    if (check->session) {
        step_session(check, now, pins);
        return;
    }
    PUSH(check->held, check->last);
    if (!check->job->config.mid_stream || check->held.count == MID_STREAM_STEPS)
        open_session(check);
}

static void take_step(struct trace_check *check, lcd_ps now, lcd_pins pins)
{
    if (check->in_gap && check->last.now >= 0) {
        lcd_sample between[GAP_STEPS];
        const size_t count =
            bridge_gap(&check->job->config, check->last, (lcd_sample){now, pins}, between);

        for (size_t i = 0; i < count; i++)
            judge_step(check, between[i].now, between[i].pins);
    }
    check->in_gap = false;
    judge_step(check, now, pins);
}

static void start_gap(struct trace_check *check, lcd_ps from)
{
    /* The chip would seem to have missed what is only missing from the file. */
    if (check->file->is_ours)
        refuse("%s leaves out a part of its run, from %s on, so it cannot be judged\n"
               "  run the design again with " NO_FOLD_FLAG,
               check->file->source->name, time_text(from));
    if (check->gaps++ == 0)
        check->first_gap = from;
    if (check->last.now >= 0)
        check->last.now = from;
    check->in_gap = true;
}

static void take_batch(void *context, const struct step_batch *batch)
{
    struct trace_check *check = context;
    const lcd_sample *step = batch->steps, *const end = step + batch->count;

    for (; step < end && (!check->session || check->in_gap || check->steps); step++)
        take_step(check, step->now, step->pins);
    /* The rest need nothing but the session. */
    if (step < end) {
        session_take_steps(check->session, step, (size_t)(end - step));
        check->last = end[-1];
        our_progress->now = check->last.now;
    }
    if (batch->gap_from != LCD_NEVER)
        start_gap(check, batch->gap_from);
}

static void describe(const struct trace_check *check)
{
    const lcd_config *config = &check->session->config;
    struct result *result = &check->session->result;
    const char *analyser = check->file->on_chip_analyser;

    result->design_name = name_of(check->file->source->name);
    result->engine = check->file->format->name;
    if (config->sample_period)
        result->clock_text = format("a sample every %s", time_text(config->sample_period));
    result->guesses = check->guesses;
    EACH (remark, check->file->remarks)
        PUSH(result->remarks, *remark);
    if (analyser && !config->mid_stream && !config->powered_for)
        PUSH(result->remarks, format("the first sample is taken as power-on; if the display had "
                                     "started before %s was triggered, add --mid-stream",
                                     analyser));
    if (config->recorded)
        PUSH(result->not_checked, "contention");
    if (check->gaps == 0)
        return;

    const char *gaps =
        format("%ju gap%s left by %s, from %s", (uintmax_t)check->gaps, plural(check->gaps),
               analyser ? analyser : "$dumpoff", instant_text(check->first_gap));

    PUSH(result->not_checked, gaps);
    PUSH(result->remarks, format("the model has missed any transfer in the %s", gaps));
    if (check->feed.break_time)
        PUSH(result->remarks, format("the file does not say how long a gap is; each counts as %s, "
                                     "and no wait or strobe that reaches into one is judged",
                                     time_text(FEED_BREAK_LENGTH)));
}

static void finish(struct trace_check *check)
{
    const struct pin_feed *feed = &check->feed;

    if (!check->session)
        open_session(check);

    const char *unfinished = check->steps ? recorded_steps_finish(check->steps, feed->now) : NULL;

    session_finish(check->session, feed->now, feed->cut ? "cut off" : "end of trace");
    if (unfinished)
        lcd_add_finding(check->session->checker, "run.stimulus_unspent", feed->now,
                        format("when the recording ended, %s", unfinished), NULL,
                        "record for longer, or shorten the steps");
    if (feed->cut)
        lcd_add_finding(check->session->checker, "trace.truncated", feed->now,
                        format("%s %s; it was judged up to %s", name_of(check->file->source->name),
                               feed->cut, time_text(feed->now)),
                        NULL, NULL);
}

static void wire_by_names(void *context)
{
    struct trace_check *check = context;

    check->wired.wiring =
        wire_up(check->job, check->file->signals, check->file->source->name, &check->guesses);
}

/* A pin that is not found may be among the channels that the reader left out. */
static void find_pins(struct trace_check *check)
{
    const struct error *error = attempt(wire_by_names, check);

    if (error && error->kind == ERROR_UNKNOWN_PINS &&
        wire_to_connector(check->job, check->file->signals, check->file->source->name,
                          &check->wired.wiring, &check->guesses))
        return;
    if (error && check->file->left_out)
        refuse_as(error->kind, error->location, "%s\n  %s", error->message, check->file->left_out);
    if (error)
        refuse_with(error);
}

static struct trace *open_trace(const struct job *job, const char *scratch)
{
    progress_begin("reading the trace", false);
    return trace_open(source_open(job->trace.location, job->trace.text, scratch), job->sample_hz,
                      scratch);
}

nets trace_signals(const struct job *job, const char *scratch)
{
    return open_trace(job, scratch)->signals;
}

static struct trace_check read_whole(const struct job *job, const char *scratch)
{
    struct trace_check check = {.job = job, .file = open_trace(job, scratch), .last.now = -1};

    EACH (guess, job->project.guesses)
        PUSH(check.guesses, *guess);
    if (check.file->is_ours && job->pins.count == 0)
        check.wired = wire_own_trace(&job->config, check.file->signals);
    else
        find_pins(&check);
    check.feed = feed_open(&check.wired.wiring, take_batch, &check);
    trace_read(check.file, &check.feed);
    finish(&check);
    describe(&check);
    return check;
}

struct session *check_unpublished(const struct job *job, const char *scratch)
{
    static int passes;
    const char *folder = format("%s/pass%d", scratch, ++passes);

    make_folder(folder);
    return read_whole(job, folder).session;
}

bool is_pipe(const char *path)
{
    struct stat status;

    return same(path, "-") ||
           (stat(path, &status) == 0 && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode));
}

int check_job(const struct job *job, const char *scratch)
{
    const struct trace_check check = read_whole(job, scratch);

    if (!is_pipe(job->trace.text))
        look_for_wider_module(check.session, check.file->signals, &check.wired.wiring,
                              check_unpublished, scratch);
    return session_publish(check.session);
}
