/* lcdcosim: reference models of display modules, and a checker for the bus that drives them.
 *
 * Open a module, create a checker for it, give the checker the master's pins each time that they
 * change, finish it, and read the findings, the timing and the glass:
 *
 *     lcd_module *module;
 *     lcd_checker *checker;
 *
 *     lcd_module_open(name, &module);
 *     lcd_create(&LCD_CONFIG(.module = module), &checker);
 *     lcd_step(checker, now, master, &driven);      (for each change)
 *     lcd_finish(checker, end);
 *
 * The library does no I/O and has no global state. It allocates only to make a module or a checker.
 * Text and tables that it hands out belong to the module or checker that they came from, and last
 * as long as it does (for ever, where neither is involved). Every lcd_*_at function gives NULL past
 * the last entry. <lcdcosim/common.h> has the rest of the interface.
 *
 * This interface can grow without breaking a program. A struct that the caller fills in carries its
 * size, and one that the library hands out by pointer gains fields only at its end.
 *
 * Not modelled: rise and fall times, glitches within one instant, contrast and supply. */
#ifndef LCDCOSIM_MODEL_H
#define LCDCOSIM_MODEL_H

#ifdef LCDCOSIM_H
#error "<lcdcosim/model.h> takes the place of <lcdcosim.h>: a source file includes only one of them"
#endif

#include "common.h"

