/* VHDL as tokens, whose `text` is in lower case. A character literal is a TOKEN_NUMBER. */
#ifndef DESIGN_VHDL_SCAN_H
#define DESIGN_VHDL_SCAN_H

#include "design/tokens.h"
#include "job/job.h"

token_list vhdl_scan(const given *source, size_t file);

/* As the user wrote it. */
const char *spelling(const token *at);
/* Those tokens on one line, with their replacements. */
const char *phrase(const token *first, const token *end);
/* The first of `texts` outside brackets, or else the bracket that closes round `at`. */
token *next_of(const token *at, const char *texts);
void erase(token *first, const token *end);

/* One name of "a, b : out std_logic := '0'". */
typedef struct {
    const token *name;
    const char *mode; /* "in" if none is written */
    token *type, *type_end;
    token *end; /* past the value; `type_end` if there is none */
} declared;

typedef LIST(declared) declarations;

/* Adds the names declared at `at`, and returns the token that ends the declaration. */
token *add_declared(declarations *to, token *at);

#endif
