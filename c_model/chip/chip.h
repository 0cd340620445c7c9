/* What a chip's folder provides. A chip sees words, never the pins of its bus, and holds the RAM
 * and registers behind the glass. It reaches the checker only through host.h.
 *
 * Each field of lcd_chip_type may be left out unless its comment says that it is needed. */
#ifndef LCD_CHIP_CHIP_H
#define LCD_CHIP_CHIP_H

#include "bus/target.h"
#include "chip/board.h"
#include "chip/host.h"
#include "core/error.h"
#include "core/rules.h"

/* The meaning of a data transfer before a mid-stream recording has set the address. */
#define LCD_AT_UNKNOWN_ADDRESS "address unknown"

/* The time that a chip needs after a transfer. kit/busy.h keeps it for the usual busy flag. */
typedef struct {
    bool is_running; /* until it is seen to be over */
    bool is_unknown; /* a transfer from before the recording may still be running */
    int wait;        /* an index into the host's waits */
    const char *cause;
    const char
        *advice; /* more for the fix, if the master may not know that it must wait; or NULL */
    lcd_ps since;
    lcd_ps until; /* in the chosen corner */
    lcd_ps slow_until;
    lcd_ps shown_at; /* when a status read last showed it; 0 if none has */
} lcd_busy;

/* The first member of each chip's own state. */
struct lcd_chip {
    /* Kept by the host: */
    lcd_host *host;
    const struct lcd_chip_type *type;
    int index; /* among the module's chips */
    bool in_reset, was_addressed;
    /* Kept by the chip: */
    uint32_t data_lines; /* those of a parallel bus that it uses in its present mode; first all */
    uint32_t address;    /* its address counter, for waveforms */
    lcd_busy busy;
};

/* A row of an instruction table. The first that matches wins. The last has a mask of 0, and so
 * matches every byte. */
typedef struct lcd_instruction {
    uint8_t mask, pattern;
    uint8_t argument;   /* the bits whose number follows the name */
    uint8_t parameters; /* how many bytes follow it */
    const char *name;
    void (*execute)(lcd_chip *chip, uint8_t byte); /* NULL if the chip ignores it */
} lcd_instruction;

typedef struct {
    uint8_t first, last;
} lcd_command_range;

enum { LCD_SIGNATURE_RANGES = 6, LCD_QUARTER_TURN = 90 };

/* How to know traffic that is meant for this chip. Each list ends with a range that ends at 0. */
typedef struct {
    /* Commands that most start-ups have. All have the first. */
    lcd_command_range landmarks[LCD_SIGNATURE_RANGES];
    /* All that a sane design sends. */
    lcd_command_range usual[LCD_SIGNATURE_RANGES];
    /* On a character module, those that say where text goes. The first is for address 0. */
    lcd_command_range addresses;
} lcd_signature;

