/* What the user asked for, from flags and a bench file, checked and in plain units. */
#ifndef JOB_JOB_H
#define JOB_JOB_H

#include <lcdcosim/model.h>

#include "base/hash.h"
#include "base/pool.h"
#include "base/value.h"
#include "infer/guess.h"

/* In every struct here, `location` says where the user wrote it, for refuse_at: "--pin" or
 * "bench.yaml:7:6". Paths are ready to open from the current folder. */

struct located_text {
    const char *text, *location; /* `text` is NULL if it was not given */
};

struct assignment {
    const char *name, *value, *location; /* `value` is NULL for a bare -D NAME */
};

typedef LIST(struct assignment) assignments;

struct clock_request {
    const char *port; /* NULL: guess it */
    int64_t hz;
    const char *location;
};

typedef enum { LEVEL_UNKNOWN, LEVEL_LOW, LEVEL_HIGH } active_level;

struct reset_request {
    const char *port; /* NULL: guess it; "none": the design has none */
    active_level level;
    const char *location;
};

struct set_request {
    const char *port;
    struct wide_value value; /* what is not a number is text */
    lcd_ps at;               /* 0 inside `stimulus` */
    const char *location;
};

typedef LIST(struct set_request) set_requests;
typedef LIST(const struct step *) step_list; /* see script/step.h */

/* What a design's constraints say about its ports. Names are in lower case, and may have wildcards:
 * see constraint_names. */
struct constraints {
    LIST(struct clock_request) clocks;
    LIST(struct located_text) pull_ups;
    strings pull_downs;
    assignments locations; /* a port, and the pin that it is on */
    const char *device;    /* or NULL */
    strings unused_clocks; /* each place that might have given a rate, and why it did not */
};

struct source_folder {
    struct located_text path;
    bool has_sources;  /* directly in it */
    strings own_files; /* those of them that nothing named earlier */
};

/* The folders and project files among the sources, and what came of them: see project/inputs.h. */
struct job_project {
    LIST(struct source_folder) folders;
    LIST(struct located_text) files;
    struct table adopted;   /* the absolute paths of the files that they gave */
    strings search_folders; /* for included files and memory files */
    /* The files that a project names and lacks, as it spells them. */
    LIST(struct located_text) missing;
    struct constraints constraints;
    /* A folder's own files make the design. Release 0.1 ran those, and read no constraints. */
    bool has_complete_folder;
    bool is_for_synthesis;      /* the sources are those of a vendor's project */
    const char *grounding_tool; /* its tool, if that leaves an output with no driver at 0 */
    /* The absolute paths of the files that Vivado reads, where a unit overwrites an earlier one. */
    struct table overwriting;
    guess_list guesses;
    strings remarks;
};

/* The glass: `dots` holds an lcd_dot for each, row by row. On a colour module `rgb` holds each
 * dot's 0xRRGGBB as well, and the black ones count as dark. On any other it is NULL. */
struct picture {
    int width, height;
    uint8_t *dots;
    uint32_t *rgb;
};

#define NO_PCF "none"

/* A routed design to judge: one to make, for `part`, or one that the user has made. */
struct routing_request {
    struct located_text part, pcf;    /* `pcf` may be NO_PCF */
    const struct fpga_device *device; /* that `part` names */
    const char *package;              /* NULL if it names none */
    struct located_text netlist, sdf;
};

#define DEFAULT_OUT_FOLDER "lcdcosim-out"
#define NO_FOLD_FLAG "--no-fold"

typedef enum { WAVES_VCD, WAVES_FST, WAVES_NONE } waves_kind;

struct job {
    const char *bench;             /* the bench file, or NULL */
    int bench_version;             /* 0 if it gives none */
    LIST(struct setting) settings; /* that it was made from, with file lists expanded */
    const char *out;
    waves_kind waves;
    bool no_fold, trace_design, verbose;
    bool is_endless; /* it runs until a person stops it, so its records must be bounded */
    bool line_coverage;
    bool update_golden;
    const char *constraints_format; /* "sdc" or "xdc"; NULL unless given */

