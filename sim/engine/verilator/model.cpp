// Compiled in one unit with a design, after the settings that tb/lint/shim_settings.h lists.
#include "engine/verilator/prelude.hpp"

#include "Vdut.h"
#include "Vdut__Syms.h"
#include "engine/verilator/instant.hpp"

static Vdut *make(VerilatedContext *context, model_ports *ports)
{
    Vdut &top = *new Vdut(context, "TOP");

    *ports = {{CLOCK_PORTS},     CLOCK_COUNT,       &top.inputs,
              sizeof top.inputs, &top.drive_enable, &top.drive_level,
              &top.level,        &top.floating,     reinterpret_cast<uint8_t *>(top.rootp->vlSymsp),
              sizeof(Vdut__Syms)};
    return &top;
}

// As edge_time, whose division takes as long as a small design's clock. The quotient that the
// reciprocal gives is right, or too small by one.
static inline int64_t time_of(const clock_run &run, int64_t edge)
{
    int64_t product;

    if (__builtin_mul_overflow(edge, run.half.ps, &product))
        return edge_time(run.half, edge);

    const auto time = static_cast<int64_t>(
        static_cast<unsigned __int128>(static_cast<uint64_t>(product)) * run.reciprocal >> 64);

    return time + (product - time * run.half.per >= run.half.per);
}

// Passes an edge that has moved a probe to the harness, by its queue or its callback. Returns
// whether the clock loop may go on. It is not inlined, so that the loop's CPU registers are left to
// the design.
__attribute__((noinline)) static bool stream_edge(const clock_run &run, int64_t edge, QData level,
                                                  QData floating)
{
    shim_host &host = *run.host;
    probe_queue *const queue = host.stream.queue;

    if (!run.may_stream || edge == run.last)
        return false;
    run.sample->levels.level = level;
    run.sample->levels.floating = floating;
    if (queue && queue->count < PROBE_QUEUE_SIZE && queue->floating == floating) {
        queue->at[queue->count++] = {time_of(run, edge), level};
    } else if (!host.stream.take(host.stream.context, time_of(run, edge), level, floating)) {
        host.interrupted = true;
        return false;
    }
    work += CALL_WORK;
    return true;
}

// After an edge. The sample has the probes as they were before it.
static inline bool must_stop(const design_root *root, const clock_run &run, int64_t edge)
{
    const probe_levels &levels = run.sample->levels;

    if (VL_UNLIKELY(run.host->interrupted || *run.sentinel == run.sentinel_at_checkpoint))
        return true;
    return VL_UNLIKELY(root->level != levels.level || root->floating != levels.floating) &&
           !stream_edge(run, edge, root->level, root->floating);
}

#if CLOCK_COUNT == 1
// Named, so that the compiler knows which edge the design will find.
#define CLOCK_LEVEL root->clock0
#else
#define CLOCK_LEVEL *run.clock
#endif

// A small design is quicker with all of its logic inside the loop. A large one would only take
// twice as long to compile.
#if IS_SMALL && (defined(LOOPS_IN_DESIGN) || defined(LOOPS_IN_RUNTIME))
#define INLINES_DESIGN __attribute__((flatten))
#else
#define INLINES_DESIGN
#endif

INLINES_DESIGN static int64_t run_clock(Vdut *top, const clock_run &callers_run)
{
    design_root *const root = top->rootp;
    const clock_run run = callers_run; // the design cannot alias a copy, so it stays in registers
    int64_t edge = run.edge;

#ifdef CLEAR_PREVIOUS_CLOCK
    // No logic is sensitive to the falling edge, so that edge is not evaluated. It is enough to
    // clear the previous level, by which Verilator finds the next rise.
    for (edge = (edge + 1) | 1; edge <= run.last; edge += 2) {
        CLEAR_PREVIOUS_CLOCK;
        CLOCK_LEVEL = 1;
        eval_clock_edge(top, root);
        if (must_stop(root, run, edge))
            return edge;
    }
    if (run.last % 2 == 0) {
        CLEAR_PREVIOUS_CLOCK;
        CLOCK_LEVEL = 0;
    }
    return run.last;
#else
    while (edge < run.last) {
        CLOCK_LEVEL = ++edge & 1;
        eval_clock_edge(top, root);
        if (must_stop(root, run, edge))
            break;
    }
    return edge;
#endif
}

static void finish(Vdut *top, [[maybe_unused]] const char *coverage_path)
{
    top->final();
#if COVERED
    if (coverage_path)
        top->contextp()->coveragep()->write(coverage_path);
#endif
}

#define VARIABLE(member, type, reaches_pins)      \
    {#member, type, offsetof(Vdut__Syms, member), \
     sizeof(static_cast<Vdut__Syms *>(nullptr)->member), reaches_pins},

static const state_variable variables[] = {STATE_VARIABLES{}};

extern "C" __attribute__((used, visibility("default"))) const compiled_model lcdcosim_model = {
    variables,
    NEEDS_EACH_TIME,
    IS_ALL_STATE,
    make,
#if TRACED
    [](Vdut *top, VerilatedVcdC *dump) { top->trace(dump, 99); },
#else
    nullptr,
#endif
    [](Vdut *top) { top->eval(); },
    [](Vdut *top) { eval_any_instant(top, top->rootp); },
    run_clock,
    []() -> int64_t { return std::exchange(work, 0); },
    finish,
    [](Vdut *top) { delete top; },
};
