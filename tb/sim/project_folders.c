/* What a folder stands for. */
#include <unistd.h>

#include "sim/project_support.h"

JOB_SUITE(project_folders);

#define PART "module part(input a); endmodule\n"

static const char *taken_from(const char *folder)
{
    return sources_of(accepted(ON_LCD(folder)));
}

Test(project_folders, complete_own_files_are_taken_alone)
{
    put_file("p/lcd.v", LCD_MODULE("lcd", "BUFG b(); nowhere n();"));
    put_file("p/tb.v", "module tb; lcd dut(); part p(); endmodule");
    put_file("p/sim/part.v", PART);
    put_file("p/sim/cells.v", "module BUFG(input I); endmodule");
    put_file("p/examples/demo.v", LCD_MODULE("demo", "lcd l();"));
    put_file("p/a/a.qsf", "{");
    put_file("p/b/b.qsf", "{");
    cr_expect_str_eq(taken_from("p"), "p/lcd.v p/tb.v");
}

Test(project_folders, other_sources_and_include_folders_can_complete_them)
{
    put_file("p/lcd.v", LCD_MODULE("lcd", "part #(1) p();"));
    put_file("p/lib/part.v", PART);
    put_file("p/more/rival.v", LCD_MODULE("rival", ""));
    cr_expect_str_eq(sources_of(accepted(ON_LCD("p", "p/lib"))), "p/lcd.v p/lib/part.v");
    cr_expect_str_eq(sources_of(accepted(ON_LCD("p", "-I", "p/lib"))), "p/lcd.v");
    cr_expect_str_eq(taken_from("p"), "p/lcd.v p/lib/part.v p/more/rival.v");
}

Test(project_folders, a_module_with_a_common_name_is_looked_for_before_a_cell_stands_in)
{
    put_file("p/lcd.v", LCD_MODULE("lcd", "DFF (.d(clk));"));
    put_file("p/parts/flop.v", "module DFF(input d); endmodule");
    cr_expect_str_eq(taken_from("p"), "p/lcd.v p/parts/flop.v");
}

Test(project_folders, a_search_leaves_out_output_backups_and_templates)
{
    static const char *const left_out[] = {"pll_bb.v",         "pll_inst.v",
                                           "src/lcd - Copy.v", "src/lcd_old.v",
                                           "db/a.v",           "output_files/a.v",
                                           "old/lcd.v",        "src_backup/lcd.v",
                                           "x.runs/a.v",       "simulation/modelsim/a.v",
                                           "work/_info",       "work/a/_primary.vhd",
                                           "impl/pnr/a.v",     "impl/temp/a.v",
                                           ".git/a.v",         "build/a.v"};

    for (size_t i = 0; i < COUNT_OF(left_out); i++)
        put_file(path_in("p", left_out[i]), PART);
    put_file("p/pll.v", "module pll(input a, output c0); endmodule");
    put_file("p/src/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/src/fetch_inst.v", "");
    put_file("p/copy_engine/dma.v", "");
    cr_assert(symlink("..", "p/src/loop") == 0);
    cr_expect_str_eq(taken_from("p"), "p/pll.v p/copy_engine/dma.v p/src/fetch_inst.v p/src/lcd.v");
}

Test(project_folders, vhdl_that_needs_a_subfolder_is_incomplete)
{
    put_file("p/lcd.vhd", "entity lcd is port (lcd_e, lcd_rs : out bit); end;\n"
                          "architecture r of lcd is begin u : part port map (a); end;");
    put_file("p/lib/other.vhd", "entity other is end;");
    cr_expect_str_eq(taken_from("p"), "p/lcd.vhd");
    put_file("p/lib/part.vhd", "ENTITY Part IS END;");
    cr_expect_str_eq(taken_from("p"), "p/lcd.vhd p/lib/other.vhd p/lib/part.vhd");
}

Test(project_folders, one_project_is_used_and_several_are_listed)
{
    put_file("p/src/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/src/rival.v", LCD_MODULE("rival", ""));
    put_file("p/quartus/lcd.qpf", "PROJECT_REVISION = \"lcd\"\n");
    put_file("p/quartus/lcd.qsf",
             ASSIGN "VERILOG_FILE ../src/lcd.v\n" ASSIGN "VERILOG_FILE gone.v\n");
    cr_expect_str_eq(taken_from("p"), "p/quartus/../src/lcd.v");
    expect_remark(accepted(ON_LCD("p")), "lcd.qsf:2: gone.v is not there");
    put_file("p/src/lcd.v", LCD_MODULE("lcd", "gone g();"));
    expect_refused(ON_LCD("p"), "p/quartus/lcd.qsf:2", "gone.v, which is not there");
    put_file("p/ise/lcd.xise", "");
    expect_refused(ON_LCD("p"), "lcdcosim", "p/ise/lcd.xise\n    p/quartus/lcd.qsf");
}

