/* A simulator's dump of the design, as --trace-design merges it with that of the pins. */
#include <lcdcosim/model.h>

#include "fuzz/readers/readers.h"
#include "report/merge.h"

static const char PINS[] = "$timescale 1ps $end\n$var wire 1 ! e $end\n$enddefinitions $end\n"
                           "#0\n0!\n#5000\n1!\n";

void fuzz_design_dump(void *path)
{
    merge_dumps(fixed_file("pins.vcd", PINS), path, LCD_S, sink_to_file("merged.vcd"));
}
