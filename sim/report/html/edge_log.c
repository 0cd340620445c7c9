/* A run has millions of steps, and nobody knows which matter until a finding comes. So each step
 * is only stored in a ring of the latest RING_STEPS, and all other work is done once in
 * BATCH_STEPS.
 *
 * A finding reserves a window. Once the steps after it have arrived too, the window is filled
 * with an excerpt of the ring around each end of the finding's interval.
 *
 * An interval can start so long ago that the ring has lost its start. So before old steps are
 * overwritten, excerpts called anchors are saved around the edges that could start an interval:
 * the last rise and fall of each pin, and the last transfer that made each set of chips busy. */
#include "report/html/edge_log.h"

#include <string.h>

#include "base/units.h"

enum { BATCH_STEPS = 1024, RING_STEPS = 4 * BATCH_STEPS, CONTEXT_STEPS = 8, CHIP_SETS = 8 };
enum { PIN_ANCHORS = 2 * LCD_MAX_PINS, ANCHORS = PIN_ANCHORS + CHIP_SETS };

struct excerpt {
    struct pin_segment segments[2 * CONTEXT_STEPS + 1];
    size_t count;
};

struct window {
    const lcd_finding *finding;
    uint64_t found_at; /* the index of the step */
    struct excerpt early, late;
};

struct busy_step {
    uint64_t number;    /* among the steps given */
    unsigned chip_sets; /* a bit for each */
};

struct edge_log {
    lcd_pin_set data_lines; /* of a parallel bus, which share one anchor */
    uint64_t count;
    lcd_ps end;
    uint64_t last_busy_transfer[CHIP_SETS];
    /* The steps that are yet to come and that make chips busy, in order. */
    struct busy_step busy_steps[MAX_PENDING_STEPS];
    size_t busy_step_count;
    uint64_t steps_given; /* `count` is of those that were kept */
    size_t window_count, filled_count;
    struct pin_step ring[RING_STEPS];
    lcd_pin_set moved[RING_STEPS / BATCH_STEPS]; /* the master's pins that did, in each batch */
    struct excerpt anchors[ANCHORS];
    struct window windows[MAX_WINDOWS];
};

struct edge_log *edge_log_open(const lcd_config *config)
{
    struct edge_log *log = NEW(struct edge_log);

    EACH_PORT (port, config)
        log->data_lines |= port->width > 1 ? port->pins : 0;
    return log;
}

static const struct pin_step *step_at(const struct edge_log *log, uint64_t index)
{
    return &log->ring[index % RING_STEPS];
}

static uint64_t oldest_index(const struct edge_log *log)
{
    return log->count > RING_STEPS ? log->count - RING_STEPS : 0;
}

static void copy_around(const struct edge_log *log, uint64_t middle, struct excerpt *excerpt)
{
    excerpt->count = 0;
    for (uint64_t index = middle > oldest_index(log) + CONTEXT_STEPS ? middle - CONTEXT_STEPS
                                                                     : oldest_index(log);
         index <= middle + CONTEXT_STEPS && index < log->count; index++) {
        const struct pin_step *step = step_at(log, index);
        const lcd_ps until =
            index + 1 < log->count ? step_at(log, index + 1)->time : later(step->time, log->end);

        excerpt->segments[excerpt->count++] =
            (struct pin_segment){step->time, until, step->master, step->module};
    }
}

/* How many segments the excerpt has on the shorter side of `time`, or -1 if `time` is outside
 * it. */
static int context_around(const struct excerpt *part, lcd_ps time)
{
    for (size_t i = 0; i < part->count; i++)
        if (part->segments[i].time <= time && time < part->segments[i].until)
            return (int)(2 * i < part->count ? i : part->count - 1 - i);
    return -1;
}

/* Copies the steps around `time`: from the ring if it still has them, or else from the anchor
 * that shows most on both sides. If neither has them, `excerpt` is left as it was. */
