/* Each chip's table of instructions, typed in again from its datasheet. All 256 codes are sent, and
 * each must get its name, its number, its count of parameters and its bin of coverage. */
#include <string.h>

#include "model/scenario.h"

/* For `parameters`: the chip takes as many as come. No list is this long. */
enum { ANY_NUMBER = 33 };

typedef struct {
    int first, last;
    const char *name;
    int parameters;
    bool is_numbered; /* the code's distance from `first` follows the name */
    bool is_ignored;  /* so it is no hit of a bin */
} code_range;

#define ONE(code, ...)          \
    {                           \
        code, code, __VA_ARGS__ \
    }
#define NUMBERED(first, last, name)            \
    {                                          \
        first, last, name, .is_numbered = true \
    }
#define OTHERS(name)                         \
    {                                        \
        0x00, 0xFF, name, .is_ignored = true \
    }

typedef struct {
    const char *module, *bus;
    const char *before; /* a script that is sent before each code */
    bool command_rs;
    int (*count_parameters)(void);
} table_setup;

static bool last_was(const char *meaning)
{
    return driver.last_transfer.meaning && strcmp(driver.last_transfer.meaning, meaning) == 0;
}

/* Solomon's chips take parameters with D/C low. Once they have all come, 0xE3 is no operation. */
static int count_solomon_parameters(void)
{
    int count = 0, last_number = -1;

    for (; count < ANY_NUMBER && (write_word(false, 0xE3), last_was("parameter")); count++)
        last_number = driver.last_transfer.argument;
    expect_eq(last_number, count > 1 ? count : -1);
    return count;
}

static int count_dcs_parameters(void)
{
    int count = 0;

    while (count < ANY_NUMBER && (write_word(true, 0), last_was("parameter")))
        expect_eq(driver.last_transfer.argument, ++count);
    return count;
}

static int count_sed1335_parameters(void)
{
    int count = 0;

    while (count < ANY_NUMBER && (write_word(false, 0), driver.last_transfer.meaning) &&
           !last_was("ignored"))
        count++;
    return count;
}

/* Of the instruction's bin, or with NULL of all instructions. */
static uint64_t hits_of(const char *name)
{
    const lcd_bin *bin;
    uint64_t hits = 0;

    for (size_t i = 0; (bin = lcd_bin_at(driver.checker, i)); i++)
        if (strcmp(bin->group, "instructions") == 0 && (!name || strcmp(bin->name, name) == 0))
            hits += bin->hits;
    return hits;
}

static void expect_code(const table_setup *setup, const code_range *range, int code)
{
    const char *name = range->name ? range->name : "no name";
    const char *bin = range->is_ignored ? NULL : range->name;

    send("%s", setup->before ? setup->before : "");
    const uint64_t hits_before = hits_of(bin);
    write_word(setup->command_rs, code);
    expect_string(driver.last_transfer.meaning ? driver.last_transfer.meaning : "no name", name);
    expect_row(name, driver.last_transfer.argument, range->is_numbered ? code - range->first : -1);
    expect_row(name, hits_of(bin) - hits_before, !range->is_ignored);
    if (setup->count_parameters)
        expect_row(name, setup->count_parameters(), range->parameters);
}

/* The first range that holds a code counts. */
static void expect_table(table_setup setup, const code_range *ranges)
{
    const code_range *previous = NULL;

    for (int code = 0; code <= UINT8_MAX; code++) {
        const code_range *range = ranges;

        while (code < range->first || code > range->last)
            range++;
        /* An address, or an ignored code, leaves the chip fit for the next. */
        if (range != previous || !(range->is_numbered || range->is_ignored))
            open_module(setup.module, setup.bus, WARM);
        expect_code(&setup, range, code);
        previous = range;
    }
}

