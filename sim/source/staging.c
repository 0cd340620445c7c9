#include "source/staging.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "source/delays.h"
#include "source/forces.h"
#include "source/held_z.h"
#include "source/mixed_writes.h"
#include "source/origins/shadows.h"
#include "source/path_delays.h"
#include "source/races.h"
#include "source/repair.h"
#include "source/unknown_cores.h"
#include "source/verilog_index.h"

/* Each file starts afresh, so that the order of a folder's files does not matter. */
#define DEFAULT_TIMESCALE "`timescale 1ns / 1ps"
#define FILE_DEFAULTS DEFAULT_TIMESCALE "\n`default_nettype wire\n"
/* A tool that only reads the design for another must take the same `ifdef branches as that one. */
#define TOOL_MACROS "VERILATOR verilator verilator3 SYSTEMVERILOG __ICARUS__ YOSYS SYNTHESIS"

static bool log_repair(struct repair_log *log, struct repair repair)
{
    if (repair.kind != REPAIR_REQUIRED && !log->makes_all && !table_get(&log->chosen, repair.key))
        return false;
    if (table_add(&log->logged, repair.key))
        PUSH(log->made, repair);
    return true;
}

bool wants_repair(struct repair_log *log, repair_kind kind, const struct token *at,
                  const char *subject, const char *description)
{
    const char *key = subject ? format("%d %s", kind, subject)
                              : format("%d %td", kind, at - log->outline->source.first);

    return log_repair(log, (struct repair){kind, key, location_of(&log->outline->source, at),
                                           description, false});
}

void require_repair(struct repair_log *log, const struct token *at, const char *description)
{
    wants_repair(log, REPAIR_REQUIRED, at, NULL, description);
}

static bool may_repair(const struct repair_log *log)
{
    return log->makes_all || log->chosen.count > 0;
}

static const char *span_location(const struct repair_log *log, const struct span *span)
{
    return format("%s:%d", log->outline->input.files.at[span->file], span->line);
}

/* Whether our preprocessor's text takes the place of the user's in this span. */
static bool replaces_span(struct repair_log *log, const struct span *span)
{
    const bool is_required = span->kind == SPAN_EARLY_MACRO || span->kind == SPAN_INCLUDING_MACRO;

    /* Findings, coverage and $fatal are all tied to the lines of the files that the user gave. */
    if (span->kind == SPAN_DIRECTIVE && starts_with(span->start, "`line"))
        return log_repair(
            log, (struct repair){REPAIR_REQUIRED, format("line %zu", span->file),
                                 span_location(log, span),
                                 "each `line is left out, so that messages name this file", false});
    if (span->kind == SPAN_TEXT || span->kind == SPAN_FAULT || !(is_required || may_repair(log)))
        return span->kind == SPAN_FAULT;

    const char *after_backtick = span->start + 1, *word = read_word(&after_backtick);
    const char *text = copy_part(span->start, (size_t)(span->end - span->start));
    struct repair repair = {REPAIR_MACRO, format("macro %s", word), span_location(log, span),
                            format("`%s is written out wherever it is used", word), false};

    if (is_required) {
        repair.kind = REPAIR_REQUIRED;
        repair.description = format(span->kind == SPAN_EARLY_MACRO
                                        ? "`%s is used before the file that defines it, so it is "
                                          "written out"
                                        : "`%s includes a file, so it is written out",
                                    word);
    } else if (span->kind != SPAN_MACRO) {
        repair.kind = span->kind == SPAN_DIRECTIVE ? REPAIR_DIRECTIVE : REPAIR_TOOL_COMMENT;
        repair.key = format("span %td", span - log->outline->input.spans.at);
        repair.description = format("'%.*s' is left out", (int)strcspn(text, "\n"), text);
    }
    return log_repair(log, repair);
}

/* The span's expanded text, with the replacements of the tokens in it. `token` is the first that
 * ends inside it or after it. */
