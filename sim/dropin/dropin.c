#include "dropin/dropin.h"

#include <stdlib.h>

#include "base/files.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "judge/out_folder.h"
#include "judge/session.h"
#include "report/report.h"

struct dropin {
    dropin_request request;
    const char *engine, *out, *scratch;
    bool sees_drivers, closed;
    strings words;
    const job *asked;
    session *on;            /* NULL until the first step shows which pins are connected */
    uint32_t bus, wired;    /* the pins that the module can drive; those that it listens to */
    uint32_t unconnected;   /* optional pins that floated in the first step */
    lcd_ps now, module_due; /* the latest instant; when the module next moves by itself */
    lcd_pins nets, master;
    lcd_pins module, shown; /* what the model drives; what of that has reached the nets */
};

static LIST(dropin *) instances;
static int worst_status;

static bool pins_differ(lcd_pins a, lcd_pins b)
{
    return a.level != b.level || a.driven != b.driven || a.unknown != b.unknown;
}

static void remove_scratch(dropin *it)
{
    if (it->scratch)
        remove_tree(it->scratch);
    it->closed = true;
}

typedef struct {
    const dropin *of;
    const char *message;
} refusal;

static void leave_reason(void *context)
{
    const refusal *why = context;

    out_folder_clear(why->of->out, why->of->words);
    report_refusal(why->of->out, why->message);
}

static void or_give_up(void (*work)(void *context), dropin *it)
{
    refusal why = {it, attempt(work, it)};

    if (!why.message)
        return;
    EACH (each, instances)
        remove_scratch(*each);
    attempt(leave_reason, &why);
    fflush(stdout);
    fprintf(stderr, "%s\n  in the drop-in module %s\n", printable(why.message),
            printable(it->request.instance));
    worst_status = EXIT_REFUSED;
    exit(EXIT_REFUSED);
}

static void read_request(void *context)
{
    dropin *it = context;

    it->words = option_words(it->request.options);
    it->out = job_out_folder(it->words);
    it->asked = request_read(&it->request, it->words);
    if (it->asked->screen_file.text)
        PUSH(it->words, it->asked->screen_file.text);
    out_folder_clear(it->out, it->words);
    EACH (other, instances)
        if (*other != it && same(absolute((*other)->out), absolute(it->out)))
            refuse_at("OPTIONS", "%s writes into %s too\n  give each instance its own --out DIR",
                      (*other)->request.instance, it->out);
    it->scratch = out_folder_scratch(it->out);
}

dropin *dropin_open(const dropin_request *request, const char *engine, bool sees_drivers)
{
    dropin *it = NEW(dropin);

    *it = (dropin){.request = {copy_of(request->instance), copy_of(request->family),
                               copy_of(request->module), copy_of(request->options),
                               request->bus_first, request->bus_bits},
                   .engine = engine,
                   .out = DEFAULT_OUT_FOLDER,
                   .sees_drivers = sees_drivers};
    PUSH(instances, it);
    or_give_up(read_request, it);
    it->bus = (LCD_BIT(request->bus_bits) - 1) << request->bus_first;
    return it;
}

static void open_session(dropin *it)
{
    lcd_config config = it->asked->config;
    const lcd_port *port;

    for (size_t i = 0; (port = lcd_port_at(config.module, config.bus, i)); i++) {
        const uint32_t pins = port->width > 1 ? it->bus : LCD_BIT(port->first);

        if (port->optional && port->direction == LCD_TO_MODULE && !(it->nets.driven & pins))
            it->unconnected |= pins;
        else
            it->wired |= pins;
    }
    config.absent = (LCD_BIT(LCD_PIN_COUNT) - 1) & ~it->wired;
    config.clock_hz = it->asked->clocks.count > 0 ? it->asked->clocks.at[0].hz : 0;
    it->on = session_open(it->asked, &config, it->scratch);
    it->on->judged.subject = it->request.instance;
    it->on->judged.engine = it->engine;
    if (!it->sees_drivers) {
        PUSH(it->on->judged.not_checked, "contention");
        PUSH(it->on->judged.not_checked, "floating and unknown pins");
    }
}

static void refuse_late_connection(const dropin *it)
{
    const lcd_config *config = &it->on->config;
    const lcd_port *port;

    for (size_t i = 0; (port = lcd_port_at(config->module, config->bus, i)); i++)
        if (it->nets.driven & it->unconnected & LCD_BIT(port->first))
            refuse("%s floated at time 0, so it was taken for unconnected, but is driven at %s\n"
                   "  drive it from the start, or put a pullup or a pulldown on its net",
                   port->name, time_text(it->now));
}

static bool is_reading(const dropin *it)
{
    const uint32_t high = it->nets.level & it->wired, low = ~it->nets.level & it->wired;

    return (low & LCD_BIT(LCD_RD)) ||
           ((high & LCD_BIT(LCD_RW)) && (high & (LCD_BIT(LCD_E) | LCD_BIT(LCD_E2))));
}

/* Where the nets do not say who drives, the master is taken to let go when it should. */
static lcd_pins master_pins(const dropin *it)
{
    const bool is_i2c = it->on->config.bus == LCD_BUS_I2C;
    uint32_t driven = it->nets.driven & it->wired & ~LCD_BIT(LCD_BUSY);

    if (!it->sees_drivers)
        driven &= ~(is_reading(it) ? it->bus : it->shown.driven) & ~(is_i2c ? it->nets.level : 0);
    return (lcd_pins){it->nets.level & driven, driven, it->nets.unknown & driven};
}

static void take_step(void *context)
{
    dropin *it = context;
    const bool first = !it->on;

    if (it->now > LCD_TIME_MAX)
        refuse("the simulation has run for longer than %s\n  check the testbench's `timescale",
               time_text(LCD_TIME_MAX));
    if (first)
        open_session(it);
    if (it->nets.driven & it->unconnected)
        refuse_late_connection(it);

    const lcd_pins master = master_pins(it);

    if (first || it->now >= it->module_due || pins_differ(master, it->master)) {
        it->module = session_step(it->on, it->now, it->master = master);
        it->module_due = lcd_next_change(it->on->checker);
    }
}

void dropin_step(dropin *it, lcd_ps now, lcd_pins nets)
{
    if (it->closed)
        return;
    it->now = now;
    it->nets = nets;
    or_give_up(take_step, it);
}

lcd_pins dropin_drive(dropin *it, lcd_ps now)
{
    if (it->on)
        it->shown = now >= it->module_due ? lcd_next_drive(it->on->checker) : it->module;
    return it->shown;
}

lcd_ps dropin_due(const dropin *it)
{
    if (it->closed)
        return LCD_NEVER;
    return pins_differ(it->module, it->shown) ? it->now + 1 : it->module_due;
}

static void publish(void *context)
{
    dropin *it = context;

    session_finish(it->on, it->now, "finished");
    if (session_publish(it->on) != EXIT_PASS)
        worst_status = EXIT_FAIL;
    fflush(stdout);
    remove_scratch(it);
}

int dropin_close_all(lcd_ps end)
{
    EACH (each, instances) {
        dropin *it = *each;

        if (it->closed)
            continue;
        dropin_step(it, later(end, it->now), it->nets);
        or_give_up(publish, it);
    }
    return worst_status;
}
