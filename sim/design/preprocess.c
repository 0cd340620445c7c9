#include "design/preprocess.h"

#include <string.h>

#include "base/files.h"
#include "design/macros.h"
#include "design/tokens.h"

#define DEFAULT_TIMESCALE "`timescale 1ns / 1ps"

enum { DEEPEST_NESTING = 64, MOST_EXPANSIONS = 1000000 };

typedef enum { BRANCH_TAKEN, BRANCH_AWAITED, BRANCH_PAST } branch;

typedef struct {
    strings folders;
    macros defined;
    macros elsewhere; /* for a use that comes before its definition's file */
    LIST(branch) branches;
    buffer out;
    source_file *source;
    strings included;
    size_t expansions;
    bool runaway, lacks_macro;
} reader;

typedef struct {
    const char *at, *file;
    int line, depth;
} cursor;

static void scan(reader *state, cursor in);

static bool is_active(const reader *state)
{
    return state->branches.count == 0 ||
           state->branches.at[state->branches.count - 1] == BRANCH_TAKEN;
}

static void note_fault(reader *state, const cursor *in, const char *message)
{
    PUSH(state->source->faults,
         (source_fault){state->out.length, format("%s:%d: %s", in->file, in->line, message)});
}

static void mark_line(reader *state, const cursor *in)
{
    append_format(&state->out, "\n`line %d \"%s\" 0\n", in->line, in->file);
}

static void scan_file(reader *state, const char *path, int depth)
{
    const cursor in = {read_source(path), path, 1, depth};

    mark_line(state, &in);
    if (in.at)
        scan(state, in);
    else
        note_fault(state, &in, "this cannot be read as text\n  give the Verilog source itself");
}

static void choose_branch(reader *state, cursor *in, const char *word)
{
    const bool holds =
        is_one_of(word, "else endif") ||
        (macro_called(state->defined, read_word(&in->at)) != NULL) != same(word, "ifndef");

    if (starts_with(word, "if")) {
        const branch inner = !is_active(state) ? BRANCH_PAST
                             : holds           ? BRANCH_TAKEN
                                               : BRANCH_AWAITED;

        PUSH(state->branches, inner);
    } else if (state->branches.count == 0) {
        note_fault(state, in, format("`%s has no `ifdef\n  remove it, or add one", word));
    } else if (same(word, "endif")) {
        state->branches.count--;
    } else {
        branch *last = &state->branches.at[state->branches.count - 1];

        *last = *last != BRANCH_AWAITED ? BRANCH_PAST : holds ? BRANCH_TAKEN : BRANCH_AWAITED;
    }
}

static bool may_nest(reader *state, const cursor *in, const char *name)
{
    if (!state->runaway && (in->depth > DEEPEST_NESTING || ++state->expansions > MOST_EXPANSIONS)) {
        note_fault(state, in, format("%s expands without end\n  do not use it in itself", name));
        state->runaway = true;
    }
    return !state->runaway;
}

/* NULL, with a fault noted, if there is no such text. */
static const char *expansion(reader *state, cursor *in, const char *name)
{
    const macro *used = macro_called(state->defined, name);

    state->lacks_macro |= !used;
    used = used ? used : macro_called(state->elsewhere, name);

    const char *text = used ? read_expansion(used, &in->at) : NULL;

    if (!text)
        note_fault(state, in,
                   used ? format("`%s lacks its arguments\n  give them in brackets", name)
                        : format("`%s is not defined\n"
                                 "  add the file that defines it, or give -D %s=VALUE",
                                 name, name));
    return text;
}

static void include(reader *state, cursor *in)
{
    const char *quoted = in->at += strspn(in->at, " \t");

    if (*quoted == '`') {
        in->at++;
        quoted = expansion(state, in, read_word(&in->at));
    } else if (*quoted == '"') {
        in->at = after_string(quoted);
    }
    if (!quoted || *quoted != '"') {
        note_fault(state, in, "`include lacks a file name\n  give one in double quotes");
        return;
    }

    const char *name = copy_part(quoted + 1, strcspn(quoted + 1, "\"\n"));
    const char *path = find_named_file(name, folder_of(in->file), state->folders);

    if (!path) {
        note_fault(state, in,
                   format("the included file '%s' is not there\n  name its folder with -I", name));
    } else if (may_nest(state, in, name)) {
        PUSH(state->included, absolute(path));
        scan_file(state, path, in->depth + 1);
        mark_line(state, in);
    }
}

