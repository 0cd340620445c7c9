/* The parallel RGB bus: a pixel clock that never stops, a colour at each clock, and DE or the two
 * syncs to say where on the glass it belongs.
 *
 * Its three data ports are red, green and blue, in that order, of eight pins each. Its three sync
 * ports are DE, HSYNC and VSYNC, in that order. The module's offset is where the picture starts
 * when there is no DE. */
#ifndef LCD_BUS_RGB_H
#define LCD_BUS_RGB_H

#include "chip/chip.h"
#include "lcdcosim/video.h"

/* What it measures, of the colour, DE and the syncs together. It keeps the worst of each frame. */
enum { RGB_SETUP, RGB_HOLD };

enum { RGB_MAX_WIDTH = 2048 };

/* The variant of every board on this bus. Its chip takes lines and frames in place of words. */
typedef struct {
    int width, height; /* that the limits are for; a glass of another size has them scaled */
    lcd_video_limits limits;
    /* As in lcd_target. */
    void (*take_line)(lcd_chip *chip, const lcd_line *line);
    bool (*show_frame)(lcd_chip *chip, int rows);
} lcd_panel_type;

/* NULL if the module is not on this bus. */
const lcd_panel_type *lcd_panel_type_of(const lcd_module *module);

extern const struct lcd_decoder_type lcd_rgb_decoder;

#endif
