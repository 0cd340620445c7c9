/* Which items of a long record are kept. */
#include <criterion/criterion.h>

#include "base/text.h"
#include "report/folding.h"

TestSuite(report_folding, .fini = pool_release);

static void keep(void *text, const void *item)
{
    append_part(text, item, 1);
}

static void leave_out(void *text, const void *item)
{
    (void)item;
    append(text, "_");
}

/* A capital letter stands for a command, and ! for a finding. What is left out becomes _. */
static const char *folded(const char *items, uint64_t opening, uint64_t full)
{
    struct buffer text = {0};
    struct folding *folding =
        folding_open((struct folding_setup){1, opening, 2, full, &text, keep, leave_out});

    for (const char *item = items; *item; item++) {
        *(char *)folding_next_item(folding) = *item;
        folding_add(folding, *item == '!'   ? INTEREST_ALWAYS
                             : *item <= 'Z' ? INTEREST_SOME
                                            : INTEREST_NONE);
    }
    folding_close(folding);
    return text_of(&text);
}

Test(report_folding, the_opening_and_the_end_are_kept)
{
    cr_assert_str_eq(folded("abcdefghij", 3, 100), "abc_____ij");
    cr_assert_str_eq(folded("abcdef", 3, 100), "abc_ef");
    cr_assert_str_eq(folded("abcde", 3, 100), "abcde");
}

Test(report_folding, a_command_and_a_finding_keep_their_surroundings)
{
    cr_assert_str_eq(folded("abcdEfghijk!mnopqr", 1, 100), "a_cdEfg__jk!mn__qr");
}

Test(report_folding, a_command_does_not_shorten_the_opening)
{
    cr_assert_str_eq(folded("Abcdefghij", 6, 100), "Abcdef__ij");
}

Test(report_folding, a_full_record_keeps_only_findings_and_the_end)
{
    cr_assert_str_eq(folded("ABCDEFGHIJK!MNOPQR", 0, 3), "ABCDE____JK!MN__QR");
}
