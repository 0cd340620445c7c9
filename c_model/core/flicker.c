#include "core/flicker.h"

#include "core/checker.h"

/* A blink that is meant is slower than BLINK_PERIOD. And a liquid crystal needs about GLIMPSE to
 * darken, so nobody means to show anything for less. */
static const lcd_ps BLINK_PERIOD = 200 * LCD_MS, GLIMPSE = 50 * LCD_MS;

/* A start-up or a bouncing key may redraw a few times. So FEW_REPEATS are flicker only if they take
 * LONG_ENOUGH, or go on until the run ends. */
enum { FEW_REPEATS = 3, MANY_REPEATS = 8 };
static const lcd_ps LONG_ENOUGH = 500 * LCD_MS;

/* A gap passes unnoticed if the content is seen for at least this share of the time. A changing
 * picture hides longer gaps than a steady one. */
static const double STEADY_SHARE = 0.99, CHANGING_SHARE = 0.9;

/* ---- The finding ---- */

static void write_fix(const lcd_checker *checker, lcd_finding *finding)
{
    const uint64_t erasers = lcd_fix_scope_of(finding);
    const uint8_t first_row = checker->chip->signature.addresses.first;
    char *fix = finding->fix;

    fix[0] = '\0';
    if (erasers & LCD_ERASED_BY_UPDATE)
        lcd_append(fix, "start an update only when the picture has changed");
    if (erasers & LCD_ERASED_IN_RAM)
        lcd_append(fix, "clear only once, at start-up, and then write the new content over the "
                        "old, with no blanks first");
    if (erasers & LCD_ERASED_IN_RAM && first_row)
        lcd_append(fix, "; instruction 0x%02X goes back to the first row", first_row);
    if (erasers & LCD_ERASED_BY_SWITCH)
        lcd_append(fix, "%sswitch the display on once, and leave it on while writing",
                   fix[0] ? "; " : "");
}

static void write_message(const lcd_host *host, const lcd_redraw *redraw, int percent, char *text)
{
    const char *content = host->module->rows ? "text" : "picture";
    const lcd_words period = lcd_duration(redraw->period);

    if (redraw->erasers == LCD_ERASED_BY_SWITCH)
        lcd_write(text, "the display is switched off and on every %s, so its %s", period.text,
                  content);
    else
        lcd_write(text, "the same %s is erased and drawn again every %s, so it", content,
                  period.text);
    lcd_append(text, " is seen for %s%d%% of the time", percent ? "" : "under ",
               percent ? percent : 1);
}

/* A loop may erase in two ways, in passes of their own. The message is about the worse. */
static void report(lcd_checker *checker, const lcd_redraw *redraw)
{
    lcd_host *host = &checker->host;
    lcd_flicker *flicker = &checker->flicker;
    const int percent = (int)(100 * (double)redraw->shown / (double)redraw->period);
    lcd_finding *finding = lcd_count_once(host, "display.flicker", LCD_USUAL_SEVERITY, host->now);

    flicker->suspect_until = 0;
    if (redraw->erasers & LCD_ERASED_BY_SWITCH)
        flicker->switch_period = redraw->period;
    if (!finding)
        return;
    if (finding->count == 1 && checker->findings.during == LCD_DURING_NONE)
        finding->made_at = redraw->drawn_at;
    if (finding->count == 1 || percent < flicker->least_percent) {
        flicker->least_percent = percent;
        write_message(host, redraw, percent, finding->message);
    }
    if (lcd_widen_fix_scope(finding, redraw->erasers))
        write_fix(checker, finding);
    lcd_announce(host, finding);
}

void lcd_judge_redraw(lcd_host *host, lcd_redraw redraw)
{
    lcd_checker *checker = lcd_checker_of(host);

    if (redraw.repeats >= MANY_REPEATS ||
        (redraw.repeats >= FEW_REPEATS && redraw.period >= LONG_ENOUGH / redraw.repeats)) {
        report(checker, &redraw);
    } else if (redraw.repeats > 0) {
        checker->flicker.suspect = redraw;
        checker->flicker.suspect_until = redraw.drawn_at + 2 * redraw.period;
    }
}

lcd_ps lcd_flicker_doubt(const lcd_checker *checker)
{
    return checker->flicker.suspect_until;
}

/* ---- Passes ---- */

static bool flickers(const lcd_checker *checker, const lcd_pass *pass)
{
    /* One cell that comes and goes among others is a value that changes, such as a minus sign. */
    const bool is_erasure = pass->restored > 1 || pass->has_emptied_glass;

    if (pass->restored <= pass->changed || !is_erasure ||
        !(checker->glass.has_changed || checker->host.mid_stream))
        return false;
    if (pass->changed == 0)
        return pass->total_shown < STEADY_SHARE * pass->total_period;
    return pass->least_shown < GLIMPSE && pass->total_shown < CHANGING_SHARE * pass->total_period;
}

