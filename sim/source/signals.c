#include "source/signals.h"

#include "source/outline.h"

#define DIRECTIONS "input output inout"
#define NETS "wire tri tri0 tri1 wand wor uwire"
#define VARIABLES "reg logic integer time bit byte shortint int longint"

/* A word is the name if only its dimensions stand between it and the end of its item. */
static bool is_declared_name(const struct token *word)
{
    const struct token *at = word + 1;

    while (is(at, "["))
        at = after_brackets(at);
    return word->kind == TOKEN_WORD && is_any(at, "= , ; )");
}

static struct declaration read_type(struct declaration item)
{
    struct token *at = item.head;

    item.direction = is_any(at, DIRECTIONS) ? at++->text : "";
    item.kind = "";
    for (; at->kind == TOKEN_WORD && !is_any(at, "signed unsigned") && !is_declared_name(at);
         at += is(at + 1, "::") ? 2 : 1) {
        if (*item.kind && !is_any(at, VARIABLES) && !is(at - 1, "::"))
            break;
        item.kind = is_one_of(item.kind, NETS) ? item.kind : at->text;
    }
    for (item.shape = at; is_any(at, "signed unsigned [");)
        at = next_at_same_depth(at);
    item.type_end = at;
    return item;
}

/* Returns the last token that it read. */
static struct token *read_declaration(struct unit *module, struct declaration item)
{
    struct token *at = item.type_end;

    for (; at < module->end && is_declared_name(at); at++) {
        for (item.name = at++; is(at, "[");)
            at = after_brackets(at);
        for (item.value = at; at < module->end && !is_any(at, ", ; )");)
            at = next_at_same_depth(at);
        item.stop = at;
        PUSH(module->declarations, item);
        if (!is(at, ","))
            return at;
    }
    return at - 1;
}

static bool starts_declaration(const struct unit *module, const struct token *at)
{
    return is_any(at, DIRECTIONS) ||
           (at >= module->body && is_any(at, NETS " " VARIABLES) && !is_declared_name(at) &&
            !is_any(at - 1, "parameter localparam const function = .") && !is(at - 2, "function"));
}

/* Whether it follows the `if`, `else` or `for` of a generate branch, or starts a loop. */
static bool is_under_condition(const struct unit *module, const struct token *at)
{
    return at >= module->body &&
           (is_any(at - 1, "else (") || (is(at - 1, ")") && !is(at - 2, "*")));
}

void read_declarations(struct unit *module)
{
    const struct token *routine = NULL;
    int depth = 0;

    for (struct token *at = module->first; at < module->end; at++) {
        if (at->kind != TOKEN_WORD)
            continue;
        depth += is_any(at, "begin fork case casez casex") - is_any(at, "end join endcase");
        if (is_any(at, "task function endtask endfunction"))
            routine = *at->text == 'e' ? NULL : at;
        if (is_any(at, "struct union enum typedef") && !is_declared_name(at)) {
            while (at + 1 < module->end && !is(at, ";"))
                at = next_at_same_depth(at);
        } else if (starts_declaration(module, at)) {
            const bool is_local = routine || depth > 0 || is_under_condition(module, at);

            at = read_declaration(module,
                                  read_type((struct declaration){
                                      .head = at, .routine = routine, .is_local = is_local}));
        }
    }
    for (size_t i = module->declarations.count; i-- > 0;) {
        struct declaration *item = &module->declarations.at[i];

        item->namesake = declaration_of(module, identifier(item->name));
        table_put(&module->declarations_by_name, identifier(item->name), item);
    }
}

const struct declaration *declaration_of(const struct unit *module, const char *name)
{
    return table_get(&module->declarations_by_name, name);
}

const struct declaration *signal_called(const struct unit *module, const char *name)
{
    const struct declaration *found = NULL;

    for (const struct declaration *each = declaration_of(module, name); each;
         each = each->namesake) {
        if (each->routine)
            continue;
        if (found && *found->kind && *each->kind)
            return NULL;
        found = found && !*each->kind ? found : each;
    }
    return found;
}

bool is_variable(const struct declaration *declaration)
{
    return is_one_of(declaration->kind, VARIABLES);
}

bool has_named_type(const struct declaration *declaration)
{
    return *declaration->kind && !is_one_of(declaration->kind, NETS " " VARIABLES);
}

bool is_array(const struct declaration *declaration)
{
    return is(declaration->name + 1, "[");
}

/* The one that gives its range: itself, or else its port's. */
static const struct declaration *shaped(const struct unit *module,
                                        const struct declaration *declaration)
{
    for (const struct declaration *each = declaration_of(module, identifier(declaration->name));
         each && declaration->shape == declaration->type_end; each = each->namesake)
        if (*each->direction && each->routine == declaration->routine)
            return each;
    return declaration;
}

const struct token *range_of(const struct unit *module, const struct declaration *declaration)
{
    const struct token *shape = shaped(module, declaration)->shape;

    shape += is_any(shape, "signed unsigned");
    return is(shape, "[") ? shape : NULL;
}

const char *variable_type(const struct unit *module, const struct declaration *declaration)
{
    const struct declaration *source = shaped(module, declaration);
    const bool is_bits = !*declaration->kind || is_one_of(declaration->kind, NETS " logic bit");

    return format("%s %s", is_bits ? "reg" : declaration->kind,
                  written(source->shape, source->type_end));
}

const char *range_text(const struct unit *module, const struct declaration *declaration)
{
    const struct token *range = range_of(module, declaration);

    return range ? written(range, after_brackets(range)) : "";
}
