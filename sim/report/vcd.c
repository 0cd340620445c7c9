#include "report/vcd.h"

#include "base/text.h"

/* GTKWave takes no empty string, so a cleared one holds a space. */
#define NO_TEXT " "

typedef struct {
    uint32_t mask;
    int first, width;
    char code;
} variable;

/* The pins of one scope, and what the file last said of them. */
typedef struct {
    uint32_t pins;
    variable of_pin[LCD_PIN_COUNT];
    lcd_pins shown;
} view;

struct vcd_writer {
    sink *out;
    const lcd_config *config;
    const lcd_checker *checker;
    const lcd_state *state;
    uint32_t open_drain, from_master;
    const char *scope; /* being declared */
    strings signals;
    view probe, master, module, tied;
    char next_code, transfer_code, busy_code, address_code, finding_code;

    lcd_ps stamped; /* the last time in the file; -1 before the first */
    lcd_pins master_pins;
    uint32_t address;
    bool busy, marked, transferred, transfer_differs;
    char transfer[LCD_TEXT_SIZE];
    size_t transfer_length;

    /* What changes with no step, and when; LCD_NEVER for nothing. */
    lcd_ps ready_at, drive_at, finding_at;
    lcd_pins next_drive;
    const lcd_finding *finding;
};

/* ---- Declarations ---- */

static void say(vcd_writer *to, const char *text)
{
    sink_commit(to->out, put_text(to->out->at, text));
}

static uint32_t pins_going(const lcd_config *config, lcd_direction direction)
{
    const lcd_port *port;
    uint32_t pins = 0;

    for (size_t i = 0; (port = lcd_port_at(config->module, config->bus, i)); i++)
        if (port->direction == direction)
            pins |= (LCD_BIT(port->width) - 1) << port->first;
    return pins;
}

static const char *range_text(const lcd_port *port, int low, int width)
{
    return port->width == 1 ? ""
           : width == 1     ? format(" [%d]", low)
                            : format(" [%d:%d]", low + width - 1, low);
}

/* One variable for each unbroken run of `pins` in the port. A pin that the master alone drives is
 * written once, under one code for both the probe and the master. */
static void declare_port(vcd_writer *to, view *scope, const lcd_port *port, uint32_t pins)
{
    for (int low = 0, width; low < port->width; low += width + 1) {
        const int first = (int)port->first + low;

        for (width = 0; low + width < port->width && pins & LCD_BIT(first + width);)
            width++;
        if (!width)
            continue;

        variable run = to->probe.of_pin[first];

        if (scope != &to->master || port->direction != LCD_TO_MODULE) {
            run = (variable){(LCD_BIT(width) - 1) << first, first, width, to->next_code++};
            scope->pins |= run.mask;
            for (int pin = first; pin < first + width; pin++)
                scope->of_pin[pin] = run;
        }
        PUSH(to->signals,
             format("%s.%s%s", to->scope, port->name, trimmed(range_text(port, low, width))));
        say(to, format("$var wire %d %c %s%s $end\n", width, run.code, port->name,
                       range_text(port, low, width)));
    }
}

static void declare_ports(vcd_writer *to, view *scope, uint32_t pins)
{
    const lcd_port *port;

    for (size_t i = 0; (port = lcd_port_at(to->config->module, to->config->bus, i)); i++)
        declare_port(to, scope, port, pins);
    /* Unknown yet undriven, which no pin is, so that the first value is always written. */
    scope->shown = (lcd_pins){.unknown = UINT32_MAX};
}

static void declare_scope(vcd_writer *to, const char *name, view *scope, uint32_t pins)
{
    if (!pins)
        return;
    say(to, format("$scope module %s $end\n", name));
    to->scope = format("lcd.%s", name);
    declare_ports(to, scope, pins);
    say(to, "$upscope $end\n");
}

static char declare_signal(vcd_writer *to, const char *type, const char *name)
{
    say(to, format("$var %s %c %s $end\n", type, to->next_code, name));
    PUSH(to->signals, format("lcd.model.%s", name));
    return to->next_code++;
}

static void declare_all(vcd_writer *to)
{
    const lcd_config *config = to->config;
    const uint32_t inputs = pins_going(config, LCD_TO_MODULE);
    const uint32_t outputs = pins_going(config, LCD_FROM_MODULE);
    const uint32_t all = inputs | outputs | pins_going(config, LCD_TWO_WAY) | to->open_drain;
    const uint32_t wired = all & ~config->absent & ~config->tied;

    to->from_master = config->recorded ? wired : wired & ~outputs;
    say(to, "$version lcdcosim " LCD_VERSION " $end\n$timescale 1ps $end\n");
    say(to, "$scope module lcd $end\n");
    declare_ports(to, &to->probe, wired);
    declare_scope(to, "master", &to->master, config->recorded ? 0 : to->from_master);
    declare_scope(to, "module", &to->module, wired & ~inputs);
    declare_scope(to, "tied", &to->tied, all & config->tied);
    say(to, "$scope module model $end\n");
    to->transfer_code = declare_signal(to, "string 1", "transfer");
    to->busy_code = declare_signal(to, "wire 1", "busy");
    to->address_code = declare_signal(to, "integer 32", "address");
    to->finding_code = declare_signal(to, "string 1", "finding");
    say(to, "$upscope $end\n$upscope $end\n$enddefinitions $end\n");
}

