#include "run/warm_start.h"

#include "base/progress.h"
#include "image/screen.h"

/* NULL if they agree. */
static const char *difference(const lcd_module *module, const lcd_checker *cold,
                              const lcd_checker *warm)
{
    const strings cold_rows = screen_rows(module, cold), warm_rows = screen_rows(module, warm);

    for (size_t row = 0; row < cold_rows.count; row++)
        if (!same(cold_rows.at[row], warm_rows.at[row]))
            return format("row %zu ends as \"%s\"", row, warm_rows.at[row]);
    return pictures_differ(screen_of(module, cold), screen_of(module, warm), 0)
               ? "the final picture differs"
               : NULL;
}

void try_warm_starts(const struct trial_result *cold)
{
    struct session *session = cold->session;
    const lcd_module *module = session->config.module;
    struct trial trial = cold->trial;
    size_t tried = 0;

    /* An animation must be compared at the same time. */
    trial.end = session->result.end;
    trial.is_reported = false;
    for (trial.start = LCD_START_WARM;
         lcd_start_text(module, trial.start) && !our_progress->time_is_up; trial.start++) {
        tried++;

        struct trial_result *warm = trial_run(trial);
        const char *differs = warm->session->result.is_cut_short
                                  ? NULL
                                  : difference(module, session->checker, warm->session->checker);

        trial_discard(warm);
        if (differs)
            lcd_add_finding(session->checker, "init.warm_start", trial.end,
                            format("if the module is %s, as after the FPGA is reloaded, %s",
                                   lcd_start_text(module, trial.start), differs),
                            NULL, NULL);
    }
    PUSH(session->result.remarks,
         format("the run was repeated from %zu warm start%s", tried, plural(tried)));
}
