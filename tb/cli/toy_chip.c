/* A chip that the tree has never heard of gets all that the built-in ones have, from its folder
 * alone. tb/toy/toy.c describes it. */
#include <stdlib.h>
#include <string.h>

#include "cli/cli.h"

CLI_SUITE(toy_chip);

#define DESIGN in_project("tb/toy/toy_writer.v"), "--module", "toy-16x8", "--clock", "10MHz"
#define TOY(...) cli_run("./extra/lcdcosim", ARGUMENTS(__VA_ARGS__))

static const char diagonals[] = "#..............#\n"
                                ".#............#.\n"
                                "..#..........#..\n"
                                "...#........#...\n"
                                "....#......#....\n"
                                ".....#....#.....\n"
                                "......#..#......\n"
                                ".......##.......\n";

/* From a copy of its folder, so that nothing depends on its being inside the tree. */
static void add_chip(void)
{
    const char *build = folder_of(cli_plain_program()) + strlen(absolute(in_project("."))) + 1;

    put_file("toy/toy.c", file_text(in_project("tb/toy/toy.c")));
    unsetenv("MAKEFLAGS");

    const struct program_result made =
        run_program(ARGUMENTS("make", "-o", "product", "with-chips", format("BUILD=%s", build),
                              format("CHIPS=%s", absolute("toy")),
                              format("WITH_CHIPS=%s/extra", absolute("."))),
                    in_project("."));

    cr_assert_eq(made.status, 0, "%s", made.output);
}

static void assert_draws(outcome got)
{
    assert_clean(got);
    cr_assert_str_eq(file_text("lcdcosim-out/screen.txt"), diagonals);
}

static void assert_runs_and_checks(void)
{
    const outcome got = TOY("run", DESIGN);

    assert_draws(got);
    assert_says(got, "wr=lcd_wr_n dc=lcd_dc db=lcd_data lamp=lcd_light");
    cr_assert(strstr(file_text("lcdcosim-out/transfers.txt"), "4002  write data 0x4002"));
    cr_assert(
        strstr(file_text("lcdcosim-out/view.gtkw"), "lcd.db[15:0]\n@28\n[color] 5\nlcd.lamp"));
    put_file("pins.vcd", file_text("lcdcosim-out/pins.vcd"));
    assert_draws(TOY("check", "pins.vcd", "--module", "toy-16x8"));
    assert_draws(TOY("run", DESIGN, "--sim", "icarus"));
}

static void assert_own_rules_apply(void)
{
    const outcome brisk = TOY("run", DESIGN, "--param", "PULSE=2");

    cr_assert_eq(brisk.status, 0, "%s", brisk.console);
    finding_of(brisk, "timing.tWRL", "warning");
    assert_errors(TOY("run", DESIGN, "--param", "PULSE=1"), "timing.tWRL");
    assert_errors(TOY("run", DESIGN, "--param", "ROWS=9"), "toy.overrun");
    assert_errors(TOY("run", DESIGN, "--param", "LIGHT=0"), "display.blank");
    assert_says(TOY("rules", "toy.overrun"), "select row 0 again");
    put_file("slow.yaml", "like: toy-16x8\nlimits: {tAS: 101ns}\n");
    assert_errors(TOY("run", DESIGN, "--module", "slow.yaml"), "timing.tAS");
}

static void assert_proves(void)
{
    cr_assert_eq(TOY("prove", DESIGN).status, 0);
    assert_errors(TOY("prove", DESIGN, "--param", "PULSE=1"), "timing.tWRL");
}

static void assert_drops_in(void)
{
    put_file("drop-ins.v", TOY("reference", "drop-ins").console);
    put_file("tb.v", "`timescale 1ns/1ps\n"
                     "module tb; reg clk = 0; wire wr, dc, lamp; wire [15:0] db;\n"
                     "  initial repeat (400) #50 clk = !clk;\n"
                     "  toy_writer dut(clk, wr, dc, db, lamp);\n"
                     "  lcdcosim_toy lcd(.wr(wr), .dc(dc), .db(db), .lamp(lamp));\n"
                     "endmodule\n");
    output_of(ARGUMENTS("iverilog", "-s", "tb", "-y", in_project("sim/dropin/verilog"), "-o",
                        "tb.vvp", "drop-ins.v", "tb.v", in_project("tb/toy/toy_writer.v")));
    assert_draws(cli_run("vvp", ARGUMENTS("-n", "-M", "extra", "-m", "lcdcosim", "tb.vvp")));
}

Test(toy_chip, a_chip_from_outside_the_tree_gets_every_command)
{
    assert_refused(LCDCOSIM("run", DESIGN), "unknown module 'toy-16x8'");
    add_chip();
    assert_says(TOY("modules", "toy-16x8"), "LAMP");
    assert_runs_and_checks();
    assert_own_rules_apply();
    assert_proves();
    assert_drops_in();
}
