#include "source/vhdl/choice_repairs.h"

#include <stdlib.h>
#include <string.h>

#include "source/vhdl/statements.h"

enum { WIDEST_CHOICE = 16 };

/* A `case` or a `select`. */
struct selection {
    bool is_case;
    bool is_matching;          /* it is a `case?` or a `select?` */
    LIST(struct token *) arms; /* the `when` of each */
    struct token *end;         /* the `case` of `end case`, or the semicolon of a `select` */
};

/* It has no arms if none starts at `at`. */
static struct selection selection_at(struct token *at)
{
    struct selection selection = {.is_case = is(at, "case"), .is_matching = is(at + 1, "?")};

    if (!is_any(at, "select case") || is(at - 1, "end"))
        return selection;
    for (int depth = 0; (++at)->kind != TOKEN_END && (selection.is_case || !is(at, ";"));) {
        depth += is(at, "case") ? (is(at - 1, "end") ? -1 : 1) : 0;
        if (depth < 0)
            break;
        if (depth == 0 && is(at, "when") && (!selection.is_case || is_any(at - 1, "; is =>")))
            PUSH(selection.arms, at);
    }
    selection.end = at;
    return selection;
}

static struct token *end_of_choices(const struct token *when)
{
    return next_of(when, "=> , ;");
}

/* How many bits the choice has, if it is '0', "01" or the like; otherwise 0. */
static size_t bits_in_choice(const struct token *at)
{
    const size_t length = strlen(at->text);

    return length > 2 && strchr("'\"", *at->text) && strspn(at->text + 1, "01") == length - 2
               ? length - 2
               : 0;
}

/* The first token of the value of a constant with that name: the unit's own, or else any. */
static const struct token *constant_value(const struct site *site, const struct token *name)
{
    const struct token *value = NULL;

    EACH (unit, site->library->units)
        for (const struct token *at = unit->head; unit->used && at < unit->end; at++)
            if (is(at, "constant") && is(at + 1, name->text) && (!value || unit == site->unit))
                value = next_of(at, ":= ;") + 1;
    return value;
}

/* As bits_in_choice, but it may also be in hexadecimal, or a constant. */
static size_t width_of_choice(const struct site *site, const struct token *at)
{
    if (at->kind == TOKEN_WORD && is_any(at + 1, "| => , ;") && !is(at, "others"))
        at = constant_value(site, at);
    if (!at)
        return 0;
    if (is(at, "x") && at[1].kind == TOKEN_STRING)
        return 4 * strspn(at[1].text + 1, "0123456789abcdef");
    return is_any(at + 1, "| => , ;") ? bits_in_choice(at) : 0;
}

static bool has_metavalue(const struct token *choice)
{
    const size_t length = strlen(choice->text);

    return length > 2 && strchr("'\"", *choice->text) && bits_in_choice(choice) == 0 &&
           strspn(choice->text + 1, "01uxzwlh-") == length - 2;
}

static void open_last_choice(const struct selection *selection)
{
    struct token *last = selection->arms.at[selection->arms.count - 1];

    replace(last + 1, end_of_choices(last), "others");
}

const char *complete_choices(const struct site *site)
{
    const struct selection selection = selection_at(site->at);
    size_t count = 0, bits = 0;

    EACH (arm, selection.arms)
        for (const struct token *at = *arm; at == *arm || is(at, "|");
             at = next_of(at + 1, "| => , ;")) {
            if (has_metavalue(at + 1))
                continue;
            count++;
            bits = width_of_choice(site, at + 1);
            if (bits == 0 || bits > WIDEST_CHOICE)
                return NULL;
        }
    if (count < 2 || count != (size_t)1 << bits)
        return NULL;
    open_last_choice(&selection);
    return format("this `%s` lists only 0 and 1, so its last choice is taken as `others`",
                  site->at->text);
}

