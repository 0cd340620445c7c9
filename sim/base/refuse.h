/* Giving up on a command that cannot be judged: exit status 2. */
#ifndef BASE_REFUSE_H
#define BASE_REFUSE_H

#include <stdbool.h>

#include "base/pool.h"

enum { EXIT_PASS = 0, EXIT_FAIL = 1, EXIT_REFUSED = 2 };

/* Unwinds to the innermost `attempt`; with none, prints the message and exits. The first line says
 * what is wrong; further lines, indented by two spaces, give the cure. */
_Noreturn void refuse(const char *format, ...) PRINTF_LIKE(1, 2);
/* The same, after a place such as "bench.yaml:7:6" or "--pin"; NULL for none. */
_Noreturn void refuse_at(const char *place, const char *format, ...) PRINTF_LIKE(2, 3);
/* Passes on what `attempt` returned. */
_Noreturn void refuse_again(const char *message);

/* NULL if `work` returned; otherwise the whole message with which it refused. */
const char *attempt(void (*work)(void *context), void *context);

#endif
