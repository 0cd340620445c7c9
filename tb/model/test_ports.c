/* What the library says of its modules' pins, and how it takes a configuration. */
#include <stdio.h>
#include <string.h>

#include "model/driver.h"

Test(ports, every_builtin_module_opens_and_numbers_its_pins_in_the_order_of_its_ports)
{
    const lcd_description *builtin;
    size_t count = 0;

    for (; (builtin = lcd_builtin_at(count)); count++) {
        const lcd_bus *bus;
        const lcd_port *port;

        drive_builtin(builtin->name, LCD_CONFIG());
        for (size_t b = 0; (bus = lcd_bus_at(driver.module, b)); b++) {
            int next_pin = 0;

            for (size_t i = 0; (port = lcd_port_at(driver.module, bus->name, i)); i++) {
                expect_eq(port->first, next_pin);
                next_pin += port->width;
                expect_eq(port->pins, LCD_BIT(next_pin) - LCD_BIT(port->first));
                expect_eq(lcd_port_with_pins(driver.module, bus->name, port->pins), port);
                expect_eq(lcd_port_find(driver.module, bus->name, port->name), port);
                expect_eq((bus->active_low & port->pins) != 0, port->active_low);
                expect_eq(*port->usual_names && port->possible_names && port->aliases, true);
                expect_eq(port->acts_on_edges ||
                              !(port->role & (LCD_ROLE_STROBE | LCD_ROLE_CLOCK | LCD_ROLE_RESET)),
                          true);
            }
            expect_eq(bus->pins, LCD_BIT(next_pin) - 1);
        }
    }
    expect_eq(count >= 17, true);
}

Test(ports, they_are_found_by_role_name_or_alias)
{
    drive_builtin("G121CB1P00C", LCD_CONFIG());
    const lcd_module *module = driver.module;

    expect_string(lcd_bus_find(module, NULL)->name, "8080");
    expect_eq(lcd_role_pins(module, NULL, LCD_ROLE_STROBE),
              port_named("wr")->pins | port_named("rd")->pins);
    expect_string(lcd_port_with_role(module, "6800", LCD_ROLE_STROBE)->name, "e");
    expect_string(port_named("RS")->name, "a0");
    expect_string(port_named("cs1")->name, "cs");
    expect_eq(port_named("db")->acts_on_edges || port_named("db")->narrow_width, false);
    expect_eq(lcd_port_with_role(module, NULL, LCD_ROLE_CLOCK) ||
                  lcd_port_find(module, NULL, "d") || lcd_port_find(module, NULL, "dcx"),
              false);
    expect_eq(lcd_bus_find(module, "i2c") || lcd_port_at(module, "i2c", 0) ||
                  lcd_role_pins(module, "i2c", LCD_ROLE_DATA),
              false);

    drive_builtin("hd44780-40x4", LCD_CONFIG());
    expect_eq(port_named("e2")->rank, 1);
    expect_eq(port_named("e")->family_size, 2);
    expect_eq(port_named("rs")->family_size, 1);
    expect_eq(port_named("db")->narrow_width, 4);
}

Test(ports, the_dropins_have_the_released_ports_in_the_released_order)
{
    static const char *const released[] = {
        "ks0108 ks0108-128x64: e rs rw cs1 cs2 cs3 rst db",
        "hd44780 hd44780-16x2: e e2 rs rw db",
        "hd44780_i2c hd44780-16x2: scl sda",
        "sed1335 sed1335-320x240: cs a0 wr e rw rd rst inh db",
        "ssd1603 g1206: cs dc sclk sd rst busy",
    };

    for (size_t i = 0; i < COUNT(released); i++) {
        const lcd_dropin *dropin = lcd_dropin_at(i);
        char text[100];
        int length = snprintf(text, sizeof text, "%s %s:", dropin->name, dropin->module);

        for (const lcd_port *const *port = dropin->ports; *port; port++)
            length += snprintf(text + length, sizeof text - (size_t)length, " %s", (*port)->name);
        expect_string(text, released[i]);
        drive_builtin(dropin->module, LCD_CONFIG(.bus = dropin->bus));
        expect_string(lcd_bus_find(driver.module, dropin->bus)->dropin, dropin->name);
    }
    expect_eq(lcd_dropin_at(99), NULL);
}

