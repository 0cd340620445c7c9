/* Verilator and the C++ compiler, and the runtime that they build once for all designs. */
#ifndef ENGINE_VERILATOR_TOOLS_H
#define ENGINE_VERILATOR_TOOLS_H

#include "source/staging.h"

/* How many rounds a design's logic may take to settle. A carry that ripples through a vector takes
 * one for each bit, so Verilator's 100 would call a wide one a loop that never settles. */
#define CONVERGE_LIMIT "5000"

/* For cache keys: changes with either tool, or with our own C++. */
strings toolchain_key(void);

/* The job's raw flags, fit to use from another folder. Refuses those that change delays. */
strings user_flags(const struct job *job);
/* Whether they could bring in a file that a cache key would not cover. */
bool flags_name_files(const struct job *job);

/* From LCDCOSIM_CXXFLAGS. They come after ours when a design is compiled, but not the runtime. */
strings user_compiler_flags(void);

/* NULL if it is not installed. */
const char *find_verilator(void);
/* The same, but refuses with an ERROR_ENGINE. */
const char *verilator_program(void);

/* The start of a command that reads the staged design in the current folder. */
strings verilator_command(const struct design *design);
/* Refuses with an ERROR_ENGINE that shows Verilator's errors, under the user's file names. */
_Noreturn void refuse_verilator_output(const char *output, strings files);

/* The cache entry that holds runtime.so. */
const char *runtime_folder(const char *scratch);
/* The one that holds coverage.so: apart, so that only those who ask for it wait for it. */
const char *coverage_runtime_folder(const char *runtime, const char *scratch);
/* Compiles unit.cpp in `folder`, with model.cpp, into model.so. */
void compile_model(const char *folder, const char *runtime, bool optimises_fully);

#endif
