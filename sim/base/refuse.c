#include "base/refuse.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/text.h"

/* Not from the pool, because running out of memory is a refusal too. */
static char reason[16384];
static jmp_buf *innermost;

static _Noreturn void unwind(void)
{
    if (innermost)
        longjmp(*innermost, 1);
    fprintf(stderr, "%s\n", reason);
    exit(EXIT_REFUSED);
}

static void compose(const char *place, const char *format, va_list arguments)
{
    const int length =
        snprintf(reason, sizeof reason, "%.4096s: error: ", place ? place : "lcdcosim");

    vsnprintf(reason + length, sizeof reason - (size_t)length, format, arguments);
}

void refuse(const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    compose(NULL, format, arguments);
    va_end(arguments);
    unwind();
}

void refuse_at(const char *place, const char *format, ...)
{
    va_list arguments;

    va_start(arguments, format);
    compose(place, format, arguments);
    va_end(arguments);
    unwind();
}

void refuse_again(const char *message)
{
    snprintf(reason, sizeof reason, "%s", message);
    unwind();
}

const char *attempt(void (*work)(void *context), void *context)
{
    jmp_buf here;
    jmp_buf *const outer = innermost;

    if (setjmp(here)) {
        innermost = outer;
        return copy_of(reason);
    }
    innermost = &here;
    work(context);
    innermost = outer;
    return NULL;
}
