/* What the two halves of the VCD reader share: its words, and its identifier codes. */
#ifndef TRACE_VCD_WORDS_H
#define TRACE_VCD_WORDS_H

#include <string.h>

#include "trace/trace.h"

/* It lies in the source's window, so the next word replaces it. */
typedef struct {
    const char *at;
    size_t length; /* 0 at the end of the file */
} vcd_word;

typedef struct {
    const char *text;
    uint32_t length;
    uint32_t pins; /* that are wired to any of its bits */
} vcd_code;

enum { SHORT_CODES = 1 << 16 };

typedef struct {
    source *in;
    uint64_t line;
    int64_t tick_fs;

    char *names; /* room for text that lasts */
    size_t names_room, names_size;

    /* A code's identity is its index plus one; 0 is a code that was never declared. */
    LIST(vcd_code) codes;
    uint32_t short_codes[SHORT_CODES]; /* of one or two characters, by short_code_key */
    uint32_t *long_codes;              /* a hash table */
    size_t long_slots;
} vcd_reader;

static inline bool is_blank(char byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static inline bool word_is(vcd_word word, const char *text)
{
    return word.length == strlen(text) && memcmp(word.at, text, word.length) == 0;
}

static inline size_t short_code_key(char first, char second)
{
    return (size_t)(uint8_t)second << 8 | (uint8_t)first;
}

vcd_word vcd_next_word(vcd_reader *from);
/* Whether the file ends with no blank after the last word, which may so be only part of one. */
bool vcd_at_ragged_end(const vcd_reader *from);
/* False if the file ends before "$end". */
bool vcd_skip_section(vcd_reader *from);

/* "file:line". */
const char *vcd_place(const vcd_reader *from);
/* Short and printable, for a message. */
const char *vcd_shown(vcd_word word);
/* A copy that costs no more than its bytes. */
const char *vcd_keep(vcd_reader *from, const char *text, size_t length);

uint32_t vcd_declare_code(vcd_reader *from, vcd_word code);
uint32_t vcd_find_code(const vcd_reader *from, vcd_word code);

void vcd_read_header(trace *file);
void vcd_read_changes(trace *file, pin_feed *to);

#endif
