/* Each vendor's project file, and what is wrong with bad ones. */
#include <sys/stat.h>

#include "base/refuse.h"
#include "project/project.h"
#include "sim/project_support.h"

JOB_SUITE(project_files);

static void put_sources(void)
{
    put_file("p/Rtl/Board.v", LCD_MODULE("board", "parameter WIDTH = 1;"));
    put_file("p/Rtl/text.vhd", "package text is end;");
    put_file("p/Rtl/rival.v", LCD_MODULE("rival", ""));
    put_file("p/inc/a.vh", "");
}

/* Every format's sample says the same. */
static void expect_the_sample(const struct job *job)
{
    cr_expect_str_eq(sources_of(job), "p/Rtl/Board.v p/Rtl/text.vhd");
    cr_expect_str_eq(job->top.text, "board");
    cr_expect_str_eq(vhdl_library_name(job, "p/Rtl/text.vhd"), "words");
    cr_expect_str_eq(vhdl_library_name(job, "p/Rtl/Board.v"), "work");
    cr_expect(contains(job->include_folders, "p/inc"));
}

static void expect_the_settings(const struct job *job)
{
    expect_the_sample(job);
    cr_expect_str_eq(values_of(job->defines), "FAST N=2");
    cr_expect_str_eq(values_of(job->parameters), "WIDTH=8");
}

Test(project_files, quartus)
{
    put_sources();
    put_file("p/demo.qpf",
             "DATE = \"now\"\r\nPROJECT_REVISION = \"Two\"\r\nPROJECT_REVISION = \"one\"\r\n");
    put_file("p/one.qsf", ASSIGN "VERILOG_FILE Rtl/rival.v\n");
    put_file("p/Rtl/text.qip", ASSIGN "VHDL_FILE [file join $::quartus(qip_path) \"text.vhd\"] "
                                      "-library Words\n");
    put_file("p/rom.mif", "");
    put_file("p/two.qsf",
             "\xEF\xBB\xBF# " ASSIGN "VERILOG_FILE gone.v\r\n" ASSIGN
             "TOP_LEVEL_ENTITY BOARD\r\n" ASSIGN
             "VERILOG_FILE \\\r\n rtl\\board.V # the top\r\n" ASSIGN
             "QIP_FILE \"C:/Users/me/My Work/rtl/text.qip\"\r\n" ASSIGN
             "SEARCH_PATH INC/\r\n" ASSIGN "VERILOG_MACRO FAST; " ASSIGN
             "VERILOG_MACRO \"N=2\"\r\n" ASSIGN "MIF_FILE ROM.MIF\r\n" ASSIGN
             "EDA_TEST_BENCH_FILE gone.v -section_id tb\r\nset_parameter -name width 8\r\n"
             "set_parameter -name WIDTH 3 -entity rival\r\n"
             "set_parameter -name STALE 1\r\nset_location_assignment PIN_1 -to KEY[0]\r\n");

    const struct job *job = accepted(ON_LCD("p/demo.qpf"));

    expect_the_settings(job);
    cr_assert(job->ip_files.count == 1);
    cr_expect_str_eq(job->ip_files.at[0].text, "p/rom.mif");
    expect_remark(job, "STALE is not set");
    expect_remark(job, "is taken to be p/Rtl/text.qip");
    expect_the_settings(accepted(ON_LCD("p")));

    job = accepted(ON_LCD("p/two.qsf", "-D", "N=3", "--param", "WIDTH=4"));
    cr_expect_str_eq(values_of(job->defines), "N=3 FAST");
    cr_expect_str_eq(values_of(job->parameters), "WIDTH=4");
}

