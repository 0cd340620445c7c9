#include "infer/connector.h"

#include "base/pins.h"
#include "base/text.h"
#include "infer/names.h"

static const char BY_CONNECTOR[] = "the order of the module's Pmod connector";

/* Each row has four signals, and then ground and the supply. */
enum { SIGNALS = 8, SIGNALS_IN_ROW = 4, PINS_IN_ROW = 6 };

static bool is_named_as_connector(const char *name)
{
    return has_word_of(name, "ja jb jc jd je jf jx jxadc pmod pmoda pmodb pmodc pmodd") ||
           (!*take_apart(name).core && take_apart(name).names_display);
}

/* The bit of the net that has this signal, counted from 0; or -1. A range of ten or twelve has the
 * connector's own numbering, with the supply's pins in it. */
static int offset_of(const struct net *net, int signal)
{
    const int width = net_width(net);
    const bool has_supplies = width == PINS_IN_ROW + SIGNALS_IN_ROW || width == 2 * PINS_IN_ROW;
    const int place =
        has_supplies && signal >= SIGNALS_IN_ROW ? signal - SIGNALS_IN_ROW + PINS_IN_ROW : signal;

    if (width != SIGNALS && !has_supplies)
        return -1;
    return net->left > net->right ? place : width - 1 - place;
}

wirings connector_wirings(const lcd_config *config, nets available)
{
    const char *order = bus_of(config)->pmod;
    const strings signals = order ? split(order, ' ') : (strings){0};
    LIST(size_t) seen = {0};
    wirings found = {0};

    EACH (net, available) {
        struct wiring wiring = {0};
        bool is_new = true;

        if (!order || net->direction == NET_INPUT || offset_of(net, 0) < 0 ||
            !is_named_as_connector(net->name))
            continue;
        /* A trace has a name for the net in every scope that it passes through. */
        EACH (identity, seen)
            is_new &= net->direction != NET_INNER || *identity != net->identity;
        for (size_t i = 0; i < signals.count; i++) {
            const lcd_port *port = lcd_port_find(config->module, config->bus, signals.at[i]);

            if (port)
                wiring.pins[port->first] = (struct pin_wire){
                    .use = PIN_WIRED, .net = net, .offset = offset_of(net, (int)i)};
        }
        PUSH(seen, net->identity);
        if (is_new)
            PUSH(found, wiring);
    }
    return found;
}

wirings driven_connectors(const struct job *job, const struct design *design)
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
    const lcd_pin_set given = pins_given(job, available, owner);
    struct job wired = *job;
    assignments pins = {0};

    if (all.count != 1)
        return false;
    EACH_PORT (port, &job->config) {
        const struct pin_wire *wire = &all.at->pins[port->first];
        net_bits bits = {0};

        PUSH(bits, (struct net_bit){wire->net, wire->offset});
        if (wire->net && port->pins & ~given)
            PUSH(pins, (struct assignment){port->name, bits_text(bits, true), NULL});
    }
    PUSH(*guesses,
         (struct guess){"pins", format("%s, from %s", joined(pin_texts(pins), " "), BY_CONNECTOR),
                        pin_flags(pins)});
    EACH (pin, job->pins)
        PUSH(pins, *pin);
    wired.pins = pins;
    *wiring = wire_up(&wired, available, owner, guesses);
    return true;
}
