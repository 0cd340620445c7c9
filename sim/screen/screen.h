/* The glass as a picture, and its forms in files. */
#ifndef SCREEN_SCREEN_H
#define SCREEN_SCREEN_H

#include "job/job.h"

picture screen_of(const lcd_module *module, const lcd_checker *checker);
/* Every row of a character module; empty for a graphic one. */
strings screen_rows(const lcd_module *module, const lcd_checker *checker);

#endif
