/* text.row_address: the design starts its rows where another module has them. */
#include "chip/hd44780/hd44780.h"

enum { SET_ADDRESS = 0x80, NO_RUN = -1 };

void lcd_hd44780_log_address(lcd_chip *chip)
{
    hd44780 *self = (hd44780 *)chip;

    self->row_log.start = self->address;
    self->row_log.length = 0;
    self->row_log.last_addressed_at = chip->host->now;
}

void lcd_hd44780_log_place(lcd_chip *chip, uint8_t byte)
{
    hd44780 *self = (hd44780 *)chip;
    hd44780_row_log *log = &self->row_log;

    log->has_text[self->address] |= byte != ' ';
    log->written_at[self->address] = chip->host->now;
    if (log->length == DDRAM_SIZE)
        return;
    if (log->length++ == 0 && !log->started_at[log->start]) {
        log->addressed_at[log->start] = log->last_addressed_at;
        log->started_at[log->start] = chip->host->now;
    }
    if (byte != ' ')
        log->text_length[log->start] = (uint8_t)lcd_max(log->text_length[log->start], log->length);
}

void lcd_hd44780_append_row_starts(const hd44780_layout *layout, char *text)
{
    for (int run = 0; run < layout->run_count; run++)
        lcd_append(text, "%s0x%02X",
                   run == 0                      ? ""
                   : run + 1 < layout->run_count ? ", "
                                                 : " or ",
                   (unsigned)(SET_ADDRESS + layout->run_starts[run]));
}

static int run_holding(const hd44780_layout *layout, int address)
{
    for (int run = 0; run < layout->run_count; run++)
        if (address >= layout->run_starts[run] &&
            address < layout->run_starts[run] + layout->run_length)
            return run;
    return NO_RUN;
}

static bool starts_a_run(const hd44780_layout *layout, int address)
{
    const int run = run_holding(layout, address);

    return run != NO_RUN && layout->run_starts[run] == address;
}

/* Whether a run of text starts at this address. If the address before it was set too, the design
 * addresses every character, and this is no start. */
static bool starts_text(const hd44780_row_log *log, int address)
{
    return log->text_length[address] && (address == 0 || !log->started_at[address - 1]);
}

/* Whether text that starts in the middle of one of four rows is meant to start a lower row. It may
 * only be a field further along its own, so there must be more evidence. */
static bool is_lower_row(const hd44780 *self, int address)
{
    const hd44780_layout *layout = &self->layout;
    const hd44780_row_log *log = &self->row_log;
    const int run = run_holding(layout, address), column = address - layout->run_starts[run];

    if (layout->run_count < 4 || log->started_at[layout->run_starts[2]] ||
        log->started_at[layout->run_starts[3]])
        return false;
    if (column + log->text_length[address] > layout->run_length)
        return true;

    /* Or both lower rows start there, and the upper ones are not indented likewise. */
    const bool is_indent = run >= 2 && (log->started_at[layout->run_starts[0] + column] ||
                                        log->started_at[layout->run_starts[1] + column]);
    return starts_text(log, address ^ SECOND_LINE) && !is_indent;
}

/* Whether text starts there that belongs to no row of this glass. */
static bool is_foreign_start(const hd44780 *self, int address)
{
    if (!starts_text(&self->row_log, address) || starts_a_run(&self->layout, address))
        return false;
    return run_holding(&self->layout, address) == NO_RUN || is_lower_row(self, address);
}

/* Another module, and how well its glass fits the text. */
typedef struct {
    const lcd_description *description;
    int foreign_starts; /* how many of its rows start at a foreign address */
    int address, run;   /* the first that does */
    bool shows_all, has_same_columns, has_same_rows;
} candidate;

static candidate try_module(const hd44780 *self, const lcd_description *description)
{
    const lcd_module *own = self->chip.host->module;
    const lcd_module other = lcd_hd44780_glass_of(description);
    const hd44780_layout layout = lcd_hd44780_layout(&other, 0);
    candidate found = {.description = description,
                       .shows_all = true,
                       .has_same_columns = other.columns == own->columns,
                       .has_same_rows = other.rows == own->rows};

    for (int run = layout.run_count - 1; run >= 0; run--)
        if (is_foreign_start(self, layout.run_starts[run])) {
            found.foreign_starts++;
            found.address = layout.run_starts[run];
            found.run = run;
        }
    for (int address = 0; address < ADDRESS_COUNT; address++)
        found.shows_all &=
            !self->row_log.has_text[address] || run_holding(&layout, address) != NO_RUN;
    return found;
}

/* Each test counts only if those before it are a tie. */
static bool fits_better(const candidate *a, const candidate *b)
{
    if (a->foreign_starts != b->foreign_starts)
        return a->foreign_starts > b->foreign_starts;
    if (a->shows_all != b->shows_all)
        return a->shows_all;
    if (a->has_same_columns != b->has_same_columns)
        return a->has_same_columns;
    return a->has_same_rows && !b->has_same_rows;
}

static void report(const hd44780 *self, const candidate *fit)
{
    static const char *const ordinals[] = {"first", "second", "third", "fourth"};
    lcd_host *host = self->chip.host;
    const lcd_description *other = fit->description;
    lcd_finding *first =
        lcd_begin_finding(host, "text.row_address", self->row_log.started_at[fit->address]);

    if (!first)
        return;
    first->made_at = self->row_log.addressed_at[fit->address];
    lcd_write(first->message, "text starts at address 0x%02X, which starts no row here, but ",
              (unsigned)fit->address);
    if (other->rows == 1)
        lcd_append(first->message, "the right half");
    else
        lcd_append(first->message, "the %s row", ordinals[fit->run]);
    lcd_append(first->message, " of a %dx%d", other->columns, other->rows);
    lcd_write(first->fix, "if that is the module, try --module %s; otherwise start each row with ",
              other->name);
    lcd_hd44780_append_row_starts(&self->layout, first->fix);
    lcd_announce(host, first);
}

void lcd_hd44780_judge_rows(const lcd_chip *chip)
{
    const hd44780 *self = (const hd44780 *)chip;
    candidate best = {0};

    /* A design that scrolls has a use for every address. */
    if (self->has_shifted)
        return;
    for (const lcd_description *other = lcd_hd44780_modules; other->name; other++) {
        const candidate found = try_module(self, other);

        if (fits_better(&found, &best))
            best = found;
    }
    if (best.foreign_starts)
        report(self, &best);
}
