#include <string.h>

#include "model/rig.h"

Test(catalogue, modules_and_rules_are_found_in_any_letter_case)
{
    const lcd_module *module;
    const lcd_rule *rule;

    for (size_t index = 0; (module = lcd_module_at(index)); index++) {
        expect_eq(lcd_module_find(module->name), module);
        expect_eq(!module->part || lcd_module_find(module->part) == module, true);
        expect_eq(module->buses >> module->default_bus & 1, 1);
    }
    for (size_t index = 0; (rule = lcd_rule_at(index)); index++) {
        expect_eq(lcd_rule_find(rule->id), rule);
        expect_eq(*rule->meaning && *rule->symptom && *rule->fix, true);
    }
    expect_string(lcd_module_find("HD44780-16X2")->name, "hd44780-16x2");
    expect_string(lcd_rule_find("TIMING.tas")->id, "timing.tAS");
    expect_eq(lcd_module_find("g121") || lcd_module_find("g12166") || lcd_module_find(""), false);
    expect_eq(lcd_rule_find("timing") || lcd_rule_find("timing.tASS"), false);
}

Test(catalogue, each_module_has_its_datasheets_pins)
{
    static const struct {
        const char *module;
        uint32_t pins, optional, active_low;
    } modules[] = {
        {"g1216", PIN(CS1) | PIN(CS2) | PIN(RST), PIN(RST), PIN(CS1) | PIN(CS2) | PIN(RST)},
        {"g1213", PIN(CS1) | PIN(RST), PIN(CS1) | PIN(RST), PIN(CS1) | PIN(RST)},
        {"ks0108-128x64", PIN(CS1) | PIN(CS2) | PIN(RST), PIN(RST), PIN(RST)},
        {"ks0108-192x64", PIN(CS1) | PIN(CS2) | PIN(CS3) | PIN(RST), PIN(RST), PIN(RST)},
        {"amc1601b", 0, 0, 0},
        {"hd44780-16x2", 0, 0, 0},
        {"hd44780-40x4", PIN(E2), 0, 0},
    };

    EACH (expected, modules) {
        const lcd_module *module = lcd_module_find(expected->module);
        uint32_t pins = 0, optional = 0, active_low = 0;
        const lcd_port *port;

        for (size_t index = 0; (port = lcd_port_at(module, LCD_BUS_6800, index)); index++) {
            const uint32_t mask = (LCD_BIT(port->width) - 1) << port->first;

            pins |= mask;
            optional |= port->optional ? mask : 0;
            active_low |= port->active_low ? mask : 0;
            expect_eq(port->direction, mask == LCD_DB_MASK ? LCD_TWO_WAY : LCD_TO_MODULE);
        }
        expect_eq(pins, expected->pins | LCD_DB_MASK | PIN(E) | PIN(RS) | PIN(RW));
        expect_eq(optional, expected->optional | PIN(RW));
        expect_eq(active_low, expected->active_low);
        expect_eq(module->four_bit, module->columns > 0);
    }
}

Test(catalogue, buses_severities_and_statuses_have_names)
{
    expect_string(lcd_bus_name(LCD_BUS_6800), "6800");
    expect_string(lcd_bus_name(LCD_BUS_8080), "8080");
    expect_string(lcd_bus_name(LCD_BUS_SERIAL), "serial");
    expect_string(lcd_bus_name(LCD_BUS_I2C), "i2c");
    expect_eq(lcd_bus_name(LCD_BUS_DEFAULT) || lcd_bus_name(LCD_BUS_I2C + 1), false);
    for (lcd_status status = LCD_OK; status < LCD_ERR_FINISHED; status++)
        expect_eq(strcmp(lcd_status_text(status), lcd_status_text(status + 1)) != 0, true);
}

