/* The parallel decoder. When several pins change in one instant, a strobe that ends then sees the
 * old levels, and a strobe that starts then sees the new ones. */
#include "bus/parallel_state.h"

#define FOR_READS .ignored_roles = LCD_ROLE_WRITE_STROBE
#define FOR_SLOW_READS FOR_READS, .depends_on_command = true

static const lcd_interval intervals[LCD_MAX_INTERVALS] = {
    [PARALLEL_CYCLE] = {LCD_STROBE_STARTS, LCD_STROBE_STARTS, .shape = SHAPE_CYCLE},
    [PARALLEL_STROBE] = {LCD_STROBE_STARTS, LCD_STROBE_ENDS, .shape = SHAPE_PULSE},
    [PARALLEL_REST] = {LCD_STROBE_ENDS, LCD_STROBE_STARTS, .shape = SHAPE_REST},
    [PARALLEL_ADDRESS_SETUP] = {LCD_ADDRESS_MOVES, LCD_STROBE_STARTS, .shape = SHAPE_SETUP},
    [PARALLEL_ADDRESS_HOLD] = {LCD_STROBE_ENDS, LCD_ADDRESS_MOVES, .shape = SHAPE_HOLD},
    [PARALLEL_DATA_SETUP] = {LCD_DATA_MOVES, LCD_STROBE_ENDS, .shape = SHAPE_SETUP},
    [PARALLEL_DATA_HOLD] = {LCD_STROBE_ENDS, LCD_DATA_MOVES, .shape = SHAPE_HOLD},
    [PARALLEL_READ_ACCESS] = {LCD_STROBE_STARTS, LCD_READ_DATA_VALID, .shape = SHAPE_PROMISE},
    [PARALLEL_READ_HOLD] = {LCD_STROBE_ENDS, LCD_READ_DATA_ENDS, .shape = SHAPE_PROMISE},
    [PARALLEL_RESET] = {LCD_RESET_STARTS, LCD_RESET_ENDS, .shape = SHAPE_PULSE},
    [PARALLEL_SELECT_SETUP] = {LCD_SELECT_MOVES, LCD_STROBE_ENDS, .shape = SHAPE_SETUP},
    [PARALLEL_SELECT_HOLD] = {LCD_STROBE_ENDS, LCD_SELECT_MOVES, .shape = SHAPE_HOLD},
    [PARALLEL_READ_CYCLE] = {LCD_STROBE_STARTS, LCD_STROBE_STARTS, .shape = SHAPE_CYCLE, FOR_READS},
    [PARALLEL_READ_STROBE] = {LCD_STROBE_STARTS, LCD_STROBE_ENDS, .shape = SHAPE_PULSE, FOR_READS},
    [PARALLEL_READ_REST] = {LCD_STROBE_ENDS, LCD_STROBE_STARTS, .shape = SHAPE_REST, FOR_READS},
    [PARALLEL_SLOW_READ_CYCLE] = {LCD_STROBE_STARTS, LCD_STROBE_STARTS, .shape = SHAPE_CYCLE,
                                  FOR_SLOW_READS},
    [PARALLEL_SLOW_READ_STROBE] = {LCD_STROBE_STARTS, LCD_STROBE_ENDS, .shape = SHAPE_PULSE,
                                   FOR_SLOW_READS},
    [PARALLEL_SLOW_READ_REST] = {LCD_STROBE_ENDS, LCD_STROBE_STARTS, .shape = SHAPE_REST,
                                 FOR_SLOW_READS},
    [PARALLEL_SLOW_READ_ACCESS] = {LCD_STROBE_STARTS, LCD_READ_DATA_VALID, .shape = SHAPE_PROMISE,
                                   FOR_SLOW_READS},
};

static void find_pins(const lcd_decoder *decoder, parallel_pins *role)
{
    role->strobes = lcd_decoder_pins(decoder, LCD_ROLE_STROBE);
    role->write_strobe = lcd_decoder_pins(decoder, LCD_ROLE_WRITE_STROBE);
    role->read_strobe = lcd_decoder_pins(decoder, LCD_ROLE_READ_STROBE);
    role->rs = lcd_decoder_pins(decoder, LCD_ROLE_REGISTER);
    role->direction = lcd_decoder_pins(decoder, LCD_ROLE_DIRECTION);
    role->selects = lcd_decoder_pins(decoder, LCD_ROLE_SELECT);
    role->address = role->rs | role->direction | role->selects;
    role->data = lcd_decoder_pins(decoder, LCD_ROLE_DATA);
    role->first_data = lcd_lowest_bit(role->data);
    role->first_select = lcd_lowest_bit(role->selects);
    role->low_data = lcd_spare_pins(lcd_port_of(decoder->checker, role->data));
    role->high_data = role->data & ~role->low_data;
}

