#include "cli/checks.h"

void put_panel_bench(const char *steps)
{
    put_file("bench.yaml",
             format("version: 2\nsources: [panel.v]\nmodule: hd44780-16x2\nclock: 100kHz\n"
                    "stimulus:\n%s",
                    steps));
}

json_t *check_named(outcome got, const char *name)
{
    json_t *check;
    size_t i;

    json_array_foreach (json_object_get(got.report, "checks"), i, check)
        if (same(text_at(check, "name"), name))
            return check;
    cr_assert_fail("no check '%s' in %s", name, got.console);
    return NULL;
}

void assert_checks(outcome got, const char *verdicts)
{
    strings all = {0};
    json_t *check;
    size_t i;

    json_array_foreach (json_object_get(got.report, "checks"), i, check)
        PUSH(all, format("%s:%s", text_at(check, "name"), text_at(check, "verdict")));
    cr_assert_str_eq(joined(all, " "), verdicts, "%s", got.console);
}
