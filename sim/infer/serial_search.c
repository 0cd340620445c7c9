#include "infer/serial_search.h"

#include "base/pins.h"

/* The shortest start-up has three words, and an I2C address is nine clocks. */
enum { LEAST_CLOCK_EDGES = 18, EDGES_PER_WORD = 16, LEAST_SELECT_EDGES = 3 };

struct serial_search {
    struct wiring_search *search;
    size_t edges[MAX_OUTPUTS];
};

static void count_edges(const struct output_record *record, size_t edges[MAX_OUTPUTS])
{
    for (size_t i = 1; i < record->count; i++) {
        const uint64_t moved = record->changes[i].levels ^ record->changes[i - 1].levels;

        EACH_OUTPUT (output, moved)
            edges[output]++;
    }
}

/* Nothing acknowledged while the record was made, so a careful I2C master got no further than the
 * address. An address that the module would have acknowledged is therefore enough for a score. */
static void try_as_recorded(struct wiring_search *search, const struct output_wiring *wiring)
{
    lcd_replay_result result = replay_as_recorded(search, wiring);

    if (bus_of(search->config)->kind == LCD_I2C) {
        result.score = result.likeness = result.acknowledges ? 1 + result.score : 0;
        result.is_convincing = result.acknowledges > 0;
    }
    keep_wiring(search, wiring, LINES_NAMED, &result);
}

/* Spares most replays. Data moves at most once for each pulse of the clock, give or take a return
 * to idle, and the other pins at most twice for each word. */
static bool moves_like(const struct serial_search *serial, const struct output_wiring *wiring,
                       int pin, int output)
{
    const struct wiring_search *search = serial->search;
    const size_t edges = serial->edges[output];

    if (pin == search->clock->first)
        return edges >= LEAST_CLOCK_EDGES;

    const size_t clock_edges = serial->edges[wiring->output_of[search->clock->first]];

    return edges > 0 && (pin == search->data->first
                             ? edges <= clock_edges + LEAST_CLOCK_EDGES
                             : edges <= 2 * clock_edges / EDGES_PER_WORD + LEAST_CLOCK_EDGES);
}

/* Tries one of the `missing` pins on each spare output, and then the rest. The clock is first. */
static void try_lines(const struct serial_search *serial, const struct output_wiring *wiring,
                      lcd_pin_set missing)
{
    struct wiring_search *search = serial->search;
    const uint64_t choices = missing ? spare_outputs(search->record, wiring) : 0;
    const int pin =
        missing & search->clock->pins || !missing ? search->clock->first : lowest_pin(missing);

    search->is_cut_short |= search->steps_left <= 0;
    if (!missing && !search->is_cut_short)
        try_as_recorded(search, wiring);
    EACH_OUTPUT (output, choices) {
        const struct output_wiring tried = with_pin(*wiring, pin, output);

        if (moves_like(serial, wiring, pin, output))
            try_lines(serial, &tried, missing & ~LCD_BIT(pin));
    }
}

/* The select is needed only if the clock also runs between the words. */
void search_serial(struct wiring_search *search, output_wirings starts)
{
    const lcd_pin_set select = pins_with_role(search->config, LCD_ROLE_SELECT);
    const lcd_pin_set needed =
        pins_with_role(search->config, LCD_ROLE_CLOCK | LCD_ROLE_DATA | LCD_ROLE_REGISTER);
    struct serial_search serial = {.search = search};

    count_edges(search->record, serial.edges);
    EACH (start, starts)
        try_lines(&serial, start, unwired_pins(start, needed));
    if (has_convincing(search))
        return;
    EACH (start, starts)
        if (unwired_pins(start, select))
            try_lines(&serial, start, unwired_pins(start, needed | select));
}

/* The outputs that have this level at every rise of the clock, after its first fall, which is the
 * change that *first gets. */
static uint64_t steady_in_traffic(const struct wiring_search *search,
                                  const struct output_wiring *wiring, bool level, size_t *first)
{
    const struct output_record *record = search->record;
    const uint64_t clock = outputs_on(wiring, search->clock->pins);
    uint64_t steady = spare_outputs(search->record, wiring);

    *first = 0;
    for (size_t i = 1; i < record->count; i++) {
        const uint64_t levels = record->changes[i].levels, before = record->changes[i - 1].levels;

        /* A clock that idles high rises once as the design starts, and that is no bit. */
        if (*first && levels & ~before & clock)
            steady &= level ? levels | before : ~(levels & before);
        if (!*first && before & ~levels & clock)
            *first = i;
    }
    return steady;
}

static uint64_t select_choices(const struct wiring_search *search,
                               const struct output_wiring *wiring, const lcd_port *select)
{
    size_t first, edges[MAX_OUTPUTS] = {0};
    const uint64_t steady = steady_in_traffic(search, wiring, !select->active_low, &first);
    uint64_t choices = 0;

    count_edges(search->record, edges);
    EACH_OUTPUT (output, steady)
        choices |= edges[output] >= LEAST_SELECT_EDGES ? LCD_BIT(output) : 0;
    return choices;
}

/* A reset is active at some time before the traffic, and never after that. */
static uint64_t reset_choices(const struct wiring_search *search,
                              const struct output_wiring *wiring, const lcd_port *reset)
{
    const struct output_record *record = search->record;
    size_t first;
    uint64_t choices = steady_in_traffic(search, wiring, reset->active_low, &first), was_active = 0;

    for (size_t i = 0; i < record->count; i++) {
        const uint64_t levels = record->changes[i].levels;
        const uint64_t active = reset->active_low ? ~levels : levels;

        if (i < first)
            was_active |= active;
        else
            choices &= ~active;
    }
    return choices & was_active;
}

/* The model has the last word: with the pin, it must get the same words as without. */
static void add_control(struct wiring_search *search, struct output_wiring *wiring,
                        const lcd_port *port, uint64_t choices)
{
    if (!choices || choices & (choices - 1))
        return;

    const struct output_wiring tried = with_pin(*wiring, port->first, lowest_pin(choices));
    const lcd_replay_result without = replay_as_recorded(search, wiring);
    const lcd_replay_result with = replay_as_recorded(search, &tried);

    if (with.command_count == without.command_count && with.data_count == without.data_count)
        *wiring = tried;
}

void add_serial_controls(struct wiring_search *search, struct output_wiring *wiring)
{
    const lcd_port *select = port_with_role(search->config, LCD_ROLE_SELECT);
    const lcd_port *reset = port_with_role(search->config, LCD_ROLE_RESET);

    if (bus_of(search->config)->kind != LCD_SERIAL)
        return;
    if (select && unwired_pins(wiring, select->pins))
        add_control(search, wiring, select, select_choices(search, wiring, select));
    if (reset && unwired_pins(wiring, reset->pins))
        add_control(search, wiring, reset, reset_choices(search, wiring, reset));
}
