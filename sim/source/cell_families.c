/* Ports are in the order of the vendor's Verilog. Xilinx lists outputs and then inputs, each by the
 * alphabet. */
#include "source/cell_families.h"

#include <ctype.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <string.h>

#include "base/process.h"

#define INTEL_FAMILIES "@(CYCLONE|STRATIX|ARRIA|FIFTYFIVENM)*([A-Z0-9])"

static int number_in(const char *text)
{
    return (int)strtol(text + strcspn(text, "0123456789"), NULL, 10);
}

/* Adds the inputs A0, A1 and so on, and returns them as one vector. */
static const char *add_numbered_inputs(struct cell_text *cell, const char *prefix, int count)
{
    strings from_top = {0};

    for (int i = 0; i < count; i++) {
        PUSH(cell->ports, format("input wire %s%d", prefix, i));
        PUSH(from_top, format("%s%d", prefix, count - 1 - i));
    }
    return format("{%s}", joined(from_top, ", "));
}

/* A cell whose name ends in _L has a local output in place of O, and one in _D has both. */
static void add_outputs(struct cell_text *cell, const char *value)
{
    if (ends_with(cell->name, "_L") || ends_with(cell->name, "_D")) {
        PUSH(cell->ports, "output wire LO");
        append_format(&cell->body, "    assign LO = %s;\n", value);
    }
    if (!ends_with(cell->name, "_L")) {
        PUSH(cell->ports, "output wire O");
        append_format(&cell->body, "    assign O = %s;\n", value);
    }
}

/* Gowin calls the output F. */
static void write_lut(struct cell_text *cell)
{
    const int inputs = number_in(cell->name);

    PUSH(cell->parameters, format("[%d:0] INIT = 0", (1 << inputs) - 1));
    append_format(&cell->body, "    wire [%d:0] address;\n", inputs - 1);
    add_outputs(cell, "INIT[address]");
    append_format(&cell->body, "    assign address = %s;\n    assign F = INIT[address];\n",
                  add_numbered_inputs(cell, "I", inputs));
    PUSH(cell->ports, "output wire F");
}

/* A gate of ISE's schematics. AND3B2 has its first two inputs inverted. */
static void write_gate(struct cell_text *cell)
{
    const char *name = cell->name, *bubbles = strchr(name, 'B');

    PUSH(cell->ports, "output wire O");
    append_format(&cell->body, "    assign O = %s%c(%s ^ %d'd%d);\n",
                  *name == 'N' || starts_with(name, "XN") ? "~" : "",
                  *name == 'X'          ? '^'
                  : strstr(name, "AND") ? '&'
                                        : '|',
                  add_numbered_inputs(cell, "I", number_in(name)), number_in(name),
                  bubbles ? (1 << number_in(bubbles)) - 1 : 0);
}

static void write_wide_mux(struct cell_text *cell)
{
    add_outputs(cell, "S ? I1 : I0");
    PUSH(cell->ports, "input wire I0, I1, S");
}

static void write_carry_mux(struct cell_text *cell)
{
    add_outputs(cell, "S ? CI : DI");
    PUSH(cell->ports, "input wire CI, DI, S");
}

static void write_carry_xor(struct cell_text *cell)
{
    add_outputs(cell, "CI ^ LI");
    PUSH(cell->ports, "input wire CI, LI");
}

/* Adds an input that a parameter can invert, and returns its level; or `otherwise`. */
static const char *add_control(struct cell_text *cell, bool is_present, const char *name,
                               const char *otherwise)
{
    if (!is_present)
        return otherwise;
    PUSH(cell->ports, format("input %s %s", same(otherwise, "1'b1") ? "tri1" : "wire", name));
    PUSH(cell->parameters, format("[0:0] IS_%s_INVERTED = 1'b0", name));
    return format("(%1$s ^ IS_%1$s_INVERTED)", name);
}

/* One with only a set or a preset starts at 1. */
static void add_first_value(struct cell_text *cell, const char *options)
{
    PUSH(cell->parameters,
         format("[0:0] INIT = 1'b%d", strpbrk(options, "PS") && !strpbrk(options, "CR")));
    PUSH(cell->ports, "output reg Q = INIT");
}

