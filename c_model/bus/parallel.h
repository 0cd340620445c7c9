/* The state of the parallel front end. */
#ifndef LCD_BUS_PARALLEL_H
#define LCD_BUS_PARALLEL_H

#include "bus/read.h"

enum { MAX_LANES = 2 };

#define RESET_PIN LCD_BIT(LCD_RST)
#define CONTROL_PINS (RESET_PIN | LCD_BIT(LCD_INH))
#define STROBES_8080 (LCD_BIT(LCD_WR) | LCD_BIT(LCD_RD))
#define ADDRESS_PINS (LCD_BIT(LCD_RS) | LCD_BIT(LCD_RW) | LCD_SELECT_PINS)

/* The last strobe that a set of chips saw. */
typedef struct {
    lcd_change start, end;
    lcd_ps cycle_extra;
} history;

/* One strobe pin. */
typedef struct {
    uint32_t pin;
    unsigned chips; /* that it reaches */
    history *last;
    lcd_ps start; /* LCD_NO_EDGE if it has been active since power-on */
    bool counts;  /* a chip was selected at some time in this strobe */
} lane;

/* A hold time that runs until one of `pins` next changes. */
typedef struct {
    lcd_interval interval;
    lcd_change from;
    uint32_t pins;
} hold;

typedef struct {
    lane lanes[MAX_LANES];
    history histories[MAX_LANES];
    int lane_count;
    uint32_t strobes, selects;

    bool has_stepped, has_strobed, was_reset;
    bool has_both_strobes; /* WR and RD are active now, and a chip is selected */
    bool read_is_void;     /* WR has overlapped this pulse of RD */
    lcd_pins pins;
    uint32_t active;      /* a strobe or reset that is X or Z stays as it was */
    uint32_t never_known; /* X or Z since power-on */
    lcd_change address, high_data, low_data, reset;
    hold address_hold, data_hold;
    lcd_read read;

    uint64_t pulses, selected_pulses, data_changes, address_changes;
} parallel;

/* `moment` says what became of the level: "was latched". */
void lcd_parallel_report_unknown(lcd_checker *checker, const lcd_pins *pins, uint32_t bad,
                                 const char *moment);
void lcd_parallel_report_floating(lcd_checker *checker, const parallel *bus, const lane *strobe);
void lcd_parallel_report_both_strobes(lcd_checker *checker);
void lcd_parallel_explain_silence(const lcd_checker *checker, const void *state,
                                  lcd_finding *finding);

#endif