static void excerpt_at(const struct edge_log *log, lcd_ps time, struct excerpt *excerpt)
{
    if (log->count == 0)
        return;
    if (oldest_index(log) == 0 || time >= step_at(log, oldest_index(log) + CONTEXT_STEPS)->time) {
        uint64_t index = log->count - 1;

        while (index > oldest_index(log) && step_at(log, index)->time > time)
            index--;
        copy_around(log, index, excerpt);
        return;
    }
    for (const struct excerpt *anchor = log->anchors; anchor < log->anchors + ANCHORS; anchor++)
        if (context_around(anchor, time) > context_around(excerpt, time))
            *excerpt = *anchor;
}

lcd_ps diagram_instant(const lcd_finding *finding)
{
    return finding->made_at && !finding->has_interval ? finding->made_at : finding->first;
}

static void fill_window(const struct edge_log *log, struct window *window)
{
    const lcd_finding *finding = window->finding;

    if (finding->has_interval)
        excerpt_at(log, earlier(finding->from, finding->to), &window->early);
    excerpt_at(log,
               finding->has_interval ? later(finding->from, finding->to) : diagram_instant(finding),
               &window->late);
}

/* Saves the anchors of the batch that starts at step `first`, which will soon be overwritten. It
 * goes backwards, so that only the last edge of each kind is copied. Anchor N is for a rise
 * of pin N, and anchor LCD_MAX_PINS + N for its fall. Any change of the data lines counts as a rise
 * of the lowest. */
static void save_anchors(struct edge_log *log, uint64_t first)
{
    const lcd_pin_set data = log->data_lines;
    lcd_pin_set *const moved_in_batch = &log->moved[first % RING_STEPS / BATCH_STEPS];
    const uint64_t last = first + BATCH_STEPS;
    /* The search can stop once it has all that moved. */
    const lcd_pin_set all =
        *moved_in_batch | changed_pins(step_at(log, last)->master, step_at(log, last - 1)->master);
    lcd_pin_set saved_rises = 0, saved_falls = 0, finished = 0;

    *moved_in_batch = 0;
    for (uint64_t index = last; index > first && all & ~finished; index--) {
        const lcd_pins now = step_at(log, index)->master;
        const lcd_pin_set moved = changed_pins(now, step_at(log, index - 1)->master);

        /* A clock and the data lines are saved at once, and are all that moves in most steps. */
        if (!(moved & ~finished))
            continue;

        const lcd_pin_set rises = (moved & ~data & now.level) | (moved & data ? data & -data : 0);
        const lcd_pin_set falls = moved & ~data & ~now.level;

        for (lcd_pin_set pins = rises & ~saved_rises; pins; pins &= pins - 1)
            copy_around(log, index, &log->anchors[lowest_pin(pins)]);
        for (lcd_pin_set pins = falls & ~saved_falls; pins; pins &= pins - 1)
            copy_around(log, index, &log->anchors[LCD_MAX_PINS + lowest_pin(pins)]);
        saved_rises |= rises;
        saved_falls |= falls;
        finished = (saved_rises & saved_falls) | (saved_rises & data ? data : 0);
    }
    for (size_t chips = 0; chips < CHIP_SETS; chips++)
        if (log->last_busy_transfer[chips] > first && log->last_busy_transfer[chips] <= last)
            copy_around(log, log->last_busy_transfer[chips], &log->anchors[PIN_ANCHORS + chips]);
}

static void finish_batch(struct edge_log *log)
{
    while (log->filled_count < log->window_count &&
           log->windows[log->filled_count].found_at + CONTEXT_STEPS + 1 < log->count)
        fill_window(log, &log->windows[log->filled_count++]);
    if (log->count >= RING_STEPS - BATCH_STEPS)
        save_anchors(log, log->count - (RING_STEPS - BATCH_STEPS));
}

/* Gives the transfers in the next `count` steps their places in the ring. It starts from `busy`,
 * and returns the first that comes later. */