vcd_writer *vcd_open(sink *out, const lcd_config *config, const lcd_checker *checker)
{
    vcd_writer *made = NEW(vcd_writer);
    lcd_config *kept = NEW(lcd_config);

    *kept = *config;
    *made = (vcd_writer){.out = out,
                         .config = kept,
                         .checker = checker,
                         .state = lcd_state_of(checker),
                         .open_drain = pins_going(config, LCD_OPEN_DRAIN),
                         .scope = "lcd",
                         .next_code = '%',
                         .stamped = -1,
                         .ready_at = LCD_NEVER,
                         .drive_at = LCD_NEVER,
                         .finding_at = LCD_NEVER};
    declare_all(made);
    return made;
}

strings vcd_signals(const vcd_writer *to)
{
    return to->signals;
}

/* ---- Values ---- */

static inline char *put_time(vcd_writer *to, char *at, lcd_ps now)
{
    if (now <= to->stamped)
        return at;
    to->stamped = now;
    *at++ = '#';
    at = put_decimal(at, (uint64_t)now, decimal_length((uint64_t)now));
    *at++ = '\n';
    return at;
}

static inline char *put_ending(char *at, char separator, char code)
{
    at[0] = separator;
    at[1] = code;
    at[2] = '\n';
    return at + 3;
}

/* The low `width` bits, four at a time; it may scribble on three bytes past the end. */
static inline char *put_binary(char *at, uint32_t number, int width)
{
    static const char nibbles[] =
        "0000000100100011010001010110011110001001101010111100110111101111";
    uint32_t bits = (uint32_t)((uint64_t)number << (32 - width));

    for (int done = 0; done < width; done += 4, bits <<= 4)
        put_bytes(at + done, nibbles + (size_t)4 * (bits >> 28), 4);
    return at + width;
}

static inline char state_of(const lcd_pins *pins, int pin)
{
    return "zz01xxxx"[(pins->level >> pin & 1) | (pins->driven >> pin & 1) << 1 |
                      (pins->unknown >> pin & 1) << 2];
}

static inline char *put_variable(char *at, const variable *which, const lcd_pins *pins)
{
    if (which->width == 1)
        return put_ending(at, state_of(pins, which->first), which->code);
    *at++ = 'b';
    if ((pins->driven & ~pins->unknown & which->mask) == which->mask)
        at = put_binary(at, pins->level >> which->first, which->width);
    else
        for (int pin = which->first + which->width - 1; pin >= which->first; pin--)
            *at++ = state_of(pins, pin);
    return put_ending(at, ' ', which->code);
}

static char *put_string(char *at, const char *prefix, const char *text, char code)
{
    *at++ = 's';
    at = put_text(at, prefix);
    for (const uint8_t *byte = (const uint8_t *)text; *byte; byte++)
        if (*byte > ' ' && *byte < 0x7F && *byte != '\\') {
            *at++ = (char)*byte;
        } else {
            *at++ = '\\';
            for (int shift = 6; shift >= 0; shift -= 3)
                *at++ = (char)('0' + (*byte >> shift & 7));
        }
    return put_ending(at, ' ', code);
}

/* With the bits that mean nothing cleared, so that equal states compare equal. */
static inline lcd_pins tidied(lcd_pins pins)
{
    return (lcd_pins){pins.level & pins.driven & ~pins.unknown, pins.driven,
                      pins.unknown & pins.driven};
}

static inline lcd_pins probed(const vcd_writer *to, lcd_pins master, lcd_pins module)
{
    if (to->config->recorded)
        return master;

    const uint32_t driven = master.driven | module.driven;
    const uint32_t fought = master.driven & module.driven & (master.level ^ module.level);
    const uint32_t unknown = master.unknown | module.unknown | fought;
    const uint32_t pulled_up = to->open_drain & ~driven;

    return tidied((lcd_pins){master.level | module.level | pulled_up, driven | pulled_up, unknown});
}

static inline char *put_view(vcd_writer *to, char *at, lcd_ps now, view *scope, lcd_pins pins)
{
    uint32_t changed = ((pins.level ^ scope->shown.level) | (pins.driven ^ scope->shown.driven) |
                        (pins.unknown ^ scope->shown.unknown)) &
                       scope->pins;

    if (!changed)
        return at;
    scope->shown = pins;
    at = put_time(to, at, now);
    while (changed) {
        const variable *which = &scope->of_pin[__builtin_ctz(changed)];

        at = put_variable(at, which, &pins);
        changed &= ~which->mask;
    }
    return at;
}