void open_last_choices(const struct vhdl_unit *architecture, const char *subject)
{
    for (struct token *at = architecture->head; at < architecture->end; at++) {
        const struct selection selection = selection_at(at);
        const struct token *name =
            selection.is_case ? at + 1 + is(at + 1, "(") : at - 1 - is(at - 1, ")");

        if (selection.arms.count > 0 && is(name, subject) && is_any(name + 1, ") is select"))
            open_last_choice(&selection);
    }
}

/* That `subject` is among the choices after a `when`. */
static const char *test_of_choices(const struct selection *selection, const char *subject,
                                   const struct token *when)
{
    strings tests = {0};

    for (const struct token *at = when, *end; at < end_of_choices(when); at = end) {
        const struct token *middle = next_of(at + 1, "to downto | => , ;");
        const bool is_range = is_any(middle, "to downto"), ascends = is(middle, "to");

        end = next_of(at + 1, "| => , ;");
        PUSH(tests, is_range ? format("(%s %s (%s) and %s %s (%s))", subject,
                                      ascends ? ">=" : "<=", phrase(at + 1, middle), subject,
                                      ascends ? "<=" : ">=", phrase(middle + 1, end))
                             : format(selection->is_matching ? "ieee.numeric_std.std_match(%s, %s)"
                                                             : "%s = (%s)",
                                      subject, phrase(at + 1, end)));
    }
    return joined(tests, " or ");
}

static void case_into_if(struct token *head, const struct selection *selection)
{
    const struct token *first_arm = selection->arms.at[0];
    const char *subject = format("(%s)", phrase(head + 1 + selection->is_matching, first_arm - 1));

    erase_tokens(head, first_arm);
    EACH (arm, selection->arms) {
        const char *test =
            is(*arm + 1, "others") ? "true" : test_of_choices(selection, subject, *arm);

        replace(*arm, end_of_choices(*arm) + 1,
                format("%s %s then", *arm == first_arm ? "if" : "elsif", test));
    }
    replace(selection->end, selection->end + 1 + selection->is_matching, "if");
}

static void select_into_conditions(struct token *select, const struct selection *selection)
{
    struct token *with = select;

    while (with->kind != TOKEN_END && !is(with, "with"))
        with--;

    const char *subject = format("(%s)", phrase(with + 1, select));

    erase_tokens(with, select + 1 + selection->is_matching);
    EACH (arm, selection->arms)
        if (end_of_choices(*arm) < selection->end)
            replace(*arm, end_of_choices(*arm) + 1,
                    format("when %s else", test_of_choices(selection, subject, *arm)));
        else
            erase_tokens(*arm, selection->end);
}

static void into_tests(struct token *at, const struct selection *selection)
{
    if (selection->is_case)
        case_into_if(at, selection);
    else
        select_into_conditions(at, selection);
}

const char *test_choices_in_turn(const struct site *site)
{
    const struct selection selection = selection_at(site->at);
    bool is_refused =
        selection.arms.count > 0 && is_complained_of(site, site->at, "choice subtype");

    EACH (arm, selection.arms)
        is_refused |= is_any_complained_of(site, *arm, end_of_choices(*arm));
    if (!is_refused)
        return NULL;
    into_tests(site->at, &selection);
    return format("this `%s` has choices that are not locally static or not in range, so they are "
                  "tested in turn",
                  site->at->text);
}

const char *match_choices_in_turn(const struct site *site)
{
    const struct selection selection = selection_at(site->at);

    if (!selection.is_matching || selection.arms.count == 0)
        return NULL;
    into_tests(site->at, &selection);
    return format("the choices of this `%s?` are tested in turn, with std_match", site->at->text);
}

/* The first token of the type of what the site's selection chooses by. NULL unless that is a plain
 * name with one declaration, and the last choice is `others`. */
