/* For random journals, the saved test moves the inputs at the same picoseconds, and finds the
 * screens that were pinned. The design is a stand-in that writes a hash of its inputs' history to
 * the module without a pause, so its screen never keeps still and tells of any edge that moved. */
#include <stdlib.h>

#include "base/random.h"
#include "base/units.h"
#include "live/pinned_screen.h"
#include "sim/lines.h"
#include "sim/live_support.h"

JOB_SUITE(live_journal_replay);

enum { ROUNDS = 60, ENTRIES_EACH = 40, INPUT_BITS = 0x1FFFE };
static const lcd_ps PHASE = 20 * LCD_US, END = 60 * LCD_MS;

/* Where each is in the input vector. */
static const struct input {
    const char *port;
    int first, width;
} inputs[] = {{"key", 1, 1},   {"key_n", 2, 1}, {"sw[2]", 7, 1}, {"sw", 5, 4},
              {"count", 9, 8}, {"rx", 3, 1},    {"rx2", 4, 1}};

enum { FIRST_LINE = 5, LINES = 2 };

struct edge {
    lcd_ps at;
    uint32_t mask, levels;
};

struct stand_in {
    struct session *session;
    uint64_t phase, hash;
    uint32_t levels, bus;
    struct buffer history;
};

static struct stand_in stand_in_for(const struct plan *plan, uint32_t levels)
{
    return (struct stand_in){session_open(plan->job, &plan->config), .levels = levels & INPUT_BITS};
}

static lcd_ps next_phase(const struct stand_in *design)
{
    return (lcd_ps)design->phase * PHASE;
}

/* Two lines, with a cursor and one glyph. Then characters of every kind, and that glyph, for
 * ever. */
static uint32_t word_to_write(const struct stand_in *design)
{
    static const uint32_t start[] = {0x38,   0x0F,   0x40,   RS | 1, RS | 2, RS | 3,
                                     RS | 4, RS | 5, RS | 6, RS | 7, RS | 8};
    const uint64_t index = design->phase / 3, code = (design->hash + index * 37) % 256;

    if (index < COUNT_OF(start))
        return start[index];
    if ((index - COUNT_OF(start)) % 12 == 0)
        return design->hash % 2 ? 0x80 : 0xC0;
    return RS | (code < 0x20 ? 0 : (uint32_t)code);
}

static void take_instant(struct stand_in *design, lcd_ps now, uint32_t levels)
{
    levels &= INPUT_BITS;
    if (levels != design->levels || now == 0) {
        append_format(&design->history, "%jd:%x\n", (intmax_t)now, levels);
        design->hash += levels + (uint64_t)now;
        design->hash = next_random(&design->hash);
        design->levels = levels;
    }
    if (now < next_phase(design))
        return;
    design->bus = design->phase % 3 == 0 ? word_to_write(design) : design->bus ^ E;
    design->phase++;
    session_step(design->session, now,
                 pins_at_lines(&design->session->config, design->bus, UINT32_MAX));
}

/* ---- The board ---- */

struct board {
    uint64_t random;
    lcd_ps steps_end, line_free_at[LINES];
    struct stand_in design;
    journal_entries entries;
    LIST(struct edge) edges; /* those that are still to come, in any order */
    uint32_t levels;
    size_t pins;
};

static uint64_t below(struct board *board, uint64_t limit)
{
    return next_random(&board->random) % limit;
}

static void move_something(struct board *board, lcd_ps now)
{
    const struct input *input = &inputs[below(board, 2) ? 1 : below(board, FIRST_LINE)];
    const uint32_t most = (1U << input->width) - 1, was = board->levels >> input->first & most;
    const uint32_t value = was ^ (below(board, 2) ? 1 : 1 + (uint32_t)below(board, most));

    board->levels ^= (was ^ value) << input->first;
    PUSH(board->entries, (struct journal_entry){ENTRY_MOVE, now, input->port, format("%u", value)});
}

/* A start bit, eight bits from the lowest, and a stop bit. */
static void type_something(struct board *board, lcd_ps now)
{
    const size_t line = below(board, LINES);
    const struct input *input = &inputs[FIRST_LINE + line];
    const uint32_t mask = 1U << input->first;
    struct journal_entry entry = {ENTRY_TYPED, now, input->port,
                                  .baud = below(board, 2) ? 115200 : 100000};
    lcd_ps at = now;

    if (now < board->line_free_at[line])
        return;
    for (uint64_t left = 1 + below(board, 4); left > 0; left--) {
        const uint8_t byte = (uint8_t)below(board, board->pins % 2 ? 256 : 128);

        PUSH(entry.bytes, byte);
        for (int bit = -1; bit <= 8; bit++, at += LCD_S / entry.baud)
            PUSH(board->edges,
                 (struct edge){at, mask, bit == 8 || (bit >= 0 && byte >> bit & 1) ? mask : 0});
    }
    board->line_free_at[line] = at;
    PUSH(board->entries, entry);
}

