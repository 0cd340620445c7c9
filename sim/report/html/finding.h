/* One finding as markup, for report.html and for the live page. */
#ifndef REPORT_HTML_FINDING_H
#define REPORT_HTML_FINDING_H

#include "base/text.h"
#include "report/result.h"

/* An <article> with the message, the fix, the transfer, the diagram and the source lines. It needs
 * no script. The run need not have ended: `result->end` is then the present time, and
 * `result->history` must have had every step up to it. */
const char *finding_html(const struct result *result, const lcd_finding *finding);
/* The same, but with no diagram and no listing once the page is `max_bytes` long. It adds a plain
 * sentence to `left_out` for a diagram that it omits. */
void add_finding(struct buffer *page, const struct result *result, const lcd_finding *finding,
                 size_t max_bytes, strings *left_out);
/* A proof waives every rule that it does not cover, and most of those break only because the solver
 * cut the waits short. So the page leaves them out, as the console does. */
bool is_on_page(const struct result *result, const lcd_finding *finding);
/* The rules for a finding's markup. They come after page.css. */
const char *finding_style(void);

#endif
