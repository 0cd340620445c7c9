#include "engine/ghdl/bench.h"

#include "base/refuse.h"

#define BLOCK "lcdcosim"

typedef struct {
    const vhdl_design *dut;
    const harness *rig; /* NULL for the probe */
    const uint32_t *inputs;
} bench;

static const declared *declaration(const bench *it, const net *port)
{
    return &it->dut->signals.at[port->identity];
}

static vhdl_type type_of(const bench *it, const net *port)
{
    return vhdl_type_at(it->dut->library, declaration(it, port)->type);
}

static const char *signal_name(const bench *it, const net *port)
{
    return it->dut->common.is_testbench ? port->name : format("lcdcosim_port%zu", port->identity);
}

static const char *element(const bench *it, net_bit bit)
{
    return type_of(it, bit.of).is_vector
               ? format("%s(%d)", signal_name(it, bit.of), net_index(bit.of, bit.offset))
               : signal_name(it, bit.of);
}

/* The bit as a std_ulogic. */
static const char *read_bit(const bench *it, net_bit bit)
{
    switch (type_of(it, bit.of).scalar) {
    case VHDL_BIT:
        return format("to_stdulogic(%s)", element(it, bit));
    case VHDL_BOOLEAN:
        return format(VHDL_SUPPORT "level(%s)", element(it, bit));
    case VHDL_INTEGER:
        return format(VHDL_SUPPORT "level(%s, %d)", element(it, bit), bit.offset);
    default:
        return element(it, bit);
    }
}

/* From a std_ulogic. */
static const char *in_type_of(const bench *it, const net *port, const char *level)
{
    const vhdl_scalar scalar = type_of(it, port).scalar;

    return format(scalar == VHDL_BIT       ? "to_bit(%s)"
                  : scalar == VHDL_BOOLEAN ? "std_ulogic'(%s) = '1'"
                                           : "%s",
                  level);
}

static const char *integer_from(const bench *it, const net *port, const char *bits)
{
    const char *limits = vhdl_limits(declaration(it, port)->type);

    return format(VHDL_SUPPORT "clamped(%s, " VHDL_SUPPORT "number(%s, " VHDL_SUPPORT
                               "clamped(%s, -1) < 0))",
                  limits, bits, limits);
}

static bool input_at(const bench *it, size_t place)
{
    return it->inputs[place / 32] >> place % 32 & 1;
}

/* What the harness puts on an input; NULL if it stays 0. */
static const char *mover_of(const bench *it, net_bit bit)
{
    EACH (input, it->rig->inputs)
        if (same_bit(*input, bit))
            return format("lcdcosim_inputs(%td)", input - it->rig->inputs.at);
    for (int tap = 0; tap < TAP_COUNT; tap++)
        if (same_bit(it->rig->tapped[tap], bit))
            return format("lcdcosim_level(%d)", tap);
    return NULL;
}

/* An input has its value from the very start, so that the design sees no edge at time 0. */
static const char *opening_value(const bench *it, const net *port)
{
    buffer bits = {0};

    for (int offset = net_width(port); offset-- > 0;) {
        bool high = false;

        EACH (input, it->rig->inputs)
            high |= same_bit(*input, (net_bit){port, offset}) &&
                    input_at(it, (size_t)(input - it->rig->inputs.at));
        append(&bits, high ? "1" : "0");
    }
    if (type_of(it, port).scalar == VHDL_INTEGER)
        return integer_from(it, port, format("\"%s\"", text_of(&bits)));
    return type_of(it, port).is_vector ? format("\"%s\"", text_of(&bits))
                                       : in_type_of(it, port, format("'%s'", text_of(&bits)));
}

static void append_input(buffer *to, const bench *it, const net *port)
{
    const bool is_integer = type_of(it, port).scalar == VHDL_INTEGER;
    strings bits = {0};

    for (int offset = net_width(port); offset-- > 0;) {
        const char *mover = mover_of(it, (net_bit){port, offset});

        if (is_integer)
            PUSH(bits, format("%d => %s", (int)bits.count, mover ? mover : "'0'"));
        else if (mover)
            append_format(to, "%s <= %s;\n", element(it, (net_bit){port, offset}),
                          in_type_of(it, port, mover));
    }
    if (is_integer)
        append_format(to, "%s <= %s;\n", signal_name(it, port),
                      integer_from(it, port, format("(%s)", joined(bits, ", "))));
}

