#include "source/origins/records.h"

#include <stdlib.h>
#include <string.h>

#include "elab/net_limits.h"
#include "source/origins/shadows.h"

records read_records(strings lines)
{
    records all = {0};

    EACH (line, lines) {
        char *fields;
        const long number = strtol(*line, &fields, 10);
        const char *scope = strstr(fields, SCOPE_MARK);

        if (number > 0 && scope)
            PUSH(all,
                 (struct record){(int)number, scope + strlen(SCOPE_MARK),
                                 split(trimmed(copy_part(fields, (size_t)(scope - fields))), ' ')});
    }
    return all;
}

const struct record *find_record(records all, int number, const char *scope)
{
    EACH (record, all)
        if (record->number == number && same(record->scope, scope))
            return record;
    return NULL;
}

long number_in(const struct record *record, size_t field)
{
    const long number = record && field < record->fields.count
                            ? (int32_t)strtol(record->fields.at[field], NULL, 10)
                            : 0;

    /* Widths and indices are multiplied together, so one that no net can have counts as unknown. */
    return is_bit_index(number) ? number : 0;
}

char bit_in_field(const struct record *record, size_t field, long offset)
{
    const char *bits = record && field < record->fields.count ? record->fields.at[field] : "";
    const long width = (long)strlen(bits);

    return (char)(offset >= 0 && offset < width ? bits[width - 1 - offset] : 0);
}

struct bit_range range_in(const struct record *record)
{
    const long width = number_in(record, FIELD_WIDTH), right = number_in(record, FIELD_RIGHT);
    const long first = labs(number_in(record, FIELD_FIRST_INDEX) - right);
    const long last = labs(number_in(record, FIELD_LAST_INDEX) - right);
    /* In a packed array, an index counts whole elements. */
    const long element = width / (labs(number_in(record, FIELD_LEFT) - right) + 1);

    return (struct bit_range){(first < last ? first : last) * element,
                              (labs(first - last) + 1) * element};
}

bool is_in_scope(const char *scope, const char *outer)
{
    return starts_with(scope, outer) && (!scope[strlen(outer)] || scope[strlen(outer)] == '.');
}
