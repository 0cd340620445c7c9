/* Writes the Verilog of the shadows, and of the blocks that print a snapshot. None of it has a line
 * end, so every line of the design keeps its number. */
#include "source/origins/shadows.h"

#include "base/process.h"
#include "source/snapshot.h"
#include "source/statements.h"

/* A file may be read as Verilog-2005, in which Verilator would know no such word. */
#define SYSTEM_VERILOG(word) \
    "`ifdef VERILATOR `begin_keywords \"1800-2012\" " word " `end_keywords `else " word " `endif "

static const char *printed(int record, strings formats, strings values)
{
    return format("$display(\"" SNAPSHOT_MARK "%d%s" SCOPE_MARK "%%m\"%s%s); ", record,
                  joined(formats, ""), values.count ? ", " : "", joined(values, ", "));
}

static const char *snapshot_block(const char *statements)
{
    return format("always " SNAPSHOT_EVENT " begin %send", statements);
}

/* ---- Expressions ---- */

/* The indices at the two ends of a select, or the bounds of a range. */
static void add_bounds(strings *values, const struct token *opening)
{
    const struct token *closing = after_brackets(opening) - 1, *colon = colon_of(opening, closing);
    const bool is_indexed = colon < closing && is_any(colon - 1, "+ -");
    const char *first = written(opening + 1, colon - is_indexed);
    const char *second = colon < closing ? written(colon + 1, closing) : first;

    PUSH(*values, first);
    PUSH(*values,
         is_indexed ? format("(%s) %s ((%s) - 1)", first, colon[-1].text, second) : second);
}

static const char *expression_record(const struct unit *unit, const struct expression *expression)
{
    const bool is_signal = expression->kind == EXPRESSION_SIGNAL;
    const char *text = is_signal           ? format("\\%s ", expression->name)
                       : expression->first ? written(expression->first, expression->end)
                                           : "1'b0";
    const struct declaration *declaration =
        is_signal && expression->select ? signal_called(unit, expression->name) : NULL;
    const struct token *range = declaration ? range_of(unit, declaration) : NULL;
    const char *width = format(SYSTEM_VERILOG("$bits") "(%s)", text);
    strings values = {0}, formats = {0};

    PUSH(values, width);
    PUSH(values, expression->condition
                     ? format("|(%s)", written(expression->condition, expression->condition_end))
                     : "0");
    if (range)
        add_bounds(&values, range);
    else if (is_signal || expression->select)
        ADD(values, format("%s - 1", width), "0");
    if (expression->select)
        add_bounds(&values, expression->select);
    else if (is_signal)
        ADD(values, values.at[FIELD_LEFT], "0");
    while (formats.count < values.count)
        PUSH(formats, " %0d");
    if (is_signal) {
        PUSH(formats, " %b");
        PUSH(values, text);
    }
    return printed(expression->record, formats, values);
}

/* As the whole branch of a generate `if`, `for` or `case`, with no `begin`. */
static bool is_bare_branch(const struct module_item *item)
{
    const struct token *before = item->first - 1;

    return is_any(before, "else : default") || (is(before, ")") && !is(before - 1, "*"));
}

/* The block stands beside the item, so that it exists wherever the item does, and sees its names.
 */
static void write_item(const struct unit *unit, const struct module_item *item)
{
    struct buffer records = {0};

    EACH (expression, item->recorded)
        append(&records, expression_record(unit, *expression));
    if (is_bare_branch(item))
        add_after(item->first - 1, "begin");
    add_after(item->last, snapshot_block(text_of(&records)));
    if (is_bare_branch(item))
        add_after(item->last, "end");
}

/* ---- Variables ---- */

static const char *plane_name(const struct signal_drivers *variable, int plane)
{
    return format("lcdcosim_by%d_%d", variable->record, plane);
}

static const char *shadow_kind(const struct shadows *shadows)
{
    return shadows->is_two_state ? SYSTEM_VERILOG("bit") : "reg";
}

