#include "engine/engine.h"

#include <string.h>

#include "base/refuse.h"

void engine_cannot(const char *fallback_reason, const char *message)
{
    refuse_with(&(struct error){ERROR_ENGINE, NULL, message, .fallback_reason = fallback_reason});
}

void engine_cannot_with(const char *fallback_reason, struct error *error)
{
    error->kind = ERROR_ENGINE;
    error->fallback_reason = fallback_reason;
    refuse_with(error);
}

/* The "lcd.v:12" of "lcd.v:12: text" or "%Error-CODE: lcd.v:12:5: text"; NULL for any other line.
 */
static const char *location_in(const char *line)
{
    const char *label_end = *line == '%' ? strstr(line, ": ") : NULL;
    const char *start = label_end ? label_end + 2 : line + strspn(line, " ");

    for (const char *colon = start; (colon = strchr(colon, ':')); colon++) {
        const size_t digits = strspn(colon + 1, "0123456789");

        if (colon > start && digits > 0 && colon[1 + digits] == ':')
            return copy_part(start, (size_t)(colon - start) + 1 + digits);
    }
    return NULL;
}

void engine_cannot_build(const char *title, const char *fallback_reason, strings complaint)
{
    strings locations = {0};

    EACH (line, complaint) {
        const char *location = location_in(*line);

        if (location)
            PUSH(locations, location);
    }

    struct error *error =
        error_quoting(format("the design does not build; %s says", title), complaint, NULL);

    error->quoted_locations = joined(locations, "\n");
    engine_cannot_with(fallback_reason, error);
}

void verilator_cannot_run(const char *fallback_reason)
{
    engine_cannot(fallback_reason,
                  format("Verilator cannot run this design rightly: %s\n  use --sim icarus",
                         fallback_reason));
}
