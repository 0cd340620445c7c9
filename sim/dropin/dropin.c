#include "dropin/dropin.h"

#include <lcdcosim/video.h>
#include <stdlib.h>

#include "base/files.h"
#include "base/pins.h"
#include "base/refuse.h"
#include "base/unicode.h"
#include "base/units.h"
#include "dropin/long_delays.h"
#include "report/report.h"
#include "session/out_folder.h"
#include "session/reporting.h"

struct dropin {
    struct dropin_request request;
    const char *engine, *out, *scratch;
    bool sees_drivers, closed;
    const char *delay_remark; /* NULL if the simulator keeps long delays whole */
    bool has_overflow;
    strings words;
    const struct job *job;
    struct session *session; /* NULL until the first step shows which pins are connected */
    struct net_map map;
    lcd_pin_set wired; /* the pins that the model listens to */
    lcd_pin_set outputs, enables, direction, read_strobe, open_drain; /* the pins of each kind */
    lcd_pin_set unconnected; /* optional pins that floated in the first step */
    lcd_ps now, module_due;  /* the latest instant; when the module next moves by itself */
    lcd_pins nets, master;   /* by the module's pin numbers, like all here */
    lcd_pins module, shown;  /* what the model drives; what of that has reached the nets */
    struct dropin_status status;
    bool status_is_stale; /* the counts or the texts in `status` are out of date */
};

static LIST(struct dropin *) instances;
static int worst_status;

static void remove_scratch(struct dropin *dropin)
{
    if (dropin->scratch)
        remove_tree(dropin->scratch);
    dropin->closed = true;
}

struct refusal {
    const struct dropin *dropin;
    const struct error *error;
};

static void leave_reason(void *context)
{
    const struct refusal *refusal = context;

    out_folder_clear(refusal->dropin->out, refusal->dropin->words);
    report_refusal(refusal->dropin->out, error_text(refusal->error));
}

static void or_give_up(void (*work)(void *context), struct dropin *dropin)
{
    struct refusal refusal = {dropin, attempt(work, dropin)};

    if (!refusal.error)
        return;
    EACH (instance, instances)
        remove_scratch(*instance);
    attempt(leave_reason, &refusal);
    fflush(stdout);
    fprintf(stderr, "%s\n  in the drop-in module %s\n", printable(error_text(refusal.error)),
            printable(dropin->request.instance));
    worst_status = EXIT_REFUSED;
    exit(EXIT_REFUSED);
}

static void read_request(void *context)
{
    struct dropin *dropin = context;

    dropin->words = option_words(dropin->request.options);
    dropin->out = job_out_folder(dropin->words);
    dropin->job = request_read(&dropin->request, dropin->words);
    if (dropin->job->screen_file.text)
        PUSH(dropin->words, dropin->job->screen_file.text);
    out_folder_clear(dropin->out, dropin->words);
    EACH (other, instances)
        if (*other != dropin && same(absolute((*other)->out), absolute(dropin->out)))
            refuse_at("OPTIONS", "%s writes into %s too\n  give each instance its own --out DIR",
                      (*other)->request.instance, dropin->out);
    dropin->scratch = out_folder_scratch(dropin->out);
}

struct dropin *dropin_open(const struct dropin_request *request, const char *engine,
                           bool sees_drivers)
{
    struct dropin *dropin = NEW(struct dropin);

    *dropin = (struct dropin){.request = {copy_of(request->instance), copy_of(request->family),
                                          copy_of(request->module), copy_of(request->options),
                                          copy_of(request->control_names), request->bus_bits},
                              .engine = engine,
                              .out = DEFAULT_OUT_FOLDER,
                              .sees_drivers = sees_drivers};
    PUSH(instances, dropin);
    or_give_up(read_request, dropin);
    dropin->map = net_map_of(request, &dropin->job->config);
    return dropin;
}

static void check_delays(void *context)
{
    struct dropin *dropin = context;
    const strings places = overflowed_delays();

    dropin->delay_remark = "this Verilator may cut short a delay of over 4.29 ms; if the testbench "
                           "has one, " LONG_DELAY_CURE;
    dropin->has_overflow = places.count > 0;
    if (!dropin->has_overflow)
        return;
    dropin->delay_remark = format("this Verilator cuts short the delay at %s, which overflows 32 "
                                  "bits at the simulation's precision\n  %s",
                                  joined(places, ", "), LONG_DELAY_CURE);
    /* Print it now, and not only in the report, since a testbench that stops with $fatal gets no
     * report. */
    if (dropin == instances.at[0])
        fprintf(stderr, "lcdcosim: warning: %s\n", printable(dropin->delay_remark));
}

void dropin_guard_delays(struct dropin *dropin)
{
    or_give_up(check_delays, dropin);
}

static void on_finding(void *context, const lcd_finding *finding)
{
    (void)finding;
    ((struct dropin *)context)->status_is_stale = true;
}

static void on_glass_changed(void *context, lcd_ps now)
{
    (void)now;
    ((struct dropin *)context)->status_is_stale = true;
}

