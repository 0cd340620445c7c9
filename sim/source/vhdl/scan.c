#include "source/vhdl/scan.h"

#include <ctype.h>
#include <string.h>

#include "base/files.h"
#include "base/unicode.h"
#include "source/sources.h"

const char *vhdl_text(const struct located_text *source)
{
    const char *text = read_source(source->text, LANGUAGE_VHDL);

    /* The second read is only to refuse, with the reason. */
    return text ? text : read_text_file(source->location, source->text, 256 * MIB);
}

static const char *after_gap(const char *at)
{
    for (;;) {
        const char *close = starts_with(at, "/*") ? strstr(at + 2, "*/") : NULL;

        if (close)
            at = close + 2;
        else if (starts_with(at, "--"))
            at += strcspn(at, "\r\n");
        else if (isspace((unsigned char)*at))
            at++;
        else
            return at;
    }
}

/* VHDL has the letters of Latin-1. */
static bool is_letter_or_digit(char c)
{
    return isalnum((unsigned char)c) || !isascii(c);
}

static struct token scan_token(const char *at, const struct token *previous)
{
    struct token next = {.kind = TOKEN_SYMBOL, .start = at, .end = at + 1};
    const bool follows_name = previous->end == at && previous->kind == TOKEN_WORD;

    if (*at == '"' || *at == '\\') {
        next.kind = *at == '"' ? TOKEN_STRING : TOKEN_WORD;
        next.end += strcspn(next.end, *at == '"' ? "\"\n" : "\\\n");
        next.end += *next.end == *at;
    } else if (*at == '\'' && at[1] && at[2] == '\'' && !(follows_name && at[1] == '(')) {
        next.kind = TOKEN_NUMBER;
        next.end = at + 3;
    } else if (is_letter_or_digit(*at)) {
        next.kind = isdigit((unsigned char)*at) ? TOKEN_NUMBER : TOKEN_WORD;
        while (is_letter_or_digit(*next.end) || *next.end == '_' ||
               (next.kind == TOKEN_NUMBER && (*next.end == '.' || *next.end == '#')))
            next.end++;
    } else if ((strchr(":<>/", *at) && at[1] == '=') || (strchr("=<", *at) && at[1] == '>')) {
        next.end++;
    }
    next.text = lower_case(spelling(&next));
    return next;
}

struct token_list vhdl_scan(const char *text, size_t file)
{
    const char *counted = text;
    growing_tokens all = {0};
    int line = 1;

    add_padding(&all, text);
    /* An empty token holds the place of the opening comments, so that lines keep their numbers. */
    PUSH(all, (struct token){.kind = TOKEN_SYMBOL, .text = ";", .start = text, .end = text});
    for (const char *at = after_gap(text); *at;) {
        struct token next = scan_token(at, &all.at[all.count - 1]);

        for (; counted < at; counted++)
            line += *counted == '\n';
        next.file = file;
        next.line = line;
        PUSH(all, next);
        at = after_gap(next.end);
    }
    add_padding(&all, all.at[all.count - 1].end);
    return (struct token_list){.first = all.at + TOKEN_PADDING,
                               .end = all.at + all.count - TOKEN_PADDING};
}

const char *spelling(const struct token *at)
{
    return copy_part(at->start, (size_t)(at->end - at->start));
}

const char *comments_before(const struct token *at)
{
    return at->start > at[-1].end
               ? lower_case(copy_part(at[-1].end, (size_t)(at->start - at[-1].end)))
               : "";
}

const char *phrase(const struct token *first, const struct token *end)
{
    struct buffer text = {0};

    for (const struct token *at = first; at < end; at++)
        append_format(&text, "%s%s", at > first && at[-1].end != at->start ? " " : "",
                      at->replacement ? at->replacement : spelling(at));
    return text_of(&text);
}

struct token *next_of(const struct token *at, const char *texts)
{
    while (at->kind != TOKEN_END && !is(at, ")") && !is_any(at, texts))
        at = is(at, "(") ? after_brackets(at) : at + 1;
    return (struct token *)at;
}

void replace(struct token *first, const struct token *end, const char *text)
{
    erase_tokens(first, end);
    first->replacement = text;
}

void write_after(struct token *at, const char *text)
{
    at->replacement = format("%s %s", phrase(at, at + 1), text);
}

struct token *add_declared(declarations *to, struct token *at)
{
    struct token *colon = next_of(at, ": ;"), *end = next_of(at, ";");

    if (!is(colon, ":"))
        return end;

    const bool has_mode = is_any(colon + 1, "in out inout buffer linkage");
    struct token *type = colon + 1 + has_mode;

    for (at += is_any(at, "signal constant variable"); at < colon; at += 2)
        PUSH(*to, (struct vhdl_declaration){at, has_mode ? colon[1].text : "in", type,
                                            next_of(type, ":= ;"), end});
    return end;
}

bool has_plain_bounds(const struct vhdl_declaration *declaration)
{
    const struct token *open = declaration->type + 1;

    return is(open, "(") && open[1].kind == TOKEN_NUMBER && open[3].kind == TOKEN_NUMBER &&
           is(open + 4, ")");
}

const struct vhdl_declaration *declared_in(declarations list, const char *name)
{
    EACH (each, list)
        if (is(each->name, name))
            return each;
    return NULL;
}

associations associations_at(const struct token *open)
{
    associations found = {0};

    for (struct token *at = (struct token *)open; is(at, at == open ? "(" : ",");
         at = next_of(at + 1, ",")) {
        struct token *arrow = next_of(at + 1, ", =>");

        PUSH(found, (struct association){at + 1, is(arrow, "=>") ? arrow + 1 : at + 1,
                                         next_of(at + 1, ","), found.count});
    }
    return found;
}

const struct vhdl_declaration *formal_of(const struct association *association,
                                         declarations formals)
{
    if (association->actual != association->first)
        return declared_in(formals, association->first->text);
    return association->position < formals.count ? &formals.at[association->position] : NULL;
}
