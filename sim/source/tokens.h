/* Preprocessed Verilog as tokens. They index the source; a repair notes its edit on them, and
 * staging.c carries that back into the user's own text. */
#ifndef SOURCE_TOKENS_H
#define SOURCE_TOKENS_H

#include "base/text.h"

typedef enum {
    TOKEN_END,
    TOKEN_WORD,
    TOKEN_NUMBER,
    TOKEN_STRING,
    TOKEN_SYMBOL,
    TOKEN_DIRECTIVE /* a whole line; tokenize obeys it, and leaves it out */
} token_kind;

struct token {
    token_kind kind;
    bool is_name; /* a SystemVerilog keyword that this module declares as a name */
    /* An escaped name is without its backslash, unless it would then read as a keyword or a symbol.
     */
    const char *text;
    const char *start, *end; /* in the source */
    const char *replacement; /* written in its place, if set */
    const char *sequel;      /* Verilog that is staged after it, and is no part of it */
    size_t file;
    int line;
};

/* TOKEN_END tokens pad both ends of the list, so that a few may be looked at past either. */
struct token_list {
    struct token *first, *end;
    strings files; /* which a token's `file` indexes */
};

enum { TOKEN_PADDING = 16 };
typedef LIST(struct token) growing_tokens;

/* Adds that padding, as empty tokens at this place in the source. */
void add_padding(growing_tokens *tokens, const char *at);

/* On plain text. */
bool is_word_part(char c);
/* The word after any blanks at *at, which moves past it. */
const char *read_word(const char **at);
/* `at` itself if no comment starts there. */
const char *after_comment(const char *at);
const char *after_string(const char *at);
const char *string_literal(const char *text);

/* Overwrites the text before `end` with spaces, but keeps its line ends. */
void blank_out(char *text, const char *end);

/* A line such as "`line 12 3" says that line 12 of files.at[3] comes next. */
struct token_list tokenize(const char *source, strings files);
/* What a word names, however it is escaped. */
const char *identifier(const struct token *at);

bool is(const struct token *at, const char *text);
/* `texts` as in is_one_of. */
bool is_any(const struct token *at, const char *texts);
bool is_keyword(const struct token *at);
/* The token after the bracket that closes the one at `opening`. */
struct token *after_brackets(const struct token *opening);
struct token *next_at_same_depth(const struct token *at);
const char *file_of(const struct token_list *source, const struct token *at);
/* "lcd.v:12". */
const char *location_of(const struct token_list *source, const struct token *at);

/* What its replacement has after the token's own text. That is "" if it has none, or was erased. */
const char *added_after(const struct token *at);

/* These two take the tokens before `end`, which in a cut-off file may lie past the last one. */
void erase_tokens(struct token *first, const struct token *end);
/* With their replacements, on one line. */
const char *written(const struct token *first, const struct token *end);

/* The source with its replacements. */
const char *source_text(const struct token_list *source);

#endif
