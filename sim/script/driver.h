/* Plays a script in one trial. It moves the design's inputs: the reset, then the --set flags at
 * their times and the steps one after another. */
#ifndef SCRIPT_DRIVER_H
#define SCRIPT_DRIVER_H

#include "script/script.h"

struct ram_compare;

enum { STEP_STATE_SIZE = 128 };

struct driver_setup {
    const struct script *script;
    const struct harness *harness;
    uint64_t seed;
    /* The reset is asserted from the first picosecond until `reset_release`, which is 0 if the
     * design has none. */
    lcd_ps reset_release;
    size_t reset_input;
    bool reset_high;
    struct ram_compare *painted; /* is told what `paint` writes; or NULL */
    /* Whose glass the checks look at. If it is NULL, each waits for as long as it may. */
    struct session *session;
    struct check_log *check_log; /* NULL unless the trial is reported */
};

struct driver {
    struct driver_setup setup;
    uint32_t *inputs; /* the harness's input vector */
    lcd_ps due;       /* when it next acts; LCD_NEVER if it is finished, or waits for the design */
    lcd_ps last_act;
    bool is_finished;
    bool in_reset;
    size_t next_timed;
    /* As at the last call of `watch`. So a step that acts at a clock's edge sees what that edge
     * sampled. */
    struct probe_levels levels;
    lcd_ps *moved_at; /* when each input last moved; 0 if it has not since power-on */
    lcd_ps last_wait_end;
    bool
        /* Set on a recording by a step of unknown length, so that the next check may wait without
         * limit. */
        is_step_time_unknown;
    bool has_silent_bus; /* the last `write` or `read` got no answer */

    size_t step; /* the index of the one that acts next */
    lcd_ps step_due;
    uint64_t step_acts; /* how often that step has acted already */
    uint64_t random;    /* the state of the trial's random numbers */
    _Alignas(uint64_t) unsigned char step_state[STEP_STATE_SIZE];
};

/* `inputs` then holds the values at time 0, and the driver is due at once. */
struct driver driver_start(struct driver_setup setup);
/* Call it when `due` comes. The inputs may then have changed. */
void driver_act(struct driver *driver, lcd_ps now);
/* Call it after each instant, since an output that a step waits for may have moved. */
void driver_watch(struct driver *driver, lcd_ps now, const struct probe_levels *levels);
/* Whether that does anything now. */
bool driver_is_watching(const struct driver *driver);
/* Call it when the run ends. If a check is under way and that decides it, the next step is due at
 * once, and this returns true. */
bool driver_give_up_step(struct driver *driver, lcd_ps now);
/* What is left of the script, for a message; NULL if nothing but a wait is. */
const char *driver_unfinished_text(const struct driver *driver);

/* ---- For a step's `act` and `watch` ---- */

/* For the step to keep a struct of its own in. It is all zero when the step begins. */
static inline void *driver_step_state(struct driver *driver)
{
    return driver->step_state;
}

bool driver_level(const struct driver *driver, size_t input);
void driver_put_value(struct driver *driver, input_bits bits, const struct wide_value *value);
void driver_put_number(struct driver *driver, input_bits bits, uint64_t number);
/* The next rise of the design's first clock, which is when the design samples its inputs. */
lcd_ps driver_next_rise(const struct driver *driver, lcd_ps now);
/* The same for the harness's clock with this index. */
lcd_ps driver_next_rise_of(const struct driver *driver, size_t clock, lcd_ps now);
/* The step after the one that is acting; NULL if that is the last. */
const struct step *driver_next_step(const struct driver *driver);

#endif
