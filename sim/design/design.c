#include "design/design.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/refuse.h"
#include "design/library.h"
#include "design/repair.h"
#include "design/top.h"
#include "design/traits.h"

enum { DEEPEST_MEMORY = 6 };

/* The file that a design means by `name`, or `name` itself if it is no file's. */
static const char *located(const char *name, const char *beside, strings folders)
{
    const char *path = strchr(name, '.') ? find_named_file(name, beside, folders) : NULL;

    return path ? absolute(path) : name;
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
        const char *path = located(name, folder_of(file_of(source, at)), folders);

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

/* Whether a file with no used module may hold what one needs, unlike a fragment to include. */
static bool holds_definitions(const outline *all, const source_file *file)
{
    bool is_fragment = contains(all->input.included, absolute(file->path));

    for (const token *at = all->source.first; at < all->source.end; at++) {
        if (!is_within(all, file, at) || at->replacement)
            continue;
        if (is_any(at, "endpackage endinterface endprimitive"))
            return true;
        is_fragment |= is_any(at, "always assign initial wire endmodule <=");
    }
    return !is_fragment;
}

static bool has_used_module(const outline *all, const source_file *file)
{
    EACH (each, all->units)
        if (each->origin == file && each->used)
            return true;
    return false;
}

/* Rival tops and test benches need not even compile. */
static void drop_unused(const outline *all)
{
    strings seen = {0};

    EACH (each, all->units)
        if (!each->used) {
            PUSH(seen, each->origin->path);
            erase_tokens(each->first, each->end);
        }
    EACH (file, all->input.sources) {
        const bool needed = has_used_module(all, file) ||
                            (holds_definitions(all, file) &&
                             (!contains(seen, file->path) || same(suffix_of(file->path), ".sv")));

        for (token *at = all->source.first; !needed && at < all->source.end; at++)
            if (is_within(all, file, at))
                erase_tokens(at, at + 1);
    }
}

/* Marks the top and what it uses. */
static unit *settle_top(const job *asked, outline *all, guesses *guessed)
{
    unit *top = choose_top(asked, all, guessed);

    link_instances(all, top);
    mark_used(top);
    return top;
}

/* A test bench's macros often shorten the design's waits, so an unused one keeps them to itself. */
static bool isolate_unused_benches(const outline *all)
{
    bool any = false;

    EACH (each, all->units)
        if (clocks_itself(each) && !has_used_module(all, each->origin))
            any = each->origin->isolated = true;
    return any;
}

static void remark_on_origin(design *dut, const outline *all, const unit *used)
{
    strings others = {0};

    EACH (each, all->units)
        if (same(each->name, used->name) && !same_source(each, used))
            PUSH(others, place_of(&all->source, each->first));
    if (others.count > 0)
        PUSH(dut->remarks, format("module %s is taken from %s, not from %s", used->name,
                                  place_of(&all->source, used->first), listed(others)));
    else if (used->origin->found)
        PUSH(dut->remarks, format("module %s was found in %s", used->name, used->origin->path));
}

static usage verilog_usage(const design *dut, const char *input)
{
    return usage_of(dut->outline, input);
}

design *design_from_verilog(const job *asked, const char *simulator_macro, guesses *guessed)
{
    source_files sources = {0};

    EACH (each, asked->sources)
        PUSH(sources, (source_file){.path = each->text});

    outline *all = outline_with_library(asked, simulator_macro, sources);
    unit *top = settle_top(asked, all, guessed);

    if (isolate_unused_benches(all)) {
        all = outline_with_library(asked, simulator_macro, all->input.sources);
        top = settle_top(asked, all, &(guesses){0});
    }

    const strings folders = reads_files(&all->source) ? search_folders(asked) : (strings){0};
    design *read = NEW(design);

    *read = (design){
        .top = top->name, .files = all->source.files, .usage_of = verilog_usage, .outline = top};
    EACH (flag, asked->parameters)
        PUSH(read->parameters, checked_parameter(flag, top, folders));
    if (folders.count > 0)
        locate_memory_files(&all->source, folders);
    note_traits(read, all);
    EACH (each, all->units) {
        if (!each->used)
            continue;
        if (defect_of(all, each))
            refuse("%s", defect_of(all, each));
        remark_on_origin(read, all, each);
        repair_syntax(each);
        repair_declarations(each);
        mark_clocked_blocks(all, top, each);
    }
    drop_unused(all);
    read->text = format("%s%s\n", source_text(&all->source), cells_for(read, all));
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
