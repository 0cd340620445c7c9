/* The phrases that all the reports share. They hold no control characters other than line ends,
 * and are not escaped for XML or HTML. */
#ifndef REPORT_WORDING_H
#define REPORT_WORDING_H

#include "report/result.h"

/* "lcd_demo on acme-24x2". */
const char *title_text(const struct result *result);
/* "lcd_demo on acme-24x2, Verilator, clk 50 MHz, 61.2 ms (settled)". */
const char *heading_text(const struct result *result);
/* "1 error, 2 warnings", or "no findings". */
const char *counts_text(const struct result *result);
/* "PASS", "PROVED", "FAIL" or "UNDECIDED". */
const char *verdict_text(const struct result *result);
/* The command that opens the waveform; NULL if none was written. */
const char *waveform_command(const struct job *job);
/* The rules that fail the run: "timing.tAS, busy.write". */
const char *failed_rules_text(const struct result *result);

/* "error timing.tAS". */
const char *finding_label(const lcd_finding *finding);
/* With the result's details on lines of their own. */
const char *finding_message(const struct result *result, const lcd_finding *finding);
/* "" if it has none. */
const char *finding_fix(const struct result *result, const lcd_finding *finding);
/* "14 times, first at 45.2 ms". */
const char *occurrence_text(const lcd_finding *finding);
/* For a finding that has a cause: "follows from", or "may follow from". */
const char *follows_text(const lcd_finding *finding);
/* What follows the label: the message and when, then indented lines for the transfer, the source
 * and the fix. */
const char *finding_details(const struct result *result, const lcd_finding *finding);

typedef LIST(const lcd_timing *) timings;

/* The parameters that were measured, least slack first. */
timings timings_by_slack(const lcd_checker *checker);
/* "PWEH 240 ns (>= 230)". */
const char *timing_text(const lcd_timing *timing);

#endif
