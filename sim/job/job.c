#include "job/job.h"

#include <string.h>

#include "base/refuse.h"
#include "job/apply.h"
#include "job/bench.h"
#include "job/file_list.h"
#include "job/flags.h"
#include "job/lookup.h"
#include "project/inputs.h"

static bool same_name(const char *a, const char *b)
{
    const size_t length = strcspn(a, "= ");

    return length == strcspn(b, "= ") && strncmp(a, b, length) == 0;
}

static bool replaces(const struct setting *flag, const struct setting *earlier)
{
    const unsigned traits = flag->option->traits;

    if (flag->option != earlier->option)
        return false;
    if (!(traits & OPTION_REPEATS))
        return true;
    return earlier->folder && ((traits & OPTION_ROWS) ||
                               ((traits & OPTION_BY_NAME) && same_name(flag->text, earlier->text)));
}

/* The bench's settings and then the flags, without those that a later flag replaces. */
static settings merged(settings list, settings flags)
{
    const size_t first_flag = list.count;
    settings kept = {0};

    EACH (flag, flags)
        PUSH(list, *flag);
    for (size_t i = 0; i < list.count; i++) {
        size_t later = i < first_flag ? first_flag : i + 1;

        while (later < list.count && !replaces(&list.at[later], &list.at[i]))
            later++;
        if (later == list.count)
            PUSH(kept, list.at[i]);
    }
    return kept;
}

/* Flags and operands in the order typed, since the order of a design's files can matter. */
static settings typed_settings(command_kind command, const struct command_line *line,
                               const char **bench)
{
    const struct option_row *input = option_find(command == COMMAND_CHECK ? "trace" : "sources");
    const char *earlier = NULL;
    settings typed = {0};
    size_t flag = 0;

    for (size_t i = 0; i < line->operands.count; i++) {
        const struct setting operand = {.option = input, .text = line->operands.at[i]};

        while (flag < line->flags_before.at[i])
            PUSH(typed, line->flags.at[flag++]);
        if ((command & COMMAND_RUN) && add_plus_argument(&typed, operand))
            continue;
        if (is_bench_path(operand.text)) {
            if (*bench)
                refuse("%s and %s are both bench files\n  give one at a time", *bench,
                       operand.text);
            *bench = operand.text;
            continue;
        }
        if (earlier && command == COMMAND_CHECK)
            refuse("%s and %s are two traces\n  give one at a time", earlier, operand.text);
        earlier = operand.text;
        PUSH(typed, operand);
    }
    while (flag < line->flags.count)
        PUSH(typed, line->flags.at[flag++]);
    return typed;
}

settings settings_read(command_kind command, strings arguments, const char **bench)
{
    const struct command_line line = flags_read(command, arguments);

    if (line.error)
        refuse_with(line.error);

    const settings typed = typed_settings(command, &line, bench);

    return merged(*bench ? bench_read(command, *bench) : (settings){0}, typed);
}

static struct job *make_job(command_kind command, settings list, const char *bench,
                            bool is_module_open)
{
    const bool has_list = is_given(list, "file-list") || is_given(list, "local-list");
    struct job *job = NEW(struct job);

    *job = (struct job){.bench = bench,
                        .out = DEFAULT_OUT_FOLDER,
                        .config = LCD_CONFIG(),
                        .is_module_open = is_module_open,
                        .seed = 1,
                        .max_lag = LCD_NEVER};
    list = with_lists_expanded(list);
    if (has_list && !is_given(list, "sources"))
        refuse_at(bench, "the file list names no design file\n  add one to it on each line");
    if (command == COMMAND_CHECK && !is_given(list, "trace"))
        refuse_at(job->bench, "no trace is named\n  %s",
                  job->bench ? "add a line such as 'trace: dump.vcd'"
                             : "name one, or a bench file: lcdcosim check dump.vcd --module NAME");
    if (command != COMMAND_CHECK && !is_given(list, "sources") && !is_given(list, "netlist"))
        refuse_at(job->bench, "no design files\n  %s",
                  job->bench ? "add a line such as 'sources: [lcd_top.v]'"
                             : "name them, or a bench file: lcdcosim run lcd_top.v --module NAME");
    if (!is_given(list, "module") && is_module_open)
        job->config.module = module_named(NULL, lcd_usual_module());
    else if (!is_given(list, "module"))
        refuse_at(job->bench, "no display module is named\n  add %s, with one of: %s",
                  job->bench ? "'module: NAME' or --module NAME" : "--module NAME",
                  joined(module_names(), ", "));
    job->settings.at = list.at;
    job->settings.count = list.count;
    apply_settings(job, list);
    check_routing(job);
    if (job->update_golden && !job->screen_file.text && !job->has_golden_steps)
        refuse_at(job->bench, "there is no golden screen to update\n  name its file with "
                              "--expect-screen, or with screen in an expect step");
    take_projects(job);
    add_needed_library_files(job);
    complete_expected_text(job);
    return job;
}

struct job *job_from_settings(command_kind command, settings list, const char *bench)
{
    return make_job(command, list, bench, false);
}

struct job *job_for_any_module(command_kind command, settings list, const char *bench)
{
    return make_job(command, list, bench, true);
}

struct job *job_read(command_kind command, strings arguments)
{
    const char *bench = NULL;
    const settings list = settings_read(command, arguments, &bench);

    return job_from_settings(command, list, bench);
}

const char *vhdl_library_name(const struct job *job, const char *path)
{
    EACH (entry, job->vhdl_libraries)
        if (same(entry->name, path))
            return entry->value;
    return "work";
}

const char *job_out_folder(strings arguments)
{
    const struct command_line line = flags_read(COMMAND_RUN, arguments);
    const char *out = NULL;

    EACH (flag, line.flags)
        if (flag->option->apply == apply_out && *flag->text)
            out = flag->text;
    EACH (operand, line.operands)
        if (!out && is_bench_path(*operand))
            out = bench_out_folder(*operand);
    return out ? out : DEFAULT_OUT_FOLDER;
}
