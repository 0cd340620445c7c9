#include "report/html/frame_history.h"

#include <string.h>

#include "image/screen.h"

/* Drawing costs time for every dot, so a large glass gets few frames. */
enum { TEXT_FRAMES = 256, GRAPHIC_DOTS = 256 << 10, FEWEST_FRAMES = 6 };
/* A dot takes a byte of memory. */
enum { STANDING_DOTS = 16 << 20, MOST_STANDING = 500 };
/* A picture may stand while the RAM behind it never does, as when the next one is drawn out of
 * sight. So the glass is compared with itself this often. */
#define SAMPLE_PERIOD (25 * LCD_MS)

static size_t capacity_for(const lcd_module *module)
{
    const size_t frames = GRAPHIC_DOTS / (size_t)(module->width * module->height) / 2 * 2;

    return has_only_text(module) ? TEXT_FRAMES : frames < FEWEST_FRAMES ? FEWEST_FRAMES : frames;
}

struct frame_history frame_history_open(const lcd_module *module, const lcd_checker *checker)
{
    const size_t capacity = capacity_for(module);
    const struct frame_history history = {
        .module = module,
        .checker = checker,
        .stride = has_only_text(module) ? 1 : module->ram_size / capacity + 1,
        .frames = pool_alloc(capacity * sizeof(struct history_frame)),
        .count = 1,
        .capacity = capacity};

    history.frames[0].glass = screen_of(module, checker);
    return history;
}

static void drop_every_other(struct frame_history *history)
{
    for (size_t i = 0; i < history->count; i++)
        if (i % 2)
            pool_free(history->frames[i].glass.dots);
        else
            history->frames[i / 2] = history->frames[i];
    history->count /= 2;
    history->stride *= 2;
}

static struct history_frame *last_standing(const struct frame_history *history)
{
    return history->standing.count ? &history->standing.at[history->standing.count - 1] : NULL;
}

/* A frame counts from the start of the one before it. So one that stood for long is safe, and the
 * frames of a long animation stay evenly spread. */
struct history_frame take_briefest(history_frames *standing)
{
    struct history_frame *briefest = standing->at + 1;

    for (struct history_frame *frame = briefest; frame < standing->at + standing->count; frame++)
        if (frame->end - frame[-1].time < briefest->end - briefest[-1].time)
            briefest = frame;

    const struct history_frame taken = *briefest;

    standing->count--;
    memmove(briefest, briefest + 1,
            (size_t)(standing->at + standing->count - briefest) * sizeof *briefest);
    return taken;
}

/* It takes over the frame's picture. */
static void keep_standing(struct frame_history *history, struct history_frame frame)
{
    struct history_frame *last = last_standing(history);

    /* A design may clear and redraw the same picture, over and over. */
    if (last && !pictures_differ(last->glass, frame.glass, 0)) {
        last->end = frame.end;
        last->returned_at = frame.time;
        pool_free(frame.glass.dots);
        return;
    }
    if (last && history->standing.count > 1 &&
        (history->standing.count == MOST_STANDING ||
         history->standing.count * picture_dot_count(frame.glass) >= STANDING_DOTS)) {
        pool_free(take_briefest(&history->standing).glass.dots);
        history->dropped_count++;
    }
    PUSH(history->standing, frame);
}

void frame_history_stand(struct frame_history *history)
{
    keep_standing(history,
                  (struct history_frame){.time = history->last_change,
                                         .glass = screen_of(history->module, history->checker),
                                         .end = LCD_NEVER});
}

static void take_sample(struct frame_history *history, lcd_ps now)
{
    struct history_frame before = history->sample;

    history->sample =
        (struct history_frame){.time = now, .glass = screen_of(history->module, history->checker)};
    before.end = now;
    if (before.glass.dots && !pictures_differ(before.glass, history->sample.glass, 0))
        keep_standing(history, before);
    else
        pool_free(before.glass.dots);
}

void frame_history_change(struct frame_history *history, lcd_ps now)
{
    struct history_frame *last = last_standing(history);

    if (last && last->end == LCD_NEVER) {
        last->end = now;
        pool_free(history->sample.glass.dots);
        history->sample = (struct history_frame){.time = now};
    } else if (now - history->sample.time >= SAMPLE_PERIOD) {
        take_sample(history, now);
    }
    history->last_change = now;
    if (++history->changes < history->count * history->stride)
        return;
    if (history->count == history->capacity)
        drop_every_other(history);
    history->frames[history->count++] =
        (struct history_frame){.time = now, .glass = screen_of(history->module, history->checker)};
}
