/* VHDL as tokens, whose `text` is in lower case. A character literal is a TOKEN_NUMBER. */
#ifndef SOURCE_VHDL_SCAN_H
#define SOURCE_VHDL_SCAN_H

#include "job/job.h"
#include "source/tokens.h"

/* Refuses a file that cannot be read. */
const char *vhdl_text(const struct located_text *source);
struct token_list vhdl_scan(const char *text, size_t file);

/* As the user wrote it. */
const char *spelling(const struct token *at);
/* All that lies between it and the last token, in lower case. */
const char *comments_before(const struct token *at);
/* Those tokens on one line, with their replacements. */
const char *phrase(const struct token *first, const struct token *end);
/* The first of `texts` outside brackets, or else the bracket that closes round `at`. */
struct token *next_of(const struct token *at, const char *texts);
/* Puts `text` in place of those tokens. */
void replace(struct token *first, const struct token *end, const char *text);
/* Puts `text` after the token, or after what has replaced it. */
void write_after(struct token *at, const char *text);

/* One name of "a, b : out std_logic := '0'". */
struct vhdl_declaration {
    const struct token *name;
    const char *mode; /* "in" if none is written */
    struct token *type, *type_end;
    struct token *end; /* past the value; `type_end` if there is none */
};

typedef LIST(struct vhdl_declaration) declarations;

/* Adds the names declared at `at`, and returns the token that ends the declaration. */
struct token *add_declared(declarations *to, struct token *at);
/* Whether its type is such as `unsigned(7 downto 0)`. */
bool has_plain_bounds(const struct vhdl_declaration *declaration);
/* The first in the list with that name, in lower case; or NULL. */
const struct vhdl_declaration *declared_in(declarations list, const char *name);

/* One item of a map, or of a call's brackets. */
struct association {
    struct token *first;  /* the formal, if it has one */
    struct token *actual; /* `first` itself, if it goes by position */
    struct token *end;
    size_t position;
};

typedef LIST(struct association) associations;

/* None unless a bracket opens at `open`. */
associations associations_at(const struct token *open);
/* Which of `formals` it is for, or NULL. */
const struct vhdl_declaration *formal_of(const struct association *association,
                                         declarations formals);

#endif
