#include "source/vhdl/context_repairs.h"

static bool is_undeclared(const struct site *site, const struct token *name)
{
    return is_complained_of(site, name, format("no declaration for \"%s\"", name->text));
}

const char *look_in_work(const struct site *site)
{
    struct token *at = site->at;

    if (at->kind != TOKEN_WORD || is(at - 1, ".") || is(at, "work") || !is_any(at + 1, ". ;"))
        return NULL;

    const struct vhdl_unit *own = vhdl_primary_unit(site->library, at->text);

    if (own && is(own->head, "package") && (is(at + 1, ".") || is(at - 1, "use")) &&
        is_undeclared(site, at)) {
        at->replacement = format("work.%s", spelling(at));
        return format("the package %s is taken from the sources", spelling(at));
    }
    if (!is(at + 1, ".") || !vhdl_primary_unit(site->library, at[2].text) ||
        !(is_undeclared(site, at) ||
          is_complained_of(site, at + 2, format("unit \"%s\" not found", at[2].text))))
        return NULL;
    at->replacement = "work";
    return format("%s is taken from the sources, not from a library %s", spelling(at + 2),
                  spelling(at));
}

const char *declare_ieee(const struct site *site)
{
    struct token *at = site->at;

    if (at != site->unit->first || at == site->unit->head)
        return NULL;
    for (const struct token *name = at; name < site->unit->head; name++)
        if (is(name, "ieee") && is_undeclared(site, name)) {
            at->replacement = format("library ieee; %s", spelling(at));
            return "`library ieee` is put in";
        }
    return NULL;
}

const char *drop_needless_use(const struct site *site)
{
    struct token *at = site->at;

    if (!is(at, "use") || !is(at + 4, ".") || !is(at + 6, ";"))
        return NULL;
    if (is(at + 1, "ieee") && starts_with(at[3].text, "vital_")) {
        erase_tokens(at, at + 7);
        return "the VITAL packages are only for simulation, and are left out";
    }
    if (is_any(at + 1, "ieee std") || !vhdl_entity(site->library, at[3].text))
        return NULL;
    erase_tokens(at, at + 7);
    return format("%s is an entity and no package, so its `use` is left out", spelling(at + 3));
}

const char *drop_attribute(const struct site *site)
{
    struct token *at = site->at;

    if (!is(at, "attribute") || !is(at + 2, "of") || !is_complained_of(site, at, ""))
        return NULL;
    erase_tokens(at, next_of(at, ";") + 1);
    return format("the attribute %s is for the vendor's tool, and is left out", spelling(at + 1));
}

void drop_rival_package(const struct vhdl_library *library)
{
    EACH (unit, library->units)
        for (struct token *at = unit->first; unit->used && at < unit->head; at++)
            if (is(at, "std_logic_signed") && context_names(library, unit, "std_logic_unsigned"))
                at->replacement = "std_logic_unsigned";
}

void drop_unread_attributes(const struct vhdl_library *library)
{
    struct table read = {0};

    EACH (file, library->files)
        for (const struct token *at = file->first; at < file->end; at++)
            if (is(at - 1, "'"))
                table_add(&read, at->text);
    EACH (unit, library->units)
        for (struct token *at = unit->head; unit->used && at < unit->end; at++)
            if (is(at, "attribute") && is(at + 2, "of") && !table_get(&read, at[1].text))
                erase_tokens(at, next_of(at, ";") + 1);
}
