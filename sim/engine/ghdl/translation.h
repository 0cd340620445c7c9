/* A job with VHDL among its sources, made into one with only Verilog. GHDL synthesises each entity
 * that is the top, or that Verilog instantiates. What the VHDL instantiates and does not define is
 * left as an instance, for the Verilog sources or our vendor cells to supply. */
#ifndef ENGINE_GHDL_TRANSLATION_H
#define ENGINE_GHDL_TRANSLATION_H

#include "source/vhdl/synthesis_edits.h"

struct translation {
    const struct job *original;
    const char *scratch;
    struct outline *verilog; /* of the original's own */
    guess_list guesses;

    /* The elaborated top, which GHDL could also simulate; NULL if the top is Verilog. */
    struct vhdl_design *top;
    bool uses_vhdl, uses_verilog; /* a vendor cell counts as Verilog */
    struct simulation_only lost;
    struct vhdl_shadows *shadows; /* set if the netlist is to have them */

    /* These are set by write_translation. */
    struct job job;
    assignments files; /* the path of each written file, and of the VHDL that it stands for */
    strings remarks;
    strings key; /* all the text that went in or came out, for a cache */
};

/* Finds the top and what it is made of. Refuses VHDL that has an error. */
struct translation *begin_translation(const struct job *job, const char *scratch);
/* Refuses with an ERROR_ENGINE if GHDL cannot synthesise the VHDL. */
void write_translation(struct translation *translation);
/* Both of those, for a check of the hardware: the job in Verilog. Refuses if synthesis would drop a
 * wait. */
struct job *synthesised_job(const struct job *job, const char *scratch);
/* The translation behind `job`, written again with shadows in its VHDL. */
const struct translation *shadowed_translation(const struct job *job, struct vhdl_shadows *shadows);

/* With the VHDL's paths in place of those of the written files. `text` may be NULL. */
const char *with_vhdl_paths(const struct translation *translation, const char *text);
/* Tells a design that was read from `translation->job` about the VHDL behind it. */
void adopt_translation(const struct translation *translation, struct design *design,
                       guess_list *guesses);

#endif
