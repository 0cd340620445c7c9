/* The library tells of the glass and the RAM in several ways. Whatever a master sends, they must
 * agree as <lcdcosim/model.h> promises. The glasses are small, and the traffic keeps near them. */
#include <stdlib.h>
#include <string.h>

#include "model/scenario.h"

enum { MOST_DOTS = 128 * 64, MOST_RAM = 2048, PHRASES_PER_RUN = 8, GUARD = 0xA5 };

typedef struct {
    lcd_description glass;
    /* Split by '|'. "?" is any hex digit, "%" is one under 4, and "~" waits for 2 s. */
    const char *phrases;
    int runs;
    bool hides_unwritten_ram; /* which may change colour, and yet is no picture */
    bool has_wide_cells;      /* so a byte can change the dots of its neighbour */
} subject;

static struct {
    uint8_t ram[MOST_RAM];
    uint32_t colours[MOST_DOTS];
    uint64_t revision, seed;
    bool has_changed;
    size_t stored[2], stored_count; /* one write may go to two chips */
} seen;

static unsigned random_below(unsigned count)
{
    seen.seed = seen.seed * UINT64_C(6364136223846793005) + 1;
    return (unsigned)(seen.seed >> 33) % count;
}

static void on_ram(void *context, size_t address, uint8_t byte)
{
    (void)context;
    expect_eq(address < driver.module->ram_size, true);
    seen.ram[address] = byte;
}

static void on_stored(void *context, size_t index)
{
    (void)context;
    expect_eq(index < lcd_storage_size(driver.checker), true);
    seen.stored[seen.stored_count++ % COUNT(seen.stored)] = index;
}

static bool comes_from_store(int x, int y)
{
    const lcd_dot_origin origin = lcd_origin_of(driver.checker, x, y);

    for (size_t layer = 0; layer < origin.count; layer++)
        for (size_t i = 0; i < seen.stored_count; i++)
            if (origin.bytes[layer] == seen.stored[i])
                return true;
    return false;
}

/* With `must_follow_store`, a dot that changes must be drawn from the byte that was stored. */
static void compare_dots(const char *phrase, bool must_follow_store)
{
    const int width = driver.module->width, count = width * driver.module->height;
    const uint32_t *frame = lcd_draw_frame(driver.checker)->rgb;
    const bool is_revised = lcd_state_of(driver.checker)->revision != seen.revision;
    static uint8_t dots[MOST_DOTS + 1];
    int wrong = 0;

    dots[count] = GUARD;
    lcd_draw_dots(driver.checker, dots);
    expect_row(phrase, dots[count], GUARD);
    for (int dot = 0; dot < count; dot++) {
        const int x = dot % width, y = dot / width;

        wrong += dots[dot] != lcd_dot_at(driver.checker, x, y);
        wrong += frame[dot] != lcd_colour_at(driver.checker, x, y);
        if (frame[dot] == seen.colours[dot])
            continue;
        seen.has_changed = true;
        seen.colours[dot] = frame[dot];
        expect_row(phrase, is_revised, true);
        expect_row(phrase, !must_follow_store || comes_from_store(x, y), true);
    }
    expect_row(phrase, wrong, 0);
    seen.revision = lcd_state_of(driver.checker)->revision;
}

static void compare(const subject *subject, const char *phrase)
{
    const bool is_data = driver.last_transfer.access == LCD_WRITE_DATA;

    compare_dots(phrase, seen.stored_count && is_data && !subject->has_wide_cells);
    seen.stored_count = 0;
    if (driver.config.mid_stream)
        return;
    for (size_t address = 0; address < driver.module->ram_size; address++)
        expect_row(phrase, lcd_ram_byte(driver.checker, address), seen.ram[address]);
    if (!subject->hides_unwritten_ram)
        expect_row(phrase, lcd_glass_has_changed(driver.checker), seen.has_changed);
}

static unsigned digit_for(char letter)
{
    if (letter == '?' || letter == '%')
        return random_below(letter == '?' ? 16 : 4);
    return (unsigned)strtoul((char[]){letter, '\0'}, NULL, 16);
}

static void play_phrase(const subject *subject, const char *phrase)
{
    bool rs = false;

    for (const char *at = phrase; *at && *at != '|'; at += *at == ' ') {
        const size_t length = strcspn(at, " |");

        if (*at == '~') {
            step_after(2 * LCD_S);
        } else if (length == 1) {
            rs = *at == 'D';
        } else {
            const unsigned high = digit_for(at[0]);
            write_word(rs, high << 4 | digit_for(at[1]));
        }
        if (*at == '~' || length > 1)
            compare(subject, phrase);
        at += length;
    }
}

static void start_run(const subject *subject, bool is_mid_stream)
{
    lcd_module *module;
    lcd_description description = subject->glass;

    description.size = sizeof description;
    description.name = "own";
    expect_eq(lcd_module_define(&description, &module, NULL), LCD_OK);
    const lcd_pin_set reset = lcd_role_pins(module, NULL, LCD_ROLE_RESET);
    lcd_module_destroy(module);

    drive_module(description,
                 LCD_CONFIG(.absent = reset, .start = LCD_START_WARM, .mid_stream = is_mid_stream,
                            .observer = {.ram = on_ram, .stored = on_stored}));
    const lcd_frame *frame = lcd_draw_frame(driver.checker);
    memcpy(seen.colours, frame->rgb, (size_t)(frame->width * frame->height) * sizeof(uint32_t));
    for (size_t address = 0; address < driver.module->ram_size; address++)
        seen.ram[address] = lcd_ram_byte(driver.checker, address);
    seen.revision = lcd_state_of(driver.checker)->revision;
    seen.has_changed = false;
    seen.stored_count = 0;
}

