#include "live/board/pace.h"

static const double MOST_SECONDS_BEHIND = 0.1, SECONDS_MEASURED = 0.5;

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

    if (seconds <= 0 || (seconds < SECONDS_MEASURED && pace->ratio > 0))
        return;
    pace->ratio = (double)(now - pace->measured_from.simulated) / (double)LCD_S / seconds;
    pace->measured_from = (struct pace_mark){now, wall};
}
