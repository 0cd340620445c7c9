#include "session/expectation.h"

#include "base/text.h"
#include "base/units.h"
#include "session/finding_edges.h"
#include "session/frame_watch.h"
#include "session/last_writes.h"
#include "session/picture_match.h"
#include "session/screen_difference.h"

struct expectation {
    const struct job *job;
    lcd_checker *checker;
    lcd_ps text_seen, dots_seen; /* when the glass first matched; -1 if it never has */
    struct picture_search search;
    struct session *session;
};

bool expects_a_screen(const struct job *job)
{
    return job->expected_text.count > 0 || job->expected_screen.dots || job->screen_file.text;
}

static bool rows_match(const struct expectation *expectation)
{
    const strings rows = expectation->job->expected_text;
    char text[LCD_TEXT_SIZE];

    for (int row = 0; row < (int)rows.count; row++) {
        lcd_text_row(expectation->checker, row, text);
        if (!same(text, rows.at[row]))
            return false;
    }
    return true;
}

static bool dots_match(const struct session *session)
{
    const struct job *job = session->result.job;
    const struct picture_pattern pattern = {job->expected_screen, .tolerance = job->tolerance};

    return picture_matches(&pattern, session,
                           session->screen_search ? session->screen_search
                                                  : &(struct picture_search){0});
}

bool shows_expected_screen(const struct session *session)
{
    const struct expectation expectation = {.job = session->result.job,
                                            .checker = session->checker};

    return rows_match(&expectation) && dots_match(session);
}

/* Notes a match before the end, so that the message can tell a design that has moved on from one
 * that never got there. */
static void on_glass_changed(void *context, lcd_ps now)
{
    struct expectation *expectation = context;

    /* That a blank screen was seen before anything was drawn is no news. */
    if (!lcd_glass_has_changed(expectation->checker))
        return;
    if (expectation->job->expected_text.count > 0 && expectation->text_seen < 0 &&
        rows_match(expectation))
        expectation->text_seen = now;
    if (expectation->job->expected_screen.dots && expectation->dots_seen < 0 &&
        dots_match(expectation->session))
        expectation->dots_seen = now;
}

static void report(struct expectation *expectation, const char *rule, lcd_ps end,
                   struct screen_difference difference, lcd_ps seen)
{
    if (difference.lines.count == 0)
        return;

    struct session *session = expectation->session;
    const bool is_first = !session_finding(session, rule);
    const lcd_transfer *transfer =
        last_write_behind(session->last_writes, difference.x, difference.y);
    struct finding_detail detail = {0};

    if (seen < 0)
        lcd_add_finding(expectation->checker, rule, end, difference.lines.at[0], NULL,
                        difference.fix);
    else
        lcd_add_finding(expectation->checker, rule, end,
                        format("the expected screen was seen earlier, at %s, but at the end %s",
                               instant_text(seen), difference.lines.at[0]),
                        NULL, "if the design is meant to move on, end the run sooner with --time");
    /* A finding keeps only its first message. */
    for (size_t i = is_first ? 1 : 0; i < difference.lines.count; i++)
        PUSH(detail.lines, difference.lines.at[i]);
    PUSH(detail.lines, last_write_text(transfer, difference.position));
    detail.finding = session_finding(session, rule);
    PUSH(session->result.details, detail);
    if (transfer)
        blame_transfer(session, detail.finding, transfer);
}

static void on_finish(void *context, lcd_ps end)
{
    struct expectation *expectation = context;
    const struct job *job = expectation->job;
    const lcd_module *module = job->config.module;

    report(expectation, job->text_is_screen ? "expect.screen" : "expect.text", end,
           text_difference(module, expectation->checker, job->expected_text),
           expectation->text_seen);
    if (job->expected_screen.dots)
        report(expectation, "expect.screen", end,
               dots_difference(module, expectation->checker, job->expected_screen, job->tolerance),
               expectation->dots_seen);
}

void listen_for_expectations(struct session *session)
{
    const struct job *job = session->result.job;

    if (job->expected_text.count == 0 && !job->expected_screen.dots)
        return;

    struct expectation *expectation = NEW(struct expectation);

    *expectation = (struct expectation){.job = job,
                                        .checker = session->checker,
                                        .text_seen = -1,
                                        .dots_seen = -1,
                                        .session = session};
    session->screen_search = &expectation->search;
    listen_for_last_writes(session);
    listen_for_frames(session);
    session_listen(session, (struct listener){.context = expectation,
                                              .glass_changed = on_glass_changed,
                                              .finish = on_finish});
}
