/* All that a chip may know of the checker that it runs in, and ask of it: the time and the
 * conditions of the run, a way to report findings, and ways to say what has changed. */
#ifndef LCD_CHIP_HOST_H
#define LCD_CHIP_HOST_H

#include "core/words.h"

enum { LCD_MAX_WAITS = 8 };

typedef struct lcd_chip lcd_chip;

/* A chip reads these fields, and never writes them. */
typedef struct {
    lcd_ps now; /* of the present step; -1 before the first */
    const lcd_module *module;
    const void *variant; /* from the module's lcd_board */
    const lcd_state *state;
    lcd_chip *chips[LCD_MAX_CHIPS];
    lcd_wait waits[LCD_MAX_WAITS]; /* the board's, with the user's values and oscillator applied */
    /* As in lcd_config: */
    lcd_corner corner;
    int start;
    lcd_ps powered_for, sample_period;
    int64_t osc_hz;
    bool recorded, mid_stream;
    uint32_t (*wide_character)(uint16_t code);
} lcd_host;

/* ---- Findings ----
 *
 * A rule is given by its id, as a string constant. Violations are grouped by rule and severity, and
 * only the first of a group is put into words. So a finding with a fix of its own is made like
 * this:
 *
 *     lcd_finding *first = lcd_begin_finding(host, "cmd.unknown", host->now);
 *
 *     if (!first)
 *         return;
 *     lcd_write(first->message, ...);
 *     lcd_write(first->fix, ...);
 *     lcd_announce(host, first);
 *
 * Several chips may take the same strobe and find the same fault in it. So these functions count at
 * most one violation of a rule in each instant.
 *
 * Throughout the model, a function that "applies" a rule checks it, and reports it if it is
 * broken. */

/* The severity that the chip's own rules give the id, or else the rule's usual one. */
#define LCD_USUAL_SEVERITY ((lcd_severity)LCD_WAIVED)

/* Reports a violation now, with the rule's own fix. */
void lcd_report(lcd_host *host, const char *rule, const char *format, ...) LCD_PRINTF(3);
/* Counts a violation. Returns the first of its group, for the caller to write and announce; a later
 * one it announces itself, and returns NULL. */
lcd_finding *lcd_begin_finding(lcd_host *host, const char *rule, lcd_ps when);
lcd_finding *lcd_begin_finding_as(lcd_host *host, const char *rule, lcd_severity severity,
                                  lcd_ps when);
/* For a fix that grows with later violations. Counts one and returns its group, which the caller
 * writes if `count` is 1, and announces; or returns NULL if this instant is counted already. */
lcd_finding *lcd_count_once(lcd_host *host, const char *rule, lcd_severity severity, lcd_ps when);
/* Some faults show long after the transfer that made them. This sets `made_at` of the rule's
 * finding to an instant in that transfer, or to 0 for none. Without it, a finding that is begun
 * with a past time gets that time. */
void lcd_date_fault(lcd_host *host, const char *rule, lcd_ps made_at);
/* Tells the observer. */
void lcd_announce(const lcd_host *host, const lcd_finding *finding);
/* A finding's fix must cure all its violations, and later ones may involve more pins or other
 * waits. The fix's scope is a set of bits for what it covers so far; each rule decides what its
 * bits stand for. This adds to the scope, and returns whether it grew, in which case the caller
 * writes the fix again. */
bool lcd_widen_fix_scope(lcd_finding *finding, uint64_t scope);
uint64_t lcd_fix_scope_of(const lcd_finding *finding);
/* Says that the present word is part of no transfer, so that its findings name none. */
void lcd_drop_word(lcd_host *host);
/* Sets `during` of these rules' findings that are waiting for the present transfer to end.
 * Otherwise they would get that transfer's description. */
void lcd_set_during(lcd_host *host, const char *rules, const char *during);

/* ---- Findings that follow from others ----
 *
 * A rule's row says what can follow from it. These add what only the chip can know. `rules` is a
 * list of ids, in which "ram.*" stands for a whole family. */

/* The violations of these rules, from `since` until now, follow from that cause. A finding follows
 * if all its violations do. Does nothing if the cause has not been reported. */
void lcd_explain_since(lcd_host *host, const char *cause, lcd_ps since, const char *rules);
/* Those of these rules that were broken just now are faults of their own, and follow from nothing.
 */
void lcd_rule_out_causes(lcd_host *host, const char *rules);

/* ---- Limits ---- */

typedef enum { LCD_MET, LCD_INCONCLUSIVE, LCD_VIOLATED } lcd_verdict;

/* Judges the slack of an interval whose ends, in a capture, are each known only to one sample. */
lcd_verdict lcd_judge(const lcd_host *host, lcd_ps slack);
/* Reports that the capture cannot tell whether `what`, seen as `value`, met its limit. */
void lcd_report_inconclusive(lcd_host *host, lcd_ps when, const char *what, lcd_ps value,
                             lcd_ps limit);
/* How long after a read's strobe starts the module's data is valid. */
lcd_ps lcd_read_access_time(const lcd_host *host);

/* ---- Time ---- */

/* Asks for a step at that time, though no pin moves. Until a call with LCD_NEVER, every step begins
 * with a call of the chip's `wake`. A module has one such alarm, for all its chips. */
void lcd_wake_at(lcd_host *host, lcd_ps when);
/* Each sets the field of lcd_state. A status pin is active until `busy_until`. */
void lcd_set_busy_until(lcd_host *host, lcd_ps when);
void lcd_set_unsettled_until(lcd_host *host, lcd_ps when);
void lcd_set_update_time(lcd_host *host, lcd_ps time);

/* ---- RAM and glass ---- */