/* clang-format off */
Test(instruction_tables, ks0108)
{
    expect_table((table_setup){"g1216"}, (code_range[]){
        ONE(0x3E, "display off"), ONE(0x3F, "display on"), NUMBERED(0x40, 0x7F, "set column"),
        NUMBERED(0xB8, 0xBF, "set page"), NUMBERED(0xC0, 0xFF, "set start line"),
        OTHERS("undefined instruction")});
}

Test(instruction_tables, hd44780)
{
    expect_table((table_setup){"hd44780-16x2"}, (code_range[]){
        ONE(0x01, "clear display"), {0x02, 0x03, "return home"},
        ONE(0x04, "entry mode: decrement"), ONE(0x05, "entry mode: decrement and shift"),
        ONE(0x06, "entry mode: increment"), ONE(0x07, "entry mode: increment and shift"),
        {0x08, 0x0B, "display off"}, ONE(0x0C, "display on"), ONE(0x0D, "display on with blink"),
        ONE(0x0E, "display on with cursor"), ONE(0x0F, "display on with cursor and blink"),
        {0x10, 0x13, "move cursor left"}, {0x14, 0x17, "move cursor right"},
        {0x18, 0x1B, "shift display left"}, {0x1C, 0x1F, "shift display right"},
        {0x20, 0x27, "function set: 4 bits, 1 line"}, {0x28, 0x2F, "function set: 4 bits, 2 lines"},
        {0x30, 0x37, "function set: 8 bits, 1 line"}, {0x38, 0x3F, "function set: 8 bits, 2 lines"},
        NUMBERED(0x40, 0x7F, "set CGRAM address"), NUMBERED(0x80, 0xFF, "set DDRAM address"),
        OTHERS("no operation")});
}

Test(instruction_tables, sed1335)
{
    expect_table((table_setup){"g121c", .command_rs = true, count_sed1335_parameters}, (code_range[]){
        ONE(0x40, "SYSTEM SET", 8), ONE(0x53, "SLEEP IN"), ONE(0x58, "DISP OFF", 1),
        ONE(0x59, "DISP ON", 1), ONE(0x44, "SCROLL", 10), ONE(0x5D, "CSRFORM", 2),
        ONE(0x5C, "CGRAM ADR", 2), ONE(0x4C, "CSRDIR right"), ONE(0x4D, "CSRDIR left"),
        ONE(0x4E, "CSRDIR up"), ONE(0x4F, "CSRDIR down"), ONE(0x5A, "HDOT SCR", 1),
        ONE(0x5B, "OVLAY", 1), ONE(0x46, "CSRW", 2), ONE(0x47, "CSRR"), ONE(0x42, "MWRITE"),
        ONE(0x43, "MREAD"), OTHERS("undefined command")});
}

#define PCD8544_IN_BOTH_SETS                                                         \
    ONE(0x00, "no operation"), ONE(0x20, "function set: basic"),                     \
    ONE(0x21, "function set: extended"), ONE(0x22, "function set: basic"),           \
    ONE(0x23, "function set: extended"), {0x24, 0x27, "function set: power down"},   \
    OTHERS("reserved command")

Test(instruction_tables, pcd8544)
{
    expect_table((table_setup){"pcd8544-84x48"}, (code_range[]){
        ONE(0x08, "display blank"), ONE(0x09, "all dots on"), ONE(0x0C, "normal picture"),
        ONE(0x0D, "inverted picture"), NUMBERED(0x40, 0x47, "set Y"), NUMBERED(0x80, 0xFF, "set X"),
        PCD8544_IN_BOTH_SETS});
    expect_table((table_setup){"pcd8544-84x48", .before = "C 21"}, (code_range[]){
        NUMBERED(0x04, 0x07, "set temperature coefficient"), NUMBERED(0x10, 0x17, "set bias"),
        NUMBERED(0x80, 0xFF, "set contrast"), PCD8544_IN_BOTH_SETS});
}

