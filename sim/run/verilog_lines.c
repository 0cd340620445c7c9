#include "run/verilog_lines.h"

#include "base/files.h"

static bool is_ours(const struct plan *plan, const char *file)
{
    return starts_with(absolute(file), format("%s/", absolute(plan->scratch)));
}

void add_origins(const struct trial_result *reported, const lcd_finding *finding, origins found)
{
    /* A schematic is read as Verilog, whose lines are not those of its file. */
    EACH (origin, found)
        if (!is_ours(reported->trial.plan, origin->file) &&
            !ends_with(lower_case(origin->file), ".bdf"))
            result_add_source(&reported->session->result, finding,
                              (struct source_line){origin->signal, origin->file, origin->line});
}

struct shadows *shadows_for_plan(const struct plan *plan, strings foreign_files)
{
    struct shadows *shadows = shadows_for(plan->harness.design, foreign_files);

    shadows->is_two_state =
        plan->job->power_up == POWER_UP_RANDOM && plan->engine == &verilator_engine;
    return shadows;
}

struct origin_search search_for(const struct replayed_question *replayed,
                                const struct shadows *shadows)
{
    return (struct origin_search){shadows, replayed->before, replayed->after,
                                  .asks_why_driven =
                                      same(replayed->question.finding->rule->id, "bus.contention")};
}

/* Every pin is instrumented, whatever is asked, so that one build serves any finding. */
static struct shadows *shadows_of_pins(const struct plan *plan)
{
    struct shadows *shadows = shadows_for_plan(plan, (strings){0});

    if (is_ours(plan, shadows->top->origin->path))
        refuse("the design ran as Yosys wrote it out, with other lines than its own");
    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (plan->harness.probed[probe].net)
            shadow_port(shadows, NULL, plan->harness.probed[probe].net->name);
    return shadows;
}

void add_verilog_lines(const struct trial_result *reported, pin_questions questions)
{
    const struct plan *own = reported->trial.plan;
    struct shadows *shadows = shadows_of_pins(own);
    const replayed_questions replayed =
        replay(reported, plan_for_replay(own, design_with_shadows(own->harness.design, shadows)),
               questions);

    EACH (each, replayed) {
        const struct origin_search search = search_for(each, shadows);
        origins found = {0};

        add_verilog_origins(
            &search, (struct port_bit){.port = each->bit.net->name, .offset = each->bit.offset},
            &found);
        add_origins(reported, each->question.finding, found);
    }
}
