/* The SSD1331's own rules. */
#include "chip/ssd1331/ssd1331.h"

/* id, severity, meaning, symptom on the glass, fix */
const lcd_rule_row lcd_ssd1331_rules[] = {
    {.rule = {"display.no_power", LCD_ERROR,
              "the run ends with a supply of the module switched off, though pixels were sent",
              "dark", "drive every power pin to the level that switches its supply on"},
     .causes = "display.blank expect.screen"},
    LCD_OLED_RULES("give columns from 0 to 0x5F and rows from 0 to 0x3F, the lower one first"),
    {.rule = {.id = "cmd.locked", .severity = LCD_ERROR}},
    /* Designs that work leave out parts of the datasheet's start-up. */
    {.rule = {.id = "init.sequence", .severity = LCD_NOTE}},
    {.rule = {.id = "ram.undefined",
              .severity = LCD_WARNING,
              .fix = "clear the RAM with 0x25 0x00 0x00 0x5F 0x3F"}},
    {.rule = {0}},
};