#ifdef __cplusplus
extern "C" {
#endif

/* <lcdcosim.h> has functions of these names for its own, narrower types. One library holds both
 * sets, so the linker knows the ones in this header by other names. */
#define lcd_port_at lcd_model_port_at
#define lcd_describe lcd_model_describe
#define lcd_create lcd_model_create
#define lcd_step lcd_model_step
#define lcd_next_drive lcd_model_next_drive
#define lcd_finding_at lcd_model_finding_at

/* Why a description or a configuration was refused. */
typedef struct {
    const char *field; /* as a module file or the command line spells it: "row-addresses" */
    int index;         /* of the item at fault, if the field is a list; otherwise -1 */
    char message[LCD_TEXT_SIZE];
    char fix[LCD_TEXT_SIZE];
    /* If the fault is an unknown name: that name, and the known ones with spaces between them.
     * Otherwise both are empty. */
    char unknown_name[LCD_TEXT_SIZE];
    char known_names[4 * LCD_TEXT_SIZE];
} lcd_error;

/* ---- Pins ---- */

/* A module's pins on one bus are numbered from 0, in the order of its ports. So a pin's number
 * differs from module to module: find it through lcd_port_at, lcd_port_find or lcd_role_pins. */
#define LCD_MAX_PINS 64

/* One bit for each pin. */
typedef uint64_t lcd_pin_set;

#define LCD_BIT(pin) (UINT64_C(1) << (pin))

/* Not driven is Z; driven and unknown is X. */
typedef struct {
    lcd_pin_set level, driven, unknown;
} lcd_pins;

/* What a port is for. A port has one role; a question may join several with |. */
typedef enum {
    LCD_ROLE_DATA = 1 << 0,
    LCD_ROLE_ENABLE = 1 << 1,       /* E: a strobe for both writes and reads */
    LCD_ROLE_WRITE_STROBE = 1 << 2, /* WR */
    LCD_ROLE_READ_STROBE = 1 << 3,  /* RD */
    LCD_ROLE_CLOCK = 1 << 4,
    LCD_ROLE_REGISTER = 1 << 5,  /* RS, D/I, A0 or D/C: tells a command from data */
    LCD_ROLE_DIRECTION = 1 << 6, /* R/W: active in a read */
    LCD_ROLE_SELECT = 1 << 7,
    LCD_ROLE_RESET = 1 << 8,
    LCD_ROLE_STATUS = 1 << 9, /* an output that is active while the module is busy */
    LCD_ROLE_POWER = 1 << 10, /* switches a supply, or blanks the glass */
    LCD_ROLE_SYNC = 1 << 11,
    LCD_ROLE_READ_DATA = 1 << 12, /* SDO: the output on which a serial module answers a read */
    LCD_ROLE_MODE = 1 << 13,      /* chooses which bus the chip listens to */

    LCD_ROLE_STROBE = LCD_ROLE_ENABLE | LCD_ROLE_WRITE_STROBE | LCD_ROLE_READ_STROBE
} lcd_role;

/* A pin, or for a data bus a run of pins, as one module on one bus has it. */
typedef struct {
    const char *name;  /* as --pin and pins.vcd spell it: "rs" */
    const char *label; /* as the datasheet prints it: "D/I" */
    const char *meaning;
    lcd_role role;
    int first, width; /* its pins, from the least significant */
    lcd_pin_set pins; /* the same, as a set */
    int narrow_width; /* a board may wire only this many of its top pins; 0 if it needs them all */
    lcd_direction direction;
    bool optional;     /* a board may tie it or leave it open */
    bool absent_level; /* what the model takes it for then */
    bool active_low;
    bool acts_on_edges; /* so a glitch on it does harm */
    /* Where each of a module's chips has a select or an enable of its own: this port's chip, from
     * 0, and how many such ports there are. Otherwise 0 and 1. */
    int rank, family_size;
    /* Lists of lower-case words with spaces between them; never NULL. */
    const char *aliases;        /* other names that lcd_port_find takes: "di a0 dc" */
    const char *usual_names;    /* what designs call it, less "lcd", "_n" and a number: "e en" */
    const char *possible_names; /* what they sometimes call it: "strobe" */
    const char *other_bus_name; /* the port that this pin is on the module's other bus, or NULL */
    const char *missing_hint;   /* what a design with no such pin may be meant for, or NULL */
} lcd_port;

/* ---- Modules ---- */

typedef enum { LCD_PARALLEL, LCD_SERIAL, LCD_I2C, LCD_VIDEO } lcd_bus_kind;

/* One module on one bus. */
typedef struct {
    const char *name; /* as --bus spells it: "6800", "8080", "serial", "i2c" */
    lcd_bus_kind kind;
    lcd_pin_set pins, active_low;
    const char *dropin; /* the name of the lcd_dropin that has its pins, or NULL */
    /* If it plugs into a Pmod connector: the ports on pins 1 to 4 and 7 to 10, with spaces between
     * them and "-" for one that is open. Otherwise NULL. */
    const char *pmod;
    int word_bits; /* of a serial bus: how many clocks make a word */
} lcd_bus;

#define LCD_MAX_CHIPS 8
#define LCD_MAX_ROW_ADDRESSES 8
#define LCD_NAME_SIZE 64

/* Whatever a colour module keeps inside, lcd_ram_byte gives each dot of its glass, row by row, as
 * two bytes: five bits of red, six of green and five of blue, with the high byte first. Its
 * `ram_layout` means nothing. lcd_dot_at is dark where the dot is black. */
#define LCD_BYTES_PER_COLOUR 2

/* Made only by lcd_module_define and lcd_module_open, which keep more behind these fields. So pass
 * on the pointer, never a copy. */
typedef struct {
    const char *name; /* "g1216" */
    const char *part; /* the full part number, or NULL */
    const char *chip; /* "ks0108" */
    const char *summary;
    int width, height;      /* in dots, without the gaps between character cells */
    int offset_x, offset_y; /* of the glass, within the dots that its chips scan */
    int columns, rows;      /* of character cells; 0 on a graphic module */
    int row_addresses[LCD_MAX_ROW_ADDRESSES]; /* as in lcd_description */
    int row_address_count;
    int chip_count;               /* at most LCD_MAX_CHIPS */
    bool is_colour;               /* if not, each dot is one of the next two colours */
    uint32_t dark_rgb, light_rgb; /* as 0xRRGGBB */
    size_t ram_size;              /* bytes that lcd_ram_byte can address */
    uint8_t ram_blank;            /* the byte that shows nothing */
    lcd_ram_layout ram_layout;
    int text_columns, text_rows; /* of the text at the start of the RAM */
    bool one_is_light;           /* in the graphics */
    /* Its dots give light, as an OLED's do. A dot that is on is still LCD_DOT_DARK, and has the
     * colour `dark_rgb`. */
    bool is_emissive;
    bool is_bgr, is_inverted; /* these three are as in lcd_description */
    int rotation;             /* `width` and `height` are those after it, but not the offset */
    /* In place of lcd_character_code, if its ROM is not the usual one; or NULL. */
    int (*character_code)(uint32_t code_point);
    bool has_wide_characters; /* of two bytes and two cells: see lcd_config's `wide_character` */
} lcd_module;

/* A module as data. Whatever is zero or NULL comes from the module that it is like. Write it as
 * LCD_DESCRIPTION(.name = "acme-24x2", .like = "hd44780-16x2", .columns = 24). */
typedef struct {
    size_t size;                /* sizeof (lcd_description) */
    const char *name;           /* needed: letters, digits and - _ . + */
    const char *like;           /* needed: a built-in module's name or part number */
    const char *part, *summary; /* these two are never inherited */

    /* A character module's glass. Each row has the address of its first cell; a row that is wired
     * as two halves has two. With none given, they are those of `like` if the size is the same,
     * and otherwise the usual ones for that size. */
    int columns, rows;
    const int *row_addresses;
    size_t row_address_count;

    /* A graphic module's glass, in dots. */
    int width, height;
    bool has_offset;
    int offset_x, offset_y;

    uint32_t dark_rgb, light_rgb;

    /* Any symbol of lcd_timing_at, on any of its buses, or any name of lcd_wait_at. */
    const lcd_limit *limits;
    size_t limit_count;

    /* For a chip's own folder, in place of `like`: the chip, with its pins and tables. */
    const struct lcd_board *board;

    /* A colour TFT's glass: whether its filters are in the order blue, green, red, and whether it
     * shows a negative until the chip is told to invert. */
    bool has_bgr, is_bgr;
    bool has_inverted, is_inverted;
    /* Turns its picture clockwise by 0, 90, 180 or 270 degrees, as when it is mounted on its side.
     * The width, the height and the offset above are those before the turn. */
    int rotation;
} lcd_description;

#define LCD_DESCRIPTION(...) ((lcd_description){.size = sizeof(lcd_description), __VA_ARGS__})

/* Makes a module, and copies what it needs of the description. On failure *module is NULL, and
 * *error, unless it is NULL, says which field is wrong and why. */
lcd_status lcd_module_define(const lcd_description *description, lcd_module **module,
                             lcd_error *error);
/* Takes NULL too. A checker has its own copy, and may outlive the module. */
void lcd_module_destroy(lcd_module *module);

const lcd_description *lcd_builtin_at(size_t index);
/* By name or part number, in any letter case; NULL if there is none. */
const lcd_description *lcd_builtin_find(const char *name);
/* The name of the commonest module, to use as an example or a first guess. */
const char *lcd_usual_module(void);
/* Defines the built-in module of that name or part number; LCD_ERR_MODULE if there is none. */
lcd_status lcd_module_open(const char *name, lcd_module **module);

/* The default comes first. */
const lcd_bus *lcd_bus_at(const lcd_module *module, size_t index);
/* Here and below, a bus is given by its name, or by NULL for the module's default. Gives NULL if
 * the module cannot be on that bus. */
const lcd_bus *lcd_bus_find(const lcd_module *module, const char *bus);

const lcd_port *lcd_port_at(const lcd_module *module, const char *bus, size_t index);
/* By its name or an alias, in any letter case; NULL if there is none. */
const lcd_port *lcd_port_find(const lcd_module *module, const char *bus, const char *name);
/* The first port that has one of these roles, or one of these pins; NULL if there is none. */
const lcd_port *lcd_port_with_role(const lcd_module *module, const char *bus, unsigned roles);
const lcd_port *lcd_port_with_pins(const lcd_module *module, const char *bus, lcd_pin_set pins);
/* The pins of all the ports that have one of these roles. */
lcd_pin_set lcd_role_pins(const lcd_module *module, const char *bus, unsigned roles);

/* Which dot a bit of lcd_ram_byte shows, when nothing is scrolled or remapped. False if it shows
 * none: it is text, or lies off the glass. */
bool lcd_ram_dot(const lcd_module *module, size_t address, int bit, int *x, int *y);

/* Whether a word in a net's name, such as "ks" or "1602", stands for some chip or module. */
bool lcd_names_display(const char *word);

/* ---- Drop-in modules ---- */

/* The pins of a Verilog module that stands in for any of one chip's modules. */
typedef struct {
    const char *name;    /* "hd44780_i2c", for lcdcosim_hd44780_i2c */
    const char *summary; /* a sentence */
    const char *module;  /* the default of its MODULE parameter */
    const char *bus;     /* the one bus that it is for; NULL if its options may choose */
    /* In order, up to a NULL: all that any of those modules has. They have no pin numbers here. In
     * a given module, lcd_port_find gives the port for each name, or NULL if it is left open. */
    const lcd_port *const *ports;
} lcd_dropin;

const lcd_dropin *lcd_dropin_at(size_t index);

/* ---- Transfers and findings ---- */

/* One whole word: in 4-bit mode, two strobes. */
typedef struct {
    lcd_ps start, end; /* of its first and its last strobe */
    lcd_access access;
    uint32_t word;
    uint8_t bits;        /* of the word: 1 to 32 */
    uint8_t chips;       /* a bit for each chip that it addressed; 0 on a one-chip module */
    bool lost;           /* the chip did not take it */
    bool is_character;   /* the word is a character code */
    int32_t argument;    /* the number that follows `meaning`, or -1 */
    const char *meaning; /* "set column", or NULL */
    bool is_pixel; /* part of a colour picture: these come by the million, and can be folded */
} lcd_transfer;

/* "write command 0x45, set column 5 (chip 2)". Returns the length. */
size_t lcd_describe(const lcd_transfer *transfer, char text[LCD_TEXT_SIZE]);

/* How sure it is that one finding follows from another. */
typedef enum { LCD_NO_CAUSE, LCD_MAY_FOLLOW, LCD_FOLLOWS } lcd_certainty;

/* Every violation of one rule at one severity. All but `count` and `last` describe the first. */
typedef struct {
    const lcd_rule *rule; /* as lcd_rule_find gives it */
    lcd_severity severity;
    uint64_t count;
    lcd_ps first, last;
    char message[LCD_TEXT_SIZE];
    char during[LCD_TEXT_SIZE]; /* the transfer, or empty */
    char fix[LCD_TEXT_SIZE];
    /* Where an interval broke a limit: it ran from an edge on `from_pins` to one on `to_pins`.
     * `to` is before `from` for a negative set-up. Pins behind an adapter are in no port. */
    bool has_interval;
    lcd_ps from, to, limit;
    lcd_pin_set from_pins, to_pins;
    bool suggests_wiring; /* the chip made no sense of the bytes, as when pins are mixed up */
    /* After lcd_finish: the rule of the finding that this one follows from, or NULL. Its fix is
     * then to mend that one. */
    const lcd_rule *follows;
    lcd_certainty certainty;
    /* For a fault that shows only later: an instant in the transfer that made it. Otherwise 0. */
    lcd_ps made_at;
} lcd_finding;

/* ---- The checker ---- */

/* The state in which the master meets the module. After these two come any that the chip adds. */
enum { LCD_START_COLD, LCD_START_WARM };

/* Completes "the module is ...": "already started". NULL past the module's last state. */
const char *lcd_start_text(const lcd_module *module, int start);

/* A setting of a bus, an adapter or a chip, as text: {"i2c-address", "0x27"}. */
typedef struct {
    const char *name;
    const char *value;
} lcd_option;

/* The name of each option that the module has on that bus. */
const char *lcd_option_name_at(const lcd_module *module, const char *bus, size_t index);

/* Called from inside lcd_step and lcd_finish. Any may be NULL; none may step the checker. */
typedef struct {
    void *context;
    /* After the chip has acted on it, and after its `ram` calls. */
    void (*transfer)(void *context, const lcd_transfer *transfer);
    /* A byte landed at an address of lcd_ram_byte, whether or not it changed it. */
    void (*ram)(void *context, size_t address, uint8_t byte);
    /* Every violation, with its group already counted. The pointer stays valid. */
    void (*finding)(void *context, const lcd_finding *finding);
    /* A transfer, which is told of next, set this byte of the storage: see lcd_origin_of. */
    void (*stored)(void *context, size_t index);
} lcd_observer;

/* Zero is the default for all but `size` and `module`. Write it as LCD_CONFIG(.module = module). */
typedef struct {
    size_t size; /* sizeof (lcd_config) */
    const lcd_module *module;
    const char *bus;
    lcd_pin_set absent;    /* pins that nothing is wired to */
    lcd_pin_set tied;      /* pins that the board ties... */
    lcd_pin_set tied_high; /* ...and their levels. lcd_step ignores absent and tied pins. */
    int vdd_mv;
    int64_t osc_hz; /* the chip's oscillator, in place of the typical one */
    lcd_corner corner;
    int start;               /* see lcd_start_text */
    lcd_ps skew;             /* taken off every interval between two different pins */
    lcd_ps powered_for;      /* how long before time 0 the module was switched on */
    const lcd_limit *limits; /* symbols of lcd_timing_at, and names of lcd_wait_at */
    size_t limit_count;
    const char *const *waivers;
    size_t waiver_count;
    const lcd_option *options; /* of two with one name, the later counts */
    size_t option_count;
    bool recorded;        /* the pins are a recording of the bus, which does not say who drives */
    lcd_ps sample_period; /* of a capture; 0 if edges are exact */
    bool mid_stream;      /* it began after start-up; `start` gives the bus width and phase */
    bool blank_is_error;  /* the severity of display.blank */
    /* For messages: the user's name for each pin (for a data bus, at its top pin), and their
     * clock. */
    const char *pin_names[LCD_MAX_PINS];
    int64_t clock_hz;
    lcd_observer observer;
    /* The library has no table of Chinese characters. This gives the code point, under U+10000, for
     * two bytes of GB2312; or 0. Without it, lcd_text_row gives U+FFFD for both cells. */
    uint32_t (*wide_character)(uint16_t code);
} lcd_config;

#define LCD_CONFIG(...) ((lcd_config){.size = sizeof(lcd_config), __VA_ARGS__})

/* Copies what it needs of the configuration and the module. On failure *checker is NULL. */
lcd_status lcd_create(const lcd_config *config, lcd_checker **checker);
/* The status that lcd_create would give, and in *error the reason for a refusal. */
lcd_status lcd_check_config(const lcd_config *config, lcd_error *error);

/* Judges the master's settled pins at `now` and gives back, unless `module` is NULL, what the
 * module drives. The first step gives the levels that the pins have had since power-on. A bus
 * fault is a finding, not a status. If `now` is not after the last step, returns
 * LCD_ERR_TIME_ORDER and changes nothing. */
lcd_status lcd_step(lcd_checker *checker, lcd_ps now, lcd_pins master, lcd_pins *module);
/* What the module will drive at lcd_next_change, if the master stays as it is. */
lcd_pins lcd_next_drive(const lcd_checker *checker);

/* The glass may be flickering, and a run that ends before this time is too short to tell. */
lcd_ps lcd_flicker_doubt(const lcd_checker *checker);

/* A master that repeats its whole start-up switches the display off and on in each pass, and yet
 * shows nothing new. Only the OLED chips keep this; on the others it stays zero. */
typedef struct {
    uint64_t count; /* of the revisions that only switched a glass which had shown something */
    bool is_off;    /* by the last such command */
} lcd_switching;

/* Kept current by lcd_step, so one pointer serves the whole run. */
const lcd_switching *lcd_switching_of(const lcd_checker *checker);

/* Clears the configuration's blank_is_error. It has no effect after lcd_finish. */
void lcd_allow_blank(lcd_checker *checker);

/* Errors first, then warnings, notes and waived ones; each kind in order of time. But after
 * lcd_finish, a finding that follows from another comes after that one, and a cause ranks with the
 * worst of what follows from it. */
const lcd_finding *lcd_finding_at(const lcd_checker *checker, size_t index);

/* For a caller that knows why some pins behaved as they did. Adds `reason` to the message of the
 * rule's finding, and replaces its fix. False if there is no such finding, or it blames only other
 * pins. */
bool lcd_explain_finding(lcd_checker *checker, const char *rule, lcd_pin_set pins,
                         const char *reason, const char *fix);

/* ---- Limits and waits ---- */

/* What there is to a row of lcd_timing_at besides its `limit`. */
typedef struct {
    /* The most that any transfer needs. Some chips need a longer cycle for some commands. */
    lcd_ps strictest;
    /* If working drivers are known to miss the limit: the second, looser one. Between the two, a
     * violation is only a warning. */
    bool has_looser;
    lcd_ps looser;
    /* The roles of pins whose edges do not count for this row, though its lcd_edge covers them. So
     * a limit for writes alone leaves out LCD_ROLE_READ_STROBE. */
    unsigned ignored_roles;
    /* It holds only after certain commands, so the pins alone do not say when. */
    bool depends_on_command;
    /* It ends as the select becomes active. Any other hold of a select ends as that goes idle. */
    bool ends_as_selected;
} lcd_timing_bounds;

/* All zero past the last row. */
lcd_timing_bounds lcd_timing_bounds_of(const lcd_checker *checker, size_t index);

/* A time that the master must leave the module alone for. An lcd_limit with its name sets both
 * corners: in a description for the typical oscillator, and in a configuration for any. */
typedef struct {
    const char *name;  /* "clear" */
    const char *after; /* "clear display or return home" */
    lcd_ps typical, slow;
    const char *source; /* the document that gives it */
} lcd_wait;

const lcd_wait *lcd_wait_at(const lcd_checker *checker, size_t index);

/* ---- Where a dot comes from ----
 *
 * The storage is all the display RAM of the module's chips, numbered from 0 in an order of their
 * own. Unlike the RAM of lcd_ram_byte, it includes what only a scroll brings onto the glass. */

size_t lcd_storage_size(const lcd_checker *checker);

#define LCD_MAX_LAYERS 3

typedef struct {
    size_t bytes[LCD_MAX_LAYERS]; /* of the storage, one for each layer that is drawn there */
    size_t count;
} lcd_dot_origin;

/* The bytes that a dot is drawn from now, or would be if the display were on. */
lcd_dot_origin lcd_origin_of(const lcd_checker *checker, int x, int y);

/* ---- The cursor and the glyphs of a character module ---- */

/* lcd_text_row gives one code point for each cell. After a wide character comes this one, a space
 * of no width. */
#define LCD_SECOND_CELL 0x200B

/* Whether the glass shows dots that its rows of text leave out. A module may have both: its
 * `ram_layout` is LCD_RAM_TEXT only if it has nothing but text. */
bool lcd_shows_graphics(const lcd_checker *checker);

typedef struct {
    int row, column; /* from 0 */
    bool has_underline, blinks;
} lcd_cursor;

/* False if the glass shows no cursor, and on a graphic module. */
bool lcd_cursor_of(const lcd_checker *checker, lcd_cursor *cursor);

#define LCD_MAX_GLYPH_ROWS 16

/* A character whose dots the master defines. */
typedef struct {
    int width, height;
    uint16_t rows[LCD_MAX_GLYPH_ROWS]; /* from the top, with the rightmost dot in bit 0 */
    uint32_t written_rows;             /* a bit for each; the other rows are 0 */
} lcd_glyph;

/* False past the last. A second chip's glyphs are numbered on from the first one's. */
bool lcd_glyph_of(const lcd_checker *checker, int index, lcd_glyph *glyph);

/* ---- The glass in colour ---- */

/* One dot, as a frame would have it. Off the glass it is the module's `light_rgb`. */
uint32_t lcd_colour_at(const lcd_checker *checker, int x, int y);
/* Every lcd_dot_at at once, row by row, in `width` times `height` bytes. */
void lcd_draw_dots(const lcd_checker *checker, uint8_t *dots);

/* Empty if its width is 0. */
typedef struct {
    int x, y, width, height;
} lcd_region;

typedef struct {
    int width, height;
    const uint32_t *rgb; /* 0xRRGGBB, row by row. An unknown dot is half way from dark to light. */
    lcd_region changed;  /* the smallest that holds every dot that differs from the last frame */
} lcd_frame;

/* Brings the checker's one frame up to date, and returns it. The first time, all of it counts as
 * changed. Since `changed` runs from call to call, call it in one place and share the result. It
 * costs nothing if lcd_state's `revision` has not moved. */
const lcd_frame *lcd_draw_frame(lcd_checker *checker);

/* ---- What some traffic would mean to a module ----
 *
 * These replay it on checkers of their own, to help find the wiring or the module that a design is
 * meant for. The configuration's observer is not called. */

typedef struct {
    lcd_ps now;
    lcd_pins pins;
} lcd_sample;

/* Steps that are known in advance, as those of a recording are. */
typedef struct {
    const lcd_sample *next, *end;
    lcd_ps latest;   /* no step after this time is taken */
    size_t *taken;   /* goes up with `next`, so that an observer can tell which step it is in */
    lcd_pins module; /* what the module drives, when lcd_take_steps returns true */
} lcd_step_run;

/* A quicker lcd_step, which moves `next` past each step that it takes. After a step that changes
 * the glass, or in which the module drives a pin, it returns true, and leaves `next` at that step.
 * Otherwise it returns false: at `end`, or before a step for which it has no quick way. Give that
 * one to lcd_step. So far only a parallel bus has a quick way. */
bool lcd_take_steps(lcd_checker *checker, lcd_step_run *run);

typedef struct {
    const lcd_sample *samples; /* as lcd_step would take them */
    size_t count;
    bool unhurried; /* ignore their times, and space them so that no wait or pulse is too short */
    const uint8_t *expected; /* an lcd_dot for each dot of the glass, row by row; or NULL */
} lcd_traffic;

typedef struct {
    /* How like a start-up and a first picture for this chip the traffic is: 0 for not at all, and
     * higher for more. It can be compared only with another score for the same module. */
    int score;
    /* The score that it would have if the glass showed it. A design may be at fault, so a wiring
     * that leaves the glass blank can still be the likelier one. */
    int likeness;
    unsigned landmarks; /* how many of lcd_landmark_at came */
    /* Nearly every command is a usual one and nearly all text is plain, which is more than chance
     * gives among thousands of wirings. */
    bool is_convincing;
    bool shows;              /* the glass changed */
    bool as_expected;        /* it ended as the expected picture */
    size_t errors;           /* rules broken before the end */
    unsigned commands[256];  /* how often each was written, lost or not */
    bool leads_to_data[256]; /* data came straight after that command */
    unsigned command_count, data_count;
    unsigned printable;               /* data bytes that are plain text */
    unsigned for_chip[LCD_MAX_CHIPS]; /* data bytes for that chip alone */
    unsigned acknowledges;            /* on an I2C bus */
    unsigned odd_count;               /* commands that a sane design for this chip does not send */
} lcd_replay_result;

/* All zero if lcd_create refuses the configuration. */
lcd_replay_result lcd_replay(const lcd_config *config, const lcd_traffic *traffic);

/* Whether this is the one command that every start-up of the module has. A wiring under which it
 * never comes is not worth a replay. */
bool lcd_is_key_command(const lcd_module *module, uint32_t word);

/* A landmark is a command that most start-ups of the module have: any word from *first to *last.
 * False past the last. Traffic with fewer than LCD_MIN_LANDMARKS has no score, since two can turn
 * up by chance. */
enum { LCD_MIN_LANDMARKS = 3 };
bool lcd_landmark_at(const lcd_module *module, size_t index, uint32_t *first, uint32_t *last);

typedef struct {
    /* "a picture appears with the reset inverted: if the board has it so, try". If `inverted` is
     * not empty, the caller goes on with a space and its own words for inverting those pins. */
    char text[LCD_TEXT_SIZE];
    lcd_pin_set inverted;
} lcd_hint;

/* Whether the opening of a run fits another polarity or bus better than its own.
 * `shows_later` says that the glass changed in a part of the run that the traffic leaves out. */
bool lcd_find_hint(const lcd_config *config, const lcd_traffic *traffic, bool shows_later,
                   lcd_hint *hint);

/* Adds bus.reversed to the checker, at the time `when`, if the opening of its run makes sense only
 * with the data lines in the opposite order. */
void lcd_judge_bit_order(lcd_checker *checker, const lcd_config *config, const lcd_traffic *traffic,
                         lcd_ps when);

/* The `start` that best explains the opening of a recording that began mid-stream. */
int lcd_guess_start(const lcd_config *config, const lcd_traffic *traffic);

#ifdef __cplusplus
}
#endif

#endif