/* Takes the select and RD out of the general limits, if the module's table has rows for them. */
static void split_limits(parallel_bus *bus)
{
    lcd_timing_check *checks = bus->decoder.checks;
    parallel_pins *role = &bus->role;

    if (checks[PARALLEL_SELECT_SETUP].timing.symbol) {
        role->timed_select = role->selects;
        role->address &= ~role->selects;
        checks[PARALLEL_ADDRESS_SETUP].ignored_roles = LCD_ROLE_SELECT;
        checks[PARALLEL_ADDRESS_HOLD].ignored_roles = LCD_ROLE_SELECT;
    }
    if (checks[PARALLEL_READ_CYCLE].timing.symbol) {
        role->timed_read = role->read_strobe;
        for (int interval = PARALLEL_CYCLE; interval <= PARALLEL_REST; interval++)
            checks[interval].ignored_roles = LCD_ROLE_READ_STROBE;
    }
}

static void power_on(lcd_decoder *decoder)
{
    parallel_bus *bus = (parallel_bus *)decoder;

    find_pins(decoder, &bus->role);
    split_limits(bus);
    lcd_controls_power_on(&bus->controls, decoder, &decoder->checks[PARALLEL_RESET]);
    bus->never_known = ~(lcd_pin_set)0;
    bus->select_change = LCD_NO_CHANGE;
    bus->address_change = bus->data_change = bus->high_data_change = LCD_NO_CHANGE;
    LCD_EACH (port, decoder->ports, decoder->port_count) {
        if (!(port->role & LCD_ROLE_STROBE))
            continue;

        strobe_history *history =
            port->pins & bus->role.timed_read ? &bus->read_history : &bus->histories[port->rank];
        *history = (strobe_history){.start = LCD_NO_CHANGE, .end = LCD_NO_CHANGE};
        bus->lines[bus->line_count++] =
            (strobe_line){.pin = port->pins, .chips = 1U << port->rank, .history = history};
    }
}

static unsigned selected_chips(const parallel_bus *bus, const strobe_line *line)
{
    const parallel_pins *role = &bus->role;

    return role->selects ? (unsigned)((bus->active & role->selects) >> role->first_select)
                         : line->chips;
}

static bool is_reading(const parallel_bus *bus, const strobe_line *line)
{
    return line->pin == bus->role.read_strobe || bus->active & bus->role.direction;
}

static bool is_void(const parallel_bus *bus, const strobe_line *line)
{
    return bus->read_is_void && line->pin == bus->role.read_strobe;
}

/* ---- The end of a strobe ---- */

/* All but the value that a read returned. */
static inline void get_word(const parallel_bus *bus, const strobe_line *line, lcd_word *word)
{
    const bool is_read = is_reading(bus, line);
    const uint32_t floating =
        parallel_bits_of(bus, is_read ? bus->decoder.absent : ~bus->pins.driven);
    const uint32_t unknown =
        parallel_bits_of(bus, bus->pins.unknown) | (floating & ~bus->decoder.target->pulled_up);

    word->start = lcd_later(line->start, 0);
    word->end = bus->decoder.checker->host.now;
    word->value = parallel_bits_of(bus, bus->pins.level);
    word->floating = floating;
    word->unknown = is_read ? 0 : unknown;
    word->bits = (uint8_t)bus->decoder.word_bits;
    word->rs = (bus->active & bus->role.rs) != 0;
    word->is_read = is_read;
    word->is_stray = line->start == LCD_NO_EDGE;
}

/* A strobe may have been active since power-on only because an FPGA's outputs wake up at 0. Its end
 * is then no transfer. That is assumed for any read, and for a WR that rises before any other pin
 * has moved. */
