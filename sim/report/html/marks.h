/* Rings the dots that are wrong in a picture, since one among thousands cannot be seen. */
#ifndef REPORT_HTML_MARKS_H
#define REPORT_HTML_MARKS_H

#include "base/text.h"
#include "job/job.h"

enum { MAX_RINGS = 12 };

struct marks {
    size_t dot_count;
    int first_x, first_y;
    lcd_region rings[MAX_RINGS]; /* each holds wrong dots that lie close together */
    size_t ring_count;
};

struct marks marks_of(struct picture expected, struct picture actual, int tolerance);
/* For the <svg> that begin_housing opened. */
void add_marks(struct buffer *page, const lcd_module *module, const struct marks *marks);
/* "1 dot, at x 3, y 1", or "12 dots, the first at x 3, y 1". */
const char *marks_text(const struct marks *marks);

#endif
