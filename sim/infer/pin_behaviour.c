#include "infer/pin_behaviour.h"

#include <stdlib.h>

#include "base/pins.h"
#include "base/text.h"
#include "infer/names.h"
#include "infer/serial_search.h"

/* Scores that are this close do not decide between two orders of the data lines. */
enum { CLOSE_SCORE = 150 };

static struct net_bit bit_on(const struct wiring_search *search, const struct output_wiring *wiring,
                             int pin)
{
    return search->record->bits.at[wiring->output_of[pin]];
}

static int name_score(const struct wiring_search *search, const struct output_wiring *wiring)
{
    int score = 0;

    EACH_PORT (port, search->config) {
        const int top_pin = port->first + port->width - 1;

        if (wiring->wired & LCD_BIT(top_pin)) {
            const struct name_parts name = take_apart(bit_on(search, wiring, top_pin).net->name);

            score += name_fit(&name, port) + name.names_display;
        }
    }
    return score;
}

/* Whether the data lines on each connector run one way along it, gaps or none. Ports of one bit
 * count as one connector. */
static bool is_orderly(const struct wiring_search *search, const struct output_wiring *wiring)
{
    const lcd_pin_set lines = wiring->wired & search->data->pins;

    for (lcd_pin_set each = lines; each; each &= each - 1) {
        const struct net *connector = bit_on(search, wiring, lowest_pin(each)).net;
        bool rises = false, falls = false;
        int last = -1;

        for (lcd_pin_set pins = lines; pins; pins &= pins - 1) {
            const struct net *net = bit_on(search, wiring, lowest_pin(pins)).net;
            const int output = wiring->output_of[lowest_pin(pins)];

            if (net != connector && !(is_scalar(net) && is_scalar(connector)))
                continue;
            rises |= last >= 0 && output > last;
            falls |= output < last;
            last = output;
        }
        if (rises && falls)
            return false;
    }
    return true;
}

/* How many of the other data lines are assigned where this output is. */
static int kinship(const struct wiring_search *search, const struct output_wiring *wiring,
                   int output)
{
    const uint64_t lines = outputs_on(wiring, search->data->pins) & ~search->twins[output];
    const char *const *assigned_at = search->record->assigned_at;
    int count = 0;

    EACH_OUTPUT (line, lines)
        count += same(assigned_at[line], assigned_at[output]);
    return count;
}

/* Of outputs that the traffic cannot tell apart, the search took the first. The right one is more
 * likely assigned with the other data lines, and then near the line below it. */
static void choose_among_twins(const struct wiring_search *search, struct output_wiring *wiring)
{
    const lcd_pin_set lines = wiring->wired & search->data->pins;
    uint64_t taken = outputs_on(wiring, ~lines);
    int below = 0;

    for (lcd_pin_set pins = lines; pins; pins &= pins - 1) {
        int *chosen = &wiring->output_of[lowest_pin(pins)];
        const uint64_t twins = search->twins[*chosen] & ~taken &
                               (spare_outputs(search->record, wiring) | outputs_on(wiring, lines));
        int most = -MAX_OUTPUTS;

        EACH_OUTPUT (twin, twins) {
            const int score = MAX_OUTPUTS * kinship(search, wiring, twin) - abs(twin - below - 1);

            if (score >= most) {
                most = score;
                *chosen = twin;
            }
        }
        below = *chosen;
        taken |= LCD_BIT(below);
    }
}

static bool inverts_strobe(const struct wiring_search *search, const struct scored_wiring *scored)
{
    const int pin = search->strobe ? search->strobe->first : 0;

    return scored->wiring.inverted >> pin & 1 && !scored->wiring.named->pins[pin].inverted;
}

/* Traffic for a narrow bus makes the same sense with any outputs at all on the lower lines. */
static bool widens_another(const struct wiring_search *search, const struct scored_wiring *scored)
{
    if (!search->data->narrow_width || scored->origin != LINES_NEIGHBOURS ||
        search->data->pins & ~scored->wiring.wired)
        return false;
    EACH (other, search->found)
        if (other->score && other->origin == LINES_NEIGHBOURS &&
            search->data->pins & ~other->wiring.wired &&
            agree_on(&other->wiring, &scored->wiring, ALL_PINS))
            return true;
    return false;
}

