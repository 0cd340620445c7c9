#include "source/vhdl/lines/objects.h"

#include "source/vhdl/statements.h"

bool is_in_region(struct vhdl_region region, const struct token *at)
{
    return region.first && region.first->file == at->file && region.first <= at && at < region.end;
}

struct token *next_simple_statement(const struct token *at)
{
    for (;;) {
        const char *last_word = is_any(at, "if elsif")                            ? "then"
                                : is(at, "case")                                  ? "is"
                                : is(at, "when")                                  ? "=>"
                                : is_any(at, "for while loop")                    ? "loop"
                                : is(at, "else")                                  ? "else"
                                : is(at + 1, ":")                                 ? ":"
                                : is(at, "end") && is_any(at + 1, "if case loop") ? ";"
                                                                                  : NULL;

        if (!last_word)
            return (struct token *)at;
        at = next_of(at, last_word);
        at += at->kind != TOKEN_END;
    }
}

static struct vhdl_subprogram *subprogram_at(struct token *head, struct vhdl_region region)
{
    struct vhdl_subprogram *subprogram = NEW(struct vhdl_subprogram);
    struct token *begin = own_begin(head + 1), *end = next_simple_statement(begin + 1);

    while (end->kind != TOKEN_END && !is(end, "end"))
        end = next_simple_statement(next_of(end, ";") + 1);
    *subprogram =
        (struct vhdl_subprogram){head, begin, end, declarations_in_brackets(head + 2), region};
    return subprogram;
}

/* `common` has all but the kind and the declaration. */
static void add_objects(struct vhdl_objects *objects, object_kind kind, declarations declared,
                        struct vhdl_object common)
{
    EACH (declaration, declared) {
        struct vhdl_object *object = NEW(struct vhdl_object);

        *object = common;
        object->kind = kind;
        object->declaration = *declaration;
        object->namesake = table_get(&objects->by_name, declaration->name->text);
        table_put(&objects->by_name, declaration->name->text, object);
    }
}

static void add_object_at(struct vhdl_objects *objects, struct token *at, struct vhdl_object common)
{
    declarations declared = {0};
    object_kind kind = is(at, "signal")     ? OBJECT_SIGNAL
                       : is(at, "variable") ? OBJECT_VARIABLE
                                            : OBJECT_CONSTANT;

    if (is(at, "alias")) {
        kind = OBJECT_ALIAS;
        PUSH(declared, (struct vhdl_declaration){.name = at + 1,
                                                 .type = is(at + 2, ":") ? at + 3 : NULL,
                                                 .type_end = next_of(at, "is ;"),
                                                 .end = next_of(at, ";")});
    } else if (is(at, "for") && is(at + 2, "in")) {
        kind = OBJECT_INDEX;
        PUSH(declared, (struct vhdl_declaration){.name = at + 1});
    } else if (is_any(at, "signal variable constant") && is_any(at + 2, ": ,")) {
        add_declared(&declared, at);
    }
    common.region.first = common.region.first ? at : NULL;
    add_objects(objects, kind, declared, common);
}

/* Adds all that is declared from `at` up to the end of `common`. */
static void add_region(struct vhdl_objects *objects, struct token *at, struct vhdl_object common)
{
    for (; at < common.region.end; at = is(at, "(") ? after_brackets(at) : at + 1) {
        struct vhdl_object inner = {.region.first = at};

        if (is_any(at, "procedure function") && !is_any(at - 1, "end :") &&
            is(next_of(at, "is ;"), "is") && !is(next_of(at, "is") + 1, "new")) {
            struct vhdl_subprogram *subprogram = subprogram_at(at, common.region);

            inner.region.end = subprogram->end;
            inner.subprogram = subprogram;
            PUSH(objects->subprograms, subprogram);
            add_objects(objects, OBJECT_PARAMETER, subprogram->parameters, inner);
        } else if (is(at, "process") && !is(at - 1, "end") && !is(at - 2, "end")) {
            inner.region.end = next_of(at + 1, "process");
        }
        if (inner.region.end) {
            add_region(objects, at + 1, inner);
            at = (struct token *)inner.region.end;
            continue;
        }
        common.is_in_generate |= is(at, "generate");
        add_object_at(objects, at, common);
    }
}

const struct vhdl_objects *find_objects(const struct vhdl_library *library)
{
    struct vhdl_objects *objects = NEW(struct vhdl_objects);

    objects->library = library;
    EACH (unit, library->units) {
        const struct vhdl_unit *entity = vhdl_entity(library, unit->name->text);
        const struct vhdl_object common = {.region = {entity ? unit->head : NULL, unit->end}};

        if (!unit->used)
            continue;
        if (entity) {
            add_objects(objects, OBJECT_GENERIC, entity->generics, common);
            add_objects(objects, OBJECT_PORT, entity->ports, common);
        }
        add_region(objects, unit->head, common);
    }
    return objects;
}

const struct vhdl_object *object_at(const struct vhdl_objects *objects, const struct token *word)
{
    const struct vhdl_object *of_package = NULL;

    if (word->kind != TOKEN_WORD || is_any(word - 1, ". '") || word[1].kind == TOKEN_STRING)
        return NULL;
    for (const struct vhdl_object *object = table_get(&objects->by_name, word->text); object;
         object = object->namesake) {
        if (!object->region.first)
            of_package = of_package ? of_package : object;
        else if (is_in_region(object->region, word))
            return object;
    }
    return of_package;
}

const struct vhdl_object *object_of_architecture(const struct vhdl_objects *objects,
                                                 const struct vhdl_unit *architecture,
                                                 const char *name)
{
    const struct vhdl_object *object = table_get(&objects->by_name, name);

    while (object && (!object->region.first || object->region.end != architecture->end))
        object = object->namesake;
    return object;
}