static bool is_leftover(const parallel_bus *bus, const strobe_line *line)
{
    if (line->start != LCD_NO_EDGE)
        return false;
    return is_reading(bus, line) ||
           (line->pin == bus->role.write_strobe && !bus->decoder.checker->host.mid_stream &&
            bus->address_changes + bus->data_changes == 0);
}

/* The limits of this strobe, indexed by PARALLEL_CYCLE, PARALLEL_STROBE and PARALLEL_REST. */
static lcd_timing_check *checks_of(parallel_bus *bus, const strobe_line *line)
{
    const int for_read = bus->read.is_slow ? PARALLEL_SLOW_READ_CYCLE : PARALLEL_READ_CYCLE;

    return &bus->decoder.checks[line->pin & bus->role.timed_read ? for_read : PARALLEL_CYCLE];
}

static void measure_cycle(parallel_bus *bus, const strobe_line *line, lcd_change start)
{
    lcd_checker *checker = bus->decoder.checker;
    const lcd_target *target = bus->decoder.target;
    lcd_timing_check *check = &checks_of(bus, line)[PARALLEL_CYCLE];
    strobe_history *history = line->history;

    if (!target->cycle_extra) {
        if (start.at != LCD_NO_EDGE)
            lcd_measure(checker, check, history->start, start);
        return;
    }

    lcd_word word;
    get_word(bus, line, &word);

    const lcd_ps extra = target->cycle_extra(target, &word);
    if (start.at != LCD_NO_EDGE)
        lcd_measure_against(checker, check, history->start, start,
                            lcd_sooner(extra, history->cycle_extra));
    history->cycle_extra = extra;
}

static void measure_address_setup(parallel_bus *bus, lcd_change start)
{
    lcd_checker *checker = bus->decoder.checker;
    lcd_timing_check *check = &bus->decoder.checks[PARALLEL_ADDRESS_SETUP];

    lcd_measure(checker, check, bus->address_change, start);
    /* A pin that moved inside the first strobe was forgiven as init.floating. If it does so in a
     * later strobe too, it was not floating: that note then follows from this timing fault. */
    if (check->has_moved_inside && bus->address_change.at > start.at &&
        bus->address_change.pins & bus->forgiven.pins)
        lcd_explain_since(&checker->host, check->rule, bus->forgiven.at, "init.floating");
}

/* A select that ended inside the strobe has a negative hold. */
static void measure_select(parallel_bus *bus, lcd_change end)
{
    lcd_checker *checker = bus->decoder.checker;
    lcd_timing_check *hold = &bus->decoder.checks[PARALLEL_SELECT_HOLD];

    if (!(bus->active & bus->role.timed_select)) {
        lcd_measure(checker, hold, end, bus->select_change);
        return;
    }
    lcd_measure(checker, &bus->decoder.checks[PARALLEL_SELECT_SETUP], bus->select_change, end);
    bus->select_hold = (hold_timer){hold, end, bus->role.timed_select};
}

/* Starts the intervals that are measured from this strobe. */
static inline void note_strobe(parallel_bus *bus, const strobe_line *line, lcd_change start,
                               lcd_change end)
{
    line->history->start = start;
    line->history->end = end;
    bus->address_hold =
        (hold_timer){&bus->decoder.checks[PARALLEL_ADDRESS_HOLD], end, bus->role.address};
}

static void measure_strobe(parallel_bus *bus, const strobe_line *line)
{
    lcd_checker *checker = bus->decoder.checker;
    const lcd_change start = {line->start, line->pin};
    const lcd_change end = {checker->host.now, line->pin};
    /* A master in reset may leave its pins to float, so the very first strobe is forgiven. */
    const bool is_floating = !bus->has_strobed && bus->address_change.at > line->start &&
                             (!checker->host.mid_stream || line->start == LCD_NO_EDGE);

    bus->has_strobed = true;
    if (is_floating)
        lcd_parallel_report_floating(bus, line);
    if (is_floating && line->start != LCD_NO_EDGE)
        bus->forgiven = bus->address_change;
    else if (line->start != LCD_NO_EDGE)
        measure_address_setup(bus, start);
    measure_cycle(bus, line, start);
    if (line->start != LCD_NO_EDGE) {
        lcd_measure(checker, &checks_of(bus, line)[PARALLEL_REST], line->history->end, start);
        lcd_measure(checker, &checks_of(bus, line)[PARALLEL_STROBE], start, end);
        if (bus->role.timed_select)
            measure_select(bus, end);
    }
    note_strobe(bus, line, start, end);
}

