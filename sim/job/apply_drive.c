/* The options that say how the design is wired and driven. */
#include <string.h>

#include "base/refuse.h"
#include "base/text.h"
#include "base/units.h"
#include "job/apply.h"
#include "job/assignment.h"
#include "job/lookup.h"

/* The earlier clock whose rate this setting replaces, or NULL if it adds a clock. `port` is NULL if
 * the setting names none. A flag that names none replaces the bench file's first clock. */
static struct clock_request *clock_to_replace(const struct job *job, const struct setting *setting,
                                              const char *port)
{
    const bool flag_over_bench = !setting->folder && job->clocks.count > 0 &&
                                 !same(job->clocks.at->location, setting->location);

    if (!port && flag_over_bench)
        return job->clocks.at;
    EACH (clock, job->clocks)
        if (port && clock->port ? same(port, clock->port) : port == clock->port)
            return clock;
    return NULL;
}

void apply_clock(struct job *job, const struct setting *setting)
{
    const struct assignment assignment =
        strchr(setting->text, '=') ? need_assignment(setting->location, setting->text, "clk=50MHz")
                                   : (struct assignment){.value = setting->text};
    const int64_t hz = parse_rate(setting->location, assignment.value);
    struct clock_request *earlier = clock_to_replace(job, setting, assignment.name);

    if (earlier)
        earlier->hz = hz;
    else
        PUSH(job->clocks, (struct clock_request){assignment.name, hz, setting->location});
}

void apply_reset(struct job *job, const struct setting *setting)
{
    const size_t length = strcspn(setting->text, ":=");
    const char *port = trimmed(copy_part(setting->text, length));
    active_level level = LEVEL_UNKNOWN;

    if (setting->text[length]) {
        const char *word = trimmed(setting->text + length + 1);

        level = choose(setting->location, "reset level", word, split("low high", ' ')) ? LEVEL_HIGH
                                                                                       : LEVEL_LOW;
    }
    if (same_ignoring_case(port, "none"))
        port = "none";
    job->reset = (struct reset_request){*port ? port : NULL, level, setting->location};
}

void apply_set(struct job *job, const struct setting *setting)
{
    const struct assignment assignment =
        need_assignment(setting->location, setting->text, "start=1 or start=1@2ms");
    const char *at = ends_with(assignment.value, "\"") ? NULL : strrchr(assignment.value, '@');
    const char *value = at ? trimmed(copy_part(assignment.value, (size_t)(at - assignment.value)))
                           : assignment.value;
    const struct set_request set = {assignment.name, port_value(setting->location, value),
                                    at ? parse_time(setting->location, at + 1) : 0,
                                    setting->location};
    size_t index = job->sets.count;

    PUSH(job->sets, set);
    for (; index > 0 && job->sets.at[index - 1].at > set.at; index--)
        job->sets.at[index] = job->sets.at[index - 1];
    job->sets.at[index] = set;
}

void apply_pin(struct job *job, const struct setting *setting)
{
    struct assignment pin = need_assignment(setting->location, setting->text, "e=lcd_en");

    pin.name = lower_case(pin.name);
    /* Not `assign`: the order matters, since db and db7 overlap. */
    PUSH(job->pins, pin);
}

void apply_time(struct job *job, const struct setting *setting)
{
    job->time = parse_time(setting->location, setting->text);
    if (job->time == 0)
        refuse_at(setting->location, "a run of no time can show nothing\n"
                                     "  give a time such as 200ms, or none to run until settled");
}

void apply_timeout(struct job *job, const struct setting *setting)
{
    job->timeout = parse_time(setting->location, setting->text);
}

void apply_seed(struct job *job, const struct setting *setting)
{
    job->seed = (uint64_t)parse_integer(setting->location, setting->text, 0, INT64_MAX);
}
