#include "infer/wiring.h"

#include <limits.h>
#include <string.h>

#include "base/pins.h"
#include "base/process.h"
#include "base/refuse.h"
#include "base/text.h"
#include "infer/candidates.h"
#include "infer/video_names.h"

typedef LIST(struct pin_wire) pin_wires;

/* What the left of a --pin flag names: a port, or one bit of the data bus. */
struct target {
    const lcd_port *port;
    int first, width;
};

static struct target target_of(const lcd_config *config, const struct assignment *pin)
{
    const char *name = lower_case(pin->name);
    strings names = {0};

    EACH_PORT (port, config) {
        if (port == lcd_port_find(config->module, config->bus, name))
            return (struct target){port, port->first, port->width};
        for (int bit = 0; port->width > 1 && bit < port->width; bit++)
            if (same(name, format("%s%d", port->name, bit)) ||
                same(name, format("%s[%d]", port->name, bit)))
                return (struct target){port, port->first + bit, 1};
        PUSH(names, port->name);
    }
    refuse_at(pin->location, "%s has no pin '%s'\n  its pins: %s%s", config->module->name,
              pin->name, listed(names), did_you_mean(name, names));
}

/* "!cs[0]", "0", or several of them parted by commas, most significant first. */
static pin_wires wires_of(const struct assignment *pin, const lcd_port *port, nets available,
                          const char *owner)
{
    const char *whole = trimmed(pin->value);
    const strings parts = split(
        *whole == '{' && ends_with(whole, "}") ? copy_part(whole + 1, strlen(whole) - 2) : whole,
        ',');
    pin_wires wires = {0};

    for (size_t i = parts.count; i-- > 0;) {
        const char *part = trimmed(parts.at[i]);
        const bool inverted = *part == '!' || *part == '~';

        if (is_one_of(part, "0 1")) {
            PUSH(wires, (struct pin_wire){.use = PIN_TIED, .level = *part == '1'});
            continue;
        }

        const net_bits bits = select_bits(available, part + inverted, owner, pin->location);

        if (!can_face(bits.at[0].net, port))
            refuse_at(pin->location, "pin %s: %s is an %s of %s\n  the module's %s needs an %s",
                      pin->name, bits.at[0].net->name,
                      bits.at[0].net->direction == NET_INPUT ? "input" : "output", owner,
                      port->label,
                      bits.at[0].net->direction == NET_INPUT ? "output or inout" : "input");
        EACH (bit, bits)
            PUSH(wires, (struct pin_wire){PIN_WIRED, bit->net, bit->offset, inverted, false});
    }
    return wires;
}

/* Puts the wires on the target's top pins, and leaves the others open. */
static void wire_target(struct target target, const struct pin_wire *wires, int count,
                        struct wiring *wiring)
{
    const int skipped = target.width - count;

    for (int i = 0; i < target.width; i++)
        wiring->pins[target.first + i] = i < skipped ? (struct pin_wire){0} : wires[i - skipped];
}

/* For "rgb=PORT", which gives all three colours. */
static lcd_pin_set apply_packed_flag(const lcd_config *config, const struct assignment *pin,
                                     pin_wires wires, struct wiring *wiring)
{
    EACH_PORT (port, config) {
        if (!lcd_is_colour_port(port))
            continue;

        const struct bit_range range = packed_colour(config, port, (int)wires.count);

        if (range.count == 0 || !wires.at)
            refuse_at(pin->location,
                      "pin %s takes 16 bits, or a multiple of 3 up to 24, and '%s' has %zu\n"
                      "  name each colour's slice: %s=PORT[7:5]",
                      pin->name, pin->value, wires.count, port->name);
        wire_target((struct target){port, port->first, port->width}, wires.at + range.first,
                    range.count, wiring);
    }
    return pins_with_role(config, LCD_ROLE_DATA);
}

