#include "constrain/pin_record.h"

#include "base/files.h"
#include "base/progress.h"
#include "base/refuse.h"

struct pin_recorder {
    FILE *file; /* or NULL */
    bool has_started;
    lcd_pins last;
    lcd_pin_set open_drain;
    struct pin_summary summary;
};

static void record_change(struct pin_recorder *recorder, lcd_sample sample)
{
    struct pin_summary *summary = &recorder->summary;
    const lcd_pins pins = sample.pins;
    const lcd_pin_set moved = recorder->has_started ? changed_pins(recorder->last, pins) : 0;

    if (recorder->has_started && !moved)
        return;
    summary->moved |= moved;
    summary->released |= moved & ~pins.driven;
    summary->hash = mixed(mixed(summary->hash, (uint64_t)sample.now), pins.level);
    summary->hash = mixed(mixed(summary->hash, pins.driven), pins.unknown);
    recorder->has_started = true;
    recorder->last = pins;
    if (recorder->file)
        fwrite(&sample, sizeof sample, 1, recorder->file);
}

/* While the module holds an open-drain line low, the design seems to have let go of it. That is no
 * edge of the design's, so the record keeps the state from before. */
static void record_steps(void *context, const struct pin_step *steps, size_t count)
{
    struct pin_recorder *recorder = context;

    for (const struct pin_step *step = steps; step < steps + count; step++) {
        const lcd_pin_set pulled = step->module.driven & recorder->open_drain;
        const lcd_pins pins = with_pins_from(step->master, recorder->last, pulled);

        record_change(recorder, (lcd_sample){step->time, pins});
    }
}

static struct pin_summary follow_trial(struct trial trial, FILE *file)
{
    struct pin_recorder recorder = {.file = file,
                                    .open_drain = trial.plan->harness.open_drain_probes};

    trial.listener = &(struct listener){.context = &recorder, .record_steps = record_steps};

    struct trial_result *result = trial_run(trial);

    if (result->session->result.is_cut_short)
        refuse("%s", timeout_text(trial.plan->job->timeout, "measuring the slack", 0));
    recorder.summary.error_count = result_count(&result->session->result, LCD_ERROR);
    trial_discard(result);
    return recorder.summary;
}

struct pin_summary summarise_pins(struct trial trial)
{
    return follow_trial(trial, NULL);
}

static void close_record(void *file)
{
    fclose(file);
}

struct pin_record record_pins(const struct trial_result *reported)
{
    const struct plan *plan = reported->trial.plan;
    struct pin_record record = {.path = path_in(plan->scratch, "pins.record"),
                                .config = reported->session->config,
                                .end = reported->session->result.end,
                                .timeout = plan->job->timeout,
                                .trial = reported->trial};

    record.trial.end = record.end;
    record.file = fopen(record.path, "w+be");
    if (!record.file)
        refuse_unwritable(record.path);
    pool_defer(close_record, record.file);
    record.summary = follow_trial(record.trial, record.file);
    if (fflush(record.file) != 0 || ferror(record.file))
        refuse_unwritable(record.path);
    return record;
}
