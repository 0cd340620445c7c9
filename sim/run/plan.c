#include "run/plan.h"

#include "base/pins.h"
#include "base/process.h"
#include "base/units.h"
#include "engine/ghdl/translation.h"
#include "infer/board_pins.h"
#include "infer/connector.h"
#include "infer/pull_ups.h"
#include "job/lookup.h"
#include "run/undriven_pins.h"
#include "source/held_z.h"
#include "source/unknown_cores.h"

/* Unless --time asks for more: a run to the cap would dump tens of gigabytes. */
enum { CLOCKS_TRACED = 10000000 };
enum { RESET_DELAY_CLOCKS = 2 };

static void probe_pins(struct plan *plan, const struct wiring *wiring)
{
    EACH_PORT (port, &plan->config)
        for (int pin = port->first; pin < port->first + port->width; pin++) {
            const struct pin_wire *wire = &wiring->pins[pin];

            if (wire->use != PIN_WIRED)
                continue;
            plan->harness.probed[pin] = (struct net_bit){wire->net, wire->offset};
            plan->wired_pins |= port->direction == LCD_FROM_MODULE ? 0 : LCD_BIT(pin);
            plan->inverted_pins |= wire->inverted ? LCD_BIT(pin) : 0;
            if (port->direction != LCD_TO_MODULE && wire->net->direction != NET_OUTPUT &&
                wire->net->direction != NET_INNER)
                plan->harness.driven_probes |= LCD_BIT(pin);
            if (port->direction == LCD_OPEN_DRAIN)
                plan->harness.open_drain_probes |= LCD_BIT(pin);
        }
}

static void refuse_driven_clocks(const struct plan *plan)
{
    EACH (clock, plan->harness.clocks)
        EACH (bit, plan->harness.inputs)
            if (same_bit(clock->bit, *bit))
                refuse("%s is a clock, so it cannot be set as well", bit_name(*bit));
}

/* Long enough for the design, and for the module too: a design may pass its own reset on to the
 * module, through a register or two. */
static lcd_ps reset_length(const struct plan *plan)
{
    const timing_rows limits = timing_table(&plan->job->config);
    lcd_ps period = 0, module_needs = 0;

    EACH (clock, plan->harness.clocks)
        period = later(period, (LCD_S + clock->hz - 1) / clock->hz);
    EACH (limit, limits)
        if (limit->from == LCD_RESET_STARTS)
            module_needs = limit->limit + RESET_DELAY_CLOCKS * period;
    return later(later(10 * LCD_US, MIN_RESET_CLOCKS * period), module_needs);
}

static void plan_pins(void *context)
{
    struct plan *plan = context;
    const struct wiring wiring =
        wire_up(plan->job, plan->harness.design->ports, plan->harness.design->top, &plan->guesses);

    wiring_describe(&wiring, &plan->config);
    probe_pins(plan, &wiring);
    find_undriven_pins(plan);
}

net_bits probed_bits(const struct plan *plan)
{
    net_bits bits = {0};

    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (plan->harness.probed[probe].net)
            PUSH(bits, plan->harness.probed[probe]);
    return bits;
}

/* Icarus is slow, so it is called on only if the Z can matter to the display. */
static void refuse_held_z(const struct plan *plan)
{
    const char *location = plan->engine == &verilator_engine
                               ? z_among_writes(plan->harness.design, probed_bits(plan))
                               : NULL;

    if (location)
        verilator_cannot_run(format("it has a Z held in a register at %s", location));
}

/* Verilator lets one driver win, where a board has a short circuit. Data lines and two-way ports
 * may rightly have several, which take turns. */
static void refuse_rival_drivers(const struct plan *plan)
{
    const struct design *design = plan->harness.design;
    const lcd_pin_set shared =
        design->mentions_z ? pins_with_role(&plan->config, LCD_ROLE_DATA) : 0;

    if (plan->engine != &verilator_engine || plan->job->project.is_for_synthesis ||
        plan->job->translation)
        return;
    for (int pin = 0; pin < pin_count(&plan->config); pin++) {
        const struct net_bit bit = plan->harness.probed[pin];
        const struct bit_facts *facts = bit.net ? facts_of_bit(design->facts, bit) : NULL;

        if (facts && facts->has_rival_drivers && !(shared >> pin & 1) &&
            (bit.net->direction == NET_OUTPUT || !design->mentions_z))
            verilator_cannot_run(format("%s has several drivers", bit_name(bit)));
    }
}

static void forget_pins(struct plan *plan)
{
    const guess_list guesses = plan->guesses;
    const int64_t clock_hz = plan->config.clock_hz;

    for (int pin = 0; pin < pin_count(&plan->config); pin++)
        plan->harness.probed[pin] = (struct net_bit){0};
    plan->harness.driven_probes = plan->harness.open_drain_probes = 0;
    plan->wired_pins = plan->inverted_pins = 0;
    plan->undriven_pins = plan->unassigned_pins = plan->grounded_pins = 0;
    plan->config = plan->job->config;
    plan->config.clock_hz = clock_hz;
    plan->guesses = (guess_list){0};
    EACH (guess, guesses)
        if (!same(guess->what, "pins"))
            PUSH(plan->guesses, *guess);
}

