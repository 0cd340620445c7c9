#include "session/ram_compare.h"

#include <inttypes.h>
#include <stdlib.h>

#include "base/text.h"
#include "base/units.h"
#include "image/colours.h"
#include "report/html/history.h"
#include "session/finding_edges.h"

struct cell {
    uint8_t expected, actual;
    bool reported;        /* since they last agreed */
    bool ever_written;    /* so `last_write` is valid */
    lcd_ps differs_since; /* LCD_NEVER while they agree */
    lcd_transfer last_write;
    uint32_t painted[256 / 32]; /* a bit for each value ever painted here */
    /* Its neighbours among the cells that may become overdue. NULL if it is not one. */
    struct cell *older, *newer;
};

typedef enum { NEVER_PAINTED, TOO_LATE, WRONG_AT_END } mismatch_kind;

struct ram_compare {
    const lcd_module *module;
    struct session *session;
    lcd_checker *checker;
    struct history *history; /* or NULL */
    const char *memory;
    lcd_ps max_lag;
    lcd_ps first_write; /* lag counts from here at the earliest */
    /* Closes the ring of the cells that differ and are not reported yet. They join it in order of
     * time, so its `newer` is the next to be overdue, and no step need go through the whole RAM. */
    struct cell waiting;
    size_t differing_count;
    struct cell *cells;
    size_t size;
    size_t *landed; /* addresses written in this step; one transfer fills at most all of them */
    size_t landed_count, attributed_count;
    /* For the page: both sides at the end if they differ then, or else at the first mismatch. Its
     * time is LCD_NEVER until there is one. */
    struct ram_difference shown;
};

static lcd_ps due_time(const struct ram_compare *ram, const struct cell *cell)
{
    if (ram->max_lag == LCD_NEVER || ram->first_write == LCD_NEVER ||
        cell->differs_since == LCD_NEVER || cell->reported)
        return LCD_NEVER;
    return (cell->differs_since > ram->first_write ? cell->differs_since : ram->first_write) +
           ram->max_lag;
}

static void join_waiting(struct ram_compare *ram, struct cell *cell)
{
    cell->older = ram->waiting.older;
    cell->newer = &ram->waiting;
    cell->older->newer = ram->waiting.older = cell;
}

static void leave_waiting(struct cell *cell)
{
    if (!cell->older)
        return;
    cell->older->newer = cell->newer;
    cell->newer->older = cell->older;
    cell->older = cell->newer = NULL;
}

static const char *byte_text(bool is_text, uint8_t byte)
{
    return is_text && byte >= ' ' && byte <= '}' ? format("0x%02X '%c'", byte, byte)
                                                 : format("0x%02X", byte);
}

static const char *colour_text(uint8_t high, uint8_t low)
{
    const uint16_t word = (uint16_t)(high << 8 | low);

    return format("0x%04X (#%06" PRIX32 ")", word, colour_of_rgb565(word));
}

/* "address 5: the module has 0x00 but the painting has 0x41". In colour it gives the whole pixel.
 */
static const char *difference_text(const struct ram_compare *ram, const struct cell *cell)
{
    const size_t address = (size_t)(cell - ram->cells), columns = (size_t)ram->module->columns;
    const size_t dot = address / LCD_BYTES_PER_COLOUR, first = dot * LCD_BYTES_PER_COLOUR;
    const size_t width = (size_t)ram->module->width;
    const bool is_text = columns && is_text_address(ram->module, address);
    const char *reference = ram->memory ? format("%s holds", ram->memory) : "the painting has";

    if (ram->module->is_colour && first + 1 < ram->size)
        return format(
            "pixel %zu (x %zu, y %zu): the module has %s but %s %s", dot, dot % width, dot / width,
            colour_text(lcd_ram_byte(ram->checker, first), lcd_ram_byte(ram->checker, first + 1)),
            reference, colour_text(ram->cells[first].expected, ram->cells[first + 1].expected));
    return format("address %zu (%s): the module has %s but %s %s", address,
                  is_text ? format("row %zu, column %zu", address / columns, address % columns)
                          : format("0x%zX", address),
                  byte_text(is_text, cell->actual), reference, byte_text(is_text, cell->expected));
}

