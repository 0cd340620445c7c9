#include "report/guess_summary.h"

#include <string.h>

#include "base/process.h"

enum { MAX_INPUT_FLAGS_LENGTH = 30 };

/* Any other kind of guess is an assumption about the board. */
#define DESIGN_KINDS "module project sources top macro parameter pins bus engine pcf package"

/* The flags of the inputs that were tried are kept if they are short, because the
 * user's next step is to give those inputs, and then to add an expectation. */
static const char *short_text(const struct guess *guess)
{
    if (!same(guess->what, "inputs"))
        return guess->text;

    const char *flags = shell_words(guess->flags);

    return *flags && strlen(flags) <= MAX_INPUT_FLAGS_LENGTH ? format("%s [%s]", guess->text, flags)
                                                             : guess->text;
}

/* "guessed top: lcd; macro: FAST, WIDE". NULL if no guess belongs on this line. */
static const char *summary_line(guess_list guesses, bool of_design)
{
    struct buffer line = {0};
    const char *last_kind = NULL;

    EACH (guess, guesses) {
        if (is_one_of(guess->what, DESIGN_KINDS) != of_design)
            continue;
        if (last_kind && same(last_kind, guess->what))
            append(&line, ", ");
        else
            append_format(&line, "%s%s: ", last_kind ? "; " : "guessed ", guess->what);
        append(&line, short_text(guess));
        last_kind = guess->what;
    }
    return last_kind ? text_of(&line) : NULL;
}

strings guess_summary(guess_list guesses)
{
    const char *design = summary_line(guesses, true), *board = summary_line(guesses, false);
    strings lines = {0};

    if (design)
        PUSH(lines, design);
    if (board)
        PUSH(lines, board);
    return lines;
}
