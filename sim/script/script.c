#include "script/script.h"

#include "base/pins.h"
#include "base/refuse.h"
#include "infer/clocking.h"
#include "script/driver.h"

enum { MAX_CHECKS = 10000 };

static input_bits bits_of_input(struct harness *harness, struct located_text port)
{
    const net_bits bits = select_inputs(harness->design, port.text, port.location);
    input_bits inputs = {0};

    EACH (bit, bits)
        PUSH(inputs, harness_input(harness, *bit));
    return inputs;
}

/* A recording has no ports, so each name gets one bit. */
static input_bits bind_recorded_input(struct binding *binding, struct located_text port)
{
    input_bits inputs = {0};
    size_t index = 0;

    while (index < binding->recorded_inputs.count &&
           !same(binding->recorded_inputs.at[index], port.text))
        index++;
    if (index == binding->recorded_inputs.count) {
        PUSH(binding->recorded_inputs, port.text);
        PUSH(binding->harness->inputs, (struct net_bit){0});
    }
    PUSH(inputs, index);
    return inputs;
}

input_bits bind_input(struct binding *binding, struct located_text port)
{
    if (binding->is_recording)
        return bind_recorded_input(binding, port);

    const input_bits inputs = bits_of_input(binding->harness, port);

    EACH (input, inputs)
        PUSH(binding->script->stepped, *input);
    return inputs;
}

struct polar_port polar_port_of(struct located_text port)
{
    const bool is_inverted = port.text && port.text[0] == '!';

    if (is_inverted)
        port.text = trimmed(port.text + 1);
    return (struct polar_port){port, is_inverted};
}

input_bits bind_polar_input(struct binding *binding, struct polar_port port)
{
    const input_bits inputs = bind_input(binding, port.name);

    if (port.is_inverted)
        EACH (input, inputs)
            PUSH(binding->script->start_high, *input);
    return inputs;
}

input_bits bind_serial_line(struct binding *binding, struct located_text port)
{
    if (binding->is_recording)
        return bind_recorded_input(binding, port);

    const struct design *design = binding->harness->design;
    const net_bits bits = select_bits(design->ports, port.text, design->top, port.location);
    const struct net *net = bits.at[0].net;
    input_bits line = {0};

    if (bits.count != 1 ||
        !(net->direction == NET_INPUT ||
          (net->direction == NET_INOUT && is_scalar(net) && !is_probed(binding->harness, net))))
        refuse_at(port.location,
                  "%s cannot be a serial line\n  name one bit of an input, or an inout of one bit",
                  port.text);
    PUSH(line, harness_input(binding->harness, bits.at[0]));
    PUSH(binding->script->stepped, line.at[0]);
    PUSH(binding->script->start_high, line.at[0]);
    return line;
}

const char *bind_clock(struct binding *binding, struct located_text port)
{
    port.text = select_inputs(binding->harness->design, port.text, port.location).at[0].net->name;
    PUSH(binding->script->named_clocks, port);
    return port.text;
}

size_t clock_index(const struct harness *harness, const char *port)
{
    size_t index = 0;

    while (index < harness->clocks.count && !same(harness->clocks.at[index].bit.net->name, port))
        index++;
    return index;
}

void check_script_clocks(const struct script *script, const struct harness *harness)
{
    EACH (port, script->named_clocks)
        if (clock_index(harness, port->text) == harness->clocks.count)
            refuse_at(port->location, "%s is not a clock\n  give it a rate: --clock %s=RATE",
                      port->text, port->text);
}

void check_value_fits(const struct wide_value *value, size_t width, const char *port,
                      const char *location)
{
    if (value->bits > width)
        refuse_at(location,
                  "%s needs %zu bits, but %s has %zu\n  give a smaller value, or name another port",
                  value->string ? format("the text \"%s\"", value->string) : "the value",
                  value->bits, port, width);
}

void check_ports_differ(input_bits earlier, input_bits bits, struct located_text port)
{
    EACH (taken, earlier)
        EACH (bit, bits)
            if (*bit == *taken)
                refuse_at(port.location,
                          "%s is used twice in this step\n  valid, address and data each need a "
                          "port of their own",
                          port.text);
}

static struct located_text port_of(const struct set_request *request)
{
    return (struct located_text){request->port, request->location};
}

static struct wide_value literal_position(const struct typed_input *input,
                                          const struct set_request *request)
{
    const char *text = request->value.string;

    EACH (literal, input->literals)
        if (**literal == '\'' ? same(*literal, text) || same(*literal, format("'%s'", text))
                              : same_ignoring_case(*literal, text))
            return value_of_number((uint64_t)(literal - input->literals.at));
    refuse_at(request->location, "%s has no value '%s'\n  its values: %s%s", input->port, text,
              listed(input->literals), did_you_mean(text, input->literals));
}

/* Text for a VHDL input names a value of its enumeration, or fills its string from the left. */
static const struct set_request *in_type_of_port(const struct design *design, input_bits bits,
                                                 const struct set_request *request)
{
    EACH (input, design->typed_inputs) {
        if (!request->value.string || !same_ignoring_case(input->port, request->port))
            continue;

        struct set_request *typed = NEW(struct set_request);

        *typed = *request;
        typed->value =
            input->literals.count > 0
                ? literal_position(input, request)
                : value_of_text(format("%-*s", (int)(bits.count / 8), request->value.string));
        return typed;
    }
    return request;
}

