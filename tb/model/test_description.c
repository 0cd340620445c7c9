/* Modules as data: what a description inherits, what it may change, and how it is refused. */
#include <string.h>

#include "model/driver.h"

#define ADDRESSES(...)                           \
    .row_addresses = (const int[]){__VA_ARGS__}, \
    .row_address_count = COUNT(((const int[]){__VA_ARGS__}))
#define OFFSET(x, y) .has_offset = true, .offset_x = (x), .offset_y = (y)
#define LIMIT(symbol, value) .limits = &(const lcd_limit){symbol, value}, .limit_count = 1

static const lcd_wait *wait_named(const char *name)
{
    const lcd_wait *wait;

    for (size_t i = 0; (wait = lcd_wait_at(driver.checker, i)); i++)
        if (strcmp(wait->name, name) == 0)
            break;
    cr_assert(wait, "no wait %s", name);
    return wait;
}

Test(description, what_is_not_given_comes_from_the_module_that_it_is_like)
{
    char name[] = "acme-24x2";

    DRIVE("amc1601B", .name = name, .columns = 24);
    name[0] = '\0';
    expect_string(driver.module->name, "acme-24x2");
    expect_string(driver.module->summary, "like amc1601b");
    expect_string(driver.module->chip, "hd44780");
    expect_eq(driver.module->part, NULL);
    expect_eq(driver.module->rows, 1);
    expect_eq(driver.module->width, 120);
    expect_eq(driver.module->ram_size, 24);
    expect_eq(driver.module->light_rgb, lcd_builtin_find("amc1601b")->light_rgb);
    expect_eq(lcd_timing_at(driver.checker, 0)->limit, NS(1200));
    expect_string(lcd_bus_at(driver.module, 1)->name, "i2c");

    DRIVE("g1216", .part = "X1", .summary = "mine", .dark_rgb = 0, .light_rgb = 0xFFFFFF);
    expect_string(driver.module->part, "X1");
    expect_string(driver.module->summary, "mine");
    expect_eq(driver.module->dark_rgb, 0);
    expect_eq(driver.module->light_rgb, 0xFFFFFF);
}

