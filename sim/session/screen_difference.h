/* Puts into words where the glass differs from what is expected. */
#ifndef SESSION_SCREEN_DIFFERENCE_H
#define SESSION_SCREEN_DIFFERENCE_H

#include "job/job.h"

struct screen_difference {
    strings lines;        /* the first says what is wrong; none if nothing is */
    const char *position; /* of the first wrong cell or dot: "row 1, column 4", or "x 17, y 8" */
    int x, y;             /* a dot at that position */
    const char *fix;      /* NULL unless the difference itself shows the cure */
};

/* A line for each wrong row. */
struct screen_difference text_difference(const lcd_module *module, const lcd_checker *checker,
                                         strings expected_rows);
/* On a character module it is given in rows and columns. */
struct screen_difference dots_difference(const lcd_module *module, const lcd_checker *checker,
                                         struct picture expected, int tolerance);

#endif
