#include "engine/verilator/tools.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/embed.h"
#include "base/files.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "engine/cache.h"
#include "engine/engine.h"

EMBED(sample_source, "sim/engine/sample.h");
EMBED(shim_header_source, "sim/engine/verilator/shim.h");
EMBED(prelude_source, "sim/engine/verilator/prelude.hpp");
EMBED(runtime_source, "sim/engine/verilator/runtime.cpp");
EMBED(model_header_source, "sim/engine/verilator/model.hpp");
EMBED(instant_source, "sim/engine/verilator/instant.hpp");
EMBED(model_source, "sim/engine/verilator/model.cpp");
EMBED(shim_source, "sim/engine/verilator/shim.cpp");

#define PRELUDE "engine/verilator/prelude.hpp"

enum { MAX_LINES_SHOWN = 24 };

/* A design's lint is not our business, and neither is code that synthesis tools accept. */
static const char VERILATOR_FLAGS[] =
    "--prefix Vdut --Mdir . -Wno-fatal -Wno-lint -Wno-style -Wno-BLKANDNBLK -Wno-PROCASSWIRE "
    "-Wno-ASSIGNIN --unroll-count 1024 --x-assign 0 --x-initial 0 "
    "--timescale 1ns/1ps --timescale-override /1ps";
/* These do not bear on the runtime, so toolchain_key leaves them out. */
static const char LENIENT_FLAGS[] = "-Wno-CONTASSREG -Wno-ENUMVALUE -Wno-ENDLABEL -Wno-PKGNODECL "
                                    "--converge-limit " CONVERGE_LIMIT " --max-num-width 1048576";
/* Without -fno-finite-loops the compiler may delete a loop that hangs the design.
 * Verilator needs only C++14. The library of C++17 has more templates, which GCC instantiates again
 * for each design even from a precompiled header: a fifth of a small design's compile. */
static const char COMPILER_FLAGS[] =
    "-std=gnu++14 -faligned-new -O2 -fPIC -pthread -w -fno-finite-loops";

static void insist_on(void *name)
{
    need_program(name, name);
}

static const char *tool(const char *name)
{
    const struct error *error = attempt(insist_on, copy_of(name));

    if (error)
        engine_cannot(format("%s is not installed", name), error->message);
    return find_program(name);
}

/* `verilator` is a Perl script that takes longer to start than the real program takes to run. */
const char *find_verilator(void)
{
    const char *script = find_program("verilator");
    const char *direct =
        script ? find_program(path_in(folder_of(absolute(script)), "verilator_bin")) : NULL;

    return direct ? direct : script;
}

const char *verilator_program(void)
{
    const char *program = find_verilator();

    return program ? program : tool("verilator");
}

static const char *compiler_program(void)
{
    return !find_program("g++") && find_program("clang++") ? find_program("clang++") : tool("g++");
}

strings toolchain_key(void)
{
    return ARGUMENTS(program_identity(verilator_program()), program_identity(compiler_program()),
                     VERILATOR_FLAGS, COMPILER_FLAGS, sample_source, shim_header_source,
                     prelude_source, runtime_source, shim_source, model_header_source,
                     instant_source, model_source);
}

/* From "%Error-CODE: place: what". */
static const char *fallback_reason_from(const char *error)
{
    const char *text = starts_with(error, "%Error") ? strstr(error, ": ") : NULL;

    text = text ? text + 2 : error;
    if (starts_with(error, "%Error-NEEDTIMINGOPT") && strstr(text, ": "))
        return format("it has a delay or a wait at %.*s", (int)(strstr(text, ": ") - text), text);
    return format("Verilator says: %.160s", text);
}

void refuse_verilator_output(const char *output, strings files)
{
    const strings lines = split(with_true_names(files, output), '\n');
    strings shown = {0};
    bool in_error = !strstr(output, "%Error");

    EACH (line, lines) {
        if (**line == '%')
            in_error = starts_with(*line, "%Error") && !strstr(*line, "Exiting due to");
        if (in_error && shown.count < MAX_LINES_SHOWN && !strstr(*line, "verilator.org") &&
            !strstr(*line, "note: In file included from") && **line != '`')
            PUSH(shown, format("%.400s", *line));
    }
    engine_cannot_build(
        "Verilator",
        shown.count ? fallback_reason_from(shown.at[0]) : "Verilator failed without a word", shown);
}

static const char *with_absolute_path(const char *flag)
{
    const char *prefix = starts_with(flag, "-I")         ? "-I"
                         : starts_with(flag, "+incdir+") ? "+incdir+"
                                                         : "";
    const char *path = flag + strlen(prefix);

    return *path && access(path, F_OK) == 0 ? format("%s%s", prefix, absolute(path)) : flag;
}

strings user_flags(const struct job *job)
{
    strings flags = {0};

    EACH (flag, job->sim_flags) {
        if (is_one_of(*flag, "--timing -timing --no-timing -no-timing --binary -Wno-NEEDTIMINGOPT"))
            refuse("the simulator flag %s would change how delays run\n"
                   "  leave it out: a design with delays runs under --sim icarus",
                   *flag);
        PUSH(flags, with_absolute_path(*flag));
    }
    return flags;
}

