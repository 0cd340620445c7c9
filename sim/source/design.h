/* A user's design: its files, and all that is known about its top. */
#ifndef SOURCE_DESIGN_H
#define SOURCE_DESIGN_H

#include "elab/facts.h"
#include "infer/guess.h"
#include "source/serial_numbers.h"
#include "source/sources.h"

/* Defined only by an engine that runs delays. Our models of vendor cells test it. */
#define DELAYS_MACRO "LCDCOSIM_HAS_DELAYS"

typedef enum {
    DATA_TEXT,   /* a memory file, which is decoded */
    DATA_BYTES,  /* opened with $fopen, so it is left as it is */
    DATA_UNKNOWN /* decoded only if it then reads as a memory file */
} data_use;

/* A file that the design may open while it runs. */
struct data_file {
    const char *name; /* as the design spells it */
    const char *path;
    data_use use;
};

/* A vendor's memory file, converted to what $readmemh reads. */
struct memory_file {
    const char *name, *text;
};

struct design_data {
    const char *home; /* the folder that its names start from; NULL if it opens no file */
    LIST(struct data_file) files;
    LIST(struct memory_file) images;
    strings folders; /* below `home`, in which it may write */
    /* If it makes up names as it runs: how many folders, from `home` up, it can see all of. */
    int linked_levels;
};

/* A VHDL input whose values are not written as numbers. */
struct typed_input {
    const char *port;
    strings literals; /* of an enumeration, in order; none for a string */
};

typedef LIST(struct typed_input) typed_inputs;

struct design {
    const char *top;
    strings files;          /* every file that was read, for with_true_names */
    assignments parameters; /* checked, with each value as a literal of the language */
    assignments defaults;   /* the top's parameters whose default is a plain number */
    serial_numbers serial_numbers;
    typed_inputs typed_inputs;
    struct design_data data;
    strings remarks;         /* what was made of the source, if the user should know */
    strings completed_lists; /* those remarks that are of a sensitivity list */

    /* An engine fills in these, since only a tool that elaborates the design can tell. */
    nets ports;
    const struct design_facts *facts;
    strings repair_keys; /* of the repairs without which the engine cannot build it */

    /* What only an event-driven simulator runs rightly ("a delay at lcd.v:12"), or NULL. */
    const char *needs_events;
    bool waits_in_time;  /* it has a delay, or another wait inside a block */
    bool is_testbench;   /* it clocks itself, and `ports` are its own nets, as NET_INNER */
    bool has_oscillator; /* a vendor cell makes a clock, so it needs no clock port */
    bool mentions_z, has_assertions;
    bool connects_unknown_port;
    bool has_long_array_loop;  /* which Verilator may refuse only after it has read the design */
    bool reports_errors;       /* with $error, $fatal or $stop */
    size_t code_size;          /* of the needed files, in bytes, without comments and spaces */
    strings fatal_locations;   /* the file:line of each $fatal */
    strings unmentioned_ports; /* which the top declares, and never names again */

    struct verilog_index *verilog; /* NULL if it has no Verilog */
};

/* Indexes the job's sources and chooses the top. `simulator_macros`, parted by spaces, are those by
 * which a source knows the simulator. */
struct design *design_from_verilog(const struct job *job, const char *simulator_macros,
                                   guess_list *guesses);

/* From now on it is staged without our models of vendor cells, and without empty modules for cores.
 */
void leave_cells_open(struct design *design);

/* Refuses if the design has a cell or core that Yosys cannot build on an iCE40: one of which we
 * have no model, or another vendor's PLL or oscillator. */
void refuse_foreign_cells(const struct design *design);

/* Adds it, unless the design has that remark already. */
void design_add_remark(struct design *design, const char *remark);

/* The path of each array in the design, for a message about a misspelt one. */
strings memory_paths(const struct design *design);

#endif
