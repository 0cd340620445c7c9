#include "prove/cone.h"

#include <string.h>

#include "base/json_values.h"
#include "base/pins.h"
#include "base/refuse.h"
#include "prove/monitor.h"
#include "run/hazard_rule.h"

enum { MAX_LOGIC_DEPTH = 5000, MAX_BITS = 1 << 26 };

/* In a race, some of the registers that an edge has changed reach the gates before the rest. The
 * solver chooses which of them have arrived early in the race, and which by late in it. */
typedef enum { BEFORE_RACE, EARLY_IN_RACE, LATE_IN_RACE, RACE_MOMENTS } race_moment;

/* One bit of the netlist. Its index in `nodes` is Yosys's number for it. */
struct node {
    json_t *driver;
    const char *name, *input; /* its name in the design; the input port that it is, if any */
    bool is_clock, has_two_drivers, starts_high;
    bool is_being_written, is_written;
    bool is_asynchronous; /* it follows a free input, so it can move between two clock edges */
    const char *in_race[RACE_MOMENTS]; /* its Verilog at each, once that is written */
};

struct cone {
    const struct plan *plan;
    LIST(struct node) nodes;
    LIST(size_t) registers;
    LIST(size_t) racing_registers; /* and inputs */
    size_t clock, unknown_count;
    int depth;
    struct buffer text;
};

/* The Verilog for a bit's value. `is_asynchronous` is as in struct node. */
struct expression {
    const char *text;
    bool is_asynchronous;
};

static _Noreturn void refuse_design(const struct cone *cone, const char *name, const char *fault)
{
    refuse("%s cannot be proved: %s %s\n  a proof needs pins that come from registers on the "
           "rising edge of one clock; `lcdcosim run` does not",
           cone->plan->harness.design->top, name ? name : "a signal", fault);
}

static size_t number_of(const json_t *bit)
{
    return (size_t)json_integer_value(bit);
}

/* Constants share node 0. */
static struct node *node_of(struct cone *cone, const json_t *bit)
{
    if (number_of(bit) > MAX_BITS)
        refuse("Yosys's netlist cannot be read: it has a bit numbered %zu", number_of(bit));
    while (cone->nodes.count <= number_of(bit))
        PUSH(cone->nodes, (struct node){0});
    return &cone->nodes.at[number_of(bit)];
}

static json_t *bit_on_port(const json_t *cell, const char *port)
{
    return json_array_get(json_object_get(json_object_get(cell, "connections"), port), 0);
}

static const char *type_of(const json_t *cell)
{
    return json_text_at(cell, "type");
}

static json_t *port_bits(const json_t *gates, const char *name)
{
    return json_object_get(json_object_get(json_object_get(gates, "ports"), name), "bits");
}

/* ---- Reading the netlist ---- */

static void read_net(struct cone *cone, const char *name, const json_t *wire)
{
    const char *initial =
        json_string_value(json_object_get(json_object_get(wire, "attributes"), "init"));
    const size_t length = initial ? strlen(initial) : 0;
    size_t i;
    json_t *bit;

    json_array_foreach (json_object_get(wire, "bits"), i, bit) {
        struct node *node = node_of(cone, bit);

        node->starts_high |= i < length && initial[length - 1 - i] == '1';
        if (!node->name && starts_with(name, "dut."))
            node->name = name + strlen("dut.");
    }
}

static void read_cell(struct cone *cone, json_t *cell)
{
    const char *port;
    json_t *bits, *bit;
    size_t i;

    json_object_foreach (json_object_get(cell, "connections"), port, bits) {
        const char *direction =
            json_string_value(json_object_get(json_object_get(cell, "port_directions"), port));

        json_array_foreach (bits, i, bit) {
            struct node *driven = node_of(cone, bit);

            /* An input needs its node too, though nothing may name or drive it. */
            if (direction && same(direction, "input"))
                continue;

            if (!json_is_integer(bit))
                refuse_design(cone, NULL, "has both a constant and another driver");
            driven->has_two_drivers |= driven->driver || driven->input;
            driven->driver = cell;
        }
    }
}