Test(ports, the_catalogue_knows_its_chips_names_and_start_states)
{
    expect_string(lcd_usual_module(), "hd44780-16x2");
    expect_eq(lcd_names_display("KS") && lcd_names_display("1602") && lcd_names_display("1603"),
              true);
    expect_eq(lcd_names_display("k") || lcd_names_display("160") || lcd_names_display(""), false);
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    expect_string(lcd_start_text(driver.module, LCD_START_COLD), "just switched on");
    expect_string(lcd_start_text(driver.module, LCD_START_WARM), "already started");
    expect_string(lcd_start_text(driver.module, 2), "already in 4-bit mode");
    expect_eq(lcd_start_text(driver.module, 4) || lcd_start_text(driver.module, -1), false);
    drive_builtin("g1216", LCD_CONFIG());
    expect_eq(lcd_start_text(driver.module, 2), NULL);
}

Test(ports, a_slow_sed1335_command_sets_the_strictest_cycle)
{
    drive_builtin("g121c", LCD_CONFIG());
    send("D 44 44");
    expect_eq(lcd_timing_bounds_of(driver.checker, 0).strictest, NS(820));
    expect_eq(lcd_timing_bounds_of(driver.checker, 1).strictest, NS(120));
    expect_eq(lcd_timing_bounds_of(driver.checker, 1).has_looser, false);
    expect_eq(lcd_timing_bounds_of(driver.checker, 9).strictest, 0);
}

Test(ports, only_some_findings_suggest_wrong_wiring)
{
    drive_builtin("g1216", LCD_CONFIG());
    send("C 00 D 00");
    expect_string(findings_so_far(), "error cmd.unknown, warning ram.address_unset");
    expect_eq(lcd_finding_at(driver.checker, 0)->suggests_wiring, true);
    expect_eq(lcd_finding_at(driver.checker, 1)->suggests_wiring, false);
}

Test(options, a_struct_from_a_later_release_is_taken_unless_it_sets_a_new_field)
{
    struct {
        lcd_config config;
        char newer[16];
    } later = {0};
    lcd_module *module;

    drive_builtin("g1216", LCD_CONFIG());
    later.config.module = driver.module;
    expect_eq(lcd_check_config(&later.config, NULL), LCD_ERR_RANGE);
    later.config.size = sizeof later;
    expect_eq(lcd_check_config(&later.config, NULL), LCD_OK);
    later.newer[0] = 1;
    expect_eq(lcd_check_config(&later.config, NULL), LCD_ERR_RANGE);
    expect_eq(lcd_check_config(NULL, NULL), LCD_ERR_MODULE);
    expect_eq(lcd_check_config(&LCD_CONFIG(), NULL), LCD_ERR_MODULE);
    expect_eq(lcd_module_define(&(lcd_description){.name = "a", .like = "g1216"}, &module, NULL),
              LCD_ERR_RANGE);
}

Test(options, a_checker_outlives_its_module)
{
    lcd_module *module;
    lcd_checker *checker;

    expect_eq(lcd_module_open("g1216", &module), LCD_OK);
    expect_eq(lcd_create(&LCD_CONFIG(.module = module), &checker), LCD_OK);
    lcd_module_destroy(module);
    expect_eq(lcd_finish(checker, 0), LCD_OK);
    expect_contains(lcd_finding_at(checker, 0)->message, "E stayed");
    lcd_destroy(checker);
}

Test(options, a_refused_configuration_says_which_field)
{
    const lcd_limit limits[] = {{"tAS", 0}, {"clear", 0}};
    const char *const waivers[] = {"cmd.range", "cmd.rang"};
    const lcd_option option = {"i2c-address", "0x27"};
    const struct {
        lcd_config config;
        const char *field, *says;
        int index;
    } refusals[] = {
        {LCD_CONFIG(.bus = "spi"), "bus", "that bus", -1},
        {LCD_CONFIG(.start = 2), "start", "range", -1},
        {LCD_CONFIG(.option_count = 1), "options", "range", -1},
        {LCD_CONFIG(.absent = 1), "absent", "neither wired nor tied", -1},
        {LCD_CONFIG(.limits = limits, .limit_count = 2), "limits", "no limit or wait 'clear'", 1},
        {LCD_CONFIG(.waivers = waivers, .waiver_count = 2), "waivers", "no rule 'cmd.rang'", 1},
        {LCD_CONFIG(.options = &option, .option_count = 1), "options", "g1216 on the 6800 bus", 0},
    };

    drive_builtin("g1216", LCD_CONFIG());
    EACH (refusal, refusals) {
        lcd_config config = refusal->config;
        lcd_error error;

        config.module = driver.module;
        cr_assert_neq(lcd_check_config(&config, &error), LCD_OK);
        expect_string(error.field, refusal->field);
        expect_contains(error.message, refusal->says);
        expect_eq(error.index, refusal->index);
    }
}

