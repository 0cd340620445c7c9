#include "infer/pin_clues.h"

#include "base/pins.h"
#include "base/refuse.h"
#include "base/text.h"
#include "engine/harness.h"
#include "infer/candidates.h"
#include "infer/names.h"
#include "infer/reset_button.h"

/* Outputs that may show a copy of the display's signals, and never go to it. */
static const char LAMP_WORDS[] = "led leds ledr ledg hex seg debug dbg";
/* A module's pins that carry no traffic. */
static const char SUPPLY_WORDS[] =
    "on blon bl blk backlight light a k vo v vee vcc vdd vss gnd pwm "
    "contrast power pwr psb busy ready done clk clock";

static const char BY_INNER_NAMES[] = "the names of the signals that drive them";

enum { WIDEST_BUS = 16 };

/* ---- The nets that drive the outputs ---- */

bool is_left_alone(const struct design *design, struct net_bit output)
{
    const struct bit_facts *facts = facts_of_bit(design->facts, output);

    return facts && facts->drivers.count == 0 && facts->aliases.count == 0;
}

/* All the nets of one name and width, in whichever module. */
struct inner_net {
    const char *name;
    int width;
    struct net_bit outputs[WIDEST_BUS];
    bool is_ambiguous; /* one of its bits is inverted, or stands behind several outputs */
};

typedef LIST(struct inner_net) inner_nets;

static void note_alias(inner_nets *all, const struct alias *alias, struct net_bit output)
{
    struct inner_net *found = NULL;

    EACH (inner, *all)
        if (inner->width == alias->width && same(inner->name, alias->name))
            found = inner;
    if (!found) {
        PUSH(*all, (struct inner_net){.name = alias->name, .width = alias->width});
        found = &all->at[all->count - 1];
    }
    found->is_ambiguous |= alias->inverted || found->outputs[alias->offset].net;
    found->outputs[alias->offset] = output;
}

static inner_nets nets_behind_outputs(const struct design *design)
{
    inner_nets all = {0};

    EACH (port, design->ports) {
        if (port->direction == NET_INPUT || has_word_of(port->name, LAMP_WORDS))
            continue;
        for (int offset = 0; offset < net_width(port); offset++) {
            const aliases aliases = aliases_of(design, (struct net_bit){port, offset});

            EACH (alias, aliases)
                if (alias->width <= WIDEST_BUS && alias->offset >= 0 &&
                    alias->offset < alias->width)
                    note_alias(&all, alias, (struct net_bit){port, offset});
        }
    }
    return all;
}

static bool comes_out_whole(const struct inner_net *inner)
{
    for (int offset = 0; offset < inner->width; offset++)
        if (!inner->outputs[offset].net)
            return false;
    return !inner->is_ambiguous;
}

static bool same_outputs(const struct inner_net *a, const struct inner_net *b)
{
    for (int offset = 0; offset < WIDEST_BUS; offset++)
        if (!same_bit(a->outputs[offset], b->outputs[offset]))
            return false;
    return true;
}

/* As if they were the top's ports. Each has as its identity the index of the first in `all` that
 * drives the same outputs, so two names for one wire are no rivals. */
static nets as_ports(inner_nets all)
{
    nets ports = {0};

    EACH (inner, all) {
        size_t identity = 0;

        if (!comes_out_whole(inner))
            continue;
        while (!same_outputs(&all.at[identity], inner))
            identity++;
        PUSH(ports, (struct net){inner->name, "", inner->width - 1, 0, NET_OUTPUT, identity});
    }
    return ports;
}

/* A lone "en" or "data" may be any part's, so the inner names must give every pin by themselves.
 * With a `least_fit` above the usual, each must name the display. */
static bool wire_by_inner_names(const lcd_config *config, const struct design *design,
                                int least_fit, struct wiring *wiring)
{
    const inner_nets inner = nets_behind_outputs(design);
    const candidates all = find_candidates(config, as_ports(inner), &(struct wiring){0});

    if (inner.count == 0)
        return false;
    EACH_PORT (port, config) {
        const struct candidate *rival, *best = best_candidate(all, port, &rival);

        if (rival || (!best && !port->optional))
            return false;
        /* A bare "rst" that comes out is more likely the design's own. */
        if (!best || (port->role == LCD_ROLE_RESET && !best->names_display))
            continue;
        if (least_fit > NAME_FIT_USUAL ? !best->names_display
                                       : !port->optional && best->fit < least_fit)
            return false;
        for (size_t i = 0; i < best->bits.count; i++) {
            const struct net_bit bit = best->bits.at[i];
            const struct net_bit output = inner.at[bit.net->identity].outputs[bit.offset];
            struct pin_wire *wire =
                &wiring->pins[(size_t)(port->first + port->width) - best->bits.count + i];

            if (wire->use == PIN_ABSENT)
                *wire = (struct pin_wire){PIN_WIRED, output.net, output.offset, false, false};
            else if (!same_bit((struct net_bit){wire->net, wire->offset}, output))
                return false;
        }
    }
    return true;
}

