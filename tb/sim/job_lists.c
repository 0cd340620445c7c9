/* File lists, plus arguments, libraries and folders. */
#include <stdlib.h>

#include "sim/project_support.h"

JOB_SUITE(job_lists);

#define ONLY(...) ARGUMENTS("--module", "g1216", __VA_ARGS__)

static const char *sources(strings arguments)
{
    const struct job *job = accepted(arguments);
    strings paths = {0};

    EACH (source, job->sources)
        PUSH(paths, source->text);
    return joined(paths, "|");
}

Test(job_lists, paths_start_from_the_current_folder_or_from_the_lists)
{
    put_file("rtl/top.v", "");
    put_file("rtl/a.f", "top.v\n");
    cr_expect_str_eq(sources(ONLY("-f", "rtl/a.f")), "top.v");
    cr_expect_str_eq(sources(ONLY("-F", "rtl/a.f")), "rtl/top.v");
    put_file("both.yaml", "F: rtl/a.f\nf: rtl/a.f\n");
    cr_expect_str_eq(sources(ONLY("both.yaml")), "rtl/top.v|top.v");
}

Test(job_lists, files_keep_the_order_in_which_they_were_typed)
{
    put_file("a.v", "");
    put_file("z.v", "");
    put_file("a.f", "top.v");
    cr_expect_str_eq(sources(ONLY("z.v", "-f", "a.f", "a.v")), "z.v|top.v|a.v");
}

Test(job_lists, comments_quotes_variables_and_windows_habits_are_read)
{
    put_file("my rtl/a.v", "");
    put_file("my rtl/b.v", "");
    put_file("rtl/c.v", "");
    put_file("rtl/d.sv", "");
    setenv("RTL", "my rtl", 1);
    put_file("a.f", "\xEF\xBB\xBF// x.v\r\n# x.v\r\n/* x.v\r\n x.v */ \"${RTL}/a.v\" \\\r\n"
                    "my rtl/b.v\r\nrtl\\c.v// x.v\r\nrtl/*.sv -sv -Wall\r\n$RTL/a.v\r\n");
    cr_expect_str_eq(sources(ONLY("-f", "a.f")), "my rtl/a.v|my rtl/b.v|rtl/c.v|rtl/d.sv");
}

Test(job_lists, a_flag_overrides_a_lists_macro_and_top)
{
    put_file("inc/x.vh", "");
    put_file("a.f", "+incdir+inc+. -Iinc +define+A=1+B -D S=\"a b\" --top-module other\n");

    const struct job *job =
        accepted(FLAGS("--top", "mine", "-f", "a.f", "+define+A=8'h2", "+incdir+inc"));

    cr_expect_str_eq(joined(job->include_folders, "|"), "inc|.|inc|inc");
    cr_assert_eq(job->defines.count, 3);
    cr_expect_str_eq(job->defines.at[0].value, "8'h2");
    cr_expect_null(job->defines.at[1].value);
    cr_expect_str_eq(job->defines.at[2].value, "\"a b\"");
    cr_expect_str_eq(job->top.text, "mine");
}

Test(job_lists, only_the_library_files_that_are_used_are_built)
{
    put_file("top.v", "module top; used u(); // spare\nendmodule");
    put_file("lib/used.vl", "module used; deep d(); endmodule");
    put_file("lib/spare.vl", "module spare; endmodule");
    put_file("lib/top.vl", "module top; endmodule");
    put_file("cells.v", "module deep; endmodule");
    put_file("a.f", "-v cells.v -y lib +libext+.vl top.v");
    cr_expect_str_eq(sources(ONLY("-f", "a.f")), "top.v|lib/used.vl|cells.v");
}

Test(job_lists, a_folder_means_its_design_files)
{
    put_file("rtl/b.sv", "");
    put_file("rtl/a.v", "");
    put_file("rtl/docs/notes.txt", "");
    cr_expect_str_eq(sources(ONLY("rtl")), "rtl/a.v|rtl/b.sv");
    expect_refused(ONLY("rtl/docs"), "lcdcosim", "holds no .v");
}

Test(job_lists, a_mistake_is_refused_at_its_line)
{
    static const char *const mistakes[][2] = {
        {"tpo.v", "top.v"},         {"-f b.f", "includes itself"}, {"$NOT_SET_HERE/a.v", "not set"},
        {"/* open", "never ends"},  {"\"open", "not closed"},      {"-y", "missing"},
        {"--timing", "--sim-flag"}, {"+incdir+", "missing"},       {"-", "cannot hold"},
    };

    put_file("a.f", "-F b.f");
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        put_file("b.f", format("/* one\ntwo */\n%s\n", mistakes[i][0]));
        expect_refused(FLAGS("-f", "a.f"), "b.f:3", mistakes[i][1]);
    }
    put_file("a.f", "// top.v");
    expect_refused(ONLY("-f", "a.f"), "lcdcosim", "names no design file");
    expect_refused(ONLY("a.f"), "lcdcosim", "-F a.f");
}

Test(job_lists, a_simulators_flag_may_start_with_dashes)
{
    const struct job *job = accepted(FLAGS("--sim", "iverilog", "--sim-flag", "--top",
                                           "--sim-flag=-O0", "--power-up", "X", "--warm-start"));

    cr_expect_str_eq(job->engine.text, "icarus");
    cr_expect_str_eq(joined(job->sim_flags, " "), "--top -O0");
    cr_expect(job->power_up == POWER_UP_X && job->warm_start);
}