static void expect_consistent(subject subject)
{
    const char *phrases[32] = {subject.phrases};
    unsigned count = 1;
    int pictures = 0;

    for (const char *at = subject.phrases; (at = strchr(at, '|'));)
        phrases[count++] = ++at;
    for (int run = 0; run < subject.runs; run++) {
        start_run(&subject, run % 4 == 3);
        for (int i = 0; i < PHRASES_PER_RUN; i++) {
            driver.chips = 1 + random_below((1U << driver.module->chip_count) - 1);
            play_phrase(&subject, phrases[random_below(count)]);
        }
        pictures += seen.has_changed;
    }
    expect_eq(pictures > 0, true);
}

#define WINDOW(module, across, down, x, y)                                         \
    {                                                                              \
        .like = (module), .width = (across), .height = (down), .has_offset = true, \
        .offset_x = (x), .offset_y = (y)                                           \
    }

Test(consistency, hd44780)
{
    static const char phrases[] =
        "C 8% D 4?|C C% D ??|C A7 D 4? 2%|C 8% D 0?|C 4? D ?? 0%|C 18|C 1C|"
        "C 08|C 0C|C 30|C 34|C 38|C 01|C 02|C 04|C 06";

    expect_consistent((subject){{.like = "hd44780-8x2", .columns = 3}, phrases, .runs = 24});
    expect_consistent((subject){{.like = "hd44780-40x4", .columns = 2}, phrases, .runs = 12});
}

Test(consistency, ks0108)
{
    static const char phrases[] = "C B8 7E D ?? 0%|C B9 7C D 0% ??|C BC 4% D ??|C B8 4% D 0% 80|"
                                  "C B9 4% D ??|C 3E|C 3F|C C%|C FF";

    expect_consistent((subject){WINDOW("g1216", 5, 7, 61, 3), phrases, .runs = 24});
    expect_consistent((subject){WINDOW("g1213", 5, 7, 61, 3), phrases, .runs = 24});
}

Test(consistency, pcd8544)
{
    expect_consistent(
        (subject){WINDOW("pcd8544-84x48", 3, 9, 1, 7),
                  "C 4% 8% D ?? 0%|C 42 83 D 0% ??|C 40 80 D 80 80|C 08|C 09|C 0C|C 0D|"
                  "C 20|C 22|C 24|C 21 8% 20",
                  .runs = 24});
}

Test(consistency, ssd1306_and_sh1106)
{
    static const char phrases[] =
        "C B% 0% 10 D ?? 0%|C B0 0% 10 D 0% 80|C B1 0C 17 D ?? ??|C A0|C A1|"
        "C A4|C A5|C A6|C A7|C AE|C AF|C C0|C C8|C 4%|C D3 0%|C DA %2|C A8 1?";

    expect_consistent((subject){WINDOW("ssd1306-128x64", 3, 16, 1, 0), phrases, .runs = 24});
    expect_consistent((subject){WINDOW("sh1106-128x64", 3, 12, 1, 8), phrases, .runs = 12});
}

Test(consistency, ssd1331)
{
    expect_consistent(
        (subject){WINDOW("ssd1331-96x64", 2, 16, 1, 1),
                  "C 15 0% 04 75 0% 04 D ?? 0% 00 0%|C 22 0% 0% 03 03 0? 00 0% 00 0% 00|"
                  "C 21 0% 0% 0% 0? 00 0? 00|C 23 00 00 0% 0% 0% 0%|C 25 00 00 0% 0%|"
                  "C A0 7?|C A0 62|C A4|C A5|C A6|C A7|C AE|C AF|C A1 0%|C 26 %%",
                  .runs = 24});
}

Test(consistency, ssd1603)
{
    expect_consistent(
        (subject){WINDOW("g1206", 3, 9, 1, 7),
                  "C B% 0% 10 D ?? 0%|C B0 01 10 D 80|C 2F 31 ~|C 2F 31 ~|C A7|C A6|C C8|"
                  "C 4%|C A8 1%|C D3 0%",
                  .runs = 24});
}

/* Its commands go with A0 high, which is "D" here. */
Test(consistency, sed1335)
{
    expect_consistent(
        (subject){WINDOW("g121c", 13, 9, 2, 1),
                  "D 46 C 0% 00 D 42 C 4?|D 46 C 0? 00 D 42 C 0% ??|D 46 C 1? 00 D 42 C 80|"
                  "D 59 C 14|D 59 C 04|D 59 C 10|D 59 C 54|D 58|D 5A C 0%|D 5B C 0?|"
                  "D 5B C 1%|D 44 C 0% 00 0%|D 4C|D 4F",
                  .runs = 24});
}

Test(consistency, st7920)
{
    expect_consistent((subject){{.like = "st7920-128x64"},
                                "C 30 9? D 20 4?|C 30 8? D ??|C 36 9F 8F D 00 0%|C 36 8% 8? D ??|"
                                "C 36 03 4%|C 30 18|C 34",
                                .runs = 2,
                                .has_wide_cells = true});
}

Test(consistency, st7735)
{
    expect_consistent(
        (subject){WINDOW("st7735-128x160", 3, 2, 1, 1),
                  "C 2A D 00 7C 00 7F C 2B D 00 9D 00 9F C 2C D ?? ?? ?? ?? ?? ??|"
                  "C 36 D %0 C 2A D 00 0% 00 04 C 2B D 00 0% 00 04 C 2C D ?? ?? ?? ??|"
                  "C 2C D ?? ??|C 20|C 21|C 38|C 39|C 28|C 29|C 37 D 00 0%|C 13|C 36 D C8|"
                  "C 30 D 00 0% 00 0% C 12|C 33 D 00 0% 00 0% 00 00",
                  .runs = 24, .hides_unwritten_ram = true});
}
