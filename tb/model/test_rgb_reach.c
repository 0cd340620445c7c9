/* An RGB panel with no DE, whose frame may end before its glass does. */
#include "model/video_master.h"

/* The glass is 48x34, behind back porches of 43 and 12. The colours are never blanked, so they say
 * nothing of the design's own porches. */
static const char *findings_of_totals(int clocks, int lines)
{
    const video_timing timing = {.hz = 125000,
                                 .clocks = clocks,
                                 .lines = lines,
                                 .width = clocks,
                                 .height = lines,
                                 .hsync = 4,
                                 .vsync = 2,
                                 .has_no_de = true,
                                 .colour = 0xFFFFFF};

    drive_builtin("rgb-480x272", LCD_CONFIG());

    const lcd_pin_set absent = port_named("de")->pins | port_named("disp")->pins;

    drive_module(LCD_DESCRIPTION(.like = "rgb-480x272", .width = 48, .height = 34),
                 LCD_CONFIG(.absent = absent));
    send_frames(&timing, 3);
    return final_findings();
}

Test(rgb_reach, a_line_must_last_to_the_right_edge)
{
    expect_string(findings_of_totals(43 + 48, 50), "");
    expect_string(findings_of_totals(43 + 47, 50), "warning video.porch");
    expect_contains(lcd_finding_at(driver.checker, 0)->message, "of 90 clocks by 50 lines");
}

Test(rgb_reach, a_frame_must_last_to_the_bottom_edge)
{
    expect_string(findings_of_totals(100, 12 + 34), "");
    expect_string(findings_of_totals(100, 12 + 33), "warning video.porch");
}
