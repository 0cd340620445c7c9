/* What a design says about the rate of its clock. */
#ifndef RUN_CLOCK_RATE_H
#define RUN_CLOCK_RATE_H

#include "design/design.h"

typedef struct {
    int64_t hz;         /* 0 if nothing is stated */
    const char *source; /* "the parameter CLK_HZ" */
} stated_rate;

/* In Hz, from a clock's name such as CLOCK_50 or clk_1MHz; 0 if it gives none. */
int64_t rate_in_name(const char *name);

/* From a parameter of the top such as CLK_HZ. Nothing is stated if two of them disagree. */
stated_rate rate_in_parameters(const job *asked, const design *dut);

#endif
