/* What becomes of the modules that a search finds: a guess, a question or a hint. */
#ifndef CLI_MODULE_CHOICE_H
#define CLI_MODULE_CHOICE_H

#include "base/refuse.h"
#include "cli/module_search.h"

/* For a request that names no module: the job on the only one that fits, with that as a guess.
 * Otherwise it refuses, with the commands to try. `arguments` follow the command's name. */
struct job *job_on_found_module(const struct module_request *request, strings arguments);
/* Its two halves, for a caller that keeps what the search found. */
struct module_on_bus only_fit(const struct module_request *request, strings arguments,
                              const struct module_fits *fits);
struct job *job_on_guessed_module(const struct module_request *request, struct module_on_bus found);

/* For a request whose own module's pins were not found: the error, with a hint if others fit. */
const struct error *with_module_hint(const struct module_request *request,
                                     const struct error *error);

#endif
