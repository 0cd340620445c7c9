#include "source/repair.h"

/* A declaration at the module's own level, as the repairs leave it. */
struct draft {
    struct token *head, *type_end, *name, *value, *stop; /* as in the declaration */
    const char *direction, *kind, *range;
    bool changed, removed;
};

/* How a module uses one name. */
struct name_uses {
    struct draft *declaration; /* the first */
    bool is_more_than_a_wire;  /* some declaration makes it a variable, an input or assigned */
    const struct token *first_use;
    const struct token *register_write; /* the first <= to it */
    bool has_other_driver;              /* an `assign`, or a variable of that name in some block */
    const struct token *parameter_value;
};

typedef LIST(struct draft) drafts;

static drafts drafts_of(const struct unit *module)
{
    drafts all = {0};

    EACH (each, module->declarations)
        if (!each->is_local && (!*each->kind || is_one_of(each->kind, "wire reg logic integer")))
            PUSH(all, (struct draft){each->head, each->type_end, each->name, each->value,
                                     each->stop, each->direction, each->kind,
                                     written(each->shape, each->type_end), false, false});
    return all;
}

static struct name_uses *uses_of(struct table *names, const char *name)
{
    struct name_uses *uses = table_get(names, name);

    if (!uses)
        table_put(names, name, uses = NEW(struct name_uses));
    return uses;
}

static struct table index_names(const struct unit *module)
{
    struct table names = {0};
    bool in_choice = false; /* after a ?, a colon does not end a case label */

    EACH (parameter, module->parameters)
        uses_of(&names, parameter->name)->parameter_value = parameter->value;
    for (const struct token *at = module->body; at < module->end; at++) {
        in_choice = is(at, "?") || (in_choice && !is(at, ";"));
        if (at->kind != TOKEN_WORD || is(at - 1, "."))
            continue;

        struct name_uses *uses = uses_of(&names, at->text);
        const bool starts_statement =
            is(at - 1, ":") ? !in_choice
                            : is_any(at - 1, "; ) begin end else endcase always always_comb") ||
                                  is(at - 2, "@");

        uses->first_use = uses->first_use ? uses->first_use : at;
        uses->has_other_driver |= is_any(at - 1, "assign reg logic integer");
        if (!uses->register_write && starts_statement &&
            is(is(at + 1, "[") ? after_brackets(at + 1) : at + 1, "<="))
            uses->register_write = at;
    }
    return names;
}

/* `output x;` and `reg x;` belong together, unless the first is in the header. */
static bool is_repeat(const struct unit *module, const struct draft *first,
                      const struct draft *again)
{
    return again->name >= module->body &&
           (first->name < module->body || (*first->kind && *again->kind) ||
            (*first->direction && *again->direction));
}

static void merge_repeat(struct draft *first, struct draft *again)
{
    if (*again->direction && !*first->direction)
        first->direction = again->direction;
    if (is_one_of(again->kind, "reg logic"))
        first->kind = again->kind;
    if (!*first->range)
        first->range = again->range;
    first->changed = again->changed = again->removed = true;
}

static void merge_repeats(struct repair_log *log, const struct unit *module, drafts all,
                          struct table *names)
{
    /* The declaration that gives a name its kind, where that is not its first. */
    struct table kinds = {0};

    EACH (item, all) {
        struct name_uses *uses = uses_of(names, item->name->text);
        struct draft *first = uses->declaration;

        if (first && !is_repeat(module, first, item))
            first = table_get(&kinds, item->name->text);
        if (first && is_repeat(module, first, item) &&
            wants_repair(
                log, REPAIR_REDECLARATION, item->name, NULL,
                format("%s is declared again, and is taken as declared once", item->name->text)))
            merge_repeat(first, item);
        else if (uses->declaration)
            table_put(&kinds, item->name->text, item);
        else
            uses->declaration = item;
    }
    EACH (item, all) {
        struct name_uses *uses = uses_of(names, item->name->text);

        if (item->removed)
            continue;
        uses->is_more_than_a_wire |= is_one_of(item->kind, "reg logic integer") ||
                                     item->value != item->stop ||
                                     is_one_of(item->direction, "input inout");
        if (*item->kind)
            uses->declaration = item;
    }
}

