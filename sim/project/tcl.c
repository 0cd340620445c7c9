#include "project/tcl.h"

#include <ctype.h>
#include <string.h>

#include "base/refuse.h"
#include "base/unicode.h"
#include "project/project.h"

enum { MAX_NESTING = 32 };

struct scanner {
    const char *path, *at;
    int line, depth; /* `depth` counts the open brackets */
    struct table variables;
    size_t substituted_bytes, words;
};

static const char *here(const struct scanner *scanner)
{
    return format("%s:%d", scanner->path, scanner->line);
}

static _Noreturn void refuse_unclosed(const struct scanner *scanner, int line, char opening)
{
    refuse_at(format("%s:%d", scanner->path, line),
              "this %c is never closed\n  mend the line, or save the project again from its tool",
              opening);
}

static char take(struct scanner *scanner)
{
    scanner->line += *scanner->at == '\n';
    return *scanner->at++;
}

static size_t space_length(const char *at)
{
    if (starts_with(at, "\\\n") || starts_with(at, NO_BREAK_SPACE))
        return 2;
    return *at && strchr(" \t\f\x1A", *at) ? 1 : 0;
}

/* Gowin's files have // comments, and people put a # after a command with no semicolon. */
static void skip_spaces_and_comment(struct scanner *scanner, bool starts_command)
{
    for (size_t length; (length = space_length(scanner->at));)
        while (length-- > 0)
            take(scanner);
    if (*scanner->at == '#' || (starts_command && starts_with(scanner->at, "//")))
        scanner->at = strchrnul(scanner->at, '\n');
}

static bool ends_command(const struct scanner *scanner)
{
    return strchr(scanner->depth ? "]" : "\n;", *scanner->at) != NULL;
}

static const char *braced_word(struct scanner *scanner)
{
    const char *start = ++scanner->at;
    const int line = scanner->line;

    for (int depth = 1; depth > 0;) {
        if (!*scanner->at)
            refuse_unclosed(scanner, line, '{');

        const char taken = take(scanner);

        depth += (taken == '{') - (taken == '}');
    }
    return copy_part(start, (size_t)(scanner->at - 1 - start));
}

static const char *variable_value(struct scanner *scanner)
{
    const bool is_braced = *++scanner->at == '{';
    const char *start = scanner->at + is_braced, *end = start;

    while (isalnum((unsigned char)*end) || *end == '_' || starts_with(end, "::"))
        end += *end == ':' ? 2 : 1;
    if (*end == '(') {
        end += strcspn(end, ")\n");
        end += *end == ')';
    }
    scanner->at = end + (is_braced && *end == '}');
    return end == start ? "$"
                        : table_get(&scanner->variables, copy_part(start, (size_t)(end - start)));
}

static strings command_words(struct scanner *scanner);

static const char *command_value(const struct scanner *scanner, strings words)
{
    EACH (word, words)
        if (!*word)
            return NULL;
    if (words.count < 2)
        return NULL;
    if (is_one_of(words.at[0], "list get_ports get_port get_nets"))
        return joined(tcl_operands(&(struct tcl_command){.words = words}, ""), " ");
    if (same(words.at[0], "info") && same(words.at[1], "script"))
        return name_of(scanner->path);
    if (!same(words.at[0], "file") || words.count < 3)
        return NULL;
    if (same(words.at[1], "dirname"))
        return folder_of(words.at[2]);
    if (!is_one_of(words.at[1], "join normalize"))
        return NULL;

    /* A part that is a full path starts the whole again. */
    size_t first = words.count - 1;

    while (first > 2 && *words.at[first] != '/')
        first--;
    return joined((strings){words.at + first, words.count - first}, "/");
}

static const char *bracket_value(struct scanner *scanner)
{
    const size_t index_length = strspn(scanner->at + 1, "0123456789*?.:");
    const int line = scanner->line;

    /* The vendors' tools take KEY[0] for a name, though plain Tcl would not. */
    if (scanner->at[index_length + 1] == ']') {
        scanner->at += index_length + 2;
        return copy_part(scanner->at - index_length - 2, index_length + 2);
    }
    if (++scanner->depth > MAX_NESTING)
        refuse_at(here(scanner), "brackets nest deeper than the limit of %d\n  mend this line",
                  MAX_NESTING);
    scanner->at++;

    const strings words = command_words(scanner);

    if (!*scanner->at)
        refuse_unclosed(scanner, line, '[');
    scanner->at++;
    scanner->depth--;
    return command_value(scanner, words);
}

