/* A chip model sees strobes, never pins, and holds the RAM and registers behind the glass. */
#ifndef LCD_CHIP_CHIP_H
#define LCD_CHIP_CHIP_H

#include "chip/busy.h"
#include "rules.h"

enum { LCD_MAX_CHIPS = 3 };

#define LCD_LOW_NIBBLE 0x0FU
#define LCD_HIGH_NIBBLE 0xF0U
/* The meaning of a data transfer before a mid-stream recording has set the address. */
#define LCD_AT_UNKNOWN_ADDRESS "address unknown"

/* The first member of each chip's own state. */
struct lcd_chip {
    lcd_checker *checker;
    int index;
    uint8_t data_pins; /* those that it uses in its present mode */
    bool in_reset, was_addressed;
    lcd_busy busy;
};

typedef struct {
    lcd_ps start, end;
    bool rs, is_read;
    bool is_stray;    /* it had been active since power-on */
    uint8_t data;     /* written, or read as the strobe ended */
    uint8_t floating; /* data pins that reach nothing */
} lcd_strobe;

/* What a chip drives in a read. */
typedef struct {
    uint8_t value, driven;
    uint8_t live;   /* bits that a real chip may change within the strobe */
    uint8_t unsure; /* bits on which a real chip may differ from the model */
    lcd_ps changes_at;
} lcd_reply;

/* A row of an instruction table. The first that matches wins, and the last matches every byte. */
typedef struct {
    uint8_t mask, pattern;
    uint8_t argument; /* the bits whose number follows the name */
    const char *name;
    void (*execute)(lcd_chip *chip, uint8_t byte); /* NULL if the chip ignores it */
} lcd_instruction;

typedef struct {
    size_t state_size;
    size_t memory_size;
    int64_t typical_hz;     /* 0 if it has no oscillator to set */
    bool reset_is_inferred; /* no document says that a transfer in reset is lost */
    const char *busy_bit;   /* of the status, for messages */
    bool data_is_rs_low;    /* in a write */
    uint8_t pulled_up;      /* data pins that read as 1 when they float */
    lcd_ps turn_off; /* after a read it may drive the bus this long, if that outlasts its hold */
    const lcd_instruction *instructions; /* at most LCD_MAX_INSTRUCTIONS rows */
    const char *counter, *glyph_counter; /* the addresses that wrap; the second may be NULL */

    /* One chip. Its state is zero, but for `checker` and `index`, before power_on. */
    void (*power_on)(lcd_chip *chip);
    /* After a warm power_on, in a mid-stream recording: makes its RAM and address unknown. */
    void (*forget)(lcd_chip *chip);
    void (*reset)(lcd_chip *chip); /* as its pin goes active; NULL if it has none */
    /* For a chip with a BUSY pin; otherwise NULL. Ends any work that is done by checker->now. */
    void (*catch_up)(lcd_chip *chip);
    void (*see_busy)(lcd_chip *chip, bool is_high); /* as a recording of that pin changes */
    /* On a parallel bus, at the first step and whenever RST or INH moves. May be NULL. */
    void (*controls_moved)(lcd_chip *chip, const lcd_pins *pins);
    /* What an access adds to the cycle limit; of two, the smaller counts. May be NULL. */
    lcd_ps (*cycle_extra)(const lcd_chip *chip, const lcd_strobe *strobe);
    lcd_reply (*reply)(const lcd_chip *chip, bool rs, lcd_ps when);
    /* Returns whether the strobe completed a transfer, and if so fills it in. */
    bool (*strobe)(lcd_chip *chip, const lcd_strobe *strobe, lcd_transfer *transfer);
    bool (*shows_anything)(const lcd_chip *chip);

    /* All the module's chips together. Coordinates and addresses are in range. */
    lcd_dot (*dot_at)(const lcd_checker *checker, int x, int y);
    void (*text_row)(const lcd_checker *checker, int row, char *text); /* NULL for graphics */
    uint8_t (*ram_byte)(const lcd_checker *checker, size_t address);
    void (*finish)(lcd_checker *checker);
    /* Ends the message of display.blank, when data did reach a chip. */
    void (*explain_blank)(const lcd_checker *checker, lcd_finding *finding);
} lcd_chip_type;

/* For a bus: gives each of `chips` its strobe, and delivers the transfers that they complete. */
void lcd_strobe_chips(lcd_checker *checker, unsigned chips, const lcd_strobe strobes[]);
/* For a bus, at the first strobe: applies init.no_reset. */
void lcd_judge_reset(lcd_checker *checker, bool was_reset);
/* As lcd_breach_once, at a severity of this chip's own, for a rule judged once a transfer. */
lcd_finding *lcd_breach_as(lcd_checker *checker, lcd_rule_id rule, lcd_severity severity);
/* Applies reset.transfer. */
void lcd_report_in_reset(lcd_checker *checker);

/* A transfer of one strobe, on a chip whose RS is high for data. */
lcd_transfer lcd_transfer_of(const lcd_strobe *strobe);
/* Finds the transfer's instruction, and names the transfer after it. */
const lcd_instruction *lcd_decode(const lcd_instruction *table, lcd_transfer *transfer);
/* Tells the observer of a byte that an instruction has changed or moved. */
void lcd_ram_changed(const lcd_chip *chip, size_t address, uint8_t byte);
/* The same for a data write, which also counts as coverage. */
void lcd_ram_written(const lcd_chip *chip, size_t address, uint8_t byte);
/* Call it after RAM, or a register that shapes the picture, takes a new value. */
void lcd_picture_changed(const lcd_chip *chip);
/* In its place, when nothing changed but where a visible cursor is. */
void lcd_cursor_moved(const lcd_chip *chip);
/* Adds to a finding that the reset is held, or that a chip was never addressed, if so. */
void lcd_explain_obstacle(const lcd_checker *checker, lcd_finding *finding);
/* A bit for each of the module's chips that passes the test. */
unsigned lcd_chips_where(const lcd_checker *checker, bool (*test)(const lcd_chip *chip));

#endif
