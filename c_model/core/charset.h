/* The usual character ROM (A00, Japanese) as Unicode: the codes of text rows and of transfers. */
#ifndef LCD_CORE_CHARSET_H
#define LCD_CORE_CHARSET_H

#include <stdbool.h>
#include <stdint.h>

/* Codes below this draw a glyph from CGRAM. */
enum { LCD_FIRST_ROM_CODE = 0x10 };

/* Whether it is one of ASCII's visible characters, or the space. */
bool lcd_is_printable(uint32_t code);

/* Puts a character code at `at` as up to 3 bytes of UTF-8, and returns their end. */
char *lcd_put_character(char *at, uint8_t code);
/* The same, for the mark of a cell whose code is unknown. */
char *lcd_put_unknown_cell(char *at);
/* The same for any code point below U+10000. */
char *lcd_put_code_point(char *at, uint32_t point);

#endif
