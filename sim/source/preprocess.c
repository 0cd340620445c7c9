#include "source/preprocess.h"

#include <string.h>

#include "base/files.h"
#include "base/hash.h"
#include "source/macros.h"
#include "source/tokens.h"

enum { DEEPEST_NESTING = 64, MAX_EXPANSIONS = 1000000, MAX_FILES = 100000 };

/* Those that tell a simulator something, and change no text. */
#define BARE_DIRECTIVES                                                                      \
    "resetall celldefine endcelldefine nounconnected_drive end_keywords protect endprotect " \
    "accelerate noaccelerate delay_mode_path delay_mode_unit delay_mode_zero "               \
    "delay_mode_distributed suppress_faults nosuppress_faults enable_portfaults "            \
    "disable_portfaults undefineall"

typedef enum { BRANCH_TAKEN, BRANCH_AWAITED, BRANCH_PAST } branch;

struct reader {
    strings folders;
    struct table macros;
    struct table later_macros;   /* for a use that comes before its definition's file */
    LIST(struct macro) replaced; /* what the current source's definitions took the place of */
    LIST(branch) branches;
    struct buffer out;
    struct expanded_sources result;
    struct source_file *source;
    size_t expansions;
    span_kind use_kind; /* of the macro use that is being expanded */
    bool runaway, lacks_macro, is_for_synthesis, is_as_synthesised;
};

struct cursor {
    const char *at;
    size_t file;
    int line, depth;
    bool in_macro; /* `at` is in a macro's text, or in a file that one includes */
};

static void scan(struct reader *state, struct cursor cursor);

static bool is_active(const struct reader *state)
{
    return state->branches.count == 0 ||
           state->branches.at[state->branches.count - 1] == BRANCH_TAKEN;
}

static const struct macro *macro_called(const struct table *macros, const char *name)
{
    const struct macro *macro = table_get(macros, name);

    return macro && macro->body ? macro : NULL;
}

static void set_macro(struct reader *state, struct macro macro)
{
    struct macro *stored = NEW(struct macro);

    *stored = macro;
    table_put(&state->macros, macro.name, stored);
}

/* Notes that the text from `start` up to the cursor became the output from `out_from` on. */
static void add_span(struct reader *state, const struct cursor *cursor, span_kind kind,
                     const char *start, size_t out_from)
{
    if (cursor->in_macro)
        return;

    const size_t count = state->result.spans.count;
    struct span *last = count ? &state->result.spans.at[count - 1] : NULL;

    if (kind == SPAN_TEXT && last && last->kind == SPAN_TEXT && last->file == cursor->file &&
        last->end == start && last->out_to == out_from) {
        last->end = cursor->at;
        last->out_to = state->out.length;
    } else {
        PUSH(state->result.spans, (struct span){kind, cursor->file, cursor->line, start, cursor->at,
                                                out_from, state->out.length, 0});
    }
}

static void note_fault(struct reader *state, const struct cursor *cursor, const char *message)
{
    state->use_kind = SPAN_FAULT;
    PUSH(state->source->faults,
         (struct source_fault){
             state->out.length,
             format("%s:%d: %s", state->result.files.at[cursor->file], cursor->line, message)});
}

static void mark_line(struct reader *state, const struct cursor *cursor)
{
    append_format(&state->out, "\n`line %d %zu\n", cursor->line, cursor->file);
}

static void note_hidden_code(struct reader *state, const char *what, size_t file, int line)
{
    if (!state->source->hidden_code && !state->is_as_synthesised)
        state->source->hidden_code =
            format("%s at %s:%d", what, state->result.files.at[file], line);
}

