/* Memory files, files that a design writes, and paths that a shell would take for commands. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "cli/quick_writer.h"

CLI_SUITE(run_files);

#define LETTERS "48\n65\n6c\n6c\n6f"
#define HELLO "Hello           "

/* Shows the five bytes that `statements` put into `rom`. E pulses only if the last is an 'o', so
 * that a proof, too, depends on the whole file. */
static void put_reader(const char *path, const char *parameters, const char *statements)
{
    put_quick_writer();
    put_file(path, format("module top %s (input clk, rst_n, " WRITER_PORTS ");\n"
                          "reg [7:0] rom[0:4];\n%s\nwire e; wire [7:0] d;\n"
                          "writer #(.TEXT(72'h000102030405050505)) w(clk, rst_n, lcd_rs, e, d);\n"
                          "assign lcd_data = !lcd_rs ? d : d < 5 ? rom[d] : \" \";\n"
                          "assign lcd_en = e && rom[4] == \"o\";\nendmodule\n",
                          parameters, statements));
}

static void assert_shown_with(strings more, bool is_repaired)
{
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++) {
        strings arguments = ARGUMENTS("run", QUICK_WRITER_FILE, "--sim", VERILOG_ENGINES[i]);

        add_all(&arguments, more);

        const outcome got = cli_run(cli_program(), arguments);

        assert_row(got, 0, HELLO);
        cr_assert_eq(strstr(got.console, "repaired") != NULL, is_repaired, "%s", got.console);
    }
}

#define assert_shown(...) assert_shown_with(ARGUMENTS(__VA_ARGS__), false)

static void write_wide(const char *path, const char *text)
{
    struct buffer bytes = {0};

    append(&bytes, "\xFF\xFE");
    for (; *text; text++)
        append_part(&bytes, (char[]){*text, 0}, 2);
    write_file(path, bytes.bytes, bytes.length);
}

Test(run_files, a_memory_file_is_read_as_people_save_it)
{
    const char *const texts[] = {LETTERS, "\xEF\xBB\xBF" LETTERS "\n",
                                 "48\r\n65\r\n6c\r\n6c\r\n6f\r\n", "// caf\xE9\r48\r65\r6c\r6c\r6f",
                                 "48\xC2\xA0"
                                 "65 6c 6c 6f\x1A"};

    put_reader("src/top.v", "", "initial $readmemh(\"text.hex\", rom);");
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        put_file("src/text.hex", texts[i]);
        assert_shown("src/top.v");
    }
    write_wide("src/text.hex", LETTERS);
    assert_shown("src/top.v");
}

Test(run_files, a_proof_reads_it_too)
{
    put_reader("src/top.v", "", "initial $readmemh(\"../data/text.hex\", rom);");
    put_file("src/top.v",
             with_edit(file_text("src/top.v"), "!lcd_rs ? d : d < 5 ? rom[d] : \" \"", "d"));
    cr_assert(make_folder("data"));
    write_wide("data/text.hex", LETTERS);

    const outcome got = LCDCOSIM("prove", "src/top.v", QUICK_WRITER_FILE);

    assert_says(got, "PROVED");
}

Test(run_files, a_memory_file_is_found_under_the_name_that_the_design_uses)
{
    static const char *const NAMES[] = {"\"../data/text.hex\"", "\"data/text.hex\"",
                                        "\"..\\\\data\\\\text.hex\"", "\"C:/work/beside.hex\"",
                                        "{\"../data/\", \"text\", \".hex\"}"};

    put_file("data/text.hex", LETTERS);
    put_file("src/beside.hex", LETTERS);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        put_reader("src/top.v", "", format("initial $readmemh(%s, rom);", NAMES[i]));
        assert_shown("src/top.v");
    }
}

Test(run_files, a_name_that_is_made_at_run_time_finds_its_file)
{
    static const char *const READS[] = {
        "$sformat(f, \"bank%0d/rom.hex\", 1); $readmemh(f, rom);",
        "$sformat(f, \"page%0d\", 2); $readmemh(f, rom);",
        "$readmemh({\"deep\", \"/\", \"down\", \"/rom\", \".\", \"txt\"}, rom);",
        "$sformat(f, \"%c%c/o.k\", 97, 98); i = $fopen(f, \"r\"); i = $fread(rom, i);"};

    put_file("bank1/rom.hex", LETTERS);
    put_file("page2", LETTERS);
    put_file("deep/down/rom.txt", "\xEF\xBB\xBF" LETTERS);
    put_file("ab/o.k", "Hello");
    for (size_t i = 0; i < COUNT_OF(READS); i++) {
        put_reader("top.v", "", format("reg [159:0] f; integer i; initial begin %s end", READS[i]));
        assert_shown("top.v");
    }
}

