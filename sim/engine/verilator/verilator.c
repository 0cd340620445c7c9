/* The Verilator engine: the compiled design runs in this process. */
#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "engine/engine.h"
#include "engine/verilator/build.h"
#include "engine/verilator/coverage.h"
#include "engine/verilator/leap/leap.h"
#include "engine/verilator/shortcuts.h"
#include "engine/verilator/state.h"
#include "report/report.h"
#include "source/working_folder.h"

/* A whole share of effort, as meter.h counts work. It takes about 10 s. */
static const double SHARE_OF_EFFORT = 6e10;

struct verilator_build {
    struct build common;
    struct loaded_design loaded;
};

struct verilator_simulation {
    struct simulation common;
    const struct design *design;
    const struct shim_functions *shim_functions;
    struct shim *model;
    struct leaper *leaper;
    struct shim_host host;
    struct design_log *log;
    struct working_folder folder; /* if the design opens files */
    const char *coverage;         /* the file of points, if they were asked for */
    const char *problem;          /* why the simulation was abandoned */
    pid_t process;                /* ours, since the design runs in it */
    const char *code;             /* as in loaded_design */
    bool has_ended;               /* by $finish or $fatal */
    /* Verilator makes each failed check a message and a $stop, in either order. So a $stop is the
     * design's own only if no message goes with it. */
    int64_t unexplained_stops;
};

static void note_stop(struct verilator_simulation *sim, const char *file, int line)
{
    const struct pool_mark before = pool_here();

    sim->has_ended |= contains(sim->design->fatal_locations,
                               format("%s:%d", with_true_names(sim->design->files, file), line));
    pool_rewind(before);
    sim->unexplained_stops++;
}

/* A state machine under `always @(tick)` runs in a simulator, but is a loop of gates in hardware.
 */
static const char *completed_lists_text(const struct design *design)
{
    struct buffer text = {0};

    EACH (remark, design->completed_lists)
        append_format(&text, "\n  %s", *remark);
    if (text.length)
        append(&text,
               "\n  if such a block keeps a state, give it a clock's edge, as in `posedge clk`");
    return text_of(&text);
}

/* NULL if the simulation can go on. */
static const char *problem_in(struct verilator_simulation *sim, bool breaks, const char *file,
                              int line, const char *text)
{
    const char *location = with_true_names(sim->design->files, file);

    if (strstr(text, "$readmem file not found"))
        return format("the design reads the memory file '%s', which is not there\n"
                      "  put it beside the source, or name its folder with -I",
                      location);
    if (strstr(text, " converge"))
        return format("the design hangs: its logic feeds back on itself and never settles\n"
                      "  Verilator says: %s\n  look for a loop through assign or always @*%s",
                      text, completed_lists_text(sim->design));
    /* Synthesis tools read as much of a memory file as fits. */
    if (breaks && !strstr(text, "beyond bounds"))
        return format("Verilator cannot go on: %s:%d: %s", location, line, text);
    design_log_write(sim->log, format("warning: %s:%d: %s\n", location, line, text));
    return NULL;
}

/* Verilator makes assertions of `unique`, `priority`, full_case and parallel_case. Synthesis tools
 * take those as hints, and boards work when they do not hold. */
static bool is_broken_hint(const char *text)
{
    static const char *const marks[] = {
        "synthesis full_case", "synthesis parallel_case", "'unique if' statement violated",
        "unique case, but",    "unique0 case, but",       "priority case, but"};

    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (strstr(text, marks[i]) && strstr(text, "Assertion failed"))
            return true;
    return false;
}

/* A failed check prints "[5] %Error: top.v:12: Assertion failed in TOP.top: text". Returns the
 * start of its file and line, or NULL. What the design printed just before may come in the same
 * text. */
static const char *failure_in(const char *text)
{
    for (const char *at = text; (at = strstr(at, "] %")); at++) {
        if (!starts_with(at, "] %Error: ") && !starts_with(at, "] %Fatal: "))
            continue;

        const char *location = at + strlen("] %Error: "), *end = strstr(location, ": ");

        if (end && starts_with(end, ": Assertion failed in "))
            return location;
    }
    return NULL;
}

static void note_printed(struct verilator_simulation *sim, const char *text)
{
    const char *location = failure_in(text), *scope = location ? strstr(location, ": ") : NULL;

    sim->unexplained_stops -= scope != NULL;
    if ((scope && is_broken_hint(text)) ||
        (starts_with(text, "-Info: ") && strstr(text, "$dumpvar ignored")))
        return;
    design_log_write(sim->log, text);
    if (!scope)
        return;

    const char *message = strstr(scope + 1, ": ");
    char failure[LCD_TEXT_SIZE];

    snprintf(failure, sizeof failure, "%.*s%s", (int)(scope - location), location,
             message ? message : ":");
    design_log_failure(sim->log, failure, -1);
    sim->host.interrupted = true;
}

static bool notice(void *context, shim_event event, const char *file, int line, const char *text)
{
    struct verilator_simulation *sim = context;

    switch (event) {
    case SHIM_PRINTS:
        note_printed(sim, text);
        break;
    case SHIM_STOPS:
        note_stop(sim, file, line);
        break;
    case SHIM_FINISHES:
        sim->has_ended = true;
        break;
    default:
        sim->problem = problem_in(sim, event == SHIM_BREAKS, file, line, text);
    }
    sim->common.sample.halted = sim->has_ended || sim->unexplained_stops > 0;
    sim->host.interrupted |= sim->common.sample.halted;
    return !sim->problem;
}

