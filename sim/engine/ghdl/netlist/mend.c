/* The faults of GHDL 2.0's Verilog writer, but for those of Z. Each mend looks for the faulty form,
 * so a netlist from a writer without that fault passes unchanged. */
#include <stdlib.h>
#include <string.h>

#include "elab/net_limits.h"
#include "engine/ghdl/netlist/netlist.h"

/* What only the VHDL form of the netlist holds, as Verilog words, by the wire's name. */
struct lost_values {
    struct table defaults; /* the `when others` of a multiplexer */
    struct table at_power_on;
    struct table clocks; /* of each wire that stands for an edge */
};

/* From a name, '1', "01" or (3 downto 0 => 'X'). */
static const char *verilog_operand(const char *vhdl)
{
    if (*vhdl == '\'' && vhdl[1])
        return format("1'b%c", vhdl[1]);
    if (*vhdl == '(' && strchr(vhdl, '\'') && strtoul(vhdl + 1, NULL, 10) < MAX_NET_WIDTH) {
        const size_t width = strtoul(vhdl + 1, NULL, 10) + 1;

        return format("%zu'b%s", width,
                      (char *)memset(pool_alloc(width + 1), strchr(vhdl, '\'')[1], width));
    }
    if (*vhdl == '"')
        return verilog_words(vhdl).at[0];
    return format("\\%.*s", (int)strcspn(vhdl, " ;)"), vhdl);
}

static struct lost_values lost_values_of(const struct netlist_module *module, const char *vhdl)
{
    const char *start = strstr(vhdl, format("architecture rtl of %s is\n", module->name));
    const char *end = start ? strstr(start, "\nend rtl;") : NULL, *target = "";
    const strings lines = split(end ? copy_part(start, (size_t)(end - start)) : "", '\n');
    struct lost_values lost = {0};

    EACH (line, lines) {
        const char *text = *line + strspn(*line, " ");

        if (starts_with(text, "with ") && strstr(text, " select "))
            target = verilog_operand(strstr(text, " select ") + strlen(" select "));
        else if (strstr(text, "ing_edge (") && strstr(text, " <= '1' when "))
            table_put(&lost.clocks, verilog_operand(text), verilog_operand(strchr(text, '(') + 1));
        else if (ends_with(text, " when others;"))
            table_put(&lost.defaults, target, verilog_operand(text));
        else if (starts_with(text, "signal ") && strstr(text, " := "))
            table_put(&lost.at_power_on, verilog_operand(text + strlen("signal ")),
                      verilog_operand(strstr(text, " := ") + strlen(" := ")));
    }
    return lost;
}

static void assign(struct gate *gate, const char *target, const char *value)
{
    gate->words = verilog_words(format("assign %s = %s ;", target, value));
}

/* "always @* case (s) 2'b10: t <= a; 2'b01: t <= b; endcase" is a multiplexer. With as many arms as
 * s has bits, at most one of those bits is set, and the writer has left out the value for none.
 * Otherwise it has four arms, for two bits. */
static void mend_multiplexer(const struct netlist_module *module, struct gate *gate,
                             const struct lost_values *lost)
{
    enum { SELECT = 4, FIRST_ARM = 6, ARM_WORDS = 6, ARM_TARGET = 2, ARM_VALUE = 4 };
    const struct wire *select = wire_called(module, gate->words.at[SELECT]);
    const char *target = gate->words.at[FIRST_ARM + ARM_TARGET];
    const char *otherwise = table_get(&lost->defaults, target);
    struct buffer value = {0};
    strings arms = {0};

    for (size_t at = FIRST_ARM; at + ARM_WORDS < gate->words.count; at += ARM_WORDS)
        if (same(gate->words.at[at], "default"))
            otherwise = gate->words.at[at + ARM_VALUE];
        else
            PUSH(arms, gate->words.at[at + ARM_VALUE]);

    /* The select can be a constant, which has no bits to name until it is on a wire. */
    if (!select) {
        const char *constant = gate->words.at[SELECT];
        struct wire *wire = add_wire((struct netlist_module *)module, format("%s__select", target),
                                     (int)strtol(constant, NULL, 10));

        wire->value = constant;
        select = wire;
    }
    if (arms.count == 4 && net_width(&select->net) == 2) {
        append_format(&value, "%s ? %s ? %s : %s : %s ? %s : %s ", wire_bit(select, 1),
                      wire_bit(select, 0), arms.at[3], arms.at[2], wire_bit(select, 0), arms.at[1],
                      arms.at[0]);
    } else {
        for (size_t i = 0; i < arms.count; i++)
            append_format(&value, "%s ? %s : ", wire_bit(select, (int)(arms.count - 1 - i)),
                          arms.at[i]);
        /* With no default the statement does not build, which is better than a wrong value. */
        append(&value, otherwise ? otherwise : "");
    }
    assign(gate, target, text_of(&value));
}

