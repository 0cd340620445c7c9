/* The RGB panels. Most tests use a small glass, since a real one's frame has 150,000 clocks. */
#include "model/scenario.h"
#include "model/video_master.h"

enum { RED = 0xFF0000, WHITE = 0xFFFFFF, GREY = 0x808080 };

/* 525x286 at 9 MHz. */
static const video_timing USUAL = {.hz = 9000000,
                                   .clocks = 525,
                                   .lines = 286,
                                   .left = 43,
                                   .top = 12,
                                   .width = 480,
                                   .height = 272,
                                   .hsync = 41,
                                   .vsync = 10,
                                   .colour = WHITE};
static const video_timing LARGE = {.hz = 33300000,
                                   .clocks = 1056,
                                   .lines = 525,
                                   .left = 46,
                                   .top = 23,
                                   .width = 800,
                                   .height = 480,
                                   .hsync = 20,
                                   .vsync = 10,
                                   .colour = WHITE};
/* For a glass of 48x34, which has an eightieth of the dots: 100 to 150 kHz, lines of 53 to 166
 * clocks, and frames of 38 to 83 lines. */
static const video_timing SMALL = {.hz = 125000,
                                   .clocks = 100,
                                   .lines = 50,
                                   .left = 43,
                                   .top = 12,
                                   .width = 48,
                                   .height = 34,
                                   .hsync = 4,
                                   .vsync = 2,
                                   .colour = WHITE};
#define SMALL_HIGH US(4)

static void set_disp(bool is_high)
{
    set_pins(port_named("disp")->pins, is_high ? UINT64_MAX : 0);
    step_after(1);
}

static void open_small_with(lcd_config config)
{
    drive_module(LCD_DESCRIPTION(.like = "rgb-480x272", .width = 48, .height = 34), config);
    set_disp(true);
}

static void open_small(void)
{
    open_small_with(LCD_CONFIG());
}

/* The pins that a board with colours of these widths leaves open. */
static lcd_pin_set low_pins(int red, int green, int blue)
{
    drive_builtin("rgb-480x272", LCD_CONFIG());
    return (0xFFU >> red) * LCD_BIT(port_named("r")->first) |
           (0xFFU >> green) * LCD_BIT(port_named("g")->first) |
           (0xFFU >> blue) * LCD_BIT(port_named("b")->first);
}

static void open_usual(bool has_de)
{
    const lcd_pin_set absent = low_pins(5, 6, 5);

    drive_builtin("rgb-480x272",
                  LCD_CONFIG(.absent = absent | (has_de ? 0 : port_named("de")->pins)));
    set_disp(true);
}

static void open_small_without_de(void)
{
    open_small();
    open_small_with(LCD_CONFIG(.absent = port_named("de")->pins));
}

static uint32_t colour_at(int x, int y)
{
    return lcd_colour_at(driver.checker, x, y);
}

static const lcd_finding *first_finding(void)
{
    return lcd_finding_at(driver.checker, 0);
}

static const char *findings_of(const video_timing *timing)
{
    send_frames(timing, 2);
    return final_findings();
}

/* Each runs a fresh panel on its usual timing, with the statements applied to a copy of that. */
#define ON_PANEL(opening, usual, changes, expected)      \
    do {                                                 \
        video_timing timing = usual;                     \
        changes;                                         \
        opening;                                         \
        expect_string(findings_of(&timing), (expected)); \
    } while (0)
#define ON_SMALL(changes, expected) ON_PANEL(open_small(), SMALL, changes, expected)
#define ON_SYNCS(changes, expected) ON_PANEL(open_small_without_de(), SMALL, changes, expected)

static void mark(video_timing *timing, int clock, int line, uint32_t colour)
{
    timing->mark.clock = clock;
    timing->mark.line = line;
    timing->mark.colour = colour;
}

/* ---- The sheet's examples ---- */

Test(rgb_panel, the_first_pixel_under_de_is_the_top_left_dot)
{
    ON_PANEL(open_usual(true), USUAL, timing.colour = 0; mark(&timing, 43, 12, 31 << 19), "");
    expect_eq(colour_at(0, 0), RED);
    expect_eq(colour_at(1, 0) | colour_at(0, 1) | colour_at(479, 271), 0);

    const lcd_video *video = lcd_video_of(driver.checker);
    expect_eq(100 * LCD_S / video->frame_period, 5994);
    expect_eq(video->line_clocks * 1000 + video->frame_lines, 525286);
    expect_eq(video->equal_frames, 2);
}

Test(rgb_panel, one_clock_too_many_of_de_is_dropped_with_a_warning)
{
    ON_PANEL(open_usual(true), USUAL, timing.width++; timing.colour = 0;
             mark(&timing, 43, 12, 31 << 19), "warning video.size");
    expect_eq(colour_at(0, 0), RED);
    expect_contains(first_finding()->fix, "<, not <=");
}