#define ST7920_FUNCTION_SETS(first)                                       \
    {(first), (first) + 3, "function set: basic"},                        \
    {(first) + 4, (first) + 5, "function set: extended, graphics off"},   \
    {(first) + 6, (first) + 7, "function set: extended, graphics on"}
#define ST7920_IN_BOTH_SETS(is_extended)                                                     \
    {0x08, 0x0B, "display off", .is_ignored = (is_extended)},                                \
    {0x0C, 0x0F, "display on", .is_ignored = (is_extended)},                                 \
    {0x10, 0x17, "move cursor", .is_ignored = (is_extended)},                                \
    {0x18, 0x1F, "shift display", .is_ignored = (is_extended)},                              \
    ST7920_FUNCTION_SETS(0x20), ST7920_FUNCTION_SETS(0x28), ST7920_FUNCTION_SETS(0x30),      \
    ST7920_FUNCTION_SETS(0x38), OTHERS("undefined instruction")
#define ST7920_EXTENDED                                                                      \
    ONE(0x01, "standby"), NUMBERED(0x02, 0x03, "set scroll enable to"),                      \
    NUMBERED(0x04, 0x07, "invert line"), NUMBERED(0x40, 0x7F, "set scroll position"),        \
    ST7920_IN_BOTH_SETS(true)

Test(instruction_tables, st7920)
{
    expect_table((table_setup){"st7920-128x64"}, (code_range[]){
        ONE(0x01, "clear display"), {0x02, 0x03, "return home"}, {0x04, 0x07, "entry mode"},
        NUMBERED(0x40, 0x7F, "set CGRAM address"), NUMBERED(0x80, 0xFF, "set DDRAM address"),
        ST7920_IN_BOTH_SETS(false)});
    expect_table((table_setup){"st7920-128x64", .before = "C 34"}, (code_range[]){
        NUMBERED(0x80, 0xFF, "set vertical address"), ST7920_EXTENDED});
    expect_table((table_setup){"st7920-128x64", .before = "C 34 80"}, (code_range[]){
        NUMBERED(0x80, 0xFF, "set horizontal address"), ST7920_EXTENDED});
}

Test(instruction_tables, ssd1603)
{
    expect_table((table_setup){"g1206", .count_parameters = count_solomon_parameters}, (code_range[]){
        NUMBERED(0x00, 0x0F, "set low column nibble"), NUMBERED(0x10, 0x1F, "set high column nibble"),
        {0x28, 0x2B, "charge pump off"}, {0x2C, 0x2F, "charge pump on"}, ONE(0x31, "driving update"),
        ONE(0x32, "set clearing and polarity", 1), NUMBERED(0x40, 0x7F, "set start line"),
        ONE(0x80, "set durations and voltages", 8), ONE(0x93, "set view-area clear repeats", 1),
        ONE(0x94, "set first idle repeats", 1), ONE(0x95, "set active-area clear repeats", 1),
        ONE(0x96, "set second idle repeats", 1), ONE(0x97, "set drive repeats", 1),
        ONE(0xA0, "columns forwards"), ONE(0xA1, "columns reversed"), ONE(0xA2, "set bias", 1),
        ONE(0xA3, "set analog circuits", 1), ONE(0xA4, "show RAM"), ONE(0xA5, "all dots on"),
        ONE(0xA6, "normal picture"), ONE(0xA7, "inverted picture"), ONE(0xA8, "set rows scanned", 1),
        ONE(0xA9, "set automatic power", 1), ONE(0xAA, "set drive delay", 1),
        ONE(0xAB, "undocumented setting", 1), ONE(0xAD, "set RAM direction", 1),
        ONE(0xAE, "set pump threshold", 1), NUMBERED(0xB0, 0xB7, "set page"),
        ONE(0xC0, "scan forwards"), ONE(0xC8, "scan reversed"), ONE(0xD3, "set display offset", 1),
        ONE(0xE2, "software reset"), ONE(0xE3, "no operation"), ONE(0xE9, "set bias ladder", 1),
        ONE(0xF6, "set oscillator", 1), ONE(0xFD, "set lock", 1), ONE(0xFE, "set clock enable", 1),
        OTHERS("undefined command")});
}