/* Signed division, `rem`, `mod` and the arithmetic shift are written as unsigned ones. */
static void mend_arithmetic(struct gate *gate)
{
    const char **words = gate->words.at;

    if (gate->words.count == 7 && is_one_of(gate->note, "sdiv srem smod")) {
        const char *a = format("$signed(%s )", words[3]), *b = format("$signed(%s )", words[5]);
        const char *result = format("%s %s %s", a, words[4], b);

        /* `mod` takes the sign of its right operand, where Verilog's % takes that of its left. */
        assign(gate, words[1],
               same(gate->note, "smod") ? format("%s + (%s != 0 && (%s < 0) != (%s < 0) ? %s : 0)",
                                                 result, result, a, b, b)
                                        : result);
    } else if (gate->words.count == 10 && same(words[3], "$signed") && same(words[7], ">>")) {
        words[7] = ">>>";
    } else if (gate->words.count == 11 && same(words[4], "abs")) {
        /* This one is written in VHDL: t <= std_logic_vector(abs $signed(a)); */
        assign(gate, words[0],
               format("$signed(%s ) < 0 ? -%s : %s ", words[7], words[7], words[7]));
    }
}

/* What a two-way port of a record type reads is written as "o", which is no wire. That does no
 * harm where the port is only written. */
static bool is_unused_record_read(const struct netlist_module *module, const struct gate *gate)
{
    if (gate->words.count != 5 || !same(gate->note, "(inout - read)") ||
        !same(gate->words.at[3], "o"))
        return false;
    EACH (other, module->gates)
        if (*other != gate && contains((*other)->words, gate->words.at[1]))
            return false;
    EACH (instance, module->instances)
        EACH (port, instance->ports)
            if (same(port->value, gate->words.at[1]))
                return false;
    return true;
}

static void mend_gate(const struct netlist_module *module, struct gate *gate,
                      const struct lost_values *lost)
{
    const strings words = gate->words;

    if (words.count > 12 && same(words.at[1], "@*") && same(words.at[2], "case")) {
        mend_multiplexer(module, gate, lost);
    } else if (words.count == 6 && same(words.at[1], "@*")) {
        /* A signal with a first value. As a block, it would never run if its input were constant.
         */
        assign(gate, words.at[2], words.at[4]);
    } else if (words.count == 5 && same(words.at[0], "initial") &&
               wire_called(module, words.at[1])) {
        wire_called(module, words.at[1])->value = words.at[3];
        gate->words = (strings){0};
    } else if (is_unused_record_read(module, gate)) {
        gate->words = (strings){0};
    } else {
        mend_arithmetic(gate);
    }
}

static bool needs_bits(long count, int width)
{
    return width < 31 && count <= 1L << width && (count > 1L << (width - 1) || width == 1);
}

/* An index of the range `0 to last` is written as `last - index`. Returns last + 1, or else 0. */
static long ascending_count(const struct wire *index)
{
    const strings words = index->driver ? index->driver->words : (strings){0};
    const char *bits =
        words.count == 7 && same(words.at[4], "-") ? strstr(words.at[3], "'b") : NULL;
    const unsigned long last = bits ? strtoul(bits + 2, NULL, 2) : MAX_NET_WIDTH;

    return last < MAX_NET_WIDTH ? (long)last + 1 : 0;
}

