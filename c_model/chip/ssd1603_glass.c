/* From an SSD1603's RAM to the glass, and the rules that judge the final picture. */
#include "chip/ssd1603_state.h"

static int segment_at(const lcd_checker *checker, int x)
{
    const lcd_ssd1603_variant *bonds = checker->model->variant;

    return bonds->first_segment + x * bonds->segment_step;
}

void lcd_ssd1603_announce_byte(const ssd1603 *self, int segment, uint8_t byte)
{
    const lcd_checker *checker = self->chip.checker;
    const lcd_ssd1603_variant *bonds = checker->model->variant;
    const int width = checker->config.module->width;
    const int x = (segment - bonds->first_segment) * bonds->segment_step;

    if ((unsigned)x < (unsigned)width)
        lcd_ram_written(&self->chip, (size_t)self->registers.page * (size_t)width + (size_t)x,
                        byte);
}

uint8_t lcd_ssd1603_ram_byte(const lcd_checker *checker, size_t address)
{
    const int width = checker->config.module->width;
    const int segment = segment_at(checker, (int)address % width);

    return (uint8_t)(lcd_ssd1603_of(checker)->ram.ones[segment] >> (int)address / width * 8);
}

lcd_dot lcd_ssd1603_dot_at(const lcd_checker *checker, int x, int y)
{
    const lcd_ssd1603_variant *bonds = checker->model->variant;
    const ssd1603_picture *glass = &lcd_ssd1603_of(checker)->glass;
    const int segment = segment_at(checker, x);
    const int common = bonds->first_common + y * bonds->common_step;

    if (glass->unknown[segment] >> common & 1)
        return LCD_DOT_UNKNOWN;
    return glass->ones[segment] >> common & 1 ? LCD_DOT_LIGHT : LCD_DOT_DARK;
}

static bool has_visible_ones(const lcd_checker *checker, const ssd1603_picture *picture)
{
    for (int x = 0; x < checker->config.module->width; x++)
        if (picture->ones[segment_at(checker, x)])
            return true;
    return false;
}

bool lcd_ssd1603_shows_anything(const lcd_chip *chip)
{
    const ssd1603 *self = (const ssd1603 *)chip;

    /* RAM writes ask too, but only an update that has ended can have changed the answer. */
    return chip->checker->state.update_time > 0 && has_visible_ones(chip->checker, &self->glass);
}

/* ---- An update ---- */

static bool shows_ram(const ssd1603_registers *registers)
{
    return registers->setting[SET_REPEATS + DRIVE] && !registers->is_all_on;
}

/* Of a dot whose RAM bit is 0 or plays no part. */
static bool background_of(const ssd1603_registers *registers)
{
    if (!registers->setting[SET_REPEATS + DRIVE])
        return (registers->setting[SET_CLEARING] & CLEARS_TO_0) != CLEARS_TO_0;
    return registers->is_all_on || registers->is_inverted;
}

static void put_bit(uint64_t *word, int bit, bool value)
{
    *word = (*word & ~(UINT64_C(1) << bit)) | (uint64_t)value << bit;
}

void lcd_ssd1603_draw(const ssd1603 *self, ssd1603_picture *picture)
{
    const ssd1603_registers *registers = &self->registers;
    const int rows = registers->setting[SET_ROWS];
    const bool background = background_of(registers);

    *picture = self->glass;
    for (int k = 0; k < rows; k++) {
        const uint64_t row = (uint64_t)shows_ram(registers)
                             << (registers->start_line + k) % COMMONS;
        const int place = registers->scans_backwards ? rows - 1 - k : k;
        const int common = (COMMONS + place - registers->setting[SET_OFFSET]) % COMMONS;

        for (int segment = 0; segment < SEGMENTS; segment++) {
            const bool is_unknown = (self->ram.unknown[segment] & row) != 0;
            const bool is_set = (self->ram.ones[segment] & row) != 0;

            put_bit(&picture->unknown[segment], common, is_unknown);
            put_bit(&picture->ones[segment], common, !is_unknown && is_set != background);
        }
    }
}

int lcd_ssd1603_unwritten_bytes_shown(const ssd1603 *self)
{
    const ssd1603_registers *registers = &self->registers;
    const lcd_checker *checker = self->chip.checker;
    unsigned pages = 0;
    int count = 0;

    for (int k = 0; k < registers->setting[SET_ROWS] && shows_ram(registers); k++)
        pages |= LCD_BIT((registers->start_line + k) % COMMONS / 8);
    for (int x = 0; x < checker->config.module->width; x++)
        count += __builtin_popcount(pages & ~(unsigned)self->written_pages[segment_at(checker, x)]);
    return count;
}

/* ---- The end of the run ---- */

void lcd_ssd1603_finish(lcd_checker *checker)
{
    ssd1603 *self = (ssd1603 *)checker->chips[0];

    lcd_ssd1603_cut_short(self, "the run ended");
    if (self->owes_update)
        lcd_report(checker, RULE_UPDATE_MISSING, checker->now,
                   "RAM was written, but no update carried it to the glass before the run ended");
}

void lcd_ssd1603_explain_blank(const lcd_checker *checker, lcd_finding *finding)
{
    const ssd1603 *self = lcd_ssd1603_of(checker);

    if (self->owes_update) {
        lcd_append(finding->message, "no update carried the RAM to it");
        lcd_write(finding->fix, "after the data, start the charge pump (0x2F), wait 300 ms, send "
                                "0x31 and wait for the update to end");
    } else if (has_visible_ones(checker, &self->ram)) {
        lcd_append(finding->message, "the updates drew none of the RAM's bright dots");
        lcd_write(finding->fix, "check the rows scanned (0xA8), the start line (0x40+line), the "
                                "drive repeats (0x97) and the inversion (0xA6)");
    } else {
        lcd_append(finding->message, "the RAM holds only zeros");
        lcd_write(finding->fix, "write bytes with bits set, since 1 is bright; check that the "
                                "picture's memory is loaded");
    }
}
