/* The rules that judge an SED1335's final state. */
#include "chip/sed1335/sed1335.h"

/* The status flag turns in every line, which is far shorter than this. */
static const lcd_ps LONGEST_POLL = LCD_MS;

static void judge_registers(const sed1335 *self, uint32_t used)
{
    lcd_host *host = self->chip.host;
    const uint32_t unset = used & ~self->set;
    lcd_finding *finding = unset ? lcd_begin_finding(host, "init.incomplete", host->now) : NULL;

    if (!finding)
        return;
    lcd_write(finding->message, "the picture depends on parameters that were never sent: ");
    for (uint64_t rest = unset; rest;) {
        const bool is_first = rest == unset;
        const char *name = lcd_sed1335_register_name((sed1335_register)lcd_take_lowest_bit(&rest));

        lcd_append(finding->message, "%s%s", lcd_separator(is_first, rest), name);
    }
    lcd_announce(host, finding);
}

static void judge_ram(lcd_host *host, const sed1335_sources *sources)
{
    lcd_finding *finding =
        sources->unwritten_count ? lcd_begin_finding(host, "ram.undefined", host->now) : NULL;

    if (!finding)
        return;
    lcd_write(finding->message, "the glass shows %s that nothing wrote, the first at 0x%04X",
              lcd_counted((uint64_t)sources->unwritten_count, "byte").text,
              (unsigned)sources->first_unwritten);
    lcd_write(finding->fix, "clear each block that is shown, text with 0x20 and graphics with "
                            "0x00, and load each CGRAM glyph that is used");
    lcd_announce(host, finding);
}

/* Returns the register at fault; or REG_COUNT, if nothing is wrong. */
static sed1335_register find_bad_geometry(const sed1335 *self, char *text)
{
    const lcd_module *module = self->chip.host->module;
    const int width = sed1335_panel_width(module), height = sed1335_panel_height(module);
    const int lines = self->registers[REG_LF] + 1;
    const int cells = self->registers[REG_CR] + 1;
    const int cell_width = sed1335_cell_width(self);

    if (lines != height && module->offset_y) {
        lcd_write(text, "L/F gives %d lines, but the glass's %d and its offset of %d need %d",
                  lines, module->height, module->offset_y, height);
        return REG_LF;
    }
    if (lines != height) {
        lcd_write(text, "L/F gives %d lines, but the glass has %d", lines, height);
        return REG_LF;
    }
    if ((cells + 1) * cell_width <= width) {
        lcd_write(text, "C/R and FX cover %d of the glass's %d dots across%s", cells * cell_width,
                  width, module->offset_x ? ", counting its offset" : "");
        return REG_CR;
    }
    if (sed1335_word(self, REG_AP) < self->registers[REG_CR]) {
        lcd_write(text, "AP puts rows %d bytes apart, but C/R shows %d bytes of each",
                  sed1335_word(self, REG_AP), cells);
        return REG_AP;
    }
    if (self->registers[REG_MODE] & MODE_WS) {
        lcd_write(text, "W/S is 1, for a dual panel, but the glass is a single one");
        return REG_MODE;
    }
    return REG_COUNT;
}

static void judge_geometry(const sed1335 *self)
{
    lcd_host *host = self->chip.host;
    const unsigned columns = (unsigned)host->module->text_columns;
    lcd_words fault = {""};
    const sed1335_register wrong = find_bad_geometry(self, fault.text);
    lcd_finding *finding =
        wrong != REG_COUNT ? lcd_begin_finding(host, "config.geometry", host->now) : NULL;
    if (!finding)
        return;
    finding->made_at = self->set_at[wrong];
    lcd_write(finding->message, "%s", fault.text);
    lcd_write(finding->fix,
              "for 8x8 cells, give SYSTEM SET the parameters 30 87 07 %02X %02X %02X %02X 00 (hex)",
              columns - 1, self->line_length, (unsigned)sed1335_panel_height(host->module) - 1,
              columns);
    lcd_announce(host, finding);
}

static void judge_line_length(const sed1335 *self)
{
    lcd_host *host = self->chip.host;
    const uint8_t *registers = self->registers;
    const int frame_clocks = CLOCKS_PER_BYTE * (registers[REG_TCR] + 1) * (registers[REG_LF] + 1);
    const int frame_hz = (int)(sed1335_crystal_hz(self) / frame_clocks);

    if (registers[REG_TCR] < registers[REG_CR] + MIN_BLANKING_BYTES)
        lcd_report(host, "config.line_length",
                   "TC/R is 0x%02X; it must be at least C/R + 4, which is 0x%02X",
                   registers[REG_TCR], (unsigned)registers[REG_CR] + MIN_BLANKING_BYTES);
    else if (frame_hz < MIN_FRAME_HZ)
        lcd_report(host, "config.line_length",
                   "TC/R of 0x%02X gives %d frames a second at %s; under %d flickers",
                   registers[REG_TCR], frame_hz, lcd_frequency(sed1335_crystal_hz(self)).text,
                   MIN_FRAME_HZ);
    lcd_date_fault(host, "config.line_length", self->set_at[REG_TCR]);
}

