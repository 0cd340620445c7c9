#include "model/scenario.h"

#include "model/pin_script.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void open_module(const char *name, const char *bus, module_state state)
{
    if (state == COLD)
        drive_builtin(name, LCD_CONFIG(.bus = bus));
    else
        drive_without_reset(name, LCD_CONFIG(.bus = bus, .start = LCD_START_WARM,
                                             .mid_stream = state == MID_STREAM));
}

static void send_with_gaps(const char *script)
{
    enum { PULSES_PER_WORD = 3 };

    for (const char *at = script; *at;) {
        const int length = (int)strcspn(at, "+");
        char *rest;

        send("%.*s", length, at);
        if (!at[length])
            return;
        driver.gap = US(strtol(at + length, &rest, 10)) - PULSES_PER_WORD * driver.pulse;
        at = rest;
    }
}

static void play_part(const char *part)
{
    if (strncmp(part, "pins ", 5) == 0)
        play_pins("%s", part + 5);
    else if (strncmp(part, "chips ", 6) == 0)
        driver.chips = (unsigned)strtoul(part + 6, NULL, 10);
    else if (strncmp(part, "read ", 5) == 0)
        read_word(part[5] == '1');
    else if (strcmp(part, "reset") == 0)
        play_pins("+1000 rst=0 +2000000 rst=1 +5000000");
    else
        send_with_gaps(part);
}

void play_script(const char *script)
{
    for (const char *at = script; at;) {
        const char *end = strstr(at, " / ");
        char part[512];

        snprintf(part, sizeof part, "%.*s", (int)(end ? (size_t)(end - at) : strlen(at)), at);
        play_part(part);
        at = end ? end + 3 : NULL;
    }
}

const lcd_finding *finding_for(const char *rule)
{
    const lcd_finding *finding;

    for (size_t i = 0; (finding = lcd_finding_at(driver.checker, i)); i++)
        if (strcmp(finding->rule->id, rule) == 0)
            break;
    return finding;
}

void expect_words(const char *context, const char *rule, const char *message, const char *fix)
{
    const lcd_finding *finding = finding_for(rule);

    if (!lcd_rule_find(rule))
        cr_assert_fail("there is no rule %s", rule);
    else if (!finding != !message)
        cr_assert_fail("%s: %s %s", context, rule, finding ? finding->message : "is missing");
    else if (finding && (!strstr(finding->message, message) || (fix && !strstr(finding->fix, fix))))
        cr_assert_fail("%s: %s says \"%s\", and \"%s\"", context, rule, finding->message,
                       finding->fix);
}

void expect_scenario_list(const char *module, module_state state, const char *rule,
                          const scenario *scenarios, size_t count)
{
    for (const scenario *row = scenarios; row < scenarios + count; row++) {
        open_module(module, NULL, state);
        play_script(row->script);
        final_findings();
        expect_words(row->script, rule, row->message, row->fix);
    }
}

void expect_row_at(const char *row_name, const char *what, int64_t actual, int64_t expected)
{
    if (actual != expected)
        cr_assert_fail("%s, \"%s\": %s is %ld (0x%lX), not %ld (0x%lX)",
                       driver.module ? driver.module->name : "no module", row_name, what, actual,
                       actual, expected, expected);
}
