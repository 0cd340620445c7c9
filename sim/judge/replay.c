#include "judge/replay.h"

/* Longer than any module's start-up, and than its slowest instruction. */
static const lcd_ps UNHURRIED_START = 200 * LCD_MS, UNHURRIED_STEP = 5 * LCD_MS;

typedef struct {
    reading read;
    int last_command; /* -1 once data has followed it */
} reader;

static void on_transfer(void *context, const lcd_transfer *transfer)
{
    reader *it = context;
    reading *read = &it->read;

    if (transfer->access == LCD_WRITE_COMMAND) {
        read->commands[transfer->byte]++;
        read->command_count++;
        it->last_command = transfer->byte;
    }
    if (transfer->access != LCD_WRITE_DATA)
        return;
    if (it->last_command >= 0)
        read->leads_to_data[it->last_command] = true;
    it->last_command = -1;
    read->data_count++;
    read->printable += transfer->byte >= ' ' && transfer->byte <= '~';
    for (size_t chip = 0; chip < COUNT_OF(read->for_chip); chip++)
        read->for_chip[chip] += transfer->chips == LCD_BIT(chip);
}

static bool shows_picture(const lcd_checker *checker, const picture *expected)
{
    for (int y = 0; y < expected->height; y++)
        for (int x = 0; x < expected->width; x++)
            if (lcd_dot_at(checker, x, y) != expected->dots[y * expected->width + x])
                return false;
    return true;
}

reading replay(const lcd_config *config, traffic seen)
{
    reader it = {.last_command = -1};
    lcd_config scratch = *config;
    lcd_checker *checker;
    const lcd_finding *finding;
    uint32_t was_driven = 0;

    scratch.observer = (lcd_observer){.context = &it, .transfer = on_transfer};
    if (lcd_create(&scratch, &checker) != LCD_OK)
        return it.read;
    for (size_t i = 0; i < seen.count; i++) {
        const lcd_ps now =
            seen.unhurried && i ? UNHURRIED_START + (lcd_ps)i * UNHURRIED_STEP : seen.steps[i].now;
        lcd_pins module = {0};

        lcd_step(checker, seen.unhurried && !i ? 0 : now, seen.steps[i].pins, &module);
        it.read.acknowledges += module.driven & ~was_driven & LCD_BIT(LCD_SD) ? 1 : 0;
        was_driven = module.driven;
    }
    for (size_t i = 0; (finding = lcd_finding_at(checker, i)); i++)
        it.read.errors += finding->severity == LCD_ERROR;
    it.read.shows = lcd_glass_has_changed(checker);
    it.read.as_expected =
        seen.expected && seen.expected->dots && shows_picture(checker, seen.expected);
    lcd_destroy(checker);
    return it.read;
}

unsigned commands_in(const reading *read, unsigned first, unsigned last)
{
    unsigned count = 0;

    for (unsigned byte = first; byte <= last; byte++)
        count += read->commands[byte];
    return count;
}
