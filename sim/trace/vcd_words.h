/* Splits a VCD into words and keeps its table of identifier codes, for vcd_header.c,
 * vcd_changes.c and vcd_scan.c. */
#ifndef TRACE_VCD_WORDS_H
#define TRACE_VCD_WORDS_H

#include <string.h>

#include "trace/trace.h"

/* A word points into the source's window, so it is valid only until the next word is read. */
struct vcd_word {
    const char *at;
    size_t length; /* 0 at the end of the file */
};

struct vcd_code {
    const char *text;
    uint32_t length;
    lcd_pin_set pins; /* that are wired to any of its bits */
    bool marks_break; /* an ILA's _WINDOW or _GAP: the recording breaks wherever it changes */
    char last_mark;   /* its last value, or 0 */
    uint8_t use;      /* for vcd_scan.c */
};

enum { SHORT_CODES = 1 << 16, FS_IN_PS = 1000 };

struct vcd_reader {
    struct source *source;
    uint64_t line;
    int64_t tick_fs;
    /* If not 0, the ticks count an on-chip analyser's samples, and `tick_fs` does not apply. */
    int64_t sample_hz, ticks_per_sample;
    bool starts_in_block; /* the header ended at $dumpvars */

    char *names; /* room for text that lasts */
    size_t names_room, names_size;

    /* A code's identity is its index plus one; 0 is a code that was never declared. */
    LIST(struct vcd_code) codes;
    uint32_t short_codes[SHORT_CODES]; /* of one or two characters, by short_code_key */
    uint32_t *long_codes;              /* a hash table */
    size_t long_slots;
};

static inline bool is_blank(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool word_is(struct vcd_word word, const char *text)
{
    return word.length == strlen(text) && memcmp(word.at, text, word.length) == 0;
}

static inline size_t short_code_key(char first, char second)
{
    return (size_t)(uint8_t)second << 8 | (uint8_t)first;
}

struct vcd_word vcd_next_word(struct vcd_reader *reader);
/* Whether the file ends right after the word just read, with no blank. The word may then be only
 * the start of a longer one. */
bool vcd_word_may_be_cut(const struct vcd_reader *reader);
/* False if the file ends before "$end". */
bool vcd_skip_section(struct vcd_reader *reader);

/* "file:line". */
const char *vcd_location(const struct vcd_reader *reader);
/* Short and printable, for a message. */
const char *vcd_printable(struct vcd_word word);
/* Returns a lasting copy. Copies are packed into large blocks, since a dump may have millions of
 * names. */
const char *vcd_copy_name(struct vcd_reader *reader, const char *text, size_t length);

uint32_t vcd_declare_code(struct vcd_reader *reader, struct vcd_word code);
uint32_t vcd_find_code(const struct vcd_reader *reader, struct vcd_word code);

void vcd_read_header(struct trace *file);
void vcd_read_changes(struct trace *file, struct pin_feed *feed);

#endif