static void read_netlist(struct cone *cone, json_t *gates)
{
    const char *name;
    json_t *entry, *bit;
    size_t i;

    json_object_foreach (json_object_get(gates, "netnames"), name, entry)
        read_net(cone, name, entry);
    json_object_foreach (json_object_get(gates, "ports"), name, entry)
        json_array_foreach (port_bits(gates, name), i, bit) {
            struct node *input = node_of(cone, bit);

            if (same(name, "pins"))
                continue;

            input->input = same(name, "reset") ? name : format("%s[%zu]", name, i);
            input->is_clock = starts_with(name, "clock");
        }
    json_object_foreach (json_object_get(gates, "cells"), name, entry)
        read_cell(cone, entry);
    cone->clock = number_of(json_array_get(port_bits(gates, "clock0"), 0));
}

/* ---- Writing the gates ---- */

/* Returns the Verilog for one bit. The first time, it also writes a wire for the bit, after the
 * wires of all that it depends on. To meet a bit again while writing it is a combinational loop. */
static struct expression expression_of(struct cone *cone, const json_t *bit);

/* A new input of the proof, for an X or an undriven net. The solver chooses it afresh at each
 * step, so a proof holds whatever the real value is. */
static const char *new_unknown_input(struct cone *cone)
{
    return format("unknown[%zu]", cone->unknown_count++);
}

/* $_DFF_P_, or with an asynchronous reset $_DFF_PN0_ and the like. */
static bool has_reset(const json_t *cell)
{
    return strlen(type_of(cell)) == strlen("$_DFF_PN0_");
}

/* Wraps `otherwise` so that it gives the register's reset value while its asynchronous reset is
 * active. This is applied to the register's output as well as to its next value, because such a
 * reset acts at once. */
static const char *unless_reset(struct cone *cone, const struct node *node, const char *otherwise)
{
    if (!has_reset(node->driver))
        return otherwise;

    const char *kind = type_of(node->driver) + strlen("$_DFF_P");
    const struct expression reset = expression_of(cone, bit_on_port(node->driver, "R"));

    if (reset.is_asynchronous)
        refuse_design(cone, node->name,
                      "is reset asynchronously by an input that is not the reset");
    return format("%s%s ? 1'b%c : %s", kind[0] == 'N' ? "!" : "", reset.text, kind[1], otherwise);
}

/* Declares a register, and queues it. Its input logic is written later, by cone_text, so
 * feedback through a register is not mistaken for a combinational loop. */
static struct expression register_expression(struct cone *cone, const struct node *node,
                                             size_t number)
{
    if (starts_with(type_of(node->driver), "$_DFF_N"))
        refuse_design(cone, node->name, "changes on a falling edge");
    if (number_of(bit_on_port(node->driver, "C")) != cone->clock)
        refuse_design(cone, node->name, "runs on a second, derived or gated clock");
    append_format(&cone->text, "    reg q%zu = 1'b%d;\n", number, node->starts_high);
    PUSH(cone->registers, number);
    return (struct expression){unless_reset(cone, node, format("q%zu", number)), false};
}

/* A capital stands for the cell's port of that name, and U for whatever is on a free bus. NULL for
 * a cell that is no gate. */
static const char *formula_of(const char *type)
{
    static const char *const gates[][2] = {
        {"$anyseq", "U"},      {"$_BUF_", "A"},         {"$_NOT_", "~A"},
        {"$_AND_", "A & B"},   {"$_OR_", "A | B"},      {"$_XOR_", "A ^ B"},
        {"$_XNOR_", "A ~^ B"}, {"$_MUX_", "S ? B : A"}, {"$_TBUF_", "E ? A : U"}};

    for (size_t i = 0; i < COUNT_OF(gates); i++)
        if (same(gates[i][0], type))
            return gates[i][1];
    return NULL;
}