static void keep_difference(struct ram_compare *ram, lcd_ps when)
{
    ram->shown.time = when;
    for (size_t address = 0; address < ram->size; address++) {
        ram->shown.expected[address] = ram->cells[address].expected;
        ram->shown.actual[address] = ram->cells[address].actual;
    }
}

static void report(struct ram_compare *ram, struct cell *cell, mismatch_kind kind, lcd_ps when)
{
    const struct pool_mark before = pool_here();
    const char *how = kind == NEVER_PAINTED ? "that byte was never painted there"
                      : kind == TOO_LATE
                          ? format("they have differed for over %s", time_text(ram->max_lag))
                          : "they still differ at the end";
    char during[LCD_TEXT_SIZE] = "";

    const bool sent = cell->ever_written && cell->last_write.end >= cell->differs_since;

    if (sent)
        lcd_describe(&cell->last_write, during);
    lcd_add_finding(ram->checker, "ram.mismatch", when,
                    format("%s; %s", difference_text(ram, cell), how), during,
                    sent ? NULL : "send this address again whenever its byte changes");

    const lcd_finding *finding = session_finding(ram->session, "ram.mismatch");

    if (finding && finding->count == 1)
        blame_transfer(ram->session, finding, sent ? &cell->last_write : NULL);
    cell->reported = true;
    leave_waiting(cell);
    if (ram->shown.time == LCD_NEVER)
        keep_difference(ram, when);
    pool_rewind(before);
}

/* Where text and graphics share the RAM, a master may clear the text with either. */
static bool is_blank(const struct ram_compare *ram, const struct cell *cell, uint8_t byte)
{
    return byte == ram->module->ram_blank ||
           (byte == ' ' && is_text_address(ram->module, (size_t)(cell - ram->cells)));
}

static void compare(struct ram_compare *ram, struct cell *cell, lcd_ps now)
{
    if (cell->expected == cell->actual || (!ram->memory && is_blank(ram, cell, cell->expected) &&
                                           is_blank(ram, cell, cell->actual))) {
        ram->differing_count -= cell->differs_since != LCD_NEVER;
        cell->differs_since = LCD_NEVER;
        cell->reported = false;
        leave_waiting(cell);
    } else if (cell->differs_since == LCD_NEVER) {
        ram->differing_count++;
        cell->differs_since = now;
        if (!cell->reported)
            join_waiting(ram, cell);
    }
}

static int by_address(const void *a, const void *b)
{
    return *(struct cell *const *)a < *(struct cell *const *)b ? -1 : 1;
}

/* Those that fall due together are reported in the order of their addresses. */
static void report_overdue(struct ram_compare *ram, lcd_ps now)
{
    for (lcd_ps due; now > (due = due_time(ram, ram->waiting.newer));) {
        LIST(struct cell *) overdue = {0};

        for (struct cell *cell = ram->waiting.newer; due_time(ram, cell) == due; cell = cell->newer)
            PUSH(overdue, cell);
        if (overdue.count > 1)
            qsort(overdue.at, overdue.count, sizeof *overdue.at, by_address);
        EACH (cell, overdue)
            report(ram, *cell, TOO_LATE, due);
        pool_free(overdue.at);
    }
}

void ram_compare_expect(struct ram_compare *ram, size_t address, uint8_t byte, lcd_ps now)
{
    struct cell *cell = &ram->cells[address];

    report_overdue(ram, now);
    cell->painted[byte / 32] |= UINT32_C(1) << byte % 32;
    cell->expected = byte;
    compare(ram, cell, now);
}

static void on_ram_written(void *context, size_t address)
{
    struct ram_compare *ram = context;

    if (address < ram->size && ram->landed_count < ram->size)
        ram->landed[ram->landed_count++] = address;
}

