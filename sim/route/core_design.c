#include "route/core_design.h"

#include "base/files.h"
#include "base/refuse.h"
#include "route/cell_verilog.h"

#define CORE_MODULE "routed_netlist"
#define CORE_MEMORY "more_sources"

/* nextpnr orders a port's bits by their index, whichever way the range runs, so only the index
 * tells which is which. VHDL's names have no letter case. */
const struct netlist_pin *port_in_netlist(const struct netlist *netlist, struct net_bit bit)
{
    const struct netlist_pin *in_other_case = NULL;

    if (!bit.net)
        return NULL;
    EACH (pin, netlist->pins) {
        if (pin->index != net_index(bit.net, bit.offset))
            continue;
        if (same(pin->port, bit.net->name))
            return pin;
        if (same_ignoring_case(pin->port, bit.net->name))
            in_other_case = pin;
    }
    return in_other_case;
}

/* The bit of `stimulus` that holds one of the words after the user's inputs. */
static const char *drive_bit(const struct harness *harness, size_t word, int probe)
{
    return format("stimulus[%zu]", 32 * (harness_input_words(harness) + word) + (size_t)probe);
}

/* What is on a pin while neither the design nor the module drives it. */
static const char *outside_level(const struct netlist *netlist, const struct harness *harness,
                                 const struct netlist_pin *port)
{
    const struct netlist_cell *pad = pad_on(netlist, port);

    EACH (clock, harness->clocks)
        if (port_in_netlist(netlist, clock->bit) == port)
            return format("clock%td", clock - harness->clocks.at);
    EACH (leg, harness->negative_legs)
        if (port_in_netlist(netlist, leg->bit) == port)
            return format("!clock%zu", leg->clock);
    EACH (input, harness->inputs)
        if (port_in_netlist(netlist, *input) == port)
            return format("stimulus[%td]", input - harness->inputs.at);
    EACH (strap, harness->straps)
        if (port_in_netlist(netlist, strap->bit) == port)
            return strap->level ? "1'b1" : "1'b0";
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (harness->open_drain_probes >> probe & 1 &&
            port_in_netlist(netlist, harness->probed[probe]) == port)
            return "1'b1";
    return pad && pad_type_of(pad).has_pull_up ? "1'b1" : "1'b0";
}

static void append_line(struct buffer *to, const struct netlist *netlist,
                        const struct harness *harness, const struct netlist_pin *port)
{
    const struct netlist_cell *pad = pad_on(netlist, port);
    const char *level = outside_level(netlist, harness, port);

    if (port->net < FIRST_SIGNAL_NET || is_bare_output(netlist, port))
        return;
    if (pad && pad_type_of(pad).enable != PAD_NEVER_DRIVES)
        level = format("%s ? %s : %s", pad_enable_wire(netlist, pad), pad_level_wire(netlist, pad),
                       level);
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (harness->driven_probes >> probe & 1 &&
            port_in_netlist(netlist, harness->probed[probe]) == port)
            level = format("%s ? %s : %s", drive_bit(harness, DRIVE_ENABLE_WORD, probe),
                           drive_bit(harness, DRIVE_LEVEL_WORD, probe), level);
    append_format(to, "    assign %s = %s;\n", net_wire(port->net), level);
}

/* `width` sources from `first` on, as a vector. */
static const char *sources_text(const struct cones *cones, size_t first, size_t width)
{
    strings wires = {0};

    for (size_t i = first + width; i-- > first;)
        PUSH(wires, i < cones->sources.count ? cones->sources.at[i].wire : "1'b0");
    return format("{%s}", joined(wires, ", "));
}

static void append_sources(struct buffer *to, const struct cones *cones)
{
    append_format(to, "    assign sources = %s;\n", sources_text(cones, 0, PROBE_COUNT));
    if (cones->sources.count <= PROBE_COUNT)
        return;

    const size_t bytes = (cones->sources.count - PROBE_COUNT + 7) / 8;

    append_format(to, "    reg [7:0] " CORE_MEMORY " [0:%zu];\n", bytes);
    for (size_t byte = 0; byte < bytes; byte++)
        append_format(to, "    always @* " CORE_MEMORY "[%zu] = %s;\n", byte,
                      sources_text(cones, PROBE_COUNT + 8 * byte, 8));
}

static size_t stimulus_width(const struct harness *harness)
{
    return 32 * (harness_input_words(harness) + DRIVE_WORDS);
}

static const char *core_text(const struct netlist *netlist, const struct cones *cones,
                             const struct harness *harness)
{
    struct buffer text = {0};

    append_format(&text,
                  "module " CORE_MODULE " (output wire [%d:0] sources, input wire [%zu:0] stimulus",
                  PROBE_COUNT - 1, stimulus_width(harness) - 1);
    for (size_t i = 0; i < harness->clocks.count; i++)
        append_format(&text, ", input wire clock%zu", i);
    append(&text, ");\n");
    append_cells(&text, netlist);
    EACH (port, netlist->pins)
        append_line(&text, netlist, harness, port);
    append_sources(&text, cones);
    append(&text, "endmodule\n");
    return text_of(&text);
}

static struct net_bit core_bit(const struct design *design, const char *port, size_t offset)
{
    return select_bits(design->ports, port, CORE_MODULE, NULL).at[offset];
}

static const struct harness *core_harness(const struct design *design, const struct cones *cones,
                                          const struct harness *outer)
{
    struct harness *harness = NEW(struct harness);

    harness->design = design;
    harness->has_handshake = outer->has_handshake || outer->driven_probes;
    EACH (clock, outer->clocks)
        PUSH(harness->clocks,
             (struct clock_input){core_bit(design, format("clock%td", clock - outer->clocks.at), 0),
                                  clock->hz});
    PUSH(harness->inputs, (struct net_bit){0});
    for (size_t i = AWAKE_INPUT + 1; i < stimulus_width(outer); i++)
        PUSH(harness->inputs, core_bit(design, "stimulus", i));
    for (size_t i = 0; i < cones->sources.count && i < PROBE_COUNT; i++)
        harness->probed[i] = core_bit(design, "sources", i);
    if (cones->sources.count > PROBE_COUNT)
        harness->memory.text = CORE_MEMORY;
    return harness;
}

const struct build *build_core_design(const struct engine *engine, const struct netlist *netlist,
                                      const struct cones *cones, const struct build *outer)
{
    const char *path = path_in(make_private_folder(outer->scratch, "routed"), CORE_MODULE ".v");
    struct job *job = NEW(struct job);

    /* Every register of an iCE40 starts at 0, so the job's --power-up does not apply. */
    *job = (struct job){.out = outer->job->out,
                        .config = outer->job->config,
                        .top = {CORE_MODULE, NULL},
                        .timeout = outer->job->timeout};
    PUSH(job->sources, (struct located_text){path, NULL});
    write_text(path, core_text(netlist, cones, outer->harness));

    const struct design *design = engine->read(job, outer->scratch, &(guess_list){0});

    return engine->build(job, core_harness(design, cones, outer->harness), outer->scratch);
}