static struct expression gate_expression(struct cone *cone, const struct node *node)
{
    const char *type = type_of(node->driver), *formula = formula_of(type);
    struct buffer text = {0};
    bool is_asynchronous = false;

    if (!formula)
        refuse_design(cone, node->name,
                      starts_with(type, "$_DLATCH") ? "is a latch"
                      : strstr(type, "DFF")         ? "is loaded or set asynchronously"
                                                    : format("comes from a %s cell", type));
    for (const char *at = formula; *at; at++) {
        const char letter[] = {*at, '\0'};
        const struct expression part =
            *at == 'U'            ? (struct expression){new_unknown_input(cone), true}
            : strchr("ABES", *at) ? expression_of(cone, bit_on_port(node->driver, letter))
                                  : (struct expression){letter, false};

        append(&text, part.text);
        is_asynchronous |= part.is_asynchronous;
    }
    return (struct expression){text_of(&text), is_asynchronous};
}

static struct expression driver_expression(struct cone *cone, const struct node *node,
                                           size_t number)
{
    if (node->is_clock)
        refuse_design(cone, node->name, "is a clock, and is used as a level");
    if (node->driver)
        return starts_with(type_of(node->driver), "$_DFF_")
                   ? register_expression(cone, node, number)
                   : gate_expression(cone, node);
    if (node->input && !starts_with(node->input, "drive_level"))
        return (struct expression){node->input, !same(node->input, "reset")};
    return (struct expression){new_unknown_input(cone), true};
}

static struct expression expression_of(struct cone *cone, const json_t *bit)
{
    const char *constant = json_string_value(bit);
    const size_t number = number_of(bit);
    struct node *node = &cone->nodes.at[number];

    if (constant && same(constant, "z"))
        refuse_design(cone, "a Z", "passes through logic");
    if (constant)
        return (struct expression){
            same(constant, "x") ? new_unknown_input(cone) : format("1'b%s", constant), false};
    if (node->has_two_drivers)
        refuse_design(cone, node->name, "has two drivers");
    if (node->is_being_written)
        refuse_design(cone, node->name, "is in a combinational loop");
    if (!node->is_written) {
        if (++cone->depth > MAX_LOGIC_DEPTH)
            refuse_design(cone, node->name, format("is over %d gates deep", MAX_LOGIC_DEPTH));
        node->is_being_written = true;

        const struct expression source = driver_expression(cone, node, number);

        append_format(&cone->text, "    wire n%zu = %s;\n", number, source.text);
        node->is_asynchronous = source.is_asynchronous;
        node->is_being_written = false;
        node->is_written = true;
        cone->depth--;
    }
    return (struct expression){format("n%zu", number), node->is_asynchronous};
}

/* The pixel clock of an RGB panel, if it is the design's own clock or the inverse of that. */
static lcd_pin_set forwarded_clock(const struct cone *cone, const json_t *pins)
{
    const lcd_config *config = &cone->plan->config;
    const lcd_pin_set pin = pins_with_role(config, LCD_ROLE_CLOCK) & cone->plan->wired_pins;

    if (bus_of(config)->kind != LCD_VIDEO || !pin || !cone->nodes.at)
        return 0;

    const json_t *bit = json_array_get(pins, (size_t)lowest_pin(pin));
    const json_t *driver = cone->nodes.at[number_of(bit)].driver;

    if (same(type_of(driver), "$_NOT_"))
        bit = bit_on_port(driver, "A");
    return number_of(bit) == cone->clock ? pin : 0;
}

