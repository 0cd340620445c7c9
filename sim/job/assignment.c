#include "job/assignment.h"

#include <string.h>

#include "base/refuse.h"
#include "base/text.h"

assignment split_assignment(const char *place, const char *text)
{
    const char *equals = strchrnul(text, '=');

    return (assignment){trimmed(copy_part(text, (size_t)(equals - text))),
                        *equals ? trimmed(equals + 1) : NULL, place};
}

assignment need_assignment(const char *place, const char *text, const char *example)
{
    const assignment one = split_assignment(place, text);

    if (!*one.name || !one.value || !*one.value)
        refuse_at(place, "'%s' needs both a name and a value\n  write it like %s", text, example);
    return one;
}

void assign(assignments *list, assignment one)
{
    EACH (earlier, *list)
        if (same(earlier->name, one.name)) {
            *earlier = one;
            return;
        }
    PUSH(*list, one);
}

wide_value port_value(const char *place, const char *text)
{
    wide_value value;

    if (!*text)
        refuse_at(place, "a value is missing\n  write a number such as 0x2A, or text");
    if (same_ignoring_case(text, "true") || same_ignoring_case(text, "false"))
        return value_of_number(same_ignoring_case(text, "true"));
    if (!scan_value(trimmed(text), &value))
        value = value_of_text(text);
    if (value.bits > VALUE_MOST_BITS)
        refuse_at(place, "the value is wider than the limit of %d bits", VALUE_MOST_BITS);
    return value;
}
