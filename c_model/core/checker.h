/* The checker's inside. It is private to core/, bus/, adapter/ and compat/: a chip sees only the
 * lcd_host at its start. */
#ifndef LCD_CORE_CHECKER_H
#define LCD_CORE_CHECKER_H

#include "bus/decoder.h"
#include "core/findings.h"
#include "core/flicker.h"
#include "core/module.h"
#include "core/selects.h"

/* The status reads since the last transfer of any other kind. */
typedef struct {
    uint64_t count;
    lcd_ps first, last;
} lcd_polling;

/* The data reads of a run. */
typedef struct {
    uint64_t data_count;
    lcd_transfer first_data;
    lcd_ps last_write;
    bool has_data_since_write;
} lcd_reads;

/* A bin with no name is one that the chip does not have. */
typedef struct {
    lcd_bin *bins; /* each lcd_cover_event, then each row of the chip's instructions */
    size_t bin_count;
    uint8_t *written; /* a bit for each address of lcd_ram_byte */
} lcd_coverage;

/* The dots from (left, top) up to, but not including, (right, bottom). */
typedef struct {
    int left, top, right, bottom;
} lcd_box;

typedef struct {
    bool has_changed; /* since power-on */
    bool was_drawn;
    lcd_box stale; /* the dots of `rgb` that may be out of date */
    uint32_t *rgb;
    lcd_frame frame;
    lcd_switching switching;
} lcd_glass;

struct lcd_checker {
    lcd_host host;
    const lcd_chip_type *chip;
    const lcd_wiring *wiring;
    lcd_decoder *decoder;   /* the one that takes the master's pins */
    lcd_decoder *chip_side; /* the one that feeds the chips: the same, unless there is an adapter */
    lcd_target chips;       /* all the module's chips, as that decoder's target */

    lcd_pin_set wired; /* the pins that the master moves */
    lcd_pin_set active_low;
    lcd_pins fixed; /* the tied ones, and the optional ones that are absent */

    bool is_finished;
    lcd_ps wake_at;
    lcd_state state;
    lcd_polling polling;
    lcd_reads reads;
    uint64_t lost_writes;
    lcd_observer observer;
    bool blank_is_error;
    int64_t clock_hz;

    lcd_findings findings;
    lcd_coverage coverage;
    lcd_glass glass;
    lcd_flicker flicker;
    lcd_selects selects;
    lcd_timing_check
        *checks[2 * LCD_MAX_INTERVALS]; /* both decoders', in the order of their tables */
    size_t check_count;
    char pin_names[LCD_MAX_PINS][LCD_NAME_SIZE];
    lcd_module_record module;
    void *annex; /* see lcd_create_with_annex */
};

/* Extra zeroed bytes in a checker's one allocation, for the layer that creates it. */
typedef struct {
    size_t fixed, per_finding;
} lcd_annex_size;

lcd_status lcd_create_with_annex(const lcd_config *config, lcd_annex_size annex,
                                 lcd_checker **checker, lcd_error *error);

static inline lcd_checker *lcd_checker_of(lcd_host *host)
{
    return (lcd_checker *)host;
}

static inline const lcd_checker *lcd_const_checker_of(const lcd_host *host)
{
    return (const lcd_checker *)host;
}

/* What reaches the module of the master's pins. A level is 0 unless it is known. */
static inline lcd_pins lcd_wired_pins(const lcd_checker *checker, lcd_pins master)
{
    const lcd_pin_set driven = master.driven & checker->wired;

    return (lcd_pins){
        .level = (master.level & driven & ~master.unknown) | checker->fixed.level,
        .driven = driven | checker->fixed.driven,
        .unknown = master.unknown & driven,
    };
}

/* The first port, on either side of an adapter, with any of these pins; NULL if there is none. */
const lcd_port *lcd_port_of(const lcd_checker *checker, lcd_pin_set pins);

/* For lcd_create: each prepares one part of the checker. */
void lcd_connect_chips(lcd_checker *checker);
lcd_status lcd_take_options(lcd_checker *checker, const lcd_config *config, lcd_error *error);
lcd_status lcd_take_limits(lcd_checker *checker, const lcd_config *config, const lcd_supply *supply,
                           lcd_error *error);
size_t lcd_bin_count(const lcd_chip_type *chip);
void lcd_name_bins(lcd_checker *checker);
/* For lcd_finish. */
void lcd_judge_final_state(lcd_checker *checker);
/* Each transfer is noted, so that the end of the run can tell whether R/W was left high. */
void lcd_note_direction(lcd_reads *reads, const lcd_transfer *transfer);
void lcd_judge_direction(lcd_checker *checker);

/* Does nothing if `from` has not happened, or the module sets no limit. It is inline because it
 * runs several times a strobe, and most intervals are far from their limits. */
static inline void lcd_measure(lcd_checker *checker, lcd_timing_check *check, lcd_change from,
                               lcd_change to)
{
    if (from.at == LCD_NO_EDGE)
        return;
    if (to.at - from.at >= check->ample)
        check->timing.measured++;
    else
        lcd_measure_closely(checker, check, from, to);
}

#endif
