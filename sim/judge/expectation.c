#include "judge/expectation.h"

#include "base/text.h"
#include "base/units.h"

static const char *const DOT_NAMES[] = {
    [LCD_DOT_LIGHT] = "light", [LCD_DOT_DARK] = "dark", [LCD_DOT_UNKNOWN] = "unknown"};

bool expects_a_screen(const job *asked)
{
    return asked->expected_text.count > 0 || asked->expected_screen.dots || asked->update_golden;
}

expectation expectation_open(const job *asked, lcd_checker *checker)
{
    return (expectation){asked, checker, -1, -1, 0};
}

/* -1 if all are right. */
static int first_wrong_row(const expectation *wanted, char text[LCD_TEXT_SIZE])
{
    const strings rows = wanted->asked->expected_text;

    for (int row = 0; row < (int)rows.count; row++) {
        lcd_text_row(wanted->checker, row, text);
        if (!same(text, rows.at[row]))
            return row;
    }
    return -1;
}

static bool is_wrong_dot(const expectation *wanted, size_t dot)
{
    const picture *screen = &wanted->asked->expected_screen;
    const size_t width = (size_t)screen->width;

    return screen->dots[dot] != lcd_dot_at(wanted->checker, (int)(dot % width), (int)(dot / width));
}

static size_t dot_count(const expectation *wanted)
{
    return (size_t)wanted->asked->expected_screen.width *
           (size_t)wanted->asked->expected_screen.height;
}

/* The dot that was wrong last time nearly always still is, so this costs next to nothing. */
static bool dots_match(expectation *wanted)
{
    const size_t count = dot_count(wanted);

    for (size_t tried = 0; tried < count; tried++) {
        if (is_wrong_dot(wanted, wanted->last_wrong_dot))
            return false;
        wanted->last_wrong_dot = (wanted->last_wrong_dot + 1) % count;
    }
    return true;
}

void expectation_look(expectation *wanted, lcd_ps now)
{
    char text[LCD_TEXT_SIZE];

    /* That a blank screen was seen before anything was drawn is no news. */
    if (!lcd_glass_has_changed(wanted->checker))
        return;
    if (wanted->asked->expected_text.count > 0 && wanted->text_seen < 0 &&
        first_wrong_row(wanted, text) < 0)
        wanted->text_seen = now;
    if (wanted->asked->expected_screen.dots && wanted->dots_seen < 0 && dots_match(wanted))
        wanted->dots_seen = now;
}

static void report(expectation *wanted, const char *rule, lcd_ps end, const char *message,
                   lcd_ps seen)
{
    if (seen < 0)
        lcd_add_finding(wanted->checker, rule, end, message, NULL, NULL);
    else
        lcd_add_finding(wanted->checker, rule, end,
                        format("the expected screen was seen earlier, at %s, but at the end %s",
                               time_text(seen), message),
                        NULL, "if the design is meant to move on, end the run sooner with --time");
}

void expectation_finish(expectation *wanted, lcd_ps end)
{
    const job *asked = wanted->asked;
    char text[LCD_TEXT_SIZE];
    const int row = first_wrong_row(wanted, text);
    size_t wrong = 0, first = 0;

    if (row >= 0)
        report(wanted, asked->text_is_screen ? "expect.screen" : "expect.text", end,
               format("row %d shows \"%s\", not \"%s\"", row, text, asked->expected_text.at[row]),
               wanted->text_seen);
    for (size_t dot = asked->expected_screen.dots ? dot_count(wanted) : 0; dot-- > 0;)
        if (is_wrong_dot(wanted, dot)) {
            wrong++;
            first = dot;
        }
    if (wrong > 0)
        report(wanted, "expect.screen", end,
               format("%zu of %zu dots differ from the expected screen; the first, x %zu, y %zu, "
                      "should be %s",
                      wrong, dot_count(wanted), first % (size_t)asked->expected_screen.width,
                      first / (size_t)asked->expected_screen.width,
                      DOT_NAMES[asked->expected_screen.dots[first]]),
               wanted->dots_seen);
}