/* Returns the pins that the flag settles. */
static lcd_pin_set apply_flag(const lcd_config *config, const struct assignment *pin,
                              nets available, const char *owner, struct wiring *wiring)
{
    const lcd_port *data = port_with_role(config, LCD_ROLE_DATA);

    if (data && lcd_is_colour_port(data) && is_packed_name(lower_case(pin->name)))
        return apply_packed_flag(config, pin, wires_of(pin, data, available, owner), wiring);

    const struct target target = target_of(config, pin);
    const bool open = same_ignoring_case(trimmed(pin->value), "none");
    const pin_wires wires = open ? (pin_wires){0} : wires_of(pin, target.port, available, owner);
    const int narrow = target.width > 1 ? target.port->narrow_width : 0;
    const bool is_colour = narrow && lcd_is_colour_port(target.port);
    const int count = (int)wires.count;
    const bool is_narrow = narrow && (is_colour ? count < target.width : count == narrow);

    if (!open && !is_narrow && count != target.width)
        refuse_at(pin->location, "pin %s takes %s bit%s, and '%s' has %zu\n  name a %s: %s=PORT%s",
                  pin->name,
                  is_colour ? format("at most %d", target.width)
                  : narrow  ? format("%d or %d", target.width, narrow)
                            : format("%d", target.width),
                  plural((uint64_t)target.width), pin->value, wires.count,
                  target.width == 1 ? "bit" : "slice", pin->name,
                  target.width == 1 ? "[3]" : format("[%d:0]", target.width - 1));
    wire_target(target, wires.at, count, wiring);
    return (LCD_BIT(target.width) - 1) << target.first;
}

/* Whether names alone give every pin that the module needs on that bus. */
static bool names_fit_bus(const lcd_config *config, const char *bus, nets available)
{
    const lcd_config other = LCD_CONFIG(.module = config->module, .bus = bus);
    const candidates all = find_candidates(&other, available, &(struct wiring){0});
    const struct candidate *rival;

    EACH_PORT (port, &other)
        if (!port->optional && !best_candidate(all, port, &rival))
            return false;
    return true;
}

/* A further cure, for a pin that is missing because the module is not the one meant; or "". */
static const char *missing_pin_hint(const lcd_config *config, const lcd_port *missing,
                                    nets available)
{
    const lcd_bus *bus;

    for (size_t i = 0; (bus = lcd_bus_at(config->module, i)); i++)
        if (bus != bus_of(config) && names_fit_bus(config, bus->name, available))
            return format("\n  hint: the names fit another bus: try --bus %s", bus->name);
    return missing->missing_hint ? format("\n  hint: %s", missing->missing_hint) : "";
}

static _Noreturn void refuse_missing(const lcd_config *config, const lcd_port *port,
                                     const char *name, nets available, const char *owner)
{
    strings able = {0};

    EACH (each, available)
        if (can_face(each, port) && able.count < 1000)
            PUSH(able, is_scalar(each) ? each->name
                                       : format("%s[%d:%d]", each->name, each->left, each->right));
    refuse_as(ERROR_UNKNOWN_PINS, NULL,
              "nothing in %s is named like the module's %s (%s)\n  there are: %s\n"
              "  say which it is: --pin %s=NAME%s",
              owner, port->label, port->meaning, listed(able), name,
              missing_pin_hint(config, port, available));
}

static void check_complete(const lcd_config *config, const struct wiring *wiring, nets available,
                           const char *owner)
{
    EACH_PORT (port, config) {
        const int first_needed = port->narrow_width ? port->width - port->narrow_width : 0;
        int present = 0, missing = -1;

        for (int bit = 0; bit < port->width; bit++)
            if (wiring->pins[port->first + bit].use != PIN_ABSENT)
                present++;
            else if (bit >= first_needed)
                missing = bit;
        if (missing >= 0 && !port->optional)
            refuse_missing(config, port, present ? format("%s%d", port->name, missing) : port->name,
                           available, owner);
    }
}

/* In a trace, a bare "rst" beside "lcd_e" is the design's own reset, and an "en" or a "cs" in a
 * scope far away has nothing to do with the display. */
static bool is_unrelated(const struct candidate *candidate, const struct candidate *leader)
{
    const struct net *net = candidate->bits.at[0].net;
    const bool is_far = !same(net->scope, leader->bits.at[0].net->scope);

    if (net->direction != NET_INNER || candidate->names_display)
        return false;
    if (!candidate->port->optional)
        return is_far && leader->names_display;
    return is_far || (leader->names_display && candidate->port->role != LCD_ROLE_DIRECTION);
}