static inline void judge_write(parallel_bus *bus, const strobe_line *line, lcd_pin_set used)
{
    lcd_checker *checker = bus->decoder.checker;
    lcd_timing_check *checks = bus->decoder.checks;
    const lcd_change end = {checker->host.now, line->pin};

    lcd_measure(checker, &checks[PARALLEL_DATA_SETUP],
                used & bus->role.low_data ? bus->data_change : bus->high_data_change, end);
    bus->data_hold = (hold_timer){&checks[PARALLEL_DATA_HOLD], end, used};
}

/* Every pin that the chip latches must be 0 or 1, unless it floats and the chip pulls it up. */
static void judge_levels(const parallel_bus *bus, lcd_pin_set data)
{
    const lcd_pin_set bad = (bus->role.address | bus->role.selects | bus->controls.reset | data) &
                            ~lcd_known(&bus->pins);

    if (!bad)
        return;

    const lcd_pin_set pulled_up =
        parallel_pins_of(bus, bus->decoder.target->pulled_up) & ~bus->pins.driven;
    if (bad & ~pulled_up)
        lcd_report_unknown_levels(&bus->decoder, &bus->pins, bad & ~pulled_up, "was latched");
}

/* Those of the `used` data pins that are X or Z in this write, and that the chip cares about. */
static lcd_pin_set spoiled_pins(const parallel_bus *bus, const strobe_line *line, int chip,
                                lcd_pin_set used)
{
    const lcd_target *target = bus->decoder.target;
    const lcd_pin_set bad = used & ~lcd_known(&bus->pins);

    if (!bad)
        return 0;

    lcd_word word;
    get_word(bus, line, &word);
    return bad & ~parallel_pins_of(bus, target->ignored_bits(target, chip, &word));
}

/* A strobe with no chip selected is someone else's, unless a select was X or Z. */
static void judge_unselected(const parallel_bus *bus)
{
    lcd_checker *checker = bus->decoder.checker;
    const lcd_pin_set bad = bus->role.selects & ~lcd_known(&bus->pins);

    if (!bad || checker->state.transfers == 0)
        return;
    lcd_attach_transfer(&checker->findings, NULL);
    lcd_report_unknown_levels(&bus->decoder, &bus->pins, bad, "was latched");
}

/* Judges one strobe that ends now, and returns the chips that take it. */
static unsigned judge_strobe(parallel_bus *bus, const strobe_line *line)
{
    lcd_checker *checker = bus->decoder.checker;
    const lcd_target *target = bus->decoder.target;
    const unsigned chips = selected_chips(bus, line);

    bus->pulses++;
    if (lcd_has_several(bus->role.selects) && line->start != LCD_NO_EDGE && !is_reading(bus, line))
        lcd_note_selects(checker, chips, (bus->active & bus->role.rs) != 0,
                         parallel_bits_of(bus, bus->pins.level));
    if (!line->counts) {
        judge_unselected(bus);
        return 0;
    }
    if (is_leftover(bus, line) || is_void(bus, line)) {
        bus->has_strobed = true;
        return 0;
    }

    checker->state.last_strobe = checker->host.now;
    checker->findings.during = LCD_DURING_NEXT;
    measure_strobe(bus, line);
    if (!chips) {
        lcd_attach_transfer(&checker->findings, NULL);
        return 0;
    }

    bus->selected_pulses++;
    if (!is_reading(bus, line)) {
        const lcd_pin_set used =
            parallel_pins_of(bus, target->data_lines(target, lcd_lowest_bit(chips)));

        judge_levels(bus, spoiled_pins(bus, line, lcd_lowest_bit(chips), used));
        judge_write(bus, line, used);
        return chips;
    }
    judge_levels(bus, 0);
    if (checker->host.recorded)
        bus->data_hold = (hold_timer){&bus->decoder.checks[PARALLEL_READ_HOLD],
                                      {checker->host.now, line->pin},
                                      bus->read.data_pins & lcd_known(&bus->pins)};
    return chips;
}

