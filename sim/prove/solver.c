#include "prove/solver.h"

#include <stdlib.h>
#include <string.h>

#include "base/embed.h"
#include "base/files.h"
#include "base/json_values.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "prove/cone.h"

EMBED(monitor_source, "sim/prove/verilog/lcdcosim_monitor.v");
EMBED(i2c_source, "sim/prove/verilog/lcdcosim_i2c.v");
EMBED(lane_source, "sim/prove/verilog/lcdcosim_lane.v");
EMBED(recent_source, "sim/prove/verilog/lcdcosim_recent.v");

#define EXACT_FILE "exact.aig"
#define SHORT_WAITS_FILE "cut.aig"

enum { CLOCKS_AFTER = 4, FIRST_TRY_SECONDS = 4 };
/* A counterexample has a line for each step, so the largest file that is read has fewer. */
enum { LAST_STEP = 1 << 26 };

static const char TO_AIGER[] =
    "read_verilog -sv problem.v; hierarchy -check -top lcdcosim_proof; proc -noopt; flatten\n"
    "opt_expr; opt_clean; techmap; opt_expr; aigmap\n"
    "write_aiger -zinit -symbols";

struct problem {
    const struct plan *plan;
    input_bits free;
    bool reset_high, abstracts_delays;
    bus_limits limits;
};

static bool has_free_choice(json_t *gates)
{
    const char *name;
    json_t *cell;

    json_object_foreach (json_object_get(gates, "cells"), name, cell)
        if (same(json_text_at(cell, "type"), "$anyseq"))
            return true;
    return false;
}

static void write_problem(void *context)
{
    const struct problem *problem = context;
    json_t *gates =
        synthesise(problem->plan, problem->free, problem->reset_high, problem->abstracts_delays);

    /* With no long delay to cut short, the two versions are the same. */
    if (problem->abstracts_delays && !has_free_choice(gates)) {
        const struct buffer exact =
            read_file(NULL, path_in(problem->plan->scratch, EXACT_FILE), 1024 * MIB);

        write_file(path_in(problem->plan->scratch, SHORT_WAITS_FILE), exact.bytes, exact.length);
        return;
    }

    const char *top =
        cone_text(problem->plan, gates, monitor_parameters(problem->plan, problem->limits));

    write_text(path_in(problem->plan->scratch, "problem.v"),
               format("%s%s%s%s%s", recent_source, i2c_source, lane_source, monitor_source, top));
    run_yosys(problem->plan, format("%s %s\n", TO_AIGER,
                                    problem->abstracts_delays ? SHORT_WAITS_FILE : EXACT_FILE));
}

void build_problem(const struct plan *plan, input_bits free, bool reset_high, bus_limits limits)
{
    struct problem problem = {plan, free, reset_high, false, limits};

    progress_begin("synthesising", false);
    write_problem(&problem);
    problem.abstracts_delays = true;
    /* The version in which delays can end at any time is only a short cut. It is refused if a
     * pin comes straight from a delay's comparison, and then the exact version is used alone. */
    if (attempt(write_problem, &problem))
        remove(path_in(plan->scratch, SHORT_WAITS_FILE));
}

/* One line of a counterexample: "free[3]@17=1". */
struct input_value {
    const char *name;
    int64_t step;
    bool level;
};

typedef LIST(struct input_value) input_values;

static input_values read_counterexample(const char *path)
{
    const struct buffer text = read_file(NULL, path, 256 * MIB);
    const strings lines = split(text_of(&text), '\n');
    input_values values = {0};

    EACH (line, lines) {
        const char *at = strchr(*line, '@');
        const int64_t step = at ? strtoll(at + 1, NULL, 10) : 0;

        if (step < 0 || step > LAST_STEP)
            refuse("ABC's counterexample cannot be read: %.80s", printable(*line));
        if (at)
            PUSH(values, (struct input_value){*line, step, strstr(at, "=1") != NULL});
    }
    return values;
}

