/* What a check expects of the glass. Whatever it does not name may be anything. */
#ifndef SESSION_GLASS_PATTERN_H
#define SESSION_GLASS_PATTERN_H

#include "session/picture_match.h"

/* A field of the cursor that is not judged. */
enum { ANY_VALUE = -1 };

struct cursor_pattern {
    enum { CURSOR_ANY, CURSOR_HIDDEN, CURSOR_SHOWN } kind;
    int row, column, underline, blink;
};

struct glyph_pattern {
    int index;
    lcd_glyph glyph;
};

struct glass_pattern {
    /* Each of these two has every row of the module, with ANY_CHARACTER in it, or has none. */
    strings text, screen_rows;
    struct picture_pattern screen;
    struct cursor_pattern cursor;
    LIST(struct glyph_pattern) glyphs;
};

/* `search` is kept from call to call. */
bool glass_matches(const struct glass_pattern *pattern, const struct session *session,
                   struct picture_search *search);
/* Adds one for each rule that the glass breaks. */
void add_glass_faults(const struct glass_pattern *pattern, const struct session *session,
                      check_faults *faults);

#endif
