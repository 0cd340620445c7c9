/* Each built-in module's limits, waits, supplies and sizes, typed in again from the datasheets. */
#include <stdio.h>
#include <string.h>

#include "core/replay.h"
#include "core/words.h"
#include "lcdcosim/video.h"
#include "model/scenario.h"

/* In nanoseconds. A looser limit follows in brackets, where "edge" stands for 1 ps. */
static lcd_words limits_in_words(void)
{
    const lcd_timing *timing;
    lcd_words words = {""};

    for (size_t i = 0; (timing = lcd_timing_at(driver.checker, i)); i++) {
        const lcd_timing_bounds bounds = lcd_timing_bounds_of(driver.checker, i);

        lcd_append(words.text, "%s%s %.12g", i ? ", " : "", timing->symbol,
                   (double)timing->limit / 1e3);
        if (bounds.has_looser)
            lcd_append(words.text, bounds.looser == 1 ? " (edge)" : " (%g)",
                       (double)bounds.looser / 1e3);
    }
    return words;
}

/* In microseconds: the typical length, and then the slowest if it differs. */
static lcd_words waits_in_words(void)
{
    const lcd_wait *wait;
    lcd_words words = {""};

    for (size_t i = 0; (wait = lcd_wait_at(driver.checker, i)); i++) {
        lcd_append(words.text, "%s%s %.12g", i ? ", " : "", wait->name,
                   (double)wait->typical / 1e6);
        if (wait->slow != wait->typical)
            lcd_append(words.text, " to %.12g", (double)wait->slow / 1e6);
    }
    return words;
}

#define PCF8574                                                                               \
    "tSCL 10000, tLOW 4700, tHIGH 4000, tSU_DAT 250, tHD_DAT 0, tHD_STA 4000, tSU_STA 4700, " \
    "tSU_STO 4000, tBUF 4700, "
#define HD44780_5V "tcycE 500, PWEH 230, tAS 40, tAH 10, tDSW 80, tH 10, tDDR 160, tDHR 5"
#define SED1335_8080 ", tCC 120, tAW8 0, tAH8 10, tDS8 120, tDH8 5, tACC8 50, tOH8 10, tRST 1000000"
#define SED1335_6800 ", tRDW 120, tAW6 0, tAH6 0, tDS6 100, tDH6 0, tACC6 85, tOH6 10, tRST 1000000"
#define TFT_READS "tRC 160, tRDL 45, tRDH 90, tRAT 40, tRCFM 450, "
#define TFT_WRITES "tCS 15, tCSF 10, tDST 10 (edge), tDHT 10 (edge), "
#define OLED_I2C(hold, reset)                                                                    \
    "tSCL 2500 (1000), tSU_DAT 100, tHD_DAT " #hold ", tHD_STA 600 (edge), tSU_STA 600 (edge), " \
    "tSU_STO 600 (edge), tBUF 1300 (edge), tRST " #reset " (edge)"
#define OLED_SPI(cycle, pulse, data, setup, hold, reset, dc)                                      \
    "tcycle " #cycle " (40), tCLKH " #pulse " (edge), tCLKL " #pulse " (edge), tDSW " #data       \
    " (edge), tDHW " #data " (edge), tCSS " #setup " (edge), tCSH " #hold " (edge), tRST " #reset \
    " (edge), tAS " #dc " (edge), tAH " #dc " (edge)"