/* The sum of the fractions is kept in a time, the only 64-bit type that VHDL has. */
static void append_clock(buffer *to, const bench *it, const clock_input *clock)
{
    const half_period half = half_period_at(clock->hz);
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
        append_format(to, "  %s <= %s;\n", element(it, clock->bit),
                      in_type_of(it, clock->bit.of, level ? "'1'" : "'0'"));
    }
    append(to, "end process;\n");
}

static bool is_two_way(const bench *it, const net *port)
{
    return (port->direction == NET_INOUT || port->direction == NET_INNER) &&
           type_of(it, port).is_resolved;
}

/* The module drives weakly, so that a tap can tell the design's drive from it, and the port map
 * makes that a plain 0 or 1 for the design. A test bench has no port map of ours: there the module
 * drives strongly, and only a clash of levels shows. */
static void append_tap(buffer *to, const bench *it, int tap)
{
    const net_bit bit = it->rig->tapped[tap];
    const bool driven = it->rig->driven_taps >> tap & 1 && is_two_way(it, bit.of);
    const bool open_drain = it->rig->open_drain_taps >> tap & 1;
    const bool strong = open_drain || it->dut->common.is_testbench;
    const char *pin = read_bit(it, bit), *level = format("lcdcosim_level(%d)", tap);

    if (driven)
        append_format(
            to, "%s <= '%c' when lcdcosim_enable(%d) = '0' else '%c' when %s = '1' else '%c';\n",
            pin, open_drain ? 'H' : 'Z', tap, strong ? '1' : 'H', level, strong ? '0' : 'L');
    append_format(to, "lcdcosim_seen%zu(%d) <= ", bit.of->identity, bit.offset);
    if (driven && strong && !open_drain)
        append_format(to, "'Z' when lcdcosim_enable(%d) = '1' and %s = %s else ", tap, pin, level);
    if (bit.of->direction == NET_INPUT)
        append(to, "'Z';\n");
    else
        append_format(to, "%s(%s);\n", driven ? VHDL_SUPPORT "strong_part" : "to_x01z", pin);
}

static bool is_tapped(const harness *rig, const net *port)
{
    for (int tap = 0; tap < TAP_COUNT; tap++)
        if (rig->tapped[tap].of == port)
            return true;
    return false;
}

static const char *harness_block(const bench *it)
{
    const harness *rig = it->rig;
    const size_t width = 32 * harness_input_words(rig);
    buffer text = {0};

    append_format(&text,
                  BLOCK " : block\nuse ieee.std_logic_1164.all;\n"
                        "signal lcdcosim_enable, lcdcosim_level : std_logic_vector(%d downto 0) := "
                        "(others => '0');\n"
                        "signal lcdcosim_inputs : std_logic_vector(%zu downto 0) := \"",
                  TAP_COUNT - 1, width - 1);
    for (size_t place = width; place-- > 0;)
        append(&text, input_at(it, place) ? "1" : "0");
    append(&text, "\";\n");
    EACH (port, rig->dut->ports)
        if (is_tapped(rig, port))
            append_format(&text, "signal lcdcosim_seen%zu : std_logic_vector(%d downto 0);\n",
                          port->identity, net_width(port) - 1);
    append(&text, "begin\n");
    EACH (clock, rig->clocks)
        append_clock(&text, it, clock);
    EACH (port, rig->dut->ports)
        if (port->direction == NET_INPUT)
            append_input(&text, it, port);
    for (int tap = 0; tap < TAP_COUNT; tap++)
        if (rig->tapped[tap].of)
            append_tap(&text, it, tap);
    return format("%send block;\n", text_of(&text));
}

/* The top's generics become constants, since the types of its ports may depend on them. */
static const char *append_generics(buffer *to, const vhdl_design *dut)
{
    strings map = {0};

    EACH (generic, dut->entity->generics) {
        const char *name = spelling(generic->name);
        const char *value = phrase(generic->type_end + 1, generic->end);

        EACH (set, dut->common.parameters)
            if (is(generic->name, set->name))
                value = set->value;
        if (!*value)
            refuse_at(vhdl_place(dut->library, generic->name),
                      "generic %s has no default\n  give it a value: --param %s=VALUE", name, name);
        append_format(to, "constant %s : %s := %s;\n", name,
                      phrase(generic->type, generic->type_end), value);
        PUSH(map, format("%s => %s", name, name));
    }
    return map.count ? format(" generic map (%s)", joined(map, ", ")) : "";
}

