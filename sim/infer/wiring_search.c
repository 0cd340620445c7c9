#include "infer/wiring_search.h"

#include <limits.h>

#include "base/pins.h"
#include "infer/data_lines.h"
#include "infer/serial_search.h"

/* A step is the placing of one data line. The whole allowance takes a second or two. */
enum { MAX_STEPS = 100000000, STEPS_PER_REPLAY = 2000, STEPS_PER_SAMPLE = 4 };

static size_t first_words(const struct wiring_search *search)
{
    return search->word_count < FIRST_STROBES ? search->word_count : FIRST_STROBES;
}

void collect_words(struct wiring_search *search, const struct output_wiring *wiring)
{
    const struct output_record *record = search->record;
    const int strobe = wiring->output_of[search->strobe->first];
    const uint64_t active =
        search->strobe->active_low == ((wiring->inverted & search->strobe->pins) != 0);

    search->word_count = search->varying = 0;
    for (size_t i = 1; i < record->count; i++) {
        const struct output_change *before = &record->changes[i - 1];

        if ((before->levels >> strobe & 1) == active &&
            (record->changes[i].levels >> strobe & 1) != active) {
            search->words[search->word_count++] = *before;
            search->varying |= before->levels ^ search->words[0].levels;
        }
    }
    for (int output = 0; output < MAX_OUTPUTS; output++) {
        search->twins[output] = ALL_PINS;
        for (size_t i = 0; i < first_words(search); i++) {
            const uint64_t levels = search->words[i].levels;

            search->twins[output] &= levels >> output & 1 ? levels : ~levels;
        }
    }
}

static lcd_replay_result replay(struct wiring_search *search, const struct pin_mapping *mapping,
                                size_t count, bool unhurried)
{
    search->steps_left -= STEPS_PER_REPLAY + STEPS_PER_SAMPLE * (long)count;
    return lcd_replay(
        &mapping->config,
        &(lcd_traffic){.samples = search->samples, .count = count, .unhurried = unhurried});
}

lcd_replay_result replay_as_recorded(struct wiring_search *search,
                                     const struct output_wiring *wiring)
{
    const struct pin_mapping mapping = pin_mapping_of(search->config, wiring);
    const struct output_record *record = search->record;

    for (size_t i = 0; i < record->count; i++)
        search->samples[i] =
            (lcd_sample){record->changes[i].now, mapped_pins(&mapping, record->changes[i].levels)};
    return replay(search, &mapping, record->count, false);
}

lcd_replay_result replay_words(struct wiring_search *search, const struct output_wiring *wiring,
                               size_t max_words)
{
    const struct pin_mapping mapping = pin_mapping_of(search->config, wiring);
    size_t count = 0;

    for (size_t i = 0; i < search->word_count && i < max_words; i++) {
        const lcd_pins active = mapped_pins(&mapping, search->words[i].levels);
        const lcd_pins idle = {active.level ^ search->strobe->pins, active.driven, 0};

        search->samples[count++] = (lcd_sample){.pins = idle};
        search->samples[count++] = (lcd_sample){.pins = active};
        search->samples[count++] = (lcd_sample){.pins = idle};
    }
    return replay(search, &mapping, count, true);
}

void keep_wiring(struct wiring_search *search, const struct output_wiring *wiring,
                 line_origin origin, const lcd_replay_result *result)
{
    if (result->likeness)
        PUSH(search->found, (struct scored_wiring){*wiring, origin, result->score, result->likeness,
                                                   search->word_count, result->is_convincing});
}

/* ---- A parallel bus ---- */

/* After one pass for all else, scattered lines get several. Each of these allows a start-up that is
 * one step less usual than the last did, and has many times the wirings to try. */
enum { NOT_SCATTERED = -1, LAST_PASS = 3, ANY_NUMBER = FIRST_STROBES };

static void try_words(struct wiring_search *search, const struct output_wiring *wiring,
                      line_origin origin)
{
    lcd_replay_result result = replay_words(search, wiring, FIRST_STROBES);

    /* With the data lines known there are few wirings to try, so one landmark less is no chance.
     * Nor need anything show yet, since a design may be waiting for a keyboard. */
    if (origin == LINES_NAMED && !result.likeness &&
        (result.shows || result.printable == result.data_count) &&
        result.landmarks + 1 >= LCD_MIN_LANDMARKS)
        result.score = result.likeness = FAINT_SCORE;
    keep_wiring(search, wiring, origin, &result);
}

