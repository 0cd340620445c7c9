/* Reading and compiling a design with Icarus Verilog. */
#ifndef ENGINE_ICARUS_READ_H
#define ENGINE_ICARUS_READ_H

#include "design/design.h"

design *icarus_read(const job *asked, const char *scratch, guesses *guessed);

/* Writes `dut` as design.v in `folder`, and compiles what `more` names into the file "compiled". */
void icarus_compile(const job *asked, const design *dut, strings more, const char *folder);

#endif