Test(rgb_panel, with_no_de_the_picture_starts_43_clocks_and_12_lines_after_the_syncs)
{
    ON_PANEL(open_usual(false), USUAL, timing.colour = 0; mark(&timing, 45, 12, 31 << 19), "");
    expect_eq(colour_at(2, 0), RED);
    expect_eq(colour_at(1, 0) | colour_at(3, 0) | colour_at(2, 1), 0);
}

Test(rgb_panel, vga_timing_is_the_wrong_size_and_far_too_fast)
{
    const video_timing vga = {.hz = 25000000,
                              .clocks = 800,
                              .lines = 525,
                              .left = 144,
                              .top = 35,
                              .width = 640,
                              .height = 480,
                              .hsync = 41,
                              .vsync = 2,
                              .colour = WHITE};

    ON_PANEL(open_usual(true), vga, ,
             "error video.size, warning video.blanking, error timing.fCLK");
    expect_contains(first_finding()->message, "640 clocks of 480 lines; the panel shows 480x272");
}

/* ---- The limits of the two panels ---- */

Test(rgb_panel, each_panel_has_its_own_table)
{
    static const struct {
        const char *name;
        int64_t figures[12];
    } panels[] = {
        {"rgb-480x272", {8000000, 12000000, 485, 598, 276, 321, 41, 10, 43, 12, NS(12), NS(12)}},
        {"rgb-800x480", {26400000, 46800000, 862, 1200, 510, 650, 40, 20, 46, 23, NS(8), NS(8)}},
    };

    EACH (panel, panels) {
        drive_builtin(panel->name, LCD_CONFIG());

        const lcd_video_limits limits = lcd_video_limits_of(driver.module);
        const int64_t figures[] = {limits.clock_hz.least,
                                   limits.clock_hz.most,
                                   limits.line_clocks.least,
                                   limits.line_clocks.most,
                                   limits.frame_lines.least,
                                   limits.frame_lines.most,
                                   limits.hsync_clocks.most,
                                   limits.vsync_lines.most,
                                   driver.module->offset_x,
                                   driver.module->offset_y,
                                   lcd_timing_at(driver.checker, 0)->limit,
                                   lcd_timing_at(driver.checker, 1)->limit};

        for (size_t i = 0; i < COUNT(figures); i++)
            expect_eq(figures[i], panel->figures[i]);
    }
    set_disp(true);
    expect_string(findings_of(&LARGE), "");
    expect_eq(colour_at(799, 479), WHITE);
}

Test(rgb_panel, a_glass_that_is_too_large_is_refused)
{
    lcd_module *module;
    lcd_error error;

    expect_eq(lcd_module_define(&LCD_DESCRIPTION(.name = "a", .like = "rgb-800x480", .width = 1920,
                                                 .height = 1080),
                                &module, &error),
              LCD_ERR_RANGE);
    expect_contains(error.message, "1920x1080 is too large");
    expect_eq(lcd_module_define(
                  &LCD_DESCRIPTION(.name = "a", .like = "rgb-800x480", .width = 2049, .height = 8),
                  &module, &error),
              LCD_ERR_RANGE);
    DRIVE("rgb-800x480", .width = 1280, .height = 1024);
    expect_eq(lcd_video_limits_of(driver.module).line_clocks.least, 1280 + 62);
}

Test(rgb_panel, other_buses_have_no_frames)
{
    drive_builtin(lcd_usual_module(), LCD_CONFIG());
    expect_eq(lcd_video_of(driver.checker), NULL);
    expect_eq(lcd_video_limits_of(driver.module).clock_hz.most, 0);
}

/* ---- Colours ---- */

Test(rgb_panel, a_narrow_colour_is_repeated_downward)
{
    open_small_with(LCD_CONFIG(.absent = low_pins(1, 3, 5)));
    ON_PANEL(, SMALL, timing.colour = 0x80A080, "");
    expect_eq(colour_at(5, 5), 0xFFB684);
}

Test(rgb_panel, its_ram_is_the_last_frame_and_each_line_is_a_transfer)
{
    ON_SMALL(timing.colour = 0; mark(&timing, 44, 13, 0x12C8F0), "");
    expect_eq(lcd_ram_byte(driver.checker, 98) << 8 | lcd_ram_byte(driver.checker, 99),
              0x02 << 11 | 0x32 << 5 | 0x1E);
    expect_eq(lcd_ram_was_written(driver.checker, 2 * 48 * 34 - 1), true);
    expect_string(dots_shown(LCD_DOT_LIGHT), "1,1");
    expect_eq(lcd_state_of(driver.checker)->transfers, 2 * 34 + 1);
    expect_eq(driver.last_transfer.is_pixel && driver.last_transfer.argument == 0, true);
    expect_eq(lcd_origin_of(driver.checker, 7, 20).bytes[0], 20);
}

