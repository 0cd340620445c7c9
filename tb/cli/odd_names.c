/* Names and text that look like code stay text in every report. */
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(odd_names);

#define ODD_PORT "e</script><zz>$(x)'&"
#define ODD_FILE "<zz>$(touch ran)`touch ran`'\"&\xFF"

/* A strict parser must take each of them, and find no element that the user's text made. */
static const char parsers[] = "import json, sys, xml.dom.minidom\n"
                              "for path in sys.argv[1:]:\n"
                              "    text = open(path, encoding='utf-8').read()\n"
                              "    if path.endswith('.json'): json.loads(text)\n"
                              "    else: assert '<zz>' not in text, path\n"
                              "    if path.endswith('.xml'): xml.dom.minidom.parse(path)\n";

static void assert_well_formed(const char *first, const char *second, const char *third)
{
    const struct program_result done = run_program(
        ARGUMENTS("/usr/bin/python3", "-c", parsers, first, second, third), "lcdcosim-out");

    cr_assert_eq(done.status, 0, "%s", done.output);
    cr_assert_not(is_file("ran"));
}

static void assert_text_stays_text(const char *simulator)
{
    put_file(ODD_FILE ".v", "module odd (input clk, input \\in*/%s\\ , output lcd_rs,\n"
                            "    output \\" ODD_PORT " , output [7:0] lcd_data);\n"
                            "  writer #(.TEXT(\"</script>\")) w (.clk(clk), .rst_n(1'b1),\n"
                            "    .lcd_rs(lcd_rs), .lcd_en(\\" ODD_PORT " ), .lcd_data(lcd_data));\n"
                            "endmodule\n");

    const outcome got =
        LCDCOSIM("run", (ODD_FILE ".v"), WRITER, "--time", "20ms", "--sim", simulator, "--pin",
                 ("e=" ODD_PORT), "--expect-text", "<zz>]]>\"$(x)");

    cr_assert_eq(got.status, 1, "%s", got.console);
    assert_row(got, 0, "</script>       ");
    assert_well_formed("report.json", "junit.xml", "report.html");
    cr_assert_null(strstr(file_text("lcdcosim-out/report.html"), "</script>       "));
    cr_assert_null(strstr(file_text("lcdcosim-out/view.gtkw"), "<zz>"));
    cr_assert(strstr(file_text("lcdcosim-out/report.json"), "<zz>]]>\\\"$(x)"));
}

Test(odd_names, they_stay_text_under_verilator)
{
    assert_text_stays_text("verilator");
}

Test(odd_names, they_stay_text_under_icarus)
{
    assert_text_stays_text("icarus");
}

Test(odd_names, they_stay_text_in_a_suite)
{
    put_file("t/" ODD_FILE ".yaml", "sources: ../writer.v\nmodule: hd44780-16x2\nclock: 10MHz\n"
                                    "time: 20ms\nexpect-text: </script><zz>\n");

    const outcome got = LCDCOSIM("regress", "t");

    cr_assert_eq(got.status, 1, "%s", got.console);
    assert_well_formed("suite.json", "junit.xml", "index.html");
    cr_assert(strstr(file_text("lcdcosim-out/index.html"), "&#60;zz&#62;$(touch ran)"));
}
