#include "live/page/live_page.h"

#include "base/embed.h"
#include "report/html/finding.h"
#include "report/html/page.h"

EMBED(live_body, "sim/live/page/body.html");
EMBED(live_style, "sim/live/page/live.css");
EMBED(elements_script, "sim/live/page/elements.js");
EMBED(connection_script, "sim/live/page/connection.js");
EMBED(glass_script, "sim/live/page/glass.js");
EMBED(keyboard_script, "sim/live/page/keyboard.js");
EMBED(controls_script, "sim/live/page/controls.js");
EMBED(inputs_script, "sim/live/page/inputs.js");
EMBED(outputs_script, "sim/live/page/outputs.js");
EMBED(findings_script, "sim/live/page/findings.js");
EMBED(recording_script, "sim/live/page/recording.js");
EMBED(status_script, "sim/live/page/status.js");
EMBED(main_script, "sim/live/page/main.js");

const char *live_page(void)
{
    /* They share one scope. Each uses only those before it. */
    static const char *const scripts[] = {elements_script, connection_script, glass_script,
                                          keyboard_script, controls_script,   inputs_script,
                                          outputs_script,  findings_script,   recording_script,
                                          status_script,   main_script};
    struct buffer page = {0}, script = {0};

    for (size_t i = 0; i < sizeof scripts / sizeof *scripts; i++)
        append(&script, scripts[i]);
    page_head(&page, "lcdcosim live", format("%s%s", finding_style(), live_style));
    append(&page, live_body);
    page_end(&page, text_of(&script));
    return text_of(&page);
}
