#include "base/base64.h"

void append_base64(struct buffer *to, struct buffer bytes)
{
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

    for (size_t at = 0; at < bytes.length; at += 3) {
        const size_t count = bytes.length - at < 3 ? bytes.length - at : 3;
        char text[] = "====";
        uint32_t bits = 0;

        for (size_t i = 0; i < count; i++)
            bits |= (uint32_t)(uint8_t)bytes.bytes[at + i] << (16 - 8 * i);
        for (size_t i = 0; i <= count; i++)
            text[i] = digits[bits >> (18 - 6 * i) & 0x3F];
        append(to, text);
    }
}
