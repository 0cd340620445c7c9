/* Looks up a name that the user gave, and refuses an unknown one with the nearest match. */
#ifndef JOB_LOOKUP_H
#define JOB_LOOKUP_H

#include <lcdcosim/model.h>

#include "base/pool.h"

/* The index of `word` in `choices`, in any letter case. `what` is a noun for messages. */
size_t choose(const char *location, const char *what, const char *word, strings choices);

/* The same, but gives the choice itself. */
const char *chosen(const char *location, const char *what, const char *word, strings choices);

strings module_names(void);
/* The buses that a module can be on, its default first. */
strings bus_names(const lcd_module *module);
/* The built-in module of that name or part number. */
const lcd_module *module_named(const char *location, const char *name);
/* Hands the module to the current arena, which will destroy it. */
const lcd_module *module_in_pool(lcd_module *module);
/* Refuses with the library's reason and cure. */
_Noreturn void refuse_for_model(const char *location, const lcd_error *error);
/* A limit may be written as its rule: this gives "tAS" for "timing.tAS". */
const char *limit_name(const char *written);
/* Of every rule. This takes milliseconds. */
strings rule_ids(void);
/* "tAS" finds timing.tAS. */
const lcd_rule *rule_named(const char *location, const char *name);

typedef LIST(lcd_timing) timing_rows;
typedef LIST(lcd_wait) wait_rows;

/* These three refuse a configuration that the library does not accept. What they return lasts as
 * long as the current arena. */
lcd_checker *checker_in_pool(const lcd_config *config);
timing_rows timing_table(const lcd_config *config);
wait_rows wait_table(const lcd_config *config);

#endif
