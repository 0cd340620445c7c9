#include "engine/ghdl/tool.h"

#include <stdlib.h>
#include <string.h>

#include "base/embed.h"
#include "base/files.h"
#include "base/process.h"
#include "engine/harness.h"
#include "source/vhdl/lines/watchers.h"

EMBED(support_package, "sim/engine/ghdl/support.vhd");
EMBED(time_package, "sim/engine/ghdl/time.vhd");
EMBED(wrapping_package, "sim/engine/ghdl/wrapping.vhd");

static const char *saved(const char *folder, const char *name, const char *text)
{
    const char *path = path_in(folder, name);

    write_text(path, text);
    return path;
}

static bool is_run_option(const char *flag)
{
    return is_one_of(copy_part(flag, strcspn(flag, "=")),
                     "--assert-level --asserts --ieee-asserts --stop-delta --max-stack-alloc "
                     "--unbuffered --backtrace-severity");
}

static void add_sim_flags(strings *command, const struct job *job, bool for_running)
{
    EACH (flag, job->sim_flags)
        if (is_run_option(*flag) == for_running)
            PUSH(*command, *flag);
}

strings ghdl_command(const struct job *job, const char *mode, const char *standard,
                     const char *folder)
{
    strings command = ARGUMENTS(need_program("ghdl", "ghdl"), mode, format("--std=%s", standard),
                                format("--workdir=%s", folder), "-fsynopsys", "-fexplicit",
                                "-frelaxed", "--mb-comments", "-fno-caret-diagnostics", "-Wno-hide",
                                "-Wno-shared", "-Wbinding", "-Werror=binding");

    add_sim_flags(&command, job, false);
    return command;
}

strings write_vhdl_sources(const struct vhdl_design *design, const char *folder)
{
    strings paths = ARGUMENTS(saved(folder, "support.vhd", support_package),
                              saved(folder, "time.vhd", time_package),
                              saved(folder, "wrapping.vhd", wrapping_package));
    size_t last = SIZE_MAX;

    if (design->has_shadows)
        ADD(paths, saved(folder, "watcher.vhd", watcher_in_vhdl()));
    EACH (unit, design->library->units)
        if (unit->used && unit->head->file != last) {
            last = unit->head->file;
            ADD(paths, saved(folder, format("%zu.vhd", last),
                             source_text(&design->library->files.at[last])));
        }
    return paths;
}

strings ghdl_run_command(const struct job *job, strings sources, const char *bench,
                         const char *standard, const char *folder)
{
    strings command = ghdl_command(job, "-c", standard, folder);

    add_all(&command, sources);
    ADD(command, saved(folder, "harness.vhd", bench), "-r", HARNESS_TOP, "--ieee-asserts=disable",
        "--unbuffered", "--max-stack-alloc=0");
    add_sim_flags(&command, job, true);
    return command;
}

const char *ghdl_message(const struct design *design, const char *folder, const char *message)
{
    const char *prefix = format("%s/", folder);
    struct buffer text = {0};

    for (const char *at; (at = strstr(message, prefix));) {
        char *end;
        const size_t file = strtoul(at + strlen(prefix), &end, 10);

        append_part(&text, message, (size_t)(at - message));
        if (end > at + strlen(prefix) && file < design->files.count && starts_with(end, ".vhd")) {
            append(&text, design->files.at[file]);
            end += strlen(".vhd");
        }
        message = end;
    }
    append(&text, message);
    return text_of(&text);
}
