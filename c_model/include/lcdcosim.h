/* lcdcosim's interface of release 0.1, kept as it is for the programs that were written against it.
 * It has that release's modules and 22 pin numbers. New programs include <lcdcosim/model.h> in its
 * place; one source file cannot include both.
 *
 * Create a checker, give it the master's pins each time that they change, finish it, and read
 * the findings, the timing and the glass. The library does no I/O, has no global state and
 * allocates only in lcd_create. Text and tables that it hands out belong to it, and last until
 * lcd_destroy (for ever, where no checker is involved).
 *
 * Not modelled: rise and fall times, glitches within one instant, contrast and supply. */
#ifndef LCDCOSIM_H
#define LCDCOSIM_H

#include "lcdcosim/common.h"

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Pins ---- */

/* Bit numbers in lcd_pins. Pins that play one part on different modules share a number. */
typedef enum {
    LCD_DB0 = 0,
    LCD_DB4 = 4,
    LCD_DB7 = 7,
    LCD_E,
    LCD_E2,
    LCD_RS, /* also D/I, A0 and D/C */
    LCD_RW,
    LCD_WR,
    LCD_RD,
    LCD_CS1, /* also a lone CS */
    LCD_CS2,
    LCD_CS3,
    LCD_RST,
    LCD_INH,
    LCD_SCLK, /* also SCL */
    LCD_SD,   /* also SDA */
    LCD_BUSY,
    LCD_PIN_COUNT
} lcd_pin;

#define LCD_BIT(pin) (UINT32_C(1) << (pin))
#define LCD_DB_MASK UINT32_C(0xFF)

/* One bit for each pin. Not driven is Z; driven and unknown is X. */
typedef struct {
    uint32_t level, driven, unknown;
} lcd_pins;

/* ---- The catalogue ---- */

typedef enum { LCD_BUS_DEFAULT, LCD_BUS_6800, LCD_BUS_8080, LCD_BUS_SERIAL, LCD_BUS_I2C } lcd_bus;

/* A pin, or for "db" a run of pins, as one module on one bus has it. */
typedef struct {
    const char *name;  /* as --pin and pins.vcd spell it: "rs" */
    const char *label; /* as the datasheet prints it: "D/I" */
    const char *meaning;
    lcd_pin first;
    int width;
    lcd_direction direction;
    bool optional;     /* a board may tie it or leave it open */
    bool absent_level; /* what the model takes it for then */
    bool active_low;
} lcd_port;

typedef struct {
    const char *name; /* "g1216" */
    const char *part; /* the full part number, or NULL */
    const char *chip; /* "ks0108" */
    const char *summary;
    int width, height; /* in dots, without the gaps between character cells */
    int columns, rows; /* of 5x8 cells; 0 on a graphic module */
    uint32_t buses;    /* LCD_BIT of each lcd_bus that it can be on */
    lcd_bus default_bus;
    bool four_bit;                /* DB3..DB0 may be left open */
    uint32_t dark_rgb, light_rgb; /* the glass, as 0xRRGGBB */
    size_t ram_size;              /* bytes that lcd_ram_byte can address */
    uint8_t ram_blank;            /* the byte that shows nothing */
    lcd_ram_layout ram_layout;
    int text_columns, text_rows; /* of the text at the start of the RAM */
    bool one_is_light;           /* in the graphics */
} lcd_module;

/* Every lcd_*_at function gives NULL past the last entry. */
const lcd_module *lcd_module_at(size_t index);
/* By name or part number, in any letter case; NULL if there is none. */
const lcd_module *lcd_module_find(const char *name);
const lcd_port *lcd_port_at(const lcd_module *module, lcd_bus bus, size_t index);
/* "6800", "8080", "serial" or "i2c"; NULL for any other value. */
const char *lcd_bus_name(lcd_bus bus);

/* ---- Transfers ---- */

/* One whole byte: in 4-bit mode, two strobes. */
typedef struct {
    lcd_ps start, end; /* of its first and its last strobe */
    lcd_access access;
    uint8_t byte;
    uint8_t chips;       /* a bit for each chip that it addressed; 0 on a one-chip module */
    bool lost;           /* the chip did not take it */
    bool is_character;   /* the byte is a character code */
    const char *meaning; /* "set column", or NULL */
    int32_t argument;    /* the number that follows `meaning`, or -1 */
} lcd_transfer;

