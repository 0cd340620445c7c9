#include "source/origins/origins.h"

#include <stdlib.h>
#include <string.h>

#include "source/origins/records.h"
#include "source/statements.h"

/* A loop of wires, or a vast web of logic, ends the search. */
enum { DEEPEST_CHAIN = 200, MOST_STEPS = 5000 };

struct walk {
    const struct origin_search *search;
    origins *found;
    int steps;
    bool floats; /* the driver that was last followed gives a Z */
};

/* An instance that the walk has gone into. */
struct frame {
    const struct module_drivers *module;
    const char *path;
    const struct module_use *use; /* NULL for the one in which it began */
    const struct frame *outer;
    const char *outer_scope;
    long element, count; /* its place in an array of instances, from the right, and their number */
};

/* Where the walk is. It is passed by value, so each branch has its own. */
struct cursor {
    struct walk *walk;
    const struct frame *frame;
    const char *scope;
    records before, after; /* `before` is empty unless it follows an edge */
    bool needs_change; /* something else may have made the edge, so a steady bit leads nowhere */
    int depth;
    /* The assignment whose source is being followed. */
    const char *signal;
    const struct token *at;
};

static void follow_signal(struct cursor cursor, const char *name, long offset);
static void follow_expression(struct cursor cursor, const struct expression *expression,
                              long offset);

static void name_line(struct cursor cursor)
{
    const struct token_list *source = &cursor.walk->search->shadows->outline->source;

    if (cursor.at)
        PUSH(*cursor.walk->found, (struct origin){joined(split(cursor.signal, ' '), ""),
                                                  file_of(source, cursor.at), cursor.at->line});
}

static const struct record *now(struct cursor cursor, const struct expression *expression)
{
    return find_record(cursor.after, expression->record, cursor.scope);
}

static const struct record *earlier_record(struct cursor cursor,
                                           const struct expression *expression)
{
    return find_record(cursor.before, expression->record, cursor.scope);
}

static long width_of(struct cursor cursor, const struct expression *expression)
{
    return range_in(now(cursor, expression)).width;
}

/* ---- Expressions ---- */

static bool has_moved(struct cursor cursor, const struct expression *signal, long offset)
{
    const struct record *before = earlier_record(cursor, signal), *after = now(cursor, signal);

    return before && bit_in_field(before, FIELD_BITS, range_in(before).offset + offset) !=
                         bit_in_field(after, FIELD_BITS, range_in(after).offset + offset);
}

/* A select that reaches outside its signal has no more bits than the snapshot shows. */
static long printed_width(struct cursor cursor, const struct expression *signal)
{
    const struct record *record = now(cursor, signal);
    const long selected = range_in(record).width;
    const long printed = record && record->fields.count > FIELD_BITS
                             ? (long)strlen(record->fields.at[FIELD_BITS])
                             : 0;

    return selected < printed ? selected : printed;
}

/* The lowest bit that moved stands for its signal. */
static void follow_moved_operands(struct cursor cursor, const struct expression *expression)
{
    cursor.needs_change = false;
    EACH (operand, expression->operands)
        for (long offset = 0, width = printed_width(cursor, *operand); offset < width; offset++)
            if (has_moved(cursor, *operand, offset)) {
                follow_expression(cursor, *operand, offset);
                break;
            }
    cursor.walk->floats = false;
}

static void follow_selected_bit(struct cursor cursor, const struct expression *signal, long offset)
{
    const struct bit_range range = range_in(now(cursor, signal));
    const struct record *before = earlier_record(cursor, signal);

    if (offset >= range.width || (cursor.needs_change && !has_moved(cursor, signal, offset)))
        return;
    cursor.needs_change = false;
    /* A select with a signal in its index is a multiplexer. */
    if (signal->operands.count > 0)
        name_line(cursor);
    if (before && range_in(before).offset != range.offset)
        follow_moved_operands(cursor, signal);
    else
        follow_signal(cursor, signal->name, range.offset + offset);
}

static void follow_concatenation(struct cursor cursor, const struct expression *concatenation,
                                 long offset)
{
    long width = 0;

    EACH (part, concatenation->parts)
        width += width_of(cursor, *part);
    offset = width ? offset % width : 0;
    for (size_t i = concatenation->parts.count; i-- > 0;) {
        const struct expression *part = concatenation->parts.at[i];

        if (offset < width_of(cursor, part)) {
            follow_expression(cursor, part, offset);
            return;
        }
        offset -= width_of(cursor, part);
    }
}

