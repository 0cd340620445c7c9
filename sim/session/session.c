#include "session/session.h"

#include "base/process.h"
#include "base/progress.h"
#include "base/text.h"
#include "job/lookup.h"
#include "report/html/screen_history.h"

#define NOTIFY(session, event, ...)       \
    EACH (listener, (session)->listeners) \
        if (listener->event)              \
    listener->event(listener->context, __VA_ARGS__)

/* For an event that comes by the million, and has a list of only those that listen to it. */
#define NOTIFY_OFTEN(list, event, ...)                       \
    for (size_t i = 0, count = (list).count; i < count; i++) \
    (list).at[i].event((list).at[i].context, __VA_ARGS__)

/* Enough to take in a start-up, in which the chip is met both ready and busy. */
enum { POLLS_FOLLOWED = 6 };

static void follow_polls(struct polls *polls, const lcd_transfer *transfer)
{
    const bool is_status = transfer->access == LCD_READ_STATUS;

    if (polls->ended == POLLS_FOLLOWED)
        return;
    if (is_status && !polls->first_read)
        polls->first_read = transfer->end;
    if (!is_status && polls->is_open) {
        polls->ended++;
        polls->lost += transfer->lost;
        polls->last_end = transfer->end;
    }
    polls->is_open = is_status;
}

static void pass_on_steps(struct session *session)
{
    const size_t start = session->batch_start;

    session->batch_start = session->batch_end;
    if (start < session->batch_end)
        NOTIFY(session, record_steps, session->batch + start, session->batch_end - start);
}

static void on_transfer(void *context, const lcd_transfer *transfer)
{
    struct session *session = context;

    if (transfer->access == LCD_WRITE_DATA && !session->first_data)
        session->first_data = transfer->end;
    follow_polls(&session->polls, transfer);
    NOTIFY_OFTEN(session->transfer_listeners, transfer, transfer);
    our_progress->transfers = session->state->transfers;
}

static void on_ram(void *context, size_t address, uint8_t byte)
{
    const struct session *session = context;

    (void)byte;
    if (session->has_ram_listener) {
        NOTIFY(session, ram_written, address);
    }
}

static void on_stored(void *context, size_t index)
{
    const struct session *session = context;

    if (session->has_ram_listener) {
        NOTIFY(session, stored, index);
    }
}

__attribute__((noinline)) static void tell_of_finding(struct session *session,
                                                      const lcd_finding *finding)
{
    if (finding->count == 1) {
        pass_on_steps(session);
        NOTIFY(session, new_finding, finding);
    }
    NOTIFY(session, finding, finding);
}

/* A design may break several limits at every step, so this does as little as it can. */
static void on_finding(void *context, const lcd_finding *finding)
{
    struct session *session = context;

    if (finding->count == 1 || session->has_violation_listener)
        tell_of_finding(session, finding);
}

struct session *session_open(const struct job *job, const lcd_config *config)
{
    struct session *session = NEW(struct session);

    session->config = *config;
    session->config.observer = (lcd_observer){session, on_transfer, on_ram, on_finding, on_stored};
    session->checker = checker_in_pool(&session->config);
    session->state = lcd_state_of(session->checker);
    session->may_answer = bus_of(config)->kind != LCD_VIDEO;
    session->revision_seen = session->state->revision;
    session->stands_at = LCD_NEVER;
    session->result = (struct result){
        .job = job,
        .config = &session->config,
        .checker = session->checker,
        .not_checked =
            ARGUMENTS("rise and fall times", "glitches within one instant", "contrast and supply")};
    return session;
}

void session_listen(struct session *session, struct listener listener)
{
    PUSH(session->listeners, listener);
    if (listener.transfer)
        PUSH(session->transfer_listeners, listener);
    if (listener.glass_changed)
        PUSH(session->glass_listeners, listener);
    session->has_step_listener |= listener.judge_step || listener.record_step;
    session->has_ram_listener |= listener.ram_written || listener.stored;
    session->has_violation_listener |= listener.finding != NULL;
}

