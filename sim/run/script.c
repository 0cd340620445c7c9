#include "run/script.h"

#include "base/refuse.h"
#include "run/clocking.h"

static field bind_input(harness *rig, const char *text, const char *place)
{
    const net_bits bits = select_inputs(rig->dut, text, place);
    field bound = {0};

    EACH (bit, bits)
        PUSH(bound, harness_input(rig, *bit));
    return bound;
}

static void check_fit(const wide_value *value, field to, const char *port, const char *place)
{
    if (value->bits > to.count)
        refuse_at(place,
                  "%s needs %zu bits, but %s has %zu\n  give a smaller value, or name another port",
                  value->string ? format("the text \"%s\"", value->string) : "the value",
                  value->bits, port, to.count);
}

static bound_set bind_set(harness *rig, const set_request *request)
{
    const bound_set bound = {bind_input(rig, request->port, request->place), request};

    check_fit(&request->value, bound.to, request->port, request->place);
    return bound;
}

static uint64_t bind_ready(harness *rig, const given *ready)
{
    const net_bits bits = select_bits(rig->dut->ports, ready->text, rig->dut->top, ready->place);

    if (bits.count != 1 || bits.at[0].of->direction == NET_INPUT)
        refuse_at(ready->place, "ready must be a one-bit output of %s, and %s is not",
                  rig->dut->top, ready->text);
    for (int tap = LCD_PIN_COUNT; tap < TAP_COUNT; tap++)
        if (!rig->tapped[tap].of || same_bit(rig->tapped[tap], bits.at[0])) {
            rig->tapped[tap] = bits.at[0];
            rig->has_handshake = true;
            return UINT64_C(1) << tap;
        }
    refuse_at(ready->place, "there are more ready signals than the limit of %d",
              TAP_COUNT - LCD_PIN_COUNT);
}

static void bind_paint(harness *rig, bound_step *bound)
{
    const stimulus_step *step = bound->step;
    const wide_value last =
        value_of_number(step->bytes.count ? step->first_address + step->bytes.count - 1 : 0);

    bound->address = bind_input(rig, step->address.text, step->address.place);
    bound->words = step->bytes.count + step->random_writes;
    if (last.bits > bound->address.count)
        refuse_at(step->address.place,
                  "painting %zu bytes needs %zu address bits, but %s has %zu\n"
                  "  check --module, and the width of the port",
                  step->bytes.count, last.bits, step->address.text, bound->address.count);
    if (bound->data.count < 8)
        refuse_at(step->data.place, "paint writes bytes, but %s has %zu bit%s", step->data.text,
                  bound->data.count, plural(bound->data.count));
}

static void check_apart(field one, field other, const given *named)
{
    EACH (bit, one)
        EACH (again, other)
            if (*bit == *again)
                refuse_at(named->place,
                          "%s is used twice in this step\n  valid, address and data each need a "
                          "port of their own",
                          named->text);
}

static bound_step bind_step(harness *rig, const stimulus_step *step)
{
    bound_step bound = {.step = step, .words = step->words.count};

    EACH (request, step->sets)
        PUSH(bound.sets, bind_set(rig, request));
    if (step->kind != STEP_SEND && step->kind != STEP_PAINT)
        return bound;
    bound.valid = bind_input(rig, step->valid.text, step->valid.place);
    bound.data = bind_input(rig, step->data.text, step->data.place);
    bound.ready_tap = step->ready.text ? bind_ready(rig, &step->ready) : 0;
    EACH (word, step->words)
        check_fit(word, bound.data, step->data.text, step->place);
    if (step->kind == STEP_PAINT)
        bind_paint(rig, &bound);
    check_apart(bound.valid, bound.data, &step->data);
    check_apart(bound.valid, bound.address, &step->address);
    check_apart(bound.address, bound.data, &step->data);
    return bound;
}

script bind_script(const job *asked, harness *rig)
{
    script bound = {0};

    EACH (request, asked->sets)
        PUSH(bound.timed, bind_set(rig, request));
    EACH (step, asked->stimulus) {
        PUSH(bound.steps, bind_step(rig, step));
        bound.paints |= step->kind == STEP_PAINT;
    }
    if (asked->max_lag != LCD_NEVER && !bound.paints && !asked->compare_ram.text)
        refuse_at(asked->bench, "max-lag is given, but there is nothing to compare the RAM with\n  "
                                "add --compare-ram PATH, or a paint step");
    return bound;
}