static void end_pass(lcd_checker *checker)
{
    lcd_pass *pass = &checker->flicker.pass;

    if (flickers(checker, pass))
        lcd_judge_redraw(&checker->host,
                         (lcd_redraw){.erasers = pass->erasers,
                                      .repeats = pass->most_repeats,
                                      .drawn_at = pass->drawn_at,
                                      .shown = (lcd_ps)(pass->total_shown / pass->restored),
                                      .period = (lcd_ps)(pass->total_period / pass->restored)});
    *pass = (lcd_pass){.number = pass->number + 1};
}

void lcd_judge_last_pass(lcd_checker *checker)
{
    const lcd_flicker *flicker = &checker->flicker;

    end_pass(checker);
    if (flicker->suspect.repeats >= FEW_REPEATS && checker->host.now <= flicker->suspect_until)
        report(checker, &flicker->suspect);
}

void lcd_blame_flicker(lcd_checker *checker)
{
    lcd_host *host = &checker->host;
    const lcd_flicker *flicker = &checker->flicker;

    if (!flicker->switch_period)
        return;
    /* A chip that has been off for longer than the loop takes was left so. */
    for (int i = 0; i < host->module->chip_count; i++)
        if (!flicker->switches[i].is_shown &&
            host->now - flicker->switches[i].erased_at > flicker->switch_period)
            return;
    lcd_explain_since(host, "display.flicker", host->now, "display.off");
}

/* ---- Cells ---- */

static void erase(lcd_checker *checker, lcd_cell *cell)
{
    if (checker->flicker.pass.has_drawn)
        end_pass(checker);
    cell->is_shown = false;
    cell->erased_at = checker->host.now;
    cell->erased_in = checker->flicker.pass.number;
}

/* `weight` is how many cells this one stands for. */
static void restore(lcd_checker *checker, lcd_cell *cell, unsigned weight, lcd_eraser eraser)
{
    lcd_pass *pass = &checker->flicker.pass;
    const lcd_ps shown = cell->erased_at - cell->drawn_at;
    const lcd_ps period = checker->host.now - cell->drawn_at;

    const bool is_blink = period >= BLINK_PERIOD && shown >= GLIMPSE;

    cell->repeats = is_blink ? 0 : (uint8_t)lcd_min(cell->repeats + 1, MANY_REPEATS);
    pass->most_repeats = (unsigned)lcd_max((int)pass->most_repeats, cell->repeats);
    pass->least_shown = pass->restored ? lcd_sooner(pass->least_shown, shown) : shown;
    pass->restored += weight;
    pass->erasers |= eraser;
    pass->total_shown += (double)shown * weight;
    pass->total_period += (double)period * weight;
}

static void draw(const lcd_chip *chip, lcd_cell *cell, uint16_t content)
{
    lcd_flicker *flicker = &lcd_checker_of(chip->host)->flicker;

    cell->is_shown = true;
    cell->content = content;
    cell->drawn_at = chip->host->now;
    flicker->pass.has_drawn = true;
    flicker->pass.drawn_at = chip->host->now;
}

void lcd_cell_shows(const lcd_chip *chip, size_t address, uint16_t content)
{
    lcd_checker *checker = lcd_checker_of(chip->host);
    lcd_flicker *flicker = &checker->flicker;
    lcd_cell *cell =
        &flicker->cells[(size_t)chip->index * checker->module.board->memory_size + address];

    if (content == (cell->is_shown ? cell->content : 0))
        return;
    if (content == 0) {
        erase(checker, cell);
        flicker->pass.has_emptied_glass = --flicker->filled == 0;
        return;
    }
    if (content == cell->content && cell->erased_in == flicker->pass.number) {
        /* With the display off, only its switch can make anything flicker. */
        if (!flicker->switches[chip->index].is_shown)
            cell->repeats = 0;
        restore(checker, cell, 1, LCD_ERASED_IN_RAM);
    } else {
        cell->repeats = 0;
        flicker->pass.changed++;
    }
    flicker->filled += !cell->is_shown;
    draw(chip, cell, content);
}

void lcd_follow_switch(const lcd_chip *chip)
{
    lcd_checker *checker = lcd_checker_of(chip->host);
    lcd_flicker *flicker = &checker->flicker;
    lcd_cell *cell = &flicker->switches[chip->index];

    if (!chip->type->is_lit || chip->type->is_lit(chip) == cell->is_shown)
        return;
    if (cell->is_shown) {
        erase(checker, cell);
        flicker->pass.has_emptied_glass = true;
        return;
    }
    if (cell->content)
        restore(checker, cell, flicker->filled ? flicker->filled : 1, LCD_ERASED_BY_SWITCH);
    draw(chip, cell, 1);
}
