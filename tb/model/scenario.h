/* Tables of short runs, on top of driver.h: a script, and what one rule then has to say. A pair of
 * rows, one on each side of a boundary, is the usual way to use it. */
#ifndef TB_MODEL_SCENARIO_H
#define TB_MODEL_SCENARIO_H

#include "model/driver.h"

typedef enum { COLD, WARM, MID_STREAM } module_state;

/* Opens a built-in module on that bus, or with NULL on its default. A cold one is reset first. */
void open_module(const char *name, const char *bus, module_state state);

/* As send(). After "+200", words on a parallel bus end 200 us apart; give "C" or "D" again then.
 * A script may have several parts, with " / " between them, and a part may also be one of these:
 *
 *   pins +100 e=1   as play_pins()          chips 3   the chips that later words are for
 *   read 1          a read, with that RS    reset     a pulse of 2 ms, and then 5 ms of rest */
void play_script(const char *script);

/* The finding of that rule, or NULL. */
const lcd_finding *finding_for(const char *rule);

/* Asserts that the rule's finding has these words in it, or with no `message` that there is none.
 * `fix` may be NULL. `context` is for the report of a failure. */
void expect_words(const char *context, const char *rule, const char *message, const char *fix);

typedef struct {
    const char *script, *message, *fix;
} scenario;

#define NO_FINDING NULL

/* Plays each script on a fresh module, ends the run, and calls expect_words. */
#define expect_scenarios(module, state, rule, ...)                       \
    expect_scenario_list(module, state, rule, (scenario[]){__VA_ARGS__}, \
                         COUNT(((scenario[]){__VA_ARGS__})))
void expect_scenario_list(const char *module, module_state state, const char *rule,
                          const scenario *scenarios, size_t count);

/* As expect_eq, but it names the row of a table. */
#define expect_row(row_name, actual, expected) \
    expect_row_at(row_name, #actual, (int64_t)(actual), (int64_t)(expected))
void expect_row_at(const char *row_name, const char *what, int64_t actual, int64_t expected);

#endif
