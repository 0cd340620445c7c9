#include "run/routed_trial.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "route/flow.h"
#include "route/routed_engine.h"
#include "route/sdf.h"
#include "route/slow_edges.h"
#include "run/netlist_source.h"
#include "run/plan_copy.h"
#include "run/routed_report.h"

/* These come from the source, from the design's own checks and memories, or from further trials. */
static const char RULES_OF_THE_RTL[] =
    "run.design_failed ram.mismatch init.warm_start read.too_early";

bool is_routed(const struct job *job)
{
    /* A netlist with neither sources nor delays needs no second pass: the first has run it already.
     */
    return job->routing.part.text || job->routing.sdf.text ||
           (job->routing.netlist.text && job->sources.count > 0);
}

static void keep_findings(struct session *session, const struct session *rtl)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(rtl->checker, i)); i++) {
        const char *rule = finding->rule->id;
        const source_lines lines = result_sources(&rtl->result, finding);

        if (!session_finding(session, rule) &&
            (starts_with(rule, "design.") || is_one_of(rule, RULES_OF_THE_RTL)))
            lcd_add_finding(session->checker, rule, finding->first, finding->message,
                            finding->during, finding->fix);

        const lcd_finding *kept = session_finding(session, rule);

        if (!kept)
            continue;
        EACH (line, lines)
            result_add_source(&session->result, kept, *line);
        EACH (detail, rtl->result.details)
            if (detail->finding == finding)
                PUSH(session->result.details, (struct finding_detail){kept, detail->lines});
    }
}

/* Of the register that a cell holds, or failing that of the cell. */
static void add_line_of_cell(struct session *session, const lcd_finding *finding,
                             const struct netlist *netlist, const char *name)
{
    const struct netlist_cell *cell = netlist_cell_named(netlist, name);
    const char *location = cell && cell->source ? netlist_source_line(cell->source) : NULL;
    const char *colon = location ? strrchr(location, ':') : NULL;
    const char *signal = cell ? netlist->nets.at[cell_net(cell, "O")].name : NULL;

    if (colon)
        result_add_source(
            &session->result, finding,
            (struct source_line){
                signal && *signal != '$' ? copy_part(signal, strcspn(signal, "$")) : "a register",
                copy_part(location, (size_t)(colon - location)), (int)strtol(colon + 1, NULL, 10)});
}

static void add_missed_clocks(struct session *session, const struct routed_files *routed,
                              const struct netlist *netlist)
{
    EACH (clock, routed->missed_clocks) {
        const bool is_first = clock == routed->missed_clocks.at;

        if (is_first)
            lcd_add_finding(session->checker, "design.fmax", 0, clock->message, NULL, clock->fix);

        const lcd_finding *finding = session_finding(session, "design.fmax");

        /* A rule has one finding, and a silent bus displaces even that. */
        if (!is_first || !finding)
            PUSH(session->result.remarks, clock->message);
        EACH (cell, clock->path_ends)
            if (finding)
                add_line_of_cell(session, finding, netlist, *cell);
    }
}

static void describe(struct result *result, const struct result *rtl,
                     const struct routed_files *routed, const char *engine)
{
    const strings remarks[] = {rtl->remarks, routed->remarks};

    result->design_name = rtl->design_name;
    result->engine = routed->part ? format("%s, routed for %s", engine, routed->part)
                     : routed->sdf
                         ? format("%s, with the delays of %s", engine, name_of(routed->sdf))
                         : format("%s, on %s", engine, name_of(routed->netlist));
    result->clock_text = rtl->clock_text;
    result->is_in_doubt |= rtl->is_in_doubt;
    EACH (guess, rtl->guesses)
        PUSH(result->guesses, *guess);
    EACH (guess, routed->guesses)
        PUSH(result->guesses, *guess);
    for (size_t i = 0; i < COUNT_OF(remarks); i++)
        EACH (remark, remarks[i])
            if (!contains(result->remarks, *remark))
                PUSH(result->remarks, *remark);
    EACH (item, rtl->not_checked)
        if (!contains(result->not_checked, *item))
            PUSH(result->not_checked, *item);
}

