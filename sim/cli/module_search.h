/* Finds the display that a design or a trace is meant for. The names of its ports say which modules
 * could be wired to it. It is then run on one of those, with a lineup of them all listening. */
#ifndef CLI_MODULE_SEARCH_H
#define CLI_MODULE_SEARCH_H

#include "job/options.h"
#include "session/lineup.h"

struct module_request {
    command_kind command;
    settings given; /* a module among them is ignored */
    const char *bench;
    bool needs_names; /* give up, with nothing simulated, if names fit no module */
    bool is_live;     /* so the commands that it offers are `live`, not `run` */
};

struct module_fits {
    module_list by_ports;   /* the best fit first */
    module_list by_traffic; /* none fits better than another */
    /* Why the traffic could not be looked at; or NULL. */
    const struct error *error;
};

/* Refuses only if the settings are wrong whatever the module, or it is interrupted. */
struct module_fits find_modules(const struct module_request *request);

/* The settings that say the same as module_flags. */
settings module_settings(struct module_on_bus module);

#endif
