/* Frames of the glass, evenly spaced over its changes however many there are. */
#ifndef REPORT_HTML_FILM_H
#define REPORT_HTML_FILM_H

#include "job/job.h"

typedef struct {
    lcd_ps time;
    picture glass;
} film_frame;

typedef struct {
    const lcd_module *module;
    const lcd_checker *checker;
    uint64_t changes, stride; /* frame n is the glass after n * stride changes */
    lcd_ps last_change;
    film_frame *frames;
    size_t count, capacity;
} film;

/* Takes the first frame. */
film film_open(const lcd_module *module, const lcd_checker *checker);
/* Call it when the glass may have changed. */
void film_change(film *reel, lcd_ps now);

#endif
