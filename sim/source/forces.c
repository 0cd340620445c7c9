#include "source/forces.h"

override_keywords overrides_of(const struct unit *module)
{
    const struct token *procedure_end = module->body;
    override_keywords found = {0};

    for (struct token *at = module->body; at < module->end; at++)
        if (at >= procedure_end)
            procedure_end = after_procedure(at) ? after_procedure(at) : at;
        else if (is_any(at, "force release assign deassign"))
            PUSH(found, at);
    return found;
}

const struct token *first_override(const struct unit *module)
{
    const override_keywords found = overrides_of(module);

    return found.count ? found.at[0] : NULL;
}

static bool is_genvar(const struct unit *module, const struct token *name)
{
    bool in_declaration = false;

    for (const struct token *at = module->body; at < name; at++) {
        if (in_declaration && mentions(at, name->text))
            return true;
        in_declaration = is(at, "genvar") || (in_declaration && !is_any(at, "; ="));
    }
    return false;
}

/* Such a name is out of reach from the end of the module. */
static bool names_local(const struct unit *module, const struct token *first,
                        const struct token *end)
{
    for (const struct token *at = first; at < end; at++) {
        const struct declaration *declared = declaration_of(module, identifier(at));

        if (declared ? declared->is_local : is_genvar(module, at))
            return true;
    }
    return false;
}

/* A `force` and an `assign` of one target do not end each other, so each has a holder of its own.
 */
static const char *holder_of(const struct unit *module, struct table *holders,
                             const struct token *keyword)
{
    const char *key = format("%d %s", is_any(keyword, "force release"),
                             written(keyword + 1, find_at_same_depth(keyword, "= ;")));
    const char *holder = table_get(holders, key);

    if (!holder) {
        table_put(holders, key, holder = format("lcdcosim_holder%zu", holders->count));
        add_after(module->body - 1, format("integer %s = 0;", holder));
    }
    return holder;
}

void follow_overrides(struct repair_log *log, const struct unit *module)
{
    const override_keywords all = overrides_of(module);
    struct table holders = {0};

    EACH (each, all) {
        struct token *keyword = *each, *semicolon = find_at_same_depth(keyword, ";");
        const struct token *value = find_at_same_depth(keyword, "= ;") + 1;
        const bool is_expression = value + 1 < semicolon;
        const ptrdiff_t number = is_expression ? each - all.at + 1 : 0;

        if (is_expression && names_local(module, keyword, semicolon)) {
            require_repair(log, keyword,
                           format("this %s names something local, so it keeps the value that it "
                                  "has as it begins",
                                  keyword->text));
            continue;
        }
        if (log->needs != POWER_UP_FOUR_STATE)
            continue;

        const char *holder = holder_of(module, &holders, keyword);

        if (is_expression)
            add_item(module, format("always @(%s) if (%s == %td) %s;", written(value, semicolon),
                                    holder, number, written(keyword, semicolon)));
        wrap_statement(keyword, semicolon, format("%s = %td;", holder, number), "");
    }
}
