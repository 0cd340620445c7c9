/* Which of the recorded bits is which pin. */
#ifndef RUN_PROBE_SEARCH_H
#define RUN_PROBE_SEARCH_H

#include "wiring/select.h"

enum { MOST_PROBED = 64, MOST_CHANGES = 16384, NO_BIT = -1 };

typedef struct {
    lcd_ps now;
    uint64_t levels;
} probe_change;

typedef struct {
    net_bits bits; /* neighbours on a connector are neighbours here */
    probe_change changes[MOST_CHANGES];
    size_t count;
} probe_record;

typedef struct {
    int bit_of[LCD_PIN_COUNT]; /* an index into the record's bits, or NO_BIT */
    uint32_t inverted;
    int sense; /* how much the module makes of the traffic; 0 for nothing */
} probe_wiring;

/* The wiring with the most sense, which is 0 if none shows anything. */
probe_wiring search_wirings(const lcd_config *config, const probe_record *record);

#endif
