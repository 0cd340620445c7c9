/* Draws the timing diagram of a finding in SVG, as a datasheet would draw it. */
#ifndef REPORT_HTML_DIAGRAM_H
#define REPORT_HTML_DIAGRAM_H

#include "base/text.h"
#include "report/html/edge_log.h"

/* Draws it twice, wide and narrow; finding.css shows the one that fits. Adds nothing if it would
 * show only flat lines. `segments` is not empty. */
void add_diagram(struct buffer *page, const lcd_config *config, const lcd_finding *finding,
                 pin_segments segments);
/* In words, the level of each pin. */
void add_last_levels(struct buffer *page, const lcd_config *config,
                     const struct pin_segment *segment);

#endif
