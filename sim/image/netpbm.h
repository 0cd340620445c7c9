/* The text of the headers that PBM, PGM and PPM files share. Private to this folder. */
#ifndef IMAGE_NETPBM_H
#define IMAGE_NETPBM_H

#include "image/forms.h"

/* Past a comment that begins here, as far as the end of its line. */
const char *skip_comment(const char *at);
/* Past blanks and comments. */
const char *skip_space(const char *at);
/* Moves past some space and a decimal number. False unless both are there. */
bool scan_field(const char **at, int64_t *number);
/* "golden.ppm:12", for a place in the file's text. */
const char *location_in(const struct screen_source *source, const char *text, const char *at);
/* A character module's screen.txt could itself start with "P1 20 15". Size tells them apart. */
bool is_rows_of_text(const struct screen_source *source);

#endif
