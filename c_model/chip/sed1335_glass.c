/* From an SED1335's RAM to the glass, one cell of one line at a time. */
#include "chip/sed1335_state.h"
#include "glass/font.h"

enum { LAYERS = 3, ROM_ROWS = 7, MIX_XOR = 1, MIX_AND = 2, IN_ROM = -1 };

/* The dots of one cell on one line, bit 7 leftmost. */
typedef struct {
    uint8_t sure;     /* dark */
    uint8_t possible; /* dark or unknown */
} dots;

/* What one layer shows on one line. */
typedef struct {
    bool is_on, is_text, has_cursor;
    int address; /* of its first cell, unmasked */
    int row;     /* within a cell */
    uint32_t registers;
} strip;

typedef struct {
    const sed1335 *chip;
    strip layers[LAYERS];
    sed1335_sources *sources; /* to add to, or NULL */
} line;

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

static strip strip_of(const sed1335 *self, int block, int y)
{
    const uint8_t mode = blocks[block].graphics_bit;
    const bool is_text = mode && !(self->registers[REG_OVLAY] & mode);
    const int cell_height = is_text ? self->registers[REG_FY] + 1 : 1;

    if (!(self->registers[REG_ATTRIBUTES] & blocks[block].attribute))
        return (strip){0};
    return (strip){
        .is_on = true,
        .is_text = is_text,
        .address =
            sed1335_word(self, blocks[block].start) + y / cell_height * sed1335_word(self, REG_AP),
        .row = y % cell_height,
        .registers = REG_PAIR(blocks[block].start),
    };
}

static line line_at(const sed1335 *self, int y, sed1335_sources *sources)
{
    const uint8_t *registers = self->registers;
    const bool has_three_layers = registers[REG_OVLAY] & OVLAY_OV;
    const int below_1 = y - registers[REG_SL1] - 1;
    const int below_2 = y - registers[REG_SL2] - 1;
    const bool in_block_4 = !has_three_layers && registers[REG_MODE] & MODE_WS && below_2 >= 0;
    line made = {.chip = self, .sources = sources};

    if (y > registers[REG_LF])
        return made;
    if (below_1 < 0)
        made.layers[0] = strip_of(self, 1, y);
    else if (!has_three_layers)
        made.layers[0] = strip_of(self, 3, below_1);
    made.layers[1] = in_block_4 ? strip_of(self, 4, below_2) : strip_of(self, 2, y);
    if (has_three_layers)
        made.layers[2] = strip_of(self, 3, y);
    made.layers[0].registers |= LCD_BIT(REG_SL1);
    made.layers[1].registers |= registers[REG_MODE] & MODE_WS ? LCD_BIT(REG_SL2) : 0;
    made.layers[has_three_layers ? 2 : 0].has_cursor = registers[REG_ATTRIBUTES] & SHOW_CURSOR;
    return made;
}

static void use(const line *at, uint32_t registers)
{
    if (at->sources)
        at->sources->registers |= registers;
}

