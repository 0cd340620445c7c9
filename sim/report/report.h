/* Writes a result to the console and to the output folder, and names the files in that folder. */
#ifndef REPORT_REPORT_H
#define REPORT_REPORT_H

#include <stdio.h>

#include "report/result.h"

#define JSON_NAME "report.json"
#define JUNIT_NAME "junit.xml"
#define HTML_NAME "report.html"
#define SCREEN_PNG_NAME "screen.png"
#define LCOV_NAME "design.info"
#define TRANSFERS_NAME "transfers.txt"
#define VCD_NAME "pins.vcd"
#define FST_NAME "pins.fst"
#define LAYOUT_NAME "view.gtkw"
#define DESIGN_LOG_NAME "design.log"

/* Prints the display's picture, the findings, the measured timing and the verdict. */
void report_console(const struct result *result, FILE *stream);

/* Writes report.json, report.html, junit.xml, screen.png, and screen.txt or screen.ppm into
 * `folder`. */
void report_files(const struct result *result, const char *folder);

/* The junit.xml of a command that could not judge. */
void report_refusal(const char *folder, const char *message);

/* Whether lcdcosim writes a file of this name into an output folder. */
bool is_output_name(const char *name);

#endif