/* A clear wins over a preset, and a reset over a set. An absent one is kept out of the list of
 * edges, where it would slow the simulator. */
static void add_flip_flop(struct cell_text *cell, const char *clock, const char *clear,
                          const char *preset, const char *reset, const char *set,
                          const char *enable, const char *data)
{
    append_format(&cell->body,
                  "    wire clock = %s, clears = %s, presets = !clears && %s;\n"
                  "    always @(posedge clock%s%s)\n        %s%sif (%s) Q <= 1'b0;\n"
                  "        else if (%s) Q <= 1'b1;\n        else if (%s) Q <= %s;\n",
                  clock, clear ? clear : "1'b0", preset ? preset : "1'b0",
                  clear ? " or posedge clears" : "", preset ? " or posedge presets" : "",
                  clear ? "if (clears) Q <= 1'b0; else " : "",
                  preset ? "if (presets) Q <= 1'b1; else " : "", reset, set, enable, data);
}

/* The letters after FD are for Clear, Preset, Reset, Set and Enable. _1 takes the falling edge. */
static void write_xilinx_flip_flop(struct cell_text *cell)
{
    const char *options = cell->name + 2;

    add_first_value(cell, options);

    const char *clock = add_control(cell, true, "C", "");
    const char *enable = add_control(cell, strchr(options, 'E'), "CE", "1'b1");
    const char *clear = strchr(options, 'C') ? add_control(cell, true, "CLR", "") : NULL;
    const char *data = add_control(cell, true, "D", "");
    const char *preset = strchr(options, 'P') ? add_control(cell, true, "PRE", "") : NULL;
    const char *reset = add_control(cell, strchr(options, 'R'), "R", "1'b0");

    add_flip_flop(cell, format("%s%s", strchr(options, '1') ? "!" : "", clock), clear, preset,
                  reset, add_control(cell, strchr(options, 'S'), "S", "1'b0"), enable, data);
}

/* The letters are as Xilinx's, and N takes the falling edge. */
static void write_gowin_flip_flop(struct cell_text *cell)
{
    const char *options = cell->name + 3;

    add_first_value(cell, options);
    PUSH(cell->rules, "by name only");
    PUSH(cell->ports, "input wire D, CLK");
    add_flip_flop(cell, strchr(options, 'N') ? "!CLK" : "CLK",
                  strchr(options, 'C') ? add_control(cell, true, "CLEAR", "") : NULL,
                  strchr(options, 'P') ? add_control(cell, true, "PRESET", "") : NULL,
                  add_control(cell, strchr(options, 'R'), "RESET", "1'b0"),
                  add_control(cell, strchr(options, 'S'), "SET", "1'b0"),
                  add_control(cell, strchr(options, 'E'), "CE", "1'b1"), "D");
}

static void write_xilinx_latch(struct cell_text *cell)
{
    const char *options = cell->name + 2;

    add_first_value(cell, options);

    const char *clear = add_control(cell, strchr(options, 'C'), "CLR", "1'b0");
    const char *data = add_control(cell, true, "D", ""), *gate = add_control(cell, true, "G", "");
    const char *enable = add_control(cell, strchr(options, 'E'), "GE", "1'b1");

    append_format(&cell->body,
                  "    always @* if (%s) Q = 1'b0; else if (%s) Q = 1'b1;\n"
                  "        else if (%s%s && %s) Q = %s;\n",
                  clear, add_control(cell, strchr(options, 'P'), "PRE", "1'b0"),
                  strchr(options, '1') ? "!" : "", gate, enable, data);
}

/* With both inputs high, an SRFF toggles as a JKFF does. */
static void write_intel_flip_flop(struct cell_text *cell)
{
    const char kind = *cell->name;
    const bool has_enable = ends_with(cell->name, "E");

    ADD(cell->ports,
        kind == 'T'   ? "input wire t, clk"
        : kind == 'J' ? "input wire j, k, clk"
                      : "input wire s, r, clk",
        has_enable ? "input tri1 ena, clrn, prn" : "input tri1 clrn, prn", "output wire q");
    append_format(&cell->body,
                  "    DFFE flop (.d(%s), .clk(clk), .ena(%s), .CE(1'b1), .clrn(clrn), .prn(prn),\n"
                  "        .q(q));\n",
                  kind == 'T'   ? "q ^ t"
                  : kind == 'J' ? "q ? !k : j"
                                : "q ? !r : s",
                  has_enable ? "ena" : "1'b1");
}

