/* The glass drawn with characters. */
#ifndef REPORT_FRAME_H
#define REPORT_FRAME_H

#include <lcdcosim.h>

/* Whole lines, framed. Graphics are half-blocks if those fit in `columns`, or else braille, reduced
 * if even that does not fit. */
const char *framed_glass(const lcd_module *module, const lcd_checker *checker, int columns);

#endif
