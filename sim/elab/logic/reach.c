#include "elab/logic/reach.h"

static void add_variable(variables *found, struct variable *variable, size_t search)
{
    if (!variable || variable->write_search == search)
        return;
    variable->write_search = search;
    PUSH(*found, variable);
}

variables variables_behind(const struct hierarchy *hierarchy, strings ports, size_t search)
{
    variables found = {0};

    EACH (name, ports) {
        struct variable *port = table_get(&hierarchy->top->variables, *name);

        add_variable(&found, port && port->drive ? port->drive : port, search);
    }
    for (size_t i = 0; i < found.count; i++) {
        const struct variable *variable = found.at[i];

        EACH (write, variable->writes)
            for (const struct reads *read = write->reads; read; read = read->rest)
                add_variable(&found, read->variable, search);
    }
    return found;
}

const char *variable_path(const struct variable *variable)
{
    return format("%s%s", variable->scope->name, variable->name);
}
