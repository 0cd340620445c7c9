/* The Icarus Verilog engine: four-state pins, strengths and delays. */
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/files.h"
#include "base/process.h"
#include "base/refuse.h"
#include "engine/bridge/bridge.h"
#include "engine/bridge/protocol.h"
#include "engine/icarus/read.h"
#include "engine/wrapper.h"
#include "source/working_folder.h"

/* vvp garbles a path that is not ASCII, so it dumps through a link of this name. */
#define DUMP_LINK ".lcdcosim-dump.vcd"

struct icarus_build {
    struct build common;
    const char *compiled, *module;
    int64_t ticks_per_ps;
};

struct listener {
    const struct icarus_build *build;
    struct working_folder folder;
    char complaint[LCD_TEXT_SIZE];   /* whose time is on the next line */
    char line_so_far[LCD_TEXT_SIZE]; /* the end of a line that is not yet whole */
    bool skips_time;                 /* that line belongs to a warning that is left out */
};

static void append_clock(struct buffer *to, size_t index, struct half_period half)
{
    const int64_t whole = half.ps / half.per;

    append_format(to, "    reg clock%zu = 0;\n", index);
    if (half.per == 1)
        append_format(to,
                      "    always begin #(64'd%" PRId64 ") clock%zu = 1; #(64'd%" PRId64
                      ") clock%zu = 0; end\n",
                      whole, index, whole, index);
    else
        append_format(to,
                      "    always begin : fraction%zu\n        reg [63:0] rest;\n        rest = "
                      "0;\n        forever begin\n"
                      "            rest = rest + 64'd%" PRId64 ";\n"
                      "            if (rest < 64'd%" PRId64 ") #(64'd%" PRId64 ");\n"
                      "            else #(64'd%" PRId64 ") rest = rest - 64'd%" PRId64 ";\n"
                      "            clock%zu = ~clock%zu;\n        end\n    end\n",
                      index, half.ps % half.per, half.per, whole, whole + 1, half.per, index,
                      index);
}

/* The inputs' first values come as an argument, so that one build serves every trial. */
static const char *harness_text(const struct job *job, const struct harness *harness)
{
    const size_t top_bit = 32 * harness_input_words(harness) - 1;
    struct buffer text = {0};

    append_format(
        &text,
        "`default_nettype wire\n`timescale 1ps / 1ps\nmodule " HARNESS_TOP ";\n"
        "    function [%zu:0] first_inputs(input unused);\n"
        "        reg [%zu:0] given;\n"
        "        if ($value$plusargs(\"lcdcosim_inputs=%%h\", given)) first_inputs = given;\n"
        "    endfunction\n"
        "    reg [%zu:0] inputs = first_inputs(0);\n"
        "    reg [63:0] drive_enable = 0, drive_level = 0;\n"
        "    reg settle = 0, powered = 0;\n    event listen;\n"
        "    initial begin #0 %s; settle = 1; #0 powered <= 1; @(posedge powered) #0 -> listen; "
        "end\n",
        top_bit, top_bit, top_bit, job->power_up == POWER_UP_X ? "" : POWER_UP_TASK);
    for (size_t i = 0; i < harness->clocks.count; i++)
        append_clock(&text, i, half_period_at(harness->clocks.at[i].hz));
    append_design_instance(&text, harness, "(pull0, pull1)");
    if (harness->traced_for)
        append_format(&text,
                      "    initial begin\n        $dumpfile(\"" DUMP_LINK
                      "\"); $dumpvars(0, dut);\n"
                      "        #(64'd%" PRId64 ") #1 $dumpoff;\n    end\n",
                      harness->traced_for);
    append(&text, "endmodule\n");
    return text_of(&text);
}

/* The "top.v:12: text" of a message such as "ERROR: top.v:12: text", or NULL. It may start in the
 * middle of a line, after a $write. The file and line tell it from words that the design prints
 * itself. */
