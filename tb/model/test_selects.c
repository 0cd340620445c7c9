/* bus.selects. "13:" in a script selects chips 1 and 3. */
#include <string.h>

#include "model/rig.h"
#include "support/ledger.h"

#define DRAW " C B8 40 W 01 02 04, "

/* The finding's message, or "none". The modules start warm, so their RAM needs no clearing. */
static const char *verdict_on(const char *module, bool is_mid_stream, const char *script)
{
    const lcd_finding *found;

    power_on(module, (lcd_config){.start = LCD_START_WARM, .mid_stream = is_mid_stream});
    play("%s", script);
    finish();
    for (size_t i = 0; (found = lcd_finding_at(rig.checker, i)); i++)
        if (strcmp(found->rule->id, "bus.selects") == 0)
            return found->message;
    return "none";
}

Test(selects, each_fault_is_named_and_its_fix_cures_it)
{
    static const char two[] = "*: C 3F 1:" DRAW "2:" DRAW;
    static const char three[] = "*: C 3F 1:" DRAW "2:" DRAW "3:" DRAW;
    static const struct {
        const char *module, *script, *message, *fix, *cured;
    } faults[] = {
        {"ks0108-192x64", "23:" DRAW "13:" DRAW "12:" DRAW,
         "CS1, CS2 and CS3 fit the other polarity", "invert CS1, CS2 and CS3", three},
        {"ks0108-192x64", "12: C 3F 13:" DRAW "23:" DRAW "0:" DRAW, "CS3 fits the other polarity",
         "--pin 'cs3=!PORT'", three},
        {"ks0108-128x64", "0: C 3F 2:" DRAW "1:" DRAW, "the start-up came with no chip selected",
         "with a high level", two},
        {"g1216", "0: C 3F C0 2:" DRAW, "CS1 and CS2 fit the other polarity", "with a low level",
         two},
        {"ks0108-128x64", "*: C 3F 1:" DRAW "12:" DRAW, "CS1 stayed high while CS2 moved",
         "drive CS1 high for the writes that are for chip 1, and low for the others", two},
        {"g1216", "*: C 3F 12:" DRAW "2:" DRAW, "CS2 stayed low while CS1 moved", "drive CS2", two},
        {"ks0108-192x64", "*: C 3F 13:" DRAW "23:" DRAW "3:" DRAW, "chip 3 took every write",
         "drive CS3", three},
        {"ks0108-192x64", "*: C 3F 13:" DRAW "23:" DRAW, "CS3 stayed high", "drive CS3", three},
    };

    EACH (fault, faults)
        for (int is_mid_stream = 0; is_mid_stream < 2; is_mid_stream++) {
            expect_contains(verdict_on(fault->module, is_mid_stream, fault->script),
                            fault->message);
            expect_contains(finding("bus.selects")->fix, fault->fix);
            expect_eq(finding("bus.selects")->severity, LCD_WARNING);
            ledger_note("bus.selects");
            expect_string(verdict_on(fault->module, is_mid_stream, fault->cured), "none");
        }
}

Test(selects, a_select_that_never_becomes_active_is_stuck_unless_the_recording_is_partial)
{
    static const char script[] = "1: C 3F" DRAW "0:" DRAW;

    expect_contains(verdict_on("ks0108-128x64", false, script), "CS2 stayed low while CS1 moved");
    expect_string(verdict_on("ks0108-128x64", true, script), "none");
}

Test(selects, writing_to_several_chips_or_to_none_on_purpose_is_none)
{
    static const char *const scripts[] = {
        "*: C 3F" DRAW,
        "*: C 3F B8 40 W 00*64 1:" DRAW,
        "*: C 3F" DRAW "1:" DRAW "2:" DRAW,
        "*: C 3F B8 40 W 55*512 1:" DRAW,
        "*: C 3F 12:" DRAW "3:" DRAW "23:" DRAW,
        /* A character module shares the bus, and then E runs on between the writes. */
        "1: C 3F" DRAW "0: C 38 0C C0 'Hi'",
        "0: C 3F 1: C 3F 2: C 3F 3: C 3F 0: W 01 1:" DRAW,
    };

    EACH (script, scripts) {
        expect_string(verdict_on("ks0108-128x64", false, *script), "none");
        expect_string(verdict_on("ks0108-192x64", false, *script), "none");
    }
}

Test(selects, a_start_up_for_no_chip_is_no_inversion_if_it_is_another_modules_or_all_are_written)
{
    expect_string(verdict_on("ks0108-128x64", false, "0: C 3F 01 1:" DRAW "2:" DRAW), "none");
    expect_string(verdict_on("ks0108-128x64", false, "0: C 3F *: C C0 1:" DRAW "2:" DRAW), "none");
}

Test(selects, an_inversion_that_would_leave_some_writes_for_no_chip_is_not_offered)
{
    expect_string(verdict_on("ks0108-192x64", false, "1: C 3F 2: C 3F 3: C 3F 13:" DRAW "0:" DRAW),
                  "none");
}

Test(selects, a_module_with_no_twin_is_told_to_invert_each_select)
{
    verdict_on("ks0108-192x64", false, "23:" DRAW "13:" DRAW "12:" DRAW);
    expect_contains(finding("bus.selects")->fix, "--pin 'cs1=!PORT' and its like for each");
}