Test(module_tables, every_limit_on_every_bus_and_at_every_supply)
{
    /* clang-format off */
    static const struct {
        const char *module, *bus;
        int vdd_mv;
        const char *limits;
    } tables[] = {
        {"g1216", NULL, 0, "tCYC 1000, PWEH 450, PWEL 450, tAS 140, tAH 10, tDSW 200, tDHW 10, tDDR 320, tDHR 20, tRST 1000"},
        {"amc1601b", NULL, 0, "tcycE 1200, PWEH 140, tAS 0, tAH 10, tDSW 40, tH 10, tDDR 100, tDHR 10"},
        {"hd44780-16x2", NULL, 4500, HD44780_5V},
        {"hd44780-16x2", NULL, 4499, "tcycE 1000, PWEH 450, tAS 60, tAH 20, tDSW 195, tH 10, tDDR 360, tDHR 5"},
        {"hd44780-16x2", "i2c", 0, PCF8574 HD44780_5V},
        {"g121c", "8080", 0, "tCYC8 785" SED1335_8080},
        {"g121c", "6800", 0, "tCYC6 785" SED1335_6800},
        {"sed1335-240x128", "8080", 0, "tCYC8 785" SED1335_8080},
        {"sed1335-320x240", "6800", 0, "tCYC6 515" SED1335_6800},
        {"g1206", NULL, 0, "tcycle 60, tCLKH 30, tCLKL 30, tDSW 30, tDHW 30, tAS 10, tAH 20, tCSS 30, tCSH 30, tRST 20000"},
        {"pcd8544-84x48", NULL, 0, "Tcy 250 (100), tWH1 100, tWL1 100, tsu4 100 (edge), th4 100, tsu3 100 (edge), th3 100, "
                                   "tsu2 60 (edge), th2 100, tWH2 100, th5 100, tWL(RES) 100"},
        {"st7920-128x64", "6800", 4500, "TC 1200, TPW 140, tAS 10, tAH 20, tDSW 40, tH 20, tDDR 100, tDHR 20, tRW 10000"},
        {"st7920-128x64", "6800", 4499, "TC 1800, TPW 160, tAS 10, tAH 20, tDSW 40, tH 20, tDDR 260, tDHR 20, tRW 10000"},
        {"st7920-128x64", "serial", 4500, "TSCYC 400, tSHW 200, tSLW 200, tSDS 40, tSDH 40, tCSS 60, tCSH 60, tRW 10000"},
        {"st7920-128x64", "serial", 4499, "TSCYC 600, tSHW 300, tSLW 300, tSDS 40, tSDH 40, tCSS 60, tCSH 60, tRW 10000"},
        {"st7735-128x128", "serial", 0, "tSCYCW 66 (16), tSHW 30, tSLW 30, tSDS 10 (edge), tSDH 10 (edge), tCSS 15 (edge), "
                                        "tCSH 15 (edge), tCHW 40, tSCYCR 150, tRW 10000, tDCS 0 (edge), tDCH 10 (edge)"},
        {"st7789-135x240", "serial", 0, "tSCYCW 16 (10), tSHW 7, tSLW 7, tSDS 7 (edge), tSDH 7 (edge), tCSS 15 (edge), "
                                        "tCSH 15 (edge), tCHW 40, tSCYCR 150, tRW 10000, tDCS 10 (edge), tDCH 10 (edge)"},
        {"ili9341-240x320", "serial", 0, "tSCYCW 100 (12.5), tSHW 40, tSLW 40, tSDS 30 (edge), tSDH 30 (edge), tCSS 40 (edge), "
                                         "tCSH 40 (edge), tCHW 0, tSCYCR 150, tRW 10000, tDCS 10 (edge), tDCH 10 (edge)"},
        {"st7735-128x128", "8080", 0, "tWC 100 (33), tWRL 30, tWRH 30, tAST 10, tAHT 10 (edge), " TFT_WRITES TFT_READS
                                      "tRDLFM 150, tRDHFM 150, tRATFM 40, tRW 10000"},
        {"st7789-135x240", "8080", 0, "tWC 66 (33), tWRL 15, tWRH 15, tAST 0, tAHT 10 (edge), " TFT_WRITES TFT_READS
                                      "tRDLFM 355, tRDHFM 90, tRATFM 340, tRW 10000"},
        {"ili9341-240x320", "8080", 0, "tWC 66 (33), tWRL 15, tWRH 15, tAST 0, tAHT 0 (edge), " TFT_WRITES TFT_READS
                                       "tRDLFM 355, tRDHFM 90, tRATFM 340, tRW 10000"},
        {"ssd1306-128x64", "serial", 0, OLED_SPI(100, 20, 15, 20, 10, 3000, 15)},
        {"sh1106-128x64", "serial", 2400, OLED_SPI(250, 100, 100, 120, 60, 5000, 150)},
        {"sh1106-128x64", "serial", 2399, OLED_SPI(500, 200, 200, 240, 120, 10000, 300)},
        {"ssd1331-96x64", "serial", 0, OLED_SPI(150, 75, 40, 75, 60, 3000, 40)},
        {"ssd1306-128x64", "i2c", 0, OLED_I2C(300, 3000)},
        {"sh1106-128x64", "i2c", 2400, OLED_I2C(0, 5000) ", tLOW 1300 (edge), tHIGH 600 (edge)"},
        {"sh1106-128x64", "i2c", 2399, OLED_I2C(0, 10000) ", tLOW 1300 (edge), tHIGH 600 (edge)"},
        {"rgb-480x272", NULL, 0, "Tsu 12, Thd 12"},
        {"rgb-800x480", NULL, 0, "Tsu 8, Thd 8"},
    };
    /* clang-format on */

    EACH (table, tables) {
        drive_builtin(table->module, LCD_CONFIG(.bus = table->bus, .vdd_mv = table->vdd_mv));
        expect_string(limits_in_words().text, table->limits);
    }
}

