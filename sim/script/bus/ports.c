#include "script/bus/ports.h"

#include <string.h>

#include "base/refuse.h"
#include "job/lookup.h"

/* A name in lower case, without its underscores and its marks of direction and polarity. So
 * i_wb_stb, WB_STB_I and wb_stb_n are all "wbstb". */
struct bare_name {
    const char *text;
    bool is_inverted;
    const struct net *net;
};

typedef LIST(struct bare_name) bare_names;

static struct bare_name bare_name_of(const char *name)
{
    const strings words = split(lower_case(name), '_');
    strings kept = {0};

    EACH (word, words)
        if (**word && !is_one_of(*word, "i o in out io"))
            PUSH(kept, *word);

    const bool is_inverted = kept.count > 1 && is_one_of(kept.at[kept.count - 1], "n ni no");

    kept.count -= is_inverted;
    return (struct bare_name){joined(kept, ""), is_inverted, NULL};
}

static const char *signal_name(const struct bus_signal *signal)
{
    return copy_part(signal->spellings, strcspn(signal->spellings, " "));
}

static bool is_input(const struct bus_signal *signal)
{
    return signal->role != ROLE_STATUS && signal->role != ROLE_READ_DATA;
}

/* A signal goes by any of its spellings, and dat_i and dat_o are as the slave sees them. */
static struct located_text *port_for_key(struct bus_request *request, const struct yaml_tree *entry)
{
    const struct bus_protocol *protocol = request->protocol;
    const char *key = bare_name_of(entry->key).text;
    const bool is_output = ends_with(lower_case(entry->key), "_o");
    strings names = {0};

    if (is_one_of(key, "clock clk") || is_one_of(key, protocol->clock_spellings))
        return &request->clock;
    for (size_t i = 0; i < protocol->signal_count; i++) {
        const struct bus_signal *signal = &protocol->signals[i];

        if (is_one_of(key, signal->spellings) && !(is_output && is_input(signal)))
            return &request->named[i];
        PUSH(names, signal_name(signal));
    }
    refuse_at(entry->key_location, "%s has no signal '%s'\n  its signals: %s, clock%s",
              protocol->name, entry->key, joined(names, ", "), did_you_mean(key, names));
}

void read_bus_names(const struct yaml_tree *tree, struct bus_request *request)
{
    const struct yaml_tree *prefix = step_key(tree, "prefix"), *ports = step_key(tree, "ports");

    request->prefix = prefix ? trimmed(tree_text(prefix, "prefix")) : NULL;
    if (!ports)
        return;
    if (ports->kind != TREE_MAPPING)
        refuse_at(ports->location, "ports needs a mapping\n  write it like 'ports: {%s: PORT}'",
                  signal_name(&request->protocol->signals[0]));
    EACH (entry, ports->items) {
        struct located_text *port = port_for_key(request, entry);

        if (port->text)
            refuse_at(entry->key_location, "'%s' names a signal twice\n  keep one of them",
                      entry->key);
        *port = step_port(ports, entry->key);
    }
}

static bool is_required(const struct bus_request *request, size_t index)
{
    const struct bus_signal *signal = &request->protocol->signals[index];

    return (signal->required & request->kind) && !request->named[index].text &&
           (signal->role != ROLE_ADDRESS || request->needs_address) &&
           (signal->role != ROLE_READ_DATA || request->needs_read_data);
}

static bool has_direction(const struct bare_name *name, const struct bus_signal *signal)
{
    return (name->net->direction == NET_INPUT) == is_input(signal);
}

/* The earliest spelling wins. NULL if there is none. */
static const struct bare_name *port_for(bare_names names, const char *prefix,
                                        const struct bus_signal *signal)
{
    const strings spellings = split(signal->spellings, ' ');

    EACH (spelling, spellings)
        EACH (name, names)
            if (has_direction(name, signal) && starts_with(name->text, prefix) &&
                same(name->text + strlen(prefix), *spelling))
                return name;
    return NULL;
}

static size_t count_missing(const struct bus_request *request, bare_names names, const char *prefix)
{
    size_t count = 0;

    for (size_t i = 0; i < request->protocol->signal_count; i++)
        count +=
            is_required(request, i) && !port_for(names, prefix, &request->protocol->signals[i]);
    return count;
}

/* Whatever stands before the name of a signal that the bus cannot do without. */
static strings possible_prefixes(const struct bus_protocol *protocol, bare_names names)
{
    strings prefixes = {0};

    for (size_t i = 0; i < protocol->signal_count; i++) {
        const struct bus_signal *signal = &protocol->signals[i];
        const char *ending = signal_name(signal);

        EACH (name, names) {
            if (!signal->required || !has_direction(name, signal) || !ends_with(name->text, ending))
                continue;

            const char *prefix = copy_part(name->text, strlen(name->text) - strlen(ending));

            add_unique(&prefixes, prefix);
        }
    }
    return prefixes;
}