Test(rgb_panel, only_a_whole_frame_reaches_the_glass)
{
    video_timing timing = SMALL;

    open_small();
    send_lines(&timing, 0, 100);
    lcd_draw_frame(driver.checker);
    mark(&timing, 50, 20, RED);
    send_lines(&timing, 0, 40);
    expect_eq(colour_at(7, 8), WHITE);
    send_lines(&timing, 40, 50);
    expect_eq(colour_at(7, 8), RED);
    expect_eq(lcd_draw_frame(driver.checker)->changed.y, 8);
    expect_eq(lcd_video_of(driver.checker)->equal_frames, 1);
}

Test(rgb_panel, black_frames_leave_the_glass_blank)
{
    ON_SMALL(timing.colour = 0, "warning display.blank");
    expect_contains(first_finding()->message, "every visible pixel was black");
}

/* ---- Frames ---- */

Test(rgb_panel, the_frame_that_was_under_way_at_the_start_is_discarded)
{
    for (int first = 13; first < 50; first += 8) {
        open_small();
        send_lines(&SMALL, first, 50);
        expect_eq(lcd_video_of(driver.checker)->frames, 0);
        expect_string(findings_of(&SMALL), "");
    }
}

Test(rgb_panel, a_fault_in_the_first_frame_counts_only_if_no_other_follows)
{
    video_timing wide = SMALL;

    wide.width += 5;
    open_small();
    send_lines(&wide, 0, 50);
    expect_string(findings_of(&SMALL), "");
    open_small();
    send_lines(&wide, 0, 50);
    expect_string(final_findings(), "error video.size");
}

Test(rgb_panel, a_size_that_is_out_by_two_is_a_warning_and_by_three_an_error)
{
    ON_SMALL(timing.width += 2, "warning video.size");
    ON_SMALL(timing.width += 3, "error video.size");
    ON_SMALL(timing.width -= 3, "error video.size");
    ON_SMALL(timing.lines += 5; timing.height += 2, "warning video.size");
    ON_SMALL(timing.lines += 5; timing.height += 3, "error video.size");
    ON_SMALL(timing.height -= 3, "error video.size");
    ON_SMALL(timing.width -= 2; timing.height -= 2, "warning video.size");
    expect_eq(colour_at(45, 31), WHITE);
    expect_eq(colour_at(46, 31), GREY);
    expect_eq(colour_at(45, 32), GREY);
}

Test(rgb_panel, lines_must_be_equally_wide_and_within_two_clocks_of_one_period)
{
    ON_SMALL(timing.odd_line = 20; timing.extra_width = -1, "error video.unsteady");
    expect_contains(first_finding()->message, "in line 8, DE was high for 47 clocks, against 48");
    ON_SMALL(timing.odd_line = 20; timing.extra_clocks = 2, "");
    ON_SMALL(timing.odd_line = 20; timing.extra_clocks = -2, "");
    ON_SMALL(timing.odd_line = 20; timing.extra_clocks = -3, "error video.unsteady");
    ON_SMALL(timing.odd_line = 20; timing.extra_clocks = 3, "error video.unsteady");
    expect_contains(first_finding()->message, "line 8 lasted 103 clocks, against 100");
    ON_SMALL(timing.odd_line = 5; timing.extra_clocks = 9, "");
    ON_SYNCS(timing.odd_line = 20; timing.extra_clocks = 3, "error video.unsteady");
    ON_SYNCS(timing.odd_line = 5; timing.extra_clocks = 9, "");
}

Test(rgb_panel, the_totals_must_be_in_range)
{
    ON_SMALL(timing.left = 4; timing.clocks = 53, "");
    ON_SMALL(timing.left = 4; timing.clocks = 52, "warning video.blanking");
    ON_SMALL(timing.clocks = 166; timing.lines = 83, "");
    ON_SMALL(timing.clocks = 167, "warning video.blanking");
    ON_SMALL(timing.top = 3; timing.lines = 38, "");
    ON_SMALL(timing.top = 3; timing.lines = 37, "warning video.blanking");
    ON_SMALL(timing.lines = 84; timing.clocks = 167, "warning video.blanking");
    expect_string(
        first_finding()->fix,
        "change the porches, so that a line has 53 to 166 clocks and a frame has 38 to 83 lines");
}