static const char *declared_shadows(const struct shadows *shadows, const struct unit *unit,
                                    const struct signal_drivers *variable)
{
    const struct declaration *declaration = signal_called(unit, variable->name);
    strings names = {0}, formats = {0};
    struct buffer text = {0};

    for (int plane = 0; plane < variable->planes; plane++)
        PUSH(names, plane_name(variable, plane));
    if (!variable->planes)
        ADD(names, format("lcdcosim_by%d", variable->record),
            format("lcdcosim_from%d", variable->record));
    EACH (name, names) {
        const struct token *range = variable->planes ? range_of(unit, declaration) : NULL,
                           *end = range;

        while (end && is(end, "["))
            end = after_brackets(end);
        append_format(&text, "%s %s %s = 0; ", shadow_kind(shadows),
                      range ? written(range, end) : "[31:0]", *name);
        PUSH(formats, variable->planes ? " %b" : " %0d");
    }
    return format("%s%s", text_of(&text),
                  snapshot_block(printed(variable->record, formats, names)));
}

static bool is_in_an_item(const struct module_drivers *module, const struct token *at)
{
    EACH (item, module->items)
        if ((*item)->first < at && at < (*item)->last)
            return true;
    return false;
}

/* A variable of a generate block has shadows in each copy of that. Planes come after the variable
 * too, since its range may need the parameters before it. */
static void declare_shadows(const struct shadows *shadows, const struct module_drivers *module,
                            const struct signal_drivers *variable)
{
    const struct unit *unit = module->unit;
    const char *text = declared_shadows(shadows, unit, variable);
    struct token *semicolon = unit->body - 1;
    bool is_generated = false, is_of_module = false;

    for (const struct declaration *each = declaration_of(unit, variable->name); each;
         each = each->namesake) {
        if (each->routine || is_in_an_item(module, each->name))
            continue;
        if (each->is_local)
            add_after(find_at_same_depth(each->stop, ";"), text);
        else if (variable->planes && each->name >= unit->body)
            semicolon = find_at_same_depth(each->stop, ";");
        is_generated |= each->is_local;
        is_of_module |= !each->is_local;
    }
    if (is_of_module || !is_generated)
        add_after(semicolon, text);
}

static bool is_initial(const struct signal_driver *statement)
{
    return is(statement->item->first, "initial");
}

/* Verilator loses an = to a variable that is written with <= too. */
static const char *sign_for(const struct signal_driver *statement)
{
    if (!statement->is_blocking)
        return format("<= %s", written(statement->delay, statement->delay_end));
    EACH (other, statement->signal->statements)
        if (!(*other)->is_blocking && !is_initial(*other) && !is_initial(statement))
            return "<=";
    return "=";
}

/* The variable that holds the number of the call which is running this task. */
static const char *call_of(const struct unit *unit, const struct token *task)
{
    return format("lcdcosim_call%td", task - unit->first);
}

static const char *origin_of(const struct unit *unit, const struct signal_driver *statement)
{
    return statement->copied            ? format("lcdcosim_from%d", statement->copied->record)
           : task_name(statement->item) ? call_of(unit, statement->item->first)
                                        : format("%d", statement->number);
}

/* `number` counts from 1 among the variable's statements. */
static void write_statement(const struct unit *unit, const struct signal_driver *statement,
                            size_t number)
{
    const struct signal_drivers *variable = statement->signal;
    const struct token *select = statement->part->select;
    const char *sign = sign_for(statement);
    struct buffer text = {0};

    for (int plane = 0; plane < variable->planes; plane++)
        append_format(&text, "%s %s %s %s; ", plane_name(variable, plane),
                      select ? written(select, after_brackets(select)) : "", sign,
                      number >> plane & 1 ? "-1" : "0");
    if (!variable->planes)
        append_format(&text, "lcdcosim_by%d %s %d; lcdcosim_from%d %s %s;", variable->record, sign,
                      statement->number, variable->record, sign, origin_of(unit, statement));
    wrap_statement(statement->first, statement->last, "", text_of(&text));
}

