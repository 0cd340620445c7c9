/* The rules that judge the end of a run, whatever the chip. */
#include "core/checker.h"
#include "lcdcosim/video.h"

#include <inttypes.h>

/* The rule that says that nothing came which could be judged; NULL if something did. */
static const char *silence_rule(const lcd_checker *checker)
{
    const lcd_video *video = lcd_video_of(checker);

    if (video)
        return video->frames == 0 ? "video.no_frame" : NULL;
    return checker->state.transfers == 0 ? "run.no_transfers" : NULL;
}

static void report_silence(lcd_checker *checker, const char *rule)
{
    lcd_finding *finding = lcd_begin_finding(&checker->host, rule, checker->host.now);

    if (finding) {
        checker->decoder->type->explain_silence(checker->decoder, finding);
        lcd_announce(&checker->host, finding);
    }
}

/* Whether the master has done nothing but read the status for the whole last second, with the chip
 * ready. The reads need reach the ends of that second only to within their own spacing. */
static bool is_stuck_polling(const lcd_checker *checker)
{
    const lcd_polling *polling = &checker->polling;
    const lcd_ps now = checker->host.now, second_ago = now - LCD_S;

    if (!checker->chip->busy_bit || polling->count < 2 ||
        lcd_later(checker->state.last_work, 0) > second_ago ||
        checker->state.busy_until > polling->last || checker->host.chips[0]->in_reset)
        return false;

    const lcd_ps leeway = 2 * (polling->last - polling->first) / (lcd_ps)(polling->count - 1);
    return polling->first <= second_ago + leeway && polling->last > second_ago &&
           polling->last >= now - lcd_later(leeway, LCD_S / 10);
}

static void report_stuck_polling(lcd_checker *checker)
{
    lcd_host *host = &checker->host;
    const lcd_polling *polling = &checker->polling;
    lcd_finding *finding = lcd_begin_finding(host, "run.stuck_polling", polling->first);

    if (!finding)
        return;
    lcd_write(finding->message,
              "the run ends in %s of status reads (%" PRIu64
              " of them) and nothing else, with the chip ready",
              lcd_duration(host->now - polling->first).text, polling->count);
    lcd_describe(&checker->findings.last_transfer, finding->during);
    lcd_write(finding->fix, "release %s, sample %s %s, and go on when it is 0",
              lcd_role_name(host, LCD_ROLE_DATA).text, checker->chip->busy_bit,
              lcd_sampling_words(host->chips[0]).text);
    lcd_announce(host, finding);
}

void lcd_allow_blank(lcd_checker *checker)
{
    checker->blank_is_error = false;
}

static void report_blank(lcd_checker *checker)
{
    lcd_host *host = &checker->host;
    const lcd_severity severity = checker->blank_is_error ? LCD_ERROR : LCD_WARNING;
    lcd_finding *finding = lcd_count_violation(host, "display.blank", severity, host->now);
    const uint64_t writes = checker->state.data_writes;

    lcd_write(finding->message, "the glass stayed blank: ");
    if (writes == 0) {
        lcd_append(finding->message, "%s came, but no data was written",
                   lcd_counted(checker->state.transfers, "transfer").text);
        if (lcd_pins_with(host, LCD_ROLE_REGISTER))
            lcd_write(finding->fix, "after the start-up, write data with %s %s",
                      lcd_role_name(host, LCD_ROLE_REGISTER).text,
                      checker->chip->data_is_rs_low ? "low" : "high");
    } else if (checker->lost_writes == writes) {
        lcd_append(finding->message, "the chip lost every data write");
        lcd_write(finding->fix, "mend the finding that says why the writes were lost");
    } else if (checker->chip->explain_blank) {
        checker->chip->explain_blank(host, finding);
    } else {
        lcd_append(finding->message, "none of the data shows");
    }
    lcd_explain_obstacle(host, finding);
    lcd_announce(host, finding);
}

void lcd_judge_final_state(lcd_checker *checker)
{
    const char *silence = silence_rule(checker);

    lcd_attach_transfer(&checker->findings, NULL);
    if (silence) {
        /* A waived rule must not hide the failures that it would have explained. */
        if (!lcd_is_waived(&checker->findings, silence))
            lcd_close_findings(&checker->findings);
        report_silence(checker, silence);
        return;
    }
    lcd_judge_direction(checker);
    if (is_stuck_polling(checker))
        report_stuck_polling(checker);
    lcd_judge_selects(checker);
    lcd_judge_last_pass(checker);
    if (checker->chip->finish)
        checker->chip->finish(&checker->host);
    lcd_blame_flicker(checker);
    /* Nobody knows what the glass showed as a mid-stream recording began. */
    if (!checker->glass.has_changed && !checker->host.mid_stream)
        report_blank(checker);
}
