/* The Verilator engine: the compiled design runs in this process. */
#include <limits.h>
#include <string.h>

#include "base/files.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "engine/engine.h"
#include "engine/verilator/build.h"
#include "engine/verilator/coverage.h"
#include "report/report.h"

typedef struct {
    simulation common;
    const design *dut;
    const shim_functions *call;
    shim *model;
    shim_host host;
    design_log *log;
    const char *coverage;          /* the file of points, if they were asked for */
    const char *problem;           /* why the simulation was abandoned */
    char complaint[LCD_TEXT_SIZE]; /* what the design printed for $error, just before it stops */
} verilated;

static void note_stop(verilated *sim, const char *file, int line)
{
    const pool_mark before = pool_here();
    const bool fatal = contains(sim->dut->fatal_places,
                                format("%s:%d", with_true_names(sim->dut->files, file), line));

    pool_rewind(before);
    if (*sim->complaint)
        design_log_failure(sim->log, sim->complaint, -1);
    sim->common.at.halted |= fatal || !*sim->complaint;
    sim->host.interrupted = true;
    *sim->complaint = '\0';
}

/* NULL if the simulation can go on. */
static const char *problem_in(verilated *sim, bool breaks, const char *file, int line,
                              const char *text)
{
    const char *place = with_true_names(sim->dut->files, file);

    if (strstr(text, "$readmem file not found"))
        return format("the design reads the memory file '%s', which is not there\n"
                      "  put it beside the source, or name its folder with -I",
                      place);
    if (strstr(text, " converge"))
        return format("the design hangs: its logic feeds back on itself and never settles\n"
                      "  Verilator says: %s\n  look for a loop through assign or always @*",
                      text);
    /* Synthesis tools read as much of a memory file as fits. */
    if (breaks && !strstr(text, "beyond bounds"))
        return format("Verilator cannot go on: %s:%d: %s", place, line, text);
    design_log_write(sim->log, format("warning: %s:%d: %s\n", place, line, text));
    return NULL;
}

static bool notice(void *context, shim_event event, const char *file, int line, const char *text)
{
    verilated *sim = context;
    const char *complaint =
        strstr(text, "%Error: ") ? strstr(text, "%Error: ") : strstr(text, "%Fatal: ");

    switch (event) {
    case SHIM_PRINTS:
        design_log_write(sim->log, text);
        if (complaint)
            snprintf(sim->complaint, sizeof sim->complaint, "%s", complaint + strlen("%Error: "));
        break;
    case SHIM_STOPS:
        note_stop(sim, file, line);
        break;
    case SHIM_FINISHES:
        sim->common.at.halted = sim->host.interrupted = true;
        break;
    default:
        sim->problem = problem_in(sim, event == SHIM_BREAKS, file, line, text);
    }
    return !sim->problem;
}

static void stop(simulation *common)
{
    verilated *sim = (verilated *)common;

    sim->call->stop(sim->model);
    if (sim->problem)
        refuse("%s", sim->problem);
    if (sim->coverage)
        convert_coverage(sim->dut, sim->coverage, path_in(folder_of(sim->coverage), LCOV_NAME));
}

static int power_up_seed(const job *asked)
{
    if (asked->power_up == POWER_UP_X)
        engine_cannot("--power-up x needs four-state logic",
                      "Verilator has no X, so it cannot run --power-up x\n"
                      "  use --sim icarus, or --power-up random");
    return asked->power_up == POWER_UP_RANDOM ? (int)(asked->seed % INT_MAX) + 1 : 0;
}

static simulation *start(const simulation_setup *given_setup)
{
    const harness *rig = given_setup->rig;
    verilated *sim = NEW(verilated);
    shim_setup setup = {.host = &sim->host,
                        .at = &sim->common.at,
                        .power_up_seed = power_up_seed(given_setup->asked),
                        .dump = given_setup->dump,
                        .dump_until = rig->traced_for,
                        .inputs = given_setup->inputs,
                        .probed_taps = rig->driven_taps & ~rig->open_drain_taps};

    const loaded_design loaded = verilator_load(given_setup->asked, rig, given_setup->scratch);

    setup.model = loaded.model;
    *sim = (verilated){.dut = rig->dut,
                       .call = loaded.shim,
                       .host = {sim, notice, false},
                       .log = given_setup->log};
    if (given_setup->asked->line_coverage && setup.dump)
        sim->coverage = setup.coverage = path_in(folder_of(setup.dump), "coverage.dat");
    for (size_t i = 0; i < rig->clocks.count; i++)
        setup.clocks[i] = half_period_at(rig->clocks.at[i].hz);
    if (rig->memory.text) {
        char *path = format("TOP." HARNESS_TOP ".dut.%s", harness_memory_path(rig));
        char *dot = strrchr(path, '.');

        *dot = '\0';
        setup.memory_scope = path;
        setup.memory_name = dot + 1;
    }
    progress_begin("simulating", true);
    sim->model = sim->call->start(&setup);
    if (sim->problem)
        stop(&sim->common);
    sim->common.memory = sim->call->memory(sim->model, &sim->common.memory_size);
    return &sim->common;
}

static void set_inputs(simulation *common, const uint32_t *inputs)
{
    verilated *sim = (verilated *)common;

    sim->call->set_inputs(sim->model, inputs);
}

static void drive(simulation *common, uint64_t enable, uint64_t level)
{
    verilated *sim = (verilated *)common;

    sim->call->drive(sim->model, enable, level);
}

static void advance(simulation *common, lcd_ps until)
{
    verilated *sim = (verilated *)common;

    sim->call->advance(sim->model, until);
    if (sim->problem)
        stop(common);
}

const engine verilator_engine = {"verilator", "Verilator", verilator_read, start,
                                 set_inputs,  drive,       advance,        .stop = stop};
