#include "infer/pull_ups.h"

#include "base/process.h"
#include "infer/clocking.h"
#include "infer/panel_straps.h"
#include "infer/reset_button.h"
#include "infer/rest_levels.h"
#include "session/expectation.h"

/* Where the bit is given its pull-up, or NULL. */
static const char *pull_up_location(const struct job *job, struct net_bit bit)
{
    EACH (pull_up, job->project.constraints.pull_ups)
        if (constraint_names_bit(pull_up->text, bit))
            return pull_up->location;
    return NULL;
}

/* Our models of pad cells give the pad this name where they pull it up. */
static bool has_pad_pull_up(const struct design *design, struct net_bit bit)
{
    const aliases aliases = aliases_of(design, bit);

    EACH (alias, aliases)
        if (same(alias->name, "lcdcosim_pulled_up"))
            return true;
    return false;
}

/* An input that is first set after power-on starts at 0, as if its button were held down. */
static void remark_on_low_start(const struct job *job, const struct harness *harness,
                                struct net_bit bit, const char *pull_up)
{
    EACH (request, job->sets) {
        const net_bits bits = select_inputs(harness->design, request->port, request->location);

        EACH (each, bits) {
            if (!same_bit(*each, bit))
                continue;
            if (request->at > 0)
                PUSH(*(strings *)&harness->design->remarks,
                     format("%s starts at 0, as --set drives it, though it has a pull-up from %s; "
                            "to start it high, add --set %s",
                            bit_name(bit), pull_up,
                            shell_words(ARGUMENTS(format("%s=1", bit_name(bit))))));
            return;
        }
    }
}

/* The inputs that rest high for one reason. */
struct resting_group {
    const char *reason;
    bool is_constrained; /* `reason` is then where the first of them is given its pull-up */
    strings names, flags;
};

typedef LIST(struct resting_group) resting_groups;

static struct resting_group *group_for(resting_groups *groups, const char *reason,
                                       bool is_constrained)
{
    EACH (group, *groups)
        if (is_constrained ? group->is_constrained : same(group->reason, reason))
            return group;
    PUSH(*groups, (struct resting_group){.reason = reason, .is_constrained = is_constrained});
    return &groups->at[groups->count - 1];
}

void choose_pull_ups(const struct job *job, struct harness *harness, struct net_bit reset,
                     guess_list *guesses)
{
    const size_t driven = harness->inputs.count;
    resting_groups groups = {0};

    choose_panel_straps(&job->config, harness, guesses);
    EACH (port, harness->design->ports)
        for (int offset = 0; port->direction == NET_INPUT && offset < net_width(port); offset++) {
            const struct net_bit bit = {port, offset};

            if (same_bit(bit, reset) || is_clock_or_pin(harness, bit) ||
                !use_of_input(harness->design, bit).read)
                continue;

            const char *location = pull_up_location(job, bit), *stated = location;
            /* Release 0.1 held the input at 0, unless it could not run the project at all. A bench
             * or a stimulus that was written for that must keep its meaning. */
            const bool was_run_without = !stated || job->project.has_complete_folder;

            if (!stated && !expects_a_screen(job) && has_pad_pull_up(harness->design, bit))
                stated = "its pad";
            if (!stated)
                stated = reason_to_rest_high(job, harness->design, bit);
            if (!stated || (was_run_without && job->bench))
                continue;

            const size_t input = harness_input(harness, bit);

            if (was_run_without && input < driven) {
                remark_on_low_start(job, harness, bit, stated);
                continue;
            }

            struct resting_group *group = group_for(&groups, stated, location != NULL);

            PUSH(harness->pulled_up, (struct pull_up){input, input >= driven});
            PUSH(group->names, bit_name(bit));
            if (was_run_without)
                ADD(group->flags, "--set", format("%s=1", bit_name(bit)));
        }
    EACH (group, groups)
        PUSH(*guesses, (struct guess){"pull-ups",
                                      format("%s %s at 1", listed(group->names),
                                             group->names.count == 1 ? "rests" : "rest"),
                                      format("from %s", group->reason), group->flags});
}

bool is_only_pulled_up(const struct harness *harness, struct net_bit bit)
{
    EACH (pull_up, harness->pulled_up)
        if (pull_up->is_idle && same_bit(harness->inputs.at[pull_up->input], bit))
            return true;
    return false;
}