Test(api, a_bad_configuration_is_refused_with_its_own_status)
{
    static const lcd_limit foreign = {"tcycE", NS(1)}, negative = {"tAS", -1};
    static const char *const misspelt = "busy.wirte";
    static const struct {
        const char *module;
        lcd_config config;
        lcd_status status;
    } refusals[] = {
        {"none", {0}, LCD_ERR_MODULE},
        {"g1216", {.bus = LCD_BUS_8080}, LCD_ERR_BUS},
        {"hd44780-40x4", {.bus = LCD_BUS_I2C}, LCD_ERR_BUS},
        {"g1216", {.bus = 99}, LCD_ERR_BUS},
        {"g1216", {.absent = PIN(E)}, LCD_ERR_WIRING},
        {"g1216", {.absent = PIN(CS2)}, LCD_ERR_WIRING},
        {"g1216", {.absent = LOW_NIBBLE}, LCD_ERR_WIRING},
        {"amc1601b", {.absent = PIN(DB4)}, LCD_ERR_WIRING},
        {"hd44780-40x4", {.absent = PIN(E2)}, LCD_ERR_WIRING},
        {"g1216", {.vdd_mv = 3300}, LCD_ERR_SUPPLY},
        {"hd44780-16x2", {.vdd_mv = 12000}, LCD_ERR_SUPPLY},
        {"hd44780-16x2", {.vdd_mv = 1800}, LCD_ERR_SUPPLY},
        {"hd44780-16x2", {.osc_hz = 270}, LCD_ERR_OSCILLATOR},
        {"hd44780-16x2", {.osc_hz = 270000000}, LCD_ERR_OSCILLATOR},
        {"g1216", {.limits = &foreign, .limit_count = 1}, LCD_ERR_LIMIT},
        {"g1216", {.waivers = &misspelt, .waiver_count = 1}, LCD_ERR_RULE},
        {"g1216", {.limits = &negative, .limit_count = 1}, LCD_ERR_RANGE},
        {"hd44780-16x2", {.osc_hz = -1}, LCD_ERR_OSCILLATOR},
        {"g1216", {.limit_count = 1}, LCD_ERR_RANGE},
        {"g1216", {.waiver_count = 1}, LCD_ERR_RANGE},
        {"g1216", {.clock_hz = LCD_S + 1}, LCD_ERR_RANGE},
        {"amc1601b", {.bus = LCD_BUS_I2C, .i2c_address = -1}, LCD_ERR_RANGE},
        {"amc1601b", {.bus = LCD_BUS_I2C, .i2c_address = 0x80}, LCD_ERR_RANGE},
        {"g1216", {.skew = -1}, LCD_ERR_RANGE},
        {"g1216", {.sample_period = -1}, LCD_ERR_RANGE},
        {"g1216", {.clock_hz = -1}, LCD_ERR_RANGE},
        {"g1216", {.powered_for = -1}, LCD_ERR_RANGE},
        {"g1216", {.powered_for = LCD_TIME_MAX + 1}, LCD_ERR_RANGE},
        {"g1216", {.corner = LCD_CORNER_SLOW + 1}, LCD_ERR_RANGE},
        {"amc1601b", {.start = LCD_START_WARM_MID_BYTE + 1}, LCD_ERR_RANGE},
    };

    power_on("g1216", (lcd_config){.powered_for = LCD_TIME_MAX});
    EACH (refusal, refusals) {
        lcd_config config = refusal->config;
        lcd_checker *checker = rig.checker;

        config.module = lcd_module_find(refusal->module);
        const lcd_status status = lcd_create(&config, &checker);

        cr_assert(status == refusal->status && !checker, "row %td: %s", refusal - refusals,
                  lcd_status_text(status));
    }
}

Test(api, time_only_moves_forward_and_a_refused_step_changes_nothing)
{
    const lcd_pins strobe = {.level = PIN(E), .driven = HIGH};

    start_hd44780("hd44780-16x2", DEFAULTS);
    play("'A'");
    expect_eq(lcd_step(rig.checker, rig.last, strobe, NULL), LCD_ERR_TIME_ORDER);
    expect_eq(lcd_step(rig.checker, rig.last - 1, strobe, NULL), LCD_ERR_TIME_ORDER);
    expect_eq(lcd_step(rig.checker, LCD_TIME_MAX + 1, strobe, NULL), LCD_ERR_RANGE);
    expect_eq(lcd_finish(rig.checker, rig.last - 1), LCD_ERR_TIME_ORDER);
    expect_eq(lcd_finish(rig.checker, LCD_TIME_MAX + 1), LCD_ERR_RANGE);
    play("'B'");
    expect_text("AB");
    expect_final("");
    expect_eq(lcd_step(rig.checker, LCD_S, strobe, NULL), LCD_ERR_FINISHED);
    expect_eq(lcd_finish(rig.checker, LCD_S), LCD_ERR_FINISHED);
}

Test(api, the_configuration_is_copied)
{
    char name[] = "lcd_en", rule[] = "timing.PWEH";
    const char *waivers[] = {rule};

    start_ks0108("g1216",
                 (lcd_config){.pin_names[LCD_E] = name, .waivers = waivers, .waiver_count = 1});
    name[0] = rule[0] = '\0';
    rig.cycle.width = NS(440);
    play("W 01");
    expect_final("waived timing.PWEH");
    expect_contains(finding("timing.PWEH")->message, "lcd_en");
}

Test(api, a_callers_finding_keeps_its_first_text_and_borrows_the_rules_fix)
{
    power_on("amc1601b", DEFAULTS);
    expect_eq(lcd_add_finding(rig.checker, "no.such", 5, "text", NULL, NULL), LCD_ERR_RULE);
    expect_eq(lcd_add_finding(rig.checker, "expect.text", 5, "100%s", NULL, NULL), LCD_OK);
    expect_eq(lcd_add_finding(rig.checker, "expect.text", 9, "later", "then", "so"), LCD_OK);
    expect_eq(lcd_add_finding(rig.checker, "run.unsettled", 9, "moving", "now", "wait"), LCD_OK);
    const lcd_finding *text = finding("expect.text"), *unsettled = finding("run.unsettled");

    expect_eq(text->severity, LCD_ERROR);
    expect_eq(text->count, 2);
    expect_eq(text->first, 5);
    expect_eq(text->last, 9);
    expect_string(text->message, "100%s");
    expect_string(text->during, "");
    expect_string(text->fix, text->rule->fix);
    expect_eq(unsettled->severity, LCD_NOTE);
    expect_string(unsettled->during, "now");
    expect_string(unsettled->fix, "wait");
}