Test(rgb_panel, frames_that_stop_are_an_error_except_in_standby)
{
    const lcd_ps frame = MS(40);

    open_small();
    send_lines(&SMALL, 0, 150);
    driver.now = lcd_video_of(driver.checker)->frame_end + 3 * frame;
    expect_string(final_findings(), "");
    open_small();
    send_lines(&SMALL, 0, 150);
    driver.now += 4 * frame;
    expect_string(final_findings(), "error video.no_frame");
    expect_contains(first_finding()->message, "PCLK stopped at");
    open_small();
    send_lines(&SMALL, 0, 150);
    ON_PANEL(, SMALL, timing.has_no_de = true; timing.lines = 100, "error video.no_frame");
    open_small();
    send_lines(&SMALL, 0, 150);
    set_disp(false);
    driver.now += 4 * frame;
    expect_string(final_findings(), "warning display.off");
    expect_eq(colour_at(0, 0), 0);
}

/* Also that the frame has each dot as lcd_colour_at gives it. */
static void expect_drawn(lcd_region changed)
{
    const lcd_frame *frame = lcd_draw_frame(driver.checker);
    int wrong = 0;

    for (int dot = 0; dot < frame->width * frame->height; dot++)
        wrong += frame->rgb[dot] != colour_at(dot % frame->width, dot / frame->width);
    expect_eq(wrong, 0);
    expect_eq(frame->changed.x, changed.x);
    expect_eq(frame->changed.y, changed.y);
    expect_eq(frame->changed.width, changed.width);
    expect_eq(frame->changed.height, changed.height);
}

Test(rgb_panel, a_drawn_frame_names_just_the_dots_that_a_frame_or_standby_changed)
{
    const lcd_region marked = {7, 8, 1, 1};
    video_timing timing = SMALL;

    timing.colour = 0;
    open_small();
    send_lines(&timing, 0, 100);
    lcd_draw_frame(driver.checker);
    mark(&timing, 50, 20, RED);
    send_lines(&timing, 0, 50);
    expect_drawn(marked);
    set_disp(false);
    expect_drawn(marked);
    set_disp(true);
    expect_drawn(marked);
    expect_drawn((lcd_region){0});
}

Test(rgb_panel, a_panel_that_never_leaves_standby_is_blank_for_that_reason)
{
    open_small();
    open_small_with(LCD_CONFIG(.tied = port_named("disp")->pins));
    set_pins(port_named("bl")->pins, UINT64_MAX);
    expect_string(findings_of(&SMALL), "warning display.off, warning display.blank");
    expect_contains(lcd_finding_at(driver.checker, 1)->message, "standby");
}

Test(rgb_panel, with_no_whole_frame_the_message_says_what_came_instead)
{
    open_small();
    expect_string(final_findings(), "error video.no_frame");
    expect_string(first_finding()->message, "PCLK never ran");
    open_small();
    open_small_with(LCD_CONFIG(.tied = port_named("pclk")->pins));
    expect_string(findings_of(&SMALL), "error video.no_frame");
    ON_SMALL(timing.left = 4; timing.clocks = 60; timing.inverts_de = true, "error video.no_frame");
    expect_contains(first_finding()->message, "as if inverted");
    ON_SMALL(timing.top = 1; timing.lines = 35, "error video.no_frame");
    expect_contains(first_finding()->message, "never stayed low for two lines");
    ON_SMALL(timing.has_no_de = true; timing.vsync = 0, "error video.no_frame");
    expect_contains(first_finding()->message, "DE and VSYNC did not pulse");
    open_small();
    send_lines(&SMALL, 0, 30);
    expect_string(final_findings(), "error video.no_frame");
    expect_contains(first_finding()->message, "18 pulses, but the run ended before");
}

Test(rgb_panel, a_vsync_that_no_line_begins_in_starts_no_frame)
{
    video_timing timing = SMALL;

    timing.vsync = 0;
    open_small_without_de();
    for (int frame = 0; frame < 3; frame++) {
        send_lines(&timing, 0, 50);
        for (int edge = 0; edge < 2; edge++) {
            set_pins(port_named("vsync")->pins | port_named("pclk")->pins,
                     edge ? 0 : port_named("pclk")->pins);
            step_after(US(4));
        }
    }
    expect_string(final_findings(), "error video.no_frame");
    expect_contains(first_finding()->fix, "hold VSYNC low for at least one whole line");
}

/* ---- The syncs ---- */

Test(rgb_panel, beside_de_an_odd_sync_is_only_a_note)
{
    ON_SMALL(timing.hsync = 41; timing.vsync = 10, "");
    ON_SMALL(timing.hsync = 42, "note video.sync");
    expect_contains(first_finding()->message, "HSYNC is low for 42 clocks");
    ON_SMALL(timing.vsync = 11, "note video.sync");
    ON_SMALL(timing.hsync = 96; timing.vsync = 0, "note video.sync");
    expect_contains(first_finding()->message, "as if inverted, and VSYNC never moves");
    expect_eq(colour_at(47, 33), WHITE);
    open_small_with(LCD_CONFIG(.absent = port_named("hsync")->pins | port_named("vsync")->pins));
    expect_string(findings_of(&SMALL), "");
}

