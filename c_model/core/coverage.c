/* What a run has exercised: reads, wraps, instructions and RAM. */
#include "core/checker.h"

#include <limits.h>

size_t lcd_bin_count(const lcd_chip_type *chip)
{
    size_t rows = 0;

    while (chip->instructions && chip->instructions[rows].mask)
        rows++;
    /* The table's last row has a bin too, with no name, so that any row can be counted. */
    return COVER_COUNT + rows + 1;
}

void lcd_name_bins(lcd_checker *checker)
{
    const lcd_chip_type *chip = checker->chip;
    lcd_bin *bins = checker->coverage.bins;

    if (chip->reply) {
        bins[COVER_STATUS_READ] = (lcd_bin){"reads", "status", 0};
        bins[COVER_DATA_READ] = (lcd_bin){"reads", "data", 0};
    }
    if (chip->busy_bit) {
        bins[COVER_SEEN_BUSY] = (lcd_bin){"busy polls", "seen busy", 0};
        bins[COVER_SEEN_READY] = (lcd_bin){"busy polls", "seen ready", 0};
    }
    bins[COVER_WRAP] = (lcd_bin){"address wraps", chip->counter, 0};
    bins[COVER_GLYPH_WRAP] = (lcd_bin){"address wraps", chip->glyph_counter, 0};
    for (size_t bin = COVER_COUNT; bin + 1 < checker->coverage.bin_count; bin++)
        bins[bin] = (lcd_bin){"instructions", chip->instructions[bin - COVER_COUNT].name, 0};
}

void lcd_cover(lcd_host *host, lcd_cover_event event)
{
    lcd_checker_of(host)->coverage.bins[event].hits++;
}

void lcd_cover_instruction(lcd_host *host, const lcd_instruction *row)
{
    lcd_checker *checker = lcd_checker_of(host);

    checker->coverage.bins[COVER_COUNT + (row - checker->chip->instructions)].hits++;
}

const lcd_bin *lcd_bin_at(const lcd_checker *checker, size_t index)
{
    const lcd_coverage *coverage = &checker->coverage;

    for (size_t i = 0; i < coverage->bin_count; i++)
        if (coverage->bins[i].name && index-- == 0)
            return &coverage->bins[i];
    return NULL;
}

void lcd_ram_changed(const lcd_chip *chip, size_t address, uint8_t byte)
{
    const lcd_observer *observer = &lcd_checker_of(chip->host)->observer;

    if (observer->ram)
        observer->ram(observer->context, address, byte);
}

void lcd_ram_written(const lcd_chip *chip, size_t address, uint8_t byte)
{
    uint8_t *written = lcd_checker_of(chip->host)->coverage.written;

    written[address / CHAR_BIT] |= (uint8_t)(1U << address % CHAR_BIT);
    lcd_ram_changed(chip, address, byte);
}

void lcd_colour_written(const lcd_chip *chip, int dot, uint16_t rgb565)
{
    lcd_checker *checker = lcd_checker_of(chip->host);
    const size_t address = (size_t)dot * LCD_BYTES_PER_COLOUR;

    checker->coverage.written[address / CHAR_BIT] |= (uint8_t)(3U << address % CHAR_BIT);
    lcd_ram_changed(chip, address, (uint8_t)(rgb565 >> CHAR_BIT));
    lcd_ram_changed(chip, address + 1, (uint8_t)rgb565);
}

bool lcd_ram_was_written(const lcd_checker *checker, size_t address)
{
    return address < checker->host.module->ram_size &&
           checker->coverage.written[address / CHAR_BIT] >> address % CHAR_BIT & 1;
}
