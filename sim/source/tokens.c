#include "source/tokens.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#define BLANKS " \t"

static const char KEYWORDS[] =
    "always always_comb always_ff always_latch and assert assign automatic begin bit buf bufif0 "
    "bufif1 byte case casex casez cmos default defparam disable else end endcase endfunction "
    "endgenerate endmodule endtask enum for force forever fork function generate genvar if import "
    "initial inout input int integer join localparam logic longint module nand negedge nmos nor "
    "not notif0 notif1 or output parameter pmos posedge priority property pulldown pullup real "
    "realtime reg release repeat return shortint signed specify string struct supply0 supply1 task "
    "time tran tranif0 tranif1 tri tri0 tri1 typedef unique unsigned var void wait wand while wire "
    "wor xnor xor assume cover endspecify modport sequence unique0 rpmos rnmos rtran";

static const char *const LONG_SYMBOLS[] = {"===", "!==", "==", "!=", "<=", ">=", "&&", "||", "::"};

bool is_word_part(char c)
{
    return isalnum((unsigned char)c) || c == '_' || c == '$';
}

const char *read_word(const char **at)
{
    const char *const start = *at += strspn(*at, BLANKS);

    while (is_word_part(**at))
        ++*at;
    return copy_part(start, (size_t)(*at - start));
}

const char *after_comment(const char *at)
{
    if (*at != '/')
        return at;
    if (starts_with(at, "//"))
        return strchrnul(at, '\n');
    if (!starts_with(at, "/*"))
        return at;

    const char *end = strstr(at + 2, "*/");

    return end ? end + 2 : at + strlen(at);
}

const char *after_string(const char *at)
{
    for (at++; *at && *at != '"' && *at != '\n';)
        at += *at == '\\' && at[1] && at[1] != '\n' ? 2 : 1;
    return at + (*at == '"');
}

const char *string_literal(const char *text)
{
    struct buffer literal = {0};

    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        append_format(&literal, *at < ' ' || *at > '~' || strchr("\"\\`", *at) ? "\\%03o" : "%c",
                      *at);
    return format("\"%s\"", text_of(&literal));
}

void blank_out(char *text, const char *end)
{
    for (; text < end; text++)
        if (*text != '\n')
            *text = ' ';
}

static const char *after_space(const char *at, int *line)
{
    for (;;) {
        const char *end = isspace((unsigned char)*at) ? at + 1 : after_comment(at);

        if (end == at)
            return at;
        for (; at < end; at++)
            *line += *at == '\n';
    }
}

/* Blanks may stand on either side of the base, as in `8 'h FF`. */
static const char *after_number(const char *at)
{
    while (is_word_part(*at) || (*at == '.' && isdigit((unsigned char)at[1])))
        at++;

    const char *quote = at + strspn(at, BLANKS);

    if (*quote != '\'')
        return at;

    const char *base = quote + 1 + (tolower((unsigned char)quote[1]) == 's');
    const bool has_base = *base && strchr("bBoOdDhH", *base);

    if (!has_base && (quote > at || !isalnum((unsigned char)quote[1])))
        return at;
    at = has_base ? base + 1 + strspn(base + 1, BLANKS) : quote + 1;

    /* A decimal number is a ? only as a whole, so in `n==4'd9?a:b` that is the operator. */
    const bool is_decimal = tolower((unsigned char)*base) == 'd' && isdigit((unsigned char)*at);

    while (is_word_part(*at) || (*at == '?' && !is_decimal))
        at++;
    return at;
}

static void remove_blanks(char *text)
{
    for (char *to = text; (*to = *text); text++)
        to += !strchr(BLANKS, *text);
}

static struct token read_token(const char *at)
{
    struct token next = {.kind = TOKEN_SYMBOL, .start = at, .end = at + 1};

    if (*at == '`') {
        next.kind = TOKEN_DIRECTIVE;
        next.end = strchrnul(at, '\n');
    } else if (*at == '"') {
        next.kind = TOKEN_STRING;
        next.end = after_string(at);
    } else if (*at == '\\') {
        next.kind = TOKEN_WORD;
        next.end = at + strcspn(at, " \t\r\n");
    } else if (isdigit((unsigned char)*at) || (*at == '\'' && isalnum((unsigned char)at[1]))) {
        next.kind = TOKEN_NUMBER;
        next.end = after_number(at);
    } else if (is_word_part(*at)) {
        next.kind = TOKEN_WORD;
        while (is_word_part(*next.end))
            next.end++;
    } else {
        for (size_t i = COUNT_OF(LONG_SYMBOLS); i-- > 0;)
            if (*at == *LONG_SYMBOLS[i] && starts_with(at, LONG_SYMBOLS[i]))
                next.end = at + strlen(LONG_SYMBOLS[i]);
    }
    return next;
}