static void stop(struct simulation *common)
{
    struct verilator_simulation *sim = (struct verilator_simulation *)common;

    our_progress->awaited = sim->process;
    leaper_land(sim->leaper);
    sim->shim_functions->stop(sim->model);
    our_progress->awaited = 0;
    if (sim->folder.path)
        close_working_folder(sim->design, sim->folder);
    if (sim->problem)
        refuse("%s", sim->problem);
    leaper_destroy(sim->leaper);
    if (sim->coverage)
        convert_coverage(sim->design, sim->coverage, path_in(folder_of(sim->coverage), LCOV_NAME));
}

static const struct build *build_design(const struct job *job, const struct harness *harness,
                                        const char *scratch)
{
    struct verilator_build *build = NEW(struct verilator_build);

    if (job->power_up == POWER_UP_X)
        engine_cannot("--power-up x needs four-state logic",
                      "Verilator has no X, so it cannot run --power-up x\n"
                      "  use --sim icarus, or --power-up random");
    *build =
        (struct verilator_build){{job, harness, scratch}, verilator_load(job, harness, scratch)};
    return &build->common;
}

static struct simulation *start(const struct simulation_setup *simulation_setup)
{
    const struct verilator_build *build = (const struct verilator_build *)simulation_setup->build;
    const struct job *job = build->common.job;
    const struct harness *harness = build->common.harness;
    struct verilator_simulation *sim = NEW(struct verilator_simulation);
    struct shim_setup setup = {
        .model = build->loaded.model,
        .host = &sim->host,
        .sample = &sim->common.sample,
        .power_up_seed = job->power_up == POWER_UP_RANDOM ? (int)(job->seed % INT_MAX) + 1 : 0,
        .dump = simulation_setup->dump,
        .dump_until = harness->traced_for,
        .inputs = simulation_setup->inputs,
        .bidirectional_probes = harness->driven_probes & ~harness->open_drain_probes};

    *sim = (struct verilator_simulation){.design = harness->design,
                                         .shim_functions = build->loaded.shim,
                                         .log = simulation_setup->log,
                                         .code = build->loaded.code};
    if (design_opens_files(harness->design))
        sim->folder = make_working_folder(harness->design, build->common.scratch);
    sim->folder.keeps_output = simulation_setup->dump;
    sim->host = (struct shim_host){.context = sim, .notice = notice, .folder = sim->folder.path};
    if (job->line_coverage && setup.dump)
        sim->coverage = setup.coverage = path_in(absolute(folder_of(setup.dump)), "coverage.dat");
    for (size_t i = 0; i < harness->clocks.count; i++)
        setup.clocks[i] = half_period_at(harness->clocks.at[i].hz);
    if (harness->memory.text) {
        char *path = format("TOP." HARNESS_TOP ".dut.%s", harness_memory_path(harness));
        char *dot = strrchr(path, '.');

        *dot = '\0';
        setup.memory_scope = path;
        setup.memory_name = dot + 1;
    }
    progress_begin("simulating", true);
    our_progress->awaited = sim->process = getpid();
    sim->model = sim->shim_functions->start(&setup);
    our_progress->awaited = 0;
    sim->leaper = leaper_create(sim->shim_functions, sim->model, &sim->common.sample, &sim->host,
                                build->loaded.code);
    if (sim->problem)
        stop(&sim->common);
    sim->common.memory = sim->shim_functions->memory(sim->model, &sim->common.memory_size,
                                                     &sim->common.memory_word_size);
    return &sim->common;
}

static void set_inputs(struct simulation *common, const uint32_t *inputs)
{
    struct verilator_simulation *sim = (struct verilator_simulation *)common;

    leaper_land(sim->leaper);
    sim->shim_functions->set_inputs(sim->model, inputs);
}

static void drive(struct simulation *common, uint64_t enable, uint64_t level)
{
    struct verilator_simulation *sim = (struct verilator_simulation *)common;

    leaper_land(sim->leaper);
    sim->shim_functions->drive(sim->model, enable, level);
}

static void advance(struct simulation *common, lcd_ps until)
{
    struct verilator_simulation *sim = (struct verilator_simulation *)common;

    our_progress->awaited = sim->process;
    leaper_advance(sim->leaper, until, sim->code ? common->stream : (struct probe_stream){0});
    our_progress->awaited = 0;
    if (sim->problem)
        stop(common);
}

static void watch_state(struct simulation *common)
{
    struct verilator_simulation *sim = (struct verilator_simulation *)common;

    leaper_land(sim->leaper);
    sim->shim_functions->watch_state(sim->model);
}

static const char *moving_register(struct simulation *common)
{
    struct verilator_simulation *sim = (struct verilator_simulation *)common;

    leaper_land(sim->leaper);

    const char *member = sim->shim_functions->moving_register(sim->model);

    return member ? register_name(member) : NULL;
}

static double effort(const struct simulation *common)
{
    const struct verilator_simulation *sim = (const struct verilator_simulation *)common;

    return leaper_work(sim->leaper) / SHARE_OF_EFFORT;
}

/* Verilator keeps a generator of random numbers for each thread, so a design that draws any would
 * get other ones there. And only the first thread may write the design's log, which a $readmem or a
 * $printtimescale could do. */
static bool may_change_thread(const struct simulation *common)
{
    const struct verilator_simulation *sim = (const struct verilator_simulation *)common;

    return sim->code && is_all_state(sim->code) && !strstr(sim->code, "VL_RAND") &&
           !strstr(sim->code, "VL_READMEM") && !strstr(sim->code, "VL_PRINT");
}

const struct engine verilator_engine = {.name = "verilator",
                                        .title = "Verilator",
                                        .read = verilator_read,
                                        .build = build_design,
                                        .start = start,
                                        .set_inputs = set_inputs,
                                        .drive = drive,
                                        .advance = advance,
                                        .watch_state = watch_state,
                                        .moving_register = moving_register,
                                        .effort = effort,
                                        .may_change_thread = may_change_thread,
                                        .stop = stop};