static void judge_unmodelled(const sed1335 *self)
{
    lcd_host *host = self->chip.host;
    const uint8_t *registers = self->registers;

    if (!(registers[REG_MODE] & MODE_IV))
        lcd_report(host, "config.unmodelled",
                   "IV is 0, and the model does not draw the top-line correction");
    else if (registers[REG_ATTRIBUTES] & SHOW_BLOCK_2 && !(registers[REG_MODE] & MODE_WS) &&
             registers[REG_SL2] < registers[REG_LF])
        lcd_report(host, "config.unmodelled",
                   "SL2 ends block 2 after line %d, but the model draws it down to line %d",
                   registers[REG_SL2], registers[REG_LF]);
    lcd_date_fault(host, "config.unmodelled",
                   self->set_at[registers[REG_MODE] & MODE_IV ? REG_SL2 : REG_MODE]);
}

static void judge_picture(const sed1335 *self)
{
    sed1335_sources sources = {0};

    lcd_sed1335_find_sources(self, &sources);
    judge_registers(self, sources.registers);
    judge_geometry(self);
    judge_line_length(self);
    judge_unmodelled(self);
    judge_ram(self->chip.host, &sources);
}

static void explain_off(const sed1335 *self, lcd_finding *finding)
{
    const lcd_host *host = self->chip.host;

    if (self->is_asleep) {
        lcd_append(finding->message, "the chip is asleep");
        lcd_write(finding->fix, "wake it with 0x40 and its first parameter, then send 0x59");
    } else if (!self->is_on) {
        lcd_append(finding->message, "the display is off");
        lcd_write(finding->fix, "send 0x59 (DISP ON)");
    } else {
        lcd_append(finding->message, "%s is low", lcd_role_label(host, LCD_ROLE_POWER).text);
        lcd_write(finding->fix, "raise %s after 0x59 (DISP ON)",
                  lcd_role_name(host, LCD_ROLE_POWER).text);
    }
}

static bool is_off(const sed1335 *self)
{
    return !self->is_on || self->is_inhibited;
}

void lcd_sed1335_finish(lcd_host *host)
{
    const sed1335 *self = (const sed1335 *)host->chips[0];
    lcd_finding *finding =
        self->has_data && is_off(self) ? lcd_begin_finding(host, "display.off", host->now) : NULL;

    if (finding) {
        finding->made_at = self->switched_off_at;
        lcd_write(finding->message, "at the end ");
        explain_off(self, finding);
        lcd_explain_obstacle(host, finding);
        lcd_announce(host, finding);
    }
    /* A recording that was cut at both ends may stop while the master waits to read. */
    if (!host->mid_stream || host->now - self->first_status_read > LONGEST_POLL)
        lcd_sed1335_judge_reads((sed1335 *)host->chips[0]);
    if (self->is_on && self->has_system_set)
        judge_picture(self);
}

void lcd_sed1335_explain_blank(const lcd_host *host, lcd_finding *finding)
{
    const sed1335 *self = (const sed1335 *)host->chips[0];

    if (!self->has_system_set) {
        lcd_append(finding->message, "no SYSTEM SET came");
        lcd_write(finding->fix, "start with 0x40, written with %s high, and its eight parameters",
                  lcd_role_name(host, LCD_ROLE_REGISTER).text);
    } else if (is_off(self)) {
        explain_off(self, finding);
    } else if (!(self->registers[REG_ATTRIBUTES] & ~SHOW_CURSOR)) {
        lcd_append(finding->message, "every screen block is off");
        lcd_write(finding->fix, "follow 0x59 with a parameter: 0x14 shows blocks 1 and 2");
    } else if (!self->has_data) {
        lcd_append(finding->message, "nothing was written to the RAM");
        lcd_write(finding->fix, "send 0x42 (MWRITE), then the data with %s low",
                  lcd_role_name(host, LCD_ROLE_REGISTER).text);
    } else {
        lcd_append(finding->message, "the blocks that are shown make no dark dot");
        lcd_write(finding->fix,
                  "write where SCROLL puts the blocks (block 1 is at 0x%04X, block 2 "
                  "at 0x%04X), and check how OVLAY mixes them",
                  sed1335_word(self, REG_SAD1), sed1335_word(self, REG_SAD2));
    }
}
