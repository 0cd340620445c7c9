#include "job/fpga_parts.h"

#include <string.h>

#include "base/refuse.h"
#include "job/lookup.h"

/* The packages are those of each die in icestorm's chip database. */
#define DIE_1K "qn84 cm36 cm49 cm81 cm121 cb81 cb121 cb132 swg16tr"
#define DIE_8K "bg121 cb132 cm81 cm121 cm225"

static const struct fpga_device devices[] = {
    {"hx1k", "tq144 vq100 " DIE_1K},
    {"hx4k", "tq144 " DIE_8K},
    {"hx8k", "ct256 " DIE_8K " tq144:4k"},
    {"lp384", "qn32 cm36 cm49"},
    {"lp1k", DIE_1K " tq144 vq100"},
    {"lp4k", "cm81 cm121 cm225 bg121 cb132 tq144"},
    {"lp8k", "cm81 cm121 cm225 bg121 cb132 ct256"},
    {"up3k", "sg48 uwg30"},
    {"up5k", "sg48 uwg30"},
    {"u1k", "sg48"},
    {"u2k", "sg48"},
    {"u4k", "sg48"},
};

static const char *after_prefix(const char *text, const char *prefix)
{
    return starts_with(text, prefix) ? text + strlen(prefix) : text;
}

const struct fpga_device *fpga_device_named(const char *location, const char *text,
                                            const char **package)
{
    const char *lower = lower_case(text);
    /* Lattice sells the Ultra family as iCE5LP. */
    const char *rest = starts_with(lower, "ice5lp")
                           ? format("u%s", after_prefix(lower, "ice5lp"))
                           : after_prefix(after_prefix(lower, "ice40"), "-");
    const size_t length = strcspn(rest, "-");
    strings names = {0};

    for (const struct fpga_device *device = devices; device < devices + COUNT_OF(devices);
         device++) {
        PUSH(names, format("ice40-%s", device->name));
        if (!same(device->name, copy_part(rest, length)))
            continue;
        *package = rest[length] ? chosen(location, "package", rest + length + 1,
                                         split(device->packages, ' '))
                                : NULL;
        return device;
    }
    refuse_at(location,
              "cannot route for '%s'\n  the devices are %s\n"
              "  for any other FPGA, `lcdcosim constraints` writes what its own tool needs%s",
              text, joined(names, ", "), did_you_mean(lower, names));
}
