/* report.html, as a run leaves it and as a browser runs it. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/cli.h"

#define REPORT "lcdcosim-out/report.html"
#define assert_in(text, part) cr_assert(strstr(text, part), "no '%s'", part)

CLI_SUITE(html);

Test(html, a_ram_mismatch_shows_both_bytes)
{
    assert_errors(LCDCOSIM("run", "mirror.v", ON_16X2, "--clock", "1MHz", "--compare-ram", "text",
                           "--param", "CORRUPT=0"),
                  "ram.mismatch");

    const unsigned first = (unsigned)strtoul(file_text("mirror.hex"), NULL, 16);

    assert_in(file_text(REPORT), format("<span class='error'><i>%02X %c</i><b>%02X", first, first, first ^ 1));
}
