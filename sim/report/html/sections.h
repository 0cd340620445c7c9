/* The sections of report.html. Each adds a plain sentence to `left_out` for what it omits. */
#ifndef REPORT_HTML_SECTIONS_H
#define REPORT_HTML_SECTIONS_H

#include "base/text.h"
#include "report/html/history.h"
#include "report/result.h"

/* Expected, actual and difference. */
void add_compared_rows(struct buffer *page, compared_rows rows);
void add_compared_pictures(struct buffer *page, const lcd_module *module, struct picture expected,
                           struct picture actual, int tolerance);
/* The same, but nothing unless the finding is about a mismatch. */
void add_mismatch(struct buffer *page, const struct result *result, const lcd_finding *finding,
                  strings *left_out);
/* Once the page is `max_bytes` long, it gives only each file and line. */
void add_sources(struct buffer *page, const struct result *result, const lcd_finding *finding,
                 size_t max_bytes);
/* Stops when the page is `max_bytes` long. */
void add_checks_section(struct buffer *page, const struct result *result, size_t max_bytes,
                        strings *left_out);
void add_timing_section(struct buffer *page, const struct result *result);
/* Stops when the page is `max_bytes` long. */
void add_transfers_section(struct buffer *page, const struct result *result, size_t max_bytes,
                           strings *left_out);

#endif
