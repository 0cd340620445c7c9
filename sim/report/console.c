/* The report that a person reads first. */
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "base/process.h"
#include "base/unicode.h"
#include "base/units.h"
#include "report/frame.h"
#include "report/report.h"
#include "report/wording.h"

enum { WIDEST = 130, NARROWEST = 20, WIDEST_PROSE = 100 };

#define BOLD "1"
#define FAINT "2"
#define RED "1;31"
#define GREEN "1;32"
#define YELLOW "1;33"
#define CYAN "36"
#define GAP "   "

typedef struct {
    buffer text;
    int columns;
    bool colour;
} console;

static console console_for(FILE *stream)
{
    const int descriptor = fileno(stream);
    const char *no_colour = getenv("NO_COLOR"), *terminal = getenv("TERM");
    struct winsize size;
    console made = {.columns = WIDEST};

    if (!isatty(descriptor))
        return made;
    made.colour = !(no_colour && *no_colour) && !(terminal && same(terminal, "dumb"));
    if (ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col >= NARROWEST &&
        size.ws_col < WIDEST)
        made.columns = size.ws_col;
    return made;
}

/* `style` may be NULL. */
static const char *styled(const console *on, const char *style, const char *text)
{
    return on->colour && style ? format("\033[%sm%s\033[0m", style, text) : text;
}

static void add_line(console *to, const char *style, const char *text)
{
    append_format(&to->text, "%s\n", styled(to, style, text));
}

static bool fits(const console *on, size_t length)
{
    return length <= WIDEST_PROSE && length <= (size_t)on->columns;
}

/* The flags are never broken, so that they can be copied. */
static void add_guess(console *to, const guess *made)
{
    const char *said = printable(format("guessed %s: %s", made->what, made->text));
    const char *flags = printable(format("[%s]", shell_words(made->flags)));
    const size_t length = count_code_points(said) + strlen(GAP) + count_code_points(flags);

    if (made->flags.count)
        said = format("%s%s%s", said, fits(to, length) ? GAP : "\n      ", flags);
    add_line(to, FAINT, said);
}

static void add_findings(console *to, const result *judged)
{
    static const char *const styles[] = {
        [LCD_ERROR] = RED, [LCD_WARNING] = YELLOW, [LCD_NOTE] = CYAN, [LCD_WAIVED] = FAINT};
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(judged->checker, i)); i++)
        if (!judged->proof.verdict || finding->severity != LCD_WAIVED)
            append_format(&to->text, "%s  %s\n",
                          styled(to, styles[finding->severity], finding_label(finding)),
                          finding_details(finding));
}

static void add_timing(console *to, const lcd_checker *checker)
{
    const timings measured = timings_by_slack(checker);
    size_t column = 0;

    EACH (timing, measured) {
        const char *text = timing_text(*timing);
        const char *style = (*timing)->violations ? RED : (*timing)->inconclusive ? YELLOW : NULL;

        if (column) {
            const bool room = fits(to, column + strlen(GAP) + strlen(text));

            append(&to->text, room ? GAP : "\n");
            column = room ? column + strlen(GAP) : 0;
        }
        append(&to->text, styled(to, style, text));
        column += strlen(text);
    }
    if (column)
        append(&to->text, "\n");
}

static void add_answers(console *to, limit_answers answers)
{
    EACH (each, answers) {
        const bool is_open = same(each->answer, "undecided");
        const char *style = is_open ? YELLOW : each->reason ? RED : NULL;

        append_format(&to->text, "%s %-7s at least %s, %lld clock%s%s\n",
                      styled(to, style, format("%-9s", each->answer)), each->symbol,
                      time_text(each->limit), (long long)each->clocks,
                      plural((uint64_t)each->clocks), is_open ? format(": %s", each->reason) : "");
    }
}

static const char *verdict_word(const console *on, const result *judged)
{
    const char *proof = judged->proof.verdict;

    if (proof && same(proof, "undecided"))
        return styled(on, YELLOW, "UNDECIDED");
    if (proof ? same(proof, "pass") : result_passed(judged))
        return styled(on, GREEN, proof ? "PROVED" : "PASS");
    return styled(on, RED, "FAIL");
}

static void add_verdict(console *to, const result *judged)
{
    const job *asked = judged->asked;
    const char *outputs =
        asked->waves == WAVES_NONE ? format("Reports: %s", asked->out)
        : same(asked->out, DEFAULT_OUT_FOLDER)
            ? "Waveform: lcdcosim view"
            : format("Waveform: lcdcosim view %s", shell_words(ARGUMENTS(asked->out)));

    append_format(&to->text, "%s  %s.  %s\n", verdict_word(to, judged), counts_text(judged),
                  printable(outputs));
}

void report_console(const result *judged, FILE *to)
{
    console page = console_for(to);

    add_line(&page, BOLD, heading_text(judged));
    EACH (made, judged->guessed)
        add_guess(&page, made);
    if (!judged->proof.verdict)
        append(&page.text, framed_glass(judged->config->module, judged->checker, page.columns));
    add_findings(&page, judged);
    if (judged->proof.verdict)
        add_answers(&page, judged->proof.answers);
    else
        add_timing(&page, judged->checker);

    const strings remarks = result_remarks(judged);

    EACH (remark, remarks)
        add_line(&page, NULL, printable(*remark));
    add_verdict(&page, judged);
    fputs(text_of(&page.text), to);
    fflush(to);
}