/* Declares the port's signal, and returns its part of the port map. */
static const char *append_port(buffer *to, const bench *it, size_t place)
{
    const declared *port = &it->dut->signals.at[place];
    const char *name = format("lcdcosim_port%zu", place), *formal = spelling(port->name);
    const char *association = format("%s => %s", formal, name);
    const char *value = vhdl_first_value(it->dut->library, port->type, NULL);

    append_format(to, "subtype %s_type is %s;\n", name, phrase(port->type, port->type_end));
    EACH (each, it->dut->common.ports) {
        if (!it->rig || each->identity != place)
            continue;
        if (each->direction == NET_INPUT)
            value = opening_value(it, each);
        if (!is_two_way(it, each) || !is_tapped(it->rig, each))
            continue;

        const bool is_vector = type_of(it, each).is_vector;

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

static void put_inside(const vhdl_unit *architecture, const char *statements)
{
    token *end = architecture->end - 1;

    while (end > architecture->head && !is(end, "end"))
        end--;
    architecture->head->replacement = "library ieee; architecture";
    end->replacement = format("%s end", joined(split(statements, '\n'), " "));
}

static const char *top_entity(const bench *it, const char *statements)
{
    const vhdl_design *dut = it->dut;
    strings connections = {0};
    buffer text = {0};

    append_format(&text,
                  "%s\nlibrary ieee;\nuse ieee.std_logic_1164.all;\nentity " HARNESS_TOP
                  " is end;\narchitecture harness of " HARNESS_TOP " is\n",
                  phrase(dut->entity->first, dut->entity->head));

    const char *generic_map = append_generics(&text, dut);

    if (dut->common.is_testbench)
        put_inside(dut->architecture, statements);
    for (size_t i = 0; i < dut->entity->ports.count; i++)
        PUSH(connections, append_port(&text, it, i));
    append_format(&text, "begin\n%sdut : entity work.%s%s%s;\nend;\n",
                  dut->common.is_testbench ? "" : statements, dut->common.top, generic_map,
                  connections.count ? format(" port map (%s)", joined(connections, ", ")) : "");
    return text_of(&text);
}

const char *probe_bench(const vhdl_design *dut)
{
    const bench it = {.dut = dut};
    buffer reports = {0};

    EACH (port, dut->common.ports) {
        const vhdl_type type = type_of(&it, port);
        const char *name = signal_name(&it, port);
        const char *limit =
            format(VHDL_SUPPORT "clamped(%s, integer'",
                   type.scalar == VHDL_INTEGER ? vhdl_limits(declaration(&it, port)->type) : "");

        if (type.is_vector || type.scalar == VHDL_INTEGER)
            append_format(&reports,
                          "assert false report \"" PROBE_MARK
                          "%td \" & integer'image(%s) & \" \" & "
                          "integer'image(%s) severity note;\n",
                          port - dut->common.ports.at,
                          type.is_vector ? format("%s'left", name) : format("%slow)", limit),
                          type.is_vector ? format("%s'right", name) : format("%shigh)", limit));
    }
    append(&reports, "process begin wait for 0 ns; report \"" PROBE_DONE
                     "\" severity failure; wait; end process;\n");
    return top_entity(&it, text_of(&reports));
}

const char *harness_bench(const simulation_setup *setup, bridge_setup *how)
{
    const bench it = {(const vhdl_design *)setup->rig->dut, setup->rig, setup->inputs};
    const char *prefix =
        format(HARNESS_TOP "%s." BLOCK ".lcdcosim_", it.dut->common.is_testbench ? ".dut" : "");

    how->inputs = format("%sinputs", prefix);
    how->drive_enable = format("%senable", prefix);
    how->drive_level = format("%slevel", prefix);
    for (int tap = 0; tap < TAP_COUNT; tap++)
        if (it.rig->tapped[tap].of)
            how->tap_nets[tap] = format("%sseen%zu", prefix, it.rig->tapped[tap].of->identity);
    return top_entity(&it, harness_block(&it));
}
