#include "report/html/frame_history.h"

#include <string.h>

#include "image/screen.h"

/* Drawing costs time for every dot, so a large glass gets few frames. */
enum { TEXT_FRAMES = 256, GRAPHIC_DOTS = 256 << 10, FEWEST_FRAMES = 6 };
/* Three dots take a byte of the page. */
enum { STANDING_DOTS = 768 << 10, MOST_STANDING = 250 };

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

static void drop_briefest(struct frame_history *history, const struct history_frame *last)
{
    struct history_frame *briefest = history->standing.at;

    for (struct history_frame *frame = briefest; frame <= last; frame++)
        if (frame->end - frame->time < briefest->end - briefest->time)
            briefest = frame;
    pool_free(briefest->glass.dots);
    memmove(briefest, briefest + 1, (size_t)(last - briefest) * sizeof *briefest);
    history->standing.count--;
    history->dropped_count++;
}

void frame_history_stand(struct frame_history *history)
{
    const struct picture glass = screen_of(history->module, history->checker);
    struct history_frame *last = last_standing(history);

    /* A design may clear and redraw the same picture, over and over. */
    if (last && !pictures_differ(last->glass, glass, 0)) {
        last->end = LCD_NEVER;
        pool_free(glass.dots);
        return;
    }
    if (last && (history->standing.count == MOST_STANDING ||
                 history->standing.count * picture_dot_count(glass) >= STANDING_DOTS))
        drop_briefest(history, last);
    PUSH(history->standing, (struct history_frame){history->last_change, glass, LCD_NEVER});
}

void frame_history_change(struct frame_history *history, lcd_ps now)
{
    struct history_frame *last = last_standing(history);

    if (last && last->end == LCD_NEVER)
        last->end = now;
    history->last_change = now;
    if (++history->changes < history->count * history->stride)
        return;
    if (history->count == history->capacity)
        drop_every_other(history);
    history->frames[history->count++] =
        (struct history_frame){.time = now, .glass = screen_of(history->module, history->checker)};
}
