/* A stream of pixels: from words to colours, and from the window's counters to the RAM. This runs
 * for nearly every word of a run. */
#include "chip/dcs/dcs.h"

#include <inttypes.h>

void lcd_dcs_rewind(dcs_chip *self)
{
    self->stream.column = self->registers.columns.first;
    self->stream.row = self->registers.rows.first;
    self->stream.has_filled_window = false;
    if (!(self->unknown & (UNKNOWN_COLUMNS | UNKNOWN_ROWS)))
        self->unknown &= ~UNKNOWN_COUNTERS;
}

/* ---- Addresses ---- */

/* Where the counters point. False if that is outside the RAM. */
static inline bool find_place(const dcs_chip *self, dcs_point *place)
{
    const uint8_t directions = dcs_directions(self);
    const int across = directions & MV ? self->stream.row : self->stream.column;
    const int down = directions & MV ? self->stream.column : self->stream.row;

    place->x = directions & MX ? self->variant->columns - 1 - across : across;
    place->y = directions & MY ? self->variant->rows - 1 - down : down;
    return across < self->variant->columns && down < self->variant->rows;
}

static inline void step_counters(dcs_chip *self)
{
    const dcs_registers *registers = &self->registers;
    dcs_stream *stream = &self->stream;

    if (stream->column++ < registers->columns.last)
        return;
    stream->column = registers->columns.first;
    if (stream->row++ < registers->rows.last)
        return;
    stream->row = registers->rows.first;
    stream->has_filled_window = true;
    lcd_cover(self->chip.host, COVER_WRAP);
}

static bool is_backwards(const dcs_registers *registers)
{
    return registers->columns.first > registers->columns.last ||
           registers->rows.first > registers->rows.last;
}

static void report_range(const dcs_chip *self)
{
    lcd_host *host = self->chip.host;
    const dcs_registers *registers = &self->registers;
    const dcs_variant *variant = self->variant;
    const bool is_exchanged = dcs_directions(self) & MV;

    if (self->unknown & UNKNOWN_MADCTL)
        return;

    lcd_finding *first = lcd_begin_finding(host, "cmd.range", host->now);
    if (!first)
        return;
    lcd_write(first->message, "the window is columns %d to %d and rows %d to %d, ",
              registers->columns.first, registers->columns.last, registers->rows.first,
              registers->rows.last);
    if (is_backwards(registers))
        lcd_append(first->message, "so it ends before it starts");
    else
        lcd_append(first->message,
                   "but the RAM ends at column %d and row %d, and a pixel past it was dropped",
                   (is_exchanged ? variant->rows : variant->columns) - 1,
                   (is_exchanged ? variant->columns : variant->rows) - 1);
    lcd_write(first->fix, "give 0x2A and 0x2B the first and the last address, not a size: %s",
              lcd_dcs_window_words(self).text);
    lcd_announce(host, first);
}

static void store(dcs_chip *self, uint32_t colour)
{
    dcs_point place;

    self->has_pixels = true;
    self->has_shown |= dcs_is_lit(self);
    if (self->unknown & ~UNKNOWN_MADCTL ||
        (self->stream.has_filled_window && self->registers.stops_at_end))
        return;

    const bool is_in_ram = find_place(self, &place);
    if (!is_in_ram || is_backwards(&self->registers))
        report_range(self);
    if (is_in_ram) {
        const int index = place.y * self->variant->columns + place.x;
        const bool has_changed = self->ram[index] != (colour | WRITTEN);

        self->ram[index] = colour | WRITTEN;
        self->chip.address = (uint32_t)index;
        lcd_stored(&self->chip, index);
        lcd_dcs_pixel_stored(self, place, has_changed);
    }
    step_counters(self);
}

uint32_t lcd_dcs_next_pixel(const dcs_chip *self)
{
    dcs_point place;
    const bool is_known = find_place(self, &place) && !(self->unknown & ~UNKNOWN_MADCTL);

    return is_known ? self->ram[place.y * self->variant->columns + place.x] : 0;
}

uint32_t lcd_dcs_read_pixel(dcs_chip *self)
{
    const uint32_t pixel = lcd_dcs_next_pixel(self);

    step_counters(self);
    return pixel;
}

/* ---- Colours ---- Each is widened to eight bits by repeating its top bits below it. */