/* A quick test that spares most replays. On a narrow bus, every two neighbouring strobes are tried
 * as the halves of a word. */
static bool has_landmarks(const struct wiring_search *search, const struct output_wiring *wiring,
                          int width)
{
    const int top_pin = search->data->first + search->data->width - 1;
    bool seen[UINT8_MAX + 1] = {false};
    uint32_t word = 0, first, last;
    unsigned landmarks = 0;

    for (size_t i = 0; i < first_words(search); i++) {
        for (int line = 0; line < width; line++)
            word = word << 1 | (search->words[i].levels >> wiring->output_of[top_pin - line] & 1);
        seen[word & UINT8_MAX] = true;
    }
    for (size_t i = 0; lcd_landmark_at(search->config->module, i, &first, &last); i++) {
        while (first <= last && !seen[first & UINT8_MAX])
            first++;
        landmarks += first <= last;
    }
    return landmarks >= LCD_MIN_LANDMARKS;
}

/* The outputs that could be the register select. A start-up begins with commands, and data comes
 * later, so it moves. */
static uint64_t register_choices(const struct wiring_search *search,
                                 const struct output_wiring *wiring)
{
    return wiring->wired & search->register_select->pins
               ? outputs_on(wiring, search->register_select->pins)
               : spare_outputs(search->record, wiring) & search->varying;
}

static void try_register_selects(struct wiring_search *search, const struct output_wiring *wiring,
                                 line_origin origin)
{
    const uint64_t choices = register_choices(search, wiring);

    EACH_OUTPUT (output, choices) {
        const struct output_wiring tried =
            with_pin(*wiring, search->register_select->first, output);

        try_words(search, &tried, origin);
    }
}

/* Tries the top `width` data lines on each run of neighbouring outputs, in either order. */
static void try_neighbours(struct wiring_search *search, const struct output_wiring *strobed,
                           int width)
{
    const int top_pin = search->data->first + search->data->width - 1;
    const uint64_t spare = spare_outputs(search->record, strobed);

    for (int first = 0; width > 0 && first + width <= MAX_OUTPUTS; first++)
        for (int reversed = 0; reversed < 2 && !((LCD_BIT(width) - 1) << first & ~spare);
             reversed++) {
            struct output_wiring wiring = *strobed;

            for (int line = 0; line < width; line++)
                wiring =
                    with_pin(wiring, top_pin - line, first + (reversed ? line : width - 1 - line));
            if (has_landmarks(search, &wiring, width))
                try_register_selects(search, &wiring, LINES_NEIGHBOURS);
        }
}

/* Whether the wiring is for the whole bus, and its top lines go on to set the module to the narrow
 * one. Any outputs at all would then do for the lower lines. */
static bool is_narrow_traffic(struct wiring_search *search, const struct output_wiring *wiring)
{
    const lcd_port *data = search->data;
    const lcd_pin_set lower = (LCD_BIT(data->width - data->narrow_width) - 1) << data->first;
    struct output_wiring narrow = *wiring;

    if (!data->narrow_width || !(wiring->wired & lower))
        return false;
    narrow.wired &= ~lower;

    const lcd_pin_set pins = narrow.wired;
    struct output_wiring *last = &search->last_narrowed;

    /* The top lines are placed first, so they stay the same for many wirings on end. */
    if (last->wired != pins || !agree_on(last, &narrow, pins)) {
        *last = narrow;
        search->was_narrow = replay_words(search, &narrow, FIRST_STROBES).likeness > 0;
    }
    return search->was_narrow;
}

static void try_scattered_lines(void *context, const struct output_wiring *wiring)
{
    struct wiring_search *search = context;

    if (is_narrow_traffic(search, wiring))
        return;

    const lcd_replay_result result = replay_words(search, wiring, FIRST_STROBES);
    const uint64_t direction = search->direction ? outputs_on(wiring, search->direction->pins) : 0;
    size_t writes = 0;

    for (size_t i = 0; i < first_words(search); i++)
        writes += !(search->words[i].levels & direction);
    /* On the whole bus each write is a word, unless a false command has made the bus narrow. */
    if (!search->data->narrow_width || search->data->pins & ~wiring->wired ||
        result.command_count + result.data_count >= writes)
        keep_wiring(search, wiring, LINES_SCATTERED, &result);
}

