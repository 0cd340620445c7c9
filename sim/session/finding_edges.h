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

/* For a finding that is raised later than the transfer which it is about. With NULL, it is about
 * none. */
void blame_transfer(struct session *session, const lcd_finding *finding,
                    const lcd_transfer *transfer);

/* For a finished session, in the order of its findings. A waived one has none. */
pin_questions questions_of_findings(const struct session *session);

/* By when the checker had met the faults on the bus that these questions are about. */
lcd_ps time_of_faults(const struct session *session, pin_questions questions);
/* Whether a session that ran at least so far met each of them at the same instant. */
bool met_same_faults(const struct session *own, const struct session *other,
                     pin_questions questions);

#endif
