#include "run/vhdl_route.h"

#include "base/process.h"
#include "engine/ghdl/translation.h"
#include "run/pin_choice.h"
#include "run/synthesis_guard.h"

struct route {
    struct translation *translation;
    plan_work *work;
    void *context;
    /* GHDL's simulation is not on offer, so what synthesis leaves out gets only a remark. */
    bool needs_netlist;
    bool has_begun_work;
    const char *fallback_reason; /* why the netlist will not do */
};

/* What only GHDL's own simulation gives; NULL if the netlist is worth trying. */
static const char *reason_for_ghdl(const struct route *route)
{
    const struct translation *translation = route->translation;
    const struct job *job = translation->original;

    if (translation->top && translation->top->common.is_testbench)
        return format("%s is a test bench", translation->top->common.top);
    if (translation->lost.timed_wait)
        return format("synthesis would drop %s", translation->lost.timed_wait);
    if (route->needs_netlist)
        return NULL;
    if (translation->lost.ignored && !job->project.is_for_synthesis)
        return format("synthesis would drop %s", translation->lost.check_or_delay
                                                     ? translation->lost.check_or_delay
                                                     : translation->lost.ignored);
    return job->power_up == POWER_UP_X ? "--power-up x needs VHDL's own values"
           : job->trace_design         ? "--trace-design shows the VHDL's own signals"
           : job->sim_flags.count > 0  ? "the simulator's flags are taken as GHDL's"
                                       : NULL;
}

static void add_to_engine_guess(struct plan *plan, const char *words)
{
    EACH (guess, plan->guesses)
        if (same(guess->what, "engine"))
            guess->reason = guess->reason ? format("%s (%s)", guess->reason, words) : words;
}

/* Returns whether the netlist may be used. */
static bool passes_guard(struct route *route, struct plan *plan)
{
    struct design *design = (struct design *)plan->harness.design;

    if (route->translation->uses_verilog) {
        design_add_remark(design, "the VHDL ran as GHDL synthesises it; GHDL cannot simulate the "
                                  "Verilog or the vendor cells, so the two were not compared");
        return true;
    }
    need_wired_pins(plan);
    if (plan->job->is_as_synthesised && route->translation->lost.hidden_code) {
        design_add_remark(design, format("GHDL would simulate the %s, so its netlist was not "
                                         "compared with its simulation",
                                         route->translation->lost.hidden_code));
        return true;
    }

    const struct guard_result result = guard_synthesis(plan);
    const char *failure =
        result.failure ? format("GHDL's simulation stops: %s", result.failure) : NULL;

    /* Hardware wraps a value that leaves its range, and a vendor's project is meant for hardware.
     * Plain files may be meant for a simulator. */
    const bool must_stop = failure && !route->needs_netlist && !plan->job->project.is_for_synthesis;

    /* Whoever asks for the netlist of such a design asks for its hardware. */
    if (result.difference && route->needs_netlist && route->translation->lost.hidden_code) {
        design_add_remark(design, format("%s, which runs the %s; this report is of the netlist",
                                         result.difference, route->translation->lost.hidden_code));
        return true;
    }
    route->fallback_reason = result.difference && !result.is_race ? result.difference
                             : must_stop                          ? failure
                                                                  : NULL;
    if (route->fallback_reason)
        return false;
    if (result.is_race)
        design_add_remark(design,
                          format("the design has a race, as between a derived clock and its "
                                 "data: %s, only by the order of events within one instant; "
                                 "the netlist is nearer to hardware, so it is used",
                                 result.difference));
    if (failure)
        design_add_remark(design, format("%s; the netlist goes on, as hardware would", failure));
    add_to_engine_guess(plan,
                        result.clocks == 0
                            ? "on GHDL's netlist, which could not be compared with its simulation"
                            : format("on GHDL's netlist, which matches its simulation for the "
                                     "first %jd clocks",
                                     (intmax_t)result.clocks));
    return true;
}

static void work_on_netlist(struct plan *plan, void *context)
{
    struct route *route = context;
    const char *ignored = route->translation->lost.ignored;

    if (!passes_guard(route, plan))
        return;
    if (ignored)
        design_add_remark((struct design *)plan->harness.design,
                          format("synthesis leaves out %s, and any others of its kind", ignored));
    route->has_begun_work = true;
    route->work(plan, route->context);
}

