// Takes a design through one instant, as Verilator's eval() does, but with less work.
//
// Verilator sorts a design's logic into regions: logic fed by inputs, logic that makes clocks (the
// active region), and clocked logic (the NBA region). It runs them in nested loops until none has
// anything left to do. Nearly every clock edge needs one round of each, and for a small design the
// loops then cost more than the logic. So here that one round is written out in a straight line,
// and the loops are entered only if it was not enough. The regions run in the same order.
//
// Each version of Verilator has its own way to call a region. schedule.h says which two are known
// here. With any other, its own eval() is used.
#ifndef ENGINE_VERILATOR_INSTANT_HPP
#define ENGINE_VERILATOR_INSTANT_HPP

using design_root = Vdut___024root;

#if defined(LOOPS_IN_DESIGN) || defined(LOOPS_IN_RUNTIME)

// Each of the functions that return a bool runs one round of a region, and says if it had work.
#ifdef LOOPS_IN_DESIGN

static inline void begin_instant(design_root * /*root*/)
{
}

static inline bool run_inputs([[maybe_unused]] design_root *root, [[maybe_unused]] bool is_first)
{
#ifdef HAS_INPUT_REGION
    if (is_first)
        root->__VicoIterCount = 0;
    Vdut___024root___eval_triggers__ico(root);
    if (!root->__VicoTriggered.any())
        return false;
    root->__VicoIterCount++;
    Vdut___024root___eval_ico(root);
    return true;
#else
    return false;
#endif
}

static inline bool run_active(design_root *root)
{
    Vdut___024root___eval_triggers__act(root);
    if (!root->__VactTriggered.any())
        return false;
    root->__VnbaTriggered.set(root->__VactTriggered);
    Vdut___024root___eval_act(root);
    return true;
}

static inline bool is_nba_due(design_root *root)
{
    return root->__VnbaTriggered.any();
}

static inline bool run_nba(design_root *root)
{
    if (!is_nba_due(root))
        return false;
    Vdut___024root___eval_nba(root);
    root->__VnbaTriggered.clear();
    return true;
}

static inline bool run_late_regions(design_root * /*root*/)
{
    return false;
}

static inline void end_instant(design_root * /*root*/)
{
}

#else

static inline void begin_instant(design_root *root)
{
    Vdut___024root___eval_sample(root);
}

static inline bool run_inputs(design_root *root, bool is_first)
{
    return Vdut___024root___eval_ico(root, is_first);
}

static inline bool run_active(design_root *root)
{
    return Vdut___024root___eval_act(root) || Vdut___024root___eval_inact(root);
}

static inline bool is_nba_due(design_root *root)
{
    QData flags = 0;

    for (const QData word : root->__VnbaTriggered.m_storage)
        flags |= word;
    return flags != 0;
}

static inline bool run_nba(design_root *root)
{
    return Vdut___024root___eval_nba(root);
}

static inline bool run_late_regions(design_root *root)
{
    return Vdut___024root___eval_obs(root) || Vdut___024root___eval_react(root);
}

static inline void end_instant(design_root *root)
{
    Vdut___024root___eval_postponed(root);
}

#endif

// The error is worded as Verilator's is. It ends the simulation.
static inline void count_round(int &rounds, const char *error)
{
    if (++rounds > CONVERGE_LIMIT)
        VL_FATAL_MT("", 0, "", error);
}

__attribute__((noinline)) static void finish_inputs(design_root *root)
{
    for (int rounds = 0; run_inputs(root, false);)
        count_round(rounds, "Input combinational region did not converge.");
}

__attribute__((noinline)) static void finish_instant(design_root *root)
{
    for (int nba_rounds = 0;; count_round(nba_rounds, "NBA region did not converge.")) {
        for (int rounds = 0; run_active(root);)
            count_round(rounds, "Active region did not converge.");
        if (!run_nba(root) && !run_late_regions(root))
            break;
    }
    end_instant(root);
}

static inline void eval_inputs(design_root *root)
{
    begin_instant(root);
    if (run_inputs(root, true) && VL_UNLIKELY(run_inputs(root, false)))
        finish_inputs(root);
}

static inline void eval_clock_edge(Vdut * /*top*/, design_root *root)
{
    eval_inputs(root);

    // The first round finds the edge, and the second must find nothing more.
    const bool has_more = (run_active(root) && run_active(root)) ||
                          (run_nba(root) && (run_active(root) || is_nba_due(root))) ||
                          run_late_regions(root);

    if (VL_UNLIKELY(has_more))
        finish_instant(root);
    else
        end_instant(root);
}

#else

static inline void eval_clock_edge([[maybe_unused]] Vdut *top, [[maybe_unused]] design_root *root)
{
    EVAL_AGAIN(top, root);
}

#endif

// For an instant at which no clock may have moved, or several have.
static inline void eval_any_instant([[maybe_unused]] Vdut *top, [[maybe_unused]] design_root *root)
{
#ifdef LOOPS_IN_RUNTIME
    eval_inputs(root);
    finish_instant(root);
#else
    EVAL_AGAIN(top, root);
#endif
}

#endif
