/* A kind of step under a bench file's `stimulus`, such as `wait` or `send`.
 *
 * A step goes through three stages, and its kind has a function for each:
 *
 *     read   with the bench file, before anything is built: YAML to a struct step
 *     bind   once the design's ports are known: names to bits of the harness
 *     act    in every trial: moves those bits, as often as it needs to
 *
 * Each kind is one file in this folder, and one line in steps.c. */
#ifndef SCRIPT_STEP_H
#define SCRIPT_STEP_H

#include "engine/sample.h"
#include "job/options.h"

struct binding;
struct driver;

/* A kind's own struct starts with this. */
struct step {
    const struct step_type *type;
    const char *location;
    uint64_t length; /* how many steps it stands for, with every round of a repeat counted */
};

enum { MAX_STEPS = 1000000 };

/* A step as the user wrote it. */
struct step_source {
    const struct yaml_tree *tree;  /* its key is the step's name */
    const struct setting *setting; /* for setting_path */
    const lcd_module *module;
    bool updates_golden;
    int tolerance; /* the job's */
    int nesting;   /* how many repeats it stands in */
};

struct step_outcome {
    bool is_done;
    /* If it is done, when the next step may begin. Otherwise when to act again, or LCD_NEVER to
     * leave that to `watch`. */
    lcd_ps due;
};

struct step_type {
    const char *name;
    /* The caller fills in the `struct step` at the start of the result. */
    struct step *(*read)(const struct step_source *source);
    /* Returns what `act` needs, which they all receive as `bound`. It must not change after this.
     * If `bind` is NULL, `bound` is the step itself. If it returns NULL, the step never acts. */
    const void *(*bind)(const struct step *step, struct binding *binding);
    struct step_outcome (*act)(const void *bound, struct driver *driver, lcd_ps now);

    /* It judges the glass, or takes a time that is known, so `check` can play it too. */
    bool plays_on_recording;

    /* The rest is for a step that waits for the design, and is otherwise NULL. */

    /* Called after each instant until the step is done. Returns when to act again, or LCD_NEVER. */
    lcd_ps (*watch)(const void *bound, struct driver *driver, lcd_ps now);
    /* How far it had come, for a run that ends before it is done. */
    const char *(*progress_text)(const void *bound, const struct driver *driver);
    /* For a check: the run has ended first. Returns whether that decides it. */
    bool (*give_up)(const void *bound, struct driver *driver, lcd_ps now);
};

/* Reads a list of steps of any kinds. Refuses a name that is none, with the nearest. */
step_list steps_read(const struct step_source *source);
uint64_t steps_length(step_list steps);

/* For a step whose value is a mapping. */

/* Refuses any key that is not among `keys`, which are parted by spaces, or that is repeated. */
void step_check_keys(const struct yaml_tree *tree, const char *keys);
/* NULL if the key is not there. */
const struct yaml_tree *step_key(const struct yaml_tree *tree, const char *key);
/* The port that a key names. Refuses if it names none. */
struct located_text step_port(const struct yaml_tree *tree, const char *key);
/* Refuses one that is missing, or out of range. */
int64_t step_integer(const struct yaml_tree *tree, const char *key, int64_t min, int64_t max);
lcd_ps step_time(const struct yaml_tree *tree, const char *key, lcd_ps otherwise);
/* A check's `name`, or NULL. */
const char *step_name(const struct yaml_tree *tree);
/* Reads `tree` itself as ports and their values. `example` is one, for a refusal. */
set_requests step_port_values(const struct yaml_tree *tree, const char *example);

#endif
