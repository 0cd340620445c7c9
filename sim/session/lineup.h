/* Which built-in modules some traffic was meant for. Every module that the pins can be carried over
 * to is shown the opening. Those that know it for their start-up get the rest too, and what lands
 * on each glass tells them apart.
 *
 * A module is never preferred for being easier to please: its limits, its waits, and whether it was
 * switched on count for nothing. Otherwise a faulty design would find one that passes it. */
#ifndef SESSION_LINEUP_H
#define SESSION_LINEUP_H

#include <lcdcosim/model.h>

#include "base/pool.h"

struct module_on_bus {
    const lcd_module *module;
    const lcd_bus *bus;
};

typedef LIST(struct module_on_bus) module_list;

/* Every built-in module on each of its buses, the commonest module first. */
module_list builtin_modules(void);
/* Of those, the first of each chip on each bus. */
module_list one_of_each_chip(void);
/* "--module", its name, and "--bus" unless that is its default. */
strings module_flags(struct module_on_bus module);
/* "try --module a, or --module b", with --bus where a module needs another than `requested_bus`,
 * which is the user's or NULL. */
const char *modules_to_try(module_list modules, const char *requested_bus);

/* How many steps make an opening: a start-up, and a frame of a small glass before its end. */
enum { OPENING_SAMPLES = 65536 };

struct lineup;

/* `config` is the module that the pins are numbered for, with its wiring. It takes part too. */
struct lineup *lineup_open(const lcd_config *config, const lcd_traffic *opening);
/* Goes on from the opening. False once it has had all that it needs. */
bool lineup_step(struct lineup *lineup, lcd_ps now, lcd_pins master);

struct lineup_result {
    module_list best;        /* none of them fits better than another; empty if none fits */
    bool outdoes_own;        /* the configured module clearly fits worse than they do */
    bool lacks_own_start_up; /* the opening is no start-up of the configured module */
    bool is_own_chip;        /* they have its chip and its bus, so only the glass differs */
};

struct lineup_result lineup_close(struct lineup *lineup);

#endif