static const char *message_in(const char *line, const char *label)
{
    for (const char *at = line; (at = strstr(at, label));) {
        const char *colon = strchrnul(at += strlen(label), ':');
        const size_t digits = *colon ? strspn(colon + 1, "0123456789") : 0;

        if (digits > 0 && colon[1 + digits] == ':')
            return at;
    }
    return NULL;
}

static void refuse_bad_memory_file(const struct design_log *log, const char *error)
{
    if (strstr(error, ": Unable to open ") && strstr(error, "$readmem"))
        refuse("the design reads a memory file that is not there: %s\n  put it beside the source, "
               "or name its folder with -I",
               trimmed(with_true_names(log->files, error)));
    /* Icarus would carry on with half of the memory loaded. */
    if (strstr(error, ": $readmem"))
        refuse("the design cannot load a memory file: %s\n  mend the file: it should hold only "
               "numbers, parted by spaces or line ends, and addresses such as @1F",
               trimmed(with_true_names(log->files, error)));
}

/* A very long line comes in pieces, so each is looked at with the end of the one before it. */
static const char *with_earlier_piece(struct listener *listener, const char *piece)
{
    const char *line = format("%s%s", listener->line_so_far, piece);
    const size_t length = strlen(line), room = sizeof listener->line_so_far - 1;

    snprintf(listener->line_so_far, room + 1, "%s",
             ends_with(line, "\n") ? "" : line + (length > room ? length - room : 0));
    return line;
}

static void note_failure(struct listener *listener, struct design_log *log, const char *line)
{
    const char *error = message_in(line, "ERROR: ");
    const char *complaint = error ? error : message_in(line, "FATAL: ");
    const char *time = strstr(line, " Scope: ") ? strstr(line, "  Time: ") : NULL;

    if (error)
        refuse_bad_memory_file(log, error);
    if (time && *listener->complaint)
        design_log_failure(log, listener->complaint,
                           strtoll(time + strlen("  Time: "), NULL, 10) /
                               listener->build->ticks_per_ps);
    if (complaint)
        snprintf(listener->complaint, sizeof listener->complaint, "%s", complaint);
    else if (time || message_in(line, "WARNING: ") || message_in(line, "INFO: "))
        *listener->complaint = '\0';
}

static void read_line(void *context, struct design_log *log, const char *line)
{
    struct listener *listener = context;
    const bool skips = listener->skips_time && strstr(line, "  Time: ");

    /* Synthesis tools take `unique` and `priority` as hints, and boards work when they fail. */
    listener->skips_time = strstr(line, "value is unhandled for priority or unique case") != NULL;
    if (skips || listener->skips_time || starts_with(line, "VCD info: ") ||
        starts_with(line, "VCD warning: "))
        return;

    const struct pool_mark before = pool_here();

    note_failure(listener, log, with_earlier_piece(listener, line));
    pool_rewind(before);
    design_log_write(log, line);
}

/* From ":vpi_time_precision - 12;", near the top of the compiled file. */
static int64_t ticks_per_ps(const char *compiled)
{
    static const char label[] = ":vpi_time_precision - ";
    const struct buffer text = read_file(NULL, compiled, 1024 * MIB);
    const char *found = strstr(text_of(&text), label);
    const long digits = found ? strtol(found + strlen(label), NULL, 10) : 0;
    int64_t ticks = 1;

    /* Verilog's finest precision is a femtosecond. */
    for (long power = digits < 15 ? digits : 15; power > 12; power--)
        ticks *= 10;
    pool_free(text.bytes);
    return ticks;
}

/* A clocked block starts to listen only once every X has become a level, which is no edge. It waits
 * for a named event, which Icarus compiles in linear time, unlike a shared edge.
 *
 * An instance's input that is left open is 0, as a synthesiser makes it. */
static const char *macros_text(const struct job *job)
{
    return format("`define " AWAKE_MACRO " " AWAKE_WIRE "\n"
                  "`define " ALWAYS_MACRO " initial @(" HARNESS_TOP ".listen) forever\n"
                  "`define " SETTLE_MACRO " " HARNESS_TOP ".settle\n"
                  "`define " SETTLED_MACRO " " HARNESS_TOP ".powered\n%s",
                  job->power_up == POWER_UP_X ? "" : "`unconnected_drive pull0\n");
}

