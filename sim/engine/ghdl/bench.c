#include "engine/ghdl/bench.h"

#include "base/refuse.h"
#include "source/vhdl/lines/watchers.h"

#define BLOCK "lcdcosim"

struct bench {
    const struct vhdl_design *design;
    const struct harness *harness; /* NULL for the probe */
    const uint32_t *inputs;
};

static const struct vhdl_declaration *declaration(const struct bench *bench, const struct net *port)
{
    return &bench->design->signals.at[port->identity];
}

static struct vhdl_type type_of(const struct bench *bench, const struct net *port)
{
    return vhdl_type_at(bench->design->library, declaration(bench, port)->type);
}

static const char *signal_name(const struct bench *bench, const struct net *port)
{
    return bench->design->common.is_testbench ? port->name
                                              : format("lcdcosim_port%zu", port->identity);
}

static const char *element(const struct bench *bench, struct net_bit bit)
{
    return type_of(bench, bit.net).is_vector
               ? format("%s(%d)", signal_name(bench, bit.net), net_index(bit.net, bit.offset))
               : signal_name(bench, bit.net);
}

/* The bit as a std_ulogic. */
static const char *read_bit(const struct bench *bench, struct net_bit bit)
{
    switch (type_of(bench, bit.net).scalar) {
    case VHDL_BIT:
        return format("to_stdulogic(%s)", element(bench, bit));
    case VHDL_BOOLEAN:
        return format(VHDL_SUPPORT "level(%s)", element(bench, bit));
    case VHDL_INTEGER:
        return format(VHDL_SUPPORT "level(%s, %d)", element(bench, bit), bit.offset);
    default:
        return element(bench, bit);
    }
}

/* From a std_ulogic. */
static const char *in_type_of(const struct bench *bench, const struct net *port, const char *level)
{
    const vhdl_scalar scalar = type_of(bench, port).scalar;

    return format(scalar == VHDL_BIT       ? "to_bit(%s)"
                  : scalar == VHDL_BOOLEAN ? "std_ulogic'(%s) = '1'"
                                           : "%s",
                  level);
}

static const char *integer_from(const struct bench *bench, const struct net *port, const char *bits)
{
    const char *limits = vhdl_limits(declaration(bench, port)->type);

    return format(VHDL_SUPPORT "clamped(%s, " VHDL_SUPPORT "number(%s, " VHDL_SUPPORT
                               "clamped(%s, -1) < 0))",
                  limits, bits, limits);
}

/* Whether the harness gives the input a whole value at once, and not bit by bit. */
static bool is_numbered(const struct bench *bench, const struct net *port)
{
    const vhdl_scalar scalar = type_of(bench, port).scalar;

    return scalar != VHDL_LOGIC && scalar != VHDL_BIT && scalar != VHDL_BOOLEAN;
}

/* The value of such an input, from its bits: the leftmost first, each a std_ulogic. */
static const char *value_from(const struct bench *bench, const struct net *port, strings bits)
{
    const struct vhdl_type type = type_of(bench, port);
    strings elements = {0};

    EACH (bit, bits)
        PUSH(elements, format("%td => %s", bit - bits.at, *bit));

    const char *vector = format("(%s)", joined(elements, ", "));

    if (type.scalar == VHDL_INTEGER)
        return integer_from(bench, port, vector);
    if (type.scalar == VHDL_CHARACTER)
        return format(VHDL_SUPPORT "characters(%s)%s", vector, type.is_vector ? "" : "(1)");

    const char *name = format("%s_type", signal_name(bench, port));

    return format("%s'val(" VHDL_SUPPORT "clamped(%s'pos(%s'low), %s'pos(%s'high), " VHDL_SUPPORT
                  "number(%s, false)))",
                  name, name, name, name, name, vector);
}

static bool input_at(const struct bench *bench, size_t index)
{
    return bench->inputs[index / 32] >> index % 32 & 1;
}

