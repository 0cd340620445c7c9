/* Keeps the pins' edges around each finding, for the diagrams in report.html. Its memory is
 * fixed, however long the run is. */
#ifndef REPORT_HTML_EDGE_LOG_H
#define REPORT_HTML_EDGE_LOG_H

#include <lcdcosim/model.h>

#include "base/pins.h"
#include "base/pool.h"

/* Only the first MAX_WINDOWS groups of findings keep the edges around them. */
enum { MAX_WINDOWS = 64 };
/* `pending_steps` must be below this. */
enum { MAX_PENDING_STEPS = 256 };

/* The pins held these values from `time` up to `until`. */
struct pin_segment {
    lcd_ps time, until;
    lcd_pins master, module;
};

/* In order of time. Where one does not last until the next, edges were left out. */
typedef LIST(struct pin_segment) pin_segments;

struct edge_log;

struct edge_log *edge_log_open(const lcd_config *config);
void edge_log_steps(struct edge_log *log, const struct pin_step *steps, size_t count);
/* It ends in the step that follows `pending_steps` more, which edge_log_steps has yet to get. */
void edge_log_transfer(struct edge_log *log, const lcd_transfer *transfer, size_t pending_steps);
/* Call at the first occurrence of each group of findings. It allocates nothing. */
void edge_log_finding(struct edge_log *log, const lcd_finding *finding);
void edge_log_close(struct edge_log *log, lcd_ps end);

/* When the finding first occurred; or, for a fault that shows only later, when it was made. */
lcd_ps diagram_instant(const lcd_finding *finding);
/* Returns the pins around that instant, or around both ends of the finding's interval if it has
 * one. Empty if none were kept. Before edge_log_close, the latest step has no length. */
pin_segments edge_log_window(const struct edge_log *log, const lcd_finding *finding);

#endif
