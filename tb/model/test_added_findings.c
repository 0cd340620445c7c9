/* Findings that the caller adds beside the model's own. */
#include "model/rig.h"

#define DRAW " C B8 40 W 01 02 04, "

static void poll_for_a_second(void)
{
    for (int ms = 0; ms <= 1000; ms++)
        play("+1ms S");
}

/* The model words only the first violation of a rule, which here is the caller's. */
static void expect_counted_with_callers(const char *rule)
{
    finish();
    cr_assert_eq(finding(rule)->count, 2, "%s", rule);
    expect_contains(finding(rule)->message, "the caller's words");
}

static void open_with_callers(const char *module, lcd_config config, const char *rule)
{
    power_on(module, config);
    expect_eq(lcd_add_finding(rig.checker, rule, 0, "the caller's words", NULL, "a fix"), LCD_OK);
}

Test(added_findings, a_rule_that_the_model_finds_too_is_counted_in_the_callers_finding)
{
    static const char *const faults[][3] = {
        {"bus.direction", "hd44780-16x2", "C 38 0C 01 R R"},
        {"config.line_mode", "hd44780-16x2", "C 30 0C 01 'Hi' C C0 'there'"},
        {"text.nibbles_swapped", "hd44780-16x2", "C 38 0C 01 W 84 56 C6 C6 F6"},
        {"text.row_address", "hd44780-16x2", "C 38 0C 01 'A' C 94 'C'"},
        {"bus.selects", "ks0108-128x64", "0: C 3F 2:" DRAW "1:" DRAW},
        {"bus.selects", "ks0108-128x64", "*: C 3F 1:" DRAW "12:" DRAW},
    };

    EACH (fault, faults) {
        open_with_callers((*fault)[1], (lcd_config){.start = LCD_START_WARM}, (*fault)[0]);
        play("%s", (*fault)[2]);
        expect_counted_with_callers((*fault)[0]);
    }

    open_with_callers("hd44780-16x2", (lcd_config){.start = LCD_START_WARM}, "run.stuck_polling");
    play("'A'");
    poll_for_a_second();
    expect_counted_with_callers("run.stuck_polling");

    open_with_callers("hd44780-16x2", DEFAULTS, "run.no_transfers");
    drive(MS(50), PIN(RS), HIGH);
    expect_counted_with_callers("run.no_transfers");

    open_with_callers("g1216", DEFAULTS, "init.no_reset");
    play("*: C 3F");
    expect_counted_with_callers("init.no_reset");

    open_with_callers("hd44780-16x2", DEFAULTS, "init.floating");
    drive(0, PIN(RS), HIGH);
    rig.cycle.address_setup = -NS(100);
    play("+50ms C 38");
    expect_counted_with_callers("init.floating");
}