/* What the harness puts on an input; NULL if it stays 0. */
static const char *mover_of(const struct bench *bench, struct net_bit bit)
{
    EACH (input, bench->harness->inputs)
        if (same_bit(*input, bit))
            return format("lcdcosim_inputs(%td)", input - bench->harness->inputs.at);
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (same_bit(bench->harness->probed[probe], bit))
            return format("lcdcosim_level(%d)", probe);
    return NULL;
}

/* An input has its value from the very start, so that the design sees no edge at time 0. */
static const char *opening_value(const struct bench *bench, const struct net *port)
{
    struct buffer bits = {0};
    strings levels = {0};

    for (int offset = net_width(port); offset-- > 0;) {
        bool high = false;

        EACH (input, bench->harness->inputs)
            high |= same_bit(*input, (struct net_bit){port, offset}) &&
                    input_at(bench, (size_t)(input - bench->harness->inputs.at));
        append(&bits, high ? "1" : "0");
        PUSH(levels, high ? "'1'" : "'0'");
    }
    if (is_numbered(bench, port))
        return value_from(bench, port, levels);
    return type_of(bench, port).is_vector ? format("\"%s\"", text_of(&bits))
                                          : in_type_of(bench, port, format("'%s'", text_of(&bits)));
}

static void append_input(struct buffer *to, const struct bench *bench, const struct net *port)
{
    strings bits = {0};

    for (int offset = net_width(port); offset-- > 0;) {
        const char *mover = mover_of(bench, (struct net_bit){port, offset});

        if (is_numbered(bench, port))
            PUSH(bits, mover ? mover : "'0'");
        else if (mover)
            append_format(to, "%s <= %s;\n", element(bench, (struct net_bit){port, offset}),
                          in_type_of(bench, port, mover));
    }
    if (is_numbered(bench, port))
        append_format(to, "%s <= %s;\n", signal_name(bench, port), value_from(bench, port, bits));
}

/* The sum of the fractions is kept in a time, the only 64-bit type that VHDL has. */
static void append_clock(struct buffer *to, const struct bench *bench,
                         const struct clock_input *clock)
{
    const struct half_period half = half_period_at(clock->hz);
    const intmax_t per = half.per > 1 ? half.per : 1, whole = half.ps / per, rest = half.ps % per;

    append(to, "process variable owed : time := 0 fs; begin\n");
    for (int level = 1; level >= 0; level--) {
        if (rest == 0)
            append_format(to, "  wait for %jd ps;\n", whole);
        else
            append_format(to,
                          "  owed := owed + %jd fs;\n"
                          "  if owed < %jd fs then wait for %jd ps;\n"
                          "  else owed := owed - %jd fs; wait for %jd ps; end if;\n",
                          rest, per, whole, per, whole + 1);
        append_format(to, "  %s <= %s;\n", element(bench, clock->bit),
                      in_type_of(bench, clock->bit.net, level ? "'1'" : "'0'"));
    }
    append(to, "end process;\n");
}

static bool is_two_way(const struct bench *bench, const struct net *port)
{
    return (port->direction == NET_INOUT || port->direction == NET_INNER) &&
           type_of(bench, port).is_resolved;
}

/* The module drives weakly, so that a probe can tell the design's drive from it, and the port map
 * makes that a plain 0 or 1 for the design. A test bench has no port map of ours: there the module
 * drives strongly, and only a clash of levels shows. */
static void append_probe(struct buffer *to, const struct bench *bench, int probe)
{
    const struct net_bit bit = bench->harness->probed[probe];
    const bool driven = bench->harness->driven_probes >> probe & 1 && is_two_way(bench, bit.net);
    const bool open_drain = bench->harness->open_drain_probes >> probe & 1;
    const bool strong = open_drain || bench->design->common.is_testbench;
    const char *pin = read_bit(bench, bit), *level = format("lcdcosim_level(%d)", probe);

    if (driven)
        append_format(
            to, "%s <= '%c' when lcdcosim_enable(%d) = '0' else '%c' when %s = '1' else '%c';\n",
            pin, open_drain ? 'H' : 'Z', probe, strong ? '1' : 'H', level, strong ? '0' : 'L');
    append_format(to, "lcdcosim_seen%zu(%d) <= ", bit.net->identity, bit.offset);
    if (driven && strong && !open_drain)
        append_format(to, "'Z' when lcdcosim_enable(%d) = '1' and %s = %s else ", probe, pin,
                      level);
    if (bit.net->direction == NET_INPUT)
        append(to, "'Z';\n");
    else
        append_format(to, "%s(%s);\n", driven ? VHDL_SUPPORT "strong_part" : "to_x01z", pin);
}

