/* The words, brackets and numbers of an SDF file. Whatever is not as expected is refused at its
 * line. */
#ifndef ROUTE_SDF_SCANNER_H
#define ROUTE_SDF_SCANNER_H

#include "base/text.h"

struct sdf_scanner {
    const char *path;
    const char *start, *rest; /* of the text */
    int scale;                /* the file's unit of time is 10^scale ps */
};

/* A value in brackets. It may be left empty, which keeps the delay as it was. */
struct sdf_value {
    bool is_given;
    int64_t ps;
};

/* At the line of what was read last. */
_Noreturn void sdf_refuse(const struct sdf_scanner *scanner, const char *message, const char *cure);
/* Says that `wanted` should come next, and what is there instead. */
_Noreturn void sdf_refuse_next(struct sdf_scanner *scanner, const char *wanted);

/* The next character that is not space or comment; 0 at the end. */
char sdf_peek(struct sdf_scanner *scanner);
/* Whether a bracket comes next, and then one of `keywords`, in any letter case. They are separated
 * by single spaces. */
bool sdf_is_at(struct sdf_scanner *scanner, const char *keywords);
/* The same, but it moves past them if so. */
bool sdf_open(struct sdf_scanner *scanner, const char *keywords);
void sdf_close(struct sdf_scanner *scanner);
/* Moves past the bracket that closes the open one, whatever comes before it. */
void sdf_skip_rest(struct sdf_scanner *scanner);
/* Moves past one word, string or pair of brackets. */
void sdf_skip_item(struct sdf_scanner *scanner, const char *wanted);

/* A word with its backslashes, or a string without its quotes. */
const char *sdf_word(struct sdf_scanner *scanner, const char *wanted);
/* "(1.5)", "(1:2:3)", "(::3)" or "()", with or without pulse limits. */
struct sdf_value sdf_value(struct sdf_scanner *scanner);

#endif
