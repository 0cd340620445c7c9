/* Portable pixmaps, plain (P3) and raw (P6), and the greymaps (P2 and P5) that some programs save
 * in their place when a picture has no colour. */
#include <inttypes.h>
#include <string.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "image/netpbm.h"

enum { MAX_MAXIMUM = 65535 };

struct ppm_reader {
    const struct screen_source *source;
    const char *text; /* the whole file */
    const char *at, *end;
    bool is_raw, is_grey;
    int64_t width, height, maximum;
};

static bool scan_header(struct ppm_reader *reader)
{
    const char *text = reader->text;

    if (text[0] != 'P' || !text[1] || !strchr("2356", text[1]))
        return false;
    reader->is_raw = text[1] >= '5';
    reader->is_grey = text[1] == '2' || text[1] == '5';
    reader->at = text + 2;
    return scan_field(&reader->at, &reader->width) && scan_field(&reader->at, &reader->height) &&
           scan_field(&reader->at, &reader->maximum);
}

static _Noreturn void refuse_pixels(const struct ppm_reader *reader, const char *fault)
{
    const struct screen_source *source = reader->source;

    refuse_at(reader->is_raw ? source->location
                             : location_in(source, reader->text, skip_space(reader->at)),
              "%s %s\n  its header promises %" PRId64 "x%" PRId64 " pixels, with levels from 0 to "
              "%" PRId64 "; save it again",
              source->name, fault, reader->width, reader->height, reader->maximum);
}

static int64_t next_raw_level(struct ppm_reader *reader)
{
    int64_t level = 0;

    for (int bytes = reader->maximum > MAX_LEVEL ? 2 : 1; bytes > 0; bytes--) {
        if (reader->at >= reader->end)
            refuse_pixels(reader, "is cut short");
        level = level << 8 | (uint8_t)*reader->at++;
    }
    return level;
}

static unsigned next_level(struct ppm_reader *reader)
{
    int64_t level = 0;

    if (reader->is_raw)
        level = next_raw_level(reader);
    else if (!scan_field(&reader->at, &level))
        refuse_pixels(reader, *skip_space(reader->at) ? "holds something that is no level"
                                                      : "is cut short");
    if (level > reader->maximum)
        refuse_pixels(reader, format("holds the level %" PRId64, level));
    return (unsigned)((level * MAX_LEVEL + reader->maximum / 2) / reader->maximum);
}

static uint32_t next_pixel(struct ppm_reader *reader)
{
    const unsigned red = next_level(reader);
    const unsigned green = reader->is_grey ? red : next_level(reader);

    return colour_of(red, green, reader->is_grey ? red : next_level(reader));
}

/* One blank ends a raw file's header, since the first pixel may look like another. But a header
 * that was printed on Windows ends in CR LF, and then the file is one byte longer. */
static void skip_to_raw_pixels(struct ppm_reader *reader)
{
    const int64_t size = reader->width * reader->height * (reader->is_grey ? 1 : CHANNEL_COUNT) *
                         (reader->maximum > MAX_LEVEL ? 2 : 1);

    reader->at = skip_comment(reader->at);
    if (reader->at >= reader->end)
        refuse_pixels(reader, "is cut short");
    reader->at += starts_with(reader->at, "\r\n") && reader->end - reader->at >= size + 2 ? 2 : 1;
}

/* An editor may add a line's end. Anything more means that the pixels are not where they seem. */
static bool has_more(const struct ppm_reader *reader)
{
    if (!reader->is_raw)
        return *skip_space(reader->at);
    return reader->at < reader->end && !(reader->end - reader->at == 1 && *reader->at == '\n') &&
           !(reader->end - reader->at == 2 && starts_with(reader->at, "\r\n"));
}

bool read_ppm(const struct screen_source *source, struct picture *glass)
{
    const char *bytes = text_of(&source->file);
    struct ppm_reader reader = {
        .source = source, .text = bytes, .end = bytes + source->file.length};

    if (!starts_with(bytes, "P5") && !starts_with(bytes, "P6"))
        reader.text = decoded_text(bytes, source->file.length);
    if (!reader.text || is_rows_of_text(source) || !scan_header(&reader) ||
        (reader.is_raw && reader.text != bytes))
        return false;
    if (reader.maximum < 1 || reader.maximum > MAX_MAXIMUM)
        refuse_at(source->location,
                  "%s says that its brightest level is %" PRId64 "\n  that must be from 1 to %d, "
                  "and is usually 255",
                  source->name, reader.maximum, MAX_MAXIMUM);

    const struct portrait layout = raster_layout(source, reader.width, reader.height);
    const struct raster raster = raster_blank((int)reader.width, (int)reader.height);

    if (reader.is_raw)
        skip_to_raw_pixels(&reader);
    for (int64_t pixel = 0; pixel < reader.width * reader.height; pixel++)
        raster.rgb[pixel] = next_pixel(&reader);
    if (has_more(&reader))
        refuse_pixels(&reader, "goes on past its last pixel");
    *glass = picture_of_raster(source->module, raster, &layout);
    return true;
}
