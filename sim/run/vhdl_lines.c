#include "run/vhdl_lines.h"

#include "base/files.h"
#include "engine/ghdl/entity.h"
#include "engine/ghdl/ghdl.h"
#include "engine/ghdl/origins.h"
#include "engine/ghdl/watchers.h"
#include "run/plan_copy.h"
#include "source/unknown_cores.h"

bool has_vhdl(const struct plan *plan)
{
    return plan->engine == &ghdl_engine ||
           (plan->job->translation && plan->job->translation->uses_vhdl);
}

static struct plan *plan_under_ghdl(const struct plan *own, struct vhdl_shadows *shadows)
{
    const struct vhdl_design *design = (const struct vhdl_design *)own->harness.design;

    return plan_for_design(own, &shadowed_for_simulation(own->job, design, shadows)->common);
}

static bool is_written(const struct translation *translation, const char *path)
{
    EACH (file, translation->files)
        if (same(file->name, path))
            return true;
    return false;
}

static struct plan *plan_on_netlist(const struct plan *own, struct vhdl_shadows *shadows)
{
    const struct translation *first = own->job->translation;
    struct translation *translation = NEW(struct translation);
    net_bits pins = {0};

    *translation = (struct translation){.original = first->original,
                                        .scratch = first->scratch,
                                        .verilog = first->verilog,
                                        .top = first->top,
                                        .uses_vhdl = true,
                                        .uses_verilog = first->uses_verilog,
                                        .shadows = shadows,
                                        .job = *own->job};
    translation->job.sources.at = NULL;
    translation->job.sources.count = 0;
    translation->job.unsynthesised = (assignments){0};
    translation->job.compare_ram.text = NULL;
    EACH (source, own->job->sources)
        if (!is_written(first, source->text))
            PUSH(translation->job.sources, *source);
    write_translation(translation);
    write_text(add_written_file(translation, SHADOW_WATCHER), watcher_in_verilog());

    struct design *design = own->engine->read(&translation->job, own->scratch, &(guess_list){0});
    struct plan *plan = plan_for_design(own, design);

    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (plan->harness.probed[probe].net)
            PUSH(pins, plan->harness.probed[probe]);
    leave_out_missing_files(&translation->job, design, pins);
    design->data.discards_output = true;
    plan->job = &translation->job;
    return plan;
}

void add_vhdl_lines(const struct trial_result *reported, pin_questions questions)
{
    const struct plan *own = reported->trial.plan;
    struct vhdl_shadows shadows = {.top = own->harness.design->top};
    struct plan *plan = plan_for_replay(own, own->harness.design);

    EACH (question, questions)
        PUSH(shadows.pins, own->harness.probed[question->pin].net->name);
    /* That has copied the design, but only the part that it has in common with Verilog. */
    plan->harness.design = own->harness.design;
    plan = own->engine == &ghdl_engine ? plan_under_ghdl(plan, &shadows)
                                       : plan_on_netlist(plan, &shadows);

    const replayed_questions answers = replay(reported, plan, questions);

    EACH (answer, answers) {
        source_lines found = {0};

        vhdl_origins(
            &(struct vhdl_origin_search){&shadows, answer->before, answer->after, NULL, NULL}, NULL,
            answer->bit.net->name, answer->bit.offset, &found);
        EACH (line, found)
            result_add_source(&reported->session->result, answer->question.finding, *line);
    }
}
