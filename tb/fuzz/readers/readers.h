/* What the fuzzer can read, apart from traces. Each function is given the path of its first file,
 * in the current folder, and may refuse. entry.c names each one's files. */
#ifndef FUZZ_READERS_READERS_H
#define FUZZ_READERS_READERS_H

#include "base/files.h"
#include "base/refuse.h"
#include "job/job.h"

/* A small design that is always in the current folder. It loads MEMORY_FILE. */
#define DESIGN_FILE "top.v"
#define MEMORY_FILE "text.mem"

/* The linker sends the program's calls of `name` to a function that is declared with this.
 * tb/fuzz.mk finds the names in these files. */
#define IN_PLACE_OF(name) __asm__("__wrap_" #name)

typedef void fuzzed_reader(void *path);

fuzzed_reader fuzz_project, fuzz_constraints, fuzz_vendor_memory, fuzz_core;
fuzzed_reader fuzz_netlist, fuzz_delays;
fuzzed_reader fuzz_bench, fuzz_module, fuzz_file_list, fuzz_flags, fuzz_picture;
fuzzed_reader fuzz_verilog, fuzz_vhdl, fuzz_readmem;
fuzzed_reader fuzz_suite;
fuzzed_reader fuzz_page_commands, fuzz_board_commands, fuzz_access, fuzz_http;
fuzzed_reader fuzz_names;
fuzzed_reader fuzz_verilog_lines, fuzz_vhdl_lines;
fuzzed_reader fuzz_ghdl, fuzz_ghdl_netlist, fuzz_icarus, fuzz_design_dump;
fuzzed_reader fuzz_tree, fuzz_tree_dump, fuzz_facts, fuzz_generated_cpp, fuzz_coverage_points;
fuzzed_reader fuzz_yosys_netlist, fuzz_solver, fuzz_nextpnr;

/* The lines of one of the reader's files. Refuses a file that is not text. */
strings lines_in_file(const char *path);
/* Its bytes up to any NUL, as a tool's output is taken. */
const char *text_in_file(const char *path);
/* Refuses a file with a number of five to eight digits. A tool's output may rightly declare a
 * vector that wide, and one such input would take the fuzzer's whole time. Larger ones must be
 * refused by the parser itself. */
void skip_wide_vectors(const char *path);
/* A file that is the same for every input. Writes it the first time, and returns `path`. */
const char *fixed_file(const char *path, const char *text);
/* To run one source on a character module. */
struct job *job_for(const char *source);

#endif
