/* The reset and power pins, which work alike beside every kind of bus. */
#ifndef LCD_BUS_CONTROLS_H
#define LCD_BUS_CONTROLS_H

#include "bus/decoder.h"

typedef struct {
    lcd_pin_set reset;
    lcd_pin_set watched;     /* the reset and the power pins, if the target cares how they move */
    lcd_timing_check *pulse; /* the length of a reset */
    lcd_change reset_began;
    bool was_reset;
} lcd_controls;

void lcd_controls_power_on(lcd_controls *controls, const lcd_decoder *decoder,
                           lcd_timing_check *pulse);
/* The reset has become active or inactive. With `is_first_level`, it was never 0 or 1 before, and
 * so counts as held since power-on. */
void lcd_follow_reset(lcd_controls *controls, lcd_decoder *decoder, bool is_held,
                      bool is_first_level);
/* Call it at the first step, and whenever one of `watched` moves. */
void lcd_follow_controls(lcd_decoder *decoder, const lcd_pins *pins);
/* Reports init.no_reset if the chip has had no reset pulse. Call it for each word until the first
 * transfer. */
void lcd_judge_reset(const lcd_controls *controls, const lcd_decoder *decoder);

#endif
