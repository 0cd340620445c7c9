#include "base/refuse.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/text.h"

#define ERROR_FORMAT "%s: error: %s"

/* The error that is being passed to `attempt`. It is not in the pool, because running out of
 * memory is a refusal too. */
static _Thread_local struct stored_error pending;
static _Thread_local jmp_buf *innermost;

static const char *location_or_program(const char *location)
{
    return location && *location ? location : "lcdcosim";
}

static const char *or_empty(const char *text)
{
    return text ? text : "";
}

static const char *copy_unless_empty(const char *text)
{
    return *text ? copy_of(text) : NULL;
}

void store_error(struct stored_error *stored, const struct error *error)
{
    stored->kind = error->kind;
    snprintf(stored->location, sizeof stored->location, "%s", or_empty(error->location));
    snprintf(stored->message, sizeof stored->message, "%s", error->message);
    snprintf(stored->fallback_reason, sizeof stored->fallback_reason, "%s",
             or_empty(error->fallback_reason));
    snprintf(stored->quoted_locations, sizeof stored->quoted_locations, "%s",
             or_empty(error->quoted_locations));
    snprintf(stored->tool_line, sizeof stored->tool_line, "%s", or_empty(error->tool_line));
}

const struct error *load_error(const struct stored_error *stored)
{
    struct error *error = NEW(struct error);

    *error = (struct error){stored->kind,
                            copy_unless_empty(stored->location),
                            copy_of(stored->message),
                            copy_unless_empty(stored->fallback_reason),
                            copy_unless_empty(stored->quoted_locations),
                            copy_unless_empty(stored->tool_line)};
    return error;
}

void refuse_with(const struct error *error)
{
    store_error(&pending, error);
    if (innermost)
        longjmp(*innermost, 1);
    fprintf(stderr, ERROR_FORMAT "\n", location_or_program(pending.location), pending.message);
    exit(EXIT_REFUSED);
}

/* A macro, because only a function with `...` can start a va_list. */
#define REFUSE_FORMATTED(kind, location, format)                          \
    do {                                                                  \
        char message[sizeof pending.message];                             \
        va_list arguments;                                                \
                                                                          \
        va_start(arguments, format);                                      \
        vsnprintf(message, sizeof message, format, arguments);            \
        va_end(arguments);                                                \
        refuse_with(&(struct error){kind, location, .message = message}); \
    } while (0)

void refuse(const char *format, ...)
{
    REFUSE_FORMATTED(ERROR_OTHER, NULL, format);
}

void refuse_at(const char *location, const char *format, ...)
{
    REFUSE_FORMATTED(ERROR_OTHER, location, format);
}

void refuse_as(error_kind kind, const char *location, const char *format, ...)
{
    REFUSE_FORMATTED(kind, location, format);
}

struct error *error_quoting(const char *lead, strings output, const char *cure)
{
    struct error *error = NEW(struct error);

    error->message =
        format("%s:\n  %s%s%s", lead, joined(output, "\n  "), cure ? "\n  " : "", or_empty(cure));
    error->tool_line = output.count ? trimmed(output.at[0]) : NULL;
    return error;
}

const struct error *attempt(void (*work)(void *context), void *context)
{
    jmp_buf here;
    jmp_buf *const outer = innermost;
    struct arena *const arena = arena_current();

    if (setjmp(here)) {
        innermost = outer;
        arena_enter(arena);
        return load_error(&pending);
    }
    innermost = &here;
    work(context);
    innermost = outer;
    return NULL;
}

const char *error_text(const struct error *error)
{
    return format(ERROR_FORMAT, location_or_program(error->location), error->message);
}

const char *error_summary(const struct error *error)
{
    const char *first_line = first_line_of(error->message);

    return error->tool_line ? format("%s %s", first_line, error->tool_line) : first_line;
}

const char *error_reason(const struct error *error)
{
    return error->fallback_reason ? error->fallback_reason : error_summary(error);
}
