#include <criterion/criterion.h>

#include "base/refuse.h"
#include "job/lookup.h"
#include "job/text_rows.h"

TestSuite(job_text_rows, .fini = pool_release);

static void add_row(void *text)
{
    add_text_rows(&(strings){0}, NULL, text, module_named(NULL, "hd44780-16x2"));
}

/* The HD44780's ROM A00 has a yen sign at 0x5C, and an arrow at 0x7E. */
Test(job_text_rows, a_character_that_the_rom_lacks_is_refused_with_what_its_code_shows)
{
    cr_expect(ends_with(attempt(add_row, "\\")->message, "its code, 0x5C, shows '¥': write that"));
    cr_expect(ends_with(attempt(add_row, "~")->message, "its code, 0x7E, shows '→': write that"));
    cr_expect(ends_with(attempt(add_row, "€")->message, "as it should be written"));
}
