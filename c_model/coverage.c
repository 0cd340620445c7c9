#include "checker.h"

#include <limits.h>

void lcd_name_bins(lcd_checker *checker)
{
    const lcd_chip_type *chip = checker->model->chip;
    lcd_bin *bins = checker->coverage.bins;

    if (chip->reply) {
        bins[COVER_STATUS_READ] = (lcd_bin){"reads", "status", 0};
        bins[COVER_DATA_READ] = (lcd_bin){"reads", "data", 0};
        bins[COVER_SEEN_BUSY] = (lcd_bin){"busy polls", "seen busy", 0};
        bins[COVER_SEEN_READY] = (lcd_bin){"busy polls", "seen ready", 0};
    }
    bins[COVER_WRAP] = (lcd_bin){"address wraps", chip->counter, 0};
    bins[COVER_GLYPH_WRAP] = (lcd_bin){"address wraps", chip->glyph_counter, 0};
    for (size_t row = 0; chip->instructions[row].mask; row++)
        bins[COVER_COUNT + row] = (lcd_bin){"instructions", chip->instructions[row].name, 0};
}

void lcd_cover(lcd_checker *checker, lcd_event event)
{
    checker->coverage.bins[event].hits++;
}

void lcd_cover_instruction(lcd_checker *checker, const lcd_instruction *row)
{
    checker->coverage.bins[COVER_COUNT + (row - checker->model->chip->instructions)].hits++;
}

void lcd_cover_ram(lcd_checker *checker, size_t address)
{
    checker->coverage.written[address / CHAR_BIT] |= (uint8_t)LCD_BIT(address % CHAR_BIT);
}

const lcd_bin *lcd_bin_at(const lcd_checker *checker, size_t index)
{
    const lcd_coverage *coverage = &checker->coverage;

    for (size_t i = 0; i < LCD_COUNT(coverage->bins); i++)
        if (coverage->bins[i].name && index-- == 0)
            return &coverage->bins[i];
    return NULL;
}

bool lcd_ram_was_written(const lcd_checker *checker, size_t address)
{
    return address < checker->config.module->ram_size &&
           checker->coverage.written[address / CHAR_BIT] & LCD_BIT(address % CHAR_BIT);
}
