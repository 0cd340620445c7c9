/* How a routed design compares with its RTL. */
#ifndef REPORT_ROUTED_H
#define REPORT_ROUTED_H

#include "report/source_lines.h"

enum { MOST_LISTED_DIFFERENCES = 100 };

/* Pulses on one pin that the RTL does not have, all from a race between the same two signals. */
struct reported_glitch {
    const char *pin; /* "E (lcd_e)" */
    /* What made each edge. One with no `file` has no line, as for an input. */
    struct source_line racers[2];
    bool reaches_module; /* the shortest pulses may not leave the pad */
    uint64_t count;
    lcd_ps first_at, narrowest, widest;
};

struct transfer_difference {
    lcd_ps at;
    const char *rtl, *routed; /* "write data 0x48"; NULL if that run has none there */
};

struct transfer_comparison {
    uint64_t alike, different;
    uint64_t unmatched;                      /* those that came after the other run had ended */
    LIST(struct transfer_difference) listed; /* the first that differ */
};

struct routed_comparison {
    const lcd_checker *rtl; /* finished */
    LIST(struct reported_glitch) glitches;
    LIST(const lcd_finding *) glitch_findings; /* whose first violation a glitch caused */
    struct transfer_comparison transfers;
};

/* The RTL's measurement of the same parameter; NULL if it made none. */
const lcd_timing *rtl_timing_of(const struct routed_comparison *comparison,
                                const lcd_timing *routed);

/* "+12.5 ns"; "none" for NULL. */
const char *signed_slack(const lcd_timing *timing);
/* "count[3] (top.v:6) races count[4] (top.v:6)". */
const char *racers_text(const struct reported_glitch *glitch);
/* "E (lcd_e): 10 pulses of 1.9 ns, first at 54.6 ms: ", and then the racers. */
const char *glitch_text(const struct reported_glitch *glitch);
/* "3 transfers differ from the RTL run's (7 alike)". */
const char *comparison_text(const struct transfer_comparison *transfers);
/* "at 54.6 ms, only in the RTL: write data 0x48". */
const char *transfer_difference_text(const struct transfer_difference *difference);

#endif