    /* The module and how hard to judge. The wiring, names and observer are left for the caller. */
    lcd_config config;
    bool is_module_open; /* that module only stands in, while the right one is looked for */
    bool strict;
    enum { STRICT_BY_VERSION, STRICT_ALL, STRICT_RELEASED } strictness; /* see strictness.h */

    /* A recording, in place of a design. */
    struct located_text trace; /* "-" for standard input */
    int64_t sample_hz;         /* 0 unless given */

    /* The design. */
    LIST(struct located_text) sources; /* globs and file lists expanded */
    struct job_project project;
    /* A project's or folder's .xci, .xco, .mif, .hex and .coe files. */
    LIST(struct located_text) ip_files;
    assignments vhdl_libraries; /* a source's path, and the library that its project puts it in */
    strings include_folders, library_suffixes;
    assignments library; /* modules and their files; those that are needed are among `sources` */
    assignments defines, parameters;
    struct located_text top;
    strings sim_flags; /* passed to the simulator as they are */
    enum { POWER_UP_ZERO, POWER_UP_RANDOM, POWER_UP_X } power_up;
    bool warm_start;
    /* Every tool reads the sources as a synthesiser does: SYNTHESIS is defined, no simulator's
     * macro is, and translate_off is obeyed. */
    bool is_as_synthesised;
    bool keeps_ice40_cells; /* they are left for Yosys to place, and not bound to our models */
    /* If `sources` were written from VHDL; see engine/ghdl/translation.h. */
    const struct translation *translation;
    strings netlists;           /* the paths of those among `sources` */
    assignments unsynthesised;  /* each module that no Verilog was written for, and why not */
    struct located_text engine; /* one of the table's choices, in lower case */
    struct routing_request routing;

    /* How it is wired and driven. A later entry for the same name replaces an earlier one. */
    assignments pins; /* the value as typed: "!cs[0]" */
    LIST(struct clock_request) clocks;
    struct reset_request reset;
    set_requests sets;       /* in order of time */
    assignments rest_levels; /* "0" or "1" for bits of inputs, as chosen on the live page */
    step_list stimulus;
    bool has_golden_steps; /* some step names a picture */
    uint64_t seed;         /* 1 unless given */
    lcd_ps time;           /* 0: until settled */
    lcd_ps timeout;        /* of wall-clock time; 0: none */

    /* What must be true. Expected rows are every row of the module, as lcd_text_row would give. */
    strings expected_text;          /* from --expect-text, or an --expect-screen file of text */
    bool text_is_screen;            /* it came from --expect-screen, so its rule is expect.screen */
    struct picture expected_screen; /* from any other --expect-screen; `dots` is NULL if none */
    int tolerance; /* by how much red, green or blue may differ from an expected picture's */
    struct located_text screen_file; /* that --expect-screen named */
    struct located_text compare_ram;
    lcd_ps max_lag; /* LCD_NEVER unless given */
};

typedef enum {
    COMMAND_RUN = 1 << 0,
    COMMAND_MODULES = 1 << 1,
    COMMAND_CHECK = 1 << 2,
    COMMAND_REGRESS = 1 << 3,
    COMMAND_CONSTRAINTS = 1 << 4, /* always with COMMAND_RUN */
    COMMAND_LIVE = 1 << 5,        /* so is this */
    COMMAND_PROVE = 1 << 6        /* and this */
} command_kind;

/* Reads the arguments after the command's name. Refuses what it cannot read. */
struct job *job_read(command_kind command, strings arguments);

/* Whether it ends as a Verilog, SystemVerilog or VHDL source does. */
bool is_design_path(const char *path);

/* The VHDL library, in lower case, of one of the job's sources: "work" unless a project says. */
const char *vhdl_library_name(const struct job *job, const char *path);

/* The output folder that these arguments ask for, however wrong the rest is. Never refuses. */
const char *job_out_folder(strings arguments);

#endif
