#include "engine/verilator/build.h"

#include <dlfcn.h>
#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/machine.h"
#include "base/process.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "engine/cache.h"
#include "engine/verilator/first_edges.h"
#include "engine/verilator/leap/gather.h"
#include "engine/verilator/meter.h"
#include "engine/verilator/reach.h"
#include "engine/verilator/schedule.h"
#include "engine/verilator/shortcuts.h"
#include "engine/verilator/state.h"
#include "engine/verilator/tools.h"
#include "engine/wrapper.h"
#include "source/tokens.h"

#define LEAP_CODE "leap.cpp"

/* In bytes. A larger unit would take longer to optimise fully than that saves in a usual run. */
enum { LARGE_UNIT = 800000 };
/* A function that runs once, and has more statements than this, is not optimised. */
enum { LONG_START_UP = 100 };
/* In bytes of C++. The logic of a smaller design is compiled into the clock loop. */
enum { SMALL_DESIGN = 48000 };

struct model_parts {
    const struct harness *harness;
    struct staged_design staged;
    const char *wrapper, *settings, *runtime;
    strings flags;
    bool covered, plain, is_for_synthesis;
};

static const char *wrapper_text(const struct harness *harness)
{
    struct buffer text = {0};
    strings levels = {0}, floats = {0};

    append(&text, "`default_nettype wire\nmodule " HARNESS_TOP " (\n");
    for (size_t i = 0; i < harness->clocks.count; i++)
        append_format(&text, "    input clock%zu,\n", i);
    append_format(&text,
                  "    input [%zu:0] inputs,\n    input [63:0] drive_enable, drive_level,\n"
                  "    output [63:0] level, floating);\n",
                  32 * harness_input_words(harness) - 1);
    append_design_instance(&text, harness, "");
    for (int probe = PROBE_COUNT; probe-- > 0;) {
        const struct net *port = harness->probed[probe].net;
        const bool watched = port && port->direction != NET_INPUT;

        /* Without a tri-state driver on it, a plain output compares equal to Z while it is low. */
        if (watched && port->direction == NET_OUTPUT)
            append_format(&text, "    assign %s = 1'bz;\n", probe_expression(harness, probe));
        PUSH(levels, watched ? probe_expression(harness, probe) : "1'b0");
        PUSH(floats, watched ? format("%s === 1'bz", probe_expression(harness, probe)) : "1'b0");
    }
    append_format(&text, "    assign level = {%s};\n    assign floating = {%s};\nendmodule\n",
                  joined(levels, ", "), joined(floats, ", "));
    return text_of(&text);
}

/* The shim writes a cell's clock. */
#define SETTINGS "`verilator_config\npublic_flat_rw -module \"lcdcosim_clock\" -var \"level\"\n"

static const char *settings_text(const struct harness *harness)
{
    const char *path = harness->memory.text ? harness_memory_path(harness) : "";
    const char *name = strrchr(path, '.') ? strrchr(path, '.') + 1 : path;

    if (!*name || strpbrk(name, "\"\\\n*?`"))
        return SETTINGS;
    return format(SETTINGS "public_flat_rd -module \"*\" -var \"%s\"\n", name);
}

static void append_shortcuts(struct buffer *to, const struct model_parts *parts, const char *code)
{
    const bool traced = parts->harness->traced_for > 0;
    const strings detectors =
        parts->plain || parts->harness->clocks.count != 1 ? (strings){0} : rise_detectors(code);

    /* After the first time, eval() adds only bookkeeping for threads and for tracing, which costs
     * more than a design does. */
    append_format(to, "#define EVAL_AGAIN(top, root) %s\n",
                  !parts->plain && !traced && strstr(code, "void Vdut___024root___eval(")
                      ? "Vdut___024root___eval(root)"
                      : "(top)->eval()");
    /* Only Verilator's own loops know of a limit that the user gives. */
    if (!parts->plain && !traced && !strstr(joined(parts->flags, " "), "converge-limit"))
        append_format(to, "%s#define CONVERGE_LIMIT " CONVERGE_LIMIT "\n", schedule_settings(code));
    append_format(to, "#define NEEDS_EACH_TIME %d\n",
                  parts->plain || traced || strstr(code, "VL_TIME_"));
    append_format(to, "#define IS_SMALL %d\n", strlen(code) < SMALL_DESIGN);
    append_format(to, "#define IS_ALL_STATE %d\n", is_all_state(code));
    if (detectors.count > 0)
        append_format(to, "#define CLEAR_PREVIOUS_CLOCK root->%s = 0\n",
                      joined(detectors, " = root->"));
}

