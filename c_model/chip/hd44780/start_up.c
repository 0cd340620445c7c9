/* Hitachi's start-up: three strobes of nibble 3, which bring the chip to 8-bit mode from any state.
 * The chip may be inside a byte or a slow instruction, so they must be far enough apart. */
#include "chip/hd44780/hd44780.h"

enum { WAKE_UP_NIBBLE = 0x3 };

#define NEEDS_CLEAN_POWER_ON ", so the start-up is sure to work only from a clean power-on"

/* Before each of the strobes. */
static const lcd_ps waits[WAKE_UP_COUNT] = {0, 4100 * LCD_US, 100 * LCD_US};
static const char *const ordinals[WAKE_UP_COUNT] = {"first", "second", "third"};

bool lcd_hd44780_is_wake_up(const lcd_transfer *half)
{
    return half->access == LCD_WRITE_COMMAND && lcd_byte_of(half) >> 4 == WAKE_UP_NIBBLE;
}

static void advise_waits(const lcd_host *host, char *fix)
{
    lcd_append(fix, "wait %s after the first and %s after each of the others",
               lcd_wait_words(host, waits[1]).text, lcd_wait_words(host, waits[2]).text);
}

void lcd_hd44780_advise_four_bits(const lcd_host *host, char *fix)
{
    lcd_append(fix, "start with the single nibbles 3, 3, 3, 2, and ");
    advise_waits(host, fix);
}

static void describe_short_wait(const hd44780_start_up *start_up, char *text)
{
    const int strobe = start_up->early_strobe;

    lcd_append(text, "the wait after the %s strobe of nibble 3 was %s, where Hitachi asks for %s",
               ordinals[strobe - 1], lcd_duration(start_up->short_wait).text,
               lcd_duration(waits[strobe]).text);
}

/* An 8-bit design needs no such start-up, and many just send their function set a few times. But
 * one that waits much longer after the first strobe than after the second means to follow it. */
void lcd_hd44780_judge_eight_bit_start(const hd44780 *self)
{
    const hd44780_start_up *start_up = &self->start_up;
    lcd_host *host = self->chip.host;

    if (start_up->strobes < WAKE_UP_COUNT || start_up->met == WAKE_UP_COUNT ||
        start_up->gaps[1] < 2 * start_up->gaps[2])
        return;

    lcd_finding *first = lcd_begin_finding_as(host, "init.sequence", LCD_NOTE, host->now);
    if (!first)
        return;
    describe_short_wait(start_up, first->message);
    lcd_append(first->message, NEEDS_CLEAN_POWER_ON);
    lcd_write(first->fix, "start with three function sets, and ");
    advise_waits(host, first->fix);
    lcd_announce(host, first);
}

void lcd_hd44780_count_wake_up(hd44780 *self, const lcd_transfer *half)
{
    hd44780_start_up *start_up = &self->start_up;

    if (start_up->met == WAKE_UP_COUNT || !lcd_hd44780_is_wake_up(half))
        return;
    if (start_up->strobes < WAKE_UP_COUNT)
        start_up->gaps[start_up->strobes++] = half->end - start_up->last_strobe;
    start_up->last_strobe = half->end;

    /* A strobe that is too early does no harm if a later one takes its place. */
    const lcd_ps gap = half->end - start_up->last_met;
    const lcd_verdict verdict =
        start_up->met ? lcd_judge(self->chip.host, gap - waits[start_up->met]) : LCD_MET;
    if (verdict == LCD_VIOLATED) {
        if (!start_up->early_strobe) {
            start_up->early_strobe = start_up->met;
            start_up->short_wait = gap;
        }
        return;
    }
    if (verdict == LCD_INCONCLUSIVE) {
        start_up->doubtful_gap = gap;
        start_up->doubtful_limit = waits[start_up->met];
    }
    start_up->met++;
    start_up->last_met = half->end;
}

static void report_sequence(const hd44780 *self)
{
    const hd44780_start_up *start_up = &self->start_up;
    lcd_host *host = self->chip.host;
    lcd_finding *first = lcd_begin_finding(host, "init.sequence", host->now);

    if (!first)
        return;
    if (start_up->early_strobe)
        describe_short_wait(start_up, first->message);
    if (start_up->strobes < WAKE_UP_COUNT)
        lcd_append(
            first->message, "%sthe switch to 4 bits came with no %s%sstrobe of nibble 3 before it",
            start_up->early_strobe ? ", and " : "",
            start_up->strobes ? ordinals[start_up->strobes] : "", start_up->strobes ? " " : "");
    lcd_append(first->message, NEEDS_CLEAN_POWER_ON);
    *first->fix = '\0';
    lcd_hd44780_advise_four_bits(host, first->fix);
    lcd_announce(host, first);
}

void lcd_hd44780_judge_first_switch(const hd44780 *self)
{
    const hd44780_start_up *start_up = &self->start_up;
    lcd_host *host = self->chip.host;

    if (start_up->met < WAKE_UP_COUNT)
        report_sequence(self);
    else if (start_up->doubtful_limit)
        lcd_report_inconclusive(host, host->now, "a wait in the start-up", start_up->doubtful_gap,
                                start_up->doubtful_limit);
}
