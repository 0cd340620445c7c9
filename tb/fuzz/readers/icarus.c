/* What Icarus says of a design, the file that it compiles, and what it prints in a run. */
#include <string.h>

#include "engine/ghdl/bench.h"
#include "engine/ghdl/translation.h"
#include "engine/icarus/read.h"
#include "fuzz/readers/readers.h"
#include "fuzz/readers/tools.h"

static const char VERILOG_USER[] = "module top(input clk); lcd #(.n(1)) u(.clk(clk)); endmodule\n";

static const char ENTITY[] =
    "entity lcd is\n"
    "    generic (n : integer := 0; s : string := \"\"; r : real := 0.0; b : boolean := true;\n"
    "             v : bit_vector := \"0\");\n"
    "    port (clk : in bit);\n"
    "end;\n"
    "architecture rtl of lcd is begin end;\n";

static int builds;

/* A message with "error" in it fails the first build, and "errors" fails them all. */
static struct tool_answer compile(strings arguments, const char *folder)
{
    const char *messages = text_in_file("messages");

    if (same(arguments.at[0], "ghdl"))
        return (struct tool_answer){.output = contains(arguments, "--synth")
                                                  ? "module lcd\n  (input  clk);\nendmodule\n"
                                                  : RANGES_DONE};
    write_text(path_in(folder, ICARUS_COMPILED), text_in_file("compiled"));
    return (struct tool_answer){strstr(messages, builds++ == 0 ? "error" : "errors") != NULL,
                                .errors = messages};
}

/* The compiled file also gives the generics of a VHDL entity that Verilog instantiates. */
static void read_generics(void)
{
    const struct job *job = job_read(COMMAND_RUN, ARGUMENTS(fixed_file("user.v", VERILOG_USER),
                                                            fixed_file("lcd.vhd", ENTITY), "--top",
                                                            "top", "--module", "hd44780-16x2"));

    write_translation(begin_translation(job, answer_as(compile)));
}

void fuzz_icarus(void *path)
{
    builds = 0;
    if (!*trimmed(text_in_file(path))) {
        read_generics();
        return;
    }

    const struct job *job = job_for(path);

    simulate_printing(&icarus_engine, job, icarus_read(job, answer_as(compile), &(guess_list){0}),
                      "printed");
}
