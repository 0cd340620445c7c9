/* A design's files, as far as they are read before any simulator has accepted them. */
#include "base/unicode.h"
#include "fuzz/readers/readers.h"
#include "project/unit_index.h"
#include "source/staging.h"
#include "source/vhdl/synthesis_edits.h"
#include "source/working_folder.h"

enum { COMPLAINED_LINES = 50 };

static struct design *verilog_design(const struct job *job)
{
    return design_from_verilog(job, "VERILATOR", &(guess_list){0});
}

/* The index, the preprocessor and every repair. A schematic is made into Verilog first. */
void fuzz_verilog(void *path)
{
    struct job *job = job_for(path);
    const size_t size = read_file(NULL, path, MIB).length;

    index_file(&(struct unit_index){0}, path);
    /* A vendor's project and a proof each read more. The size chooses, so mutations try all. */
    job->project.is_for_synthesis = size % 2 == 0;
    job->is_as_synthesised = size % 3 == 0;

    const struct design *design = verilog_design(job);

    stage_design(design, POWER_UP_TWO_STATE, (strings){0});
    stage_with_all_repairs(design, POWER_UP_FOUR_STATE, REPAIR_KINDS);
}

/* Most repairs wait for one of GHDL's complaints. The second file has its words, and it is made
 * about each of the first lines. */
void fuzz_vhdl(void *path)
{
    const char *words = trimmed(read_text_file(NULL, "complaint", MIB));
    strings complaints = {0};

    for (int line = 1; *words && line <= COMPLAINED_LINES; line++)
        PUSH(complaints, format("%s:%d:1: %s", (const char *)path, line, words));
    index_file(&(struct unit_index){0}, path);
    find_simulation_only(design_from_vhdl(job_for(path), complaints, &(guess_list){0})->library);
}

void fuzz_readmem(void *path)
{
    const struct design *design = verilog_design(job_for(DESIGN_FILE));

    (void)path;
    close_working_folder(design, make_working_folder(design, "."));
}