#define SSD1306_AND_SH1106                                                                        \
    NUMBERED(0x00, 0x0F, "set column low"), NUMBERED(0x10, 0x1F, "set column high"),              \
    NUMBERED(0x40, 0x7F, "set start line"), ONE(0x81, "set contrast", 1),                         \
    NUMBERED(0xA0, 0xA1, "segment remap"), ONE(0xA4, "show RAM"), ONE(0xA5, "light every dot"),   \
    ONE(0xA6, "normal display"), ONE(0xA7, "inverse display"), ONE(0xA8, "set rows scanned", 1),  \
    ONE(0xAE, "display off"), ONE(0xAF, "display on"), NUMBERED(0xB0, 0xB7, "set page"),          \
    ONE(0xD3, "set offset", 1), ONE(0xD5, "set clock", 1), ONE(0xD9, "set pre-charge", 1),        \
    ONE(0xDA, "set COM pins", 1), ONE(0xDB, "set VCOMH", 1), ONE(0xE3, "no operation"),           \
    OTHERS("undefined command")

Test(instruction_tables, ssd1306)
{
    expect_table((table_setup){"ssd1306-128x64", .count_parameters = count_solomon_parameters}, (code_range[]){
        ONE(0x20, "set addressing mode", 1), ONE(0x21, "set column window", 2),
        ONE(0x22, "set page window", 2), ONE(0x23, "set fade", 1), {0x26, 0x27, "set up a scroll", 6},
        ONE(0x29, "set up a scroll up and right", 5), ONE(0x2A, "set up a scroll up and left", 5),
        ONE(0x2E, "stop scrolling"), ONE(0x2F, "start scrolling"), ONE(0x8D, "set charge pump", 1),
        ONE(0xA3, "set scroll area", 2), ONE(0xC0, "scan forwards"), ONE(0xC8, "scan backwards"),
        ONE(0xD6, "set zoom", 1), SSD1306_AND_SH1106});
}

Test(instruction_tables, sh1106)
{
    expect_table((table_setup){"sh1106-128x64", .count_parameters = count_solomon_parameters}, (code_range[]){
        NUMBERED(0x30, 0x33, "set pump voltage"), ONE(0xAD, "set charge pump", 1),
        {0xC0, 0xC7, "scan forwards"}, {0xC8, 0xCF, "scan backwards"},
        ONE(0xE0, "start read-modify-write"), ONE(0xEE, "end read-modify-write"),
        SSD1306_AND_SH1106});
}

Test(instruction_tables, ssd1331)
{
    expect_table((table_setup){"ssd1331-96x64", .count_parameters = count_solomon_parameters}, (code_range[]){
        ONE(0x15, "set column window", 2), ONE(0x75, "set row window", 2),
        ONE(0x81, "set contrast of A", 1), ONE(0x82, "set contrast of B", 1),
        ONE(0x83, "set contrast of C", 1), ONE(0x87, "set master current", 1),
        ONE(0x8A, "set pre-charge of A", 1), ONE(0x8B, "set pre-charge of B", 1),
        ONE(0x8C, "set pre-charge of C", 1), ONE(0xA0, "set format", 1),
        ONE(0xA1, "set start line", 1), ONE(0xA2, "set offset", 1), ONE(0xA4, "normal display"),
        ONE(0xA5, "light every dot"), ONE(0xA6, "darken every dot"), ONE(0xA7, "inverse display"),
        ONE(0xA8, "set rows scanned", 1), ONE(0xAB, "set up dim mode", 5),
        ONE(0xAC, "display on, dim"), ONE(0xAD, "set supply", 1), ONE(0xAE, "display off"),
        ONE(0xAF, "display on"), ONE(0xB0, "set power saving", 1), ONE(0xB1, "set phases", 1),
        ONE(0xB3, "set clock", 1), ONE(0xB8, "set grey table", 32), ONE(0xB9, "linear grey table"),
        ONE(0xBB, "set pre-charge level", 1), {0xBC, 0xBD, "no operation (BC, BD)"},
        ONE(0xBE, "set VCOMH", 1), ONE(0xE3, "no operation"), ONE(0xFD, "set lock", 1),
        ONE(0x21, "draw a line", 7), ONE(0x22, "draw a rectangle", 10), ONE(0x23, "copy a box", 6),
        ONE(0x24, "dim a box", 4), ONE(0x25, "clear a box", 4), ONE(0x26, "set fill", 1),
        ONE(0x27, "set up a scroll", 5), ONE(0x2E, "stop scrolling"), ONE(0x2F, "start scrolling"),
        OTHERS("undefined command")});
}

