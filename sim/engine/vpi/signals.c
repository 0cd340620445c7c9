#include "engine/vpi/signals.h"

#include <stdlib.h>
#include <string.h>

#include "base/random.h"

static void add_probe(struct probe_levels *levels, int probe, char state)
{
    const uint64_t bit = UINT64_C(1) << probe;

    if (state == '1' || state == 'H')
        levels->level |= bit;
    else if (state == 'z' || state == 'Z')
        levels->floating |= bit;
    else if (state != '0' && state != 'L')
        levels->unknown |= bit;
}

static char strong_state(const s_vpi_strengthval *bit)
{
    if ((bit->s0 | bit->s1) < vpiStrongDrive)
        return 'z';
    return (char)(bit->logic == vpi0 ? '0' : bit->logic == vpi1 ? '1' : 'x');
}

struct probe_levels read_probes(const vpiHandle nets[PROBE_COUNT],
                                const struct bridge_greeting *greeting)
{
    s_vpi_value value = {0};
    vpiHandle read = NULL;
    size_t width = 0;
    struct probe_levels levels = {0};

    for (int probe = 0; probe < PROBE_COUNT; probe++) {
        if (!nets[probe])
            continue;

        const PLI_INT32 form = greeting->strong_probes >> probe & 1 ? vpiStrengthVal : vpiBinStrVal;
        const size_t offset = (size_t)greeting->probe_offsets[probe];

        if (nets[probe] != read || value.format != form) {
            value.format = form;
            vpi_get_value(read = nets[probe], &value);
            width = form == vpiBinStrVal ? strlen(value.value.str) : 0;
        }
        if (form == vpiStrengthVal)
            add_probe(&levels, probe, strong_state(&value.value.strength[offset]));
        else
            add_probe(&levels, probe,
                      (char)(offset < width ? value.value.str[width - 1 - offset] : 'x'));
    }
    return levels;
}

static void write_text(vpiHandle signal, char *bits)
{
    s_vpi_value value = {.format = vpiBinStrVal};

    value.value.str = bits;
    vpi_put_value(signal, &value, NULL, vpiNoDelay);
}

void write_signal(vpiHandle signal, const uint32_t *words)
{
    const size_t width = (size_t)vpi_get(vpiSize, signal);
    char *bits = calloc(width + 1, 1);

    if (!bits)
        abort();
    for (size_t bit = 0; bit < width; bit++)
        bits[width - 1 - bit] = "01"[words[bit / 32] >> bit % 32 & 1];
    write_text(signal, bits);
    free(bits);
}

static const char *text_of(vpiHandle signal)
{
    s_vpi_value value = {.format = vpiBinStrVal};

    vpi_get_value(signal, &value);
    return value.value.str ? value.value.str : "";
}

unsigned read_word(vpiHandle word)
{
    unsigned value = 0;

    for (const char *bit = text_of(word); *bit; bit++)
        value = value << 1 | (*bit == '1');
    return value;
}

static void power_up_register(vpiHandle signal, uint64_t *random)
{
    char *bits = strdup(text_of(signal));

    if (bits && strchr(bits, 'x')) {
        for (char *bit = bits; (bit = strchr(bit, 'x'));)
            *bit = "01"[random ? next_random(random) & 1 : 0];
        write_text(signal, bits);
    }
    free(bits);
}

static void for_each(PLI_INT32 kind, vpiHandle in, void (*visit)(vpiHandle, uint64_t *),
                     uint64_t *random)
{
    vpiHandle all = vpi_iterate(kind, in);

    for (vpiHandle each; all && (each = vpi_scan(all));)
        visit(each, random);
}

static void power_up_memory(vpiHandle memory, uint64_t *random)
{
    for_each(vpiMemoryWord, memory, power_up_register, random);
}

static void power_up_variable(vpiHandle variable, uint64_t *random)
{
    if (vpi_get(vpiType, variable) == vpiIntegerVar)
        power_up_register(variable, random);
}

void power_up(vpiHandle scope, uint64_t *random)
{
    if (vpi_get(vpiType, scope) != vpiModule && vpi_get(vpiAutomatic, scope) == 1)
        return;
    for_each(vpiReg, scope, power_up_register, random);
    for_each(vpiVariables, scope, power_up_variable, random);
    for_each(vpiMemory, scope, power_up_memory, random);
    for_each(vpiInternalScope, scope, power_up, random);
}
