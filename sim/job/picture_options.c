#include "job/picture_options.h"

#include "base/files.h"
#include "base/refuse.h"
#include "base/units.h"
#include "image/colours.h"

int parse_tolerance(const char *location, const char *text, const lcd_module *module)
{
    const int tolerance = (int)parse_integer(location, text, 0, MAX_LEVEL - 1);

    if (tolerance > 0 && !module->is_colour)
        refuse_at(location,
                  "%s has no colours, so each dot is simply right or wrong\n"
                  "  remove the tolerance; an expect step can 'ignore' a region",
                  module->name);
    return tolerance;
}

void check_golden_name(const char *location, const char *path, const lcd_module *module)
{
    if (module->is_colour && !is_one_of(suffix_of(path), ".ppm .png"))
        refuse_at(location, "%s cannot hold the colours of %s\n  end its name in .ppm or .png",
                  path, module->name);
}
