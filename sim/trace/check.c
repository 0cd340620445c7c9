#include "trace/check.h"

#include "base/progress.h"
#include "base/refuse.h"
#include "base/units.h"
#include "judge/session.h"
#include "trace/gap.h"
#include "trace/mid_stream.h"
#include "trace/own.h"
#include "trace/trace.h"

enum { MID_STREAM_STEPS = 4096 };

typedef struct {
    const job *asked;
    trace *file;
    own_wiring wired;
    guesses guessed;
    pin_feed feed;

    /* The session opens once the first steps have shown the tied levels and the module's state. */
    LIST(trace_step) held;
    session *on;

    trace_step last; /* in a gap, its time is the gap's start; -1 before the first */
    bool in_gap;
    uint64_t gaps;
    lcd_ps first_gap;
} check;

static lcd_config config_of(const check *it)
{
    const job *asked = it->asked;
    const uint32_t levels = it->held.count ? it->held.at[0].pins.level : 0;
    lcd_config config = asked->config;
    wiring wires = it->wired.wires;

    for (int pin = 0; pin < LCD_PIN_COUNT; pin++)
        if (it->wired.tied & LCD_BIT(pin))
            wires.pins[pin] = (pin_wire){.use = PIN_TIED, .level = levels >> pin & 1};
    wiring_describe(&wires, &config);
    config.recorded = !it->wired.knows_driver;
    config.sample_period =
        asked->sample_hz ? sample_period_of(asked->sample_hz) : it->file->sample_period;
    config.clock_hz = asked->clocks.count ? asked->clocks.at[0].hz : 0;
    if (config.mid_stream)
        config.start = mid_stream_start(&config, it->held.at, it->held.count);
    return config;
}

static void open_session(check *it)
{
    const lcd_config config = config_of(it);

    it->on = session_open(it->asked, &config, path_in(it->file->scratch, "check"));
    EACH (step, it->held)
        session_step(it->on, step->now, step->pins);
}

static void judge_step(check *it, lcd_ps now, lcd_pins pins)
{
    it->last = (trace_step){now, pins};
    our_progress->now = now;
    if (it->on) {
        session_step(it->on, now, pins);
        return;
    }
    PUSH(it->held, it->last);
    if (!it->asked->config.mid_stream || it->held.count == MID_STREAM_STEPS)
        open_session(it);
}

static void take_step(void *context, lcd_ps now, lcd_pins pins)
{
    check *it = context;

    if (it->in_gap && it->last.now >= 0) {
        trace_step between[GAP_STEPS];
        const size_t count = bridge_gap(it->last, (trace_step){now, pins}, between);

        for (size_t i = 0; i < count; i++)
            judge_step(it, between[i].now, between[i].pins);
    }
    it->in_gap = false;
    judge_step(it, now, pins);
}

static void start_gap(void *context, lcd_ps from)
{
    check *it = context;

    if (it->gaps++ == 0)
        it->first_gap = from;
    if (it->last.now >= 0)
        it->last.now = from;
    it->in_gap = true;
}

static void describe(const check *it)
{
    const lcd_config *config = &it->on->config;
    result *judged = &it->on->judged;

    judged->subject = name_of(it->file->in->name);
    judged->engine = it->file->format->name;
    if (config->sample_period)
        judged->drive = format("a sample every %s", time_text(config->sample_period));
    judged->guessed = it->guessed;
    EACH (remark, it->file->remarks)
        PUSH(judged->remarks, *remark);
    if (config->recorded)
        PUSH(judged->not_checked, "contention");
    if (it->gaps == 0)
        return;

    const char *gaps = format("%ju gap%s left by $dumpoff, from %s", (uintmax_t)it->gaps,
                              plural(it->gaps), time_text(it->first_gap));

    PUSH(judged->not_checked, gaps);
    PUSH(judged->remarks, format("the model has missed any transfer in the %s", gaps));
}

static void finish(check *it)
{
    const pin_feed *feed = &it->feed;

    if (!it->on)
        open_session(it);
    session_finish(it->on, feed->now, feed->cut ? "cut off" : "end of trace");
    if (feed->cut)
        lcd_add_finding(it->on->checker, "trace.truncated", feed->now,
                        format("%s %s; it was judged up to %s", name_of(it->file->in->name),
                               feed->cut, time_text(feed->now)),
                        NULL, NULL);
}

int check_job(const job *asked, const char *scratch)
{
    check it = {.asked = asked, .last.now = -1};

    progress_begin("reading the trace", false);
    it.file = trace_open(source_open(asked->trace.place, asked->trace.text, scratch),
                         asked->sample_hz, scratch);
    if (it.file->is_ours && asked->pins.count == 0)
        it.wired = wire_own_trace(&asked->config, it.file->signals);
    else
        it.wired.wires = wire_up(asked, it.file->signals, it.file->in->name, &it.guessed);
    it.feed = feed_open(&it.wired.wires, take_step, &it);
    it.feed.skip = start_gap;
    trace_read(it.file, &it.feed);
    finish(&it);
    describe(&it);
    return session_publish(it.on);
}
