#include "sim/live_support.h"

static struct net ports[] = {{"key", "", 0, 0}, {"key_n", "", 0, 0}, {"rx", "", 0, 0},
                             {"rx2", "", 0, 0}, {"sw", "", 3, 0},    {"count", "", 7, 0},
                             {"rst", "", 0, 0}};

struct plan *plan_of(strings arguments)
{
    static const struct design design = {.top = "top", .ports = {ports, COUNT_OF(ports)}};
    struct plan *plan = NEW(struct plan);

    *plan = (struct plan){.job = accepted(arguments),
                          .scratch = "scratch",
                          .harness.design = &design,
                          .reset.bit = {&ports[COUNT_OF(ports) - 1], 0},
                          .reset_release = 10 * LCD_US};
    harness_input(&plan->harness, (struct net_bit){0});
    EACH (port, design.ports)
        for (int offset = 0; offset < net_width(port); offset++)
            harness_input(&plan->harness, (struct net_bit){port, offset});
    plan->reset_index = plan->harness.inputs.count - 1;
    plan->config = plan->job->config;
    plan->script = bind_script(plan->job, &plan->harness);
    return plan;
}

struct saved_bench save_journal(const struct plan *plan, const struct journal *journal,
                                struct save_request request)
{
    json_t *basis = bench_basis(plan, true);

    request.basis = basis;
    request.journal = journal;

    const struct saved_bench saved = save_bench(&request);

    json_decref(basis);
    return saved;
}

struct saved_bench save_entries(const struct plan *plan, journal_entries entries,
                                struct save_request request)
{
    struct journal journal = {0};

    EACH (entry, entries) {
        json_t *json = journal_entry_json(entry);

        cr_assert_null(journal_add(&journal, json));
        json_decref(json);
    }

    const struct saved_bench saved = save_journal(plan, &journal, request);

    journal_clear(&journal);
    return saved;
}
