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

    assert_in(file_text(REPORT), format("<th>expected<td>%02X", first));
    assert_in(file_text(REPORT), format("<th>actual<td class='error'>%02X", first ^ 1));
}

/* Acts as a user would, and leaves what it saw in the title. */
static const char user[] =
    "<script>const use = (id, value) => { const input = document.getElementById(id);"
    " input.value = value; input.dispatchEvent(new Event('input')); };"
    "const dots = () => document.querySelector('#glass [data-dot]').getTotalLength();"
    "use('slider', 0); const blank = dots(); use('slider', 1); use('search', \"'X'\");"
    "document.title = `dots ${blank} then ${Math.round(dots())}, rows `"
    " + document.querySelectorAll('#transfers tbody tr:not([hidden])').length;</script></body>";

/* The first character is a T: a bar of 5 dots on a stem of 6. "Test text" has one x. */
Test(html, the_slider_and_the_search_work_in_a_browser)
{
    strings browser =
        ARGUMENTS(need_program("chromium", "chromium"), "--headless", "--disable-gpu",
                  "--disable-quic", "--no-first-run", "--disable-background-networking",
                  "--disable-component-update", "--disable-sync", "--user-data-dir=profile");

    assert_clean(LCDCOSIM("run", WRITER));
    put_file("used.html", with_edit(file_text(REPORT), "</body>", user));
    if (geteuid() == 0)
        ADD(browser, "--no-sandbox");
    ADD(browser, "--dump-dom", format("file://%s", absolute("used.html")));

    const char *dom = run_program(browser, NULL).output;

    assert_in(dom, "<title>dots 0 then 11, rows 1</title>");
}
