/* The waits after a reset, and around sleep. Working drivers cut them all, so a command that comes
 * too soon is reported and then taken. A wait runs from the instant at which one
 * command takes effect to that of the next. */
#include "chip/dcs/dcs.h"

void lcd_dcs_start_wait(dcs_chip *self, int wait)
{
    self->wait_since[wait] = self->chip.host->now;
}

static lcd_ps end_of(const dcs_chip *self, int wait)
{
    return self->wait_since[wait] + self->chip.host->waits[wait].slow;
}

/* The fix names every wait that has been cut short, so that following it mends them all. */
static void write_fix(const lcd_host *host, lcd_finding *finding)
{
    const uint64_t cut = lcd_fix_scope_of(finding);

    lcd_write(finding->fix, "wait ");
    for (uint64_t rest = cut; rest;) {
        const lcd_wait *wait = &host->waits[lcd_take_lowest_bit(&rest)];
        const lcd_words length = lcd_has_several(cut) ? lcd_duration_rounded_up(wait->slow)
                                                      : lcd_wait_words(host, wait->slow);

        lcd_append(finding->fix, "%s after %s%s", length.text, wait->after, rest ? "; " : "");
    }
}

/* `cut` has a bit for each wait. The message is about the one that was missed by most. */
static void report_cut(const dcs_chip *self, unsigned cut)
{
    static const char *const causes[WAITS] = {[WAIT_RESET] = "the reset ended",
                                              [WAIT_RESET_WAKE] = "the reset ended",
                                              [WAIT_SOFT_RESET] = "a software reset",
                                              [WAIT_SOFT_WAKE] = "a software reset",
                                              [WAIT_WAKE] = "sleep out",
                                              [WAIT_SLEEP] = "the opposite command"};
    lcd_host *host = self->chip.host;
    lcd_finding *finding = lcd_count_once(host, "init.wait", LCD_USUAL_SEVERITY, host->now);
    int worst = lcd_lowest_bit(cut);

    if (!finding)
        return;
    for (uint64_t rest = cut; rest;) {
        const int wait = lcd_take_lowest_bit(&rest);

        if (end_of(self, wait) > end_of(self, worst))
            worst = wait;
    }
    if (finding->count == 1)
        lcd_write(finding->message, "command 0x%02X came %s after %s; the datasheet asks for %s",
                  self->code, lcd_duration(host->now - self->wait_since[worst]).text, causes[worst],
                  lcd_duration(host->waits[worst].slow).text);
    if (lcd_widen_fix_scope(finding, cut))
        write_fix(host, finding);
    lcd_announce(host, finding);
}

/* `due` has a bit for each wait that this command ends. */
static void end_waits(dcs_chip *self, uint64_t due)
{
    const lcd_host *host = self->chip.host;
    unsigned cut = 0;

    for (uint64_t rest = due; rest;) {
        const int wait = lcd_take_lowest_bit(&rest);

        if (lcd_judge(host, host->now - end_of(self, wait)) == LCD_VIOLATED)
            cut |= 1U << wait;
    }
    if (cut)
        report_cut(self, cut);
    while (due)
        self->wait_since[lcd_take_lowest_bit(&due)] = LCD_NO_EDGE;
}

void lcd_dcs_judge_waits(dcs_chip *self)
{
    const uint8_t code = self->code;
    const bool is_awake = self->registers.is_awake;
    const bool changes_sleep = code == (is_awake ? SLPIN : SLPOUT);
    unsigned due = 1U << WAIT_RESET | 1U << WAIT_SOFT_RESET | 1U << WAIT_WAKE;

    if (code == SLPOUT)
        due |= 1U << WAIT_RESET_WAKE | 1U << WAIT_SOFT_WAKE;
    if (changes_sleep)
        due |= 1U << WAIT_SLEEP;
    end_waits(self, due);
    if (changes_sleep)
        lcd_dcs_start_wait(self, WAIT_SLEEP);
    if (changes_sleep && code == SLPOUT)
        lcd_dcs_start_wait(self, WAIT_WAKE);
    if (code != SWRESET)
        return;
    self->wait_since[WAIT_SLEEP] = LCD_NO_EDGE;
    lcd_dcs_start_wait(self, WAIT_SOFT_RESET);
    /* The ILI9341's datasheet asks for this wait if the chip was awake, and the ST7789's if it was
     * asleep. */
    if (self->variant->kind == (is_awake ? ILI9341 : ST7789))
        lcd_dcs_start_wait(self, WAIT_SOFT_WAKE);
}