static inline char *put_pins(vcd_writer *to, char *at, lcd_ps now, lcd_pins module)
{
    module.driven &= to->module.pins;
    module = tidied(module);
    at = put_view(to, at, now, &to->probe, probed(to, to->master_pins, module));
    at = put_view(to, at, now, &to->master, to->master_pins);
    return put_view(to, at, now, &to->module, module);
}

static char *put_busy(vcd_writer *to, char *at, lcd_ps now, bool busy)
{
    to->busy = busy;
    return put_ending(put_time(to, at, now), busy ? '1' : '0', to->busy_code);
}

static char *put_address(vcd_writer *to, char *at, lcd_ps now)
{
    to->address = to->state->address;
    at = put_time(to, at, now);
    *at++ = 'b';
    at = put_binary(at, to->address, 32 - __builtin_clz(to->address | 1));
    return put_ending(at, ' ', to->address_code);
}

static char *put_finding(vcd_writer *to, char *at, lcd_ps now)
{
    to->marked = true;
    to->finding_at = LCD_NEVER;
    return put_string(put_time(to, at, now), to->finding->severity == LCD_ERROR ? "?red?" : "",
                      to->finding->rule->id, to->finding_code);
}

static char *put_transfer(vcd_writer *to, char *at, lcd_ps now)
{
    if (to->transfer_differs)
        at = put_string(put_time(to, at, now), "", to->transfer, to->transfer_code);
    if (to->marked && to->finding_at == LCD_NEVER)
        at = put_string(put_time(to, at, now), "", NO_TEXT, to->finding_code);
    to->transferred = to->transfer_differs = to->marked = false;
    return at;
}

/* ---- Time ---- */

static void write_first_values(vcd_writer *to, lcd_ps now)
{
    const lcd_pins tied = {to->config->tied_high, UINT32_MAX, 0};
    char *at = put_view(to, to->out->at, now, &to->tied, tied);

    at = put_address(to, put_busy(to, at, now, to->state->busy_until > now), now);
    at = put_string(at, "", NO_TEXT, to->transfer_code);
    sink_commit(to->out, put_string(at, "", NO_TEXT, to->finding_code));
}

static inline lcd_ps next_due(const vcd_writer *to)
{
    const lcd_ps due = to->ready_at < to->drive_at ? to->ready_at : to->drive_at;

    return due < to->finding_at ? due : to->finding_at;
}

static void write_due_before(vcd_writer *to, lcd_ps now)
{
    for (lcd_ps due; (due = next_due(to)) < now;) {
        char *at = to->out->at;

        if (due == to->ready_at) {
            to->ready_at = LCD_NEVER;
            at = put_busy(to, at, due, false);
        } else if (due == to->drive_at) {
            to->drive_at = LCD_NEVER;
            at = put_pins(to, at, due, to->next_drive);
        } else {
            at = put_finding(to, at, due);
        }
        sink_commit(to->out, at);
    }
}

static inline char *put_model(vcd_writer *to, char *at, lcd_ps now)
{
    const bool busy = to->state->busy_until > now;

    to->ready_at = busy ? to->state->busy_until : LCD_NEVER;
    if (busy != to->busy)
        at = put_busy(to, at, now, busy);
    if (to->state->address != to->address)
        at = put_address(to, at, now);
    if (to->transferred)
        at = put_transfer(to, at, now);
    return to->finding_at == LCD_NEVER ? at : put_finding(to, at, now);
}

static inline void catch_up(vcd_writer *to, lcd_ps now)
{
    if (to->stamped < 0)
        write_first_values(to, now);
    if (next_due(to) < now)
        write_due_before(to, now);
}

void vcd_transfer(vcd_writer *to, const char *text, size_t length)
{
    to->transferred = true;
    if (length == to->transfer_length && memcmp(text, to->transfer, length) == 0)
        return;
    *put_bytes(to->transfer, text, length) = '\0';
    to->transfer_length = length;
    to->transfer_differs = true;
}

void vcd_finding(vcd_writer *to, const lcd_finding *finding)
{
    /* Of several between two steps, the marker shows the first of the gravest. */
    if (to->finding_at != LCD_NEVER && to->finding->severity <= finding->severity)
        return;
    to->finding = finding;
    to->finding_at = finding->last;
}

void vcd_step(vcd_writer *to, lcd_ps now, lcd_pins master, lcd_pins module)
{
    catch_up(to, now);
    master.driven &= to->from_master;
    to->master_pins = tidied(master);
    sink_commit(to->out, put_model(to, put_pins(to, to->out->at, now, module), now));
    to->drive_at = module.driven ? lcd_next_change(to->checker) : LCD_NEVER;
    if (to->drive_at != LCD_NEVER)
        to->next_drive = lcd_next_drive(to->checker);
}

void vcd_close(vcd_writer *to, lcd_ps end)
{
    catch_up(to, end);
    sink_commit(to->out, put_time(to, put_model(to, to->out->at, end), end));
    sink_close(to->out);
}
