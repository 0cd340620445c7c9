/* The OLEDs, the colour TFTs, the ST7920 and the PCD8544, on each of their buses, through every way
 * into the checker. One design, any_bus.v, sends "ABC..." to them all. */
#include <string.h>

#include "cli/testbench.h"

static void enter(void)
{
    cli_enter();
    put_file("tft.yaml", "like: st7789-240x240\nwidth: 8\nheight: 4\n");
}

TestSuite(every_bus, .init = enter, .fini = cli_leave, .timeout = TEST_TIMEOUT_SECONDS);

struct chip {
    const char *module;
    const char *start; /* as any_bus.v takes it */
    int home_words, bytes;
    const char *screen_file, *screen; /* what the file holds, if it has the right picture */
};

/* 'A' to 'H' have bit 0 set in turn; and "AB" is the colour 0x4142, widened to 24 bits. */
#define TOP_ROW "screen.txt", "#.#.#.#."
#define FIRST_PIXEL "screen.ppm", "\n255\n\x42\x28\x10"

static const struct chip
    ssd1306 = {"ssd1306-128x32",
               "0AE_08D_014_020_000_0A1_0C8_0DA_002_0A8_01F_0AF_021_000_07F_022_000_003", 6, 32,
               TOP_ROW},
    sh1106 = {"sh1106-128x64", "0AE_0AD_08B_0A1_0C8_0AF_0B0_002_010", 3, 32, TOP_ROW},
    ssd1331 = {"ssd1331-96x64", "0AE_0A0_072_0AD_08E_0AF_015_000_05F_075_000_03F", 6, 32,
               FIRST_PIXEL},
    pcd8544 = {"pcd8544-84x48", "021_0BF_004_014_020_00C_040_080", 2, 32, TOP_ROW},
    st7920 = {"st7920-128x64",   "030_030_00C_001_220_006_080", 1, 16, "report.json",
              "ABCDEFGHIJKLMNOP"},
    tft = {"tft.yaml",
           "011_240_03A_155_036_100_021_029_02A_100_100_100_107_02B_100_100_100_103_02C", 11, 64,
           FIRST_PIXEL};

#define THREE_WIRES "cs=j[0] sd=j[1] sclk=j[3]"
#define FOUR_WIRES THREE_WIRES " dc=j[4]"
#define TWO_WIRES "scl=j[3] sda=j[1]"

static const struct row {
    const struct chip *chip;
    const char *drop_in, *bus, *framing, *pins;
    int frame_ms; /* at least one frame's time, and the start-up's */
} rows[] = {
    {&ssd1306, "ssd1306", "serial", "serial", FOUR_WIRES, 11},
    {&ssd1306, "ssd1306", "serial3", "serial3", THREE_WIRES, 12},
    {&ssd1306, "ssd1306_i2c", "i2c", "i2c", TWO_WIRES, 66},
    {&sh1106, "sh1106", "serial", "serial", FOUR_WIRES, 9},
    {&sh1106, "sh1106_i2c", "i2c", "i2c", TWO_WIRES, 54},
    {&ssd1331, "ssd1331", "serial", "serial", FOUR_WIRES, 10},
    {&pcd8544, "pcd8544", "serial", "serial", FOUR_WIRES, 9},
    {&st7920, "st7920", "6800", "6800", "e=j[3] rs=j[4] db=lines", 5},
    {&st7920, "st7920_serial", "serial", "framed", THREE_WIRES, 30},
    {&tft, "tft_spi", "serial", "serial", FOUR_WIRES, 30},
    {&tft, "tft_spi", "serial3", "serial3", THREE_WIRES, 33},
    {&tft, "tft_8080", "8080", "8080", "wr=j[3] cs=j[0] dc=j[4] db=lines", 12},
};

#define ON(row) "--module", (row)->chip->module, "--bus", (row)->bus
#define RUN                                                                                     \
    "run", "top.v", "any_bus.v", "--clock", "100kHz", "--sim", "icarus", "--powered-for", "1s", \
        "--reset", "none"

