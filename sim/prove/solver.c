#include "prove/solver.h"

#include <stdlib.h>
#include <string.h>

#include "base/embed.h"
#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "base/units.h"
#include "prove/cone.h"

EMBED(monitor_source, "sim/prove/verilog/lcdcosim_monitor.v");
EMBED(lane_source, "sim/prove/verilog/lcdcosim_lane.v");
EMBED(recent_source, "sim/prove/verilog/lcdcosim_recent.v");

#define EXACT "exact.aig"
#define CUT "cut.aig"

enum { CLOCKS_AFTER = 4, FIRST_TRY_SECONDS = 4 };

static const char TO_AIGER[] =
    "read_verilog -sv problem.v; hierarchy -check -top lcdcosim_proof; proc; flatten\n"
    "opt_expr; opt_clean; techmap; opt_expr; aigmap; opt_clean\n"
    "write_aiger -zinit -symbols";

typedef struct {
    const plan *run;
    field free;
    bool reset_high, cuts_waits;
    bus_limits limits;
} problem;

static void write_problem(void *context)
{
    const problem *it = context;
    json_t *gates = synthesise(it->run, it->free, it->reset_high, it->cuts_waits);
    const char *top = cone_text(it->run, gates, monitor_parameters(it->run, it->limits));

    write_text(path_in(it->run->scratch, "problem.v"),
               format("%s%s%s%s", recent_source, lane_source, monitor_source, top));
    run_yosys(it->run, format("%s %s\n", TO_AIGER, it->cuts_waits ? CUT : EXACT));
}

void build_problem(const plan *run, field free, bool reset_high, bus_limits limits)
{
    problem it = {run, free, reset_high, false, limits};

    progress_begin("synthesising", false);
    write_problem(&it);
    it.cuts_waits = true;
    /* A pin that comes straight from a comparison cannot do without it. */
    if (attempt(write_problem, &it))
        remove(path_in(run->scratch, CUT));
}

/* One line of a counterexample: "free[3]@17=1". */
typedef struct {
    const char *name;
    int64_t step;
    bool level;
} choice;

typedef LIST(choice) choices;

static choices read_choices(const char *path)
{
    const buffer text = read_file(NULL, path, 256 * MIB);
    const strings lines = split(text_of(&text), '\n');
    choices all = {0};

    EACH (line, lines) {
        const char *at = strchr(*line, '@');

        if (at)
            PUSH(all, (choice){*line, strtoll(at + 1, NULL, 10), strstr(at, "=1") != NULL});
    }
    return all;
}

/* The step, with no clock edge, after which the monitor lets go of the reset. */
static int64_t release_step(choices all)
{
    int64_t last = 0;

    EACH (each, all) {
        if (starts_with(each->name, "lets_go@") && each->level && each->step > LEAST_RESET_CLOCKS)
            return each->step;
        last = later(last, each->step);
    }
    return last + 1;
}

static bound_set set_of(size_t place, bool level, lcd_ps at)
{
    set_request *request = NEW(set_request);
    bound_set set = {.request = request};

    *request = (set_request){"an input", value_of_number(level), at, NULL};
    PUSH(set.to, place);
    return set;
}

/* A simulation's reset has its own length, so the steps are lined up on the release. Each input
 * moves on the falling edge before the rise that samples it. */
static solution counterexample(const plan *run, field free, choices all)
{
    const half_period half = half_period_at(run->config.clock_hz);
    const int64_t release = run->reset.bit.of ? release_step(all) : 0;
    const int64_t rises_in_reset = (edges_by(half, reset_release(run)) + 1) / 2;
    solution found = {.outcome = SOLVED_FOUND};

    EACH (set, run->stimulus.timed)
        if (set->request->at == 0)
            PUSH(found.stimulus, *set);
    EACH (each, all) {
        const int64_t rise =
            later(rises_in_reset + each->step - release - (each->step > release), 0);
        const size_t index = starts_with(each->name, "free[")
                                 ? strtoul(each->name + strlen("free["), NULL, 10)
                                 : free.count;

        if (index < free.count)
            PUSH(found.stimulus, set_of(free.at[index], each->level, edge_time(half, 2 * rise)));
        found.end = later(found.end, edge_time(half, 2 * (rise + CLOCKS_AFTER)));
    }
    return found;
}

static const char *ask_abc(const plan *run, const char *file, question asks, const char *flags,
                           int seconds)
{
    const char *commands = format("read %s; cone -s -O %d; scleanup; scorr; dc2; pdr %s -T %d; "
                                  "write_cex -n found.cex",
                                  file, (int)asks, flags, seconds);

    /* ABC's exit status is 0 whatever it finds. */
    return run_program(ARGUMENTS(need_program("yosys-abc", "yosys"), "-s", "-c", commands),
                       run->scratch)
        .output;
}

/* A proof with the waits cut holds for the design itself, but a counterexample may not. */
static solution solve_within(const plan *run, field free, question asks, int seconds)
{
    const int half = (seconds + 1) / 2;

    progress_begin("proving", false);
    if (asks != WRITES && is_file(path_in(run->scratch, CUT)) &&
        strstr(ask_abc(run, CUT, asks, "-t", half), "Property proved"))
        return (solution){.outcome = SOLVED_NEVER};

    const char *said = ask_abc(run, EXACT, asks, "", half);

    if (strstr(said, "was asserted in frame"))
        return counterexample(run, free, read_choices(path_in(run->scratch, "found.cex")));
    if (strstr(said, "Property proved"))
        return (solution){.outcome = SOLVED_NEVER};
    if (!strstr(said, "UNDECIDED"))
        refuse("ABC gave no answer: %s", trimmed(said));
    return (solution){.outcome = SOLVED_NEITHER};
}

/* Whichever of the two problems is the easy one, it is usually very easy. */
solution solve(const plan *run, field free, question asks, int seconds)
{
    const solution first = solve_within(run, free, asks, (int)earlier(seconds, FIRST_TRY_SECONDS));

    return first.outcome != SOLVED_NEITHER || seconds <= FIRST_TRY_SECONDS
               ? first
               : solve_within(run, free, asks, seconds - FIRST_TRY_SECONDS);
}
