#include "design/design.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "design/top.h"
#include "design/traits.h"

/* Projects name files from their root, which is seldom further up than this. */
enum { PARENTS_SEARCHED = 2 };
enum { DEEPEST_MEMORY = 6 };

static void add_folder(strings *folders, const char *folder)
{
    if (!contains(*folders, folder))
        PUSH(*folders, folder);
}

strings search_folders(const job *asked)
{
    strings folders = {0};

    EACH (folder, asked->include_folders)
        add_folder(&folders, *folder);
    EACH (source, asked->sources)
        add_folder(&folders, folder_of(source->text));
    if (asked->bench)
        add_folder(&folders, folder_of(asked->bench));
    add_folder(&folders, ".");
    EACH (source, asked->sources) {
        const char *folder = absolute(folder_of(source->text));

        for (int up = 0; up < PARENTS_SEARCHED; up++)
            add_folder(&folders, folder = folder_of(folder));
    }
    return folders;
}

static const char *string_literal(const char *text)
{
    buffer literal = {0};

    for (const unsigned char *at = (const unsigned char *)text; *at; at++)
        append_format(&literal, *at < ' ' || *at > '~' || strchr("\"\\`", *at) ? "\\%03o" : "%c",
                      *at);
    return format("\"%s\"", text_of(&literal));
}

/* The file that a design means by `name`, or `name` itself if it is no file's. */
static const char *located(const char *name, const char *beside, strings folders)
{
    if (!strchr(name, '.') || name[0] == '/')
        return name;
    if (is_file(path_in(beside, name)))
        return absolute(path_in(beside, name));
    EACH (folder, folders)
        if (is_file(path_in(*folder, name)))
            return absolute(path_in(*folder, name));
    return name;
}

static bool reads_files(const token_list *source)
{
    for (const token *at = source->first; at < source->end; at++)
        if (is_any(at, "$readmemh $readmemb"))
            return true;
    return false;
}

/* A simulator looks only in the current folder, where a synthesis tool looks beside the source. */
static void locate_memory_files(const token_list *source, strings folders)
{
    for (token *at = source->first; at < source->end; at++) {
        if (at->kind != TOKEN_STRING || strlen(at->text) < 3 || is(at + 1, "}") ||
            is(at - 1, "{") || is_any(at - 2, "$fopen $writememh $writememb $dumpfile $display"))
            continue;

        const char *name = copy_part(at->text + 1, strlen(at->text) - 2);
        const char *path = located(name, folder_of(source->files.at[at->file]), folders);

        if (path != name)
            at->replacement = string_literal(path);
    }
}

static const char *number_literal(const wide_value *value)
{
    const char *sign = value->negative ? "-" : "";
    buffer digits = {0};

    if (value->bits < 32)
        return format("%s%u", sign, value->words[0]);
    for (size_t word = (value->bits + 31) / 32; word-- > 0;)
        append_format(&digits, "%08x", value->words[word]);
    return format("%s%zu'h%s", sign, digits.length * 4, text_of(&digits));
}

static bool is_real(const char *text)
{
    char *end;

    return isdigit((unsigned char)text[*text == '-']) && strchr(text, '.') &&
           (strtod(text, &end), *end == '\0') && isdigit((unsigned char)end[-1]);
}

static const char *literal_for(const assignment *flag, const parameter *declared, strings folders)
{
    const char *text = trimmed(flag->value);
    const bool wants_text = declared->value->kind == TOKEN_STRING;
    wide_value value;
    const bool scanned = scan_value(text, &value);

    if (wants_text || (scanned && value.string))
        return string_literal(
            located(scanned && value.string ? value.string : flag->value, ".", folders));
    if (scanned)
        return isdigit((unsigned char)*text) && strchr(text, '\'') ? text : number_literal(&value);
    if (is_real(text))
        return text;
    if (is_one_of(lower_case(text), "true false"))
        return same_ignoring_case(text, "true") ? "1" : "0";
    refuse_at(flag->place,
              "parameter %s: '%s' is not a number\n"
              "  write one such as 12, 0x2A or 8'h2A, or put text in double quotes",
              flag->name, flag->value);
}

static assignment checked_parameter(const assignment *flag, const unit *top, strings folders)
{
    strings names = {0};

    EACH (declared, top->parameters) {
        if (same(declared->name, flag->name) && declared->local)
            refuse_at(flag->place,
                      "%s is a localparam of %s, which cannot be set from outside\n"
                      "  declare it as a parameter",
                      flag->name, top->name);
        if (same(declared->name, flag->name))
            return (assignment){flag->name, literal_for(flag, declared, folders), flag->place};
        if (!declared->local)
            PUSH(names, declared->name);
    }
    refuse_at(flag->place, "%s has no parameter '%s'\n  its parameters: %s%s", top->name,
              flag->name, listed(names), did_you_mean(flag->name, names));
}

/* Rival tops and test benches need not even compile. */
static void drop_unused(const outline *all)
{
    EACH (each, all->units)
        for (token *at = each->first; !each->used && at < each->end; at++)
            if (at->kind != TOKEN_DIRECTIVE)
                at->replacement = "";
}

static usage verilog_usage(const design *dut, const char *input)
{
    return usage_of(dut->outline, input);
}

design *design_from_verilog(const job *asked, const char *preprocessed, guesses *guessed)
{
    const outline *all = outline_of(preprocessed);
    const strings folders = reads_files(&all->source) ? search_folders(asked) : (strings){0};
    unit *top = choose_top(asked, all, guessed);
    design *read = NEW(design);

    *read = (design){
        .top = top->name, .files = all->source.files, .usage_of = verilog_usage, .outline = top};
    EACH (flag, asked->parameters)
        PUSH(read->parameters, checked_parameter(flag, top, folders));
    if (folders.count > 0)
        locate_memory_files(&all->source, folders);
    mark_used(top);
    note_traits(read, all);
    drop_unused(all);
    read->text = source_text(&all->source);
    return read;
}

static void add_memories(strings *paths, const unit *in, const char *prefix, int depth)
{
    for (const token *at = in->body; at < in->end; at++)
        if (is_any(at, "reg logic bit")) {
            const token *name = is(at + 1, "[") ? after_brackets(at + 1) : at + 1;

            if (name->kind == TOKEN_WORD && is(name + 1, "["))
                PUSH(*paths, format("%s%s", prefix, name->text));
        }
    EACH (use, in->instances)
        if (use->of && depth < DEEPEST_MEMORY)
            add_memories(paths, use->of, format("%s%s.", prefix, use->name->text), depth + 1);
}

strings memory_paths(const design *dut)
{
    strings paths = {0};

    if (dut->outline)
        add_memories(&paths, dut->outline, "", 0);
    return paths;
}
