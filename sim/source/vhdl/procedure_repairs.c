#include "source/vhdl/procedure_repairs.h"

#include <string.h>

#include "source/vhdl/statements.h"
#include "source/vhdl/types.h"

struct procedure {
    struct token *name;
    struct token *begin, *end; /* of its statements; it has none if it is only declared */
};

typedef LIST(struct procedure) procedure_list;

static struct procedure procedure_at(struct token *name)
{
    struct token *after = next_of(name, "is ;");

    if (!is(after, "is"))
        return (struct procedure){name, after, after};
    return (struct procedure){name, own_begin(after), end_of_statements(own_begin(after))};
}

/* Those outside any process, in the unit and in its body or architectures. */
static procedure_list procedures_under(const struct site *site)
{
    procedure_list found = {0};

    EACH (unit, site->library->units) {
        bool in_process = false;

        if (!unit->used || !is(unit->name, site->unit->name->text))
            continue;
        for (struct token *at = unit->head; at < unit->end; at++) {
            in_process ^= is(at, "process");
            if (!in_process && is(at, "procedure") && !is_any(at - 1, "end :"))
                PUSH(found, procedure_at(at + 1));
        }
    }
    return found;
}

static bool declares(const struct token *at, const struct token *end, const char *name)
{
    for (; at < end; at++)
        if (is(at, name) && is_any(at + 1, ": ,") && is(next_of(at, ": ;"), ":"))
            return true;
    return false;
}

/* Whether the name occurs there, other than as a formal. */
static bool names(const struct token *at, const struct token *end, const char *name)
{
    for (; at < end; at++)
        if (is(at, name) && !is(at + 1, "=>"))
            return true;
    return false;
}

static bool is_call(const struct token *at, const struct table *procedures)
{
    return table_get(procedures, at->text) && is_procedure_call(at);
}

static bool calls(const struct token *at, const struct token *end, const struct table *procedures)
{
    while (at < end && !is_call(at, procedures))
        at++;
    return at < end;
}

static const struct token *refused_assignment(const struct site *site, procedure_list procedures)
{
    const char *name = site->at->text, *words = format("\"%s\" is not", name);

    EACH (procedure, procedures)
        for (const struct token *at = procedure->begin; at < procedure->end; at++)
            if (is(at, name) && is_complained_of(site, at, words))
                return at;
    return NULL;
}

/* The names of those that need the signal, themselves or for one that they call. One that only
 * reads it can see it where it is, unless it is a package's and may be moved. */
static struct table procedures_needing(const struct site *site, procedure_list procedures)
{
    const char *name = site->at->text;
    struct table needing = {0};

    EACH (procedure, procedures)
        if (!declares(procedure->name, procedure->begin, name) &&
            (is(site->unit->head, "package")
                 ? names(procedure->begin, procedure->end, name)
                 : refused_assignment(site, (procedure_list){.at = procedure, .count = 1}) != NULL))
            table_add(&needing, procedure->name->text);
    for (bool has_grown = true; has_grown;) {
        has_grown = false;
        EACH (procedure, procedures)
            if (calls(procedure->begin, procedure->end, &needing))
                has_grown |= table_add(&needing, procedure->name->text);
    }
    return needing;
}

/* Lengthens the list in brackets after `name`, or starts one. */
static void add_to_list(struct token *name, char separator, const char *item)
{
    struct token *last = is(name + 1, "(") ? after_brackets(name + 1) - 1 : name;
    const char *text = phrase(last, last + 1);
    const int kept = (int)strlen(text) - 1;

    last->replacement = text[kept] == ')' ? format("%.*s%c %s)", kept, text, separator, item)
                                          : format("%s (%s)", text, item);
}

static bool sees(const struct site *site, const struct vhdl_unit *unit)
{
    const struct vhdl_unit *entity = vhdl_entity(site->library, unit->name->text);
    const char *owner = site->unit->name->text;

    return unit->used &&
           (is(unit->name, owner) || (is(site->unit->head, "package") &&
                                      (names(unit->first, unit->end, owner) ||
                                       (entity && names(entity->first, entity->end, owner)))));
}

/* The one architecture that uses a package's signal, or NULL. */
static const struct vhdl_unit *only_user(const struct site *site, const struct table *needing)
{
    const struct vhdl_unit *user = NULL;
    const char *name = site->at->text;

    EACH (unit, site->library->units) {
        if (!sees(site, unit) || is(unit->name, site->unit->name->text) ||
            !(calls(unit->head, unit->end, needing) ||
              (names(unit->head, unit->end, name) && !declares(unit->head, unit->end, name) &&
               !table_get((struct table[]){signal_names(site->library, unit)}, name))))
            continue;
        if (user || !is_used_architecture(unit))
            return NULL;
        user = unit;
    }
    return user;
}

/* GHDL cannot synthesise a package's signal, so it goes to the architecture that uses it, if there
 * is just one. Returns the name by which a caller reaches it. */
static const char *move_from_package(const struct site *site, const struct vhdl_declaration *signal,
                                     const struct table *needing)
{
    const struct vhdl_unit *user = only_user(site, needing);
    const char *package = site->unit->name->text, *name = site->at->text;

    if (!user)
        return format("work.%s.%s", package, name);

    const struct table own = signal_names(site->library, user);
    const char *zero = signal->end == signal->type_end
                           ? vhdl_first_value(site->library, signal->type, NULL)
                           : NULL;
    struct token *first = site->at, *later = site->at + 1;

    if (table_get(&own, name) || declares(user->head, user->end, name))
        name = format("lcdcosim_%s_%s", package, name);
    write_after(next_of(user->head, "is"),
                format("signal %s : %s%s%s;", name, phrase(signal->type, signal->end),
                       zero ? " := " : "", zero ? zero : ""));
    /* The declaration may have other names, so it stays, but no longer has this one. */
    site->at->replacement = format("lcdcosim_moved_%s", site->at->text);
    for (; is(first - 1, ","); first -= 2)
        if (!first[-2].replacement)
            return name;
    if (is(later, ":"))
        erase_tokens(first - 1, signal->end + 1);
    return name;
}

const char *pass_assigned_signal(const struct site *site)
{
    if (!is_any(site->at + 1, ": ,"))
        return NULL;

    const declarations objects = objects_of(site->library, site->unit);
    const struct vhdl_declaration *signal = NULL;

    EACH (object, objects)
        signal = object->name == site->at && !is(site->at - 1, "variable") ? object : signal;

    const procedure_list procedures = signal ? procedures_under(site) : (procedure_list){0};
    const struct token *assignment = refused_assignment(site, procedures);

    if (!signal || !assignment)
        return NULL;

    const struct table needing = procedures_needing(site, procedures);
    const char *name = spelling(site->at);
    const char *parameter =
        format("signal %s : %s %s", name, same(signal->mode, "out") ? "out" : "inout",
               phrase(signal->type, signal->type_end));
    const char *actual =
        is(site->unit->head, "package") ? move_from_package(site, signal, &needing) : name;

    EACH (procedure, procedures)
        if (table_get(&needing, procedure->name->text))
            add_to_list(procedure->name, ';', parameter);
    EACH (unit, site->library->units) {
        const char *passed = is(unit->name, site->unit->name->text) ? name : actual;

        for (struct token *at = unit->head; at < unit->end; at++)
            if (is_call(at, &needing) && sees(site, unit))
                add_to_list(at, ',', format("%s => %s", name, passed));
    }
    return format("a procedure outside any process assigns %s (line %d), so it is made a parameter",
                  name, assignment->line);
}
