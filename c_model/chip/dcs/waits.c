/* The waits after a reset, and around sleep. Working drivers cut them all, so a command that comes
 * too soon is reported and then taken. A wait runs from the instant at which one
 * command takes effect to that of the next. */
#include "chip/dcs/dcs.h"

void lcd_dcs_start_wait(dcs_chip *self, int wait)
{
    self->wait_since[wait] = self->chip.host->now;
}

/* The fix names every wait that has been cut, so that following it mends them all. */
static void write_fix(const lcd_host *host, lcd_finding *finding)
{
    const uint64_t cut = lcd_causes_of(finding);

    lcd_write(finding->fix, "wait ");
    for (uint64_t rest = cut; rest; rest &= rest - 1) {
        const lcd_wait *wait = &host->waits[lcd_lowest_bit(rest)];
        const lcd_words length = lcd_has_several(cut) ? lcd_duration_rounded_up(wait->slow)
                                                      : lcd_wait_words(host, wait->slow);

        lcd_append(finding->fix, "%s%s after %s", rest == cut ? "" : "; ", length.text,
                   wait->after);
    }
}

static void judge_wait(dcs_chip *self, int index)
{
    static const char *const causes[WAITS] = {[WAIT_RESET] = "the reset ended",
                                              [WAIT_RESET_WAKE] = "the reset ended",
                                              [WAIT_SOFT_RESET] = "a software reset",
                                              [WAIT_SOFT_WAKE] = "a software reset",
                                              [WAIT_WAKE] = "sleep out",
                                              [WAIT_SLEEP] = "the opposite command"};
    lcd_host *host = self->chip.host;
    const lcd_ps need = host->waits[index].slow, waited = host->now - self->wait_since[index];

    self->wait_since[index] = LCD_NO_EDGE;
    if (lcd_judge(host, waited - need) != LCD_VIOLATED)
        return;

    lcd_finding *finding = lcd_count_once(host, "init.wait", LCD_USUAL_SEVERITY, host->now);
    if (!finding)
        return;
    if (finding->count == 1)
        lcd_write(finding->message, "command 0x%02X came %s after %s; the datasheet asks for %s",
                  self->code, lcd_duration(waited).text, causes[index], lcd_duration(need).text);
    if (lcd_add_causes(finding, 1U << index))
        write_fix(host, finding);
    lcd_announce(host, finding);
}

/* A command is reported for one wait at most, so the longer ones come first. */
void lcd_dcs_judge_waits(dcs_chip *self)
{
    const uint8_t code = self->code;
    const bool is_awake = self->registers.is_awake;
    const bool changes_sleep = code == (is_awake ? SLPIN : SLPOUT);

    if (code == SLPOUT) {
        judge_wait(self, WAIT_RESET_WAKE);
        judge_wait(self, WAIT_SOFT_WAKE);
    }
    if (changes_sleep)
        judge_wait(self, WAIT_SLEEP);
    judge_wait(self, WAIT_SOFT_RESET);
    judge_wait(self, WAIT_WAKE);
    judge_wait(self, WAIT_RESET);

    if (changes_sleep)
        lcd_dcs_start_wait(self, WAIT_SLEEP);
    if (changes_sleep && code == SLPOUT)
        lcd_dcs_start_wait(self, WAIT_WAKE);
    if (code != SWRESET)
        return;
    self->wait_since[WAIT_SLEEP] = LCD_NO_EDGE;
    lcd_dcs_start_wait(self, WAIT_SOFT_RESET);
    /* The two datasheets ask for this wait in opposite cases. */
    if (self->variant->kind == (is_awake ? ILI9341 : ST7789))
        lcd_dcs_start_wait(self, WAIT_SOFT_WAKE);
}
