/* The rules of the SSD1306 and the SH1106. */
#include "chip/ssd1306/ssd1306.h"

/* id, severity, meaning, symptom on the glass, fix */
const lcd_rule_row lcd_ssd1306_rules[] = {
    {.rule = {"display.no_pump", LCD_ERROR,
              "the run ends with the display on, but its charge pump off", "dark",
              "send 0x8D 0x14 before 0xAF"},
     .causes = "display.blank expect.screen",
     .lacks = {0xFF, 0x8D}},
    {.rule = {"i2c.control_byte", LCD_WARNING,
              "the byte after the address, or after one that has Co set, is no control byte",
              "each transaction loses a byte, and commands may be taken for data",
              "after the address, send 0x00 before commands, or 0x40 before data"},
     .garbles = true},
    LCD_OLED_RULES("keep each parameter within its range"),
    /* Working masters miss every limit of I2C, so only a clock over 1 MHz is an error. */
    {.rule = {.id = "timing.tSU_DAT", .severity = LCD_WARNING}},
    {.rule = {.id = "timing.tHD_DAT", .severity = LCD_NOTE}},
    {.rule = {.id = "timing.race", .severity = LCD_NOTE}},
    /* A board may leave the acknowledge unwired, so masters often drive SDA high right through it.
     */
    {.rule = {.id = "bus.contention", .severity = LCD_WARNING}},
    {.rule = {.id = "i2c.no_ack",
              .severity = LCD_WARNING,
              .fix = "check the module's address strap, its supply and the pull-ups; some boards "
                     "never acknowledge"}},
    {.rule = {0}},
};