static void wire_candidate(const struct candidate *candidate, lcd_pin_set settled,
                           struct wiring *wiring)
{
    const lcd_port *port = candidate->port;
    const net_bits bits = candidate->bits;

    for (size_t bit = 0; bit < bits.count; bit++) {
        const size_t pin = (size_t)(port->first + port->width) - bits.count + bit;

        if (!(settled & LCD_BIT(pin)))
            wiring->pins[pin] = (struct pin_wire){
                .use = PIN_WIRED, .net = bits.at[bit].net, .offset = bits.at[bit].offset};
    }
}

static struct guess guess_pins(const lcd_config *config, nets available, lcd_pin_set settled,
                               const char *owner, struct wiring *wiring)
{
    const candidates all = find_candidates(config, available, wiring);
    struct guess guess = {.what = "pins"};
    strings shown = {0};

    EACH_PORT (port, config) {
        const lcd_pin_set pins = port->pins;
        const struct candidate *rival, *best = best_candidate(all, port, &rival);

        if (!best || (settled & pins) == pins || is_unrelated(best, all.at))
            continue;
        if (rival)
            refuse_as(ERROR_UNKNOWN_PINS, NULL,
                      "%s and %s of %s fit the module's %s equally well\n  choose one: %s or %s",
                      bits_text(best->bits, true), bits_text(rival->bits, true), owner, port->label,
                      shell_words(ARGUMENTS(
                          "--pin", format("%s=%s", port->name, bits_text(best->bits, true)))),
                      shell_words(ARGUMENTS(
                          "--pin", format("%s=%s", port->name, bits_text(rival->bits, true)))));
        wire_candidate(best, settled, wiring);
        PUSH(shown, format("%s=%s", port->name, bits_text(best->bits, false)));
        ADD(guess.flags, "--pin", format("%s=%s", port->name, bits_text(best->bits, true)));
    }
    guess.text = joined(shown, " ");
    return guess;
}

/* A narrow bus lies on its port's top pins. But one that is a whole byte wide is known as lines 0
 * to 7, so flags for just those mean the narrow bus. Returns the pins that are then settled. */
static lcd_pin_set raise_lone_byte(const lcd_port *port, lcd_pin_set settled, struct wiring *wiring)
{
    struct pin_wire *wires = &wiring->pins[port->first];

    if (port->narrow_width != CHAR_BIT || (settled & port->pins) >> port->first != UINT8_MAX)
        return settled;
    for (int line = CHAR_BIT - 1; line >= 0; line--) {
        wires[port->width - CHAR_BIT + line] = wires[line];
        wires[line] = (struct pin_wire){0};
    }
    return settled | port->pins;
}

static lcd_pin_set apply_flags(const struct job *job, nets available, const char *owner,
                               struct wiring *wiring)
{
    lcd_pin_set settled = 0;

    EACH (pin, job->pins)
        settled |= apply_flag(&job->config, pin, available, owner, wiring);
    EACH_PORT (port, &job->config)
        settled = raise_lone_byte(port, settled, wiring);
    return settled;
}

lcd_pin_set pins_set_by_flags(const struct job *job, nets available, const char *owner)
{
    return apply_flags(job, available, owner, &(struct wiring){0});
}

void check_pin_flags(const struct job *job, nets available, const char *owner)
{
    pins_set_by_flags(job, available, owner);
}

wirings wirings_by_name(const struct job *job, nets available, const char *owner, int least_fit)
{
    struct wiring from_flags = {0};
    const lcd_pin_set settled = apply_flags(job, available, owner, &from_flags);
    const candidates all = find_candidates(&job->config, available, &from_flags);
    wirings found = {0};

    PUSH(found, from_flags);
    EACH_PORT (port, &job->config) {
        const struct candidate *rival, *best = best_candidate(all, port, &rival);
        wirings extended = {0};

        if (!best || best->fit < least_fit || (settled & port->pins) == port->pins ||
            is_unrelated(best, all.at))
            continue;
        EACH (candidate, all) {
            if (candidate != best &&
                !(rival && candidate->port == port && candidate->fit == best->fit &&
                  candidate->scope_fit == best->scope_fit))
                continue;
            EACH (wiring, found) {
                PUSH(extended, *wiring);
                wire_candidate(candidate, settled, &extended.at[extended.count - 1]);
            }
            if (extended.count > MAX_NAMED_WIRINGS)
                return (wirings){0};
        }
        found = extended;
    }
    return found;
}

