/* An HD44780 on four data lines. It knows nothing of lcdcosim. */
#ifndef DRIVER_H
#define DRIVER_H

#include <stdbool.h>

/* With `skip_polling`, it has a common fault: it never waits for the busy flag. */
void display_start(bool skip_polling);
void display_print(int row, const char *text);

#endif
