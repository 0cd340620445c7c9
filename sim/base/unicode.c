#include "base/unicode.h"

#include <iconv.h>
#include <string.h>

#include "base/files.h"
#include "base/refuse.h"

uint32_t next_code_point(const char **text)
{
    static const uint32_t smallest[] = {0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)*text;

    ++*text;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] > 0xF4)
        return REPLACEMENT_CHARACTER;

    const int following = bytes[0] < 0xE0 ? 1 : bytes[0] < 0xF0 ? 2 : 3;
    uint32_t code = bytes[0] & (0x3FU >> following);

    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return REPLACEMENT_CHARACTER;
        code = code << 6 | (bytes[i] & 0x3FU);
    }
    if (code < smallest[following] || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return REPLACEMENT_CHARACTER;
    *text += following;
    return code;
}

void append_code_point(struct buffer *to, uint32_t code_point)
{
    static const uint32_t lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int following = (code_point >= 0x80) + (code_point >= 0x800) + (code_point >= 0x10000);
    char bytes[4];

    for (int i = following; i > 0; i--, code_point >>= 6)
        bytes[i] = (char)(0x80 | (code_point & 0x3F));
    bytes[0] = (char)(lead[following] | code_point);
    append_part(to, bytes, (size_t)following + 1);
}

size_t count_code_points(const char *text)
{
    size_t count = 0;

    for (; *text; count++)
        next_code_point(&text);
    return count;
}

bool is_latin1_control(uint32_t code_point)
{
    return code_point < 0x20 || (code_point >= 0x7F && code_point < 0xA0);
}

bool is_latin1_extra(uint32_t code_point)
{
    return code_point >= 0xA0 && code_point <= 0xFF;
}

/* The signs for times and divided by stand among the letters. */
uint32_t small_latin1_letter(uint32_t code_point)
{
    if (code_point < 0xC0 || code_point > 0xFF || code_point == 0xD7 || code_point == 0xF7)
        return 0;
    return code_point <= 0xDE ? code_point + 0x20 : code_point;
}

const char *printable(const char *text)
{
    struct buffer safe = {0};

    while (*text) {
        const char *const start = text;

        while (*text >= ' ' && *text <= '~')
            text++;
        append_part(&safe, start, (size_t)(text - start));
        if (!*text)
            break;

        const uint32_t code = next_code_point(&text);
        const bool control = (is_latin1_control(code) && code != '\n' && code != '\t') ||
                             code == 0xFFFE || code == 0xFFFF;

        if (code != '\r')
            append_code_point(&safe, control ? REPLACEMENT_CHARACTER : code);
    }
    return text_of(&safe);
}

const char *utf16_kind(const char *bytes, size_t size)
{
    if (size >= 2 && memcmp(bytes, "\xFF\xFE", 2) == 0)
        return "UTF-16LE";
    if (size >= 2 && memcmp(bytes, "\xFE\xFF", 2) == 0)
        return "UTF-16BE";
    if (size >= 4 && bytes[0] && !bytes[1] && bytes[2] && !bytes[3])
        return "UTF-16LE";
    if (size >= 4 && !bytes[0] && bytes[1] && !bytes[2] && bytes[3])
        return "UTF-16BE";
    return NULL;
}

static bool is_utf8(const char *text)
{
    while (*text) {
        const char *start = text;

        if (next_code_point(&text) == REPLACEMENT_CHARACTER && text - start == 1)
            return false;
    }
    return true;
}

/* What cannot be converted becomes '?'. NULL if the result holds a NUL. */
static char *converted(const char *bytes, size_t size, const char *encoding)
{
    iconv_t converter = iconv_open("UTF-8", encoding);

    if ((intptr_t)converter == -1)
        refuse("this system cannot read %s text\n  save the file as UTF-8", encoding);

    size_t room = 3 * size;
    char *const text = pool_alloc(room + 1);
    char *in = (char *)bytes, *out = text;

    while (iconv(converter, &in, &size, &out, &room) == (size_t)-1) {
        const size_t unit = starts_with(encoding, "UTF-16") && size > 1 ? 2 : 1;

        *out++ = '?';
        room--;
        in += unit;
        size -= unit;
    }
    iconv_close(converter);
    return memchr(text, 0, (size_t)(out - text)) ? NULL : text;
}

char *decoded_text(const char *bytes, size_t size)
{
    const char *wide = utf16_kind(bytes, size);
    char *text = wide                     ? converted(bytes, size, wide)
                 : memchr(bytes, 0, size) ? NULL
                                          : copy_part(bytes, size);

    if (text && !is_utf8(text))
        text = converted(bytes, size, "WINDOWS-1252");
    if (!text)
        return NULL;

    char *out = text;

    for (const char *in = text + (starts_with(text, "\xEF\xBB\xBF") ? 3 : 0); *in; in++)
        if (*in != '\r')
            *out++ = *in;
        else if (in[1] != '\n')
            *out++ = '\n';
    *out = '\0';
    return text;
}

char *read_text_file(const char *location, const char *path, size_t most_bytes)
{
    const struct buffer file = read_file(location, path, most_bytes);
    char *text = decoded_text(text_of(&file), file.length);

    if (!text)
        refuse_at(
            location,
            "%s is not a text file\n  if it is the right file, restore it or save it again as text",
            path);
    return text;
}