static const struct token *subject_type(const struct site *site, const struct selection *selection)
{
    if (selection->arms.count == 0 ||
        !is(selection->arms.at[selection->arms.count - 1] + 1, "others"))
        return NULL;

    const struct token *at = site->at, *type = NULL;
    const bool is_bracketed = selection->is_case ? is(at + 1, "(") : is(at - 1, ")");
    const struct token *name = selection->is_case ? at + 1 + is_bracketed : at - 1 - is_bracketed;
    const declarations objects = objects_of(site->library, site->unit);

    if (!is_any(name - 1 - is_bracketed, "case with") ||
        !is_any(name + 1 + is_bracketed, "is select"))
        return NULL;
    EACH (object, objects) {
        if (!is(object->name, name->text))
            continue;
        if (type)
            return NULL;
        type = object->type;
    }
    return type;
}

static bool is_listed(const struct selection *selection, const struct token *value)
{
    EACH (arm, selection->arms)
        for (const struct token *at = *arm; at == *arm || is(at, "|"); at += 2)
            if (is(at + 1, value->text))
                return true;
    return false;
}

/* The unit's own type of that name hides any other; without one, all of that name must do. */
static bool lists_every_value(const struct site *site, const struct selection *selection,
                              const struct token *type)
{
    bool is_declared = false, are_all_listed = true;

    EACH (name, site->library->types) {
        if (!is(*name, type->text))
            continue;

        const struct token *at = *name + 2;
        bool is_whole = is(at, "(");

        for (; is_whole && is_any(at, "( ,"); at += 2)
            is_whole = is_listed(selection, at + 1);
        if (at->file == site->at->file && site->unit->head < at && at < site->at)
            return is_whole;
        is_declared = true;
        are_all_listed &= is_whole;
    }
    return is_declared && are_all_listed;
}

static bool is_assigned_in(const struct token *name, const struct token *at,
                           const struct token *end)
{
    while (at < end && !(is(at, name->text) && is_target(at)))
        at++;
    return at < end;
}

const char *drop_unreached_drivers(const struct site *site)
{
    const struct selection selection = selection_at(site->at);
    const struct token *type = selection.is_case ? subject_type(site, &selection) : NULL;

    if (!type || selection.arms.count == 0 || !lists_every_value(site, &selection, type))
        return NULL;

    const vhdl_processes processes = processes_of(site->unit);
    struct token *others = selection.arms.at[selection.arms.count - 1];
    strings dropped = {0};

    EACH (process, processes)
        for (struct token *at = others;
             process->head < at && at < process->end && at < selection.end; at++)
            if (is_target(at) && is(next_of(at, "<= :="), "<=") &&
                !is_assigned_in(at, process->head, site->at) &&
                !is_assigned_in(at, site->at, others) &&
                (is_assigned_in(at, site->unit->head, process->head) ||
                 is_assigned_in(at, process->end, site->unit->end))) {
                PUSH(dropped, spelling(at));
                replace(at, next_of(at, ";"), "null");
            }
    return dropped.count ? format("this `case` never reaches `others`, so the second driver of %s "
                                  "there is left out",
                                  joined(dropped, ", "))
                         : NULL;
}

const char *pad_short_choices(const struct site *site)
{
    const struct selection selection = selection_at(site->at);
    const struct token *type = subject_type(site, &selection);
    bool has_any = false;

    if (!type || !is(type + 1, "(") || type[2].kind != TOKEN_NUMBER || !is(type + 3, "downto") ||
        !is(type + 4, "0") || !is(type + 5, ")"))
        return NULL;

    const size_t width = strtoul(type[2].text, NULL, 10) + 1;

    EACH (arm, selection.arms)
        for (struct token *at = *arm; at == *arm || is(at, "|"); at += 2) {
            struct token *choice = at + 1;
            const size_t bits = bits_in_choice(choice);

            if (choice->kind != TOKEN_STRING || bits == 0 || bits >= width ||
                !is_any(choice + 1, "| => , ;") || !is_complained_of(site, choice, ""))
                continue;
            choice->replacement = format("\"%0*d%s", (int)(width - bits), 0, choice->text + 1);
            has_any = true;
        }
    return has_any ? format("this `%s` has choices of fewer than %zu bits, which Vivado takes and "
                            "VHDL forbids; they get zeros on the left",
                            site->at->text, width)
                   : NULL;
}
