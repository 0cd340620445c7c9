/* Ties simulated time to the wall clock. Each function is given that clock, in seconds. */
#ifndef LIVE_BOARD_PACE_H
#define LIVE_BOARD_PACE_H

#include <lcdcosim/model.h>

struct pace {
    double speed; /* that is asked for */
    double ratio; /* that was reached lately */
    struct pace_mark {
        lcd_ps simulated;
        double wall;
    } anchor, measured_from;
};

/* Call it when time starts to pass again, or at another speed. */
void pace_restart(struct pace *pace, lcd_ps now, double wall);
/* How far the simulation should have come. One that has fallen behind makes up only a little, so
 * that it does not race once it can. */
lcd_ps pace_target(struct pace *pace, lcd_ps now, double wall);
/* Brings `ratio` up to date. */
void pace_measure(struct pace *pace, lcd_ps now, double wall);

#endif