typedef struct lcd_chip_type {
    /* ---- What it is ---- */
    const char *name;       /* needed: "ks0108" */
    const char *name_words; /* words in a net's name that stand for it: "ks 0108 12864" */
    size_t state_size;      /* needed */
    /* Its built-in modules, up to one with no name. Needed for a chip in the registry. */
    const lcd_description *modules;
    const char *usual_module;  /* only for the chip that has the commonest module of all */
    const lcd_dropin *dropins; /* up to one with no name */
    /* The rules that are its own, and those to which it gives a severity of its own. */
    const lcd_rule_row *rules;
    const lcd_option_type *options;
    /* The states after LCD_START_WARM that it can be met in, up to a NULL: see lcd_start_text. */
    const char *const *start_texts;
    const lcd_instruction *instructions; /* each row is a bin of coverage */
    const char *counter, *glyph_counter; /* the addresses that wrap, for coverage */
    const char *busy_bit;                /* of the status, for messages: "DB7" */
    bool data_is_rs_low;                 /* in a write */
    uint32_t pulled_up;                  /* as in lcd_target */
    lcd_ps turn_off;
    int64_t typical_hz; /* of its oscillator; 0 if it has none to set */
    void (*scale_wait)(lcd_wait *wait, int index, int64_t osc_hz);
    bool has_glass_variations; /* it acts on its module's is_bgr, is_inverted and rotation */
    bool has_no_cells;         /* it never calls lcd_cell_shows, which saves much memory */

    /* Needed. `module` has the description's fields on top of what it inherits. Refuses a glass
     * that the chips cannot drive, or fills in what follows from it: the RAM's size and layout. */
    bool (*fit_glass)(lcd_module *module, const lcd_board *board,
                      const lcd_description *description, lcd_error *error);

    /* ---- Events, for one chip ---- */
    /* Its state is zero, but for its lcd_chip and what its options have set. */
    void (*power_on)(lcd_chip *chip);
    /* After a warm power_on, in a mid-stream recording: makes its RAM and address unknown. */
    void (*forget)(lcd_chip *chip);
    /* Needed. Returns whether the word completed a transfer, and if so fills it in. */
    bool (*take_word)(lcd_chip *chip, const lcd_word *word, lcd_transfer *transfer);
    void (*reset)(lcd_chip *chip); /* as its pin goes active */
    void (*wake)(lcd_chip *chip);  /* see lcd_wake_at */
    /* These are as in lcd_target. `answers` is needed on an I2C bus. */
    lcd_reply (*reply)(const lcd_chip *chip, bool rs, lcd_ps when);
    int (*bits_to_read)(const lcd_chip *chip);
    uint32_t (*ignored_bits)(const lcd_chip *chip, const lcd_word *word);
    bool (*ends_byte)(const lcd_chip *chip);
    void (*select)(lcd_chip *chip, bool is_selected);
    bool (*answers)(lcd_chip *chip, int address, bool is_read);
    void (*status_moved)(lcd_chip *chip, bool is_busy);
    void (*controls_moved)(lcd_chip *chip, const lcd_pins *pins);
    lcd_ps (*cycle_extra)(const lcd_chip *chip, const lcd_word *word);
    lcd_ps most_cycle_extra;

    /* ---- The glass, for all the module's chips together. Places and addresses are in range. ----
     */
    /* Needed. Asked after each change to one chip, for as long as the glass has been blank. */
    bool (*shows_anything)(const lcd_chip *chip);
    /* Whether one chip's display is switched on. Asked in each lcd_picture_changed. */
    bool (*is_lit)(const lcd_chip *chip);
    lcd_dot (*dot_at)(const lcd_host *host, int x, int y);       /* needed */
    uint32_t (*colour_at)(const lcd_host *host, int x, int y);   /* only for a colour glass */
    void (*text_row)(const lcd_host *host, int row, char *text); /* needed if it has rows */
    /* A quicker way to every dot_at, as lcd_draw_dots gives them. */
    void (*draw_dots)(const lcd_host *host, uint8_t *dots);
    uint8_t (*ram_byte)(const lcd_host *host, size_t address); /* needed if it has a ram_size */
    /* A whole row of colour_at, or NULL for a black one. It spares a large glass a call a dot. */
    const uint32_t *(*colour_row)(const lcd_host *host, int y);
    bool (*shows_graphics)(const lcd_host *host); /* needed if it has rows and also graphics */
    /* As lcd_cursor_of and lcd_glyph_of, for a chip that has them. */
    bool (*cursor_of)(const lcd_host *host, lcd_cursor *cursor);
    bool (*glyph_of)(const lcd_host *host, int index, lcd_glyph *glyph);
    /* For lcd_origin_of: the bytes of display RAM in one chip, and those behind a dot. */
    size_t storage_size;
    lcd_dot_origin (*origin_of)(const lcd_host *host, int x, int y);
    /* Applies the rules that judge the final state. */
    void (*finish)(lcd_host *host);
    /* Appends the reason to the message of display.blank, when data did reach a chip. */
    void (*explain_blank)(const lcd_host *host, lcd_finding *finding);

    /* ---- Recognising traffic ---- */
    lcd_signature signature;
    /* Implements lcd_guess_start, for a chip that has start_texts. */
    int (*guess_start)(const lcd_config *config, const lcd_traffic *traffic);
} lcd_chip_type;

/* A bit for each of the module's chips that passes the test. */
unsigned lcd_chips_where(const lcd_host *host, bool (*test)(const lcd_chip *chip));
bool lcd_was_never_addressed(const lcd_chip *chip);
/* For a fix: when to sample the chip's busy flag. "at least 2 clocks at 12 MHz into the ..." */
lcd_words lcd_sampling_words(const lcd_chip *chip);

#endif