Test(project_files, quartus_finds_unlisted_files_beside_the_project)
{
    put_file("p/clock.qsf", ASSIGN "FAMILY \"Cyclone II\"\n");
    put_file("p/clock.vhd",
             "use work.Digits.all; entity clock is port (a : in bit); end;\n"
             "architecture r of clock is begin u : entity work.part(r) port map (a); end;");
    put_file("p/part.vhd", "entity part is port (a : in bit); end;");
    put_file("p/numbers.vhd", "package digits is end;");
    put_file("p/spare.vhd", "entity spare is end;");
    cr_expect_str_eq(sources_of(accepted(ON_LCD("p/clock.qsf"))),
                     "p/clock.vhd p/numbers.vhd p/part.vhd");
}

Test(project_files, vivado)
{
    put_sources();
    put_file("p/demo.srcs/ip/rom/rom.xci", "");
    put_file("p/demo.xpr",
             "<?xml version='1.0' encoding='UTF-8'?><Project><FileSets>"
             "<FileSet Name='unused' Type='DesignSrcs'><File Path='$PPRDIR/Rtl/rival.v'/></FileSet>"
             "<FileSet Name='sources_1' Type='DesignSrcs'>"
             "<File Path='$PSRCDIR/imports/board.v'><FileInfo>"
             "<Attr Name='ImportPath' Val='$PPRDIR/rtl/board.v'/></FileInfo></File>"
             "<File Path='$PPRDIR/Rtl/text.vhd'><FileInfo><Attr Name='Library' Val='words'/>"
             "<Attr Name='UsedIn' Val='synthesis'/></FileInfo></File>"
             "<File Path='$PPRDIR/Rtl/rival.v'><FileInfo><Attr Name='UserDisabled' Val='1'/>"
             "</FileInfo></File>"
             "<File Path='$PPRDIR/tb.v'><FileInfo><Attr Name='UsedIn' "
             "Val='simulation'/></FileInfo></File>"
             "<File Path='$PPRDIR/gone.v'><FileInfo><Attr Name='AutoDisabled' "
             "Val='1'/></FileInfo></File>"
             "<Config><Option Name='TopModule' Val='board'/><Option Name='VerilogDir' "
             "Val='$PPRDIR/inc'/>"
             "<Verilog_Define Name='FAST'/><Verilog_Define Name='N' Val='2'/>"
             "<Generic Name='WIDTH' Val='8'/></Config></FileSet>"
             "<FileSet Name='sim_1' Type='SimulationSrcs'><File Path='$PPRDIR/tb.v'/>"
             "<Config><Option Name='TopModule' Val='tb'/></Config></FileSet>"
             "<FileSet Name='rom' Type='BlockSrcs'><File Path='$PSRCDIR/ip/rom/rom.xci'/>"
             "<Config><Option Name='TopModule' Val='rom'/></Config></FileSet></FileSets>"
             "<Runs><Run SrcSet='sources_1' State='current'/></Runs></Project>");

    const struct job *job = accepted(ON_LCD("p/demo.xpr"));

    expect_the_settings(job);
    cr_assert(job->ip_files.count == 1);
    cr_expect_str_eq(job->ip_files.at[0].text, "p/demo.srcs/ip/rom/rom.xci");
    expect_remark(job, "gone.v is not there");
}

Test(project_files, ise)
{
    put_sources();
    put_file("p/demo.xise",
             "<project xmlns:x='ise'><files>"
             "<file x:name='rtl\\board.v'><association x:name='Implementation' x:seqID='2'/></file>"
             "<file x:name='Rtl/text.vhd'><association x:name='Implementation' x:seqID='1'/>"
             "<library x:name='words'/></file>"
             "<file x:name='Rtl/rival.v'><association x:name='BehavioralSimulation'/></file>"
             "<file x:name='../gone.v'><association x:name='Implementation' x:seqID='0'/></file>"
             "</files><properties><property x:name='Implementation Top' x:value='Module|board'/>"
             "<property x:name='Verilog Macros' x:value='FAST | N=2'/>"
             "<property x:name='Generics, Parameters' x:value='WIDTH=8'/>"
             "<property x:name='Verilog Include Directories' "
             "x:value='Rtl|inc'/></properties></project>");
    expect_the_settings(accepted(ON_LCD("p/demo.xise")));
}

