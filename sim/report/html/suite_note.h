/* Tells the report of one run about its suite. Only the suite knows where its index is and what it
 * expected, so it edits the finished page. */
#ifndef REPORT_HTML_SUITE_NOTE_H
#define REPORT_HTML_SUITE_NOTE_H

#include "base/text.h"

/* All of it is plain text. */
struct suite_note {
    const char *index_href; /* from the run's folder, and escaped as a URL */
    const char *run_name;
    bool passed;             /* in the suite's eyes */
    const char *status;      /* the suite's word for that: "FAIL" */
    const char *explanation; /* of that, or NULL */
    const char *command;     /* that repeats the run, or NULL */
};

/* Keeps a place for the note, straight after the banner. */
void add_place_for_suite(struct buffer *page, bool passed);
/* It replaces an earlier note. A run that passed, but fails in its suite, gets the suite's banner.
 * Does nothing if there is no page, or the page has no place for a note. */
void add_suite_note(const char *report_path, struct suite_note note);

#endif
