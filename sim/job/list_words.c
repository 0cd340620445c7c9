#include "job/list_words.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "base/unicode.h"

typedef struct {
    const char *path, *at;
    const char *counted; /* `line` is the line of this character */
    int line;
} reader;

static const char *place_now(reader *from)
{
    for (; from->counted < from->at; from->counted++)
        from->line += *from->counted == '\n';
    return format("%s:%d", from->path, from->line);
}

/* A backslash that ends a line only joins it to the next. */
static bool is_gap(const char *at)
{
    return isspace((unsigned char)*at) || starts_with(at, NO_BREAK_SPACE) ||
           (*at == '\\' && (at[1] == '\n' || !at[1]));
}

/* False at the end of the list. */
static bool skip_to_word(reader *from)
{
    for (;;) {
        if (is_gap(from->at)) {
            next_code_point(&from->at);
        } else if (*from->at == '#' || starts_with(from->at, "//")) {
            from->at = strchrnul(from->at, '\n');
        } else if (starts_with(from->at, "/*")) {
            const char *end = strstr(from->at + 2, "*/");

            if (!end)
                refuse_at(place_now(from), "this comment never ends\n  close it with */");
            from->at = end + 2;
        } else {
            return *from->at != '\0';
        }
    }
}

/* $NAME, ${NAME} or $(NAME). False if there is none here. */
static bool take_variable(reader *from, buffer *word)
{
    if (*from->at != '$')
        return false;

    const bool bracketed = from->at[1] == '{' || from->at[1] == '(';
    const char *first = from->at + 1 + bracketed, *end = first;

    while (isalnum((unsigned char)*end) || *end == '_')
        end++;
    if (end == first || (bracketed && *end != '}' && *end != ')'))
        return false;

    const char *name = copy_part(first, (size_t)(end - first)), *value = getenv(name);

    if (!value)
        refuse_at(place_now(from),
                  "the variable %s is not set\n  export it, or write its value in the list", name);
    append(word, value);
    from->at = end + bracketed;
    return true;
}

/* The quotes stay after an '=', where they make a macro's value a string. */
static void take_quoted(reader *from, buffer *word)
{
    const char quote = *from->at;
    const bool kept = quote == '"' && ends_with(text_of(word), "=");

    append(word, kept ? "\"" : "");
    for (from->at++; *from->at != quote;) {
        if (!*from->at || *from->at == '\n')
            refuse_at(place_now(from), "a quote is not closed\n  add %c before the end of the line",
                      quote);
        if (!take_variable(from, word))
            append_part(word, from->at++, 1);
    }
    from->at++;
    append(word, kept ? "\"" : "");
}

/* Inside a word, the marks of a comment belong to a path or a pattern until a file is named. */
static bool comment_follows(const char *word, const char *at)
{
    return (starts_with(at, "//") || starts_with(at, "/*") || *at == '#') && is_design_path(word);
}

static const char *take_word(reader *from)
{
    buffer word = {0};

    while (*from->at && !is_gap(from->at) && !comment_follows(text_of(&word), from->at)) {
        if (*from->at == '"' || (*from->at == '\'' && word.length == 0))
            take_quoted(from, &word);
        else if (!take_variable(from, &word))
            append_part(&word, from->at++, 1);
    }
    return text_of(&word);
}

list_words list_words_read(const char *place, const char *path)
{
    const char *text = read_text_file(place, path, MIB);
    reader from = {path, text, text, 1};
    list_words words = {0};

    while (skip_to_word(&from)) {
        const char *where = place_now(&from), *word = take_word(&from);

        if (*word)
            PUSH(words, (given){word, where});
    }
    return words;
}
