/* GHDL's messages and netlists, and the edits that VHDL gets on its way to GHDL. */
#include <string.h>

#include "engine/ghdl/bench.h"
#include "engine/ghdl/translation.h"
#include "fuzz/readers/readers.h"
#include "fuzz/readers/tools.h"
#include "source/vhdl/cost.h"

#define WORKDIR_FLAG "--workdir="

static const char EMPTY_NETLIST[] = "module lcd\n  (input  clk);\nendmodule\n";

static const char ENTITY[] =
    "entity lcd is port (clk : in bit; db : in bit_vector(0 to 1)); end;\n"
    "architecture rtl of lcd is\n"
    "    type text_t is array (0 to 1) of bit_vector(7 downto 0);\n"
    "    signal text : text_t;\n"
    "    component pad generic (n : integer; s : string; r : real; b : boolean); end component;\n"
    "begin end;\n";

/* GHDL names a source by its path in a folder that is new each time. An input has "@/" for that. */
static const char *with_folder(strings arguments, const char *text)
{
    const char *folder = "";
    struct buffer whole = {0};

    EACH (argument, arguments)
        if (starts_with(*argument, WORKDIR_FLAG))
            folder = *argument + strlen(WORKDIR_FLAG);
    for (const char *mark; (mark = strstr(text, "@/")); text = mark + 1) {
        append_part(&whole, text, (size_t)(mark - text));
        append(&whole, folder);
    }
    append(&whole, text);
    return text_of(&whole);
}

/* ---- Any VHDL, and any messages about it ---- */

static int syntheses;

/* The first synthesis fails if there is a complaint, and the repairs are then taken to help. */
static struct tool_answer complain(strings arguments, const char *folder)
{
    (void)folder;
    if (!contains(arguments, "--synth"))
        return (struct tool_answer){.output = with_folder(arguments, text_in_file("elaboration"))};

    const char *complaint = syntheses++ == 0 ? text_in_file("synthesis") : "";

    return (struct tool_answer){*complaint != '\0', EMPTY_NETLIST,
                                with_folder(arguments, complaint)};
}

void fuzz_ghdl(void *path)
{
    struct job *job = job_for(path);
    const size_t size = strlen(text_in_file(path));

    syntheses = 0;
    job->project.is_for_synthesis = size % 2 == 0;

    struct translation *translation = begin_translation(job, answer_as(complain));

    vhdl_clock_cost(translation->top->library);
    if (size % 3 == 0)
        simulate_printing(&ghdl_engine, job, &translation->top->common, "printed");
    else
        write_translation(translation);
}

/* ---- Any netlist ---- */

static struct tool_answer give_netlist(strings arguments, const char *folder)
{
    const char *text = contains(arguments, "--out=verilog")    ? text_in_file("netlist.v")
                       : contains(arguments, "--out=raw-vhdl") ? text_in_file("netlist.vhd")
                                                               : RANGE_MARK "1 0 1\n" RANGES_DONE;

    (void)folder;
    return (struct tool_answer){.output = with_folder(arguments, text)};
}

void fuzz_ghdl_netlist(void *path)
{
    const char *netlist = text_in_file(path);
    struct job *job = job_for(fixed_file("lcd.vhd", ENTITY));

    skip_wide_vectors(path);
    job->project.is_for_synthesis = strlen(netlist) % 2 == 0;
    job->compare_ram.text = strstr(netlist, " text") ? "text" : NULL;
    write_translation(begin_translation(job, answer_as(give_netlist)));
}