/* The earliest semicolon that is past every parameter in the declaration. */
static struct token *earliest_place(const struct unit *module, const struct draft *item,
                                    const struct table *names)
{
    struct token *place = module->body - 1;

    for (const struct token *at = item->head; at < item->value;
         at = at + 1 == item->type_end ? item->name : at + 1) {
        const struct name_uses *uses = table_get(names, at->text);

        if (uses && uses->parameter_value && uses->parameter_value > place)
            for (place = (struct token *)uses->parameter_value;
                 place < module->end && !is(place, ";");)
                place++;
    }
    return place;
}

/* `moved` collects the text that is to follow each semicolon. */
static void declare_before_use(struct repair_log *log, const struct unit *module,
                               struct draft *item, const struct table *names, struct buffer *moved)
{
    const struct token *use =
        ((const struct name_uses *)table_get(names, item->name->text))->first_use;
    struct token *place = use && use < item->head ? earliest_place(module, item, names) : NULL;

    if (!place || place > use ||
        !wants_repair(
            log, REPAIR_LATE_DECLARATION, item->name, NULL,
            format("%s is declared after its use on line %d, so the declaration is moved up",
                   item->name->text, use->line)))
        return;

    struct buffer *text = &moved[place - module->first];

    append_format(text, "%s %s %s%s;", text->length ? "" : ";", item->kind, item->range,
                  written(item->name, item->value));
    place->replacement = text_of(text);
    item->changed = item->removed = true;
}

/* As in `output [7:0] q; reg [8:0] q;`. Icarus refuses that, and the others take the second range.
 */
static void match_port_range(struct repair_log *log, struct draft *port, const struct draft *signal)
{
    if (!*port->direction || *port->kind || !*signal->range || same(port->range, signal->range) ||
        !wants_repair(log, REPAIR_PORT_RANGE, port->name, NULL,
                      format("the port %s is given the range of its %s on line %d",
                             port->name->text, signal->kind, signal->name->line)))
        return;
    port->range = signal->range;
    port->changed = true;
}

/* What is left of one that is declared elsewhere is its initial value. */
static void rewrite(const struct unit *module, const struct draft *item)
{
    const char *name = written(item->name, item->name + 1);

    erase_tokens(item->head, item->type_end);
    if (item->name >= module->body)
        item->stop->replacement = "; ";
    if (!item->removed)
        item->name->replacement =
            format(" %s %s %s%s", item->direction, item->kind, item->range, name);
    else if (item->value == item->stop)
        erase_tokens(item->name, item->stop + 1);
    else
        item->name->replacement =
            format(" %s %s", same(item->kind, "wire") ? "assign" : "initial", name);
}

/* Names that share a type are written out one by one, if any of them has changed. */
static void rewrite_changed_lists(const struct unit *module, drafts all)
{
    for (size_t first = 0, end; first < all.count; first = end) {
        bool changed = false;

        for (end = first; end < all.count && all.at[end].head == all.at[first].head; end++)
            changed |= all.at[end].changed;
        for (size_t i = first; changed && i < end; i++)
            rewrite(module, &all.at[i]);
    }
}

void repair_declarations(struct repair_log *log, const struct unit *module)
{
    const drafts all = drafts_of(module);
    struct table names = index_names(module);
    struct buffer *moved = pool_alloc((size_t)(module->end - module->first + 1) * sizeof *moved);

    merge_repeats(log, module, all, &names);
    EACH (item, all) {
        const struct name_uses *uses = uses_of(&names, item->name->text);

        if (item->removed)
            continue;
        match_port_range(log, item, uses->declaration);
        if (uses->declaration == item && uses->register_write && !uses->is_more_than_a_wire &&
            !uses->has_other_driver &&
            wants_repair(log, REPAIR_WIRE_AS_REGISTER, item->name, NULL,
                         format("%s is written with <= on line %d, so it is taken as a reg",
                                item->name->text, uses->register_write->line))) {
            item->kind = "reg";
            item->changed = true;
        }
        if (!port_called(module, identifier(item->name)) && *item->kind)
            declare_before_use(log, module, item, &names, moved);
    }
    rewrite_changed_lists(module, all);
    pool_free(moved);
}