/* VHDL calls the ports a_in and a_out. */
static void write_intel_buffer(struct cell_text *cell)
{
    const char *value = same(cell->name, "EXP") ? "!" : "";
    const char *drain = same(cell->name, "OPNDRN") ? " ? 1'bz : 1'b0" : "";

    ADD(cell->ports, "input wire in", "output wire out", "input wire a_in", "output wire a_out");
    append_format(&cell->body, "    assign out = %1$sin%2$s;\n    assign a_out = %1$sa_in%2$s;\n",
                  value, drain);
}

/* What Intel's wizards make of altclkctrl and altiobuf is named after the family of the chip. */
static void write_clock_control(struct cell_text *cell)
{
    ADD(cell->rules, "by name only", "accepts ena_register_mode = none falling?edge");
    PUSH(cell->parameters,
         "clock_type = \"auto\", ena_register_mode = \"falling edge\", lpm_type = \"\"");
    ADD(cell->ports, "input wire [3:0] inclk", "input wire [1:0] clkselect",
        "input tri1 ena, devclrn, devpor", "output wire outclk");
    append(&cell->body,
           "    lcdcosim_gate gate (.in(inclk[clkselect]), .enable(ena), .out(outclk));\n");
}

static void write_intel_pad(struct cell_text *cell)
{
    ADD(cell->rules, "by name only", "accepts bus_hold open_drain_output = false");
    PUSH(cell->parameters, "bus_hold = \"false\", open_drain_output = \"false\", lpm_type = \"\", "
                           "differential_mode = \"false\", simulate_z_as = \"z\", "
                           "shift_series_termination_control = \"false\"");
    ADD(cell->ports, "input wire i, ibar, dynamicterminationcontrol", "input tri1 oe, devoe",
        "input wire [15:0] parallelterminationcontrol, seriesterminationcontrol",
        "output wire o, obar");
    append(&cell->body, ends_with(cell->name, "IBUF")
                            ? "    assign {o, obar} = {i, !i};\n"
                            : "    assign o = oe ? i : 1'bz;\n    assign obar = oe ? !i : 1'bz;\n");
}

static void write_xilinx_buffer(struct cell_text *cell)
{
    add_outputs(cell, "I");
    PUSH(cell->ports, "input wire I");
}

static int bits_for(int depth)
{
    return __builtin_ctz((unsigned)depth);
}

static void write_rom(struct cell_text *cell)
{
    const int depth = number_in(cell->name);

    PUSH(cell->parameters, format("[%d:0] INIT = 0", depth - 1));
    PUSH(cell->ports, "output wire O");
    append_format(&cell->body, "    assign O = INIT[%s];\n",
                  add_numbered_inputs(cell, "A", bits_for(depth)));
}

static const char *add_address(struct cell_text *cell, const char *name, int bits, bool is_vector)
{
    if (!is_vector)
        return add_numbered_inputs(cell, name, bits);
    PUSH(cell->ports, format("input wire [%d:0] %s", bits - 1, name));
    return name;
}

/* RAM32X4S has 32 words of 4 bits and a Single port, and RAM16X1D is Dual. Each bit of the word is
 * a column with an INIT of its own. */
