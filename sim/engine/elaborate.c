#include "engine/elaborate.h"

#include <string.h>

#include "base/files.h"
#include "base/process.h"
#include "elab/yosys_netlist.h"
#include "engine/cache.h"
#include "engine/verilator/tools.h"
#include "engine/verilator/tree.h"
#include "source/working_folder.h"

#define FACTS_FILE "facts.json"

/* Facts only sharpen guesses, so they must never be what a run waits for. Both readers take longer
 * than Icarus on a large netlist, so none is asked about a design with more code than this. */
static const size_t LARGEST_FOR_VERILATOR = 3 * MIB / 2, LARGEST_FOR_YOSYS = MIB / 4;
/* Verilator's dump of the widths is about a hundred times as long as the code. */
static const size_t LARGEST_FOR_WIDTHS = MIB / 4;
/* A small design can keep Yosys busy for minutes, with a long loop over a memory. The limit is on
 * its own computing, which does not grow with the machine's load. */
enum { YOSYS_CPU_SECONDS = 1, VERILATOR_CPU_SECONDS = 10 };

struct elaboration {
    const struct design *design;
    const char *scratch;
    struct cache_recipe recipe;
    struct staged_design untouched;
    const char *folder; /* in which `reader` works */
    pid_t reader;       /* 0 if none is running */
};

strings readers_key(void)
{
    const char *verilator = find_verilator(), *yosys = find_program("yosys");

    return ARGUMENTS(program_identity(program_path()), verilator ? program_identity(verilator) : "",
                     yosys ? program_identity(yosys) : "");
}

static pid_t start_reader(strings command, const char *folder, int cpu_seconds)
{
    return start_program(command, (struct launch_options){.folder = folder,
                                                          .has_own_temporaries = true,
                                                          .cpu_seconds = cpu_seconds});
}

static pid_t start_verilator(const struct design *design, const char *folder)
{
    strings command = tree_command(design);

    /* Delays and waits are no obstacle to reading. */
    ADD(command, "--timing");
    return start_reader(command, folder, VERILATOR_CPU_SECONDS);
}

static const struct design_facts *await_verilator(pid_t reader, const char *top, const char *folder)
{
    return wait_for_program(reader) == 0 ? facts_in_tree(folder, top) : NULL;
}

