#include "fuzz/designs/sequencer.h"
#include "fuzz/designs/timer.h"

struct machine {
    const struct script *script;
    const struct sequencer *sequencer;
    expression state, states[PHASE_COUNT];
    struct timer timer;
};

typedef enum { ENUMERATED, GRAY, ONE_HOT, SCATTERED, ENCODINGS } encoding;

static void draw_states(struct builder *builder, struct machine *machine)
{
    static const char *const names[] = {"S_POWER_ON", "S_SET_UP",     "S_STROBE", "S_HOLD",
                                        "S_PAUSE",    "S_LONG_PAUSE", "S_REST"};
    const encoding encoding = chance(builder, 30) ? ENUMERATED : draw(builder, 0, ENCODINGS - 1);
    const struct type type = {encoding == ENUMERATED ? TYPE_STATE : TYPE_VECTOR,
                              encoding == ONE_HOT     ? PHASE_COUNT
                              : encoding == SCATTERED ? 5
                                                      : 3};
    const uint64_t odd = draw(builder, 0, 15) * 2 + 1;

    for (uint64_t i = 0; i < PHASE_COUNT; i++) {
        struct expression *state = NEW(struct expression);

        *state = *constant(type, encoding == GRAY        ? i ^ i >> 1
                                 : encoding == ONE_HOT   ? UINT64_C(1) << i
                                 : encoding == SCATTERED ? i * odd
                                                         : i);
        if (encoding == ENUMERATED) {
            state->name = names[i];
            PUSH(builder->rtl->states, state);
        }
        machine->states[i] = state;
    }
    machine->state = add_signal(builder->rtl, "state", type);
    machine->state->signal->start = machine->states[POWER_ON];
}

static expression is_in(const struct machine *machine, phase phase)
{
    if (machine->state->type.width == PHASE_COUNT)
        return bit_of(machine->state, (int)phase);
    return binary(machine->state, OP_EQUAL, machine->states[phase]);
}

static statement enter(const struct machine *machine, phase phase)
{
    if (phase == SET_UP && machine->script->ticks[SET_UP] == 0)
        phase = STROBE;
    return STEPS(assign(machine->state, machine->states[phase]),
                 timer_restart(machine->timer, machine->script->ticks[phase]));
}

static statement after_pause(const struct machine *machine)
{
    const struct script *script = machine->script;

    return STEPS(next_word(script, machine->sequencer),
                 if_else(with_number(machine->sequencer->index, OP_EQUAL, script->words.count - 1),
                         enter(machine, REST), enter(machine, SET_UP)));
}

static statement after_byte(const struct machine *machine)
{
    const struct sequencer *sequencer = machine->sequencer;
    const expression is_reading = sequencer->is_reading;
    const statement pause = if_else(bit_of(sequencer->word, WORD_IS_SLOW),
                                    enter(machine, LONG_PAUSE), enter(machine, PAUSE));

    if (!is_reading)
        return pause;

    const statement poll = STEPS(assign_number(is_reading, 1), enter(machine, SET_UP));
    const statement after_write = if_else(bit_of(sequencer->word, WORD_IS_EARLY), pause, poll);

    if (!sequencer->is_busy)
        return if_else(is_reading, STEPS(assign_number(is_reading, 0), pause), after_write);
    return if_else(is_reading,
                   if_else(sequencer->is_busy, enter(machine, SET_UP),
                           STEPS(assign_number(is_reading, 0), after_pause(machine))),
                   after_write);
}

static statement after_hold(const struct machine *machine)
{
    const expression is_low_half = machine->sequencer->is_low_half;

    if (!is_low_half)
        return after_byte(machine);
    return if_else(either(is_low_half, bit_of(machine->sequencer->word, WORD_IS_EARLY)),
                   STEPS(assign_number(is_low_half, 0), after_byte(machine)),
                   STEPS(assign_number(is_low_half, 1), enter(machine, SET_UP)));
}

static statement after(const struct machine *machine, phase phase)
{
    switch (phase) {
    case POWER_ON:
        return enter(machine, SET_UP);
    case SET_UP:
        return enter(machine, STROBE);
    case STROBE:
        return machine->script->ticks[HOLD] ? enter(machine, HOLD) : after_hold(machine);
    case HOLD:
        return after_hold(machine);
    case REST:
        return if_else(machine->sequencer->go, enter(machine, SET_UP), NULL);
    default:
        return after_pause(machine);
    }
}

void add_state_machine(struct builder *builder, const struct script *script,
                       struct sequencer *sequencer)
{
    struct machine machine = {script, sequencer};
    uint64_t longest = 0;

    for (phase each = 0; each < PHASE_COUNT; each++)
        longest = script->ticks[each] > longest ? script->ticks[each] : longest;
    draw_states(builder, &machine);
    machine.timer = draw_timer(builder, "timer", longest, script->ticks[POWER_ON]);
    if (script->has_four_bits)
        sequencer->is_low_half = add_register(builder, "low_half", BIT, 0);
    if (script->polls)
        sequencer->is_reading = add_register(builder, "reading", BIT, 0);

    struct statement *selection = new_case(machine.state);

    for (phase each = 0; each < PHASE_COUNT; each++)
        if (script->ticks[each])
            add_branch(selection, machine.states[each],
                       timer_wait(machine.timer, script->ticks[each], after(&machine, each)));
    add_branch(selection, NULL, enter(&machine, POWER_ON));
    add_clocked(builder, builder->domain, selection);
    sequencer->strobe = is_in(&machine, STROBE);
    if (script->ticks[SET_UP])
        sequencer->is_setting_up = is_in(&machine, SET_UP);
}
