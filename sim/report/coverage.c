#include "report/coverage.h"

#include <string.h>

#include "report/json.h"

/* The map has a hexadecimal digit for each four bytes, with the lowest address in its top bit. */
static const char DIGITS[] = "0123456789abcdef";

static unsigned bit_of(size_t address)
{
    return 8U >> address % 4;
}

json_t *ram_json(const bool *written, size_t size)
{
    char *map = pool_alloc(size / 4 + 2);
    json_int_t count = 0;
    unsigned digit = 0;

    for (size_t address = 0; address < size; address++) {
        digit = (address % 4 ? digit : 0) | (written[address] ? bit_of(address) : 0);
        map[address / 4] = DIGITS[digit];
        count += written[address];
    }
    return json_pack("{sI sI ss}", "size", (json_int_t)size, "written", count, "map", map);
}

void ram_mark_written(const json_t *ram, bool *written, size_t size)
{
    const char *map = json_string_value(json_object_get(ram, "map"));

    for (size_t address = 0; map && address < size && map[address / 4]; address++) {
        const char *digit = strchr(DIGITS, map[address / 4]);

        written[address] |= digit && (unsigned)(digit - DIGITS) & bit_of(address);
    }
}

json_t *coverage_json(const lcd_module *module, const lcd_checker *checker)
{
    json_t *bins = json_object();
    bool *written = pool_alloc(module->ram_size * sizeof *written);
    const lcd_bin *bin;
    const lcd_timing *timing;

    for (size_t i = 0; (bin = lcd_bin_at(checker, i)); i++)
        json_count_up(json_member(bins, bin->group), bin->name, (json_int_t)bin->hits);
    for (size_t i = 0; (timing = lcd_timing_at(checker, i)); i++)
        if (!timing->by_module)
            json_count_up(json_member(bins, "limits"), timing->symbol,
                          (json_int_t)timing->measured);
    for (size_t address = 0; address < module->ram_size; address++)
        written[address] = lcd_ram_was_written(checker, address);
    return json_pack("{ss so so}", "chip", module->chip, "bins", bins, "ram",
                     ram_json(written, module->ram_size));
}
