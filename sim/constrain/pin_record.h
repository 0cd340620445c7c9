/* A run's pins, kept in a file so that they can be replayed many times. */
#ifndef CONSTRAIN_PIN_RECORD_H
#define CONSTRAIN_PIN_RECORD_H

#include <stdio.h>

#include "run/trial.h"

/* What the design did in one trial. */
struct pin_summary {
    uint64_t hash; /* of every change, with its time */
    lcd_pin_set moved, released;
    size_t error_count;
};

struct pin_record {
    const char *path;
    FILE *file; /* of lcd_sample, for each change of the design's pins; closed with the arena */
    lcd_config config;
    lcd_ps end, timeout;
    struct trial trial; /* that repeats the run, to the same end */
    struct pin_summary summary;
};

/* Runs the trial again, to record it. */
struct pin_record record_pins(const struct trial_result *reported);
/* Runs a trial, and keeps only the summary. */
struct pin_summary summarise_pins(struct trial trial);

/* `pins`, with the states that `other` has for those in `taken`. */
static inline lcd_pins with_pins_from(lcd_pins pins, lcd_pins other, lcd_pin_set taken)
{
    return (lcd_pins){(pins.level & ~taken) | (other.level & taken),
                      (pins.driven & ~taken) | (other.driven & taken),
                      (pins.unknown & ~taken) | (other.unknown & taken)};
}

/* Adds a value to a running hash. */
static inline uint64_t mixed(uint64_t hash, uint64_t value)
{
    const uint64_t product = (hash + value + 1) * 0x9E3779B97F4A7C15;

    return product ^ product >> 32;
}

#endif
