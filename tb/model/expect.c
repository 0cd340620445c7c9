#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/rig.h"
#include "support/ledger.h"

/* Passing assertions are slow in Criterion, so these call it only to fail. */
#define FAIL(format, ...)                                     \
    cr_assert_fail(format " (%s, after \"%s\")", __VA_ARGS__, \
                   rig.checker ? rig.config.module->name : "no rig", rig.script)

void expect_eq_at(int line, const char *what, int64_t actual, int64_t expected)
{
    if (actual != expected)
        FAIL("line %d: %s is %ld, not %ld", line, what, actual, expected);
}

/* A test that has asserted a list such as "error busy.write, note ram.column" has tripped those. */
static void note_listed_rules(const char *list)
{
    char severity[16], rule[64];

    for (const char *item = list; item && *item; item = strchr(item + 1, ','))
        if (sscanf(item + (*item == ','), "%15s %63[^, ]", severity, rule) == 2 &&
            lcd_rule_find(rule) &&
            (!strcmp(severity, "error") || !strcmp(severity, "warning") ||
             !strcmp(severity, "note")))
            ledger_note(lcd_rule_find(rule)->id);
}

void expect_string(const char *actual, const char *expected)
{
    if (!actual || strcmp(actual, expected) != 0)
        FAIL("\"%s\" is not \"%s\"", actual ? actual : "(null)", expected);
    note_listed_rules(expected);
}

void expect_contains(const char *text, const char *part)
{
    if (!strstr(text, part))
        FAIL("\"%s\" lacks \"%s\"", text, part);
    note_listed_rules(part);
}

static bool is_listed(const char *list, const lcd_finding *found)
{
    char padded[LCD_TEXT_SIZE], entry[LCD_TEXT_SIZE];

    snprintf(padded, sizeof padded, "%s,", list);
    snprintf(entry, sizeof entry, "%s %s,", lcd_severity_name(found->severity), found->rule->id);
    return strstr(padded, entry) != NULL;
}

void expect_findings(const char *list)
{
    const lcd_finding *found;
    size_t listed = *list != '\0', count = 0;

    run_queue();
    for (const char *comma = list; (comma = strchr(comma, ',')); comma++)
        listed++;
    for (; (found = lcd_finding_at(rig.checker, count)); count++)
        if (!is_listed(list, found))
            FAIL("%s %s \"%s\" is not in \"%s\"", lcd_severity_name(found->severity),
                 found->rule->id, found->message, list);
    if (count != listed)
        FAIL("found only %zu of \"%s\"", count, list);
    while (count > 0)
        ledger_note(lcd_finding_at(rig.checker, --count)->rule->id);
}

void expect_final(const char *list)
{
    finish();
    expect_findings(list);
}

/* Reads "5" or "16-23", and the separator after it. */
static bool range_holds(const char **cursor, int value)
{
    char *end;
    const long first = strtol(*cursor, &end, 10);
    const long last = *end == '-' ? strtol(end + 1, &end, 10) : first;

    *cursor = end + (*end != '\0');
    return first <= value && value <= last;
}

static bool dot_is_listed(const char *list, int x, int y)
{
    while (*list) {
        const bool in_columns = range_holds(&list, x);

        if (range_holds(&list, y) && in_columns)
            return true;
    }
    return false;
}

void expect_dots(const char *list)
{
    for (int y = -1; y <= rig.config.module->height; y++)
        for (int x = -1; x <= rig.config.module->width; x++)
            if ((lcd_dot_at(rig.checker, x, y) == LCD_DOT_DARK) != dot_is_listed(list, x, y))
                FAIL("dot %d,%d is wrong for \"%s\"", x, y, list);
}

static int count_characters(const char *utf8)
{
    int count = 0;

    for (; *utf8; utf8++)
        count += (*utf8 & 0xC0) != 0x80;
    return count;
}

void expect_text(const char *rows)
{
    for (int row = 0; row < rig.config.module->rows; row++) {
        const size_t length = strcspn(rows, "|");
        char text[LCD_TEXT_SIZE];

        lcd_text_row(rig.checker, row, text);
        if (strncmp(text, rows, length) != 0 || text[length + strspn(text + length, " ")])
            FAIL("row %d is \"%s\", not \"%.*s\"", row, text, (int)length, rows);
        expect_eq(count_characters(text), rig.config.module->columns);
        rows += length + (rows[length] == '|');
    }
    expect_string(rows, "");
}

const lcd_finding *finding(const char *rule)
{
    const lcd_finding *found;

    for (size_t index = 0; (found = lcd_finding_at(rig.checker, index)); index++)
        if (strcmp(found->rule->id, rule) == 0)
            return found;
    FAIL("no finding %s", rule);
    abort();
}

const lcd_timing *timing(const char *symbol)
{
    const lcd_timing *row;

    for (size_t index = 0; (row = lcd_timing_at(rig.checker, index)); index++)
        if (strcmp(row->symbol, symbol) == 0)
            return row;
    FAIL("no timing row %s", symbol);
    abort();
}
