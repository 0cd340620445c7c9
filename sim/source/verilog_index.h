/* What source/ keeps about the Verilog of a design. Nothing outside source/ looks into it. */
#ifndef SOURCE_VERILOG_INDEX_H
#define SOURCE_VERILOG_INDEX_H

#include "source/outline.h"

/* A string that names a memory file in a way that no working folder can serve. */
struct renamed_file {
    struct token *edited; /* the string, or else the parameter that a $readmem call reads */
    const char *literal;
    const char *name, *path;
};

struct token_edit {
    struct token *token;
    const char *replacement;
};

struct verilog_index {
    struct outline *outline;
    struct unit *top;
    assignments macros;     /* that hold before the first file */
    strings netlists;       /* the sources that we wrote from VHDL */
    const char *cells;      /* our models of the vendor cells that it uses */
    bool is_traced;         /* the run makes a dump, so the design must not make its own */
    bool drops_delays;      /* as the project's synthesiser does */
    bool drops_path_delays; /* in such a project, and in a proof */
    bool is_as_synthesised; /* as in the job */
    bool is_for_yosys;      /* which passes on the instances of modules that it lacks */
    bool is_for_synthesis;  /* it is a vendor's project, and means what its hardware does */
    const struct floating_signals *floating; /* NULL unless it is for synthesis and has a Z */
    const struct shadows *shadows;           /* NULL unless it is staged for a replay */

    LIST(struct renamed_file) renamed_files;
    LIST(struct token_edit) memory_loads; /* statements to follow the declarations of arrays */
    LIST(struct token_edit) cell_edits;   /* which fit the instances of cells to our models */
};

#endif