static uint32_t from_12_bits(uint32_t pixel)
{
    return ((pixel & 0xF00) << 8 | (pixel & 0x0F0) << 4 | (pixel & 0x00F)) * 0x11;
}

static uint32_t from_16_bits(uint32_t pixel)
{
    const uint32_t red_and_blue = (pixel & 0xF800) << 8 | (pixel & 0x001F) << 3;
    const uint32_t green = (pixel & 0x07E0) << 5;

    return red_and_blue | (red_and_blue >> 5 & 0x070007) | green | (green >> 6 & 0x000300);
}

static uint32_t from_18_bits(uint32_t bytes)
{
    return (bytes & 0xFCFCFC) | (bytes >> 6 & 0x030303);
}

/* Neighbouring pixels are mostly alike, so a picture's bytes tend to repeat after two bytes at 16
 * bits a pixel, and after three at 18. Counting both tells the formats apart when the stream's
 * length does not. */
static void count_repeats(dcs_stream *stream, uint8_t byte)
{
    const bool is_pair = byte == (uint8_t)(stream->recent >> 8);
    const bool is_triple = byte == (uint8_t)(stream->recent >> 16);

    stream->bytes++;
    stream->pairs += is_pair && !is_triple;
    stream->triples += is_triple && !is_pair;
    stream->recent = stream->recent << 8 | byte;
}

void lcd_dcs_take_pixel_word(dcs_chip *self, uint32_t word)
{
    const dcs_registers *registers = &self->registers;
    dcs_stream *stream = &self->stream;
    const int format = registers->colmod & FORMAT_MASK;

    stream->shifted = stream->shifted << self->word_bits | word;
    stream->bits += self->word_bits;
    if (format == FORMAT_16) {
        const bool is_swapped = registers->is_little_endian && self->word_bits == 8;

        if (stream->bits < 16)
            return;
        stream->bits = 0;
        store(self, from_16_bits(is_swapped ? word << 8 | (stream->shifted >> 8 & UINT8_MAX)
                                            : stream->shifted));
    } else if (format == FORMAT_12) {
        if (stream->bits < 12)
            return;
        stream->bits = self->word_bits == 16 ? 0 : stream->bits - 12;
        store(self, from_12_bits(stream->shifted >> stream->bits));
    } else {
        for (int shift = self->word_bits - 8; !registers->has_colmod && shift >= 0; shift -= 8)
            count_repeats(stream, (uint8_t)(word >> shift));
        if (stream->bits < 24)
            return;
        stream->bits -= 24;
        store(self, from_18_bits(stream->shifted >> stream->bits));
    }
}

/* ---- The end of a stream ---- */

static bool suits_16_bits(const dcs_chip *self)
{
    enum { CLEAR_MAJORITY = 4, ENOUGH_PAIRS = 16 };
    const dcs_registers *registers = &self->registers;
    const dcs_stream *stream = &self->stream;

    if (is_backwards(registers))
        return false;

    const uint64_t area = (uint64_t)(registers->columns.last - registers->columns.first + 1) *
                          (uint64_t)(registers->rows.last - registers->rows.first + 1);
    /* Three whole frames of 16 bits are as long as two of 18. */
    if (stream->bytes % (3 * area) != 0 && stream->bytes % (2 * area) == 0)
        return true;
    return stream->bytes != 3 * area &&
           stream->pairs >= CLEAR_MAJORITY * stream->triples + ENOUGH_PAIRS;
}

void lcd_dcs_end_stream(dcs_chip *self, bool is_by_command)
{
    lcd_host *host = self->chip.host;
    dcs_stream *stream = &self->stream;

    if (self->data != DATA_PIXELS)
        return;
    if (stream->bytes && suits_16_bits(self))
        lcd_report(host, "config.colmod",
                   "%" PRIu64 " bytes that suit 16 bits a pixel came with no 0x3A before them, "
                   "so the chip took three for each pixel",
                   stream->bytes);
    /* Less than a word is the padding after an odd pixel. */
    else if (is_by_command && stream->bits >= self->word_bits)
        lcd_report(host, "ram.partial_pixel",
                   "a command came after %d bits of a pixel, which is lost", stream->bits);
    *stream = (dcs_stream){.column = stream->column,
                           .row = stream->row,
                           .has_filled_window = stream->has_filled_window};
}
