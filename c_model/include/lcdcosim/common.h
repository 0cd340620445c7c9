/* The part of lcdcosim's interface that does not depend on how pins and modules are described:
 * time, rules, timing, coverage, and what a checker holds and shows. Include <lcdcosim/model.h>,
 * which brings this with it.
 *
 * <lcdcosim.h> includes it too, so every name and struct layout here is that of release 0.1, and
 * must stay so. New things go into <lcdcosim/model.h>. */
#ifndef LCDCOSIM_COMMON_H
#define LCDCOSIM_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define LCD_VERSION "0.2.0"

/* ---- Time ---- */

typedef int64_t lcd_ps;

#define LCD_NS INT64_C(1000)
#define LCD_US INT64_C(1000000)
#define LCD_MS INT64_C(1000000000)
#define LCD_S INT64_C(1000000000000)
#define LCD_NEVER INT64_MAX
/* No time or duration may pass this (about 11 days), so that sums cannot overflow. */
#define LCD_TIME_MAX (1000000 * LCD_S)

/* ---- Ports and RAM ---- */

typedef enum {
    LCD_TO_MODULE,
    LCD_FROM_MODULE,
    LCD_TWO_WAY,
    LCD_OPEN_DRAIN /* two-way, and high when nobody pulls it low */
} lcd_direction;

/* How lcd_ram_byte orders the RAM. */
typedef enum {
    LCD_RAM_PAGES,         /* a byte is eight dots of a column, bit 0 on top */
    LCD_RAM_TEXT,          /* character codes, row by row */
    LCD_RAM_TEXT_THEN_ROWS /* text, then graphics in which a byte is eight dots of a row, bit 7 on
                              the left */
} lcd_ram_layout;

/* ---- Rules ---- */

typedef enum { LCD_ERROR, LCD_WARNING, LCD_NOTE, LCD_WAIVED } lcd_severity;

typedef struct {
    const char *id;        /* "timing.tAS" */
    lcd_severity severity; /* the usual one; `meaning` says when it differs */
    const char *meaning;
    const char *symptom; /* on the glass */
    const char *fix;
} lcd_rule;

/* Each id once, whichever chips have it. Every lcd_*_at function gives NULL past the last entry. */
const lcd_rule *lcd_rule_at(size_t index);
/* In any letter case; NULL if there is none. */
const lcd_rule *lcd_rule_find(const char *id);
const char *lcd_severity_name(lcd_severity severity);

/* ---- Transfers and timing ---- */

typedef enum { LCD_WRITE_COMMAND, LCD_WRITE_DATA, LCD_READ_STATUS, LCD_READ_DATA } lcd_access;

#define LCD_TEXT_SIZE 320

/* The ends of an interval. A strobe is E high, WR or RD low, or a serial clock high. */
typedef enum {
    LCD_STROBE_STARTS,
    LCD_STROBE_ENDS,
    LCD_ADDRESS_MOVES, /* RS, R/W or a select */
    LCD_DATA_MOVES,    /* the master's, around a write */
    LCD_RESET_STARTS,
    LCD_RESET_ENDS,
    LCD_READ_DATA_VALID,
    LCD_READ_DATA_ENDS,
    LCD_SELECT_MOVES, /* on a serial bus */
    LCD_I2C_START,
    LCD_I2C_STOP
} lcd_edge;

/* One row of the module's timing table, and what was measured against it. */
typedef struct {
    const char *symbol;  /* "tAS" */
    const char *meaning; /* "RS and R/W set-up before E rises" */
    const char *source;  /* the document that gives the limit */
    lcd_edge from, to;
    bool is_maximum;
    bool by_module; /* a promise of the module's, measured only in a recording */
    lcd_ps limit;
    uint64_t measured, violations, inconclusive;
    lcd_ps worst, worst_at; /* if measured */
} lcd_timing;

/* How far the worst value was inside its limit; negative if outside. */
lcd_ps lcd_slack(const lcd_timing *timing);

/* ---- The checker ---- */

typedef struct lcd_checker lcd_checker;

typedef enum {
    LCD_OK,
    LCD_ERR_MEMORY,
    LCD_ERR_MODULE,     /* none was given */
    LCD_ERR_BUS,        /* the module cannot be on that bus */
    LCD_ERR_WIRING,     /* a pin that the module needs is neither wired nor tied */
    LCD_ERR_SUPPLY,     /* the module is not specified at that voltage */
    LCD_ERR_OSCILLATOR, /* far outside what the chip can run at, or the chip has none to set */
    LCD_ERR_LIMIT,      /* no such symbol in the module's table */
    LCD_ERR_RULE,       /* no such rule */
    LCD_ERR_RANGE,      /* some other value is out of range */
    LCD_ERR_TIME_ORDER,
    LCD_ERR_FINISHED
} lcd_status;