static void scan_file(struct reader *state, const char *path, int depth, bool in_macro)
{
    struct cursor cursor = {read_source(path, LANGUAGE_VERILOG), state->result.files.count, 1,
                            depth, in_macro};
    line_numbers skipped = {0}, hidden = {0};

    PUSH(state->result.files, path);
    if (cursor.at && (state->is_for_synthesis || state->is_as_synthesised))
        cursor.at = without_simulation_code(cursor.at, state->is_as_synthesised, &skipped);
    else if (cursor.at)
        without_simulation_code(cursor.at, true, &hidden);
    if (hidden.count > 0)
        note_hidden_code(state, "code that is hidden from synthesis", cursor.file, hidden.at[0]);
    PUSH(state->result.skipped, skipped);
    PUSH(state->result.texts, cursor.at ? cursor.at : "");
    mark_line(state, &cursor);
    if (cursor.at)
        scan(state, cursor);
    else
        note_fault(state, &cursor, "this cannot be read as text\n  give the Verilog source itself");
}

static void choose_branch(struct reader *state, struct cursor *cursor, const char *word)
{
    const char *name = is_one_of(word, "else endif") ? NULL : read_word(&cursor->at);
    const bool is_defined = name && macro_called(&state->macros, name);
    const bool holds = !name || is_defined != same(word, "ifndef");

    if (name && same(name, "SYNTHESIS") && !is_defined && (is_active(state) || same(word, "elsif")))
        note_hidden_code(state, "a test of SYNTHESIS", cursor->file, cursor->line);
    if (starts_with(word, "if")) {
        const branch inner = !is_active(state) ? BRANCH_PAST
                             : holds           ? BRANCH_TAKEN
                                               : BRANCH_AWAITED;

        PUSH(state->branches, inner);
    } else if (state->branches.count == 0) {
        note_fault(state, cursor, format("`%s has no `ifdef\n  remove it, or add one", word));
    } else if (same(word, "endif")) {
        state->branches.count--;
    } else {
        branch *last = &state->branches.at[state->branches.count - 1];

        *last = *last != BRANCH_AWAITED ? BRANCH_PAST : holds ? BRANCH_TAKEN : BRANCH_AWAITED;
    }
}

static bool may_nest(struct reader *state, const struct cursor *cursor, const char *name)
{
    if (!state->runaway &&
        (cursor->depth > DEEPEST_NESTING || ++state->expansions > MAX_EXPANSIONS ||
         state->result.files.count > MAX_FILES)) {
        note_fault(state, cursor,
                   format("%s expands without end\n  do not use it in itself", name));
        state->runaway = true;
    }
    return !state->runaway;
}

/* NULL, with a fault noted, if there is no such text. */
static const char *expansion(struct reader *state, struct cursor *cursor, const char *name)
{
    const struct macro *used = macro_called(&state->macros, name);

    state->lacks_macro |= !used;
    if (!used && state->use_kind == SPAN_MACRO)
        state->use_kind = SPAN_EARLY_MACRO;
    used = used ? used : macro_called(&state->later_macros, name);

    const char *text = used ? read_expansion(used, &cursor->at) : NULL;

    if (!text)
        note_fault(state, cursor,
                   used ? format("`%s lacks its arguments\n  give them in brackets", name)
                        : format("`%s is not defined\n"
                                 "  add the file that defines it, or give -D %s=VALUE",
                                 name, name));
    return text;
}

/* The path of the file that an `include names, or NULL with a fault noted. */
static const char *included_path(struct reader *state, struct cursor *cursor)
{
    const char *quoted = cursor->at += strspn(cursor->at, " \t");

    if (*quoted == '`') {
        cursor->at++;
        quoted = expansion(state, cursor, read_word(&cursor->at));
    } else if (*quoted == '"') {
        cursor->at = after_string(quoted);
    }
    if (!quoted || *quoted != '"') {
        note_fault(state, cursor, "`include lacks a file name\n  give one in double quotes");
        return NULL;
    }

    const char *name = copy_part(quoted + 1, strcspn(quoted + 1, "\"\n"));
    const char *path =
        find_named_file(name, folder_of(state->result.files.at[cursor->file]), state->folders);

    if (!path)
        note_fault(state, cursor,
                   format("the included file '%s' is not there\n  name its folder with -I", name));
    return path && may_nest(state, cursor, name) ? path : NULL;
}

