/* An RGB panel, one clock and one line to each side of every edge. The glass is 8x6, behind back
 * porches of 4 clocks and 3 lines. */
#include "bus/rgb_state.h"
#include "core/checker.h"
#include "model/scenario.h"
#include "model/video_master.h"

enum {
    LEFT = 4,
    TOP = 3,
    WIDTH = 8,
    HEIGHT = 6,
    RIGHT = LEFT + WIDTH - 1,
    BOTTOM = TOP + HEIGHT - 1
};
enum { CLOCKS = 16, LINES = 12, UNDEFINED_GREY = 0x808080 };
#define PERIOD US(250)

static video_timing timing;

static void open_panel(bool has_de, lcd_config config)
{
    drive_module(LCD_DESCRIPTION(.like = "rgb-480x272", .width = WIDTH, .height = HEIGHT,
                                 .has_offset = true, .offset_x = LEFT, .offset_y = TOP),
                 config);
    set_pins(port_named("disp")->pins, UINT64_MAX);
    timing = (video_timing){.hz = LCD_S / PERIOD,
                            .clocks = CLOCKS,
                            .lines = LINES,
                            .left = LEFT,
                            .top = TOP,
                            .width = WIDTH,
                            .height = HEIGHT,
                            .hsync = 2,
                            .vsync = 1,
                            .has_no_de = !has_de};
}

static void run(void)
{
    send_frames(&timing, 3);
    final_findings();
}

typedef struct {
    int clock, line;
    const char *message;
} mark_row;

Test(rgb_margins, one_colour_beside_the_glass_shows_a_shift_and_one_further_out_does_not)
{
    static const mark_row rows[] = {
        {LEFT - 2, TOP, NO_FINDING},
        {LEFT - 1, TOP, "reaches 1 clock past the left edge of"},
        {LEFT, TOP, NO_FINDING},
        {RIGHT, BOTTOM, NO_FINDING},
        {RIGHT + 1, TOP, "reaches 1 clock past the right edge of"},
        {RIGHT + 2, TOP, NO_FINDING},
        {LEFT, TOP - 2, NO_FINDING},
        {LEFT, TOP - 1, "reaches 1 line past the top edge of"},
        {LEFT, BOTTOM + 1, "reaches 1 line past the bottom edge of"},
        {LEFT, BOTTOM + 2, NO_FINDING},
        {LEFT - 1, BOTTOM + 1, "1 clock past the left edge and 1 line past the bottom edge"},
    };

    /* The end of HSYNC comes just before the first row's colour, and then just after it. */
    for (int hsync = LEFT - 1; hsync <= LEFT; hsync++)
        EACH (row, rows) {
            open_panel(false, LCD_CONFIG());
            timing.hsync = hsync;
            timing.mark.clock = row->clock;
            timing.mark.line = row->line;
            timing.mark.colour = 1;
            run();
            expect_words("a colour", "video.porch", row->message, NULL);
        }
}

Test(rgb_margins, an_unknown_colour_counts_in_each_corner_and_not_beside_it)
{
    static const mark_row rows[] = {
        {LEFT, TOP, "x=0, y=0"},         {RIGHT, BOTTOM, "x=7, y=5"},
        {LEFT - 1, TOP, NO_FINDING},     {LEFT, TOP - 1, NO_FINDING},
        {RIGHT + 1, BOTTOM, NO_FINDING}, {RIGHT, BOTTOM + 1, NO_FINDING},
    };

    EACH (row, rows) {
        open_panel(false, LCD_CONFIG());
        timing.mark.clock = row->clock;
        timing.mark.line = row->line;
        timing.mark.unknown = port_named("g")->pins;
        run();
        expect_words("an X", "bus.unknown", row->message, NULL);
    }
}