static const char *harness_block(const struct bench *bench)
{
    const struct harness *harness = bench->harness;
    const size_t width = 32 * harness_input_words(harness);
    struct buffer text = {0};

    append_format(&text,
                  BLOCK " : block\nuse ieee.std_logic_1164.all;\n"
                        "signal lcdcosim_enable, lcdcosim_level : std_logic_vector(%d downto 0) := "
                        "(others => '0');\n"
                        "signal lcdcosim_inputs : std_logic_vector(%zu downto 0) := \"",
                  PROBE_COUNT - 1, width - 1);
    for (size_t index = width; index-- > 0;)
        append(&text, input_at(bench, index) ? "1" : "0");
    append(&text, "\";\n");
    EACH (port, harness->design->ports)
        if (is_probed(harness, port))
            append_format(&text, "signal lcdcosim_seen%zu : std_logic_vector(%d downto 0);\n",
                          port->identity, net_width(port) - 1);
    append(&text, "begin\n");
    if (harness->snapshot_input)
        append_format(&text, VHDL_SNAPSHOT_SIGNAL " <= lcdcosim_inputs(%zu);\n",
                      harness->snapshot_input);
    EACH (clock, harness->clocks)
        append_clock(&text, bench, clock);
    EACH (port, harness->design->ports)
        if (port->direction == NET_INPUT)
            append_input(&text, bench, port);
    EACH (input, harness->inputs)
        if (input->net && is_two_way(bench, input->net))
            append_format(&text, "%s <= 'H' when %s = '1' else '0';\n", read_bit(bench, *input),
                          mover_of(bench, *input));
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (harness->probed[probe].net)
            append_probe(&text, bench, probe);
    return format("%send block;\n", text_of(&text));
}

/* The top's generics become constants, since the types of its ports may depend on them. */
static const char *append_generics(struct buffer *to, const struct vhdl_design *design)
{
    strings map = {0};

    EACH (generic, design->entity->generics) {
        const char *name = spelling(generic->name);
        const char *value = top_generic_value(design, generic);

        if (!*value)
            refuse_at(vhdl_location(design->library, generic->name),
                      "generic %s has no default\n  give it a value: --param %s=VALUE", name, name);
        append_format(to, "constant %s : %s := %s;\n", name,
                      phrase(generic->type, generic->type_end), value);
        PUSH(map, format("%s => %s", name, name));
    }
    return map.count ? format(" generic map (%s)", joined(map, ", ")) : "";
}

/* Declares the port's signal, and returns its part of the port map. */
static const char *append_port(struct buffer *to, const struct bench *bench, size_t index)
{
    const struct vhdl_declaration *port = &bench->design->signals.at[index];
    const char *name = format("lcdcosim_port%zu", index), *formal = spelling(port->name);
    const char *association = format("%s => %s", formal, name);
    const char *value = vhdl_first_value(bench->design->library, port->type, NULL);

    append_format(to, "subtype %s_type is %s;\n", name, phrase(port->type, port->type_end));
    EACH (each, bench->design->common.ports) {
        if (!bench->harness || each->identity != index)
            continue;
        if (each->direction == NET_INPUT)
            value = opening_value(bench, each);
        if (!is_two_way(bench, each) ||
            !(is_probed(bench->harness, each) || mover_of(bench, (struct net_bit){each, 0})))
            continue;

        const bool is_vector = type_of(bench, each).is_vector;

        value = is_vector ? "(others => 'Z')" : "'Z'";
        association = format("%s_driven(%s) => %s_read(%s)", name, formal, name, name);
        /* GHDL wants a conversion in both directions, or in neither. */
        append_format(to,
                      "function %s_driven(lcdcosim_pins : %s_type) return %s_type is begin\n"
                      "  return lcdcosim_pins;\nend;\n",
                      name, name, name);
        append_format(to,
                      "function %s_read(lcdcosim_pins : %s_type) return %s_type is begin\n"
                      "  return %s_type(to_x01z(%s(lcdcosim_pins)));\nend;\n",
                      name, name, name, name, is_vector ? "std_logic_vector" : "std_logic");
    }
    append_format(to, "signal %s : %s_type%s%s;\n", name, name, value ? " := " : "",
                  value ? value : "");
    return association;
}