/* What follows 0x2C or 0x3C is pixels, and so no parameter. */
#define ON_EVERY_TFT                                                                              \
    ONE(0x00, "no operation"), ONE(0x01, "software reset"), ONE(0x04, "read identity"),           \
    ONE(0x09, "read display status"), ONE(0x0A, "read power mode"), ONE(0x0B, "read MADCTL"),     \
    ONE(0x0C, "read pixel format"), ONE(0x0D, "read image mode"), ONE(0x0E, "read signal mode"),  \
    ONE(0x0F, "read self-diagnosis"), ONE(0x10, "sleep in"), ONE(0x11, "sleep out"),              \
    ONE(0x12, "partial mode"), ONE(0x13, "normal mode"), ONE(0x20, "inversion off"),              \
    ONE(0x21, "inversion on"), ONE(0x26, "set gamma curve", 1), ONE(0x28, "display off"),         \
    ONE(0x29, "display on"), ONE(0x2A, "set columns", 4), ONE(0x2B, "set rows", 4),               \
    ONE(0x2C, "write RAM"), ONE(0x2E, "read RAM"), ONE(0x30, "set partial rows", 4),              \
    ONE(0x33, "set scroll area", 6), ONE(0x34, "tearing off"), ONE(0x35, "tearing on", 1),        \
    ONE(0x36, "set MADCTL", 1), ONE(0x37, "set scroll start", 2), ONE(0x38, "idle off"),          \
    ONE(0x39, "idle on"), ONE(0x3A, "set pixel format", 1), ONE(0xDA, "read ID1"),                \
    ONE(0xDB, "read ID2"), ONE(0xDC, "read ID3"),                                                 \
    {0xB0, 0xFF, "maker's command", ANY_NUMBER, .is_ignored = true},                              \
    {0x00, 0xAF, NULL, ANY_NUMBER, .is_ignored = true}
#define ON_LARGER_TFTS                                                 \
    ONE(0x3C, "continue RAM write"), ONE(0x44, "set tearing line", 2), \
    {0x50, 0x5F, "brightness control", ANY_NUMBER}, ON_EVERY_TFT
#define TFT(module) ((table_setup){module, "8080", .count_parameters = count_dcs_parameters})

Test(instruction_tables, st7735)
{
    expect_table(TFT("st7735-128x128"), (code_range[]){ON_EVERY_TFT});
}

Test(instruction_tables, st7789)
{
    expect_table(TFT("st7789-135x240"), (code_range[]){
        ONE(0xB0, "RAM control", 2), ONE(0xC0, "LCM control", 1), ON_LARGER_TFTS});
}

Test(instruction_tables, ili9341)
{
    expect_table(TFT("ili9341-240x320"), (code_range[]){
        ONE(0xB6, "display function control", 4), ONE(0xD3, "read ID4"),
        ONE(0xF6, "interface control", 3), ON_LARGER_TFTS});
}
/* clang-format on */