Test(rgb_margins, of_two_unknown_pixels_the_first_is_named)
{
    open_panel(true, LCD_CONFIG());
    timing.mark.clock = LEFT;
    timing.mark.unknown = port_named("g")->pins;
    for (int line = 0; line < 2 * LINES + TOP; line++) {
        timing.mark.line = line % LINES;
        send_lines(&timing, line, line + 1);
    }
    final_findings();
    expect_words("a column", "bus.unknown", "x=0, y=0", NULL);
}

Test(rgb_margins, a_long_line_counts_only_on_the_glass)
{
    static const mark_row rows[] = {{.line = TOP - 1, NO_FINDING},
                                    {.line = TOP, "line 1 lasted 16 clocks, against 19"},
                                    {.line = BOTTOM, "line 5 lasted 19 clocks"},
                                    {.line = BOTTOM + 1, NO_FINDING}};

    EACH (row, rows) {
        open_panel(false, LCD_CONFIG());
        timing.odd_line = row->line;
        timing.extra_clocks = 3;
        run();
        expect_words("a long line", "video.unsteady", row->message, NULL);
    }
}

Test(rgb_margins, the_second_line_of_de_is_held_to_the_width_of_the_first)
{
    open_panel(true, LCD_CONFIG());
    timing.odd_line = TOP + 1;
    timing.extra_width = -1;
    run();
    expect_words("a short line", "video.unsteady", "in line 1, DE was high for 7 clocks", NULL);
}

static size_t bytes_told;

static void count_byte(void *context, size_t address, uint8_t byte)
{
    (void)context, (void)byte;
    expect_eq(address, bytes_told++);
}

Test(rgb_margins, one_dot_in_a_corner_is_a_picture_and_each_byte_is_told_of_once)
{
    for (int corner = 0; corner < 4; corner++) {
        bytes_told = 0;
        open_panel(true, LCD_CONFIG(.observer.ram = count_byte));
        timing.mark.clock = corner % 2 ? RIGHT : LEFT;
        timing.mark.line = corner / 2 ? BOTTOM : TOP;
        timing.mark.colour = 1;
        timing.hsync = LEFT + 1; /* so that the first pixel is sampled alone */
        run();
        expect_eq(lcd_glass_has_changed(driver.checker), true);
        expect_eq(lcd_colour_at(driver.checker, timing.mark.clock - LEFT, timing.mark.line - TOP),
                  1);
        expect_eq(bytes_told, WIDTH * HEIGHT * LCD_BYTES_PER_COLOUR);
        expect_eq(lcd_video_of(driver.checker)->equal_frames, 3);
    }
}

Test(rgb_margins, a_frame_that_differs_in_one_corner_changes_just_that_dot)
{
    for (int corner = 0; corner < 4; corner++) {
        open_panel(true, LCD_CONFIG());
        timing.colour = 1;
        send_lines(&timing, 0, 2 * LINES);
        lcd_draw_frame(driver.checker);
        timing.mark.clock = corner % 2 ? RIGHT : LEFT;
        timing.mark.line = corner / 2 ? BOTTOM : TOP;
        timing.mark.colour = 2;
        send_frames(&timing, 1);
        expect_eq(driver.checker->glass.stale.top, timing.mark.line - TOP);
        expect_eq(driver.checker->glass.stale.bottom, timing.mark.line - TOP + 1);

        const lcd_region changed = lcd_draw_frame(driver.checker)->changed;
        expect_eq(changed.x, timing.mark.clock - LEFT);
        expect_eq(changed.y, timing.mark.line - TOP);
        expect_eq(changed.width * changed.height, 1);
    }
}

Test(rgb_margins, samples_are_gathered_until_de_or_a_sync_moves)
{
    open_panel(true, LCD_CONFIG());
    timing.mark.clock = CLOCKS - 3;
    timing.mark.colour = 1;
    send_lines(&timing, 0, 1);
    expect_eq(((const rgb_bus *)driver.checker->decoder)->run.count, CLOCKS - timing.hsync);
}

