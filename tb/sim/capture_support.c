#include "sim/capture_support.h"

#include <inttypes.h>

#include "base/refuse.h"

static void note_step(void *context, lcd_ps now, lcd_pins pins)
{
    capture *got = context;

    append_format(&got->steps, "%s%" PRId64 ":%" PRIX64, got->steps.length ? " " : "", now,
                  pins.level);
    got->last = pins;
}

capture read_capture(const char *bytes, size_t size, int64_t sample_hz)
{
    capture got = {0};
    struct trace_in_memory read = {.bytes = bytes,
                                   .size = size,
                                   .scratch = ".",
                                   .sample_hz = sample_hz,
                                   .take = note_step,
                                   .context = &got};
    strings names = {0};

    const struct error *error = attempt(trace_read_memory, &read);

    got.refusal = error ? error_text(error) : NULL;
    if (got.refusal)
        return got;
    EACH (signal, read.file->signals)
        PUSH(names,
             format("%s%s%s%s", signal->scope, *signal->scope ? "." : "", signal->name,
                    is_scalar(signal) ? "" : format("[%d:%d]", signal->left, signal->right)));
    got.names = joined(names, " ");
    got.remarks = joined(read.file->remarks, "\n");
    got.period = read.file->sample_period;
    got.end = read.feed.now;
    got.cut = read.feed.cut;
    return got;
}

void expect_steps(capture got, const char *steps)
{
    cr_assert_null(got.refusal, "%s", got.refusal);
    cr_assert_str_eq(text_of(&got.steps), steps);
}

void expect_refusal(capture got, const char *part)
{
    cr_assert_not_null(got.refusal, "accepted, not refused with '%s'", part);
    cr_assert(strstr(got.refusal, part), "no '%s' in: %s", part, got.refusal);
}