Test(module_tables, every_wait_at_the_usual_oscillator_and_at_another)
{
    /* clang-format off */
    static const struct {
        const char *module;
        int vdd_mv;
        int64_t osc_hz;
        const char *waits;
    } tables[] = {
        {"g1216", 0, 0, "busy 4.65 to 19.05"},
        {"g1216", 0, 200000, "busy 10 to 30"},
        {"g1216", 0, 1000000, "busy 2 to 19.05"},
        {"hd44780-16x2", 0, 0, "internal-reset 10000, clear 1520 to 2160, instruction 37 to 52.6, data 37 to 52.6, power-on 15000"},
        {"hd44780-16x2", 3300, 135000, "internal-reset 10000, clear 3040, instruction 74, data 74, power-on 40000"},
        {"amc1601b", 0, 0, "internal-reset 10000, clear 1530 to 2175, instruction 39 to 55.5, data 43 to 61.2, power-on 40000"},
        {"g121c", 0, 0, "power-on 3000"},
        {"g1206", 0, 0, "pump 160000"},
        {"st7920-128x64", 0, 0, "clear 1440 to 1600, instruction 16 to 72, power-on 40000, read-pulse 0.14"},
        {"st7920-128x64", 3300, 270000, "clear 2880 to 3200, instruction 32 to 144, power-on 40000, read-pulse 0.32"},
        {"st7735-128x128", 0, 0, "reset 5000, reset-wake 120000, soft-reset 120000, soft-reset-wake 120000, wake 120000, sleep 120000"},
        {"st7789-135x240", 0, 0, "reset 5000, reset-wake 120000, soft-reset 5000, soft-reset-wake 120000, wake 5000, sleep 120000"},
        {"ili9341-240x320", 0, 0, "reset 5000, reset-wake 120000, soft-reset 5000, soft-reset-wake 120000, wake 5000, sleep 120000"},
        {"pmod-oledrgb", 0, 0, "panel 100000"},
        {"ssd1331-96x64", 0, 0, ""},
    };
    /* clang-format on */

    EACH (table, tables) {
        drive_builtin(table->module, LCD_CONFIG(.vdd_mv = table->vdd_mv, .osc_hz = table->osc_hz));
        expect_string(waits_in_words().text, table->waits);
    }
}

#define STATUS_WITH(...) lcd_check_config(&LCD_CONFIG(.module = driver.module, __VA_ARGS__), NULL)

Test(module_tables, a_supply_is_taken_up_to_each_end_of_its_range)
{
    static const struct {
        const char *module;
        int least_mv, most_mv;
    } ranges[] = {
        {"amc1601b", 4500, 5500},        {"hd44780-16x2", 2700, 5500},
        {"g121c", 4750, 5250},           {"sed1335-240x128", 4500, 5500},
        {"sed1335-320x240", 4500, 5500}, {"g1206", 2850, 3500},
        {"g1216", 4500, 5500},           {"g1213", 4500, 5500},
        {"ks0108-128x64", 4500, 5500},   {"ks0108-192x64", 4500, 5500},
        {"pcd8544-84x48", 2700, 3300},   {"st7920-128x64", 2700, 5500},
        {"st7735-128x128", 1650, 3300},  {"ssd1306-128x64", 1650, 5500},
        {"sh1106-128x64", 1650, 5500},   {"ssd1331-96x64", 2400, 5500},
        {"rgb-480x272", 3000, 3600},     {"rgb-800x480", 3000, 3600},
    };

    EACH (range, ranges) {
        open_module(range->module, NULL, WARM);
        expect_row("least", STATUS_WITH(.vdd_mv = range->least_mv), LCD_OK);
        expect_row("most", STATUS_WITH(.vdd_mv = range->most_mv), LCD_OK);
        expect_row("under", STATUS_WITH(.vdd_mv = range->least_mv - 1), LCD_ERR_SUPPLY);
        expect_row("over", STATUS_WITH(.vdd_mv = range->most_mv + 1), LCD_ERR_SUPPLY);
    }
}

