#include "chip/kit/oled.h"

static unsigned last_row(const lcd_module *module)
{
    return (unsigned)(module->offset_y + module->height - 1);
}

/* ---- Commands ---- */

const lcd_instruction *lcd_oled_decode(const lcd_oled *oled, const lcd_word *word,
                                       lcd_transfer *transfer)
{
    *transfer = lcd_transfer_of(word);
    if (word->rs)
        return NULL;
    if (!lcd_parameter_is_due(&oled->command))
        return lcd_decode(oled->chip.type->instructions, transfer);
    transfer->meaning = "parameter";
    if (oled->command.parameters > 1)
        transfer->argument = oled->command.taken + 1;
    return NULL;
}

bool lcd_oled_admits(const lcd_oled *oled)
{
    lcd_host *host = oled->chip.host;

    if (oled->logic_off) {
        lcd_finding *first = lcd_begin_finding(host, "reset.transfer", host->now);

        if (first) {
            lcd_write(first->message,
                      "a transfer came while %s left the logic's supply off, and was lost",
                      lcd_pin_labels(host, oled->logic_off).text);
            lcd_write(first->fix, "drive %s %s before the reset and the first transfer",
                      lcd_pin_names(host, oled->logic_off).text,
                      lcd_active_level(host, oled->logic_off));
            lcd_announce(host, first);
        }
    } else if (oled->chip.in_reset) {
        lcd_report_in_reset(host);
    }
    return !oled->logic_off && !oled->chip.in_reset;
}

void lcd_oled_take_command(lcd_oled *oled, const lcd_instruction *instruction, uint8_t byte)
{
    if (instruction) {
        lcd_cover_instruction(oled->chip.host, instruction);
        oled->instruction = instruction;
        oled->command = (lcd_command){.code = byte, .parameters = instruction->parameters};
    } else {
        oled->parameters[oled->command.taken++] = byte;
    }
    if (!lcd_parameter_is_due(&oled->command) && oled->instruction->execute)
        oled->instruction->execute(&oled->chip, oled->command.code);
}

void lcd_oled_switch(lcd_oled *oled, bool is_on)
{
    oled->switched_at = oled->chip.host->now;
    if (oled->is_on == is_on)
        return;
    oled->is_on = is_on;
    lcd_display_switched(&oled->chip, is_on);
}

static void report_few_rows(const lcd_oled *oled, int rows)
{
    lcd_host *host = oled->chip.host;
    lcd_finding *first = lcd_begin_finding(host, "cmd.range", host->now);

    if (!first)
        return;
    lcd_write(first->message,
              "0xA8 0x%02X asks for a scan of %s, but the fewest is 16, so it was ignored",
              oled->parameters[0], lcd_counted((uint64_t)rows, "row").text);
    lcd_write(first->fix, "after 0xA8, send one less than the number of rows: 0x%02X",
              last_row(host->module));
    lcd_announce(host, first);
}

bool lcd_oled_set_rows(lcd_oled *oled)
{
    const uint8_t rows = (uint8_t)(oled->parameters[0] % OLED_COMMONS + 1),
                  before = oled->scan.rows;

    if (rows < OLED_FEWEST_ROWS)
        report_few_rows(oled, rows);
    else
        oled->scan.rows = rows;
    return oled->scan.rows != before;
}

void lcd_oled_report_unknown(lcd_chip *chip, uint8_t code)
{
    lcd_report(chip->host, "cmd.unknown", "0x%02X is no command of this chip, and was ignored",
               code);
}

void lcd_oled_report_unmodelled(lcd_host *host, const char *effect)
{
    lcd_report(host, "config.unmodelled",
               "from here the real picture %s, but it is drawn as if it did not", effect);
}

void lcd_oled_reset(lcd_oled *oled)
{
    oled->command = (lcd_command){0};
    oled->scan = (lcd_oled_scan){.rows = OLED_COMMONS};
    oled->is_on = false;
    oled->switched_at = 0;
}

