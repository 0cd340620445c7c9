#include "image/screen.h"

#include "base/unicode.h"

struct picture screen_blank(const lcd_module *module)
{
    const size_t count = (size_t)module->width * (size_t)module->height;

    return (struct picture){module->width, module->height, pool_alloc(count),
                            module->is_colour ? pool_alloc(count * sizeof(uint32_t)) : NULL};
}

struct picture screen_of(const lcd_module *module, const lcd_checker *checker)
{
    const struct picture glass = screen_blank(module);

    for (int y = 0; glass.rgb && y < glass.height; y++)
        for (int x = 0; x < glass.width; x++)
            picture_set_colour(glass, x, y, lcd_colour_at(checker, x, y));
    lcd_draw_dots(checker, glass.dots);
    return glass;
}

bool pictures_differ(struct picture a, struct picture b, int tolerance)
{
    for (size_t dot = 0; dot < picture_dot_count(a); dot++)
        if (picture_dot_differs(a, b, dot, tolerance))
            return true;
    return false;
}

struct buffer screen_ppm(struct picture glass)
{
    struct buffer file = {0};

    append(&file, format("P6\n%d %d\n255\n", glass.width, glass.height));
    for (size_t dot = 0; dot < picture_dot_count(glass); dot++) {
        const uint32_t rgb = glass.rgb[dot];

        append_part(&file, (const char[]){(char)(rgb >> 16), (char)(rgb >> 8), (char)rgb}, 3);
    }
    return file;
}

strings screen_rows(const lcd_module *module, const lcd_checker *checker)
{
    strings rows = {0};
    char text[LCD_TEXT_SIZE];

    for (int row = 0; row < module->rows; row++) {
        lcd_text_row(checker, row, text);
        PUSH(rows, copy_of(text));
    }
    return rows;
}

strings readable_rows(const lcd_module *module, const lcd_checker *checker)
{
    const strings rows = screen_rows(module, checker);

    EACH (row, rows) {
        struct buffer text = {0};

        for (const char *at = *row; *at;) {
            const uint32_t code_point = next_code_point(&at);

            if (code_point != LCD_SECOND_CELL)
                append_code_point(&text, code_point);
        }
        *row = text_of(&text);
    }
    return rows;
}

const char *screen_text(const lcd_module *module, const lcd_checker *checker)
{
    if (has_only_text(module))
        return format("%s\n", joined(screen_rows(module, checker), "\n"));

    char *const text = pool_alloc((size_t)(module->width + 1) * (size_t)module->height + 1);
    char *at = text;

    for (int y = 0; y < module->height; y++) {
        for (int x = 0; x < module->width; x++)
            *at++ = DOT_MARKS[lcd_dot_at(checker, x, y)];
        *at++ = '\n';
    }
    return text;
}
