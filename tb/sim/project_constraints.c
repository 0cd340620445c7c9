/* Clock rates and pull-ups, in each kind of constraint file. */
#include "project/boards.h"
#include "project/constraints.h"
#include "sim/project_support.h"

JOB_SUITE(project_constraints);

static const char *stated_in(const char *name, const char *text)
{
    struct constraints constraints = {0};
    strings facts = {0};

    put_file(name, text);
    read_constraints(&constraints, name);
    EACH (clock, constraints.clocks)
        PUSH(facts, format("%s=%jd", clock->port, (intmax_t)clock->hz));
    EACH (pull_up, constraints.pull_ups)
        PUSH(facts, format("^%s", pull_up->text));
    EACH (port, constraints.pull_downs)
        PUSH(facts, format("_%s", *port));
    return joined(facts, " ");
}

Test(project_constraints, each_form_is_read)
{
    static const char *const samples[][3] = {
        {"a.sdc", "create_clock -name c -period 20.000 -waveform {0 10} [get_ports {CLK}]",
         "clk=50000000"},
        {"a.sdc", "create_clock -period \"12.288 MHz\" clk", "clk=12288000"},
        {"a.sdc", "create_clock -period 50 MHz clk", "clk=50000000"},
        {"a.sdc", "//Gowin's\ncreate_clock -period 37.037 [get_ports {clk}] -add", "clk=27000000"},
        {"a.sdc", "set p 83.33ns\ncreate_clock -period $p \\\n [get_ports clk]", "clk=12000000"},
        {"a.sdc", "create_clock -period 37 clk", "clk=27027027"},
        {"a.sdc", "create_clock -period 1.000 clk\ncreate_clock -name virtual -period 5", ""},
        {"a.sdc", "create_clock -period [expr 2*10] clk\ncreate_clock -period 0 clk", ""},
        {"a.sdc", "create_clock -period 20,5 clk\ncreate_clock -period 5 [get_pins pll/c0]", ""},
        {"a.xdc",
         "#create_clock -period 8 clk\ncreate_clock -add -period 10.00 [get_ports { clk }];",
         "clk=100000000"},
        {"a.xdc", "set_property PULLUP true [get_ports {a b[1]}]\nset_property PULLUP false c",
         "^a ^b[1]"},
        {"a.xdc", "set_property -dict { PACKAGE_PIN E3 PULLTYPE PULLUP } [get_ports k[*]]; #x",
         "^k[*]"},
        {"a.ucf", "NET \"clk\" LOC = C9 | PERIOD = 20.0ns HIGH 40%;", "clk=50000000"},
        {"a.ucf", "TIMESPEC TS_a = PERIOD \"g\" 100000 kHz;\nNet clk TNM_NET = g;",
         "clk=100000000"},
        {"a.ucf", "NET clk PERIOD = 20 HIGH 50%;", "clk=50000000"},
        {"a.ucf", "NET \"b<0>\" LOC=A1 |PULLUP;\n#NET c PULLUP;\nNET d PULLDOWN;", "^b[0] _d"},
        {"a.xdc",
         "set_property PULLDOWN true [get_ports b]\nset_property PULLDOWN false [get_ports c]",
         "_b"},
        {"a.lpf",
         "FREQUENCY PORT \"clk\" 25 MHZ;\nIOBUF PORT \"b\" PULLMODE=UP;\n"
         "IOBUF PORT \"c\" PULLMODE=DOWN;",
         "clk=25000000 ^b _c"},
        {"a.cst", "IO_PORT \"b\" PULL_MODE=UP;\n//IO_PORT \"c\" PULL_MODE=UP;", "^b"},
        {"a.pcf", "set_io -nowarn -pullup yes b 10\nset_io -pullup no c 9\nset_frequency clk 12",
         "clk=12000000 ^b"},
        /* As pasted from a web page, or typed in a Chinese input mode. The à ends in byte A0. */
        {"a.xdc", "set_property -dict {\u00A0PULLUP\u00A0true } [get_ports {\u00A0k\u00A0là}]",
         "^k ^là"},
        {"a.sdc", "create_clock\u3000-period \"50\u00A0MHz\" clk", "clk=50000000"},
        {"a.ucf", "NET\u3000b\u202FPULLUP;", "^b"},
    };

    for (size_t i = 0; i < COUNT_OF(samples); i++)
        cr_expect_str_eq(stated_in(samples[i][0], samples[i][1]), samples[i][2], "%s gives '%s'",
                         samples[i][1], stated_in(samples[i][0], samples[i][1]));
}

Test(project_constraints, quartus_reads_the_revisions_sdc_if_none_is_listed)
{
    put_file("p/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/lcd.qsf", ASSIGN "VERILOG_FILE lcd.v\n");
    put_file("p/other.sdc", "create_clock -period 10 clk");
    cr_expect_eq(accepted(ON_LCD("p/lcd.qsf"))->project.constraints.clocks.count, 0);
    put_file("p/LCD.sdc", "create_clock -period 20 clk");
    cr_expect_eq(accepted(ON_LCD("p/lcd.qsf"))->project.constraints.clocks.at[0].hz, 50000000);
    put_file("p/lcd.qsf", ASSIGN "VERILOG_FILE lcd.v\n" ASSIGN "SDC_FILE other.sdc\n");

    const struct job *job = accepted(ON_LCD("p/lcd.qsf"));

    cr_assert_eq(job->project.constraints.clocks.count, 1);
    cr_expect_eq(job->project.constraints.clocks.at[0].hz, 100000000);
}

Test(project_constraints, brackets_in_a_pattern_are_an_index)
{
    cr_expect(constraint_names("key[*]", "KEY[12]"));
    cr_expect(constraint_names("key[1]", "KEY[1]"));
    cr_expect(!constraint_names("key[1]", "KEY1"));
    cr_expect(!constraint_names("key[*]", "keys[0]"));
}

/* The Nexys 2 has the Starter Kit's device, connectors on the kit's display pins, and its
 * oscillator on B8. */
Test(project_constraints, a_board_is_known_by_its_display_and_its_oscillator)
{
    static const char display[] = "NET \"go\" LOC = \"M18\" | DRIVE = 4;\nNET sel LOC=L18;\n"
                                  "NET \"q<3>\" IOSTANDARD = LVCMOS33 | LOC = M15;\n";
    struct constraints kit = {0}, nexys = {.device = "xc3s500e"};

    put_file("kit.ucf", format("%sNET clk LOC = C9;", display));
    put_file("nexys.ucf", format("%sNET clk LOC = B8;", display));
    read_constraints(&kit, "kit.ucf");
    read_constraints(&nexys, "nexys.ucf");
    cr_assert_str_eq(board_of(&kit)->name, "Spartan-3E Starter Kit");
    cr_assert_not_null(location_among(&kit, "Q[3]", board_of(&kit)->data));
    cr_assert_null(board_of(&nexys));
    kit.device = "xc6slx16";
    cr_assert_null(board_of(&kit));
}
