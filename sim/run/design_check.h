/* What the rules about the design itself share. */
#ifndef RUN_DESIGN_CHECK_H
#define RUN_DESIGN_CHECK_H

#include "elab/logic/pin_logic.h"
#include "run/trial.h"

struct design_check {
    struct session *session; /* which gets the findings; NULL if only their words are wanted */
    struct trial trial;      /* with the end that it came to */
    struct pin_logic logic[LCD_MAX_PINS];
    strings unchecked;
};

/* Fills in `logic`, from the facts of the trial's plan. */
void read_pin_logic(struct design_check *check);

/* The module's port that has the pin, and the design's name for it. */
const lcd_port *module_port(const struct design_check *check, int pin);
const char *design_pin(const struct design_check *check, int pin);

/* What GHDL made for a signal or a port has that name with an ending of ours, which this takes off.
 */
const char *users_name(const char *name);
/* Its file is NULL if the line is one that a tool wrote. */
struct source_line users_source(const struct design_check *check, struct located_signal signal);
/* " at lcd.v:57", or "". */
const char *at_location_text(const struct design_check *check, struct located_signal signal);
/* Cut short, so that a message has room for its end. */
const char *first_few(strings texts, const char *separator);

void add_rule_source(struct design_check *check, const char *rule, struct located_signal signal);
/* Takes the first line of the reason. */
void add_unchecked(struct design_check *check, const char *what, const char *reason);

#endif