static void follow_choice(struct cursor cursor, const struct expression *choice, long offset)
{
    const long condition = number_in(now(cursor, choice), FIELD_CONDITION);
    const struct record *before = earlier_record(cursor, choice);
    const struct expression *chosen = choice->parts.at[!condition];
    const bool is_buffer = choice->parts.at[0]->floats || choice->parts.at[1]->floats;

    if (!is_buffer)
        name_line(cursor);
    if (before && number_in(before, FIELD_CONDITION) != condition) {
        follow_moved_operands(cursor, choice);
        cursor.needs_change = true;
    } else if (is_buffer && !cursor.needs_change &&
               (chosen->floats || cursor.walk->search->asks_why_driven)) {
        name_line(cursor);
        EACH (operand, choice->operands)
            follow_expression(cursor, *operand, 0);
        cursor.walk->floats = false;
    }
    follow_expression(cursor, chosen, offset);
}

static void follow_expression(struct cursor cursor, const struct expression *expression,
                              long offset)
{
    if (expression->floats) {
        cursor.walk->floats = true;
    } else if (expression->kind == EXPRESSION_SIGNAL) {
        follow_selected_bit(cursor, expression, offset);
    } else if (expression->kind == EXPRESSION_CONCATENATION) {
        follow_concatenation(cursor, expression, offset);
    } else if (expression->kind == EXPRESSION_CHOICE) {
        follow_choice(cursor, expression, offset);
    } else if (expression->kind == EXPRESSION_LOGIC) {
        name_line(cursor);
        follow_moved_operands(cursor, expression);
    }
}

/* ---- Drivers ---- */

/* Where a bit of the driver's signal lies in `target`; -1 if it is not there. */
static long position_in(struct cursor cursor, const struct expression *target,
                        const struct expression *part, long offset)
{
    const struct bit_range range = range_in(now(cursor, target));
    long below = 0;

    if (target == part)
        return offset >= range.offset && offset < range.offset + range.width ? offset - range.offset
                                                                             : -1;
    for (size_t i = target->parts.count; i-- > 0; below += width_of(cursor, target->parts.at[i])) {
        const long position = position_in(cursor, target->parts.at[i], part, offset);

        if (position >= 0)
            return below + position;
    }
    return -1;
}

static void follow_foreign(struct cursor cursor, struct port_bit bit)
{
    const struct origin_search *search = cursor.walk->search;

    if (search->follow_foreign)
        search->follow_foreign(search->context, bit, cursor.walk->found);
}

static void enter_instance(struct cursor cursor, const struct signal_driver *driver, long position)
{
    const struct shadows *shadows = cursor.walk->search->shadows;
    const struct module_use *use = driver->use;
    struct frame frame = {table_get(&shadows->modules, use->unit->name),
                          format("%s.%s", cursor.scope, use->name),
                          use,
                          cursor.frame,
                          cursor.scope,
                          0,
                          1};

    /* An array of instances shares out the bits, and its last has the lowest. */
    if (use->range) {
        const struct record *bounds = now(cursor, use->range);
        const long left = number_in(bounds, FIELD_FIRST_INDEX);
        const long right = number_in(bounds, FIELD_LAST_INDEX);
        const long width = width_of(cursor, driver->target) / (labs(left - right) + 1);

        frame.count = labs(left - right) + 1;
        frame.element = width ? position / width : 0;
        frame.path =
            format("%s[%ld]", frame.path, right + (left < right ? -frame.element : frame.element));
        position -= frame.element * width;
    }
    if (is_foreign(shadows, use->unit)) {
        follow_foreign(cursor,
                       (struct port_bit){use->unit->name, frame.path, driver->port, position});
        return;
    }
    cursor.frame = &frame;
    cursor.scope = frame.path;
    follow_signal(cursor, driver->port, position);
}