/* Plain text never has the top line high. */
static uint64_t often_high_in_data(const struct wiring_search *search, uint64_t register_select)
{
    uint64_t outputs = 0;

    for (int output = 0; output < MAX_OUTPUTS; output++) {
        size_t data = 0, high = 0;

        for (size_t i = 0; i < first_words(search); i++)
            if ((search->words[i].levels ^ search->words[0].levels) & register_select) {
                data++;
                high += search->words[i].levels >> output & 1;
            }
        outputs |= 4 * high > data ? LCD_BIT(output) : 0;
    }
    return outputs;
}

/* `wiring` has every control pin. The first strobe is taken to be a command's. */
static void try_scattered(struct wiring_search *search, const struct output_wiring *wiring,
                          int width, int pass)
{
    const uint64_t register_select = outputs_on(wiring, search->register_select->pins);
    const struct pin_mapping mapping = pin_mapping_of(search->config, wiring);
    uint64_t commands[FIRST_STROBES];
    struct line_search line_search = {.module = search->config->module,
                                      .data = search->data,
                                      .width = width,
                                      .commands = commands,
                                      .usable = spare_outputs(search->record, wiring),
                                      .twins = search->twins,
                                      .least_landmarks = LCD_MIN_LANDMARKS,
                                      .most_landmarks = ANY_NUMBER,
                                      .most_strays = ANY_NUMBER,
                                      .steps_left = &search->steps_left,
                                      .found = try_scattered_lines,
                                      .context = search};

    for (size_t i = 0; i < first_words(search); i++) {
        const uint64_t levels = search->words[i].levels;
        const bool is_data = (levels ^ search->words[0].levels) & register_select;

        /* A character module is started before it gets any data. */
        if (is_data && search->config->module->rows)
            break;
        if (!is_data && !(mapped_pins(&mapping, levels).level & mapping.direction))
            commands[line_search.command_count++] = levels;
    }
    if (width == search->data->width && search->config->module->rows) {
        line_search.least_strays = line_search.most_strays = pass;
        line_search.not_on_top = often_high_in_data(search, register_select);
    } else if (width == search->data->width) {
        line_search.least_landmarks = line_search.most_landmarks =
            LCD_MIN_LANDMARKS + LAST_PASS - pass;
    }
    /* No data line is high all the time. */
    line_search.usable &= search->varying | ~search->words[0].levels;
    place_data_lines(&line_search, wiring);
}

/* The outputs that could be R/W: they are high at just those strobes at which a bus is let go. */
static uint64_t direction_choices(const struct wiring_search *search,
                                  const struct output_wiring *wiring)
{
    const int fewest =
        search->data->narrow_width ? search->data->narrow_width : search->data->width;
    const uint64_t spare = spare_outputs(search->record, wiring) & search->varying;
    uint64_t choices = 0;

    if (!search->direction || !unwired_pins(wiring, search->direction->pins))
        return 0;
    EACH_OUTPUT (output, spare) {
        uint64_t released = ALL_PINS;

        for (size_t i = 0; i < search->word_count; i++)
            released &= search->words[i].levels >> output & 1 ? search->words[i].floating
                                                              : ~search->words[i].floating;
        choices |= __builtin_popcountll(released) >= fewest ? LCD_BIT(output) : 0;
    }
    return choices;
}

static bool has_named_lines(const struct wiring_search *search, const struct output_wiring *wiring)
{
    return unwired_pins(wiring, search->data->pins) != search->data->pins;
}