/* Whether the output is low wherever the other is, and at some other times too. */
static bool is_low_around(const struct output_record *record, int outer, int inner)
{
    bool is_wider = false;

    for (size_t i = 0; i < record->count; i++) {
        const uint64_t low = ~record->changes[i].levels;

        /* Both may start low, until a reset has given them their levels. */
        if (is_wider && low >> inner & 1 && !(low >> outer & 1))
            return false;
        is_wider |= low >> outer & 1 && !(low >> inner & 1);
    }
    return is_wider;
}

/* A select that pulses once for each word makes as much sense as the write strobe inside it. */
static bool takes_select_for_strobe(const struct wiring_search *search,
                                    const struct scored_wiring *outer,
                                    const struct scored_wiring *inner)
{
    const lcd_port *strobe = search->strobe;
    const lcd_pin_set selects = pins_with_role(search->config, LCD_ROLE_SELECT);

    return strobe && strobe->active_low && __builtin_popcountll(selects) == 1 &&
           unwired_pins(&outer->wiring, selects) && outer->origin == inner->origin &&
           inner->is_convincing && outer->strobes == inner->strobes &&
           !inverts_strobe(search, outer) && !inverts_strobe(search, inner) &&
           agree_on(&outer->wiring, &inner->wiring, ~strobe->pins) &&
           is_low_around(search->record, outer->wiring.output_of[strobe->first],
                         inner->wiring.output_of[strobe->first]);
}

/* Gives the select to the wiring that has the true strobe, and rules the other out. */
static void settle_pulsed_selects(struct wiring_search *search)
{
    const lcd_port *select = port_with_role(search->config, LCD_ROLE_SELECT);

    EACH (inner, search->found) {
        struct scored_wiring *only = NULL;
        int count = 0;

        if (inner->origin == LINES_SCATTERED)
            continue;
        EACH (outer, search->found)
            if (takes_select_for_strobe(search, outer, inner)) {
                only = outer;
                count++;
            }
        if (count != 1)
            continue;
        inner->wiring =
            with_pin(inner->wiring, select->first, only->wiring.output_of[search->strobe->first]);
        *only = (struct scored_wiring){.wiring = only->wiring, .origin = LINES_SCATTERED};
    }
}

/* Among so many scattered wirings, some make a little sense by chance. */
static bool makes_sense(const struct wiring_search *search, const struct scored_wiring *scored)
{
    return scored->origin == LINES_SCATTERED ? scored->is_convincing
                                             : scored->score && !widens_another(search, scored);
}

/* Two serial masters that start together have clocks that fit either's data for a while. */
static bool is_on_one_connector(const struct wiring_search *search,
                                const struct output_wiring *wiring)
{
    return search->clock && bit_on(search, wiring, search->clock->first).net ==
                                bit_on(search, wiring, search->data->first).net;
}

/* Above 0 if `a` is the likelier. */
static int compare(const struct wiring_search *search, const struct scored_wiring *a,
                   const struct scored_wiring *b)
{
    const int reasons[] = {
        (a->is_convincing || (search->strobe && a->origin == LINES_NAMED)) -
            (b->is_convincing || (search->strobe && b->origin == LINES_NAMED)),
        is_on_one_connector(search, &a->wiring) - is_on_one_connector(search, &b->wiring),
        (int)b->origin - (int)a->origin, inverts_strobe(search, b) - inverts_strobe(search, a),
        /* A data line, taken for the strobe, gives a few words that are easy to fit. */
        a->origin == LINES_SCATTERED ? (int)a->strobes - (int)b->strobes : 0, a->score - b->score};

    for (size_t i = 0; i < COUNT_OF(reasons); i++)
        if (reasons[i])
            return reasons[i];

    const int by_order = is_orderly(search, &a->wiring) - is_orderly(search, &b->wiring);

    return by_order ? by_order : name_score(search, &a->wiring) - name_score(search, &b->wiring);
}

/* Whether the strobe is active for most of the time between its first edge and its last. */
static bool strobe_rests_active(const struct wiring_search *search,
                                const struct output_wiring *wiring)
{
    const struct output_record *record = search->record;
    const int output = wiring->output_of[search->strobe->first];
    lcd_ps spent[2] = {0}, last_edge = -1;

    for (size_t i = 1; i < record->count; i++) {
        const uint64_t before = record->changes[i - 1].levels >> output & 1;

        if (before == (record->changes[i].levels >> output & 1))
            continue;
        spent[before] += last_edge < 0 ? 0 : record->changes[i].now - last_edge;
        last_edge = record->changes[i].now;
    }
    return spent[!search->strobe->active_low] / 4 > spent[search->strobe->active_low];
}

