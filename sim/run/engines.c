#include "run/engines.h"

#include "base/process.h"
#include "engine/ghdl/translation.h"
#include "run/netlist_source.h"
#include "run/vhdl_route.h"
#include "run/yosys_route.h"

struct engine_choice {
    const struct job *job;
    const char *scratch;
    plan_work *work;
    void *context;
    const char *fallback_reason;     /* why Verilator cannot */
    const struct yosys_route *route; /* if `job` is what Yosys wrote */
    bool was_on_icarus;
};

static const struct engine *first_engine(const struct job *job)
{
    static const struct engine *const all[] = {&verilator_engine, &icarus_engine, &ghdl_engine};

    for (size_t i = 0; job->engine.text && i < COUNT_OF(all); i++)
        if (same(all[i]->name, job->engine.text))
            return all[i];
    return &verilator_engine;
}

static void note_engine(struct plan *plan, const char *fallback_reason)
{
    const char *title = plan->engine->title;

    if (plan->job->translation)
        fallback_reason = with_vhdl_paths(plan->job->translation, fallback_reason);
    PUSH(plan->guesses,
         (struct guess){"engine", title,
                        fallback_reason ? format("not Verilator: %s", fallback_reason) : NULL,
                        ARGUMENTS("--sim", plan->engine->name)});
}

struct plan *plan_on_icarus(const struct job *job, const char *scratch, const char *fallback_reason)
{
    struct plan *plan = plan_run(job, &icarus_engine, scratch);

    note_engine(plan, fallback_reason);
    return plan;
}

static void try_first_engine(void *context)
{
    const struct engine_choice *choice = context;
    struct plan *plan = plan_run(choice->job, first_engine(choice->job), choice->scratch);

    if (!choice->job->engine.text)
        note_engine(plan, NULL);
    choice->work(plan, choice->context);
}

static void try_icarus(void *context)
{
    const struct engine_choice *choice = context;

    choice->work(plan_on_icarus(choice->job, choice->scratch, choice->fallback_reason),
                 choice->context);
}

/* Work on a plan of what Yosys wrote, with what was found in the user's own files added to it. */
static void work_on_route(struct plan *plan, void *context)
{
    const struct engine_choice *choice = context;
    struct design *design = (struct design *)plan->harness.design;
    guess_list guesses = choice->route->guesses;

    EACH (guess, plan->guesses)
        if (!same(guess->what, "engine"))
            PUSH(guesses, *guess);
    plan->guesses = guesses;
    design->remarks = choice->route->remarks;
    PUSH(design->remarks,
         format("%s this design, so it ran as Yosys reads it: %s",
                choice->was_on_icarus ? "neither simulator takes" : "Verilator does not take",
                choice->fallback_reason));
    choice->work(plan, choice->context);
}

static void try_route_on_verilator(void *context)
{
    const struct engine_choice *choice = context;

    work_on_route(plan_run(choice->route->job, &verilator_engine, choice->scratch), context);
}

/* A vendor's project means what a synthesiser makes of it, and Icarus is many times slower. */
static bool runs_without_icarus(struct engine_choice *choice)
{
    const struct job *job = choice->job;

    if (!job->project.is_for_synthesis || job->translation || job->power_up == POWER_UP_X ||
        choice->work == work_on_route ||
        !(choice->route = route_through_yosys(job, choice->scratch, true)))
        return false;

    const struct error *error = attempt(try_route_on_verilator, choice);

    if (error && error->kind != ERROR_ENGINE)
        refuse_with(error);
    return !error;
}

/* Whether Verilator names the file and line with which Icarus's complaint begins. */
static bool blames_same_line(const struct error *verilator, const struct error *icarus)
{
    return verilator->quoted_locations && icarus->quoted_locations &&
           contains(split(verilator->quoted_locations, '\n'),
                    first_line_of(icarus->quoted_locations));
}

void on_best_engine(const struct job *job, const char *scratch, plan_work *work, void *context)
{
    job = with_netlist_as_source(job, scratch);
    if (has_vhdl_source(job)) {
        on_best_vhdl_route(job, scratch, work, context);
        return;
    }

    struct engine_choice choice = {job, scratch, work, context, NULL, NULL, false};
    const struct error *first = attempt(try_first_engine, &choice);

    if (!first)
        return;
    if (first->kind != ERROR_ENGINE || job->engine.text || first_engine(job) != &verilator_engine)
        refuse_with(first);
    choice.fallback_reason = first->fallback_reason;
    if (runs_without_icarus(&choice))
        return;
    choice.was_on_icarus = true;

    const struct error *second = attempt(try_icarus, &choice);

    if (second && second->kind == ERROR_ENGINE && work != work_on_route &&
        (choice.route = route_through_yosys(job, scratch, false))) {
        on_best_engine(choice.route->job, scratch, work_on_route, &choice);
        return;
    }
    if (second && second->kind == ERROR_ENGINE && blames_same_line(first, second))
        refuse_with(&(struct error){.message = first->message, .tool_line = first->tool_line});
    /* If neither can run it, either one's complaint may be the one that helps. */
    if (second && (second->kind == ERROR_ENGINE || second->kind == ERROR_MISSING_TOOL))
        refuse_with(&(struct error){.message = format("%s\n%s", first->message, error_text(second)),
                                    .tool_line = first->tool_line});
    if (second)
        refuse_with(second);
}
