#include <criterion/criterion.h>

#include "source/tokens.h"

/* A repair takes a statement up to and with its ";", which a cut-off file lacks. */
Test(source_tokens, an_edit_stops_at_the_end_of_the_source)
{
    const struct token_list source = tokenize("integer n = 5", split("cut.v", ' '));

    cr_assert_str_eq(trimmed(written(source.first, source.end + 1)), "integer n = 5");
    erase_tokens(source.first, source.end + 1);
    cr_assert_null(source.end->replacement);
    cr_assert_str_eq(trimmed(source_text(&source)), "");
}
