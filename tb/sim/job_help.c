#include <stdlib.h>
#include <string.h>

#include "base/unicode.h"
#include "cli/catalog.h"
#include "cli/help.h"
#include "job/options.h"
#include "sim/job_support.h"

JOB_SUITE(job_help);

static int help_command(strings arguments)
{
    print_help(stdout, arguments.count ? arguments.at[0] : NULL);
    return 0;
}

/* Also checks that the command passes, and that its text fits 100 columns. */
static const char *printed(int (*command)(strings), strings arguments)
{
    cr_assert(freopen("printed.txt", "w", stdout));
    cr_expect_eq(command(arguments), 0);
    fflush(stdout);

    const char *text = read_text_file(NULL, "printed.txt", MIB);
    const strings lines = split(text, '\n');

    EACH (line, lines)
        cr_expect_leq(count_code_points(*line), 100, "%s", *line);
    return text;
}

Test(job_help, a_command_shows_each_of_its_options_and_the_overview_every_command)
{
    const char *run = printed(help_command, ARGUMENTS("run"));
    const char *check = printed(help_command, ARGUMENTS("check"));
    const char *regress = printed(help_command, ARGUMENTS("regress"));
    const char *constraints = printed(help_command, ARGUMENTS("constraints"));
    const char *live = printed(help_command, ARGUMENTS("live"));
    const char *prove = printed(help_command, ARGUMENTS("prove"));
    const char *overview = printed(help_command, (strings){0});

    for (size_t i = 0; option_at(i); i++) {
        const unsigned commands = option_at(i)->commands;
        const char *page = commands & COMMAND_RUN           ? run
                           : commands & COMMAND_CHECK       ? check
                           : commands & COMMAND_CONSTRAINTS ? constraints
                           : commands & COMMAND_LIVE        ? live
                                                            : regress;

        cr_expect(strstr(page, option_at(i)->help), "%s", option_at(i)->name);
    }
    cr_expect(strstr(run, "--timeout") && !strstr(live, "--timeout"));
    cr_expect(strstr(run, "--warm-start") && !strstr(prove, "--warm-start"));
    cr_expect(strstr(overview, "lcdcosim modules") && strstr(overview, "lcdcosim rules"));
}

Test(job_help, every_module_is_listed_and_described)
{
    const char *all = printed(modules_command, (strings){0});

    for (size_t i = 0; lcd_builtin_at(i); i++) {
        cr_expect(strstr(all, lcd_builtin_at(i)->name));
        cr_expect(strstr(printed(modules_command, ARGUMENTS(lcd_builtin_at(i)->name)), "[1]"));
    }
}

Test(job_help, a_modules_limits_follow_the_supply)
{
    cr_expect(strstr(printed(modules_command, ARGUMENTS("hd44780-16x2")), "PWEH    >= 230 ns"));
    cr_expect(strstr(printed(modules_command, ARGUMENTS("hd44780-16x2", "--vdd", "3.3")),
                     "PWEH    >= 450 ns"));
}

Test(job_help, every_rule_is_listed_and_a_symbol_finds_its_rule)
{
    const char *all = printed(rules_command, (strings){0});

    for (size_t i = 0; lcd_rule_at(i); i++)
        cr_expect(strstr(all, lcd_rule_at(i)->id));
    cr_expect(starts_with(printed(rules_command, ARGUMENTS("tAS")), "timing.tAS (error)"));
}