Test(run_files, a_package_may_read_one)
{
    put_file("src/text.hex", LETTERS);
    put_file("src/load.sv", "package load; reg [7:0] m[0:4];\n"
                            "function automatic [7:0] letter(input integer i);\n"
                            "$readmemh(\"text.hex\", m); letter = m[i]; endfunction endpackage\n");
    put_reader("src/top.sv", "",
               "import load::*; initial for (int i = 0; i < 5; i++) rom[i] = letter(i);");
    assert_shown("src/load.sv", "src/top.sv");
}

Test(run_files, what_fopen_reads_keeps_its_bytes_whatever_its_suffix)
{
    put_file("bytes.mem", "\r\r\r\ra");
    put_file("text.hex", "48 65 6c 6c 00");
    put_reader("top.v", "",
               "reg [39:0] b; integer f; initial begin $readmemh(\"text.hex\", rom);\n"
               "f = $fopen(\"bytes.mem\", \"rb\"); f = $fread(b, f);\n"
               "if (b == 40'h0d0d0d0d61) rom[4] = \"o\"; end");
    assert_shown("top.v");
}

Test(run_files, a_faulty_memory_file_is_refused_by_both_engines)
{
    put_file("text.hex", "48, 65, 6c, 6c, 6f\n");
    put_reader("top.v", "", "initial $readmemh(\"text.hex\", rom);");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++)
        assert_refused(LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--sim", VERILOG_ENGINES[i]),
                       "text.hex");
}

Test(run_files, a_hash_in_a_memory_file_is_refused_before_a_number)
{
    put_reader("top.v", "", "initial $readmemh(\"text.hex\", rom);");
    put_file("text.hex", "48 // #1\n/* #2\n#3 */ 65\n#2 6c 6c 6f\n");
    assert_refused(LCDCOSIM("run", "top.v", QUICK_WRITER_FILE), "text.hex:4", "an address with @");
    put_file("text.hex", "48 // #1\n/* #2\n#3 */ 65\n@2 6c 6c 6f\n");
    assert_shown("top.v");
    put_file("text.hex", "48 65\n# step #2 of it\n6c 6c 6f\n");

    const outcome got = LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--sim", "verilator");

    assert_clean(got);
    assert_says(got, "text.hex:2: tools differ on '#'");
}

Test(run_files, a_memory_file_with_no_data_gets_a_remark)
{
    put_reader("top.v", "", "initial $readmemh(\"text.hex\", rom);");
    put_file("text.hex", "// exported\n\n");
    assert_says(LCDCOSIM("run", "top.v", QUICK_WRITER_FILE), "text.hex has no data");
}

Test(run_files, a_parameter_that_is_read_and_shown_keeps_its_text)
{
    put_quick_writer();
    put_file("a.hex", "01");
    put_file("top.v", "module top #(parameter FILE = \"/no/a.hex\")(input clk, rst_n, " WRITER_PORTS
                      ");\nreg [7:0] rom[0:0]; initial $readmemh(FILE, rom); wire e;\n"
                      "writer #(.TEXT(FILE)) w(clk, rst_n, lcd_rs, e, lcd_data);\n"
                      "assign lcd_en = e & rom[0][0]; endmodule\n");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++)
        assert_row(LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--sim", VERILOG_ENGINES[i]), 0,
                   "/no/a.hex       ");
}

Test(run_files, its_name_may_come_from_a_parameter_or_a_flag)
{
    put_file("src/text.hex", LETTERS);
    put_reader("src/top.v", "#(parameter FILE = \"text.hex\")", "initial $readmemh(FILE, rom);");
    assert_shown("src/top.v");
    put_file("src/text.hex", "00");
    put_file("d\xC3\xA9j\xC3\xA0/other.hex", LETTERS);
    assert_shown("src/top.v", "--param", "FILE=d\xC3\xA9j\xC3\xA0/other.hex");
    assert_shown("src/top.v", "--param",
                 format("FILE=%s", absolute("d\xC3\xA9j\xC3\xA0/other.hex")));
}

Test(run_files, a_name_that_no_folder_can_serve_is_repaired)
{
    put_file("src/text.hex", LETTERS);
    put_reader("src/top.v", "", "initial $readmemh(\"/home/nobody/text.hex\", rom);");
    assert_shown_with(ARGUMENTS("src/top.v"), true);
    put_reader("src/top.v", "", "initial $readmemh(\"C:\\rom\\text.hex\", rom);");
    assert_shown_with(ARGUMENTS("src/top.v"), true);
}

Test(run_files, two_sources_may_have_different_files_of_one_name)
{
    put_file("a/text.hex", "48 65 6c 6c");
    put_file("b/text.hex", "6f");
    put_file("b/last.v", "module last(output [7:0] q); reg [7:0] m[0:0];\n"
                         "initial $readmemh(\"text.hex\", m); assign q = m[0]; endmodule\n");
    put_reader("a/top.v", "",
               "initial $readmemh(\"text.hex\", rom, 0, 3);\n"
               "wire [7:0] q; last l(q); always @(posedge clk) rom[4] <= q;");
    assert_shown_with(ARGUMENTS("a/top.v", "b/last.v"), true);
}

