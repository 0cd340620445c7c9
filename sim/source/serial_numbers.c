#include "source/serial_numbers.h"

#include <string.h>

#include "source/constants.h"
#include "source/literals.h"
#include "source/vhdl/library.h"

static bool is_about_uart(const char *name)
{
    static const char *const parts[] = {"uart", "rs232", "serial", "baud", "bps", "per_bit"};

    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (strcasestr(name, parts[i]))
            return true;
    return false;
}

/* As in `uart_rx #(.BAUD(115200)) rx (...)`. */
static void add_overrides(serial_numbers *found, const struct unit *module,
                          const struct instance *instance)
{
    long value;

    for (const struct token *at = instance->type; at + 2 < instance->name; at++)
        if (is(at, ".") && is(at + 2, "(") &&
            (is_about_uart(instance->type->text) || is_about_uart(at[1].text)) &&
            evaluate(module, at + 3, after_brackets(at + 2) - 1, &value))
            PUSH(*found, (struct serial_number){at[1].text, value});
}

static void add_defaults(serial_numbers *found, const struct unit *module)
{
    EACH (parameter, module->parameters) {
        const struct token *end = parameter->value;
        long value;

        if (!is_about_uart(module->name) && !is_about_uart(parameter->name))
            continue;
        while (end < module->end && !is_any(end, ", ; )"))
            end = is(end, "(") ? after_brackets(end) : end + 1;
        if (evaluate(module, parameter->value, end, &value))
            PUSH(*found, (struct serial_number){parameter->name, value});
    }
}

serial_numbers serial_numbers_in_verilog(const struct outline *outline)
{
    serial_numbers found = {0};

    EACH (module, outline->units)
        EACH (instance, module->instances)
            if (module->used)
                add_overrides(&found, module, instance);
    EACH (module, outline->units)
        if (module->used)
            add_defaults(&found, module);
    return found;
}

/* Each plain number after `sign`, which is the => of a map or the := of a declaration. */
static void add_vhdl_numbers(serial_numbers *found, const struct vhdl_unit *unit, const char *sign)
{
    const char *declared = NULL;

    for (const struct token *at = unit->head + 1; at + 2 < unit->end; at++) {
        long value;

        if (is(at, ":"))
            declared = at[-1].text;

        const char *name = is(at, "=>") ? at[-1].text : declared;

        if (is(at, sign) && name && at[1].kind == TOKEN_NUMBER && is_any(at + 2, ", ; )") &&
            (is_about_uart(unit->name->text) || is_about_uart(name)) &&
            literal_value(at[1].text, &value))
            PUSH(*found, (struct serial_number){name, value});
    }
}

serial_numbers serial_numbers_in_vhdl(const struct vhdl_library *library)
{
    serial_numbers found = {0};

    EACH (unit, library->units)
        if (unit->used)
            add_vhdl_numbers(&found, unit, "=>");
    EACH (unit, library->units)
        if (unit->used)
            add_vhdl_numbers(&found, unit, ":=");
    return found;
}
