/* The transfers of a routed run against those of its RTL. */
#include "session/transfer_compare.h"

#include <stdlib.h>

#include "sim/job_support.h"

JOB_SUITE(transfer_compare);

/* From "1a 2b": data 'a' at 1 us, and so on. A '?' is a status read. It ends at 100 us. */
static struct session *session_with(const char *transfers)
{
    const struct job *job = accepted(FLAGS("--route", "ice40-hx1k"));
    struct session *session = session_open(job, &job->config);
    const strings items = split(transfers, ' ');

    session->folder = ".";
    session->result.end = 100 * LCD_US;
    listen_for_comparison(session);

    const struct listener *listener = &session->listeners.at[session->listeners.count - 1];

    EACH (item, items) {
        char *letter;
        const lcd_ps at = strtol(*item, &letter, 10) * LCD_US;

        listener->transfer(
            listener->context,
            &(lcd_transfer){.start = at,
                            .end = at,
                            .access = *letter == '?' ? LCD_READ_STATUS : LCD_WRITE_DATA,
                            .word = (uint8_t)*letter,
                            .bits = 8,
                            .argument = -1});
    }
    return session;
}

/* How many are alike and unmatched, and then each difference: +extra, -missing or ~changed. */
static const char *outline_of(struct transfer_comparison comparison)
{
    struct buffer text = {0};

    append_format(&text, "%d %d", (int)comparison.alike, (int)comparison.unmatched);
    EACH (difference, comparison.listed)
        append_format(&text, " %c%d",
                      !difference->rtl      ? '+'
                      : !difference->routed ? '-'
                                            : '~',
                      (int)(difference->at / LCD_US));
    return text_of(&text);
}

Test(transfer_compare, each_difference_is_listed_once_and_the_rest_still_match)
{
    static const char *const cases[][3] = {
        {"10a 20b 30c", "10a 20b 30c", "3 0"},
        {"10a 20b 30c", "45a 55b 65c", "3 0"},
        {"10a 20a 30a", "18a 28a 38a", "3 0"},
        {"10a 11? 20b", "10a 11? 12? 20b", "2 0"},
        {"10a 20b 30c", "10a 21x 30c", "2 0 ~21"},
        {"10a 20b 30c", "10a 30c", "2 0 -20"},
        {"10a 20b 30c", "10a 15x 20b 30c", "3 0 +15"},
        {"10a 20b 30c", "10a 18b 19b 20b 22b 30c", "3 0 +18 +19 +22"},
        {"10a 20a", "10a 12a 20x", "1 0 +12 ~20"},
        {"10a 20b 30c", "20a 30b 40c", "3 0"},
        {"10a 20b", "10a", "1 0 -20"},
        {"10a", "10a 99b 101c", "1 1 +99"},
        {"", "10a", "0 0 +10"},
    };

    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *got =
            outline_of(compare_transfers(session_with(cases[i][0]), session_with(cases[i][1])));

        cr_expect_str_eq(got, cases[i][2], "'%s' against '%s' gave '%s'", cases[i][0], cases[i][1],
                         got);
    }
}

Test(transfer_compare, all_differences_are_counted_and_the_first_hundred_listed)
{
    struct buffer many = {0};

    for (int i = 0; i < 101; i++)
        append(&many, "10a ");

    const struct transfer_comparison comparison =
        compare_transfers(session_with(text_of(&many)), session_with(""));

    cr_expect_eq(comparison.different, 101);
    cr_expect_eq(comparison.listed.count, 100);
}
