/* The rules of an RGB panel. */
#include "chip/rgb_panel/rgb_panel.h"

/* id, severity, meaning, symptom on the glass, fix */
const lcd_rule_row lcd_rgb_panel_rules[] = {
    {.rule = {"video.no_frame", LCD_ERROR,
              "an RGB panel got no pixel clock or no whole frame, or its frames stopped",
              "plain white or black, or a picture that fades",
              "check the PLL, the level of the reset and the polarity of DE"},
     .may_cause = LCD_WRONG_GLASS},
    {.rule = {"video.size", LCD_ERROR,
              "the picture is not of the panel's width or height; a warning if DE is out by only 1 "
              "or 2",
              "cut, repeated or rolling; if near, an edge column or row is lost",
              "match the panel's size, or name a panel of the design's size with --module"},
     .may_cause = LCD_WRONG_GLASS " video.blanking video.porch"},
    {.rule = {"video.unsteady", LCD_ERROR,
              "the visible lines of one frame differ in width, or in period by more than 2 clocks",
              "torn or sheared",
              "never stall the counters or DE: if a pixel is not ready, send another in its place"},
     .may_cause = LCD_WRONG_GLASS " video.size video.blanking"},
    {.rule =
         {"video.blanking", LCD_WARNING,
          "the clocks of a line, or the lines of a frame, are more or fewer than the panel takes",
          "some panels lose their lock, and roll or go plain", "change the porches"}},
    {.rule = {"video.porch", LCD_WARNING,
              "with no DE, the blanking is black but for a strip that touches the picture, or a "
              "line or a frame ends before the glass does",
              "shifted, with an edge cut off", "use the panel's own back porches, or drive DE"},
     .may_cause = LCD_WRONG_GLASS},
    {.rule = {"video.sync", LCD_NOTE,
              "beside DE, a sync is still, inverted or too long; or DE is still beside the syncs",
              "none, on a panel that does not use that pin",
              "for a panel that needs its syncs, pulse each low once a line or a frame"}},
    {.rule =
         {"video.clock_edge", LCD_NOTE,
          "the colours change only as the pixel clock falls, so they were sampled as it rose",
          "none on a panel that samples at the rise; on others, sparkle at the edges of colours",
          "check the panel's sampling edge; if it is the fall, invert the pixel clock"}},
    {.rule = {"timing.fCLK", LCD_WARNING,
              "the pixel clock's rate is outside the panel's range; an error under half the least, "
              "or over twice the most",
              "flicker, or no picture", "make the pixel clock with a PLL or a divider"}},
    {.rule = {"timing.Tcw", LCD_WARNING,
              "the pixel clock was high or low for under 40% or over 60% of its period",
              "sparkle at the edges of colours",
              "make the pixel clock with a PLL or an even divider, and never gate it"}},
    {.rule = {"timing.Tsu", LCD_WARNING,
              "a colour, DE or a sync changed too shortly before the pixel clock's sampling edge",
              "sparkle at the edges of colours", "launch them on the clock's other edge"}},
    {.rule = {"timing.Thd", LCD_WARNING,
              "a colour, DE or a sync changed too soon after the pixel clock's sampling edge",
              "sparkle at the edges of colours", "launch them on the clock's other edge"}},
    {.rule = {0}},
};