__attribute__((noinline)) static void end_any_strobes(parallel_bus *bus, lcd_pin_set ended)
{
    lcd_word words[LCD_MAX_CHIPS];
    unsigned takers = 0;

    LCD_EACH (line, bus->lines, bus->line_count) {
        const unsigned chips = ended & line->pin ? judge_strobe(bus, line) : 0;

        takers |= chips;
        for (unsigned rest = chips; rest; rest &= rest - 1) {
            const int chip = lcd_lowest_bit(rest);

            get_word(bus, line, &words[chip]);
            if (words[chip].is_read)
                words[chip].value = lcd_parallel_word_read(bus, chip);
        }
    }
    if (!takers)
        return;
    if (bus->decoder.checker->state.transfers == 0)
        lcd_judge_reset(&bus->controls, &bus->decoder);
    if (bus->read.chips) {
        lcd_parallel_judge_read(bus);
        if (!(bus->read.chips & ~takers))
            lcd_parallel_end_read(bus);
    }
    bus->decoder.target->take_words(bus->decoder.target, takers, words);
}

/* Whether the strobe is a write for which judge_strobe would find nothing special to do: the bus is
 * in use, its address stood still, and the general limits are all that apply. */
static bool is_usual_write(const parallel_bus *bus, const strobe_line *line)
{
    const lcd_pin_set controls = bus->role.address | bus->controls.reset;

    return bus->decoder.checker->state.transfers > 0 && line->counts &&
           line->start != LCD_NO_EDGE && bus->address_change.at <= line->start &&
           !is_reading(bus, line) && !bus->read.chips && !bus->role.timed_select &&
           !bus->decoder.target->cycle_extra && !(controls & ~lcd_known(&bus->pins));
}

/* Does what end_any_strobes would, for a usual write to one chip whose data is all 0 or 1. Returns
 * false, having done nothing, for any other strobe. */
static bool end_usual_write(parallel_bus *bus, const strobe_line *line)
{
    lcd_checker *checker = bus->decoder.checker;
    lcd_target *target = bus->decoder.target;
    lcd_timing_check *checks = bus->decoder.checks;
    const unsigned chips = selected_chips(bus, line);
    const lcd_change start = {line->start, line->pin}, end = {checker->host.now, line->pin};
    lcd_word words[LCD_MAX_CHIPS];

    if (!chips || lcd_has_several(chips) || !is_usual_write(bus, line))
        return false;

    const int chip = lcd_lowest_bit(chips);
    const lcd_pin_set used = parallel_pins_of(bus, target->data_lines(target, chip));

    if (used & ~lcd_known(&bus->pins))
        return false;
    bus->pulses++;
    bus->selected_pulses++;
    get_word(bus, line, &words[chip]);
    if (lcd_has_several(bus->role.selects))
        lcd_note_selects(checker, chips, words[chip].rs, words[chip].value);
    checker->state.last_strobe = end.at;
    checker->findings.during = LCD_DURING_NEXT;
    lcd_measure(checker, &checks[PARALLEL_ADDRESS_SETUP], bus->address_change, start);
    lcd_measure(checker, &checks[PARALLEL_CYCLE], line->history->start, start);
    lcd_measure(checker, &checks[PARALLEL_REST], line->history->end, start);
    lcd_measure(checker, &checks[PARALLEL_STROBE], start, end);
    note_strobe(bus, line, start, end);
    judge_write(bus, line, used);
    target->take_words(target, chips, words);
    return true;
}

/* Out of line, so that the steps in which no strobe ends stay light. */
__attribute__((noinline)) static void end_strobes(parallel_bus *bus, lcd_pin_set ended)
{
    const lcd_pin_set strobes = ended & bus->role.strobes;
    const strobe_line *line = bus->lines;

    while (!(line->pin & strobes))
        line++;
    if (line->pin != strobes || !end_usual_write(bus, line))
        end_any_strobes(bus, ended);
}

/* ---- Other edges ---- */

static inline void end_hold(lcd_checker *checker, hold_timer *hold, lcd_pin_set changed)
{
    if (!(hold->pins & changed))
        return;
    lcd_measure(checker, hold->check, hold->from,
                (lcd_change){checker->host.now, hold->pins & changed});
    hold->pins = 0;
}