static struct bound_set checked_set(const struct harness *harness, input_bits bits,
                                    const struct set_request *request)
{
    request = in_type_of_port(harness->design, bits, request);
    check_value_fits(&request->value, bits.count, request->port, request->location);
    return (struct bound_set){bits, request};
}

struct bound_set bind_set(struct binding *binding, const struct set_request *request)
{
    return checked_set(binding->harness, bind_input(binding, port_of(request)), request);
}

/* The first probes are the module's pins, so these come after them. */
int bind_probe(struct binding *binding, struct net_bit bit, const char *location)
{
    struct harness *harness = binding->harness;

    for (int probe = pin_count(binding->config); probe < PROBE_COUNT; probe++)
        if (!harness->probed[probe].net || same_bit(harness->probed[probe], bit)) {
            harness->probed[probe] = bit;
            harness->has_handshake = true;
            binding->script->watched_probes |= UINT64_C(1) << probe;
            return probe;
        }
    refuse_at(location,
              "the steps read more output bits than the limit of %d for this module\n"
              "  name only the bits that matter, as in count[7:0], or use two benches",
              PROBE_COUNT - pin_count(binding->config));
}

uint64_t bind_output(struct binding *binding, struct located_text port, const char *key)
{
    const struct design *design = binding->harness->design;
    const net_bits bits = select_bits(design->ports, port.text, design->top, port.location);

    if (bits.count != 1 || bits.at[0].net->direction == NET_INPUT)
        refuse_at(port.location, "%s must be a one-bit output of %s, and %s is not", key,
                  design->top, port.text);
    return UINT64_C(1) << bind_probe(binding, bits.at[0], port.location);
}

net_bits select_outputs(const struct binding *binding, struct located_text port)
{
    const struct design *design = binding->harness->design;
    const net_bits bits = select_bits(design->ports, port.text, design->top, port.location);

    EACH (bit, bits)
        if (bit->net->direction == NET_INPUT)
            refuse_at(port.location, "%s is an input of %s\n  name an output to check", port.text,
                      design->top);
    return bits;
}

probe_bits bind_output_bits(struct binding *binding, struct located_text port)
{
    const net_bits bits = select_outputs(binding, port);
    probe_bits probes = {0};

    EACH (bit, bits)
        PUSH(probes, bind_probe(binding, *bit, port.location));
    return probes;
}

size_t bind_check(struct binding *binding, const struct step *step, const char *name)
{
    planned_checks *checks = &binding->script->checks;

    if (checks->count == MAX_CHECKS)
        refuse_at(step->location,
                  "there are more checks than the limit of %d\n  use repeat, or two benches",
                  MAX_CHECKS);
    PUSH(*checks, (struct planned_check){
                      name ? name : format("%s at %s", step->type->name, name_of(step->location)),
                      step->location, 1, false});
    return checks->count - 1;
}

static struct step_outcome forget_step_time(const void *bound, struct driver *driver, lcd_ps now)
{
    (void)bound;
    driver->is_step_time_unknown = true;
    return (struct step_outcome){true, now};
}

void bind_remark(struct binding *binding, const char *remark)
{
    add_unique(&binding->script->remarks, remark);
}

const void *bind_unknown_length(const struct step *step, struct binding *binding)
{
    static const struct step_type unknown_length_step_type = {.act = forget_step_time};
    struct step *stand_in = NEW(struct step);
    const char *remark = format("a recording does not show how long %s takes, so the check after "
                                "it may wait to the end",
                                step->type->name);

    *stand_in = (struct step){&unknown_length_step_type, step->location, 1};
    PUSH(binding->script->steps, (struct bound_step){stand_in, stand_in});
    bind_remark(binding, remark);
    return NULL;
}

static const void *bind_step(struct binding *binding, const struct step *step)
{
    const struct step_type *type = step->type;

    if (binding->is_recording && !type->plays_on_recording)
        return type->watch ? bind_unknown_length(step, binding) : NULL;
    return type->bind ? type->bind(step, binding) : step;
}

void bind_steps(struct binding *binding, step_list steps)
{
    EACH (step, steps) {
        const void *bound = bind_step(binding, *step);

        if (bound)
            PUSH(binding->script->steps, (struct bound_step){*step, bound});
    }
}

struct script bind_script_to_recording(const struct job *job, struct harness *harness)
{
    struct script script = {0};
    struct binding binding = {
        .script = &script, .harness = harness, .config = &job->config, .is_recording = true};

    /* The driver's own first input. */
    bind_recorded_input(&binding, (struct located_text){"", NULL});
    bind_steps(&binding, job->stimulus);
    return script;
}

struct script bind_script(const struct job *job, struct harness *harness)
{
    struct script script = {0};
    struct binding binding = {.script = &script, .harness = harness, .config = &job->config};

    EACH (request, job->sets)
        PUSH(script.timed, checked_set(harness, bits_of_input(harness, port_of(request)), request));
    bind_steps(&binding, job->stimulus);
    if (job->max_lag != LCD_NEVER && !script.paints && !job->compare_ram.text)
        refuse_at(job->bench, "max-lag is given, but there is nothing to compare the RAM with\n  "
                              "add --compare-ram PATH, or a paint step");
    return script;
}
