#include <criterion/criterion.h>

#include "base/files.h"
#include "base/thread.h"
#include "support/timeout.h"

TestSuite(threads, .fini = pool_release, .timeout = TEST_TIMEOUT_SECONDS);

static void use_deep_stack(void *context)
{
    volatile char block[24 * MIB];

    /* From the top down, so that a stack that is too small meets its guard page. */
    for (size_t offset = sizeof block; offset > 0; offset -= 1024)
        block[offset - 1] = 1;
    *(bool *)context = block[1023] == 1;
}

Test(threads, a_thread_has_the_stack_for_a_large_design)
{
    bool has_returned = false;

    cr_expect_null(thread_join(thread_start(use_deep_stack, &has_returned, NULL)));
    cr_expect(has_returned);
}
