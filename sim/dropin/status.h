/* What a drop-in module shows to the testbench, in the form of its Verilog signals. */
#ifndef DROPIN_STATUS_H
#define DROPIN_STATUS_H

#include "session/session.h"

/* These sizes are those of the ports of lcdcosim_core.v. */
enum { STATUS_ROWS = 4, STATUS_TEXTS = STATUS_ROWS + 1, STATUS_TEXT_WORDS = 64 };

struct dropin_status {
    int error_count, warning_count;
    bool is_busy, finished;
    /* The rows, and then the first error. Each is laid out as Verilog does a string literal: the
     * last character in the lowest byte of word 0, and zeros above the first. */
    uint32_t texts[STATUS_TEXTS][STATUS_TEXT_WORDS];
};

/* Sets the counts and the texts. */
void status_read(struct dropin_status *status, const struct session *session);

#endif
