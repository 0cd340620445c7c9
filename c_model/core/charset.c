#include "core/charset.h"

#include "lcdcosim/model.h"

bool lcd_is_printable(uint32_t code)
{
    return code >= ' ' && code <= '~';
}

static uint32_t code_point_of(uint8_t code)
{
    static const uint_least16_t from_e0[] = u"αäβεμσρg√⁻jˣ¢£ñöpqθ∞ΩüΣπxy千万円÷ █";

    switch (code) {
    case 0x5C:
        return u'¥';
    case 0x7E:
        return u'→';
    case 0x7F:
        return u'←';
    case 0xDF:
        return u'°';
    default:
        break;
    }
    if (code < LCD_FIRST_ROM_CODE)
        return u'₀' + (code & 7U);
    if (code >= 0xE0)
        return from_e0[code - 0xE0];
    if (code >= 0xA1)
        return 0xFF61 + (code - 0xA1U); /* half-width katakana */
    return lcd_is_printable(code) ? code : ' ';
}

char *lcd_put_code_point(char *at, uint32_t point)
{
    if (point < 0x80) {
        *at++ = (char)point;
        return at;
    }
    if (point < 0x800) {
        *at++ = (char)(0xC0 | point >> 6);
    } else {
        *at++ = (char)(0xE0 | point >> 12);
        *at++ = (char)(0x80 | (point >> 6 & 0x3F));
    }
    *at++ = (char)(0x80 | (point & 0x3F));
    return at;
}

char *lcd_put_character(char *at, uint8_t code)
{
    return lcd_put_code_point(at, code_point_of(code));
}

char *lcd_put_unknown_cell(char *at)
{
    return lcd_put_code_point(at, LCD_UNKNOWN_CELL);
}

int lcd_character_code(uint32_t code_point)
{
    /* Several codes show a space, and the usual one is not the lowest. */
    if (code_point == ' ')
        return ' ';
    for (int code = 0; code <= UINT8_MAX; code++)
        if (code_point_of((uint8_t)code) == code_point)
            return code;
    return -1;
}
