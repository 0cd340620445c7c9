#include "run/design_rules.h"

#include <string.h>

#include "base/files.h"
#include "base/pins.h"
#include "base/progress.h"
#include "base/units.h"
#include "engine/ghdl/translation.h"
#include "run/engines.h"
#include "run/pin_choice.h"
#include "run/race_watch.h"

#define HAZARD_RULE "design.hazard"
#define LATCH_RULE "design.latch"

/* So that a message has room for its end. */
enum { MOST_NAMED = 3 };

struct check {
    struct session *session;
    struct trial trial; /* with the end that it came to */
    struct pin_logic logic[LCD_MAX_PINS];
    watched_pins pins;
};

static const char *design_pin(const struct check *check, int pin)
{
    return bit_name(check->trial.plan->harness.probed[pin]);
}

static const lcd_port *port_of(const struct check *check, int pin)
{
    const lcd_config *config = &check->trial.plan->config;

    return lcd_port_with_pins(config->module, config->bus, LCD_BIT(pin));
}

/* A register that GHDL made has its signal's name, with an ending of ours. */
static const char *own_name(const char *name)
{
    const char *ending = strstr(name, REGISTER_ENDING);

    return ending ? format("%.*s%s", (int)(ending - name), name, ending + strlen(REGISTER_ENDING))
                  : name;
}

static const char *first_few(strings texts, const char *separator)
{
    const size_t more = texts.count > MOST_NAMED ? texts.count - MOST_NAMED : 0;

    texts.count -= more;
    return format("%s%s", joined(texts, separator), more ? format(" and %zu more", more) : "");
}

static void add_unchecked(struct check *check, const char *what, const char *reason)
{
    const char *text = format("%s (%.*s)", what, (int)strcspn(reason, "\n"), reason);

    text = with_true_names(check->trial.plan->harness.design->files, text);
    if (!contains(check->session->result.not_checked, text))
        PUSH(check->session->result.not_checked, text);
}

/* Its file is NULL if the line is one that a tool wrote. */
static struct source_line source_of(const struct check *check, struct located_signal signal)
{
    const struct plan *plan = check->trial.plan;
    const char *file = with_true_names(plan->harness.design->files, signal.file);
    const bool is_users = contains(plan->harness.design->files, file) && signal.line > 0 &&
                          !starts_with(file, plan->scratch);

    return (struct source_line){own_name(signal.name), is_users ? file : NULL, signal.line};
}

static void add_source(struct check *check, const char *rule, struct located_signal signal)
{
    const lcd_finding *finding = session_finding(check->session, rule);
    const struct source_line source_line = source_of(check, signal);

    if (finding && source_line.file)
        result_add_source(&check->session->result, finding, source_line);
}

/* " at lcd.v:57", or "". */
static const char *place_text(const struct check *check, struct located_signal signal)
{
    const struct source_line source_line = source_of(check, signal);

    return source_line.file ? format(" at %s:%d", name_of(source_line.file), source_line.line) : "";
}

/* ---- Latches ---- */

/* GHDL makes a loop of gates out of a latch. */
static bool is_loop(const struct check *check, const struct latch *latch)
{
    const char *file = source_of(check, latch->signal).file;

    return latch->is_loop && !(file && is_vhdl_path(file));
}

static void report_latches(struct check *check)
{
    LIST(struct latch) latches = {0};
    strings names = {0}, pins = {0};

    for (int pin = 0; pin < LCD_MAX_PINS; pin++) {
        if (check->logic[pin].latch_doubt)
            add_unchecked(check, "latches", check->logic[pin].latch_doubt);
        EACH (latch, check->logic[pin].latches) {
            const char *port = port_of(check, pin)->label;

            if (!contains(pins, port))
                PUSH(pins, port);
            if (!contains(names, own_name(latch->signal.name))) {
                PUSH(names, own_name(latch->signal.name));
                PUSH(latches, *latch);
            }
        }
    }
    if (latches.count == 0)
        return;

    const bool loops = is_loop(check, latches.at);
    const char *place = place_text(check, latches.at->signal);
    const strings others = {names.at + 1, names.count - 1};
    const char *what =
        loops ? format("%s feeds back on itself with no register between%s", names.at[0], place)
              : format("%s is a latch: the code%s leaves it unassigned in some cases", names.at[0],
                       place);

    lcd_add_finding(
        check->session->checker, LATCH_RULE, 0,
        format("%s%s; that lies behind %s", what,
               others.count ? format("; %s keep%s a value with no clock too",
                                     first_few(others, ", "), others.count == 1 ? "s" : "")
                            : "",
               joined(pins, ", ")),
        NULL,
        loops ? format("break the loop: keep %s in a register", names.at[0])
              : format("if %s must keep its value, assign it in a clocked block; if not, give it "
                       "a value in every case, as with a default before the first test",
                       names.at[0]));
    EACH (latch, latches)
        add_source(check, LATCH_RULE, latch->signal);
}