static inline __attribute__((always_inline)) void note_changes(parallel_bus *bus,
                                                               lcd_pin_set changed)
{
    lcd_checker *checker = bus->decoder.checker;
    const parallel_pins *role = &bus->role;

    if (changed & role->address) {
        end_hold(checker, &bus->address_hold, changed);
        bus->address_change = (lcd_change){checker->host.now, changed & role->address};
        bus->address_changes++;
    }
    if (changed & role->timed_select) {
        end_hold(checker, &bus->select_hold, changed);
        bus->select_change = (lcd_change){checker->host.now, role->timed_select};
        bus->address_changes++;
    }
    if (changed & role->data) {
        end_hold(checker, &bus->data_hold, changed);

        bus->data_change = (lcd_change){checker->host.now, changed & role->data};
        if (changed & role->high_data)
            bus->high_data_change = (lcd_change){checker->host.now, changed & role->data};
        bus->data_changes++;
    }
}

/* A strobe or the reset acts at every moment, so once the bus is in use it may never be X or Z. */
static void judge_lost_levels(const parallel_bus *bus, lcd_pin_set lost)
{
    lcd_checker *checker = bus->decoder.checker;

    if (bus->role.selects && !(bus->active & bus->role.selects))
        lost &= bus->controls.reset;
    if (!lost || checker->state.transfers == 0)
        return;

    const lcd_during during = lcd_leave_transfer(&checker->findings);
    lcd_report_unknown_levels(&bus->decoder, &bus->pins, lost, "could pass for a pulse");
    checker->findings.during = during;
}

/* On an 8080 bus: WR and RD active together make a write, and void the read. */
static void follow_overlap(parallel_bus *bus, lcd_pin_set started)
{
    const parallel_pins *role = &bus->role;
    const bool has_both = bus->active & role->write_strobe && bus->active & role->read_strobe &&
                          (!role->selects || bus->active & role->selects);

    if (has_both && !bus->has_both_strobes && bus->has_stepped) {
        bus->decoder.checker->findings.during = LCD_DURING_NEXT;
        lcd_parallel_report_both_strobes(bus);
    }
    bus->has_both_strobes = has_both;
    bus->read_is_void = has_both || (bus->read_is_void && !(started & role->read_strobe));
}

/* Notes the strobes that are active now, and starts or ends the module's drive for a read. */
static inline __attribute__((always_inline)) void follow_strobes(parallel_bus *bus,
                                                                 lcd_pin_set started)
{
    lcd_checker *checker = bus->decoder.checker;
    unsigned reading = 0;
    lcd_pin_set read_strobes = 0;

    LCD_EACH (line, bus->lines, bus->line_count) {
        if (started & line->pin) {
            line->start = bus->has_stepped ? checker->host.now : LCD_NO_EDGE;
            line->counts = false;
        }
        if (!(bus->active & line->pin) || !selected_chips(bus, line))
            continue;
        if (!line->counts && line->start != LCD_NO_EDGE) {
            checker->state.last_strobe = checker->host.now;
            checker->findings.during = LCD_DURING_NEXT;
        }
        line->counts = true;
        if (is_reading(bus, line) && !is_void(bus, line) && line->start != LCD_NO_EDGE) {
            reading |= selected_chips(bus, line);
            read_strobes |= line->pin;
        }
    }

    const bool rs = (bus->active & bus->role.rs) != 0;
    if (reading && (reading != bus->read.chips || rs != bus->read.rs))
        lcd_parallel_begin_read(bus, reading, rs, read_strobes);
    else if (!reading && bus->read.chips)
        lcd_parallel_end_read(bus);
}

static lcd_pin_set changed_pins(const parallel_bus *bus, const lcd_pins *pins)
{
    /* A register that starts as X and is then cleared was 0 all along on an FPGA. */
    const lcd_pin_set no_edge = bus->never_known & bus->pins.unknown & ~pins->level;

    return bus->has_stepped ? lcd_differing(&bus->pins, pins) & ~no_edge : 0;
}

/* What the pins that became active or idle do at once, while `active` still has the old state. */
static inline __attribute__((always_inline)) void take_edges(parallel_bus *bus, lcd_pin_set changed,
                                                             lcd_pin_set flipped)
{
    if (flipped & bus->active & bus->role.strobes)
        end_strobes(bus, flipped & bus->active);
    note_changes(bus, changed);
    if (flipped & bus->role.selects && bus->selected_pulses > 0)
        bus->decoder.checker->selects.released |=
            (unsigned)((flipped & bus->role.selects) >> bus->role.first_select);
    bus->active ^= flipped;
}

