/* String helpers. Every string that is returned is allocated from the pool, so nobody frees it. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stdbool.h>
#include <stdint.h>

#include "base/pool.h"

char *format(const char *pattern, ...) PRINTF_LIKE(1, 2);
char *copy_of(const char *text);
char *copy_part(const char *text, size_t length);
char *trimmed(const char *text);
char *lower_case(const char *text);
/* The text up to its first newline. */
char *first_line_of(const char *text);
/* With a backslash before each of the `special` characters. */
const char *backslashed(const char *text, const char *special);

bool same(const char *a, const char *b);
bool same_ignoring_case(const char *a, const char *b);
bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);
bool contains(strings list, const char *text);
/* Adds the text to the list, unless the list contains it. */
void add_unique(strings *list, const char *text);
/* For qsort and bsearch on a list of strings. */
int compare_strings(const void *a, const void *b);
/* Whether `word` is in `words`, a list separated by single spaces. */
bool is_one_of(const char *word, const char *words);

/* Keeps empty parts, except after a final separator. */
strings split(const char *text, char separator);

struct line_reader {
    const char *rest;
    int number; /* of the line last read, from 1 */
};

/* The next line that is not blank, trimmed; NULL at the end. Unlike split, it copies only the lines
 * that are asked for, so a huge file costs little before its first fault. */
char *next_filled_line(struct line_reader *reader);

char *joined(strings list, const char *separator);
/* "a, b, c", cut short with "and 12 more". */
char *listed(strings list);
/* "" or "s". */
const char *plural(uint64_t count);

/* The candidate that `word` is most likely a misspelling of, or NULL. */
const char *nearest(const char *word, strings candidates);
/* A line to add to an error message: "\n  did you mean 'x'?", or "" if nothing is near. */
const char *did_you_mean(const char *word, strings candidates);

/* A string that grows. Zeroed, it is empty. */
struct buffer {
    char *bytes;
    size_t length, capacity;
};

void append(struct buffer *buffer, const char *text);
void append_part(struct buffer *buffer, const char *text, size_t length);
/* Removes the first `length` bytes, which it must have. */
void drop_start(struct buffer *buffer, size_t length);
void append_format(struct buffer *buffer, const char *pattern, ...) PRINTF_LIKE(2, 3);
const char *text_of(const struct buffer *buffer);

#endif
