/* The slider of a two-colour module in report.html, and the frames that report.js draws from. */
#ifndef REPORT_HTML_DOT_FRAMES_H
#define REPORT_HTML_DOT_FRAMES_H

#include "base/text.h"
#include "report/html/frame_history.h"

/* Adds nothing if the glass never changed. `last` is the final picture. */
void add_dot_frames(struct buffer *page, const struct frame_history *history, struct picture last,
                    strings *left_out);

#endif