Test(module_tables, a_refused_supply_is_told_the_ranges)
{
    lcd_error error;

    open_module("sh1106-128x64", NULL, WARM);
    lcd_check_config(&LCD_CONFIG(.module = driver.module, .vdd_mv = 1), &error);
    expect_contains(error.fix, "(2.4 to 5.5 V or 1.65 to 2.4 V)");
}

Test(module_tables, an_oscillator_may_be_four_times_faster_or_slower_than_typical)
{
    static const struct {
        const char *module;
        int64_t hz;
    } typical[] = {
        {"g1216", 430000}, {"amc1601b", 270000}, {"g121c", 6000000}, {"st7920-128x64", 540000}};

    EACH (row, typical) {
        open_module(row->module, NULL, WARM);
        expect_row("slowest", STATUS_WITH(.osc_hz = row->hz / 4), LCD_OK);
        expect_row("fastest", STATUS_WITH(.osc_hz = row->hz * 4), LCD_OK);
        expect_row("slower", STATUS_WITH(.osc_hz = row->hz / 4 - 1), LCD_ERR_OSCILLATOR);
        expect_row("faster", STATUS_WITH(.osc_hz = row->hz * 4 + 1), LCD_ERR_OSCILLATOR);
    }
    open_module("g1206", NULL, WARM);
    expect_eq(STATUS_WITH(.osc_hz = 1), LCD_ERR_OSCILLATOR);
    expect_eq(STATUS_WITH(.clock_hz = LCD_S), LCD_OK);
    expect_eq(STATUS_WITH(.clock_hz = LCD_S + 1), LCD_ERR_RANGE);
    expect_eq(STATUS_WITH(.clock_hz = -1), LCD_ERR_RANGE);
}

/* The colours are this project's choice, which users' golden pictures depend on. */
#define BLUE_ON_GREY 0x1F2F6B, 0xB4BDB0
#define BLACK_ON_GREEN 0x1E2A14, 0x9FC131
#define FULL_COLOUR 0x000000, 0xFFFFFF