Test(run_files, text_that_is_also_a_files_name_stays_text)
{
    put_quick_writer();
    put_file("words.hex", "00\n");
    put_file("top.v",
             "module top(input clk, rst_n, " WRITER_PORTS ");\n"
             "reg [7:0] rom[0:0]; initial $readmemh(\"words.hex\", rom);\n"
             "writer #(.TEXT(\"words.hex\")) w(clk, rst_n, lcd_rs, lcd_en, lcd_data); endmodule\n");
    for (size_t i = 0; i < COUNT_OF(VERILOG_ENGINES); i++)
        assert_row(LCDCOSIM("run", "top.v", QUICK_WRITER_FILE, "--sim", VERILOG_ENGINES[i]), 0,
                   "words.hex       ");
}

Test(run_files, what_a_design_writes_is_in_the_current_folder)
{
    put_file("src/text.hex", LETTERS);
    put_reader("src/top.v", "",
               "integer f; initial begin $readmemh(\"text.hex\", rom);\n"
               "f = $fopen(\"logs/mine.txt\", \"a\"); $fdisplay(f, \"ran\"); end");
    cr_assert(make_folder("logs"));
    assert_shown("src/top.v");
    cr_assert_str_eq(file_text("logs/mine.txt"), "ran\nran\n");
    cr_assert_str_eq(file_text("src/text.hex"), LETTERS);
    cr_assert_not(is_file("text.hex"));
}

/* If a shell ever read this, it would make a file called `ran`. */
#define ODD "a b\"$(touch ran)`touch ran`'\xC3\xA9"

static void assert_no_shell_ran(void)
{
    const char *found =
        output_of(ARGUMENTS("find", "..", "-name", "ran", "-o", "-name", "dump.vcd"));

    cr_assert_str_empty(found, "%s", found);
}

/* The current folder, the sources, the outputs and the temporary files all have the odd name. */
static void enter_odd_folder(void)
{
    put_quick_writer();
    put_file(ODD "/" ODD "/" ODD ".v", file_text("quick.v"));
    put_file(ODD "/" ODD "/" ODD ".vhd", file_text("writer.vhd"));
    cr_assert_eq(chdir(ODD), 0);
    cr_assert_eq(setenv("TMPDIR", absolute(ODD), 1) + setenv("TMP", absolute(ODD), 1), 0);
}

static void assert_traces(const char *source, const char *engine, const char *clock)
{
    const outcome got = LCDCOSIM("run", source, ON_16X2, "--clock", clock, "--time", "22ms",
                                 "--sim", engine, "--trace-design", "--out", ("out" ODD));

    cr_assert_eq(got.status, 0, "%s", got.console);
    assert_says(got, "rst_n, active low");
    cr_assert(strstr(file_text("out" ODD "/pins.vcd"), " step"));
    assert_no_shell_ran();
}

Test(run_files, no_path_reaches_a_shell_under_icarus_or_ghdl)
{
    enter_odd_folder();
    cr_assert_eq(setenv("XDG_CACHE_HOME", absolute("cache" ODD), 1), 0);
    assert_traces(ODD "/" ODD ".v", "icarus", "1MHz");
    assert_traces(ODD "/" ODD ".vhd", "ghdl", "10MHz");
}

static void assert_runs_share_the_empty_cache(void)
{
    pid_t runs[3];

    for (size_t i = 0; i < COUNT_OF(runs); i++)
        runs[i] = start_program(ARGUMENTS(cli_program(), "run", (ODD "/" ODD ".v"), ON_16X2,
                                          "--clock", "1MHz", "--out", format("out%zu", i)),
                                (struct launch_options){0});
    for (size_t i = 0; i < COUNT_OF(runs); i++)
        cr_assert_eq(wait_for_program(runs[i]), 0);
    cr_assert_eq(names_in("cache" ODD "/lcdcosim").count, 3, "a runtime, the facts and a model");
}

/* These are one test because an empty cache takes several seconds to fill. */
Test(run_files,
     runs_fill_a_cache_together_and_no_path_reaches_a_shell_under_verilator_or_in_a_proof)
{
    enter_odd_folder();
    cr_assert_eq(setenv("XDG_CACHE_HOME", absolute("cache" ODD), 1), 0);
    assert_runs_share_the_empty_cache();
    assert_traces(ODD "/" ODD ".v", "verilator", "1MHz");
    assert_says(
        LCDCOSIM("prove", (ODD "/" ODD ".v"), ON_16X2, "--clock", "1MHz", "--out", ("out" ODD)),
        "PROVED");
    assert_no_shell_ran();
}