/* "write command 0x45, set column 5 (chip 2)". Returns the length. */
size_t lcd_describe(const lcd_transfer *transfer, char text[LCD_TEXT_SIZE]);

/* ---- Findings ---- */

/* Every violation of one rule at one severity. All but `count` and `last` describe the first. */
typedef struct {
    const lcd_rule *rule;
    lcd_severity severity;
    uint64_t count;
    lcd_ps first, last;
    char message[LCD_TEXT_SIZE];
    char during[LCD_TEXT_SIZE]; /* the transfer, or empty */
    char fix[LCD_TEXT_SIZE];
    /* Where an interval broke a limit: it ran from an edge on `from_pins` to one on `to_pins`.
     * `to` is before `from` for a negative set-up. */
    bool has_interval;
    lcd_ps from, to, limit;
    uint32_t from_pins, to_pins;
} lcd_finding;

/* ---- The checker ---- */

/* The state in which the master meets the module. */
typedef enum {
    LCD_START_COLD,
    LCD_START_WARM,         /* an earlier design started it, in 8-bit mode */
    LCD_START_WARM_4BIT,    /* HD44780: in 4-bit mode, between bytes */
    LCD_START_WARM_MID_BYTE /* HD44780: in 4-bit mode, after the first half of an instruction */
} lcd_start;

/* Called from inside lcd_step and lcd_finish. Any may be NULL; none may step the checker. */
typedef struct {
    void *context;
    /* After the chip has acted on it, and after its `ram` calls. */
    void (*transfer)(void *context, const lcd_transfer *transfer);
    /* A byte landed at an address of lcd_ram_byte, whether or not it changed it. */
    void (*ram)(void *context, size_t address, uint8_t byte);
    /* Every violation, with its group already counted. The pointer stays valid. */
    void (*finding)(void *context, const lcd_finding *finding);
} lcd_observer;

/* Zero is the default for all but `module`. lcd_create copies what it needs. */
typedef struct {
    const lcd_module *module;
    lcd_bus bus;
    uint32_t absent;    /* pins that nothing is wired to */
    uint32_t tied;      /* pins that the board ties... */
    uint32_t tied_high; /* ...and their levels. lcd_step ignores absent and tied pins. */
    int vdd_mv;
    int64_t osc_hz; /* the chip's oscillator, in place of the typical one */
    lcd_corner corner;
    lcd_start start;
    lcd_ps skew;        /* taken off every interval between two different pins */
    lcd_ps powered_for; /* how long before time 0 the module was switched on */
    const lcd_limit *limits;
    size_t limit_count;
    const char *const *waivers;
    size_t waiver_count;
    bool recorded;        /* the pins are a recording of the bus, which does not say who drives */
    lcd_ps sample_period; /* of a capture; 0 if edges are exact */
    bool mid_stream;      /* it began after start-up; `start` gives the bus width and phase */
    bool blank_is_error;  /* the severity of display.blank */
    /* The I2C backpack: its address (0: the first that is used of 0x20..0x27 and 0x38..0x3F), and
     * the pin on each of P0..P7 (LCD_PIN_COUNT for none; all 0: RS, R/W, E, none, DB4..DB7). */
    int i2c_address;
    lcd_pin i2c_map[8];
    /* For messages: the user's name for each pin (for the data bus, at DB7), and their clock. */
    const char *pin_names[LCD_PIN_COUNT];
    int64_t clock_hz;
    lcd_observer observer;
} lcd_config;

/* The only allocation. On failure *checker is NULL. `module` may be a copy of a catalogue row,
 * whose size may differ if it keeps the row's name or summary. Its other fields are not read. */
lcd_status lcd_create(const lcd_config *config, lcd_checker **checker);

/* Judges the master's settled pins at `now` and gives back, unless `module` is NULL, what the
 * module drives. The first step gives the levels that the pins have had since power-on. A bus
 * fault is a finding, not a status. If `now` is not after the last step, returns
 * LCD_ERR_TIME_ORDER and changes nothing. */
lcd_status lcd_step(lcd_checker *checker, lcd_ps now, lcd_pins master, lcd_pins *module);

/* What the module will drive at lcd_next_change, if the master stays as it is. */
lcd_pins lcd_next_drive(const lcd_checker *checker);

/* Errors first, then warnings, notes and waived ones; each kind in order of time. */
const lcd_finding *lcd_finding_at(const lcd_checker *checker, size_t index);

#ifdef __cplusplus
}
#endif

#endif