static void remark_on_gaps(struct result *result, const struct job *job, const struct sdf *sdf)
{
    const strings cells = sdf && job->routing.sdf.text ? sdf_cells_left_out(sdf) : (strings){0};

    if (cells.count > 0)
        PUSH(result->remarks, format("%s gives no delays for %zu cell%s: %s", job->routing.sdf.text,
                                     cells.count, plural(cells.count), listed(cells)));
    if (job->compare_ram.text)
        PUSH(result->remarks, format("%s was compared with the module's RAM in the RTL's run only, "
                                     "since a netlist has no such array",
                                     job->compare_ram.text));
    if (job->trace_design || job->line_coverage)
        PUSH(result->remarks, "a netlist has neither the design's signals nor its lines; for "
                              "--trace-design or --line-coverage, run it unrouted");
    if (job->power_up != POWER_UP_ZERO)
        PUSH(result->remarks, "the netlist's registers start at 0, as the FPGA's do, whatever "
                              "--power-up says");
}

/* The same harness and script, round the netlist. What was known of the RTL's drivers and memories
 * does not hold for that. */
static struct plan *plan_for_netlist(const struct plan *rtl)
{
    struct plan *plan = NEW(struct plan);
    struct job *job = NEW(struct job);

    *job = *rtl->job;
    job->compare_ram = (struct located_text){0};
    job->trace_design = job->line_coverage = false;
    job->power_up = POWER_UP_ZERO;
    *plan = *rtl;
    plan->job = job;
    plan->harness.memory = (struct located_text){0};
    plan->harness.traced_for = 0;
    plan->undriven_pins = plan->unassigned_pins = plan->grounded_pins = 0;
    return plan;
}

/* The reported trial of the RTL, on another plan. */
static struct session *repeat_trial(const struct trial_result *rtl, struct plan *plan)
{
    struct trial trial = rtl->trial;

    trial.plan = plan;
    trial.listener = NULL;
    /* The RTL's memory may rightly be blank. */
    if (rtl->trial.plan->harness.memory.text)
        trial.waivers = ARGUMENTS("display.blank");
    return trial_run(trial)->session;
}

/* With no delays to follow, the netlist is a design like any other, of any cells. */
static struct plan *plan_without_delays(const struct plan *rtl)
{
    const struct job *job = job_of_netlist(rtl->job, rtl->harness.design->top, rtl->scratch);
    const struct engine *engine = job->engine.text && same(job->engine.text, icarus_engine.name)
                                      ? &icarus_engine
                                      : &verilator_engine;
    struct plan *plan = plan_for_design(rtl, engine->read(job, rtl->scratch, &(guess_list){0}));

    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (rtl->harness.probed[probe].net && !plan->harness.probed[probe].net)
            refuse_at(job->routing.netlist.text,
                      "the netlist lacks the design's port %s\n"
                      "  give one that was made from these sources",
                      bit_name(rtl->harness.probed[probe]));
    plan->job = job;
    plan->engine = engine;
    return plan;
}

struct session *run_routed(const struct job *job, const struct trial_result *rtl)
{
    const struct routing_request *request = &job->routing;
    struct plan *plan = plan_for_netlist(rtl->trial.plan);
    const struct routed_files files =
        request->part.text ? route_design(job, &plan->harness, plan->scratch) : given_files(job);
    struct routed_design design = {.pads = pad_delays_of(files.device)};
    struct routed_build *build = NULL;

    if (files.sdf) {
        design.netlist =
            netlist_read(request->netlist.location, files.netlist, plan->harness.design->top);
        design.sdf = sdf_read(request->sdf.location, files.sdf, design.netlist);
        build = build_routed(&design, plan->job, &plan->harness, plan->scratch);
        plan->engine = &build->engine;
        plan->build = &build->common;
    } else {
        plan = plan_without_delays(plan);
    }
    if (build && plan->harness.open_drain_probes) {
        const struct slow_edge_build *slow = with_slow_edges(plan->engine, plan->build);

        plan->engine = &slow->engine;
        plan->build = &slow->common;
    }

    struct session *session = repeat_trial(rtl, plan);
    const glitch_list glitches = build ? build->glitches : (glitch_list){0};

    add_runt_findings(glitches, &plan->harness, &plan->config, session->checker);
    describe(&session->result, &rtl->session->result, &files, plan->engine->title);
    remark_on_gaps(&session->result, job, design.sdf);
    keep_findings(session, rtl->session);
    add_missed_clocks(session, &files, design.netlist);
    report_routing(session, rtl->session, glitches);
    /* Only nextpnr's netlists name a device. */
    if (job->sources.count == 0 && files.device && result_has_failure(&rtl->session->result))
        PUSH(session->result.remarks,
             "nextpnr's netlist does not say which way a port's range runs, so each was taken to "
             "descend; for one such as [0:7], give the sources too, or --pin 'db=PORT[0:7]'");
    return session;
}
