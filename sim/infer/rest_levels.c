#include "infer/rest_levels.h"

#include <string.h>

#include "infer/names.h"
#include "infer/reset_button.h"
#include "project/boards.h"
#include "project/constraints.h"

/* A wider `key` is a key's code, or a cipher's key. */
enum { MOST_KEYS = 5, MOST_BUTTONS = 16 };
/* The level of a reset is seldom mistaken. */
enum { RESET_VOTES = 3 };

bool is_serial_input(const struct net *port)
{
    return is_scalar(port) &&
           (has_word_of(port->name, "rx rxd uartrx uartrxd rsrx") ||
            (port->direction == NET_INPUT &&
             is_one_of(take_apart(port->name).core, "uart serial uarttxd"))) &&
           !has_word_of(port->name, "valid ready done en enable busy empty full clk start");
}

static keyboard_line keyboard_line_named(const char *name)
{
    static const char *const prefixes[] = {"ps", "keyboard", "key", "kbd", "kb", "k", "teclado"};
    const char *core = take_apart(name).core;

    for (size_t i = 0; i < COUNT_OF(prefixes); i++) {
        if (!starts_with(core, prefixes[i]))
            continue;
        if (is_one_of(core + strlen(prefixes[i]), "c clk clock"))
            return KEYBOARD_CLOCK;
        if (is_one_of(core + strlen(prefixes[i]), "d dat data"))
            return KEYBOARD_DATA;
    }
    if (!has_word_of(name, "ps keyboard kbd kb teclado"))
        return NOT_KEYBOARD;
    return has_word_of(name, "clk clock")        ? KEYBOARD_CLOCK
           : has_word_of(name, "dat data datos") ? KEYBOARD_DATA
                                                 : NOT_KEYBOARD;
}

keyboard_line keyboard_line_of(const struct design *design, const struct net *port)
{
    if (!is_scalar(port) || port->direction == NET_OUTPUT)
        return NOT_KEYBOARD;

    const aliases inner = aliases_of(design, (struct net_bit){port, 0});
    keyboard_line line = keyboard_line_named(port->name);

    EACH (alias, inner)
        if (!line && alias->width == 1 && has_word_of(alias->name, "ps"))
            line = keyboard_line_named(alias->name);
    return line;
}

bool is_keyboard_input(const struct design *design, const struct net *port)
{
    const keyboard_line line = keyboard_line_of(design, port);

    EACH (other, design->ports)
        if (line && keyboard_line_of(design, other) ==
                        (line == KEYBOARD_CLOCK ? KEYBOARD_DATA : KEYBOARD_CLOCK))
            return true;
    return false;
}

static bool is_side_of_keypad(const struct net *port)
{
    return (net_width(port) == 3 || net_width(port) == 4) &&
           has_word_of(port->name, "row rows col cols column columns jprow jpcol hang lie");
}

bool is_keypad_input(const struct design *design, const struct net *port)
{
    EACH (scan, design->ports)
        if (scan->direction == NET_OUTPUT && is_side_of_keypad(scan))
            return is_side_of_keypad(port);
    return false;
}

/* Not the "n" of a pair, nor the north button beside a south one. */
static bool is_named_as_active_low(const struct design *design, const struct net *port)
{
    const char *name = lower_case(port->name);

    if (!ends_with(name, "_n") || strlen(take_apart(name).core) < 2)
        return false;

    const char *stem = copy_part(name, strlen(name) - 1);

    EACH (other, design->ports)
        if (is_one_of(lower_case(other->name), format("%sp %ss", stem, stem)))
            return false;
    return true;
}

/* Terasic's boards, and nearly all others with Altera's devices, pull their buttons up. */
static bool is_key_of_altera_board(const struct job *job, const struct net *port)
{
    const char *device = job->project.constraints.device;

    if (!device || starts_with(lower_case(device), "xc"))
        return same(port->name, "KEY") && net_width(port) <= MOST_KEYS && !device;
    return is_one_of(take_apart(port->name).core, "key keys button buttons") &&
           net_width(port) <= MOST_KEYS;
}

/* The run presses one reset. Another that is active low must not hold the design still. */
static bool is_low_reset(const struct design *design, struct net_bit bit)
{
    const struct input_use use = use_of_input(design, bit);

    return use.high_evidence < 0 && (use.resets || is_named_as_reset(bit.net->name));
}

