#include "report/html/dot_frames.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "base/units.h"
#include "image/screen.h"
#include "report/html/housing.h"

/* The frames' share of the page's size limit, in bytes. */
enum { FRAMES_BYTES = 440000 };

/* Three dots to a character, as report.js reads them. None of "?" to "~" is special in HTML. */
static char *packed_dots(struct picture glass)
{
    const size_t count = picture_dot_count(glass);
    char *packed = pool_alloc(count / 3 + 2);

    memset(packed, '?', (count + 2) / 3);
    for (size_t dot = 0; dot < count; dot++)
        packed[dot / 3] = (char)(packed[dot / 3] + (glass.dots[dot] << 2 * (dot % 3)));
    return packed;
}

/* A number stands for so many characters that are as in the frame before. */
static void add_changes(struct buffer *page, const char *before, const char *after)
{
    for (size_t at = 0, kept; after[at]; at += kept ? kept : 1) {
        for (kept = 0; after[at + kept] && after[at + kept] == before[at + kept];)
            kept++;
        if (kept > 1)
            append_format(page, "%zu", kept);
        else
            append_part(page, after + at, 1);
    }
}

static struct buffer markup_of(history_frames frames)
{
    struct buffer markup = {0};
    char *before = NULL;

    EACH (frame, frames) {
        char *after = packed_dots(frame->glass);

        append_format(&markup, "<i title='%s'>", instant_text(frame->time));
        if (before)
            add_changes(&markup, before, after);
        else
            append(&markup, after);
        append(&markup, "</i>\n");
        pool_free(before);
        before = after;
    }
    pool_free(before);
    return markup;
}

static int by_time(const void *a, const void *b)
{
    const struct history_frame *first = a, *second = b;

    return (first->time > second->time) - (first->time < second->time);
}

/* In order of time, with no two alike in a row. */
static history_frames merged_frames(const struct frame_history *history, history_frames standing,
                                    struct picture last)
{
    history_frames all = {0}, frames = {0};

    for (size_t i = 0; i < history->count; i++)
        PUSH(all, history->frames[i]);
    EACH (frame, standing) {
        PUSH(all, *frame);
        if (frame->returned_at)
            PUSH(all, (struct history_frame){.time = frame->returned_at, .glass = frame->glass});
    }
    PUSH(all, (struct history_frame){.time = history->last_change, .glass = last});
    /* The first frame is from before any change, even one at time 0. */
    qsort(all.at + 1, all.count - 1, sizeof *all.at, by_time);
    EACH (next, all)
        if (frames.count == 0 || pictures_differ(frames.at[frames.count - 1].glass, next->glass, 0))
            PUSH(frames, *next);
    return frames;
}

static void add_omissions(const struct frame_history *history, uint64_t dropped_count,
                          strings *left_out)
{
    if (history->stride > 1 && history->changes > 1)
        PUSH(*left_out,
             format(
                 "Frames: the slider has the first, the last, those that stood, and one for every "
                 "%" PRIu64 " of the %" PRIu64 " changes.",
                 history->stride, history->changes));
    if (dropped_count)
        PUSH(*left_out,
             format("Frames: of those that stood, the briefest %" PRIu64 " are left out.",
                    dropped_count));
}

void add_dot_frames(struct buffer *page, const struct frame_history *history, struct picture last,
                    strings *left_out)
{
    const struct portrait layout = portrait_of(history->module);
    history_frames standing = {0};

    EACH (frame, history->standing)
        PUSH(standing, *frame);

    history_frames frames = merged_frames(history, standing, last);
    struct buffer markup = markup_of(frames);

    while (markup.length > FRAMES_BYTES && standing.count > 1) {
        const size_t fitting = standing.count * FRAMES_BYTES / markup.length * 9 / 10;

        while (standing.count > fitting && standing.count > 1)
            take_briefest(&standing);
        pool_free(markup.bytes);
        frames = merged_frames(history, standing, last);
        markup = markup_of(frames);
    }
    add_omissions(history, history->dropped_count + history->standing.count - standing.count,
                  left_out);
    if (frames.count < 2)
        return;
    add_slider(page, frames.count,
               format("data-width='%d' data-height='%d' data-cell-width='%d' data-cell-height='%d'",
                      last.width, last.height, layout.cell_width, layout.cell_height));
    append_format(page, "<div id='frames' hidden>\n%s</div>\n", text_of(&markup));
}