static const char *master_of(const struct row *row)
{
    const struct chip *chip = row->chip;
    const size_t words = split(chip->start, '_').count;

    return format("any_bus #(\"%s\", %zu'h%s, %zu, %d, %d) master", row->framing, 12 * words,
                  chip->start, words, chip->home_words, chip->bytes);
}

static void put_top(const struct row *row)
{
    put_file("top.v",
             format("module top (input clk, write, input [13:0] address, input [7:0] value,\n"
                    "            input stuck, output [4:0] j, output [7:0] lines);\n"
                    "%s (clk, write, address, value, stuck, j, lines);\nendmodule\n",
                    master_of(row)));
}

static outcome with_pins(const struct row *row, strings arguments)
{
    const strings pins = split(row->pins, ' ');

    EACH (pin, pins)
        ADD(arguments, "--pin", *pin);
    return cli_run(cli_program(), arguments);
}

/* Most of a glass is never written here, which is a warning. */
static void assert_shown(const struct row *row, outcome got)
{
    cr_assert_eq(got.status, 0, "%s on %s: %s", row->drop_in, row->bus, got.console);
    cr_assert(strstr(file_text(path_in("lcdcosim-out", row->chip->screen_file)), row->chip->screen),
              "%s on %s: %s", row->drop_in, row->bus, got.console);
    remove_tree("lcdcosim-out");
}

/* Its dump starts in the middle of a word, long after the start-up. */
static void put_testbench(const struct row *row)
{
    const strings pins = split(row->pins, ' ');
    strings connections = {0};

    EACH (pin, pins)
        PUSH(connections, format(".%s)", with_edit(*pin, "=", "(")));
    put_file(
        "tb.v",
        format(
            "`timescale 1us/1us\nmodule tb; reg clk = 0; always #5 clk = !clk;\n"
            "wire [4:0] j; wire [7:0] lines;\n%s (clk, 1'b0, 14'd0, 8'd0, 1'b0, j, lines);\n"
            "lcdcosim_%s #(.MODULE(\"%s\"), .OPTIONS(\"--bus %s --powered-for 1s\")%s) lcd (%s);\n"
            "initial begin #%d033 $dumpfile(\"late.vcd\"); $dumpvars(1, j, lines);\n"
            "#%d000 $finish; end endmodule\n",
            master_of(row), row->drop_in, row->chip->module, row->bus,
            same(row->bus, "8080") ? ", .DB_BITS(8)" : "", joined(connections, ", "), row->frame_ms,
            2 * row->frame_ms));
}

Test(every_bus, a_drop_in_shows_the_picture_and_so_does_a_recording_from_mid_stream)
{
    for (const struct row *row = rows; row < rows + COUNT_OF(rows); row++) {
        put_testbench(row);
        assert_shown(row, testbench_under_icarus(ARGUMENTS("tb.v", "any_bus.v")));
        assert_shown(row, with_pins(row, ARGUMENTS("check", "late.vcd", ON(row), "--mid-stream")));
    }
}

Test(every_bus, pins_are_found_by_what_they_do_and_a_warm_start_ends_the_same)
{
    for (const struct row *row = rows; row < rows + COUNT_OF(rows); row++) {
        const strings pins = split(row->pins, ' ');
        const strings arguments =
            ARGUMENTS(RUN, ON(row), "--warm-start", "--time", format("%dms", 2 * row->frame_ms));

        put_top(row);

        /* That search takes seconds, and the HD44780's tests have it. */
        const bool is_searched = !same(row->bus, "6800");
        const outcome got =
            is_searched ? cli_run(cli_program(), arguments) : with_pins(row, arguments);

        for (size_t i = 0; is_searched && i < pins.count; i++)
            assert_says(got, pins.at[i]);
        assert_says(got, "warm start");
        assert_shown(row, got);
    }
}

Test(every_bus, ram_is_compared_with_the_designs_array)
{
    for (const struct row *row = rows; row < rows + COUNT_OF(rows); row++) {
        const char *time = format("%dms", 3 * row->frame_ms);

        if (row > rows && row->chip == row[-1].chip)
            continue;
        put_top(row);
        assert_shown(row, with_pins(row, ARGUMENTS(RUN, ON(row), "--time", time, "--compare-ram",
                                                   "master.frame")));
        assert_errors(with_pins(row, ARGUMENTS(RUN, ON(row), "--time", time, "--compare-ram",
                                               "master.frame", "--set", "stuck=1")),
                      "ram.mismatch");
    }
}

