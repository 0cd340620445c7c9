/* The readers behind screen_read. */
#ifndef SCREEN_FORMS_H
#define SCREEN_FORMS_H

#include "screen/screen.h"

enum { MOST_PIXELS = 16 << 20 };

typedef struct {
    const char *place;
    const char *name; /* the path, fit to print */
    const lcd_module *module;
    buffer file;
} screen_source;

/* Each gives false if the file is not in its form, and refuses one that is but cannot be used. */
bool read_png(const screen_source *from, picture *glass);
bool read_pbm(const screen_source *from, picture *glass);

/* How many pixels of such a picture make one dot, each way; refuses unless it is a whole number. */
int picture_scale(const screen_source *from, int64_t width, int64_t height);

#endif