static void append_edited(struct buffer *to, const struct outline *outline, const struct span *span,
                          const struct token *token)
{
    const char *at = outline->input.text + span->out_from;
    const char *const end = outline->input.text + span->out_to;

    for (; token < outline->source.end && token->start < end; token++) {
        if (!token->replacement)
            continue;
        if (token->start >= at) {
            append_part(to, at, (size_t)(token->start - at));
            append(to, token->replacement);
        }
        at = token->end < end ? token->end : end;
    }
    append_part(to, at, (size_t)(end - at));
}

static bool has_edit(const struct outline *outline, const struct span *span,
                     const struct token *token)
{
    for (; token < outline->source.end && token->start < outline->input.text + span->out_to;
         token++)
        if (token->replacement)
            return true;
    return false;
}

/* An expansion goes on the first line of the text that it replaces, so later lines keep their
 * numbers. */
static void append_expansion(struct buffer *to, const struct span *span, const char *expansion)
{
    const strings lines = split(expansion, '\n');

    EACH (line, lines)
        if (!starts_with(*line, "`line "))
            append_format(to, "%s%s", line > lines.at ? " " : "", *line);
    for (const char *at = span->start; at < span->end; at++)
        if (*at == '\n')
            append(to, "\n");
}

struct file_copy {
    struct buffer text;
    const char *copied_to; /* in the user's text; NULL if the file is not needed */
};

static void copy_span(struct repair_log *log, struct file_copy *copy, const struct span *span,
                      const struct token *token)
{
    const struct outline *outline = log->outline;
    struct buffer expansion = {0};
    const bool is_replaced = span->kind == SPAN_INCLUDE || replaces_span(log, span);
    /* Verilator would keep the file's earlier timescale. */
    const bool resets =
        !is_replaced && span->kind == SPAN_DIRECTIVE && starts_with(span->start, "`resetall");

    if (!is_replaced && !resets && !has_edit(outline, span, token))
        return;
    append_part(&copy->text, copy->copied_to, (size_t)(span->start - copy->copied_to));
    copy->copied_to = span->end;
    if (span->kind == SPAN_TEXT) {
        append_edited(&copy->text, outline, span, token);
        return;
    }
    if (span->kind == SPAN_INCLUDE)
        append_format(&expansion, "`include \"%s\"", plain_name(span->included));
    else if (resets)
        append(&expansion, "`resetall `ifndef " DELAYS_MACRO " " DEFAULT_TIMESCALE " `endif");
    else if (span->kind != SPAN_FAULT)
        append_edited(&expansion, outline, span, token);
    append_expansion(&copy->text, span, text_of(&expansion));
}

static void add_file(struct staged_design *staged, const char *name, const char *text)
{
    PUSH(staged->names, name);
    PUSH(staged->texts, text);
}

static void log_skipped_code(struct repair_log *log, size_t file)
{
    const struct expanded_sources *input = &log->outline->input;

    EACH (line, input->skipped.at[file]) {
        const char *location = format("%s:%d", input->files.at[file], *line);

        log_repair(log, (struct repair){REPAIR_REQUIRED, location, location,
                                        "the code under translate_off is left out, as a "
                                        "synthesiser does",
                                        false});
    }
}

/* Carries the tokens' replacements back into the user's text, in one walk over both. */
static void add_copies(struct staged_design *staged, struct repair_log *log)
{
    const struct outline *outline = log->outline;
    const struct expanded_sources *input = &outline->input;
    struct file_copy *copies = pool_alloc(input->files.count * sizeof *copies);
    const struct token *token = outline->source.first;

    EACH (source, input->sources)
        for (size_t file = source->first_file; source->needed && file < source->end_file; file++)
            copies[file].copied_to = input->texts.at[file];
    EACH (span, input->spans) {
        while (token < outline->source.end && token->end <= input->text + span->out_from)
            token++;
        if (copies[span->file].copied_to)
            copy_span(log, &copies[span->file], span, token);
    }
    for (size_t file = 0; file < input->files.count; file++)
        if (copies[file].copied_to) {
            log_skipped_code(log, file);
            append(&copies[file].text, copies[file].copied_to);
            append(&copies[file].text, "\n");
            add_file(staged, plain_name(file), text_of(&copies[file].text));
        }
}

