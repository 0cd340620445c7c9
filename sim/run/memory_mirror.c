#include "run/memory_mirror.h"

#include <string.h>

#include "base/refuse.h"

enum { BLOCK_SIZE = 256 };

static _Noreturn void refuse_missing_array(const struct harness *harness, const lcd_module *module)
{
    const struct located_text *path = &harness->memory;
    const strings arrays = memory_paths(harness->design);

    refuse_at(path->location, "%s has no array of bytes called '%s'\n  its arrays: %s%s",
              harness->design->top, path->text, listed(arrays),
              contains(arrays, path->text) ? format("\n  each word must have %s bits",
                                                    module->is_colour ? "8 or 16" : "at most 8")
                                           : did_you_mean(path->text, arrays));
}

struct memory_mirror memory_mirror_open(const struct harness *harness,
                                        const struct simulation *simulation,
                                        struct session *session)
{
    const lcd_module *module = session->config.module;
    const size_t ram_size = module->ram_size;

    if (!simulation->memory || (simulation->memory_word_size > 1 && !module->is_colour))
        refuse_missing_array(harness, module);
    if (module->is_colour && simulation->memory_word_size == 1 &&
        simulation->memory_size * LCD_BYTES_PER_COLOUR == ram_size)
        refuse_at(harness->memory.location,
                  "%s has one byte for each pixel, and only RGB565 can be compared\n"
                  "  check the picture with --expect-screen instead",
                  harness->memory.text);
    if (simulation->memory_word_size > 1)
        PUSH(session->result.remarks,
             format("each word of %s was taken for a pixel in RGB565", harness->memory.text));

    const size_t size = simulation->memory_size < ram_size ? simulation->memory_size : ram_size;

    if (simulation->memory_size != ram_size)
        PUSH(session->result.remarks,
             format("%s has %zu bytes and the display %zu, so only the first %zu were compared",
                    harness->memory.text, simulation->memory_size, ram_size, size));
    return (struct memory_mirror){simulation, listen_for_ram(session, size, harness->memory.text),
                                  pool_alloc(size), size};
}

/* The display's RAM has the high byte of a pixel first, and the simulation the low one. */
static void pass_on(struct memory_mirror *mirror, size_t first, size_t end, lcd_ps now)
{
    const uint8_t *memory = mirror->simulation->memory;
    const size_t swap = mirror->simulation->memory_word_size - 1;

    for (size_t address = first; address < end; address++)
        if (mirror->bytes[address] != memory[address] || now == 0) {
            mirror->bytes[address] = memory[address];
            ram_compare_expect(mirror->compare, address ^ swap, memory[address], now);
        }
}

/* A colour frame is large and changes a word at a time, so whole blocks are passed over. */
void memory_mirror_update(struct memory_mirror *mirror, lcd_ps now)
{
    for (size_t first = 0; first < mirror->size; first += BLOCK_SIZE) {
        const size_t size = mirror->size - first < BLOCK_SIZE ? mirror->size - first : BLOCK_SIZE;

        if (now == 0 ||
            memcmp(mirror->bytes + first, mirror->simulation->memory + first, size) != 0)
            pass_on(mirror, first, first + size, now);
    }
}
