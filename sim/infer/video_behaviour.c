#include "infer/video_behaviour.h"

#include <stdlib.h>

#include "base/pins.h"
#include "infer/video_names.h"

/* Designs that work are out by so many clocks. */
enum { LEEWAY = 2 };
enum { DE, HSYNC, VSYNC, SYNC_PORTS, COLOURS = 3, FEWEST_COLOUR_BITS = 3 };

/* ---- Pulses ---- */

static int busiest_output(const struct output_record *record)
{
    size_t changes[MAX_OUTPUTS] = {0};
    int busiest = 0;

    for (size_t i = 1; i < record->count; i++)
        EACH_OUTPUT (output, record->changes[i].levels ^ record->changes[i - 1].levels)
            changes[output]++;
    for (int output = 1; output < MAX_OUTPUTS; output++)
        busiest = changes[output] > changes[busiest] ? output : busiest;
    return busiest;
}

struct video_watch *video_watch_start(const lcd_config *config, const struct output_record *record)
{
    struct video_watch *watch = NEW(struct video_watch);

    *watch =
        (struct video_watch){.config = config, .record = record, .clock = busiest_output(record)};
    for (size_t i = 0; i < record->count; i++)
        video_watch_take(watch, record->changes[i].levels);
    return watch;
}

static void take_edge(struct video_watch *watch, struct pulse_train *train, bool rises)
{
    const int64_t now = watch->clocks;

    if (rises) {
        train->rose = now;
        train->low = now - train->fell;
        return;
    }
    train->visible_lines += llabs(now - train->rose - watch->config->module->width) <= LEEWAY;
    train->steady_periods =
        llabs(now - train->fell - train->period) <= LEEWAY ? train->steady_periods + 1 : 0;
    train->period = now - train->fell;
    train->fell = now;
}

void video_watch_take(struct video_watch *watch, uint64_t levels)
{
    const uint64_t before = watch->levels;

    watch->levels = levels;
    if (!(before & ~levels & LCD_BIT(watch->clock)))
        return;
    watch->clocks++;
    EACH_OUTPUT (output, before ^ watch->sample)
        take_edge(watch, &watch->trains[output], before >> output & 1);
    watch->sample = before;
}

/* ---- DE and the syncs ---- */

/* `line` is HSYNC's period, or 0 if that is not known. */
static bool acts_as(const struct video_watch *watch, const struct pulse_train *train, int port,
                    int64_t line)
{
    const lcd_module *module = watch->config->module;

    if (port == DE)
        return train->visible_lines >= module->height;
    /* It goes on through the blanking, which a colour or DE does not. */
    if (port == HSYNC)
        return train->steady_periods > module->height + LEEWAY && train->period > module->width &&
               2 * train->low < train->period && train->visible_lines == 0;
    return line > 0 && train->steady_periods > 0 && train->period > line * module->height &&
           train->low < line * module->offset_y;
}

/* Returns false if several outputs could be one of them. */
static bool add_syncs(const struct video_watch *watch, struct output_wiring *wiring)
{
    const int first = port_with_role(watch->config, LCD_ROLE_SYNC)->first;
    bool is_sure = true;

    for (int port = DE; port < SYNC_PORTS; port++) {
        const bool has_hsync = wiring->wired & LCD_BIT(first + HSYNC);
        const int64_t line = has_hsync ? watch->trains[wiring->output_of[first + HSYNC]].period : 0;
        uint64_t fitting = 0;

        EACH_OUTPUT (output, spare_outputs(watch->record, wiring))
            fitting |= acts_as(watch, &watch->trains[output], port, line) ? LCD_BIT(output) : 0;
        if (!fitting || !unwired_pins(wiring, LCD_BIT(first + port)))
            continue;
        /* Beside DE, a sync does not place the picture, and a doubtful one can be left open. */
        if (fitting & (fitting - 1) && port != DE && wiring->wired & LCD_BIT(first + DE))
            continue;
        is_sure &= !(fitting & (fitting - 1));
        *wiring = with_pin(*wiring, first + port, lowest_pin(fitting));
    }
    return is_sure;
}

