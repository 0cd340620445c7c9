/* The unit and the line that one of GHDL's messages names. */
#ifndef SOURCE_VHDL_COMPLAINTS_H
#define SOURCE_VHDL_COMPLAINTS_H

#include "source/vhdl/library.h"

struct complaint_location {
    const struct vhdl_unit *unit; /* NULL if it is in none that is used */
    int line;
};

/* `complaint` starts with the user's own name for a file, as in "lcd.vhd:12:5: ...". */
struct complaint_location location_of_complaint(const struct vhdl_library *library,
                                                const char *complaint);

#endif
