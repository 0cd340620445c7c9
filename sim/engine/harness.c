#include "engine/harness.h"

#include <string.h>

/* Verilator gives a vector of more than 64 bits one type, whatever its width. */
enum { LEAST_WORDS = 3 };

bool same_bit(net_bit a, net_bit b)
{
    return a.of == b.of && a.offset == b.offset;
}

size_t harness_input(harness *rig, net_bit bit)
{
    for (size_t i = 0; i < rig->inputs.count; i++)
        if (same_bit(rig->inputs.at[i], bit))
            return i;
    PUSH(rig->inputs, bit);
    return rig->inputs.count - 1;
}

size_t harness_input_words(const harness *rig)
{
    const size_t words = (rig->inputs.count + 31) / 32;

    return words < LEAST_WORDS ? LEAST_WORDS : words;
}

const char *harness_memory_path(const harness *rig)
{
    const char *top = format("%s.", rig->dut->top);

    return rig->memory.text + (starts_with(rig->memory.text, top) ? strlen(top) : 0);
}