static void write_lut_ram(struct cell_text *cell)
{
    const int depth = number_in(cell->name), width = number_in(strchr(cell->name, 'X'));
    const bool is_dual = strchr(cell->name, 'D'), has_vectors = depth > (is_dual ? 64 : 128);
    const char *output = is_dual ? "SPO" : "O";
    strings outputs = {0}, inputs = {0};

    for (int i = 0; i < width; i++) {
        const char *ending = width == 1 ? "" : width == 8 ? format("[%d]", i) : format("%d", i);

        PUSH(outputs, format("%s%s", output, ending));
        PUSH(inputs, format("D%s", ending));
    }
    PUSH(cell->ports, format("output wire %s%s", is_dual ? "DPO, " : "",
                             width == 8 ? "[7:0] O" : joined(outputs, ", ")));

    const char *address = add_address(cell, "A", bits_for(depth), has_vectors);

    PUSH(cell->ports, format("input wire %s", width == 8 ? "[7:0] D" : joined(inputs, ", ")));
    append_format(&cell->body, "    wire clock = WCLK ^ IS_WCLK_INVERTED ^ 1'b%d;\n",
                  ends_with(cell->name, "_1"));
    for (int i = 0; i < width; i++) {
        const char *contents = width == 1 ? "INIT" : format("INIT_0%d", i);

        PUSH(cell->parameters, format("[%d:0] %s = 0", depth - 1, contents));
        append_format(&cell->body,
                      "    reg [%1$d:0] column%2$d = %3$s;\n"
                      "    always @(posedge clock) if (WE) column%2$d[%4$s] <= %5$s;\n"
                      "    assign %6$s = column%2$d[%4$s];\n",
                      depth - 1, i, contents, address, inputs.at[i], outputs.at[i]);
    }
    if (is_dual)
        append_format(&cell->body, "    assign DPO = column0[%s];\n",
                      add_address(cell, "DPRA", bits_for(depth), has_vectors));
    PUSH(cell->parameters, "[0:0] IS_WCLK_INVERTED = 1'b0");
    PUSH(cell->ports, "input wire WCLK, WE");
}

/* RAM32M and RAM64M: four columns that are written at ADDRD, and read at an address each. */
static void write_quad_ram(struct cell_text *cell)
{
    const int depth = number_in(cell->name), width = 64 / depth;
    const char *range = width > 1 ? "[1:0] " : "";

    ADD(cell->ports, format("output wire %sDOA, DOB, DOC, DOD", range),
        format("input wire [%d:0] ADDRA, ADDRB, ADDRC, ADDRD", bits_for(depth) - 1),
        format("input wire %sDIA, DIB, DIC, DID", range), "input wire WCLK, WE");
    append(&cell->body, "    wire clock = WCLK ^ IS_WCLK_INVERTED;\n");
    for (const char *column = "ABCD"; *column; column++) {
        PUSH(cell->parameters, format("[63:0] INIT_%c = 0", *column));
        append_format(
            &cell->body,
            "    reg [63:0] column%1$c = INIT_%1$c;\n"
            "    always @(posedge clock) if (WE) column%1$c[%2$d*ADDRD+:%2$d] <= DI%1$c;\n"
            "    assign DO%1$c = column%1$c[%2$d*ADDR%1$c+:%2$d];\n",
            *column, width);
    }
    PUSH(cell->parameters, "[0:0] IS_WCLK_INVERTED = 1'b0");
}

/* Q is D of A + 1 clocks ago. A C in the name adds the last bit, for a cascade. */
static void write_shift_register(struct cell_text *cell)
{
    const int depth = number_in(cell->name);

    ADD(cell->parameters, format("[%d:0] INIT = 0", depth - 1), "[0:0] IS_CLK_INVERTED = 1'b0");
    PUSH(cell->ports, "output wire Q");
    append_format(&cell->body, "    reg [%d:0] bits = INIT;\n", depth - 1);
    if (strchr(cell->name, 'C')) {
        PUSH(cell->ports, format("output wire Q%d", depth - 1));
        append_format(&cell->body, "    assign Q%1$d = bits[%1$d];\n", depth - 1);
    }

    const char *address = add_address(cell, "A", bits_for(depth), depth > 16);

    append_format(&cell->body,
                  "    wire clock = CLK ^ IS_CLK_INVERTED ^ 1'b%d;\n"
                  "    always @(posedge clock) if (%s) bits <= {bits[%d:0], D};\n"
                  "    assign Q = bits[%s];\n",
                  ends_with(cell->name, "_1"),
                  add_control(cell, strchr(cell->name, 'E'), "CE", "1'b1"), depth - 2, address);
    PUSH(cell->ports, "input wire CLK, D");
}

