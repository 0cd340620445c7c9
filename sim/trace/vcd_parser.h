/* What the two readers of a VCD's value changes share: vcd_changes.c and vcd_scan.c. */
#ifndef TRACE_VCD_PARSER_H
#define TRACE_VCD_PARSER_H

#include "trace/vcd_words.h"

struct vcd_parser {
    struct vcd_reader *reader;
    struct pin_feed *feed;
    uint64_t ticks, max_ticks;
    uint64_t tick_ps; /* 0 if times need vcd_rounded_time */
    bool in_block;    /* between $dumpvars, or the like, and its $end or the next time */
    char digits[TRACE_LONGEST_TOKEN];
};

/* For each digit of Verilog's four values and VHDL's nine, its bit_state plus one. Otherwise 0. */
extern const uint8_t vcd_values[256];

/* For ticks that are samples, or that are no whole number of picoseconds. */
lcd_ps vcd_rounded_time(const struct vcd_reader *reader, uint64_t ticks);

static inline lcd_ps vcd_time_of(const struct vcd_parser *parser, uint64_t ticks)
{
    return parser->tick_ps ? (lcd_ps)(ticks * parser->tick_ps)
                           : vcd_rounded_time(parser->reader, ticks);
}

/* Gives each of `pins` its bit of a value, which has at least one digit. */
void vcd_set_pins(struct pin_feed *feed, lcd_pin_set pins, const char *digits, size_t count);

#endif