static bool is_rival_copy(const struct outline *outline, const struct unit *unit)
{
    const struct unit *first = table_get(&outline->units_by_name, unit->name);

    return first->next_copy != NULL;
}

/* Sets the replacements for one module of a needed file. Returns whether its file is to be read
 * with the keywords of Verilog-2005. */
static bool edit_module(struct repair_log *log, const struct verilog_index *index,
                        const struct unit *unit)
{
    if (!unit->used) {
        if (is_rival_copy(index->outline, unit) ||
            (may_repair(log) &&
             wants_repair(
                 log, REPAIR_UNUSED_MODULE, unit->first, NULL,
                 format("module %s, which the top does not use, is left out", unit->name))))
            erase_tokens(unit->first, unit->end);
        return false;
    }
    make_required_repairs(log, unit, index->is_traced);
    repair_unknown_comparisons(log, unit);
    repair_reset_edges(log, unit);
    turn_backward_wires(log, unit);
    complete_sensitivity_lists(log, unit);
    repair_runaways(log, unit);
    if (index->drops_delays)
        drop_delays(log, unit);
    else
        move_net_delays(log, unit);
    edit_path_delays(log, unit);
    follow_function_inputs(log, unit);

    const struct token *keyword = may_repair(log) ? repair_syntax(log, unit) : NULL;

    if (may_repair(log)) {
        repair_literals(log, unit);
        repair_port_lists(log, unit);
        repair_declarations(log, unit);
        move_late_parameters(log, unit);
    }
    /* Those that rename come before those that copy parts of a statement. */
    repair_races(log, unit);
    if (may_repair(log) || log->needs == POWER_UP_TWO_STATE)
        fit_task_arguments(log, unit);
    repair_floating_signals(log, unit);
    repair_mixed_writes(log, unit);
    write_arrays_at_once(log, unit);
    drop_writes_past_arrays(log, unit);
    narrow_passing_arrays(log, unit);
    follow_overrides(log, unit);
    move_block_variables(log, unit);
    run_elaboration_tasks(log, unit);
    start_logic_blocks(log, unit);
    return keyword &&
           wants_repair(log, REPAIR_OLD_KEYWORDS, keyword, format("%zu", unit->origin->first_file),
                        format("'%s' is a keyword of SystemVerilog, so this file is read as "
                               "Verilog-2005",
                               keyword->text));
}

struct entry {
    const struct outline *outline;
    const bool *has_old_keywords;
    bool *is_included; /* by a file's number, as `has_old_keywords` is */
    struct buffer text;
};

/* A synthesiser takes files in any order, but a simulator needs a package before its users. */
static void include_after_packages(struct entry *entry, const struct source_file *source)
{
    const struct outline *outline = entry->outline;
    const bool is_old = entry->has_old_keywords[source->first_file];

    if (entry->is_included[source->first_file])
        return;
    entry->is_included[source->first_file] = true;
    for (const struct token *at = first_token_of(outline, source);
         outline->other_units.count > 0 && is_within(outline, source, at); at++) {
        const struct source_file *package =
            is(at + 1, "::") ? table_get(&outline->other_units, identifier(at)) : NULL;

        if (package && package->needed)
            include_after_packages(entry, package);
    }
    append_format(&entry->text, FILE_DEFAULTS "%s`include \"%s\"\n%s",
                  is_old ? "`begin_keywords \"1364-2005\"\n" : "", plain_name(source->first_file),
                  is_old ? "`end_keywords\n" : "");
}

