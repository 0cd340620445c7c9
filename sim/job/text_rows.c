#include "job/text_rows.h"

#include <string.h>

#include "base/gb2312.h"
#include "base/refuse.h"
#include "base/unicode.h"

/* Some characters of the ROM have a look-alike in Unicode, which a keyboard may type instead. */
static uint32_t as_shown(uint32_t code_point)
{
    static const uint32_t lookalikes[][2] = {
        {0x00A0, ' '},    /* no-break space */
        {0x00B5, 0x03BC}, /* micro, mu */
        {0x00BA, 0x00B0}, /* ordinal, degree */
        {0xFF9F, 0x00B0}, /* handakuten, degree */
        {0x2126, 0x03A9}, /* ohm, omega */
    };

    for (size_t i = 0; i < COUNT_OF(lookalikes); i++)
        if (lookalikes[i][0] == code_point)
            return lookalikes[i][1];
    return code_point;
}

static int narrow_code_in(const lcd_module *module, uint32_t code_point)
{
    return (module->character_code ? module->character_code : lcd_character_code)(code_point);
}

/* Of a character that takes two cells; otherwise 0. */
static uint16_t wide_code_in(const lcd_module *module, uint32_t code_point)
{
    return module->has_wide_characters && narrow_code_in(module, code_point) < 0
               ? gb2312_code(code_point)
               : 0;
}

/* A ROM may have another character at the code of an ASCII one. The user then most likely means
 * whatever that code shows. */
static const char *rom_hint(uint32_t code_point, const lcd_module *module)
{
    if (module->has_wide_characters)
        return "it has ASCII, some symbols, and the wide characters of GB2312";

    const bool is_printable_ascii = code_point >= ' ' && code_point <= '~';

    for (uint32_t other = '~' + 1; is_printable_ascii && other <= UINT16_MAX; other++)
        if (narrow_code_in(module, other) == (int)code_point) {
            struct buffer shown = {0};

            append_code_point(&shown, other);
            return format("its code, 0x%02X, shows '%s': write that", (unsigned)code_point,
                          text_of(&shown));
        }
    return "screen.txt spells every character as it should be written";
}

static uint8_t character_code(const char *location, uint32_t code_point, const lcd_module *module)
{
    const int code = narrow_code_in(module, code_point);
    struct buffer character = {0};

    if (code >= 0)
        return (uint8_t)code;
    append_code_point(&character, code_point);
    refuse_at(location, "the module's character ROM has no '%s' (U+%04X)\n  %s",
              printable(text_of(&character)), (unsigned)code_point, rom_hint(code_point, module));
}

void append_character_codes(struct buffer *codes, const char *location, const char *row,
                            const lcd_module *module)
{
    while (*row) {
        const uint32_t code_point = next_code_point(&row);
        const uint16_t wide = wide_code_in(module, code_point);

        if (wide)
            append_part(codes, (const char[]){(char)(wide >> 8), (char)wide}, 2);
        else if (code_point != LCD_SECOND_CELL)
            append_part(codes, &(char){(char)character_code(location, code_point, module)}, 1);
    }
}

static size_t count_cells(const char *text, const lcd_module *module)
{
    size_t count = 0;

    while (*text)
        count += wide_code_in(module, as_shown(next_code_point(&text))) ? 2 : 1;
    return count;
}

static const char *whole_row(const char *location, const char *line, const lcd_module *module,
                             uint32_t wildcard)
{
    size_t length = strlen(line);
    struct buffer row = {0};

    while (length > 0 && strchr(" \t\r", line[length - 1]))
        length--;

    const char *text = copy_part(line, length);
    const size_t count = count_cells(text, module);

    if (count > (size_t)module->columns)
        refuse_at(location,
                  "'%.200s' has %zu characters, but a row of %s has %d\n"
                  "  give each row by itself%s",
                  printable(text), count, module->name, module->columns,
                  count > count_code_points(text) ? "; a wide character counts as two" : "");
    while (*text) {
        const uint32_t typed = next_code_point(&text);
        const uint32_t code_point = typed == wildcard ? ANY_CHARACTER : as_shown(typed);

        append_code_point(&row, code_point);
        if (wide_code_in(module, code_point))
            append_code_point(&row, LCD_SECOND_CELL);
        else if (code_point != LCD_UNKNOWN_CELL && typed != wildcard)
            character_code(location, code_point, module);
    }
    append_format(&row, "%*s", module->columns - (int)count, "");
    return text_of(&row);
}

void add_text_pattern(strings *rows, const char *location, const char *text,
                      const lcd_module *module, uint32_t wildcard)
{
    if (module->rows == 0)
        refuse_at(location,
                  "%s is a graphic module, which has no text\n"
                  "  use a picture: expect-screen or a step's screen to check one, or paint's "
                  "image to draw one",
                  module->name);
    do {
        const size_t length = strcspn(text, "\n");
        const char *row = whole_row(location, copy_part(text, length), module, wildcard);

        if (rows->count < (size_t)module->rows)
            PUSH(*rows, row);
        else if (*trimmed(row))
            refuse_at(location,
                      "'%s' is a row too many: %s has %d\n"
                      "  in a bench file, put quotes around a row that holds a comma",
                      trimmed(row), module->name, module->rows);
        text += length + (text[length] != '\0');
    } while (*text);
}

void add_text_rows(strings *rows, const char *location, const char *text, const lcd_module *module)
{
    add_text_pattern(rows, location, text, module, 0);
}

void pad_text_rows(strings *rows, const lcd_module *module)
{
    while (rows->count < (size_t)module->rows)
        PUSH(*rows, format("%*s", module->columns, ""));
}
