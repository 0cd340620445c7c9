/* The screen that the user expects at the end. */
#ifndef JUDGE_EXPECTATION_H
#define JUDGE_EXPECTATION_H

#include "job/job.h"

typedef struct {
    const job *asked;
    lcd_checker *checker;
    lcd_ps text_seen, dots_seen; /* when the glass first matched; -1 if it never has */
    size_t last_wrong_dot;
} expectation;

bool expects_a_screen(const job *asked);
expectation expectation_open(const job *asked, lcd_checker *checker);
/* Call it when the glass may have changed. */
void expectation_look(expectation *wanted, lcd_ps now);
void expectation_finish(expectation *wanted, lcd_ps end);

#endif
