/* What the built-in modules say of their data buses, their RAM and their supplies. */
#include <string.h>

#include "core/checker.h"
#include "model/scenario.h"

Test(catalogue, a_port_is_one_pin_unless_it_is_the_datasheets_data_bus)
{
    static const struct {
        const char *chip;
        int width, narrow_width;
    } buses[] = {{"hd44780", 8, 4}, {"st7920", 8, 4},  {"ks0108", 8, 0},   {"sed1335", 8, 0},
                 {"st7735", 16, 8}, {"st7789", 16, 8}, {"ili9341", 16, 8}, {"rgb_panel", 8, 1}};
    const lcd_description *builtin;
    const lcd_bus *bus;
    const lcd_port *port;

    for (size_t i = 0; (builtin = lcd_builtin_at(i)); i++) {
        lcd_module *module;

        expect_eq(lcd_module_open(builtin->name, &module), LCD_OK);
        for (size_t k = 0; (bus = lcd_bus_at(module, k)); k++)
            for (size_t n = 0; (port = lcd_port_at(module, bus->name, n)); n++) {
                const bool is_wide = port->role == LCD_ROLE_DATA &&
                                     (bus->kind == LCD_PARALLEL || bus->kind == LCD_VIDEO);
                int width = 1, narrow_width = 0;

                EACH (row, buses)
                    if (is_wide && strcmp(row->chip, module->chip) == 0) {
                        width = row->width;
                        narrow_width = row->narrow_width;
                    }
                expect_row(builtin->name, port->width, width);
                expect_row(builtin->name, port->narrow_width, narrow_width);
                expect_row(builtin->name, port->rank < port->family_size, true);
            }
        lcd_module_destroy(module);
    }
}

Test(catalogue, the_storage_is_the_display_ram_of_all_the_chips)
{
    static const struct {
        const char *module;
        int size;
    } rows[] = {{"hd44780-40x4", 2 * 80},
                {"ks0108-192x64", 3 * 512},
                {"pcd8544-84x48", 504},
                {"ssd1306-128x32", 128 * 8},
                {"sh1106-128x64", 132 * 8},
                {"ssd1331-96x64", 96 * 64},
                {"g1206", 132 * 8},
                {"st7920-128x64", 128 + 2048},
                {"st7735-80x160", 132 * 162},
                {"st7789-135x240", 240 * 320},
                {"ili9341-240x320", 240 * 320}};

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        expect_row(row->module, lcd_storage_size(driver.checker), row->size);
    }
}

Test(catalogue, two_ranges_of_supply_meet_at_the_datasheets_voltage)
{
    static const struct {
        const char *module, *ranges;
    } rows[] = {{"hd44780-16x2", "(4.5 to 5.5 V or 2.7 to 4.5 V)"},
                {"st7920-128x64", "(4.5 to 5.5 V or 2.7 to 4.5 V)"},
                {"sh1106-128x64", "(2.4 to 5.5 V or 1.65 to 2.4 V)"}};
    lcd_error error;

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        expect_eq(lcd_check_config(&LCD_CONFIG(.module = driver.module, .vdd_mv = 1), &error),
                  LCD_ERR_SUPPLY);
        expect_contains(error.fix, row->ranges);
    }
}

/* The bits of the RAM that show a dot, and the dots of the glass, must pair off. */
static void expect_each_dot_once(size_t first_address, int first_bit)
{
    const lcd_module *module = driver.module;
    bool is_shown[16][16] = {{false}};
    int count = 0, x, y;

    for (size_t address = 0; address < module->ram_size + 8; address++)
        for (int bit = -1; bit <= 8; bit++)
            if (lcd_ram_dot(module, address, bit, &x, &y)) {
                expect_eq(x >= 0 && x < module->width && y >= 0 && y < module->height, true);
                expect_eq(is_shown[y][x], false);
                is_shown[y][x] = true;
                count++;
            }
    expect_eq(count, module->width * module->height);
    expect_eq(lcd_ram_dot(module, first_address, first_bit, &x, &y) && x == 0 && y == 0, true);
    expect_eq(lcd_ram_dot(module, first_address + (SIZE_MAX ^ UINT32_MAX), first_bit, &x, &y),
              false);
}

Test(catalogue, each_dot_of_a_glass_is_one_bit_of_its_ram)
{
    DRIVE("g1216", .width = 5, .height = 10, .has_offset = true, .offset_x = 2, .offset_y = 11);
    expect_each_dot_once(0, 3);
    /* Two rows of two characters come first, and then a line of two bytes above the glass. */
    DRIVE("g121c", .width = 10, .height = 9, .has_offset = true, .offset_x = 3, .offset_y = 1);
    expect_each_dot_once(4 + 2, 4);
}

Test(catalogue, every_rule_of_every_chip_is_listed_once)
{
    const lcd_rule *listed[512];
    const lcd_description *builtin;
    size_t count = 0;

    while (count < COUNT(listed) && (listed[count] = lcd_rule_at(count)))
        count++;
    for (size_t i = 0; (builtin = lcd_builtin_at(i)); i++)
        for (const lcd_rule_row *row = builtin->board->chip->rules; row->rule.id; row++) {
            const lcd_rule *rule = lcd_rule_find(row->rule.id);
            int times = 0;

            for (size_t k = 0; k < count; k++)
                times += listed[k] == rule;
            expect_row(row->rule.id, times, 1);
        }
}

Test(catalogue, a_panel_has_no_key_command_and_no_configuration_has_a_score)
{
    open_module("rgb-480x272", NULL, WARM);
    expect_eq(lcd_is_key_command(driver.module, 0), false);
    expect_eq(lcd_replay(NULL, &(lcd_traffic){0}).score, 0);
}

Test(catalogue, a_configuration_may_end_with_its_observer_and_no_sooner)
{
    open_module("g1216", NULL, WARM);
    driver.config.size = offsetof(lcd_config, observer) + sizeof(lcd_observer);
    expect_eq(lcd_check_config(&driver.config, NULL), LCD_OK);
    driver.config.size--;
    expect_eq(lcd_check_config(&driver.config, NULL), LCD_ERR_RANGE);
}

Test(catalogue, a_part_number_may_be_one_letter)
{
    DRIVE("g1216", .part = "A");
    expect_string(driver.module->part, "A");
}

Test(catalogue, a_module_has_nothing_past_the_end_of_its_tables)
{
    static const lcd_rule_row two_rules[] = {{.rule.id = "one"}, {.rule.id = "two"}, {.rule = {0}}};

    drive_without_reset("pcd8544-84x48", LCD_CONFIG(.corner = LCD_CORNER_SLOW));
    expect_eq(lcd_wait_at(driver.checker, LCD_MAX_WAITS), NULL);
    expect_eq(lcd_read_access_time(&driver.checker->host), 0);
    expect_eq(lcd_most_rules(two_rules) - lcd_most_rules(NULL), 2);
}
