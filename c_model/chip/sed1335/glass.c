/* From an SED1335's RAM to the glass, one cell of one line at a time. */
#include "chip/kit/font.h"
#include "chip/sed1335/sed1335.h"

enum { LAYERS = 3, ROM_ROWS = 7, MIX_XOR = 1, MIX_AND = 2, IN_ROM = -1 };

/* The dots of one cell on one line, bit 7 leftmost. */
typedef struct {
    uint8_t sure;     /* dark */
    uint8_t possible; /* dark or unknown */
} cell_dots;

/* What one layer shows on one line. */
typedef struct {
    bool is_on, is_text, has_cursor;
    int address; /* of its first cell, unmasked */
    int row;     /* within a cell */
    uint32_t registers;
} layer_line;

typedef struct {
    const sed1335 *chip;
    layer_line layers[LAYERS];
    sed1335_sources *sources; /* to add to, or NULL */
} scan_line;

static const struct {
    sed1335_register start;
    uint8_t attribute;
    uint8_t graphics_bit; /* of OVLAY; 0 if it is always graphics */
} blocks[] = {
    [1] = {REG_SAD1, SHOW_BLOCK_1, OVLAY_DM1},
    [2] = {REG_SAD2, SHOW_BLOCK_2, 0},
    [3] = {REG_SAD3, SHOW_BLOCK_3, OVLAY_DM2},
    [4] = {REG_SAD4, SHOW_BLOCK_2, 0},
};

static layer_line layer_line_of(const sed1335 *self, int block, int y)
{
    const uint8_t mode = blocks[block].graphics_bit;
    const bool is_text = mode && !(self->registers[REG_OVLAY] & mode);
    const int cell_height = is_text ? self->registers[REG_FY] + 1 : 1;

    if (!(self->registers[REG_ATTRIBUTES] & blocks[block].attribute))
        return (layer_line){0};
    return (layer_line){
        .is_on = true,
        .is_text = is_text,
        .address =
            sed1335_word(self, blocks[block].start) + y / cell_height * sed1335_word(self, REG_AP),
        .row = y % cell_height,
        .registers = REG_PAIR(blocks[block].start),
    };
}

static scan_line line_at(const sed1335 *self, int glass_y, sed1335_sources *sources)
{
    const int y = self->chip.host->module->offset_y + glass_y;
    const uint8_t *registers = self->registers;
    const bool has_three_layers = registers[REG_OVLAY] & OVLAY_OV;
    const int below_1 = y - registers[REG_SL1] - 1;
    const int below_2 = y - registers[REG_SL2] - 1;
    const bool in_block_4 = !has_three_layers && registers[REG_MODE] & MODE_WS && below_2 >= 0;
    scan_line line = {.chip = self, .sources = sources};

    if (y > registers[REG_LF])
        return line;
    if (below_1 < 0)
        line.layers[0] = layer_line_of(self, 1, y);
    else if (!has_three_layers)
        line.layers[0] = layer_line_of(self, 3, below_1);
    line.layers[1] = in_block_4 ? layer_line_of(self, 4, below_2) : layer_line_of(self, 2, y);
    if (has_three_layers)
        line.layers[2] = layer_line_of(self, 3, y);
    line.layers[0].registers |= REG_BIT(REG_SL1);
    if (registers[REG_MODE] & MODE_WS)
        line.layers[1].registers |= REG_BIT(REG_SL2);
    line.layers[has_three_layers ? 2 : 0].has_cursor = registers[REG_ATTRIBUTES] & SHOW_CURSOR;
    return line;
}

static void use(const scan_line *line, uint32_t registers)
{
    if (line->sources)
        line->sources->registers |= registers;
}

static cell_dots fetch(const scan_line *line, int unmasked)
{
    const sed1335 *self = line->chip;
    const int address = unmasked & self->variant->address_mask;
    sed1335_sources *sources = line->sources;

    if (self->is_written[address])
        return (cell_dots){self->ram[address], self->ram[address]};
    if (self->chip.host->mid_stream)
        return (cell_dots){0x00, 0xFF};
    if (sources && !sources->is_counted[address]) {
        sources->is_counted[address] = true;
        if (sources->unwritten_count++ == 0)
            sources->first_unwritten = address;
    }
    return (cell_dots){0};
}

static int glyph_height(const sed1335 *self)
{
    return self->registers[REG_MODE] & MODE_M2 ? 16 : 8;
}

