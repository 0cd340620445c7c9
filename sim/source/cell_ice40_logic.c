/* The cells of a synthesised or a routed iCE40 netlist. Ports are in the order of Yosys's library.
 */
#include <string.h>

#include "source/cell_families.h"

/* After SB_DFF comes N for the falling edge, and E for an enable. Last come R or S for a reset or a
 * set that acts at once, or SR or SS for one that waits for the clock and the enable. */
void write_ice40_flip_flop(struct cell_text *cell)
{
    const char *options = cell->name + strlen("SB_DFF");
    const char *control = options + strspn(options, "NE");
    const char *port = control + (strlen(control) == 2);
    const bool has_enable = strchr(options, 'E') != NULL, acts_at_once = strlen(control) == 1;
    const char *forcing = *port ? format("if (%s) Q <= 1'b%d; else ", port, *port == 'S') : "";

    PUSH(cell->ports, "output reg Q = 1'b0");
    PUSH(cell->ports, "input wire C");
    if (has_enable)
        PUSH(cell->ports, "input tri1 E");
    if (*port)
        PUSH(cell->ports, format("input wire %s", port));
    PUSH(cell->ports, "input wire D");
    append_format(&cell->body, "    always @(%s C%s)\n        %s%s%sQ <= D;\n",
                  *options == 'N' ? "negedge" : "posedge",
                  acts_at_once ? format(" or posedge %s", port) : "", acts_at_once ? forcing : "",
                  has_enable ? "if (E) " : "", acts_at_once ? "" : forcing);
}

/* Adds the ports NAME_15 down to NAME_0, and returns the connection of NAME to all of them. */
static const char *add_bits(struct cell_text *cell, const char *direction, const char *name,
                            int width)
{
    strings bits = {0};

    for (int bit = width - 1; bit >= 0; bit--) {
        PUSH(bits, format("%s_%d", name, bit));
        PUSH(cell->ports, format("%s wire %s_%d", direction, name, bit));
    }
    return format(".%s({%s})", name, joined(bits, ", "));
}

/* The ports of the read side, whose letter is R, or of the write side, W. */
static const char *add_side(struct cell_text *cell, char side)
{
    PUSH(cell->parameters, format("[0:0] NEG_CLK_%c = 1'b0", side));
    PUSH(cell->ports, format("input wire %cCLK", side));
    PUSH(cell->ports, format("input tri1 %cCLKE", side));
    PUSH(cell->ports, format("input wire %cE", side));
    return format(".%1$cCLK(%1$cCLK ^ NEG_CLK_%1$c), .%1$cCLKE(%1$cCLKE), .%1$cE(%1$cE), %2$s",
                  side, add_bits(cell, "input", format("%cADDR", side), 11));
}

/* nextpnr's name for SB_RAM40_4K, which it gives a port for each bit. */
void write_icestorm_ram(struct cell_text *cell)
{
    strings connections = {0}, settings = {0};

    PUSH(cell->parameters, "WRITE_MODE = 0");
    PUSH(cell->parameters, "READ_MODE = 0");
    PUSH(connections, add_bits(cell, "output", "RDATA", 16));
    PUSH(connections, add_side(cell, 'R'));
    PUSH(connections, add_side(cell, 'W'));
    PUSH(connections, add_bits(cell, "input", "MASK", 16));
    PUSH(connections, add_bits(cell, "input", "WDATA", 16));
    for (int row = 0; row < 16; row++) {
        PUSH(cell->parameters, format("[255:0] INIT_%X = 256'd0", row));
        PUSH(settings, format(".INIT_%1$X(INIT_%1$X)", row));
    }
    append_format(&cell->body,
                  "    SB_RAM40_4K #(.WRITE_MODE(WRITE_MODE), .READ_MODE(READ_MODE), %s) ram (\n   "
                  "     %s\n    );\n",
                  joined(settings, ", "), joined(connections, ",\n        "));
}