/* The step, with no clock edge, after which the monitor lets go of the reset. */
static int64_t release_step(input_values values)
{
    int64_t last = 0;

    EACH (value, values) {
        if (starts_with(value->name, "lets_go@") && value->level && value->step > MIN_RESET_CLOCKS)
            return value->step;
        last = later(last, value->step);
    }
    return last + 1;
}

static struct bound_set set_of(size_t bit_index, bool level, lcd_ps at)
{
    struct set_request *request = NEW(struct set_request);
    struct bound_set set = {.request = request};

    *request = (struct set_request){"an input", value_of_number(level), at, NULL};
    PUSH(set.to, bit_index);
    return set;
}

/* Turns the solver's inputs into stimulus for a simulation. The simulation's reset has its own
 * length, so the two are lined up where the reset is released. Each input changes on the falling
 * edge before the rising edge that samples it. */
static struct solution counterexample(const struct plan *plan, input_bits free, input_values values)
{
    const struct half_period half = half_period_at(plan->config.clock_hz);
    const int64_t release = plan->reset.bit.net ? release_step(values) : 0;
    const int64_t rises_in_reset = (edges_by(half, plan->reset_release) + 1) / 2;
    struct solution solution = {.outcome = SOLVED_COUNTEREXAMPLE};

    EACH (set, plan->script.timed)
        if (set->request->at == 0)
            PUSH(solution.stimulus, *set);
    EACH (value, values) {
        const int64_t rise =
            later(rises_in_reset + value->step - release - (value->step > release), 0);
        const size_t index = starts_with(value->name, "free[")
                                 ? strtoul(value->name + strlen("free["), NULL, 10)
                                 : free.count;

        if (index < free.count)
            PUSH(solution.stimulus,
                 set_of(free.at[index], value->level, edge_time(half, 2 * rise)));
        solution.end = later(solution.end, edge_time(half, 2 * (rise + CLOCKS_AFTER)));
    }
    return solution;
}

static const char *ask_abc(const struct plan *plan, const char *file, proof_question property,
                           const char *flags, int seconds)
{
    const char *commands = format("read %s; cone -s -O %d; scleanup; scorr; dc2; pdr %s -T %d; "
                                  "write_cex -n found.cex",
                                  file, (int)property, flags, seconds);

    /* ABC's exit status is 0 whatever it finds. */
    return run_program(ARGUMENTS(need_program("yosys-abc", "yosys"), "-s", "-c", commands),
                       plan->scratch)
        .output;
}

/* Long delays make a proof slow. So the first attempt lets any long delay end at any time. If
 * the limit holds then, it holds for the real delays too. A counterexample from that attempt may
 * not be real, so any other answer comes from the exact design. */
static struct solution solve_within(const struct plan *plan, input_bits free,
                                    proof_question property, int seconds)
{
    const int half = (seconds + 1) / 2;

    progress_begin("proving", false);
    if (property != WRITES && is_file(path_in(plan->scratch, SHORT_WAITS_FILE)) &&
        strstr(ask_abc(plan, SHORT_WAITS_FILE, property, "-t", half), "Property proved"))
        return (struct solution){.outcome = SOLVED_PROVED};

    const char *output = ask_abc(plan, EXACT_FILE, property, "", half);

    if (strstr(output, "was asserted in frame"))
        return counterexample(plan, free, read_counterexample(path_in(plan->scratch, "found.cex")));
    if (strstr(output, "Property proved"))
        return (struct solution){.outcome = SOLVED_PROVED};
    if (!strstr(output, "UNDECIDED"))
        refuse("ABC gave no answer: %s", trimmed(output));
    return (struct solution){.outcome = SOLVED_UNDECIDED};
}

/* One of the two attempts is usually very quick, but it is not known which. So both get a few
 * seconds first, before either gets its half of the remaining time. */
struct solution solve(const struct plan *plan, input_bits free, proof_question property,
                      int seconds)
{
    const struct solution first =
        solve_within(plan, free, property, (int)earlier(seconds, FIRST_TRY_SECONDS));

    return first.outcome != SOLVED_UNDECIDED || seconds <= FIRST_TRY_SECONDS
               ? first
               : solve_within(plan, free, property, seconds - FIRST_TRY_SECONDS);
}
