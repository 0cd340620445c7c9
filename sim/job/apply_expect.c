/* The options that say what must be true. */
#include "base/refuse.h"
#include "base/text.h"
#include "base/units.h"
#include "job/apply.h"
#include "job/text_rows.h"
#include "screen/screen.h"

void apply_update_golden(job *to, const setting *from)
{
    to->update_golden = parse_boolean(from->place, from->text);
}

void apply_expect_text(job *to, const setting *from)
{
    add_text_rows(&to->expected_text, from->place, from->text, to->config.module);
}

void apply_expect_screen(job *to, const setting *from)
{
    const char *path = setting_path(from, from->text);

    to->screen_file = (given){path, from->place};
    if (to->update_golden)
        return;

    const screen_file file = screen_read(from->place, path, to->config.module);

    if (file.dots.dots) {
        to->expected_screen = file.dots;
        return;
    }
    if (to->expected_text.count > 0)
        refuse_at(from->place, "both expect-text and %s give the text\n  keep one of them", path);
    to->text_is_screen = true;
    for (size_t i = 0; i < file.rows.count; i++)
        add_text_rows(&to->expected_text, format("%s:%zu", path, i + 1), file.rows.at[i],
                      to->config.module);
}

void complete_expected_text(job *to)
{
    if (to->expected_text.count > 0 || to->text_is_screen)
        pad_text_rows(&to->expected_text, to->config.module);
}

void apply_compare_ram(job *to, const setting *from)
{
    to->compare_ram = (given){from->text, from->place};
}

void apply_max_lag(job *to, const setting *from)
{
    to->max_lag = parse_time(from->place, from->text);
}
