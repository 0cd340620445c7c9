/* A module with both text and graphics, and with wide characters. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(run_st7920);

#define PAINT "  - paint: {valid: wr_en, ready: wr_ready, address: wr_addr, data: wr_data, "

static void put_bench(const char *steps)
{
    put_file("bench.yaml", format("sources: st7920_painter.v\nmodule: st7920-128x64\nbus: serial\n"
                                  "clock: 100kHz\nsim: icarus\npowered-for: 1s\nstimulus:\n%s",
                                  steps));
}

/* A screen.txt with a diagonal line. */
static const char *diagonal(void)
{
    struct buffer text = {0};

    for (int y = 0; y < 64; y++)
        for (int x = 0; x <= 128; x++)
            append(&text, x == 128 ? "\n" : x == 2 * y ? "#" : ".");
    return text_of(&text);
}

Test(run_st7920, chinese_text_is_painted_shown_and_expected)
{
    put_bench(PAINT "text: ['a\\~ 你好', '', '中文']}\n");

    const outcome got = LCDCOSIM("run", "bench.yaml", "--expect-text", "a\\~ 你好\n\n中文");

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_row(got, 0, "a\\~ 你好        ");
    assert_says(got, "|中文            |");
    assert_says(LCDCOSIM("check", "lcdcosim-out/pins.vcd", "--module", "st7920-128x64", "--bus",
                         "serial", "--out", "again", "--expect-text", "a\\~ 你们\n\n中文"),
                "row 0, column 6");
}

Test(run_st7920, text_that_cannot_be_shown_is_refused)
{
    put_bench("  - wait: 1ms\n");
    assert_refused(LCDCOSIM("run", "bench.yaml", "--expect-text", "一二三四五六七八九"),
                   "18 characters", "counts as two");
    assert_refused(LCDCOSIM("run", "bench.yaml", "--expect-text", "한"), "U+D55C", "GB2312");
}

Test(run_st7920, a_picture_is_painted_and_is_its_screen_txt)
{
    put_file("line.txt", diagonal());
    put_bench(PAINT "image: line.txt}\n");

    const outcome got = LCDCOSIM("run", "bench.yaml", "--expect-screen", "line.txt");

    assert_clean(got);
    cr_assert_str_eq(file_text("lcdcosim-out/screen.txt"), diagonal());
    cr_assert_null(strstr(got.console, "|                |"), "%s", got.console);
}

Test(run_st7920, a_design_that_writes_only_spaces_until_a_press_is_given_one)
{
    put_file("top.v",
             "module top(input clk, input btn, output lcd_sclk, output lcd_sid);\n"
             "  reg [2:0] step = 0; reg pressed = 0; wire ready;\n"
             "  wire valid = step < 2 || (pressed && step < 4);\n"
             "  always @(posedge clk) begin\n"
             "    pressed <= pressed || btn;\n"
             "    if (valid && ready) step <= step + 1;\n"
             "  end\n"
             "  st7920_painter painter(clk, valid, ready, {8'd0, step}, step < 2 ? \" \" : \"A\",\n"
             "                         lcd_sclk, lcd_sid);\n"
             "endmodule\n");
    assert_row(LCDCOSIM("run", "top.v", "st7920_painter.v", "--module", "st7920-128x64", "--bus",
                        "serial", "--clock", "100kHz", "--sim", "icarus", "--reset", "none"),
               0, "  AA            ");
}
