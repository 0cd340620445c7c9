/* Writes a budget as SDC or XDC. Both are Tcl, but an XDC file may not use `if`. */
#ifndef CONSTRAIN_TCL_TEXT_H
#define CONSTRAIN_TCL_TEXT_H

#include "constrain/pads.h"

const char *constraints_text(const struct trial_result *reported, const struct delay_budget *budget,
                             const struct pads *pads, bool is_xdc);

#endif