static bool has_frames(const struct video_watch *watch, const struct output_wiring *wiring)
{
    const int first = port_with_role(watch->config, LCD_ROLE_SYNC)->first;
    const struct pulse_train *trains[SYNC_PORTS] = {0};

    for (int port = DE; port < SYNC_PORTS; port++)
        if (wiring->wired & LCD_BIT(first + port))
            trains[port] = &watch->trains[wiring->output_of[first + port]];
    if (trains[DE] && acts_as(watch, trains[DE], DE, 0))
        return true;
    return trains[HSYNC] && trains[VSYNC] && acts_as(watch, trains[HSYNC], HSYNC, 0) &&
           acts_as(watch, trains[VSYNC], VSYNC, trains[HSYNC]->period);
}

/* ---- The colours ---- */

typedef LIST(struct bit_range) bit_ranges;

/* The ports of several bits that have no job yet, as ranges of outputs. */
static bit_ranges spare_buses(const struct video_watch *watch, const struct output_wiring *wiring)
{
    const uint64_t spare = spare_outputs(watch->record, wiring);
    bit_ranges buses = {0};

    EACH_OUTPUT (output, spare) {
        const struct net_bit bit = watch->record->bits.at[output];
        const int width = net_width(bit.net);

        if (bit.offset == 0 && width >= FEWEST_COLOUR_BITS && width < MAX_OUTPUTS &&
            !(~spare >> output & (LCD_BIT(width) - 1)) && output + width <= MAX_OUTPUTS &&
            !has_word_of(bit.net->name, "led leds seg hex"))
            PUSH(buses, (struct bit_range){output, width});
    }
    return buses;
}

/* Returns false if the ports do not tell. One port is taken to have red on top, and three to be in
 * the order red, green, blue. */
static bool add_colours(const struct video_watch *watch, struct output_wiring *wiring,
                        struct behaviour *behaviour)
{
    const bit_ranges buses = spare_buses(watch, wiring);
    size_t missing = 0, next = 0;

    EACH_PORT (port, watch->config)
        missing += lcd_is_colour_port(port) && unwired_pins(wiring, port->pins) == port->pins;
    if (missing == 0)
        return true;

    const bool is_packed = missing == COLOURS && buses.count == 1;

    if (!is_packed && buses.count != missing)
        return false;
    EACH_PORT (port, watch->config) {
        if (!lcd_is_colour_port(port) || unwired_pins(wiring, port->pins) != port->pins)
            continue;

        const struct bit_range bus = buses.at[is_packed ? 0 : next++];
        const struct bit_range range = is_packed ? packed_colour(watch->config, port, bus.count)
                                                 : (struct bit_range){0, bus.count};

        if (range.count == 0 || range.count > port->width)
            return false;
        for (int i = 0; i < range.count; i++)
            *wiring = with_pin(*wiring, port->first + port->width - range.count + i,
                               bus.first + range.first + i);
    }
    if (!is_packed && missing > 1)
        behaviour->doubt = "the colours may be in any order";
    return true;
}

struct behaviour video_pins_by_behaviour(const struct video_watch *watch,
                                         struct output_wiring start)
{
    const lcd_port *clock = port_with_role(watch->config, LCD_ROLE_CLOCK);
    struct behaviour behaviour = {0};
    struct output_wiring wiring = start;

    if (unwired_pins(&wiring, clock->pins))
        wiring = with_pin(wiring, clock->first, watch->clock);
    /* The colours come first, since a bit of a white picture moves just as DE does. */
    if (!add_colours(watch, &wiring, &behaviour))
        return (struct behaviour){0};
    if (!add_syncs(watch, &wiring))
        behaviour.doubt = "several outputs act as DE or as a sync";
    if (has_frames(watch, &wiring))
        PUSH(behaviour.wirings, wiring);
    return behaviour;
}
