#include "base/text.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_COMPARED = 64, MAX_LISTED = 24 };

static char *reserve(struct buffer *buffer, size_t more)
{
    if (!buffer->bytes || buffer->length + more + 1 > buffer->capacity) {
        buffer->capacity = buffer->capacity + buffer->length + more + 1;
        buffer->bytes = pool_resize(buffer->bytes, buffer->capacity);
    }
    return buffer->bytes + buffer->length;
}

void append_part(struct buffer *buffer, const char *text, size_t length)
{
    char *end = reserve(buffer, length);

    memcpy(end, text, length);
    end[length] = '\0';
    buffer->length += length;
}

void append(struct buffer *buffer, const char *text)
{
    append_part(buffer, text, strlen(text));
}

PRINTF_LIKE(2, 0)
static void append_vformat(struct buffer *buffer, const char *pattern, va_list arguments)
{
    va_list arguments_copy;

    va_copy(arguments_copy, arguments);
    const int measured = vsnprintf(NULL, 0, pattern, arguments);
    const size_t length = measured > 0 ? (size_t)measured : 0;

    vsnprintf(reserve(buffer, length), length + 1, pattern, arguments_copy);
    va_end(arguments_copy);
    buffer->length += length;
}

void append_format(struct buffer *buffer, const char *pattern, ...)
{
    va_list arguments;

    va_start(arguments, pattern);
    append_vformat(buffer, pattern, arguments);
    va_end(arguments);
}

const char *text_of(const struct buffer *buffer)
{
    return buffer->bytes ? buffer->bytes : "";
}

char *format(const char *pattern, ...)
{
    struct buffer text = {0};
    va_list arguments;

    va_start(arguments, pattern);
    append_vformat(&text, pattern, arguments);
    va_end(arguments);
    return text.bytes;
}

char *copy_part(const char *text, size_t length)
{
    return memcpy(pool_alloc(length + 1), text, length);
}

char *copy_of(const char *text)
{
    return copy_part(text, strlen(text));
}

char *trimmed(const char *text)
{
    while (isspace((unsigned char)*text))
        text++;

    size_t length = strlen(text);

    while (length > 0 && isspace((unsigned char)text[length - 1]))
        length--;
    return copy_part(text, length);
}

char *lower_case(const char *text)
{
    char *lower = copy_of(text);

    for (char *at = lower; *at; at++)
        *at = (char)tolower((unsigned char)*at);
    return lower;
}

void drop_start(struct buffer *buffer, size_t length)
{
    if (length == 0)
        return;
    buffer->length -= length;
    memmove(buffer->bytes, buffer->bytes + length, buffer->length + 1);
}

char *first_line_of(const char *text)
{
    return copy_part(text, strcspn(text, "\n"));
}

const char *backslashed(const char *text, const char *special)
{
    struct buffer escaped = {0};

    for (; *text; text++)
        append_format(&escaped, "%s%c", strchr(special, *text) ? "\\" : "", *text);
    return text_of(&escaped);
}

bool same(const char *a, const char *b)
{
    return strcmp(a, b) == 0;
}

bool same_ignoring_case(const char *a, const char *b)
{
    return strcasecmp(a, b) == 0;
}

bool starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool ends_with(const char *text, const char *suffix)
{
    const size_t length = strlen(text), tail = strlen(suffix);

    return length >= tail && same(text + length - tail, suffix);
}

int compare_strings(const void *a, const void *b)
{
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

bool contains(strings list, const char *text)
{
    EACH (item, list)
        if (same(*item, text))
            return true;
    return false;
}

void add_unique(strings *list, const char *text)
{
    if (!contains(*list, text))
        PUSH(*list, text);
}

bool is_one_of(const char *word, const char *words)
{
    const size_t length = strlen(word);

    for (const char *at = words; length > 0 && (at = strstr(at, word)); at++)
        if ((at == words || at[-1] == ' ') && (at[length] == ' ' || at[length] == '\0'))
            return !strchr(word, ' ');
    return false;
}

strings split(const char *text, char separator)
{
    strings parts = {0};

    while (*text) {
        const char *end = strchrnul(text, separator);

        PUSH(parts, copy_part(text, (size_t)(end - text)));
        text = *end ? end + 1 : end;
    }
    return parts;
}

char *next_filled_line(struct line_reader *reader)
{
    while (*reader->rest) {
        const char *start = reader->rest, *end = strchrnul(start, '\n');

        reader->rest = *end ? end + 1 : end;
        reader->number++;
        while (start < end && isspace((unsigned char)*start))
            start++;
        while (start < end && isspace((unsigned char)end[-1]))
            end--;
        if (start < end)
            return copy_part(start, (size_t)(end - start));
    }
    return NULL;
}

char *joined(strings list, const char *separator)
{
    struct buffer text = {0};

    append(&text, "");
    EACH (item, list)
        append_format(&text, "%s%s", item == list.at ? "" : separator, *item);
    return text.bytes;
}

char *listed(strings list)
{
    if (list.count == 0)
        return copy_of("none");
    if (list.count <= MAX_LISTED)
        return joined(list, ", ");
    return format("%s and %zu more", joined((strings){list.at, MAX_LISTED}, ", "),
                  list.count - MAX_LISTED);
}

const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

static size_t smaller(size_t a, size_t b)
{
    return a < b ? a : b;
}

static bool same_letter(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* How many edits turn `a` into `b`, ignoring case. Swapping two neighbours counts as one edit. */
static size_t edit_distance(const char *a, const char *b)
{
    const size_t rows = strnlen(a, LONGEST_COMPARED), columns = strnlen(b, LONGEST_COMPARED);
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1];

    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = i + j;
                continue;
            }
            cost[i][j] = smaller(smaller(cost[i - 1][j], cost[i][j - 1]) + 1,
                                 cost[i - 1][j - 1] + !same_letter(a[i - 1], b[j - 1]));
            if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) &&
                same_letter(a[i - 2], b[j - 1]))
                cost[i][j] = smaller(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[rows][columns];
}

const char *nearest(const char *word, strings candidates)
{
    const char *best = NULL, *container = NULL;
    size_t best_distance = strnlen(word, LONGEST_COMPARED) / 3 + 2;

    EACH (candidate, candidates) {
        const size_t edits = edit_distance(word, *candidate);

        if (edits < best_distance && edits < strlen(word)) {
            best = *candidate;
            best_distance = edits;
        }
        if (!container && strlen(word) > 2 && strcasestr(*candidate, word))
            container = *candidate;
    }
    return container && best_distance > 1 ? container : best ? best : container;
}

const char *did_you_mean(const char *word, strings candidates)
{
    const char *near = nearest(word, candidates);

    return near ? format("\n  did you mean '%s'?", near) : "";
}