Test(module_tables, every_glass_has_its_size_place_ram_and_colours)
{
    /* clang-format off */
    static const struct {
        const char *module;
        int width, height, x, y, chips;
        size_t shown, memory, storage; /* see lcd_module, lcd_state and lcd_storage_size */
        uint32_t dark, light;
        int narrow_width;
        bool is_bgr, is_inverted;
    } rows[] = {
        {"g1216",                128,  64,  0,  0, 2,   1024,   1024,  1024, BLUE_ON_GREY},
        {"g1213",                128,  32,  0,  0, 1,    512,    512,   512, BLUE_ON_GREY},
        {"ks0108-192x64",        192,  64,  0,  0, 3,   1536,   1536,  1536, BLACK_ON_GREEN},
        {"hd44780-40x4",         200,  32,  0,  0, 2,    160,    288,   160, BLACK_ON_GREEN, 4},
        {"g121c",                128, 128,  0,  0, 1,   2304,   8192, 32768, BLUE_ON_GREY},
        {"sed1335-240x128",      240, 128,  0,  0, 1,   4320,  32768, 32768, BLACK_ON_GREEN},
        {"g1206",                128,  64,  0,  0, 1,   1024,   1056,  1056, 0x14286E, 0xEEF2F5},
        {"pcd8544-84x48",         84,  48,  0,  0, 1,    504,    504,   504, 0x23291F, 0xA9B89C},
        {"st7920-128x64",        128,  64,  0,  0, 1,   1088,   2304,  2176, BLACK_ON_GREEN, 4},
        {"st7735-128x160",       128, 160,  0,  0, 1,  40960,  40960, 21384, FULL_COLOUR},
        {"st7735-128x160-green", 128, 160,  2,  1, 1,  40960,  42768, 21384, FULL_COLOUR, 0, true},
        {"st7735-128x128",       128, 128,  2,  1, 1,  32768,  34848, 21384, FULL_COLOUR, 0, true},
        {"st7735-80x160",         80, 160, 26,  1, 1,  25600,  42768, 21384, FULL_COLOUR, 0, true, true},
        {"st7789-240x240",       240, 240,  0,  0, 1, 115200, 153600, 76800, FULL_COLOUR, 0, false, true},
        {"st7789-135x240",       135, 240, 52, 40, 1,  64800, 153600, 76800, FULL_COLOUR, 0, false, true},
        {"st7789-240x320",       240, 320,  0,  0, 1, 153600, 153600, 76800, FULL_COLOUR, 0, false, true},
        {"st7789-172x320",       172, 320, 34,  0, 1, 110080, 153600, 76800, FULL_COLOUR, 0, false, true},
        {"st7789-170x320",       170, 320, 35,  0, 1, 108800, 153600, 76800, FULL_COLOUR, 0, false, true},
        {"st7789-240x280",       240, 280,  0, 20, 1, 134400, 153600, 76800, FULL_COLOUR, 0, false, true},
        {"ili9341-240x320",      240, 320,  0,  0, 1, 153600, 153600, 76800, FULL_COLOUR, 0, true},
        {"ssd1306-128x64",       128,  64,  0,  0, 1,   1024,   1024,  1024, 0xE6F4FF, 0x05070A},
        {"ssd1306-128x32",       128,  32,  0,  0, 1,    512,   1024,  1024, 0xE6F4FF, 0x05070A},
        {"pmod-oled",            128,  32,  0,  0, 1,    512,   1024,  1024, 0x4FC8FF, 0x05070A},
        {"zedboard-oled",        128,  32,  0,  0, 1,    512,   1024,  1024, 0x4FC8FF, 0x05070A},
        {"sh1106-128x64",        128,  64,  2,  0, 1,   1024,   1056,  1056, 0xE6F4FF, 0x05070A},
        {"ssd1331-96x64",         96,  64,  0,  0, 1,  12288,  12288,  6144, FULL_COLOUR},
        {"pmod-oledrgb",          96,  64,  0,  0, 1,  12288,  12288,  6144, FULL_COLOUR},
        {"rgb-480x272",          480, 272, 43, 12, 1, 261120,      0,  2048, FULL_COLOUR, 1},
        {"rgb-800x480",          800, 480, 46, 23, 1, 768000,      0,  2048, FULL_COLOUR, 1},
    };
    /* clang-format on */

    EACH (row, rows) {
        open_module(row->module, NULL, WARM);
        const lcd_module *module = driver.module;
        const lcd_port *data = lcd_port_with_role(module, NULL, LCD_ROLE_DATA);

        expect_row("size", module->width, row->width);
        expect_row("size", module->height, row->height);
        expect_row("place", module->offset_x, row->x);
        expect_row("place", module->offset_y, row->y);
        expect_row("chips", module->chip_count, row->chips);
        expect_row("RAM", module->ram_size, row->shown);
        expect_row("RAM", lcd_state_of(driver.checker)->memory_size, row->memory);
        expect_row("RAM", lcd_storage_size(driver.checker), row->storage);
        expect_row("colours", module->dark_rgb, row->dark);
        expect_row("colours", module->light_rgb, row->light);
        expect_row("colours", module->is_bgr, row->is_bgr);
        expect_row("colours", module->is_inverted, row->is_inverted);
        expect_row("data", data->narrow_width, row->narrow_width);
        expect_row("data", lcd_is_colour_port(data), row->narrow_width == 1);
    }
}

Test(module_tables, an_st7920s_rows_start_at_its_datasheets_addresses)
{
    open_module("st7920-128x64", NULL, WARM);
    expect_eq(
        memcmp(driver.module->row_addresses, (int[]){0x00, 0x10, 0x08, 0x18}, 4 * sizeof(int)), 0);
}

Test(module_tables, a_panel_has_its_ranges_and_another_size_has_them_scaled)
{
    static const struct {
        const char *like;
        int width, height;
        lcd_video_limits limits;
    } rows[] = {
        {"rgb-480x272", 480, 272, {{8000000, 12000000}, {485, 598}, {276, 321}, {1, 41}, {1, 10}}},
        {"rgb-800x480",
         800,
         480,
         {{26400000, 46800000}, {862, 1200}, {510, 650}, {1, 40}, {1, 20}}},
        {"rgb-480x272",
         960,
         544,
         {{32000000, 48000000}, {965, 1196}, {548, 642}, {1, 41}, {1, 10}}},
        {"rgb-480x272", 1, 1, {{1000, 1000}, {6, 119}, {5, 50}, {1, 41}, {1, 10}}},
    };

    EACH (row, rows) {
        DRIVE(row->like, .width = row->width, .height = row->height);
        const lcd_video_limits limits = lcd_video_limits_of(driver.module);

        expect_row(row->like, memcmp(&limits, &row->limits, sizeof limits), 0);
    }
}