/* One unit for the whole design: file by file takes seven times as long. */
static const char *unit_text(const struct model_parts *parts, output_files files,
                             state_members state)
{
    const struct harness *harness = parts->harness;
    struct buffer text = {0}, code = {0};

    append(&text, "static int64_t work;\n");
    EACH (file, files) {
        /* A header declares the clock, which is no use of it; but it shows what is on the heap. */
        if (ends_with(file->name, ".cpp") || !is_all_state(file->text))
            append(&code, file->text);
        if (ends_with(file->name, ".cpp") && !same(file->name, "Vdut.cpp"))
            append(&text, file->text);
    }
    append(&text, model_without_first_edges(files));
    append_shortcuts(&text, parts, text_of(&code));
    append_format(
        &text,
        "#define COVERED %d\n#define TRACED %d\n#define CLOCK_COUNT %zu\n#define CLOCK_PORTS",
        parts->covered, harness->traced_for > 0, harness->clocks.count);
    for (size_t i = 0; i < harness->clocks.count; i++)
        append_format(&text, " &top.clock%zu,", i);
    append(&text, "\n#define STATE_VARIABLES");
    EACH (member, state)
        append_format(&text, " VARIABLE(%s, %s, %d)", member->name, string_literal(member->type),
                      member->reaches_pins);
    append(&text, "\n#include \"model.cpp\"\n");
    if (strstr(text_of(&code), "Triggered.at("))
        return format("#define VlTriggerVec packed_triggers\n%s", text_of(&text));
    return text_of(&text);
}

/* Plain files mean what a simulator makes of them, so a loop anywhere in them may hang the run.
 * A dump, coverage or a compared memory can show what does not reach the pins. And without a clock
 * of the harness, a cell's must run, or no repeat would be found. */
static bool shows_only_pins(const struct model_parts *parts)
{
    const struct harness *harness = parts->harness;

    return parts->is_for_synthesis && !harness->traced_for && !parts->covered &&
           !harness->memory.text && harness->clocks.count > 0;
}

/* A table's first values are a statement for each word, in a function that runs once. The time to
 * optimise that grows as the square of its length. */
static void leave_start_up_unoptimised(const struct model_code *code)
{
    EACH (source, code->sources)
        EACH (each, source->functions) {
            struct statement *function = *each;
            const char *line_end = strrchr(function->text, '\n');
            const char *heading = line_end ? line_end + 1 : function->text;

            if (function->is_slow && function->body.count > LONG_START_UP)
                function->text = format("%.*s__attribute__((optimize(\"O0\"))) %s",
                                        (int)(heading - function->text), function->text, heading);
        }
}

/* Writes unit.cpp, and the code for a leaper. Returns the size of the first. */
static size_t write_unit(const struct model_parts *parts, const char *folder)
{
    const output_files files = read_output(folder);
    const state_members state = members_of_state(files);
    const struct model_code code = read_statements(files, state);

    mark_reaching_members(&code, state);
    if (code.is_whole && !parts->plain && shows_only_pins(parts)) {
        remove_unseen_logic(&code);
        write_statements(&code);
    }
    write_text(path_in(folder, LEAP_CODE), gather_code(files));
    add_meter(&code);
    leave_start_up_unoptimised(&code);
    write_statements(&code);

    const char *unit = unit_text(parts, files, state);

    write_text(path_in(folder, "unit.cpp"), unit);
    return strlen(unit);
}

