/* The report that a person reads first. */
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/process.h"
#include "base/unicode.h"
#include "base/units.h"
#include "image/screen.h"
#include "report/frame.h"
#include "report/guess_summary.h"
#include "report/report.h"
#include "report/wording.h"

enum { MAX_COLUMNS = 130, MIN_COLUMNS = 20, MAX_PROSE_COLUMNS = 100, MAX_LIST_LINES = 5 };

#define BOLD "1"
#define FAINT "2"
#define RED "1;31"
#define GREEN "1;32"
#define YELLOW "1;33"
#define CYAN "36"
#define GAP "   "

struct console {
    struct buffer text;
    int columns;
    bool colour;
};

static struct console console_for(FILE *stream)
{
    const int descriptor = fileno(stream);
    const char *no_colour = getenv("NO_COLOR"), *terminal = getenv("TERM");
    struct winsize size;
    struct console console = {.columns = MAX_COLUMNS};

    if (!isatty(descriptor))
        return console;
    console.colour = !(no_colour && *no_colour) && !(terminal && same(terminal, "dumb"));
    if (ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col >= MIN_COLUMNS &&
        size.ws_col < MAX_COLUMNS)
        console.columns = size.ws_col;
    return console;
}

/* `style` may be NULL. */
static const char *styled(const struct console *console, const char *style, const char *text)
{
    return console->colour && style ? format("\033[%sm%s\033[0m", style, text) : text;
}

static void add_line(struct console *console, const char *style, const char *text)
{
    append_format(&console->text, "%s\n", styled(console, style, text));
}

static bool fits(const struct console *console, size_t length)
{
    return length <= MAX_PROSE_COLUMNS && length <= (size_t)console->columns;
}

/* A guess's flags stay together on one line, so that the user can copy them. */
static void add_guess(struct console *console, const struct guess *guess)
{
    const char *line = printable(format("guessed %s: %s", guess->what, guess_with_reason(guess)));
    const char *flags = printable(format("[%s]", shell_words(guess->flags)));
    const size_t length = count_code_points(line) + strlen(GAP) + count_code_points(flags);

    if (guess->flags.count)
        line = format("%s%s%s", line, fits(console, length) ? GAP : "\n      ", flags);
    add_line(console, FAINT, line);
}

/* A wrong guess may be why a run did not pass, so only a pass hides the flags that override them.
 */
static void add_guesses(struct console *console, const struct result *result)
{
    if (result->job->verbose || !is_one_of(verdict_text(result), "PASS PROVED")) {
        EACH (guess, result->guesses)
            add_guess(console, guess);
        return;
    }

    const strings lines = guess_summary(result->guesses);

    for (size_t i = 0; i < lines.count; i++)
        add_line(console, FAINT,
                 format("%s%s", printable(lines.at[i]),
                        i + 1 == lines.count ? GAP "(flags: --verbose)" : ""));
}

static void add_picture(struct console *console, const lcd_module *module,
                        const lcd_checker *checker)
{
    append(&console->text, module->is_colour ? framed_colours(screen_of(module, checker),
                                                              console->columns, console->colour)
                                             : framed_glass(module, checker, console->columns));
}

static void add_checks(struct console *console, check_list checks)
{
    static const char *const styles[] = {[CHECK_SKIPPED] = YELLOW,
                                         [CHECK_PASSED] = GREEN,
                                         [CHECK_FAILED] = RED,
                                         [CHECK_WAIVED] = FAINT};

    EACH (check, checks) {
        const strings lines = check_fault_lines(check);

        append_format(&console->text, "%s  %s" GAP "(%s)\n",
                      styled(console, styles[check->verdict],
                             format("check %-4s", check_verdict_name(check->verdict))),
                      printable(check->name), check_time_text(check));
        EACH (line, lines)
            append_format(&console->text, "      %s\n", printable(*line));
    }
}

static void add_findings(struct console *console, const struct result *result)
{
    static const char *const styles[] = {
        [LCD_ERROR] = RED, [LCD_WARNING] = YELLOW, [LCD_NOTE] = CYAN, [LCD_WAIVED] = FAINT};
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(result->checker, i)); i++)
        if (!result->proof.verdict || finding->severity != LCD_WAIVED)
            append_format(&console->text, "%s  %s\n",
                          styled(console, styles[finding->severity], finding_label(finding)),
                          finding_details(result, finding));
}

static void add_unjudged(struct console *console, const struct result *result)
{
    EACH (finding, result->proof.unjudged)
        append_format(&console->text, "%s  %s\n",
                      styled(console, YELLOW, format("seen, not judged: %s", (*finding)->rule->id)),
                      finding_details(result, *finding));
}