static dots fetch(const line *at, int unmasked)
{
    const sed1335 *self = at->chip;
    const int address = unmasked & self->variant->address_mask;
    sed1335_sources *sources = at->sources;

    if (self->is_written[address])
        return (dots){self->ram[address], self->ram[address]};
    if (self->chip.checker->config.mid_stream)
        return (dots){0x00, 0xFF};
    if (sources && !sources->is_counted[address]) {
        sources->is_counted[address] = true;
        if (sources->unwritten_count++ == 0)
            sources->first_unwritten = address;
    }
    return (dots){0};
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

static dots glyph_dots(const line *at, dots code, int row)
{
    if (row >= glyph_height(at->chip))
        return (dots){0};
    if (code.sure != code.possible)
        return code;

    const int address = glyph_address(at->chip, code.sure);
    if (is_in_cgram(at->chip, code.sure))
        use(at, REG_PAIR(REG_SAG));
    if (address != IN_ROM)
        return fetch(at, address + row);

    const bool is_drawn = code.sure >= ' ' && row < ROM_ROWS;
    const uint8_t *glyph = lcd_font_glyph(code.sure);
    /* The ROM has seven rows, so a letter with a tail in the eighth moves up. */
    const int lift = glyph[ROM_ROWS] && !glyph[0];
    const uint8_t bits = (uint8_t)(is_drawn ? glyph[row + lift] << 3 : 0);
    return (dots){bits, bits};
}

static uint8_t cursor_dots(const line *at, int address, int row)
{
    const sed1335 *self = at->chip;
    const uint8_t form = self->registers[REG_CRY];
    const int last_row = form & CRY_ROW;

    if ((uint16_t)address != sed1335_word(self, REG_CSR) || !sed1335_knows_cursor(self))
        return 0;
    use(at, REG_PAIR(REG_CRX) | REG_PAIR(REG_CSR));
    if (form & CRY_BLOCK ? row > last_row : row != last_row)
        return 0;
    return (uint8_t) ~(0x7FU >> self->registers[REG_CRX]);
}

static dots layer_dots(const line *at, const strip *layer, int column)
{
    if (!layer->is_on)
        return (dots){0};

    const int address = layer->address + column;
    const dots byte = fetch(at, address);
    const dots shown = layer->is_text ? glyph_dots(at, byte, layer->row) : byte;
    const uint8_t cursor = layer->has_cursor ? cursor_dots(at, address, layer->row) : 0;

    use(at, layer->registers);
    return (dots){shown.sure | cursor, shown.possible | cursor};
}

static dots either(dots a, dots b)
{
    return (dots){a.sure | b.sure, a.possible | b.possible};
}

static dots both(dots a, dots b)
{
    return (dots){a.sure & b.sure, a.possible & b.possible};
}

static dots inverse(dots a)
{
    return (dots){(uint8_t)~a.possible, (uint8_t)~a.sure};
}

static dots cell_dots(const line *at, int column)
{
    const int mix = at->chip->registers[REG_OVLAY] & OVLAY_MX;
    const dots first = layer_dots(at, &at->layers[0], column);
    const dots second = layer_dots(at, &at->layers[1], column);
    dots mixed = mix == MIX_AND ? both(first, second) : either(first, second);

    if (mix == MIX_XOR)
        mixed = both(mixed, inverse(both(first, second)));
    return either(mixed, layer_dots(at, &at->layers[2], column));
}

lcd_dot lcd_sed1335_dot_at(const lcd_checker *checker, int x, int y)
{
    const sed1335 *self = (const sed1335 *)checker->chips[0];
    const int place = x + self->registers[REG_HDOT];
    const int column = place / sed1335_cell_width(self);
    const int bit = 0x80 >> place % sed1335_cell_width(self);

    if (!sed1335_is_lit(self) || column > self->registers[REG_CR])
        return LCD_DOT_LIGHT;

    const line at = line_at(self, y, NULL);
    const dots cell = cell_dots(&at, column);
    if (cell.sure & bit)
        return LCD_DOT_DARK;
    return cell.possible & bit ? LCD_DOT_UNKNOWN : LCD_DOT_LIGHT;
}

/* Draws every cell of the line that is on the glass, and returns whether any dot is dark. */
static bool scan(const line *at)
{
    const sed1335 *self = at->chip;
    const int width = sed1335_cell_width(self);
    const int left = self->registers[REG_HDOT];
    const int right = left + self->chip.checker->config.module->width;
    int dark = 0;

    for (int column = left / width; column <= self->registers[REG_CR] && column * width < right;
         column++) {
        const int from = (int)lcd_later(left - column * width, 0);
        const int to = (int)lcd_sooner(right - column * width, width);

        dark |= cell_dots(at, column).sure & 0xFF >> from & ~(0xFF >> to);
    }
    return dark != 0;
}

void lcd_sed1335_find_sources(const sed1335 *self, sed1335_sources *sources)
{
    sources->registers |=
        SYSTEM_REGISTERS | LCD_BIT(REG_HDOT) | LCD_BIT(REG_OVLAY) | LCD_BIT(REG_ATTRIBUTES);
    for (int y = 0; y < self->chip.checker->config.module->height; y++) {
        const line at = line_at(self, y, sources);

        scan(&at);
    }
}

/* ---- Whether a glass that was blank still is ---- */

static bool is_within(const sed1335 *self, int address, int start, int length)
{
    return ((address - start) & self->variant->address_mask) < length;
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

static bool is_touched(const line *at, bool glyph_has_changed)
{
    const sed1335 *self = at->chip;
    const int length = self->registers[REG_CR] + 1;

    for (const strip *layer = at->layers; layer < at->layers + LAYERS; layer++)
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
    for (int y = 0; y < chip->checker->config.module->height; y++) {
        const line at = line_at(self, y, NULL);

        if ((!self->change_is_local || is_touched(&at, glyph_has_changed)) && scan(&at))
            return true;
    }
    return false;
}