Test(api, long_text_is_cut_between_characters)
{
    char arrows[3 * LCD_TEXT_SIZE + 1] = "";

    for (size_t index = 0; index < LCD_TEXT_SIZE; index++)
        memcpy(arrows + 3 * index, "→", sizeof "→");
    power_on("amc1601b", DEFAULTS);
    expect_eq(lcd_add_finding(rig.checker, "expect.text", 0, arrows, NULL, NULL), LCD_OK);
    expect_eq(strlen(finding("expect.text")->message), 318);
}

Test(api, the_state_counts_transfers_and_changes)
{
    power_on("hd44780-16x2", DEFAULTS);
    expect_eq(rig.state->last_strobe, -1);
    expect_eq(rig.state->last_work, -1);
    play("+15ms C 38 0C 'AB' +2us 'C'");
    const lcd_ps last_work = rig.last;

    play("S S S");
    expect_eq(rig.state->transfers, 8);
    expect_eq(rig.state->status_reads, 3);
    expect_eq(rig.state->last_work, last_work);
    expect_eq(rig.state->last_strobe, rig.last);
    expect_eq(rig.state->address, 2);
    expect_eq(rig.state->update_time, 0);
    play("C 01");
    expect_eq(rig.state->unsettled_until >= rig.last + US(1520), true);
}

Test(api, the_revision_grows_only_when_something_takes_a_new_value)
{
    static const char *const edits[][2] = {
        {"g1216", "C 40 W 01"},   {"g1216", "C C1"},         {"g1216", "C 3E"},
        {"amc1601b", "C 80 'A'"}, {"amc1601b", "C 40 W 01"}, {"amc1601b", "C 08"},
        {"amc1601b", "C 30"},
    };

    EACH (edit, edits) {
        start((*edit)[0], DEFAULTS);
        const uint64_t before = rig.state->revision, writes = rig.state->data_writes;

        play("%s", (*edit)[1]);
        const uint64_t after = rig.state->revision;

        play("%s S", (*edit)[1]);
        expect_eq(after > before, true);
        expect_eq(rig.state->revision, after);
        expect_eq(rig.state->data_writes - writes, strpbrk((*edit)[1], "W'") ? 2 : 0);
    }
}

typedef struct {
    lcd_transfer transfer;
    size_t address;
    uint8_t byte;
    int landed, landed_before_transfer;
    uint64_t breaches, last_count;
} observed;

static observed seen;

static void on_transfer(void *context, const lcd_transfer *transfer)
{
    expect_eq(context, &seen);
    seen.transfer = *transfer;
    seen.landed_before_transfer = seen.landed;
}

static void on_ram(void *context, size_t address, uint8_t byte)
{
    expect_eq(context, &seen);
    seen.address = address;
    seen.byte = byte;
    seen.landed++;
}

static void on_finding(void *context, const lcd_finding *found)
{
    expect_eq(context, &seen);
    seen.breaches++;
    seen.last_count = found->count;
}

static const lcd_observer observer = {&seen, on_transfer, on_ram, on_finding};

Test(observer, sees_each_byte_land_then_its_transfer_and_every_breach)
{
    start_ks0108("g1216", (lcd_config){.observer = observer});
    play("2: C B9 45");
    expect_string(seen.transfer.meaning, "set column");
    expect_eq(seen.transfer.argument, 5);
    expect_eq(seen.transfer.chips, 2);

    seen = (observed){0};
    play("W 00");
    expect_eq(seen.address, 128 + 69);
    expect_eq(seen.landed_before_transfer, 1);
    expect_eq(seen.transfer.access, LCD_WRITE_DATA);
    expect_eq(seen.transfer.lost || seen.transfer.is_character, false);

    play("+2us W 01 +2us 02");
    expect_eq(seen.transfer.lost, true);
    expect_eq(seen.landed, 1);
    expect_eq(seen.breaches, 2);
    expect_eq(seen.last_count, 2);
}

Test(observer, sees_two_nibbles_as_one_transfer_and_a_clear_as_every_cell)
{
    start_hd44780("hd44780-16x2", (lcd_config){.observer = observer, .absent = LOW_NIBBLE});
    play("C C1");
    const lcd_ps rise = next_start();

    play("'Z'");
    expect_eq(seen.address, 17);
    expect_eq(seen.byte, 'Z');
    expect_eq(seen.transfer.start, rise);
    expect_eq(seen.transfer.end, rig.last);
    expect_eq(seen.transfer.byte, 'Z');
    expect_eq(seen.transfer.chips, 0);
    expect_eq(seen.transfer.is_character, true);

    seen = (observed){0};
    play("C 90 'Z' C 40 W 1F");
    expect_eq(seen.landed, 0);
    expect_eq(seen.transfer.is_character, false);
    play("C 01 S");
    expect_eq(seen.landed, 32);
    expect_eq(seen.transfer.access, LCD_READ_STATUS);
}