static void write_boundary_scan(struct cell_text *cell)
{
    static const char outputs[] = "CAPTURE, DRCK, DRCK1, DRCK2, RESET, RUNTEST, SEL, SEL1, SEL2, "
                                  "SHIFT, TCK, TDI, TMS, UPDATE";

    ADD(cell->rules, "by name only", "remark rests, as no host is on the JTAG port");
    ADD(cell->parameters, "JTAG_CHAIN = 1", "DISABLE_JTAG = \"FALSE\"");
    ADD(cell->ports, format("output wire %s", outputs), "input wire TDO, TDO1, TDO2");
    append_format(&cell->body, "    assign {%s} = 0;\n", outputs);
}

static const struct {
    const char *names;
    cell_family *write;
} families[] = {
    {"LUT[1-6]?(_[LD])", write_lut},
    {"@(?(N)AND|?(N)OR)@([2-9]|12|16|2B[12]|3B[1-3]|4B[1-4]|5B[1-5])|X?(N)OR[2-9]", write_gate},
    {"MUXF[5-9]?(_[LD])", write_wide_mux},
    {"MUXCY?(_[LD])", write_carry_mux},
    {"XORCY?(_[LD])", write_carry_xor},
    {"FD?(C|P|CP|R|S|RS)?(E)?(_1)", write_xilinx_flip_flop},
    {"LD?(C|P|CP)?(E)?(_1)", write_xilinx_latch},
    {"DFF@(N|?(N)[CPRS])?(E)", write_gowin_flip_flop},
    {"@(T|JK|SR)FF?(E)", write_intel_flip_flop},
    {"?(ROW_)GLOBAL|LCELL|SOFT|CARRY|CASCADE|EXP|OPNDRN|LUT_@(IN|OUT)PUT", write_intel_buffer},
    {INTEL_FAMILIES "_CLKCTRL", write_clock_control},
    {INTEL_FAMILIES "_IO_[IO]BUF", write_intel_pad},
    {"BUF?(G|GP|H|IO|MR)", write_xilinx_buffer},
    {"ROM@(16|32|64|128|256)X1", write_rom},
    {"RAM@(16|32|64|128|256)X1[SD]?(_1)|RAM@(16|32)X[248]S|RAM64X2S", write_lut_ram},
    {"RAM@(32|64)M", write_quad_ram},
    {"SRL?(C)16?(E)?(_1)|SRLC32E", write_shift_register},
    {"BSCAN@(E2|_SPARTAN3|_SPARTAN3A|_SPARTAN6|_VIRTEX[2456])", write_boundary_scan},
    {"RAMB16_S@(1|2|4|9|18|36)?(_S@(1|2|4|9|18|36))", write_ramb16},
    {"RAMB16BWER", write_ramb16bwer},
    {"RAMB@(18|36)E1", write_series7_ram},
    {"SB_DFF?(N)?(E)?(R|S|SR|SS)", write_ice40_flip_flop},
    {"ICESTORM_RAM", write_icestorm_ram},
};

bool matches_cell_name(const char *patterns, const char *name)
{
    return fnmatch(format("@(%s)", patterns), name, FNM_EXTMATCH | FNM_CASEFOLD) == 0;
}

static const char *cell_text_source(const struct cell_text *cell)
{
    struct buffer text = {0};

    EACH (rule, cell->rules)
        append_format(&text, "// %s\n", *rule);
    append_format(&text, "module %s ", cell->name);
    if (cell->parameters.count > 0)
        append_format(&text, "#(\n    parameter %s\n) ",
                      joined(cell->parameters, ",\n    parameter "));
    return format("%s(\n    %s\n);\n%sendmodule\n", text_of(&text), joined(cell->ports, ",\n    "),
                  text_of(&cell->body));
}

const char *family_cell_source(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(families); i++)
        if (matches_cell_name(families[i].names, name)) {
            char *capitals = copy_of(name);
            struct cell_text cell = {.name = capitals};

            for (char *at = capitals; *at; at++)
                *at = (char)toupper((unsigned char)*at);
            families[i].write(&cell);
            return cell_text_source(&cell);
        }
    return NULL;
}
