/* NAME=VALUE, and values for ports. */
#ifndef JOB_ASSIGNMENT_H
#define JOB_ASSIGNMENT_H

#include "job/job.h"

/* Splits at the first '=' and trims both sides. With no '=', `value` is NULL. */
assignment split_assignment(const char *place, const char *text);
/* The same, but refuses a missing name or value, showing `example`. */
assignment need_assignment(const char *place, const char *text, const char *example);
/* Adds it, or replaces the one of the same name. */
void assign(assignments *list, assignment one);

/* A number, true or false; anything else is text. */
wide_value port_value(const char *place, const char *text);

#endif
