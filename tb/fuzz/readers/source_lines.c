/* The way from a pin to its source lines: the shadows that a design is given, and the snapshots
 * that it then prints, before and after an edge. */
#include "fuzz/readers/readers.h"
#include "source/implicit_nets.h"
#include "source/origins/origins.h"
#include "source/pll_input.h"
#include "source/staging.h"
#include "source/vhdl/lines/origins.h"
#include "source/vhdl/undriven.h"

static const char *pins[] = {"e", "d"};

/* With nothing in the first snapshot, the question is of a level. */
static struct origin_search search_in_snapshots(const struct shadows *shadows)
{
    const strings before = split(trimmed(text_in_file("before")), '\n');
    const strings after = split(text_in_file("after"), '\n');

    return (struct origin_search){shadows, before, after, .asks_why_driven = after.count % 2};
}

void fuzz_verilog_lines(void *path)
{
    const struct design *design = design_from_verilog(job_for(path), "", &(guess_list){0});
    struct shadows *shadows = shadows_for(design, (strings){0});
    const struct origin_search search = search_in_snapshots(shadows);

    /* These two also read the statements of a design that a simulator has accepted. */
    pll_input_of(design);
    names_that_may_be_implicit(design);
    for (size_t i = 0; i < COUNT_OF(pins); i++)
        shadow_port(shadows, NULL, pins[i]);
    stage_design(design_with_shadows(design, shadows), POWER_UP_TWO_STATE, (strings){0});
    for (size_t i = 0; i < COUNT_OF(pins); i++)
        add_verilog_origins(&search, (struct port_bit){.port = pins[i], .offset = (long)i},
                            &(origins){0});
}

void fuzz_vhdl_lines(void *path)
{
    struct vhdl_design *design = design_from_vhdl(job_for(path), (strings){0}, &(guess_list){0});
    struct vhdl_shadows shadows = {.top = design->common.top, .pins = {pins, COUNT_OF(pins)}};
    const struct origin_search search = search_in_snapshots(NULL);

    EACH (port, design->common.ports)
        undriven_vhdl_signal(design, (struct net_bit){port, 0});
    add_shadows(&shadows, design);
    for (size_t i = 0; i < COUNT_OF(pins); i++)
        add_vhdl_origins(&shadows, &search, (struct port_bit){.port = pins[i], .offset = (long)i},
                         &(origins){0});
}
