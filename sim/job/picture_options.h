/* What --expect-screen and an `expect` step share, besides reading the picture. */
#ifndef JOB_PICTURE_OPTIONS_H
#define JOB_PICTURE_OPTIONS_H

#include <lcdcosim/model.h>

/* Refuses one that would let any picture pass, or is for a module with no colours. */
int parse_tolerance(const char *location, const char *text, const lcd_module *module);
/* Refuses a golden file whose name asks for a form that cannot hold this module's glass. */
void check_golden_name(const char *location, const char *path, const lcd_module *module);

#endif
