/* Writes pins.vcd, the waveform of the display's pins. Its scopes are:
 *
 *   lcd          each wired pin as a probe would see it
 *   lcd.master   what the master drives; left out for a recording, which does not say
 *   lcd.module   what the module drives
 *   lcd.tied     the pins that the board ties
 *   lcd.model    the last transfer, busy, the address counter, and a marker on each finding
 *
 * A stretch that is left out lies between $dumpoff and $dumpon. */
#ifndef REPORT_VCD_H
#define REPORT_VCD_H

#include <lcdcosim/model.h>

#include "report/sink.h"

/* A step of the run, with all that the waveform shows of it. */
struct vcd_step {
    lcd_ps time;
    lcd_pins master, module;
    lcd_ps busy_until;
    uint32_t address;
    bool has_transfer;
    lcd_ps drive_at; /* when the module's drive becomes `next_drive`, or LCD_NEVER */
    /* The finding to mark, which may have come since the step before; or NULL. */
    const lcd_finding *finding;
    lcd_ps finding_at;
    lcd_pins next_drive;
    lcd_transfer transfer;
};

struct vcd_writer;

struct vcd_writer *vcd_open(struct sink *out, const lcd_config *config);
void vcd_write_step(struct vcd_writer *writer, const struct vcd_step *step);
/* In place of that. It must not be the first step or the last. */
void vcd_leave_out_step(struct vcd_writer *writer, const struct vcd_step *step);
/* As GTKWave names them. */
strings vcd_signals(const struct vcd_writer *writer);
/* The pins of `end` are not used. It closes the sink too. */
void vcd_close(struct vcd_writer *writer, const struct vcd_step *end);

#endif
