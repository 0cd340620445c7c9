/* Each graphic chip behind a small glass that has RAM on every side of it. One dot is drawn just
 * inside each corner, and just outside each edge. */
#include <string.h>

#include "core/checker.h"
#include "model/scenario.h"

enum { LEFT = 3, TOP = 5, SIZE = 10, RIGHT = LEFT + SIZE - 1, BOTTOM = TOP + SIZE - 1 };

/* Each draws a dot at a column and a row of the RAM. */
static void draw_on_ks0108(int x, int y)
{
    send("C %02X %02X D %02X", 0xB8 + y / 8, 0x40 + x, 1 << y % 8);
}

static void draw_on_pcd8544(int x, int y)
{
    send("C %02X %02X D %02X", 0x40 + y / 8, 0x80 + x, 1 << y % 8);
}

static void draw_on_ssd1306(int x, int y)
{
    send("C %02X 10 %02X D %02X", 0xB0 + y / 8, x, 1 << y % 8);
}

static void draw_on_ssd1603(int x, int y)
{
    draw_on_ssd1306(x, y);
    send("C 2F 31");
    step_after(2 * LCD_S);
}

static void draw_on_ssd1331(int x, int y)
{
    send("C 15 %02X 5F 75 %02X 3F D F8 01", x, y);
}

static void draw_on_tft(int x, int y)
{
    send("C 2A D 00 %02X C 2B D 00 %02X C 2C D F8 01", x, y);
}

/* Two rows of two cells of text come first, and then the graphics, with two bytes a row. */
static void draw_on_sed1335(int x, int y)
{
    send("D 46 C %02X 00 D 42 C %02X", 4 + 2 * y + x / 8, 0x80 >> x % 8);
}

static const struct {
    const char *like;
    void (*draw)(int x, int y);
    int redrawn_width, redrawn_height; /* the most of the glass that one dot makes stale */
    const char *start_up, *undefined, *fix;
} chips[] = {
    {"ks0108-128x64", draw_on_ks0108, 1, SIZE, "C 3F", "shows 20 bytes"},
    {"pcd8544-84x48", draw_on_pcd8544, 1, 8, "C 21 C0 20 0C", "shows 20 bytes"},
    {"ssd1306-128x64", draw_on_ssd1306, 1, SIZE, "C 8D 14 A1 C8 A8 0F AF", "shows 20 bytes"},
    {"sh1106-128x64", draw_on_ssd1306, 1, SIZE, "C A1 C8 A8 0F AF", "shows 20 bytes", "all 20 "},
    {"g1206", draw_on_ssd1603, SIZE, SIZE, "C 31", "shows 20 bytes", "columns 119 to 128"},
    {"ssd1331-96x64", draw_on_ssd1331, 1, SIZE, "C A0 72 A8 0F AF", "shows 100 pixels"},
    {"st7789-240x240", draw_on_tft, 1, 1, "C 11 29 2C D 00*3",
     "100 of the 100 pixels on the glass, the first at x 0, y 0",
     "columns 3 to 12 and rows 5 to 14"},
    {"g121c", draw_on_sed1335, SIZE, SIZE,
     "D 40 C 30 87 07 01 49 0E 02 00 D 44 C 00 00 0E 04 00 0E D 59 C 10",
     "shows 20 bytes that nothing wrote, the first at 0x000E"},
};

static struct {
    uint8_t ram[2 * SIZE * SIZE];
    bool was_written[2 * SIZE * SIZE];
    size_t last_address, last_stored;
} seen;

static void note_byte(void *context, size_t address, uint8_t byte)
{
    (void)context;
    expect_row("observer", address < driver.module->ram_size, true);
    seen.ram[address] = byte;
    seen.was_written[address] = true;
    seen.last_address = address;
}

static void note_stored(void *context, size_t index)
{
    (void)context;
    seen.last_stored = index;
}

/* The reset pin is left open, since a reset would undo a warm start. */
static void open_window(const char *like, int start)
{
    const lcd_description window =
        LCD_DESCRIPTION(.like = like, .width = SIZE, .height = SIZE, .has_offset = true,
                        .offset_x = LEFT, .offset_y = TOP);

    drive_module(window, LCD_CONFIG());
    drive_module(window, LCD_CONFIG(.start = start, .absent = port_named("rst")->pins,
                                    .observer = {.ram = note_byte, .stored = note_stored}));
    memset(&seen, 0, sizeof seen);
    lcd_draw_frame(driver.checker);
}

