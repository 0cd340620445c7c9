/* Finding rules among the common table and the chips' own. */
#include "chip/registry.h"

/* The common table, then each chip's. Returns false past the last. */
static bool table_at(size_t index, const lcd_rule_row **table)
{
    if (index > 0 && !lcd_registry[index - 1])
        return false;
    *table = index == 0 ? lcd_common_rules : lcd_registry[index - 1]->rules;
    return true;
}

const lcd_rule_row *lcd_rule_in(const lcd_rule_row *table, const char *id)
{
    for (const lcd_rule_row *row = table; row && row->rule.id; row++)
        if (lcd_same_name(row->rule.id, id))
            return row;
    return NULL;
}

static const lcd_rule_row *definition_in(const lcd_rule_row *table, const char *id)
{
    const lcd_rule_row *row = lcd_rule_in(table, id);

    return row && row->rule.meaning ? row : NULL;
}

const lcd_rule_row *lcd_rule_definition(const lcd_rule_row *own, const char *id)
{
    const lcd_rule_row *table, *row = NULL;

    for (size_t i = 0; !row && table_at(i, &table); i++)
        row = definition_in(table, id);
    return row ? row : definition_in(own, id);
}

static size_t rows_in(const lcd_rule_row *table)
{
    size_t count = 0;

    while (table && table[count].rule.id)
        count++;
    return count;
}

size_t lcd_most_rules(const lcd_rule_row *own)
{
    const lcd_rule_row *table;
    size_t count = rows_in(own);

    for (size_t i = 0; table_at(i, &table); i++)
        count += rows_in(table);
    return count;
}

/* Chips of one family share a table. */
static bool is_repeat(size_t index, const lcd_rule_row *table)
{
    const lcd_rule_row *earlier;

    while (index > 0 && table_at(--index, &earlier))
        if (earlier == table)
            return true;
    return false;
}

const lcd_rule *lcd_rule_at(size_t index)
{
    const lcd_rule_row *table;

    for (size_t i = 0; table_at(i, &table); i++)
        for (const lcd_rule_row *row = is_repeat(i, table) ? NULL : table; row && row->rule.id;
             row++) {
            /* Of the rows that have one id, only the first definition is listed. */
            const bool is_listed = i == 0 || lcd_rule_definition(NULL, row->rule.id) == row;

            if (is_listed && index-- == 0)
                return &row->rule;
        }
    return NULL;
}

const lcd_rule *lcd_rule_find(const char *id)
{
    const lcd_rule_row *row = lcd_rule_definition(NULL, id);

    return row ? &row->rule : NULL;
}

const char *lcd_severity_name(lcd_severity severity)
{
    static const char *const names[] = {"error", "warning", "note", "waived"};

    return (size_t)severity < LCD_COUNT(names) ? names[severity] : NULL;
}