bool is_plain_word(const char *text)
{
    return !text[strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_$'")];
}

static const struct design_facts *read_with_yosys(const struct design *design, const char *folder)
{
    struct buffer script = {0};

    if (!find_program("yosys") || !is_plain_word(design->top))
        return NULL;
    append_format(&script, "read_verilog -sv -defer " STAGED_ENTRY "; hierarchy -check -top %s",
                  design->top);
    EACH (parameter, design->parameters)
        if (is_plain_word(parameter->name) && is_plain_word(parameter->value))
            append_format(&script, " -chparam %s %s", parameter->name, parameter->value);
    append_format(&script, "; rename -top lcdcosim_read; " YOSYS_NETLIST_PASSES " netlist.json");
    if (wait_for_program(
            start_reader(ARGUMENTS(find_program("yosys"), "-q", "-p", text_of(&script)), folder,
                         YOSYS_CPU_SECONDS)) != 0)
        return NULL;
    return facts_of_netlist(path_in(folder, "netlist.json"), "lcdcosim_read");
}

/* Nothing that is simulated comes of this, so every repair may be made at once, and in silence. */
static const struct design_facts *read_again(const struct elaboration *elaboration)
{
    const struct design *design = elaboration->design;
    const struct staged_design repaired =
        stage_with_all_repairs(design, POWER_UP_AS_WRITTEN, REPAIR_OLD_KEYWORDS);
    const struct design_facts *facts = NULL;

    if (find_verilator() && repaired.made.count > elaboration->untouched.made.count) {
        write_staged(&repaired, elaboration->folder);
        facts = await_verilator(start_verilator(design, elaboration->folder), design->top,
                                elaboration->folder);
    }
    if (!facts && design->code_size <= LARGEST_FOR_YOSYS) {
        const struct working_folder folder = make_working_folder(design, elaboration->scratch);

        write_staged(&repaired, folder.path);
        facts = read_with_yosys(design, folder.path);
        remove_tree(folder.root);
    }
    return facts;
}

static void save_facts(const char *entry, const void *context)
{
    struct elaboration *elaboration = (struct elaboration *)context;
    const struct design *design = elaboration->design;
    const struct pool_mark before = pool_here();
    const pid_t reader = elaboration->reader;

    elaboration->reader = 0;

    const struct design_facts *facts =
        reader ? await_verilator(reader, design->top, elaboration->folder) : NULL;

    facts = facts ? facts : read_again(elaboration);
    write_text(path_in(entry, FACTS_FILE),
               facts_as_text(facts ? facts : &(struct design_facts){0}));
    pool_rewind(before);
}

struct elaboration *begin_elaboration(const struct design *design, const char *scratch)
{
    struct elaboration *elaboration = NEW(struct elaboration);

    if (design->code_size > LARGEST_FOR_VERILATOR)
        return elaboration;
    *elaboration = (struct elaboration){
        .design = design,
        .scratch = scratch,
        .recipe = {"facts", readers_key(), FACTS_FILE, save_facts, elaboration},
        .untouched = stage_design(design, POWER_UP_AS_WRITTEN, (strings){0}),
        .folder = make_private_folder(scratch, "facts")};
    add_all(&elaboration->recipe.key, staged_key(design, &elaboration->untouched));
    if (find_verilator() && !cache_holds(&elaboration->recipe)) {
        write_staged(&elaboration->untouched, elaboration->folder);
        elaboration->reader = start_verilator(design, elaboration->folder);
    }
    return elaboration;
}

void abandon_elaboration(struct elaboration *elaboration)
{
    if (elaboration->reader)
        stop_program(elaboration->reader);
    elaboration->reader = 0;
}

const struct design_facts *finish_elaboration(struct elaboration *elaboration)
{
    if (!elaboration->design)
        return NEW(struct design_facts);

    const char *entry = cache_entry(&elaboration->recipe, elaboration->scratch);
    const struct buffer text = read_file(NULL, path_in(entry, FACTS_FILE), 1024 * MIB);

    /* Another run may have filled the entry first. */
    abandon_elaboration(elaboration);
    return facts_from_text(text_of(&text));
}

const struct design_facts *facts_of_written_verilog(const char *top, const char *folder)
{
    const struct design design = {.top = top};
    const struct design_facts *facts = NULL;
    const struct buffer text = read_file(NULL, path_in(folder, STAGED_ENTRY), 1024 * MIB);

    if (find_verilator() && text.length <= 4 * LARGEST_FOR_VERILATOR) {
        strings command = tree_command(&design);

        /* A name from another language may well be a keyword of SystemVerilog. */
        ADD(command, "+1364-2005ext+v");
        facts = await_verilator(start_reader(command, folder, VERILATOR_CPU_SECONDS), top, folder);
    }
    facts = facts ? facts : read_with_yosys(&design, folder);
    return facts ? facts : NEW(struct design_facts);
}

wide_constants read_wide_constants(const struct design *design, strings ports, const char *scratch)
{
    if (!design->facts->reader || !same(design->facts->reader, "Verilator") ||
        design->code_size > LARGEST_FOR_WIDTHS)
        return (wide_constants){0};

    const struct staged_design staged =
        stage_design(design, POWER_UP_AS_WRITTEN, design->repair_keys);
    const char *folder = make_private_folder(scratch, "widths");
    strings command = widths_command(design);

    write_staged(&staged, folder);
    ADD(command, "--timing");
    return wide_constants_in_tree(folder, design->top, run_tool(command, folder).output, ports);
}