Test(project_folders, of_several_projects_the_only_one_for_the_display_is_used)
{
    put_file("p/lab1/part.v", PART);
    put_file("p/lab1/part.qsf", ASSIGN "VERILOG_FILE part.v\n");
    put_file("p/lab2/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/lab2/lcd.qsf", ASSIGN "VERILOG_FILE lcd.v\n");
    put_file("p/lab3/gone.qsf", ASSIGN "VERILOG_FILE gone.v\n");
    cr_expect_str_eq(taken_from("p"), "p/lab2/lcd.v");
    expect_remark(accepted(ON_LCD("p")), "of the 3 projects in p, only p/lab2/lcd.qsf");

    put_file("p/lab2/other.qsf", ASSIGN "VERILOG_FILE lcd.v\n" ASSIGN "TOP_LEVEL_ENTITY lcd\n");
    expect_remark(accepted(ON_LCD("p")), "have one top, so the first is taken");
    cr_expect(accepted(ON_LCD("p/lab2"))->project.is_for_synthesis);
    cr_assert(remove("p/lab2/other.qsf") == 0);

    put_file("p/lab3/gone.v", LCD_MODULE("gone", ""));
    expect_refused(ON_LCD("p"), "lcdcosim", "holds 3 projects");
    cr_expect_str_eq(sources_of(accepted(ON_LCD("p", "--top", "gone"))), "p/lab3/gone.v");
    cr_assert(remove("p/lab3/gone.v") == 0);
    put_file("p/lab3/gone.bdf", "");
    expect_refused(ON_LCD("p"), "lcdcosim", "holds 3 projects");
}

Test(project_folders, a_complete_subfolder_around_all_the_projects_is_taken)
{
    put_file("p/src/a/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/src/a/lcd.qsf", ASSIGN "VERILOG_FILE lcd.v\n");
    put_file("p/src/ab/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/src/ab/lcd.qsf", ASSIGN "VERILOG_FILE lcd.v\n");
    put_file("p/src/part.v", PART);
    expect_refused(ON_LCD("p"), "lcdcosim", "holds 2 projects");
    put_file("p/src/main.v", LCD_MODULE("main", "part p();"));
    cr_expect_str_eq(taken_from("p"), "p/src/main.v p/src/part.v");
}

Test(project_folders, a_bench_takes_a_complete_folder_without_its_project)
{
    put_file("p/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/a.qsf", ASSIGN "TOP_LEVEL_ENTITY lcd\n" ASSIGN "VERILOG_MACRO FAST\n");
    put_file("b.yaml", "sources: [p]\nmodule: hd44780-16x2\n");
    cr_expect_str_eq(values_of(accepted(ON_LCD("p"))->defines), "FAST");
    cr_expect_str_eq(values_of(accepted(ARGUMENTS("b.yaml"))->defines), "");
    expect_remark(accepted(ARGUMENTS("b.yaml")), "without p/a.qsf");

    put_file("p/rival.v", LCD_MODULE("rival", ""));
    cr_expect_str_eq(accepted(ARGUMENTS("b.yaml"))->top.text, "lcd");
}

Test(project_folders, flags_for_the_guessed_top_keep_it)
{
    put_file("p/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/board/board.v", LCD_MODULE("board", "lcd l();"));
    put_file("p/board.qsf", ASSIGN "VERILOG_FILE board/board.v\n" ASSIGN "VERILOG_FILE lcd.v\n");
    cr_expect_str_eq(taken_from("p"), "p/board/board.v p/lcd.v");
    cr_expect_str_eq(sources_of(accepted(ON_LCD("p", "--set", "start=1"))), "p/lcd.v");

    cr_assert(remove("p/board.qsf") == 0);
    put_file("p/board/board.qsf", ASSIGN "VERILOG_FILE board.v\n" ASSIGN "VERILOG_FILE ../lcd.v\n");
    cr_expect_str_eq(taken_from("p"), "p/lcd.v");
}

Test(project_folders, a_broken_project_does_not_stop_a_complete_folder)
{
    put_file("p/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/a.xpr", "<Project");
    cr_expect_str_eq(taken_from("p"), "p/lcd.v");
    expect_remark(accepted(ON_LCD("p")), "it cannot be read");
}

Test(project_folders, a_tree_past_the_limit_is_refused)
{
    put_file("p/1/2/3/4/5/6/7/8/9/10/11/12/13/14/15/16/lcd.v", LCD_MODULE("lcd", ""));
    cr_expect(ends_with(taken_from("p"), "16/lcd.v"));
    put_file("p/1/2/3/4/5/6/7/8/9/10/11/12/13/14/15/16/17/a.v", "");
    expect_refused(ON_LCD("p"), "lcdcosim", "16 folders deep");
}
