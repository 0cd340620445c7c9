/* What lies around any glass in report.html: the module's board and bezel, and the slider. */
#ifndef REPORT_HTML_HOUSING_H
#define REPORT_HTML_HOUSING_H

#include "base/text.h"
#include "image/portrait.h"

/* Opens an <svg> of the portrait's size, which the caller closes. */
void begin_housing(struct buffer *page, const struct portrait *layout);
/* `attributes` is markup, for report.js. */
void add_slider(struct buffer *page, size_t frame_count, const char *attributes);

#endif
