/* What the fuzzer can read, apart from traces. Each function is given the path of its first file,
 * in the current folder, and may refuse. entry.c names each one's files. */
#ifndef FUZZ_READERS_READERS_H
#define FUZZ_READERS_READERS_H

#include "base/files.h"
#include "base/refuse.h"

/* A small design that is always in the current folder. It loads MEMORY_FILE. */
#define DESIGN_FILE "top.v"
#define MEMORY_FILE "text.mem"

/* The linker sends the program's calls of `name` to a function that is declared with this, if
 * FUZZ_WRAPPED in tb/fuzz.mk lists that name. */
#define IN_PLACE_OF(name) __asm__("__wrap_" #name)

typedef void fuzzed_reader(void *path);

fuzzed_reader fuzz_project, fuzz_constraints, fuzz_vendor_memory, fuzz_core;
fuzzed_reader fuzz_netlist, fuzz_delays;
fuzzed_reader fuzz_bench, fuzz_module, fuzz_file_list, fuzz_flags, fuzz_picture;
fuzzed_reader fuzz_verilog, fuzz_vhdl, fuzz_readmem;
fuzzed_reader fuzz_suite;
fuzzed_reader fuzz_page_commands, fuzz_board_commands, fuzz_access;

/* The lines of one of the reader's files. Refuses a file that is not text. */
strings lines_in_file(const char *path);

#endif