static bool fills_one_port(const struct wiring_search *search, const struct output_wiring *wiring)
{
    const uint64_t lines = outputs_on(wiring, search->data->pins);
    const struct net *port =
        bit_on(search, wiring, search->data->first + search->data->width - 1).net;
    int on_port = 0;

    EACH_OUTPUT (line, lines)
        on_port += search->record->bits.at[line].net == port;
    return on_port == __builtin_popcountll(lines) && on_port == net_width(port);
}

/* Whether the record supports `other` too. Both make sense. */
static bool is_rival(const struct wiring_search *search, const struct scored_wiring *best,
                     const struct scored_wiring *other)
{
    const struct output_wiring *ours = &best->wiring, *theirs = &other->wiring;

    if (!search->strobe && best->is_convincing && !other->is_convincing)
        return false;
    if (!search->strobe)
        return !is_on_one_connector(search, ours) || is_on_one_connector(search, theirs);
    if (other->score == FAINT_SCORE && best->score > FAINT_SCORE)
        return false;
    /* Data that is steady round a pulse makes sense at either of its edges. But a design
     * that names the module's data lines is taken to be wired straight to it. */
    if (inverts_strobe(search, other) && !inverts_strobe(search, best))
        return best->origin != LINES_NAMED && agree_on(ours, theirs, ALL_PINS) &&
               strobe_rests_active(search, ours);
    if (other->origin == LINES_NAMED || agree_on(ours, theirs, ~search->strobe->pins))
        return !agree_on(ours, theirs, ALL_PINS) || !agree_on(theirs, ours, ALL_PINS);
    if (other->origin == LINES_NEIGHBOURS)
        return other->is_convincing || other->score >= best->score;
    /* Bits picked from all over can outscore a whole port by chance. Its own in another order may
     * still be right. */
    if (best->origin == LINES_NEIGHBOURS && best->is_convincing && fills_one_port(search, ours) &&
        outputs_on(ours, search->data->pins) != outputs_on(theirs, search->data->pins))
        return false;
    if (best->origin != LINES_SCATTERED)
        return other->score > best->score + CLOSE_SCORE &&
               agree_on(ours, theirs, ~search->data->pins);
    if (!agree_on(ours, theirs, search->strobe->pins))
        return !(outputs_on(theirs, search->strobe->pins) & outputs_on(ours, ALL_PINS));
    if (other->score < best->score - CLOSE_SCORE)
        return false;
    /* Where the traffic cannot decide, the lines' order on the connectors can. */
    return !agree_on(ours, theirs, ~search->data->pins) || !is_orderly(search, ours) ||
           is_orderly(search, theirs);
}

/* Each other output that was at a data line's level so far may part from it later. */
static void add_twins(struct wiring_search *search, struct behaviour *behaviour)
{
    const struct output_wiring best = behaviour->wirings.at[0];
    const lcd_pin_set lines = best.wired & search->data->pins;
    const uint64_t usable = spare_outputs(search->record, &best) | outputs_on(&best, lines);

    for (lcd_pin_set pins = lines; pins; pins &= pins - 1) {
        const int pin = lowest_pin(pins), output = best.output_of[pin];
        const uint64_t twins = search->twins[output] & usable & ~LCD_BIT(output);

        if (twins && !(search->varying >> output & 1))
            behaviour->still_lines |= LCD_BIT(pin);
        EACH_OUTPUT (twin, twins) {
            struct output_wiring rival = with_pin(best, pin, twin);

            for (int other = 0; other < LCD_MAX_PINS; other++)
                if (lines >> other & 1 && best.output_of[other] == twin)
                    rival.output_of[other] = output;
            PUSH(behaviour->wirings, rival);
        }
    }
}

/* A design that does not let go of the bus gives no sign of its R/W. An output is a rival for it if
 * it is named after the display, or makes better sense of traffic that had little. */
static void add_directions(struct wiring_search *search, const struct scored_wiring *best,
                           struct behaviour *behaviour)
{
    const uint64_t spare = spare_outputs(search->record, &best->wiring) & search->varying;

    if (!search->direction || !unwired_pins(&best->wiring, search->direction->pins))
        return;
    EACH_OUTPUT (output, spare) {
        const struct output_wiring tried = with_pin(best->wiring, search->direction->first, output);
        const int score = replay_words(search, &tried, FIRST_STROBES).score;

        if (take_apart(search->record->bits.at[output].net->name).names_display
                ? score > 0
                : score > best->score && !best->is_convincing)
            PUSH(behaviour->wirings, tried);
    }
}

