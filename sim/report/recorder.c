#include "report/recorder.h"

#include "base/files.h"
#include "base/process.h"
#include "base/units.h"
#include "report/folding.h"
#include "report/layout.h"
#include "report/merge.h"
#include "report/report.h"
#include "report/transfer_file.h"
#include "report/vcd.h"

#define UNMERGED_NAME "unmerged.vcd"

/* A step takes 20 to 60 bytes of a VCD. The surroundings hold 256 bytes of a serial bus, or two
 * lines of a panel. */
enum { OPENING_STEPS = 250000, SURROUNDING_STEPS = 4095, FULL_STEPS = 750000 };

struct recorder {
    const struct job *job;
    const lcd_config *config;
    const lcd_checker *checker;
    const lcd_state *state;
    const char *folder;
    struct transfer_file *transfers;

    struct vcd_writer *waves; /* NULL for none */
    struct folding *folding;  /* of its steps; NULL if all are kept */
    struct vcd_step *step;    /* the next, as far as it is known; `only_step` if all are kept */
    struct vcd_step only_step;
    enum interest interest; /* of that step */
    uint64_t steps, steps_left_out;
    lcd_ps first_left_out;
};

static const char *dump_name(const struct recorder *recorder)
{
    return recorder->job->waves == WAVES_FST ? FST_NAME : VCD_NAME;
}

static struct sink *open_dump(const struct recorder *recorder)
{
    const char *path = path_in(recorder->folder, dump_name(recorder));

    if (recorder->job->waves == WAVES_FST)
        return sink_to_program(ARGUMENTS(need_program("vcd2fst", "gtkwave"), "-v", "-", "-f", path),
                               path);
    return sink_to_file(path);
}

static void keep_step(void *context, const void *step)
{
    const struct recorder *recorder = context;

    vcd_write_step(recorder->waves, step);
}

static void leave_out_step(void *context, const void *item)
{
    struct recorder *recorder = context;
    const struct vcd_step *step = item;

    if (recorder->steps_left_out++ == 0)
        recorder->first_left_out = step->time;
    vcd_leave_out_step(recorder->waves, step);
}

static void begin_step(struct recorder *recorder)
{
    recorder->step =
        recorder->folding ? folding_next_item(recorder->folding) : &recorder->only_step;
    recorder->step->has_transfer = false;
    recorder->step->finding = NULL;
    recorder->interest = INTEREST_NONE;
}

bool folds_records(const struct job *job, const lcd_config *config)
{
    return !job->no_fold &&
           (job->is_endless || config->module->is_colour || config->module->is_emissive);
}

/* Only `live` runs without end, and it forks to write its reports. The child of a fork has no
 * second thread, so it would wait for ever for one that writes behind. */
static transfer_writing writing_for(const struct job *job, bool folds)
{
    return folds ? WRITE_FOLDED : job->is_endless ? WRITE_AT_ONCE : WRITE_BEHIND;
}

struct recorder *recorder_open(const struct job *job, const lcd_config *config,
                               const lcd_checker *checker, const char *folder)
{
    struct recorder *recorder = NEW(struct recorder);
    const bool folds = folds_records(job, config);

    *recorder = (struct recorder){
        .job = job,
        .config = config,
        .checker = checker,
        .state = lcd_state_of(checker),
        .folder = folder,
        .transfers = transfer_file_open(path_in(folder, TRANSFERS_NAME), writing_for(job, folds))};
    if (job->waves == WAVES_NONE)
        return recorder;
    recorder->waves = vcd_open(job->trace_design ? sink_to_file(path_in(folder, UNMERGED_NAME))
                                                 : open_dump(recorder),
                               config);
    /* The design's signals would be no use without the pins beside them. */
    if (folds && !job->trace_design)
        recorder->folding =
            folding_open((struct folding_setup){.item_size = sizeof(struct vcd_step),
                                                .opening = OPENING_STEPS,
                                                .surroundings = SURROUNDING_STEPS,
                                                .full = FULL_STEPS,
                                                .context = recorder,
                                                .keep = keep_step,
                                                .leave_out = leave_out_step});
    begin_step(recorder);
    return recorder;
}

void recorder_transfer(struct recorder *recorder, const lcd_transfer *transfer)
{
    transfer_file_add(recorder->transfers, transfer);
    if (!recorder->waves)
        return;
    recorder->step->transfer = *transfer;
    recorder->step->has_transfer = true;
    if (!transfer->is_pixel && recorder->interest == INTEREST_NONE)
        recorder->interest = INTEREST_SOME;
}

void recorder_finding(struct recorder *recorder, const lcd_finding *finding)
{
    struct vcd_step *step = recorder->step;

    if (finding->count == 1) {
        transfer_file_mark(recorder->transfers);
        recorder->interest = INTEREST_ALWAYS;
    }
    /* If several findings come between two steps, the marker shows the first of the most severe. */
    if (!recorder->waves || (step->finding && step->finding->severity <= finding->severity))
        return;
    step->finding = finding;
    step->finding_at = finding->last;
}

static struct vcd_step *step_with_state(const struct recorder *recorder, lcd_ps now)
{
    struct vcd_step *step = recorder->step;

    step->time = now;
    step->busy_until = recorder->state->busy_until;
    step->address = recorder->state->address;
    return step;
}

void recorder_step(struct recorder *recorder, lcd_ps now, lcd_pins master, lcd_pins module)
{
    if (!recorder->waves)
        return;

    struct vcd_step *step = step_with_state(recorder, now);

    step->master = master;
    step->module = module;
    step->drive_at = module.driven ? lcd_next_change(recorder->checker) : LCD_NEVER;
    if (step->drive_at != LCD_NEVER)
        step->next_drive = lcd_next_drive(recorder->checker);
    recorder->steps++;
    if (recorder->folding)
        folding_add(recorder->folding, recorder->interest);
    else
        vcd_write_step(recorder->waves, step);
    begin_step(recorder);
}

const char *recorder_remark(const struct recorder *recorder)
{
    if (recorder->steps_left_out == 0)
        return NULL;
    return format("%s leaves out %ju of the %ju changes of the pins, from %s on, but has those "
                  "around each finding and at the end; " NO_FOLD_FLAG " keeps them all",
                  dump_name(recorder), (uintmax_t)recorder->steps_left_out,
                  (uintmax_t)recorder->steps, time_text(recorder->first_left_out));
}

void recorder_close(struct recorder *recorder, lcd_ps end)
{
    strings design_signals = {0};

    transfer_file_close(recorder->transfers);
    if (!recorder->waves)
        return;
    if (recorder->folding)
        folding_close(recorder->folding);
    vcd_close(recorder->waves, step_with_state(recorder, end));
    if (recorder->job->trace_design) {
        struct sink *merged = open_dump(recorder);

        design_signals = merge_dumps(path_in(recorder->folder, UNMERGED_NAME),
                                     path_in(recorder->folder, DESIGN_DUMP_NAME), end, merged);
        sink_close(merged);
    }
    write_text(path_in(recorder->folder, LAYOUT_NAME),
               layout_text(recorder->config, recorder->checker, end, dump_name(recorder),
                           vcd_signals(recorder->waves), design_signals));
}
