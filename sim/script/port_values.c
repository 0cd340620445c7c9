#include "script/port_values.h"

#include <inttypes.h>

#include "base/process.h"

port_values bind_port_values(struct binding *binding, set_requests requests)
{
    port_values ports = {0};

    EACH (request, requests) {
        const probe_bits probes =
            bind_output_bits(binding, (struct located_text){request->port, request->location});

        check_value_fits(&request->value, probes.count, request->port, request->location);
        PUSH(ports, (struct port_value){request->port, probes, request->value});
    }
    return ports;
}

static char level_at(const struct probe_levels *levels, int probe)
{
    if (probe == IGNORED_BIT)
        return '0';
    if (levels->floating >> probe & 1)
        return 'z';
    if (levels->unknown >> probe & 1)
        return 'x';
    return levels->level >> probe & 1 ? '1' : '0';
}

static bool port_matches(const struct port_value *port, const struct probe_levels *levels)
{
    for (size_t i = 0; i < port->probes.count; i++)
        if (level_at(levels, port->probes.at[i]) != (value_bit(&port->value, i) ? '1' : '0'))
            return false;
    return true;
}

bool ports_match(port_values ports, const struct probe_levels *levels)
{
    EACH (port, ports)
        if (!port_matches(port, levels))
            return false;
    return true;
}

static const char *number_text(uint64_t number)
{
    return number < 10 ? format("%" PRIu64, number)
                       : format("%" PRIu64 " (0x%" PRIX64 ")", number, number);
}

static const char *expected_text(const struct port_value *port)
{
    uint64_t number = 0;

    for (size_t i = 0; i < port->probes.count; i++)
        number |= (uint64_t)value_bit(&port->value, i) << i;
    return number_text(number);
}

/* Bit by bit, if any is X or Z. */
static const char *actual_text(const struct port_value *port, const struct probe_levels *levels)
{
    const size_t count = port->probes.count;
    char *bits = pool_alloc(count + 1);
    uint64_t number = 0;
    bool is_known = true;

    for (size_t i = 0; i < count; i++) {
        const char level = bits[count - 1 - i] = level_at(levels, port->probes.at[i]);

        number |= (uint64_t)(level == '1') << i;
        is_known &= level == '0' || level == '1';
    }
    return is_known ? number_text(number) : count > 1 ? format("%zu'b%s", count, bits) : bits;
}

void add_port_faults(port_values ports, const struct probe_levels *levels, check_faults *faults)
{
    struct check_fault fault = {.rule = "expect.port"};

    EACH (port, ports) {
        if (port_matches(port, levels))
            continue;

        const char *expected = expected_text(port), *actual = actual_text(port, levels);

        PUSH(fault.lines, format("%s is %s, not %s", port->name, actual, expected));
        PUSH(fault.rows, (struct compared_row){port->name, ARGUMENTS(expected), ARGUMENTS(actual)});
    }
    if (fault.lines.count)
        PUSH(*faults, fault);
}