static void include(struct reader *state, struct cursor *cursor, const char *start)
{
    const char *path = included_path(state, cursor);

    add_span(state, cursor, path ? SPAN_INCLUDE : SPAN_FAULT, start, state->out.length);
    if (!path)
        return;
    if (!cursor->in_macro)
        state->result.spans.at[state->result.spans.count - 1].included = state->result.files.count;
    else if (state->use_kind == SPAN_MACRO)
        state->use_kind = SPAN_INCLUDING_MACRO;
    table_add(&state->result.included, absolute(path));
    scan_file(state, path, cursor->depth + 1, cursor->in_macro);
    mark_line(state, cursor);
}

static void define(struct reader *state, struct cursor *cursor, const char *start, bool undefines)
{
    const struct macro macro =
        undefines ? (struct macro){.name = read_word(&cursor->at)} : read_definition(&cursor->at);
    const struct macro *before = macro_called(&state->macros, macro.name);

    PUSH(state->replaced, before ? *before : (struct macro){.name = macro.name});
    set_macro(state, macro);
    append_format(&state->source->definitions, "%.*s\n", (int)(cursor->at - start), start);
}

static void use_macro(struct reader *state, struct cursor *cursor, const char *start,
                      const char *name)
{
    const size_t out_from = state->out.length;

    if (!cursor->in_macro)
        state->use_kind = SPAN_MACRO;

    const char *text = expansion(state, cursor, name);

    if (text && may_nest(state, cursor, name))
        scan(state, (struct cursor){text, cursor->file, cursor->line, cursor->depth + 1, true});
    add_span(state, cursor, state->runaway ? SPAN_FAULT : state->use_kind, start, out_from);
}

/* Moves past the arguments of a directive that only a simulator needs. False for any other word. */
static bool skip_directive(struct cursor *cursor, const char *word)
{
    if (is_one_of(word, "default_nettype unconnected_drive"))
        read_word(&cursor->at);
    else if (is_one_of(word, "line pragma begin_keywords default_decay_time uselib"))
        cursor->at = strchrnul(cursor->at, '\n');
    else
        return is_one_of(word, BARE_DIRECTIVES);
    return true;
}

static void obey(struct reader *state, struct cursor *cursor, const char *start, const char *word)
{
    const size_t out_from = state->out.length;

    if (is_one_of(word, "define undef")) {
        define(state, cursor, start, same(word, "undef"));
    } else if (same(word, "include")) {
        include(state, cursor, start);
    } else if (same(word, "timescale")) {
        const char *slash = cursor->at + strcspn(cursor->at, "/\n");

        cursor->at = *slash == '/' && after_comment(slash) == slash
                         ? slash + 1 + strcspn(slash + 1, "/\n")
                         : slash;
    } else if (is_one_of(word, "__LINE__ __FILE__")) {
        append(&state->out, same(word, "__LINE__")
                                ? format("%d", cursor->line)
                                : string_literal(state->result.files.at[cursor->file]));
        add_span(state, cursor, SPAN_MACRO, start, out_from);
    } else if (skip_directive(cursor, word)) {
        add_span(state, cursor, SPAN_DIRECTIVE, start, out_from);
    } else {
        use_macro(state, cursor, start, word);
    }
}

static void scan_directive(struct reader *state, struct cursor *cursor)
{
    const char *const start = cursor->at++;
    const char *word = read_word(&cursor->at);

    if (is_one_of(word, "ifdef ifndef elsif else endif"))
        choose_branch(state, cursor, word);
    else if (is_active(state))
        obey(state, cursor, start, word);
}

/* Tools take such a comment as an order, and refuse one that they do not understand. */
static bool is_tool_comment(const char *comment)
{
    const char *text = comment + 2;

    return is_one_of(lower_case(read_word(&text)), "verilator synopsys synthesis");
}

