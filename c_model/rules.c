#include "rules.h"

#include "words.h"

/* id, severity, meaning, symptom on the glass, fix */
const lcd_rule lcd_rules[RULE_COUNT] = {
    [RULE_TCYC] = {"timing.tCYC", LCD_ERROR, "E rose too soon after its previous rise",
                   "bytes missing or doubled", "space the strobes further apart"},
    [RULE_TCYCE] = {"timing.tcycE", LCD_ERROR,
                    "E rose too soon after its previous rise, between the halves of a byte too",
                    "characters missing, or garbage on a 4-bit bus",
                    "space the strobes further apart"},
    [RULE_PWEH] = {"timing.PWEH", LCD_ERROR, "E was high for too short a time",
                   "blank, or bytes missing at random", "hold E high for longer"},
    [RULE_PWEL] = {"timing.PWEL", LCD_ERROR, "E was low for too short a time between strobes",
                   "bytes missing at random", "hold E low for longer"},
    [RULE_TAS] =
        {"timing.tAS", LCD_ERROR,
         "RS, R/W or a select changed too shortly before E rose, or while E was high",
         "data taken for instructions, or the reverse; may work on one module and not the next",
         "set RS, R/W and the selects earlier than E"},
    [RULE_TAH] = {"timing.tAH", LCD_ERROR, "RS, R/W or a select changed too soon after E fell",
                  "data taken for instructions, or the reverse",
                  "keep RS, R/W and the selects steady until after E has fallen"},
    [RULE_TDSW] = {"timing.tDSW", LCD_ERROR, "the data changed too shortly before E fell",
                   "wrong characters or dots", "drive the data earlier"},
    [RULE_TDHW] = {"timing.tDHW", LCD_ERROR,
                   "the data changed, or was released, too soon after E fell",
                   "wrong dots, often those of the next byte",
                   "keep the data steady until after E has fallen"},
    [RULE_TH] = {"timing.tH", LCD_ERROR, "the data changed, or was released, too soon after E fell",
                 "wrong characters, often the next one",
                 "keep the data steady until after E has fallen"},
    [RULE_TDDR] =
        {"timing.tDDR", LCD_WARNING,
         "in a recording, the module's data settled later after E rose than its datasheet promises",
         "wrong bytes or status read",
         "check the supply, the load on the bus, and that the master lets go of it"},
    [RULE_TDHR] =
        {"timing.tDHR", LCD_WARNING,
         "in a recording, the module's data ended sooner after E fell than its datasheet promises",
         "wrong bytes or status read", "sample before E falls, and drive the bus again later"},
    [RULE_TRST] = {"timing.tRST", LCD_ERROR, "the reset pulse was too short",
                   "fails to start at some power-ups", "hold RST low for longer"},
    [RULE_RACE] =
        {"timing.race", LCD_WARNING,
         "two edges coincide and the limit between them is 0, so wiring delay decides their order",
         "works on one board and not the next", "put one clock between the two edges"},
    [RULE_INCONCLUSIVE] = {"timing.inconclusive", LCD_WARNING,
                           "the capture is too coarse to show whether a limit was met",
                           "none known", "capture again at a higher sample rate"},
    [RULE_BUSY_WRITE] = {"busy.write", LCD_ERROR,
                         "a write came while the chip was busy, and was lost; a warning, and "
                         "accepted, if it was too early only for the slowest chip",
                         "characters, dots or settings missing",
                         "wait longer, or poll the busy flag"},
    [RULE_BUSY_READ] = {"busy.read", LCD_ERROR,
                        "a data read came while the chip was busy, and was lost; a warning, and "
                        "accepted, if it was too early only for the slowest chip",
                        "wrong bytes read", "wait longer, or poll the busy flag"},
    [RULE_CONTENTION] = {"bus.contention", LCD_ERROR,
                         "the master and the module, or two chips, drove the data bus at once",
                         "wrong bytes or status read; pins run hot",
                         "release the data bus before a read, and read one chip at a time"},
    [RULE_BUS_UNKNOWN] = {"bus.unknown", LCD_ERROR,
                          "a pin was unknown (X) or floating (Z) when the chip used it",
                          "random characters or dots",
                          "drive the pin, and give its register a reset value"},
    [RULE_MULTI_READ] = {"bus.multi_read", LCD_WARNING, "a read with more than one chip selected",
                         "wrong status or data", "read one chip at a time"},
    [RULE_NIBBLE_PHASE] =
        {"bus.nibble_phase", LCD_ERROR,
         "the two strobes of a byte differ in RS or R/W, so master and chip are half a byte apart",
         "garbage from then on",
         "send two strobes for each byte, status reads too, but one for each start-up nibble"},
    [RULE_BUS_WIDTH] = {"bus.width", LCD_ERROR,
                        "a data transfer in 8-bit mode with DB3..DB0 absent or floating",
                        "two wrong characters for each one sent",
                        "switch to 4 bits first, with the single nibbles 3, 3, 3, 2"},
    [RULE_POWER_ON] = {"init.power_on", LCD_WARNING,
                       "the first write came before the module's power-on wait was over; it is "
                       "accepted, since an FPGA takes time to configure",
                       "blank or dark blocks at some power-ups",
                       "wait longer before the first write, or give --powered-for"},
    [RULE_FLOATING] = {"init.floating", LCD_NOTE,
                       "a control line moved inside the very first strobe, as while a master is in "
                       "reset; it is no timing fault",
                       "none, if a full start-up follows",
                       "keep E low until the master is running, with a pull-down if need be"},
    [RULE_NO_RESET] = {"init.no_reset", LCD_WARNING,
                       "RST is wired but was never low before the first transfer",
                       "random scroll at some power-ups",
                       "pulse RST low before the first transfer"},
    [RULE_INIT_SEQUENCE] =
        {"init.sequence", LCD_WARNING,
         "the first switch to 4 bits did not follow three strobes of nibble 3, 4.1 ms and 100 us "
         "apart",
         "garbage after a reload without a power cycle",
         "send nibble 3, wait 4.1 ms, nibble 3, wait 100 us, nibble 3, then nibble 2"},
    [RULE_FUNCTION_SET] = {"init.function_set", LCD_WARNING,
                           "data was written before a function set with all 8 bits given",
                           "one row only, or dark blocks",
                           "send 0x38 (0x28 on a 4-bit bus) before any data"},
    [RULE_RESET_TRANSFER] =
        {"reset.transfer", LCD_ERROR,
         "a transfer other than a status read came while RST was low, and was lost",
         "blank, or the first writes missing", "release RST first, and check its polarity"},
    [RULE_UNKNOWN_COMMAND] = {"cmd.unknown", LCD_ERROR,
                              "the chip has no such instruction, and ignored it",
                              "nothing happens; often blank",
                              "send only the instructions in the chip's datasheet"},
    [RULE_LINE_MODE] = {"config.line_mode", LCD_WARNING,
                        "the run ends in one-line mode on a glass that is wired as two lines",
                        "every second row, or the right half of a 16x1, is blank",
                        "set N in the function set: 0x38, or 0x28 on a 4-bit bus"},
    [RULE_READ_STALE] =
        {"read.stale", LCD_WARNING,
         "a data read returned an old byte from the chip's output register, not the addressed one",
         "wrong bytes read; neighbouring bytes smear",
         "set the address first; on a KS0108, then read twice and keep the second"},
    [RULE_READ_MISMATCH] =
        {"read.mismatch", LCD_WARNING, "a recorded read differs from the model's byte",
         "the real module may not show what the model does",
         "check the module's type and the wiring, and look for an earlier lost write"},
    [RULE_ADDRESS_UNSET] = {"ram.address_unset", LCD_WARNING,
                            "a data transfer came before both page and column were set since reset",
                            "picture shifted", "send 0xB8+page and 0x40+column to each chip first"},
    [RULE_BAD_ADDRESS] = {"ram.bad_address", LCD_WARNING,
                          "the DDRAM address that was set does not exist", "text misplaced",
                          "the first line starts at instruction 0x80, the second at 0xC0"},
    [RULE_COLUMN] = {"ram.column", LCD_NOTE,
                     "a data write came after the column wrapped to 0, with no new address",
                     "the right half overwrites the left",
                     "change chip, or set the page, after 64 columns"},
    [RULE_CGRAM_OVERRUN] = {"ram.cgram_overrun", LCD_WARNING,
                            "a data write came after the address wrapped in CGRAM",
                            "text missing, glyphs corrupt",
                            "send 0x80+address after the glyphs, before the text"},
    [RULE_RAM_UNDEFINED] = {"ram.undefined", LCD_WARNING,
                            "the final picture uses RAM that was never written",
                            "speckle, or a random glyph", "write all the RAM that is shown"},
    [RULE_RAM_MISMATCH] =
        {"ram.mismatch", LCD_ERROR,
         "the module's RAM differs from what was painted, or from the design's own memory",
         "wrong or misplaced characters or dots",
         "check the master's addressing at the transfer named"},
    [RULE_DISPLAY_OFF] = {"display.off", LCD_WARNING,
                          "the run ends with the display off, though data was written",
                          "all or part blank", "send the display-on instruction to every chip"},
    [RULE_OFF_GLASS] = {"display.off_glass", LCD_NOTE,
                        "the run ends with text in DDRAM that the glass does not show",
                        "text cut off", "set the address at the start of each row"},
    [RULE_DISPLAY_BLANK] = {"display.blank", LCD_ERROR,
                            "the glass never differed from how it was at power-on; an error in a "
                            "run with no expectation, otherwise a warning",
                            "blank", "switch the display on and write something that shows"},
    [RULE_EXPECT_TEXT] = {"expect.text", LCD_ERROR, "the final text is not the expected text",
                          "other text",
                          "mend any other finding, then read transfers.txt; if the run ended in a "
                          "long pause of the design's, give --time"},
    [RULE_EXPECT_SCREEN] = {"expect.screen", LCD_ERROR,
                            "the final picture is not the expected picture", "another picture",
                            "mend any other finding, then look at screen.png; if the run ended in "
                            "a long pause of the design's, give --time"},
    [RULE_NO_TRANSFERS] =
        {"run.no_transfers", LCD_ERROR, "nothing was transferred, so nothing could be judged",
         "blank", "check the clock, the level of the reset, the start inputs and the pin wiring"},
    [RULE_STUCK_POLLING] =
        {"run.stuck_polling", LCD_ERROR,
         "the run ends in a second of status reads and nothing else, with the chip ready",
         "blank, or frozen part-way",
         "sample DB7 while E is high and after tDDR, and go on when it is 0"},
    [RULE_STIMULUS_UNSPENT] = {"run.stimulus_unspent", LCD_ERROR,
                               "the run ended before the design had taken all the stimulus",
                               "the picture is incomplete",
                               "check the valid and ready ports, or give a longer --time"},
    [RULE_TRACE_TRUNCATED] =
        {"trace.truncated", LCD_WARNING,
         "the recording is cut off, and was judged only up to the cut",
         "whatever came after the cut is missing",
         "let the simulator or the analyser close the file, and copy it whole"},
    [RULE_UNSETTLED] = {"run.unsettled", LCD_NOTE,
                        "the screen was still changing when the run reached its cap",
                        "an animation, or a picture that is not finished",
                        "give --time to choose the moment that is judged"},
    [RULE_DESIGN_FAILED] = {"run.design_failed", LCD_ERROR,
                            "the design called $fatal or $error, or an assertion failed",
                            "depends on the design", "mend what the design's own message reports"},
};

const lcd_rule *lcd_rule_at(size_t index)
{
    return index < RULE_COUNT ? &lcd_rules[index] : NULL;
}

lcd_rule_id lcd_rule_id_of(const char *id)
{
    lcd_rule_id rule = 0;

    while (rule < RULE_COUNT && !lcd_same_name(lcd_rules[rule].id, id))
        rule++;
    return rule;
}

const lcd_rule *lcd_rule_find(const char *id)
{
    return lcd_rule_at(lcd_rule_id_of(id));
}

const char *lcd_severity_name(lcd_severity severity)
{
    static const char *const names[] = {"error", "warning", "note", "waived"};

    return (size_t)severity < LCD_COUNT(names) ? names[severity] : NULL;
}