static void append_range(lcd_words *words, uint32_t first, uint32_t last)
{
    lcd_append(words->text, first == last ? "%s%02X" : "%s%02X-%02X", words->text[0] ? " " : "",
               first, last);
}

/* The landmarks come from the start-up that each datasheet gives, and the usual commands from its
 * table of instructions. */
Test(module_tables, each_chip_is_known_by_its_start_up_and_its_usual_commands)
{
    static const struct {
        const char *module, *landmarks, *usual;
    } rows[] = {
        {"g1216", "3F B8 40 C0", "3E-7F B8-FF"},
        {"amc1601b", "0C-0F 38 28 01 06 80", "01-1F 28-40 80-A7 C0-E7"},
        {"g121c", "40 44 59 46 42", "40-60"},
        {"g1206", "80 32 A3 E9 F6 2F", "00-FE"},
        {"pcd8544-84x48", "21 20 0C-0D 13-14 90-E0", "04-09 0C-0D 10-17 20-25 40-45 80-E0"},
        {"st7920-128x64", "0C-0F 30-31 01-02 06 36 80", "01-0F 20-26 30-36 3E-40 80-9F"},
        {"st7735-128x128", "11 29 3A 36 2A-2B 2C", "00-01 10-13 20-2C 30-3C B0-FF"},
        {"ssd1306-128x64", "AF 8D 14 AE 20-22 DA", "00-FF"},
        {"sh1106-128x64", "AF B0-B7 10 02 AE AD", "00-FF"},
        {"ssd1331-96x64", "AF A0 AE 8E 82-83 87", "00-FF"},
    };

    EACH (row, rows) {
        lcd_words landmarks = {""}, usual = {""};
        uint32_t first, last;

        open_module(row->module, NULL, WARM);
        for (size_t i = 0; lcd_landmark_at(driver.module, i, &first, &last); i++)
            append_range(&landmarks, first, last);
        lcd_landmark_at(driver.module, 0, &first, &last);
        for (uint32_t code = 0, start = 0; code <= UINT8_MAX + 1; code++) {
            expect_row("key", lcd_is_key_command(driver.module, code),
                       code >= first && code <= last);
            if (lcd_is_usual_command(driver.module, code))
                continue;
            if (start < code)
                append_range(&usual, start, code - 1);
            start = code + 1;
        }
        expect_string(landmarks.text, row->landmarks);
        expect_string(usual.text, row->usual);
    }
}

Test(module_tables, a_panels_clock_grows_with_its_dots_and_is_rounded_down_to_a_kilohertz)
{
    for (int height = 600; height <= 1024; height++) {
        const int64_t dots = INT64_C(1279) * height;
        lcd_module *module;

        lcd_module_define(
            &LCD_DESCRIPTION(.name = "own", .like = "rgb-480x272", .width = 1279, .height = height),
            &module, NULL);
        expect_eq(lcd_video_limits_of(module).clock_hz.least, 8000 * dots / 480 / 272 * 1000);
        expect_eq(lcd_video_limits_of(module).clock_hz.most, 12000 * dots / 480 / 272 * 1000);
        lcd_module_destroy(module);
    }
}

Test(module_tables, an_unknown_limit_is_told_every_known_one)
{
    lcd_error error;

    open_module("g1216", NULL, WARM);
    driver.config.limits = &(lcd_limit){"none", 0};
    driver.config.limit_count = 1;
    expect_eq(lcd_check_config(&driver.config, &error), LCD_ERR_LIMIT);
    expect_string(error.known_names, "tCYC PWEH PWEL tAS tAH tDSW tDHW tDDR tDHR tRST busy");
}

Test(module_tables, each_rule_is_listed_once_from_the_first_on)
{
    const lcd_rule *rule;

    expect_string(lcd_rule_at(0)->id, "timing.PWEH");
    for (size_t i = 0; (rule = lcd_rule_at(i)); i++)
        expect_row(rule->id, lcd_rule_find(rule->id) == rule, true);
}

Test(module_tables, a_module_with_no_rows_of_text_shows_graphics)
{
    open_module("g1216", NULL, WARM);
    expect_eq(lcd_shows_graphics(driver.checker), true);
    open_module("amc1601b", NULL, WARM);
    expect_eq(lcd_shows_graphics(driver.checker), false);
}