static void on_transfer(void *context, const lcd_transfer *transfer)
{
    struct ram_compare *ram = context;

    if (transfer->access == LCD_WRITE_DATA && ram->first_write == LCD_NEVER)
        ram->first_write = transfer->end;
    for (; ram->attributed_count < ram->landed_count; ram->attributed_count++) {
        struct cell *cell = &ram->cells[ram->landed[ram->attributed_count]];

        cell->last_write = *transfer;
        cell->ever_written = true;
    }
}

static void on_step(void *context, lcd_ps now)
{
    struct ram_compare *ram = context;

    report_overdue(ram, now);
    for (size_t i = 0; i < ram->landed_count; i++) {
        struct cell *cell = &ram->cells[ram->landed[i]];
        const uint8_t byte = cell->actual = lcd_ram_byte(ram->checker, ram->landed[i]);

        compare(ram, cell, now);
        if (!ram->memory && !is_blank(ram, cell, byte) &&
            !(cell->painted[byte / 32] >> byte % 32 & 1))
            report(ram, cell, NEVER_PAINTED, now);
    }
    ram->landed_count = ram->attributed_count = 0;
}

/* When the wrong byte landed; or, if none did, when the right one became due. */
static lcd_ps fault_time(const struct cell *cell)
{
    return cell->ever_written && cell->last_write.end > cell->differs_since ? cell->last_write.end
                                                                            : cell->differs_since;
}

static int by_fault_time(const void *a, const void *b)
{
    const struct cell *first = *(struct cell *const *)a, *second = *(struct cell *const *)b;

    if (fault_time(first) != fault_time(second))
        return fault_time(first) < fault_time(second) ? -1 : 1;
    return first < second ? -1 : 1;
}

static bool is_satisfied(void *context)
{
    const struct ram_compare *ram = context;

    return ram->differing_count == 0;
}

static void on_finish(void *context, lcd_ps end)
{
    struct ram_compare *ram = context;
    LIST(struct cell *) wrong = {0};
    bool differs = false;

    on_step(ram, end);
    for (struct cell *cell = ram->cells; cell < ram->cells + ram->size; cell++) {
        /* A change of mode can move RAM under an address with no write. */
        cell->actual = lcd_ram_byte(ram->checker, (size_t)(cell - ram->cells));
        compare(ram, cell, end);
        differs |= cell->differs_since != LCD_NEVER;
        if (cell->differs_since != LCD_NEVER && !cell->reported)
            PUSH(wrong, cell);
    }
    if (wrong.count > 0)
        qsort(wrong.at, wrong.count, sizeof *wrong.at, by_fault_time);
    EACH (cell, wrong)
        report(ram, *cell, WRONG_AT_END, fault_time(*cell));
    if (differs)
        keep_difference(ram, end);
    if (ram->history && ram->shown.time != LCD_NEVER)
        PUSH(ram->history->ram, ram->shown);
}

struct ram_compare *listen_for_ram(struct session *session, size_t size, const char *memory)
{
    struct ram_compare *ram = NEW(struct ram_compare);

    *ram = (struct ram_compare){
        .module = session->config.module,
        .session = session,
        .checker = session->checker,
        .history = session->history,
        .memory = memory,
        .max_lag = session->result.job->max_lag,
        .first_write = LCD_NEVER,
        .waiting = {.differs_since = LCD_NEVER, .older = &ram->waiting, .newer = &ram->waiting},
        .cells = pool_alloc(size * sizeof(struct cell)),
        .size = size,
        .landed = pool_alloc(size * sizeof(size_t)),
        .shown = {memory, LCD_NEVER, size, pool_alloc(size), pool_alloc(size)}};
    for (size_t address = 0; address < size; address++) {
        ram->cells[address] = (struct cell){.expected = ram->module->ram_blank,
                                            .actual = lcd_ram_byte(ram->checker, address),
                                            .differs_since = LCD_NEVER};
        compare(ram, &ram->cells[address], 0);
    }
    session_listen(session, (struct listener){.context = ram,
                                              .ram_written = on_ram_written,
                                              .transfer = on_transfer,
                                              .judge_step = on_step,
                                              .is_satisfied = is_satisfied,
                                              .finish = on_finish});
    return ram;
}