Test(rgb_panel, a_de_that_never_moves_leaves_the_picture_to_the_syncs)
{
    ON_SMALL(timing.has_no_de = true; mark(&timing, 44, 12, RED), "note video.sync");
    expect_eq(colour_at(1, 0), RED);
    ON_SMALL(timing.height = 0; timing.inverts_de = true;
             mark(&timing, 44, 12, RED), "note video.sync");
    expect_eq(colour_at(1, 0), RED);
}

Test(rgb_panel, with_de_the_porches_do_not_place_the_picture)
{
    ON_SMALL(timing.left = 7; timing.top = 14; mark(&timing, 7, 14, RED), "");
    expect_eq(colour_at(0, 0), RED);
}

Test(rgb_panel, with_no_de_another_porch_shifts_the_picture)
{
    ON_SYNCS(, "");
    ON_SYNCS(timing.left++, "warning video.porch");
    expect_string(first_finding()->message,
                  "the picture reaches 1 clock past the right edge of the glass");
    expect_eq(colour_at(0, 0), 0);
    ON_SYNCS(timing.top++, "warning video.porch");
    ON_SYNCS(timing.left -= 2; timing.top--, "warning video.porch");
    expect_contains(first_finding()->message,
                    "2 clocks past the left edge and 1 line past the top");
    /* A design that does not blank its colours shows nothing of its porches. */
    ON_SYNCS(timing.left = 0; timing.width = 100, "");
    ON_SYNCS(timing.top = 0; timing.height = 50, "");
    ON_SYNCS(timing.colour = 0; mark(&timing, 5, 20, RED), "warning display.blank");
    ON_SYNCS(timing.colour = 0; mark(&timing, 95, 20, RED), "warning display.blank");
    ON_SYNCS(timing.colour = 0, "warning display.blank");
}

Test(rgb_panel, with_no_de_a_frame_must_have_room_for_the_glass)
{
    ON_SYNCS(timing.clocks = 48, "warning video.blanking");
    ON_SYNCS(timing.clocks = 47, "error video.size, warning video.blanking");
    ON_SYNCS(timing.lines = 34, "warning video.blanking");
    ON_SYNCS(timing.lines = 33, "error video.size, warning video.blanking");
}

/* ---- The clock ---- */

Test(rgb_panel, a_rate_out_of_range_is_a_warning_until_it_is_out_by_a_factor_of_two)
{
    ON_SMALL(timing.hz = 100000, "");
    ON_SMALL(timing.hz = 150000, "");
    ON_SMALL(timing.hz = 99000, "warning timing.fCLK");
    ON_SMALL(timing.hz = 151000, "warning timing.fCLK");
    ON_SMALL(timing.hz = 50000, "warning timing.fCLK");
    ON_SMALL(timing.hz = 300000, "warning timing.fCLK");
    ON_SMALL(timing.hz = 49000, "error timing.fCLK");
    ON_SMALL(timing.hz = 301000, "error timing.fCLK");
}

Test(rgb_panel, the_clock_is_high_for_40_to_60_percent)
{
    ON_SMALL(timing.high = NS(3200), "");
    ON_SMALL(timing.high = NS(4800), "");
    ON_SMALL(timing.high = NS(3199), "warning timing.Tcw");
    ON_SMALL(timing.high = NS(4801), "warning timing.Tcw");
    expect_contains(first_finding()->message, "high for 4.801 us, in a period of 8 us");
    ON_PANEL(open_small_with(LCD_CONFIG(.sample_period = NS(10))), SMALL, timing.high = NS(3199),
             "warning timing.inconclusive");
}

Test(rgb_panel, a_pause_of_the_clock_is_seen)
{
    open_small();
    send_lines(&SMALL, 0, 70);
    driver.now += US(20);
    send_lines(&SMALL, 70, 150);
    expect_string(final_findings(), "warning timing.Tcw");
    expect_contains(first_finding()->message, "low for 24 us");
}

Test(rgb_panel, the_pins_are_steady_for_12_ns_each_side_of_the_fall)
{
    ON_SMALL(timing.launch = SMALL_HIGH - NS(12), "");
    ON_SMALL(timing.launch = SMALL_HIGH - NS(12) + 1, "warning timing.Tsu");
    ON_SMALL(timing.launch = SMALL_HIGH + NS(12), "");
    expect_eq(lcd_timing_at(driver.checker, 1)->worst, NS(12));
}

Test(rgb_panel, a_de_that_is_gated_by_the_clock_counts_at_the_sampling_edge)
{
    ON_SMALL(timing.gates_de = true; mark(&timing, 44, 12, RED), "warning timing.Thd");
    expect_eq(colour_at(1, 0), RED);
}