bool flags_name_files(const struct job *job)
{
    EACH (flag, job->sim_flags)
        if (strpbrk(*flag, "/.") || !same(with_absolute_path(*flag), *flag))
            return true;
    return false;
}

strings verilator_command(const struct design *design)
{
    strings command = ARGUMENTS(verilator_program());

    add_all(&command, split(VERILATOR_FLAGS, ' '));
    add_all(&command, split(LENIENT_FLAGS, ' '));
    /* This flag also makes a check of each `unique` and full_case, which only slows the run. */
    ADD(command, STAGED_ENTRY, design->has_assertions ? "--assert" : NULL);
    return command;
}

strings user_compiler_flags(void)
{
    const char *flags = getenv("LCDCOSIM_CXXFLAGS");

    return split(flags ? flags : "", ' ');
}

static void compile(const char *folder, const char *runtime, strings more)
{
    const char *include = read_file(NULL, path_in(runtime, "include-folder"), MIB).bytes;
    strings command = ARGUMENTS(compiler_program());

    add_all(&command, split(COMPILER_FLAGS, ' '));
    ADD(command, "-I", runtime, "-isystem", include, "-isystem", path_in(include, "vltstd"));
    add_all(&command, more);

    const struct program_result result = run_tool(command, folder);

    if (result.status == 0)
        return;

    const char *lead = "the C++ compiler failed on Verilator's output";
    const strings output = split(format("%.3000s", result.output), '\n');

    /* Verilator writes wrong C++ for some designs, such as a pattern for an unpacked struct. */
    if (strstr(result.output, "Vdut") && strstr(result.output, ": error: "))
        engine_cannot_with("its C++ for the design does not compile",
                           error_quoting(lead, output, NULL));
    refuse_with(error_quoting(
        lead, output, "check that the disk has room, and that Verilator is 5.006 or later"));
}

static void build_runtime(const char *folder, const void *context)
{
    const struct program_result root =
        run_program(ARGUMENTS(verilator_program(), "--getenv", "VERILATOR_ROOT"), NULL);

    (void)context;
    progress_begin("building Verilator's runtime, once", false);
    make_folder(path_in(folder, "engine/verilator"));
    write_text(path_in(folder, "include-folder"), path_in(trimmed(root.output), "include"));
    write_text(path_in(folder, "engine/sample.h"), sample_source);
    write_text(path_in(folder, "engine/verilator/shim.h"), shim_header_source);
    write_text(path_in(folder, PRELUDE), prelude_source);
    write_text(path_in(folder, "runtime.cpp"), runtime_source);
    write_text(path_in(folder, "engine/verilator/model.hpp"), model_header_source);
    write_text(path_in(folder, "engine/verilator/instant.hpp"), instant_source);
    write_text(path_in(folder, "model.cpp"), model_source);
    write_text(path_in(folder, "shim.cpp"), shim_source);
    compile(folder, folder, ARGUMENTS("-x", "c++-header", PRELUDE, "-o", (PRELUDE ".gch")));
    compile(folder, folder,
            ARGUMENTS("-shared", "-Wl,--wrap=fopen", "runtime.cpp", "-o", "runtime.so"));
}

const char *runtime_folder(const char *scratch)
{
    return cache_entry(
        &(struct cache_recipe){"runtime", toolchain_key(), "runtime.so", build_runtime, NULL},
        scratch);
}

static void build_coverage_runtime(const char *folder, const void *runtime)
{
    progress_begin("building Verilator's coverage runtime, once", false);
    write_text(path_in(folder, "coverage.cpp"), "#include \"verilated_cov.cpp\"\n");
    compile(folder, runtime,
            ARGUMENTS("-include", path_in(runtime, PRELUDE), "-shared", "coverage.cpp", "-o",
                      "coverage.so"));
}

const char *coverage_runtime_folder(const char *runtime, const char *scratch)
{
    return cache_entry(&(struct cache_recipe){"coverage", toolchain_key(), "coverage.so",
                                              build_coverage_runtime, runtime},
                       scratch);
}

/* A design's variables are stored at one clock and loaded at the next. If the compiler merges
 * neighbouring ones into a vector, those loads must wait. */
void compile_model(const char *folder, const char *runtime, bool optimises_fully)
{
    strings flags = ARGUMENTS(optimises_fully ? "-O2" : "-O1", "-fno-tree-slp-vectorize", "-I.",
                              "-include", path_in(runtime, PRELUDE), "-fno-semantic-interposition",
                              "-fwhole-program", "-pipe", "-shared", "-Wl,-Bsymbolic", "unit.cpp",
                              "-o", "model.so", find_program("ld.gold") ? "-fuse-ld=gold" : NULL);

    add_all(&flags, user_compiler_flags());
    compile(folder, runtime, flags);
}
