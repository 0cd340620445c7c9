/* From a KS0108's RAM to the glass, and the rules that judge the final picture. */
#include "chip/ks0108_state.h"

static const ks0108 *chip_at(const lcd_checker *checker, int index)
{
    return (const ks0108 *)checker->chips[index];
}

/* A chip with a glass of fewer than 64 rows is folded: its later pages lie to the right. */
static int pages_high(const lcd_checker *checker)
{
    return checker->config.module->height / 8;
}

size_t lcd_ks0108_frame_address(const ks0108 *self)
{
    const lcd_checker *checker = self->chip.checker;
    const int block = self->chip.index + self->page / pages_high(checker);
    const int address = self->page % pages_high(checker) * checker->config.module->width +
                        block * COLUMNS + self->column;

    return (size_t)address;
}

bool lcd_ks0108_shows_anything(const lcd_chip *chip)
{
    const ks0108 *self = (const ks0108 *)chip;

    return self->is_on && self->inked_bytes > 0;
}

/* The chip behind a dot. Makes `y` that chip's scan line. */
static const ks0108 *locate(const lcd_checker *checker, int x, int *y)
{
    const int height = checker->config.module->height;
    const int folds = LINES / height;

    *y += x / COLUMNS % folds * height;
    return chip_at(checker, x / COLUMNS / folds);
}

lcd_dot lcd_ks0108_dot_at(const lcd_checker *checker, int x, int y)
{
    const ks0108 *self = locate(checker, x, &y);
    const int line = (y + self->start_line) % LINES;

    if (!self->is_on)
        return LCD_DOT_LIGHT;
    if (self->unknown.ram[line / 8] >> x % COLUMNS & 1)
        return LCD_DOT_UNKNOWN;
    return self->ram[line / 8][x % COLUMNS] >> line % 8 & 1 ? LCD_DOT_DARK : LCD_DOT_LIGHT;
}

uint8_t lcd_ks0108_ram_byte(const lcd_checker *checker, size_t address)
{
    const int x = (int)address % checker->config.module->width;
    int y = (int)address / checker->config.module->width * 8;
    const ks0108 *self = locate(checker, x, &y);

    return self->ram[y / 8][x % COLUMNS];
}

/* ---- The end of the run ---- */

static bool is_off(const lcd_chip *chip)
{
    return !((const ks0108 *)chip)->is_on;
}

static bool has_data(const lcd_chip *chip)
{
    return ((const ks0108 *)chip)->has_data;
}

static bool has_ink(const lcd_chip *chip)
{
    return ((const ks0108 *)chip)->inked_bytes > 0;
}

static int undefined_bytes_shown(const ks0108 *self)
{
    int count = 0;

    for (int page = 0; page < PAGES && self->is_on; page++)
        count += __builtin_popcountll(~self->defined[page]);
    return count;
}

static void explain_off(const lcd_checker *checker, unsigned off, lcd_finding *finding)
{
    lcd_append(finding->message, "the display is off on %s", lcd_chip_names(checker, off).text);
    lcd_write(finding->fix, "send 0x3F (display on) to %s", lcd_chip_names(checker, off).text);
}

static void judge_undefined(lcd_checker *checker)
{
    unsigned chips = 0;
    int count = 0;

    for (int i = 0; i < checker->model->chip_count; i++) {
        const int undefined = undefined_bytes_shown(chip_at(checker, i));
        chips |= undefined ? LCD_BIT(i) : 0;
        count += undefined;
    }

    lcd_finding *finding =
        chips ? lcd_breach_once(checker, RULE_RAM_UNDEFINED, checker->now) : NULL;
    if (!finding)
        return;
    lcd_write(finding->message,
              "the glass shows %s of %s that nothing wrote since power-on or the last reset",
              lcd_counted((uint64_t)count, "byte").text, lcd_chip_names(checker, chips).text);
    lcd_write(finding->fix,
              "write all 512 bytes of each chip: neither power-on nor a reset clears them");
    lcd_announce(checker, finding);
}

void lcd_ks0108_finish(lcd_checker *checker)
{
    const unsigned off = lcd_chips_where(checker, has_data) ? lcd_chips_where(checker, is_off) : 0;
    lcd_finding *finding = off ? lcd_breach_once(checker, RULE_DISPLAY_OFF, checker->now) : NULL;

    if (finding) {
        lcd_write(finding->message, "at the end ");
        explain_off(checker, off, finding);
        lcd_explain_obstacle(checker, finding);
        lcd_announce(checker, finding);
    }
    judge_undefined(checker);
}

void lcd_ks0108_explain_blank(const lcd_checker *checker, lcd_finding *finding)
{
    const unsigned off = lcd_chips_where(checker, is_off);

    if (off)
        explain_off(checker, off, finding);
    if (lcd_chips_where(checker, has_ink))
        return;
    lcd_append(finding->message, "%sthe RAM holds only zeros", off ? "; " : "");
    if (!off)
        lcd_write(finding->fix, "write bytes with bits set, since 1 is dark; check that the "
                                "picture's memory is loaded");
}