static void put_inside(const struct vhdl_unit *architecture, const char *statements)
{
    struct token *end = architecture->end - 1;

    while (end > architecture->head && !is(end, "end"))
        end--;
    architecture->head->replacement = "library ieee; architecture";
    end->replacement = format("%s end", joined(split(statements, '\n'), " "));
}

static const char *top_entity(const struct bench *bench, const char *statements)
{
    const struct vhdl_design *design = bench->design;
    strings connections = {0};
    struct buffer text = {0};

    append_format(&text,
                  "%s\nlibrary ieee;\nuse ieee.std_logic_1164.all;\nentity " HARNESS_TOP
                  " is end;\narchitecture harness of " HARNESS_TOP " is\n",
                  phrase(design->entity->first, design->entity->head));

    const char *generic_map = append_generics(&text, design);

    if (design->common.is_testbench)
        put_inside(design->architecture, statements);
    for (size_t i = 0; i < design->entity->ports.count; i++)
        PUSH(connections, append_port(&text, bench, i));
    append_format(&text, "begin\n%sdut : entity work.%s%s%s;\nend;\n",
                  design->common.is_testbench ? "" : statements, design->common.top, generic_map,
                  connections.count ? format(" port map (%s)", joined(connections, ", ")) : "");
    return text_of(&text);
}

const char *range_bench(const struct vhdl_design *design)
{
    const struct bench bench = {.design = design};
    struct buffer reports = {0};

    EACH (port, design->common.ports) {
        const struct vhdl_type type = type_of(&bench, port);
        const char *name = signal_name(&bench, port);
        const char *limit =
            format(VHDL_SUPPORT "clamped(%s, integer'",
                   type.scalar == VHDL_INTEGER ? vhdl_limits(declaration(&bench, port)->type) : "");

        if (type.is_vector || type.scalar == VHDL_INTEGER)
            append_format(
                &reports,
                "lcdcosim_range_%td : block constant lcdcosim_done : boolean := " VHDL_SUPPORT
                "noted(\"" RANGE_MARK "%td \" & integer'image(%s) & \" \" & "
                "integer'image(%s)); begin end block;\n",
                port - design->common.ports.at, port - design->common.ports.at,
                type.is_vector ? format("%s'left", name) : format("%slow)", limit),
                type.is_vector ? format("%s'right", name) : format("%shigh)", limit));
    }
    append(&reports, "process begin wait for 0 ns; report \"" RANGES_DONE
                     "\" severity failure; wait; end process;\n");
    return top_entity(&bench, text_of(&reports));
}

const char *harness_bench(const struct simulation_setup *setup, struct bridge_setup *bridge_setup)
{
    const struct bench bench = {(const struct vhdl_design *)setup->build->harness->design,
                                setup->build->harness, setup->inputs};
    const char *prefix = format(HARNESS_TOP "%s." BLOCK ".lcdcosim_",
                                bench.design->common.is_testbench ? ".dut" : "");

    bridge_setup->inputs = format("%sinputs", prefix);
    bridge_setup->drive_enable = format("%senable", prefix);
    bridge_setup->drive_level = format("%slevel", prefix);
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (bench.harness->probed[probe].net)
            bridge_setup->probe_nets[probe] =
                format("%sseen%zu", prefix, bench.harness->probed[probe].net->identity);
    return top_entity(&bench, harness_block(&bench));
}
