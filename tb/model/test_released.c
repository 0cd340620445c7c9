/* The layer that gives release 0.1's interface, against the library under it. */
#include "compat/released.h"
#include "model/basics.h"

static void expect_same_ports(const released_module *row, released_bus bus,
                              const lcd_module *module)
{
    const released_port *released;
    size_t i = 0;

    expect_eq(row->buses >> bus & 1, lcd_bus_find(module, lcd_bus_name(bus)) != NULL);
    for (; (released = lcd_port_at(row, bus, i)); i++) {
        const lcd_port *port = lcd_model_port_at(module, lcd_bus_name(bus), i);

        expect_string(released->name, port->name);
        expect_string(released->label, port->label);
        expect_string(released->meaning, port->meaning);
        expect_eq(released->width, port->width);
        expect_eq(released->direction, port->direction);
        expect_eq(released->optional, port->optional);
        expect_eq(released->absent_level, port->absent_level);
        expect_eq(released->active_low, port->active_low);
    }
    expect_eq(lcd_model_port_at(module, lcd_bus_name(bus), i), NULL);
}

#define EXPECT_SAME(field) expect_eq(row->field, module->field)

Test(released, its_catalogue_agrees_with_the_builtin_modules)
{
    const released_module *row;
    size_t count = 0;

    for (; (row = lcd_module_at(count)); count++) {
        lcd_module *module;

        expect_eq(lcd_module_open(row->part ? row->part : row->name, &module), LCD_OK);
        expect_string(row->name, module->name);
        expect_string(row->chip, module->chip);
        expect_string(row->summary, module->summary);
        expect_string(lcd_bus_name(row->default_bus), lcd_bus_at(module, 0)->name);
        EXPECT_SAME(width), EXPECT_SAME(height), EXPECT_SAME(columns), EXPECT_SAME(rows);
        EXPECT_SAME(dark_rgb), EXPECT_SAME(light_rgb), EXPECT_SAME(one_is_light);
        EXPECT_SAME(ram_size), EXPECT_SAME(ram_blank), EXPECT_SAME(ram_layout);
        EXPECT_SAME(text_columns), EXPECT_SAME(text_rows);
        expect_eq(row->buses >> LCD_BUS_DEFAULT & 1, 0);
        for (released_bus bus = LCD_BUS_6800; bus <= LCD_BUS_I2C; bus++)
            expect_same_ports(row, bus, module);
        lcd_module_destroy(module);
    }
    expect_eq(count, 17);
}

static lcd_status create_on(const released_module *module, size_t *row_length, lcd_dot *last_dot)
{
    lcd_checker *checker;
    char text[LCD_TEXT_SIZE];
    const lcd_status status =
        lcd_create(&(released_config){.module = module, .mid_stream = !module->rows}, &checker);

    if (status != LCD_OK)
        return status;
    lcd_text_row(checker, 0, text);
    for (*row_length = 0; text[*row_length];)
        ++*row_length;
    *last_dot = lcd_dot_at(checker, 127, 0);
    lcd_destroy(checker);
    return status;
}