Test(rgb_panel, pins_that_change_only_at_the_fall_are_sampled_at_the_rise)
{
    ON_SMALL(timing.launch = SMALL_HIGH; mark(&timing, 44, 12, RED), "note video.clock_edge");
    expect_eq(colour_at(1, 0), RED);
    expect_eq(lcd_timing_at(driver.checker, 0)->to, LCD_STROBE_STARTS);
    ON_SMALL(timing.launch = SMALL_HIGH + NS(12) - 1, "note video.clock_edge");
    ON_SMALL(timing.launch = SMALL_HIGH;
             timing.colour = 0, "warning display.blank, note video.clock_edge");
}

Test(rgb_panel, pins_that_change_at_both_edges_miss_the_hold)
{
    video_timing late = SMALL;

    late.launch = SMALL_HIGH;
    open_small();
    send_lines(&SMALL, 0, 50);
    expect_string(findings_of(&late), "warning timing.Thd");
}

/* ---- Unknown levels ---- */

Test(rgb_panel, an_unknown_colour_is_judged_only_in_a_visible_pixel)
{
    open_small();

    const lcd_pin_set green = LCD_BIT(port_named("g")->first), de = port_named("de")->pins;

    ON_SMALL(mark(&timing, 42, 12, 0); timing.mark.unknown = green, "");
    ON_SMALL(mark(&timing, 91, 12, 0); timing.mark.floating = green, "");
    ON_SMALL(mark(&timing, 90, 13, 0); timing.mark.unknown = green, "error bus.unknown");
    expect_string(first_finding()->message,
                  "an unknown level (X) was sampled on G, in the pixel at x=47, y=1");
    ON_SYNCS(mark(&timing, 43, 12, 0); timing.mark.floating = green, "error bus.unknown");
    expect_contains(first_finding()->message, "(Z)");
    ON_SYNCS(mark(&timing, 43, 11, 0); timing.mark.floating = green, "");
    ON_SMALL(mark(&timing, 5, 13, 0); timing.mark.unknown = de, "error bus.unknown");
}

Test(rgb_panel, a_clock_that_is_unknown_makes_no_edge)
{
    open_small();

    const lcd_pin_set clock = port_named("pclk")->pins;

    ON_SMALL(mark(&timing, 50, 20, 0);
             timing.mark.unknown = clock, "error video.unsteady, warning timing.Tcw");
}

Test(rgb_panel, a_clock_that_is_never_driven_is_said_to_be_so)
{
    open_small();
    lcd_destroy(driver.checker);
    expect_eq(lcd_create(&driver.config, &driver.checker), LCD_OK);
    driver.pins.driven &= ~port_named("pclk")->pins;
    step_after(1);
    expect_string(final_findings(), "error video.no_frame");
    expect_contains(first_finding()->message, "undriven (Z)");
}

/* ---- Findings ---- */

Test(rgb_panel, a_fault_counts_once_in_each_frame_after_the_first)
{
    video_timing timing = SMALL;

    timing.high = US(2);
    timing.has_no_de = true;
    for (int clocks = 47; clocks <= 100; clocks += 53) {
        const lcd_finding *finding;

        timing.clocks = clocks;
        timing.left = 44;
        open_small();
        send_frames(&timing, 4);
        expect_string(
            final_findings(),
            clocks == 47
                ? "error video.size, warning video.blanking, warning timing.Tcw, note video.sync"
                : "warning video.porch, warning timing.Tcw, note video.sync");
        for (size_t i = 0; (finding = lcd_finding_at(driver.checker, i)); i++)
            expect_eq(finding->count, 3);
    }
    timing = SMALL;
    timing.width++;
    open_small();
    send_frames(&timing, 4);
    expect_eq(first_finding()->count, 3);
    expect_eq(first_finding()->from_pins, port_named("de")->pins);
}

Test(rgb_panel, the_fix_for_a_missed_edge_is_the_other_edge_or_a_slower_clock)
{
    const lcd_limit slow[] = {{"Tsu", SMALL_HIGH + 1}};

    ON_SMALL(timing.launch = SMALL_HIGH - 1, "warning timing.Tsu");
    expect_contains(first_finding()->fix, "only as PCLK rises");
    ON_PANEL(open_small_with(LCD_CONFIG(.limits = slow, .limit_count = 1)), SMALL, ,
             "warning timing.Tsu");
    expect_contains(first_finding()->fix, "slow PCLK");
}

Test(rgb_panel, frames_of_one_line_are_the_wrong_size)
{
    ON_SMALL(timing.height = 1; timing.lines = 38, "error video.size, warning video.blanking");
}