static void expect_ram_as_told(const char *like)
{
    for (size_t address = 0; address < driver.module->ram_size; address++) {
        expect_row(like, lcd_ram_byte(driver.checker, address), seen.ram[address]);
        expect_row(like, lcd_ram_was_written(driver.checker, address), seen.was_written[address]);
    }
    expect_row(like, lcd_ram_was_written(driver.checker, driver.module->ram_size), false);
}

/* Whether the last byte that was written has a dot on the glass, and if so which. */
static bool find_written_dot(int *x, int *y)
{
    const uint8_t byte = seen.ram[seen.last_address];

    if (!driver.module->is_colour)
        return byte && lcd_ram_dot(driver.module, seen.last_address, __builtin_ctz(byte), x, y);
    *x = (int)seen.last_address / 2 % SIZE;
    *y = (int)seen.last_address / 2 / SIZE;
    return byte == 0x01 && seen.ram[seen.last_address - 1] == 0xF8;
}

Test(edges, a_dot_in_a_corner_shows_there_alone)
{
    static const int corners[][2] = {{LEFT, TOP}, {RIGHT, TOP}, {LEFT, BOTTOM}, {RIGHT, BOTTOM}};

    EACH (chip, chips)
        EACH (corner, corners) {
            const lcd_region dot = {(*corner)[0] - LEFT, (*corner)[1] - TOP, 1, 1};
            int x = -1, y = -1;

            open_window(chip->like, LCD_START_WARM);
            chip->draw((*corner)[0], (*corner)[1]);
            const lcd_box stale = driver.checker->glass.stale;
            const lcd_dot_origin origin = lcd_origin_of(driver.checker, dot.x, dot.y);

            expect_row(chip->like, stale.right - stale.left, chip->redrawn_width);
            expect_row(chip->like, stale.bottom - stale.top <= chip->redrawn_height, true);
            expect_row(chip->like,
                       memcmp(&lcd_draw_frame(driver.checker)->changed, &dot, sizeof dot), 0);
            expect_row(chip->like, lcd_glass_has_changed(driver.checker), true);
            expect_row(chip->like, origin.bytes[origin.count - 1], seen.last_stored);
            expect_row(chip->like, find_written_dot(&x, &y) && x == dot.x && y == dot.y, true);
            expect_ram_as_told(chip->like);
        }
}

Test(edges, a_dot_just_outside_an_edge_leaves_the_glass_blank)
{
    static const int places[][2] = {
        {LEFT - 1, BOTTOM}, {RIGHT + 1, TOP}, {LEFT, TOP - 1}, {LEFT, BOTTOM + 1}, {LEFT, 16}};

    EACH (chip, chips)
        EACH (place, places) {
            int x, y;

            open_window(chip->like, LCD_START_WARM);
            chip->draw((*place)[0], (*place)[1]);
            expect_row(chip->like, lcd_draw_frame(driver.checker)->changed.width, 0);
            expect_row(chip->like, lcd_glass_has_changed(driver.checker), false);
            expect_row(chip->like, find_written_dot(&x, &y), false);
            expect_ram_as_told(chip->like);
        }
}

/* A write is judged by its own dot, but a display that comes on must search the whole glass. */
Test(edges, a_dot_that_was_drawn_in_the_dark_shows_later_only_if_it_is_on_the_glass)
{
    static const struct {
        const char *like, *off, *on;
        void (*draw)(int x, int y);
    } switches[] = {{"ks0108-128x64", "C 3E", "C 3F", draw_on_ks0108},
                    {"pcd8544-84x48", "C 08", "C 0C", draw_on_pcd8544},
                    {"ssd1306-128x64", "C AE", "C AF", draw_on_ssd1306},
                    {"ssd1331-96x64", "C AE", "C AF", draw_on_ssd1331},
                    {"st7789-240x240", "C 28", "C 29", draw_on_tft},
                    {"g121c", "D 58", "D 59", draw_on_sed1335}};
    static const int columns[] = {LEFT - 1, LEFT, RIGHT, RIGHT + 1};
    static const int rows[] = {TOP - 1, TOP, BOTTOM, BOTTOM + 1};

    EACH (chip, switches)
        EACH (x, columns)
            EACH (y, rows) {
                open_window(chip->like, LCD_START_WARM);
                send("%s", chip->off);
                chip->draw(*x, *y);
                expect_row(chip->like, lcd_glass_has_changed(driver.checker), false);
                send("%s", chip->on);
                expect_row(chip->like, lcd_glass_has_changed(driver.checker),
                           *x >= LEFT && *x <= RIGHT && *y >= TOP && *y <= BOTTOM);
            }
}