const char *lcd_status_text(lcd_status status);

typedef enum { LCD_CORNER_TYP, LCD_CORNER_SLOW } lcd_corner;

typedef struct {
    const char *symbol;
    lcd_ps value;
} lcd_limit;

void lcd_destroy(lcd_checker *checker);

/* When the module's pins next change unprompted, or LCD_NEVER. */
lcd_ps lcd_next_change(const lcd_checker *checker);

/* Ends the run, no earlier than the last step, and applies the rules that judge the final state,
 * run.no_transfers, run.stuck_polling and display.blank among them. Unless it is waived,
 * run.no_transfers displaces every other finding, earlier or later, but run.design_failed. */
lcd_status lcd_finish(lcd_checker *checker, lcd_ps end);

/* Adds a finding that only the caller can see (expect.text), at the rule's usual severity unless
 * it is waived. Works after lcd_finish too. `during` may be NULL, and so may `fix`, for the
 * rule's own. Text that is too long is cut between characters. */
lcd_status lcd_add_finding(lcd_checker *checker, const char *rule, lcd_ps when, const char *message,
                           const char *during, const char *fix);

const lcd_timing *lcd_timing_at(const lcd_checker *checker, size_t index);

/* ---- Coverage ---- */

/* Something that a master can make the module's chips do, and how often they did it. */
typedef struct {
    const char *group; /* "reads", "busy polls", "address wraps" or "instructions" */
    const char *name;  /* "set column" */
    uint64_t hits;     /* a lost transfer is none */
} lcd_bin;

/* Modules with the same chip have the same bins. */
const lcd_bin *lcd_bin_at(const lcd_checker *checker, size_t index);
/* Whether a data write has landed at this address of lcd_ram_byte. */
bool lcd_ram_was_written(const lcd_checker *checker, size_t address);

/* ---- What the module holds and shows ---- */

/* Kept current by lcd_step, so one pointer serves the whole run. */
typedef struct {
    uint64_t transfers; /* whole bytes, lost ones and status reads included */
    uint64_t status_reads;
    uint64_t data_writes; /* LCD_WRITE_DATA transfers, lost ones included */
    uint64_t
        revision; /* grows when RAM, or a register that shapes the picture, takes a new value */
    uint64_t cursor_moves; /* the revisions that only moved a visible cursor */
    size_t memory_size;    /* bytes of RAM in all the chips, shown or not */
    lcd_ps last_strobe;    /* when the bus last addressed the module; -1 if never */
    lcd_ps last_work;      /* the end of the last transfer that was no status read; -1 if none */
    lcd_ps busy_until;     /* the latest of the chips, in the chosen corner */
    lcd_ps
        unsettled_until; /* the module is at work, or a master is right to be silent, until then */
    lcd_ps update_time;  /* spent so far in a bistable panel's updates */
    uint32_t address;    /* the address counter of the chip last addressed */
} lcd_state;

const lcd_state *lcd_state_of(const lcd_checker *checker);

/* Only a recording that began mid-stream has unknown dots. */
typedef enum { LCD_DOT_LIGHT, LCD_DOT_DARK, LCD_DOT_UNKNOWN } lcd_dot;

/* The code point that lcd_text_row gives for an unknown cell. */
#define LCD_UNKNOWN_CELL 0x2592

/* One dot of the glass, with the cursor. Outside the glass it is light. */
lcd_dot lcd_dot_at(const lcd_checker *checker, int x, int y);
/* Whether the glass has ever differed from how it was at power-on, by more than a cursor. */
bool lcd_glass_has_changed(const lcd_checker *checker);

/* A row of a character module in UTF-8, padded to full width; otherwise empty. */
void lcd_text_row(const lcd_checker *checker, int row, char text[LCD_TEXT_SIZE]);
/* The character code that shows a Unicode code point, or -1 if the ROM has none. */
int lcd_character_code(uint32_t code_point);

/* Display RAM in the order that a frame buffer holds it: row by row for text (with no display
 * shift), page by page over the full width for graphics. Past ram_size, or where it is unknown, it
 * is ram_blank. */
uint8_t lcd_ram_byte(const lcd_checker *checker, size_t address);

#ifdef __cplusplus
}
#endif

#endif
