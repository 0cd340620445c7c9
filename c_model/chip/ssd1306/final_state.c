/* The rules that judge how an SSD1306 or an SH1106 is left at the end of a run. */
#include "chip/ssd1306/ssd1306.h"

static void explain_pump(const ssd1306 *self, lcd_finding *finding)
{
    lcd_append(finding->message, "the display is on, but its charge pump is off");
    lcd_write(finding->fix, "send %s before 0xAF", lcd_is_sh1106(self) ? "0xAD 0x8B" : "0x8D 0x14");
}

static void judge_switches(lcd_host *host, const ssd1306 *self)
{
    const lcd_oled *oled = &self->oled;
    lcd_finding *finding;

    if (oled->is_on && !self->registers.pump_is_on &&
        (finding = lcd_begin_finding(host, "display.no_pump", host->now))) {
        finding->made_at = oled->switched_at;
        lcd_write(finding->message, "at the end ");
        explain_pump(self, finding);
        lcd_announce(host, finding);
    }
    if (!oled->has_data)
        return;
    if (!oled->is_on || !lcd_oled_has_power(oled))
        lcd_oled_report_dark(oled, "display.off");
    else if (self->registers.is_all_on)
        lcd_oled_report_hidden_ram(host, LCD_NOTE, "0xA5 lights every dot");
}

static void judge_undefined(lcd_host *host, const ssd1306 *self)
{
    int count = 0;

    for (int x = 0; x < host->module->width; x++)
        count += lcd_page_ram_undefined_bytes(&self->ram, lcd_ssd1306_segment_at(self, x),
                                              self->oled.scan.lines_shown);

    lcd_finding *finding = count ? lcd_begin_finding(host, "ram.undefined", host->now) : NULL;
    if (!finding)
        return;
    lcd_write(finding->message,
              "the glass shows %s that nothing wrote since power-on, or since a scroll moved them",
              lcd_counted((uint64_t)count, "byte").text);
    lcd_write(finding->fix,
              "write all %zu bytes behind the glass: neither power-on nor a reset clears them",
              host->module->ram_size);
    lcd_announce(host, finding);
}

void lcd_ssd1306_finish(lcd_host *host)
{
    const ssd1306 *self = lcd_ssd1306_of(host);
    const lcd_oled_glass glass = lcd_ssd1306_glass(host);

    judge_switches(host, self);
    if (self->oled.is_on)
        lcd_oled_judge_scan(&self->oled, glass, glass.alternates ? "0xDA 0x12" : "0xDA 0x02");
    if (lcd_ssd1306_is_lit(&self->oled.chip) && !self->registers.is_all_on)
        judge_undefined(host, self);
}

void lcd_ssd1306_explain_blank(const lcd_host *host, lcd_finding *finding)
{
    const ssd1306 *self = lcd_ssd1306_of(host);

    if (!self->oled.is_on || !lcd_oled_has_power(&self->oled)) {
        lcd_oled_explain_dark(&self->oled, finding);
    } else if (!self->registers.pump_is_on) {
        explain_pump(self, finding);
    } else if (self->registers.is_inverted) {
        lcd_append(finding->message, "the display is inverse, and every bit behind the glass is 1");
        lcd_write(finding->fix, "send 0xA6 (normal display)");
    } else if (lcd_page_ram_has_ones(&self->ram)) {
        lcd_append(finding->message, "the lit dots in RAM lie off the glass");
        lcd_write(finding->fix,
                  "write from column %d, and check the rows scanned (0xA8 0x%02X), the start line "
                  "(0x40) and the offset (0xD3 0x00)",
                  host->module->offset_x,
                  (unsigned)(host->module->offset_y + host->module->height - 1));
    } else {
        lcd_append(finding->message, "the RAM holds only zeros");
        lcd_write(finding->fix, "write bytes with bits set, since 1 is lit; check that the "
                                "picture's memory is loaded");
    }
}