/* What follows from the new state. */
static inline __attribute__((always_inline)) void
follow_state(parallel_bus *bus, lcd_pin_set changed, lcd_pin_set flipped)
{
    if (bus->role.read_strobe)
        follow_overlap(bus, flipped & bus->active);
    if (bus->active & bus->role.strobes || bus->read.chips)
        follow_strobes(bus, flipped & bus->active);
    if (bus->read.chips || bus->decoder.drive.driven)
        lcd_parallel_follow_read(bus, changed);
}

__attribute__((noinline)) static void take_any_step(parallel_bus *bus, const lcd_pins *pins)
{
    lcd_decoder *decoder = &bus->decoder;
    const lcd_pin_set known = lcd_known(pins);
    const lcd_pin_set changed = changed_pins(bus, pins);
    const lcd_pin_set in_doubt = (bus->role.strobes | bus->controls.reset) & ~known;
    const lcd_pin_set active =
        ((pins->level ^ decoder->checker->active_low) & known) | (bus->active & in_doubt);
    const lcd_pin_set flipped = active ^ bus->active;
    const lcd_pin_set lost = in_doubt & lcd_known(&bus->pins);

    take_edges(bus, changed, flipped);
    bus->pins = *pins;
    if (lost)
        judge_lost_levels(bus, lost);
    if (flipped & bus->controls.reset)
        lcd_follow_reset(&bus->controls, decoder, (active & bus->controls.reset) != 0,
                         (bus->never_known & bus->controls.reset) != 0);
    if ((changed | flipped) & bus->controls.watched || !bus->has_stepped)
        lcd_follow_controls(decoder, &bus->pins);
    follow_state(bus, changed, flipped);
    bus->never_known &= ~known;
    bus->has_stepped = true;
}

/* Nearly every step is plain: pins only go between 0 and 1, and none is a reset or a supply. */
static inline bool is_plain(const parallel_bus *bus, lcd_pins pins)
{
    const lcd_pin_set controls = bus->controls.reset | bus->controls.watched;

    return bus->has_stepped &&
           !((pins.driven ^ bus->pins.driven) | (pins.unknown ^ bus->pins.unknown) |
             ((pins.level ^ bus->pins.level) & controls));
}

static inline __attribute__((always_inline)) void take_plain_step(parallel_bus *bus,
                                                                  lcd_pin_set level)
{
    const lcd_pin_set changed = level ^ bus->pins.level;

    take_edges(bus, changed, changed);
    bus->pins.level = level;
    follow_state(bus, changed, changed);
}

static void step(lcd_decoder *decoder, const lcd_pins *pins)
{
    parallel_bus *bus = (parallel_bus *)decoder;

    if (is_plain(bus, *pins))
        take_plain_step(bus, pins->level);
    else
        take_any_step(bus, pins);
}

static bool take_steps(lcd_decoder *decoder, lcd_step_run *run)
{
    parallel_bus *bus = (parallel_bus *)decoder;
    lcd_checker *checker = decoder->checker;
    const uint64_t revision = checker->state.revision;

    for (const lcd_sample *sample = run->next; sample < run->end;
         run->next = ++sample, ++*run->taken) {
        const lcd_pins pins = lcd_wired_pins(checker, sample->pins);

        if (sample->now <= checker->host.now || sample->now > run->latest ||
            checker->wake_at != LCD_NEVER || !is_plain(bus, pins))
            return false;
        checker->host.now = sample->now;
        take_plain_step(bus, pins.level);
        if (checker->state.revision != revision || lcd_differing(&decoder->drive, &(lcd_pins){0}))
            return true;
    }
    return false;
}

static lcd_pins drive_at(const lcd_decoder *decoder, lcd_ps when)
{
    lcd_ps next_change;

    return lcd_parallel_read_drive((const parallel_bus *)decoder, when, &next_change);
}

const lcd_decoder_type lcd_parallel_decoder = {
    .kind = LCD_PARALLEL,
    .state_size = sizeof(parallel_bus),
    .intervals = intervals,
    .power_on = power_on,
    .step = step,
    .take_steps = take_steps,
    .drive_at = drive_at,
    .explain_silence = lcd_parallel_explain_silence,
};
