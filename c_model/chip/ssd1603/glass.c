/* From an SSD1603's RAM to the glass, and the rules that judge the final picture. The glass starts
 * at the segment and the common that its offset gives. */
#include "chip/kit/geometry.h"
#include "chip/ssd1603/ssd1603.h"

bool lcd_ssd1603_fit_glass(lcd_module *module, const lcd_board *board,
                           const lcd_description *description, lcd_error *error)
{
    (void)board;
    if (!lcd_fit_dots(module, description, SEGMENTS, COMMONS, error))
        return false;
    module->one_is_light = true;
    lcd_lay_out_pages(module);
    return true;
}

uint8_t lcd_ssd1603_ram_byte(const lcd_host *host, size_t address)
{
    int page, segment;

    lcd_locate_page_byte(host->module, address, &page, &segment);
    return lcd_page_of(lcd_ssd1603_of(host)->ram.ones[segment], page);
}

lcd_dot lcd_ssd1603_dot_at(const lcd_host *host, int x, int y)
{
    const ssd1603_picture *glass = &lcd_ssd1603_of(host)->glass;
    const int segment = host->module->offset_x + x, common = host->module->offset_y + y;

    if (glass->unknown[segment] >> common & 1)
        return LCD_DOT_UNKNOWN;
    return glass->ones[segment] >> common & 1 ? LCD_DOT_LIGHT : LCD_DOT_DARK;
}

/* In any segment that the glass has, and any of these rows. */
static bool has_ones(const lcd_module *module, const uint64_t ones[SEGMENTS], uint64_t rows)
{
    LCD_EACH (segment, &ones[module->offset_x], module->width)
        if (*segment & rows)
            return true;
    return false;
}

bool lcd_ssd1603_shows_anything(const lcd_chip *chip)
{
    const ssd1603 *self = (const ssd1603 *)chip;

    /* This is also asked after each RAM write, but only an update that has ended can change the
     * answer. */
    return chip->host->state->update_time > 0 &&
           has_ones(chip->host->module, self->glass.ones, lcd_glass_rows(chip->host->module));
}

/* ---- An update ---- */

static bool shows_ram(const ssd1603_registers *registers)
{
    return registers->setting[SET_REPEATS + DRIVE] && !registers->is_all_on;
}

/* Whether an update leaves a dot bright if its RAM bit is 0, or if the RAM plays no part. */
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

/* The row of RAM that the k-th step of the scan shows, as a bit; none if RAM plays no part. */
static uint64_t ram_row_at(const ssd1603_registers *registers, int k)
{
    return (uint64_t)shows_ram(registers) << (registers->start_line + k) % COMMONS;
}

/* The common that it drives. */
static int common_at(const ssd1603_registers *registers, int k)
{
    const int place = registers->scans_backwards ? registers->setting[SET_ROWS] - 1 - k : k;

    return (COMMONS + place - registers->setting[SET_OFFSET]) % COMMONS;
}

lcd_dot_origin lcd_ssd1603_origin_of(const lcd_host *host, int x, int y)
{
    const ssd1603 *self = lcd_ssd1603_of(host);
    const ssd1603_registers *registers = &self->registers;

    for (int k = 0; k < registers->setting[SET_ROWS]; k++)
        if (common_at(registers, k) == host->module->offset_y + y) {
            const int page = (registers->start_line + k) % COMMONS / LCD_PAGE_ROWS;

            return lcd_origin_in(&self->chip, page * SEGMENTS + host->module->offset_x + x);
        }
    return (lcd_dot_origin){0};
}

void lcd_ssd1603_draw(const ssd1603 *self, ssd1603_picture *picture)
{
    const ssd1603_registers *registers = &self->registers;
    const bool background = background_of(registers);

    *picture = self->glass;
    for (int k = 0; k < registers->setting[SET_ROWS]; k++) {
        const uint64_t row = ram_row_at(registers, k);
        const int common = common_at(registers, k);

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
    const lcd_module *module = self->chip.host->module;
    uint64_t rows = 0;
    int count = 0;

    for (int k = 0; k < registers->setting[SET_ROWS]; k++)
        if (lcd_glass_rows(module) >> common_at(registers, k) & 1)
            rows |= ram_row_at(registers, k);
    for (int x = 0; x < module->width; x++)
        count += lcd_page_ram_undefined_bytes(&self->ram, module->offset_x + x, rows);
    return count;
}

/* ---- The end of the run ---- */

void lcd_ssd1603_finish(lcd_host *host)
{
    ssd1603 *self = (ssd1603 *)host->chips[0];
    const lcd_busy busy = self->chip.busy;

    lcd_ssd1603_cut_short(self, "the run ended");
    if (busy.is_running)
        lcd_date_fault(host, "update.cut_short", busy.since);
    if (self->owes_update)
        lcd_report(host, "update.missing",
                   "RAM was written, but no update carried it to the glass before the run ended");
    lcd_date_fault(host, "update.missing", self->written_at);
}

void lcd_ssd1603_explain_blank(const lcd_host *host, lcd_finding *finding)
{
    const ssd1603 *self = lcd_ssd1603_of(host);

    if (self->owes_update) {
        lcd_append(finding->message, "no update carried the RAM to it");
        lcd_write(finding->fix, "after the data, start the charge pump (0x2F), wait 300 ms, send "
                                "0x31 and wait for the update to end");
    } else if (has_ones(host->module, self->ram.ones, UINT64_MAX)) {
        lcd_append(finding->message, "the updates drew none of the RAM's bright dots");
        lcd_write(finding->fix, "check the rows scanned (0xA8), the start line (0x40+line), the "
                                "drive repeats (0x97) and the inversion (0xA6)");
    } else {
        lcd_append(finding->message, "the RAM holds only zeros");
        lcd_write(finding->fix, "write bytes with bits set, since 1 is bright; check that the "
                                "picture's memory is loaded");
    }
}