Test(description, a_refusal_names_the_field_the_item_and_the_reason)
{
    const struct {
        lcd_description description;
        const char *field;
        int index;
        const char *says;
    } refusals[] = {
        {{.like = NULL}, "like", -1, "must be like a built-in one"},
        {{.like = "hd44780-16x3"}, "like", -1, "no built-in module 'hd44780-16x3'"},
        {{.like = "g1216", .name = ""}, "name", -1, "1 to 63"},
        {{.like = "g1216", .name = "two words"}, "name", -1, "letters, digits"},
        {{.like = "g1216", .dark_rgb = 5, .light_rgb = 5}, "colours", -1, "different"},
        {{.like = "g1216", .dark_rgb = 0x1000000}, "colours", -1, "24 bits"},
        {{.like = "g1216", .light_rgb = 0x1000000}, "colours", -1, "24 bits"},
        {{.like = "hd44780-16x2", .columns = -1}, "columns", -1, "cannot be -1"},
        {{.like = "hd44780-16x2", .columns = 41}, "columns", -1, "41x2 characters do not fit"},
        {{.like = "hd44780-16x2", .columns = INT32_MAX}, "columns", -1, "do not fit"},
        {{.like = "hd44780-40x2", .rows = 4}, "rows", -1, "40x4 characters do not fit"},
        {{.like = "hd44780-8x2", .rows = 9}, "rows", -1, "cannot have 9 rows"},
        {{.like = "hd44780-8x2", .rows = INT32_MAX}, "rows", -1, "cannot have"},
        {{.like = "hd44780-40x4", .rows = 3}, "rows", -1, "2 chips cannot have 3 rows"},
        {{.like = "hd44780-16x2", .columns = 21, .rows = 3}, "columns", -1, "past the end"},
        {{.like = "hd44780-40x2", .columns = 0, .rows = 3}, "rows", -1, "do not fit"},
        {{.like = "hd44780-16x2", .width = 80}, "width", -1, "for a graphic module"},
        {{.like = "hd44780-16x2", .height = 8}, "height", -1, "for a graphic module"},
        {{.like = "hd44780-16x2", OFFSET(0, 0)}, "offset", -1, "for a graphic module"},
        {{.like = "hd44780-16x2", ADDRESSES(0)}, "row-addresses", -1, "among 2 rows"},
        {{.like = "amc1601b", ADDRESSES(0, 8, 16)}, "row-addresses", -1, "of 16 characters"},
        {{.like = "amc1601b", ADDRESSES(0, 1, 2, 3, 4, 5, 6, 7, 8)}, "row-addresses", -1, "1 to 8"},
        {{.like = "amc1601b", .row_address_count = 1}, "row-addresses", -1, "1 to 8"},
        {{.like = "hd44780-16x2", ADDRESSES(0x80, 0xC0)}, "row-addresses", 0, "this is 0x80"},
        {{.like = "hd44780-16x2", ADDRESSES(0, -1)}, "row-addresses", 1, "this is -0x01"},
        {{.like = "hd44780-16x2", ADDRESSES(0, 0x59)}, "row-addresses", 1, "past the end"},
        {{.like = "hd44780-16x2", ADDRESSES(0x19, 0x40)}, "row-addresses", 0, "past the end"},
        {{.like = "hd44780-16x2", ADDRESSES(0, 0x0F)}, "row-addresses", 1, "overlap"},
        {{.like = "hd44780-16x2", ADDRESSES(0x0F, 0)}, "row-addresses", 1, "overlap"},
        {{.like = "hd44780-40x4", ADDRESSES(0, 0x40, 0, 0)}, "row-addresses", 3, "overlap"},
        {{.like = "g1216", .columns = 16}, "columns", -1, "for a character module"},
        {{.like = "g1216", .rows = 2}, "rows", -1, "for a character module"},
        {{.like = "g1216", ADDRESSES(0)}, "row-addresses", -1, "for a character module"},
        {{.like = "hd44780-16x2", .rows = -2}, "rows", -1, "cannot be -2"},
        {{.like = "hd44780-16x2", .rows = 5}, "rows", -1, "past the end"},
        {{.like = "hd44780-40x4", .columns = 41}, "columns", -1, "this module has 2 chips"},
        {{.like = "g1216", .width = -3}, "width", -1, "cannot be -3"},
        {{.like = "g1216", .height = -4}, "height", -1, "cannot be -4"},
        {{.like = "g121c", .width = 0, OFFSET(384, 0)}, "offset", -1, "this module has 8192"},
        {{.like = "g1216", LIMIT(NULL, 1)}, "limits", 0, "no limit or wait ''"},
        {{.like = "g1216", .width = 129}, "width", -1, "can drive 128 dots across"},
        {{.like = "g1216", .height = 65}, "height", -1, "can drive 64 dots down"},
        {{.like = "g1213", .height = 33}, "height", -1, "can drive 32 dots down"},
        {{.like = "g1216", OFFSET(1, 0)}, "offset", 0, "from an offset of 1"},
        {{.like = "g1216", OFFSET(0, INT32_MAX)}, "offset", 1, "do not fit"},
        {{.like = "g1216", OFFSET(-1, 0)}, "offset", 0, "negative"},
        {{.like = "g1216", OFFSET(0, -1)}, "offset", 1, "negative"},
        {{.like = "g1216", .width = 64, OFFSET(64, 0)}, "offset", 0, "first chip"},
        {{.like = "g1206", .width = 133}, "width", -1, "132 dots"},
        {{.like = "g1206", OFFSET(5, 0)}, "offset", 0, "132 dots"},
        {{.like = "sed1335-320x240", .width = 641}, "width", -1, "640 dots"},
        {{.like = "sed1335-320x240", .height = 257}, "height", -1, "256 dots"},
        {{.like = "g121c", .width = 480}, "width", -1, "take 8640 bytes, and this module has 8192"},
        {{.like = "g121c", .height = 256, OFFSET(128, 0)}, "height", -1, "this module has 8192"},
        {{.like = "g1216", LIMIT("tcycE", 1)}, "limits", 0, "no limit or wait 'tcycE'"},
        {{.like = "g1216", LIMIT("tAS", -1)}, "limits", 0, "tAS is out of range"},
        {{.like = "g1216", .limit_count = 1}, "limits", -1, "no list"},
    };

    EACH (refusal, refusals) {
        lcd_description description = refusal->description;
        lcd_module *module = (lcd_module *)&description;
        lcd_error error;

        description.size = sizeof description;
        description.name = description.name ? description.name : "own";
        cr_assert_neq(lcd_module_define(&description, &module, &error), LCD_OK, "%s",
                      refusal->says);
        expect_contains(error.message, refusal->says);
        expect_string(error.field, refusal->field);
        expect_eq(error.index, refusal->index);
        expect_eq(module, NULL);
    }
}

