/* Draws the display module in SVG, for report.html. */
#ifndef REPORT_HTML_GLASS_H
#define REPORT_HTML_GLASS_H

#include "base/text.h"
#include "report/html/history.h"
#include "report/result.h"

/* Not for a colour module. */
void add_glass(struct buffer *page, const lcd_module *module, struct picture glass, bool in_red);
/* The same, but it leaves the <svg> open, for the caller to draw on and close. */
void begin_dots(struct buffer *page, const lcd_module *module, struct picture glass, bool in_red);
/* The final glass, and the frames for its slider. */
void add_glass_section(struct buffer *page, const struct result *result, strings *left_out);

#endif
