#include "run/vhdl_lines.h"

#include "engine/ghdl/ghdl.h"
#include "engine/ghdl/translation.h"
#include "run/plan_copy.h"
#include "run/verilog_lines.h"
#include "source/unknown_cores.h"
#include "source/vhdl/lines/origins.h"

bool has_vhdl(const struct plan *plan)
{
    return plan->engine == &ghdl_engine ||
           (plan->job->translation && plan->job->translation->uses_vhdl);
}

static struct plan *plan_under_ghdl(const struct plan *own, struct vhdl_shadows *vhdl)
{
    const struct vhdl_design *design = (const struct vhdl_design *)own->harness.design;

    vhdl->top = design->common.top;
    return plan_for_design(plan_for_replay(own, &design->common),
                           &shadowed_for_simulation(own->job, design, vhdl)->common);
}

/* Those for the user's own Verilog and for the vendors' cells. */
static struct shadows *verilog_shadows(const struct plan *plan)
{
    const struct translation *translation = plan->job->translation;
    const struct vhdl_shadows *vhdl = translation->shadows;
    strings written = {0};

    EACH (file, translation->files)
        PUSH(written, file->name);

    struct shadows *shadows = shadows_for_plan(plan, written);

    EACH (pin, vhdl->pins)
        if (!vhdl->top)
            shadow_port(shadows, NULL, *pin);
    EACH (output, vhdl->verilog_outputs)
        shadow_port(shadows, output->module, output->port);
    return shadows;
}

/* Sets `verilog` if there is any. */
static struct plan *plan_on_netlist(const struct plan *own, struct vhdl_shadows *vhdl,
                                    struct shadows **verilog)
{
    const struct translation *translation = shadowed_translation(own->job, vhdl);
    struct design *design = own->engine->read(&translation->job, own->scratch, &(guess_list){0});
    struct plan *plan = plan_for_design(own, design);

    plan->job = &translation->job;
    leave_out_missing_files(plan->job, design, probed_bits(plan));
    if (!translation->uses_verilog)
        return plan_for_replay(plan, design);
    *verilog = verilog_shadows(plan);
    return plan_for_replay(plan, design_with_shadows(design, *verilog));
}

void add_vhdl_lines(const struct trial_result *reported, pin_questions questions)
{
    const struct plan *own = reported->trial.plan;
    const net_bits pins = probed_bits(own);
    struct vhdl_shadows vhdl = {0};
    struct shadows *verilog = NULL;

    /* Every pin gets shadows, whatever is asked, so that one build serves any finding. */
    EACH (pin, pins)
        PUSH(vhdl.pins, pin->net->name);

    struct plan *plan = own->engine == &ghdl_engine ? plan_under_ghdl(own, &vhdl)
                                                    : plan_on_netlist(own, &vhdl, &verilog);
    const replayed_questions replayed = replay(reported, plan, questions);

    EACH (each, replayed) {
        const struct origin_search search = search_for(each, verilog);
        origins found = {0};

        add_vhdl_origins(&vhdl, &search,
                         (struct port_bit){.port = each->bit.net->name, .offset = each->bit.offset},
                         &found);
        add_origins(reported, each->question.finding, found);
    }
}
