/* Runs one controller in every way that lcdcosim has, and compares the results. */
#ifndef FUZZ_DESIGNS_COMPARISON_H
#define FUZZ_DESIGNS_COMPARISON_H

#include "fuzz/designs/controller.h"

#define VERILOG_FILE "controller.v"
#define VHDL_FILE "controller.vhd"

struct comparison {
    /* What differs, and the commands that show it; NULL if all agree. */
    const char *disagreement;
    int status;       /* of the first run */
    size_t transfers; /* likewise */
};

/* Makes the folder, and puts the design there in both languages. */
void write_controller(const struct controller *controller, const char *folder);
/* Each run leaves its reports in the folder. `program` is the absolute path of lcdcosim. */
struct comparison compare_engines(const char *program, const struct controller *controller,
                                  const char *folder);

#endif