static void open_session(struct dropin *dropin)
{
    lcd_config config = dropin->job->config;

    EACH_PORT (port, &config) {
        const lcd_pin_set pins = lcd_is_colour_port(port) ? port->pins
                                 : port->width > 1        ? dropin->map.bus_pins
                                                          : LCD_BIT(port->first);

        if (port->optional && port->direction == LCD_TO_MODULE && !(dropin->nets.driven & pins))
            dropin->unconnected |= pins;
        else
            dropin->wired |= pins;
        dropin->outputs |= port->direction == LCD_FROM_MODULE ? pins : 0;
        dropin->open_drain |= port->direction == LCD_OPEN_DRAIN ? pins : 0;
    }
    dropin->enables = pins_with_role(&config, LCD_ROLE_ENABLE);
    dropin->direction = pins_with_role(&config, LCD_ROLE_DIRECTION);
    dropin->read_strobe = pins_with_role(&config, LCD_ROLE_READ_STROBE);
    config.absent = ~dropin->wired;
    config.clock_hz = dropin->job->clocks.count > 0 ? dropin->job->clocks.at[0].hz : 0;
    dropin->session = session_open_reported(dropin->job, &config, dropin->scratch);
    dropin->session->result.design_name = dropin->request.instance;
    dropin->session->result.engine = dropin->engine;
    /* Of the glass, the status has only text. A colour glass has none, and changes very often. */
    session_listen(
        dropin->session,
        (struct listener){dropin, .finding = on_finding,
                          .glass_changed = config.module->is_colour ? NULL : on_glass_changed});
    if (dropin->delay_remark)
        PUSH(dropin->session->result.remarks, dropin->delay_remark);
    if (!dropin->sees_drivers) {
        PUSH(dropin->session->result.not_checked, "contention");
        PUSH(dropin->session->result.not_checked, "floating and unknown pins");
    }
}

static void refuse_late_connection(const struct dropin *dropin)
{
    const lcd_config *config = &dropin->session->config;

    EACH_PORT (port, config)
        if (dropin->nets.driven & dropin->unconnected & LCD_BIT(port->first))
            refuse("%s floated at time 0, so it was taken for unconnected, but is driven at %s\n"
                   "  drive it from the start, or put a pullup or a pulldown on its net",
                   port->name, instant_text(dropin->now));
}

static bool is_reading(const struct dropin *dropin)
{
    const lcd_pin_set high = dropin->nets.level & dropin->wired,
                      low = ~dropin->nets.level & dropin->wired;

    return (low & dropin->read_strobe) || ((high & dropin->direction) && (high & dropin->enables));
}

/* Where the nets do not say who drives, the master is taken to let go when it should. */
static lcd_pins master_pins(const struct dropin *dropin)
{
    lcd_pin_set driven = dropin->nets.driven & dropin->wired & ~dropin->outputs;

    if (!dropin->sees_drivers)
        driven &= ~(is_reading(dropin) ? dropin->map.bus_pins : dropin->shown.driven) &
                  ~(dropin->open_drain & dropin->nets.level);
    return (lcd_pins){dropin->nets.level & driven, driven, dropin->nets.unknown & driven};
}

static void take_step(void *context)
{
    struct dropin *dropin = context;
    const bool first = !dropin->session;

    if (dropin->now > LCD_TIME_MAX)
        refuse("the simulation has run for longer than %s\n  check the testbench's `timescale",
               time_text(LCD_TIME_MAX));
    if (first)
        open_session(dropin);
    if (dropin->nets.driven & dropin->unconnected)
        refuse_late_connection(dropin);

    const lcd_pins master = master_pins(dropin);

    if (first || dropin->now >= dropin->module_due || changed_pins(master, dropin->master)) {
        dropin->module = session_step(dropin->session, dropin->now, dropin->master = master);
        dropin->module_due = lcd_next_change(dropin->session->checker);
    }
}

void dropin_step(struct dropin *dropin, lcd_ps now, lcd_pins nets)
{
    if (dropin->closed)
        return;
    dropin->now = now;
    dropin->nets = nets_to_pins(&dropin->map, nets);
    or_give_up(take_step, dropin);
}

lcd_pins dropin_drive(struct dropin *dropin, lcd_ps now)
{
    if (dropin->session && !dropin->closed)
        dropin->shown =
            now >= dropin->module_due ? lcd_next_drive(dropin->session->checker) : dropin->module;
    return pins_to_nets(&dropin->map, dropin->shown);
}

static bool is_busy_at(const struct dropin *dropin, lcd_ps now)
{
    return dropin->session && !dropin->closed && now < dropin->session->state->busy_until;
}

const struct dropin_status *dropin_show(struct dropin *dropin, lcd_ps now)
{
    if (dropin->status_is_stale)
        status_read(&dropin->status, dropin->session);
    dropin->status_is_stale = false;
    dropin->status.is_busy = is_busy_at(dropin, now);
    dropin->status.finished = dropin->closed;
    return &dropin->status;
}

lcd_ps dropin_due(const struct dropin *dropin)
{
    if (dropin->status_is_stale)
        return dropin->now + 1;
    if (dropin->closed)
        return LCD_NEVER;
    if (changed_pins(dropin->module, dropin->shown) ||
        dropin->status.is_busy != is_busy_at(dropin, dropin->now))
        return dropin->now + 1;
    if (dropin->status.is_busy && dropin->session->state->busy_until < dropin->module_due)
        return dropin->session->state->busy_until;
    return dropin->module_due;
}

static void publish(void *context)
{
    struct dropin *dropin = context;

    session_finish(dropin->session, dropin->now, "finished");
    /* A failure may be Verilator's doing, so it is no verdict. A pass stands, with the remark:
     * release 0.1 promises that testbenches which passed with such delays still do. */
    if (dropin->has_overflow && !result_passed(&dropin->session->result))
        refuse("%s", dropin->delay_remark);
    if (session_publish(dropin->session) != EXIT_PASS)
        worst_status = EXIT_FAIL;
    fflush(stdout);
    remove_scratch(dropin);
}

void dropin_close(struct dropin *dropin, lcd_ps end)
{
    if (dropin->closed)
        return;
    dropin->now = later(end, dropin->now);
    or_give_up(take_step, dropin);
    or_give_up(publish, dropin);
    dropin->status_is_stale = true;
}

int dropin_close_all(lcd_ps end)
{
    EACH (dropin, instances)
        dropin_close(*dropin, end);
    return worst_status;
}
