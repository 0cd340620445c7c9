/* The time that a chip needs after a transfer, in both corners. */
#ifndef LCD_CHIP_BUSY_H
#define LCD_CHIP_BUSY_H

#include "lcdcosim.h"

typedef struct lcd_chip lcd_chip;

enum { LCD_MAX_OPERATIONS = 4, LCD_BUSY_FLAG = 0x80 };

typedef struct {
    lcd_ps typical, slow;
} lcd_busy_time;

/* Transfers that keep a chip busy for the same time. */
typedef struct {
    const char *name; /* follows "after" in a fix */
    lcd_busy_time time;
} lcd_operation;

typedef struct {
    bool is_running; /* until a status read shows that it is over */
    bool is_unknown; /* a transfer from before the recording may still be running */
    int operation;   /* an index into checker->operations */
    const char *cause;
    lcd_ps since;
    lcd_ps until; /* in the chosen corner */
    lcd_ps slow_until;
} lcd_busy;

void lcd_busy_start(lcd_chip *chip, int operation, const char *cause, lcd_ps since);
void lcd_busy_end(lcd_chip *chip);
/* Names a status read after its busy flag, which ends the busy time if it is clear. */
void lcd_take_status(lcd_chip *chip, lcd_transfer *transfer);
/* Whether a transfer at that time is certain to be lost. */
bool lcd_busy_refuses(const lcd_chip *chip, lcd_ps when);
/* Applies busy.write or busy.read, and returns whether the chip takes the transfer. */
bool lcd_busy_admits(const lcd_chip *chip, const lcd_transfer *transfer);
/* Whether some real chip could still be busy. */
bool lcd_busy_is_possible(const lcd_chip *chip, lcd_ps when);
/* LCD_BUSY_FLAG if a real chip's status could show either level, or else 0. */
uint8_t lcd_busy_doubt(const lcd_chip *chip, lcd_ps when);

#endif