static void add_pins(struct plan *plan, assignments pins, const char *source)
{
    struct job *job = NEW(struct job);

    *job = *plan->job;
    job->pins = (assignments){0};
    EACH (pin, plan->job->pins)
        PUSH(job->pins, *pin);
    EACH (pin, pins)
        PUSH(job->pins, *pin);
    plan->job = job;
    forget_pins(plan);
    plan_pins(plan);
    plan->wiring_error = NULL;
    PUSH(plan->guesses, (struct guess){"pins", joined(pin_texts(pins), " "),
                                       format("from %s", source), pin_flags(pins)});
}

static bool take_clues(struct plan *plan, struct pin_clues clues)
{
    if (clues.pins.count)
        add_pins(plan, clues.pins, clues.source);
    return clues.pins.count > 0;
}

/* The board decides for a vendor's project. For plain files, it helps only where names fail. */
static void choose_pins(struct plan *plan)
{
    const struct job *job = plan->job;
    const struct design *design = plan->harness.design;

    check_pin_flags(job, design->ports, design->top);
    if ((job->project.is_for_synthesis && take_clues(plan, pins_on_board(job, design))) ||
        take_clues(plan, pins_past_idle_ports(job, design)))
        return;
    if (job->project.is_for_synthesis)
        refuse_data_declared_as_input(job, design);
    plan->wiring_error = attempt(plan_pins, plan);
    if (!plan->wiring_error && !job->bench && rests_on_weak_names(job, design))
        plan->has_weak_pins = !take_clues(plan, pins_past_weak_names(job, design));
    if (plan->wiring_error && plan->wiring_error->kind == ERROR_UNKNOWN_PINS &&
        !take_clues(plan, pins_on_board(job, design)) &&
        !take_clues(plan, pins_by_clues(job, design)))
        take_clues(plan, pins_on_connector(job, design));
}

static void plan_inputs(void *context)
{
    struct plan *plan = context;
    const struct job *job = plan->job;

    plan->script = bind_script(job, &plan->harness);
    choose_clocks(job, &plan->harness,
                  plan->wired_pins & ~pins_with_role(&plan->config, LCD_ROLE_DATA), &plan->guesses);
    check_script_clocks(&plan->script, &plan->harness);
    plan->reset = choose_reset(job, &plan->harness);
    if (plan->reset.bit.net) {
        plan->reset_index = harness_input(&plan->harness, plan->reset.bit);
        plan->reset_release = reset_length(plan);
    }
    refuse_driven_clocks(plan);
    choose_pull_ups(job, &plan->harness, plan->reset.bit, &plan->guesses);
}

struct plan *plan_run(const struct job *job, const struct engine *engine, const char *scratch)
{
    struct plan *plan = NEW(struct plan);

    *plan = (struct plan){.job = job, .engine = engine, .scratch = scratch, .config = job->config};
    EACH (guess, job->project.guesses)
        PUSH(plan->guesses, *guess);

    struct design *design = engine->read(job, scratch, &plan->guesses);

    if (job->translation)
        adopt_translation(job->translation, design, &plan->guesses);
    plan->harness.design = design;
    harness_input(&plan->harness, (struct net_bit){0});
    plan->harness.memory = job->compare_ram;
    choose_pins(plan);
    refuse_reaching_cores(design, probed_bits(plan));
    leave_out_missing_files(job, design, probed_bits(plan));
    refuse_held_z(plan);
    refuse_rival_drivers(plan);

    const struct error *input_error = attempt(plan_inputs, plan);

    /* With both wrong, the pins come first: they say more about whether this is the right top. */
    if (input_error)
        refuse_with(plan->wiring_error ? plan->wiring_error : input_error);
    plan->config.clock_hz = plan->harness.clocks.count ? plan->harness.clocks.at[0].hz
                            : job->clocks.count        ? job->clocks.at[0].hz
                                                       : 0;
    if (job->trace_design && job->waves != WAVES_NONE)
        plan->harness.traced_for =
            job->time ? job->time : CLOCKS_TRACED * (LCD_S / later(plan->config.clock_hz, 1000000));
    return plan;
}

const char *plan_awaited_host(const struct plan *plan)
{
    const char *host =
        awaited_host(plan->harness.design, plan->wiring_error ? (net_bits){0} : probed_bits(plan));

    return plan->job->translation ? with_vhdl_paths(plan->job->translation, host) : host;
}

void plan_add_pins(struct plan *plan, assignments pins, const char *source)
{
    add_pins(plan, pins, source);
    refuse_reaching_cores(plan->harness.design, probed_bits(plan));
}

struct plan *plan_on_module(const struct plan *own, const lcd_module *module, const char *bus)
{
    struct plan *plan = NEW(struct plan);
    struct job *job = NEW(struct job);

    *job = *own->job;
    job->config.module = module;
    job->config.bus = bus;
    *plan = *own;
    plan->job = job;
    plan->wiring_error = NULL;
    forget_pins(plan);
    return plan;
}

struct plan *plan_on_bus(const struct plan *own, const char *bus)
{
    struct plan *plan = plan_on_module(own, own->config.module, bus);

    PUSH(plan->guesses,
         (struct guess){"bus", bus, "from what the outputs do", ARGUMENTS("--bus", bus)});
    return plan;
}

struct driver_setup plan_driver_setup(const struct plan *plan, bool reset_high)
{
    return (struct driver_setup){.script = &plan->script,
                                 .harness = &plan->harness,
                                 .seed = plan->job->seed,
                                 .reset_release = plan->reset_release,
                                 .reset_input = plan->reset_index,
                                 .reset_high = reset_high};
}
