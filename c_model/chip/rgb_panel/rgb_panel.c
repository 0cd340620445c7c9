/* The panel's glass. */
#include "chip/rgb_panel/rgb_panel.h"

#include <string.h>

/* What a dot shows if the frame had no pixel for it. Black would hide that. */
enum { UNDEFINED_GREY = 0x808080 };

typedef struct {
    lcd_chip chip;
    bool is_in_standby;
    bool has_frame;
    bool has_had_colour; /* some pixel of a whole frame was not black */
    bool is_colour_coming;
    /* Row by row, with no gaps, so that a small glass touches only the start of each. */
    uint32_t coming[RGB_PANEL_MAX_DOTS], shown[RGB_PANEL_MAX_DOTS];
} rgb_panel;

static const rgb_panel *panel_of(const lcd_host *host)
{
    return (const rgb_panel *)host->chips[0];
}

static size_t dot_index(const lcd_host *host, int x, int y)
{
    return (size_t)y * (size_t)host->module->width + (size_t)x;
}

/* ---- Events ---- */

static void fill_undefined(uint32_t *dots, size_t count)
{
    LCD_EACH (dot, dots, count)
        *dot = UNDEFINED_GREY;
}

void lcd_rgb_panel_take_line(lcd_chip *chip, const lcd_line *line)
{
    rgb_panel *panel = (rgb_panel *)chip;
    uint32_t *row = panel->coming + dot_index(chip->host, 0, line->row);

    if (line->row == 0)
        panel->is_colour_coming = false;
    for (int x = 0; x < line->length && !panel->is_colour_coming; x++)
        panel->is_colour_coming = line->colours[x] != 0;
    memcpy(row, line->colours, (size_t)line->length * sizeof *row);
    fill_undefined(row + line->length, (size_t)(chip->host->module->width - line->length));
    chip->address = (uint32_t)line->row;
    lcd_stored(chip, line->row);
}

static void show_row(rgb_panel *panel, size_t first, size_t width)
{
    for (size_t dot = first; dot < first + width; dot++) {
        const uint32_t colour = panel->coming[dot];

        if (colour == panel->shown[dot] && panel->has_frame)
            continue;
        panel->shown[dot] = colour;
        lcd_colour_written(&panel->chip, (int)dot, lcd_rgb565_of(colour));
    }
}

bool lcd_rgb_panel_show_frame(lcd_chip *chip, int rows)
{
    rgb_panel *panel = (rgb_panel *)chip;
    const lcd_module *module = chip->host->module;
    const size_t width = (size_t)module->width;
    lcd_region changed = {.width = module->width};

    fill_undefined(panel->coming + (size_t)rows * width, (size_t)(module->height - rows) * width);
    for (int y = 0; y < module->height; y++) {
        const size_t first = (size_t)y * width;

        if (panel->has_frame &&
            memcmp(panel->coming + first, panel->shown + first, width * sizeof(uint32_t)) == 0)
            continue;
        show_row(panel, first, width);
        if (!changed.height)
            changed.y = y;
        changed.height = y + 1 - changed.y;
    }
    panel->has_frame = true;
    panel->has_had_colour |= panel->is_colour_coming;
    if (!changed.height)
        return false;
    lcd_region_changed(chip, changed);
    return true;
}

static lcd_pin_set disp_pin(const lcd_host *host)
{
    return lcd_port_find(host->module, NULL, "disp")->pins;
}

static void controls_moved(lcd_chip *chip, const lcd_pins *pins)
{
    rgb_panel *panel = (rgb_panel *)chip;
    /* The panel pulls up a DISP that floats. */
    const bool is_in_standby = (disp_pin(chip->host) & pins->driven & ~pins->level) != 0;

    if (is_in_standby == panel->is_in_standby)
        return;
    panel->is_in_standby = is_in_standby;
    lcd_picture_changed(chip);
}

/* ---- The glass ---- */

static bool is_lit(const lcd_chip *chip)
{
    return !((const rgb_panel *)chip)->is_in_standby;
}

static bool shows_anything(const lcd_chip *chip)
{
    return is_lit(chip) && ((const rgb_panel *)chip)->has_had_colour;
}

static uint32_t colour_at(const lcd_host *host, int x, int y)
{
    return panel_of(host)->is_in_standby ? 0 : panel_of(host)->shown[dot_index(host, x, y)];
}

static const uint32_t *colour_row(const lcd_host *host, int y)
{
    return panel_of(host)->is_in_standby ? NULL : panel_of(host)->shown + dot_index(host, 0, y);
}

static lcd_dot dot_at(const lcd_host *host, int x, int y)
{
    return colour_at(host, x, y) ? LCD_DOT_LIGHT : LCD_DOT_DARK;
}

static uint8_t ram_byte(const lcd_host *host, size_t address)
{
    return lcd_rgb565_byte(lcd_rgb565_of(panel_of(host)->shown[address / LCD_BYTES_PER_COLOUR]),
                           address);
}

/* A transfer is a whole line, so the storage has one place for each. */
static lcd_dot_origin origin_of(const lcd_host *host, int x, int y)
{
    (void)x;
    return lcd_origin_in(host->chips[0], y);
}

static void finish(lcd_host *host)
{
    lcd_finding *first =
        panel_of(host)->is_in_standby ? lcd_begin_finding(host, "display.off", host->now) : NULL;

    if (!first)
        return;
    first->from_pins = disp_pin(host);
    lcd_write(first->message, "%s is low at the end, so the panel is in standby",
              lcd_pin_labels(host, disp_pin(host)).text);
    lcd_write(first->fix, "drive %s high", lcd_pin_names(host, disp_pin(host)).text);
    lcd_announce(host, first);
}

static void explain_blank(const lcd_host *host, lcd_finding *finding)
{
    if (panel_of(host)->has_had_colour) {
        lcd_append(finding->message, "the panel was in standby");
        return;
    }
    lcd_append(finding->message, "every visible pixel was black");
    lcd_write(finding->fix, "drive a colour on %s in the visible pixels",
              lcd_role_name(host, LCD_ROLE_DATA).text);
}

const lcd_chip_type lcd_rgb_panel = {
    .name = "rgb_panel",
    .state_size = sizeof(rgb_panel),
    .modules = lcd_rgb_panel_modules,
    .dropins = lcd_rgb_panel_dropins,
    .rules = lcd_rgb_panel_rules,
    .fit_glass = lcd_rgb_panel_fit_glass,
    .controls_moved = controls_moved,
    .shows_anything = shows_anything,
    .is_lit = is_lit,
    .dot_at = dot_at,
    .colour_at = colour_at,
    .colour_row = colour_row,
    .ram_byte = ram_byte,
    .storage_size = RGB_PANEL_MAX_HEIGHT,
    .origin_of = origin_of,
    .finish = finish,
    .explain_blank = explain_blank,
};
