/* The module's chips as one bus target: each event goes to the chips that it is for, and the
 * transfers that they complete are counted and passed to the observer. */
#include "bus/rgb.h"
#include "core/causes.h"
#include "core/checker.h"

static lcd_checker *checker_of(const lcd_target *target)
{
    return (lcd_checker *)((const char *)target - offsetof(lcd_checker, chips));
}

static inline __attribute__((always_inline)) void deliver(lcd_checker *checker,
                                                          const lcd_transfer *transfer)
{
    const lcd_observer *observer = &checker->observer;
    lcd_state *state = &checker->state;

    state->transfers++;
    if (transfer->access == LCD_READ_STATUS) {
        state->status_reads++;
        lcd_cover(&checker->host, COVER_STATUS_READ);
        if (checker->polling.count++ == 0)
            checker->polling.first = transfer->start;
        checker->polling.last = transfer->end;
    } else {
        state->last_work = transfer->end;
        checker->polling.count = 0;
    }
    if (transfer->access == LCD_WRITE_DATA) {
        state->data_writes++;
        checker->lost_writes += transfer->lost;
    }
    if (transfer->access == LCD_READ_DATA && !transfer->lost)
        lcd_cover(&checker->host, COVER_DATA_READ);
    lcd_note_direction(&checker->reads, transfer);
    lcd_note_outcome(&checker->findings, transfer);
    lcd_attach_transfer(&checker->findings, transfer);
    if (observer->transfer)
        observer->transfer(observer->context, transfer);
}

/* In place of take_words, for a module that has one chip. */
static void take_only_word(lcd_target *target, unsigned chips, const lcd_word words[])
{
    lcd_checker *checker = checker_of(target);
    lcd_chip *chip = checker->host.chips[0];
    lcd_transfer transfer;

    (void)chips;
    checker->state.last_strobe = checker->host.now;
    checker->findings.during = LCD_DURING_NEXT;
    chip->was_addressed = true;
    if (!checker->chip->take_word(chip, words, &transfer))
        return;
    checker->state.address = chip->address;
    transfer.chips = 0;
    deliver(checker, &transfer);
}

static void take_words(lcd_target *target, unsigned chips, const lcd_word words[])
{
    lcd_checker *checker = checker_of(target);
    lcd_transfer transfers[LCD_MAX_CHIPS];
    int count = 0;

    checker->state.last_strobe = checker->host.now;
    checker->findings.during = LCD_DURING_NEXT;
    for (; chips; chips &= chips - 1) {
        const int index = lcd_lowest_bit(chips);
        lcd_chip *chip = checker->host.chips[index];
        lcd_transfer *transfer = &transfers[count];

        chip->was_addressed = true;
        if (!checker->chip->take_word(chip, &words[index], transfer))
            continue;
        checker->state.address = chip->address;
        transfer->chips = (uint8_t)(1U << index);

        /* Chips share a transfer, unless their modes make different words of the strobe. */
        lcd_transfer *shared = &transfers[0];
        if (count > 0 && (words[index].is_read || shared->word == transfer->word)) {
            shared->chips |= transfer->chips;
            shared->lost |= transfer->lost;
        } else {
            count++;
        }
    }
    for (int i = 0; i < count; i++)
        deliver(checker, &transfers[i]);
}

/* A video bus has one chip. A line is one transfer, whose word is the colour of its first pixel. */
static void take_line(lcd_target *target, const lcd_line *line)
{
    lcd_checker *checker = checker_of(target);
    lcd_chip *chip = checker->host.chips[0];

    checker->state.last_strobe = checker->host.now;
    chip->was_addressed = true;
    lcd_panel_type_of(checker->host.module)->take_line(chip, line);
    checker->state.address = chip->address;
    deliver(checker, &(lcd_transfer){.start = line->start,
                                     .end = line->end,
                                     .access = LCD_WRITE_DATA,
                                     .word = line->length ? line->colours[0] : 0,
                                     .bits = 24,
                                     .argument = line->row,
                                     .meaning = "line",
                                     .is_pixel = true});
}