static bool is_in_cgram(const sed1335 *self, int code)
{
    return (code >= 0x80 && code < 0xA0) || (code >= 0xE0 && self->registers[REG_MODE] & MODE_M1);
}

/* Unmasked, or IN_ROM. */
static int glyph_address(const sed1335 *self, int code)
{
    if (is_in_cgram(self, code))
        return sed1335_word(self, REG_SAG) +
               (code < 0xE0 ? code : code - 0x40) * glyph_height(self);
    if (code >= 0xE0 || self->registers[REG_MODE] & MODE_M0)
        return EXTERNAL_FONT + code * glyph_height(self);
    return IN_ROM;
}

static cell_dots glyph_dots(const scan_line *line, cell_dots code, int row)
{
    if (row >= glyph_height(line->chip))
        return (cell_dots){0};
    if (code.sure != code.possible)
        return code;

    const int address = glyph_address(line->chip, code.sure);
    if (is_in_cgram(line->chip, code.sure))
        use(line, REG_PAIR(REG_SAG));
    if (address != IN_ROM)
        return fetch(line, address + row);

    const uint8_t *glyph = lcd_font_glyph(code.sure);
    /* The ROM has seven rows, so a letter with a tail in the eighth moves up. */
    const int lift = glyph[ROM_ROWS] && !glyph[0];
    const uint8_t bits = (uint8_t)(row < ROM_ROWS ? glyph[row + lift] << 3 : 0);
    return (cell_dots){bits, bits};
}

static uint8_t cursor_dots(const scan_line *line, int address, int row)
{
    const sed1335 *self = line->chip;
    const uint8_t form = self->registers[REG_CRY];
    const int last_row = form & CRY_ROW;

    if ((uint16_t)address != sed1335_word(self, REG_CSR) || !sed1335_knows_cursor(self))
        return 0;
    use(line, REG_PAIR(REG_CRX) | REG_PAIR(REG_CSR));
    if (form & CRY_BLOCK ? row > last_row : row != last_row)
        return 0;
    return (uint8_t) ~(0x7FU >> self->registers[REG_CRX]);
}

static cell_dots layer_dots(const scan_line *line, const layer_line *layer, int column)
{
    if (!layer->is_on)
        return (cell_dots){0};

    const int address = layer->address + column;
    const cell_dots byte = fetch(line, address);
    const cell_dots shown = layer->is_text ? glyph_dots(line, byte, layer->row) : byte;
    const uint8_t cursor = layer->has_cursor ? cursor_dots(line, address, layer->row) : 0;

    use(line, layer->registers);
    return (cell_dots){shown.sure | cursor, shown.possible | cursor};
}

static cell_dots either(cell_dots a, cell_dots b)
{
    return (cell_dots){a.sure | b.sure, a.possible | b.possible};
}

static cell_dots both(cell_dots a, cell_dots b)
{
    return (cell_dots){a.sure & b.sure, a.possible & b.possible};
}

static cell_dots inverse(cell_dots a)
{
    return (cell_dots){(uint8_t)~a.possible, (uint8_t)~a.sure};
}

static cell_dots mixed_dots(const scan_line *line, int column)
{
    const int mix = line->chip->registers[REG_OVLAY] & OVLAY_MX;
    const cell_dots first = layer_dots(line, &line->layers[0], column);
    const cell_dots second = layer_dots(line, &line->layers[1], column);
    cell_dots mixed = mix == MIX_AND ? both(first, second) : either(first, second);

    if (mix == MIX_XOR)
        mixed = both(mixed, inverse(both(first, second)));
    return either(mixed, layer_dots(line, &line->layers[2], column));
}

lcd_dot lcd_sed1335_dot_at(const lcd_host *host, int x, int y)
{
    const sed1335 *self = (const sed1335 *)host->chips[0];
    const int place = host->module->offset_x + x + self->registers[REG_HDOT];
    const int column = place / sed1335_cell_width(self);
    const int bit = 0x80 >> place % sed1335_cell_width(self);

    if (!sed1335_is_lit(self) || column > self->registers[REG_CR])
        return LCD_DOT_LIGHT;

    const scan_line line = line_at(self, y, NULL);
    const cell_dots cell = mixed_dots(&line, column);
    if (cell.sure & bit)
        return LCD_DOT_DARK;
    return cell.possible & bit ? LCD_DOT_UNKNOWN : LCD_DOT_LIGHT;
}