static const struct busy_step *place_transfers(struct edge_log *log, const struct busy_step *busy,
                                               size_t count)
{
    const struct busy_step *const end = log->busy_steps + log->busy_step_count;
    const uint64_t first = log->steps_given, first_index = log->count;

    for (; busy < end && busy->number < first + count; busy++)
        for (unsigned sets = busy->chip_sets; sets; sets &= sets - 1)
            log->last_busy_transfer[__builtin_ctz(sets)] = first_index + (busy->number - first);
    log->steps_given += count;
    return busy;
}

/* They must not pass the end of a batch. `moved` has the master's pins that move in them. */
static void add_steps(struct edge_log *log, const struct pin_step *steps, size_t count,
                      lcd_pin_set moved)
{
    memcpy(&log->ring[log->count % RING_STEPS], steps, count * sizeof *steps);
    log->moved[log->count % RING_STEPS / BATCH_STEPS] |= moved;
    log->count += count;
    if (log->count % BATCH_STEPS == 0)
        finish_batch(log);
}

/* Steps in which the master moves are copied together. One in which nothing does is dropped. */
void edge_log_steps(struct edge_log *log, const struct pin_step *steps, size_t count)
{
    const struct busy_step *busy = log->busy_steps;

    for (const struct pin_step *const end = steps + count; steps < end;) {
        const size_t room = BATCH_STEPS - log->count % BATCH_STEPS;
        const struct pin_step *const stop = (size_t)(end - steps) < room ? end : steps + room;
        const struct pin_step *last = step_at(log, log->count - 1), *step = steps;
        lcd_pin_set all_moved = 0;

        for (lcd_pin_set moved; step < stop && (moved = changed_pins(step->master, last->master));
             last = step++)
            all_moved |= moved;
        busy = place_transfers(log, busy, step > steps ? (size_t)(step - steps) : 1);
        if (step > steps)
            add_steps(log, steps, (size_t)(step - steps), all_moved);
        else if (changed_pins(step++->module, last->module) || log->count == 0)
            add_steps(log, steps, 1, 0);
        steps = step;
    }
    log->busy_step_count -= (size_t)(busy - log->busy_steps);
    memmove(log->busy_steps, busy, log->busy_step_count * sizeof *busy);
}

void edge_log_transfer(struct edge_log *log, const lcd_transfer *transfer, size_t pending_steps)
{
    const uint64_t number = log->steps_given + pending_steps;
    const unsigned chip_set = 1U << transfer->chips % CHIP_SETS;
    struct busy_step *next = log->busy_steps + log->busy_step_count;

    if (transfer->access == LCD_READ_STATUS || transfer->lost)
        return;
    if (next > log->busy_steps && next[-1].number == number) {
        next[-1].chip_sets |= chip_set;
        return;
    }
    next->number = number;
    next->chip_sets = chip_set;
    log->busy_step_count++;
}

void edge_log_finding(struct edge_log *log, const lcd_finding *finding)
{
    if (log->window_count < MAX_WINDOWS) {
        log->windows[log->window_count].finding = finding;
        log->windows[log->window_count++].found_at = log->count;
    }
}

void edge_log_close(struct edge_log *log, lcd_ps end)
{
    log->end = end;
    while (log->filled_count < log->window_count)
        fill_window(log, &log->windows[log->filled_count++]);
}

static void add_later_segments(pin_segments *list, const struct excerpt *excerpt)
{
    for (size_t i = 0; i < excerpt->count; i++)
        if (list->count == 0 || excerpt->segments[i].time > list->at[list->count - 1].time)
            PUSH(*list, excerpt->segments[i]);
}

pin_segments edge_log_window(const struct edge_log *log, const lcd_finding *finding)
{
    pin_segments segments = {0};

    for (size_t i = 0; i < log->window_count; i++)
        if (log->windows[i].finding == finding) {
            struct window window = log->windows[i];

            if (i >= log->filled_count)
                fill_window(log, &window);
            add_later_segments(&segments, &window.early);
            add_later_segments(&segments, &window.late);
        }
    return segments;
}
