#include "engine/vpi/repeat.h"

#include <stdlib.h>
#include <string.h>

/* Reading more than this at each sample would be slower than the simulation. */
enum { MAX_REGISTERS = 1 << 17 };

struct watched {
    vpiHandle handle;
    uint64_t checkpoint; /* a hash of its value at the checkpoint */
    bool is_word;        /* of a memory */
};

/* Brent's cycle detection: each sample of the state is compared with a checkpoint, which is an
 * earlier sample. A new one is taken after twice as many samples each time. */
static struct {
    struct watched *registers;
    size_t count, capacity;
    size_t sentinel; /* it differed at the last sample, so it is the quickest to try first */
    bool is_listed, is_watching, has_checkpoint, has_moved;
    int64_t shortest, checkpoint_time, samples, checkpoint_interval;
} watch;

static void add_register(vpiHandle handle, bool is_word)
{
    if (watch.count == watch.capacity) {
        watch.capacity = 2 * watch.capacity + 64;

        struct watched *grown = realloc(watch.registers, watch.capacity * sizeof *grown);

        if (!grown)
            abort();
        watch.registers = grown;
    }
    watch.registers[watch.count++] = (struct watched){handle, 0, is_word};
}

static void add_each(PLI_INT32 kind, vpiHandle in)
{
    vpiHandle all = vpi_iterate(kind, in);

    for (vpiHandle each; all && watch.count <= MAX_REGISTERS && (each = vpi_scan(all));) {
        if (kind == vpiMemory) {
            add_each(vpiMemoryWord, each);
        } else if (kind != vpiInternalScope) {
            add_register(each, kind == vpiMemoryWord);
        } else if (vpi_get(vpiType, each) == vpiModule || vpi_get(vpiAutomatic, each) != 1) {
            add_each(vpiReg, each);
            add_each(vpiVariables, each);
            add_each(vpiMemory, each);
            add_each(vpiInternalScope, each);
        }
    }
}

void repeat_watch(vpiHandle scope, int64_t shortest)
{
    static const PLI_INT32 kinds[] = {vpiReg, vpiVariables, vpiMemory, vpiInternalScope};

    for (size_t i = 0; !watch.is_listed && i < sizeof kinds / sizeof *kinds; i++)
        add_each(kinds[i], scope);
    watch.is_listed = true;
    watch.shortest = shortest;
    watch.is_watching = watch.count <= MAX_REGISTERS;
    watch.has_checkpoint = false;
    watch.samples = 0;
    /* The harness restarts this at every write, so the first checkpoint is put off. */
    watch.checkpoint_interval = 8;
}

/* FNV-1a. */
static uint64_t value_hash(vpiHandle handle)
{
    const PLI_INT32 type = vpi_get(vpiType, handle);
    s_vpi_value value = {.format = type == vpiRealVar ? vpiDecStrVal : vpiBinStrVal};
    uint64_t hash = UINT64_C(0xCBF29CE484222325);

    /* Icarus complains if it is asked for the bits of a string, a queue or an object. */
    if (type > vpiVariables && vpi_get(vpiSize, handle) < 1)
        return hash;
    vpi_get_value(handle, &value);
    for (const char *at = value.value.str; at && *at; at++)
        hash = (hash ^ (unsigned char)*at) * UINT64_C(0x100000001B3);
    return hash;
}

static bool differs_from_checkpoint(void)
{
    for (size_t tried = 0; tried < watch.count; tried++) {
        const struct watched *each = &watch.registers[watch.sentinel];

        if (value_hash(each->handle) != each->checkpoint)
            return watch.has_moved = true;
        watch.sentinel = (watch.sentinel + 1) % watch.count;
    }
    return false;
}

void repeat_sample(int64_t now, struct state_repeat *repeat)
{
    if (!watch.is_watching)
        return;
    if (watch.has_checkpoint && now - watch.checkpoint_time >= watch.shortest &&
        !differs_from_checkpoint()) {
        repeat->is_found = true;
        repeat->from = watch.checkpoint_time;
        watch.is_watching = false;
    } else if (++watch.samples >= watch.checkpoint_interval) {
        for (size_t i = 0; i < watch.count; i++)
            watch.registers[i].checkpoint = value_hash(watch.registers[i].handle);
        watch.has_checkpoint = true;
        watch.checkpoint_time = now;
        watch.samples = 0;
        watch.checkpoint_interval *= 2;
    }
}

/* A counter is the likeliest to be what the design waits for, and is usually the widest. */
const char *repeat_moving_register(void)
{
    vpiHandle widest = watch.has_moved ? watch.registers[watch.sentinel].handle : NULL;

    for (size_t i = 0; watch.has_checkpoint && i < watch.count; i++) {
        const struct watched *each = &watch.registers[i];

        if (!each->is_word && value_hash(each->handle) != each->checkpoint &&
            (!widest || vpi_get(vpiSize, each->handle) > vpi_get(vpiSize, widest)))
            widest = each->handle;
    }
    return widest ? vpi_get_str(vpiFullName, widest) : NULL;
}