static const struct build *build_design(const struct job *job, const struct harness *harness,
                                        const char *scratch)
{
    const struct design *design = harness->design;
    const struct staged_design staged =
        stage_design(design, POWER_UP_FOUR_STATE, design->repair_keys);
    const char *folder = make_private_folder(scratch, "icarus");
    struct icarus_build *build = NEW(struct icarus_build);

    write_text(path_in(folder, "macros.v"), macros_text(job));
    write_text(path_in(folder, "harness.v"), harness_text(job, harness));

    const struct program_result result = icarus_compile(
        job, &staged, ARGUMENTS("-s", HARNESS_TOP, "macros.v", STAGED_ENTRY, "harness.v"), folder);

    if (result.status != 0)
        refuse_icarus_output(result.output, design->files);
    *build = (struct icarus_build){{job, harness, scratch},
                                   path_in(folder, ICARUS_COMPILED),
                                   bridge_module(folder),
                                   ticks_per_ps(path_in(folder, ICARUS_COMPILED))};
    return &build->common;
}

static strings vvp_command(const struct simulation_setup *setup, const char *folder)
{
    const struct icarus_build *build = (const struct icarus_build *)setup->build;
    const struct harness *harness = build->common.harness;
    const bool dumps = harness->traced_for && setup->dump;
    struct buffer inputs = {0};

    for (size_t word = harness_input_words(harness); word-- > 0;)
        append_format(&inputs, "%08" PRIx32, setup->inputs[word]);
    if (dumps && symlink(path_in(absolute(folder_of(setup->dump)), name_of(setup->dump)),
                         path_in(folder, DUMP_LINK)) != 0)
        refuse_unwritable(setup->dump);
    /* With -none, the design's own $dumpvars does nothing. */
    return ARGUMENTS(need_program("vvp", "iverilog"), "-n", "-m", build->module, build->compiled,
                     format("+lcdcosim_inputs=%s", text_of(&inputs)), dumps ? "-vcd" : "-none");
}

static void close_folder(void *context)
{
    const struct listener *listener = context;

    close_working_folder(listener->build->common.harness->design, listener->folder);
}

static struct simulation *start(const struct simulation_setup *setup)
{
    const struct harness *harness = setup->build->harness;
    struct listener *listener = NEW(struct listener);

    listener->build = (const struct icarus_build *)setup->build;
    listener->folder = make_working_folder(harness->design, setup->build->scratch);
    listener->folder.keeps_output = setup->dump;

    struct bridge_setup bridge_setup = {
        .command = vvp_command(setup, listener->folder.path),
        .folder = listener->folder.path,
        .title = "Icarus",
        .inputs = HARNESS_TOP ".inputs",
        .drive_enable = HARNESS_TOP ".drive_enable",
        .drive_level = HARNESS_TOP ".drive_level",
        .memory = harness->memory.text ? format(HARNESS_TOP ".dut.%s", harness_memory_path(harness))
                                       : NULL,
        .has_strengths = true,
        .power_up_scope = HARNESS_TOP ".dut",
        .read_line = read_line,
        .after_stop = close_folder,
        .context = listener};

    for (int probe = 0; probe < PROBE_COUNT; probe++)
        if (harness->probed[probe].net && harness->probed[probe].net->direction != NET_INPUT)
            bridge_setup.probe_nets[probe] = probe_net_path(harness, probe);
    return bridge_start(setup, &bridge_setup);
}

const struct engine icarus_engine = {.name = "icarus",
                                     .title = "Icarus",
                                     .read = icarus_read,
                                     .build = build_design,
                                     .start = start,
                                     .set_inputs = bridge_set_inputs,
                                     .drive = bridge_drive,
                                     .advance = bridge_advance,
                                     .watch_state = bridge_watch_state,
                                     .moving_register = bridge_moving_register,
                                     .spare_clocks = 3000000,
                                     .stop = bridge_stop};
