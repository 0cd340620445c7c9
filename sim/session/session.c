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
    pass_on_steps(session);
    NOTIFY(session, transfer, transfer);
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
    session->has_step_listener |= listener.judge_step || listener.record_step;
    session->has_ram_listener |= listener.ram_written || listener.stored;
    session->has_violation_listener |= listener.finding != NULL;
}

void session_tell_of_step(struct session *session, const struct pin_step *step)
{
    NOTIFY(session, judge_step, step->time);
    if (session->state->revision != session->revision_seen) {
        session->revision_seen = session->state->revision;
        session->stands_at = step->time + STANDING_TIME;
        NOTIFY(session, glass_changed, step->time);
    }
    NOTIFY(session, record_step, step->time, step->master, step->module);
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