static void scan_comment(struct reader *state, struct cursor *cursor)
{
    const char *const start = cursor->at;

    cursor->at = after_comment(start);
    append(&state->out, " ");
    if (is_active(state) && is_tool_comment(start))
        add_span(state, cursor, SPAN_TOOL_COMMENT, start, state->out.length - 1);
}

/* Copies a string, an escaped name, a line end, or plain code up to the next of those. */
static void scan_text(struct reader *state, struct cursor *cursor)
{
    const char *const start = cursor->at;
    const size_t out_from = state->out.length;

    cursor->at = *start == '"'    ? after_string(start)
                 : *start == '\n' ? start + 1
                 : *start == '\\' ? start + strcspn(start, " \t\n")
                                  : start + 1 + strcspn(start + 1, "`\"/\n\\");
    cursor->line += *start == '\n';
    if (!is_active(state) && *start != '\n')
        return;
    append_part(&state->out, start, (size_t)(cursor->at - start));
    add_span(state, cursor, SPAN_TEXT, start, out_from);
}

static void scan(struct reader *state, struct cursor cursor)
{
    while (*cursor.at) {
        const char *const start = cursor.at;

        if (*start == '`') {
            scan_directive(state, &cursor);
        } else if (after_comment(start) > start) {
            scan_comment(state, &cursor);
        } else {
            scan_text(state, &cursor);
            continue;
        }
        for (const char *passed = start; passed < cursor.at; passed++)
            if (*passed == '\n') {
                append(&state->out, "\n");
                cursor.line++;
            }
    }
}

static void scan_source(struct reader *state, struct source_file *source)
{
    state->source = source;
    state->runaway = false;
    state->replaced.count = 0;
    source->from = state->out.length;
    source->first_file = state->result.files.count;
    scan_file(state, source->path, 0, false);
    if (state->branches.count > 0)
        note_fault(state, &(struct cursor){.file = source->first_file, .line = 1},
                   "an `ifdef in this file is never closed\n  add its `endif");
    state->branches.count = 0;
    append(&state->out, "\n");
    source->to = state->out.length;
    source->end_file = state->result.files.count;
    for (size_t i = state->replaced.count; source->isolated && i-- > 0;)
        set_macro(state, state->replaced.at[i]);
}

assignments given_macros(const struct job *job, const char *simulator_macros)
{
    const strings names = split(job->is_as_synthesised ? "SYNTHESIS" : simulator_macros, ' ');
    const strings flags = flag_values(job, "-D", "+define+");
    assignments macros = {0};

    EACH (name, names)
        PUSH(macros, (struct assignment){*name, "1", NULL});
    EACH (macro, job->defines)
        PUSH(macros, (struct assignment){macro->name, macro->value ? macro->value : "1", NULL});
    EACH (flag, flags) {
        const size_t length = strcspn(*flag, "=");

        PUSH(macros, (struct assignment){copy_part(*flag, length),
                                         (*flag)[length] ? *flag + length + 1 : "1", NULL});
    }
    return macros;
}

struct expanded_sources preprocess(const struct job *job, assignments macros, source_files sources)
{
    for (struct table later_macros = {0};;) {
        struct reader state = {.folders = search_folders(job),
                               .later_macros = later_macros,
                               .is_for_synthesis = job->project.is_for_synthesis,
                               .is_as_synthesised = job->is_as_synthesised};

        EACH (macro, macros)
            set_macro(&state, (struct macro){.name = macro->name, .body = macro->value});
        EACH (source, sources)
            PUSH(state.result.sources,
                 (struct source_file){source->path, source->found, .isolated = source->isolated});
        EACH (source, state.result.sources)
            scan_source(&state, source);
        state.result.text = text_of(&state.out);
        if (!state.lacks_macro || later_macros.count > 0 || state.macros.count == 0)
            return state.result;
        later_macros = state.macros;
    }
}