static bool show_frame(lcd_target *target, int rows)
{
    const lcd_checker *checker = checker_of(target);

    return lcd_panel_type_of(checker->host.module)->show_frame(checker->host.chips[0], rows);
}

static lcd_reply reply(const lcd_target *target, int chip, bool rs, lcd_ps when)
{
    const lcd_checker *checker = checker_of(target);

    if (!checker->chip->reply)
        return (lcd_reply){.changes_at = LCD_NEVER};
    return checker->chip->reply(checker->host.chips[chip], rs, when);
}

static uint32_t ignored_bits(const lcd_target *target, int chip, const lcd_word *word)
{
    const lcd_checker *checker = checker_of(target);

    return checker->chip->ignored_bits
               ? checker->chip->ignored_bits(checker->host.chips[chip], word)
               : 0;
}

static void reset(lcd_target *target, bool is_held)
{
    const lcd_checker *checker = checker_of(target);

    for (int i = 0; i < checker->host.module->chip_count; i++) {
        checker->host.chips[i]->in_reset = is_held;
        if (is_held && checker->chip->reset)
            checker->chip->reset(checker->host.chips[i]);
    }
}

static void controls_moved(lcd_target *target, const lcd_pins *pins)
{
    const lcd_checker *checker = checker_of(target);

    for (int i = 0; i < checker->host.module->chip_count; i++)
        checker->chip->controls_moved(checker->host.chips[i], pins);
}

/* A serial or an I2C bus has one chip. */
static void select_chip(lcd_target *target, bool is_selected)
{
    const lcd_checker *checker = checker_of(target);

    if (checker->chip->select)
        checker->chip->select(checker->host.chips[0], is_selected);
}

static bool ends_byte(const lcd_target *target)
{
    const lcd_checker *checker = checker_of(target);

    return checker->chip->ends_byte(checker->host.chips[0]);
}

static void status_moved(lcd_target *target, bool is_busy)
{
    const lcd_checker *checker = checker_of(target);

    if (checker->chip->status_moved)
        checker->chip->status_moved(checker->host.chips[0], is_busy);
}

static int bits_to_read(const lcd_target *target)
{
    const lcd_checker *checker = checker_of(target);

    return checker->chip->bits_to_read(checker->host.chips[0]);
}

static bool answers(lcd_target *target, int address, bool is_read)
{
    const lcd_checker *checker = checker_of(target);

    return checker->chip->answers(checker->host.chips[0], address, is_read);
}

static uint32_t data_lines(const lcd_target *target, int chip)
{
    return checker_of(target)->host.chips[chip]->data_lines;
}

static lcd_ps cycle_extra(const lcd_target *target, const lcd_word *word)
{
    const lcd_checker *checker = checker_of(target);

    return checker->chip->cycle_extra(checker->host.chips[0], word);
}

void lcd_connect_chips(lcd_checker *checker)
{
    const lcd_chip_type *chip = checker->chip;

    checker->chips = (lcd_target){
        .name = "module",
        .take_words = checker->module.module.chip_count > 1 ? take_words : take_only_word,
        .take_line = take_line,
        .show_frame = show_frame,
        .reply = reply,
        .ignored_bits = ignored_bits,
        .reset = reset,
        .controls_moved = chip->controls_moved ? controls_moved : NULL,
        .select = select_chip,
        .ends_byte = ends_byte,
        .status_moved = status_moved,
        .bits_to_read = chip->bits_to_read ? bits_to_read : NULL,
        .answers = answers,
        .data_lines = data_lines,
        .cycle_extra = chip->cycle_extra ? cycle_extra : NULL,
        .pulled_up = chip->pulled_up,
        .turn_off = chip->turn_off,
    };
    checker->chip_side->target = &checker->chips;
}

unsigned lcd_chips_where(const lcd_host *host, bool (*test)(const lcd_chip *chip))
{
    unsigned chips = 0;

    for (int i = 0; i < host->module->chip_count; i++)
        if (test(host->chips[i]))
            chips |= 1U << i;
    return chips;
}
