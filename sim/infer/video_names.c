#include "infer/video_names.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "base/pins.h"
#include "base/text.h"

enum { COLOURS = 3, RGB565_BITS = 16, MOST_PACKED_BITS = 24 };

static const char PANEL_WORDS[] = "lcd lcm tft panel display ltdc dpi";
/* Many panels are driven by a module that was written for a monitor. */
static const char MONITOR_WORDS[] = "vga video vid vout";
/* Each stands for the panel in front of another word, and alone is the name of a pin. */
static const char PREFIX_WORDS[] = "rgb disp";
static const char FILLER_WORDS[] = "o out output io pin pad sig reg port wire top n obuf";
/* A board's colour lamp has a red, a green and a blue too. */
static const char LAMP_WORDS[] = "led leds";

struct name_parts take_video_name_apart(const char *name)
{
    const strings words = words_of(name);
    struct name_parts parts = {.number = -1};
    strings core = {0};

    EACH (word, words) {
        if (is_one_of(*word, PANEL_WORDS))
            parts.names_display = true;
        else if (isdigit((unsigned char)**word)) /* a line's number, but not the 565 of "rgb565" */
            parts.number = strlen(*word) <= 2 ? (int)strtol(*word, NULL, 10) : -1;
        else if (!is_one_of(*word, FILLER_WORDS) && !is_one_of(*word, MONITOR_WORDS))
            PUSH(core, *word);
    }
    if (core.count > 1 && is_one_of(core.at[0], PREFIX_WORDS) && !same(core.at[1], "en") &&
        !has_word_of(name, LAMP_WORDS)) {
        parts.names_display = true;
        core = (strings){.at = core.at + 1, .count = core.count - 1};
    }
    /* A name that is all prefix fits no pin. */
    parts.core = core.count ? joined(core, "") : name;
    parts.tail = core.count > 1 && !has_word_of(name, LAMP_WORDS) ? core.at[core.count - 1] : "";
    return parts;
}

bool is_packed_name(const char *name)
{
    return is_one_of(name, "rgb data d db dat pixel colour color");
}

int packed_name_fit(const struct name_parts *name, const lcd_port *port)
{
    if (!lcd_is_colour_port(port))
        return 0;
    /* A port of the colour's own name is likelier. */
    if (is_packed_name(name->core))
        return (name->names_display ? NAME_FIT_BEST : NAME_FIT_USUAL) - 1;
    return same(name->tail, "rgb");
}

struct bit_range packed_colour(const lcd_config *config, const lcd_port *colour, int width)
{
    static const struct bit_range rgb565[COLOURS] = {{11, 5}, {5, 6}, {0, 5}};
    const int index =
        (colour->first - port_with_role(config, LCD_ROLE_DATA)->first) / colour->width;

    if (width == RGB565_BITS)
        return rgb565[index];
    if (width % COLOURS != 0 || width > MOST_PACKED_BITS)
        return (struct bit_range){0};
    return (struct bit_range){(COLOURS - 1 - index) * (width / COLOURS), width / COLOURS};
}
