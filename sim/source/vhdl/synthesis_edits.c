#include "source/vhdl/synthesis_edits.h"

#include <string.h>

#include "source/vhdl/complaints.h"
#include "source/vhdl/statements.h"

/* In the comments before the token. */
static bool follows_pragma(const struct token *at)
{
    const char *gap = comments_before(at);

    return strstr(gap, "translate_off") || strstr(gap, "synthesis_off");
}

static const char *ignored_at(const struct token *at)
{
    return is(at, "after")                                    ? "a delay"
           : is_any(at, "assert report")                      ? "an assertion"
           : at->line > at[-1].line + 1 && follows_pragma(at) ? "code that is hidden from synthesis"
                                                              : NULL;
}

/* With no severity, a report is a note. */
static bool is_failing_report(const struct token *at)
{
    const struct token *severity = is(at, "report") ? next_of(at, "severity ;") : at;

    return is(at, "report") && is(severity, "severity") && !is_any(severity + 1, "note warning");
}

struct simulation_only find_simulation_only(const struct vhdl_library *library)
{
    struct simulation_only found = {0};

    EACH (unit, library->units)
        for (const struct token *at = unit->first; unit->used && at < unit->end; at++) {
            if (!found.timed_wait && is(at, "wait") && is(next_of(at, "for ;"), "for"))
                found.timed_wait = format("a timed wait at %s", vhdl_location(library, at));
            if (!found.check_or_delay && (is_any(at, "after assert") || is_failing_report(at)))
                found.check_or_delay =
                    format("%s at %s", ignored_at(at), vhdl_location(library, at));
            if (!found.hidden_code && follows_pragma(at))
                found.hidden_code =
                    format("code that is hidden from synthesis at %s", vhdl_location(library, at));
            if (!found.ignored && ignored_at(at))
                found.ignored = format("%s at %s", ignored_at(at), vhdl_location(library, at));
        }
    return found;
}

/* Whether an earlier value of the same waveform comes before the `after`. */
static bool is_in_waveform(const struct token *at)
{
    for (int depth = 0; at->kind != TOKEN_END && (depth > 0 || !is_any(at, "<= , ; else when"));
         at--)
        depth += is(at, ")") - is(at, "(");
    return is(at, ",");
}

void erase_after_clauses(const struct vhdl_library *library)
{
    EACH (unit, library->units)
        for (struct token *at = unit->head; unit->used && at < unit->end; at++) {
            struct token *end = is(at, "after") ? next_of(at, ", ; when") : NULL;

            /* A waveform of several values means nothing without its delays. */
            if (end && !is(end, ",") && !is_in_waveform(at))
                erase_tokens(at, end);
        }
}

void set_generic_defaults(const struct vhdl_design *design)
{
    const declarations generics = design->entity->generics;

    /* Names that are declared together share one default, so each is declared anew by itself. */
    if (design->common.parameters.count == 0)
        return;

    strings texts = {0};

    EACH (generic, generics) {
        const char *value = top_generic_value(design, generic);

        PUSH(texts, format("%s : %s%s%s", spelling(generic->name),
                           phrase(generic->type, generic->type_end), *value ? " := " : "", value));
    }

    struct token *first = (struct token *)generics.at[0].name;

    erase_tokens(first, generics.at[generics.count - 1].end);
    first->replacement = joined(texts, "; ");
}

static bool is_label(const struct token *at)
{
    return at->kind == TOKEN_WORD && *at->text != '\\' && is(at + 1, ":") &&
           is_any(at - 1, "; begin generate") &&
           (is_any(at + 2, "process entity component configuration block") ||
            is_any(at + 3, "port generic"));
}

void mark_labels(const struct vhdl_library *library)
{
    EACH (unit, library->units) {
        struct table labels = {0};

        if (!unit->used || !is(unit->head, "architecture"))
            continue;
        for (const struct token *at = unit->head; at < unit->end; at++)
            if (is_label(at))
                table_add(&labels, at->text);
        /* A label is named again after `end`, in `for label :` and in `attribute a of label :`. */
        for (struct token *at = unit->head; at < unit->end; at++)
            if (table_get(&labels, at->text) &&
                (is_label(at) || (is_any(at - 1, "process block") && is(at + 1, ";")) ||
                 (is_any(at - 1, "for of") && is(at + 1, ":"))))
                at->replacement = format("%s" LABEL_ENDING "%s", spelling(at), added_after(at));
    }
}

const char *without_label_endings(const char *name)
{
    for (const char *at; (at = strstr(name, LABEL_ENDING));)
        name = format("%.*s%s", (int)(at - name), name, at + strlen(LABEL_ENDING));
    return name;
}

const char *empty_architecture_at(const struct vhdl_design *design, const char *complaint)
{
    const struct vhdl_unit *blamed = location_of_complaint(design->library, complaint).unit;

    EACH (unit, design->library->units) {
        const struct vhdl_unit *entity = vhdl_entity(design->library, unit->name->text);

        if (!is_used_architecture(unit) || !entity || entity == design->entity ||
            unit->head->replacement || (unit != blamed && entity != blamed))
            continue;
        EACH (port, entity->ports)
            if (same(port->mode, "inout"))
                return NULL;
        replace(unit->head, unit->end,
                format("architecture %s of %s is begin end;", spelling(unit->head + 1),
                       spelling(unit->name)));
        return unit->name->text;
    }
    return NULL;
}