/* Tries the `unwired` selects on the outputs in `choices`. The right ones give every chip data of
 * its own, and put a picture on the glass. */
static void try_selects(struct wiring_search *search, const struct output_wiring *wiring,
                        lcd_pin_set unwired, uint64_t choices, struct scored_wiring *best)
{
    if (unwired) {
        EACH_OUTPUT (output, choices) {
            const struct output_wiring tried = with_pin(*wiring, lowest_pin(unwired), output);

            try_selects(search, &tried, unwired & (unwired - 1),
                        choices & ~(LCD_BIT(output) | (LCD_BIT(output) - 1)), best);
        }
        return;
    }

    const lcd_replay_result replay = replay_words(search, wiring, MAX_STROBES);
    int own_data = 0;

    for (int chip = 0; chip < search->config->module->chip_count; chip++) {
        if (replay.for_chip[chip] == 0)
            return;
        own_data += (int)replay.for_chip[chip];
    }
    if (replay.shows && own_data > best->score)
        *best = (struct scored_wiring){.wiring = *wiring, .score = own_data};
}

/* Traffic cannot show which select is which, so there is always a doubt if two are missing. */
static void add_selects(struct wiring_search *search, struct behaviour *behaviour)
{
    const struct output_wiring *wiring = &behaviour->wirings.at[0];
    const lcd_pin_set selects = pins_with_role(search->config, LCD_ROLE_SELECT);
    const lcd_pin_set unwired = unwired_pins(wiring, selects);
    struct scored_wiring best = {0};

    if (!unwired || __builtin_popcountll(selects) < 2)
        return;
    try_selects(search, wiring, unwired, spare_outputs(search->record, wiring) & search->varying,
                &best);
    behaviour->doubt = unwired & (unwired - 1) ? "the selects may be in either order"
                                               : "a select was found by its traffic alone";
    behaviour->wirings = (output_wirings){0};
    if (best.score)
        PUSH(behaviour->wirings, best.wiring);
}

static const char *doubt_about(const struct wiring_search *search, const struct scored_wiring *best)
{
    if (inverts_strobe(search, best))
        return format("the board would have to invert %s", search->strobe->label);
    if (best->origin != LINES_NAMED && !best->is_convincing)
        return "some of the traffic is odd";
    if (search->is_cut_short && best->origin != LINES_NEIGHBOURS)
        return "there were too many wirings to try them all";
    /* Exchanging two data lines can mend a wrong command, and so hide the design's fault. */
    EACH (other, search->found)
        if (best->origin != LINES_NAMED && !other->score && !inverts_strobe(search, other) &&
            other->strobes >= best->strobes &&
            (other->origin < best->origin ||
             (other->origin == best->origin && other->likeness >= best->likeness - CLOSE_SCORE)))
            return "another wiring fits too, and leaves the glass blank";
    return NULL;
}

static const struct scored_wiring *likeliest(struct wiring_search *search)
{
    const struct scored_wiring *best = NULL, *collected = NULL;

    EACH (scored, search->found) {
        if (!makes_sense(search, scored))
            continue;
        if (scored->origin == LINES_SCATTERED) {
            if (!collected || !agree_on(&scored->wiring, &collected->wiring, search->strobe->pins))
                collect_words(search, &scored->wiring);
            collected = scored;
            choose_among_twins(search, &scored->wiring);
        }
        if (!best || compare(search, scored, best) > 0)
            best = scored;
    }
    return best;
}

struct behaviour pins_by_behaviour(const lcd_config *config, const struct output_record *record,
                                   output_wirings starts)
{
    struct wiring_search *search = search_wirings(config, record, starts);

    settle_pulsed_selects(search);

    const struct scored_wiring *best = likeliest(search);
    struct behaviour behaviour = {0};

    if (best) {
        behaviour.doubt = doubt_about(search, best);
        behaviour.is_scattered = best->origin == LINES_SCATTERED;
        PUSH(behaviour.wirings, best->wiring);
        EACH (other, search->found)
            if (other != best && makes_sense(search, other) && is_rival(search, best, other))
                PUSH(behaviour.wirings, other->wiring);
    }
    if (search->clock)
        EACH (wiring, behaviour.wirings)
            add_serial_controls(search, wiring);
    if (best && search->strobe) {
        collect_words(search, &best->wiring);
        if (behaviour.is_scattered)
            add_twins(search, &behaviour);
        add_directions(search, best, &behaviour);
        add_selects(search, &behaviour);
    }
    pool_free(search->found.at);
    pool_free(search);
    return behaviour;
}