static void add_timing(struct console *console, const lcd_checker *checker)
{
    const timings measured = timings_by_slack(checker);
    size_t column = 0;

    EACH (timing, measured) {
        const char *text = timing_text(*timing);
        const char *style = (*timing)->violations ? RED : (*timing)->inconclusive ? YELLOW : NULL;

        if (column) {
            const bool fits_on_line = fits(console, column + strlen(GAP) + strlen(text));

            append(&console->text, fits_on_line ? GAP : "\n");
            column = fits_on_line ? column + strlen(GAP) : 0;
        }
        append(&console->text, styled(console, style, text));
        column += strlen(text);
    }
    if (column)
        append(&console->text, "\n");
}

/* In place of add_timing, for a routed design. */
static void add_slack_table(struct console *console, const struct result *result)
{
    static const char row[] = "%-10s %15s %15s %15s";
    const timings measured = timings_by_slack(result->checker);

    if (measured.count)
        add_line(console, FAINT, format(row, "parameter", "limit", "RTL slack", "routed slack"));
    EACH (timing, measured)
        add_line(console, (*timing)->violations ? RED : NULL,
                 format(row, (*timing)->symbol,
                        format("%s %s",
                               (*timing)->is_maximum ? "<=" : ">=", time_text((*timing)->limit)),
                        signed_slack(rtl_timing_of(result->routed, *timing)),
                        signed_slack(*timing)));
}

/* The first few of `total` items. */
static void add_short_list(struct console *console, strings lines, uint64_t total)
{
    for (size_t i = 0; i < lines.count && i < MAX_LIST_LINES; i++)
        append_format(&console->text, "      %s\n", printable(lines.at[i]));
    if (total > MAX_LIST_LINES)
        append_format(&console->text, "      and %llu more: see the reports\n",
                      (unsigned long long)(total - MAX_LIST_LINES));
}

static void add_comparison(struct console *console, const struct routed_comparison *comparison)
{
    const struct transfer_comparison *transfers = &comparison->transfers;
    strings glitches = {0}, differences = {0};

    EACH (glitch, comparison->glitches)
        PUSH(glitches, glitch_text(glitch));
    EACH (difference, transfers->listed)
        PUSH(differences, transfer_difference_text(difference));
    if (glitches.count)
        add_line(console, YELLOW, "glitches, widest first");
    add_short_list(console, glitches, glitches.count);
    if (transfers->alike || transfers->different || transfers->unmatched)
        add_line(console, transfers->different ? YELLOW : NULL, comparison_text(transfers));
    add_short_list(console, differences, transfers->different);
}

static void add_answers(struct console *console, limit_answers answers)
{
    EACH (answer, answers) {
        const bool is_undecided = same(answer->answer, "undecided");
        const char *style = is_undecided ? YELLOW : answer->reason ? RED : NULL;

        append_format(&console->text, "%s %-7s at least %s, %lld clock%s%s\n",
                      styled(console, style, format("%-9s", answer->answer)), answer->symbol,
                      time_text(answer->limit), (long long)answer->clocks,
                      plural((uint64_t)answer->clocks),
                      is_undecided ? format(": %s", answer->reason) : "");
    }
}

static const char *verdict_word(const struct console *console, const struct result *result)
{
    const char *verdict = verdict_text(result);

    return styled(console,
                  same(verdict, "FAIL")        ? RED
                  : same(verdict, "UNDECIDED") ? YELLOW
                                               : GREEN,
                  verdict);
}

static void add_verdict(struct console *console, const struct result *result)
{
    const char *command = waveform_command(result->job);
    const char *outputs =
        command ? format("Waveform: %s", command) : format("Reports: %s", result->job->out);

    append_format(&console->text, "%s  %s.  %s\n", verdict_word(console, result),
                  counts_text(result), printable(outputs));
}

void report_console(const struct result *result, FILE *stream)
{
    struct console console = console_for(stream);

    add_line(&console, BOLD, heading_text(result));
    add_guesses(&console, result);
    if (!result->proof.verdict)
        add_picture(&console, result->config->module, result->checker);
    if (!result->proof.verdict)
        add_checks(&console, result->checks);
    add_findings(&console, result);
    add_unjudged(&console, result);
    if (result->proof.verdict)
        add_answers(&console, result->proof.answers);
    else if (result->routed)
        add_slack_table(&console, result);
    else
        add_timing(&console, result->checker);
    if (result->routed)
        add_comparison(&console, result->routed);

    const strings remarks = result_remarks(result);

    EACH (remark, remarks)
        add_line(&console, NULL, printable(*remark));
    add_verdict(&console, result);
    fputs(text_of(&console.text), stream);
    fflush(stream);
}
