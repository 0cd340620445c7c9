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

/* Two declarations share a ";" if the first lacks its own, so a repair may meet an erased one. */
Test(source_tokens, an_erased_token_has_nothing_added_after_it)
{
    const struct token_list source = tokenize("; ; ;", split("cut.v", ' '));

    source.first[1].replacement = "; wire late;";
    erase_tokens(source.first + 2, source.end);
    cr_assert_str_eq(added_after(source.first), "");
    cr_assert_str_eq(added_after(source.first + 1), " wire late;");
    cr_assert_eq(added_after(source.first + 2), source.first[2].replacement);
}

/* A bracket that is never closed leads to the padding, and a repair may read the source there. */
Test(source_tokens, the_padding_has_a_place_in_the_source)
{
    const char *text = "a = {0{b";
    const struct token_list source = tokenize(text, split("cut.v", ' '));

    cr_assert_eq(after_brackets(source.first + 2)->start, text + strlen(text));
    cr_assert_eq(source.first[-1].end, text);
}