static void leave_instance(struct cursor cursor, const char *port, long offset)
{
    const struct frame *frame = cursor.frame;
    const struct expression *source = frame->use ? table_get(&frame->use->inputs, port) : NULL;
    const size_t known = cursor.walk->found->count;

    if (!frame->use && frame->module->unit != cursor.walk->search->shadows->top)
        follow_foreign(cursor,
                       (struct port_bit){frame->module->unit->name, frame->path, port, offset});
    if (!source)
        return;
    cursor.frame = frame->outer;
    cursor.scope = frame->outer_scope;
    cursor.signal = port;
    cursor.at = source->first;

    /* An input that is as wide as the whole array is shared out too. */
    const long share = width_of(cursor, source) / frame->count;

    follow_expression(cursor, source, frame->element * share + offset);
    if (cursor.walk->found->count == known && source->kind != EXPRESSION_SIGNAL &&
        !cursor.needs_change)
        name_line(cursor);
}

/* If nothing lies behind it, as with a constant, the driver itself is the origin. */
static void follow_driver(struct cursor cursor, const struct signal_driver *driver, long position)
{
    const size_t known = cursor.walk->found->count;

    cursor.signal = driver->signal->name;
    cursor.at = driver->at;
    if (driver->is_registered && number_in(now(cursor, driver->is_registered), FIELD_CONDITION)) {
        name_line(cursor);
        /* Only at an edge is it known what the register took. */
        cursor.after = cursor.before;
        cursor.before = (records){0};
    }
    if (driver->use)
        enter_instance(cursor, driver, position);
    else if (driver->source)
        follow_expression(cursor, driver->source, position);
    if (cursor.walk->found->count == known && !cursor.needs_change &&
        !(driver->use && is_interface(driver->use->unit, driver->port)))
        name_line(cursor);
}

/* A name that a generate block declares is another signal in each copy of that block. */
static bool is_same_signal(struct cursor cursor, const char *name, const char *scope)
{
    const struct declaration *declaration = declaration_of(cursor.frame->module->unit, name);

    return is_in_scope(scope, cursor.frame->path) &&
           (!declaration || !declaration->is_local || declaration->routine ||
            is_in_scope(scope, cursor.scope) || is_in_scope(cursor.scope, scope));
}

/* Follows it in each generate block in which it drives this bit. What gives a Z is put aside.
 * Returns whether any drives it. */
static bool follow_copies(struct cursor cursor, const struct signal_driver *driver, long offset,
                          origins *floating)
{
    struct walk *walk = cursor.walk;
    bool drives = false;

    EACH (record, cursor.after) {
        struct cursor inner = cursor;
        const size_t known = walk->found->count;

        if (record->number != driver->target->record ||
            !is_same_signal(cursor, driver->signal->name, record->scope))
            continue;
        inner.scope = record->scope;

        const long position = position_in(inner, driver->target, driver->part, offset);

        if (position < 0)
            continue;
        walk->floats = false;
        follow_driver(inner, driver, position);
        drives |= !walk->floats;
        for (size_t i = known; walk->floats && i < walk->found->count; i++)
            PUSH(*floating, walk->found->at[i]);
        walk->found->count = walk->floats ? known : walk->found->count;
    }
    return drives;
}

static void follow_drivers(struct cursor cursor, const struct signal_drivers *net, long offset)
{
    origins floating = {0};
    bool drives = false;

    EACH (driver, net->continuous)
        drives |= follow_copies(cursor, *driver, offset, &floating);
    for (size_t i = 0; !drives && i < floating.count; i++)
        PUSH(*cursor.walk->found, floating.at[i]);
    cursor.walk->floats = !drives;
}

/* Of several drivers, those that moved made the edge. With a delay in between, none seems to. */
static void follow_net(struct cursor cursor, const struct signal_drivers *net, long offset)
{
    const size_t known = cursor.walk->found->count;
    struct cursor moved = cursor;

    moved.needs_change = true;
    if (cursor.before.count > 0 && net->continuous.count > 1 && !cursor.needs_change)
        follow_drivers(moved, net, offset);
    if (cursor.walk->found->count == known)
        follow_drivers(cursor, net, offset);
}

/* ---- Variables ---- */

/* The number that is counted from 1; NULL for 0, which no statement writes. */
static const struct signal_driver *numbered(driver_list statements, long number)
{
    return number > 0 && (size_t)number <= statements.count ? statements.at[number - 1] : NULL;
}

