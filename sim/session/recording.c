#include "session/recording.h"

#include "report/html/history.h"
#include "report/recorder.h"
#include "session/frame_watch.h"

_Static_assert((int)STEPS_PER_BATCH <= MAX_PENDING_STEPS, "the edge log must span a batch");

static void waveform_on_transfer(void *recorder, const lcd_transfer *transfer)
{
    recorder_transfer(recorder, transfer);
}

static void waveform_on_finding(void *recorder, const lcd_finding *finding)
{
    recorder_finding(recorder, finding);
}

static void waveform_on_step(void *recorder, lcd_ps now, lcd_pins master, lcd_pins module)
{
    recorder_step(recorder, now, master, module);
}

static void waveform_on_publish(void *recorder, struct result *result)
{
    recorder_close(recorder, result->end);

    const char *remark = recorder_remark(recorder);

    if (remark)
        PUSH(result->remarks, remark);
}

void listen_for_waveform(struct session *session)
{
    struct recorder *recorder =
        recorder_open(session->result.job, &session->config, session->checker, session->folder);
    const bool has_waves = session->result.job->waves != WAVES_NONE;

    session_listen(session, (struct listener){.context = recorder,
                                              .transfer = waveform_on_transfer,
                                              .finding = has_waves ? waveform_on_finding : NULL,
                                              .new_finding = has_waves ? NULL : waveform_on_finding,
                                              .record_step = has_waves ? waveform_on_step : NULL,
                                              .publish = waveform_on_publish});
}

static void history_on_transfer(void *context, const lcd_transfer *transfer)
{
    const struct session *session = context;
    size_t pending_steps;

    session_pending_steps(session, &pending_steps);
    edge_log_transfer(session->history->edges, transfer, pending_steps);
    transfer_log_add(session->history->transfers, transfer);
}

static void history_on_finding(void *context, const lcd_finding *finding)
{
    const struct session *session = context;

    history_finding(session->history, finding);
}

static void history_on_glass(void *context, lcd_ps now)
{
    const struct session *session = context;

    frame_history_change(&session->history->frames, now);
}

static void history_on_standing(void *context)
{
    const struct session *session = context;

    frame_history_stand(&session->history->frames);
}

static void screens_on_glass(void *context, lcd_ps now)
{
    const struct session *session = context;

    screen_history_change(session->history->screens, session->frame_watch->frame, now);
}

static void listen_for_screens(struct session *session)
{
    listen_for_frames(session);
    session->history->screens = screen_history_open(session->frame_watch->frame);
    session_listen(session,
                   (struct listener){.context = session, .glass_changed = screens_on_glass});
}

static void history_on_steps(void *context, const struct pin_step *steps, size_t count)
{
    const struct session *session = context;

    edge_log_steps(session->history->edges, steps, count);
}

static void history_on_publish(void *context, struct result *result)
{
    const struct session *session = context;

    edge_log_close(session->history->edges, result->end);
}

void listen_for_history(struct session *session)
{
    const bool is_colour = session->config.module->is_colour;

    session->history = history_open(&session->config, session->checker);
    session->result.history = session->history;
    session_listen(session, (struct listener){.context = session,
                                              .transfer = history_on_transfer,
                                              .new_finding = history_on_finding,
                                              .glass_changed = is_colour ? NULL : history_on_glass,
                                              .glass_stood = is_colour ? NULL : history_on_standing,
                                              .record_steps = history_on_steps,
                                              .publish = history_on_publish});
    if (is_colour)
        listen_for_screens(session);
}
