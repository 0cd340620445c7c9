/* Modules that the design uses, and that its files do not define. */
#ifndef DESIGN_LIBRARY_H
#define DESIGN_LIBRARY_H

#include "design/design.h"

/* The outline of `sources`, and of the files beside them that hold their missing modules. */
outline *outline_with_library(const job *asked, const char *simulator_macro, source_files sources);

/* The refusal for a fault in the module's source or for an instance of nothing; else NULL. */
const char *defect_of(const outline *all, const unit *module);

/* The source of the vendor cells that the used modules need. Notes them in `dut`. */
const char *cells_for(design *dut, const outline *all);

#endif
