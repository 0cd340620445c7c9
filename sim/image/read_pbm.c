/* Portable bitmaps, plain (P1) and raw (P4). A 1 is a dot that is on, or black in colour. */
#include "base/refuse.h"
#include "base/unicode.h"
#include "image/netpbm.h"

struct pbm_header {
    bool raw;
    int64_t width, height;
    const char *pixels; /* just past the height */
};

static bool scan_header(const char *text, struct pbm_header *header)
{
    if (!starts_with(text, "P1") && !starts_with(text, "P4"))
        return false;
    *header = (struct pbm_header){.raw = text[1] == '4', .pixels = text + 2};
    return scan_field(&header->pixels, &header->width) &&
           scan_field(&header->pixels, &header->height);
}

static _Noreturn void refuse_pixels(const struct screen_source *source, const char *location,
                                    const struct pbm_header *header, const char *fault)
{
    refuse_at(location, "%s %s\n  its header promises %dx%d pixels, each 0 or 1; save it again",
              source->name, fault, (int)header->width, (int)header->height);
}

static void read_raw(const struct screen_source *source, const struct pbm_header *header, int scale,
                     struct picture glass)
{
    const size_t start = (size_t)(skip_comment(header->pixels) - source->file.bytes) + 1;
    const size_t stride = ((size_t)header->width + 7) / 8;

    if (start + stride * (size_t)header->height > source->file.length)
        refuse_pixels(source, source->location, header, "is cut short");
    for (int y = 0; y < glass.height; y++) {
        const char *row = source->file.bytes + start + stride * (size_t)(y * scale + scale / 2);

        for (int x = 0, column = scale / 2; x < glass.width; x++, column += scale)
            *picture_dot(glass, x, y) = (uint8_t)row[column / 8] >> (7 - column % 8) & 1;
    }
}

static void read_plain(const struct screen_source *source, const char *text,
                       const struct pbm_header *header, int scale, struct picture glass)
{
    const char *at = skip_space(header->pixels);

    for (int y = 0; y < header->height; y++)
        for (int x = 0; x < header->width; x++, at = skip_space(at + 1)) {
            if (*at != '0' && *at != '1')
                refuse_pixels(source, location_in(source, text, at), header,
                              *at ? "holds something that is no pixel" : "is cut short");
            if (x % scale == scale / 2 && y % scale == scale / 2)
                *picture_dot(glass, x / scale, y / scale) = *at == '1';
        }
    if (*at)
        refuse_pixels(source, location_in(source, text, at), header, "goes on past its last pixel");
}

bool read_pbm(const struct screen_source *source, struct picture *glass)
{
    const char *bytes = text_of(&source->file);
    const char *decoded = decoded_text(bytes, source->file.length);
    const char *text = decoded && !starts_with(bytes, "P4") ? decoded : bytes;
    struct pbm_header header;

    if (is_rows_of_text(source) || !scan_header(text, &header) || (header.raw && text != bytes))
        return false;

    const int scale = picture_scale(source, header.width, header.height);

    *glass = screen_blank(source->module);
    if (header.raw)
        read_raw(source, &header, scale, *glass);
    else
        read_plain(source, text, &header, scale, *glass);
    for (size_t dot = 0; glass->rgb && dot < picture_dot_count(*glass); dot++)
        glass->rgb[dot] = glass->dots[dot] == LCD_DOT_DARK ? 0 : WHITE;
    return true;
}
