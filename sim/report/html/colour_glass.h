/* The glass of a colour module in report.html: PNG images, laid over the module's housing. */
#ifndef REPORT_HTML_COLOUR_GLASS_H
#define REPORT_HTML_COLOUR_GLASS_H

#include "job/job.h"
#include "report/html/screen_history.h"

/* The final glass, and the screens for its slider. */
void add_colour_glass(struct buffer *page, const lcd_module *module, struct picture last,
                      const struct screen_history *history, strings *left_out);
/* The three figures of a picture that is not as expected. */
void add_compared_colours(struct buffer *page, const lcd_module *module, struct picture expected,
                          struct picture actual, int tolerance);

#endif