bool has_port(const struct wiring *wiring, const lcd_port *port)
{
    return wiring->pins[port->first + port->width - 1].use != PIN_ABSENT;
}

const char *port_wiring_text(const struct wiring *wiring, const lcd_port *port)
{
    net_bits plain = {0};
    strings parts = {0};

    for (int line = 0; line < port->width; line++) {
        const struct pin_wire *low = &wiring->pins[port->first + line];
        const struct pin_wire *high = &wiring->pins[port->first + port->width - 1 - line];

        if (low->use == PIN_WIRED && !low->inverted)
            PUSH(plain, (struct net_bit){low->net, low->offset});
        if (high->use == PIN_TIED)
            PUSH(parts, high->level ? "1" : "0");
        if (high->use == PIN_WIRED)
            PUSH(parts, format("%s%s", high->inverted ? "!" : "",
                               bit_name((struct net_bit){high->net, high->offset})));
    }
    if (parts.count == 0)
        return "none";
    return plain.count == parts.count ? bits_text(plain, false) : joined(parts, ",");
}

bool same_wiring(const lcd_config *config, const struct wiring *ours, const struct wiring *theirs)
{
    EACH_PORT (port, config)
        if (has_port(ours, port) &&
            !same(port_wiring_text(ours, port), port_wiring_text(theirs, port)))
            return false;
    return true;
}

strings pin_texts(assignments pins)
{
    strings texts = {0};

    EACH (pin, pins)
        PUSH(texts, format("%s=%s", pin->name, pin->value));
    return texts;
}

strings pin_flags(assignments pins)
{
    const strings texts = pin_texts(pins);
    strings flags = {0};

    EACH (text, texts)
        ADD(flags, "--pin", *text);
    return flags;
}

struct wiring wire_up(const struct job *job, nets available, const char *owner, guess_list *guesses)
{
    struct wiring wiring = {0};
    const lcd_pin_set settled = apply_flags(job, available, owner, &wiring);
    const struct guess guess = guess_pins(&job->config, available, settled, owner, &wiring);

    check_complete(&job->config, &wiring, available, owner);
    if (guess.flags.count > 0)
        PUSH(*guesses, guess);
    return wiring;
}

/* Messages name a bus as a whole, and the library looks for that name at its top pin. */
static void name_bus(const struct wiring *wiring, const lcd_port *port, lcd_config *config)
{
    net_bits bits = {0};

    for (int pin = port->first; pin < port->first + port->width; pin++)
        if (wiring->pins[pin].use == PIN_WIRED)
            PUSH(bits, (struct net_bit){wiring->pins[pin].net, wiring->pins[pin].offset});
    if (bits.count == 0)
        return;

    const char *first = bits.at[0].net->name, *last = bits.at[bits.count - 1].net->name;

    config->pin_names[port->first + port->width - 1] =
        same(first, last) ? bits_text(bits, false) : format("%s..%s", last, first);
}

void wiring_describe(const struct wiring *wiring, lcd_config *config)
{
    for (int pin = 0; pin < LCD_MAX_PINS; pin++) {
        const struct pin_wire *wire = &wiring->pins[pin];

        config->absent |= wire->use == PIN_ABSENT ? LCD_BIT(pin) : 0;
        config->tied |= wire->use == PIN_TIED ? LCD_BIT(pin) : 0;
        config->tied_high |= wire->use == PIN_TIED && wire->level ? LCD_BIT(pin) : 0;
        if (wire->use == PIN_WIRED)
            config->pin_names[pin] = format("%s%s", wire->inverted ? "!" : "",
                                            bit_name((struct net_bit){wire->net, wire->offset}));
    }
    EACH_PORT (port, config)
        if (port->width > 1)
            name_bus(wiring, port, config);
}