Test(released, a_copy_of_a_row_is_a_module_even_with_another_name_or_size)
{
    released_module copy = *lcd_module_find("hd44780-16x2");
    size_t length = 0;
    lcd_dot dot = LCD_DOT_DARK;

    expect_eq(create_on(&copy, &length, &dot), LCD_OK);
    expect_eq(length, 16);
    expect_string(lcd_port_at(&copy, LCD_BUS_I2C, 1)->name, "sda");
    copy.name = "mine";
    copy.columns = 24;
    expect_eq(create_on(&copy, &length, &dot), LCD_OK);
    expect_eq(length, 24);
    copy.columns = 41;
    expect_eq(create_on(&copy, &length, &dot), LCD_ERR_MODULE);
    copy.columns = 0;
    expect_eq(create_on(&copy, &length, &dot), LCD_ERR_MODULE);
    copy.columns = 16;
    copy.rows = 0;
    expect_eq(create_on(&copy, &length, &dot), LCD_ERR_MODULE);

    copy = *lcd_module_find("g1216");
    copy.summary = "mine";
    expect_eq(create_on(&copy, &length, &dot), LCD_OK);
    expect_eq(dot, LCD_DOT_UNKNOWN);
    copy.width = 127;
    expect_eq(create_on(&copy, &length, &dot), LCD_OK);
    expect_eq(dot, LCD_DOT_LIGHT);
    copy.width = copy.height = 1;
    expect_eq(create_on(&copy, &length, &dot), LCD_OK);
    copy.height = 0;
    expect_eq(create_on(&copy, &length, &dot), LCD_ERR_MODULE);
    copy.width = 0;
    copy.height = 1;
    expect_eq(create_on(&copy, &length, &dot), LCD_ERR_MODULE);
    copy = *lcd_module_find("g1216");
    copy.name = copy.summary = "mine";
    expect_eq(create_on(&copy, &length, &dot), LCD_OK);
    copy.width = 127;
    expect_eq(create_on(&copy, &length, &dot), LCD_ERR_MODULE);
    expect_eq(lcd_port_at(&copy, LCD_BUS_DEFAULT, 0) || lcd_port_at(lcd_module_at(0), 5, 0), false);
}

Test(released, it_takes_what_0_1_took)
{
    const released_config configs[] = {
        {.module = lcd_module_find("g1216"), .start = LCD_START_WARM_MID_BYTE},
        {.module = lcd_module_find("amc1601b"), .bus = LCD_BUS_I2C, .i2c_address = 0x4E},
        {.module = lcd_module_find("amc1601b"), .bus = LCD_BUS_I2C, .i2c_address = 27},
    };

    EACH (config, configs) {
        lcd_checker *checker;

        expect_eq(lcd_create(config, &checker), LCD_OK);
        lcd_destroy(checker);
    }
}

Test(released, no_configuration_makes_no_checker)
{
    lcd_checker *checker;

    cr_assert_neq(lcd_create(NULL, &checker), LCD_OK);
    expect_eq(checker, NULL);
}

Test(released, a_copy_may_be_as_small_as_one_cell_or_dot_and_no_smaller)
{
    for (int size = 0; size <= 1; size++)
        for (int field = 0; field < 4; field++) {
            released_module copy = *lcd_module_find(field < 2 ? "hd44780-16x2" : "g1216");
            int *const fields[] = {&copy.columns, &copy.rows, &copy.width, &copy.height};
            lcd_checker *checker;

            *fields[field] = size;
            expect_eq(lcd_create(&(released_config){.module = &copy}, &checker),
                      size ? LCD_OK : LCD_ERR_MODULE);
            lcd_destroy(checker);
        }
}

Test(released, a_copy_with_its_own_name_and_summary_is_known_by_its_part_chip_and_glass)
{
    for (int change = 0; change < 5; change++) {
        released_module copy = *lcd_module_find("g1216");

        copy.name = copy.summary = "own";
        copy.part = change == 1 ? "other" : copy.part;
        copy.chip = change == 2 ? "other" : copy.chip;
        copy.width += change == 3;
        copy.height += change == 4;
        expect_eq(lcd_port_at(&copy, LCD_BUS_DEFAULT, 0) != NULL, change == 0);
    }
}

Test(released, a_refused_step_leaves_the_modules_pins_as_they_were)
{
    released_pins module = {.driven = 1};
    lcd_checker *checker;

    expect_eq(lcd_create(&(released_config){.module = lcd_module_find("g1216")}, &checker), LCD_OK);
    expect_eq(lcd_step(checker, 1, (released_pins){0}, NULL), LCD_OK);
    expect_eq(lcd_step(checker, 1, (released_pins){0}, &module), LCD_ERR_TIME_ORDER);
    expect_eq(module.driven, 1);
    lcd_destroy(checker);
}
