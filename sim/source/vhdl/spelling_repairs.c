#include "source/vhdl/spelling_repairs.h"

#include <ctype.h>
#include <string.h>

#include "base/unicode.h"

#define DIGITS "0123456789_"
#define NAME_PARTS DIGITS "abcdefghijklmnopqrstuvwxyz"
#define RESERVED_SINCE_93                                                                      \
    "assume assume_guarantee context cover default fairness force inherit parameter property " \
    "protected release restrict restrict_guarantee sequence strong vmode vprop vunit"

const char *part_number_from_word(const struct site *site)
{
    struct token *at = site->at;

    if (at->kind != TOKEN_NUMBER || !isdigit((unsigned char)*at->text) || strchr(at->text, '#'))
        return NULL;

    const char *word = at->text + strspn(at->text, DIGITS ".");

    if (*word == 'e' && isdigit((unsigned char)word[1]))
        word += 1 + strspn(word + 1, DIGITS);
    /* The scanner also ends a number at an exponent's sign, and at the quote of 8x"41". */
    if (!*word || same(word, "e") || *at->end == '"')
        return NULL;
    at->replacement = format("%.*s %s", (int)(word - at->text), at->text, word);
    return "a space is put between a number and the word after it";
}

/* In every unit, since a port or a package's constant is named in several. */
static const char *rename_everywhere(const struct site *site, const char *name)
{
    EACH (file, site->library->files)
        for (struct token *at = file->first; at < file->end; at++)
            if (is(at, site->at->text) && !(is(at, "context") && is(at + 2, ".")))
                at->replacement = name;
    return name;
}

const char *rename_reserved_word(const struct site *site)
{
    const struct token *at = site->at;

    if (!is_any(at, RESERVED_SINCE_93) || is(at + 2, ".") || is(at, site->library->top) ||
        !is_complained_of(site, at, ""))
        return NULL;
    return format("VHDL-2008 reserves the word `%s`, so that name is read as %s", at->text,
                  rename_everywhere(site, format("%s_93", spelling(at))));
}

/* Quartus writes such names for a schematic's parts, as in \\74161_0\\. */
static const char *spell_extended_name(const struct site *site)
{
    const char *text = spelling(site->at);
    struct buffer name = {0};

    if (isalpha((unsigned char)text[1]) && text[1 + strspn(site->at->text + 1, NAME_PARTS)] == '\\')
        return NULL;
    append(&name, "x");
    for (const char *at = text + 1; *at && *at != '\\'; at++)
        append_format(&name, isalnum((unsigned char)*at) ? "%c" : "x%02x", (unsigned char)*at);
    return format("the name %s is read as %s", printable(text),
                  rename_everywhere(site, text_of(&name)));
}

const char *spell_name_in_ascii(const struct site *site)
{
    if (is(site->at, site->library->top))
        return NULL;
    if (*site->at->text == '\\')
        return spell_extended_name(site);

    const char *text = site->at->text, *at = text;
    struct buffer name = {0};

    while (*at && isascii(*at))
        at++;
    if (!*at || site->at->kind != TOKEN_WORD || is(site->at - 1, "'"))
        return NULL;

    const char *decoded = decoded_text(text, strlen(text));

    for (at = decoded; *at;) {
        const uint32_t letter = next_code_point(&at);
        const bool is_ascii = isascii((int)letter);

        /* Anything else, such as a typographer's quote, is a real fault. */
        if (!is_ascii && !small_latin1_letter(letter))
            return NULL;
        append_format(&name, is_ascii ? "%c" : "x%02x",
                      is_ascii ? letter : small_latin1_letter(letter));
    }
    return format("the name %s is read as %s", decoded, rename_everywhere(site, text_of(&name)));
}

/* The scanner makes three tokens of a letter of two bytes between apostrophes. */
static const char *narrow_character(struct token *at)
{
    const char *rest = at[1].start;
    const uint32_t letter = next_code_point(&rest);

    if (!is_latin1_extra(letter) || rest != at[2].start)
        return NULL;
    replace(at, at + 3, format("'%c'", (int)letter));
    return "a character in UTF-8 is taken as that of Latin-1";
}

const char *spell_out_characters(const struct site *site)
{
    struct token *at = site->at;
    struct buffer text = {0};
    bool has_any = false;

    if (is(at, "'") && is(at + 2, "'"))
        return narrow_character(at);
    if (at->kind != TOKEN_STRING)
        return NULL;
    for (const char *byte = at->start; byte < at->end; byte++) {
        const int code = (unsigned char)*byte;
        const bool is_control = is_latin1_control((uint32_t)code);

        append_format(&text, is_control ? "\" & character'val(%d) & \"" : "%c", code);
        has_any |= is_control;
    }
    if (!has_any)
        return NULL;
    at->replacement = text_of(&text);
    return "each byte of this string is taken as a character, though some are control codes";
}

const char *drop_end_label(const struct site *site)
{
    struct token *at = site->at;

    if (!is(at - 2, "end") || !is_any(at - 1, "process if case loop") || !is(at + 1, ";") ||
        !is_complained_of(site, at, ""))
        return NULL;
    erase_tokens(at, at + 1);
    return format("this statement has no label, so %s is left out at its end", spelling(at));
}
