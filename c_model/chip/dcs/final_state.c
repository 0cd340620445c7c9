/* The rules that judge the end of a run, and the reasons for a blank glass. */
#include "chip/dcs/dcs.h"

static void write_cure(const dcs_chip *self, lcd_finding *finding)
{
    const dcs_registers *registers = &self->registers;
    const lcd_host *host = self->chip.host;

    lcd_write(finding->fix, "after the last reset, send ");
    if (!registers->is_awake)
        lcd_append(finding->fix, "0x11 (sleep out) and wait %s%s",
                   lcd_wait_words(host, host->waits[WAIT_WAKE].slow).text,
                   registers->is_on ? "" : ", then send ");
    if (!registers->is_on)
        lcd_append(finding->fix, "0x29 (display on)");
}

static const char *dark_words(const dcs_registers *registers)
{
    if (registers->is_awake)
        return "the display is off";
    return registers->is_on ? "the chip is asleep" : "the chip is asleep and the display is off";
}

/* A glass that has shown its picture may be switched off on purpose, or be part-way through another
 * start-up. So only one that never has is an error. */
static void report_dark(lcd_host *host, const dcs_chip *self)
{
    const dcs_registers *registers = &self->registers;
    const bool lacks_command = !registers->was_woken || !registers->was_switched_on;
    const bool is_error = lacks_command && !self->has_shown && !host->mid_stream;
    lcd_finding *finding =
        lcd_begin_finding(host, is_error ? "display.asleep" : "display.off", host->now);

    if (!finding)
        return;
    lcd_write(finding->message, "pixels were written, but at the end %s", dark_words(registers));
    if (is_error)
        lcd_append(finding->message, ": %s never came",
                   registers->was_woken         ? "0x29"
                   : registers->was_switched_on ? "0x11"
                                                : "0x11 and 0x29");
    write_cure(self, finding);
    lcd_explain_obstacle(host, finding);
    lcd_announce(host, finding);
}

static void judge_undefined(lcd_host *host, const dcs_chip *self)
{
    const lcd_module *module = host->module;
    dcs_point first = {0};
    int count = 0;

    for (int y = 0; y < module->height; y++)
        for (int x = 0; x < module->width; x++) {
            const uint32_t *pixel = lcd_dcs_pixel_behind(self, x, y);

            if (pixel && !(*pixel & WRITTEN) && count++ == 0)
                first = (dcs_point){x, y};
        }

    lcd_finding *finding = count ? lcd_begin_finding(host, "ram.undefined", host->now) : NULL;
    if (!finding)
        return;
    lcd_write(finding->message,
              "nothing wrote %d of the %d pixels on the glass, the first at x %d, y %d; a real "
              "module shows noise there",
              count, module->width * module->height, first.x, first.y);
    lcd_write(finding->fix, "write every pixel once: %s", lcd_dcs_window_words(self).text);
    lcd_announce(host, finding);
}

static void judge_colours(lcd_host *host, const dcs_chip *self)
{
    const lcd_module *module = host->module;
    const bool swaps = lcd_dcs_swaps_colours(self), negates = lcd_dcs_shows_negative(self);
    lcd_finding *finding =
        swaps || negates ? lcd_begin_finding(host, "config.colours", host->now) : NULL;

    if (!finding)
        return;
    lcd_write(finding->message, "this module's glass shows ");
    lcd_write(finding->fix, "send ");
    if (negates) {
        lcd_append(finding->message, "a negative%s", swaps ? ", with " : "");
        lcd_append(finding->fix, "%s%s",
                   self->registers.is_inverted ? "0x20 (inversion off)" : "0x21 (inversion on)",
                   swaps ? " and " : "");
    }
    if (swaps) {
        lcd_append(finding->message, "red and blue exchanged");
        lcd_append(finding->fix, "0x36 with 0x%02X", self->registers.madctl ^ BGR);
    }
    lcd_append(finding->fix, "; or if your board differs, say so in a module file, with ");
    if (negates)
        lcd_append(finding->fix, "'inverted: %s'%s", module->is_inverted ? "false" : "true",
                   swaps ? " and " : "");
    if (swaps)
        lcd_append(finding->fix, "'bgr: %s'", module->is_bgr ? "false" : "true");
    lcd_announce(host, finding);
}

/* The datasheet allows either level. But drivers choose SPI mode 3 for these boards, because their
 * users find that mode 0 leaves them black. */
static void judge_clock_rest(lcd_host *host, const dcs_chip *self)
{
    if (self->variant->kind == ST7789 && self->clock_rests_low && !host->mid_stream &&
        !lcd_is_wired(host, LCD_ROLE_SELECT))
        lcd_report(host, "serial.rests_low",
                   "%s rests low, and ST7789 boards with no CS pin are reported to stay black then",
                   lcd_role_label(host, LCD_ROLE_CLOCK).text);
}

void lcd_dcs_finish(lcd_host *host)
{
    dcs_chip *self = (dcs_chip *)host->chips[0];

    lcd_dcs_end_stream(self, false);
    if (!self->has_pixels)
        return;
    judge_clock_rest(host, self);
    if (!dcs_is_lit(self)) {
        report_dark(host, self);
        return;
    }
    if (host->start == LCD_START_COLD)
        judge_undefined(host, self);
    judge_colours(host, self);
}

static bool has_visible_pixel(const dcs_chip *self)
{
    const lcd_module *module = self->chip.host->module;

    for (int y = 0; y < module->height; y++)
        for (int x = 0; x < module->width; x++) {
            const uint32_t *pixel = lcd_dcs_pixel_behind(self, x, y);

            if (pixel && *pixel & WRITTEN)
                return true;
        }
    return false;
}

void lcd_dcs_explain_blank(const lcd_host *host, lcd_finding *finding)
{
    const dcs_chip *self = (const dcs_chip *)host->chips[0];

    if (!self->has_pixels) {
        lcd_append(finding->message, "no pixel was written");
        lcd_write(finding->fix,
                  "after the start-up, send command 0x2C, and then the pixels as data");
    } else if (!dcs_is_lit(self)) {
        lcd_append(finding->message, "%s", dark_words(&self->registers));
        write_cure(self, finding);
    } else if (!has_visible_pixel(self)) {
        lcd_append(finding->message, "every pixel went to RAM that it does not show");
        lcd_write(finding->fix, "move the window: %s", lcd_dcs_window_words(self).text);
    } else {
        lcd_append(finding->message, "every pixel shows as %s, as on a module that is asleep",
                   host->module->is_inverted ? "black" : "white");
        lcd_write(finding->fix, "write another colour");
    }
}