/* The tests of the ST7920 and of colour paint the others. */
Test(every_bus, an_image_is_painted_page_by_page)
{
    static const struct {
        const struct chip *chip;
        int width, height;
    } glasses[] = {{&ssd1306, 128, 32}, {&pcd8544, 84, 48}};

    put_file(
        "bench.yaml",
        "stimulus:\n  - paint: {valid: write, address: address, data: value, image: art.pbm}\n");
    for (size_t i = 0; i < COUNT_OF(glasses); i++) {
        const int dots = glasses[i].width * glasses[i].height;
        struct chip chip = *glasses[i].chip;
        const struct row row = {&chip, chip.module, "serial", "serial", FOUR_WIRES, 0};
        const strings run =
            ARGUMENTS(RUN, "bench.yaml", ON(&row), "--time", "120ms", "--expect-screen", "art.pbm");
        struct buffer image = {0};

        append_format(&image, "P1 %d %d\n", glasses[i].width, glasses[i].height);
        for (int dot = 0; dot < dots; dot++)
            append(&image, dot % 11 < 3 ? "1\n" : "0\n");
        put_file("art.pbm", text_of(&image));
        chip.bytes = dots / 8;
        put_top(&row);
        assert_clean(with_pins(&row, run));
        put_file("top.v", with_edit(file_text("top.v"), "value, stuck, j", "value, 1'b1, j"));
        assert_errors(with_pins(&row, run), "expect.screen ram.mismatch");
    }
}

Test(every_bus, a_pmod_is_plugged_into_a_port_or_into_numbered_ports)
{
    static const struct {
        const char *ports, *driven, *guess;
    } connectors[] = {
        {"output [7:0] JB", "JB", "sclk=JB[3] dc=JB[4] rst=JB[5]"},
        {"output [10:1] pmod", "pmod[10:7], pmod[4:1]", "sclk=pmod[4] dc=pmod[7] rst=pmod[8]"},
        {"output ja0, ja1, ja2, ja3, ja4, ja5, ja6, ja7", "ja7, ja6, ja5, ja4, ja3, ja2, ja1, ja0",
         "sclk=ja3 dc=ja4 rst=ja5"},
        {"output pmod1_1, pmod1_2, pmod1_4, pmod1_7, pmod1_8, pmod1_9, pmod1_10, pmod2_1, pmod2_2, "
         "pmod2_4, pmod2_7",
         "pmod1_10, pmod1_9, pmod1_8, pmod1_7, pmod1_4, unused, pmod1_2, pmod1_1",
         "dc=pmod1_7 rst=pmod1_8 vccen=pmod1_9 pmoden=pmod1_10"},
        {"output P1A1, P1A2, P1A3, P1A4, P1A7, P1A8, P1A9, P1A10",
         "P1A10, P1A9, P1A8, P1A7, P1A4, P1A3, P1A2, P1A1", "sclk=P1A4 dc=P1A7"},
    };
    const struct row row = {&ssd1331, "the Pmod", "serial", "serial", "", 0};

    for (size_t i = 0; i < COUNT_OF(connectors); i++) {
        put_file(
            "top.v",
            format(
                "module top (input clk, %s);\nwire unused; wire [4:0] j;\n"
                "%s (clk, 1'b0, 14'd0, 8'd0, 1'b0, j, );\nassign {%s} = {3'b111, j};\nendmodule\n",
                connectors[i].ports, master_of(&row), connectors[i].driven));

        const outcome got = LCDCOSIM(RUN, "--module", "pmod-oledrgb", "--time", "12ms");

        assert_says(got, "Pmod connector");
        assert_says(got, connectors[i].guess);
        assert_shown(&row, got);
    }
}

Test(every_bus, a_four_pin_module_is_not_said_to_need_its_reset_tied)
{
    const struct row *i2c = &rows[2];

    put_top(i2c);
    assert_says(with_pins(i2c, ARGUMENTS(RUN, ON(i2c), "--time", "40ms")),
                "a 4-pin module ties it itself");
}
