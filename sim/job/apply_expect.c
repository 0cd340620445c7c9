/* The options that say what must be true. */
#include "base/refuse.h"
#include "base/text.h"
#include "base/units.h"
#include "image/screen.h"
#include "job/apply.h"
#include "job/picture_options.h"
#include "job/text_rows.h"

void apply_update_golden(struct job *job, const struct setting *setting)
{
    job->update_golden = parse_boolean(setting->location, setting->text);
}

void apply_tolerance(struct job *job, const struct setting *setting)
{
    job->tolerance = parse_tolerance(setting->location, setting->text, job->config.module);
}

void apply_expect_text(struct job *job, const struct setting *setting)
{
    add_text_rows(&job->expected_text, setting->location, setting->text, job->config.module);
}

void apply_expect_screen(struct job *job, const struct setting *setting)
{
    const char *path = setting_path(setting, setting->text);

    job->screen_file = (struct located_text){path, setting->location};
    if (job->update_golden) {
        check_golden_name(setting->location, path, job->config.module);
        return;
    }

    const struct screen_file file = screen_read(setting->location, path, job->config.module);

    if (file.dots.dots) {
        job->expected_screen = file.dots;
        return;
    }
    if (job->expected_text.count > 0)
        refuse_at(setting->location, "both expect-text and %s give the text\n  keep one of them",
                  path);
    job->text_is_screen = true;
    for (size_t i = 0; i < file.rows.count; i++)
        add_text_rows(&job->expected_text, format("%s:%zu", path, i + 1), file.rows.at[i],
                      job->config.module);
}

void complete_expected_text(struct job *job)
{
    if (job->expected_text.count > 0 || job->text_is_screen)
        pad_text_rows(&job->expected_text, job->config.module);
}

void apply_compare_ram(struct job *job, const struct setting *setting)
{
    job->compare_ram = (struct located_text){setting->text, setting->location};
}

void apply_max_lag(struct job *job, const struct setting *setting)
{
    job->max_lag = parse_time(setting->location, setting->text);
}