Test(project_files, gowin)
{
    put_sources();
    put_file("p/demo.gprj",
             "<?xml version=\"1\" encoding=\"UTF-8\"?>\n<!DOCTYPE gowin-fpga-project>\n"
             "<Project><FileList><File path='Rtl/Board.v' enable='1'/>"
             "<File path='Rtl/rival.v' enable='0'/>"
             "<File path='D:/work/Rtl/text.vhd' library='words'/></FileList></Project>");
    put_file("p/impl/demo_process_config.json",
             "{\"TopModule\": \"board\", \"IncludePath\": [\"inc\"]}");
    expect_the_sample(accepted(ON_LCD("p/demo.gprj")));
}

Test(project_files, diamond)
{
    put_sources();
    put_file(
        "p/demo.ldf",
        "<BaliProject default_implementation='b'>"
        "<Implementation title='a'><Source name='gone.v'/></Implementation>"
        "<Implementation title='b'><Options def_top='rival' top='board'>"
        "<Option name='include path' value='Rtl;inc'/><Option name='HDL_PARAM' value='WIDTH=8'/>"
        "<Option name='VERILOG_DIRECTIVES' value='FAST;N=2'/></Options>"
        "<Source name='Rtl/Board.v'/><Source name='Rtl/text.vhd'><Options lib='words'/></Source>"
        "<Source name='Rtl/rival.v' excluded='TRUE'/><Source name='tb.v' syn_sim='SimOnly'/>"
        "</Implementation></BaliProject>");
    expect_the_settings(accepted(ON_LCD("p/demo.ldf")));
}

Test(project_files, a_bad_one_is_refused_at_its_line)
{
    static const char *const mistakes[][3] = {
        {"a.qsf", ASSIGN "VERILOG_FILE tpo.v", "did you mean 'top.v'"},
        {"a.qsf", ASSIGN "VERILOG_FILE", "has no value"},
        {"a.qsf", ASSIGN "VERILOG_FILE \"top.v\n" ASSIGN "FAMILY \"MAX II\"", "never closed"},
        {"a.qsf", ASSIGN "VERILOG_FILE [file join a", "never closed"},
        {"a.qsf", ASSIGN "VERILOG_FILE {top.v", "never closed"},
        {"a.qsf", ASSIGN "VERILOG_FILE [exec touch ran]", "none is ever run"},
        {"a.qsf", ASSIGN "VERILOG_FILE $env(HOME)/top.v", "none is ever run"},
        {"a.qsf", ASSIGN "QIP_FILE a.qsf", "includes itself"},
        {"a.qsf", ASSIGN "QIP_FILE gone.qip", "not there"},
        {"a.qsf", ASSIGN "VERILOG_FILE pipe.v", "not there"},
        {"a.qsf", ASSIGN "VERILOG_MACRO \"1 2\"", "cannot set a macro"},
        {"a.qsf", "<<<<<<< HEAD", "merge"},
        {"a.qsf", "a [[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[[", "limit of 32"},
        {"a.qpf", "PROJECT_REVISION = \"gone\"", "gone.qsf"},
        {"a.xpr", "<Project><FileSets></Project>", "mismatched tag"},
        {"a.xpr", "<Project/>", "no set of design sources"},
        {"a.xise", "<html/>", "not a project of ISE"},
        {"a.gprj", "<!DOCTYPE a [<!ENTITY b SYSTEM 'top.v'>]><Project>&b;</Project>", "DOCTYPE"},
        {"a.ldf", "<BaliProject/>", "no implementation"},
    };

    cr_assert(mkfifo("pipe.v", 0600) == 0);
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        put_file(mistakes[i][0], format("\n%s", mistakes[i][1]));
        expect_refused(ON_LCD(mistakes[i][0]), format("%s:2", mistakes[i][0]), mistakes[i][2]);
    }
    cr_expect(!is_file("ran"));
}