void session_tell_of_step(struct session *session, const struct pin_step *step)
{
    if (session->has_step_listener) {
        NOTIFY(session, judge_step, step->time);
    }
    if (session->state->revision != session->revision_seen) {
        session->revision_seen = session->state->revision;
        session->stands_at = step->time + STANDING_TIME;
        NOTIFY_OFTEN(session->glass_listeners, glass_changed, step->time);
    }
    if (session->has_step_listener) {
        NOTIFY(session, record_step, step->time, step->master, step->module);
    }
    if (++session->batch_end == STEPS_PER_BATCH) {
        pass_on_steps(session);
        session->batch_start = session->batch_end = 0;
    }
}

void session_tell_of_standing(struct session *session)
{
    session->stands_at = LCD_NEVER;
    EACH (listener, session->listeners)
        if (listener->glass_stood)
            listener->glass_stood(listener->context);
}

/* Takes as many as the batch has room for, short of the step that fills it. Returns how many. */
static size_t take_run(struct session *session, const lcd_sample *steps, size_t count)
{
    const size_t room = STEPS_PER_BATCH - 1 - session->batch_end;
    lcd_step_run run = {
        .next = steps, .end = steps + (count < room ? count : room), .taken = &session->batch_end};

    /* The listeners may ask for the earlier steps in the middle of the run. */
    for (size_t i = 0; steps + i < run.end; i++) {
        struct pin_step *step = &session->batch[session->batch_end + i];

        step->time = steps[i].now;
        step->master = steps[i].pins;
        step->module = (lcd_pins){0};
    }
    while (run.next < run.end) {
        /* Another core may have written the steps, so the next run's are fetched during this one.
         */
        if (steps + count - run.next > STEPS_PER_BATCH + 2) {
            __builtin_prefetch(run.next + STEPS_PER_BATCH);
            __builtin_prefetch(run.next + STEPS_PER_BATCH + 2);
        }
        run.latest = session->stands_at - 1;
        if (!lcd_take_steps(session->checker, &run)) {
            if (run.next < run.end) {
                session_take_step(session, run.next->now, run.next->pins);
                run.next++;
            }
            continue;
        }
        session->batch[session->batch_end].module = run.module;
        session_tell_of_step(session, &session->batch[session->batch_end]);
        run.next++;
    }
    return (size_t)(run.next - steps);
}

void session_take_steps(struct session *session, const lcd_sample *steps, size_t count)
{
    const bool has_quick_way =
        !session->has_step_listener && bus_of(&session->config)->kind == LCD_PARALLEL;

    for (const lcd_sample *const end = steps + count; steps < end; steps++) {
        if (has_quick_way)
            steps += take_run(session, steps, (size_t)(end - steps) - 1);
        session_take_step(session, steps->now, steps->pins);
    }
}

lcd_pins session_step(struct session *session, lcd_ps now, lcd_pins master)
{
    return session_take_step(session, now, master)->module;
}

void session_finish(struct session *session, lcd_ps end, const char *stop_reason)
{
    progress_begin("writing the report", false);
    pass_on_steps(session);
    NOTIFY(session, before_finish, session);
    lcd_finish(session->checker, end);
    NOTIFY(session, finish, end);
    session->result.end = end;
    session->result.stop_reason = stop_reason;
}

void session_cut_short(struct session *session, lcd_ps end)
{
    progress_begin("writing the report", false);
    pass_on_steps(session);
    NOTIFY(session, cut_short, end);
    session->result.end = end;
    session->result.stop_reason = "timeout";
    session->result.is_cut_short = true;
}

const lcd_finding *session_finding(const struct session *session, const char *rule)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(session->checker, i)); i++)
        if (same(finding->rule->id, rule))
            return finding;
    return NULL;
}

bool shows_data(const struct session *session)
{
    return session->state->data_writes > 0 && lcd_glass_has_changed(session->checker);
}