static bool needs_backslash(const char *name)
{
    return !is_word_part(*name) || is_one_of(name, KEYWORDS);
}

void add_padding(growing_tokens *tokens, const char *at)
{
    for (int i = 0; i < TOKEN_PADDING; i++)
        PUSH(*tokens, (struct token){.text = "", .start = at, .end = at});
}

struct token_list tokenize(const char *source, strings files)
{
    char *texts = pool_alloc(2 * strlen(source) + 1);
    growing_tokens all = {0};
    size_t file = 0;
    int line = 1;

    add_padding(&all, source);
    for (const char *at = after_space(source, &line); *at;) {
        struct token next = read_token(at);
        const size_t length = (size_t)(next.end - at);

        next.text = memcpy(texts, at, length);
        if (next.kind == TOKEN_NUMBER)
            remove_blanks(texts);
        texts += length + 1;
        next.text += *at == '\\' && !needs_backslash(next.text + 1);
        if (files.count > 0 && starts_with(next.text, "`line ")) {
            char *rest;

            line = (int)strtol(next.text + strlen("`line"), &rest, 10) - 1;
            file = strtoul(rest, NULL, 10) % files.count;
        }
        next.file = file;
        next.line = line;
        at = after_space(next.end, &line);
        if (next.kind != TOKEN_DIRECTIVE)
            PUSH(all, next);
    }
    add_padding(&all, all.at[all.count - 1].end);
    return (struct token_list){all.at + TOKEN_PADDING, all.at + all.count - TOKEN_PADDING, files};
}

const char *identifier(const struct token *at)
{
    return at->text + (*at->text == '\\');
}

bool is(const struct token *at, const char *text)
{
    return at->text[0] == text[0] && same(at->text, text);
}

bool is_any(const struct token *at, const char *texts)
{
    /* Most tokens are ruled out by their first character, and every pass asks this of them all. */
    for (const char *text = texts; *at->text && (text = strchr(text, *at->text)); text++) {
        size_t length = 1;

        if (text > texts && text[-1] != ' ')
            continue;
        while (at->text[length] && at->text[length] == text[length] && text[length] != ' ')
            length++;
        if (!at->text[length] && (!text[length] || text[length] == ' '))
            return true;
    }
    return false;
}

bool is_keyword(const struct token *at)
{
    return at->kind == TOKEN_WORD && !at->is_name && is_any(at, KEYWORDS);
}

struct token *after_brackets(const struct token *opening)
{
    const struct token *at = opening;

    for (int depth = 0; at->kind != TOKEN_END; at++) {
        if (at->kind == TOKEN_SYMBOL)
            depth += !!strchr("([{", *at->text) - !!strchr(")]}", *at->text);
        if (depth <= 0)
            return (struct token *)at + 1;
    }
    return (struct token *)at;
}

struct token *next_at_same_depth(const struct token *at)
{
    return is_any(at, "( [ {") ? after_brackets(at) : (struct token *)at + 1;
}

const char *file_of(const struct token_list *source, const struct token *at)
{
    return source->files.at[at->file];
}

const char *location_of(const struct token_list *source, const struct token *at)
{
    return format("%s:%d", file_of(source, at), at->line);
}

const char *added_after(const struct token *at)
{
    return at->replacement ? at->replacement + strnlen(at->replacement, strlen(at->text)) : "";
}

void erase_tokens(struct token *first, const struct token *end)
{
    for (struct token *at = first; at < end && at->kind != TOKEN_END; at++)
        at->replacement = "";
}

const char *written(const struct token *first, const struct token *end)
{
    struct buffer text = {0};

    for (const struct token *at = first; at < end && at->kind != TOKEN_END; at++) {
        append(&text, at->replacement ? at->replacement
                                      : copy_part(at->start, (size_t)(at->end - at->start)));
        append(&text, at + 1 < end && at->end == at[1].start ? "" : " ");
    }
    return text_of(&text);
}

const char *source_text(const struct token_list *source)
{
    struct buffer text = {0};

    for (const struct token *at = source->first; at < source->end; at++) {
        if (at > source->first)
            append_part(&text, at[-1].end, (size_t)(at->start - at[-1].end));

        const char *next = at->replacement ? at->replacement : at->start;

        /* In `'1'then` no blank is needed, but one is once the literal has become a word. */
        if ((at->replacement || at[-1].replacement) && text.length > 0 &&
            is_word_part(text.bytes[text.length - 1]) && is_word_part(*next))
            append(&text, " ");
        append_part(&text, next, at->replacement ? strlen(next) : (size_t)(at->end - at->start));
    }
    append(&text, "\n");
    return text_of(&text);
}