/* Returns when the next one is due. */
static lcd_ps take_edges(struct board *board, lcd_ps now)
{
    lcd_ps next = LCD_NEVER;

    EACH (edge, board->edges)
        if (edge->at == now)
            board->levels = (board->levels & ~edge->mask) | edge->levels;
        else if (edge->at > now)
            next = earlier(next, edge->at);
    return next;
}

/* Things happen together, close together and far apart, and often just as the module is written. */
static lcd_ps gap(struct board *board)
{
    static const lcd_ps gaps[] = {0, 2, LCD_US, 20 * LCD_US, 100 * LCD_US, LCD_MS, LCD_MS};

    return gaps[below(board, COUNT_OF(gaps))];
}

static void play(struct board *board)
{
    const struct session *session = board->design.session;
    lcd_ps next_entry = 2 * LCD_US, next_edge = 0;

    for (lcd_ps now = 0; now < END;
         now = earlier(earlier(next_entry, next_edge), next_phase(&board->design))) {
        int pins = 0;

        take_edges(board, now);
        for (; now == next_entry; next_entry += gap(board)) {
            const uint64_t choice = below(board, 6);

            if (choice < 3)
                move_something(board, now);
            else if (choice == 3)
                type_something(board, now);
            else
                pins = now >= board->steps_end;
            if (board->entries.count > ENTRIES_EACH)
                next_entry = END;
        }
        next_edge = take_edges(board, now);
        take_instant(&board->design, now, board->levels);
        if (pins)
            PUSH(board->entries, pinned_screen(session->config.module, session->checker, now, ""));
        board->pins += (size_t)pins;
    }
}

/* The end of the steps goes among the entries, in its place. */
static journal_entries with_steps_end(const struct board *board)
{
    journal_entries entries = {0};
    bool has_end = false;

    EACH (entry, board->entries) {
        if (!has_end && entry->at >= board->steps_end)
            PUSH(entries, (struct journal_entry){ENTRY_STEPS_END, board->steps_end});
        has_end = entry->at >= board->steps_end;
        PUSH(entries, *entry);
    }
    return entries;
}

/* ---- The saved test, played as run/cosimulation.c plays it ---- */

static struct stand_in run_test(const struct plan *plan, uint64_t first_hash)
{
    struct stand_in design = stand_in_for(plan, 0);
    struct driver_setup setup = plan_driver_setup(plan, true);

    design.hash = first_hash;
    setup.session = design.session;
    setup.check_log = listen_for_checks(design.session, plan->script.checks);

    struct driver driver = driver_start(setup);

    for (lcd_ps now = 0; now < END; now = earlier(driver.due, next_phase(&design))) {
        const bool is_due = now >= driver.due;

        if (is_due)
            driver_act(&driver, now);
        take_instant(&design, now, driver.inputs[0]);
        driver_watch(&driver, now + is_due, &(struct probe_levels){0});
    }
    cr_assert_null(driver_unfinished_text(&driver));
    cr_assert_lt(driver.last_act, plan->job->time);
    session_finish(design.session, END, "time");
    return design;
}

static bool has_failed_check(const struct stand_in *design)
{
    return session_finding(design->session, "expect.text") ||
           session_finding(design->session, "expect.screen");
}

Test(live_journal_replay, a_saved_test_gives_the_same_edges_and_the_same_screens)
{
    struct buffer all_tests = {0};

    for (uint64_t seed = 1; seed <= ROUNDS; seed++) {
        const bool has_steps = seed % 3 == 0;
        const struct plan *plan = plan_of(BENCH(format("powered-for: 1s\nset: [key_n=1, rx=1]\n%s",
                                                       has_steps ? "stimulus: [wait: 2ms]" : "")));
        struct board board = {seed, 10 * LCD_US + (has_steps ? 2 * LCD_MS : 0),
                              .design = stand_in_for(plan, 0), .levels = 1 << 2 | 1 << 3};

        play(&board);

        const char *path =
            save_entries(plan, with_steps_end(&board), (struct save_request){.now = END}).path;
        const struct buffer text = read_file(NULL, path, MIB);
        const struct plan *saved = plan_of(ARGUMENTS(path));
        const struct stand_in same_design = run_test(saved, 0), other_design = run_test(saved, 1);

        cr_assert_str_eq(text_of(&same_design.history), text_of(&board.design.history),
                         "seed %ju:\n%s", (uintmax_t)seed, text_of(&text));
        cr_assert_eq(saved->script.checks.count, board.pins);
        cr_assert(!has_failed_check(&same_design), "seed %ju:\n%s", (uintmax_t)seed,
                  text_of(&text));
        cr_assert(has_failed_check(&other_design) || !board.pins, "seed %ju", (uintmax_t)seed);
        append(&all_tests, text_of(&text));
    }

    const strings forms =
        split("- press:|- set: {rx|text: \"|bytes:|@|glyphs:|blink: true|screen:", '|');

    EACH (form, forms)
        cr_expect(strstr(text_of(&all_tests), *form), "no journal led to %s", *form);
}