static void try_netlist(void *context)
{
    struct route *route = context;
    struct translation *translation = route->translation;

    write_translation(translation);
    /* Entities below Verilog have only now been read. */
    route->fallback_reason = reason_for_ghdl(route);
    if (!route->fallback_reason)
        on_best_engine(&translation->job, translation->scratch, work_on_netlist, route);
}

static _Noreturn void refuse_in_vhdl_terms(const struct translation *translation,
                                           const struct error *error)
{
    refuse_with(&(struct error){error->kind, with_vhdl_paths(translation, error->location),
                                with_vhdl_paths(translation, error->message),
                                with_vhdl_paths(translation, error->fallback_reason),
                                with_vhdl_paths(translation, error->quoted_locations),
                                with_vhdl_paths(translation, error->tool_line)});
}

static _Noreturn void refuse_route(const struct route *route)
{
    const struct translation *translation = route->translation;
    const struct job *job = translation->original;

    if (translation->uses_verilog)
        refuse("a design with Verilog or vendor cells needs VHDL that can be synthesised, but %s\n"
               "  give the design without its test bench, and count clocks in place of a wait",
               route->fallback_reason);
    if (job->is_as_synthesised)
        refuse("%s cannot be proved, since it runs rightly only under GHDL: %s\n"
               "  use `lcdcosim run`",
               translation->job.top.text, route->fallback_reason);
    refuse_at(job->compare_ram.text ? job->compare_ram.location : job->engine.location,
              "this VHDL runs rightly only under GHDL: %s\n  %s", route->fallback_reason,
              job->compare_ram.text
                  ? "GHDL does not show arrays; use --expect-screen, or a `paint` step"
                  : "use --sim ghdl");
}

static void work_on_ghdl(const struct route *route)
{
    const struct translation *translation = route->translation;
    struct job *job = NEW(struct job);

    *job = *translation->original;
    job->top = translation->job.top;

    struct plan *plan = plan_run(job, &ghdl_engine, translation->scratch);
    guess_list guesses = {0};

    EACH (guess, translation->guesses)
        PUSH(guesses, *guess);
    EACH (guess, plan->guesses)
        PUSH(guesses, *guess);
    if (route->fallback_reason)
        PUSH(guesses,
             (struct guess){"engine", "GHDL", format("not Verilator: %s", route->fallback_reason),
                            ARGUMENTS("--sim", "ghdl")});
    plan->guesses = guesses;
    route->work(plan, route->context);
}

/* Whether GHDL might get past it. It would stop at the same doubt about a pin or a clock. */
static bool is_fault_of_route(const struct route *route, const struct error *error)
{
    return !route->needs_netlist &&
           (error->kind == ERROR_ENGINE || error->kind == ERROR_MISSING_TOOL ||
            (error->kind == ERROR_OTHER && !route->has_begun_work));
}

void on_best_vhdl_route(const struct job *job, const char *scratch, plan_work *work, void *context)
{
    struct translation *translation = begin_translation(job, scratch);
    const bool asks_for_ghdl = job->engine.text && same(job->engine.text, ghdl_engine.name);
    struct route route = {.translation = translation,
                          .work = work,
                          .context = context,
                          .needs_netlist = translation->uses_verilog || job->engine.text ||
                                           job->compare_ram.text || job->is_as_synthesised};

    if (!translation->uses_vhdl) {
        translation->job.top = job->top;
        on_best_engine(&translation->job, scratch, work, context);
        return;
    }
    if (asks_for_ghdl && translation->uses_verilog)
        refuse_at(job->engine.location,
                  "GHDL runs only VHDL, and %s also needs Verilog or a vendor cell\n"
                  "  leave out --sim, or add the file that holds each component's entity",
                  translation->job.top.text);
    if (asks_for_ghdl) {
        work_on_ghdl(&route);
        return;
    }
    route.fallback_reason = reason_for_ghdl(&route);

    const struct error *error = route.fallback_reason ? NULL : attempt(try_netlist, &route);

    if (error && !is_fault_of_route(&route, error))
        refuse_in_vhdl_terms(translation, error);
    if (error)
        route.fallback_reason = with_vhdl_paths(translation, error_reason(error));
    if (route.fallback_reason && route.needs_netlist)
        refuse_route(&route);
    if (route.fallback_reason)
        work_on_ghdl(&route);
}