/* Writes a pin's `level` and `driven`. A tri-state buffer right at the pin gives the two apart. */
static void write_pin(struct cone *cone, int pin, const json_t *bit)
{
    if (!cone->nodes.at)
        refuse("Yosys left nothing of the design");

    const struct node *node = &cone->nodes.at[number_of(bit)];
    const char *constant = json_string_value(bit);
    struct expression level = {"1'b0", false}, driven = level;

    if (same(type_of(node->driver), "$_TBUF_") && !node->has_two_drivers) {
        level = expression_of(cone, bit_on_port(node->driver, "A"));
        driven = expression_of(cone, bit_on_port(node->driver, "E"));
    } else if (constant ? !same(constant, "z") : node->driver || node->input) {
        level = expression_of(cone, bit);
        driven.text = "1'b1";
    }
    if (level.is_asynchronous || driven.is_asynchronous)
        refuse_design(cone, bit_name(cone->plan->harness.probed[pin]),
                      "follows an input with no register between, so it can move at any time");
    append_format(&cone->text, "    assign level[%d] = %s%s, driven[%d] = %s;\n", pin,
                  cone->plan->inverted_pins & LCD_BIT(pin) ? "~" : "", level.text, pin,
                  driven.text);
}

/* ---- Races ---- */

static void write_racing_register(struct cone *cone, struct node *node, size_t number)
{
    const char *early = new_unknown_input(cone), *late = new_unknown_input(cone);

    append_format(&cone->text,
                  "    reg was%zu = 1'b0;\n    always @(posedge step) was%zu <= n%zu;\n", number,
                  number, number);
    PUSH(cone->racing_registers, number);
    node->in_race[BEFORE_RACE] = format("was%zu", number);
    node->in_race[EARLY_IN_RACE] =
        format("(%s && %s ? n%zu : was%zu)", early, late, number, number);
    node->in_race[LATE_IN_RACE] = format("(%s ? n%zu : was%zu)", late, number, number);
}

static bool is_x(const json_t *bit)
{
    return json_is_string(bit) && same(json_string_value(bit), "x");
}

/* A copy of the gates behind a bit that expression_of has written. A synthesiser takes out a
 * multiplexer that has an X on one side, and so does this. */
static const char *racing_expression(struct cone *cone, const json_t *bit, race_moment moment)
{
    struct node *node = &cone->nodes.at[number_of(bit)];
    const char *type = type_of(node->driver), *formula = formula_of(type);
    struct buffer text = {0};

    if (json_is_string(bit))
        return same(json_string_value(bit), "1") ? "1'b1" : "1'b0";
    if (!formula && !node->in_race[moment])
        write_racing_register(cone, node, number_of(bit));
    if (!formula || node->in_race[moment])
        return node->in_race[moment];
    if (same(type, "$_MUX_"))
        formula = is_x(bit_on_port(node->driver, "A"))   ? "B"
                  : is_x(bit_on_port(node->driver, "B")) ? "A"
                                                         : formula;
    for (const char *at = formula; *at; at++) {
        const char letter[] = {*at, '\0'};

        append(&text, strchr("ABES", *at)
                          ? racing_expression(cone, bit_on_port(node->driver, letter), moment)
                          : letter);
    }
    node->in_race[moment] = format("race%d_%zu", (int)moment, number_of(bit));
    append_format(&cone->text, "    wire %s = %s;\n", node->in_race[moment], text_of(&text));
    return node->in_race[moment];
}

static const char *racing_pin(struct cone *cone, int pin, const json_t *bit, race_moment moment)
{
    const json_t *driver = cone->nodes.at[number_of(bit)].driver;

    if (!same(type_of(driver), "$_TBUF_"))
        return driver ? racing_expression(cone, bit, moment) : "1'b0";

    const char *enable = racing_expression(cone, bit_on_port(driver, "E"), moment);

    return format("(%s ? %s : 1'b%d)", enable,
                  racing_expression(cone, bit_on_port(driver, "A"), moment),
                  floats_high(cone->plan, pin));
}

/* The condition that the register's asynchronous reset is on for a moment of a race, and that this
 * changes the register. A reset that stayed on would have given it its value already. */
