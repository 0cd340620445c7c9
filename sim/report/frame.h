/* Draws the display's picture with text characters, for the console report. */
#ifndef REPORT_FRAME_H
#define REPORT_FRAME_H

#include "job/job.h"

/* Returns the picture in a frame, as whole lines. A graphic display is drawn in half-block
 * characters if that fits in `columns`. Otherwise it is drawn in braille, scaled down if need
 * be. */
const char *framed_glass(const lcd_module *module, const lcd_checker *checker, int columns);
/* The same for a colour module, scaled down to fit. Without `has_colour`, it has no escape codes,
 * and letters stand for the colours. */
const char *framed_colours(struct picture picture, int columns, bool has_colour);

#endif
