#include "core/selects.h"

#include "core/checker.h"
#include "core/replay.h"

enum { NO_CHIPS = 0 };
/* A character's worth of columns. A byte or two is no picture to judge by. */
enum { FEWEST_BYTES = 6 };

static unsigned all_chips(const lcd_checker *checker)
{
    return (unsigned)lcd_low_bits(checker->host.module->chip_count);
}

static bool has_set(unsigned sets, unsigned chips)
{
    return sets >> chips & 1;
}

static unsigned without_set(unsigned sets, unsigned chips)
{
    return sets & ~(1U << chips);
}

void lcd_note_selects(lcd_checker *checker, unsigned chips, bool rs, uint32_t value)
{
    const lcd_module *module = checker->host.module;
    lcd_selects *selects = &checker->selects;
    lcd_chip_sets *sets = &selects->sets;
    const unsigned set = 1U << chips;

    if (!sets->written)
        selects->since = checker->host.now;
    sets->written |= set;
    if (chips != NO_CHIPS)
        selects->released |= ~chips;
    if (rs == checker->chip->data_is_rs_low) {
        if (lcd_is_key_command(module, value))
            sets->with_key_command |= set;
        selects->is_shared |= chips == NO_CHIPS && !lcd_is_usual_command(module, value);
        return;
    }
    sets->with_data |= set;
    if (value)
        sets->with_dots |= set;
    if (chips == NO_CHIPS || !sets->with_dots)
        return;
    if (chips == all_chips(checker) && selects->later_bytes == 0)
        selects->background_bytes++;
    else
        selects->later_bytes++;
}

/* ---- The other polarity ---- */

/* How many of these sets are one chip alone, with some selects inverted. */
static int count_lone_chips(const lcd_checker *checker, unsigned sets, unsigned inverted)
{
    int count = 0;

    for (uint64_t rest = all_chips(checker); rest;)
        count += has_set(sets, 1U << lcd_take_lowest_bit(&rest) ^ inverted);
    return count;
}

/* A design draws on one chip at a time. If the dots never went to one chip alone, these are the
 * selects to invert so that they do; or 0. With two chips, that only exchanges the halves. */
static unsigned inversion_for_dots(const lcd_checker *checker)
{
    const lcd_chip_sets *sets = &checker->selects.sets;
    unsigned best = 0;
    int most = 1;

    if (checker->host.module->chip_count < 3 || count_lone_chips(checker, sets->with_data, 0) ||
        has_set(sets->written, all_chips(checker)))
        return 0;
    for (unsigned inverted = all_chips(checker); inverted; inverted--) {
        const int count = count_lone_chips(checker, sets->with_dots, inverted);

        /* Those writes would then be for no chip. */
        if (count > most && !has_set(sets->written, inverted)) {
            best = inverted;
            most = count;
        }
    }
    return best;
}

/* A start-up that is meant for all chips at once reaches none, if the selects are inverted. */
static bool starts_up_no_chip(const lcd_checker *checker)
{
    const lcd_selects *selects = &checker->selects;

    return selects->sets.with_key_command == 1U << NO_CHIPS && !selects->is_shared &&
           !has_set(selects->sets.written, all_chips(checker));
}

static void report_inverted(lcd_checker *checker, unsigned chips, const char *evidence)
{
    lcd_host *host = &checker->host;
    const lcd_pin_set pins = lcd_chip_pins(host, chips);
    const char *twin = chips == all_chips(checker) ? lcd_twin_of(host->module) : NULL;
    lcd_finding *finding = lcd_begin_finding(host, "bus.selects", checker->selects.since);

    if (!finding)
        return;
    lcd_write(finding->message, "%s %s the other polarity: %s", lcd_pin_labels(host, pins).text,
              lcd_has_several(pins) ? "fit" : "fits", evidence);
    lcd_write(finding->fix,
              "invert %s, since this module selects a chip with a %s level; if the board has it "
              "the other way, ",
              lcd_pin_names(host, pins).text, lcd_active_level(host, pins));
    if (twin)
        lcd_append(finding->fix, "try --module %s", twin);
    else
        lcd_append(finding->fix, "give --pin '%s=!PORT'%s", lcd_port_of(checker, pins)->name,
                   lcd_has_several(pins) ? " and its like for each" : "");
    lcd_announce(host, finding);
}

/* ---- A select that is stuck ---- */

/* A design may well fill every chip with one pattern, and then draw on only one of them. */
static bool draws_on_background(const lcd_checker *checker)
{
    const lcd_selects *selects = &checker->selects;

    return selects->background_bytes > selects->later_bytes &&
           selects->background_bytes > checker->module.board->memory_size / 2;
}

/* Those that are selected all the time, and so take dots that are meant for another. */
static unsigned chips_never_released(const lcd_checker *checker)
{
    const lcd_selects *selects = &checker->selects;
    const unsigned stuck = all_chips(checker) & ~selects->released;

    if (!stuck || selects->background_bytes + selects->later_bytes < FEWEST_BYTES ||
        !lcd_has_several(selects->sets.with_data) || !without_set(selects->sets.with_dots, stuck) ||
        draws_on_background(checker))
        return 0;
    return stuck;
}

/* Those that are never selected, though some dots went to no chip. A recording that began
 * mid-stream may be too short to tell. */
static unsigned chips_never_selected(const lcd_checker *checker)
{
    const lcd_selects *selects = &checker->selects;

    if (checker->host.mid_stream || selects->is_shared ||
        !has_set(selects->sets.with_dots, NO_CHIPS))
        return 0;
    return lcd_chips_where(&checker->host, lcd_was_never_addressed);
}

static void report_stuck(lcd_checker *checker, unsigned chips, bool is_active)
{
    lcd_host *host = &checker->host;
    const lcd_pin_set pins = lcd_chip_pins(host, chips);
    const lcd_words chip_names = lcd_chip_names(host, chips);
    const char *active = lcd_active_level(host, pins), *idle = lcd_idle_level(host, pins);
    lcd_finding *finding = lcd_begin_finding(host, "bus.selects", checker->selects.since);

    if (!finding)
        return;
    lcd_write(finding->message, "%s stayed %s while %s moved, so ", lcd_pin_labels(host, pins).text,
              is_active ? active : idle,
              lcd_pin_labels(host, lcd_chip_pins(host, all_chips(checker) & ~chips)).text);
    if (is_active)
        lcd_append(finding->message, "%s took every write", chip_names.text);
    else
        lcd_append(finding->message, "some data reached no chip");
    lcd_write(finding->fix, "drive %s %s for the writes that are for %s, and %s for the others",
              lcd_pin_names(host, pins).text, active, chip_names.text, idle);
    lcd_announce(host, finding);
}

void lcd_judge_selects(lcd_checker *checker)
{
    if (!checker->selects.sets.written)
        return;

    const unsigned inverted = inversion_for_dots(checker);
    const unsigned never_released = chips_never_released(checker);
    const unsigned never_selected = chips_never_selected(checker);

    if (inverted)
        report_inverted(checker, inverted,
                        "data went to two chips at once, and never to one alone");
    else if (starts_up_no_chip(checker))
        report_inverted(checker, all_chips(checker), "the start-up came with no chip selected");
    else if (never_released)
        report_stuck(checker, never_released, true);
    else if (never_selected)
        report_stuck(checker, never_selected, false);
}