static const char *reset_pulse(struct cone *cone, size_t number)
{
    const json_t *cell = cone->nodes.at[number].driver, *reset = bit_on_port(cell, "R");
    const char *kind = type_of(cell) + strlen("$_DFF_P");
    const char *before = racing_expression(cone, reset, BEFORE_RACE);
    const char *early = racing_expression(cone, reset, EARLY_IN_RACE);

    return format("%s != %s && %s == 1'b%d && n%zu != 1'b%c", early, before, early, kind[0] == 'P',
                  number, kind[1]);
}

/* A pin pulses if it has left its level early in a race, and is back late in it. As in a run,
 * nothing counts until the reset is over. */
static void write_races(struct cone *cone, const json_t *pins, lcd_pin_set followed)
{
    struct buffer pulses = {0};

    EACH_PORT (port, &cone->plan->config) {
        const char *levels[RACE_MOMENTS];

        if (!port->acts_on_edges || !(followed & port->pins))
            continue;
        for (race_moment moment = 0; moment < RACE_MOMENTS; moment++)
            levels[moment] =
                racing_pin(cone, port->first, json_array_get(pins, (size_t)port->first), moment);
        append_format(&pulses, " || %s != %s && %s == %s", levels[EARLY_IN_RACE],
                      levels[BEFORE_RACE], levels[LATE_IN_RACE], levels[BEFORE_RACE]);
    }
    /* Only those that make the pins, and not those that their resets add to the list. */
    for (size_t i = 0, count = cone->racing_registers.count; i < count; i++)
        if (has_reset(cone->nodes.at[cone->racing_registers.at[i]].driver))
            append_format(&pulses, " || %s", reset_pulse(cone, cone->racing_registers.at[i]));
    append_format(&cone->text,
                  "    reg was_running = 1'b0;\n"
                  "    always @(posedge step) was_running <= tick && !reset;\n"
                  "    assign found[%d] = was_running && (1'b0%s);\n",
                  PULSES, text_of(&pulses));
}

const char *cone_text(const struct plan *plan, json_t *gates, const char *monitor_parameters)
{
    struct cone cone = {.plan = plan};

    read_netlist(&cone, gates);

    const lcd_pin_set forwarded = forwarded_clock(&cone, port_bits(gates, "pins"));
    const lcd_pin_set followed = plan->wired_pins & ~forwarded;

    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (followed & LCD_BIT(pin))
            write_pin(&cone, pin, json_array_get(port_bits(gates, "pins"), (size_t)pin));
        else
            append_format(&cone.text, "    assign level[%d] = 0, driven[%d] = 0;\n", pin, pin);
    write_races(&cone, port_bits(gates, "pins"), followed);
    /* The list grows as each register's own logic is followed. */
    for (size_t i = 0; i < cone.registers.count; i++) {
        const size_t number = cone.registers.at[i];
        const struct node *node = &cone.nodes.at[number];
        const char *data = expression_of(&cone, bit_on_port(node->driver, "D")).text;
        const char *next = unless_reset(&cone, node, format("tick ? %s : q%zu", data, number));

        append_format(&cone.text, "    always @(posedge step) q%zu <= %s;\n", number, next);
    }
    return format("module lcdcosim_proof (input step, input lets_go, input [%zu:0] free,\n"
                  "    input [%zu:0] unknown, output [%d:0] found);\n"
                  "    wire tick, reset;\n    wire [%d:0] level, driven;\n%s"
                  "    lcdcosim_monitor #(%s, .IS_FORWARDED(%d)) monitor (.found(found[%d:0]), "
                  ".*);\nendmodule\n",
                  json_array_size(port_bits(gates, "free")), cone.unknown_count, QUESTION_COUNT - 1,
                  LCD_MAX_PINS - 1, text_of(&cone.text), monitor_parameters, forwarded != 0,
                  WRITES);
}
