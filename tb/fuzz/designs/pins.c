#include "fuzz/designs/pins.h"

enum { UNDRIVEN_PERCENT = 3 };

struct pins {
    struct builder *builder;
    const struct script *script;
    const struct sequencer *sequencer;
    bool are_registered;
    statement updates; /* of the registered ones */
};

static void set_pin(struct pins *pins, expression pin, expression value)
{
    if (pins->are_registered)
        pins->updates = STEPS(pins->updates, assign(pin, value));
    else
        drive(pins->builder, pin, value);
}

static expression add_output(struct pins *pins, const char *name, expression value)
{
    const expression pin = add_port(pins->builder, name, value->type, OUTPUT);

    set_pin(pins, pin, value);
    return pin;
}

/* A read goes only to the last chip that was written, since two would fight. */
static expression is_for_chip(const struct pins *pins, int chip)
{
    const expression word = pins->sequencer->word, is_reading = pins->sequencer->is_reading;
    const expression is_chosen = bit_of(word, WORD_FOR_FIRST_CHIP + chip);

    if (chip > 0 || !is_reading)
        return is_chosen;
    return both(is_chosen, inverse(both(is_reading, bit_of(word, WORD_FOR_SECOND_CHIP))));
}

static expression add_enable(struct pins *pins, const char *name, expression strobe)
{
    struct builder *builder = pins->builder;
    struct domain domain = builder->domain;

    if (chance(builder, 85))
        return add_output(pins, name, strobe);

    const expression pin = add_port(builder, name, BIT, OUTPUT);

    if (!pins->sequencer->is_busy && chance(builder, 40)) {
        drive(builder, pin, both(strobe, at_level(domain.clock, domain.is_on_falling_edge)));
    } else {
        domain.enable = NULL;
        domain.is_on_falling_edge ^= true;
        add_clocked(builder, domain, assign(pin, strobe));
    }
    return pin;
}

/* Returns whether a chip is strobed, as the pins show it. */
static expression add_enables(struct pins *pins)
{
    const struct script *script = pins->script;
    const expression strobe = pins->sequencer->strobe;

    if (script->wiring == TWO_ENABLES) {
        const expression first = add_enable(pins, "lcd_e", both(strobe, is_for_chip(pins, 0)));

        return either(first, add_enable(pins, "lcd_e2", both(strobe, is_for_chip(pins, 1))));
    }

    const expression enable = add_enable(pins, "lcd_e", strobe);
    expression is_selected = NULL;

    for (int chip = 0; script->wiring == TWO_SELECTS && chip < 2; chip++) {
        const expression select =
            add_output(pins, format("lcd_cs%d", chip + 1),
                       at_level(is_for_chip(pins, chip), script->select_level));

        is_selected = is_selected
                          ? binary(is_selected, OP_XOR, at_level(select, script->select_level))
                          : at_level(select, script->select_level);
    }
    return both(enable, is_selected);
}

static void add_register_select(struct pins *pins)
{
    struct builder *builder = pins->builder;
    const struct sequencer *sequencer = pins->sequencer;
    const expression value = both(bit_of(sequencer->word, WORD_IS_DATA),
                                  sequencer->is_reading ? inverse(sequencer->is_reading) : NULL);
    const expression pin = add_port(builder, "lcd_rs", BIT, OUTPUT);

    if (chance(builder, UNDRIVEN_PERCENT))
        return;
    if (sequencer->is_setting_up && chance(builder, 8))
        add_process(builder,
                    (struct process){COMBINATIONAL, .body = if_else(sequencer->is_setting_up,
                                                                    assign(pin, value), NULL)});
    else
        set_pin(pins, pin, value);
}

/* What a write puts on the bus. */
static expression written_value(struct pins *pins, expression salt)
{
    const expression word = pins->sequencer->word, is_low_half = pins->sequencer->is_low_half;
    expression byte = slice_of(word, 0, 8);

    if (salt)
        byte = choice(bit_of(word, WORD_IS_DATA), binary(byte, OP_XOR, salt), byte);
    if (!is_low_half)
        return byte;
    byte = add_wire(pins->builder, "payload", byte);
    return choice(is_low_half, slice_of(byte, 0, 4), slice_of(byte, 4, 4));
}

static void add_two_way_bus(struct pins *pins, expression value, expression is_strobed)
{
    struct builder *builder = pins->builder;
    const struct sequencer *sequencer = pins->sequencer;
    const expression is_read = add_output(pins, "lcd_rw", sequencer->is_reading);
    const expression bus = add_port(builder, "lcd_data", value->type, INOUT);
    const expression driven = add_signal(builder->rtl, "data_out", value->type);
    struct domain domain = builder->domain;

    set_pin(pins, driven, value);
    if (builder->controller->has_contention)
        drive(builder, bus, driven);
    else
        drive(builder, bus,
              chance(builder, 50) ? choice(is_read, floating(bus->type), driven)
                                  : choice(inverse(is_read), driven, floating(bus->type)));
    if (!sequencer->is_busy)
        return;
    if (chance(builder, 50))
        domain.enable = NULL;
    if (sequencer->is_low_half)
        is_strobed = both(is_strobed, inverse(sequencer->is_low_half));
    begin_part(builder);
    add_clocked(builder, domain,
                if_else(both(is_strobed, is_read),
                        assign(sequencer->is_busy, bit_of(bus, bus->type.width - 1)), NULL));
}

static void add_grounded_rw(struct builder *builder)
{
    const expression pin = add_port(builder, "lcd_rw", BIT, OUTPUT);

    if (!chance(builder, UNDRIVEN_PERCENT))
        drive(builder, pin, constant(BIT, 0));
}

void add_pins(struct builder *builder, const struct script *script,
              const struct sequencer *sequencer, expression salt)
{
    struct pins pins = {builder, script, sequencer, chance(builder, 55)};
    struct domain domain = builder->domain;

    begin_part(builder);

    const expression is_strobed = add_enables(&pins), value = written_value(&pins, salt);

    add_register_select(&pins);
    if (sequencer->is_reading) {
        add_two_way_bus(&pins, value, is_strobed);
    } else {
        add_output(&pins, "lcd_data", value);
        if (chance(builder, 60))
            add_grounded_rw(builder);
    }
    if (chance(builder, 50))
        domain.enable = NULL;
    if (chance(builder, 20))
        domain.is_on_falling_edge ^= true;
    if (pins.updates)
        add_clocked(builder, domain, pins.updates);
}
