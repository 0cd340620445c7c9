#include "live/board/pace.h"

static const double MOST_SECONDS_BEHIND = 0.1;
/* The first figure comes sooner, and is rougher. */
static const double SECONDS_MEASURED = 0.5, SECONDS_FIRST_MEASURED = 0.1;

static lcd_ps simulated_in(const struct pace *pace, double seconds)
{
    const double time = seconds * pace->speed * (double)LCD_S;

    return time < (double)LCD_TIME_MAX ? (lcd_ps)time : LCD_TIME_MAX;
}

void pace_restart(struct pace *pace, lcd_ps now, double wall)
{
    pace->anchor = pace->measured_from = (struct pace_mark){now, wall};
}

lcd_ps pace_target(struct pace *pace, lcd_ps now, double wall)
{
    const lcd_ps target = pace->anchor.simulated + simulated_in(pace, wall - pace->anchor.wall);
    const lcd_ps furthest = now + simulated_in(pace, MOST_SECONDS_BEHIND);

    if (target <= furthest)
        return target;
    pace->anchor = (struct pace_mark){furthest, wall};
    return furthest;
}

void pace_measure(struct pace *pace, lcd_ps now, double wall)
{
    const double seconds = wall - pace->measured_from.wall;

    if (seconds < (pace->ratio > 0 ? SECONDS_MEASURED : SECONDS_FIRST_MEASURED))
        return;
    pace->ratio = (double)(now - pace->measured_from.simulated) / (double)LCD_S / seconds;
    pace->measured_from = (struct pace_mark){now, wall};
}