Test(description, a_name_and_a_part_number_may_have_63_bytes)
{
    char text[LCD_NAME_SIZE + 1] = "";
    lcd_module *module;

    memset(text, 'a', LCD_NAME_SIZE);
    expect_eq(lcd_module_define(&LCD_DESCRIPTION(.name = text, .like = "g1216"), &module, NULL),
              LCD_ERR_RANGE);
    expect_eq(lcd_module_define(&LCD_DESCRIPTION(.name = "a", .part = text, .like = "g1216"),
                                &module, NULL),
              LCD_ERR_RANGE);
    DRIVE("g1216", .name = text + 1, .part = text + 1);
    expect_eq(strlen(driver.module->name) + strlen(driver.module->part), 126);
}

Test(description, a_refusals_words_give_the_bound)
{
    char part[LCD_NAME_SIZE + 1] = "";
    lcd_module *module;
    lcd_error error;

    lcd_module_define(&LCD_DESCRIPTION(.name = "a", .like = "amc1601b", .rows = 9), &module,
                      &error);
    expect_string(error.fix, "give 1 to 8 rows");
    memset(part, 'a', LCD_NAME_SIZE);
    lcd_module_define(&LCD_DESCRIPTION(.name = "a", .like = "g1216", .part = part), &module,
                      &error);
    expect_string(error.message, "a part number has at most 63 bytes");
    lcd_module_define(&LCD_DESCRIPTION(.like = "g1216"), &module, &error);
    expect_string(error.field, "name");
}

Test(description, an_unknown_name_comes_with_the_known_ones)
{
    const lcd_limit limits[] = {{"PWEH", 1}, {"claer", 1}};
    lcd_module *module;
    lcd_error error;

    expect_eq(lcd_module_define(&LCD_DESCRIPTION(.name = "a", .like = "amc1601b", .limits = limits,
                                                 .limit_count = 2),
                                &module, &error),
              LCD_ERR_LIMIT);
    expect_eq(error.index, 1);
    expect_string(error.unknown_name, "claer");
    expect_string(error.known_names,
                  "tcycE PWEH tAS tAH tDSW tH tDDR tDHR tSCL tLOW tHIGH tSU_DAT tHD_DAT tHD_STA "
                  "tSU_STA tSU_STO tBUF internal-reset clear instruction data power-on");
    expect_eq(lcd_module_define(&LCD_DESCRIPTION(.name = "a", .like = "g12"), &module, &error),
              LCD_ERR_MODULE);
    expect_contains(error.known_names, "g1216 g1213");
    expect_eq(lcd_module_open("g12", &module), LCD_ERR_MODULE);
}

Test(description, its_limit_is_the_one_that_is_judged_and_the_users_wins_over_it)
{
    const lcd_limit limits[] = {{"pweh", US(1)}, {"tSCL", US(2)}, {"PWEH", US(6)}};

    DRIVE("hd44780-16x2", .limits = limits, .limit_count = 3);
    driver.pulse = US(6);
    send("C 38");
    expect_string(findings_so_far(), "");
    driver.pulse--;
    send("C 0C");
    expect_string(findings_so_far(), "error timing.PWEH");

    drive_module(LCD_DESCRIPTION(.like = "hd44780-16x2", .limits = limits, .limit_count = 3),
                 LCD_CONFIG(.bus = "i2c", LIMIT("PWEH", US(3))));
    expect_eq(lcd_timing_at(driver.checker, 0)->limit, US(2));
    expect_eq(lcd_timing_at(driver.checker, 10)->limit, US(3));
    expect_string(lcd_timing_at(driver.checker, 10)->source, "set by the user");
}

