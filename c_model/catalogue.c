#include "catalogue.h"

#include "words.h"

static const lcd_model *const families[] = {
    lcd_ks0108_models,
    lcd_hd44780_models,
    lcd_sed1335_models,
    lcd_ssd1603_models,
};

static const lcd_model *model_at(size_t index)
{
    for (size_t family = 0; family < LCD_COUNT(families); family++)
        for (const lcd_model *model = families[family]; model->chip; model++)
            if (index-- == 0)
                return model;
    return NULL;
}

const lcd_module *lcd_module_at(size_t index)
{
    const lcd_model *model = model_at(index);

    return model ? &model->module : NULL;
}

const lcd_module *lcd_module_find(const char *name)
{
    const lcd_module *module;

    for (size_t i = 0; (module = lcd_module_at(i)); i++)
        if (lcd_same_name(module->name, name) || lcd_same_name(module->part, name))
            return module;
    return NULL;
}

const lcd_model *lcd_model_of(const lcd_module *module)
{
    const lcd_model *model;

    for (size_t i = 0; (model = model_at(i)); i++)
        if (&model->module == module)
            return model;
    return NULL;
}

const lcd_wiring *lcd_wiring_of(const lcd_model *model, lcd_bus bus)
{
    const size_t index = bus == LCD_BUS_DEFAULT ? model->module.default_bus : bus;

    return index < LCD_COUNT(model->wirings) && model->wirings[index].ports ? &model->wirings[index]
                                                                            : NULL;
}

const lcd_port *lcd_port_at(const lcd_module *module, lcd_bus bus, size_t index)
{
    const lcd_model *model = lcd_model_of(module);
    const lcd_wiring *wiring = model ? lcd_wiring_of(model, bus) : NULL;

    for (size_t i = 0; wiring && wiring->ports[i].name; i++)
        if (i == index)
            return &wiring->ports[i];
    return NULL;
}

const char *lcd_bus_name(lcd_bus bus)
{
    static const char *const names[] = {[LCD_BUS_6800] = "6800",
                                        [LCD_BUS_8080] = "8080",
                                        [LCD_BUS_SERIAL] = "serial",
                                        [LCD_BUS_I2C] = "i2c"};

    return (size_t)bus < LCD_COUNT(names) ? names[bus] : NULL;
}
