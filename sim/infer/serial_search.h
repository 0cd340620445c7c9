/* The part of wiring_search.h that is for a serial bus, or I2C. */
#ifndef INFER_SERIAL_SEARCH_H
#define INFER_SERIAL_SEARCH_H

#include "infer/wiring_search.h"

void search_serial(struct wiring_search *search, output_wirings starts);

/* Traffic makes the same sense without its select and its reset, but their faults would go unseen.
 * This adds each that just one spare output acts like. */
void add_serial_controls(struct wiring_search *search, struct output_wiring *wiring);

#endif