/* ---- Elimination ---- */

static bool is_wired(const struct wiring *wiring, const struct net *net)
{
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (wiring->pins[pin].net == net)
            return true;
    return false;
}

/* One pin or the bus is missing, and just one output that is named after the display has no job. */
static bool wire_by_elimination(const lcd_config *config, const struct design *design,
                                struct wiring *wiring)
{
    const lcd_port *missing = NULL;
    const struct net *spare = NULL;

    EACH_PORT (port, config) {
        if (port->optional || has_port(wiring, port))
            continue;
        if (missing)
            return false;
        missing = port;
    }
    EACH (net, design->ports) {
        if (net->direction == NET_INPUT || is_wired(wiring, net) ||
            !take_apart(net->name).names_display ||
            is_one_of(take_apart(net->name).tail, SUPPLY_WORDS) ||
            has_word_of(net->name, LAMP_WORDS))
            continue;
        if (spare)
            return false;
        spare = net;
    }
    if (!missing || !spare || !can_face(spare, missing))
        return false;

    const int width = net_width(spare);

    if (width != missing->width && width != missing->narrow_width)
        return false;
    for (int offset = 0; offset < width; offset++)
        wiring->pins[missing->first + missing->width - width + offset] =
            (struct pin_wire){.use = PIN_WIRED, .net = spare, .offset = offset};
    return true;
}

/* A common Korean kit calls its two control lines LCD_A, as if they were an address. */
static bool wire_address_pair(const lcd_config *config, const struct design *design,
                              struct wiring *wiring)
{
    const lcd_port *low = port_with_role(config, LCD_ROLE_REGISTER);
    const lcd_port *high = port_with_role(config, LCD_ROLE_DIRECTION);

    if (!low || !high || !config->module->rows || has_port(wiring, high))
        return false;
    EACH_PORT (port, config)
        if (!port->optional && has_port(wiring, port) == (port == low))
            return false;
    EACH (net, design->ports)
        if (same_ignoring_case(net->name, "lcd_a") && net->direction == NET_OUTPUT &&
            net->left == 1 && net->right == 0) {
            wiring->pins[low->first] = (struct pin_wire){.use = PIN_WIRED, .net = net};
            wiring->pins[high->first] =
                (struct pin_wire){.use = PIN_WIRED, .net = net, .offset = 1};
            return true;
        }
    return false;
}

struct pin_clues clues_from(const struct job *job, const struct design *design,
                            const struct wiring *wiring, const char *source)
{
    const lcd_pin_set flagged_pins = pins_set_by_flags(job, design->ports, design->top);
    struct pin_clues clues = {.source = source};

    EACH_PORT (port, &job->config)
        if (port->pins & ~flagged_pins && has_port(wiring, port))
            PUSH(clues.pins, (struct assignment){port->name, port_wiring_text(wiring, port), NULL});
    return clues;
}

struct pin_clues pins_by_clues(const struct job *job, const struct design *design)
{
    const wirings surely = wirings_by_name(job, design->ports, design->top, NAME_FIT_USUAL);
    const wirings named = wirings_by_name(job, design->ports, design->top, 1);

    if (surely.count == 1 && wire_by_inner_names(&job->config, design, 1, surely.at))
        return clues_from(job, design, surely.at, BY_INNER_NAMES);
    if (named.count == 1 && wire_by_elimination(&job->config, design, named.at))
        return clues_from(job, design, named.at, "their names, and by elimination");
    if (named.count == 1 && wire_address_pair(&job->config, design, named.at))
        return clues_from(job, design, named.at, "their names, as on the kit that has LCD_A");
    return (struct pin_clues){0};
}

bool rests_on_weak_names(const struct job *job, const struct design *design)
{
    const wirings surely = wirings_by_name(job, design->ports, design->top, NAME_FIT_USUAL);
    const wirings named = wirings_by_name(job, design->ports, design->top, 1);

    if (surely.count != 1 || named.count != 1)
        return false;

    int spare = 0;

    EACH (net, design->ports)
        if (net->direction != NET_INPUT && !is_wired(named.at, net) &&
            !has_word_of(net->name, LAMP_WORDS))
            spare += net_width(net);
    EACH_PORT (port, &job->config)
        if (!port->optional && !has_port(surely.at, port) &&
            spare >= (port->narrow_width ? port->narrow_width : port->width))
            return true;
    return false;
}

