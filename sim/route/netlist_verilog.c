#include "route/netlist_verilog.h"

#include "base/refuse.h"
#include "route/cell_verilog.h"
#include "route/cells.h"

/* An escaped name ends at a space, so one that holds a space would go on as code. */
static const char *escaped(const struct netlist *netlist, const char *name)
{
    bool is_valid = name[0] != '\0';

    for (const char *at = name; *at; at++)
        is_valid &= *at > ' ' && *at <= '~' && *at != '`';
    if (!is_valid)
        refuse_at(netlist->path, "'%s' cannot be a name in Verilog\n  rename it in the design",
                  name);
    return format("\\%s ", name);
}

static const char *declaration_of(const struct netlist *netlist, const struct netlist_pin *lowest)
{
    static const char *const directions[] = {
        [CELL_INPUT] = "input", [CELL_OUTPUT] = "output", [CELL_INOUT] = "inout"};
    const struct netlist_pin *highest =
        netlist_pin_of(netlist->pins, lowest->port, lowest->width - 1);

    return format("%s wire %s%s", directions[lowest->direction],
                  lowest->width > 1 ? format("[%d:%d] ", highest->index, lowest->index) : "",
                  escaped(netlist, lowest->port));
}

static void append_port(struct buffer *to, const struct netlist *netlist,
                        const struct netlist_pin *port)
{
    const char *bit = format("%s%s", escaped(netlist, port->port),
                             port->width > 1 ? format("[%d]", port->index) : "");
    const struct netlist_cell *pad = pad_on(netlist, port);
    const struct pad_type type = pad ? pad_type_of(pad) : (struct pad_type){0};

    if (is_bare_output(netlist, port))
        append_format(to, "    assign %s = %s;\n", bit, net_wire(port->net));
    else if (port->net >= FIRST_SIGNAL_NET)
        append_format(to, "    assign %s = %s;\n", net_wire(port->net), bit);
    if (type.enable == PAD_ALWAYS_DRIVES)
        append_format(to, "    assign %s = %s;\n", bit, pad_level_wire(netlist, pad));
    else if (type.enable != PAD_NEVER_DRIVES)
        append_format(to, "    assign %s = %s ? %s : 1'bz;\n", bit, pad_enable_wire(netlist, pad),
                      pad_level_wire(netlist, pad));
    /* By this name, the harness knows to let an input rest high. */
    if (type.has_pull_up)
        append_format(to, "    if (1) begin : resistor%zu wire lcdcosim_pulled_up = %s; end\n",
                      port->number, bit);
}

const char *netlist_verilog(const struct netlist *netlist, const char *module_name)
{
    struct buffer text = {0};
    strings ports = {0};

    EACH (port, netlist->pins)
        if (port->bit == 0)
            PUSH(ports, declaration_of(netlist, port));
    append_format(&text, "module %s(\n    %s);\n", escaped(netlist, module_name),
                  joined(ports, ",\n    "));
    append_cells(&text, netlist);
    EACH (port, netlist->pins)
        append_port(&text, netlist, port);
    append(&text, "endmodule\n");
    return text_of(&text);
}
