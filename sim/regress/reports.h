/* Writes the reports of a whole suite into its output folder. */
#ifndef REGRESS_REPORTS_H
#define REGRESS_REPORTS_H

#include "regress/suite.h"

#define INDEX_NAME "index.html"

/* Reads each run's report.json in turn, in flat memory; links its page to the index; merges the
 * coverage, adding a problem if there is too little; writes junit.xml, summary.md, index.html and
 * the coverage files; and prints the coverage. The caller prints the failures and the verdict. */
void write_suite_reports(struct suite *suite);

/* Whether write_suite_reports writes a file of this name. */
bool is_suite_report_name(const char *name);

#endif
