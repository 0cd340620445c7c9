#include "base/gb2312.h"

#include <iconv.h>
#include <stdbool.h>
#include <stddef.h>

/* The characters stand in 94 rows of 94. The first byte gives the row, and the second the place. */
enum { FIRST_BYTE = 0xA1, LAST_BYTE = 0xFE, BYTE_COUNT = LAST_BYTE - FIRST_BYTE + 1 };

/* Text is compared after each transfer, so the converter is asked only once for each code. */
static uint16_t code_points[BYTE_COUNT * BYTE_COUNT];

static uint16_t code_at(size_t index)
{
    return (uint16_t)((FIRST_BYTE + index / BYTE_COUNT) << 8 | (FIRST_BYTE + index % BYTE_COUNT));
}

static void fill_table(void)
{
    static bool is_filled;

    if (is_filled)
        return;
    is_filled = true;

    iconv_t converter = iconv_open("UTF-16BE", "GB2312");
    if ((intptr_t)converter == -1)
        return;
    for (size_t index = 0; index < sizeof code_points / sizeof *code_points; index++) {
        char code[] = {(char)(code_at(index) >> 8), (char)code_at(index)}, *from = code;
        char unit[2], *into = unit;
        size_t from_size = sizeof code, into_size = sizeof unit;

        if (iconv(converter, &from, &from_size, &into, &into_size) == 0)
            code_points[index] = (uint16_t)((uint8_t)unit[0] << 8 | (uint8_t)unit[1]);
    }
    iconv_close(converter);
}

uint32_t gb2312_code_point(uint16_t code)
{
    const int high = (code >> 8) - FIRST_BYTE, low = (code & 0xFF) - FIRST_BYTE;

    if (high < 0 || high >= BYTE_COUNT || low < 0 || low >= BYTE_COUNT)
        return 0;
    fill_table();
    return code_points[high * BYTE_COUNT + low];
}

uint16_t gb2312_code(uint32_t code_point)
{
    fill_table();
    for (size_t index = 0; code_point && index < sizeof code_points / sizeof *code_points; index++)
        if (code_points[index] == code_point)
            return code_at(index);
    return 0;
}