static const char *find_prefix(const struct bus_request *request, bare_names names)
{
    const strings prefixes = possible_prefixes(request->protocol, names);
    const char *best = "";
    size_t fewest = SIZE_MAX;

    EACH (prefix, prefixes) {
        const size_t missing = count_missing(request, names, *prefix);

        if (missing == 0 && fewest == 0)
            refuse_at(request->location,
                      "there is more than one %s bus\n  add 'prefix: \"%s\"' or 'prefix: \"%s\"'",
                      request->protocol->name, best, *prefix);
        if (missing < fewest) {
            best = *prefix;
            fewest = missing;
        }
    }
    return best;
}

static _Noreturn void refuse_missing(const struct bus_request *request, const struct design *design,
                                     bare_names names, const struct bus_signal *signal)
{
    const char *name = signal_name(signal), *prefix = request->prefix;
    const char *direction = is_input(signal) ? "input" : "output";
    strings ports = {0};

    EACH (each, names)
        if (has_direction(each, signal))
            PUSH(ports, each->net->name);
    refuse_at(request->location,
              "%s has no %s for the %s signal '%s'%s\n"
              "  check 'bus' and 'prefix', or add 'ports: {%s: PORT}'\n  its %ss: %s%s",
              design->top, direction, request->protocol->name, name,
              prefix ? format(" with the prefix '%s'", prefix) : "", name, direction, listed(ports),
              did_you_mean(format("%s%s", prefix ? prefix : "", name), ports));
}

/* The one that is named; or else those with the prefix, and then those with the bus's usual name.
 */
static strings possible_clocks(const struct bus_request *request, struct binding *binding,
                               bare_names names, const char *prefix)
{
    strings clocks = {0};

    if (request->clock.text) {
        PUSH(clocks, bind_clock(binding, request->clock));
        return clocks;
    }
    EACH (name, names)
        if (*prefix && (starts_with(name->text, prefix) || ends_with(name->text, prefix)))
            PUSH(clocks, name->net->name);
    EACH (name, names)
        if (is_one_of(name->text, request->protocol->clock_spellings))
            PUSH(clocks, name->net->name);
    return clocks;
}

size_t bus_clock(const struct bus_ports *ports, const struct harness *harness)
{
    EACH (name, ports->possible_clocks) {
        const size_t index = clock_index(harness, *name);

        if (index < harness->clocks.count)
            return index;
    }
    return 0;
}

static bool is_taken(const struct bus_ports *ports, const struct net *net)
{
    for (size_t i = 0; i < MAX_BUS_SIGNALS; i++)
        if (ports->at[i].name.text && same(ports->at[i].name.text, net->name))
            return true;
    return false;
}

/* Such as wb_err_flag, or a bare pready beside apb_psel. */
static bool resembles(const char *name, const char *prefix, const char *signal)
{
    if (!starts_with(name, prefix))
        return same(name, signal);
    name += strlen(prefix);
    return strlen(signal) > 2 && (starts_with(name, signal) || ends_with(name, signal));
}

/* A missing ready counts as high and a missing error as low, so a port that was overlooked could
 * hide a fault. */
static void remark_on_lookalikes(const struct bus_request *request, const struct bus_ports *ports,
                                 bare_names names, const char *prefix, struct binding *binding)
{
    for (size_t i = 0; i < request->protocol->signal_count; i++) {
        const struct bus_signal *signal = &request->protocol->signals[i];
        const char *key = signal_name(signal);

        if (ports->at[i].name.text || !(signal->used & request->kind) ||
            (signal->required & request->kind))
            continue;
        EACH (name, names)
            if (has_direction(name, signal) && resembles(name->text, prefix, key) &&
                !is_taken(ports, name->net))
                bind_remark(binding, format("the %s bus was taken to have no '%s'; if %s is that "
                                            "signal, add 'ports: {%s: %s}' to its steps",
                                            request->protocol->name, key, name->net->name, key,
                                            name->net->name));
    }
}

struct bus_ports find_bus_ports(const struct bus_request *request, struct binding *binding)
{
    const struct design *design = binding->harness->design;
    bare_names names = {0};

    EACH (net, design->ports) {
        struct bare_name name = bare_name_of(net->name);

        name.net = net;
        PUSH(names, name);
    }

    const char *prefix =
        request->prefix ? bare_name_of(request->prefix).text : find_prefix(request, names);
    struct bus_ports ports = {.possible_clocks = possible_clocks(request, binding, names, prefix)};

    for (size_t i = 0; i < request->protocol->signal_count; i++) {
        const struct bus_signal *signal = &request->protocol->signals[i];
        const struct bare_name *found = port_for(names, prefix, signal);

        if (request->named[i].text)
            ports.at[i] = polar_port_of(request->named[i]);
        else if (found)
            ports.at[i] =
                (struct polar_port){{found->net->name, request->location}, found->is_inverted};
        else if (is_required(request, i))
            refuse_missing(request, design, names, signal);
    }
    remark_on_lookalikes(request, &ports, names, prefix, binding);
    return ports;
}