Test(rgb_margins, what_the_clock_did_before_the_only_frame_is_not_judged)
{
    open_panel(false, LCD_CONFIG());
    timing.high = PERIOD / 4;
    send_lines(&timing, LINES - 2, LINES - 1);
    timing.high = 0;
    send_lines(&timing, LINES - 1, 2 * LINES + 1);
    final_findings();
    expect_eq(lcd_video_of(driver.checker)->frames, 1);
    expect_words("in reset", "timing.Tcw", NO_FINDING, NULL);
}

Test(rgb_margins, quiet_steps_end_with_their_count_or_at_the_end_of_time)
{
    open_panel(true, LCD_CONFIG());
    timing.colour = 1;
    timing.left = CLOCKS - WIDTH - 2;
    send_lines(&timing, 0, 2 * LINES + 1);

    const lcd_pin_set level = driver.pins.level;
    const lcd_level_change changes[] = {
        {driver.now + 1, level}, {LCD_TIME_MAX, level}, {LCD_TIME_MAX + 1, level}};
    expect_eq(lcd_take_quiet_steps(driver.checker, changes, 1), 1);
    expect_eq(lcd_take_quiet_steps(driver.checker, changes + 1, 2), 1);
}

Test(rgb_margins, a_line_or_a_frame_that_ends_in_its_back_porch_has_no_pixel)
{
    open_panel(false, LCD_CONFIG());
    timing.clocks = LEFT;
    run();
    expect_eq(lcd_colour_at(driver.checker, 0, 0), UNDEFINED_GREY);
    expect_eq(driver.last_transfer.word, 0);

    open_panel(false, LCD_CONFIG());
    timing.lines = TOP - 1;
    run();
    expect_eq(lcd_colour_at(driver.checker, 0, 0), UNDEFINED_GREY);
}

Test(rgb_margins, of_equal_faults_in_a_frame_the_first_is_shown)
{
    static const struct {
        const char *rule;
        lcd_ps high, launch;
    } rows[] = {{"timing.Tcw", PERIOD / 4},
                {"timing.Tcw", PERIOD * 3 / 4},
                {"timing.Tsu", .launch = PERIOD / 2 - NS(5)}};

    EACH (row, rows) {
        open_panel(false, LCD_CONFIG());
        const lcd_ps start = driver.now;
        timing.high = row->high;
        timing.launch = row->launch;
        run();
        expect_row(row->rule,
                   (finding_for(row->rule)->first - start) / PERIOD / CLOCKS % LINES <= 1, true);
    }
}

Test(rgb_margins, the_clock_must_be_slowed_only_if_half_its_period_is_too_short)
{
    for (int excess = 0; excess <= 1; excess++) {
        open_panel(
            true, LCD_CONFIG(.limits = &(lcd_limit){"Tsu", PERIOD / 2 + excess}, .limit_count = 1));
        timing.launch = NS(1);
        run();
        expect_words("Tsu", "timing.Tsu", "", excess ? "slow PCLK" : "only as PCLK rises");
    }
}

Test(rgb_margins, de_has_no_blanking_once_it_has_run_for_over_two_frames)
{
    for (int excess = 0; excess <= 1; excess++) {
        open_panel(true, LCD_CONFIG());
        timing.top = 0;
        timing.height = LINES;
        timing.clocks = 20;
        send_lines(&timing, 0, 2 * HEIGHT + excess);
        final_findings();
        expect_words("DE", "video.no_frame", excess ? "never stayed low" : "the run ended", NULL);
    }
}

Test(rgb_margins, a_frames_lines_are_counted_to_the_nearest)
{
    for (int extra = CLOCKS / 2 - 1; extra <= CLOCKS / 2; extra++) {
        open_panel(true, LCD_CONFIG());
        timing.extra_clocks = extra;
        run();
        expect_eq(lcd_video_of(driver.checker)->frame_lines, LINES + (extra == CLOCKS / 2));
    }
}
