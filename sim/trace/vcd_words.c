#include "trace/vcd_words.h"

#include <inttypes.h>

#include "base/refuse.h"
#include "base/unicode.h"

#define NAMES_MOST_BYTES (256 * MIB)
enum { NAMES_BLOCK = 64 << 10, SHOWN_LENGTH = 40, FIRST_SLOTS = 1024 };

const char *vcd_place(const vcd_reader *from)
{
    return format("%s:%" PRIu64, from->in->name, from->line);
}

const char *vcd_shown(vcd_word word)
{
    return printable(word.length > SHOWN_LENGTH ? format("%.*s...", SHOWN_LENGTH, word.at)
                                                : copy_part(word.at, word.length));
}

vcd_word vcd_next_word(vcd_reader *from)
{
    source *in = from->in;

    for (;; source_fill(in)) {
        char *start = in->at, *end;

        for (; is_blank(*start); start++)
            from->line += *start == '\n';
        for (end = start; (uint8_t)*end > ' ' || (end < in->end && !is_blank(*end));)
            end++;
        if ((size_t)(end - start) > TRACE_LONGEST_TOKEN)
            refuse_at(vcd_place(from),
                      "a word is longer than the limit of %zu bytes\n"
                      "  leave very wide signals out of the dump",
                      TRACE_LONGEST_TOKEN);
        if (end < in->end || in->ended) {
            in->at = end;
            return (vcd_word){start, (size_t)(end - start)};
        }
        in->at = start;
    }
}

bool vcd_at_ragged_end(const vcd_reader *from)
{
    return from->in->at == from->in->end;
}

bool vcd_skip_section(vcd_reader *from)
{
    for (vcd_word word; (word = vcd_next_word(from)).length > 0;)
        if (word_is(word, "$end"))
            return true;
    return false;
}

const char *vcd_keep(vcd_reader *from, const char *text, size_t length)
{
    if (length >= from->names_room) {
        from->names_room = NAMES_BLOCK + length;
        from->names_size += from->names_room;
        if (from->names_size > NAMES_MOST_BYTES)
            refuse_at(vcd_place(from),
                      "the names take more than the limit of %zu MiB\n  dump fewer scopes",
                      NAMES_MOST_BYTES / MIB);
        from->names = pool_alloc(from->names_room);
    }

    const char *kept = memcpy(from->names, text, length);

    from->names += length + 1;
    from->names_room -= length + 1;
    return kept;
}

/* Where the code is, or else where it would go. The hash is FNV-1a. */
static uint32_t *long_slot(const vcd_reader *from, vcd_word code)
{
    uint64_t hash = UINT64_C(0xCBF29CE484222325);

    for (size_t i = 0; i < code.length; i++)
        hash = (hash ^ (uint8_t)code.at[i]) * UINT64_C(0x100000001B3);
    for (hash ^= hash >> 32;; hash++) {
        uint32_t *slot = &from->long_codes[hash & (from->long_slots - 1)];
        const vcd_code *held = *slot ? &from->codes.at[*slot - 1] : NULL;

        if (!held || (held->length == code.length && memcmp(held->text, code.at, code.length) == 0))
            return slot;
    }
}

static size_t key_of(vcd_word code)
{
    return code.length == 2 ? short_code_key(code.at[0], code.at[1]) : (uint8_t)code.at[0];
}

uint32_t vcd_find_code(const vcd_reader *from, vcd_word code)
{
    if (code.length <= 2)
        return code.length ? from->short_codes[key_of(code)] : 0;
    return from->long_slots ? *long_slot(from, code) : 0;
}

static void grow_table(vcd_reader *from)
{
    pool_free(from->long_codes);
    from->long_slots = from->long_slots ? 2 * from->long_slots : FIRST_SLOTS;
    from->long_codes = pool_alloc(from->long_slots * sizeof *from->long_codes);
    EACH (code, from->codes)
        if (code->length > 2)
            *long_slot(from, (vcd_word){code->text, code->length}) =
                (uint32_t)(code - from->codes.at) + 1;
}

uint32_t vcd_declare_code(vcd_reader *from, vcd_word code)
{
    if (2 * from->codes.count >= from->long_slots)
        grow_table(from);

    uint32_t *slot = code.length <= 2 ? &from->short_codes[key_of(code)] : long_slot(from, code);

    if (!*slot) {
        PUSH(from->codes,
             (vcd_code){vcd_keep(from, code.at, code.length), (uint32_t)code.length, 0});
        *slot = (uint32_t)from->codes.count;
    }
    return *slot;
}
