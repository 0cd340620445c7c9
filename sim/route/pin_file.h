/* Which PCF file says where a design's pins go, and which package it was written for. */
#ifndef ROUTE_PIN_FILE_H
#define ROUTE_PIN_FILE_H

#include "engine/harness.h"

struct pin_file {
    const char *path; /* NULL if there is none */
    const char *text; /* decoded; "" if there is none */
    bool is_guessed;
    strings unused; /* files of the project that were passed over */
};

/* The one that --pcf names. Otherwise, of those in the project and beside its sources, the one that
 * places every pin of the display. */
struct pin_file choose_pin_file(const struct job *job, const struct harness *harness);

/* Those of the device to try, the likeliest first. */
strings packages_to_try(const struct job *job, const struct pin_file *pin_file);

#endif
