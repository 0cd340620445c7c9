/* Moves the design's inputs: the reset, the --set flags and the stimulus. */
#ifndef RUN_DRIVER_H
#define RUN_DRIVER_H

#include "judge/ram_compare.h"
#include "run/plan.h"

typedef struct {
    const plan *run;
    uint32_t *inputs;
    lcd_ps due; /* when it next acts; LCD_NEVER while it waits for `ready`, or is spent */
    lcd_ps last_act;
    bool spent;
    lcd_ps release;       /* of the reset */
    ram_compare *painted; /* the caller sets it, if the script paints */

    bool reset_high, in_reset;
    size_t next_timed, step;
    lcd_ps step_due;
    bool offering;
    uint64_t taken, random, address;
    uint8_t byte;
} driver;

/* `inputs` holds their values at time 0, and the driver is due at once. */
driver driver_start(const plan *run, const lcd_checker *checker, bool reset_high);
/* Call it when `due` comes. The inputs may then have changed. */
void driver_act(driver *hand, lcd_ps now);
/* Call it after each instant, since `ready` may have moved. */
void driver_watch(driver *hand, lcd_ps now, const taps *seen);
/* What is left of the stimulus, for a message; NULL if nothing but a wait is. */
const char *driver_unspent_text(const driver *hand);

#endif
