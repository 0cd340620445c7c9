/* Plays a trial again with the operands of some pins' cones in view, to find the first instant at
 * which each pin, or one of its triggers, could pulse. */
#ifndef RUN_RACE_WATCH_H
#define RUN_RACE_WATCH_H

#include "elab/logic/pin_logic.h"
#include "run/trial.h"

struct watched_pin {
    int pin;
    const struct trigger *trigger; /* NULL if the cone is the pin's own */
    const struct logic_cone *cone;
    bool floats_high;

    /* What was found. */
    uint64_t racing; /* a bit for each of the cone's operands; 0 if there was no race */
    lcd_ps raced_at;
    uint32_t before[MOST_OPERANDS], after[MOST_OPERANDS];
    bool is_too_hard; /* some change could not be judged */
};

typedef LIST(struct watched_pin) watched_pins;

/* The trial must have an end, and a plan for Verilator or Icarus. Returns how far the watch got,
 * which is short of that end if the effort ran out. */
lcd_ps watch_for_races(struct trial trial, watched_pins pins);

#endif
