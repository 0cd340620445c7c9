/* A master for any module, through <lcdcosim/model.h>. It finds pins by their roles, and keeps each
 * step, so that a test can replay its traffic. Every test is a process of its own, so there is one
 * driver, and opening it again replaces its module and checker. */
#ifndef TB_MODEL_DRIVER_H
#define TB_MODEL_DRIVER_H

#include "lcdcosim/model.h"
#include "model/basics.h"

enum { MAX_SAMPLES = 1 << 17 };

typedef struct {
    lcd_module *module;
    lcd_config config;
    lcd_checker *checker;
    lcd_pins pins, answer; /* the master's, and the module's */
    lcd_ps now;
    lcd_ps pulse; /* the length of a strobe, and of each other phase of a word */
    lcd_ps gap;   /* between words */
    unsigned chips;
    uint32_t unknown, floating; /* the bits of each word written that are X, and Z */
    lcd_transfer last_transfer;
    lcd_sample samples[MAX_SAMPLES];
    size_t sample_count;
} test_driver;

extern test_driver driver;

/* Defines a module, which needs no name, and gives it a checker with the rest of `config`. Then
 * pulses its reset, and waits out any power-on time. */
void drive_module(lcd_description description, lcd_config config);
#define DRIVE(module, ...) \
    drive_module(LCD_DESCRIPTION(.like = (module), __VA_ARGS__), LCD_CONFIG())
/* The same for a built-in module. */
void drive_builtin(const char *name, lcd_config config);
/* The same, but it neither pulses the reset nor waits. */
void drive_without_reset(const char *name, lcd_config config);

const lcd_port *port_named(const char *name);
/* Changes the master's pins, which the next step shows to the checker. */
void set_pins(lcd_pin_set pins, lcd_pin_set levels);
void step_after(lcd_ps delay);

/* One word, on a parallel or a serial bus. `rs` is the level of the register pin. */
void write_word(bool rs, uint32_t word);
uint32_t read_word(bool rs);
/* One I2C transaction. Returns whether its address was acknowledged. A read fills in `bytes`. */
bool i2c_transaction(int first_byte, uint8_t *bytes, size_t count);

/* Hex bytes, with "C" before those for which the register pin is low and "D" before the others.
 * "00*64" repeats one, and 'Hi' is text. */
void send(const char *format, ...) __attribute__((format(printf, 1, 2)));

lcd_traffic sent_traffic(void);

/* The ids and severities of the findings so far, in order: "error busy.write, note ram.column". */
const char *findings_so_far(void);
/* The same, after ending the run. */
const char *final_findings(void);
/* The rows, each followed by '|'. */
const char *text_shown(void);
/* Each dot of that kind, in the order of rows: "0,0 5,16". */
const char *dots_shown(lcd_dot kind);

#endif
