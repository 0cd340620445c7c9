/* The bus limits of the SSD1306, the SH1106 and the SSD1331, from their datasheets. Each is met
 * exactly, and missed by a picosecond. */
#include <stdlib.h>
#include <string.h>

#include "model/driver.h"

typedef struct {
    lcd_ps at;
    const char *port;
    bool level;
} edge;

static const char *shortened_symbol;
static lcd_ps shortened_to;
static edge edges[128];
static size_t edge_count;

static bool is_shortened(const char *symbol)
{
    return strcmp(symbol, shortened_symbol) == 0;
}

static lcd_ps length_of(const char *symbol, lcd_ps usual)
{
    return is_shortened(symbol) ? shortened_to : usual;
}

static void add_edge(lcd_ps at, const char *port, bool level)
{
    edges[edge_count++] = (edge){at, port, level};
}

static int by_time(const void *a, const void *b)
{
    return (((const edge *)a)->at > ((const edge *)b)->at) -
           (((const edge *)a)->at < ((const edge *)b)->at);
}

static void play_edges(void)
{
    const lcd_ps start = driver.now + MS(1);

    qsort(edges, edge_count, sizeof *edges, by_time);
    for (const edge *next = edges; next < edges + edge_count; next++) {
        const lcd_port *port = port_named(next->port);

        set_pins(port->pins, next->level ? port->pins : 0);
        if (port->direction == LCD_OPEN_DRAIN && next->level)
            driver.pins.driven &= ~port->pins;
        if (next + 1 == edges + edge_count || next[1].at != next->at)
            step_after(start + next->at - driver.now);
    }
    edge_count = 0;
}

/* A reset, and then "no operation". */
static void add_serial_byte(void)
{
    const lcd_ps high = length_of("tCLKH", length_of("tcycle", US(20)) / 2);
    const lcd_ps cycle = length_of("tcycle", high + length_of("tCLKL", US(10))), last = 7 * cycle;

    add_edge(-US(500), "rst", false);
    add_edge(-US(500) + length_of("tRST", US(100)), "rst", true);
    add_edge(-US(300), "dc", true);
    add_edge(last - length_of("tAS", US(200)), "dc", false);
    add_edge(last + length_of("tAH", US(10)), "dc", true);
    add_edge(-length_of("tCSS", US(10)), "cs", false);
    add_edge(last + length_of("tCSH", US(10)), "cs", true);
    for (int bit = 0; bit < 8; bit++) {
        add_edge(bit * cycle - length_of("tDSW", cycle - length_of("tDHW", cycle / 2)), "sd",
                 0xE3 << bit & 0x80);
        add_edge(bit * cycle, "sclk", true);
        add_edge(bit * cycle + high, "sclk", false);
    }
}

/* From a START at that time, the address 0x78. Returns when SCL rises after its acknowledge. */
static lcd_ps add_i2c_address(lcd_ps start)
{
    const lcd_ps high = length_of("tHIGH", length_of("tSCL", US(20)) / 3);
    const lcd_ps low = length_of("tLOW", length_of("tSCL", US(20)) - high);
    lcd_ps fall = start + length_of("tHD_STA", US(5));

    add_edge(start, "sda", false);
    for (int bit = 0; bit < 10; bit++, fall += low + high) {
        add_edge(fall, "scl", false);
        add_edge(fall + length_of("tHD_DAT", low - length_of("tSU_DAT", low / 2)), "sda",
                 bit >= 8 || 0x78 << bit & 0x80);
        add_edge(fall + low, "scl", true);
    }
    return fall - high;
}

/* A START, a repeated START, a STOP, and another START. */
static void add_i2c_traffic(void)
{
    const lcd_ps rise = add_i2c_address(add_i2c_address(0) + length_of("tSU_STA", US(5)));
    const lcd_ps stop = rise + length_of("tSU_STO", US(5));

    edges[edge_count - 2].level = false;
    add_edge(stop, "sda", true);
    add_edge(stop + length_of("tBUF", US(5)), "sda", false);
    add_edge(-US(500), "rst", false);
    add_edge(-US(500) + length_of("tRST", US(100)), "rst", true);
}

/* The worst severity of the symbol's rule when its interval has that length; or "none". */
static const char *verdict(const char *module, lcd_config config, const char *symbol, lcd_ps length)
{
    const lcd_finding *finding;
    const lcd_timing *row;

    drive_builtin(module, config);
    shortened_symbol = symbol;
    shortened_to = length;
    if (config.bus)
        add_i2c_traffic();
    else
        add_serial_byte();
    play_edges();
    for (size_t i = 0; strcmp((row = lcd_timing_at(driver.checker, i))->symbol, symbol) != 0;)
        i++;
    expect_eq(row->worst, length);
    for (size_t i = 0; (finding = lcd_finding_at(driver.checker, i)); i++)
        if (strcmp(finding->rule->id + strlen("timing."), symbol) == 0)
            return lcd_severity_name(finding->severity);
    return "none";
}