/* ---- Hazards ---- */

static const char *operand_name(const struct operand *operand)
{
    return format("%s%s", own_name(operand->name), operand->range);
}

/* "count goes from 7 to 8 and state goes from 1 to 2". */
static const char *race_text(const struct watched_pin *pin)
{
    strings changes = {0};

    for (size_t i = 0; i < pin->cone->operands.count; i++)
        if (pin->racing >> i & 1)
            PUSH(changes, format("%s goes from %u to %u", operand_name(&pin->cone->operands.at[i]),
                                 pin->before[i], pin->after[i]));
    return first_few(changes, " and ");
}

/* A racing operand that clocks another; or NULL. */
static const struct operand *gated_clock(const struct watched_pin *pin)
{
    for (size_t i = 0; i < pin->cone->operands.count; i++) {
        const uint64_t causes = pin->cone->operands.at[i].causes & pin->racing;

        if (pin->racing >> i & 1 && causes)
            return &pin->cone->operands.at[__builtin_ctzll(causes)];
    }
    return NULL;
}

static const char *hazard_fix(const struct check *check, const struct watched_pin *pin)
{
    const char *name = design_pin(check, pin->pin);

    if (gated_clock(pin))
        return format("let what gates %s change only on its other edge, or drive %s straight from "
                      "a register",
                      operand_name(gated_clock(pin)), name);
    return format("register the pin: assign %s in a clocked block, with no gate after it; it then "
                  "comes a clock later, so delay the other pins by a register too",
                  name);
}

static void report_hazards(struct check *check)
{
    const struct watched_pin *first = NULL;
    strings others = {0};

    EACH (pin, check->pins)
        if (pin->racing && (!first || pin->raced_at < first->raced_at))
            first = pin;
    if (!first)
        return;
    EACH (pin, check->pins)
        if (pin->racing && pin != first)
            PUSH(others, design_pin(check, pin->pin));
    lcd_add_finding(
        check->session->checker, HAZARD_RULE, first->raced_at,
        format("%s (%s) comes from gates%s, and can glitch when %s, since those bits do not arrive "
               "together%s",
               port_of(check, first->pin)->label, design_pin(check, first->pin),
               first->cone->assignments.count ? place_text(check, first->cone->assignments.at[0])
                                              : "",
               race_text(first),
               others.count ? format("; %s can glitch too", first_few(others, ", ")) : ""),
        NULL, hazard_fix(check, first));
    EACH (assignment, first->cone->assignments)
        add_source(check, HAZARD_RULE, *assignment);
    EACH (pin, check->pins)
        EACH (assignment, pin->cone->assignments)
            if (pin->racing)
                add_source(check, HAZARD_RULE, *assignment);
}

static const char *glitches_on(const struct check *check, int pin)
{
    return format("glitches on %s", design_pin(check, pin));
}

static void watch_pins(void *context)
{
    struct check *check = context;
    const lcd_ps reached = watch_for_races(check->trial, check->pins);

    EACH (pin, check->pins)
        if (!pin->racing && reached < check->trial.end)
            add_unchecked(check,
                          format("%s after %s", glitches_on(check, pin->pin), time_text(reached)),
                          "to follow its gates further would take too long");
        else if (!pin->racing && pin->is_too_hard)
            add_unchecked(check, glitches_on(check, pin->pin), "its logic is too large");
}

/* How many of its bits the harness or the design can move. */
static int moving_bits(const struct harness *harness, const struct operand *operand)
{
    int count = operand->is_port ? 0 : operand->width;

    EACH (port, harness->design->ports)
        for (int i = 0; operand->is_port && same(port->name, operand->name) && i < operand->width;
             i++) {
            const struct net_bit bit = {port, operand->offset + i};
            bool moves = is_clock_or_pin(harness, bit);

            EACH (input, harness->inputs)
                moves |= same_bit(*input, bit);
            EACH (leg, harness->negative_legs)
                moves |= same_bit(leg->bit, bit);
            count += moves;
        }
    return count;
}

