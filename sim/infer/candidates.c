#include "infer/candidates.h"

#include <stdlib.h>
#include <string.h>

#include "base/pins.h"
#include "base/text.h"
#include "infer/video_names.h"

/* A scope in which the user has named a pin outweighs any names. */
enum { CHOSEN_SCOPE = 1000 };

struct named_net {
    const struct net *net;
    struct name_parts name;
};

typedef LIST(struct named_net) named_nets;

bool can_face(const struct net *net, const lcd_port *port)
{
    return net->direction != (port->direction == LCD_FROM_MODULE ? NET_OUTPUT : NET_INPUT);
}

/* Lines may be numbered from as high as 4, as on boards that share them with a wider bus. */
static int highest_number(int bus_width)
{
    return (bus_width > 8 ? bus_width : 8) + 3;
}

/* The number that sets a one-bit net apart from its family: "db3" or "db[3]". */
static int number_of(const struct named_net *entry)
{
    return is_scalar(entry->net) ? entry->name.number : entry->net->right;
}

/* The one-bit net in `scope` that is named like `model` but for its number. */
static const struct net *sibling(named_nets scope, const struct named_net *model, int number)
{
    EACH (entry, scope)
        if (net_width(entry->net) == 1 && same(entry->name.core, model->name.core) &&
            entry->name.names_display == model->name.names_display &&
            entry->net->direction == model->net->direction && number >= 0 &&
            (number_of(entry) == number ||
             (number == 0 && number_of(entry) < 0 && same(entry->net->name, model->net->name))))
            return entry->net;
    return NULL;
}

static net_bits run_of_siblings(named_nets scope, const struct named_net *model, int first,
                                int count)
{
    net_bits bits = {0};

    for (int number = first; number < first + count; number++) {
        const struct net *net = sibling(scope, model, number);

        if (!net)
            return (net_bits){0};
        PUSH(bits, (struct net_bit){net, 0});
    }
    return bits;
}

static net_bits data_bits(const lcd_port *port, named_nets scope, const struct named_net *entry)
{
    const int width = net_width(entry->net), number = number_of(entry);
    const int narrow = port->narrow_width, fewest = narrow ? narrow : port->width;
    net_bits bits = {0};

    if (width == port->width || width == narrow)
        for (int offset = 0; offset < width; offset++)
            PUSH(bits, (struct net_bit){entry->net, offset});

    /* Where each line is a net of its own, the one with the highest number stands for them all. */
    if (width > 1 || number < fewest - 1 || number > highest_number(port->width) ||
        sibling(scope, entry, number + 1))
        return bits;
    bits = run_of_siblings(scope, entry, number - port->width + 1, port->width);
    /* More lines than the narrow bus has, but fewer than the whole, is a bus with one missing. */
    if (bits.count || !narrow || sibling(scope, entry, number - narrow))
        return bits;
    return run_of_siblings(scope, entry, number - narrow + 1, narrow);
}

/* All the bits of a net. Where each line is a net of its own, the one with the highest number
 * stands for all those below it. */
static net_bits whole_bus(named_nets scope, const struct named_net *entry)
{
    const int number = number_of(entry);
    net_bits bits = {0};
    int first = number;

    if (net_width(entry->net) > 1 || number < 0) {
        for (int offset = 0; offset < net_width(entry->net); offset++)
            PUSH(bits, (struct net_bit){entry->net, offset});
        return bits;
    }
    if (sibling(scope, entry, number + 1))
        return bits;
    while (sibling(scope, entry, first - 1))
        first--;
    return run_of_siblings(scope, entry, first, number - first + 1);
}

/* A colour takes any number of bits. Of one that was made for a finer converter, it takes the top.
 */
static net_bits colour_bits(const lcd_config *config, const lcd_port *port, net_bits bus,
                            bool is_packed)
{
    const int width = (int)bus.count, count = width < port->width ? width : port->width;
    const struct bit_range range =
        is_packed ? packed_colour(config, port, width) : (struct bit_range){width - count, count};
    net_bits bits = {0};

    for (int i = 0; i < range.count; i++)
        PUSH(bits, bus.at[range.first + i]);
    return bits;
}

/* The bit of `entry` that could be this one-pin port. Where each chip has a port of its own, such
 * as a select, they may be the bits of one net, or nets numbered from 0 or from 1. */
static net_bits control_bit(const lcd_port *port, named_nets scope, const struct named_net *entry)
{
    const int width = net_width(entry->net), rank = port->rank, number = number_of(entry);
    const struct net *zeroth = number >= 0 ? sibling(scope, entry, 0) : NULL;
    net_bits bits = {0};

    if (width > 1 && width == port->family_size)
        PUSH(bits, (struct net_bit){
                       entry->net, entry->net->left > entry->net->right ? rank : width - 1 - rank});
    else if (width == 1 && (number < 0 ? rank == 0 : number == rank + !zeroth))
        PUSH(bits, (struct net_bit){entry->net, 0});
    return bits;
}

/* A serial module may have its clock and data on the first lines of its chip's parallel bus, and
 * label them so: "D0" and "D1". */
static bool is_named_as_line(const struct name_parts *name, const lcd_port *port)
{
    return port->width == 1 && port->role & (LCD_ROLE_CLOCK | LCD_ROLE_DATA) && name->number >= 0 &&
           is_one_of(format("%s%d", name->core, name->number), port->aliases);
}

static net_bits only_bit(const struct net *net)
{
    net_bits bits = {0};

    PUSH(bits, (struct net_bit){net, 0});
    return bits;
}

