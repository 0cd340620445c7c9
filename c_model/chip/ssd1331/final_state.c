/* The rules that judge how an SSD1331 is left at the end of a run. */
#include "chip/ssd1331/ssd1331.h"

#define DARKENS "0xA6, which on this chip is not normal display, darkens every dot"

static void judge_undefined(lcd_host *host, const ssd1331 *self)
{
    int count = 0;

    for (int x = 0; x < host->module->width; x++)
        count += __builtin_popcountll(self->oled.scan.lines_shown &
                                      ~self->ram.defined[lcd_ssd1331_segment_at(host->module, x)]);
    if (count)
        lcd_report(host, "ram.undefined", "the glass shows %s that nothing wrote since power-on",
                   lcd_counted((uint64_t)count, "pixel").text);
}

void lcd_ssd1331_finish(lcd_host *host)
{
    const ssd1331 *self = lcd_ssd1331_of(host);
    const lcd_oled *oled = &self->oled;
    const ssd1331_mode mode = self->registers.mode;

    if (!lcd_oled_has_power(oled)) {
        if (oled->has_data)
            lcd_oled_report_dark(oled, "display.no_power");
    } else if (!oled->is_on) {
        lcd_oled_report_dark(oled, "display.off");
    } else if (mode == ALL_LIT || mode == ALL_DARK) {
        lcd_oled_report_hidden_ram(host, LCD_WARNING,
                                   mode == ALL_LIT ? "0xA5 lights every dot" : DARKENS);
    } else {
        judge_undefined(host, self);
    }
    if (oled->is_on)
        lcd_oled_judge_scan(oled, SSD1331_GLASS, "0xA0 0x72");
}

void lcd_ssd1331_explain_blank(const lcd_host *host, lcd_finding *finding)
{
    const ssd1331 *self = lcd_ssd1331_of(host);

    if (!self->oled.is_on || !lcd_oled_has_power(&self->oled)) {
        lcd_oled_explain_dark(&self->oled, finding);
    } else if (self->registers.mode == ALL_DARK) {
        lcd_append(finding->message, DARKENS);
        lcd_write(finding->fix, "send 0xA4 to show the RAM");
    } else {
        lcd_append(finding->message, "every pixel that is scanned is black");
        lcd_write(finding->fix, "write other colours; check that the picture's memory is loaded");
    }
}
