/* The time that a chip needs after a transfer, in both corners, for a chip whose status has a busy
 * flag in bit 7. These keep the chip's `busy`, and apply busy.write and busy.read. */
#ifndef LCD_KIT_BUSY_H
#define LCD_KIT_BUSY_H

#include "chip/chip.h"

enum { LCD_BUSY_FLAG = 0x80 };

/* `wait` is an index into the board's waits. `cause` follows "after" in a message. */
void lcd_busy_start(lcd_chip *chip, int wait, const char *cause, lcd_ps since);
void lcd_busy_end(lcd_chip *chip);
/* Names a status read after its busy flag, which ends the busy time if it is clear. */
void lcd_take_status(lcd_chip *chip, lcd_transfer *transfer);
/* Whether the master has read the status, even if only half of it. */
bool lcd_busy_is_polled(const lcd_chip *chip);
/* Whether a transfer at that time is certain to be lost. */
bool lcd_busy_refuses(const lcd_chip *chip, lcd_ps when);
/* Applies busy.write or busy.read, and returns whether the chip takes the transfer. */
bool lcd_busy_admits(const lcd_chip *chip, const lcd_transfer *transfer);
/* Whether some real chip could still be busy. */
bool lcd_busy_is_possible(const lcd_chip *chip, lcd_ps when);
/* LCD_BUSY_FLAG if a real chip's status could show either level, or else 0. */
uint8_t lcd_busy_doubt(const lcd_chip *chip, lcd_ps when);

/* Applies init.power_on to the first write, at `when`, of a chip that needs `wait` after power. */
void lcd_judge_power_on(lcd_host *host, lcd_ps when, lcd_ps wait);

#endif
