/* The standard copies a task's output to its argument as an assignment does, at any width.
 * Verilator 5.006 refuses one of another width, so the call is given a variable of the right one.
 */
#include <string.h>

#include "source/arguments.h"
#include "source/mixed_writes.h"
#include "source/repair.h"

struct task_port {
    const struct token *direction, *name;
    const char *type;                  /* as in "reg signed [7:0]" */
    const struct token *delayed_write; /* a <= to it, or NULL */
};

struct task {
    const struct token *name, *end;
    LIST(struct task_port) ports;
};

typedef LIST(struct task) tasks;

static const struct token *delayed_write_in(const struct task *task, const char *name)
{
    for (const struct token *at = task->name; at < task->end; at++)
        if (is(at, name) && assignment_to(at) && is(assignment_to(at), "<="))
            return at;
    return NULL;
}

static struct task read_task(const struct unit *module, const struct token *first)
{
    struct task task = {first + 1 + is_any(first + 1, "automatic static"), first, {0}};

    while (task.end < module->end && !is(task.end, "endtask"))
        task.end++;
    EACH (port, module->declarations)
        if (port->routine == first && *port->direction)
            PUSH(task.ports, (struct task_port){port->head, port->name, variable_type(module, port),
                                                delayed_write_in(&task, port->name->text)});
    return task;
}

/* Whether a task writes the module's variable with <=, which blocking_copy would not see. */
static bool is_delayed_by_task(tasks all, const char *name)
{
    EACH (task, all) {
        bool is_port = false;

        EACH (port, task->ports)
            is_port |= is(port->name, name);
        if (!is_port && delayed_write_in(task, name))
            return true;
    }
    return false;
}

static bool has_type(const struct unit *module, const struct argument *argument, const char *type)
{
    const struct declaration *variable = signal_called(module, identifier(argument->first));

    return variable && argument->end == argument->first + 1 &&
           same(variable_type(module, variable), type);
}

static const char *description_of(const struct task *task, const struct task_port *port)
{
    const char *copied = format("%s of task %s is copied to an argument of another width",
                                port->name->text, task->name->text);

    return port->delayed_write
               ? format("%s; by the standard, the <= to it on line %d comes after the copy and is "
                        "lost, so write = there",
                        copied, port->delayed_write->line)
               : copied;
}

/* Verilator 5.052 takes any width, but widens a signed output with zeros. */
static bool may_lose_sign(const struct repair_log *log, const struct task_port *port)
{
    return log->needs == POWER_UP_TWO_STATE &&
           (strstr(port->type, "signed") || is_one_of(port->type, "integer int shortint byte"));
}

static void repair_call(struct repair_log *log, const struct unit *module, tasks all,
                        const struct task *task, struct token *call)
{
    const argument_list given = arguments_in(call + 1);
    struct token *semicolon = after_brackets(call + 1);
    const ptrdiff_t number = call - module->first;
    struct buffer variables = {0}, copies_in = {0}, copies_out = {0};

    if (given.count != task->ports.count || !is(semicolon, ";"))
        return;
    for (size_t i = 0; i < given.count; i++) {
        const struct task_port *port = &task->ports.at[i];
        const struct argument *argument = &given.at[i];

        /* A <= to an output shows at the next call, which may be another than this one. */
        if (is(port->direction, "input") || (is(port->direction, "output") && port->delayed_write))
            continue;
        if (argument->name || argument->first->kind != TOKEN_WORD ||
            has_type(module, argument, port->type) ||
            is_delayed_by_task(all, argument->first->text))
            continue;

        const char *variable = format("lcdcosim_argument_%zu", i);
        const char *copy_out = blocking_copy(module, call, argument, variable);

        if (!copy_out || (!wants_repair(log, REPAIR_TASK_ARGUMENT, call,
                                        format("%td", port->name - log->outline->source.first),
                                        description_of(task, port)) &&
                          !may_lose_sign(log, port)))
            continue;
        append_format(&variables, "%s %s; ", port->type, variable);
        if (is(port->direction, "inout"))
            append_format(&copies_in, "%s = %s; ", variable,
                          written(argument->first, argument->end));
        append(&copies_out, copy_out);
        erase_tokens(argument->first, argument->end);
        argument->first->replacement = variable;
    }
    if (!*text_of(&variables))
        return;
    wrap_statement(
        call, semicolon,
        format(": lcdcosim_call_%td %s%s", number, text_of(&variables), text_of(&copies_in)),
        text_of(&copies_out));
}

void fit_task_arguments(struct repair_log *log, const struct unit *module)
{
    tasks all = {0};

    for (const struct token *at = module->body; at < module->end; at++)
        if (is(at, "task"))
            PUSH(all, read_task(module, at));
    EACH (task, all)
        for (struct token *at = module->body; at < module->end; at++)
            if (at != task->name && is(at, task->name->text) && is(at + 1, "(") && !is(at - 1, "."))
                repair_call(log, module, all, task, at);
}
