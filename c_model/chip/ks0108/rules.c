/* The KS0108's own rules. */
#include "chip/ks0108/ks0108.h"

/* id, severity, meaning, symptom on the glass, fix */
const lcd_rule_row lcd_ks0108_rules[] = {
    {.rule = {"timing.tCYC", LCD_ERROR, "E rose too soon after its previous rise",
              "bytes missing or doubled", "space the strobes further apart"}},
    {.rule = {"timing.PWEL", LCD_ERROR, "E was low for too short a time between strobes",
              "bytes missing at random", "hold E low for longer"}},
    {.rule = {"bus.selects", LCD_WARNING,
              "one select is never released while others move, or never becomes active, or the "
              "selects fit the other polarity",
              "part of the glass is blank, or shows another part's picture",
              "select one chip at a time to draw, with the level that the module needs"},
     .may_cause =
         LCD_WRONG_GLASS " display.off display.flicker ram.* read.* bus.multi_read bus.contention"},
    {.rule = {"ram.address_unset", LCD_WARNING,
              "a data transfer came before both page and column were set since reset",
              "picture shifted", "send 0xB8+page and 0x40+column to each chip first"},
     .may_cause = LCD_WRONG_GLASS " ram.undefined"},
    {.rule = {.id = "display.off", .severity = LCD_WARNING}, .lacks = {0xFF, 0x3F}},
    {.rule = {.id = "read.stale",
              .severity = LCD_WARNING,
              .fix = "after setting the address, read twice and keep the second byte"}},
    {.rule = {0}},
};
