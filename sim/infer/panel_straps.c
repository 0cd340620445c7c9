#include "infer/panel_straps.h"

#include <lcdcosim/video.h>

#include "base/pins.h"
#include "base/text.h"

/* `high` has the names of the colours that are pulled up. The others are pulled down. */
static const struct {
    int width, height;
    const char *high;
} panels[] = {{480, 272, ""}, {800, 480, "b"}, {1024, 600, "g"}, {1280, 800, "r b"}};

/* NULL if no such panel has that size. */
static const char *high_colours(const lcd_module *module)
{
    for (size_t i = 0; i < COUNT_OF(panels); i++)
        if (panels[i].width == module->width && panels[i].height == module->height)
            return panels[i].high;
    return NULL;
}

void choose_panel_straps(const lcd_config *config, struct harness *harness, guess_list *guesses)
{
    const char *high = high_colours(config->module);
    strings levels = {0};

    EACH_PORT (port, config) {
        const struct net_bit bit = harness->probed[port->first + port->width - 1];

        if (!high || !lcd_is_colour_port(port) || !bit.net || bit.net->direction != NET_INOUT)
            continue;

        const bool is_high = is_one_of(port->name, high);

        PUSH(harness->straps, (struct strap){bit, is_high});
        PUSH(levels, format("%s %s", bit_name(bit), is_high ? "up" : "down"));
    }
    if (levels.count)
        PUSH(*guesses, (struct guess){.what = "straps",
                                      .text = format("the panel pulls %s", listed(levels)),
                                      .reason = "as ALIENTEK's of this size do"});
}
