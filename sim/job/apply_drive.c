/* The options that say how the design is wired and driven. */
#include <string.h>

#include "base/refuse.h"
#include "base/text.h"
#include "base/units.h"
#include "job/apply.h"
#include "job/assignment.h"
#include "job/lookup.h"

/* The clock that a setting for `port` (NULL for none named) gives a new rate, or NULL. */
static clock_request *clock_to_replace(const job *to, const setting *from, const char *port)
{
    const bool flag_over_bench =
        !from->folder && to->clocks.count > 0 && !same(to->clocks.at->place, from->place);

    if (!port && flag_over_bench)
        return to->clocks.at;
    EACH (clock, to->clocks)
        if (port && clock->port ? same(port, clock->port) : port == clock->port)
            return clock;
    return NULL;
}

void apply_clock(job *to, const setting *from)
{
    const assignment asked = strchr(from->text, '=')
                                 ? need_assignment(from->place, from->text, "clk=50MHz")
                                 : (assignment){.value = from->text};
    const int64_t hz = parse_rate(from->place, asked.value);
    clock_request *earlier = clock_to_replace(to, from, asked.name);

    if (earlier)
        earlier->hz = hz;
    else
        PUSH(to->clocks, (clock_request){asked.name, hz, from->place});
}

void apply_reset(job *to, const setting *from)
{
    const size_t length = strcspn(from->text, ":=");
    const char *port = trimmed(copy_part(from->text, length));
    active_level level = LEVEL_UNKNOWN;

    if (from->text[length]) {
        const char *word = trimmed(from->text + length + 1);

        level = choose(from->place, "reset level", word, split("low high", ' ')) ? LEVEL_HIGH
                                                                                 : LEVEL_LOW;
    }
    if (same_ignoring_case(port, "none"))
        port = "none";
    to->reset = (reset_request){*port ? port : NULL, level, from->place};
}

void apply_set(job *to, const setting *from)
{
    const assignment asked = need_assignment(from->place, from->text, "start=1 or start=1@2ms");
    const char *at = ends_with(asked.value, "\"") ? NULL : strrchr(asked.value, '@');
    const char *value =
        at ? trimmed(copy_part(asked.value, (size_t)(at - asked.value))) : asked.value;
    const set_request set = {asked.name, port_value(from->place, value),
                             at ? parse_time(from->place, at + 1) : 0, from->place};
    size_t index = to->sets.count;

    PUSH(to->sets, set);
    for (; index > 0 && to->sets.at[index - 1].at > set.at; index--)
        to->sets.at[index] = to->sets.at[index - 1];
    to->sets.at[index] = set;
}

void apply_pin(job *to, const setting *from)
{
    assignment pin = need_assignment(from->place, from->text, "e=lcd_en");

    pin.name = lower_case(pin.name);
    /* Not `assign`: the order matters, since db and db7 overlap. */
    PUSH(to->pins, pin);
}

void apply_time(job *to, const setting *from)
{
    to->time = parse_time(from->place, from->text);
    if (to->time == 0)
        refuse_at(from->place, "a run of no time can show nothing\n"
                               "  give a time such as 200ms, or none to run until settled");
}

void apply_timeout(job *to, const setting *from)
{
    to->timeout = parse_time(from->place, from->text);
}

void apply_seed(job *to, const setting *from)
{
    to->seed = (uint64_t)parse_integer(from->place, from->text, 0, INT64_MAX);
}