#define I2C LCD_CONFIG(.bus = "i2c")

static void expect_limit(const char *module, lcd_config config, const char *symbol, int limit_ns)
{
    const char *missed = strcmp(symbol, "tHD_DAT") == 0 ? "note" : "warning";

    expect_string(verdict(module, config, symbol, NS(limit_ns)), "none");
    expect_string(verdict(module, config, symbol, NS(limit_ns) - 1), missed);
}

Test(oled_timing, a_serial_limit_that_is_just_missed_is_a_warning)
{
    static const struct {
        const char *symbol;
        int ssd1306, sh1106, ssd1331;
    } limits[] = {{"tcycle", 100, 250, 150}, {"tCLKH", 20, 100, 75}, {"tCLKL", 20, 100, 75},
                  {"tDSW", 15, 100, 40},     {"tDHW", 15, 100, 40},  {"tAS", 15, 150, 40},
                  {"tAH", 15, 150, 40},      {"tCSS", 20, 120, 75},  {"tCSH", 10, 60, 60},
                  {"tRST", 3000, 5000, 3000}};

    EACH (limit, limits) {
        expect_limit("ssd1306-128x64", LCD_CONFIG(), limit->symbol, limit->ssd1306);
        expect_limit("sh1106-128x64", LCD_CONFIG(), limit->symbol, limit->sh1106);
        expect_limit("sh1106-128x64", LCD_CONFIG(.vdd_mv = 1800), limit->symbol, 2 * limit->sh1106);
        expect_limit("ssd1331-96x64", LCD_CONFIG(), limit->symbol, limit->ssd1331);
    }
}

Test(oled_timing, only_a_cycle_under_40_ns_or_a_change_at_the_sampling_edge_is_an_error)
{
    static const char *const modules[] = {"ssd1306-128x64", "sh1106-128x64", "ssd1331-96x64"};
    static const char *const at_the_edge[] = {"tDSW", "tAS", "tCSH"};

    EACH (module, modules) {
        expect_string(verdict(*module, LCD_CONFIG(), "tcycle", NS(40)), "warning");
        expect_string(verdict(*module, LCD_CONFIG(), "tcycle", NS(40) - 1), "error");
        expect_string(verdict(*module, LCD_CONFIG(), "tcycle", NS(10)), "error");
        expect_eq(lcd_finding_at(driver.checker, 1)->severity, LCD_WARNING);
        expect_eq(driver.last_transfer.word, 0xE3);
        expect_string(verdict(*module, LCD_CONFIG(), "tCSS", 0), "warning");
        EACH (symbol, at_the_edge) {
            expect_string(verdict(*module, LCD_CONFIG(), *symbol, 1), "warning");
            expect_string(verdict(*module, LCD_CONFIG(), *symbol, 0), "error");
            expect_eq(driver.last_transfer.word, 0xE3);
            expect_eq(driver.last_transfer.access, LCD_WRITE_COMMAND);
        }
    }
}

Test(oled_timing, an_i2c_limit_that_is_just_missed_is_no_error)
{
    static const struct {
        const char *symbol;
        int ssd1306, sh1106;
    } limits[] = {{"tSCL", 2500, 2500},  {"tHD_STA", 600, 600}, {"tSU_STA", 600, 600},
                  {"tSU_STO", 600, 600}, {"tSU_DAT", 100, 100}, {"tBUF", 1300, 1300},
                  {"tHD_DAT", 300, 0},   {"tLOW", 0, 1300},     {"tHIGH", 0, 600},
                  {"tRST", 3000, 5000}};

    EACH (limit, limits) {
        if (limit->ssd1306)
            expect_limit("ssd1306-128x64", I2C, limit->symbol, limit->ssd1306);
        if (limit->sh1106)
            expect_limit("sh1106-128x64", I2C, limit->symbol, limit->sh1106);
    }
    verdict("sh1106-128x64", I2C, "tHD_DAT", 0);
    expect_string(findings_so_far(), "note timing.race");
}

Test(oled_timing, i2c_over_1_mhz_is_an_error_of_its_cycle_alone)
{
    expect_string(verdict("sh1106-128x64", I2C, "tSCL", US(1)), "warning");
    expect_string(verdict("sh1106-128x64", I2C, "tSCL", US(1) - 1), "error");
    expect_eq(lcd_finding_at(driver.checker, 1)->severity, LCD_WARNING);
}