struct pin_clues pins_past_weak_names(const struct job *job, const struct design *design)
{
    const wirings surely = wirings_by_name(job, design->ports, design->top, NAME_FIT_USUAL);
    const wirings named = wirings_by_name(job, design->ports, design->top, 1);

    if (!wire_by_inner_names(&job->config, design, NAME_FIT_USUAL, surely.at))
        return (struct pin_clues){0};
    /* Where both say the same, it is plainer to say that the ports' names did. */
    const bool is_same = same_wiring(&job->config, surely.at, named.at);

    return clues_from(job, design, surely.at, is_same ? "their names" : BY_INNER_NAMES);
}

static bool is_driven_and_named(const struct design *design, struct net_bit bit,
                                const lcd_port *port)
{
    const struct name_parts own = take_apart(bit.net->name);
    const aliases inner = aliases_of(design, bit);
    bool is_named = name_fit(&own, port) > 0;

    EACH (alias, inner) {
        const struct name_parts name = take_apart(alias->name);

        is_named |= name_fit(&name, port) > 0;
    }
    return is_named && !is_left_alone(design, bit);
}

bool has_names_for(const lcd_config *config, const struct design *design)
{
    EACH_PORT (port, config) {
        bool is_named = port->optional;

        EACH (net, design->ports)
            for (int offset = 0;
                 !is_named && net->direction != NET_INPUT && offset < net_width(net); offset++)
                is_named = is_driven_and_named(design, (struct net_bit){net, offset}, port);
        if (!is_named)
            return false;
    }
    return true;
}

struct pin_clues pins_past_idle_ports(const struct job *job, const struct design *design)
{
    const wirings named = wirings_by_name(job, design->ports, design->top, 1);
    struct wiring wiring = {0};

    if (job->pins.count > 0 || named.count != 1)
        return (struct pin_clues){0};
    for (int pin = 0; pin < LCD_MAX_PINS; pin++) {
        const struct net_bit bit = {named.at->pins[pin].net, named.at->pins[pin].offset};

        if (bit.net && (take_apart(bit.net->name).names_display || aliases_of(design, bit).count))
            return (struct pin_clues){0};
    }
    if (!wire_by_inner_names(&job->config, design, NAME_FIT_BEST, &wiring))
        return (struct pin_clues){0};
    return clues_from(job, design, &wiring, BY_INNER_NAMES);
}

static bool affects_any_output(const struct design *design, const struct net *input)
{
    EACH (net, design->ports)
        if (net->direction != NET_INPUT && may_affect(design->facts, input, net))
            return true;
    return false;
}

/* Whether the design drives every other pin that the module needs, under the display's name. */
static bool lacks_only_named_data(const lcd_config *config, const struct design *design,
                                  const lcd_port *data)
{
    const candidates all = find_candidates(config, design->ports, &(struct wiring){0});

    EACH_PORT (port, config) {
        const struct candidate *rival, *best = best_candidate(all, port, &rival);
        const bool is_named = best && best->names_display;

        if (port == data
                ? is_named
                : !port->optional && (!is_named || is_left_alone(design, best->bits.at[0])))
            return false;
    }
    return true;
}

/* A driver's `lcd_data` may be the byte that its host wants sent, but that reaches an output. */
void refuse_data_declared_as_input(const struct job *job, const struct design *design)
{
    const lcd_port *data = port_with_role(&job->config, LCD_ROLE_DATA);

    if (!data || data->width == 1 ||
        pins_set_by_flags(job, design->ports, design->top) & data->pins ||
        !lacks_only_named_data(&job->config, design, data))
        return;
    EACH (net, design->ports) {
        const struct name_parts name = take_apart(net->name);

        if (net->direction == NET_INPUT && name_fit(&name, data) == NAME_FIT_BEST &&
            (net_width(net) == data->width || net_width(net) == data->narrow_width) &&
            !has_word_of(net->name, "i in input") && !affects_any_output(design, net))
            refuse("%s is named as the display's data, but %s declares it as an input, so nothing "
                   "drives the module's %s\n  declare it as an output, or as an inout\n"
                   "  or, if another port is the data, say which: --pin %s=NAME",
                   net->name, design->top, data->label, data->name);
    }
}