Test(rgb_panel, quiet_steps_stop_before_a_sync_or_a_time_that_is_out_of_order)
{
    open_small();
    send_frames(&SMALL, 1);

    const lcd_pin_set level = driver.pins.level, clock = port_named("pclk")->pins;
    const lcd_ps now = driver.now;
    const lcd_level_change to_sync[] = {{now + 1, level ^ clock},
                                        {now + 2, level ^ port_named("hsync")->pins}};

    expect_eq(lcd_take_quiet_steps(driver.checker, to_sync, 2), 1);
    expect_eq(lcd_take_quiet_steps(driver.checker, &(lcd_level_change){now + 1, level}, 1), 0);
    expect_eq(lcd_take_quiet_steps(driver.checker, &(lcd_level_change){LCD_NEVER, level}, 1), 0);
    lcd_finish(driver.checker, now + 2);
    expect_eq(lcd_take_quiet_steps(driver.checker, &(lcd_level_change){now + 3, level}, 1), 0);
    drive_builtin("g1206", LCD_CONFIG());
    expect_eq(lcd_take_quiet_steps(driver.checker, &(lcd_level_change){LCD_S, 0}, 1), 0);
}

/* ---- The numbers in its findings, on both sides of each boundary ---- */

#define WORDS_ON(opening, changes, rule, message, fix) \
    do {                                               \
        video_timing timing = SMALL;                   \
        changes;                                       \
        opening();                                     \
        findings_of(&timing);                          \
        expect_words(#changes, rule, message, fix);    \
    } while (0)
#define WORDS_ON_SMALL(...) WORDS_ON(open_small, __VA_ARGS__)
#define WORDS_ON_SYNCS(...) WORDS_ON(open_small_without_de, __VA_ARGS__)

/* clang-format off */
Test(rgb_panel, a_size_that_is_out_by_one_is_told_which_comparison_to_mend)
{
    WORDS_ON_SMALL(timing.width = 49, "video.size", "for 49 clocks of 34 lines", "<, not <=");
    WORDS_ON_SMALL(timing.width = 47, "video.size", "for 47 clocks of 34 lines", ">=, not >");
    WORDS_ON_SMALL(timing.height = 35, "video.size", "for 48 clocks of 35 lines", "<, not <=");
    WORDS_ON_SMALL(timing.height = 33, "video.size", "for 48 clocks of 33 lines", ">=, not >");
    WORDS_ON_SYNCS((timing.clocks = 48, timing.lines = 34), "video.size", NO_FINDING, NULL);
    WORDS_ON_SYNCS(timing.clocks = 47, "video.size", "47 clocks by 50 lines", NULL);
    WORDS_ON_SYNCS(timing.lines = 33, "video.size", "100 clocks by 33 lines", NULL);
}

Test(rgb_panel, an_odd_line_is_named_by_its_row)
{
    WORDS_ON_SMALL((timing.odd_line = 13, timing.extra_width = 1), "video.unsteady",
                   "in line 1, DE was high for 49 clocks, against 48 ", NULL);
    WORDS_ON_SMALL((timing.odd_line = 20, timing.extra_clocks = -3), "video.unsteady",
                   "line 8 lasted 97 clocks, against 100 ", NULL);
    WORDS_ON_SMALL((timing.odd_line = 20, timing.extra_clocks = -2), "video.unsteady", NO_FINDING, NULL);
    WORDS_ON_SYNCS((timing.odd_line = 11, timing.extra_clocks = 3), "video.unsteady", NO_FINDING, NULL);
    WORDS_ON_SYNCS((timing.odd_line = 12, timing.extra_clocks = 3), "video.unsteady", "line 1 lasted 100 ", NULL);
    WORDS_ON_SYNCS((timing.odd_line = 45, timing.extra_clocks = 3), "video.unsteady", "line 33 lasted 103 ", NULL);
    WORDS_ON_SYNCS((timing.odd_line = 46, timing.extra_clocks = 3), "video.unsteady", NO_FINDING, NULL);
}

Test(rgb_panel, a_picture_that_is_out_by_one_is_told_at_which_edge)
{
    WORDS_ON_SYNCS(timing.left = 42, "video.porch", "reaches 1 clock past the left edge of", NULL);
    WORDS_ON_SYNCS(timing.left = 44, "video.porch", "reaches 1 clock past the right edge of", NULL);
    WORDS_ON_SYNCS(timing.top = 11, "video.porch", "reaches 1 line past the top edge of", NULL);
    WORDS_ON_SYNCS((timing.left = 45, timing.top = 13), "video.porch", "right edge and 1 line past the bottom", NULL);
    WORDS_ON_SYNCS((timing.left = 42, timing.width = 50), "video.porch", NO_FINDING, NULL);
    WORDS_ON_SYNCS((timing.left = 42, timing.width = 49), "video.porch", "1 clock past the left", NULL);
    WORDS_ON_SYNCS(timing.width = 49, "video.porch", "1 clock past the right", NULL);
    /* A strip counts only if it touches the glass. */
    WORDS_ON_SYNCS((timing.left = 42, timing.width = 1), "video.porch", "1 clock past the left", NULL);
    WORDS_ON_SYNCS((timing.left = 41, timing.width = 1), "video.porch", NO_FINDING, NULL);
    WORDS_ON_SYNCS((timing.left = 91, timing.width = 1), "video.porch", "1 clock past the right", NULL);
    WORDS_ON_SYNCS((timing.left = 92, timing.width = 1), "video.porch", NO_FINDING, NULL);
}

Test(rgb_panel, a_sync_is_too_long_past_its_most_and_inverted_past_half_the_time)
{
    WORDS_ON_SMALL((timing.hsync = 41, timing.vsync = 10), "video.sync", NO_FINDING, NULL);
    WORDS_ON_SMALL(timing.hsync = 42, "video.sync", "HSYNC is low for 42 clocks, where 41 is the most", NULL);
    WORDS_ON_SMALL(timing.vsync = 11, "video.sync", "VSYNC is low for 11 lines, where 10 is the most", NULL);
    WORDS_ON_SMALL(timing.hsync = 50, "video.sync", "is low for 50 clocks", NULL);
    WORDS_ON_SMALL(timing.hsync = 51, "video.sync", "as if inverted", NULL);
    WORDS_ON_SMALL((timing.vsync = 10, timing.odd_line = 1, timing.extra_clocks = 49), "video.sync", NO_FINDING, NULL);
    expect_eq(lcd_video_of(driver.checker)->frame_lines, 50);
    WORDS_ON_SMALL((timing.vsync = 10, timing.odd_line = 1, timing.extra_clocks = 50), "video.sync", "11 lines", NULL);
    expect_eq(lcd_video_of(driver.checker)->frame_lines, 51);
}

Test(rgb_panel, a_rate_is_rounded_to_a_kilohertz_and_a_phase_may_miss_by_a_picosecond)
{
    WORDS_ON_SMALL(timing.hz = 99499, "timing.fCLK", "runs at 99 kHz; the panel needs 100 kHz to 150 kHz", NULL);
    WORDS_ON_SMALL(timing.hz = 99500, "timing.fCLK", NO_FINDING, NULL);
    expect_eq(lcd_video_of(driver.checker)->clock_hz, 99500);
    WORDS_ON_SMALL(timing.high = NS(3200) - 1, "timing.Tcw", NO_FINDING, NULL);
    WORDS_ON_SMALL(timing.high = NS(3200) - 2, "timing.Tcw", "high for 3.199 us, in a period of 8 us", NULL);
    WORDS_ON_SMALL(timing.high = NS(4800) + 2, "timing.Tcw", "low for 3.199 us", NULL);
    WORDS_ON_SMALL(timing.high = NS(4800) + 3, "timing.Tcw", "high for 4.8 us", NULL);
    WORDS_ON_SMALL((timing.clocks = 167, timing.lines = 84), "video.blanking",
                   "a line lasts 167 clocks, and the panel's Th is 53 to 166; a frame lasts 84 lines, and the panel's Tv is 38 to 83",
                   "so that a line has 53 to 166 clocks and a frame has 38 to 83 lines");
}
/* clang-format on */

Test(rgb_panel, frames_have_stopped_after_50_ms_and_three_periods)
{
    static const struct {
        int64_t hz;
        lcd_ps longest_silence;
    } rows[] = {{125000, MS(120) + 2}, {500000, MS(50)}};

    EACH (row, rows)
        for (int late = 0; late <= 1; late++) {
            video_timing timing = SMALL;

            timing.hz = row->hz;
            open_small();
            send_frames(&timing, 2);
            driver.now = lcd_video_of(driver.checker)->frame_end + row->longest_silence + late;
            final_findings();
            expect_words("silence", "video.no_frame", late ? "PCLK stopped at" : NO_FINDING, NULL);
        }
}

Test(rgb_panel, a_line_is_a_transfer_of_24_bits_and_each_corner_has_its_place_in_the_ram)
{
    const size_t last_dot = 48 * 34 - 1;
    video_timing timing = SMALL;

    timing.colour = 0x123456;
    mark(&timing, 44, 45, RED);
    open_small();
    send_lines(&timing, 0, 2 * timing.lines);
    expect_eq(driver.last_transfer.bits, 24);
    expect_eq(driver.last_transfer.word, 0x123456);
    expect_eq(driver.last_transfer.argument, 33);
    expect_eq(lcd_origin_of(driver.checker, 47, 33).bytes[0], 33);
    for (size_t dot = 0; dot <= last_dot; dot += last_dot) {
        expect_eq(lcd_ram_byte(driver.checker, 2 * dot), 0x11);
        expect_eq(lcd_ram_byte(driver.checker, 2 * dot + 1), 0xAA);
        expect_eq(lcd_ram_was_written(driver.checker, 2 * dot + 1), true);
    }
}