/* The address of a memory with two indices is written as {row, column}, though the rows are packed
 * with no gaps. The columns' count is told from the depth and the two widths. */
static void mend_address(const struct netlist_module *module, struct gate *address, long depth)
{
    const strings words = address->words;
    const struct wire *row = words.count == 9 ? wire_called(module, words.at[4]) : NULL;
    const struct wire *column = row ? wire_called(module, words.at[6]) : NULL;
    long columns = 0;

    if (!column) {
        if (depth & (depth - 1))
            refuse_netlist(module, "a memory with more than two indices");
        return;
    }

    const long stated = ascending_count(column);
    const bool is_stated = stated * ascending_count(row) == depth;

    for (long count = 1; count <= depth; count++) {
        if ((is_stated && count != stated) || depth % count != 0 ||
            !needs_bits(count, net_width(&column->net)) ||
            !needs_bits(depth / count, net_width(&row->net)))
            continue;
        if (columns)
            refuse_netlist(module, "a memory whose shape cannot be told");
        columns = count;
    }
    if (columns)
        assign(address, words.at[1], format("%s * %ld + %s", row->net.name, columns, words.at[6]));
}

/* A concatenation that GHDL has made for a memory comes after it, and the design's own before. */
static void mend_addresses(const struct netlist_module *module)
{
    enum { NAME_FROM_END = 7, LAST_ADDRESS_FROM_END = 5 };
    struct table memories = {0};

    EACH (gate, module->gates) {
        const strings words = (*gate)->words;

        /* "reg [7:0] name [5:0] ;" */
        if (same((*gate)->note, "memory") && words.count > NAME_FROM_END)
            table_put(&memories, words.at[words.count - NAME_FROM_END], gate);
        for (size_t i = 0; i + 2 < words.count; i++) {
            struct gate **memory = table_get(&memories, words.at[i]);
            const struct wire *address = memory ? wire_called(module, words.at[i + 2]) : NULL;

            for (struct gate **later = memory;
                 address && later < module->gates.at + module->gates.count; later++)
                if (*later == address->driver && same((*later)->words.at[3], "{"))
                    mend_address(
                        module, *later,
                        strtol((*memory)->words.at[(*memory)->words.count - LAST_ADDRESS_FROM_END],
                               NULL, 10) +
                            1);
        }
    }
}

/* A signal with two drivers is written as two assignments to one wire. They become one gate. */
static void resolve(struct gate *first, struct gate *second)
{
    first->words = verilog_words(format("assign %s = %s | %s ;", first->words.at[1],
                                        first->words.at[3], second->words.at[3]));
    first->note = RESOLVER;
    second->words = (strings){0};
}

void mend_module(struct netlist_module *module, const char *vhdl, bool steps_runaways)
{
    const struct lost_values lost = lost_values_of(module, vhdl);

    check_gates(module);
    mend_selects(module);
    EACH (gate, module->gates)
        mend_gate(module, *gate, &lost);
    check_gates(module);
    EACH (gate, module->gates) {
        const strings words = (*gate)->words;
        struct wire *target = words.count > 3 && same(words.at[0], "assign")
                                  ? wire_called(module, words.at[1])
                                  : NULL;

        if (target && target->driver && target->driver->words.count == 5 && words.count == 5) {
            resolve(target->driver, *gate);
        } else if (target) {
            target->driver = *gate;
            target->is_register = false;
        }
    }
    /* A register with an asynchronous reset is written without its first value. */
    EACH (wire, module->wires)
        if ((*wire)->is_register && !(*wire)->value)
            (*wire)->value = table_get(&lost.at_power_on, (*wire)->net.name);
    mend_addresses(module);
    fold_first_values(module);
    infer_registers(module);
    make_missing_registers(module, &lost.clocks);
    if (steps_runaways)
        step_runaways(module);
    keep_first_values_of_latches(module);
    write_memories_in_place(module);
}
