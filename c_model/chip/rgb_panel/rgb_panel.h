/* A parallel RGB panel. It has no commands, no reset and no RAM: it shows the last whole frame. The
 * bus finds the lines and the frames, and judges them (see bus/rgb.h).
 *
 * Not modelled: the backlight, the fading of a picture that is not refreshed, and the straps that
 * mirror the glass. */
#ifndef LCD_CHIP_RGB_PANEL_H
#define LCD_CHIP_RGB_PANEL_H

#include "bus/rgb.h"

enum { RGB_PANEL_MAX_HEIGHT = 2048, RGB_PANEL_MAX_DOTS = 1280 * 1024 };

extern const lcd_chip_type lcd_rgb_panel;
extern const lcd_description lcd_rgb_panel_modules[];
extern const lcd_dropin lcd_rgb_panel_dropins[];
extern const lcd_rule_row lcd_rgb_panel_rules[];

bool lcd_rgb_panel_fit_glass(lcd_module *module, const lcd_board *board,
                             const lcd_description *description, lcd_error *error);
void lcd_rgb_panel_take_line(lcd_chip *chip, const lcd_line *line);
bool lcd_rgb_panel_show_frame(lcd_chip *chip, int rows);

#endif
