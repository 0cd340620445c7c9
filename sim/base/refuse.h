/* Giving up on a command that cannot be judged: exit status 2.
 *
 * A refusal unwinds to the innermost `attempt`, which returns it as an error. Code that reacts to
 * an error looks at its kind. The message is only for people. */
#ifndef BASE_REFUSE_H
#define BASE_REFUSE_H

#include <stdbool.h>

#include "base/pool.h"

enum { EXIT_PASS = 0, EXIT_FAIL = 1, EXIT_REFUSED = 2 };

typedef enum {
    ERROR_OTHER,         /* nothing but the user can get past it */
    ERROR_MISSING_TOOL,  /* a program is not installed */
    ERROR_ENGINE,        /* this simulator cannot run the design, though another might */
    ERROR_NO_HARDWARE,   /* no FPGA can hold the design, so no other simulator is tried */
    ERROR_UNKNOWN_PINS,  /* the names of the ports do not settle the module's pins */
    ERROR_UNKNOWN_INPUT, /* they do not settle which input is a clock, or the reset */
    ERROR_UNKNOWN_RATE   /* nothing gives a clock's rate */
} error_kind;

struct error {
    error_kind kind;
    const char *location; /* "bench.yaml:7:6" or "--pin"; NULL if it has none */
    /* The first line says what is wrong. Further lines, indented by two spaces, give the cure. */
    const char *message;
    /* For ERROR_ENGINE: a short clause, such as "it has a delay at lcd.v:12". Otherwise NULL. */
    const char *fallback_reason;
    /* If the message quotes a simulator: each "lcd.v:12" that it names, one to a line. Else NULL.
     */
    const char *quoted_locations;
    /* If the message's first line leads up to a tool's output: its first line. Otherwise NULL. */
    const char *tool_line;
};

/* With no `attempt` in progress, these print the error and exit. */
_Noreturn void refuse(const char *format, ...) PRINTF_LIKE(1, 2);
_Noreturn void refuse_at(const char *location, const char *format, ...) PRINTF_LIKE(2, 3);
_Noreturn void refuse_as(error_kind kind, const char *location, const char *format, ...)
    PRINTF_LIKE(3, 4);
_Noreturn void refuse_with(const struct error *error);

/* An error of the kind ERROR_OTHER whose message is `lead`, a colon, the lines of a tool's
 * `output`, and the `cure`, which may be NULL. */
struct error *error_quoting(const char *lead, strings output, const char *cure);

/* NULL if `work` returned; otherwise the error with which it refused. */
const struct error *attempt(void (*work)(void *context), void *context);

/* As the user sees it: "bench.yaml:7:6: error: ...". */
const char *error_text(const struct error *error);
/* What is wrong, in one line, for a remark or for another error's message. */
const char *error_summary(const struct error *error);
/* Why something could not be done: its `fallback_reason` if it has one, or else that summary. */
const char *error_reason(const struct error *error);

/* An error with no pointers in it, so that it can pass from one process to another. An empty text
 * stands for NULL, and one that is too long is cut. */
struct stored_error {
    error_kind kind;
    char location[4096], message[16384], fallback_reason[4096], quoted_locations[4096],
        tool_line[4096];
};

void store_error(struct stored_error *stored, const struct error *error);
const struct error *load_error(const struct stored_error *stored);

#endif
