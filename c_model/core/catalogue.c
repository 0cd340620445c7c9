/* Questions about the built-in modules and their chips, answered from the registry. */
#include "adapter/adapter.h"
#include "chip/registry.h"
#include "core/module.h"

enum { DOTS_PER_BYTE = 8 };

const lcd_description *lcd_builtin_at(size_t index)
{
    for (const lcd_chip_type *const *chip = lcd_registry; *chip; chip++)
        for (const lcd_description *module = (*chip)->modules; module->name; module++)
            if (index-- == 0)
                return module;
    return NULL;
}

const lcd_description *lcd_builtin_find(const char *name)
{
    const lcd_description *module;

    for (size_t i = 0; (module = lcd_builtin_at(i)); i++)
        if (lcd_same_name(module->name, name) || lcd_same_name(module->part, name))
            break;
    return module;
}

const char *lcd_usual_module(void)
{
    const char *name = lcd_builtin_at(0)->name;

    for (const lcd_chip_type *const *chip = lcd_registry; *chip; chip++)
        name = (*chip)->usual_module ? (*chip)->usual_module : name;
    return name;
}

const lcd_dropin *lcd_dropin_at(size_t index)
{
    for (const lcd_chip_type *const *chip = lcd_registry; *chip; chip++)
        for (const lcd_dropin *dropin = (*chip)->dropins; dropin && dropin->name; dropin++)
            if (index-- == 0)
                return dropin;
    return NULL;
}

bool lcd_names_display(const char *word)
{
    for (const lcd_chip_type *const *chip = lcd_registry; *chip; chip++)
        if (lcd_is_listed(word, (*chip)->name_words))
            return true;
    return false;
}

const char *lcd_start_text(const lcd_module *module, int start)
{
    static const char *const common[] = {
        [LCD_START_COLD] = "just switched on", [LCD_START_WARM] = "already started"};
    const char *const *own = lcd_record_of(module)->board->chip->start_texts;

    if (start <= LCD_START_WARM)
        return start >= 0 ? common[start] : NULL;
    for (int number = LCD_START_WARM + 1; own && *own; number++, own++)
        if (number == start)
            return *own;
    return NULL;
}

const char *lcd_option_name_at(const lcd_module *module, const char *bus, size_t index)
{
    const lcd_wiring *wiring = lcd_wiring_of(module, bus);
    const lcd_adapter_type *adapter = wiring ? wiring->interface->adapter : NULL;
    const lcd_option_type *const lists[] = {adapter ? adapter->options : NULL,
                                            lcd_record_of(module)->board->chip->options};

    for (size_t list = 0; wiring && list < LCD_COUNT(lists); list++)
        for (const lcd_option_type *option = lists[list]; option && option->name; option++)
            if (index-- == 0)
                return option->name;
    return NULL;
}

bool lcd_ram_dot(const lcd_module *module, size_t address, int bit, int *x, int *y)
{
    const size_t text_size = (size_t)module->text_columns * (size_t)module->text_rows;

    if (address < text_size || address >= module->ram_size || bit < 0 || bit >= DOTS_PER_BYTE)
        return false;

    const int index = (int)(address - text_size);
    if (module->ram_layout == LCD_RAM_PAGES) {
        /* These addresses cover only the columns and the pages that lie behind the glass. */
        *x = index % module->width;
        *y = index / module->width * DOTS_PER_BYTE + bit - module->offset_y % DOTS_PER_BYTE;
    } else {
        /* These cover all that the chip scans, with any margin left of the glass and above it. */
        *x = (index % module->text_columns + 1) * DOTS_PER_BYTE - 1 - bit - module->offset_x;
        *y = index / module->text_columns - module->offset_y;
    }
    return *x >= 0 && *x < module->width && *y >= 0 && *y < module->height;
}
