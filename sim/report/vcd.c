#include "report/vcd.h"

#include "base/pins.h"
#include "base/text.h"
#include "job/job.h"
#include "report/folding.h"

/* GTKWave takes no empty string, so a cleared one holds a space. */
#define NO_TEXT " "

struct variable {
    lcd_pin_set mask;
    int first, width;
    char code;
};

/* The pins of one scope, and what the file last said of them. */
struct pin_scope {
    lcd_pin_set pins;
    struct variable variable_of_pin[LCD_MAX_PINS];
    lcd_pins written;
};

struct vcd_writer {
    struct sink *out;
    const lcd_config *config;
    lcd_pin_set open_drain, from_master;
    const char *scope; /* being declared */
    strings signals;
    struct pin_scope probe, master, module, tied;
    char next_code, transfer_code, busy_code, address_code, finding_code;

    lcd_ps last_timestamp; /* the last time in the file; -1 before the first */
    bool is_off;           /* steps are being left out */
    lcd_pins master_pins;
    uint32_t address;
    bool busy, finding_shown, has_new_transfer, transfer_differs;
    char transfer[LCD_TEXT_SIZE];
    size_t transfer_length;

    /* Changes that fall between two steps: busy ends, the module's drive changes, or a finding
     * is marked. Each has the time at which it is due, or LCD_NEVER. */
    lcd_ps ready_at, drive_at, finding_at;
    lcd_pins next_drive;
    const lcd_finding *finding;
};

/* ---- Declarations ---- */

static void write_string(struct vcd_writer *writer, const char *text)
{
    sink_commit(writer->out, put_text(writer->out->at, text));
}

