#include "cli/dropin_text.h"

#include <ctype.h>
#include <lcdcosim/video.h>

#include "base/refuse.h"
#include "base/text.h"

/* The one port that goes to the core's `bus`: the data lines, or else whatever the module drives.
 * Every other port goes to `controls`, as a panel's three colours do. NULL if there is none. */
static const lcd_port *bus_port(const lcd_dropin *dropin)
{
    const lcd_port *bus = NULL;

    for (const lcd_port *const *port = dropin->ports; *port; port++) {
        if (lcd_is_colour_port(*port))
            continue;
        if ((*port)->width == 1 && (*port)->direction != LCD_FROM_MODULE &&
            ((*port)->role != LCD_ROLE_DATA || (*port)->direction == LCD_TO_MODULE))
            continue;
        if (bus)
            refuse("lcdcosim_%s cannot have both %s and %s\n"
                   "  a drop-in has one port that is wide or that the module drives",
                   dropin->name, bus->name, (*port)->name);
        bus = *port;
    }
    return bus;
}

/* "DB_BITS" for a bus that may be wired narrow, and otherwise its width. */
static const char *width_text(const lcd_port *port)
{
    if (!port || !port->narrow_width)
        return format("%d", port ? port->width : 1);

    char *name = format("%s_BITS", port->name);

    for (char *letter = name; *letter; letter++)
        *letter = (char)toupper((unsigned char)*letter);
    return name;
}

static void declare_port(struct buffer *text, const lcd_port *port, bool is_bus, bool is_last)
{
    const char *range = port->width == 1     ? ""
                        : port->narrow_width ? format("[%s-1:0] ", width_text(port))
                                             : format("[%d:0] ", port->width - 1);
    const char *rest = format("%s%s%s  // %s%s\n", range, port->name, is_last ? "" : ",",
                              port->meaning, port->optional ? "; optional" : "");

    if (is_bus)
        append_format(text, "    %s wire %s",
                      port->direction == LCD_FROM_MODULE ? "output" : "inout", rest);
    else if (port->direction == LCD_OPEN_DRAIN)
        append_format(text, "    input tri1 %s", rest);
    /* An open input reads as 0 under Verilator, so one that rests high is pulled up there. */
    else if (port->optional && port->absent_level)
        append_format(text, "`ifdef VERILATOR\n    input tri1 %s`else\n    input wire %s`endif\n",
                      rest, rest);
    else
        append_format(text, "    input wire %s", rest);
}

/* Returns the net for the core's `bus`. */
static const char *declare_bus_net(struct buffer *text, const lcd_port *bus)
{
    if (!bus) {
        append(text, "    wire unused_bus;\n\n");
        return "unused_bus";
    }
    if (bus->direction == LCD_OPEN_DRAIN)
        append_format(text, "    pullup (%s);\n\n", bus->name);
    if (bus->direction != LCD_FROM_MODULE)
        return bus->name;
    append_format(text, "    wire %s_pin;\n\n    assign %s = %s_pin === 1'b1;\n\n", bus->name,
                  bus->name, bus->name);
    return format("%s_pin", bus->name);
}

/* A narrow colour's bits are repeated downward, so that white stays white. Returns the pins. */
static const char *declare_colour_net(struct buffer *text, const lcd_port *port)
{
    const char *bits = format("%d*%s", port->width, width_text(port));

    append_format(text,
                  "    /* verilator lint_off UNUSEDSIGNAL */\n"
                  "    wire [%s-1:0] %s_repeated = {%d{%s}};\n"
                  "    /* verilator lint_on UNUSEDSIGNAL */\n\n",
                  bits, port->name, port->width, port->name);
    return format("%s_repeated[%s-1-:%d]", port->name, bits, port->width);
}

static const char status_signals[] =
    "    // For the testbench, by hierarchical name: see docs/testbench.md.\n"
    "    /* verilator lint_off UNUSEDSIGNAL */\n"
    "    reg finish = 0;\n"
    "    wire signed [31:0] error_count, warning_count;\n"
    "    wire is_busy, finished;\n"
    "    wire [2047:0] row0, row1, row2, row3, first_error;\n"
    "    /* verilator lint_on UNUSEDSIGNAL */\n\n";

static const char status_connections[] = "        .finish(finish),\n"
                                         "        .error_count(error_count),\n"
                                         "        .warning_count(warning_count),\n"
                                         "        .is_busy(is_busy),\n"
                                         "        .finished(finished),\n"
                                         "        .texts({first_error, row3, row2, row1, row0})\n";

const char *dropin_text(const lcd_dropin *dropin)
{
    const lcd_port *bus = bus_port(dropin);
    strings controls = {0}, nets = {0}, last_first = {0};
    struct buffer text = {0}, colour_nets = {0};

    append_format(&text,
                  "// Written by `make generated`, from the chip's port table.\n"
                  "`timescale 1ps / 1ps\n\n// %s\nmodule lcdcosim_%s #(\n"
                  "    parameter MODULE = \"%s\",\n    parameter OPTIONS = \"\"",
                  dropin->summary, dropin->name, dropin->module);
    if (bus && bus->narrow_width)
        append_format(&text, ",\n    parameter integer %s = %d  // or %d, for the top lines alone",
                      width_text(bus), bus->width, bus->narrow_width);
    for (const lcd_port *const *port = dropin->ports; *port; port++)
        if (lcd_is_colour_port(*port))
            append_format(&text, ",\n    parameter integer %s = %d", width_text(*port),
                          (*port)->width);
    append(&text, "\n) (\n");
    for (const lcd_port *const *port = dropin->ports; *port; port++) {
        declare_port(&text, *port, *port == bus, !port[1]);
        if (*port == bus)
            continue;
        for (int pin = 0; pin < (*port)->width; pin++)
            PUSH(controls, (*port)->name);
        PUSH(nets,
             lcd_is_colour_port(*port) ? declare_colour_net(&colour_nets, *port) : (*port)->name);
    }
    append(&text, ");\n");
    append(&text, status_signals);
    append(&text, text_of(&colour_nets));

    const char *bus_net = declare_bus_net(&text, bus);

    for (size_t i = nets.count; i-- > 0;)
        PUSH(last_first, nets.at[i]);
    append_format(&text,
                  "    lcdcosim_core #(\n        .FAMILY(\"%s\"),\n        .MODULE(MODULE),\n"
                  "        .OPTIONS(OPTIONS),\n        .CONTROL_NAMES(\"%s\"),\n"
                  "        .CONTROL_BITS(%zu),\n        .BUS_BITS(%s)\n    ) core (\n"
                  "        .controls({%s}),\n        .bus(%s),\n%s    );\nendmodule\n\n`resetall\n",
                  dropin->name, joined(controls, " "), controls.count, width_text(bus),
                  joined(last_first, ", "), bus_net, status_connections);
    return text_of(&text);
}