static void verilate(const struct model_parts *parts, const char *folder)
{
    strings command = verilator_command(parts->harness->design);

    progress_begin("building the design", false);
    write_staged(&parts->staged, folder);
    add_all(&command, parts->flags);

    const struct program_result result = run_tool(command, folder);

    if (result.status != 0)
        refuse_verilator_output(result.output, parts->harness->design->files);
}

static void build_model(const char *folder, const void *context)
{
    const struct model_parts *parts = context;

    write_text(path_in(folder, "harness.v"), parts->wrapper);
    write_text(path_in(folder, "settings.vlt"), parts->settings);
    verilate(parts, folder);

    const struct pool_mark before = pool_here();
    const size_t unit_size = write_unit(parts, folder);

    pool_rewind(before);
    compile_model(folder, parts->runtime, unit_size <= LARGE_UNIT && !parts->harness->is_auxiliary);

    const strings names = names_in(folder);

    EACH (name, names)
        if (!is_one_of(*name, "model.so harness.v " LEAP_CODE))
            remove(path_in(folder, *name));
}

static void *load_library(const char *folder, const char *name, int flags)
{
    void *library = dlopen(path_in(folder, name), RTLD_NOW | flags);

    if (!library) {
        const char *why = copy_of(dlerror());

        need_runnable_folder(folder);
        remove_tree(folder);
        refuse("cannot load the compiled design: %s\n"
               "  if it calls C code through DPI, use the library in a harness of your own",
               why);
    }
    return library;
}

static strings model_flags(const struct job *job, const struct harness *harness)
{
    strings flags = ARGUMENTS("--cc", "-O3", "--no-trace-params", ("-D" AWAKE_MACRO "=" AWAKE_WIRE),
                              "-Werror-USERERROR", "-Werror-USERFATAL", "settings.vlt", "harness.v",
                              "--top-module", HARNESS_TOP, harness->traced_for ? "--trace" : NULL);

    if (job->power_up == POWER_UP_RANDOM)
        ADD(flags, "--x-initial", "unique");
    if (job->line_coverage)
        ADD(flags, "--coverage-line", "--coverage-toggle");
    add_all(&flags, user_flags(job));
    return flags;
}

static const char *model_folder(const struct job *job, const struct model_parts *parts,
                                const char *scratch)
{
    struct cache_recipe recipe = {"model", toolchain_key(), "model.so", build_model, parts};

    if (flags_name_files(job)) {
        const char *folder = make_private_folder(scratch, "model");

        build_model(folder, parts);
        return folder;
    }
    ADD(recipe.key, program_identity(program_path()), parts->wrapper, parts->settings,
        parts->is_for_synthesis ? "for synthesis" : "",
        parts->harness->is_auxiliary ? "auxiliary" : "", parts->plain ? "plain" : NULL);
    add_all(&recipe.key, staged_key(parts->harness->design, &parts->staged));
    add_all(&recipe.key, parts->flags);
    add_all(&recipe.key, user_compiler_flags());
    return cache_entry(&recipe, scratch);
}

struct loaded_design verilator_load(const struct job *job, const struct harness *harness,
                                    const char *scratch)
{
    const struct model_parts parts = {
        harness,
        stage_design(harness->design, POWER_UP_TWO_STATE, harness->design->repair_keys),
        wrapper_text(harness),
        settings_text(harness),
        runtime_folder(scratch),
        model_flags(job, harness),
        job->line_coverage,
        getenv(PLAIN_VARIABLE) != NULL,
        job->project.is_for_synthesis};

    void *runtime = load_library(parts.runtime, "runtime.so", RTLD_GLOBAL);

    if (parts.covered)
        load_library(coverage_runtime_folder(parts.runtime, scratch), "coverage.so", RTLD_GLOBAL);

    const char *folder = model_folder(job, &parts, scratch);
    const struct buffer code = read_file(NULL, path_in(folder, LEAP_CODE), 1024 * MIB);

    return (struct loaded_design){
        dlsym(runtime, "lcdcosim_shim"),
        dlsym(load_library(folder, "model.so", RTLD_LOCAL), "lcdcosim_model"),
        parts.plain ? NULL : text_of(&code)};
}
