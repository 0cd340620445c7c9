/* Signs that traffic which went to an HD44780 was meant for another chip. */
#include "chip/hd44780/hd44780.h"

bool lcd_hd44780_hint_other_chip(const lcd_evidence *evidence, char text[LCD_TEXT_SIZE])
{
    const lcd_replay_result unhurried = lcd_replay_on(evidence, "hd44780-16x2");
    const unsigned *commands = unhurried.commands;
    const bool switches_on = lcd_commands_in(&unhurried, 0x0C, 0x0F) > 0;
    const bool sets_two_lines = commands[0x38] || commands[0x28];

    /* An ST7920 starts with 0x30, and turns its graphics on with 0x36. */
    if (switches_on && !sets_two_lines && commands[0x30] && commands[0x36])
        lcd_write(text,
                  "the start-up (0x30, then display on) is an ST7920's: that is the \"12864\" "
                  "module with no CS1 and CS2, which is not modelled");
    /* A KS0108's display on, page 0 and column 0, and none of this chip's set-up. */
    else if (commands[0x3F] && commands[0xB8] && commands[0x40] &&
             lcd_commands_in(&unhurried, 0x01, 0x3D) == 0)
        lcd_write(text,
                  "the instructions are a KS0108's, not an HD44780's: try --module ks0108-128x64");
    else
        return false;
    return true;
}
