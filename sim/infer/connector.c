#include "infer/connector.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/pins.h"
#include "base/text.h"
#include "infer/names.h"

static const char BY_CONNECTOR[] = "the order of the module's Pmod connector";

/* Each row has four signals, and then ground and the supply. */
enum { SIGNALS = 8, SIGNALS_IN_ROW = 4, PINS_IN_ROW = 6, LAST_SIGNAL_PIN = 10 };

static bool is_named_as_connector(const char *name)
{
    return has_word_of(name, "ja jb jc jd je jf jx jxadc pmod pmoda pmodb pmodc pmodd") ||
           is_one_of(lower_case(name), "p1a p1b p2_") || /* the iCEBreaker's */
           (!*take_apart(name).core && take_apart(name).names_display);
}

static int position_of(int signal, bool has_supplies)
{
    return has_supplies && signal >= SIGNALS_IN_ROW ? signal - SIGNALS_IN_ROW + PINS_IN_ROW
                                                    : signal;
}

/* The design's bit on each signal, where it has one. */
struct connector {
    struct net_bit bits[SIGNALS];
};

/* A range of ten or twelve has the connector's own numbering, with the supply's pins in it. */
static struct connector connector_on_range(const struct net *net)
{
    const int width = net_width(net);
    const bool has_supplies = width == LAST_SIGNAL_PIN || width == 2 * PINS_IN_ROW;
    struct connector connector = {0};

    if ((width != SIGNALS && !has_supplies) || !is_named_as_connector(net->name))
        return connector;
    for (int signal = 0; signal < SIGNALS; signal++) {
        const int position = position_of(signal, has_supplies);

        connector.bits[signal] =
            (struct net_bit){net, net->left > net->right ? position : width - 1 - position};
    }
    return connector;
}

/* The length of the name without the number that ends it. */
static size_t stem_length(const char *name)
{
    size_t length = strlen(name);

    while (length > 0 && isdigit((unsigned char)name[length - 1]))
        length--;
    return length;
}

/* Ports such as pmod1_1 to pmod1_10, for which the one with the lowest number stands. They count
 * the signals from 0 or from 1; or, if 5 and 6 are left out or there are over 8, the pins. */
static struct connector connector_on_scalars(const struct net *lowest, nets available)
{
    const size_t length = stem_length(lowest->name);
    const struct net *numbered[LAST_SIGNAL_PIN + 1] = {0};
    struct connector connector = {0};

    if (!is_one_of(lowest->name + length, "0 1") ||
        !is_named_as_connector(copy_part(lowest->name, length)))
        return connector;
    EACH (net, available) {
        if (!is_scalar(net) || net->direction == NET_INPUT || stem_length(net->name) != length ||
            !net->name[length] || strncmp(net->name, lowest->name, length) != 0 ||
            !same(net->scope, lowest->scope))
            continue;

        const long number = strtol(net->name + length, NULL, 10);

        if (number <= LAST_SIGNAL_PIN)
            numbered[number] = net;
    }

    const int first = !numbered[0];
    const bool has_supplies =
        numbered[SIGNALS + first] || numbered[LAST_SIGNAL_PIN] ||
        (!numbered[SIGNALS_IN_ROW + first] && !numbered[SIGNALS_IN_ROW + first + 1]);

    for (int signal = 0; signal < SIGNALS && numbered[first] == lowest; signal++)
        connector.bits[signal].net = numbered[first + position_of(signal, has_supplies)];
    return connector;
}

/* False if the connector lacks a pin that the module needs. */
static bool plug_in(const lcd_config *config, const struct connector *connector,
                    struct wiring *wiring)
{
    const strings signals = split(bus_of(config)->pmod, ' ');

    for (size_t i = 0; i < signals.count; i++) {
        const lcd_port *port = lcd_port_find(config->module, config->bus, signals.at[i]);
        const struct net_bit bit = connector->bits[i];

        if (port && bit.net)
            wiring->pins[port->first] =
                (struct pin_wire){.use = PIN_WIRED, .net = bit.net, .offset = bit.offset};
        else if (port && !port->optional)
            return false;
    }
    return true;
}

wirings connector_wirings(const lcd_config *config, nets available)
{
    LIST(size_t) seen = {0};
    wirings found = {0};

    if (!bus_of(config)->pmod)
        return found;
    EACH (net, available) {
        const struct connector connector =
            is_scalar(net) ? connector_on_scalars(net, available) : connector_on_range(net);
        struct wiring wiring = {0};
        bool is_new = true;

        if (net->direction == NET_INPUT || !connector.bits[0].net ||
            !plug_in(config, &connector, &wiring))
            continue;
        /* A trace has a name for the net in every scope that it passes through. */
        EACH (identity, seen)
            is_new &= net->direction != NET_INNER || *identity != net->identity;
        PUSH(seen, net->identity);
        if (is_new)
            PUSH(found, wiring);
    }
    return found;
}

/* The connectors on which the design drives the module's clock and data. */
static wirings driven_connectors(const struct job *job, const struct design *design)
{
    const wirings all = connector_wirings(&job->config, design->ports);
    wirings driven = {0};

    EACH (wiring, all) {
        bool is_driven = true;

        EACH_PORT (port, &job->config) {
            const struct pin_wire *wire = &wiring->pins[port->first];

            is_driven &= !(port->role & (LCD_ROLE_CLOCK | LCD_ROLE_DATA)) || !wire->net ||
                         !is_left_alone(design, (struct net_bit){wire->net, wire->offset});
        }
        if (is_driven)
            PUSH(driven, *wiring);
    }
    return driven;
}

struct pin_clues pins_on_connector(const struct job *job, const struct design *design)
{
    const wirings driven = driven_connectors(job, design);

    return driven.count == 1 ? clues_from(job, design, driven.at, BY_CONNECTOR)
                             : (struct pin_clues){0};
}

bool wire_to_connector(const struct job *job, nets available, const char *owner,
                       struct wiring *wiring, guess_list *guesses)
{
    const wirings all = connector_wirings(&job->config, available);
    const lcd_pin_set flagged_pins = pins_set_by_flags(job, available, owner);
    struct job wired = *job;
    assignments pins = {0};

    if (all.count != 1)
        return false;
    EACH_PORT (port, &job->config) {
        const struct pin_wire *wire = &all.at->pins[port->first];
        net_bits bits = {0};

        PUSH(bits, (struct net_bit){wire->net, wire->offset});
        if (wire->net && port->pins & ~flagged_pins)
            PUSH(pins, (struct assignment){port->name, bits_text(bits, true), NULL});
    }
    PUSH(*guesses, (struct guess){"pins", joined(pin_texts(pins), " "),
                                  format("from %s", BY_CONNECTOR), pin_flags(pins)});
    EACH (pin, job->pins)
        PUSH(pins, *pin);
    wired.pins = pins;
    *wiring = wire_up(&wired, available, owner, guesses);
    return true;
}
