/* A valid/ready handshake, by which `send` and `paint` give the design one word after another.
 *
 * The step acts once to offer its first word, and again at each rise of the clock that finds
 * `ready` asserted. So when it acts, driver->step_acts is the index of the word to offer. */
#ifndef SCRIPT_HANDSHAKE_H
#define SCRIPT_HANDSHAKE_H

#include "script/driver.h"

struct handshake_ports {
    struct located_text valid, data;
    struct located_text ready; /* with no text if the design is always ready */
};

/* A step's bound struct starts with this, so that it can use the last two functions here. */
struct handshake {
    const struct step *step;
    input_bits valid, data;
    uint64_t ready_probe; /* its bit; 0 if the design is always ready */
    bool is_valid_inverted, is_ready_inverted;
    uint64_t word_count;
};

struct handshake_ports handshake_read(const struct yaml_tree *tree);
struct handshake handshake_bind(const struct step *step, const struct handshake_ports *ports,
                                uint64_t word_count, struct binding *binding);

/* Asserts `valid` if there is a word left to offer, which the caller then puts on `data`.
 * Otherwise withdraws it, and the step is done. */
struct step_outcome handshake_offer(const struct handshake *handshake, struct driver *driver,
                                    lcd_ps now);

lcd_ps handshake_watch(const void *bound, struct driver *driver, lcd_ps now);
const char *handshake_progress_text(const void *bound, const struct driver *driver);

#endif