lcd_dot_origin lcd_sed1335_origin_of(const lcd_host *host, int x, int y)
{
    const sed1335 *self = (const sed1335 *)host->chips[0];
    const int column =
        (host->module->offset_x + x + self->registers[REG_HDOT]) / sed1335_cell_width(self);
    const scan_line line = line_at(self, y, NULL);
    lcd_dot_origin origin = {0};

    for (int layer = 0; layer < LAYERS && column <= self->registers[REG_CR]; layer++)
        if (line.layers[layer].is_on)
            origin.bytes[origin.count++] =
                (size_t)((line.layers[layer].address + column) & self->variant->address_mask);
    return origin;
}

/* Draws every cell of the line that is on the glass, and returns whether any dot is dark. */
static bool scan(const scan_line *line)
{
    const sed1335 *self = line->chip;
    const int width = sed1335_cell_width(self);
    const int left = self->chip.host->module->offset_x + self->registers[REG_HDOT];
    const int right = left + self->chip.host->module->width;
    int dark = 0;

    for (int column = left / width; column <= self->registers[REG_CR] && column * width < right;
         column++) {
        const int from = lcd_max(left - column * width, 0);
        const int to = lcd_min(right - column * width, width);

        dark |= mixed_dots(line, column).sure & 0xFF >> from & ~(0xFF >> to);
    }
    return dark != 0;
}

void lcd_sed1335_find_sources(const sed1335 *self, sed1335_sources *sources)
{
    sources->registers |=
        SYSTEM_REGISTERS | REG_BIT(REG_HDOT) | REG_BIT(REG_OVLAY) | REG_BIT(REG_ATTRIBUTES);
    for (int y = 0; y < self->chip.host->module->height; y++) {
        const scan_line line = line_at(self, y, sources);

        scan(&line);
    }
}

/* ---- Whether a glass that was blank still is ---- */

static bool is_within(const sed1335 *self, int address, int start, int length)
{
    return ((address - start) & self->variant->address_mask) < length;
}

/* Each of the first three blocks is taken to be as high as the glass. */
void lcd_sed1335_cell_changed(const sed1335 *self, int address)
{
    const uint8_t byte = self->ram[address];

    for (int block = 1; block <= LAYERS; block++) {
        const layer_line top = layer_line_of(self, block, 0);
        const int rows =
            (self->registers[REG_LF] + 1) / (top.is_text ? self->registers[REG_FY] + 1 : 1);

        if (top.is_on && is_within(self, address, top.address, rows * sed1335_word(self, REG_AP))) {
            lcd_cell_shows(&self->chip, (size_t)address, top.is_text && byte == ' ' ? 0 : byte);
            return;
        }
    }
}

static bool is_in_a_glyph(const sed1335 *self, int address)
{
    for (int code = 0; code <= UINT8_MAX; code++) {
        const int start = glyph_address(self, code);

        if (start != IN_ROM && is_within(self, address, start, glyph_height(self)))
            return true;
    }
    return false;
}

static bool is_touched(const scan_line *line, bool glyph_has_changed)
{
    const sed1335 *self = line->chip;
    const int length = self->registers[REG_CR] + 1;

    LCD_EACH (layer, line->layers, LAYERS)
        if (layer->is_on && ((layer->is_text && glyph_has_changed) ||
                             is_within(self, self->changed_address, layer->address, length) ||
                             is_within(self, sed1335_word(self, REG_CSR), layer->address, length)))
            return true;
    return false;
}

/* This is asked only while the glass has always been blank, so a line that the change cannot have
 * touched need not be drawn. */
bool lcd_sed1335_shows_anything(const lcd_chip *chip)
{
    const sed1335 *self = (const sed1335 *)chip;

    if (!sed1335_is_lit(self))
        return false;

    const bool glyph_has_changed = is_in_a_glyph(self, self->changed_address);
    for (int y = 0; y < chip->host->module->height; y++) {
        scan_line line = line_at(self, y, NULL);

        /* A cursor alone is a blank glass. */
        LCD_EACH (layer, line.layers, LAYERS)
            layer->has_cursor = false;
        if ((!self->change_is_local || is_touched(&line, glyph_has_changed)) && scan(&line))
            return true;
    }
    return false;
}
