/* Which pins, at which instants, each finding is about. The design's source is then asked what
 * drove them. */
#ifndef SESSION_FINDING_EDGES_H
#define SESSION_FINDING_EDGES_H

#include "session/session.h"

/* What gave this pin the state that it had at the end of the instant `at`? */
struct pin_question {
    const lcd_finding *finding;
    int pin;
    lcd_ps at;
    bool is_edge; /* it is only asked if the pin moved at that instant */
};

typedef LIST(struct pin_question) pin_questions;

void listen_for_finding_edges(struct session *session);

/* For a finding that is raised later than the transfer which it is about. */
void blame_transfer(struct session *session, const lcd_finding *finding,
                    const lcd_transfer *transfer);

/* For a finished session, in the order of its findings. A waived one has none. */
pin_questions questions_of_findings(const struct session *session);

#endif
