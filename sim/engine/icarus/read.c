#include "engine/icarus/read.h"

#include <stdlib.h>
#include <string.h>

#include "base/files.h"
#include "base/hash.h"
#include "base/progress.h"
#include "base/refuse.h"
#include "elab/net_limits.h"
#include "engine/elaborate.h"
#include "engine/engine.h"
#include "source/fallback.h"
#include "source/implicit_nets.h"

enum { MAX_LINES_SHOWN = 16 };

struct reading {
    const struct job *job;
    struct design *design;
    const char *folder, *output; /* of the last compiling */
};

void refuse_icarus_output(const char *output, strings files)
{
    const strings lines = split(with_true_names(files, output), '\n');
    strings shown = {0};

    EACH (line, lines)
        if (shown.count < MAX_LINES_SHOWN && **line && **line != '`' && !strstr(*line, "warning:"))
            PUSH(shown, format("%.400s", *line));
    engine_cannot_build("Icarus", "Icarus cannot build it", shown);
}

struct program_result icarus_compile(const struct job *job, const struct staged_design *staged,
                                     strings more, const char *folder)
{
    strings command =
        ARGUMENTS(need_program("iverilog", "iverilog"), "-g2012", "-gspecify", "-Ttyp", "-o",
                  ICARUS_COMPILED, "-c", "defaults", ("-D" DELAYS_MACRO));

    progress_begin("building the design", false);
    write_staged(staged, folder);
    /* This is what a `resetall goes back to. */
    write_text(path_in(folder, "defaults"), "+timescale+1ns/1ps\n");
    add_all(&command, job->sim_flags);
    add_all(&command, more);
    return run_tool(command, folder);
}

static const char *quoted_in(const char *line, const char **after)
{
    const char *at = strchrnul(line, '"');
    struct buffer name = {0};

    for (at += *at != '\0'; *at && *at != '"'; at++) {
        at += *at == '\\' && at[1];
        append_part(&name, at, 1);
    }
    *after = *at ? at + 1 : "";
    return text_of(&name);
}

/* `.port_info 3 /INOUT 8 "db";` gives a direction, and then `v0x... .net "db", 7 0, ...` a range.
 */
static void read_top_line(struct design *design, struct table *ranges, const char *line)
{
    const char *rest, *name = quoted_in(line, &rest);
    const bool is_wire =
        strstr(line, " .net \"") || strstr(line, " .net8 \"") || strstr(line, " .net/s \"");
    const bool is_variable =
        strstr(line, " .var \"") || strstr(line, " .var/s \"") || strstr(line, " .var/2u \"");
    net_direction direction = is_wire && design->mentions_z ? NET_INOUT : NET_INNER;

    if ((is_wire || is_variable) && *rest == ',')
        table_put(ranges, name, rest + 1);
    /* A comma at the end of an old-style list of ports makes one with no name and no direction. */
    if (design->is_testbench ? !is_wire && !is_variable
                             : !strstr(line, ".port_info ") || strstr(line, "/NODIR"))
        return;
    if (!design->is_testbench)
        direction = strstr(line, "/INPUT")    ? NET_INPUT
                    : strstr(line, "/OUTPUT") ? NET_OUTPUT
                                              : NET_INOUT;
    PUSH(design->ports, (struct net){name, "", 0, 0, direction, design->ports.count});
}

static void read_ports(struct design *design, const char *path)
{
    const char *opening = format(".scope module, \"%s\" \"%s\"", design->top, design->top);
    const struct buffer compiled = read_file(NULL, path, 1024 * MIB);
    const char *top = strstr(text_of(&compiled), opening);
    const char *end = top ? strstr(top, "\nS_") : NULL;
    const strings lines = split(!top ? "" : end ? copy_part(top, (size_t)(end - top)) : top, '\n');
    struct table ranges = {0};

    EACH (line, lines)
        if (strchr(*line, '"'))
            read_top_line(design, &ranges, *line);
    EACH (port, design->ports) {
        const char *range = table_get(&ranges, port->name);
        char *next;

        if (!range)
            continue;

        const long left = strtol(range, &next, 10), right = strtol(next, NULL, 10);

        set_port_range(port, left, right);
    }
    pool_free(compiled.bytes);
}

/* From "file:4: warning: implicit definition of wire 'name'.". */
static void remark_on_implicit_nets(struct design *design, const char *output)
{
    static const char label[] = ": warning: implicit definition of wire '";
    const strings lines = split(output, '\n');
    implicit_nets found = {0};

    EACH (line, lines) {
        const char *at = strstr(*line, label), *name = at ? at + strlen(label) : NULL;

        if (name)
            PUSH(found, (struct located_text){copy_part(name, strcspn(name, "'")),
                                              copy_part(*line, (size_t)(at - *line))});
    }
    name_implicit_nets(design, found);
}

static const char *compile_top(const struct staged_design *staged, void *context)
{
    struct reading *reading = context;
    const struct design *design = reading->design;
    strings more = ARGUMENTS("-s", design->top, "-Wimplicit", STAGED_ENTRY);

    EACH (parameter, design->parameters)
        if (*parameter->value != '"')
            ADD(more, format("-P%s.%s=%s", design->top, parameter->name, parameter->value));

    const struct program_result result =
        icarus_compile(reading->job, staged, more, reading->folder);

    reading->output = result.output;
    return result.status == 0 ? NULL : result.output;
}

static void read_with_icarus(void *context)
{
    struct reading *reading = context;
    struct design *design = reading->design;
    const struct build_result result =
        build_with_fallback(design, (struct build_tool){POWER_UP_AS_WRITTEN, compile_top, reading});

    if (result.complaint)
        refuse_icarus_output(result.complaint, design->files);
    design->repair_keys = repair_keys(&result.staged);
    remark_on_repairs(design, &result.staged);
    remark_on_implicit_nets(design, reading->output);
    read_ports(design, path_in(reading->folder, ICARUS_COMPILED));
}

struct design *icarus_read(const struct job *job, const char *scratch, guess_list *guesses)
{
    struct design *design = design_from_verilog(job, "__ICARUS__", guesses);
    struct reading reading = {job, design, make_private_folder(scratch, "icarus"), NULL};
    struct elaboration *elaboration = begin_elaboration(design, scratch);
    const struct error *error = attempt(read_with_icarus, &reading);

    if (error) {
        abandon_elaboration(elaboration);
        refuse_with(error);
    }
    design->facts = finish_elaboration(elaboration);
    return design;
}