static const char *entry_text(const struct verilog_index *index, const bool *has_old_keywords)
{
    const strings tool_macros = split(TOOL_MACROS, ' ');
    struct entry entry = {index->outline, has_old_keywords,
                          .is_included =
                              pool_alloc(index->outline->input.files.count * sizeof(bool))};

    EACH (name, tool_macros)
        append_format(&entry.text, "`undef %s\n", *name);
    EACH (macro, index->macros)
        append_format(&entry.text, "`define %s %s\n", macro->name, macro->value);
    EACH (source, index->outline->input.sources)
        if (source->needed)
            include_after_packages(&entry, source);
        else if (!source->isolated)
            append(&entry.text, text_of(&source->definitions));
    append_format(&entry.text, FILE_DEFAULTS "%s\n", index->cells);
    return text_of(&entry.text);
}

static struct staged_design stage(const struct verilog_index *index, power_up_needs needs,
                                  struct repair_log *log)
{
    const struct outline *outline = log->outline = index->outline;
    bool *has_old_keywords = pool_alloc(outline->input.files.count * sizeof(bool));
    struct staged_design staged = {0};

    log->index = index;
    log->needs = needs;
    for (struct token *at = outline->source.first; at < outline->source.end; at++)
        at->replacement = at->sequel = NULL;
    EACH (edit, index->cell_edits)
        edit->token->replacement = edit->replacement;
    EACH (load, index->memory_loads)
        add_after(load->token, load->replacement);
    EACH (unit, outline->units)
        if (unit->origin->needed && edit_module(log, index, unit))
            has_old_keywords[unit->origin->first_file] = true;
    EACH (file, index->renamed_files) {
        struct token *edited = file->edited;
        const char *name = string_literal(file->name);

        wants_repair(log, REPAIR_REQUIRED, edited,
                     format("file %td", file - index->renamed_files.at),
                     format("the memory file %s is read from %s", file->literal, file->path));
        edited->replacement =
            edited->kind == TOKEN_STRING
                ? name
                : format("(%s == %s ? %s : %s)", edited->text, file->literal, name,
                         edited->replacement ? edited->replacement : edited->text);
    }
    edit_for_power_up(outline, index->top, needs);
    if (index->shadows)
        write_shadows(index->shadows);
    add_file(&staged, STAGED_ENTRY,
             format("%s%s", entry_text(index, has_old_keywords),
                    index->is_for_yosys ? "" : leave_out_unknown_cores(log)));
    for (struct token *at = outline->source.first; at < outline->source.end; at++)
        if (at->sequel)
            at->replacement = format("%s%s", written(at, at + 1), at->sequel);
    add_copies(&staged, log);
    staged.made = log->made;
    return staged;
}

struct staged_design stage_design(const struct design *design, power_up_needs needs, strings keys)
{
    struct repair_log log = {0};

    EACH (key, keys)
        table_add(&log.chosen, *key);
    return stage(design->verilog, needs, &log);
}

struct staged_design stage_with_all_repairs(const struct design *design, power_up_needs needs,
                                            repair_kind left_out)
{
    const struct staged_design all =
        stage(design->verilog, POWER_UP_AS_WRITTEN, &(struct repair_log){.makes_all = true});
    strings keys = {0};

    EACH (repair, all.made)
        if (repair->kind != left_out && repair->kind != REPAIR_REQUIRED)
            PUSH(keys, repair->key);
    return stage_design(design, needs, keys);
}

void write_staged(const struct staged_design *staged, const char *folder)
{
    for (size_t i = 0; i < staged->names.count; i++)
        write_text(path_in(folder, staged->names.at[i]), staged->texts.at[i]);
}

strings staged_key(const struct design *design, const struct staged_design *staged)
{
    strings key = ARGUMENTS(design->top);

    add_all(&key, staged->names);
    add_all(&key, staged->texts);
    EACH (parameter, design->parameters)
        ADD(key, parameter->name, parameter->value);
    return key;
}
