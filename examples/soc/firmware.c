/* The firmware. Only host.h knows that it is not on a real CPU. */
#include "host.h"

#include "../../rtl/lcd_frame.h"

static const lcd_frame display = {.base = DISPLAY_BASE, .bytes = 32};

bool firmware_main(bool fault)
{
    /* The mistake: code that was written for a module with 20 columns. */
    const size_t columns = fault ? 20 : 16;

    return lcd_frame_present(&display) && lcd_frame_print(&display, 0, "Hello from C") &&
           lcd_frame_print(&display, columns + 1, "over AXI4") && !lcd_frame_timed_out(&display);
}