static lcd_pin_set pins_with_direction(const lcd_config *config, lcd_direction direction)
{
    lcd_pin_set pins = 0;

    EACH_PORT (port, config)
        if (port->direction == direction)
            pins |= port->pins;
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
static void declare_port(struct vcd_writer *writer, struct pin_scope *scope, const lcd_port *port,
                         lcd_pin_set pins)
{
    for (int low = 0, width; low < port->width; low += width + 1) {
        const int first = port->first + low;

        for (width = 0; low + width < port->width && pins & LCD_BIT(first + width);)
            width++;
        if (!width)
            continue;

        struct variable variable = writer->probe.variable_of_pin[first];

        if (scope != &writer->master || port->direction != LCD_TO_MODULE) {
            variable =
                (struct variable){(LCD_BIT(width) - 1) << first, first, width, writer->next_code++};
            scope->pins |= variable.mask;
            for (int pin = first; pin < first + width; pin++)
                scope->variable_of_pin[pin] = variable;
        }
        PUSH(writer->signals,
             format("%s.%s%s", writer->scope, port->name, trimmed(range_text(port, low, width))));
        write_string(writer, format("$var wire %d %c %s%s $end\n", width, variable.code, port->name,
                                    range_text(port, low, width)));
    }
}

/* No real pin is both unknown and undriven, so the next real value is sure to be written. */
static void forget_written(struct pin_scope *scope)
{
    scope->written = (lcd_pins){.unknown = ALL_PINS};
}

static void declare_ports(struct vcd_writer *writer, struct pin_scope *scope, lcd_pin_set pins)
{
    EACH_PORT (port, writer->config)
        declare_port(writer, scope, port, pins);
    forget_written(scope);
}

static void declare_scope(struct vcd_writer *writer, const char *name, struct pin_scope *scope,
                          lcd_pin_set pins)
{
    if (!pins)
        return;
    write_string(writer, format("$scope module %s $end\n", name));
    writer->scope = format("lcd.%s", name);
    declare_ports(writer, scope, pins);
    write_string(writer, "$upscope $end\n");
}

static char declare_signal(struct vcd_writer *writer, const char *type, const char *name)
{
    write_string(writer, format("$var %s %c %s $end\n", type, writer->next_code, name));
    PUSH(writer->signals, format("lcd.model.%s", name));
    return writer->next_code++;
}

static void declare_all(struct vcd_writer *writer)
{
    const lcd_config *config = writer->config;
    const lcd_pin_set inputs = pins_with_direction(config, LCD_TO_MODULE);
    const lcd_pin_set outputs = pins_with_direction(config, LCD_FROM_MODULE);
    const lcd_pin_set all =
        inputs | outputs | pins_with_direction(config, LCD_TWO_WAY) | writer->open_drain;
    const lcd_pin_set wired = all & ~config->absent & ~config->tied;

    writer->from_master = config->recorded ? wired : wired & ~outputs;
    write_string(writer, "$version lcdcosim " LCD_VERSION " $end\n$timescale 1ps $end\n");
    write_string(writer, "$scope module lcd $end\n");
    declare_ports(writer, &writer->probe, wired);
    declare_scope(writer, "master", &writer->master, config->recorded ? 0 : writer->from_master);
    declare_scope(writer, "module", &writer->module, wired & ~inputs);
    declare_scope(writer, "tied", &writer->tied, all & config->tied);
    write_string(writer, "$scope module model $end\n");
    writer->transfer_code = declare_signal(writer, "string 1", "transfer");
    writer->busy_code = declare_signal(writer, "wire 1", "busy");
    writer->address_code = declare_signal(writer, "integer 32", "address");
    writer->finding_code = declare_signal(writer, "string 1", "finding");
    write_string(writer, "$upscope $end\n$upscope $end\n$enddefinitions $end\n");
}

struct vcd_writer *vcd_open(struct sink *out, const lcd_config *config)
{
    struct vcd_writer *writer = NEW(struct vcd_writer);
    lcd_config *config_copy = NEW(lcd_config);

    *config_copy = *config;
    *writer = (struct vcd_writer){.out = out,
                                  .config = config_copy,
                                  .open_drain = pins_with_direction(config, LCD_OPEN_DRAIN),
                                  .scope = "lcd",
                                  .next_code = '%',
                                  .last_timestamp = -1,
                                  .ready_at = LCD_NEVER,
                                  .drive_at = LCD_NEVER,
                                  .finding_at = LCD_NEVER};
    declare_all(writer);
    return writer;
}

strings vcd_signals(const struct vcd_writer *writer)
{
    return writer->signals;
}

/* ---- Values ---- */

static inline char *put_time(struct vcd_writer *writer, char *at, lcd_ps now)
{
    if (now <= writer->last_timestamp)
        return at;
    writer->last_timestamp = now;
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

/* Writes the low `width` bits, four at a time. It may overwrite three bytes past the end. */
static inline char *put_binary(char *at, uint32_t number, int width)
{
    static const char nibbles[] =
        "0000000100100011010001010110011110001001101010111100110111101111";
    uint32_t bits = (uint32_t)((uint64_t)number << (32 - width));

    for (int done = 0; done < width; done += 4, bits <<= 4)
        put_bytes(at + done, nibbles + (size_t)4 * (bits >> 28), 4);
    return at + width;
}

static inline char pin_character(const lcd_pins *pins, int pin)
{
    return "zz01xxxx"[(pins->level >> pin & 1) | (pins->driven >> pin & 1) << 1 |
                      (pins->unknown >> pin & 1) << 2];
}

static inline char *put_variable(char *at, const struct variable *variable, const lcd_pins *pins)
{
    if (variable->width == 1)
        return put_ending(at, pin_character(pins, variable->first), variable->code);
    *at++ = 'b';
    if ((pins->driven & ~pins->unknown & variable->mask) == variable->mask)
        at = put_binary(at, (uint32_t)(pins->level >> variable->first), variable->width);
    else
        for (int pin = variable->first + variable->width - 1; pin >= variable->first; pin--)
            *at++ = pin_character(pins, pin);
    return put_ending(at, ' ', variable->code);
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
static inline lcd_pins normalised(lcd_pins pins)
{
    return (lcd_pins){pins.level & pins.driven & ~pins.unknown, pins.driven,
                      pins.unknown & pins.driven};
}

static inline lcd_pins master_pins_of(const struct vcd_writer *writer, const struct vcd_step *step)
{
    lcd_pins master = step->master;

    master.driven &= writer->from_master;
    return normalised(master);
}

/* What a probe on the wires would see: both sides' drive together, X where they disagree, and
 * high on an open-drain line that nobody pulls low. */
static inline lcd_pins resolved_pins(const struct vcd_writer *writer, lcd_pins master,
                                     lcd_pins module)
{
    if (writer->config->recorded)
        return master;

    const lcd_pin_set driven = master.driven | module.driven;
    const lcd_pin_set contended = master.driven & module.driven & (master.level ^ module.level);
    const lcd_pin_set unknown = master.unknown | module.unknown | contended;
    const lcd_pin_set pulled_up = writer->open_drain & ~driven;

    return normalised(
        (lcd_pins){master.level | module.level | pulled_up, driven | pulled_up, unknown});
}

static inline char *put_scope_changes(struct vcd_writer *writer, char *at, lcd_ps now,
                                      struct pin_scope *scope, lcd_pins pins)
{
    lcd_pin_set changed =
        ((pins.level ^ scope->written.level) | (pins.driven ^ scope->written.driven) |
         (pins.unknown ^ scope->written.unknown)) &
        scope->pins;

    if (!changed)
        return at;
    scope->written = pins;
    at = put_time(writer, at, now);
    while (changed) {
        const struct variable *variable = &scope->variable_of_pin[lowest_pin(changed)];

        at = put_variable(at, variable, &pins);
        changed &= ~variable->mask;
    }
    return at;
}

static inline char *put_pins(struct vcd_writer *writer, char *at, lcd_ps now, lcd_pins module)
{
    module.driven &= writer->module.pins;
    module = normalised(module);
    at = put_scope_changes(writer, at, now, &writer->probe,
                           resolved_pins(writer, writer->master_pins, module));
    at = put_scope_changes(writer, at, now, &writer->master, writer->master_pins);
    return put_scope_changes(writer, at, now, &writer->module, module);
}

static char *put_busy(struct vcd_writer *writer, char *at, lcd_ps now, bool busy)
{
    writer->busy = busy;
    return put_ending(put_time(writer, at, now), busy ? '1' : '0', writer->busy_code);
}

static char *put_address(struct vcd_writer *writer, char *at, lcd_ps now, uint32_t address)
{
    writer->address = address;
    at = put_time(writer, at, now);
    *at++ = 'b';
    at = put_binary(at, writer->address, 32 - __builtin_clz(writer->address | 1));
    return put_ending(at, ' ', writer->address_code);
}

static char *put_finding(struct vcd_writer *writer, char *at, lcd_ps now)
{
    writer->finding_shown = true;
    writer->finding_at = LCD_NEVER;
    return put_string(put_time(writer, at, now),
                      writer->finding->severity == LCD_ERROR ? "?red?" : "",
                      writer->finding->rule->id, writer->finding_code);
}

static char *put_transfer(struct vcd_writer *writer, char *at, lcd_ps now)
{
    if (writer->transfer_differs)
        at = put_string(put_time(writer, at, now), "", writer->transfer, writer->transfer_code);
    if (writer->finding_shown && writer->finding_at == LCD_NEVER)
        at = put_string(put_time(writer, at, now), "", NO_TEXT, writer->finding_code);
    writer->has_new_transfer = writer->transfer_differs = writer->finding_shown = false;
    return at;
}

/* ---- Time ---- */

static void write_first_values(struct vcd_writer *writer, const struct vcd_step *step)
{
    const lcd_ps now = step->time;
    const lcd_pins tied = {writer->config->tied_high, ALL_PINS, 0};
    char *at = put_scope_changes(writer, writer->out->at, now, &writer->tied, tied);

    at = put_address(writer, put_busy(writer, at, now, step->busy_until > now), now, step->address);
    at = put_string(at, "", NO_TEXT, writer->transfer_code);
    sink_commit(writer->out, put_string(at, "", NO_TEXT, writer->finding_code));
}

static inline lcd_ps next_due(const struct vcd_writer *writer)
{
    const lcd_ps due = writer->ready_at < writer->drive_at ? writer->ready_at : writer->drive_at;

    return due < writer->finding_at ? due : writer->finding_at;
}

static void write_due_before(struct vcd_writer *writer, lcd_ps now)
{
    for (lcd_ps due; (due = next_due(writer)) < now;) {
        char *at = writer->out->at;

        if (due == writer->ready_at) {
            writer->ready_at = LCD_NEVER;
            at = put_busy(writer, at, due, false);
        } else if (due == writer->drive_at) {
            writer->drive_at = LCD_NEVER;
            at = put_pins(writer, at, due, writer->next_drive);
        } else {
            at = put_finding(writer, at, due);
        }
        sink_commit(writer->out, at);
    }
}

static inline char *put_model(struct vcd_writer *writer, char *at, const struct vcd_step *step)
{
    const lcd_ps now = step->time;
    const bool busy = step->busy_until > now;

    writer->ready_at = busy ? step->busy_until : LCD_NEVER;
    if (busy != writer->busy)
        at = put_busy(writer, at, now, busy);
    if (step->address != writer->address)
        at = put_address(writer, at, now, step->address);
    if (writer->has_new_transfer)
        at = put_transfer(writer, at, now);
    return writer->finding_at == LCD_NEVER ? at : put_finding(writer, at, now);
}

static void take_transfer(struct vcd_writer *writer, const lcd_transfer *transfer)
{
    char text[LCD_TEXT_SIZE];
    const size_t length = lcd_describe(transfer, text);

    writer->has_new_transfer = true;
    if (length == writer->transfer_length && memcmp(text, writer->transfer, length) == 0)
        return;
    *put_bytes(writer->transfer, text, length) = '\0';
    writer->transfer_length = length;
    writer->transfer_differs = true;
}

/* Writes all that is due before the step, since a VCD must be in order of time. */
static inline void catch_up(struct vcd_writer *writer, const struct vcd_step *step)
{
    if (step->has_transfer)
        take_transfer(writer, &step->transfer);
    if (step->finding) {
        writer->finding = step->finding;
        writer->finding_at = step->finding_at;
    }
    if (writer->last_timestamp < 0)
        write_first_values(writer, step);
    if (next_due(writer) < step->time)
        write_due_before(writer, step->time);
}

/* ---- Stretches that are left out ---- */

static void switch_off(struct vcd_writer *writer, lcd_ps now)
{
    struct pin_scope *const scopes[] = {&writer->probe, &writer->master, &writer->module,
                                        &writer->tied};
    const lcd_pins unknown = {.driven = ALL_PINS, .unknown = ALL_PINS};

    write_due_before(writer, now);

    char *at = put_time(writer, writer->out->at, now);

    at = put_string(at, "", "left out; " NO_FOLD_FLAG " keeps it", writer->transfer_code);
    at = put_string(at, "", NO_TEXT, writer->finding_code);
    at = put_text(at, "$dumpoff\n");
    for (size_t i = 0; i < COUNT_OF(scopes); i++) {
        at = put_scope_changes(writer, at, now, scopes[i], unknown);
        forget_written(scopes[i]);
    }
    at = put_ending(at, 'x', writer->busy_code);
    at = put_ending(put_text(at, "bx"), ' ', writer->address_code);
    sink_commit(writer->out, put_text(at, "$end\n"));
    writer->ready_at = writer->drive_at = LCD_NEVER;
    writer->transfer_length = 0;
    writer->finding_shown = false;
    writer->is_off = true;
}

static void switch_on(struct vcd_writer *writer, const struct vcd_step *step)
{
    sink_commit(writer->out, put_text(put_time(writer, writer->out->at, step->time), "$dumpon\n"));
    write_first_values(writer, step);
    writer->master_pins = master_pins_of(writer, step);
    sink_commit(writer->out,
                put_text(put_pins(writer, writer->out->at, step->time, step->module), "$end\n"));
    writer->is_off = false;
}

/* ---- Steps ---- */

void vcd_leave_out_step(struct vcd_writer *writer, const struct vcd_step *step)
{
    if (!writer->is_off)
        switch_off(writer, step->time);
}

void vcd_write_step(struct vcd_writer *writer, const struct vcd_step *step)
{
    if (writer->is_off)
        switch_on(writer, step);
    catch_up(writer, step);
    writer->master_pins = master_pins_of(writer, step);
    sink_commit(
        writer->out,
        put_model(writer, put_pins(writer, writer->out->at, step->time, step->module), step));
    writer->drive_at = step->drive_at;
    if (step->drive_at != LCD_NEVER)
        writer->next_drive = step->next_drive;
}

void vcd_close(struct vcd_writer *writer, const struct vcd_step *end)
{
    catch_up(writer, end);
    sink_commit(writer->out, put_time(writer, put_model(writer, writer->out->at, end), end->time));
    sink_close(writer->out);
}