/* Beside a "D2", those are a parallel bus or an analyser's channels. */
static bool is_serial_line(const lcd_port *port, named_nets scope, const struct named_net *entry)
{
    return is_named_as_line(&entry->name, port) && can_face(entry->net, port) &&
           net_width(entry->net) == 1 && !sibling(scope, entry, 2);
}

static bool is_taken(const struct wiring *taken, net_bits bits)
{
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        EACH (bit, bits)
            if (taken->pins[pin].use == PIN_WIRED && taken->pins[pin].offset == bit->offset &&
                taken->pins[pin].net->identity == bit->net->identity)
                return true;
    return false;
}

static int scope_bonus(const struct wiring *taken, const char *scope)
{
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (taken->pins[pin].use == PIN_WIRED && same(taken->pins[pin].net->scope, scope))
            return CHOSEN_SCOPE;
    return 0;
}

static void search_scope(const lcd_config *config, named_nets scope, const struct wiring *taken,
                         candidates *found)
{
    const size_t first = found->count;
    int scope_fit = scope_bonus(taken, scope.at[0].net->scope);

    EACH_PORT (port, config) {
        int best = 0;

        EACH (entry, scope) {
            const int packed_fit = packed_name_fit(&entry->name, port);
            const bool is_line = is_serial_line(port, scope, entry);
            const int fit = !can_face(entry->net, port) ? 0
                            : is_line                   ? NAME_FIT_USUAL - 1
                            : packed_fit                ? packed_fit
                                                        : name_fit(&entry->name, port);
            const net_bits bits =
                !fit      ? (net_bits){0}
                : is_line ? only_bit(entry->net)
                : lcd_is_colour_port(port)
                    ? colour_bits(config, port, whole_bus(scope, entry), packed_fit > 0)
                : port->width > 1 ? data_bits(port, scope, entry)
                                  : control_bit(port, scope, entry);

            if (bits.count == 0 || is_taken(taken, bits))
                continue;
            PUSH(*found, (struct candidate){port, bits, fit, 0, entry->name.names_display});
            best = fit > best ? fit : best;
        }
        scope_fit += best + (best && !port->optional ? 2 * NAME_FIT_BEST : 0);
    }
    for (size_t i = first; i < found->count; i++)
        found->at[i].scope_fit = scope_fit;
}

static int by_scope(const void *a, const void *b)
{
    const struct net *first = ((const struct named_net *)a)->net,
                     *second = ((const struct named_net *)b)->net;
    const int order = strcmp(first->scope, second->scope);

    return order ? order : (first > second) - (first < second);
}

static int by_score(const void *a, const void *b)
{
    const struct candidate *first = a, *second = b;
    const struct net *net = first->bits.at[0].net, *other = second->bits.at[0].net;

    if (first->scope_fit != second->scope_fit)
        return second->scope_fit - first->scope_fit;
    if (first->fit != second->fit)
        return second->fit - first->fit;
    if (strlen(net->scope) != strlen(other->scope))
        return strlen(net->scope) < strlen(other->scope) ? -1 : 1;
    return (net > other) - (net < other);
}

static bool fits_some_port(const lcd_config *config, const struct name_parts *name)
{
    /* A "D2" is no pin, but it tells what "D0" and "D1" are. */
    const struct name_parts first_line = {.core = name->core, .number = name->number < 0 ? -1 : 0};

    EACH_PORT (port, config)
        if (name_fit(name, port) || packed_name_fit(name, port) ||
            is_named_as_line(&first_line, port))
            return true;
    return false;
}

candidates find_candidates(const lcd_config *config, nets available, const struct wiring *taken)
{
    const bool is_video = bus_of(config)->kind == LCD_VIDEO;
    const int max_number =
        highest_number(__builtin_popcountll(pins_with_role(config, LCD_ROLE_DATA)));
    named_nets named = {0};
    candidates found = {0};

    EACH (entry, available) {
        const struct pool_mark before = pool_here();
        const struct name_parts name =
            is_video ? take_video_name_apart(entry->name) : take_apart(entry->name);

        if (name.number <= max_number && abs(entry->right) <= max_number * 8 &&
            fits_some_port(config, &name))
            PUSH(named, (struct named_net){entry, name});
        else
            pool_rewind(before);
    }
    if (named.count == 0)
        return found;
    qsort(named.at, named.count, sizeof *named.at, by_scope);
    for (size_t first = 0, end = 0; first < named.count; first = end) {
        while (end < named.count && same(named.at[end].net->scope, named.at[first].net->scope))
            end++;
        search_scope(config, (named_nets){named.at + first, end - first}, taken, &found);
    }
    if (found.count > 0)
        qsort(found.at, found.count, sizeof *found.at, by_score);
    return found;
}

const struct candidate *best_candidate(candidates all, const lcd_port *port,
                                       const struct candidate **rival)
{
    const struct candidate *best = NULL;

    *rival = NULL;
    EACH (entry, all) {
        if (entry->port != port)
            continue;
        if (!best) {
            best = entry;
            continue;
        }

        const struct net *ours = best->bits.at[0].net, *theirs = entry->bits.at[0].net;

        if (!*rival && entry->scope_fit == best->scope_fit && entry->fit == best->fit &&
            theirs->identity != ours->identity && !is_inside(theirs, ours))
            *rival = entry;
    }
    return best;
}

int count_named_pins(const lcd_config *config, nets available)
{
    const candidates all = find_candidates(config, available, &(struct wiring){0});
    const struct candidate *rival;
    int pins = 0;

    EACH_PORT (port, config)
        pins += !port->optional && best_candidate(all, port, &rival);
    return pins;
}