static void try_data_lines(struct wiring_search *search, const struct output_wiring *wiring,
                           int pass)
{
    const bool is_named = has_named_lines(search, wiring);

    if (pass != NOT_SCATTERED) {
        const uint64_t choices = is_named ? 0 : register_choices(search, wiring);

        EACH_OUTPUT (output, choices) {
            const struct output_wiring tried =
                with_pin(*wiring, search->register_select->first, output);

            if (search->data->narrow_width && pass == 0)
                try_scattered(search, &tried, search->data->narrow_width, pass);
            /* A command is one byte, so it says nothing of the order of any lines above that. */
            if (search->data->width <= CHAR_BIT)
                try_scattered(search, &tried, search->data->width, pass);
        }
    } else if (is_named) {
        try_register_selects(search, wiring, LINES_NAMED);
    } else {
        try_neighbours(search, wiring, search->data->width);
        try_neighbours(search, wiring, search->data->narrow_width);
    }
}

/* Whether the strobe is a mere line of a convincing wiring that has more words. */
static bool is_anothers_line(const struct wiring_search *search, const struct output_wiring *wiring)
{
    const uint64_t strobe = outputs_on(wiring, search->strobe->pins);

    EACH (scored, search->found)
        if (scored->is_convincing && scored->strobes > search->word_count &&
            outputs_on(&scored->wiring, ~search->strobe->pins) & strobe)
            return true;
    return false;
}

/* A design's own clock, taken for the strobe, gives so many words that some order of its buses
 * fits. No character module could follow it. */
static bool is_too_quick(const struct wiring_search *search)
{
    const size_t last = first_words(search) - 1;

    return search->config->module->rows &&
           search->words[last].now - search->words[0].now < (lcd_ps)last * LCD_US / 4;
}

static void try_strobe(struct wiring_search *search, const struct output_wiring *wiring, int pass)
{
    collect_words(search, wiring);
    if (search->word_count + has_named_lines(search, wiring) <= LCD_MIN_LANDMARKS ||
        (pass != NOT_SCATTERED && is_too_quick(search)) ||
        (pass > 0 && is_anothers_line(search, wiring)))
        return;

    const uint64_t directions = direction_choices(search, wiring);

    if (!directions)
        try_data_lines(search, wiring, pass);
    EACH_OUTPUT (output, directions) {
        const struct output_wiring tried = with_pin(*wiring, search->direction->first, output);

        try_data_lines(search, &tried, pass);
    }
}

static void try_strobes(struct wiring_search *search, const struct output_wiring *start, int pass)
{
    const uint64_t spare = spare_outputs(search->record, start);

    if (start->wired & search->strobe->pins) {
        try_strobe(search, start, pass);
        return;
    }
    EACH_OUTPUT (output, spare) {
        struct output_wiring wiring = with_pin(*start, search->strobe->first, output);

        try_strobe(search, &wiring, pass);
        wiring.inverted |= search->strobe->pins;
        if (pass == NOT_SCATTERED)
            try_strobe(search, &wiring, pass);
    }
}

bool has_convincing(const struct wiring_search *search)
{
    EACH (scored, search->found)
        if (scored->is_convincing)
            return true;
    return false;
}

/* The search goes one pass beyond the first that convinces, since the text may outweigh a step. */
static void search_parallel(struct wiring_search *search, output_wirings starts)
{
    bool is_last = false;

    EACH (start, starts)
        try_strobes(search, start, NOT_SCATTERED);
    search->steps_left = MAX_STEPS;
    for (int pass = 0; pass <= LAST_PASS && !is_last; pass++) {
        is_last = pass > 0 && has_convincing(search);
        EACH (start, starts)
            try_strobes(search, start, pass);
    }
    search->is_cut_short = search->steps_left <= 0;
}

struct wiring_search *search_wirings(const lcd_config *config, const struct output_record *record,
                                     output_wirings starts)
{
    struct wiring_search *search = NEW(struct wiring_search);

    search->config = config;
    search->record = record;
    search->data = port_with_role(config, LCD_ROLE_DATA);
    search->strobe = port_with_role(config, LCD_ROLE_ENABLE | LCD_ROLE_WRITE_STROBE);
    search->register_select = port_with_role(config, LCD_ROLE_REGISTER);
    search->direction = port_with_role(config, LCD_ROLE_DIRECTION);
    search->clock = port_with_role(config, LCD_ROLE_CLOCK);
    search->steps_left = MAX_STEPS;
    if (search->clock)
        search_serial(search, starts);
    else if (search->strobe && search->register_select)
        search_parallel(search, starts);
    return search;
}
