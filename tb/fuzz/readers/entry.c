/* libFuzzer's entry: writes the bytes as the files of the reader that FUZZ_READER names, and calls
 * it. If the reader has several files, form feeds part the bytes among them. */
#include <stdlib.h>
#include <string.h>

#include "base/process.h"
#include "base/unicode.h"
#include "fuzz/hang_timer.h"
#include "fuzz/readers/confinement.h"
#include "fuzz/readers/readers.h"

/* Each has a folder of the same name in tb/fuzz/seeds. */
static const struct reader_row {
    const char *name;
    fuzzed_reader *read;
    const char *files;
} readers[] = {
    {"qsf", fuzz_project, "lcd.qsf rom.qip"},
    {"qpf", fuzz_project, "lcd.qpf lcd.qsf"},
    {"xpr", fuzz_project, "lcd.xpr"},
    {"xise", fuzz_project, "lcd.xise"},
    {"gprj", fuzz_project, "lcd.gprj impl/lcd_process_config.json"},
    {"ldf", fuzz_project, "lcd.ldf"},
    {"sdc", fuzz_constraints, "lcd.sdc"}, /* and .xdc, .ldc and .pcf */
    {"ucf", fuzz_constraints, "lcd.ucf"}, /* and .lpf and .cst */
    {"mif", fuzz_vendor_memory, "text.mif"},
    {"hex", fuzz_vendor_memory, "text.hex"},
    {"coe", fuzz_vendor_memory, "text.coe"},
    {"xci", fuzz_core, "rom.xci"},
    {"xco", fuzz_core, "rom.xco"},
    {"netlist", fuzz_netlist, "strobe.json"},
    {"sdf", fuzz_delays, "strobe.sdf"},
    {"bench", fuzz_bench, "bench.yaml screen.txt"},
    {"module", fuzz_module, "acme.yaml"},
    {"list", fuzz_file_list, "files.f inner.f library.v"},
    {"flags", fuzz_flags, "arguments"},
    {"picture", fuzz_picture, "screen"},
    {"verilog", fuzz_verilog, "lcd.v lcd.vh text.mif"},
    {"bdf", fuzz_verilog, "sheet.bdf"},
    {"vhdl", fuzz_vhdl, "lcd.vhd complaint"},
    {"readmem", fuzz_readmem, MEMORY_FILE},
    {"suite", fuzz_suite,
     "shard/suite.json shard/runs/1/report.json shard/runs/1/design.info shard/runs/1/report.html"},
    {"live", fuzz_page_commands, "commands"},
    {"board", fuzz_board_commands, "commands"},
    {"access", fuzz_access, "request"},
    {"http", fuzz_http, "request body"},
    {"wrapper", fuzz_core, "rom.v"},
    {"names", fuzz_names, "name options"},
    {"verilog-lines", fuzz_verilog_lines, "lcd.v before after"},
    {"vhdl-lines", fuzz_vhdl_lines, "lcd.vhd before after"},
    {"ghdl", fuzz_ghdl, "lcd.vhd elaboration synthesis printed"},
    {"ghdl-netlist", fuzz_ghdl_netlist, "netlist.v netlist.vhd"},
    {"icarus", fuzz_icarus, "lcd.v messages compiled printed"},
    {"tree-xml", fuzz_tree, "tree.xml"},
    {"tree-json", fuzz_tree, "tree.json meta.json"},
    {"tree-dump", fuzz_tree_dump, "top_width.tree messages"},
    {"cpp", fuzz_generated_cpp,
     "Vdut___024root__0.cpp Vdut___024root.h Vdut__Syms.h Vdut___024root__Slow.cpp"},
    {"coverage", fuzz_coverage_points, "coverage.dat"},
    {"facts", fuzz_facts, "facts.json"},
    {"yosys", fuzz_yosys_netlist, "netlist.json"},
    {"solver", fuzz_solver, "found.cex answer"},
    {"nextpnr", fuzz_nextpnr, "top.pcf log report.json routed.json"},
    {"merge", fuzz_design_dump, "design.vcd"}};

static const char DESIGN[] = "module top(input clk, output [7:0] lcd_data);\n"
                             "    reg [7:0] text[0:15];\n"
                             "    initial $readmemh(\"" MEMORY_FILE "\", text);\n"
                             "    assign lcd_data = text[0];\n"
                             "endmodule\n";

static const struct reader_row *reader;

strings lines_in_file(const char *path)
{
    return split(read_text_file(NULL, path, MIB), '\n');
}

const char *text_in_file(const char *path)
{
    const struct buffer bytes = read_file(NULL, path, MIB);

    return text_of(&bytes);
}

void skip_wide_vectors(const char *path)
{
    const char *text = text_in_file(path);

    for (const char *at = text; *(at += strcspn(at, "123456789"));) {
        const size_t digits = strspn(at, "0123456789");
        const char *start = at;

        while (start > text && start[-1] == '0')
            start--;
        /* The bits of a constant are no number. */
        if (digits >= 5 && digits <= 8 && !(start - text >= 2 && starts_with(start - 2, "'b")))
            refuse("%.*s may be the width of a vector", (int)digits, at);
        at += digits;
    }
}

const char *fixed_file(const char *path, const char *text)
{
    if (!is_file(path))
        write_text(path, text);
    return path;
}

struct job *job_for(const char *source)
{
    return job_read(COMMAND_RUN, ARGUMENTS(source, "--module", "hd44780-16x2"));
}

/* NOLINTNEXTLINE(readability-non-const-parameter): libFuzzer sets the types. */
int LLVMFuzzerInitialize(int *argument_count, char ***arguments)
{
    const char *name = getenv("FUZZ_READER"), *scratch = getenv("FUZZ_SCRATCH");

    (void)argument_count;
    (void)arguments;
    for (size_t i = 0; name && i < COUNT_OF(readers); i++)
        if (same(readers[i].name, name))
            reader = &readers[i];
    if (!reader || !scratch)
        refuse("set FUZZ_READER to a reader's name, and FUZZ_SCRATCH to an empty folder");
    confine_to(scratch);
    write_text(DESIGN_FILE, DESIGN);

    const strings paths = split(reader->files, ' ');

    EACH (path, paths)
        make_folder(folder_of(*path));
    pool_release();
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size)
{
    const strings paths = split(reader->files, ' ');
    size_t at = 0;

    restart_hang_timer();
    for (size_t i = 0; i < paths.count; i++) {
        const uint8_t *end = i + 1 < paths.count ? memchr(bytes + at, '\f', size - at) : NULL;
        const size_t length = end ? (size_t)(end - bytes) - at : size - at;
        FILE *file;

        /* Some file systems flush a file that is cut short and written again, which is slow. */
        remove(paths.at[i]);
        file = create_file(paths.at[i]);
        fwrite(bytes + at, 1, length, file);
        close_file(file, paths.at[i]);
        at += length + (end != NULL);
    }

    const struct error *error = attempt(reader->read, copy_of(paths.at[0]));

    /* For whoever writes a seed: one that is refused early leads the fuzzer nowhere. */
    if (error && getenv("FUZZ_SHOW_REFUSALS"))
        fprintf(stderr, "%s\n", printable(error_text(error)));
    pool_release();
    return 0;
}