Test(edges, an_oled_can_flicker_only_in_the_columns_of_its_glass)
{
    for (int x = LEFT - 1; x <= RIGHT + 1; x++) {
        open_window("ssd1306-128x64", LCD_START_WARM);
        draw_on_ssd1306(x, TOP);
        expect_eq(driver.checker->flicker.filled, x >= LEFT && x <= RIGHT);
        open_window("ssd1331-96x64", LCD_START_WARM);
        draw_on_ssd1331(x, TOP);
        expect_eq(driver.checker->flicker.filled, x >= LEFT && x <= RIGHT);
    }
}

Test(edges, the_ram_that_nothing_wrote_is_counted_to_each_edge)
{
    EACH (chip, chips) {
        open_window(chip->like, LCD_START_COLD);
        send("%s", chip->start_up);
        final_findings();
        expect_words(chip->like, "ram.undefined", chip->undefined, chip->fix);
    }
}

Test(edges, past_the_glass_there_is_no_dot)
{
    static const int places[][2] = {{-1, 0}, {0, -1}, {SIZE, 0}, {0, SIZE}};
    int x, y;

    open_window("pcd8544-84x48", LCD_START_WARM);
    send("C 09");
    EACH (place, places) {
        expect_eq(lcd_dot_at(driver.checker, (*place)[0], (*place)[1]), LCD_DOT_LIGHT);
        expect_eq(lcd_colour_at(driver.checker, (*place)[0], (*place)[1]),
                  driver.module->light_rgb);
        expect_eq(lcd_origin_of(driver.checker, (*place)[0], (*place)[1]).count, 0);
    }
    expect_eq(lcd_ram_dot(driver.module, SIZE, -1, &x, &y), false);
    expect_eq(lcd_ram_dot(driver.module, 0, 8, &x, &y), false);
    expect_eq(lcd_ram_dot(driver.module, SIZE, 0, &x, &y) && x == 0 && y == 3, true);
}

Test(edges, any_one_row_of_a_glyph_in_any_corner_is_a_picture)
{
    static const int addresses[] = {0x80, 0x8F, 0xC0, 0xCF};

    for (int row = 0; row < 8; row++) {
        open_module("hd44780-16x2", NULL, WARM);
        send("C %02X D 01 C %02X", 0x78 + row, addresses[row % 4]);
        expect_eq(lcd_glass_has_changed(driver.checker), false);
        send("D 0F");
        expect_eq(lcd_glass_has_changed(driver.checker), true);
    }
}

Test(edges, an_st7920_shows_a_dot_in_each_corner)
{
    static const struct {
        const char *script;
        const char *dot;
        size_t address, storage;
    } corners[] = {
        {"C 80 80 D 80", "0,0", 64, 128},
        {"C 80 87 D 00 01", "127,0", 64 + 15, 128 + 15},
        {"C 9F 88 D 80", "0,63", 64 + 63 * 16, 128 + 31 * 32 + 16},
        {"C 9F 8F D 00 01", "127,63", 64 + 63 * 16 + 15, 128 + 31 * 32 + 31},
    };

    EACH (corner, corners) {
        int x = -1, y = -1;

        open_module("st7920-128x64", NULL, WARM);
        send("C 34 36");
        expect_eq(lcd_shows_graphics(driver.checker), false);
        lcd_draw_frame(driver.checker);
        send("%s", corner->script);
        const uint8_t byte = lcd_ram_byte(driver.checker, corner->address);
        const lcd_box stale = driver.checker->glass.stale;

        expect_string(dots_shown(LCD_DOT_DARK), corner->dot);
        expect_eq(stale.right - stale.left == 8 && stale.bottom - stale.top == 1, true);
        expect_eq(lcd_glass_has_changed(driver.checker) && lcd_shows_graphics(driver.checker),
                  true);
        expect_eq(lcd_ram_was_written(driver.checker, corner->address), true);
        expect_eq(byte && lcd_ram_dot(driver.module, corner->address, __builtin_ctz(byte), &x, &y),
                  true);
        expect_eq(lcd_origin_of(driver.checker, x, y).count, 2);
        expect_eq(lcd_origin_of(driver.checker, x, y).bytes[1], corner->storage);
    }
}

Test(edges, an_st7920_shows_nothing_past_its_last_line)
{
    open_module("st7920-128x64", NULL, WARM);
    send("C 40 D FF C 34 36 03 7F");
    expect_eq(lcd_glass_has_changed(driver.checker) || lcd_shows_graphics(driver.checker), false);
}
