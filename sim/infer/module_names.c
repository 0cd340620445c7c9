#include "infer/module_names.h"

#include "base/pins.h"
#include "base/refuse.h"
#include "base/text.h"
#include "engine/harness.h"
#include "infer/candidates.h"
#include "infer/connector.h"
#include "infer/names.h"
#include "infer/pin_clues.h"

/* One more port that is wired outweighs better names for the others. */
enum { PORT_WORTH = 100 };

struct wiring_attempt {
    struct job job; /* on the module that is tried */
    nets available;
    const struct design *design; /* or NULL */
    wirings found;
};

static bool is_complete_wiring(const lcd_config *config, const struct wiring *wiring)
{
    EACH_PORT (port, config)
        if (!port->optional && !has_port(wiring, port))
            return false;
    return true;
}

static void find_wirings(void *context)
{
    struct wiring_attempt *tried = context;
    struct job *job = &tried->job;

    tried->found = wirings_by_name(job, tried->available, "", 1);
    if (tried->found.count && is_complete_wiring(&job->config, tried->found.at))
        return;
    tried->found =
        job->pins.count ? (wirings){0} : connector_wirings(&job->config, tried->available);
    if (tried->found.count || !tried->design)
        return;

    const struct pin_clues clues = pins_by_clues(job, tried->design);
    assignments pins = clues.pins;

    EACH (pin, job->pins)
        PUSH(pins, *pin);
    job->pins = pins;
    if (clues.pins.count)
        tried->found = wirings_by_name(job, tried->available, "", 1);
}

static int score_of(const lcd_config *config, const struct wiring *wiring)
{
    int score = 0;

    EACH_PORT (port, config) {
        const struct pin_wire *wire = &wiring->pins[port->first];
        const struct net *net = wire->net ? wire->net : wire[port->width - 1].net;

        if (net) {
            const struct name_parts name = take_apart(net->name);

            score += PORT_WORTH + name_fit(&name, port);
        }
    }
    return score;
}

static module_wirings modules_for(const struct job *job, nets available,
                                  const struct design *design)
{
    const module_list builtin = builtin_modules();
    module_wirings named = {0};

    EACH (which, builtin) {
        struct wiring_attempt tried = {*job, available, design, {0}};

        tried.job.config = LCD_CONFIG(.module = which->module, .bus = which->bus->name);
        /* A --pin flag that it refuses is for another module. */
        if (attempt(find_wirings, &tried) || tried.found.count == 0)
            continue;

        const struct module_wiring module = {*which, tried.found.at[0],
                                             score_of(&tried.job.config, tried.found.at)};
        size_t index = named.count;

        PUSH(named, module);
        for (; index > 0 && named.at[index - 1].score < module.score; index--)
            named.at[index] = named.at[index - 1];
        named.at[index] = module;
    }
    return named;
}

module_wirings modules_by_names(const struct job *job, nets available)
{
    return modules_for(job, available, NULL);
}

module_wirings modules_for_design(const struct job *job, const struct design *design)
{
    /* A VHDL entity has no facts until it is synthesised. */
    return modules_for(job, design->ports, design->facts ? design : NULL);
}

int count_display_pins(const struct job *job, nets available)
{
    if (!job->is_module_open)
        return count_named_pins(&job->config, available);

    const struct pool_mark before = pool_here();
    const module_list chips = one_of_each_chip();
    int most = 0;

    EACH (which, chips) {
        const int count = count_named_pins(
            &LCD_CONFIG(.module = which->module, .bus = which->bus->name), available);

        most = count > most ? count : most;
    }
    pool_rewind(before);
    return most;
}

static bool has_bit(const struct wiring *wiring, const struct pin_wire *wire)
{
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (wiring->pins[pin].net == wire->net && wiring->pins[pin].offset == wire->offset)
            return true;
    return false;
}

bool has_every_bit(const struct wiring *wiring, const struct wiring *other)
{
    for (int pin = 0; pin < LCD_MAX_PINS; pin++)
        if (other->pins[pin].net && !has_bit(wiring, &other->pins[pin]))
            return false;
    return true;
}

bool covers(const struct module_wiring *first, const struct module_wiring *second)
{
    const lcd_bus *ours = first->which.bus, *theirs = second->which.bus;

    /* An I2C master may stop unless its own chip answers. */
    if (ours->kind != theirs->kind ||
        (ours->kind == LCD_I2C && !same(first->which.module->chip, second->which.module->chip)) ||
        (ours->kind == LCD_PARALLEL && !same(ours->name, theirs->name)))
        return false;
    return has_every_bit(&first->wiring, &second->wiring);
}