static const struct signal_driver *last_writer(struct cursor cursor,
                                               const struct signal_drivers *variable,
                                               const struct record *shadow, long offset)
{
    long number = 0;

    for (int plane = 0; plane < variable->planes; plane++)
        number |= (long)(bit_in_field(shadow, (size_t)plane, offset) == '1') << plane;
    return variable->planes ? numbered(variable->statements, number)
                            : numbered(cursor.walk->search->shadows->statements,
                                       number_in(shadow, FIELD_WRITER));
}

static void name_statement(struct cursor cursor, const struct signal_driver *statement)
{
    cursor.signal = statement->signal ? statement->signal->name : cursor.signal;
    cursor.at = statement->at;
    name_line(cursor);
}

static void follow_variable(struct cursor cursor, const struct signal_drivers *variable,
                            long offset)
{
    const struct record *shadow = NULL;

    EACH (record, cursor.after)
        if (record->number == variable->record &&
            is_same_signal(cursor, variable->name, record->scope))
            shadow = record;

    const struct signal_driver *writer = last_writer(cursor, variable, shadow, offset);
    const struct signal_driver *origin =
        variable->planes
            ? NULL
            : numbered(cursor.walk->search->shadows->statements, number_in(shadow, FIELD_ORIGIN));
    origins floating = {0};

    if (!writer)
        return;
    cursor.signal = variable->name;
    name_statement(cursor, writer);
    if (writer->is_read_again)
        follow_copies(cursor, writer, offset, &floating);
    else if (origin)
        name_statement(cursor, origin);
    EACH (line, floating)
        PUSH(*cursor.walk->found, *line);
}

/* Names a `force` or the like that holds the bit, or has just let go of it. Returns whether one
 * holds it. */
static bool follow_override(struct cursor cursor, const struct signal_drivers *signal, long offset)
{
    const overrides all = cursor.walk->search->shadows->overrides;

    if (all.count == 0)
        return false;

    const struct record *range =
        find_record(cursor.after, signal->range_record, cursor.frame->path);
    struct held_bit bit = {signal->name, cursor.frame->path, cursor.scope, offset,
                           .right_index = number_in(range, 0)};

    for (const struct frame *frame = cursor.frame; frame; frame = frame->outer)
        table_put(&bit.enclosing, frame->module->unit->name, (void *)frame->path);

    const struct override_run run = last_override(all, &bit, cursor.before, cursor.after);

    cursor.signal = signal->name;
    cursor.at = run.keyword;
    if (run.is_new || (run.holds && !cursor.needs_change))
        name_line(cursor);
    return run.holds;
}

static void follow_signal(struct cursor cursor, const char *name, long offset)
{
    const struct module_drivers *module = cursor.frame->module;
    const struct signal_drivers *signal = module ? table_get(&module->signals, name) : NULL;

    if (!signal || !signal->logic_left || signal->has_written_members ||
        ++cursor.depth > DEEPEST_CHAIN || ++cursor.walk->steps > MOST_STEPS ||
        follow_override(cursor, signal, offset))
        return;

    const size_t known = cursor.walk->found->count;
    const struct declaration *declaration = signal_called(module->unit, name);

    if (signal->statements.count > 0)
        follow_variable(cursor, signal, offset);
    if (cursor.walk->found->count > known)
        return;
    if (input_of(module, name) && signal->continuous.count == 0) {
        leave_instance(cursor, name, offset);
        return;
    }
    follow_net(cursor, signal, offset);
    /* It still has its first value, or none at all. */
    if (cursor.walk->found->count == known && declaration && !cursor.needs_change) {
        cursor.signal = name;
        cursor.at = declaration->name;
        cursor.walk->floats = !is_variable(declaration);
        name_line(cursor);
    }
}

void add_verilog_origins(const struct origin_search *search, struct port_bit bit, origins *found)
{
    const struct shadows *shadows = search->shadows;
    struct frame frame = {
        .module = table_get(&shadows->modules, bit.module ? bit.module : shadows->top->name),
        .path = bit.path};
    struct cursor cursor = {.walk = &(struct walk){.search = search, .found = found},
                            .frame = &frame,
                            .before = read_records(search->before),
                            .after = read_records(search->after)};

    EACH (record, cursor.after)
        if (!bit.module && record->number == TOP_RECORD)
            frame.path = record->scope;
    cursor.scope = frame.path;
    if (frame.path)
        follow_signal(cursor, bit.port, bit.offset);
}