/* On a line of its own, with its macros expanded. */
static void pass_timescale(reader *state, cursor *in)
{
    cursor value = *in;

    in->at = strchrnul(in->at, '\n');
    if (memmem(value.at, (size_t)(in->at - value.at), "/*", 2))
        in->at = strstr(value.at, "/*");
    value.at = copy_part(value.at, (size_t)(in->at - value.at));
    append(&state->out, "\n`timescale");
    scan(state, value);
    mark_line(state, in);
}

static void obey(reader *state, cursor *in, const char *word)
{
    if (same(word, "define")) {
        PUSH(state->defined, read_definition(&in->at));
    } else if (same(word, "undef")) {
        PUSH(state->defined, (macro){.name = read_word(&in->at)});
    } else if (same(word, "include")) {
        include(state, in);
    } else if (same(word, "timescale")) {
        pass_timescale(state, in);
    } else if (same(word, "__LINE__")) {
        append_format(&state->out, "%d", in->line);
    } else if (same(word, "__FILE__")) {
        append(&state->out, string_literal(in->file));
    } else if (is_one_of(word, "default_nettype unconnected_drive")) {
        read_word(&in->at);
    } else if (is_one_of(word, "line pragma begin_keywords default_decay_time")) {
        in->at = strchrnul(in->at, '\n');
    } else if (!is_one_of(word, "resetall celldefine endcelldefine nounconnected_drive "
                                "end_keywords undefineall protect endprotect")) {
        const char *text = expansion(state, in, word);

        if (text && may_nest(state, in, word))
            scan(state, (cursor){text, in->file, in->line, in->depth + 1});
    }
}

static void scan_directive(reader *state, cursor *in)
{
    in->at++;

    const char *word = read_word(&in->at);

    if (is_one_of(word, "ifdef ifndef elsif else endif"))
        choose_branch(state, in, word);
    else if (is_active(state))
        obey(state, in, word);
}

static void scan(reader *state, cursor in)
{
    while (*in.at) {
        const char *const start = in.at;

        if (*start == '`') {
            scan_directive(state, &in);
        } else if ((in.at = after_comment(start)) > start) {
            append(&state->out, " ");
        } else {
            in.at = *start == '"'    ? after_string(start)
                    : *start == '\n' ? start + 1
                                     : start + 1 + strcspn(start + 1, "`\"/\n");
            if (is_active(state) && *start != '\n')
                append_part(&state->out, start, (size_t)(in.at - start));
        }
        for (const char *passed = start; passed < in.at; passed++)
            if (*passed == '\n') {
                append(&state->out, "\n");
                in.line++;
            }
    }
}

static void scan_source(reader *state, source_file *source)
{
    const size_t macros_before = state->defined.count;

    state->source = source;
    state->runaway = false;
    source->from = state->out.length;
    append(&state->out, "\n" DEFAULT_TIMESCALE);
    scan_file(state, source->path, 0);
    if (state->branches.count > 0)
        note_fault(state, &(cursor){.file = source->path, .line = 1},
                   "an `ifdef in this file is never closed\n  add its `endif");
    state->branches.count = 0;
    append(&state->out, "\n");
    source->to = state->out.length;
    if (source->isolated)
        state->defined.count = macros_before;
}

static macros given_macros(const job *asked, const char *simulator_macro)
{
    const strings flags = flag_values(asked, "-D", "+define+");
    macros all = {0};

    PUSH(all, (macro){.name = simulator_macro, .body = "1"});
    EACH (each, asked->defines)
        PUSH(all, (macro){.name = each->name, .body = each->value ? each->value : "1"});
    EACH (flag, flags) {
        const size_t length = strcspn(*flag, "=");

        PUSH(all, (macro){.name = copy_part(*flag, length),
                          .body = (*flag)[length] ? *flag + length + 1 : "1"});
    }
    return all;
}

expanded_sources preprocess(const job *asked, const char *simulator_macro, source_files sources)
{
    for (macros elsewhere = {0};;) {
        reader state = {.folders = search_folders(asked),
                        .defined = given_macros(asked, simulator_macro),
                        .elsewhere = elsewhere};
        source_files read = {0};

        EACH (each, sources) {
            PUSH(read, (source_file){each->path, each->found, .isolated = each->isolated});
            scan_source(&state, &read.at[read.count - 1]);
        }
        if (!state.lacks_macro || elsewhere.count > 0)
            return (expanded_sources){text_of(&state.out), read, state.included};
        elsewhere = state.defined;
    }
}