Test(description, a_wait_that_it_sets_is_exact_in_both_corners)
{
    static const char *const waits[][2] = {
        {"clear", "C 01"}, {"instruction", "C 06"}, {"data", "D 41"}};

    EACH (wait, waits) {
        drive_module(LCD_DESCRIPTION(.like = "hd44780-16x2", LIMIT((*wait)[0], MS(4))),
                     LCD_CONFIG());
        driver.gap = MS(4) - 3 * driver.pulse;
        send("C 38 %s C 0C %s", (*wait)[1], (*wait)[1]);
        expect_string(findings_so_far(), "");
        driver.gap--;
        send("C 0C");
        expect_string(findings_so_far(), "error busy.write");
        expect_contains(lcd_finding_at(driver.checker, 0)->fix, "wait 4 ms after");
    }
}

Test(description, a_wait_that_it_sets_follows_the_oscillator)
{
    const lcd_limit limits[] = {{"clear", MS(3)}, {"power-on", MS(50)}};
    const lcd_description slow =
        LCD_DESCRIPTION(.like = "hd44780-16x2", .limits = limits, .limit_count = 2);

    drive_module(slow, LCD_CONFIG(.osc_hz = 135000));
    expect_eq(wait_named("clear")->typical, MS(6));
    expect_eq(wait_named("clear")->slow, MS(6));
    expect_eq(wait_named("power-on")->slow, MS(50));
    drive_module(slow, LCD_CONFIG(.osc_hz = 540000));
    expect_eq(wait_named("clear")->typical, US(1500));
    expect_eq(wait_named("clear")->slow, MS(3));
    drive_module(slow, LCD_CONFIG(.osc_hz = 135000, LIMIT("clear", MS(4))));
    expect_eq(wait_named("clear")->slow, MS(4));
}

Test(description, a_long_internal_reset_holds_for_a_design_that_does_not_poll)
{
    DRIVE("hd44780-16x2", LIMIT("internal-reset", MS(60)));
    send("C 38");
    expect_string(findings_so_far(), "warning init.power_on");
    expect_contains(lcd_finding_at(driver.checker, 0)->message, "the module needs 60 ms");
}

Test(description, each_chips_other_waits_can_be_set)
{
    DRIVE("hd44780-16x2", LIMIT("power-on", MS(60)));
    send("C 38");
    expect_string(findings_so_far(), "warning init.power_on");

    DRIVE("g1216", LIMIT("busy", MS(4)));
    send("C 3F 3F");
    expect_string(findings_so_far(), "error busy.write");

    DRIVE("sed1335-240x128", LIMIT("power-on", MS(60)));
    send("D 40");
    expect_string(findings_so_far(), "warning init.power_on");

    for (int is_short = 0; is_short < 2; is_short++) {
        drive_module(LCD_DESCRIPTION(.like = "g1206", LIMIT("pump", is_short ? MS(3) : MS(4))),
                     LCD_CONFIG(.start = LCD_START_WARM));
        send("C A3 1A F6 40 E9 84 32 32 80 00 0C 0A 15 0A 0C 40 40 2F 31");
        expect_string(findings_so_far(), is_short ? "" : "warning update.power");
    }
}

Test(description, the_waits_are_the_datasheets)
{
    drive_builtin("hd44780-16x2", LCD_CONFIG());
    expect_eq(wait_named("clear")->typical, US(1520));
    expect_eq(wait_named("instruction")->typical, US(37));
    expect_eq(wait_named("power-on")->slow, MS(15));
    expect_eq(wait_named("internal-reset")->slow, MS(10));
    expect_eq(lcd_wait_at(driver.checker, 5), NULL);
    expect_eq(lcd_wait_at(driver.checker, 99), NULL);
    drive_builtin("hd44780-16x2", LCD_CONFIG(.osc_hz = 135000, LIMIT("DATA", US(9))));
    expect_eq(wait_named("instruction")->typical, US(74));
    expect_eq(wait_named("power-on")->typical, MS(15));
    expect_eq(wait_named("internal-reset")->typical, MS(10));
    expect_eq(wait_named("data")->slow, US(9));
    drive_builtin("amc1601b", LCD_CONFIG());
    expect_eq(wait_named("internal-reset")->slow, MS(10));
    expect_eq(wait_named("power-on")->typical, MS(40));
}