/* ---- Supplies ---- */

bool lcd_oled_follow_supplies(lcd_oled *oled, const lcd_pins *pins, bool is_on_when_high)
{
    const lcd_host *host = oled->chip.host;
    const lcd_pin_set both = lcd_pins_with(host, LCD_ROLE_POWER), logic = both & (both - 1);
    const lcd_pin_set on =
        (is_on_when_high ? pins->level : ~pins->level) & pins->driven & ~pins->unknown;
    const bool had_logic = !oled->logic_off, had_power = lcd_oled_has_power(oled);

    if (oled->panel_off & on)
        oled->panel_since = host->now;
    oled->logic_off = logic & ~on;
    oled->panel_off = both & ~logic & ~on;
    if (had_power != lcd_oled_has_power(oled))
        lcd_picture_changed(&oled->chip);
    return had_logic && oled->logic_off;
}

/* ---- The end of a run ---- */

void lcd_oled_explain_dark(const lcd_oled *oled, lcd_finding *finding)
{
    const lcd_host *host = oled->chip.host;
    const lcd_pin_set off = oled->logic_off | oled->panel_off;

    if (!off) {
        lcd_append(finding->message, "the display is off");
        lcd_write(finding->fix, "send 0xAF (display on)");
        return;
    }
    lcd_append(finding->message, "%s %s not %s, so the %s has no supply",
               lcd_pin_labels(host, off).text, lcd_has_several(off) ? "are" : "is",
               lcd_active_level(host, off), oled->logic_off ? "module" : "panel");
    lcd_write(finding->fix, "drive %s %s before switching the display on, and keep %s so",
              lcd_pin_names(host, off).text, lcd_active_level(host, off),
              lcd_has_several(off) ? "them" : "it");
}

void lcd_oled_report_dark(const lcd_oled *oled, const char *rule)
{
    lcd_host *host = oled->chip.host;
    lcd_finding *finding = lcd_begin_finding(host, rule, host->now);

    if (!finding)
        return;
    finding->made_at = oled->switched_at;
    lcd_write(finding->message, "at the end ");
    lcd_oled_explain_dark(oled, finding);
    lcd_explain_obstacle(host, finding);
    lcd_announce(host, finding);
}

void lcd_oled_report_hidden_ram(lcd_host *host, lcd_severity severity, const char *mode)
{
    lcd_finding *finding = lcd_begin_finding_as(host, "display.off", severity, host->now);

    if (!finding)
        return;
    lcd_write(finding->message, "at the end %s, whatever the RAM holds", mode);
    lcd_write(finding->fix, "send 0xA4 to show the RAM");
    lcd_announce(host, finding);
}

void lcd_oled_judge_scan(const lcd_oled *oled, lcd_oled_glass glass, const char *setting)
{
    lcd_host *host = oled->chip.host;
    const lcd_oled_scan *scan = &oled->scan;
    const int left_out = lcd_oled_rows_left_out(scan, host->module);
    const bool is_shuffled =
        scan->alternates != glass.alternates || (glass.alternates && scan->swaps_sides);
    lcd_finding *finding =
        is_shuffled || left_out ? lcd_begin_finding(host, "config.geometry", host->now) : NULL;

    if (!finding)
        return;
    if (is_shuffled) {
        lcd_write(finding->message, "the order of the COM pins does not suit this glass, so %s",
                  !glass.alternates  ? "every other row of the picture is missing"
                  : scan->alternates ? "each pair of rows is exchanged"
                                     : "rows are interleaved");
        lcd_write(finding->fix, "send %s", setting);
    } else {
        lcd_write(finding->message, "the scan leaves %d of the glass's %d rows dark", left_out,
                  host->module->height);
        lcd_write(finding->fix, "send 0xA8 0x%02X, with %s and no offset", last_row(host->module),
                  setting);
    }
    lcd_announce(host, finding);
}
