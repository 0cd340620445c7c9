/* The DPI-C imports of lcdcosim_core.v under Verilator. DPI cannot say that an instant has
 * settled, so the core calls again a picosecond after each change, and the step is taken then. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/refuse.h"
#include "base/text.h"
#include "base/units.h"
#include "dropin/dropin.h"

struct attachment {
    struct dropin *display;
    bool started, settling;
    lcd_ps changed_at, alarm;
    lcd_pins nets;
    int bus_first, bus_bits; /* only for lcdcosim_sense */
};

static LIST(struct attachment *) attachments;
static lcd_ps latest_time;

static void settle(struct attachment *attachment)
{
    if (attachment->settling)
        dropin_step(attachment->display, attachment->changed_at, attachment->nets);
    attachment->settling = false;
}

static int close_all(void)
{
    EACH (attachment, attachments)
        settle(*attachment);
    return dropin_close_all(latest_time);
}

/* The status is set this late so that the testbench's own final blocks run, and its traces close.
 */
static void set_exit_status(void)
{
    const int status = close_all();

    if (status != EXIT_PASS) {
        fflush(NULL);
        _exit(status);
    }
}

/* "TOP.tb.lcd.core" is an instance that the user knows as "tb.lcd". */
static const char *wrapper_of(const char *core)
{
    const char *path = starts_with(core, "TOP.") ? core + strlen("TOP.") : core;
    const char *last = strrchr(path, '.');

    return last ? copy_part(path, (size_t)(last - path)) : path;
}

void *lcdcosim_connect(const char *core, const char *family, const char *module,
                       const char *options, const char *control_names, int bus_bits)
{
    const struct dropin_request request = {wrapper_of(core), family,        module,
                                           options,          control_names, bus_bits};
    struct attachment *attachment = NEW(struct attachment);

    attachment->display = dropin_open(&request, "Verilator", false);
    if (attachments.count == 0)
        atexit(set_exit_status);
    PUSH(attachments, attachment);
    return attachment;
}

/* Returns the picoseconds after which to call again, or 0 if no new call is needed. */
long long lcdcosim_exchange(void *handle, long long now, unsigned long long levels,
                            unsigned *drive_levels, unsigned *drive_enables)
{
    struct attachment *attachment = handle;

    latest_time = now;
    if (now > attachment->changed_at)
        settle(attachment);

    const lcd_pins drive = dropin_drive(attachment->display, now);

    dropin_show(attachment->display, now); /* dropin_due counts on that, even if nobody looks */
    *drive_levels = (unsigned)drive.level;
    *drive_enables = (unsigned)drive.driven;
    if (!attachment->started || levels != attachment->nets.level ||
        now >= dropin_due(attachment->display)) {
        attachment->nets = (lcd_pins){levels, UINT64_MAX, 0};
        attachment->changed_at = attachment->started ? now : 0;
        attachment->started = attachment->settling = true;
    }

    const lcd_ps alarm = attachment->settling ? now + 1 : dropin_due(attachment->display);

    if (alarm == LCD_NEVER || alarm == attachment->alarm)
        return 0;
    attachment->alarm = alarm;
    return alarm - now;
}

void lcdcosim_guard_delays(void *handle)
{
    dropin_guard_delays(((struct attachment *)handle)->display);
}

/* Follows each lcdcosim_exchange. A `bit` is a byte to DPI. */
void lcdcosim_show(void *handle, uint8_t finish, int *error_count, int *warning_count,
                   uint8_t *is_busy, uint8_t *finished, uint32_t *texts)
{
    struct attachment *attachment = handle;

    if (finish) {
        settle(attachment);
        dropin_close(attachment->display, latest_time);
    }

    const struct dropin_status *status = dropin_show(attachment->display, latest_time);

    *error_count = status->error_count;
    *warning_count = status->warning_count;
    *is_busy = status->is_busy;
    *finished = status->finished;
    memcpy(texts, status->texts, sizeof status->texts);
}

void lcdcosim_finish(long long now)
{
    latest_time = later(latest_time, now);
    close_all();
}

/* ---- For a copy of release 0.1's Verilog ----
 *
 * It packs its nets into 32 bits: the controls from bit 8, and the bus from `bus_first`. */

enum { RELEASED_FIRST_CONTROL = 8 };

void *lcdcosim_attach(const char *core, const char *family, const char *module, const char *options,
                      int bus_first, int bus_bits)
{
    struct attachment *attachment =
        lcdcosim_connect(core, family, module, options, RELEASED_CONTROL_NAMES, bus_bits);

    attachment->bus_first = bus_first;
    attachment->bus_bits = bus_bits;
    return attachment;
}

long long lcdcosim_sense(void *handle, long long now, unsigned levels, unsigned *drive_levels,
                         unsigned *drive_enables)
{
    const struct attachment *attachment = handle;
    const uint64_t bus = levels >> attachment->bus_first & (LCD_BIT(attachment->bus_bits) - 1);
    const uint64_t controls = levels >> RELEASED_FIRST_CONTROL;
    const long long delay = lcdcosim_exchange(handle, now, controls << FIRST_CONTROL | bus,
                                              drive_levels, drive_enables);

    *drive_levels <<= attachment->bus_first;
    *drive_enables <<= attachment->bus_first;
    return delay;
}
