#include "report/html/screen_history.h"

#include <string.h>

enum { MAX_RUNS = 4 << 20, LENGTH_SHIFT = 24, MAX_RUN_LENGTH = 256, PASSING_IN_A_FRAME = 4 };

static size_t pixel_count(struct raster raster)
{
    return (size_t)raster.width * (size_t)raster.height;
}

static void pack(struct screen_history *history, struct kept_screen *screen, struct raster raster)
{
    const size_t count = pixel_count(raster);
    uint32_t *runs = pool_alloc(count * sizeof *runs);

    screen->run_count = 0;
    for (size_t first = 0, length; first < count; first += length) {
        for (length = 1; first + length < count && length < MAX_RUN_LENGTH &&
                         raster.rgb[first + length] == raster.rgb[first];)
            length++;
        runs[screen->run_count++] = raster.rgb[first] | (uint32_t)(length - 1) << LENGTH_SHIFT;
    }
    screen->runs = pool_resize(runs, screen->run_count * sizeof *runs);
    history->run_count += screen->run_count;
}

static void pack_shrunk(struct screen_history *history, struct kept_screen *screen,
                        struct raster raster, int scale)
{
    const struct raster small = scale == 1 ? raster : raster_shrunk(raster, scale);

    pack(history, screen, small);
    if (scale > 1)
        pool_free(small.rgb);
}

struct raster screen_history_at(const struct screen_history *history, size_t index)
{
    const struct kept_screen *screen = &history->screens[index];
    const int scale = history->scale;
    const struct raster raster = raster_blank((history->glass.width + scale - 1) / scale,
                                              (history->glass.height + scale - 1) / scale);
    uint32_t *pixel = raster.rgb;

    for (size_t i = 0; i < screen->run_count; i++)
        for (uint32_t more = 0; more <= screen->runs[i] >> LENGTH_SHIFT; more++)
            *pixel++ = screen->runs[i] & WHITE;
    return raster;
}

static void free_runs(struct screen_history *history, const struct kept_screen *screen)
{
    history->run_count -= screen->run_count;
    pool_free(screen->runs);
}

static void halve_all(struct screen_history *history)
{
    for (size_t i = 0; i < history->count; i++) {
        const struct raster raster = screen_history_at(history, i);

        free_runs(history, &history->screens[i]);
        pack_shrunk(history, &history->screens[i], raster, 2);
        pool_free(raster.rgb);
    }
    history->scale *= 2;
}

static void drop(struct screen_history *history, size_t index)
{
    struct kept_screen *screen = &history->screens[index];

    history->standing_count -= screen->has_stood;
    history->dropped_count += screen->has_stood;
    free_runs(history, screen);
    memmove(screen, screen + 1, (--history->count - index) * sizeof *screen);
}

/* Drops the screen whose loss leaves the shortest gap. So one that stood for long is safe, and the
 * frames of a long animation stay evenly spread. */
static void drop_briefest(struct screen_history *history, lcd_ps now)
{
    size_t briefest = 0;
    lcd_ps shortest = LCD_NEVER;

    for (size_t i = 1; i < history->count; i++) {
        const lcd_ps end = i + 1 < history->count ? history->screens[i + 1].time : now;
        const lcd_ps gap = end - history->screens[i - 1].time;

        if (history->screens[i].has_stood && gap < shortest) {
            shortest = gap;
            briefest = i;
        }
    }
    drop(history, briefest);
}

static void drop_every_other_passing(struct screen_history *history)
{
    bool is_dropped = false;

    for (size_t i = history->count; i-- > 1;)
        if (!history->screens[i].has_stood) {
            if (is_dropped)
                drop(history, i);
            is_dropped = !is_dropped;
        }
    history->stride *= 2;
}

static void keep_glass(struct screen_history *history, bool has_stood, lcd_ps now)
{
    struct kept_screen *screen = &history->screens[history->count++];

    *screen = (struct kept_screen){.time = history->last_change, .has_stood = has_stood};
    pack_shrunk(history, screen, history->glass, history->scale);
    history->changed_dots = 0;
    history->standing_count += has_stood;
    if (history->standing_count > MAX_STANDING)
        drop_briefest(history, now);
    if (history->count - history->standing_count > MAX_PASSING)
        drop_every_other_passing(history);
    while (history->run_count > MAX_RUNS)
        halve_all(history);
}

struct screen_history *screen_history_open(const lcd_frame *frame)
{
    struct screen_history *history = NEW(struct screen_history);

    history->glass = raster_blank(frame->width, frame->height);
    memcpy(history->glass.rgb, frame->rgb, pixel_count(history->glass) * sizeof *frame->rgb);
    history->stride = pixel_count(history->glass) / PASSING_IN_A_FRAME + 1;
    history->scale = 1;
    return history;
}

/* Only a change tells how long the screen before it stood, so `glass` is a copy that lags. */
void screen_history_change(struct screen_history *history, const lcd_frame *frame, lcd_ps now)
{
    const lcd_region region = frame->changed;
    const bool has_stood = now - history->last_change >= STANDING_TIME;

    if (region.width == 0)
        return;
    if (has_stood || history->count == 0 || history->changed_dots >= history->stride)
        keep_glass(history, has_stood, now);
    for (int y = region.y; y < region.y + region.height; y++) {
        uint32_t *pixels = raster_at(history->glass, region.x, y);

        memcpy(pixels, frame->rgb + (pixels - history->glass.rgb),
               (size_t)region.width * sizeof *pixels);
    }
    history->changed_dots += (uint64_t)region.width * (uint64_t)region.height;
    history->last_change = now;
}