/* Of a chain of calls, the last one that has arguments says most about the value. */
static void write_calls(const struct shadows *shadows, const struct module_drivers *module)
{
    const struct unit *unit = module->unit;
    bool is_needed = false;

    EACH (call, module->calls)
        is_needed |= (*call)->number > 0;
    EACH (item, module->items)
        if (task_name(*item))
            add_after(unit->body - 1, format("%s [31:0] %s = 0;", shadow_kind(shadows),
                                             call_of(unit, (*item)->first)));
    for (size_t i = 0; is_needed && i < module->calls.count; i++) {
        const struct signal_driver *call = module->calls.at[i];

        wrap_statement(
            call->first, call->last,
            format("%s = %s;", call_of(unit, table_get(&unit->tasks, call->at->text)),
                   is(call->at + 1, "(") ? format("%d", call->number) : origin_of(unit, call)),
            "");
    }
}

/* ---- Overrides ---- */

/* A count of the module's overrides, below the time, orders those of one instant. Only Icarus runs
 * them, and its $simtime has one unit in every module. */
static void write_override(const struct override *override, bool is_first_of_module)
{
    strings values = {0}, names = {0}, formats = {0};
    struct buffer notes = {0};

    PUSH(values, "$simtime << 32 | lcdcosim_overrides");
    if (override->select)
        add_bounds(&values, override->select);
    if (is_first_of_module)
        add_after(override->unit->body - 1, "reg [31:0] lcdcosim_overrides = 0;");
    append(&notes, "lcdcosim_overrides = lcdcosim_overrides + 1; ");
    EACH (value, values) {
        const bool is_time = names.count == FIELD_LAST_RUN;
        const char *name = format("lcdcosim_held%d_%zu", override->record, names.count);

        add_after(override->unit->body - 1,
                  format("%s %s = 0;", is_time ? "reg [95:0]" : "integer", name));
        append_format(&notes, "%s = %s; ", name, *value);
        PUSH(names, name);
        PUSH(formats, is_time ? " %b" : " %0d");
    }
    wrap_statement(override->keyword, find_at_same_depth(override->keyword, ";"), "",
                   text_of(&notes));
    add_item(override->unit, snapshot_block(printed(override->record, formats, names)));
}

static void write_right_index(const struct unit *unit, const struct signal_drivers *signal)
{
    const struct declaration *declaration = signal_called(unit, signal->name);
    const struct token *range = declaration ? range_of(unit, declaration) : NULL;
    strings bounds = {0};

    if (!range || declaration->is_local)
        return;
    add_bounds(&bounds, range);
    add_item(unit, snapshot_block(
                       printed(signal->range_record, ARGUMENTS(" %0d"), ARGUMENTS(bounds.at[1]))));
}

/* ---- Modules ---- */

static void write_module(const struct shadows *shadows, const struct module_drivers *module)
{
    EACH (variable, module->signal_list)
        for (size_t i = 0; (*variable)->record && i < (*variable)->statements.count; i++)
            write_statement(module->unit, (*variable)->statements.at[i], i + 1);
    write_calls(shadows, module);
    EACH (variable, module->signal_list)
        if ((*variable)->record)
            declare_shadows(shadows, module, *variable);
    EACH (signal, module->signal_list)
        if ((*signal)->range_record)
            write_right_index(module->unit, *signal);
    EACH (item, module->items)
        if ((*item)->recorded.count > 0)
            write_item(module->unit, *item);
}

void write_shadows(const struct shadows *shadows)
{
    EACH (module, shadows->module_list)
        write_module(shadows, *module);
    EACH (override, shadows->overrides)
        write_override(override,
                       override == shadows->overrides.at || override[-1].unit != override->unit);
    if (!is_foreign(shadows, shadows->top))
        add_item(shadows->top, snapshot_block(printed(TOP_RECORD, (strings){0}, (strings){0})));
}