/* A data write landed at an address of lcd_ram_byte. */
void lcd_ram_written(const lcd_chip *chip, size_t address, uint8_t byte);
/* The same for both bytes of a colour dot, which is counted row by row. */
void lcd_colour_written(const lcd_chip *chip, int dot, uint16_t rgb565);
static inline uint16_t lcd_rgb565_of(uint32_t rgb)
{
    return (uint16_t)((rgb >> 8 & 0xF800) | (rgb >> 5 & 0x07E0) | (rgb >> 3 & 0x001F));
}
/* The byte of a colour dot that lies at this address of lcd_ram_byte: the high one comes first. */
static inline uint8_t lcd_rgb565_byte(uint16_t rgb565, size_t address)
{
    return (uint8_t)(address % LCD_BYTES_PER_COLOUR ? rgb565 : rgb565 >> 8);
}
/* An instruction changed or moved the byte there. */
void lcd_ram_changed(const lcd_chip *chip, size_t address, uint8_t byte);
/* A transfer set this byte of the chip's own storage, whether or not the glass shows it. */
void lcd_stored(const lcd_chip *chip, int index);
/* The origin of a dot that is drawn from that one byte of the chip's storage. */
lcd_dot_origin lcd_origin_in(const lcd_chip *chip, int index);
/* Call it after RAM, or a register that shapes the picture, takes a new value. */
void lcd_picture_changed(const lcd_chip *chip);
/* Call this instead, if no dot outside the region can have changed. It may reach past the glass. */
void lcd_region_changed(const lcd_chip *chip, lcd_region region);
/* Call this instead, if only a visible cursor has moved. */
void lcd_cursor_moved(const lcd_chip *chip);
/* Call this instead, if the display has only been switched on or off. See lcd_switching. */
void lcd_display_switched(const lcd_chip *chip, bool is_on);

/* ---- Flicker ---- */

/* The byte at this address of the chip's memory is on the glass, and now holds `content`: any
 * number that stands for it, or 0 if it is blank. With `is_lit`, that is all that display.flicker
 * needs of most chips. */
void lcd_cell_shows(const lcd_chip *chip, size_t address, uint16_t content);

/* The `content` of a character: a different number for each code, and 0 for the space. */
static inline uint16_t lcd_text_content(uint8_t code)
{
    return code ^ ' ';
}

typedef enum {
    LCD_ERASED_IN_RAM = 1,
    LCD_ERASED_BY_SWITCH = 2,
    LCD_ERASED_BY_UPDATE = 4
} lcd_eraser;

typedef struct {
    unsigned erasers; /* each lcd_eraser that had a part */
    unsigned repeats; /* how many times in a row, each too soon after the last */
    lcd_ps shown, period;
    lcd_ps drawn_at; /* the last time */
} lcd_redraw;

/* For a chip that erases its glass in some other way: the same content is being drawn again. */
void lcd_judge_redraw(lcd_host *host, lcd_redraw redraw);

/* ---- Coverage ---- */

typedef enum {
    COVER_STATUS_READ,
    COVER_DATA_READ,
    COVER_SEEN_BUSY,
    COVER_SEEN_READY,
    COVER_WRAP,
    COVER_GLYPH_WRAP,
    COVER_COUNT
} lcd_cover_event;

struct lcd_instruction;

void lcd_cover(lcd_host *host, lcd_cover_event event);
/* The chip has taken an instruction from its table. */
void lcd_cover_instruction(lcd_host *host, const struct lcd_instruction *row);

/* ---- Pins, for messages. Behind an adapter, these are the pins on the module's side. ---- */

/* Those that have one of these roles. */
lcd_pin_set lcd_pins_with(const lcd_host *host, unsigned roles);
/* The selects of these chips, or where there are none their enables. */
lcd_pin_set lcd_chip_pins(const lcd_host *host, unsigned chips);
/* The strobes or the clock that reach this chip. */
lcd_pin_set lcd_strobe_pins(const lcd_chip *chip);
/* Whether the master itself moves a pin that has one of these roles. */
bool lcd_is_wired(const lcd_host *host, unsigned roles);
bool lcd_has_every_data_line(const lcd_host *host);

/* For a message: "RS (lcd_rs) and R/W (lcd_rw)". */
lcd_words lcd_pin_labels(const lcd_host *host, lcd_pin_set pins);
/* For a fix: "lcd_rs and lcd_rw". */
lcd_words lcd_pin_names(const lcd_host *host, lcd_pin_set pins);
/* The same two, for the pins that have a role. */
lcd_words lcd_role_label(const lcd_host *host, lcd_role role);
lcd_words lcd_role_name(const lcd_host *host, lcd_role role);
/* For pins that are active low: "low", "high" and "rose". */
const char *lcd_active_level(const lcd_host *host, lcd_pin_set pins);
const char *lcd_idle_level(const lcd_host *host, lcd_pin_set pins);
const char *lcd_idle_edge(const lcd_host *host, lcd_pin_set pins);

/* ---- Other words ---- */

/* "chip 2", "chips 1 and 2", or "the chip" on a module that has one. */
lcd_words lcd_chip_names(const lcd_host *host, unsigned chips);
/* "23 clocks at 50 MHz", or "450 ns" with no clock. Rounds up. */
lcd_words lcd_at_least(const lcd_host *host, lcd_ps duration);
/* "52.6 us (2630 clocks at 50 MHz)". Rounds up. */
lcd_words lcd_wait_words(const lcd_host *host, lcd_ps duration);
/* Adds to a finding that the reset is held, or that a chip was never addressed, if so. */
void lcd_explain_obstacle(const lcd_host *host, lcd_finding *finding);

#endif
