/* What Yosys, its solver ABC and nextpnr write. */
#include <string.h>

#include "base/json_file.h"
#include "elab/yosys_netlist.h"
#include "fuzz/readers/readers.h"
#include "fuzz/readers/tools.h"
#include "prove/cone.h"
#include "prove/solver.h"
#include "route/flow.h"
#include "route/synthesis.h"

enum { CLOCK_HZ = 50000000, WIRED_PINS = 3 };

static const struct net clock_port = {.name = "clk", .scope = ""};
static const struct net pins_port = {"lcd", "", WIRED_PINS - 1, 0, NET_OUTPUT, 1};
static const struct design design = {.top = "top"};

/* Of a design with a clock, a reset, and the first few pins of its module. */
static struct plan *small_plan(const struct job *job)
{
    struct plan *plan = NEW(struct plan);

    *plan = (struct plan){.job = job,
                          .scratch = ".",
                          .harness.design = &design,
                          .config = job->config,
                          .wired_pins = LCD_BIT(WIRED_PINS) - 1,
                          .reset.bit.net = &clock_port,
                          .reset_release = LCD_US};
    plan->config.clock_hz = CLOCK_HZ;
    PUSH(plan->harness.clocks, (struct clock_input){{&clock_port, 0}, CLOCK_HZ});
    for (int pin = 0; pin < WIRED_PINS; pin++)
        plan->harness.probed[pin] = (struct net_bit){&pins_port, pin};
    return plan;
}

/* A design's facts are drawn from such a netlist, and so is the logic of a proof. */
void fuzz_yosys_netlist(void *path)
{
    skip_wide_vectors(path);

    const struct design_facts *facts = facts_of_netlist(path, "top");

    if (!facts)
        refuse("the netlist is damaged, or has no module called top");
    facts_as_text(facts);

    const json_t *modules = json_object_get(json_parse(path, text_in_file(path), ""), "modules");

    cone_text(small_plan(job_for(DESIGN_FILE)), json_object_get(modules, "top"), "");
}

/* ---- ABC ---- */

static struct tool_answer solve_problem(strings arguments, const char *folder)
{
    (void)arguments, (void)folder;
    return (struct tool_answer){.output = text_in_file("answer")};
}

void fuzz_solver(void *path)
{
    size_t free_inputs[] = {1, 2};

    (void)path;
    answer_as(solve_problem);
    solve(small_plan(job_for(DESIGN_FILE)), (input_bits){free_inputs, COUNT_OF(free_inputs)},
          BREAKS_STROBE, 1);
}

/* ---- nextpnr ---- */

struct ice40_synthesis synthesise_nothing(const struct job *job, const char *top,
                                          const char *scratch) IN_PLACE_OF(synthesise_for_ice40);

struct ice40_synthesis synthesise_nothing(const struct job *job, const char *top,
                                          const char *scratch)
{
    (void)job, (void)top, (void)scratch;
    return (struct ice40_synthesis){.netlist = DESIGN_FILE, .files = ARGUMENTS(DESIGN_FILE)};
}

static struct tool_answer route(strings arguments, const char *folder)
{
    const char *log = text_in_file("log");

    (void)arguments;
    write_text(path_in(folder, "report.json"), text_in_file("report.json"));
    write_text(path_in(folder, "routed.json"), text_in_file("routed.json"));
    return (struct tool_answer){strstr(log, "ERROR") != NULL, .errors = log};
}

/* The PCF file lies beside the design, and is chosen if it places the pins. */
void fuzz_nextpnr(void *path)
{
    const struct job *job = job_read(
        COMMAND_RUN, ARGUMENTS(DESIGN_FILE, "--module", "hd44780-16x2", "--route", "ice40-lp384"));

    (void)path;
    route_design(job, &small_plan(job)->harness, answer_as(route));
}
