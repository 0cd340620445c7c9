/* The SED1335's start-up, for tests on either of its buses. */
#ifndef TB_MODEL_RIG_SED1335_H
#define TB_MODEL_RIG_SED1335_H

#include "model/rig.h"

#define G121C_SYSTEM_SET "C 40, W 30 87 07 0F 49 7F 10 00,"
#define MID_STREAM ((lcd_config){.mid_stream = true})

/* Powers on with RST low for 1 ms. The next transfer comes 4 ms later. */
void reset_sed1335(const char *module, lcd_config config);
/* Section 3.7 of the G121C's manual up to DISP ON: spaces at 0000, zeros at 0100, a cursor. */
void follow_g121c_manual(lcd_config config);
/* The same, and then the cursor off. */
void start_g121c(lcd_config config);

#endif