static void choose_watched_pins(struct check *check)
{
    const struct plan *plan = check->trial.plan;

    check->pins = (watched_pins){0};
    for (int pin = 0; pin < LCD_MAX_PINS; pin++) {
        const lcd_port *port = plan->wired_pins & LCD_BIT(pin) ? port_of(check, pin) : NULL;
        int bits = 0;

        if (!port || !port->acts_on_edges)
            continue;
        EACH (operand, check->logic[pin].cone.operands)
            bits += moving_bits(&plan->harness, operand);

        /* A pin that floats is pulled to where it does nothing. */
        const bool rests_high = port->active_low || port->direction == LCD_OPEN_DRAIN;

        if (bits > 1 || check->logic[pin].cone_doubt)
            PUSH(check->pins, (struct watched_pin){
                                  .pin = pin,
                                  .cone = &check->logic[pin].cone,
                                  .floats_high = rests_high != (plan->inverted_pins >> pin & 1)});
    }
}

static void check_hazards(struct check *check)
{
    size_t kept = 0;

    EACH (pin, check->pins)
        if (check->logic[pin->pin].cone_doubt)
            add_unchecked(check, glitches_on(check, pin->pin), check->logic[pin->pin].cone_doubt);
        else
            check->pins.at[kept++] = *pin;
    check->pins.count = kept;

    const struct error *error = kept ? attempt(watch_pins, check) : NULL;

    EACH (pin, check->pins)
        if (error && !pin->racing)
            add_unchecked(check, glitches_on(check, pin->pin),
                          error->kind == ERROR_ENGINE
                              ? "the simulator cannot show the registers behind it"
                              : error->message);
    report_hazards(check);
}

/* ---- Both ---- */

/* Returns whether there is anything to judge. */
static bool read_logic(struct check *check)
{
    const struct plan *plan = check->trial.plan;
    const struct design_facts *facts = plan->harness.design->facts;
    bool may_have_latch = false;

    for (int pin = 0; pin < LCD_MAX_PINS; pin++) {
        const struct bit_facts *bit =
            plan->wired_pins & LCD_BIT(pin) ? facts_of_bit(facts, plan->harness.probed[pin]) : NULL;
        struct pin_logic *logic = &check->logic[pin];

        *logic = pin_logic_from_text(bit ? bit->logic : NULL);
        if (!bit && plan->wired_pins & LCD_BIT(pin))
            logic->cone_doubt = logic->latch_doubt = plan->harness.design->is_testbench
                                                         ? "the top is a test bench"
                                                         : "no tool could make gates of the design";
        may_have_latch |= logic->latches.count || logic->latch_doubt;
    }
    choose_watched_pins(check);
    return may_have_latch || check->pins.count;
}

static void check_logic(struct check *check)
{
    report_latches(check);
    check_hazards(check);
}

static void check_netlist(struct plan *plan, void *context)
{
    struct check *check = context;

    need_wired_pins(plan);
    check->trial.plan = plan;
    check->trial.script = &plan->script;
    if (read_logic(check))
        check_logic(check);
}

/* GHDL's simulation has no gates, so its netlist is played in its place. */
static void check_vhdl(void *context)
{
    struct check *check = context;
    const struct plan *plan = check->trial.plan;
    struct job *job = NEW(struct job);

    *job = *plan->job;
    job->engine.text = NULL;

    struct translation *translation = begin_translation(job, plan->scratch);

    if (translation->lost.timed_wait)
        refuse("synthesis would drop %s", translation->lost.timed_wait);
    write_translation(translation);
    on_best_engine(&translation->job, plan->scratch, check_netlist, check);
}

void check_design_rules(const struct trial_result *result)
{
    struct check *check = NEW(struct check);
    const struct plan *plan = result->trial.plan;

    check->session = result->session;
    check->trial = (struct trial){.plan = result->trial.plan,
                                  .reset_high = result->trial.reset_high,
                                  .start = result->trial.start,
                                  .script = result->trial.script,
                                  .end = result->session->result.end};
    if (session_finding(result->session, "run.no_transfers") || !check->trial.end ||
        !read_logic(check))
        return;
    our_progress->can_abandon_tool = true;
    if (plan->engine == &ghdl_engine && !plan->harness.design->is_testbench) {
        const struct error *error = attempt(check_vhdl, check);

        if (error)
            add_unchecked(check, "glitches and latches",
                          error->fallback_reason ? error->fallback_reason : error->message);
    } else {
        check_logic(check);
    }
    progress_begin("writing the report", false);
    our_progress->can_abandon_tool = false;
}