/* Returns whether the value is known. */
static bool append_substitution(struct scanner *scanner, struct buffer *word)
{
    const char *value = *scanner->at == '$' ? variable_value(scanner) : bracket_value(scanner);

    if (!value)
        return false;
    scanner->substituted_bytes += strlen(value);
    if (scanner->substituted_bytes > PROJECT_MAX_BYTES)
        refuse_at(here(scanner), "variables grow past the limit of %zu MiB\n  write the names out",
                  PROJECT_MAX_BYTES / MIB);
    append(word, value);
    return true;
}

static bool ends_bare_word(const struct scanner *scanner)
{
    return ends_command(scanner) || *scanner->at == '\n' || space_length(scanner->at) > 0;
}

static const char *next_word(struct scanner *scanner)
{
    const bool is_quoted = *scanner->at == '"';
    const int line = scanner->line;
    struct buffer word = {0};
    bool is_known = true;

    if (*scanner->at == '{')
        return braced_word(scanner);
    scanner->at += is_quoted;
    while (is_quoted ? *scanner->at != '"' : !ends_bare_word(scanner)) {
        if (!*scanner->at)
            refuse_unclosed(scanner, line, '"');
        if (strchr("$[", *scanner->at)) {
            is_known &= append_substitution(scanner, &word);
            continue;
        }
        /* Any other backslash is kept: it parts the folders of a Windows path. */
        if (*scanner->at == '\\' && scanner->at[1] && strchr("\\\"$[]{}; ", scanner->at[1]))
            scanner->at++;
        append_part(&word, scanner->at, 1);
        take(scanner);
    }
    scanner->at += is_quoted;
    /* If a quote is missing, the later ones pair up wrongly. The sign of that is a string of
     * several lines with text straight after its closing quote. */
    if (is_quoted && scanner->line > line && !ends_bare_word(scanner))
        refuse_unclosed(scanner, line, '"');
    return is_known ? text_of(&word) : NULL;
}

static strings command_words(struct scanner *scanner)
{
    strings words = {0};

    for (;;) {
        skip_spaces_and_comment(scanner, words.count == 0);
        if (ends_command(scanner))
            return words;
        if (*scanner->at == '\n') {
            take(scanner);
            continue;
        }
        if (++scanner->words > PROJECT_MAX_WORDS)
            refuse_at(here(scanner),
                      "the file has more than the limit of %d words\n"
                      "  is it the right file?",
                      PROJECT_MAX_WORDS);

        const char *word = next_word(scanner);

        PUSH(words, word);
    }
}

tcl_commands tcl_read(const char *location, const char *path)
{
    return tcl_parse(path, read_text_file(location, path, PROJECT_MAX_BYTES));
}

tcl_commands tcl_parse(const char *path, const char *text)
{
    struct scanner scanner = {.path = path, .at = text, .line = 1};
    tcl_commands commands = {0};

    table_put(&scanner.variables, "::quartus(qip_path)", ".");
    while (*scanner.at) {
        const int line = scanner.line;
        const strings words = command_words(&scanner);

        if (*scanner.at)
            take(&scanner);
        if (words.count == 0)
            continue;
        words.at[0] = words.at[0] ? words.at[0] : "";
        if (same(words.at[0], "set") && words.count == 3 && words.at[1])
            table_put(&scanner.variables, words.at[1], words.at[2]);
        PUSH(commands, (struct tcl_command){words, format("%s:%d", path, line)});
    }
    return commands;
}

/* The number of words if it is not there. */
static size_t index_of(const struct tcl_command *command, const char *word)
{
    size_t i = 1;

    while (i < command->words.count &&
           !(command->words.at[i] && same_ignoring_case(command->words.at[i], word)))
        i++;
    return i;
}

const char *tcl_option(const struct tcl_command *command, const char *flag)
{
    const size_t value = index_of(command, flag) + 1;

    return value < command->words.count ? command->words.at[value] : NULL;
}

bool tcl_has(const struct tcl_command *command, const char *word)
{
    return index_of(command, word) < command->words.count;
}

strings tcl_operands(const struct tcl_command *command, const char *valued_flags)
{
    strings operands = {0};

    for (size_t i = 1; i < command->words.count; i++) {
        const char *word = command->words.at[i];

        if (word && *word == '-' && isalpha((unsigned char)word[1]))
            i += is_one_of(lower_case(word), valued_flags);
        else
            PUSH(operands, word);
    }
    return operands;
}