/* Either level of a switch is a fair one, and a line from another chip is not ours to guess. */
static bool may_be_button(const struct net *port)
{
    return !has_word_of(port->name,
                        "sw switch switches dip chave mode modo sel select dir direction "
                        "pause pausa stop hold busy full empty wait "
                        "data dat d din dout do di miso sdo sdi sda echo");
}

/* As `start_btn` and `reset_btn` are. A reset with a name of another pattern, such as Digilent's
 * `btnCpuReset`, is often wired the other way. */
static bool end_alike(const struct net *a, const struct net *b)
{
    const strings first = words_of(a->name), second = words_of(b->name);

    return first.count && second.count && is_named_as_button(first.at[first.count - 1]) &&
           same(first.at[first.count - 1], second.at[second.count - 1]);
}

/* As `btnU` and `btnD` are, or `s1` and `s2`. */
static bool are_of_one_kind(const struct net *a, const struct net *b)
{
    return is_named_as_button(a->name)
               ? is_named_as_button(b->name) && (!is_named_as_reset(b->name) || end_alike(a, b))
               : a == b || (is_scalar(b) && take_apart(b->name).number >= 0 &&
                            same(take_apart(a->name).core, take_apart(b->name).core));
}

/* A design tests a button for being pressed more often than for being let go. The buttons of one
 * board are all wired alike, so each has a vote. An input that may be no button needs more signs.
 */
static bool acts_while_low(const struct design *design, const struct net *port)
{
    const bool is_button = is_named_as_button(port->name);
    int votes = 0, low = 0, high = 0;

    if (is_button ? net_width(port) > MOST_BUTTONS : !is_scalar(port) || !may_be_button(port))
        return false;
    EACH (other, design->ports) {
        if (other->direction != NET_INPUT || !are_of_one_kind(port, other))
            continue;
        for (int offset = 0; offset < net_width(other) && offset < MOST_BUTTONS; offset++) {
            const struct net_bit bit = {other, offset};
            const struct input_use use = use_of_input(design, bit);
            bool resets_high;

            if (is_button && may_be_reset(design, bit, &resets_high))
                votes += resets_high ? -RESET_VOTES : RESET_VOTES;
            votes += (use.acts[0] > use.acts[1]) - (use.acts[0] < use.acts[1]);
            low += use.acts[0];
            high += use.acts[1];
        }
    }
    return is_button ? votes > 0 : low > 0 && low >= 2 * high;
}

bool is_on_button_of_board(const struct job *job, struct net_bit bit)
{
    const struct board *board = board_of(&job->project.constraints);

    return board && location_among(&job->project.constraints, bit_name(bit), board->buttons);
}

bool constraint_names_bit(const char *pattern, struct net_bit bit)
{
    return constraint_names(pattern, bit_name(bit)) || constraint_names(pattern, bit.net->name);
}

static bool is_pulled_down(const struct constraints *constraints, struct net_bit bit)
{
    EACH (port, constraints->pull_downs)
        if (constraint_names_bit(*port, bit))
            return true;
    return false;
}

const char *reason_to_rest_high(const struct job *job, const struct design *design,
                                struct net_bit bit)
{
    const struct constraints *constraints = &job->project.constraints;

    if (!job->project.is_for_synthesis || is_pulled_down(constraints, bit))
        return NULL;

    const struct board *board = board_of(constraints);

    if (board && is_on_button_of_board(job, bit))
        return format("the %s's push buttons", board->name);
    /* At 0, a UART's receiver would get an endless stream of zeros. */
    if (is_serial_input(bit.net) || is_keyboard_input(design, bit.net))
        return "its name, since a serial line idles high";
    if (is_keypad_input(design, bit.net))
        return "its name, since most keypads are pulled up";
    if (is_low_reset(design, bit))
        return "its use as a reset that is active low";
    if (is_named_as_active_low(design, bit.net))
        return "its name, which says that it is active low";
    if (!board && is_key_of_altera_board(job, bit.net))
        return "its name, since such boards' push buttons are high at rest";
    /* On such a board, any other pin most likely has a switch. */
    if (board && *board->buttons && location_among(constraints, bit_name(bit), NULL))
        return NULL;
    if (acts_while_low(design, bit.net))
        return "the design, which acts while it is low";
    return NULL;
}
