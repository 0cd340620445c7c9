/* From a PCD8544's RAM to the glass, and the rules that judge the final picture. */
#include "chip/kit/geometry.h"
#include "chip/pcd8544/pcd8544.h"

static const pcd8544 *chip_of(const lcd_host *host)
{
    return (const pcd8544 *)host->chips[0];
}

bool lcd_pcd8544_fit_glass(lcd_module *module, const lcd_board *board,
                           const lcd_description *description, lcd_error *error)
{
    (void)board;
    if (!lcd_fit_dots(module, description, COLUMNS, BANKS * LCD_PAGE_ROWS, error))
        return false;
    lcd_lay_out_pages(module);
    return true;
}

void lcd_pcd8544_store(pcd8544 *self, uint8_t byte)
{
    const lcd_module *module = self->chip.host->module;
    const int index = self->y * COLUMNS + self->x;

    if (lcd_page_ram_store(&self->ram, self->y, self->x, byte)) {
        lcd_cell_shows(&self->chip, (size_t)index, byte);
        lcd_region_changed(&self->chip, (lcd_region){self->x - module->offset_x,
                                                     self->y * LCD_PAGE_ROWS - module->offset_y, 1,
                                                     LCD_PAGE_ROWS});
    }
    lcd_stored(&self->chip, index);
    lcd_page_written(&self->chip, self->y, self->x, byte);
}

static bool is_on(const pcd8544 *self)
{
    return self->view.is_powered && self->view.mode != MODE_BLANK;
}

bool lcd_pcd8544_is_lit(const lcd_chip *chip)
{
    const pcd8544 *self = (const pcd8544 *)chip;

    return is_on(self) && self->view.has_contrast;
}

static bool shows_ram(const pcd8544 *self)
{
    return self->view.is_powered && self->view.mode & MODE_NORMAL;
}

/* A bit for each dark dot of a column. */
static uint64_t dark_rows(const pcd8544 *self, int column)
{
    if (!lcd_pcd8544_is_lit(&self->chip))
        return 0;
    if (self->view.mode == MODE_ALL_DARK)
        return UINT64_MAX;
    return self->view.mode == MODE_INVERSE ? ~self->ram.ones[column] : self->ram.ones[column];
}

bool lcd_pcd8544_shows_anything(const lcd_chip *chip)
{
    const lcd_module *module = chip->host->module;

    for (int x = 0; x < module->width; x++)
        if (dark_rows((const pcd8544 *)chip, module->offset_x + x) & lcd_glass_rows(module))
            return true;
    return false;
}

lcd_dot lcd_pcd8544_dot_at(const lcd_host *host, int x, int y)
{
    const pcd8544 *self = chip_of(host);
    const int column = host->module->offset_x + x, row = host->module->offset_y + y;

    if (shows_ram(self) && self->view.has_contrast && self->ram.unknown[column] >> row & 1)
        return LCD_DOT_UNKNOWN;
    return dark_rows(self, column) >> row & 1 ? LCD_DOT_DARK : LCD_DOT_LIGHT;
}

lcd_dot_origin lcd_pcd8544_origin_of(const lcd_host *host, int x, int y)
{
    const int bank = (host->module->offset_y + y) / LCD_PAGE_ROWS;

    return lcd_origin_in(host->chips[0], bank * COLUMNS + host->module->offset_x + x);
}

uint8_t lcd_pcd8544_ram_byte(const lcd_host *host, size_t address)
{
    int bank, column;

    lcd_locate_page_byte(host->module, address, &bank, &column);
    return lcd_page_of(chip_of(host)->ram.ones[column], bank);
}

/* ---- The end of the run ---- */

static void explain_off(const pcd8544 *self, lcd_finding *finding)
{
    lcd_append(finding->message,
               self->view.is_powered ? "the display mode is blank" : "the chip is powered down");
    lcd_write(finding->fix, "send 0x20 (power up, basic set), and then 0x0C (normal picture)");
}

static void explain_contrast(lcd_finding *finding)
{
    lcd_append(finding->message, "the contrast (Vop) is 0, so no dot can darken");
    lcd_write(finding->fix, "%s", lcd_rule_in(lcd_pcd8544_rules, "display.no_contrast")->rule.fix);
}

static void judge_undefined(lcd_host *host)
{
    const lcd_module *module = host->module;
    int count = 0;

    for (int x = 0; x < module->width; x++)
        count += lcd_page_ram_undefined_bytes(&chip_of(host)->ram, module->offset_x + x,
                                              lcd_glass_rows(module));
    if (count)
        lcd_report(host, "ram.undefined",
                   "the glass shows %s that nothing wrote since power-on or the last reset",
                   lcd_counted((uint64_t)count, "byte").text);
}

void lcd_pcd8544_finish(lcd_host *host)
{
    const pcd8544 *self = chip_of(host);
    lcd_finding *finding;

    if (!self->view.has_contrast &&
        (finding = lcd_begin_finding(host, "display.no_contrast", host->now))) {
        finding->made_at = self->contrast_set_at;
        lcd_write(finding->message, "at the end ");
        explain_contrast(finding);
        lcd_explain_obstacle(host, finding);
        lcd_announce(host, finding);
    }
    if (!is_on(self) && (finding = lcd_begin_finding(host, "display.off", host->now))) {
        finding->made_at = self->view.is_powered ? self->mode_set_at : self->powered_at;
        lcd_write(finding->message, "at the end ");
        explain_off(self, finding);
        lcd_explain_obstacle(host, finding);
        lcd_announce(host, finding);
    }
    if (shows_ram(self))
        judge_undefined(host);
}

void lcd_pcd8544_explain_blank(const lcd_host *host, lcd_finding *finding)
{
    const pcd8544 *self = chip_of(host);

    if (!self->view.has_contrast) {
        explain_contrast(finding);
    } else if (!is_on(self)) {
        explain_off(self, finding);
    } else {
        lcd_append(finding->message, "no dot of the RAM behind it is dark");
        lcd_write(finding->fix, "write bytes with bits set, since 1 is dark; check that the "
                                "picture's memory is loaded");
    }
}
