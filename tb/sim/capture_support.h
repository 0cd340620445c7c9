/* Reading a capture from memory, in a JOB_SUITE's folder. Pin N is its Nth channel. */
#ifndef SIM_CAPTURE_SUPPORT_H
#define SIM_CAPTURE_SUPPORT_H

#include <string.h>

#include "sim/job_support.h"
#include "trace/trace.h"

typedef struct {
    const char *refusal; /* or NULL, and the rest is set */
    struct buffer steps; /* "0:1 500:3 ": picoseconds, and the levels in hexadecimal */
    const char *names;   /* "E RS" */
    const char *remarks;
    lcd_ps period, end;
    const char *cut;
    lcd_pins last;
} capture;

capture read_capture(const char *bytes, size_t size, int64_t sample_hz);
void expect_steps(capture got, const char *steps);
void expect_refusal(capture got, const char *part);

#endif
