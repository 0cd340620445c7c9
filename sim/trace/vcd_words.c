#include "trace/vcd_words.h"

#include <inttypes.h>

#include "base/refuse.h"
#include "base/unicode.h"

#define NAMES_MAX_BYTES (256 * MIB)
enum { NAMES_BLOCK = 64 << 10, SHOWN_LENGTH = 40, FIRST_SLOTS = 1024 };

const char *vcd_location(const struct vcd_reader *reader)
{
    return format("%s:%" PRIu64, reader->source->name, reader->line);
}

const char *vcd_printable(struct vcd_word word)
{
    return printable(word.length > SHOWN_LENGTH ? format("%.*s...", SHOWN_LENGTH, word.at)
                                                : copy_part(word.at, word.length));
}

struct vcd_word vcd_next_word(struct vcd_reader *reader)
{
    struct source *source = reader->source;

    for (;; source_fill(source)) {
        char *start = source->at, *end;

        for (; is_blank(*start); start++)
            reader->line += *start == '\n';
        for (end = start; (uint8_t)*end > ' ' || (end < source->end && !is_blank(*end));)
            end++;
        if ((size_t)(end - start) > TRACE_LONGEST_TOKEN)
            refuse_at(vcd_location(reader),
                      "a word is longer than the limit of %zu bytes\n"
                      "  leave very wide signals out of the dump",
                      TRACE_LONGEST_TOKEN);
        if (end < source->end || source->ended) {
            source->at = end;
            return (struct vcd_word){start, (size_t)(end - start)};
        }
        source->at = start;
    }
}

bool vcd_word_may_be_cut(const struct vcd_reader *reader)
{
    return reader->source->at == reader->source->end;
}

bool vcd_skip_section(struct vcd_reader *reader)
{
    for (struct vcd_word word; (word = vcd_next_word(reader)).length > 0;)
        if (word_is(word, "$end"))
            return true;
    return false;
}

const char *vcd_copy_name(struct vcd_reader *reader, const char *text, size_t length)
{
    if (length >= reader->names_room) {
        reader->names_room = NAMES_BLOCK + length;
        reader->names_size += reader->names_room;
        if (reader->names_size > NAMES_MAX_BYTES)
            refuse_at(vcd_location(reader),
                      "the names take more than the limit of %zu MiB\n  dump fewer scopes",
                      NAMES_MAX_BYTES / MIB);
        reader->names = pool_alloc(reader->names_room);
    }

    const char *kept = memcpy(reader->names, text, length);

    reader->names += length + 1;
    reader->names_room -= length + 1;
    return kept;
}

/* Where the code is, or else where it would go. The hash is FNV-1a. */
static uint32_t *long_slot(const struct vcd_reader *reader, struct vcd_word code)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);

    for (size_t i = 0; i < code.length; i++)
        hash = (hash ^ (uint8_t)code.at[i]) * UINT64_C(0x100000001B3);
    for (hash ^= hash >> 32;; hash++) {
        uint32_t *slot = &reader->long_codes[hash & (reader->long_slots - 1)];
        const struct vcd_code *occupant = *slot ? &reader->codes.at[*slot - 1] : NULL;

        if (!occupant ||
            (occupant->length == code.length && memcmp(occupant->text, code.at, code.length) == 0))
            return slot;
    }
}

static size_t key_of(struct vcd_word code)
{
    return code.length == 2 ? short_code_key(code.at[0], code.at[1]) : (uint8_t)code.at[0];
}

uint32_t vcd_find_code(const struct vcd_reader *reader, struct vcd_word code)
{
    if (code.length <= 2)
        return code.length ? reader->short_codes[key_of(code)] : 0;
    return reader->long_slots ? *long_slot(reader, code) : 0;
}

static void grow_table(struct vcd_reader *reader)
{
    pool_free(reader->long_codes);
    reader->long_slots = reader->long_slots ? 2 * reader->long_slots : FIRST_SLOTS;
    reader->long_codes = pool_alloc(reader->long_slots * sizeof *reader->long_codes);
    EACH (code, reader->codes)
        if (code->length > 2)
            *long_slot(reader, (struct vcd_word){code->text, code->length}) =
                (uint32_t)(code - reader->codes.at) + 1;
}

uint32_t vcd_declare_code(struct vcd_reader *reader, struct vcd_word code)
{
    if (2 * reader->codes.count >= reader->long_slots)
        grow_table(reader);

    uint32_t *slot =
        code.length <= 2 ? &reader->short_codes[key_of(code)] : long_slot(reader, code);

    if (!*slot) {
        PUSH(reader->codes, (struct vcd_code){.text = vcd_copy_name(reader, code.at, code.length),
                                              .length = (uint32_t)code.length});
        *slot = (uint32_t)reader->codes.count;
    }
    return *slot;
}
