/* The rules of the ST7735, the ST7789 and the ILI9341. */
#include "chip/dcs/dcs.h"

#define GARBLED "specks, or a shifted or garbled picture"
#define TIMING(symbol, severity, meaning, fix)                        \
    {                                                                 \
        .rule = { "timing." symbol, severity, meaning, GARBLED, fix } \
    }
#define READ_TIMING(symbol, meaning)                                                               \
    {                                                                                              \
        .rule = { "timing." symbol, LCD_WARNING, meaning, "wrong bytes read", "read more slowly" } \
    }

/* id, severity, meaning, symptom on the glass, fix. Most limits have a band that is only a warning:
 * see modules.c. */
const lcd_rule_row lcd_dcs_rules[] = {
    {.rule = {"timing.tSCYCW", LCD_ERROR,
              "in a write, SCLK rose too soon after its previous rise; a warning up to the fastest "
              "rate that is known to work",
              GARBLED, "slow the serial clock"},
     .covers = "timing.tSHW timing.tSLW timing.tSDS timing.tSDH timing.tDCS timing.tDCH "
               "timing.tCSS timing.tCSH timing.tCHW"},
    TIMING("tSHW", LCD_WARNING, "in a write, SCLK was high for too short a time",
           "slow the serial clock"),
    TIMING("tSLW", LCD_WARNING, "in a write, SCLK was low for too short a time",
           "slow the serial clock"),
    {.rule =
         {"timing.tSDS", LCD_ERROR,
          "the serial data changed too shortly before SCLK rose; a warning unless it changed with "
          "that rise",
          GARBLED, "change the data as SCLK falls"},
     .may_cause = LCD_WRONG_GLASS " cmd.* display.asleep"},
    TIMING("tSDH", LCD_ERROR,
           "the serial data changed too soon after SCLK rose; a warning unless it changed with "
           "that rise",
           "change the data as SCLK falls"),
    TIMING("tDCS", LCD_ERROR,
           "D/C changed too shortly before a byte's last clock; a warning unless it changed with "
           "that rise",
           "set D/C with the byte's first bit"),
    TIMING("tDCH", LCD_ERROR,
           "D/C changed too soon after a byte's last clock; a warning unless it changed with that "
           "rise",
           "keep D/C steady until SCLK has fallen"),
    TIMING("tCHW", LCD_WARNING, "CS was high for too short a time", "keep CS high for longer"),
    READ_TIMING("tSCYCR", "in a read, SCLK rose too soon after its previous rise"),
    {.rule = {"timing.tWC", LCD_ERROR,
              "WR fell too soon after its previous fall; a warning down to 33 ns", GARBLED,
              "write more slowly"},
     .covers = "timing.tWRL timing.tWRH timing.tAHT timing.tCS timing.tDST timing.tDHT"},
    TIMING("tWRL", LCD_WARNING, "WR was low for too short a time", "hold WR low for longer"),
    TIMING("tWRH", LCD_WARNING, "WR was high for too short a time", "hold WR high for longer"),
    TIMING("tAST", LCD_WARNING, "D/C changed too shortly before WR or RD fell, or inside the pulse",
           "set D/C earlier"),
    TIMING("tAHT", LCD_ERROR,
           "D/C changed too soon after WR or RD rose; a warning unless it changed with that rise",
           "keep D/C steady for longer"),
    TIMING("tCS", LCD_WARNING, "CS fell too shortly before WR or RD rose", "lower CS earlier"),
    TIMING("tCSF", LCD_WARNING,
           "CS rose too soon after WR or RD did; if it rose first, the word is lost",
           "keep CS low for longer"),
    TIMING(
        "tDST", LCD_ERROR,
        "the data changed too shortly before WR rose; a warning unless it changed with that rise",
        "change the data as WR falls"),
    TIMING("tDHT", LCD_ERROR,
           "the data changed too soon after WR rose; a warning unless it changed with that rise",
           "change the data as WR falls"),
    READ_TIMING("tRC", "in a read of a register, RD fell too soon after its previous fall"),
    READ_TIMING("tRDL", "in a read of a register, RD was low for too short a time"),
    READ_TIMING("tRDH", "before a read of a register, RD was high for too short a time"),
    READ_TIMING("tRAT", "in a recording, a register's value settled later after RD fell than the "
                        "datasheet promises"),
    READ_TIMING("tRCFM", "in a read of the RAM, RD fell too soon after its previous fall"),
    READ_TIMING("tRDLFM", "in a read of the RAM, RD was low for too short a time"),
    READ_TIMING("tRDHFM", "before a read of the RAM, RD was high for too short a time"),
    READ_TIMING("tRATFM",
                "in a recording, a pixel settled later after RD fell than the datasheet promises"),
    {.rule = {"timing.tRW", LCD_WARNING,
              "RST was low for under 10 us; a TFT ignores a pulse of under 5 us; an error on the "
              "ST7920",
              "old settings survive a reload", "hold RST low for longer"}},
    {.rule = {"init.wait", LCD_WARNING,
              "a command came too soon after a reset, or after the chip woke or went to sleep; it "
              "is accepted",
              "may stay plain, or fail after a reload", "wait longer"}},
    {.rule = {"display.asleep", LCD_ERROR,
              "pixels were written, but sleep out or display on never came", "plain white or black",
              "send 0x11, wait, and send 0x29"},
     .causes = "display.blank expect.screen",
     .lacks = {0xFF, SLPOUT}},
    {.rule = {"cmd.param_as_command", LCD_ERROR,
              "the command that sets the columns, the rows, MADCTL or the pixel format got no "
              "parameter before the next command",
              "a picture in the wrong place or colours", "raise D/C for parameters"},
     .may_cause =
         LCD_WRONG_GLASS " cmd.unknown cmd.range cmd.stray_data config.* ram.* init.wait display.*",
     .suggests_wiring = true},
    {.rule = {"config.colmod", LCD_WARNING,
              "pixels of 16 bits came while the chip was still set for 18, or the pixel format is "
              "a reserved one",
              "stripes, on two thirds of the window",
              "before the pixels, send 0x3A with 0x55 for 16 bits"},
     .may_cause = LCD_WRONG_GLASS " ram.undefined ram.partial_pixel"},
    {.rule = {"config.colours", LCD_NOTE,
              "at the end, the order of the colours or the inversion is not the one that the "
              "module's glass needs",
              "red for blue, or a negative", "flip bit 3 of MADCTL, or send 0x21 or 0x20"},
     .may_cause = "expect.screen"},
    {.rule = {"ram.partial_pixel", LCD_NOTE, "a command came inside a pixel", "one pixel lost",
              "send every byte of a pixel before the next command"}},
    {.rule = {"serial.rests_low", LCD_NOTE,
              "on an ST7789 with no CS, SCLK was low before the first bit",
              "some such boards stay black",
              "keep SCLK high from the reset on, and between bytes (SPI mode 3)"}},
    /* These are defined elsewhere. */
    {.rule = {.id = "cmd.range", .severity = LCD_WARNING}, .may_cause = "ram.undefined"},
    {.rule = {.id = "cmd.stray_data",
              .severity = LCD_WARNING,
              .fix = "send 0x2C before the pixels, and no other command among them"}},
    {.rule = {.id = "cmd.stray_read",
              .severity = LCD_WARNING,
              .fix =
                  "send a command that reads, such as 0x04 or 0x2E, and then read with D/C high"}},
    {.rule = {.id = "cmd.unknown", .severity = LCD_NOTE}},
    {.rule = {.id = "reset.transfer", .severity = LCD_WARNING}},
    {.rule = {0}},
};