Test(options, a_backpacks_address_may_be_written_as_in_c_or_verilog)
{
    static const struct {
        const char *text;
        int address;
    } addresses[] = {{"0x3f", 0x3F}, {" 39 ", 0x27},  {"0b010_0001", 0x21}, {"7'h27", 0x27},
                     {"'O47", 0x27}, {"7'h4E", 0x4E}, {"0x14", 0x14},       {"19", 19},
                     {"28", 28},     {"1", 1},        {"7'd127", 0x7F}};

    EACH (address, addresses) {
        const lcd_option options[] = {{"i2c-address", "0x20"}, {"I2C-Address", address->text}};

        drive_builtin("hd44780-16x2",
                      LCD_CONFIG(.bus = "i2c", .options = options, .option_count = 2));
        expect_eq(i2c_transaction(0x20 << 1, NULL, 0), false);
        expect_eq(i2c_transaction(address->address << 1, NULL, 0), true);
    }
    expect_string(lcd_option_name_at(driver.module, "i2c", 1), "i2c-map");
    expect_eq(lcd_option_name_at(driver.module, "i2c", 2) ||
                  lcd_option_name_at(driver.module, NULL, 0) ||
                  lcd_option_name_at(driver.module, "spi", 0),
              false);
}

Test(options, a_backpacks_bad_option_gets_its_cure)
{
    static const struct {
        lcd_option option;
        const char *message, *fix;
    } refusals[] = {
        {{"i2c-address", "0x4E"}, "with its R/W bit", "0x27"},
        {{"i2c-address", "8'h7F"}, "with its R/W bit", "0x3F"},
        {{"i2c-address", "255"}, "with its R/W bit", "0x7F"},
        {{"i2c-address", "27"}, "decimal", "write 0x27"},
        {{"i2c-address", "20"}, "decimal", "write 0x20"},
        {{"i2c-address", "0"}, "no I2C address", "0x27"},
        {{"i2c-address", "256"}, "no I2C address", "0x27"},
        {{"i2c-address", "0x100000027"}, "no I2C address", "0x27"},
        {{"i2c-address", "3F"}, "no I2C address", "0x3F"},
        {{"i2c-address", "0b12"}, "no I2C address", "0x27"},
        {{"i2c-address", "_39"}, "no I2C address", "0x27"},
        {{"i2c-address", "7'"}, "no I2C address", "0x27"},
        {{"i2c-address", NULL}, "no I2C address", "0x27"},
        {{"i2c-map", "rs,rw,e,bl,d4,d5,d6"}, "eight names", "each once"},
        {{"i2c-map", "rs,rw,e,bl,d4,d5,d6,d7,"}, "eight names", "each once"},
        {{"i2c-map", "rs,rs,e,bl,d4,d5,d6,d7"}, "repeats", "each once"},
        {{"i2c-map", "rs,rw,none,bl,d4,d5,d6,d7"}, "leaves out", "each once"},
        {{"i2c-map", "rs,rw,e,led,d4,d5,d6,d7"}, "no pin 'led'", "each once"},
        {{"i2c-adress", "0x27"}, "no option 'i2c-adress'", "i2c-address i2c-map"},
    };

    drive_builtin("hd44780-16x2",
                  LCD_CONFIG(.bus = "i2c",
                             .options = &(lcd_option){"i2c-map", " EN , none,RS,BL, D4,D5,D6,db7 "},
                             .option_count = 1));
    EACH (refusal, refusals) {
        lcd_error error;

        driver.config.options = &refusal->option;
        expect_eq(lcd_check_config(&driver.config, &error), LCD_ERR_RANGE);
        expect_contains(error.message, refusal->message);
        expect_contains(error.fix, refusal->fix);
    }
}

Test(options, an_unknown_pin_in_a_map_comes_with_the_known_ones)
{
    lcd_error error;

    drive_builtin("hd44780-16x2", LCD_CONFIG(.bus = "i2c"));
    driver.config.options = &(lcd_option){"i2c-map", "rs,,e"};
    driver.config.option_count = 1;
    expect_eq(lcd_check_config(&driver.config, &error), LCD_ERR_RANGE);
    expect_string(error.known_names, "rs rw e en db4 db5 db6 db7 d4 d5 d6 d7 bl none");
}
