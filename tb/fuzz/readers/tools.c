#include "fuzz/readers/tools.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "engine/bridge/bridge.h"
#include "engine/cache.h"
#include "fuzz/readers/readers.h"
#include "source/working_folder.h"

/* It is beside the current folder, where no search for a design's files looks. */
#define WORK_FOLDER "../work"

static fake_tool *current_tool;
static int last_status;
static const char *printed_path;

const char *answer_as(fake_tool *tool)
{
    current_tool = tool;
    remove_tree(WORK_FOLDER);
    make_folder(WORK_FOLDER);
    return absolute(WORK_FOLDER);
}

/* ---- Programs ---- */

static struct tool_answer answer_to(strings arguments, const char *folder)
{
    if (!current_tool)
        abort();

    const struct tool_answer answer = current_tool(arguments, folder);

    return (struct tool_answer){answer.status, answer.output ? answer.output : "",
                                answer.errors ? answer.errors : ""};
}

const char *find_no_program(const char *name) IN_PLACE_OF(find_program);
const char *need_no_program(const char *name, const char *package) IN_PLACE_OF(need_program);
struct program_result run_fake_program(strings arguments, const char *folder)
    IN_PLACE_OF(run_program);
struct program_result run_fake_tool(strings arguments, const char *folder) IN_PLACE_OF(run_tool);
pid_t start_fake_program(strings arguments, struct launch_options options)
    IN_PLACE_OF(start_program);
int wait_for_fake_program(pid_t child) IN_PLACE_OF(wait_for_program);

const char *find_no_program(const char *name)
{
    (void)name;
    return NULL;
}

const char *need_no_program(const char *name, const char *package)
{
    (void)package;
    return name;
}

struct program_result run_fake_program(strings arguments, const char *folder)
{
    const struct tool_answer answer = answer_to(arguments, folder);

    return (struct program_result){answer.status, format("%s%s", answer.output, answer.errors)};
}

struct program_result run_fake_tool(strings arguments, const char *folder)
{
    return run_fake_program(arguments, folder);
}

static void print_to(int descriptor, const char *text)
{
    if (descriptor && write(descriptor, text, strlen(text)) < 0)
        abort();
}

/* No process has the id that it returns, so none can be signalled by it. */
pid_t start_fake_program(strings arguments, struct launch_options options)
{
    const struct tool_answer answer = answer_to(arguments, options.folder);

    print_to(options.output, answer.output);
    print_to(options.errors, answer.errors);
    last_status = answer.status;
    return INT32_MAX;
}

int wait_for_fake_program(pid_t child)
{
    (void)child;
    return last_status;
}

/* ---- The folders that they work in ---- */

typedef struct working_folder folder_maker(const struct design *design, const char *scratch);
folder_maker real_working_folder __asm__("__real_make_working_folder");
folder_maker bare_working_folder IN_PLACE_OF(make_working_folder);
const char *uncached_entry(const struct cache_recipe *recipe, const char *scratch)
    IN_PLACE_OF(cache_entry);

/* The real one makes the folders that the design names, and a fake tool needs none of them. */
struct working_folder bare_working_folder(const struct design *design, const char *scratch)
{
    if (!current_tool)
        return real_working_folder(design, scratch);

    const char *folder = make_private_folder(scratch, "working");

    return (struct working_folder){.root = folder, .path = folder};
}

const char *uncached_entry(const struct cache_recipe *recipe, const char *scratch)
{
    const char *folder = make_private_folder(scratch, recipe->kind);

    recipe->build(folder, recipe->context);
    return folder;
}

/* ---- Simulators ---- */

const char *no_bridge_module(const char *folder) IN_PLACE_OF(bridge_module);
struct simulation *print_and_end(const struct simulation_setup *setup,
                                 const struct bridge_setup *bridge_setup) IN_PLACE_OF(bridge_start);

const char *no_bridge_module(const char *folder)
{
    return folder;
}

struct simulation *print_and_end(const struct simulation_setup *setup,
                                 const struct bridge_setup *bridge_setup)
{
    const strings lines = split(text_in_file(printed_path), '\n');

    EACH (line, lines)
        bridge_setup->read_line(bridge_setup->context, setup->log, format("%s\n", *line));
    return NULL;
}

static void close_log(void *log)
{
    design_log_close(log);
}

void simulate_printing(const struct engine *engine, const struct job *job,
                       const struct design *design, const char *printed)
{
    struct harness harness = {.design = design};
    struct design_log *log = NEW(struct design_log);

    *log = (struct design_log){.path = WORK_FOLDER "/design.log", .files = design->files};
    pool_defer(close_log, log);
    PUSH(harness.inputs, (struct net_bit){0});
    printed_path = printed;
    engine->start(&(struct simulation_setup){
        .build = engine->build(job, &harness, absolute(WORK_FOLDER)),
        .inputs = pool_alloc(harness_input_words(&harness) * sizeof(uint32_t)),
        .log = log});
}
