/* Which built-in modules could be wired to some nets, going by their names. */
#ifndef INFER_MODULE_NAMES_H
#define INFER_MODULE_NAMES_H

#include "infer/wiring.h"
#include "session/lineup.h"
#include "source/design.h"

struct module_wiring {
    struct module_on_bus which;
    struct wiring wiring;
    int score;
};

typedef LIST(struct module_wiring) module_wirings;

/* Those that get every pin that they need. The one with the most and the best names is first. */
module_wirings modules_by_names(const struct job *job, nets available);
/* The same, where the nets behind a design's outputs may give the names too. */
module_wirings modules_for_design(const struct job *job, const struct design *design);

/* As count_named_pins, for the job's module; or if that is open, for whichever has the most. */
int count_display_pins(const struct job *job, nets available);

/* Whether each bit that `other` wires is wired by `wiring` too, to whichever pin. */
bool has_every_bit(const struct wiring *wiring, const struct wiring *other);
/* Whether a run on `first` shows a lineup all that a run on `second` would. */
bool covers(const struct module_wiring *first, const struct module_wiring *second);

#endif