static void refuse_as_if_found_in_a_folder(void *project)
{
    refuse_missing_files(project, false);
}

Test(project_files, the_cure_for_a_missing_file_suits_the_command)
{
    put_file("p/rtl/top.v", LCD_MODULE("top", "tap t();"));
    put_file("p/top.qsf", ASSIGN "VERILOG_FILE rtl/top.v\n" ASSIGN "VERILOG_FILE rtl/tap.v\n");
    expect_refused(ON_LCD("p/top.qsf"), "p/top.qsf:2", "name the project's folder");

    const struct error *error =
        attempt(refuse_as_if_found_in_a_folder, project_read(NULL, "p/top.qsf"));

    cr_assert(error);
    cr_expect(ends_with(error->message, "take it out of the project"), "%s", error->message);
}

Test(project_files, tcl_that_is_not_run_is_named)
{
    put_file("a.qsf", "exec touch ran\nset dir .\n" ASSIGN "VERILOG_FILE ${dir}/top.v\n"
                      "if {1} {\n" ASSIGN "VERILOG_FILE more.v\n}\n");

    const struct job *job = accepted(ON_LCD("a.qsf"));

    cr_expect_str_eq(sources_of(job), "top.v");
    expect_remark(job, "a.qsf:4: Tcl is never run");
    cr_expect(!is_file("ran"));
}

Test(project_files, one_past_a_limit_is_refused)
{
    struct buffer doubling = {0}, files = {0};

    append(&doubling, "set a 0123456789\n");
    for (int i = 0; i < 40; i++)
        append(&doubling, "set a $a$a\n");
    put_file("a.qsf", text_of(&doubling));
    expect_refused(ON_LCD("a.qsf"), "a.qsf:", "limit of 16 MiB");
    for (int i = 0; i <= PROJECT_MAX_FILES; i++)
        append_format(&files, "<File path='%d.v'/>\n", i);
    put_file("a.gprj", format("<Project><FileList>%s</FileList></Project>", text_of(&files)));
    expect_refused(ON_LCD("a.gprj"), "a.gprj:10001", "limit of 10000 files");
}

Test(project_files, a_schematic_top_that_cannot_be_read_is_named)
{
    put_file("p/main.bdf", "");
    put_file("p/rtl/lcd.v", LCD_MODULE("lcd", ""));
    put_file("p/a.qsf", ASSIGN "TOP_LEVEL_ENTITY main\n" ASSIGN "BDF_FILE main.bdf\n" ASSIGN
                               "VERILOG_FILE rtl/lcd.v\n");
    expect_refused(ON_LCD("p/a.qsf"), "p/a.qsf:1", "top is a schematic, p/main.bdf");
    expect_refused(ON_LCD("p"), "p/a.qsf:1", "top is a schematic, p/main.bdf");
    put_file("p/main.sch", "");
    expect_refused(ON_LCD("p/main.sch"), "lcdcosim", "is a schematic");
    expect_remark(accepted(ON_LCD("p/a.qsf", "--top", "lcd")), "main.bdf is a schematic");
}

Test(project_files, the_schematics_that_the_top_needs_are_sources)
{
    put_file("p/main.sch", "");
    put_file("p/main.vf", LCD_MODULE("main", "\\2nd u(x);"));
    put_file("p/2nd.bdf", "(header)");
    put_file("p/spare.bdf", "(header)");
    put_file("p/a.xise",
             "<project xmlns:x='ise'><files><file x:name='main.sch'/></files><properties>"
             "<property x:name='Implementation Top' x:value='Module|main'/>"
             "</properties></project>");
    cr_expect_str_eq(sources_of(accepted(ON_LCD("p"))), "p/main.vf p/2nd.bdf");
}
